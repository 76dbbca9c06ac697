"""Mesh error bands, from the same value on ever finer meshes.

The method is that of Celik et al. (2008), J. Fluids Eng. 130, 078001. `Series.band` adds guards for
what they take on trust: that the values are already in the asymptotic range.
"""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Generic, Literal, TypeVar

import numpy as np

from verifem.fem.checks import Carried, Load, SolveError, check_load
from verifem.meshes.errors import MeshError

# Unstructured meshes flatter the order. With Celik's 1.25, a third of exact cases lie outside.
SAFETY = 2.0
# For what no refinement shows: round-off, the solvers' tolerances, sizes that stand for infinity.
LEAST_BAND = 1e-4
FORMAL_ORDER = 2.0  # Of stresses in quadratic elements.
REFINEMENT = 1.5
LEAST_REFINEMENT = 1.3  # That still gives a band.
# The share of a tolerance up to which a band is too narrow to be blamed for a near miss.
NARROW = 0.5
MOST_MESHES = 6
MOST_UNKNOWNS = 350_000
DEAR = 12_000

Detail = TypeVar("Detail")


def observed_order(sizes: Sequence[float], values: Sequence[float]) -> float:
    """For three meshes from coarse to fine, whose values all differ."""
    coarse_ratio, fine_ratio = sizes[0] / sizes[1], sizes[1] / sizes[2]
    changes = (values[0] - values[1]) / (values[1] - values[2])
    sign, order = math.copysign(1, changes), 1.0
    for _ in range(200):
        uneven = math.log((fine_ratio**order - sign) / (coarse_ratio**order - sign))
        found = min(max(abs(math.log(abs(changes)) + uneven) / math.log(fine_ratio), 1e-6), 50)
        if math.isclose(found, order, rel_tol=1e-12):
            break
        order = found
    return order


@dataclass(frozen=True)
class Series:
    """One value on three or more meshes, from coarse to fine.

    `allowance` is a relative error that refinement cannot show. `at_corner` says that theory
    expects no limit, so that growth needs less proof. `loads` are those of the finest field.
    """

    sizes: tuple[float, ...]
    values: tuple[float, ...]
    unknowns: tuple[int, ...] = ()
    allowance: float = 0.0
    at_corner: bool = False
    loads: tuple[Carried, ...] = ()

    @property
    def value(self) -> float:
        return self.values[-1]

    def times(self, factor: float) -> "Series":
        return replace(self, values=tuple(factor * value for value in self.values))

    @property
    def order(self) -> float | None:
        """The observed order, where the last three values close in from one side."""
        first, second = np.diff(self.values[-3:])
        if first * second <= 0 or abs(second) >= abs(first):
            return None
        return observed_order(self.sizes[-3:], self.values[-3:])

    @property
    def band(self) -> float:
        return self._mesh_band() + (LEAST_BAND + self.allowance) * abs(self.value)

    def _mesh_band(self) -> float:
        last = self.values[-3:]
        first, second = last[1] - last[0], last[2] - last[1]
        spread, order = max(last) - min(last), self.order
        if order is not None and order >= 0.5:
            # A last change that is small by luck must not pass for a high order.
            before, ratio = self.sizes[-3] / self.sizes[-2], self.sizes[-2] / self.sizes[-1]
            expected = abs(first) * (1 - ratio**-FORMAL_ORDER) / (before**FORMAL_ORDER - 1)
            change = max(abs(second), expected)
            return float(SAFETY * change / (ratio ** min(order, FORMAL_ORDER) - 1))
        if first * second <= 0 and abs(second) <= abs(first):
            return 1.25 * spread
        return 3 * spread  # Roache's factor for meshes that show no order.

    def standing(self, reference: float, tolerance: float) -> Literal["in", "across", "out"]:
        """Where the whole error band lies, against a relative tolerance around a reference."""
        gap, allowed = abs(self.value - reference), tolerance * abs(reference)
        if gap + self.band <= allowed and not self.is_singular:
            return "in"
        return "out" if gap - self.band > allowed else "across"

    def is_in_doubt(self, reference: float, tolerance: float) -> bool:
        """Whether the band is too wide to judge by, or so wide that it is why the edge is met."""
        widest = {"in": math.inf, "across": NARROW, "out": 1}[self.standing(reference, tolerance)]
        return self.band > widest * tolerance * abs(self.value)

    @property
    def is_singular(self) -> bool:
        """Whether the value grows as a logarithm or a power of the element size."""
        magnitudes = np.abs(self.values)
        if self.at_corner:
            return bool(magnitudes[-1] > 1.05 * magnitudes[0])
        gains = np.diff(magnitudes[-4:])
        if len(gains) < 3 or gains.min() <= 0.01 * magnitudes[-1]:
            return False
        steepest = 1.25 * self.sizes[-2] / self.sizes[-1]
        return all(0.9 <= later / earlier <= steepest for earlier, later in pairwise(gains))


def combined(formula: Callable[..., float], arguments: Mapping[str, Series]) -> Series:
    """A formula of several values, on the last meshes of each."""
    shortest = min(arguments.values(), key=lambda series: len(series.values))
    values = tuple(
        formula(**{name: series.values[mesh] for name, series in arguments.items()})
        for mesh in range(-len(shortest.values), 0)
    )
    return replace(shortest, values=values)


@dataclass(frozen=True)
class Sample(Generic[Detail]):
    """What one mesh gave: named values, and whatever else the caller wants from the finest.

    `carried` holds the loads as read from the solved field, never from what was put on it. A mesh
    that is solved several times lists each load once a solve.
    """

    values: Mapping[str, float]
    unknowns: int
    detail: Detail
    carried: Mapping[str, float | Sequence[float]] = field(default_factory=dict)


