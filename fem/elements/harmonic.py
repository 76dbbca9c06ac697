"""A body of revolution about y under loads that go as cos nθ: a whole 3D field from a plane mesh.

A node's three unknowns are the amplitudes of u_r = U cos nθ, u_y = W cos nθ and u_θ = V sin nθ.
Order 1 is bending. Order 0 is tension and, with the sine taken as one, torsion.
"""

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from verifem.analytic.arrays import Floats, Mask
from verifem.analytic.mechanics.elastic import Elastic, SolidStress
from verifem.fem.checks import check_balance
from verifem.fem.elements.assembly import Pattern, elastic_blocks
from verifem.fem.elements.triangles import check_jacobians, nodal_slopes, sampled
from verifem.fem.solvers.direct.factor import Factor
from verifem.meshes.plane import PlaneMesh

RADIAL, AXIAL, AROUND = range(3)

Density = Callable[[Floats], Floats]


def _strains(order: int) -> Floats:
    """By strain, direction and measure: the slope by r, that by y, and the quotient by r.

    Strains are in the order of `SolidStress`.
    """
    zero, (by_r, by_y, over_radius) = np.zeros(3), np.eye(3)
    turning = order * over_radius
    rows = [
        (by_r, zero, zero),
        (zero, by_y, zero),
        (over_radius, zero, turning),
        (by_y, by_r, zero),
        (zero, -turning, by_y),
        (-turning, zero, by_r - over_radius),
    ]
    return np.array(rows)


class Harmonic:
    """Forces do work on the amplitudes: they are sums around the whole ring.

    `held` is by node and direction. What a solid axis needs is added to it.
    """

    def __init__(
        self, mesh: PlaneMesh, material: Elastic, order: Literal[0, 1], held: Mask
    ) -> None:
        check_jacobians(mesh)
        self.mesh, self.order = mesh, order
        hooke, strains = material.shear_modulus * np.diag([2.0, 2, 2, 1, 1, 1]), _strains(order)
        hooke[:3, :3] += material.lame
        self._stresses = np.tensordot(hooke, strains, 1)
        radii = mesh.points[:, 0]
        self._on_axis = radii < 1e-9 * radii.max()
        self._held = held | np.outer(self._on_axis, (0, 1, 0) if order else (1, 0, 1)).astype(bool)

        inside = sampled(mesh.points[mesh.triangles])
        radius, self._shapes = inside.points[..., :1], inside.shapes
        self._volumes = inside.areas * radius[..., 0] * (math.pi if order else math.tau)
        measures = np.concatenate([inside.gradients, (inside.shapes / radius)[..., None]], axis=-1)
        moduli = np.einsum("sim,sjn->ijmn", strains, self._stresses)
        pattern = Pattern(mesh.triangles, len(radii))
        self._stiffness = pattern.summed(
            lambda some: elastic_blocks(measures[some], self._volumes[some], moduli), 3
        )
        self._slopes = nodal_slopes(mesh, pattern)
        self._factor = Factor(self._stiffness, self._held, mesh.triangles)

    @property
    def unknowns(self) -> int:
        return int((~self._held).sum())

    def rigid_motions(self) -> Floats:
        """Two: along and about y for order 0; along x and about z for order 1."""
        radius, height = self.mesh.points.T
        zero, one = 0 * radius, 0 * radius + 1
        if self.order:
            return np.array([np.c_[one, zero, -one], np.c_[height, -radius, -height]])
        return np.array([np.c_[zero, one, zero], np.c_[zero, zero, radius]])

    def _body_forces(self, density: Density, patterns: Floats, spared: Mask | None) -> Floats:
        triangles = self.mesh.triangles
        heights = self.mesh.points[triangles, 1] @ self._shapes.T
        weights = self._volumes * density(heights)
        inside = weights.any(axis=1)
        shapes, triangles = self._shapes, triangles[inside]
        masses = shapes.T @ (shapes * weights[inside, :, None])
        forces = np.zeros_like(patterns)
        for force, pattern in zip(forces, patterns, strict=True):
            np.add.at(force, triangles, masses @ pattern[triangles])
        return forces if spared is None else forces * ~spared

    def grip(self, density: Density, spared: Mask | None = None) -> Floats:
        """Two sets of body forces, as dense as a function of y says, but for `spared` unknowns.

        Each does unit work on one of the rigid motions, and none on the other.
        """
        motions = self.rigid_motions()
        forces = self._body_forces(density, motions, spared)
        work = np.einsum("ind,jnd->ij", forces, motions)
        return np.asarray(np.tensordot(np.linalg.inv(work), forces, 1), dtype=float)

    def couple(self, density: Density, spared: Mask | None = None) -> Floats:
        """A unit bending moment of axial body forces alone, which add no shear force."""
        turning = self.rigid_motions()[1:] * (np.arange(3) == AXIAL)
        forces = self._body_forces(density, turning, spared)
        return np.asarray(forces[0] / (forces * turning).sum())

    def nodal_forces(self, displacement: Floats) -> Floats:
        """The loads and the reactions that hold the body in this shape."""
        return np.asarray(self._stiffness @ displacement.ravel()).reshape(displacement.shape)

    def displacement(self, forces: Floats) -> Floats:
        """Solve, and check the reactions against the loads."""
        displacement = self._factor.solve(forces.ravel()).reshape(forces.shape)
        internal = self.nodal_forces(displacement)
        for motion in self.rigid_motions():
            work = (np.where(self._held, internal, forces) * motion).sum()
            scale = np.abs(forces).sum() * np.abs(motion).max()
            check_balance("reactions and loads", work, scale, 1e-4)
        return displacement

    def stress(self, displacement: Floats) -> SolidStress:
        """Amplitudes by node. x is radial and z runs around; yz and zx go as the sine."""
        by_r, by_y = (slope @ displacement for slope in self._slopes)
        # On the axis, each quotient by the radius tends to a slope.
        off_axis, radii = ~self._on_axis[:, None], self.mesh.points[:, :1]
        over_radius = np.divide(displacement, radii, out=by_r.copy(), where=off_axis)
        measures = np.stack([by_r, by_y, over_radius], axis=-1)
        return SolidStress(*self._stresses.reshape(6, 9) @ measures.reshape(-1, 9).T)
