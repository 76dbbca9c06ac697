"""Roll a stage of clock gearing through one pitch, on ever finer meshes."""

import bisect
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.analytic.components.clock_gearing.stage import Stage
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.fem.convergence import Goal, Refined, Sample, refine
from verifem.fem.models.clock_gearing.model import TORQUE, Reading, StageModel, extremes

_STEPS = 16  # Even ones, on the coarsest mesh.
_BEND = 2e-3  # A kink in the index that is worth a closer look, on the coarsest mesh.
_SHORTEST_STEP = 1 / 300  # Of a pitch, likewise.


def _values(readings: Sequence[Reading], weights: Floats) -> dict[str, float]:
    """Without friction, the mean index must be 1. `drift` is how far the model misses that."""
    index, efficiency = np.transpose([(each.index, each.efficiency) for each in readings])
    work = float((index * efficiency) @ weights / (index @ weights))
    return {
        "greatest_torque_index": float(index.max()),
        "least_torque_index": float(index.min()),
        "mean_efficiency": float(efficiency @ weights),
        "work_efficiency": work,
        "friction_loss": 1 - work,
        "drift": float((index * efficiency) @ weights - 1),
    }


def as_if_rigid(model: StageModel) -> tuple[list[Reading], Floats]:
    """Under a feather's load, with one pair at a time, sliding steadily. Gives the weights too."""
    stage = model.stage
    inner, weights = stage.quadrature(4)
    ends = np.union1d(extremes(stage), [stage.positions[0], *(end for _, end in stage.stretches)])
    positions = np.r_[inner, ends].tolist()
    readings = [model.solve(at, model.feather_share, alone=True)[0] for at in positions]
    return readings, np.r_[weights, 0 * ends]


def over_roll(readings: Sequence[Reading]) -> dict[str, float]:
    steps = np.diff([each.position for each in readings])
    return _values(readings, (np.r_[steps, 0] + np.r_[0, steps]) / (2 * steps.sum()))


def roll(model: StageModel, tick: Callable[[], None] = lambda: None) -> list[Reading]:
    """Through one pitch, carrying stick and slip along. Steps are halved where the curve bends."""
    stage, scale = model.stage, model.scale
    start, end = stage.stretches[0][0], stage.stretches[-1][1]
    shortest = _SHORTEST_STEP * scale * stage.pair.base_pitch
    readings: list[Reading] = []
    states: list[list[Floats]] = []

    def read(position: float) -> None:
        tick()
        slot = bisect.bisect(readings, position, key=lambda each: each.position)
        before = states[slot - 1] if slot else None
        reading, contact = model.solve(position, model.roll_share, before)
        readings.insert(slot, reading)
        states.insert(slot, contact.positions)

    pieces = (
        np.linspace(a, b, 2 + int(_STEPS / scale * (b - a) / (end - start)))[:-1]
        for a, b in stage.stretches
    )
    waiting = [*np.concatenate(list(pieces)).tolist(), end]
    while waiting:
        for position in waiting:
            read(position)
        waiting = _halvings(readings, _BEND * scale, shortest)
    return readings


def _halvings(readings: Sequence[Reading], bend: float, shortest: float) -> list[float]:
    """The middles of the steps beside each kink. The pitch's two ends are one, at the handover."""
    at, index = np.transpose([(each.position, each.index) for each in readings])
    steps = np.diff(at)
    slopes = np.diff(np.log(index)) / steps
    kinks = np.abs(np.diff(slopes))
    sharpest = np.maximum(np.r_[np.inf, kinks], np.r_[kinks, np.inf])
    rough = (sharpest * steps > 4 * bend) & (steps > shortest)
    return list((at[:-1] + steps / 2)[rough].tolist())


@dataclass(frozen=True)
class Rolled:
    model: StageModel
    readings: Sequence[Reading]


def refine_stage(
    stage: Stage, drive: GearDrive, goal: Goal, tick: Callable[[], None]
) -> Refined[Rolled]:
    """The roll's values and, with the prefix "rigid ", those as the formula assumes."""

    def solve(scale: float) -> Sample[Rolled]:
        model = StageModel(stage, drive, scale)
        light, weights = as_if_rigid(model)
        readings = roll(model, tick)
        values = over_roll(readings)
        values |= {f"rigid {name}": value for name, value in _values(light, weights).items()}
        torques = [each.torque / model.feather_share for each in light]
        torques += [each.torque / model.roll_share for each in readings]
        return Sample(values, model.unknowns, Rolled(model, readings), {TORQUE: torques})

    # Coarse meshes need so heavy a `roll_share` that two pairs round off the peak.
    return refine(solve, goal if stage.pair.contact_ratio < 1 else goal.never_coarser())
