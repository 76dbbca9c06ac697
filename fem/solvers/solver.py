"""What a body asks of its solver."""

from typing import Protocol

from scipy import sparse

from verifem.analytic.arrays import Floats


class Solver(Protocol):
    """Vectors cover every unknown. A held one does not move, whatever force acts on it."""

    def solve(self, forces: Floats) -> Floats: ...

    def flexibility(self, loads: sparse.csr_array) -> Floats: ...
