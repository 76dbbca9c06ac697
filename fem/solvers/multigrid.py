"""Conjugate gradients for compact solids, in time proportional to their size.

The preconditioner smooths on the quadratic mesh and corrects on its corner nodes, by one cycle of
algebraic multigrid. It needs elements of fair shape: on thin walls the linear level locks.
"""

import numpy as np
from pyamg import smoothed_aggregation_solver
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

from verifem.analytic.arrays import Floats, Ints, Mask
from verifem.fem.checks import SolveError
from verifem.fem.elements.solid_tables import corner_shares, rigid_motions

_RESIDUAL = 1e-8
_MOST_ITERATIONS = 1000
# The smoother damps the upper part of the spectrum, down to this share of its top.
_SMOOTHED = 0.15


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


class Multigrid:
    def __init__(self, matrix: sparse.bsr_array, held: Mask, points: Floats, cells: Ints) -> None:
        self._matrix, self._free = matrix, ~held.ravel()
        self._inverse_diagonal = 1 / matrix.diagonal()
        corners, self._prolong = _prolongation(cells, held)
        self._restrict = self._prolong.T.tobsr()
        coarse = self._restrict @ (matrix @ self._prolong)
        coarse.indices, coarse.indptr = (
            a.astype(np.int32) for a in (coarse.indices, coarse.indptr)
        )
        self._coarse = smoothed_aggregation_solver(
            coarse,
            B=rigid_motions(points[corners]),
            improve_candidates=None,
            max_coarse=1000,
            coarse_solver="splu",
        ).aspreconditioner("W")  # With a V-cycle, the iterations grow by half at three levels.
        self._top = 1.15 * self._largest_eigenvalue()

    def _largest_eigenvalue(self) -> float:
        vector = np.random.default_rng(0).normal(size=len(self._free))
        for _ in range(15):
            vector = self._inverse_diagonal * (self._matrix @ (vector / np.linalg.norm(vector)))
        return float(np.linalg.norm(vector))

    def _smooth(self, residual: Floats) -> Floats:
        """Two Jacobi steps, weighted by the roots of a Chebyshev polynomial."""
        middle, reach = self._top * (1 + _SMOOTHED) / 2, self._top * (1 - _SMOOTHED) / 8**0.5
        step = self._inverse_diagonal * residual / (middle + reach)
        left = residual - self._matrix @ step
        return np.asarray(step + self._inverse_diagonal * left / (middle - reach))

    def precondition(self, residual: Floats) -> Floats:
        change = self._smooth(residual)
        left = self._restrict @ (residual - self._matrix @ change)
        change += self._prolong @ (self._coarse @ left)
        return change + self._smooth(residual - self._matrix @ change)

    def solve(self, forces: Floats, most_iterations: int = _MOST_ITERATIONS) -> Floats:
        preconditioner = LinearOperator(self._matrix.shape, self.precondition, dtype=float)
        solution, unfinished = cg(
            self._matrix,
            forces * self._free,
            rtol=_RESIDUAL,
            maxiter=most_iterations,
            M=preconditioner,
        )
        if unfinished:
            raise SolveError("the iterative solver did not converge")
        return np.asarray(solution * self._free)

    def flexibility(self, loads: sparse.csr_array) -> Floats:
        raise SolveError("contact needs a body that is solved directly")
