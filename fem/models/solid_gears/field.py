"""The whole field of one gear at one position, solved with the load on each of its teeth."""

from dataclasses import dataclass

import numpy as np

from verifem.analytic.arrays import Floats, Mask, length
from verifem.analytic.components.gear_pair.pair import Member
from verifem.analytic.mechanics.elastic import SolidStress
from verifem.fem.checks import Load, check_load
from verifem.fem.elements.twisted import level_matrices
from verifem.fem.models.gear_pair.refined import TORQUE
from verifem.fem.models.solid_gears.model import CORNER_REACH, Pressed, SolidPair
from verifem.meshes.twisted import TwistedMesh


@dataclass(frozen=True)
class GearField:
    """In the axes of each level's section. `angle` turns the mesh into the common frame.

    `clear` marks the nodes away from the teeth's contacts, whose loads are spread, and from the
    corners at the ends of the bore and of the fillets.
    """

    mesh: TwistedMesh
    angle: float
    displacement: Floats
    stress: SolidStress
    clear: Mask


def solve_field(model: SolidPair, pressed: Pressed, member: Member, middle: int) -> GearField:
    """Pair `middle` comes to lie on the mesh's finest tooth."""
    body, pair, levels = model.gears.bodies[member], model.gears.drive.pair, model.levels
    teeth = [body.meshed(pair.tooth(member, number - middle)) for number in pressed.numbers]
    patterns = np.hstack([body.patterns[tooth] for tooth in teeth])
    loads = np.hstack(list(pressed.forces[member]))[..., None]
    shapes = body.shapes(levels, patterns, loads)
    amounts = shapes.solver(level_matrices(levels))(loads)[..., 0]
    held = np.tensordot(body.reactions(levels, shapes.basis), amounts, 2)
    if member == pair.driver:
        check_load(Load(TORQUE, model.gears.drive.torque, "N mm"), [abs(float(held[-1]))])
    displacement = amounts @ shapes.basis

    gear, radii = body.gear, length(body.mesh.points)
    from_ends = (levels[-1] - np.abs(levels))[:, None] / gear.module
    above_bore = (radii - gear.bore_radius) / gear.module
    below_flank = np.hypot(gear.base_radius, gear.form_roll) - radii
    clear = (below_flank > 0) & (np.hypot(from_ends, above_bore) > CORNER_REACH)
    clear &= (from_ends > CORNER_REACH) | (radii < gear.root_radius - gear.module / 4)
    return GearField(
        TwistedMesh(body.mesh, levels, body.section.twist),
        pair.angle(member, pressed.position + middle * pair.base_pitch),
        displacement.reshape(len(levels), -1, 3),
        body.section.stress(levels, displacement.T),
        clear.ravel(),
    )
