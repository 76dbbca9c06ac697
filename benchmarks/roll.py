"""Time the clock pair's roll on the study's mesh, against CalculiX, then on a far finer one.

Both are in plane strain: CalculiX models a plane as a layer of solids, which is exact only then.
"""

import resource
import time
from dataclasses import replace

import calculix
import numpy as np
from deck import Piece
from threadpoolctl import threadpool_limits

import verifem
from verifem.analytic.components.gear_pair.pair import PINION, WHEEL
from verifem.cases.bundled import studies
from verifem.cases.kinds.gear_pair.case import GearPairCase
from verifem.fem.contact.parts import Contact, Interface
from verifem.fem.models.gear_pair.model import GearModel, Stance
from verifem.fem.models.gear_pair.roll import POSITIONS, roll, roll_sizes

TARGET = 200
FINER = 0.24  # The size factor that gives twelve times the unknowns.
MOST_GIGABYTES = 5.8  # On that mesh: half of what the first release took.
PENALTY = 1e8  # At 300 MPa, the flanks sink in by 0.1 % of the gears' approach.


def in_calculix(contact: Contact) -> calculix.Results:
    """The wheel's bore is turned as far as our solve turned it. Only pair 0 may touch."""
    pinion, wheel = contact.parts
    pieces = [Piece(pinion.part), Piece(replace(wheel.part, freedoms=()), turn=wheel.motions[0])]
    flanks = Interface((PINION, "flank 0"), (WHEEL, "flank 0"))
    return calculix.solve(pieces, ["FORC"], [flanks], PENALTY, cores=None)


def timed_roll(scale: float) -> tuple[float, float, Stance]:
    """A position's seconds, meshing included; the gigabytes; a smooth solve at the pitch point."""
    case = verifem.load(studies()["clock"] / "main-gears.toml")
    assert isinstance(case, GearPairCase)
    steel = replace(case.drive.materials[0], plane="strain")
    drive, mesh = replace(case.drive, materials=(steel, steel)), case.mesh
    sizes = roll_sizes(drive, mesh.contact_size, mesh.first_layer, mesh.tooth_size)
    with threadpool_limits(1):
        start = time.perf_counter()
        model = GearModel(drive, sizes, scale=scale)
        built = time.perf_counter() - start
        positions = np.linspace(*drive.pair.cycle, POSITIONS)
        count = sum(1 for _ in roll(model, positions, drive.friction))
        total = time.perf_counter() - start
        pitch = model.solve(0.0, 0.0)
    gigabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    print(f"Mesh: {model.unknowns:,} unknowns; meshed, assembled and factorised in {built:.1f} s")
    print(f"Verifem: {count} positions with friction in {total:.1f} s and {gigabytes:.2f} GB")
    return total / count, gigabytes, pitch


def main() -> int:
    calculix.require()
    each, _, pitch = timed_roll(1)
    theirs = in_calculix(pitch.contact)
    seconds, torque = theirs.seconds, theirs.torque(PINION)
    gap = torque / pitch.reading.output_torque - 1
    print(f"CalculiX: one frictionless position in {seconds:.1f} s")
    print(f"Its torque for the same rotation differs by {100 * gap:+.2f} %")
    print(f"A position takes {each:.3f} s: {seconds / each:.0f} times faster (target {TARGET})")
    finer, gigabytes, _ = timed_roll(FINER)
    print(f"That is {finer / each:.1f} times as long (target for the memory {MOST_GIGABYTES} GB)")
    return 0 if seconds / each >= TARGET and abs(gap) < 0.01 and gigabytes <= MOST_GIGABYTES else 1


if __name__ == "__main__":
    raise SystemExit(main())
