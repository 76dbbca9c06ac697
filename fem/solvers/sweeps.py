"""Gauss-Seidel sweeps, node by node, each at half the cost of a product with the matrix.

The nodes are coloured so that no two of one colour are coupled. A colour then moves all at once.
"""

from collections.abc import Sequence

import numpy as np
from pyamg.graph import vertex_coloring
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints, Mask
from verifem.fem.elements.assembly import block_diagonal, unknowns_of


class Sweep:
    """One triangle of a matrix.

    For each colour in turn: its unknowns, the inverse of its diagonal, and its coupling to those
    before it.
    """

    def __init__(self, colours: Sequence[tuple[Ints, sparse.bsr_array, sparse.bsr_array]]) -> None:
        self._colours = colours

    def solve(self, forces: Floats) -> Floats:
        movement = np.zeros(len(forces))
        for own, inverse, coupling in self._colours:
            movement[own] = inverse @ (forces[own] - coupling @ movement)
        return movement

    def coupled(self, movement: Floats) -> Floats:
        """The product with the triangle, less its diagonal."""
        forces = np.empty(len(movement))
        for own, _, coupling in self._colours:
            forces[own] = coupling @ movement
        return forces


def _some_of(matrix: sparse.bsr_array, rows: sparse.csr_array, kept: Mask) -> sparse.bsr_array:
    """`rows` holds the numbers of the matrix's blocks."""
    places = np.flatnonzero(kept)
    starts = places.searchsorted(rows.indptr).astype(np.int32)
    entries = matrix.data.take(rows.data[places], axis=0), rows.indices[places], starts
    return sparse.bsr_array(entries, (rows.shape[0] * matrix.blocksize[0], matrix.shape[1]))


def sweeps_of(matrix: sparse.bsr_array) -> tuple[Sweep, Sweep]:
    """Forward and backward."""
    columns, starts = (each.astype(np.int32) for each in (matrix.indices, matrix.indptr))
    graph = sparse.csr_array((np.arange(len(columns), dtype=np.int32), columns, starts))
    colours = vertex_coloring(graph, "MIS")
    forward, backward = [], []
    for colour in range(colours.max() + 1):
        nodes = np.flatnonzero(colours == colour)
        own, rows = unknowns_of(nodes, matrix.blocksize[0]), graph[nodes]
        others = colours[rows.indices]
        inverse = block_diagonal(np.linalg.inv(matrix.data[rows.data[others == colour]]))
        forward.append((own, inverse, _some_of(matrix, rows, others < colour)))
        backward.append((own, inverse, _some_of(matrix, rows, others > colour)))
    return Sweep(forward), Sweep(backward[::-1])
