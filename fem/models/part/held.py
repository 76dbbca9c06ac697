"""A part on its supports or, without any, held in the mean so that nothing presses on it."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints, Mask, padded
from verifem.fem.checks import SolveError, check_balance
from verifem.fem.elements.assembly import block_diagonal
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.models.part.motions import across, motions, resultant
from verifem.fem.models.part.problem import AXES
from verifem.fem.models.part.region import Region
from verifem.fem.models.part.simplices import summed
from verifem.fem.solvers.direct.factor import Factor
from verifem.fem.solvers.solver import Solver

# Two directions that are held at one node count as one, unless they are 5° apart.
_APART = 1 - np.cos(np.radians(5))
# Of the loads on a free body, the most that its inertia may take up.
MOST_UNBALANCED = 0.01
_MOST_FACTOR = 1.3e9  # Bytes.
_PATIENCE = 90  # Iterations. A compact part takes under half as many.

# A point on a cylinder's axis, and the axis.
Cylinders = Mapping[int, tuple[Floats, Floats]]


def _normals(region: Region, face: int, cylinders: Cylinders) -> tuple[Ints, Floats]:
    """A bore's are exact, since any error in them would keep it from turning."""
    skin, on, nodes = region.skin, region.on([face]), region.nodes_on([face])
    if face in cylinders:
        normals = across(region.points[nodes] - cylinders[face][0], cylinders[face][1])
    else:
        normals = summed(skin.nodes[on], skin.normals[on, skin.at_nodes], len(region.points))[nodes]
    return nodes, normals / np.linalg.norm(normals, axis=1, keepdims=True)


def _held_directions(region: Region, cylinders: Cylinders, only: Collection[int] = ()) -> Floats:
    """For each node, the projection on the directions in which its faces are held."""
    holds = np.zeros((len(region.points), 3, 3))
    holds[region.on_axis, 0, 0] = 1
    for support in region.problem.supports:
        for face in set(support.faces).intersection(only or support.faces):
            if support.hold == "normal":
                nodes, normals = _normals(region, face, cylinders)
                holds[nodes] += normals[:, :, None] * normals[:, None]
            else:
                holds[region.nodes_on([face])] += np.diag([x in support.hold for x in AXES])
    touched = holds.any(axis=(1, 2))
    strengths, ways = np.linalg.eigh(holds[touched])
    holds[touched] = (ways * (strengths > _APART)[:, None]) @ ways.swapaxes(1, 2)
    return np.where(np.abs(holds - holds.round()) < 1e-7, holds.round(), holds)


