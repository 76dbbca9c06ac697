"""Plane elasticity on six-node triangles. Unknown 2 n + i is component i of node n."""

from functools import cached_property

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Mask, left_of, moment_of
from verifem.analytic.mechanics.elastic import Elastic, Stress
from verifem.fem.elements.assembly import Pattern, stiffness_blocks
from verifem.fem.elements.edges import edge_shapes, edge_slopes, gauss_rule
from verifem.fem.elements.triangles import Sampled, check_jacobians, nodal_slopes, sampled
from verifem.fem.solvers.direct.factor import Factor
from verifem.fem.solvers.solver import Solver
from verifem.meshes.plane import PlaneMesh


class PlaneElasticity:
    """The stiffness of a mesh, and the stresses that a displacement gives in it."""

    balance_limit = 1e-6

    def __init__(self, mesh: PlaneMesh, material: Elastic, thickness: float) -> None:
        self.mesh, self.material, self.thickness = mesh, material, thickness
        nodes = mesh.points[mesh.triangles]
        check_jacobians(mesh)
        self._pattern = Pattern(mesh.triangles, len(mesh.points))
        self.stiffness = self._pattern.summed(lambda some: self._blocks(sampled(nodes[some])), 2)

    @cached_property
    def _slopes(self) -> list[sparse.csr_array]:
        return nodal_slopes(self.mesh, self._pattern)

    def depth(self, points: Floats) -> Floats:
        """The body's extent across the plane."""
        return np.full(points.shape[:-1], self.thickness)

    def _blocks(self, inside: Sampled) -> Floats:
        volumes, material = inside.areas * self.depth(inside.points), self.material
        return stiffness_blocks(
            inside.gradients, volumes, material.plane_lame, material.shear_modulus
        )

    def solver(self, held: Mask) -> Solver:
        return Factor(self.stiffness, held, self.mesh.triangles)

    def imbalance(self, forces: Floats) -> tuple[Floats, Floats]:
        """The resultant force and moment."""
        return np.ones(len(forces)) @ forces, np.array([moment_of(self.mesh.points, forces)])

    def stress(self, displacement: Floats) -> Stress:
        """At every node, averaged over the elements that meet there."""
        by_x, by_y = (slope @ displacement for slope in self._slopes)
        shear = self.material.shear_modulus
        swelling = self.material.plane_lame * (by_x[:, 0] + by_y[:, 1])
        return self.material.stress(
            swelling + 2 * shear * by_x[:, 0],
            swelling + 2 * shear * by_y[:, 1],
            shear * (by_y[:, 0] + by_x[:, 1]),
        )


def pressure_forces(elasticity: PlaneElasticity, boundary: str, pressure: float) -> Floats:
    """Nodal forces for a uniform pressure. Negative pulls outward."""
    mesh = elasticity.mesh
    edges = mesh.boundaries[boundary]
    along, weights = gauss_rule(3)
    shapes, nodes = edge_shapes(along), mesh.points[edges]
    inward = left_of(edge_slopes(along) @ nodes) * elasticity.depth(shapes @ nodes)[..., None]
    forces = np.zeros_like(mesh.points)
    np.add.at(forces, edges, np.einsum("q,qa,eqi->eai", weights, shapes, inward))
    return pressure * forces
