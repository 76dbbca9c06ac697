"""The kind `cycloid-output`: its FE ladders, from the formula's springs to the real parts."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from verifem.analytic.arrays import Floats, length
from verifem.analytic.components.cycloid_output.mechanism import Mechanism, Revolution
from verifem.analytic.components.cycloid_output.sheet import CycloidSheet
from verifem.analytic.components.cylinder_contact import CylinderPair
from verifem.cases.case import Progress
from verifem.cases.kinds.cycloid_output import plots
from verifem.cases.kinds.cycloid_output.quantities import (
    NOMINAL,
    PARTS,
    elastic_contact,
    elastic_pin,
)
from verifem.cases.materials.material import Material
from verifem.cases.outcome import Analysis, FeValue, Peak, Rung, Series
from verifem.cases.toolkit.checks import field_peak
from verifem.cases.toolkit.ladders import scaled
from verifem.cases.toolkit.solved_field import solved_field
from verifem.cases.toolkit.tooth_peaks import highest
from verifem.fem.checks import Load, check_load
from verifem.fem.convergence import Goal, Refined
from verifem.fem.models.cycloid_output.model import Assembly, Reading
from verifem.fem.models.cycloid_output.roll import (
    TORQUE,
    Solved,
    Survey,
    refine_peak,
    refine_resultant,
    survey,
    survey_model,
)
from verifem.fem.models.cylinder_contact import Cylinders, refine_cylinders
from verifem.meshes.shapes.cycloid_output import CORE_OVER_RADIUS

SPRINGS = "equal linear springs on a rigid disc, as the formula assumes"
HALF_SPACES = "two half-spaces at the springs' force, as the formula assumes"
REAL = "the real contacts, disc and pins"
CONTACTS = "real sleeves and holes, with their contact stiffness"
CLEARANCE = "errors of position, and clearance"

Peaks = Mapping[str, Series]


def _springs(revolution: Revolution) -> Assembly:
    mechanism = revolution.mechanism
    return Assembly(mechanism, revolution.misfit, False, mechanism.compliance)


def _first_step(revolution: Revolution, goal: Goal) -> Peaks:
    """The springs' force, and the pressure that it gives between two half-spaces."""
    mechanism, (pin, position) = revolution.mechanism, revolution.worst
    force = refine_peak(_springs(revolution), position, goal).series["force"]
    radii = mechanism.sleeve_radius, -mechanism.hole_radius - revolution.misfit.play[pin]
    materials = mechanism.materials[1], mechanism.materials[0]
    pair = CylinderPair(radii, materials, mechanism.width, force.value)
    problem = Cylinders(pair, mechanism.half_width(force.value)).as_half_spaces()
    goal = goal.carrying(Load("the force", force.value, "N"))
    pressure = refine_cylinders(problem, goal, ["peak_pressure"]).series["peak_pressure"]
    return {"force": force, "pressure": replace(pressure, allowance=force.band / force.value / 2)}


def _values(
    prefix: str, steps: Mapping[str, Peaks], sheet: CycloidSheet, materials: Sequence[Material]
) -> dict[str, FeValue]:
    forces = [Rung(step, peaks["force"]) for step, peaks in steps.items()]
    pressures = [
        Rung(HALF_SPACES if step == SPRINGS else step, peaks["pressure"])
        for step, peaks in steps.items()
    ]
    elastic = elastic_contact(pressures[-1].series.value, materials, "by FE")
    values = {"pin_force": FeValue(forces), "contact_pressure": FeValue(pressures, elastic)}
    hand = sheet.values
    for name in filter(hand.__contains__, NOMINAL):
        stresses = scaled(forces, hand[name] / hand["pin_force"])
        elastic = elastic_pin(stresses[-1].series.value, materials, "by FE")
        values[name] = FeValue(stresses, elastic * (name == "pin_bending_stress"))
    return {prefix + name: value for name, value in values.items()}


def _check_gaps(revolution: Revolution, readings: Iterable[Reading]) -> None:
    """The most loaded pin must have closed the gap that the case gives it."""
    mechanism, radius = revolution.mechanism, revolution.mechanism.circle_radius
    for reading in readings:
        pin = int(reading.forces.argmax())
        play, outward, onward, offset = revolution.misfit.table[:, pin].tolist()
        angle = reading.position + pin * mechanism.pitch
        nominal = radius * math.cos(angle)
        gap = play - offset + (radius - outward) * math.cos(angle - onward / radius) - nominal
        scale = max(abs(gap), reading.force * mechanism.compliance / 10)
        load = Load(f"the gap at pin {pin + 1}", gap, "mm", scale=scale)
        check_load(load, [reading.seat - nominal])


