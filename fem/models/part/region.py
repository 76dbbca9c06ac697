"""A part's mesh in any of its models: its cells, its skin by face, and the points inside it."""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from verifem.analytic.arrays import Floats, Ints, Mask, padded
from verifem.fem.elements.assembly import scatter
from verifem.fem.models.part.problem import Problem
from verifem.fem.models.part.simplices import (
    FACETS,
    facet_keys,
    gauss,
    gradients,
    rule_at,
    summed,
)

_CHUNK = 2000
_CANDIDATES = 48


class Surface:
    """Facets, sampled at their Gauss points and then at their nodes."""

    def __init__(self, region: "Region", nodes: Ints) -> None:
        self.nodes, self._count = nodes, len(region.points)
        self.rule = gauss(region.dimension - 1, 6, with_nodes=True)
        self.at_nodes = slice(-nodes.shape[1], None)
        corners = region.points[nodes]
        self.places = self.rule.shapes @ corners
        self.tangents = np.einsum("qad,fai->fqdi", self.rule.slopes, corners, optimize=True)
        across = self.tangents[:, :, 1] if region.dimension == 3 else np.array([0.0, 0.0, 1.0])
        normals = np.cross(self.tangents[:, :, 0], across)
        stretch = np.linalg.norm(normals, axis=-1)
        self.normals = normals / stretch[..., None]
        self.spans = stretch * self.rule.weights
        self.areas = self.spans * region.depth(self.places)

    def forces(self, tractions: Floats, chosen: Mask | slice = slice(None)) -> Floats:
        """The nodal forces of tractions, which are given on the chosen facets alone."""
        shares = self.rule.shapes.T @ (tractions * self.areas[chosen, :, None])
        return summed(self.nodes[chosen], shares, self._count)


class Region:
    """Points have three coordinates. `faces` holds the facets of each face, in any order."""

    def __init__(
        self, problem: Problem, points: Floats, cells: Ints, faces: Mapping[int, Ints]
    ) -> None:
        self.problem, self.points, self.cells = problem, padded(points, 3), cells
        self.dimension = problem.dimension
        self.size = float(np.linalg.norm(np.ptp(points, axis=0)))
        self.facets = cells[:, FACETS[self.dimension]]
        facets = self.facets.reshape(-1, self.facets.shape[-1])
        keys, first, counts = np.unique(facet_keys(facets), return_index=True, return_counts=True)
        outer = first[counts == 1]
        self.skin, self.cell_of = Surface(self, facets[outer]), outer // (self.dimension + 1)
        self.face_of = np.full(len(outer), -1)
        for number, rows in faces.items():
            self.face_of[np.isin(keys[counts == 1], facet_keys(rows))] = number
        self.on_axis = problem.is_ring & (self.points[:, 0] < 1e-9 * self.size)

    def depth(self, places: Floats) -> Floats:
        if self.problem.is_ring:
            return math.tau * places[..., 0]
        return np.full(places.shape[:-1], self.problem.thickness if self.dimension == 2 else 1.0)

    def on(self, faces: Collection[int]) -> Mask:
        """Marks facets of the skin."""
        return np.isin(self.face_of, list(faces))

    def nodes_on(self, faces: Collection[int]) -> Ints:
        return np.unique(self.skin.nodes[self.on(faces)])

    def face_at(self, place: Floats) -> int | None:
        """None for a place inside the part."""
        node = np.linalg.norm(self.points - place, axis=1).argmin()
        faces = self.face_of[(self.skin.nodes == node).any(axis=1)]
        return int(np.bincount(faces).argmax()) if len(faces) and faces.min() > 0 else None

    def integration(self, cells: Ints, order: int) -> Iterator[tuple[Ints, Floats, Floats, Floats]]:
        """Some of the cells at a time, with their Gauss points, gradients and volumes."""
        rule = gauss(self.dimension, order)
        for start in range(0, len(cells), _CHUNK):
            chunk = cells[start : start + _CHUNK]
            slopes, sizes = gradients(self.points[chunk][..., : self.dimension], rule)
            places = rule.shapes @ self.points[chunk]
            yield chunk, places, slopes, sizes * self.depth(places)

    @cached_property
    def inertia(self) -> sparse.csr_array:
        """∫ Na Nb dV: the mass matrix of one direction, for a density of one."""
        shapes = gauss(self.dimension, 5).shapes
        products = (shapes[:, :, None] * shapes[:, None]).reshape(len(shapes), -1)
        blocks = [volumes @ products for *_, volumes in self.integration(self.cells, 5)]
        return scatter(np.concatenate(blocks), self.cells, len(self.points))

    @cached_property
    def volume(self) -> float:
        """By the divergence theorem."""
        skin, ways = self.skin, 3 if self.problem.is_ring else self.dimension
        return float((skin.areas * (skin.places * skin.normals).sum(axis=-1)).sum() / ways)

    @cached_property
    def _centres(self) -> KDTree:
        return KDTree(self.points[self.cells].mean(axis=1))

    def _local(self, places: Floats, cells: Ints) -> Floats:
        """Of each place in each of its cells, were they straight."""
        corners = self.points[self.cells[cells, : self.dimension + 1], : self.dimension]
        sides = (corners[..., 1:, :] - corners[..., :1, :]).swapaxes(-1, -2)
        arms = places[:, None, : self.dimension] - corners[..., 0, :]
        return np.asarray(np.linalg.solve(sides, arms[..., None])[..., 0])

    def _nearest(self, places: Floats, candidates: int) -> tuple[Ints, Floats, Floats]:
        """The best cell for each place, its coordinates there, and how far they are outside."""
        count, rows = min(candidates, len(self.cells)), np.arange(len(places))[:, None]
        cells = np.reshape(self._centres.query(places, count)[1], (len(places), count))
        local = self._local(places, cells)
        # A curved cell may hold a place that its straight twin does not.
        best = _outside(local).argsort(axis=1)[:, :4]
        cells, local = cells[rows, best], local[rows, best].reshape(-1, self.dimension)
        nodes = self.points[self.cells[cells.ravel()], : self.dimension]
        targets = places[:, : self.dimension].repeat(cells.shape[1], axis=0)
        for _ in range(4):
            rule = rule_at(local)
            miss = targets - np.einsum("pa,pai->pi", rule.shapes, nodes)
            jacobians = np.einsum("pai,pad->pid", nodes, rule.slopes)
            local = np.clip(local + (np.linalg.pinv(jacobians) @ miss[..., None])[..., 0], -1, 2)
        local = local.reshape(*cells.shape, -1)
        chosen = rows[:, 0], _outside(local).argmin(axis=1)
        return cells[chosen], local[chosen], _outside(local)[chosen]

    def reader(self, places: Floats) -> sparse.csr_array:
        """The matrix that carries nodal values to places in the part, or on its skin."""
        cells, local, outside = self._nearest(places, _CANDIDATES)
        if (missed := outside > 0.05).any():
            cells[missed], local[missed], _ = self._nearest(places[missed], 16 * _CANDIDATES)
        shares = np.maximum(np.c_[1 - local.sum(axis=1), local], 0)
        shapes = rule_at((shares / shares.sum(axis=1, keepdims=True))[:, 1:]).shapes
        starts = np.arange(len(places) + 1) * shapes.shape[1]
        entries = shapes.ravel(), self.cells[cells].ravel(), starts
        return sparse.csr_array(entries, (len(places), len(self.points)))


def _outside(local: Floats) -> Floats:
    return np.asarray(np.maximum(-local.min(axis=-1), local.sum(axis=-1) - 1))
