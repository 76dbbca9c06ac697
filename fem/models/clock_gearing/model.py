"""A stage of clock gearing: the driver is turned by steps, against a torque on the driven gear.

The rigid model sizes the mesh and gives the pose from which a solve starts. The gaps, the forces
and the driving torque are the solve's own.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from verifem.analytic.arrays import Floats, cross, dot, left_of, moment_of
from verifem.analytic.components.clock_gearing.rigid import FLANK, Touches
from verifem.analytic.components.clock_gearing.stage import Stage
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import MEMBERS, PINION, WHEEL, Member, mate
from verifem.fem.body import Body, side_by_side
from verifem.fem.checks import check_balance
from verifem.fem.contact.parts import Contact, Freedom, Interface, Part
from verifem.fem.contact.patch import Patch
from verifem.fem.contact.solver import solve_contact
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.models.gear_pair.measures import held_torque
from verifem.meshes.shapes.gear_pair import GearSizes, mesh_gear, on_tooth
from verifem.meshes.sizing import Refinement

PAIRS = (-1, 0, 1)
TORQUE = "the output torque"  # What the samples carry.

_FEATHER = 1e-5  # A deflection, in modules, under which teeth are as good as rigid.


@dataclass(frozen=True)
class Reading:
    """`patches` are the loaded pairs', each with the gear that its forces act on.

    `torque` is what the driven gear's bore holds.
    """

    position: float
    torque: float
    index: float
    efficiency: float
    angles: tuple[float, float]
    patches: Sequence[tuple[Member, Patch]]


def extremes(stage: Stage) -> list[float]:
    return [stage.positions[stage.indices.argmin()], stage.positions[stage.indices.argmax()]]


def _flank_radii(touches: Touches, column: int) -> list[float]:
    pair, point = touches.pair, touches.points[column]
    return [pair.gears[m].roll_at(abs(point - complex(*pair.centre(m)))) for m in MEMBERS]


class StageModel:
    def __init__(
        self, stage: Stage, drive: GearDrive, scale: float, *, for_roots: bool = False
    ) -> None:
        """The small elements go to the flanks or, `for_roots`, to the fillets."""
        self.stage, self.drive, self.scale, self._for_roots = stage, drive, scale, for_roots
        pair, module = stage.pair, stage.pair.module
        width = drive.half_width(sum(pair.path) / 2, drive.normal_force)
        flank = float(np.clip(width, module / 30, module / 16))
        self._sizes = GearSizes(flank, module / 3, module / 6, edge=module / 150)
        if for_roots:
            fillet = min(module / 10, *(gear.smallest_fillet_radius / 6 for gear in pair.gears))
            self._sizes = GearSizes(module / 8, module / 2.5, fillet, edge=module / 40)
        self.flank_size = self._sizes.flank * scale
        self.bodies = side_by_side(self._body, MEMBERS)

    def _spots(self, member: Member) -> list[Refinement]:
        """At a handover, a small error in a gap moves the peak.

        A light contact sits on one node, so the nodes must also be close where the index peaks.
        """
        stage, pair = self.stage, self.stage.pair
        places = [stage.positions[0], stage.positions[-1], *extremes(stage)]
        touches, spots = stage.at(*places), []
        for column, numbers in enumerate(((0, -1), (0, 1), (0,), (0,))):
            at, point = places[column], touches.points[column]
            at -= touches.lag[column] * (member == pair.driven)
            own = pair.to_own(member, at, np.array([[point.real, point.imag]]))
            teeth = [on_tooth(pair.gears[member], pair.tooth(member, n), own) for n in numbers]
            # Near its base circle, a flank turns too fast for the usual size.
            size = min(_flank_radii(touches, column)) / 100
            size = float(np.clip(size, pair.module / 2000, pair.module / 200))
            spots.append(Refinement(np.concatenate(teeth), size, 3 * size))
        return spots

    def _body(self, member: Member) -> Body:
        pair, drive = self.stage.pair, self.drive
        spots = [] if self._for_roots else self._spots(member)
        mesh = mesh_gear(pair.gears[member], PAIRS, self._sizes, spots, self.scale)
        return Body(
            PlaneElasticity(mesh, drive.materials[member], drive.face_width), {"bore": "xy"}
        )

    @property
    def unknowns(self) -> int:
        return sum(body.unknowns for body in self.bodies)

    @property
    def feather_share(self) -> float:
        """Of the real load."""
        return _FEATHER * self.stage.pair.module / self.drive.expected_deflection

    @property
    def roll_share(self) -> float:
        """Of the real load: more than all, where that would bend the teeth less than the mesh errs.

        Two pairs would then share the load by chance. The excess vanishes with the elements' size.
        """
        pair = self.stage.pair
        if pair.contact_ratio < 1:
            return 1.0
        return max(1.0, self.flank_size**2 / pair.module / self.drive.expected_deflection)

    def _slave(self, touches: Touches, column: int) -> Member:
        """The force follows the slave's normal: so a flank, not an edge, and the flatter of two."""
        pair, (driver, driven) = self.stage.pair, touches.features[:, column]
        if (driver == FLANK) != (driven == FLANK):
            return pair.driver if driver == FLANK else pair.driven
        rolls = _flank_radii(touches, column)
        return PINION if rolls[PINION] > rolls[WHEEL] else WHEEL

    def solve(
        self,
        position: float,
        share: float,
        before: Sequence[Floats] | None = None,
        *,
        alone: bool = False,
    ) -> tuple[Reading, Contact]:
        """Without the node positions `before` this step, the teeth slide steadily.

        `share` scales the torque, and `alone` lets only pair 0 touch.
        """
        stage, pair = self.stage, self.stage.pair
        touches = stage.at(*(position + n * pair.base_pitch for n in PAIRS))
        lag, reach = float(touches.lag[1]), share * self.drive.expected_deflection
        torque = share * self.drive.torque * stage.nominal_ratio
        parts = [
            Part(self.bodies[m], pair.angle(m, position), pair.centre(m))
            if m == pair.driver
            else Part(
                self.bodies[m],
                pair.angle(m, position - lag),
                pair.centre(m),
                (Freedom("turn", -torque),),
            )
            for m in MEMBERS
        ]
        near = touches.lag < lag + 5 * reach + pair.module / 100
        slaves = {
            n: self._slave(touches, n + 1) for n in PAIRS if near[n + 1] and not (alone and n)
        }
        # No fillets: an undercut faces the same stretch as the flank does, and would blur the gap.
        interfaces = [
            Interface(
                (slave, f"face {pair.tooth(slave, n)}"),
                (mate(slave), f"face {pair.tooth(mate(slave), n)}"),
                stage.friction,
            )
            for n, slave in slaves.items()
        ]
        before = before or self._far_back(parts, float(touches.ratio[1]))
        contact = solve_contact(parts, interfaces, 0.6 * reach, before)
        moments = [moment_of(each.part.body.mesh.points, each.forces) for each in contact.parts]
        check_balance("tooth forces and the torque", moments[pair.driven] - torque, torque)
        patches = zip(slaves.values(), contact.patches, strict=True)
        loaded = [(slave, patch) for slave, patch in patches if patch.normal_force > 0]
        index = float(stage.nominal_ratio * moments[pair.driver] / torque)
        angles = parts[PINION].angle, parts[WHEEL].angle
        held = held_torque(contact.parts[pair.driven])
        return Reading(position, held, index, self._efficiency(loaded), angles, loaded), contact

    def _efficiency(self, patches: Sequence[tuple[Member, Patch]]) -> float:
        """The pressure alone does no net work, so its moments give the ratio of the speeds."""
        pair, pressing, dragging = self.stage.pair, np.zeros(2), np.zeros(2)
        for slave, patch in patches:
            areas = patch.areas if slave == pair.driver else -patch.areas
            for member in MEMBERS:
                levers = patch.points - pair.centre(member)
                pressing[member] -= (patch.pressure * areas) @ cross(levers, patch.normals)
                dragging[member] += (patch.shear * areas) @ dot(levers, patch.normals)
        gains = 1 + dragging / pressing
        return float(gains[pair.driven] / gains[pair.driver])

    def _far_back(self, parts: Sequence[Part], ratio: float) -> list[Floats]:
        pair = self.stage.pair
        turns = {pair.driver: -1.0, pair.driven: 1 / ratio}
        return [
            part.points - turns[member] * left_of(part.points - part.origin)
            for member, part in zip(MEMBERS, parts, strict=True)
        ]
