"""Two solid gears, prepared once for every position, misalignment and modification."""

import math
from collections.abc import Sequence

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import MEMBERS, Member
from verifem.fem.body import side_by_side
from verifem.fem.elements.twisted import level_shapes
from verifem.fem.models.solid_gears.flattening import Flattening, at_edge
from verifem.fem.models.solid_gears.lines import BEYOND, Lines, LocalLaw, relative_radii
from verifem.fem.models.solid_gears.teeth import COUPLED, GearBody, height_of
from verifem.fem.solvers.layered import Shapes
from verifem.meshes.shapes.solid_gears import face_levels
from verifem.meshes.sizing import Refinement

# In units of the half-spaces' own compliance. Less would make the local law turn back.
_LEAST_FLATTENING = 0.55
_SLIGHT = 0.01  # Of the mean load. It keeps the logarithm finite.
_NUDGE = 1e-6
_RIPPLE = 2.5  # Half-waves in a layer, of the longest ripple that it cannot follow.
_WIDE = 0.12  # The half-width of a contact, in modules.


class SolidGears:
    """They have teeth enough for a face that is wider by the `overhang` at each end.

    A `looser` tolerance of the solver will do for a stiffness, which has the square of its error.
    `spots` refine each gear's section, for a solver that needs elements within the contacts.
    """

    def __init__(
        self,
        drive: GearDrive,
        scale: float,
        overhang: float = 0.0,
        looser: float = 1,
        spots: Sequence[Sequence[Refinement]] = ((), ()),
    ) -> None:
        self.drive, self.scale, pair = drive, scale, drive.pair
        span = pair.position_at(0.0, drive.face_width + 2 * overhang) / pair.base_pitch
        reach = math.floor(pair.contact_ratio + span + 2 * BEYOND)
        self.mean_load = drive.normal_force / max(drive.shortest_contact, drive.face_width / 2)
        expected = drive.line_half_width(sum(pair.path) / 2, self.mean_load)
        self.half_width = float(np.clip(expected, pair.module / 25, pair.module / 6))
        self.levels = face_levels(pair, drive.face_width, scale)

        def make(member: Member) -> tuple[GearBody, Shapes, Flattening]:
            gear, material = pair.gears[member], drive.materials[member]
            twist = -pair.sense(member) * gear.twist
            body = GearBody(gear, material, twist, reach, scale, spots[member])
            shapes = body.typical_shapes(self.levels, drive.friction, looser)
            return body, shapes, Flattening(body, self.half_width, scale)

        made = side_by_side(make, MEMBERS)
        self.bodies, self.shapes = [each[0] for each in made], [each[1] for each in made]
        self._flattenings = [each[2] for each in made]
        self._unit = 2 / (math.pi * drive.contact_modulus)
        # A load must be spread well beyond the contact's own width.
        self.orders = COUPLED - (1 if expected < _WIDE * pair.module else 2)

    def unresolved(self, levels: Floats, across: Floats, widths: Floats) -> Floats:
        """How a line yields to a ripple of its load that is too short for the layers to follow.

        A half-space does so by asinh(q / k), for wavenumbers k along the line and up to q across
        it. The flattening has those above q. This term vanishes as the layers grow thin.
        """
        pair, shapes = self.drive.pair, level_shapes(levels, across)
        followed = shapes @ np.linalg.solve(shapes.T * widths @ shapes, shapes.T * widths)
        lengths = np.interp(across, levels[1::2], np.diff(levels[::2]))
        arc = min((x.tip_roll**2 - x.form_roll**2) / (2 * x.base_radius) for x in pair.gears)
        unit = self._unit / math.cos(pair.base_helix_angle)
        roots = np.sqrt(unit * np.arcsinh(self.orders * lengths / (_RIPPLE * arc)))
        return np.asarray(roots[:, None] * (np.eye(len(across)) - followed) * roots)

    def local_law(self, lines: Lines, orders: int) -> LocalLaw:
        """The plane models' flattening, carried to any width by the half-space's logarithm."""
        pair = self.drive.pair
        both = zip(self._flattenings, pair.gears, lines.rolls, strict=True)
        found = sum(each.at(height_of(gear, roll), orders) for each, gear, roll in both)
        radii = np.maximum(relative_radii(pair, lines.rolls), self.half_width)
        round_share = np.sqrt(lines.roundings / (lines.roundings + radii))
        unit = self._unit / math.cos(pair.base_helix_angle)

        def compliance(loads: Floats) -> Floats:
            widths = np.sqrt(2 * self._unit * radii * (loads + _SLIGHT * self.mean_load))
            value = found / self._unit + 0.25 + np.log(self.half_width / widths)
            value += at_edge(lines.overruns, widths, round_share)
            return np.asarray(unit * np.maximum(value, _LEAST_FLATTENING))

        def law(loads: Floats) -> tuple[Floats, Floats]:
            value = compliance(loads)
            slope = value + (compliance((1 + _NUDGE) * loads) - value) / _NUDGE
            return value * loads, np.maximum(slope, value / 10)

        return law
