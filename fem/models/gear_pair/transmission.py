"""The transmission error: how far the approach of the two bores swings over the cycle."""

from dataclasses import replace

import numpy as np

from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.iso6336.stiffness import cycle_positions, springs_at
from verifem.fem.contact.coulomb import ContactProblem
from verifem.fem.contact.solver import solve_coulomb
from verifem.fem.convergence import Goal, Sample, Series, refine
from verifem.fem.models.gear_pair.model import GearModel
from verifem.fem.models.gear_pair.refined import TORQUE, arrive
from verifem.fem.models.gear_pair.roll import Site, Survey, lead_in
from verifem.fem.models.gear_pair.sites import coarsest_sizes, force_spots

_BESIDE_HANDOVER = 0.01  # Of the base pitch.
# It is a small difference of two approaches, each of which settles far sooner.
_PRECISION, _MOST_MESHES = 0.02, 4


def _turning_points(drive: GearDrive) -> list[float]:
    """Where it peaks if pairs touch only on the path: at the handovers, or midway between."""
    pair, (start, end) = drive.pair, drive.pair.path
    step, middle = _BESIDE_HANDOVER * pair.base_pitch, (start + end) / 2
    places = start - step, start + step, end - step, end + step, middle, pair.cycle[0]
    return [pair.in_cycle(at)[0] for at in places]


def _on_path(drive: GearDrive, position: float) -> list[int]:
    pair, (start, end) = drive.pair, drive.pair.path
    return [n for n in pair.working_pairs if start <= position + n * pair.base_pitch <= end]


def on_springs(drive: GearDrive, single_stiffness: float) -> float:
    """From the contact solver, with the formula's springs in place of the meshes."""

    def approach(position: float) -> float:
        stiffness, gaps = springs_at(drive, single_stiffness, position)
        closing, force = -np.ones((len(gaps), 1)), np.array([drive.transverse_force])
        problem = ContactProblem(np.diag(1 / stiffness), gaps, closing, force, 0 * gaps)
        return float(solve_coulomb(problem, gaps == gaps.min()).motions[0])

    return float(np.ptp([approach(position) for position in cycle_positions(drive)]))


def refine_transmission(drive: GearDrive, survey: Survey, goal: Goal) -> tuple[Series, Series]:
    """With contact on the path alone and no friction; and of the real roll."""
    readings = survey.readings
    rolled = np.array([each.approach for each in readings])
    extremes = int(rolled.argmax()), int(rolled.argmin())
    sites = [
        Site(readings[n].position, 0, lead_in=lead_in(drive, readings, readings[n]))
        for n in extremes
    ]
    sites[0] = replace(sites[0], loaded=tuple(readings[extremes[0]].touches))  # Often at a brink.
    ideal = _turning_points(drive)
    spots = force_spots(drive, survey, [*ideal, *(site.position for site in sites)])

    def solve(scale: float) -> Sample[None]:
        model = GearModel(drive, coarsest_sizes(drive, 0.5), spots, scale)
        steps = {
            "on the path": [model.solve(at, 0.0, only=_on_path(drive, at)) for at in ideal],
            "real": [arrive(model, site) for site in sites],
        }
        values = {
            step: float(np.ptp([each.turning.approach for each in stances]))
            for step, stances in steps.items()
        }
        torques = [each.turning.input_torque for stances in steps.values() for each in stances]
        return Sample(values, model.unknowns, None, {TORQUE: torques})

    goal = replace(goal, precision=_PRECISION, most_meshes=_MOST_MESHES).ignoring("on the path")
    series = refine(solve, goal).series
    real = series["real"]
    # A peak may lie between two positions, and the roll's coarser mesh may have misplaced it.
    between = sum(np.abs(np.diff(rolled[max(n - 1, 0) : n + 2])).min() for n in extremes)
    missed = between + abs(np.ptp(rolled) - real.value)
    return series["on the path"], replace(real, allowance=float(missed / real.value))
