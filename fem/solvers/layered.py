"""A solver for a solid whose layers are all alike, under loads of a few shapes in the section.

Under such loads, the section deforms in only a few hundred ways. Those are found one batch at a
time from the residual of the whole mesh, until that is negligible. In terms of them, the solid is
a short chain of small dense blocks, which solves a thousand loads in a second.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import sparse
from scipy.linalg import cholesky, eigh, solve_triangular
from scipy.sparse.linalg import splu

from verifem.analytic.arrays import Floats, Mask
from verifem.fem.checks import SolveError

_SKETCH = 20  # Residuals that are tried in each band of wavelengths, in each round.
_BAND = 4.0  # The ratio of the wavelengths that share a preconditioner.
_MOST_ROUNDS = 25
_SUPERLU = {
    "permc_spec": "MMD_AT_PLUS_A",
    "diag_pivot_thresh": 0.0,
    "options": {"SymmetricMode": True},
}


def _inverse_factor(matrix: Floats) -> Floats:
    try:
        lower = cholesky(matrix, lower=True, check_finite=False)
    except np.linalg.LinAlgError as error:
        raise SolveError("a body is not held against rigid motion") from error
    return np.asarray(solve_triangular(lower, np.eye(len(lower)), lower=True, check_finite=False))


class Chain:
    """The Cholesky factor of Σ levels[t] ⊗ section[t], in which a level reaches two ahead."""

    def __init__(self, section: Sequence[Floats], levels: Sequence[Floats]) -> None:
        stack, weights, self._count = np.array(section), np.stack(levels, axis=-1), len(levels[0])

        def block(row: int, column: int) -> Floats:
            return np.tensordot(weights[row, column], stack, 1)

        # The middle of each layer goes first, since it reaches only that layer's two faces. Layers
        # of one height share that step, which halves the factor.
        middles: dict[float, tuple[Floats, list[Floats]]] = {}
        self._steps: list[tuple[int, Floats, dict[int, Floats]]] = []
        faces, corner = [], block(0, 0)
        for level in range(0, self._count - 1, 2):
            middle, ahead = level + 1, level + 2
            height = float(f"{weights[middle, middle, 0]:.10g}")
            if height not in middles:
                inverse = _inverse_factor(block(middle, middle))
                middles[height] = inverse, [inverse @ block(middle, n) for n in (level, ahead)]
            inverse, (back, on) = middles[height]
            self._steps.append((middle, inverse, {level: back, ahead: on}))
            inverse = _inverse_factor(corner - back.T @ back)
            link = inverse @ (block(level, ahead) - back.T @ on)
            faces.append((level, inverse, {ahead: link}))
            corner = block(ahead, ahead) - on.T @ on - link.T @ link
        self._steps += [*faces, (self._count - 1, _inverse_factor(corner), {})]

    def solve(self, values: Floats) -> Floats:
        """In place. The forces are by level, shape and load."""
        for level, inverse, links in self._steps:
            loaded = np.flatnonzero(values[level].any(axis=0))
            span = slice(loaded[0], loaded[-1] + 1) if len(loaded) else slice(0)
            values[level, :, span] = half = inverse @ values[level, :, span]
            for other, link in links.items():
                values[other, :, span] -= link.T @ half
        for level, inverse, links in reversed(self._steps):
            for other, link in links.items():
                values[level] -= link @ values[other]
            values[level] = inverse.T @ values[level]
        return values


class Shapes:
    """The ways in which a section deforms under `patterns`, which are columns of nodal forces.

    `section` and `levels` are the factors of the stiffness: plain, mixed both ways, and of the
    slopes along z. `probes` are typical loads, by level, pattern and probe. Their error in the
    energy norm ends under `tolerance`. `seeds` are columns that must be among the shapes.
    """

    def __init__(
        self,
        section: Sequence[sparse.csr_array],
        levels: Sequence[Floats],
        held: Mask,
        patterns: Floats,
        probes: Floats,
        seeds: Floats,
        tolerance: float,
    ) -> None:
        self._free = free = np.flatnonzero(~held)
        self._section = [each[free][:, free] for each in section]
        self._patterns = patterns[free]
        self._basis = np.empty((0, len(free)))
        self._reduced = [np.empty((0, 0))] * 4
        self._add(seeds[free].T)
        self._search(levels, probes, tolerance)
        self.basis = np.zeros((len(self._basis), len(held)))
        self.basis[:, free] = self._basis
        self._forces = self._basis @ self._patterns
        del self._section, self._basis

    def solver(self, levels: Sequence[Floats]) -> Callable[[Floats], Floats]:
        """From loads by level, pattern and load, to the amounts by level, shape and load."""
        chain = Chain(self._reduced, levels)
        return lambda loads: chain.solve(self._forces @ loads)

    def _add(self, rows: Floats) -> None:
        for _ in range(2):
            rows = rows / np.linalg.norm(rows, axis=1, keepdims=True)
            rows -= rows @ self._basis.T @ self._basis
            sizes, turn = np.linalg.eigh(rows @ rows.T)
            kept = sizes > 1e-11
            rows = (turn[:, kept] / np.sqrt(sizes[kept])).T @ rows
        self._basis = np.concatenate([self._basis, rows])
        columns = np.ascontiguousarray(rows.T)
        added = [self._basis @ (matrix @ columns) for matrix in self._section]
        old = len(self._reduced[0])
        self._reduced = [
            np.hstack([np.vstack([matrix, added[twin][:old].T]), column])
            for matrix, column, twin in zip(self._reduced, added, (0, 2, 1, 3), strict=True)
        ]

    def _search(self, levels: Sequence[Floats], probes: Floats, tolerance: float) -> None:
        """The residual is split into waves along z, each of which is nearly a plane problem."""
        squares, waves = eigh(levels[3], levels[0])
        squares[0] = squares[1] / _BAND**2
        bands = np.log(squares / squares[0]) / np.log(_BAND**2)
        bands = np.floor(bands + 1e-6).astype(int)
        plain, rising = self._section[0], self._section[3]
        factors = {
            band: splu((plain + squares[bands == band].min() * band_middle * rising).T, **_SUPERLU)
            for band, band_middle in ((n, _BAND * bool(n)) for n in np.unique(bands))
        }
        random = np.random.default_rng(0)
        for _ in range(_MOST_ROUNDS):
            forces = self._basis @ self._patterns @ probes
            amounts = Chain(self._reduced, levels).solve(forces.copy())
            allowed = tolerance**2 * (forces * amounts).sum()
            mixes = np.concatenate(
                [
                    np.tensordot(
                        waves[:, bands == band],
                        random.normal(size=((bands == band).sum(), probes.shape[2], _SKETCH)),
                        1,
                    )
                    for band in factors
                ],
                axis=2,
            )
            residual = self._patterns @ np.tensordot(probes, mixes, ((0, 2), (0, 1)))
            for matrix, weights in zip(self._section, levels, strict=True):
                mixed = np.tensordot(amounts, np.tensordot(weights.T, mixes, 1), ((0, 2), (0, 1)))
                residual -= matrix @ (self._basis.T @ mixed)
            error, found = 0.0, []
            for factor, part in zip(
                factors.values(), np.hsplit(residual, len(factors)), strict=True
            ):
                moved = factor.solve(part)
                energies, turn = np.linalg.eigh(part.T @ moved / _SKETCH)
                error += energies.sum()
                found.append((energies, (moved @ turn).T))
            if error <= allowed:
                return
            least = max(allowed / (2 * _SKETCH * len(factors)), error * 1e-4)
            self._add(np.concatenate([rows[energies > least] for energies, rows in found]))
        raise SolveError("the solver for a twisted solid did not converge")
