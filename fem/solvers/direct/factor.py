"""A stiffness matrix factorised once, for whole solves and for local flexibilities."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints, Mask
from verifem.fem.checks import SolveError
from verifem.fem.elements.assembly import unknowns_of
from verifem.fem.solvers.direct.batches import Schedule
from verifem.fem.solvers.direct.elimination import eliminate
from verifem.fem.solvers.direct.fronts import fronts_of
from verifem.fem.solvers.direct.merging import Merging, in_pairs

_SHARED = 0.5  # A front that so many of the loads reach is cheaper to take with all of them.
# Of the diagonal, by the nodes of an element. Long prisms are sound at far less than triangles.
_LEAST_PIVOT = {6: 1e-11, 10: 1e-14, 18: 1e-14}


class _Loads(NamedTuple):
    """Some of many loads, as they reach a front: by unknown and load."""

    unknowns: Ints
    columns: Ints
    forces: Floats


def _add_at(matrix: Floats, rows: Ints, columns: Ints, values: Floats) -> None:
    np.add.at(
        matrix.reshape(-1), np.add.outer(rows * matrix.shape[1], columns).ravel(), values.ravel()
    )


class Factor:
    """`held` is by node and direction. Only nodes that share a row of `cells` are coupled."""

    def __init__(
        self,
        stiffness: sparse.bsr_array | sparse.csr_array,
        held: Mask,
        cells: Ints,
        merging: Merging = in_pairs,
        most_bytes: float = np.inf,
    ) -> None:
        width = self._width = held.shape[1]
        schedule = self._schedule = Schedule(fronts_of(cells, len(held), merging), width)
        if 8 * width**2 * sum(batch.entries for batch in schedule.batches) > most_bytes:
            raise SolveError("the part's walls are too thin to solve on a mesh this fine")
        self._slots, self._free = unknowns_of(schedule.slots, width), ~held.ravel()
        matrix = stiffness.tobsr((width, width))
        self._batches = list(eliminate(matrix, held, schedule, _LEAST_PIVOT[cells.shape[1]]))

    def solve(self, forces: Floats) -> Floats:
        values = np.zeros(self._width * len(self._schedule.nodes))
        values[self._slots] = forces * self._free
        owns = [values[batch.own].reshape(len(batch.rims), -1, 1) for batch in self._batches]
        for batch, own in zip(self._batches, owns, strict=True):
            if own.any():
                loaded = np.flatnonzero(own.any(axis=(1, 2)))
                some = loaded if 3 * len(loaded) < len(own) else slice(None)
                own[some] = half = batch.inverse[some] @ own[some]
                passed = half.swapaxes(1, 2) @ batch.coupling[some]
                np.subtract.at(values, batch.rims[some].ravel(), passed.ravel())
        for batch, own in zip(self._batches[::-1], owns[::-1], strict=True):
            left = own - batch.coupling @ values[batch.rims][..., None]
            np.matmul(batch.inverse.swapaxes(1, 2), left, out=own)
        return np.asarray(values[self._slots])

    def flexibility(self, loads: sparse.csr_array) -> Floats:
        """B K⁻¹ Bᵀ, as Yᵀ Y with L Y = Bᵀ. Each front carries only the loads that reach it."""
        schedule, count = self._schedule, loads.shape[0]
        total, arriving = np.zeros((count, count)), self._by_front(loads)
        shared: list[Floats] = []
        for front in schedule.with_ancestors(arriving):
            number = schedule.batch_of[front]
            batch, at = self._batches[number], front - schedule.batches[number].fronts.start
            inverse, rim, pieces = batch.inverse[at], batch.rims[at], arriving.pop(front)
            own, rim = len(inverse), rim[rim < self._width * schedule.spare]
            unknowns = np.concatenate([np.arange(own) + batch.own.start + at * own, rim])
            columns = np.unique(np.concatenate([each.columns for each in pieces]))
            block = np.zeros((len(unknowns), len(columns)))
            for each in pieces:
                places = unknowns.searchsorted(each.unknowns), columns.searchsorted(each.columns)
                _add_at(block, *places, each.forces)
            half = inverse @ block[:own]
            block[own:] -= batch.coupling[at, :, : len(rim)].T @ half
            arriving[schedule.parents[front]].append(_Loads(rim, columns, block[own:]))
            if len(columns) < _SHARED * count:
                _add_at(total, columns, columns, half.T @ half)
            else:
                shared.append(np.zeros((own, count)))
                shared[-1][:, columns] = half
        if shared:
            half = np.concatenate(shared)
            total += half.T @ half
        return total

    def _by_front(self, loads: sparse.csr_array) -> dict[int, list[_Loads]]:
        slots = self._slots[loads.indices]
        fronts = self._schedule.front_of[slots // self._width]
        numbers = np.repeat(np.arange(loads.shape[0]), np.diff(loads.indptr))
        acting = np.flatnonzero(self._free[loads.indices] & (loads.data != 0))
        acting = acting[fronts[acting].argsort()]
        found: dict[int, list[_Loads]] = defaultdict(list)
        for mine in filter(len, np.split(acting, np.flatnonzero(np.diff(fronts[acting])) + 1)):
            unknowns, rows = np.unique(slots[mine], return_inverse=True)
            columns, places = np.unique(numbers[mine], return_inverse=True)
            forces = np.zeros((len(unknowns), len(columns)))
            np.add.at(forces, (rows, places), loads.data[mine])
            found[int(fronts[mine[0]])].append(_Loads(unknowns, columns, forces))
        return found
