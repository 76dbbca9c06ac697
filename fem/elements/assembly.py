"""The element stiffness of isotropic elasticity, and the sum of elements' matrices."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Ints

_CHUNK = 15_000  # Pairs of nodes at a time, so that their matrices stay in the processor's cache.


def unknowns_of(nodes: Ints, width: int) -> Ints:
    """Unknown `width` n + i is component i of node n. They replace the nodes on the last axis."""
    return (width * nodes[..., None] + np.arange(width)).reshape(*nodes.shape[:-1], -1)


def chunks(cells: Ints) -> Iterator[slice]:
    step = _CHUNK // cells.shape[1] ** 2
    return (slice(start, start + step) for start in range(0, len(cells), step))


class Pattern:
    """The pairs of nodes that share an element."""

    def __init__(self, cells: Ints, count: int) -> None:
        self._cells, size = cells, cells.shape[1]
        starts = np.arange(0, cells.size + 1, size, dtype=np.int32)
        entries = np.ones(cells.size, dtype=bool), cells.ravel().astype(np.int32), starts
        incidence = sparse.csr_array(entries, (len(cells), count))
        # It is symmetric, and a change of format sorts its rows.
        pairs = (incidence.T.tocsr() @ incidence).tocsc()
        self._columns, self._starts = pairs.indices, pairs.indptr
        numbers = np.arange(pairs.nnz, dtype=np.int32), pairs.indices, pairs.indptr
        nodes = cells.astype(np.int32)
        rows, columns = nodes.repeat(size, axis=1).ravel(), np.tile(nodes, size).ravel()
        self._places = sparse.csr_array(numbers)[rows, columns].reshape(-1, size, size)

    def summed(self, blocks: Callable[[slice], Floats], width: int) -> sparse.bsr_array:
        """`blocks` gives some elements' matrices, by node and direction on either side."""
        data, size = np.zeros(len(self._columns) * width**2), self._cells.shape[1]
        for chunk in chunks(self._cells):
            firsts = self._places[chunk].ravel() * np.intp(width**2)
            by_entry = blocks(chunk).reshape(-1, size, width, size, width).transpose(2, 4, 0, 1, 3)
            for entry, values in enumerate(by_entry.reshape(width**2, -1)):
                np.add.at(data[entry:], firsts, values)
        return sparse.bsr_array((data.reshape(-1, width, width), self._columns, self._starts))


def scatter(blocks: Floats, numbers: Ints, size: int) -> sparse.csr_array:
    """The sum of matrices with one row and column for each of their `numbers`."""
    return Pattern(numbers, size).summed(blocks.__getitem__, 1).tocsr()


def block_diagonal(blocks: Floats) -> sparse.bsr_array:
    numbers = np.arange(len(blocks) + 1, dtype=np.int32)
    return sparse.bsr_array((np.ascontiguousarray(blocks), numbers[:-1], numbers))


def elastic_blocks(gradients: Floats, volumes: Floats, moduli: Floats) -> Floats:
    """K[a i, b j] = ∫ C[i j m n] ∂m Na ∂n Nb dV, for each element.

    `gradients` is indexed by element, quadrature point, shape function and direction. Two batched
    products are several times faster than assembling scikit-fem's vector form.
    """
    count, points, shapes, dimension = gradients.shape
    flat = gradients.reshape(count, points, -1)
    products = (flat * volumes[..., None]).transpose(0, 2, 1) @ flat
    by_pair = products.reshape(count, shapes, dimension, shapes, dimension).transpose(2, 4, 0, 1, 3)
    return np.asarray(np.tensordot(moduli, by_pair).transpose(2, 3, 0, 4, 1))


def stiffness_blocks(gradients: Floats, volumes: Floats, lame: float, shear: float) -> Floats:
    """Of an isotropic material: C[i j m n] = λ δim δjn + G (δjm δin + δij δmn)."""
    dimension = gradients.shape[-1]
    same = np.eye(dimension**2).reshape([dimension] * 4)
    moduli = lame * same + shear * (same.transpose(1, 0, 2, 3) + same.transpose(0, 2, 1, 3))
    return elastic_blocks(gradients, volumes, moduli)
