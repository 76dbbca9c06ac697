"""Two ways to merge clusters of elements, round after round, until each body is one."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints, Mask

# Given the nodes on each cluster's rim, it gives each cluster's number in the next round.
Merging = Callable[[sparse.csr_array], Ints]

_KEEN = 0.7  # The share of clusters that may merge in a round. The others wait for a better mate.
_UNDIVIDED = 6  # Elements.


def _cheapest(count: int, first: Ints, second: Ints, ranks: Ints) -> Ints:
    """For each cluster, the lowest rank among its pairs."""
    lowest = np.full(count, np.iinfo(ranks.dtype).max)
    np.minimum.at(lowest, first, ranks)
    np.minimum.at(lowest, second, ranks)
    return lowest


def in_pairs(rims: sparse.csr_array) -> Ints:
    """The pairs that shorten their rims most go first.

    That fills about as little as minimum degree does, however steeply a mesh is graded.
    """
    count, sizes = rims.shape[0], np.diff(rims.indptr).astype(np.int64)
    shared = (rims @ rims.T).tocoo()
    wanted = shared.row < shared.col
    if (along_sides := wanted & (shared.data > 1)).any():
        wanted = along_sides
    first, second, common = shared.row[wanted], shared.col[wanted], shared.data[wanted]
    one, other = sizes[first], sizes[second]
    growth = (one + other - 2 * common) ** 2 - one**2 - other**2
    # Ties are broken at random, or a regular mesh would settle one pair at a time.
    ranks = growth * len(growth) + np.random.default_rng(0).permutation(len(growth))
    lowest = _cheapest(count, first, second, ranks)
    is_open = ranks <= np.quantile(lowest[lowest <= ranks.max()], _KEEN, method="higher")
    leaders, is_taken = np.arange(count), np.zeros(count, dtype=bool)
    while is_open.any():
        first, second, ranks = first[is_open], second[is_open], ranks[is_open]
        lowest = _cheapest(count, first, second, ranks)
        mutual = (lowest[first] == ranks) & (lowest[second] == ranks)
        leaders[second[mutual]] = first[mutual]
        is_taken[first[mutual]] = is_taken[second[mutual]] = True
        is_open = ~(is_taken[first] | is_taken[second])
    return np.asarray((np.cumsum(leaders == np.arange(count)) - 1)[leaders])


def _bisect(cells: Ints, centres: Floats) -> Mask:
    """Halve the elements across whichever axis leaves the fewest nodes on both sides."""
    sides = []
    for along in centres.T:
        middle = np.median(along)
        sides += [s for s in (along < middle, along <= middle) if 0.25 <= s.mean() <= 0.75][:1]
    halves = np.arange(len(cells)) < len(cells) // 2
    cuts = [np.isin(cells[s], cells[~s], kind="table").sum() for s in sides]
    return np.asarray(sides[np.argmin(cuts)] if sides else halves)


def _paths(cells: Ints, centres: Floats, bit: int = 2**60) -> Ints:
    """For each element, the side that it takes at each bisection, as bits from the highest."""
    paths = np.zeros(len(cells), dtype=np.int64)
    if len(cells) > _UNDIVIDED:
        side = _bisect(cells, centres)
        paths[side] = _paths(cells[side], centres[side], bit // 2)
        paths[~side] = _paths(cells[~side], centres[~side], bit // 2) + bit
    return paths


def by_dissection(cells: Ints, points: Floats) -> Merging:
    """Nested dissection, in reverse. It suits prisms, whose layers give short, flat cuts."""
    paths = _paths(cells, points[cells].mean(axis=1).round(9))
    lowest = int((paths & -paths)[paths > 0].min(initial=2**60))

    def merge(_: sparse.csr_array) -> Ints:
        nonlocal paths, lowest
        paths, merged = np.unique(paths // lowest, return_inverse=True)
        lowest = 2
        return np.asarray(merged)

    return merge
