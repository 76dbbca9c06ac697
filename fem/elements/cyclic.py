"""One sector of a plane ring, all of whose sectors deform alike."""

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints, Mask, length, rotated
from verifem.analytic.mechanics.elastic import Elastic
from verifem.fem.checks import SolveError
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.solvers.direct.factor import Factor
from verifem.fem.solvers.solver import Solver
from verifem.meshes.plane import PlaneMesh


class _Tied:
    """A solver for the unknowns that are left, when `ties` gives all from those."""

    def __init__(self, factor: Factor, ties: sparse.csr_array) -> None:
        self._factor, self._ties = factor, ties

    def solve(self, forces: Floats) -> Floats:
        return np.asarray(self._ties @ self._factor.solve(self._ties.T @ forces))

    def flexibility(self, loads: sparse.csr_array) -> Floats:
        return self._factor.flexibility((loads @ self._ties).tocsr())


class SectorElasticity(PlaneElasticity):
    """The mesh's "left cut" lies `angle` anticlockwise of its "right cut", and moves with it."""

    def __init__(self, mesh: PlaneMesh, material: Elastic, thickness: float, angle: float) -> None:
        super().__init__(mesh, material, thickness)
        self._angle = angle

    def _cuts(self) -> tuple[Ints, Ints]:
        points = self.mesh.points
        cuts = (self.mesh.nodes(name) for name in ("left cut", "right cut"))
        left, right = (nodes[length(points[nodes]).argsort()] for nodes in cuts)
        slack = 1e-6 * np.ptp(points)
        if len(left) != len(right) or not np.allclose(
            points[left], rotated(points[right], self._angle), rtol=0, atol=slack
        ):
            raise SolveError("the two cuts of a sector do not match")
        return left, right

    def solver(self, held: Mask) -> Solver:
        left, right = self._cuts()
        count = len(held)
        follows = np.isin(np.arange(count), left)
        pairs = sparse.csr_array((np.ones(len(left)), (left, right)), (count, count))
        ties = sparse.kron(sparse.diags_array(1.0 - follows), np.eye(2))
        ties = ties + sparse.kron(pairs, rotated(np.eye(2), self._angle).T)
        leaders = np.arange(count)
        leaders[left] = right
        tied = sparse.csr_array(ties.T @ self.stiffness @ ties)
        factor = Factor(tied, held | follows[:, None], leaders[self.mesh.triangles])
        return _Tied(factor, sparse.csr_array(ties))

    def imbalance(self, forces: Floats) -> tuple[Floats, Floats]:
        """The forces of all sectors cancel around the ring. Their moments add up."""
        return np.zeros(2), super().imbalance(forces)[1]
