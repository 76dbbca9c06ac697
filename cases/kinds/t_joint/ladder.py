"""The kind `t-joint`: its FE ladder, from two plain tubes to the joint."""

from functools import partial

from verifem.analytic.components.t_joint import TJoint
from verifem.cases.case import Progress
from verifem.cases.kinds.t_joint.plots import pictures
from verifem.cases.kinds.t_joint.quantities import PRINCIPAL
from verifem.cases.materials.material import Material
from verifem.cases.outcome import Analysis, FeValue, Rung
from verifem.cases.toolkit.ladders import ladders_of
from verifem.fem.bars import for_solids
from verifem.fem.checks import Load
from verifem.fem.convergence import Goal, refine
from verifem.fem.models.t_joint import MOMENT, TORQUE, solve_joint, solve_plain

_PEAK, _JOINED = (
    "junction_stress",
    "the two sockets joined, so that their walls bend and their sections warp",
)


def analyse(joint: TJoint, material: Material, goal: Goal, progress: Progress) -> Analysis:
    goal = goal.carrying(Load(MOMENT, joint.moment, "N mm"), Load(TORQUE, joint.torque, "N mm"))
    progress("the plain sockets")
    plain = dict(refine(partial(solve_plain, joint, material.elastic()), goal).series)
    if material.brittle:  # In pure bending or pure shear, that one stress is the principal one.
        plain |= {name: plain[same] for name, same in PRINCIPAL.items()}
    progress("the joint")
    goal = for_solids(goal).ignoring(_PEAK, *(PRINCIPAL.keys() - plain.keys()))
    goal = goal.never_coarser()  # Its outer parts keep their elements, so coarse meshes are alike.
    real = refine(partial(solve_joint, joint, material.elastic()), goal, [_PEAK])
    ladders = ladders_of({"a plain tube, as the formula assumes": plain, _JOINED: real.series})
    values = {name: FeValue(ladders[name]) for name in plain}
    peak = real.series[_PEAK]
    if peak.is_singular:  # Otherwise it is a mere reading of a corner, which would mislead.
        advice = "It lies in the junction's sharp corner. Compare bending_stress in its place."
        values[_PEAK] = FeValue([Rung(_JOINED, peak)], if_singular=advice)
    return pictures(joint, material, real, values)
