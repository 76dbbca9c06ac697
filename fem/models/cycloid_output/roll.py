"""Turn a cycloidal drive's eccentric, find the largest pin force, and converge it there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.analytic.components.cycloid_output.mechanism import Mechanism, coprime_count, revolve
from verifem.fem.contact.parts import Contact, Part
from verifem.fem.convergence import Goal, Refined, Sample, refine
from verifem.fem.models.cycloid_output.model import (
    SPRING_TRAVEL,
    Assembly,
    CycloidModel,
    Pose,
    Reading,
    pose,
)
from verifem.meshes.shapes.cycloid_output import DOWN, Track

TORQUE = "the torque"  # What the samples carry.

_STEPS_A_PITCH = 8
_RIVALS = 3  # Of unequal pins, so many are followed through their peaks.
_BISECTIONS = 5
_FLAT = 0.001  # A drop from a peak that is too small to chase.
_COARSE = 1.5  # Forces need no fine mesh.


def _spring_size(mechanism: Mechanism) -> float:
    """The springs' travel is so short that a coarse wall would pass for clearance."""
    flat = math.sqrt(mechanism.eccentricity * mechanism.relative_radius)
    return min(mechanism.hole_radius, flat) / 60


def _along_a_pitch(assembly: Assembly, size: float, scale: float) -> CycloidModel:
    mechanism = assembly.mechanism
    track = Track(DOWN - 0.05, DOWN + mechanism.pitch + 0.05, size, size)
    return CycloidModel(assembly, dict.fromkeys(range(mechanism.pins), track), scale)


def roll_model(assembly: Assembly, scale: float) -> CycloidModel:
    """Fine enough for the mean forces, wherever within a pitch the sleeves touch."""
    mechanism = assembly.mechanism
    width, radius = mechanism.half_width(mechanism.nominal_force), mechanism.hole_radius
    size = float(np.clip(width, radius / 40, radius / 12))
    return _along_a_pitch(assembly, _spring_size(mechanism) if assembly.springs else size, scale)


def survey_model(assembly: Assembly) -> CycloidModel:
    """Four elements across a contact. With fewer, the forces ripple and show false peaks."""
    mechanism = assembly.mechanism
    width, radius = mechanism.half_width(mechanism.nominal_force), mechanism.hole_radius
    return _along_a_pitch(assembly, float(np.clip(width / 2, radius / 800, radius / 12)), 1.0)


@dataclass(frozen=True)
class Survey:
    """Readings in order of position, and how much of the peak the search may have missed."""

    readings: Sequence[Reading]
    peak: Reading
    allowance: float


def _first_positions(assembly: Assembly) -> Floats:
    mechanism = assembly.mechanism
    steps = mechanism.pitch * np.arange(_STEPS_A_PITCH) / _STEPS_A_PITCH
    if assembly.misfit.is_even:
        return steps
    springs = revolve(mechanism, assembly.misfit)
    rivals = springs.forces.max(axis=1).argsort()[-_RIVALS:]
    peaks = springs.positions[springs.forces[rivals].argmax(axis=1)]
    around = np.add.outer(peaks, mechanism.pitch * np.arange(-1, 2) / 4).ravel()
    # Every pin is also read where its arm is longest.
    square = math.pi / 2 + mechanism.pitch * np.arange(mechanism.pins)
    return np.asarray(np.r_[around, square] % math.tau)


def survey(model: CycloidModel, assembly: Assembly) -> Survey:
    period = assembly.mechanism.pitch if assembly.misfit.is_even else math.tau
    readings: dict[float, Reading] = {}

    def read(position: float) -> None:
        position = round(position % period, 9)
        if position not in readings:
            readings[position] = model.solve(pose(assembly, position))[0]

    for position in _first_positions(assembly):
        read(float(position))
    for remaining in range(_BISECTIONS, -1, -1):
        ordered = [readings[position] for position in sorted(readings)]
        best = max(range(len(ordered)), key=lambda index: ordered[index].force)
        peak, around = ordered[best], (ordered[best - 1], ordered[(best + 1) % len(ordered)])
        drops = [1 - each.force / peak.force for each in around]
        for way, other, drop in zip((-1, 1), around, drops, strict=True):
            apart = way * (other.position - peak.position) % period
            if remaining and (drop > _FLAT or apart > 1.01 * assembly.mechanism.pitch / 8):
                read(peak.position + way * apart / 2)
    return Survey(ordered, peak, min(drops))


@dataclass(frozen=True)
class Solved:
    """`idle` holds the sleeve and pin of each hole that was left out, as being clear."""

    reading: Reading
    contact: Contact
    idle: Sequence[tuple[Part, Part]]


def _tracks(start: Pose, loaded: Floats, on_springs: bool) -> dict[int, Track]:
    """Eight elements across the most loaded contacts, and three across the others."""
    mechanism = start.mechanism
    width = min(mechanism.half_width(float(loaded.max())), mechanism.hole_radius / 2)
    reach = _spring_size(mechanism) if on_springs else 1.3 * width
    tracks = {}
    for hole in range(mechanism.pins):
        size = width / (4 if loaded[hole] > 0.85 * loaded.max() else 1.5)
        if on_springs:
            size = _spring_size(mechanism) / 2
        if not (start.engaged[hole] or loaded[hole]):
            size = mechanism.hole_radius / 4
        tracks[hole] = Track(start.direction(hole), start.direction(hole), size, reach)
    return tracks


def refine_peak(
    assembly: Assembly, position: float, goal: Goal, found: Survey | None = None
) -> Refined[Solved]:
    """The largest `force` and `pressure` at one position."""
    start = pose(assembly, position)
    loaded = np.roll(found.peak.forces, -start.first_pin) if found else start.expected
    tracks = _tracks(start, loaded, bool(assembly.springs))

    def solve(scale: float) -> Sample[Solved]:
        model = CycloidModel(assembly, tracks, scale)
        reading, contact = model.solve(start)
        used = {each.part.origin for each in contact.parts[1:]}
        placed = (model.placed(start, hole) for hole in tracks)
        idle = [each for each in placed if each[0].origin not in used]
        values = {"force": reading.force}
        values |= {} if assembly.springs else {"pressure": reading.pressure}
        solved = sum(each.part.body.unknowns for each in contact.parts)
        return Sample(values, solved, Solved(reading, contact, idle), {TORQUE: reading.torque})

    refined = refine(solve, goal)
    missed = found.allowance if found else 0.0
    if assembly.springs:  # Their travel tilts the forces, which no finer mesh would show.
        missed += SPRING_TRAVEL
    series = {name: replace(each, allowance=missed) for name, each in refined.series.items()}
    return Refined(series, refined.detail)


def refine_resultant(assembly: Assembly, goal: Goal) -> Refined[list[Reading]]:
    """Its mean over a turn. The steps shrink with the elements, so their error joins the band."""
    mechanism = assembly.mechanism

    def solve(scale: float) -> Sample[list[Reading]]:
        if assembly.misfit.is_even:
            count, period = coprime_count(round(3 / scale), 2), mechanism.pitch
        else:
            count, period = coprime_count(round(15 / scale), mechanism.pins), math.tau
        model = roll_model(assembly, _COARSE * scale)
        positions = period * (np.arange(count) + 0.25) / count
        readings = [model.solve(pose(assembly, at))[0] for at in positions]
        values = {"resultant": float(np.mean([each.resultant for each in readings]))}
        return Sample(values, model.unknowns, readings, {TORQUE: [x.torque for x in readings]})

    return refine(solve, goal)
