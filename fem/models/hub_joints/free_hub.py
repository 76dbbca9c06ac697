"""A hub that nothing stiffens, and the stress across its wall."""

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, cross, left_of, length
from verifem.fem.body import Body
from verifem.fem.contact.parts import Deformed
from verifem.fem.elements.cyclic import SectorElasticity
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.elements.solid_loads import edge_shares
from verifem.fem.solvers.solver import Solver


def _rigid_motions(points: Floats) -> Floats:
    """By unknown: along x, along y, and a turn about the axis."""
    return np.column_stack([np.tile(np.eye(2), (len(points), 1)), left_of(points).ravel()])


class _Relieved:
    """Every load is first balanced by forces in proportion to `shares`, so no pin carries any."""

    def __init__(self, pinned: Solver, motions: Floats, shares: Floats) -> None:
        spread = shares[:, None] * motions
        self._pinned, self._motions = pinned, motions
        self._spread = spread @ np.linalg.inv(motions.T @ spread)
        self._moved = np.transpose([pinned.solve(each) for each in self._spread.T])

    def solve(self, forces: Floats) -> Floats:
        moved = self._pinned.solve(forces - self._spread @ (forces @ self._motions))
        return np.asarray(moved - self._motions @ (moved @ self._spread))

    def flexibility(self, loads: sparse.csr_array) -> Floats:
        resultants = loads @ self._motions
        relief = (
            loads @ self._moved - resultants @ self._spread.T @ self._moved / 2
        ) @ resultants.T
        return np.asarray(self._pinned.flexibility(loads) - relief - relief.T)


class FreeHub(Body):
    """Its rim gives the torque off as an even shear, and is free to bend and to swell."""

    def __init__(self, elasticity: PlaneElasticity) -> None:
        mesh, is_sector = elasticity.mesh, isinstance(elasticity, SectorElasticity)
        rim = mesh.nodes("held")
        low, high = (int(rim[n]) for n in mesh.points[rim, 1].argsort()[[0, -1]])
        super().__init__(elasticity, {high: "x"} if is_sector else {low: "xy", high: "x"})
        motions = _rigid_motions(mesh.points)[:, 2 * is_sector :]  # A sector can only turn.
        self._solver = _Relieved(self._solver, motions, edge_shares(mesh, "held").repeat(2))
        self.held = np.zeros_like(self.held)
        self.held[rim] = True


def wall_stress(hub: Deformed, start: Floats, blur: float) -> float:
    """Tension plus bending, on the radial cut from a point of the bore to the rim.

    The cut's force and moment come from the nodal forces across it, so a notch does not disturb
    them. The rim's nodes change sides over the angle `blur`, or they would do so by jumps.
    """
    elasticity = hub.part.body.elasticity
    assert isinstance(elasticity, PlaneElasticity)
    points, rim = elasticity.mesh.points, elasticity.mesh.nodes("held")
    angles = np.arctan2(cross(start, points), points @ start)
    beyond = (angles > 0).astype(float)
    beyond[rim] = np.clip(0.5 + angles[rim] / blur, 0, 1)

    pairs = elasticity.stiffness.tocoo()
    first, second = pairs.row // 2, pairs.col // 2
    across = (beyond[first] - beyond[second]) * (np.abs(angles[first] - angles[second]) < np.pi)
    shares = across * pairs.data * hub.displacement.ravel()[pairs.col]
    *force, moment = np.bincount(pairs.row, shares, points.size) @ _rigid_motions(points)

    inner, outer = float(length(start)), float(length(points[rim]).max())
    wall, pull = outer - inner, float(cross(start / inner, np.array(force)))
    bending = moment - pull * (inner + outer) / 2
    return float((abs(pull) + 6 * abs(bending) / wall) / (wall * elasticity.thickness))
