"""Roll a gear pair through one mesh cycle, and find its critical positions."""

import bisect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import MEMBERS, Member
from verifem.fem.checks import SolveError
from verifem.fem.models.gear_pair.model import GearModel, Reading, Stance, Touch
from verifem.meshes.shapes.gear_pair import GearSizes

POSITIONS = 41
_SHORTEST_STEP = 1 / 400  # Of the base pitch.
_BISECTIONS = 9
_FLAT = 0.001  # A drop from a peak that is too small to chase.
_GRAZING = 0.02  # Of the load. A pair with less, at the brink of a handover, is as good as free.

# The study's proportion of first layer to flank element.
_LAYER_OVER_FLANK = 0.01 / 0.027


def roll_sizes(
    drive: GearDrive,
    flank: float | None = None,
    first_layer: float | None = None,
    tooth: float | None = None,
) -> GearSizes:
    """Sizes that are not given follow from the width of the contact at mid-path."""
    pair = drive.pair
    width = drive.half_width(sum(pair.path) / 2, drive.normal_force)
    flank = flank or float(np.clip(width, pair.module / 100, pair.module / 30))
    tooth = tooth or pair.module / 8
    fillet = min(tooth, *(gear.smallest_fillet_radius / 6 for gear in pair.gears))
    first_layer = first_layer or min(_LAYER_OVER_FLANK * flank, pair.module / 30)
    return GearSizes(flank, tooth, fillet, first_layer)


def roll(model: GearModel, positions: Iterable[float], friction: float) -> Iterator[Stance]:
    """Turn the gears through the positions, carrying stick and slip from each to the next."""
    before = None
    for position in positions:
        stance = model.solve(position, friction, before)
        before = stance.contact.positions
        yield stance


def on_flank(drive: GearDrive, touch: Touch) -> bool:
    """Whether a contact is clear of the teeth's edges, so that its stresses are finite."""
    start, end = drive.flank_span
    slack = 1e-9 * drive.pair.base_pitch
    return start - slack <= touch.position <= end + slack


@dataclass(frozen=True)
class Site:
    """A critical position, the pair that makes it so, and how much the search may have missed.

    `lead_in` lists the positions to roll through first, where friction has not settled. A peak at
    the brink of a handover lists its `loaded` pairs: a finer mesh finds the next pair's edge a
    little sooner, and would otherwise measure just beyond the peak.
    """

    position: float
    number: int
    allowance: float = 0.0
    lead_in: tuple[float, ...] = ()
    loaded: tuple[int, ...] | None = None


# A pair's claim to be the critical one, or zero.
Severity = Callable[[Reading, Touch], float]


@dataclass(frozen=True)
class Survey:
    readings: list[Reading]
    pressure: Site
    shear: dict[int, Site]  # By the sign of the friction shear on the pinion.
    root: tuple[Site, Site]
    loaded_path: tuple[float, float]


class _Search:
    """Readings in order of position, each with the state that a following step starts from."""

    def __init__(self, model: GearModel, tick: Callable[[], None]) -> None:
        self.model, self.drive, self.tick = model, model.drive, tick
        self.readings: list[Reading] = []
        self._states: list[list[Floats]] = []

    def _solve(self, position: float) -> tuple[int, Stance]:
        index = bisect.bisect(self.readings, position, key=lambda reading: reading.position)
        before = self._states[index - 1] if index else None
        self.tick()
        return index, self.model.solve(position, self.drive.friction, before)

    def _keep(self, index: int, stance: Stance) -> None:
        self.readings.insert(index, stance.reading)
        self._states.insert(index, stance.contact.positions)

    def march(self) -> None:
        """Even steps, shortened where the load changes teeth or the friction turns round."""
        pair = self.drive.pair
        marks = [pair.in_cycle(at)[0] for at in (0.0, *pair.path, *self.drive.flank_span)]
        even = np.linspace(*pair.cycle, POSITIONS).tolist()
        clear = [
            at for at in even if min(abs(at - mark) for mark in marks) > 1e-4 * pair.base_pitch
        ]
        ahead = sorted({*marks, *clear, even[0], even[-1]}, reverse=True)
        while ahead:
            index, stance = self._solve(ahead[-1])
            if index and self._is_abrupt(self.readings[-1], stance.reading):
                ahead.append((self.readings[-1].position + ahead[-1]) / 2)
            else:
                self._keep(index, stance)
                ahead.pop()

    def _is_abrupt(self, earlier: Reading, later: Reading) -> bool:
        drive = self.drive
        if later.position - earlier.position < _SHORTEST_STEP * drive.pair.base_pitch:
            return False

        def drag(reading: Reading) -> float:
            return sum(touch.patch.friction_force for touch in reading.touches.values())

        moved = max(abs(later.force(n) - earlier.force(n)) for n in drive.pair.working_pairs)
        turned = abs(drag(later) - drag(earlier))
        return (
            moved > 0.2 * drive.normal_force
            or turned > 0.7 * drive.friction * drive.normal_force > 0
        )

    def peak(self, severity: Severity) -> Site | None:
        def worst(reading: Reading) -> tuple[float, int]:
            ranked = (
                (severity(reading, x), reading.force(n), n) for n, x in reading.touches.items()
            )
            return max(ranked)[::2]

        def best() -> tuple[Reading, list[Reading]]:
            index = max(range(len(self.readings)), key=lambda i: worst(self.readings[i]))
            around = [i for i in (index - 1, index + 1) if 0 <= i < len(self.readings)]
            return self.readings[index], [self.readings[i] for i in around]

        def drop(peak: Reading, other: Reading) -> float:
            return 1 - worst(other)[0] / worst(peak)[0]

        if worst(best()[0])[0] <= 0:
            return None
        for _ in range(_BISECTIONS):
            peak, neighbours = best()
            if self._ends_flank(peak, worst(peak)[1], severity):
                return self._site(peak, worst(peak)[1], 0.0)
            # One gentle side bounds what a cliff on the other can hide. A spike has none.
            is_spike = min(drop(peak, other) for other in neighbours) > 2 * _FLAT
            finest = _SHORTEST_STEP * self.drive.pair.base_pitch / (32 if is_spike else 2)
            for other in neighbours:
                if abs(other.position - peak.position) > finest and drop(peak, other) > _FLAT:
                    self._keep(*self._solve((peak.position + other.position) / 2))
        peak, neighbours = best()
        # The roll mesh places a handover only to within half an element.
        at_brink = any(set(other.touches) != set(peak.touches) for other in neighbours)
        blur = self.model.sizes.flank / 2 if at_brink else 0.0
        missed = min(
            drop(peak, other) * max(1, blur / abs(other.position - peak.position))
            for other in neighbours
        )
        site = self._site(peak, worst(peak)[1], missed)
        loaded = {site.number, *self._bearing(peak, neighbours)}
        return replace(site, loaded=tuple(sorted(loaded)))

    def _bearing(self, reading: Reading, neighbours: list[Reading]) -> Iterator[int]:
        """Its pairs, but for one that only grazes as it comes or goes."""
        for number in reading.touches:
            stays = all(number in other.touches for other in neighbours)
            if stays or reading.force(number) > _GRAZING * self.drive.normal_force:
                yield number

    def _ends_flank(self, reading: Reading, number: int, severity: Severity) -> bool:
        """Whether a peak sits where its severity stops counting, so that it is exactly placed."""
        touch, nudge = reading.touches[number], 1e-6 * self.drive.pair.base_pitch
        nudged = (replace(touch, position=touch.position + way * nudge) for way in (-1, 1))
        return any(severity(reading, each) == 0 for each in nudged)

    def _site(self, reading: Reading, number: int, allowance: float) -> Site:
        return Site(
            reading.position, number, allowance, lead_in(self.drive, self.readings, reading)
        )


