"""Element sizes: small where asked, and growing with the distance from there."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from verifem.analytic.arrays import Floats, cross, dot, length
from verifem.meshes.outline import Curve


@dataclass(frozen=True)
class Refinement:
    """Elements of `size` within `radius` of any of the points."""

    points: Floats
    size: float
    radius: float = 0.0

    @cached_property
    def _tree(self) -> Any:
        from scipy.spatial import KDTree  # Slow to load, and the mesher's child needs none.

        return KDTree(self.points)

    def distance(self, points: Floats) -> Floats:
        return np.asarray(
            np.maximum(np.asarray(self._tree.query(points)[0], dtype=float) - self.radius, 0)
        )


@dataclass(frozen=True)
class Sizing:
    largest: float
    refinements: tuple[Refinement, ...] = ()
    growth: float = 0.3
    turn: float = 0.25  # The most that a boundary may turn along one element, in radians.

    @cached_property
    def _balls(self) -> Floats:
        """The refinements around one point, which most are: its coordinates, size and radius."""
        lone = [each for each in self.refinements if len(each.points) == 1]
        return np.array([[*each.points[0], each.size, each.radius] for each in lone]).T

    def at(self, points: Floats) -> Floats:
        sizes = np.full(len(points), self.largest)
        for each in self.refinements:
            if len(each.points) > 1:
                sizes = np.minimum(sizes, each.size + self.growth * each.distance(points))
        if len(self._balls):
            *centres, size, radius = self._balls[..., None]
            away = np.sqrt(
                sum((x - centre) ** 2 for x, centre in zip(points.T, centres, strict=True))
            )
            sizes = np.minimum(
                sizes, (size + self.growth * np.maximum(away - radius, 0)).min(axis=0)
            )
        return sizes

    def scaled(self, factor: float) -> "Sizing":
        """Every element `factor` times as large, as a convergence study needs."""
        refinements = tuple(replace(each, size=each.size * factor) for each in self.refinements)
        return Sizing(self.largest * factor, refinements, self.growth * factor, self.turn * factor)


def divide(curve: Curve, sizing: Sizing) -> Floats:
    """Points of the exact curve, at every quarter of every edge."""
    along = np.linspace(0, 1, 33)
    while True:
        points = curve.points(along)
        chords = np.diff(points, axis=0)
        sizes = sizing.at(points)
        elements = length(chords) * 2 / (sizes[:-1] + sizes[1:])
        rough = length(chords) > 0.5 * np.minimum(sizes[:-1], sizes[1:])
        if not rough.any():
            break
        along = np.union1d(along, (along[:-1] + along[1:])[rough] / 2)

    bends = np.abs(np.arctan2(cross(chords[:-1], chords[1:]), dot(chords[:-1], chords[1:])))
    bends = np.pad(bends, 1, mode="edge")
    elements = np.maximum(elements, (bends[:-1] + bends[1:]) / (2 * sizing.turn))
    count = np.concatenate([[0.0], np.cumsum(elements)])
    edges = max(1, int(np.ceil(count[-1] - 1e-6)))
    ends = np.interp(np.linspace(0, count[-1], edges + 1), count, along)
    return curve.points(np.interp(np.arange(4 * edges + 1) / 4, np.arange(edges + 1), ends))
