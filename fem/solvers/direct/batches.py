"""Fronts of one height and of like size are padded alike, so that NumPy treats them in one call."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from verifem.analytic.arrays import Floats, Ints
from verifem.fem.solvers.direct.fronts import Fronts

_LIKE = 1.35  # The most by which the sizes in one batch differ.
_MOST_ENTRIES = 300_000  # Of a batch's matrices, so that they stay in the processor's cache.


def _counted(firsts: Ints, counts: Ints) -> Ints:
    """So many whole numbers from each first one."""
    return np.asarray(
        np.arange(counts.sum()) + np.repeat(firsts + counts - counts.cumsum(), counts)
    )


@dataclass(frozen=True)
class Batch:
    """Its `fronts` own equal runs of its `slots`. Their `rims` are slots too."""

    fronts: slice
    slots: slice
    own: int
    rims: Ints

    @property
    def entries(self) -> int:
        """Of the factor, by pairs of nodes."""
        return self.own * (self.own * len(self.rims) + self.rims.size)


def _runs(kinds: Floats, sizes: Ints) -> Iterator[slice]:
    """Of fronts that are sorted by their kinds."""
    cuts = [0, *np.flatnonzero(np.diff(kinds).any(axis=0)) + 1, kinds.shape[1]]
    for start, end in pairwise(cuts):
        most = max(1, _MOST_ENTRIES // int(sizes[:, start:end].max(axis=1).sum()) ** 2)
        yield from (slice(at, min(at + most, end)) for at in range(start, end, most))


class Schedule:
    """Fronts are numbered in the order of their batches, and nodes get slots in that order.

    A slot with no node is padding. The last one pads the rims, and takes the nodes of no element.
    """

    def __init__(self, fronts: Fronts, width: int) -> None:
        sizes = np.diff([fronts.own.indptr, fronts.rim.indptr])
        kinds = np.r_[np.log(sizes + 8) // np.log(_LIKE), [fronts.heights]]
        order = np.lexsort(kinds)
        own, rim, (owned, rimmed) = fronts.own[order], fronts.rim[order], sizes[:, order]
        self.parents = np.r_[order.argsort(), -1][fronts.parents[order]]
        runs = list(_runs(kinds[:, order], width * sizes[:, order]))
        self.batch_of = np.repeat(np.arange(len(runs)), [run.stop - run.start for run in runs])
        self._padded = np.maximum.reduceat(owned, [run.start for run in runs])[self.batch_of]
        self._firsts = np.r_[0, np.cumsum(self._padded)]
        self.spare = int(self._firsts[-1])
        self.slots, self.nodes = np.full(own.shape[1], self.spare), np.full(self.spare + 1, -1)
        self.slots[own.indices] = _counted(self._firsts[:-1], owned)
        self.nodes[self.slots[own.indices]] = own.indices
        self.front_of = np.repeat(np.arange(len(order) + 1), np.r_[self._padded, 1])

        rows = np.repeat(np.arange(len(order)), rimmed)
        self._keys, self._starts = np.sort(rows * self.spare + self.slots[rim.indices]), rim.indptr
        self.batches = [self._batch(run, rimmed[run, None]) for run in runs]

    def _batch(self, run: slice, counts: Ints) -> Batch:
        rims = np.full((len(counts), counts.max()), self.spare)
        keys = self._keys[self._starts[run.start] : self._starts[run.stop]]
        rims[np.arange(counts.max()) < counts] = keys % self.spare
        slots = slice(int(self._firsts[run.start]), int(self._firsts[run.stop]))
        return Batch(run, slots, int(self._padded[run.start]), rims)

    def with_ancestors(self, fronts: Iterable[int]) -> list[int]:
        """In order."""
        reached = {-1}
        for front in fronts:
            while front not in reached:
                reached.add(front)
                front = int(self.parents[front])
        return sorted(reached)[1:]

    def places(self, fronts: Ints, slots: Ints) -> Ints:
        """Where slots lie in the matrices of fronts: own ones first, then the rim."""
        on_rim = np.searchsorted(self._keys, fronts * self.spare + slots) - self._starts[fronts]
        own = slots - self._firsts[fronts]
        padded = self._padded[fronts]
        return np.asarray(np.where(own < padded, own, padded + on_rim))
