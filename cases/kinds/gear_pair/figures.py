"""The kind `gear-pair`: its sketch, and the curves of its hand calculation."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from verifem.analytic.arrays import Floats, circle
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.iso6336.idealised import idealised
from verifem.analytic.components.gear_pair.iso6336.service import Service
from verifem.analytic.components.gear_pair.iso6336.stiffness import approach_by_springs
from verifem.analytic.components.gear_pair.pair import MEMBERS, NAMES, PINION, WHEEL, GearPair
from verifem.cases.figures import Callout, Chart, Line, Shape, Sketch, SketchPanel, View, as_point

ALONG_PATH = "Position on the line of action (approach, then recess), mm"
TURNED = "Rotation of the pinion, degrees"
PITCH_POINT = [(0.0, "pitch point")]


def whole_view(pair: GearPair, title: str) -> View:
    top = pair.centre(PINION)[1] + pair.gears[PINION].tip_radius
    bottom = pair.centre(WHEEL)[1] - pair.gears[WHEEL].tip_radius
    return View(title, (0, (top + bottom) / 2), 0.58 * (top - bottom))


def path_line(pair: GearPair) -> Floats:
    return np.array([pair.contact_point(end) for end in pair.path])


def torque_callout(drive: GearDrive, text: str) -> Callout:
    gear, (x, y) = drive.pair.gears[drive.pair.driver], drive.pair.centre(drive.pair.driver)
    radius = (gear.bore_radius + gear.root_radius) / 2
    if gear.root_radius < 0.4 * drive.pair.centre_distance:  # The label would hide its teeth.
        radius = gear.tip_radius + 0.02 * drive.pair.centre_distance
    return Callout(text, (x, y), (x, y + radius), "torque")


def _overall_dimensions(drive: GearDrive, view: View) -> list[Callout]:
    pair = drive.pair
    side = -0.95 * view.half_size
    ends = [(side, pair.centre(member)[1]) for member in MEMBERS]
    callouts = [
        Callout(f"a = {pair.centre_distance:.5g}", ends[0], ends[1], "dimension"),
        torque_callout(drive, f"T = {drive.torque / 1000:.4g} N m"),
    ]
    for member, way in zip(MEMBERS, (1, -1), strict=True):
        gear, height = pair.gears[member], pair.centre(member)[1]
        text = (
            f"{NAMES[member]}, z = {gear.teeth}\ntip Ø{2 * gear.tip_radius:.5g}\n"
            f"root Ø{2 * gear.root_radius:.5g}\nbore Ø{2 * gear.bore_radius:.5g}"
        )
        label = (0.74 * view.half_size, view.centre[1] + way * 0.82 * view.half_size)
        rim = (0.9 * gear.tip_radius, height + way * 0.43 * gear.tip_radius)
        callouts.append(Callout(text, label, rim))
    return callouts


def sketch(drive: GearDrive) -> Sketch:
    pair, module = drive.pair, drive.pair.module
    shapes, circles, centre_lines = [], [], []
    whole = whole_view(pair, "The pair")
    for member in MEMBERS:
        gear, centre = pair.gears[member], pair.centre(member)
        outline = pair.to_common(member, 0.0, gear.outline())
        shapes.append(Shape(outline, circle(centre, gear.bore_radius)))
        circles.append(circle(centre, abs(centre[1]), 720))
        centre_lines.append(np.array([(-whole.half_size, centre[1]), centre]))
    first, last = path_line(pair)
    side = math.copysign(2.9 * module, last[0] - first[0])
    marks = [
        Callout("first contact", (-side, -side * 0.9), as_point(first)),
        Callout("last contact", (side, side * 0.9), as_point(last)),
        Callout("pitch point", (2.5 * module, -3.2 * module), (0, 0)),
        Callout("", as_point(first), as_point(last), "dimension"),
    ]
    angle = math.degrees(pair.working_angle)
    title = f"m = {module:g} mm, αw = {angle:.4g}°, b = {drive.face_width:g} mm"
    caption = "The gears as the rack cuts them"
    if pair.helix_angle:
        title += f", β = {math.degrees(pair.helix_angle):.4g}°"
        caption += ", in a section across their axes"
    return Sketch(
        f"{caption}, with their working pitch circles and the path of contact. Lengths are in mm.",
        [
            SketchPanel(whole, shapes, centre_lines, _overall_dimensions(drive, whole)),
            SketchPanel(View(title, (0, 0), 4 * module), shapes, circles, marks),
        ],
    )


def hand_positions(drive: GearDrive, span: tuple[float, float]) -> list[float]:
    """Even steps, with a point on either side of each jump in the load."""
    nudge = 1e-6 * drive.pair.base_pitch
    jumps = [at + way * nudge for at in drive.handovers for way in (-1, 1)]
    return sorted(
        [*np.linspace(*span, 120).tolist(), *(at for at in jumps if span[0] < at < span[1])]
    )


def hand_pressure(drive: GearDrive, face_factor: float = 1.0) -> Line:
    positions = hand_positions(drive, drive.flank_span)
    pressures = [drive.line_pressure(at, face_factor * drive.line_load(at)) for at in positions]
    return Line("Hertz, by hand", positions, pressures, "hand")


def pressure_chart(drive: GearDrive, service: Service) -> Chart:
    caption = "Hertz pressure along the path of contact, with the load shared between pairs."
    line = hand_pressure(drive, idealised(drive, service).face_load_factor)
    return Chart(caption, ALONG_PATH, "Pressure, MPa", [line], PITCH_POINT)


def turned(drive: GearDrive, position: float) -> float:
    """The pinion's rotation since the cycle began, in degrees."""
    pair = drive.pair
    return math.degrees((position - pair.cycle[0]) / pair.gears[PINION].base_radius)


def transmission_chart(
    drive: GearDrive, service: Service, by_fe: Sequence[tuple[float, float]] = ()
) -> Chart:
    """`by_fe` holds positions of pair 0, each with its approach."""

    def line(label: str, curve: Floats, style: Literal["hand", "fem"], group: int) -> Line:
        positions, approach = curve
        mean = np.trapezoid(approach, positions) / np.ptp(positions)
        return Line(
            label, [turned(drive, at) for at in positions], 1000 * (approach - mean), style, group
        )

    springs = approach_by_springs(drive, idealised(drive, service).single_stiffness)
    lines = [line("Springs, by hand", np.array(springs), "hand", 0)]
    if by_fe:
        lines.append(line("FE", np.array(by_fe).T, "fem", 1))
    caption = (
        "Transmission error over one cycle, along the line of action and about its mean. Where it "
        "is positive, the driven gear lags further."
    )
    landmark = [(turned(drive, drive.pair.in_cycle(0.0)[0]), "pitch point")]
    return Chart(caption, TURNED, "Error, µm", lines, landmark)
