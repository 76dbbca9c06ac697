"""A misaligned helical pair: one position against CalculiX on the same mesh, then a whole verdict.

CalculiX gets the misalignment in the pinion's nodes, and finds the contact by itself, without
friction. Its bores are turned against each other, and our torque is then the one that it finds.
"""

import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace

import calculix
import numpy as np
from deck import Piece
from threadpoolctl import threadpool_limits

import verifem
from verifem.analytic.arrays import Floats, Ints, cross, rotated
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import MEMBERS, NAMES, PINION, WHEEL, Member
from verifem.cases.bundled import studies
from verifem.fem.body import Body
from verifem.fem.contact.parts import Interface, Part
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.elements.twisted import level_matrices, level_shapes
from verifem.fem.models.solid_gears.gears import SolidGears
from verifem.fem.models.solid_gears.lines import Lines
from verifem.fem.models.solid_gears.model import SolidPair
from verifem.fem.models.solid_gears.roll import Roll
from verifem.meshes.shapes.gear_pair import on_tooth
from verifem.meshes.shapes.solid_gears import FINE_TEETH
from verifem.meshes.sizing import Refinement
from verifem.meshes.twisted import TwistedMesh

CASE = studies()["gearbox"] / "2-misaligned.toml"
# CalculiX is slow on many layers, so the pair is narrow. It is loaded as hardened gears are: a
# contact far narrower than an element would give CalculiX a ripple of load from node to node.
PAIR = {
    "kind": "gear-pair",
    "module": "4 mm",
    "helix_angle": "18 deg",
    "face_width": "26 mm",
    "torque": "1000 N m",
    "friction": 0.05,
    "misalignment": "40 µm",
    "material": {"youngs_modulus": "206 GPa", "poissons_ratio": 0.3},
    "pinion": {"teeth": 23},
    "wheel": {"teeth": 37},
}
FASTER, ROOT_GAP, LOAD_GAP, SECONDS, GIGABYTES = 50, 0.03, 0.05, 180, 3
SCALE = 1 / 1.5  # The second of the three meshes.
# A tip's edge presses with 5000 MPa, and then sinks in by a 300th of the gears' approach.
PENALTY = 2e7
# CalculiX needs elements within each contact. In mm: on the flanks, and at their edges.
ON_FLANKS, AT_EDGES = 0.3, 0.08


@dataclass(frozen=True, eq=False)
class _Gear(TwistedMesh):
    """It also has the boundary "flanks", and "layer n" of those."""

    def nodes(self, name: str) -> Ints:
        if not name.startswith(("flanks", "layer")):
            return super().nodes(name)
        flanks = self.section.nodes(*(f"flank {tooth}" for tooth in FINE_TEETH))
        levels = range(len(self.levels)) if name == "flanks" else [2 * int(name.split()[1])]
        return self.on_levels(flanks, np.array(levels)).ravel()


class _Unsolved(SolidElasticity):
    """The deck needs no stiffness."""

    def _assemble(self) -> None: ...

    def solver(self, held: object) -> None: ...


def contacts(drive: GearDrive, position: float) -> list[list[Refinement]]:
    """By gear: small elements wherever the lines of contact may touch."""
    pair = drive.pair
    lines = Lines.at(drive, position, np.linspace(-0.5, 0.5, 200) * drive.face_width)
    lines = lines.only(lines.gaps < drive.expected_deflection)
    is_edge = lines.overruns > -ON_FLANKS

    def of(member: Member) -> list[Refinement]:
        gear, places = pair.gears[member], zip(lines.numbers, lines.rolls[member], strict=True)
        points = np.array(
            [on_tooth(gear, pair.tooth(member, n), gear.point_at(roll)) for n, roll in places]
        )
        return [
            Refinement(points, ON_FLANKS / SCALE, ON_FLANKS),
            Refinement(points[is_edge], AT_EDGES / SCALE, AT_EDGES),
        ]

    return [of(member) for member in MEMBERS]


