"""The arithmetic of the factor: each batch of fronts is assembled, and loses its own unknowns."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpotrf, dtrtri

from verifem.analytic.arrays import Floats, Ints, Mask
from verifem.fem.checks import SolveError
from verifem.fem.elements.assembly import unknowns_of
from verifem.fem.solvers.direct.batches import Batch, Schedule

_STRIP = 128  # Rows of a symmetric matrix that are worked at a time, from the diagonal on.


@dataclass(frozen=True)
class Eliminated:
    """By front. With K = L Lᵀ on its own unknowns, these are L⁻¹, and L⁻¹ K towards the rim."""

    own: slice
    rims: Ints
    inverse: Floats
    coupling: Floats


@dataclass(frozen=True)
class _Update:
    """What the `chosen` fronts of a batch leave to their parents, which share another batch."""

    chosen: Ints
    parents: Ints
    places: Ints
    strips: list[Floats]

    def add_to(self, matrices: Floats) -> None:
        size = matrices.shape[1]
        rows = (self.parents[:, None] * size + self.places) * size
        for number, strip in enumerate(self.strips):
            start = number * _STRIP
            entries = rows[:, start : start + _STRIP, None] + self.places[:, None, start:]
            values = strip if len(strip) == len(entries) else strip[self.chosen]
            np.add.at(matrices.reshape(-1), entries.reshape(-1), values.reshape(-1))


def _own_rows(matrix: sparse.bsr_array, schedule: Schedule) -> Iterator[Floats]:
    """Each batch's matrices, with the upper triangle's rows of their own unknowns."""
    width, used = matrix.blocksize[0], np.flatnonzero(schedule.nodes >= 0)
    numbers = np.arange(len(matrix.indices)), schedule.slots[matrix.indices], matrix.indptr
    shape = len(schedule.slots), len(schedule.nodes)
    pattern = sparse.csr_array(numbers, shape)[schedule.nodes[used]]
    rows, columns = np.repeat(used, np.diff(pattern.indptr)), pattern.indices
    upper = (rows <= columns) & (columns < schedule.spare)
    rows, blocks = rows[upper], pattern.data[upper]
    places = schedule.places(schedule.front_of[rows], columns[upper])
    del numbers, pattern, columns, upper
    for batch in schedule.batches:
        count, size = len(batch.rims), batch.own + batch.rims.shape[1]
        mine = slice(*rows.searchsorted([batch.slots.start, batch.slots.stop]))
        front, row = np.divmod(rows[mine] - batch.slots.start, batch.own)
        matrices = np.zeros((count, size, width, size, width))
        matrices[front, row, :, places[mine]] = matrix.data[blocks[mine]]
        yield matrices.reshape(count, size * width, -1)


def _inverse_factors(matrices: Floats, least_pivots: Floats) -> Floats:
    """L⁻¹ of each, from its upper triangle."""
    inverses = matrices.copy()
    failed = any(
        dpotrf(each.T, lower=1, overwrite_a=1)[1] or dtrtri(each.T, lower=1, overwrite_c=1)[1]
        for each in inverses
    )
    if failed or (inverses.diagonal(axis1=1, axis2=2) ** 2 * least_pivots >= 1).any():
        raise SolveError("a body is not held against rigid motion, or is too slender to solve")
    return inverses.swapaxes(1, 2)


def _eliminate(batch: Batch, matrices: Floats, held: Mask, least_pivots: Floats) -> Eliminated:
    """Held unknowns are cut loose from all others, and so is the padding."""
    count, width = len(matrices), held.shape[1]
    own = batch.own * width
    front, fixed = np.nonzero(held[batch.slots].reshape(count, own))
    matrices[front, fixed] = matrices[front, :own, fixed] = 0
    matrices[front, fixed, fixed] = 1
    least = least_pivots[batch.slots].reshape(count, own)
    inverse = _inverse_factors(matrices[:, :own, :own], least)
    coupling = inverse @ matrices[:, :own, own:]
    front, fixed = np.nonzero(held[batch.rims].reshape(count, -1))
    coupling[front, :, fixed] = 0
    unknowns = slice(width * batch.slots.start, width * batch.slots.stop)
    return Eliminated(unknowns, unknowns_of(batch.rims, width), inverse, coupling)


def _left_on_rims(matrices: Floats, coupling: Floats) -> list[Floats]:
    own, strips = coupling.shape[1], []
    for at in range(0, coupling.shape[2], _STRIP):
        strip = coupling[:, :, at : at + _STRIP].swapaxes(1, 2) @ coupling[:, :, at:]
        before = matrices[:, own + at : own + at + _STRIP, own + at :]
        strips.append(np.subtract(before, strip, out=strip))
    return strips


def eliminate(
    matrix: sparse.bsr_array, held: Mask, schedule: Schedule, least_pivot: float
) -> Iterator[Eliminated]:
    """`least_pivot` is a share of the matrix's diagonal."""
    width = held.shape[1]
    held = held[schedule.nodes] | (schedule.nodes < 0)[:, None]
    least_pivots = least_pivot * matrix.diagonal().reshape(-1, width)[schedule.nodes] * ~held
    updates: dict[int, list[_Update]] = defaultdict(list)
    for number, matrices in enumerate(_own_rows(matrix, schedule)):
        batch = schedule.batches[number]
        while updates[number]:
            updates[number].pop().add_to(matrices)
        done = _eliminate(batch, matrices, held, least_pivots)
        strips, parents = _left_on_rims(matrices, done.coupling), schedule.parents[batch.fronts]
        places = schedule.places(parents[:, None], batch.rims) * (batch.rims < schedule.spare)
        places, above = unknowns_of(places, width), schedule.batch_of[parents]
        for target in set(above[parents >= 0].tolist()):
            chosen = np.flatnonzero((above == target) & (parents >= 0))
            within = parents[chosen] - schedule.batches[target].fronts.start
            updates[target].append(_Update(chosen, within, places[chosen], strips))
        yield done
