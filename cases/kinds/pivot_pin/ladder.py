"""The kind `pivot-pin`: its FE ladder, from a slender beam to the pin in contact."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from verifem.analytic.components.pivot_pin.pin import Clevis, Pin, Supports
from verifem.cases.case import Progress
from verifem.cases.kinds.pivot_pin import plots
from verifem.cases.materials.material import Material
from verifem.cases.outcome import Analysis, Calculation, FeValue, Rung
from verifem.cases.toolkit.checks import stays_elastic
from verifem.cases.toolkit.ladders import Ladders, add_step, ladders_of, scaled
from verifem.fem.bars import for_solids
from verifem.fem.body import at_once
from verifem.fem.checks import Load
from verifem.fem.convergence import Goal, refine
from verifem.fem.models.pivot_pin import clevis as joint_model
from verifem.fem.models.pivot_pin import pin as pins

Materials = Mapping[str, Material]

_SLENDER = "a slender beam, as the formula assumes"
_STUBBY = "with shear deformation, and the loads pressing on one side"
_CONTACT = "the bending pin in contact with solid lugs, which spread the loads as they will"
_SHARP_EDGE = (
    "The peak lies at the sharp edge of a hole, which beds in at once in a real joint. Compare "
    "bearing_pressure in its place, and see the chart of the load along the pin."
)


def _as_beam(steps: Mapping[str, tuple[Pin, float]], goal: Goal) -> Ladders:
    """Each step is a pin, and the factor by which it is stretched."""
    return ladders_of(
        {
            step: refine(partial(pins.solve_pin, *model), goal).series
            for step, model in steps.items()
        }
    )


def _on_supports(
    pin: Pin, supports: Supports, materials: Materials, goal: Goal
) -> tuple[Ladders, Analysis]:
    ideal = replace(pin, mounting=Supports(supports.span, None, None))
    steps = {_SLENDER: (ideal, pins.stretch(pin)), f"the real span, {_STUBBY}": (ideal, 1.0)}
    steps |= {"the real widths that the loads bear on": (pin, 1.0)} if pin != ideal else {}
    last, _ = steps.popitem()
    real, ladders = at_once(
        lambda: refine(partial(pins.solve_pin, pin, 1.0), goal), lambda: _as_beam(steps, goal)
    )
    add_step(ladders, last, real.series)
    return ladders, plots.on_supports(pin, supports, materials["pin"], real.detail, real.series)


def _free_to_tilt(pin: Pin, even: Pin, goal: Goal) -> Ladders:
    """The deflection's formula takes even loads, whatever the moment's takes."""
    steps = {_SLENDER: (pin, pins.stretch(pin))}
    if pin != even:
        steps["the loads spread evenly along the lugs"] = (even, pins.stretch(pin))
    ladders = _as_beam(steps | {f"the real length, {_STUBBY}": (even, 1.0)}, goal)
    slender, stubby = ladders["deflection"][-2:]
    return ladders | {"deflection": [Rung(_SLENDER, slender.series), stubby]}


def _flat_lugs(pin: Pin, clevis: Clevis, goal: Goal) -> Ladders:
    ladders: Ladders = {}
    for name, lug, count in (("eye", clevis.eye, 1), ("fork", clevis.fork, 2)):
        load = Load(joint_model.LINE_LOAD, pin.force / (count * lug.width), "N/mm")
        solve = partial(joint_model.solve_flat_lug, pin, lug, load.value)
        found = {f"{name}_hole_stress": refine(solve, goal.carrying(load)).series["hole_stress"]}
        add_step(ladders, "a thin lug on a snug pin, as the formula assumes", found)
    return ladders


def _in_clevis(
    pin: Pin, clevis: Clevis, materials: Materials, goal: Goal
) -> tuple[Ladders, Analysis]:
    steps = {_CONTACT: replace(clevis, clearance=0, friction=0)}
    if clevis.clearance:
        steps["clearance"] = replace(clevis, friction=0)
    if clevis.friction:
        steps["friction"] = clevis
    numbers = range(len(steps))
    corners = [f"{number} edge_pressure" for number in numbers]
    even = replace(pin, mounting=replace(clevis, loading="even"))
    solve = partial(joint_model.solve_clevis, even, list(steps.values()))
    # The holes have a wide tolerance, and the pin's values need only settle on the last step.
    holes, last = ("eye_hole_stress", "fork_hole_stress"), numbers[-1]
    earlier = (f"{number} {name}" for number in numbers[:-1] for name in (*holes, "bending_stress"))
    joint_goal = goal.ignoring(*corners, *earlier).judging({f"{last} {x}": x for x in goal.judged})
    joint_goal = replace(joint_goal, precisions={f"{last} {name}": math.inf for name in holes})
    real, ladders = at_once(
        lambda: refine(solve, joint_goal, corners),
        lambda: _free_to_tilt(pin, even, goal) | _flat_lugs(pin, clevis, goal),
    )
    for number, step in enumerate(steps):
        prefix = f"{number} "
        found = {
            key.removeprefix(prefix): each
            for key, each in real.series.items()
            if key.startswith(prefix)
        }
        add_step(ladders, step, found)
    # The meshes may not reach into a narrow contact's corner. Its value would pass for a limit.
    if (edge := ladders.pop("edge_pressure")[-1]).series.is_singular:
        ladders["edge_pressure"] = [edge]
    return ladders, plots.in_clevis(pin, clevis, materials, real.detail, found)


def analyse(
    pin: Pin, hand: Calculation, materials: Materials, goal: Goal, progress: Progress
) -> Analysis:
    progress("the ladder")
    goal = for_solids(goal).carrying(Load(pins.FORCE, pin.force, "N"))
    if isinstance(pin.mounting, Supports):
        ladders, analysis = _on_supports(pin, pin.mounting, materials, goal)
    else:
        ladders, analysis = _in_clevis(pin, pin.mounting, materials, goal)
    if peak := hand.quantities.get("peak_bending_stress"):
        # The swing changes the force by too little to move any contact.
        swing = (peak.hand or 0) / (hand.quantities["bending_stress"].hand or 1)
        ladders["peak_bending_stress"] = scaled(ladders["bending_stress"], swing)
        peaks = [replace(each, stress=swing * each.stress) for each in analysis.peaks]
        analysis = replace(analysis, peaks=peaks)

    def value(name: str, ladder: list[Rung]) -> FeValue:
        if name == "edge_pressure":
            return FeValue(ladder, if_singular=_SHARP_EDGE)
        part = name.removesuffix("_hole_stress") if name.endswith("_hole_stress") else "pin"
        stress = (ladders["bending_stress"] if part == "pin" else ladder)[-1].series.value
        return FeValue(ladder, stays_elastic(stress, [materials[part]], "by FE", part))

    return replace(analysis, values={name: value(name, each) for name, each in ladders.items()})
