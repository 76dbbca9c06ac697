"""The kind `gear-pair`: its FE ladders, from the formulas' assumptions to the real roll."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from itertools import count

from verifem.analytic.components.cylinder_contact import CylinderPair
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.iso6336.idealised import idealised
from verifem.analytic.components.gear_pair.iso6336.service import Service
from verifem.analytic.components.gear_pair.pair import MEMBERS, NAMES, PINION, WHEEL
from verifem.cases.case import Goals, Progress
from verifem.cases.figures import Field, Floats
from verifem.cases.kinds.gear_pair import charts, plots
from verifem.cases.kinds.gear_pair.figures import transmission_chart
from verifem.cases.outcome import Analysis, FeValue, Peak, Rung, Series
from verifem.cases.toolkit.checks import stays_elastic
from verifem.cases.toolkit.ladders import Ladders, scaled
from verifem.cases.toolkit.solved_field import solved_field
from verifem.cases.toolkit.tooth_peaks import gear_peaks, highest
from verifem.cases.toolkit.tooth_strength import Blank
from verifem.fem.body import at_once
from verifem.fem.checks import Load
from verifem.fem.convergence import Goal
from verifem.fem.models.cylinder_contact import Cylinders, refine_cylinders
from verifem.fem.models.gear_pair import refined as gear_refined
from verifem.fem.models.gear_pair.model import GearModel, Touch
from verifem.fem.models.gear_pair.roll import Site, Survey, on_flank, roll_sizes, survey
from verifem.fem.models.gear_pair.transmission import on_springs, refine_transmission

Solved = Mapping[str, Series]
Sizes = tuple[float | None, float | None, float | None]  # Those of [mesh].

HALF_SPACES = "two half-spaces, as the formula assumes"
ONE_PAIR = "real teeth, one pair at the formula's load"
SLIDING = "real teeth of their own materials, and the normal force as friction changes it"
SHARING = "elastic load sharing, at the worst position"
_CONTACT = ("pitch_pressure", "peak_pressure", "peak_von_mises", "friction_shear")


def _half_spaces(
    drive: GearDrive, goal: Goal, position: float, friction: float, *wanted: str
) -> Solved:
    radii = drive.pair.roll(PINION, position), drive.pair.roll(WHEEL, position)
    force = drive.share(position) * drive.normal_force
    pair = CylinderPair(radii, drive.materials, drive.face_width, force, friction)
    problem = Cylinders(pair, drive.half_width(position, force)).as_half_spaces()
    goal = goal.carrying(Load("the force", force, "N"))
    return refine_cylinders(problem.made_alike() if friction else problem, goal, wanted).series


def _at_peak(series: Series, site: Site) -> Series:
    return replace(series, allowance=site.allowance)


def _contact_ladders(drive: GearDrive, found: Survey, solved: Solved, goal: Goal) -> Ladders:
    worst, friction = drive.worst_position(), drive.friction
    half_spaces = partial(_half_spaces, drive, goal)
    dragged = "friction_shear" if friction else "peak_pressure"
    sliding = half_spaces(worst, friction, "peak_von_mises", dragged)
    smooth = half_spaces(worst, 0.0, "peak_pressure") if friction else sliding

    def teeth(measure: str, *, smooth_first: bool = False) -> list[Rung]:
        rungs = []
        if smooth_first or not friction:
            rungs.append(Rung(ONE_PAIR, solved[f"{measure}, one pair"]))
        if friction:
            step = "friction, which changes the normal force" if rungs else SLIDING
            rungs.append(Rung(step, solved[f"{measure}, one pair sliding"]))
        return [*rungs, Rung(SHARING, _at_peak(solved[f"{measure}, worst"], found.pressure))]

    ladders = {
        "peak_pressure": [
            Rung(HALF_SPACES, smooth["peak_pressure"]),
            *teeth("pressure", smooth_first=True),
        ],
        "peak_von_mises": [Rung(HALF_SPACES, sliding["peak_von_mises"]), *teeth("von Mises")],
        "friction_shear": [Rung("the real roll", solved["shear, worst"])],
        "edge_von_mises": [Rung("the real roll", solved["edge"])],
    }
    if friction:
        ladders["friction_shear"] = [Rung(HALF_SPACES, sliding["friction_shear"]), *teeth("shear")]
    if not drive.meets_at_pitch_point:
        return ladders

    rolling = [Rung(HALF_SPACES, half_spaces(0.0, 0.0, "peak_pressure")["peak_pressure"])]
    if "pitch, one pair" in solved:
        rolling.append(Rung(ONE_PAIR, solved["pitch, one pair"]))
    rolling.append(Rung("real teeth, sharing the load", solved["pitch, all pairs"]))
    ladders["pitch_pressure"] = rolling
    ladders["pitch_approach"] = [Rung("real teeth", solved["pitch, approach"])]
    if friction:
        ladders["pitch_pressure_with_friction"] = [Rung("the real roll", solved["pitch, arriving"])]
    if friction and len(found.shear) == 2:
        sign = min(found.shear, key=lambda each: solved[f"shear, {each:+}"].value)
        ideal = half_spaces(drive.worst_position_opposite(), friction, dragged)[dragged]
        real = _at_peak(solved[f"shear, {sign:+}"], found.shear[sign])
        ladders["reverse_friction_shear"] = [
            Rung(HALF_SPACES, ideal.times(-1)),
            Rung(f"{SLIDING}; {SHARING}", real.times(-1)),
        ]
    return ladders


def _root_ladders(drive: GearDrive, found: Survey, solved: Solved) -> Ladders:
    ladders = {}
    for name, site in zip(NAMES, found.root, strict=True):
        rungs = [
            Rung(
                "bending alone, at the 30° tangent, as method B assumes", solved[f"{name}, bending"]
            ),
            Rung("the radial force", solved[f"{name}, at the tangent"]),
            Rung("the fillet's worst point", solved[f"{name}, one pair"]),
        ]
        if drive.friction:
            rungs.append(Rung("friction", solved[f"{name}, one pair sliding"]))
        rungs.append(Rung(SHARING, _at_peak(solved[f"{name}, worst"], site)))
        ladders[f"{name}_root_stress"] = rungs
    return ladders


def _cycle_ladders(drive: GearDrive, solved: Solved) -> Ladders:
    def sliding(measure: str) -> list[Rung]:
        real = Rung("elastic load sharing, with edge contact", solved[measure])
        if not drive.friction:
            return [real]
        step = "one pair at a time, shared as the formula assumes"
        return [Rung(step, solved[f"{measure}, one pair"]), real]

    return {
        "efficiency": sliding("efficiency"),
        **({"friction_loss": sliding("loss")} if drive.friction else {}),
        "mesh_stiffness": [
            Rung("teeth and rims alone, as the formula assumes", solved["stiffness, rims"]),
            Rung("the discs twist down to their bores", solved["stiffness"]),
        ],
    }


def _on_roll_mesh(drive: GearDrive, rolled: Survey) -> dict[str, float]:
    """The largest values that the roll itself showed, unconverged."""
    touches: list[Touch] = [
        touch
        for each in rolled.readings
        for touch in each.touches.values()
        if on_flank(drive, touch)
    ]
    shears = [max(0.0, *((way * t.patch.shear).max() for t in touches)) for way in (1, -1)]
    return {
        "peak_pressure": max(touch.patch.peak_pressure for touch in touches),
        "peak_von_mises": max(touch.von_mises for touch in touches),
        "friction_shear": float(max(shears)),
        "reverse_friction_shear": -float(min(shears)),
        **{
            f"{NAMES[member]}_root_stress": max(
                each.root_stress[member] for each in rolled.readings
            )
            for member in MEMBERS
        },
    }


def _values(
    drive: GearDrive, blanks: list[Blank], ladders: Ladders, rolled: dict[str, float]
) -> dict[str, FeValue]:
    def elastic(name: str, root_of: Blank | None = None) -> FeValue:
        materials = [root_of.material] if root_of else [each.flank for each in blanks]
        return FeValue((), stays_elastic(ladders[name][-1].series.value, materials, "by FE"))

    if drive.friction and any(each.material.brittle for each in blanks):
        ladders = ladders | {"flank_tension": scaled(ladders["friction_shear"], 2)}

    edge = FeValue(
        (),
        if_singular="It lies where the sharp corner of a tip or an undercut touches the other "
        "flank. A real corner yields or wears round. Compare peak_pressure and peak_von_mises, "
        "which are taken clear of the corners.",
    )
    flank = elastic("peak_von_mises")
    extras = {
        **dict.fromkeys((*_CONTACT[1:], "reverse_friction_shear"), flank),
        **{each.root_stress: elastic(each.root_stress, each) for each in blanks},
        "edge_von_mises": edge if drive.pair.has_sharp_edge else elastic("edge_von_mises"),
    }
    return {
        name: replace(extras.get(name, FeValue(())), ladder=ladder, on_case_mesh=rolled.get(name))
        for name, ladder in ladders.items()
    }


def _roll(drive: GearDrive, given: Sizes, progress: Progress) -> tuple[Survey, Survey, Analysis]:
    """The roll on the case's mesh, the roll that places the peaks, and the model's description."""
    steps = count(1)

    def tick() -> None:
        progress(f"rolling, position {next(steps)}")

    progress("meshing the gears")
    sizes = roll_sizes(drive, *given)
    model = GearModel(drive, sizes)
    rolled = found = survey(model, tick)
    usual = roll_sizes(drive)
    if sizes.flank > 2 * usual.flank:  # Too coarse a mesh would misplace the handovers.
        found = survey(GearModel(drive, usual), tick)
    field = solved_field(model.solve(sum(drive.pair.path) / 2, drive.friction).contact, "bore")
    described = Analysis(
        {},
        plots.description(model, len(rolled.readings)),
        [plots.roll_mesh(model, field)],
        fields={"roll-mesh": field},
    )
    return rolled, found, described


def _torque(drive: GearDrive, name: str = gear_refined.TORQUE, share: float = 1.0) -> Load:
    return Load(name, share * drive.torque, "N mm")


def _contacts(
    drive: GearDrive, blanks: list[Blank], goals: Goals, found: Survey
) -> tuple[Ladders, Field, Touch, list[Peak]]:
    position, number = drive.worst_position(), found.pressure.number
    loads = [_torque(drive), _torque(drive, gear_refined.WORST_SHARE, drive.share(position))]
    if drive.meets_at_pitch_point and drive.share(0.0) < 1:
        loads.append(_torque(drive, gear_refined.PITCH_SHARE, drive.share(0.0)))
    goal = goals(*_CONTACT, "reverse_friction_shear").carrying(*loads)
    refined = gear_refined.refine_contact(drive, found, position, goal)
    worst = refined.detail.worst
    peaks = [
        peak
        for stance, resolved in [(worst, number), *refined.detail.rounded]
        if (touch := stance.reading.touches.get(resolved))
        for peak in gear_peaks(blanks, stance.contact, touch.patch.centre)
    ]
    ladders = _contact_ladders(drive, found, refined.series, goal)
    return ladders, solved_field(worst.contact, "bore"), worst.reading.touches[number], peaks


def _roots(
    drive: GearDrive, blanks: list[Blank], goals: Goals, found: Survey
) -> tuple[Ladders, list[tuple[Field, Floats]], list[Peak]]:
    steps = {f"{name}, bending": f"{name}_root_stress" for name in NAMES}
    goal = goals(*steps.values(), first_steps=steps).carrying(_torque(drive))
    refined = gear_refined.refine_roots(drive, found, goal)
    roots = [(solved_field(stance.contact, "bore"), place) for stance, place in refined.detail]
    peaks = [peak for stance, _ in refined.detail for peak in gear_peaks(blanks, stance.contact)]
    return _root_ladders(drive, found, refined.series), roots, peaks


def _means(drive: GearDrive, goals: Goals, found: Survey) -> Ladders:
    steps = {"loss, one pair": "friction_loss", "stiffness, rims": "mesh_stiffness"}
    goal = goals("efficiency", *steps.values(), first_steps=steps).carrying(_torque(drive))
    cycle = gear_refined.refine_cycle(drive, found, goal).series
    rims = gear_refined.refine_stiffness(drive, found, goal).series
    return _cycle_ladders(drive, {**cycle, **rims})


def _transmission(drive: GearDrive, service: Service, goals: Goals, found: Survey) -> Ladders:
    goal = goals("transmission_error").carrying(_torque(drive))
    on_path, real = refine_transmission(drive, found, goal)
    springs = on_springs(drive, idealised(drive, service).single_stiffness)
    first = replace(on_path, values=(springs,) * len(on_path.values))
    return {
        "transmission_error": [
            Rung("the formula's springs in place of the meshes", first),
            Rung("real teeth and discs, touching only on the path of contact", on_path),
            Rung("contact beyond the path" + ", and friction" * bool(drive.friction), real),
        ]
    }


def analyse(
    drive: GearDrive,
    service: Service,
    blanks: list[Blank],
    sizes: Sizes,
    goals: Goals,
    progress: Progress,
) -> Analysis:
    rolled, found, described = _roll(drive, sizes, progress)
    progress("refining the contacts, the roots and the means")
    (ladders, contact_field, worst, flank_peaks), (rooted, means, swing) = at_once(
        lambda: _contacts(drive, blanks, goals, found),
        lambda: (
            _roots(drive, blanks, goals, found),
            _means(drive, goals, found),
            _transmission(drive, service, goals, found),
        ),
    )
    root_ladders, roots, root_peaks = rooted
    ladders |= root_ladders | means | swing

    progress("figures")
    peaks = {name: ladder[-1].series.value for name, ladder in ladders.items()}
    sliding = gear_refined.slide_either_side(drive, found) if drive.friction else []
    return Analysis(
        _values(drive, blanks, ladders, _on_roll_mesh(drive, rolled)),
        described.description,
        [*described.model_figures, plots.finest_mesh(drive, contact_field, worst)],
        [
            plots.contact_stress(drive, contact_field, worst, peaks),
            *(plots.root_stress(drive, m, *roots[m], peaks) for m in MEMBERS),
            *charts.across_contact(drive, worst, sliding),
            *charts.over_roll(drive, rolled.readings, worst),
            transmission_chart(drive, service, [(x.position, x.approach) for x in rolled.readings]),
            charts.turning(drive, rolled.readings),
        ],
        {
            **described.fields,
            "peak-contact": contact_field,
            **{f"{name}-root": field for name, (field, _) in zip(NAMES, roots, strict=True)},
        },
        highest([*flank_peaks, *root_peaks]),
        {} if peaks["edge_von_mises"] else {"edge_von_mises": "The relief lifts the edges clear."},
    )