def _pins(region: Region, modes: Floats) -> Mask:
    """As few held unknowns as stop every rigid motion, far apart."""
    corners = np.unique(region.cells[:, : region.dimension + 1])
    left, pins = modes[corners].reshape(-1, modes.shape[-1]), np.zeros(modes.shape[:2], dtype=bool)
    for _ in range(modes.shape[-1]):
        row = int(np.linalg.norm(left, axis=1).argmax())
        pins[corners[row // 3], row % 3] = True
        left = across(left, left[row] / np.linalg.norm(left[row]))
    return pins


def _with_supports(matrix: sparse.bsr_array, fixed: Floats) -> sparse.bsr_array:
    """In place. What is held gets a spring of its own, and is cut loose from all else."""
    matrix.sort_indices()
    size, is_held = fixed.shape[1], np.asarray(fixed.any(axis=(1, 2)))
    springs = matrix.diagonal().reshape(-1, size).mean(axis=1)[:, None, None] * fixed
    rows = np.repeat(np.arange(len(fixed)), np.diff(matrix.indptr))
    touched = np.flatnonzero(is_held[rows] | is_held[matrix.indices])
    row, column, loose = rows[touched], matrix.indices[touched], np.eye(size) - fixed
    matrix.data[touched] = loose[row] @ matrix.data[touched] @ loose[column]
    matrix.data[touched[row == column]] += springs[is_held]
    return matrix


class HeldPart:
    """Forces and displacements are by node, with three components.

    Iteration stalls on a part that `is_thin`, whose factor is sparse. A trial tells, if need be.
    """

    def __init__(
        self,
        region: Region,
        elasticity: PlaneElasticity | SolidElasticity,
        cylinders: Cylinders,
        *,
        is_thin: bool | None = None,
    ) -> None:
        self.region, self.elasticity, size = region, elasticity, region.dimension
        self._cylinders, self.holds = cylinders, _held_directions(region, cylinders)
        self._arms = region.points - region.points.mean(axis=0)
        self._modes = motions(self._arms / region.size)[..., region.problem.freedoms]
        fixed = self.holds.copy()
        self.is_free = not region.problem.supports
        if self.is_free:
            fixed += _pins(region, self._modes)[..., None] * np.eye(3)
            flat = self._modes.reshape(len(fixed), -1)
            pushes = (region.inertia @ flat).reshape(self._modes.shape)
            self._inertial = pushes @ np.linalg.inv(np.einsum("nik,nil->kl", self._modes, pushes))
        fixed = fixed[:, :size, :size]
        self._loose = block_diagonal(np.eye(size) - fixed)
        self._held = np.einsum("nii->ni", fixed) == 1
        self.unknowns = round(fixed.shape[0] * size - np.einsum("nii->", fixed))
        self.matrix = _with_supports(elasticity.stiffness.tobsr((size, size), copy=True), fixed)
        self.is_thin = bool(is_thin)
        self._choose_solver(is_unknown=is_thin is None)

    def _choose_solver(self, *, is_unknown: bool) -> None:
        if self.region.dimension == 2:
            self._use(Factor(self.matrix, self._held, self.region.cells))
            return
        if self.is_thin:
            with suppress(SolveError):
                self._use_factor()
                return
        from verifem.fem.solvers.multigrid import Multigrid  # PyAMG loads slowly.

        multigrid = Multigrid(self.matrix, self._held, self.region.points, self.region.cells)
        self._use(multigrid, multigrid.precondition)
        try:
            if is_unknown:
                multigrid.solve(np.ones(self._held.size), _PATIENCE)
        except SolveError:
            with suppress(SolveError):
                self._use_factor()

    def _use(self, solver: Solver, precondition: Callable[[Floats], Floats] | None = None) -> None:
        self._solver, self.precondition = solver, precondition or solver.solve

    def _use_factor(self) -> None:
        self.is_thin, region = True, self.region
        self._use(Factor(self.matrix, self._held, region.cells, most_bytes=_MOST_FACTOR))

    def holds_of(self, faces: Collection[int]) -> Floats:
        """Of all the supports, if no face is named."""
        return _held_directions(self.region, self._cylinders, faces)

    def balanced(self, forces: Floats) -> Floats:
        """Less what would set a free body moving."""
        if not self.is_free:
            return forces
        return np.asarray(forces - self._inertial @ np.einsum("nik,ni->k", self._modes, forces))

    def to_unknowns(self, forces: Floats) -> Floats:
        return np.asarray(self._loose @ self.balanced(forces)[:, : self.region.dimension].ravel())

    def to_nodes(self, unknowns: Floats) -> Floats:
        movement = padded((self._loose @ unknowns).reshape(-1, self.region.dimension), 3)
        if not self.is_free:
            return movement
        return np.asarray(movement - self._modes @ np.einsum("nik,ni->k", self._inertial, movement))

    def displacement(self, forces: Floats) -> Floats:
        """Solve, and check the reactions against the loads."""
        scale, right = float(np.abs(forces).sum()), self.to_unknowns(forces)
        left_over = float(np.abs(forces - self.balanced(forces)).sum())
        check_balance("the loads on the free body", left_over, scale, 3 * MOST_UNBALANCED)
        try:
            unknowns = self._solver.solve(right)
        except SolveError:
            self._use_factor()
            unknowns = self._solver.solve(right)
        movement, forces = self.to_nodes(unknowns), self.balanced(forces)
        total = resultant(self._arms / self.region.size, forces + self.reactions(movement, forces))
        worst = np.abs(total[self.region.problem.freedoms]).max()
        check_balance("reactions and loads", worst, scale, 1e-4)
        return movement

    def internal(self, movement: Floats) -> Floats:
        """The nodal forces that hold the part in this shape."""
        size = self.region.dimension
        return padded((self.elasticity.stiffness @ movement[:, :size].ravel()).reshape(-1, size), 3)

    def reactions(self, movement: Floats, forces: Floats) -> Floats:
        return np.asarray(np.einsum("nij,nj->ni", self.holds, self.internal(movement) - forces))
