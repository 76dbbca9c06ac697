"""Time the NAFEMS LE10 plate on ten-node tetrahedra: against CalculiX and NGSolve, then larger.

A time runs from the finished mesh to the nodal stresses.
"""

import resource
import time

import calculix
import in_ngsolve
import numpy as np
from deck import Piece
from threadpoolctl import threadpool_limits

from verifem.fem.body import Body
from verifem.fem.contact.parts import Part
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.elements.solid_loads import area_shares, on_section
from verifem.meshes.sizing import Sizing
from verifem.meshes.solid import SolidMesh
from verifem.selfcheck.shapes import STEEL, SYMMETRY, elliptic_plan

FASTER, GROWTH = 6, 15
AIM = 2  # Against NGSolve. A miss is printed, and fails nothing.
D = 2000, 0, 300


def plate(size: float, layers: int) -> SolidMesh:
    return SolidMesh(elliptic_plan(Sizing(size)), np.linspace(-300, 300, 2 * layers + 1))


def solve(mesh: SolidMesh) -> tuple[float, Body, np.ndarray, np.ndarray]:
    """The seconds taken, the body, its loads, and the stress in y at each node."""
    waist = np.intersect1d(mesh.plane(0), mesh.nodes("outside")).tolist()
    supports = SYMMETRY | {"outside": "xy"} | dict.fromkeys(waist, "z")
    forces = on_section(mesh, 300, np.outer(area_shares(mesh.section), (0, 0, -1)))
    with threadpool_limits(1):
        start = time.perf_counter()
        body = Body(SolidElasticity(mesh, STEEL, tetrahedral=True), supports)
        stress = body.stress(body.displacement(forces)).yy
        seconds = time.perf_counter() - start
    at_d = stress[np.linalg.norm(mesh.points - D, axis=1).argmin()]
    gigabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    print(f"Verifem: {body.unknowns:,} unknowns in {seconds:.1f} s and {gigabytes:.1f} GB")
    print(f"  {at_d:.3f} MPa at D, where NAFEMS gives -5.38")
    return seconds, body, forces, stress


def main() -> int:
    calculix.require()
    mesh = plate(112, 8)
    seconds, body, forces, stress = solve(mesh)
    best = min(seconds, *(solve(mesh)[0] for _ in range(2)))
    with threadpool_limits(1):
        peer, at_d = min(in_ngsolve.solve(body, 300, 1, D) for _ in range(3))
    print(f"NGSolve: at best {peer:.1f} s, {peer / best:.2f} times our best (aim {AIM})")
    print(f"  {at_d:.3f} MPa at D")
    results = calculix.solve([Piece(Part(body), forces, tetrahedral=True)], ["STRESS"], cores=None)
    theirs, their_stress = results.seconds, results.stress(0).yy
    gap = np.abs(stress - their_stress).max() / np.abs(their_stress).max()
    print(f"CalculiX: {theirs:.1f} s, {theirs / seconds:.1f} times as long (target {FASTER})")
    print(f"  At any node, the stresses in y differ by at most {100 * gap:.2f} % of their peak")
    large = solve(plate(49, 16))[0]
    print(f"  That is {large / seconds:.1f} times as long (target at most {GROWTH})")
    return 0 if theirs / seconds >= FASTER and gap < 0.01 and large / seconds <= GROWTH else 1


if __name__ == "__main__":
    raise SystemExit(main())
