"""The hub joints: what their FE ladders share."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

import numpy as np

from verifem.analytic.components.hub_joints.key_sheets import (
    KeySheet,
    StraightKeySheet,
)
from verifem.analytic.components.hub_joints.shapes import Assembly, Key, Play, Spot
from verifem.analytic.components.hub_joints.sheet import JointSheet
from verifem.cases.case import Progress
from verifem.cases.kinds.hub_joints.shared import peaks, plots
from verifem.cases.kinds.hub_joints.shared.checks import HUB_PRINCIPAL
from verifem.cases.kinds.hub_joints.shared.job import Job
from verifem.cases.outcome import Analysis, FeValue, Rung, Series
from verifem.cases.toolkit.ladders import Ladders, add_step, scaled
from verifem.fem.bars import for_solids
from verifem.fem.body import at_once
from verifem.fem.checks import Load
from verifem.fem.contact.parts import Contact
from verifem.fem.convergence import Goal, Refined, Sample, combined, refine
from verifem.fem.elements.torsion import Twisted
from verifem.fem.models.hub_joints import key_section, key_solids
from verifem.fem.models.hub_joints.free_hub import wall_stress
from verifem.fem.models.hub_joints.joint import HUB, SHAFT_TORQUE, STRETCH, solve_notch, torque_in
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.shapes.hub_joints.sections import mesh_keyseat

Detail = TypeVar("Detail")

# What a model adds to the ladders, and to the report.
Model = tuple[Mapping[str, Series], Analysis]

EDGE = "edge_pressure"
FREE_HUB = "a hub that nothing stiffens, without friction"
RIM_BLUR = 0.6  # In radians: a few of the rim's coarsest elements.
_PEAK_PRECISION = 0.03
_MEASURED = (
    *("flank_force", "pin_force", "shear_stress"),
    *("shaft_pressure", "hub_pressure", "flank_pressure"),
)
_SHARP_EDGE = (
    "The peak lies at a sharp edge, which beds in at once in a real joint. Compare the mean "
    "pressures in its place, and see the chart of the real pressure."
)


def _carrying(goal: Goal, torques: Mapping[str, float]) -> Goal:
    return goal.carrying(*(Load(torque_in(step), each, "N mm") for step, each in torques.items()))


def climb(
    solve: Callable[[float], Sample[Detail]], torques: Mapping[str, float], goal: Goal
) -> Refined[Detail]:
    """`torques` has each step, with what its model must carry by the case's inputs.

    Only the last of the steps decides a verdict, so only that must settle.
    """
    *earlier, last = torques
    edges = [f"{step}: {EDGE}" for step in torques]
    unjudged = (f"{step}: {name}" for step in earlier for name in _MEASURED)
    goal = goal.ignoring(*edges, *unjudged, f"{last}: {HUB_PRINCIPAL}")
    means = {x: f"mean_{x}" if f"mean_{x}" in goal.judged else x for x in _MEASURED}
    goal = goal.judging({f"{last}: {name}": mean for name, mean in means.items()})
    return refine(solve, _carrying(goal, torques), edges)


def principal_in_hub(contact: Contact, edges: peaks.Edges) -> float:
    hub = contact.parts[HUB]
    return float(hub.stress.largest_principal[edges.clear(hub)].max())


def free_hub(
    job: Job[JointSheet],
    solve: Callable[[Assembly, float], Sample[Contact]],
    cuts: tuple[Sequence[Spot], float],
    edges: peaks.Edges,
    torque: float | None = None,
) -> list[Model]:
    """The section again, smooth and with nothing to stiffen its hub, if the hub's check needs it.

    `cuts` has the start and the blur of each `wall_stress`. `torque` is the model's share of the
    case's, unless it is all.
    """
    if not (name := job.hub_stress):
        return []
    assembly = replace(job.assembly, free_hub=True, play=replace(job.assembly.play, friction=0))
    starts, blur = cuts

    def measured(scale: float) -> Sample[Contact]:
        sample = solve(assembly, scale)
        if name == HUB_PRINCIPAL:
            stress = principal_in_hub(sample.detail, edges)
        else:
            stress = max(wall_stress(sample.detail.parts[HUB], np.array(x), blur) for x in starts)
        return replace(sample, values={f"{FREE_HUB}: {name}": stress})

    goal = replace(job.goal, precision=_PEAK_PRECISION) if name == HUB_PRINCIPAL else job.goal
    solved = refine(measured, _carrying(goal, {FREE_HUB: torque or job.torque}))
    return [(solved.series, plots.free_hub(job, solved, edges))]


def plays_of(first: str, play: Play) -> dict[str, Play]:
    steps = {first: Play()}
    if play.clearance or play.bore_clearance:
        steps["clearance"] = replace(play, friction=0)
    return steps | ({"friction": play} if play.friction else {})


def _capacity(sheet: JointSheet, ladders: Ladders) -> list[Rung]:
    limits = {
        face.quantity: sheet.allowed[face.name].value
        for face in sheet.faces
        if face.name in sheet.allowed
    }
    torque = sheet.torque.value / sheet.duty.required_safety

    def capacity(**stresses: float) -> float:
        return torque / max(stress / limits[name] for name, stress in stresses.items())

    by_step = zip(*(ladders[name] for name in limits), strict=True)
    return [
        Rung(
            rungs[0].step,
            combined(capacity, {n: r.series for n, r in zip(limits, rungs, strict=True)}),
        )
        for rungs in by_step
    ]


def _with_own_load(series: Series, step: str) -> Series:
    """Steps that share their meshes come with the loads of them all."""
    own = [each for each in series.loads if each.load.name in (torque_in(step), SHAFT_TORQUE)]
    named = (replace(each, load=replace(each.load, name="the model's torque")) for each in own)
    return replace(series, loads=tuple(named))


def _values_of(sheet: JointSheet, *solved: Mapping[str, Series]) -> dict[str, FeValue]:
    """The models give mean pressures. The formulas give the peak of an assumed shape."""
    ladders: Ladders = {}
    for key, series in (item for each in solved for item in each.items()):
        step, _, name = key.rpartition(": ")
        add_step(ladders, step, {name: _with_own_load(series, step)})
    for face in sheet.faces:
        if face.peak != 1:
            means = ladders[f"mean_{face.quantity}"] = ladders[face.quantity]
            ladders[face.quantity] = scaled(means, face.peak)
    if sheet.is_rated:
        ladders["torque_capacity"] = _capacity(sheet, ladders)
    if "shaft_principal_stress" in sheet.named:
        plain = sheet["plain_torsion_stress"].value
        ladders["shaft_principal_stress"] = scaled(ladders["kt_torsion"], plain)
    edge = ladders.pop(EDGE)[-1]
    values = {name: FeValue(ladder) for name, ladder in ladders.items()}
    # Meshes that do not reach into the corner would give a value that passes for a limit.
    return values | (
        {EDGE: FeValue([edge], if_singular=_SHARP_EDGE)} if edge.series.is_singular else {}
    )


def analysis_of(sheet: JointSheet, *models: Model) -> Analysis:
    """The models come in the order of their steps."""
    values = _values_of(sheet, *(series for series, _ in models))
    return plots.together(values, [shown for _, shown in models])


def notch(job: Job[JointSheet], meshers: Mapping[str, Callable[[float], PlaneMesh]]) -> Model:
    def solve(mesher: Callable[[float], PlaneMesh], scale: float) -> Sample[Twisted]:
        return solve_notch(mesher(scale), job.sheet.d.value, job.assembly.torque)

    goal = job.goal.carrying(Load(SHAFT_TORQUE, job.torque, "N mm"))
    solved = {step: refine(partial(solve, mesher), goal) for step, mesher in meshers.items()}
    series = {f"{step}: kt_torsion": each.series["kt_torsion"] for step, each in solved.items()}
    return series, plots.notch(job, list(solved.values())[-1].detail)


def flat_seat(job: Job[KeySheet]) -> Model:
    solve = partial(key_section.solve_flat_seat, job.sheet.key, job.assembly)
    torques = dict.fromkeys((key_section.TIPPING, key_section.UPRIGHT), STRETCH * job.torque)
    return climb(solve, torques, job.goal).series, Analysis({})


def free_keyed_hub(job: Job[KeySheet], key: Key) -> list[Model]:
    def solve(assembly: Assembly, scale: float) -> Sample[Contact]:
        return key_section.solve_key_section(key, assembly, {FREE_HUB: assembly.play}, scale)

    return free_hub(job, solve, (key.hub_corners, RIM_BLUR), peaks.of_key_section(key))


def _keyseat(job: Job[StraightKeySheet]) -> Model:
    key, diameter = job.sheet.key, job.sheet.key.shaft_diameter
    seats = {"the real width and depth": key}
    if "kt_torsion" in job.sheet.named:
        fitted = Key(
            diameter, diameter / 4, diameter / 4, diameter / 8, diameter / 8, key.fillet, key.fillet
        )
        seats = {"d/4 wide and d/8 deep, as the formula assumes": fitted} | seats
    return notch(job, {step: partial(mesh_keyseat, seat) for step, seat in seats.items()})


def straight_key(job: Job[StraightKeySheet], progress: Progress, *, in_space: bool) -> Analysis:
    progress("the section")
    key, assembly = job.sheet.key, job.assembly
    plays = plays_of(
        "the round shaft, afloat in its bore, with fillets and chamfers", assembly.play
    )
    solve = partial(key_section.solve_key_section, key, assembly, plays)
    section, others = at_once(
        lambda: climb(solve, dict.fromkeys(plays, job.torque), job.goal),
        lambda: [flat_seat(job), _keyseat(job), *free_keyed_hub(job, key)],
    )
    models = [others[0], (section.series, plots.key_section(job, section)), *others[1:]]
    if in_space:
        progress("the joint in space")
        solve = partial(key_solids.solve_parallel_key, key, assembly)
        solid = climb(solve, {key_solids.TWISTED: job.torque}, for_solids(job.goal))
        series = {name: each for name, each in solid.series.items() if EDGE not in name}
        models.append((series, plots.parallel_key(job, solid)))
    return analysis_of(job.sheet, *models)
