"""Array types and plane-vector helpers shared by every layer. Points are rows of (x, y)."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Mask = NDArray[np.bool_]


def dot(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 0] + first[..., 1] * second[..., 1]


def cross(first: Floats, second: Floats) -> Floats:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def moment_of(points: Floats, forces: Floats) -> float:
    """About the origin, anticlockwise."""
    return float(points[:, 0] @ forces[:, 1] - points[:, 1] @ forces[:, 0])


def length(vectors: Floats) -> Floats:
    return np.hypot(vectors[..., 0], vectors[..., 1])


def unit(vectors: Floats) -> Floats:
    return vectors / length(vectors)[..., None]


def left_of(vectors: Floats) -> Floats:
    """Each vector's part in the plane, turned a quarter turn anticlockwise."""
    return np.stack([-vectors[..., 1], vectors[..., 0]], axis=-1)


def rotated(points: Floats, angle: float) -> Floats:
    """The points turned anticlockwise about the origin or, in space, about the z axis."""
    turn = np.eye(points.shape[-1])
    turn[:2, :2] = [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]
    return np.asarray(points @ turn)


def padded(vectors: Floats, dimension: int) -> Floats:
    """Plane vectors, with a zero z where space is asked for."""
    missing = dimension - vectors.shape[-1]
    return np.pad(vectors, [*[(0, 0)] * (vectors.ndim - 1), (0, missing)]) if missing else vectors


def distance_along(points: Floats) -> Floats:
    """The running length of a polyline, from zero."""
    return np.concatenate([[0.0], np.cumsum(length(np.diff(points, axis=0)))])


def circle(centre: tuple[float, float], radius: float, sides: int = 180) -> Floats:
    angles = np.linspace(0, 2 * np.pi, sides + 1)
    return np.asarray(centre + radius * np.c_[np.cos(angles), np.sin(angles)])
