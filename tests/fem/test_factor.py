"""The direct solver, against SciPy's on random meshes of every width."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay

from verifem.fem.checks import SolveError
from verifem.fem.elements.assembly import Pattern
from verifem.fem.solvers.direct.factor import Factor
from verifem.fem.solvers.direct.merging import by_dissection, in_pairs


def six_node_cells(rng, corners):
    """Steeply graded, in two pieces that do not touch, and with a node that no element has."""
    points = rng.normal(size=(corners, 2)) * rng.lognormal(0, 2, (corners, 1))
    triangles = Delaunay(points).simplices
    sides = np.sort(triangles[:, [[0, 1], [1, 2], [2, 0]]]).reshape(-1, 2)
    sides, middles = np.unique(sides, axis=0, return_inverse=True)
    cells = np.c_[triangles, corners + middles.reshape(-1, 3)]
    points = np.r_[points, points[sides].mean(axis=1)]
    return np.r_[cells, cells + len(points)], np.r_[points, points + 1e4, [[0, 0]]]


@pytest.mark.parametrize("seed", range(12))
def test_solves_and_flexibilities_are_superlus(seed):
    rng, width = np.random.default_rng(seed), 1 + seed % 3
    cells, points = six_node_cells(rng, int(rng.choice([3, 30, 700])))
    roots = rng.normal(size=(len(cells), 6 * width, 8 * width))
    blocks = roots @ roots.swapaxes(1, 2)
    matrix = Pattern(cells, len(points)).summed(blocks.__getitem__, width)
    held = rng.random((len(points), width)) < 0.1
    held[-1] = True
    factor = Factor(matrix, held, cells, by_dissection(cells, points) if seed % 2 else in_pairs)

    free = np.flatnonzero(~held)
    loads = rng.normal(size=(40, held.size)) * (rng.random((40, held.size)) < 4 / held.size)
    loads[0] = rng.normal(size=held.size)
    moved = np.zeros_like(loads)
    moved[:, free] = splu(matrix.tocsr()[free][:, free].tocsc()).solve(loads[:, free].T).T
    for load, expected in zip(loads[:4], moved, strict=False):
        assert factor.solve(load) == approx(expected, abs=1e-10)
    assert factor.flexibility(sparse.csr_array(loads)) == approx(loads @ moved.T, abs=1e-9)


def test_a_network_that_nothing_holds_is_an_error():
    cells, points = six_node_cells(np.random.default_rng(0), 200)
    springs = np.broadcast_to(6 * np.eye(6) - 1, (len(cells), 6, 6))
    matrix = Pattern(cells, len(points)).summed(springs.__getitem__, 1)
    held = np.isin(np.arange(len(points)), [0, len(points) - 1])[:, None]  # But one of two pieces.
    with pytest.raises(SolveError, match="not held"):
        Factor(matrix, held, cells)
