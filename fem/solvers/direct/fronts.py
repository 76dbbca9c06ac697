"""The order of elimination: a node goes once all of its elements are in one cluster."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Ints, Mask
from verifem.fem.solvers.direct.merging import Merging

# A cluster's inner nodes wait until they are such a share of its rim, within these bounds.
_OWN_OVER_RIM, _OWN = 0.3, (6, 30)


@dataclass(frozen=True)
class Fronts:
    """Rows are fronts, each after its children, and columns are nodes.

    A front eliminates its `own` nodes, and passes what that leaves on its `rim` to its parent. A
    root's parent is -1. No child is as high as its parent.
    """

    own: sparse.csr_array
    rim: sparse.csr_array
    parents: Ints
    heights: Ints


def _members(groups: Ints) -> sparse.csr_array:
    return sparse.csr_array((np.ones(len(groups), np.int32), (groups, np.arange(len(groups)))))


def _only(table: sparse.csr_array, kept: Mask) -> sparse.csr_array:
    starts = np.r_[0, np.cumsum(kept)][table.indptr]
    return sparse.csr_array(
        (np.ones(starts[-1], np.int32), table.indices[kept], starts), table.shape
    )


def fronts_of(cells: Ints, nodes: int, merging: Merging) -> Fronts:
    starts = np.arange(0, cells.size + 1, cells.shape[1])
    rims = sparse.csr_array(
        (np.ones(cells.size, np.int32), cells.flatten(), starts), (len(cells), nodes)
    )
    rims.sum_duplicates()
    owners, made = np.full(nodes, -1), []
    parents, heights = np.full(nodes, -1), np.zeros(nodes, dtype=np.intp)
    # Inner nodes and finished fronts that still wait for a front, and the cluster of each.
    inner, inner_in, orphans, orphans_in = np.empty((4, 0), dtype=np.intp)
    count = 0
    while True:
        is_inner = np.bincount(rims.indices)[rims.indices] == 1
        rows = np.repeat(np.arange(rims.shape[0]), np.diff(rims.indptr))
        inner, inner_in = np.r_[inner, rims.indices[is_inner]], np.r_[inner_in, rows[is_inner]]
        rims = _only(rims, ~is_inner)
        waiting, sizes = np.bincount(inner_in, minlength=rims.shape[0]), np.diff(rims.indptr)
        is_ripe = waiting >= np.where(sizes, np.clip(_OWN_OVER_RIM * sizes, *_OWN), 1)
        ripe, numbers = np.flatnonzero(is_ripe), count + np.cumsum(is_ripe) - 1
        count += len(ripe)
        made.append(rims[ripe])

        taken, adopted = is_ripe[inner_in], is_ripe[orphans_in]
        owners[inner[taken]] = numbers[inner_in[taken]]
        children = orphans[adopted]
        parents[children] = numbers[orphans_in[adopted]]
        np.maximum.at(heights, parents[children], heights[children] + 1)
        if not rims.nnz:
            break
        merged = merging(rims)
        inner, inner_in = inner[~taken], merged[inner_in[~taken]]
        orphans = np.r_[orphans[~adopted], numbers[ripe]]
        orphans_in = merged[np.r_[orphans_in[~adopted], ripe]]
        rims = _members(merged) @ rims
    used = np.flatnonzero(owners >= 0)
    own = sparse.csr_array((np.ones(len(used), np.int32), (owners[used], used)), (count, nodes))
    return Fronts(own, sparse.vstack(made, format="csr"), parents[:count], heights[:count])