@dataclass(frozen=True)
class Refined(Generic[Detail]):
    series: Mapping[str, Series]
    detail: Detail


@dataclass(frozen=True)
class Goal:
    """When to stop refining.

    Every band must be within `precision` of its value, or its own of the `precisions`, unless it is
    `ignored`. `targets` and `judged` give some values a reference and a tolerance. A target's band
    must clear that edge, and a judged one must leave no doubt. Every mesh must carry the `loads`.

    Whatever the most, one more mesh may follow any of `last_but_one` unknowns or fewer, if a band
    is too wide to judge by and not beyond hope. It is finer by `last_refinement`, where that is
    given. The `minor` values earn none. Where the second mesh has more unknowns than `dear`, a
    coarser one is tried before a third. Every band adds the share `scatter` of its value.
    """

    precision: float
    targets: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    most_meshes: int = MOST_MESHES
    most_unknowns: int = MOST_UNKNOWNS
    ignored: tuple[str, ...] = ()
    loads: tuple[Load, ...] = ()
    precisions: Mapping[str, float] = field(default_factory=dict)
    refinement: float = REFINEMENT
    last_but_one: int = 0
    minor: tuple[str, ...] = ()
    dear: float = DEAR
    judged: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    last_refinement: float | None = None
    scatter: float = 0.0

    def carrying(self, *loads: Load) -> "Goal":
        """Take them from the case's inputs, and not from what the model is given."""
        return replace(self, loads=loads)

    def never_coarser(self) -> "Goal":
        return replace(self, dear=math.inf)

    def ignoring(self, *names: str) -> "Goal":
        return replace(self, ignored=(*self.ignored, *names))

    def judging(self, names: Mapping[str, str]) -> "Goal":
        """For a model that names its values otherwise: each with the quantity that it is."""
        known = self.judged
        return replace(self, judged={x: known[name] for x, name in names.items() if name in known})

    def is_met(self, name: str, series: Series, slack: float = 1.0) -> bool:
        undecided = name in self.targets and series.standing(*self.targets[name]) == "across"
        undecided |= name in self.judged and series.is_in_doubt(*self.judged[name])
        narrow = series.band <= slack * self.precisions.get(name, self.precision) * abs(
            series.value
        )
        return name in self.ignored or series.is_singular or (narrow and not undecided)

    def earns_more(self, name: str, series: Series) -> bool:
        is_wide = name not in self.minor and not self.is_met(name, series, slack=1.5)
        return is_wide and series.band < 0.4 * abs(series.value)

    def is_reached(self, series: Mapping[str, Series]) -> bool:
        return all(self.is_met(*each) for each in series.items())

    def next_ratio(self, series: Mapping[str, Series]) -> float | None:
        """By how much the next mesh is finer, if there is to be one."""
        sizes, unknowns = next((each.sizes, each.unknowns) for each in series.values())
        if self.is_reached(series) or len(sizes) >= self.most_meshes:
            return None
        steps = math.log(self.refinement) / math.log(sizes[-2] / sizes[-1])
        if unknowns[-1] * (unknowns[-1] / unknowns[-2]) ** steps <= self.most_unknowns:
            return self.refinement
        is_earned = any(self.earns_more(*each) for each in series.items())
        if is_earned and unknowns[-1] <= self.last_but_one:
            return self.last_refinement or self.refinement
        return None


def refine(
    solve: Callable[[float], Sample[Detail]], goal: Goal, corners: Collection[str] = ()
) -> Refined[Detail]:
    """Solve with ever smaller size factors, until the goal is met or the meshes grow too large.

    `corners` names the values that are taken at a sharp corner.
    """
    solved: dict[float, Sample[None]] = {}

    def take(size: float) -> tuple[Detail, tuple[Carried, ...]]:
        sample = solve(size)
        loads = tuple(
            check_load(load, np.ravel(sample.carried.get(load.name, ())).tolist())
            for load in goal.loads
        )
        solved[size] = Sample(sample.values, sample.unknowns, None)
        return sample.detail, loads

    def series_of(sizes: Sequence[float], loads: tuple[Carried, ...]) -> dict[str, Series]:
        samples = [solved[size] for size in sizes]
        return {
            name: Series(
                tuple(sizes),
                tuple(each.values[name] for each in samples),
                tuple(each.unknowns for each in samples),
                allowance=goal.scatter,
                at_corner=name in corners,
                loads=loads,
            )
            for name in samples[-1].values
        }

    sizes = [1.0, 1 / goal.refinement]
    take(sizes[0])
    detail, loads = take(sizes[1])
    if solved[sizes[1]].unknowns > goal.dear:
        # A mesh coarser than the first costs a tenth of a third one, and often shows enough.
        # It may also be too coarse to solve, or to have a node where a value is read.
        with suppress(SolveError, MeshError, ArithmeticError, LookupError, ValueError):
            take(goal.refinement)
            series = series_of([goal.refinement, *sizes], loads)
            # Meshes that coarse may not reach into a corner, and so hide its peak.
            peaks = (each for each in series.values() if each.at_corner and each.value)
            if goal.is_reached(series) and all(each.is_singular for each in peaks):
                return Refined(series, detail)
    ratio: float | None = goal.refinement
    while ratio:
        del detail  # It may hold a factorised model, and the next one is larger.
        sizes.append(sizes[-1] / ratio)
        detail, loads = take(sizes[-1])
        series = series_of(sizes, loads)
        ratio = goal.next_ratio(series)
    return Refined(series, detail)
