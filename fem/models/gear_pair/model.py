"""Two gears on rigid shafts: a torque on the driver's bore, and the other bore held in position."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from verifem.analytic.arrays import Floats, Ints, left_of, length, moment_of
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import MEMBERS, PINION, WHEEL, Member, mate
from verifem.fem.body import Body, side_by_side
from verifem.fem.checks import check_balance
from verifem.fem.contact.parts import Contact, Freedom, Interface, Part
from verifem.fem.contact.patch import Patch
from verifem.fem.contact.solver import solve_contact
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.models.gear_pair.measures import held_torque, root_peak
from verifem.meshes.shapes.gear_pair import GearSizes, mesh_gear, on_tooth
from verifem.meshes.sizing import Refinement


@dataclass(frozen=True)
class Spot:
    """Small elements where a pair touches, when pair 0 is at `position`."""

    position: float
    number: int
    size: float
    radius: float


@dataclass(frozen=True)
class Touch:
    """A loaded pair of teeth, at its own position on the line of action, as the pinion feels it."""

    position: float
    patch: Patch
    von_mises: float


@dataclass(frozen=True)
class Turning:
    """What the shafts show of one position. The approach is along the line of action."""

    approach: float
    input_torque: float
    output_torque: float


@dataclass(frozen=True)
class Reading(Turning):
    """What is kept of one position, with its stresses."""

    position: float
    touches: Mapping[int, Touch]
    root_stress: tuple[float, float]

    def force(self, number: int) -> float:
        return self.touches[number].patch.normal_force if number in self.touches else 0.0

    @property
    def normal_force(self) -> float:
        return sum(self.force(number) for number in self.touches)


@dataclass(frozen=True)
class Stance:
    turning: Turning
    contact: Contact
    read: Callable[[], Reading]

    @cached_property
    def reading(self) -> Reading:
        """Many positions need no stresses."""
        return self.read()


def _from_the_other_side(patch: Patch) -> Patch:
    """The two outlines run opposite ways, so shear and slip keep their signs."""
    turned = vars(replace(patch, normals=-patch.normals, distance=-patch.distance))
    return Patch(**{name: values[::-1] for name, values in turned.items()})


def _within(points: Floats, centre: Floats, radius: float) -> Ints:
    level = np.flatnonzero(np.abs(points[:, 1] - centre[1]) <= radius)
    return level[length(points[level] - centre) <= radius]


def _relief(drive: GearDrive, position: float) -> Callable[[Floats], Floats] | None:
    """Even over one contact, so that the kink where a relief begins adds no peak of its own."""
    gap = drive.added_gap(position)
    return (lambda points: np.full(len(points), gap)) if gap else None


class GearModel:
    def __init__(
        self, drive: GearDrive, sizes: GearSizes, spots: Sequence[Spot] = (), scale: float = 1.0
    ) -> None:
        self.drive = drive
        self.sizes = sizes
        pair = drive.pair
        # The pressure is found at the slave's nodes. On a stiff slave it would ripple from node
        # to node wherever a soft master has fewer, since neither body would give way to that.
        self._slave = min(MEMBERS, key=lambda member: drive.materials[member].youngs_modulus)

        def refinement(member: Member, spot: Spot) -> Refinement:
            at = spot.position + spot.number * pair.base_pitch
            point = pair.to_own(member, at, pair.contact_point(at))
            centre = on_tooth(pair.gears[member], pair.tooth(member, spot.number), point[None])
            return Refinement(centre, spot.size, spot.radius)

        def make(member: Member) -> Body:
            teeth = [pair.tooth(member, number) for number in pair.working_pairs]
            refinements = [refinement(member, spot) for spot in spots]
            mesh = mesh_gear(pair.gears[member], teeth, sizes, refinements, scale)
            return Body(
                PlaneElasticity(mesh, drive.materials[member], drive.face_width), {"bore": "xy"}
            )

        self.bodies = side_by_side(make, MEMBERS)

    @property
    def unknowns(self) -> int:
        return sum(body.unknowns for body in self.bodies)

    def solve(
        self,
        position: float,
        friction: float,
        before: Sequence[Floats] | None = None,
        *,
        only: Collection[int] | None = None,
        share: float = 1.0,
    ) -> Stance:
        """Without the node positions `before` this step, the flanks slide steadily.

        `only` lets no other pairs touch, and `share` scales the torque.
        """
        drive, pair = self.drive, self.drive.pair
        torque = Freedom("turn", -share * drive.torque)
        parts = [
            Part(
                self.bodies[member],
                pair.angle(member, position),
                pair.centre(member),
                (torque,) if member == pair.driver else (),
            )
            for member in MEMBERS
        ]
        numbers = [n for n in pair.working_pairs if self._faces(position, n)]
        numbers = [n for n in numbers if only is None or n in only]
        slave, master = self._slave, mate(self._slave)
        interfaces = [
            Interface(
                (slave, f"side {pair.tooth(slave, number)}"),
                (master, f"side {pair.tooth(master, number)}"),
                friction,
                _relief(drive, position + number * pair.base_pitch),
            )
            for number in numbers
        ]
        if before is None:
            before = [self._far_back(member, parts[member]) for member in MEMBERS]
        contact = solve_contact(parts, interfaces, 0.6 * share * drive.expected_deflection, before)
        turning = self._turning(contact, share)
        return Stance(turning, contact, partial(self._read, position, numbers, contact, turning))

    def _faces(self, position: float, number: int) -> bool:
        pair = self.drive.pair
        at, margin = position + number * pair.base_pitch, 0.4 * pair.base_pitch
        return pair.path[0] - margin < at < pair.path[1] + margin

    def _far_back(self, member: Member, part: Part) -> Floats:
        pair = self.drive.pair
        turn = -pair.sense(member) * 100 * pair.base_pitch / pair.gears[member].base_radius
        return part.points - turn * left_of(part.points - part.origin)

    def _turning(self, contact: Contact, share: float) -> Turning:
        pair, applied = self.drive.pair, share * self.drive.torque
        torques = [moment_of(each.part.body.mesh.points, each.forces) for each in contact.parts]
        check_balance("tooth forces and the torque", torques[pair.driver] - applied, applied)
        driver = contact.parts[pair.driver]
        approach = -driver.motions[0] * pair.gears[pair.driver].base_radius
        return Turning(float(approach), held_torque(driver), float(torques[pair.driven]))

    def _read(
        self, position: float, numbers: list[int], contact: Contact, turning: Turning
    ) -> Reading:
        pair = self.drive.pair
        touches = {}
        for number, patch in zip(numbers, contact.patches, strict=True):
            if patch.normal_force > 0:
                at = position + number * pair.base_pitch
                radius = 2 * float(length(patch.points[patch.pressure > 0] - patch.centre).max())
                radius += self.sizes.flank
                near = (
                    x.stress.at(_within(x.part.points, patch.centre, radius)) for x in contact.parts
                )
                peak = max(stress.von_mises.max(initial=0.0) for stress in near)
                felt = patch if self._slave == PINION else _from_the_other_side(patch)
                touches[number] = Touch(at, felt, float(peak))
        return Reading(
            **vars(turning),
            position=position,
            touches=touches,
            root_stress=(
                root_peak(contact.parts[PINION], pair.module)[0],
                root_peak(contact.parts[WHEEL], pair.module)[0],
            ),
        )
