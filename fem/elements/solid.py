"""Elasticity in three dimensions. Unknown 3 n + i is component i of node n."""

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints, Mask
from verifem.analytic.mechanics.elastic import Elastic, SolidStress
from verifem.fem.checks import SolveError
from verifem.fem.elements.assembly import Pattern, chunks, stiffness_blocks
from verifem.fem.elements.solid_tables import (
    corner_shares,
    prism,
    rigid_motions,
    slope_products,
    tetrahedron,
)
from verifem.fem.solvers.direct.factor import Factor
from verifem.fem.solvers.direct.merging import by_dissection, in_pairs
from verifem.fem.solvers.solver import Solver
from verifem.meshes.solid import SolidMesh
from verifem.meshes.tetrahedral import TetrahedralMesh

_TETRAHEDRON = 10  # Nodes.


def _along(values: Floats, slopes: Floats) -> Floats:
    """The slopes of a nodal vector, by element, point, reference direction and component."""
    return np.tensordot(values, slopes, axes=(1, 1)).transpose(0, 2, 3, 1)


def _inverted(jacobians: Floats) -> tuple[Floats, Floats]:
    """The gradient of each reference coordinate, and the determinants."""
    cofactors = np.cross(jacobians[:, :, [1, 2, 0]], jacobians[:, :, [2, 0, 1]])
    determinants = (jacobians[:, :, 0] * cofactors[:, :, 0]).sum(axis=-1)
    if determinants.min() <= 0:
        raise SolveError("an element of the mesh is folded (negative Jacobian)")
    return cofactors / determinants[..., None, None], determinants


class SolidElasticity:
    """On a mesh's own elements, which may be long or thin, and are solved directly.

    `tetrahedral` cuts prisms into tetrahedra, and solves by iteration. That suits a compact body
    of any size, but cannot make contact. The material's plane state is ignored.
    """

    # Long, thin elements leave far more round-off in the reactions than plane ones do.
    balance_limit = 1e-4

    def __init__(
        self, mesh: SolidMesh | TetrahedralMesh, material: Elastic, *, tetrahedral: bool = False
    ) -> None:
        self.mesh, self.material, self._tetrahedral = mesh, material, tetrahedral
        if tetrahedral or isinstance(mesh, TetrahedralMesh):
            self._cells, self._element = mesh.tetrahedra, tetrahedron()
        else:
            self._cells, self._element = mesh.prisms, prism()
        self._moduli = material.lame, material.shear_modulus
        pattern = Pattern(self._cells, len(mesh.points))
        self.stiffness = pattern.summed(lambda some: self._blocks(self._cells[some]), 3)

    def _blocks(self, cells: Ints) -> Floats:
        nodes = self.mesh.points[cells]
        if cells.shape[1] != _TETRAHEDRON:
            return self._integrated(nodes)
        blocks = self._of_straight(nodes[:, :4])
        bows = np.abs(corner_shares() @ nodes[:, :4] - nodes).max(axis=(1, 2))
        if (curved := bows > 1e-9 * np.abs(nodes[:, 1] - nodes[:, 0]).sum(axis=1)).any():
            blocks[curved] = self._integrated(nodes[curved])
        return blocks

    def _integrated(self, nodes: Floats) -> Floats:
        slopes, weights = self._element.slopes, self._element.weights
        inverses, determinants = _inverted(_along(nodes, slopes))
        return stiffness_blocks(slopes @ inverses, determinants * weights, *self._moduli)

    def _of_straight(self, corners: Floats) -> Floats:
        """A straight tetrahedron has one Jacobian, so its integral is a table's multiple."""
        edges = corners[:, None, 1:] - corners[:, None, :1]
        factors = stiffness_blocks(*_inverted(edges), *self._moduli).transpose(2, 4, 0, 1, 3)
        return np.tensordot(factors, slope_products()).transpose(2, 3, 0, 4, 1)

    def solver(self, held: Mask) -> Solver:
        # A factor of a loose solid may succeed on round-off alone.
        if np.linalg.matrix_rank(rigid_motions(self.mesh.points)[held.ravel()]) < 6:
            raise SolveError("a body is not held against rigid motion")
        if not self._tetrahedral:
            is_layered = isinstance(self.mesh, SolidMesh)
            merging = by_dissection(self._cells, self.mesh.points) if is_layered else in_pairs
            return Factor(self.stiffness, held, self._cells, merging)
        # PyAMG loads slowly.
        from verifem.fem.solvers.multigrid import Multigrid

        return Multigrid(_with_supports(self.stiffness, held), held, self.mesh.points, self._cells)

    def depth(self, points: Floats) -> Floats:
        return np.ones(len(points))

    def imbalance(self, forces: Floats) -> tuple[Floats, Floats]:
        return forces.sum(axis=0), np.cross(self.mesh.points, forces).sum(axis=0)

    def stress(self, displacement: Floats) -> SolidStress:
        """At every node, averaged over the elements that meet there."""
        summed, slopes = np.zeros((9, len(displacement))), self._element.sample_slopes
        for rows in chunks(self._cells):
            chunk = self._cells[rows]
            inverses = _inverted(_along(self.mesh.points[chunk], slopes))[0]
            sampled = _along(displacement[chunk], slopes).swapaxes(2, 3) @ inverses
            at_nodes = (
                sampled.transpose(2, 3, 0, 1).reshape(-1, len(slopes)) @ self._element.to_nodes.T
            )
            for total, values in zip(summed, at_nodes.reshape(9, -1), strict=True):
                np.add.at(total, chunk.ravel(), values)
        slope = (summed / np.bincount(self._cells.ravel())).reshape(3, 3, -1)
        tensor = self.material.shear_modulus * (slope + slope.transpose(1, 0, 2))
        tensor += self.material.lame * np.trace(slope) * np.eye(3)[..., None]
        return SolidStress(*tensor[[0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]])

    def section_forces(self, displacement: Floats, z: float) -> Floats:
        """The nodal forces on the cut face of the part that lies beyond a level."""
        assert isinstance(self.mesh, SolidMesh)
        plane = self.mesh.plane(z)
        layer = self._cells[np.isin(self._cells.min(axis=1), plane)]
        internal = np.einsum("eaibj,ebj->eai", self._blocks(layer), displacement[layer])
        forces = np.zeros_like(displacement)
        np.add.at(forces, layer, internal)
        return np.asarray(forces[plane])


def _with_supports(stiffness: sparse.bsr_array, held: Mask) -> sparse.bsr_array:
    """Held unknowns keep their diagonal, and are cut loose from all others."""
    rows = np.repeat(np.arange(len(held)), np.diff(stiffness.indptr))
    is_held = held.sum(axis=1) > 0
    touched = np.flatnonzero(is_held[rows] | is_held[stiffness.indices])
    row, column = rows[touched], stiffness.indices[touched]
    diagonal = (row == column)[:, None, None] & np.eye(3, dtype=bool)
    matrix = stiffness.copy()
    matrix.data[touched] *= (~held[row, :, None] & ~held[column, None, :]) | diagonal
    return matrix
