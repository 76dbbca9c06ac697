"""Curved six-node triangles: their shape functions and gradients, from scikit-fem's element."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import sparse
from skfem import ElementTriP2
from skfem.quadrature import get_quadrature

from verifem.analytic.arrays import Floats
from verifem.fem.checks import SolveError
from verifem.fem.elements.assembly import Pattern
from verifem.fem.elements.solid_tables import tabulate
from verifem.meshes.plane import PlaneMesh

NODES = np.array([[0, 1, 0, 0.5, 0.5, 0], [0, 0, 1, 0, 0.5, 0.5]])


@cache
def _tables(*, at_nodes: bool) -> tuple[Floats, Floats, Floats]:
    """By point: the weights, the shape functions, and their slopes by shape and direction."""
    element = ElementTriP2()
    points, weights = (NODES, np.ones(6)) if at_nodes else get_quadrature(element, 4)
    shapes, slopes = tabulate(element, points)
    return weights, shapes, slopes.copy()


@dataclass(frozen=True)
class Sampled:
    """By element and point. `shapes` is by point alone, and gradients end in shape and axis."""

    points: Floats
    areas: Floats
    shapes: Floats
    gradients: Floats


def _jacobians(nodes: Floats, slopes: Floats) -> tuple[Floats, Floats]:
    """By element, own direction, point and axis; and their determinants."""
    along = (slopes.transpose(2, 0, 1).reshape(-1, 6) @ nodes).reshape(len(nodes), 2, -1, 2)
    determinants = along[:, 0, :, 0] * along[:, 1, :, 1] - along[:, 0, :, 1] * along[:, 1, :, 0]
    if determinants.min() <= 0:
        raise SolveError("an element of the mesh is folded (negative Jacobian)")
    return along, determinants


def check_jacobians(mesh: PlaneMesh) -> None:
    """At the nodes, where an element folds first."""
    _jacobians(mesh.points[mesh.triangles], _tables(at_nodes=True)[2])


def sampled(nodes: Floats, *, at_nodes: bool = False) -> Sampled:
    """At the quadrature points, unless `at_nodes`. `nodes` is by element, node and axis."""
    weights, shapes, slopes = _tables(at_nodes=at_nodes)
    along, determinants = _jacobians(nodes, slopes)
    inverse = along[:, ::-1, :, ::-1].swapaxes(1, 2) / determinants[..., None, None]
    inverse = np.multiply(inverse, [[1, -1], [-1, 1]], order="C")
    return Sampled(shapes @ nodes, determinants * weights, shapes, slopes @ inverse)


def nodal_slopes(mesh: PlaneMesh, pattern: Pattern) -> list[sparse.csr_array]:
    """For each axis, what gives a field's slopes at the nodes: the mean of the elements there."""
    cells = mesh.triangles
    gradients = sampled(mesh.points[cells], at_nodes=True).gradients
    gradients /= np.bincount(cells.ravel())[cells][..., None, None]
    return [pattern.summed(gradients[..., axis].__getitem__, 1).tocsr() for axis in (0, 1)]