def in_calculix(model: SolidPair, drive: GearDrive, position: float) -> calculix.Results:
    pair, pieces = drive.pair, []
    for member, own in zip(MEMBERS, model.gears.bodies, strict=True):
        # An anticlockwise turn takes a gear's loaded flanks away from its mate's.
        opens = (member == PINION) / pair.gears[member].base_radius
        twist = own.section.twist + opens * drive.modifications.misalignment / drive.face_width
        mesh = _Gear(own.mesh, model.levels, twist)
        body = Body(_Unsolved(mesh, drive.materials[member]), {"bore": "xyz"})
        # It starts where the flanks just touch at one end.
        angle = pair.angle(member, position) + opens * float(drive.tilt_gap(0.0))
        turn = -opens * model.press(drive, position).approach
        pieces.append(Piece(Part(body, angle, pair.centre(member)), turn=turn))
    layers = range(len(model.levels) // 2)
    flanks = [Interface((PINION, f"layer {n}"), (WHEEL, "flanks")) for n in layers]
    return calculix.solve(pieces, ["DISP", "FORC", "STRESS"], flanks, PENALTY)


def their_torque(results: calculix.Results) -> float:
    part = results.pieces[PINION].part
    return abs(float(cross(part.points[:, :2] - part.origin, results.reactions(PINION)).sum()))


def their_root_stress(results: calculix.Results, member: int, clear: Floats) -> float:
    """`clear` is our own stress by pair and level, which is zero at an end's corner."""
    mesh, stress = results.pieces[member].part.body.mesh, results.stress(member).largest_principal
    teeth = FINE_TEETH if member == PINION else FINE_TEETH[::-1]
    nodes = [mesh.nodes(f"fillet {tooth}").reshape(len(mesh.levels), -1) for tooth in teeth]
    return float(np.max([stress[each].max(axis=1) for each in nodes], where=clear > 0, initial=0))


def their_nodal_loads(model: SolidPair, results: calculix.Results) -> Floats:
    """The contact forces on the wheel's nodes, by level. CalculiX prints none.

    They are the torque that each level's nodes pass on, less what the bore holds there.
    """
    body, part = model.gears.bodies[WHEEL], results.pieces[WHEEL].part
    count, turn = len(model.levels), body.rigid_motions[:, 3]
    angles = part.angle + body.section.twist * model.levels
    moved = zip(results.movement(WHEEL).reshape(count, -1, 3), angles, strict=True)
    own = np.array([rotated(level, -angle).ravel() for level, angle in moved])
    terms = zip(body.matrices, level_matrices(model.levels), strict=True)
    passed = sum(along @ own @ (section.T @ turn) for section, along in terms)
    held = cross(part.points[:, :2] - part.origin, results.reactions(WHEEL))
    return -(passed - held.reshape(count, -1).sum(axis=1)) / body.gear.base_radius


def by_layer(levels: Floats, nodal: Floats) -> Floats:
    """The mean in each layer, of the smooth load that has these nodal forces."""
    loads = np.linalg.solve(level_matrices(levels)[0], nodal)
    return np.abs(loads[:-1:2] + 4 * loads[1::2] + loads[2::2]) / 6


def compare_loads(model: SolidPair, loads: Floats, theirs: calculix.Results) -> float:
    """The widest gap of a layer. CalculiX's contact points are shown too, but are not judged.

    They can ripple within an element, where no node feels it.
    """
    levels, slant = model.levels, np.cos(model.gears.drive.pair.base_helix_angle)
    own = by_layer(levels, loads.sum(axis=0) * model.widths @ level_shapes(levels, model.across))
    other = by_layer(levels, their_nodal_loads(model, theirs))
    points = [np.hypot(*theirs.contact_forces(n)) for n in range(len(own))]
    points = slant * np.array(points) / np.diff(levels[::2])
    print("Load across the face, N/mm: ours; CalculiX's on its nodes, and at its contact points")
    for layer, (first, *both) in enumerate(zip(own, other, points, strict=True)):
        against = "; ".join(f"{each:.0f} ({first / each - 1:+.1%})" for each in both)
        print(f"  layer {layer}: {first:.0f}; {against}")
    return float(np.abs(own / other - 1).max())


def compare(drive: GearDrive) -> bool:
    position, smooth = sum(drive.pair.path) / 2, replace(drive, friction=0.0)
    with threadpool_limits(1):
        start = time.process_time()
        model = SolidPair(SolidGears(drive, SCALE, spots=contacts(drive, position)))
        count = len(Roll(model, drive).readings)
        total = time.process_time() - start
    print(f"Verifem: {model.unknowns:,} unknowns, set-up and {count} positions in {total:.1f} s")
    theirs = in_calculix(model, smooth, position)
    faster, torque = theirs.seconds * count / total, their_torque(theirs)
    print(f"CalculiX: one frictionless position in {theirs.seconds:.0f} s")
    print(f"A position takes {total / count:.3f} s: {faster:.0f} times faster (target {FASTER})")
    print(f"Its torque for the same rotation differs by {torque / drive.torque - 1:+.1%}")

    (ours,) = model.read(replace(smooth, torque=torque), [position])
    kept, gaps = np.isin(ours.numbers, FINE_TEETH), []
    for member in MEMBERS:
        own, other = (
            ours.roots[member].max(),
            their_root_stress(theirs, member, ours.roots[member, kept]),
        )
        gaps.append(own / other - 1)
        print(f"The {NAMES[member]}'s root: {own:.1f} MPa against {other:.1f} ({gaps[-1]:+.1%})")
    apart = compare_loads(model, ours.loads, theirs)
    print(f"No layer's load differs by over {apart:.1%} of itself (target {LOAD_GAP:.0%})")
    is_near = np.abs(gaps).max() <= ROOT_GAP and apart <= LOAD_GAP
    return bool(is_near and faster >= FASTER)


def whole_verdict() -> bool:
    """It must be the first child process, for its memory to show."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        command = [sys.executable, "-m", "verifem", "run", CASE, "--no-cache"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        seconds = time.perf_counter() - start
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    gigabytes, cpu = used.ru_maxrss / 2**20, used.ru_utime + used.ru_stime
    print(f"The whole verdict: {seconds:.0f} s, {cpu:.0f} s of CPU, {gigabytes:.2f} GB")
    return seconds <= SECONDS and gigabytes <= GIGABYTES


def main() -> int:
    calculix.require()
    return 0 if all([whole_verdict(), compare(verifem.build(PAIR).drive)]) else 1


if __name__ == "__main__":
    raise SystemExit(main())
