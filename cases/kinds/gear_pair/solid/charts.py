"""A solid gear pair's charts: on the flank, along the lines, across the face and over the roll."""

from dataclasses import replace

import numpy as np

from verifem.analytic.components.gear_pair.iso6336.idealised import Idealised
from verifem.analytic.components.gear_pair.iso6336.service import Service
from verifem.analytic.components.gear_pair.pair import MEMBERS, NAMES, PINION
from verifem.cases.figures import Chart, Contours, Line
from verifem.cases.kinds.gear_pair.figures import transmission_chart
from verifem.fem.models.solid_gears import ideal
from verifem.fem.models.solid_gears.refined import FREE_ENDS, MISALIGNED, MODIFIED, Rolls
from verifem.fem.models.solid_gears.roll import END_CLEARANCE, Roll

ACROSS = "From mid-face towards the end that leads, mm"
_UP_THE_FLANK = 120
_EARLIER = {FREE_ENDS: "FE, aligned and unmodified", MISALIGNED: "FE, unmodified", MODIFIED: ""}


def contact_pattern(roll: Roll, peak_pressure: float) -> Contours:
    pair, across = roll.drive.pair, roll.model.across
    positions = np.concatenate([roll.positions(each) for each in roll.readings])
    loads = np.concatenate([each.loads for each in roll.readings])
    order, path = positions[:, 0].argsort(), np.linspace(*pair.path, _UP_THE_FLANK)
    even = np.array(
        [
            np.interp(path, at, load, 0, 0)
            for at, load in zip(positions[order].T, loads[order].T, strict=True)
        ]
    )
    radii = np.array([roll.drive.relative_radius(at) for at in path])
    diameters = 2 * np.hypot(pair.gears[PINION].base_radius, [pair.roll(PINION, x) for x in path])
    worst = roll.spot(roll.worst(roll.severity))
    pressures = peak_pressure * np.sqrt(even / radii / worst.severity).T
    return Contours(
        "The contact pattern on the pinion's flank: the pressure that each point meets in the "
        "roll. White is never touched. The mark is the peak clear of the tips, and of the last "
        f"{END_CLEARANCE:g} module at each end; the scale ends there.",
        ACROSS,
        "Diameter, mm",
        across,
        diameters,
        pressures,
        peak_pressure,
        (worst.across, float(np.interp(worst.position, path, diameters))),
    )


def along_lines(roll: Roll) -> Chart:
    reading, lines = roll.worst(roll.line_load), list[Line]()
    for loads in reading.loads[reading.loads.any(axis=1)]:
        near = np.convolve(loads, np.ones(3), "same") > 0
        shown = np.where(near, loads, np.nan)
        lines.append(Line(f"Pair {len(lines) + 1}", roll.model.across, shown, "fem", len(lines)))
    caption = (
        "The load along each line of contact, when it peaks. Pair 1 was the last to enter the "
        "mesh. The reported peak is a mean over one module, and so lies below a cusp."
    )
    return Chart(caption, ACROSS, "Load on a unit of the line, N/mm", lines)


def _steps(rolls: dict[str, Roll]) -> list[tuple[str, Roll, int]]:
    """The real pair first, each with its label and its colour."""
    *earlier, real = rolls.items()
    return [("FE", real[1], 1), *((_EARLIER[x], roll, n) for n, (x, roll) in enumerate(earlier, 2))]


def across_face(rolls: Rolls, iso: Idealised) -> Chart:
    across, forces = ideal.across_face(rolls.sliding.drive, 1000 * iso.face_stiffness, 200)
    lines = [Line("Springs, by hand", across, forces / forces.mean(), "hand")]
    for label, roll, group in _steps(rolls.steps):
        loads, widths = roll.face_loads, roll.model.widths
        shares = loads * widths.sum() / (loads @ widths)
        lines.append(Line(label, roll.model.across, shares, "fem", group))
    caption = "The load across the face, of all pairs together and as a mean over the cycle."
    return Chart(caption, ACROSS, "Load over its mean", lines)


def root_stresses(roll: Roll) -> Chart:
    highest = np.max([each.roots.max(axis=1) for each in roll.readings], axis=0)
    lines = [Line(NAMES[m].capitalize(), roll.model.levels, highest[m], "fem", m) for m in MEMBERS]
    caption = (
        "Root stress across the face: the most that each section of a fillet meets in the roll."
    )
    return Chart(caption, ACROSS, "Largest principal stress, MPa", lines)


def transmission_error(rolls: Rolls, service: Service) -> Chart:
    drive = rolls.smooth.drive
    chart = transmission_chart(drive, service)
    lines = list(chart.lines)
    for label, roll, group in _steps(rolls.smooth_steps):
        first, *_ = found = [(each.position, each.approach) for each in roll.readings]
        closed = [*found, (first[0] + drive.pair.base_pitch, first[1])]
        curve = transmission_chart(drive, service, closed).lines[-1]
        lines.append(replace(curve, label=label, group=group))
    return replace(chart, lines=lines)