def _place(mechanism: Mechanism, part: str, centre: tuple[float, float], point: Floats) -> str:
    radius = float(length(point - centre))
    if part == "disc":
        return f"by a hole, {radius:.4g} mm from the disc's centre"
    if part == "pin":
        return "under its sleeve"
    inside = radius < (mechanism.pin_radius + mechanism.sleeve_radius) / 2
    return "at its bore" if inside else "under its contact with the hole"


def _field_peaks(
    mechanism: Mechanism, solved: Solved, materials: Sequence[Material]
) -> Iterator[Peak]:
    """A pin's rigid core is the model's own, so the stress around it does not count."""
    field = solved_field(solved.contact, "support")
    for number, (body, each) in enumerate(zip(field, solved.contact.parts, strict=True)):
        kind, centre = number and 2 - number % 2, each.part.origin
        clear = length(body.points - centre) > 2 * CORE_OVER_RADIUS * mechanism.pin_radius
        place = partial(_place, mechanism, PARTS[kind], centre)
        yield field_peak(PARTS[kind], body, materials[kind], place, clear if kind == 2 else None)


class _Solver:
    """Keeps every step's survey, and the finest field of each real assembly."""

    def __init__(
        self, sheet: CycloidSheet, materials: Sequence[Material], goal: Goal, progress: Progress
    ) -> None:
        self.sheet, self.materials, self.progress = sheet, materials, progress
        self.goal = goal.carrying(Load(TORQUE, sheet.mechanism.torque, "N mm"))
        self.peaks: list[Peak] = []
        self._models = {
            flexible: survey_model(replace(self.real(""), flexible_disc=flexible))
            for flexible in (False, True)
        }
        self.surveys: dict[str, Survey] = {}
        self.shown: dict[str, plots.Shown] = {}

    def real(self, prefix: str) -> Assembly:
        return Assembly(self.sheet.mechanism, self.sheet.assemblies[prefix].misfit)

    def _solve(self, assembly: Assembly, prefix: str = "") -> tuple[Survey, Refined[Solved]]:
        self.progress("the ladder")
        found = survey(self._models[assembly.flexible_disc], assembly)
        refined = refine_peak(assembly, found.peak.position, self.goal, found)
        _check_gaps(self.sheet.assemblies[prefix], [refined.detail.reading])
        return found, refined

    def real_peaks(self, prefix: str) -> Peaks:
        self.surveys[prefix], refined = self._solve(self.real(prefix), prefix)
        self.peaks += _field_peaks(self.sheet.mechanism, refined.detail, self.materials)
        self.shown[prefix] = plots.shown(refined.detail)
        return refined.series

    def without_clearance(self) -> dict[str, Peaks]:
        mechanism = self.sheet.mechanism
        stiff_pins = replace(self.real(""), mechanism=replace(mechanism, arm=None))
        rigid_disc = replace(stiff_pins, flexible_disc=False)
        steps = {
            SPRINGS: _first_step(self.sheet.assemblies[""], self.goal),
            CONTACTS: self._solve(rigid_disc)[1].series,
        }
        if not mechanism.arm:
            return steps | {"the flexible disc": self.real_peaks("")}
        steps["the flexible disc"] = self._solve(stiff_pins)[1].series
        return steps | {"pin bending": self.real_peaks("")}

    def resultant(self) -> FeValue:
        self.progress("the resultant")
        springs = refine_resultant(_springs(self.sheet.assemblies[""]), self.goal)
        ladder = [Rung(SPRINGS, springs.series["resultant"])]
        for prefix, step in (("", REAL), ("clearance_", CLEARANCE)):
            if prefix in self.sheet.assemblies:
                refined = refine_resultant(self.real(prefix), self.goal)
                _check_gaps(self.sheet.assemblies[prefix], refined.detail)
                ladder.append(Rung(step, refined.series["resultant"]))
        return FeValue(ladder)


def analyse(
    sheet: CycloidSheet, materials: Sequence[Material], goal: Goal, progress: Progress
) -> Analysis:
    solver = _Solver(sheet, materials, goal, progress)
    ladders = {"": solver.without_clearance()}
    for prefix, revolution in sheet.assemblies.items():
        if prefix:
            first = _first_step(revolution, solver.goal)
            ladders[prefix] = {SPRINGS: first, REAL: solver.real_peaks(prefix)}
    if "clearance_" in ladders:
        ladders[""][CLEARANCE] = ladders["clearance_"][REAL]
    values = {"resultant_force": solver.resultant()}
    for prefix, steps in ladders.items():
        values |= _values(prefix, steps, sheet, materials)
    unknowns = values["pin_force"].ladder[-1].series.unknowns
    analysis = plots.analysis(values, sheet, solver.surveys, solver.shown, unknowns)
    return replace(analysis, peaks=highest(solver.peaks))
