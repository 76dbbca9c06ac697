"""Elasticity of a body of revolution about the y axis. Forces are for the whole ring."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.analytic.mechanics.elastic import Elastic, Stress
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.elements.triangles import Sampled, sampled
from verifem.meshes.plane import PlaneMesh


class RingElasticity(PlaneElasticity):
    """The stress across the plane is the hoop stress. Nodes on the axis must be held in x."""

    def __init__(self, mesh: PlaneMesh, material: Elastic) -> None:
        super().__init__(mesh, replace(material, plane="strain"), thickness=math.nan)

    def depth(self, points: Floats) -> Floats:
        return math.tau * points[..., 0]

    def _blocks(self, inside: Sampled) -> Floats:
        """The plane's terms, and those of the hoop strain u / r."""
        blocks = super()._blocks(inside)
        hoop = inside.shapes / inside.points[..., :1]
        weighted = hoop * (inside.areas * self.depth(inside.points))[..., None]
        lame, shear = self.material.lame, self.material.shear_modulus
        mixed = lame * np.einsum("eqa,eqbj->eabj", weighted, inside.gradients)
        blocks[:, :, 0] += mixed
        blocks[..., 0] += mixed.transpose(0, 2, 3, 1)
        blocks[:, :, 0, :, 0] += (lame + 2 * shear) * (weighted.transpose(0, 2, 1) @ hoop)
        return blocks

    @cached_property
    def spin_forces(self) -> Floats:
        """The centrifugal forces for a unit of density times angular speed squared."""
        mesh = self.mesh
        inside, forces = sampled(mesh.points[mesh.triangles]), np.zeros_like(mesh.points)
        outward = inside.areas * self.depth(inside.points) * inside.points[..., 0]
        np.add.at(forces[:, 0], mesh.triangles, outward @ inside.shapes)
        return forces

    def imbalance(self, forces: Floats) -> tuple[Floats, Floats]:
        """Radial forces cancel around the ring, and have no moment."""
        return forces[:, 1:].sum(axis=0), np.zeros(1)

    def stress(self, displacement: Floats) -> Stress:
        plane, radii = super().stress(displacement), self.mesh.points[:, 0]
        on_axis = radii < 1e-9 * radii.max()
        slope = (self._slopes[0] @ displacement)[:, 0]
        strain = np.divide(displacement[:, 0], radii, out=slope, where=~on_axis)
        swelling = self.material.lame * strain
        hoop = plane.zz + swelling + 2 * self.material.shear_modulus * strain
        return Stress(plane.xx + swelling, plane.yy + swelling, hoop, plane.xy)
