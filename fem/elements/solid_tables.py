"""Quadratic solid elements, as tables made from scikit-fem's shape functions and quadrature."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from skfem import ElementLineP2, ElementTetP1, ElementTetP2, ElementTriP2
from skfem.quadrature import get_quadrature

from verifem.analytic.arrays import Floats


@dataclass(frozen=True)
class Element:
    """Slopes are indexed by point, shape function and reference direction.

    Stresses are sampled at points of their own, and carried to the nodes by `to_nodes`.
    """

    slopes: Floats
    weights: Floats
    sample_slopes: Floats
    to_nodes: Floats


def tabulate(element: Any, points: Floats) -> tuple[Floats, Floats]:
    """Values by point and shape function, and their slopes."""
    shapes = [element.lbasis(points, number) for number in range(len(element.doflocs))]
    values, slopes = (np.array(each) for each in zip(*shapes, strict=True))
    return values.T, slopes.transpose(2, 0, 1)


@cache
def tetrahedron() -> Element:
    element = ElementTetP2()
    points, weights = get_quadrature(element.refdom, 5)
    samples = get_quadrature(element.refdom, 2)[0]
    linear = tabulate(ElementTetP1(), samples)[0]
    to_nodes = corner_shares() @ np.linalg.inv(linear)
    return Element(tabulate(element, points)[1], weights, tabulate(element, samples)[1], to_nodes)


@cache
def slope_products() -> Floats:
    """∫ ∂m Na ∂n Nb over the reference tetrahedron, indexed by m, n, a and b."""
    slopes = tetrahedron().slopes
    return np.asarray(np.einsum("q,qam,qbn->mnab", tetrahedron().weights, slopes, slopes))


@cache
def corner_shares() -> Floats:
    """A tetrahedron's four linear shape functions, at its ten nodes."""
    return tabulate(ElementTetP1(), ElementTetP2.doflocs.T)[0]


@cache
def prism() -> Element:
    """Two Gauss points along z: three would lock a long element in bending."""
    triangle, edge = ElementTriP2(), ElementLineP2()
    in_plane, plane_weights = get_quadrature(triangle.refdom, 4)
    heights, height_weights = get_quadrature(edge.refdom, 3)
    rise, rise_slopes = (table[:, [0, 2, 1]] for table in tabulate(edge, heights))

    def slopes(points: Floats) -> Floats:
        flat, flat_slopes = tabulate(triangle, points)
        across = [np.kron(rise, flat_slopes[..., axis]) for axis in (0, 1)]
        return np.stack([*across, np.kron(rise_slopes[..., 0], flat)], axis=-1)

    extend = np.vander([0, 0.5, 1], 2) @ np.linalg.inv(np.vander(heights[0], 2))
    return Element(
        slopes(in_plane),
        np.outer(height_weights, plane_weights).ravel(),
        slopes(triangle.doflocs.T),
        np.asarray(np.kron(extend, np.eye(6)), dtype=float),
    )


def rigid_motions(points: Floats) -> Floats:
    """Three shifts and three turns, as columns."""
    arms = points - points.mean(axis=0)
    shifts = [np.broadcast_to(axis, points.shape) for axis in np.eye(3)]
    return np.column_stack(
        [each.ravel() for each in (*shifts, *np.cross(np.eye(3)[:, None], arms))]
    )
