"""A case's reported values, beside what much finer meshes make of them."""

import math
import pkgutil
import sys
from dataclasses import dataclass
from importlib import import_module

import numpy as np
import pytest

import verifem
from verifem.cases import kinds
from verifem.fem import convergence

# By the ratio of the elements. The cost of a solid's direct solve rises far faster.
MOST_FINER, SOLID_FINER, LEAST_FINER = 2.25, 1.5, 1.3
ROOM = 1.6  # Times the most unknowns that the product allows itself.


@dataclass
class Value:
    """`error` and `band` are shares of the value, and `finer` is the ratio of the elements."""

    name: str
    verdict: str
    error: float
    band: float
    finer: float
    is_false: bool

    @property
    def is_inside(self):
        return abs(self.error) <= self.band


class _Recorder:
    """Keeps every model that is refined, to solve it once more if its value is reported."""

    def __init__(self):
        self._refine, self._combined = convergence.refine, convergence.combined
        self._limits = []

    def refine(self, solve, goal, corners=()):
        refined, finest = self._refine(solve, goal, corners), {}

        def limit(name, series):
            """Stresses converge at second order, so part of the error is left on the finer mesh."""
            sizes, unknowns = series.sizes, series.unknowns
            power = math.log(unknowns[-1] / unknowns[-2]) / math.log(sizes[-2] / sizes[-1])
            finer = (ROOM * max(goal.most_unknowns, 200_000) / unknowns[-1]) ** (1 / max(power, 2))
            finer = float(
                np.clip(finer, LEAST_FINER, SOLID_FINER if goal.last_refinement else MOST_FINER)
            )
            if not finest:
                finest.update(solve(sizes[-1] / finer).values)
            return finest[name] + (finest[name] - series.value) / (finer**2 - 1), finer

        for name, series in refined.series.items():
            self._limits.append((series, lambda name=name, series=series: limit(name, series)))
        return refined

    def combined(self, formula, arguments):
        def limit():
            found = {name: self.limit(series)[1:] for name, series in arguments.items()}
            values = {name: value for name, (value, _) in found.items()}
            return formula(**values), min(finer for _, finer in found.values())

        series = self._combined(formula, arguments)
        self._limits.append((series, limit))
        return series

    def limit(self, series):
        """Of the solved value that this is a multiple of: its number, the limit, and how fine."""
        for number, (solved, limit) in enumerate(self._limits):
            if solved.unknowns == series.unknowns and solved.value:
                factor = series.value / solved.value
                if np.allclose(solved.times(factor).values, series.values, rtol=1e-11, atol=0):
                    value, finer = limit()
                    return number, factor * value, finer
        raise LookupError("a reported value comes from no refinement")


def beside_finer_meshes(case):
    """The result's verdicts, and each distinct last step that is not singular or zero."""
    for module in pkgutil.walk_packages(kinds.__path__, "verifem.cases.kinds."):
        import_module(module.name)  # One that loaded later would keep this recorder for good.
    recorder = _Recorder()
    with pytest.MonkeyPatch.context() as patch:
        originals = {name: getattr(convergence, name) for name in ("refine", "combined")}
        for module in [each for name, each in sys.modules.items() if name.startswith("verifem")]:
            for name, original in originals.items():
                if vars(module).get(name) is original:
                    patch.setattr(module, name, getattr(recorder, name))
        result = verifem.verify(case)
    assert result.status == "solved", result.message
    values = {}
    for name, each in result.quantities.items():
        if each.ladder and each.fem and each.verdict != "singular":
            series = result.workings.fe_values[name].ladder[-1].series
            source, limit, finer = recorder.limit(series)
            is_false = each.verdict == "agrees" and abs(limit / each.hand - 1) > each.tolerance
            error, band = series.value / limit - 1, series.band / abs(limit)
            if source not in values or is_false:
                values[source] = Value(
                    name, each.verdict, float(error), float(band), finer, bool(is_false)
                )
    return {name: each.verdict for name, each in result.quantities.items()}, list(values.values())
