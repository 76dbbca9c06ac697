"""Conjugate gradients for compact solids, in time proportional to their size.

The preconditioner sweeps the quadratic mesh, corrects on its corner nodes, and sweeps back.
It needs elements of fair shape: on thin walls the linear level locks.
"""

import numpy as np
from pyamg import smoothed_aggregation_solver
from scipy import sparse
from scipy.sparse.linalg import LinearOperator

from verifem.analytic.arrays import Floats, Ints, Mask
from verifem.fem.checks import SolveError
from verifem.fem.elements.solid_tables import corner_shares, rigid_motions
from verifem.fem.solvers.sweeps import sweeps_of

_RESIDUAL = 1e-8
_MOST_ITERATIONS = 1000


def _prolongation(cells: Ints, held: Mask) -> tuple[Ints, sparse.bsr_array]:
    """The corner nodes, and the matrix that spreads their movement linearly to all nodes."""
    corners, numbers = np.unique(cells[:, :4], return_inverse=True)
    nodes, first = np.unique(cells, return_index=True)
    cell, local = np.divmod(first, cells.shape[1])
    entries = corner_shares()[local].ravel(), (nodes.repeat(4), numbers[cell].ravel())
    shares = sparse.csr_array(entries, (len(nodes), len(corners)))
    shares.eliminate_zeros()
    rows = np.repeat(nodes, np.diff(shares.indptr))
    # A held corner moves itself alone, which keeps the coarse matrix regular.
    kept = ~(held[rows] | held[corners[shares.indices]]) | (shares.data == 1)[:, None]
    blocks = (shares.data[:, None] * kept)[:, None] * np.eye(3)
    indices, starts = shares.indices.astype(np.int32), shares.indptr.astype(np.int32)
    return corners, sparse.bsr_array((blocks, indices, starts))


def _on_corners(matrix: sparse.bsr_array, points: Floats) -> LinearOperator:
    """One cycle of algebraic multigrid."""
    matrix.indices, matrix.indptr = (a.astype(np.int32) for a in (matrix.indices, matrix.indptr))
    sweeps = "gauss_seidel", {"sweep": "symmetric"}
    hierarchy = smoothed_aggregation_solver(
        matrix,
        B=rigid_motions(points),
        improve_candidates=None,
        presmoother=sweeps,
        postsmoother=sweeps,
        max_coarse=1000,
        coarse_solver="splu",
    )
    for level in hierarchy.levels:
        level.A = level.A.tocsr()  # PyAMG sweeps blocks three times as slowly.
    return hierarchy.aspreconditioner("W")  # A V-cycle takes half as many iterations again.


class Multigrid:
    def __init__(self, matrix: sparse.bsr_array, held: Mask, points: Floats, cells: Ints) -> None:
        self._free = ~held.ravel()
        corners, self._prolong = _prolongation(cells, held)
        self._restrict, self._pushes = self._prolong.T.tobsr(), matrix @ self._prolong
        self._coarse = _on_corners(self._restrict @ self._pushes, points[corners])
        self._forward, self._backward = sweeps_of(matrix)

    def _cycle(self, residual: Floats) -> tuple[Floats, Floats]:
        """The change, and the backward sweep's part of it."""
        change = self._forward.solve(residual)
        left = -self._backward.coupled(change)
        at_corners = self._coarse @ (self._restrict @ left)
        last = self._backward.solve(left - self._pushes @ at_corners)
        return change + self._prolong @ at_corners + last, last

    def precondition(self, residual: Floats) -> Floats:
        return self._cycle(residual)[0]

    def solve(self, forces: Floats, most_iterations: int = _MOST_ITERATIONS) -> Floats:
        residual = forces * self._free
        solution, direction, pushed = np.zeros((3, len(forces)))
        enough, before = _RESIDUAL * np.linalg.norm(residual), 1.0
        for _ in range(most_iterations):
            if np.linalg.norm(residual) <= enough:
                return np.asarray(solution * self._free)
            change, last = self._cycle(residual)
            work = float(residual @ change)
            direction = change + work / before * direction
            # The change meets the residual, but for what the backward sweep left out.
            pushed = residual + self._forward.coupled(last) + work / before * pushed
            step, before = work / (direction @ pushed), work
            solution += step * direction
            residual -= step * pushed
        raise SolveError("the iterative solver did not converge")

    def flexibility(self, loads: sparse.csr_array) -> Floats:
        raise SolveError("contact needs a body that is solved directly")
