"""An elastic body on its supports, assembled and factorised once in its own frame."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from threading import Event
from typing import TypeVar

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints
from verifem.analytic.mechanics.elastic import Stress
from verifem.fem.checks import check_balance
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.elements.solid import SolidElasticity
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.solid import SolidMesh

Item = TypeVar("Item")
Made = TypeVar("Made")

# Whether a model may take a second core. It is cleared where every core has a job of its own.
THREADED = Event()
THREADED.set()


class Body:
    """`supports` gives the directions, such as "xy", in which a boundary or one node is held."""

    def __init__(
        self, elasticity: PlaneElasticity | SolidElasticity, supports: Mapping[str | int, str]
    ) -> None:
        self.elasticity, mesh = elasticity, elasticity.mesh
        self.held = np.zeros(mesh.points.shape, dtype=bool)
        for place, directions in supports.items():
            nodes = mesh.nodes(place) if isinstance(place, str) else place
            for direction in directions:
                self.held[nodes, "xyz".index(direction)] = True
        self._solver = elasticity.solver(self.held)

    @property
    def mesh(self) -> PlaneMesh | SolidMesh:
        """Of a body that is made from a section, as every body in contact is."""
        assert isinstance(self.elasticity.mesh, PlaneMesh | SolidMesh)
        return self.elasticity.mesh

    @property
    def unknowns(self) -> int:
        return int((~self.held).sum())

    def displacement(self, forces: Floats) -> Floats:
        """Solve for nodal forces, and check the reactions against them."""
        displacement = self._solver.solve(forces.ravel()).reshape(forces.shape)
        force, moment = self.elasticity.imbalance(forces + self.reactions(displacement, forces))
        scale, limit = np.abs(forces).sum(), self.elasticity.balance_limit
        check_balance("reactions and loads", np.abs(force).max(), scale, limit)
        scale *= np.abs(self.elasticity.mesh.points).max()
        check_balance("the moments of reactions and loads", np.abs(moment).max(), scale, limit)
        return displacement

    def reactions(self, displacement: Floats, forces: Floats) -> Floats:
        held, rows = self._at_supports
        reactions = np.zeros(forces.size)
        reactions[held] = rows @ displacement.ravel() - forces.ravel()[held]
        return reactions.reshape(forces.shape)

    @cached_property
    def _at_supports(self) -> tuple[Ints, sparse.csr_array]:
        """The held unknowns, and their rows of the stiffness."""
        held, stiffness = np.flatnonzero(self.held), self.elasticity.stiffness
        nodes, counts = self.held.any(axis=1), np.diff(stiffness.indptr)
        kept = np.repeat(nodes, counts)
        blocks = stiffness.data[kept], stiffness.indices[kept], np.r_[0, counts[nodes].cumsum()]
        rows = sparse.bsr_array(blocks, (self.held[nodes].size, self.held.size)).tocsr()
        return held, rows[np.flatnonzero(self.held[nodes])]

    def flexibility(self, loads: sparse.csr_array) -> Floats:
        """The work of each row of nodal forces on the displacement that each other row causes."""
        return self._solver.flexibility(loads)

    def stress(self, displacement: Floats) -> Stress:
        return self.elasticity.stress(displacement)


def side_by_side(work: Callable[[Item], Made], items: Iterable[Item]) -> list[Made]:
    """One thread a body: meshing and factorising both release the interpreter's lock."""
    if not THREADED.is_set():
        return list(map(work, items))
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(work, items))


def at_once(first: Callable[[], Item], second: Callable[[], Made]) -> tuple[Item, Made]:
    if not THREADED.is_set():
        return first(), second()
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(second)
        return first(), other.result()