def lead_in(drive: GearDrive, readings: list[Reading], target: Reading) -> tuple[float, ...]:
    """The positions since the friction was last steady, if it is not so at the target."""

    def sticks(reading: Reading) -> bool:
        return any(touch.patch.stuck.any() for touch in reading.touches.values())

    def is_steady(reading: Reading) -> bool:
        from_pitch = min(abs(touch.position) for touch in reading.touches.values())
        return from_pitch > drive.pair.base_pitch / POSITIONS and not sticks(reading)

    def drags(reading: Reading) -> list[float]:
        """In steady sliding all have one sign, since the friction turns at the pitch point."""
        return [touch.patch.friction_force * touch.position for touch in reading.touches.values()]

    # A peak often lies just where the friction has turned. Another mesh may get there a bit later.
    way = sum(drag for reading in readings for drag in drags(reading))
    has_turned = not sticks(target) and all(way * drag > 0 for drag in drags(target))
    earlier = [each for each in readings if each.position < target.position]
    if not drive.friction or is_steady(target) or (has_turned and any(map(sticks, earlier[-3:]))):
        return ()
    positions: list[float] = []
    for reading, later in zip(earlier[::-1], [target, *earlier[::-1]], strict=False):
        # Of the steps in which everything slips one way, only the last leaves a trace.
        if is_steady(reading) or sticks(reading) or sticks(later) or reading is readings[0]:
            positions.insert(0, reading.position)
        if is_steady(reading):
            break
    return tuple(positions)


def survey(model: GearModel, tick: Callable[[], None] = lambda: None) -> Survey:
    """Roll, then close in on each peak.

    A roll mesh is too coarse for pressures, but its forces are good. So a contact is ranked by the
    Hertz pressure at its FE force. The values themselves come later, from refined meshes.
    """
    drive = model.drive
    search = _Search(model, tick)
    search.march()

    def pressure(_: Reading, touch: Touch) -> float:
        return on_flank(drive, touch) * drive.pressure(touch.position, touch.patch.normal_force)

    def shear(sign: int) -> Site | None:
        def severity(reading: Reading, touch: Touch) -> float:
            drag = sign * touch.patch.friction_force / touch.patch.normal_force
            return max(drag, 0.0) * pressure(reading, touch)

        return search.peak(severity)

    def root(member: Member) -> Site:
        return _found(search.peak(lambda reading, _: reading.root_stress[member]))

    worst_pressure = _found(search.peak(pressure))
    shears = {sign: site for sign in (1, -1) if (site := shear(sign))}
    pinion_root, wheel_root = map(root, MEMBERS)
    loaded = [touch.position for reading in search.readings for touch in reading.touches.values()]
    return Survey(
        search.readings,
        worst_pressure,
        shears,
        (pinion_root, wheel_root),
        (min(loaded), max(loaded)),
    )


def _found(site: Site | None) -> Site:
    if site is None:
        raise SolveError("no position of the roll has a contact clear of the teeth's edges")
    return site
