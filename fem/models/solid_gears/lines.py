"""The lines of contact at one position, and the load along them.

A load is the force along the transverse line of action on a unit of face width. That is also the
normal force on a unit of the line. Gaps and the approach are along that line of action too.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from verifem.analytic.arrays import Floats, Ints, Mask, left_of, length
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import MEMBERS, GearPair, Member, mate
from verifem.fem.checks import SolveError

# How far beyond the path an edge may touch, in base pitches.
BEYOND = 0.4
_MOST_STEPS = 80
_SETTLED = 1e-7

# From loads, to how far the flanks flatten at each point, and the slope of that.
LocalLaw = Callable[[Floats], tuple[Floats, Floats]]


def relative_radii(pair: GearPair, rolls: Floats) -> Floats:
    """Across the line of contact, for rolls by gear and point."""
    return np.asarray(rolls.prod(axis=0) / rolls.sum(axis=0) / math.cos(pair.base_helix_angle))


def _edge_to_flank(pair: GearPair, end: float, positions: Floats) -> tuple[Member, Floats, Floats]:
    """Beyond one end of the path: the gear that an edge nears, the roll there, and the gap."""
    owner, is_tip = pair.edge_at(end)
    gear, other = pair.gears[owner], pair.gears[mate(owner)]

    def turned(points: Floats, member: Member, way: int) -> Floats:
        rolled = pair.sense(member) * positions[:, None] / pair.gears[member].base_radius
        angles = way * (pair.angle(member, 0.0) - rolled)
        return np.asarray(np.cos(angles) * points + np.sin(angles) * left_of(points))

    edge = gear.round_centre if is_tip else gear.point_at(gear.form_roll)
    offset = np.subtract(pair.centre(owner), pair.centre(mate(owner)))
    point = turned(turned(edge, owner, 1) + offset, mate(owner), -1)
    reach = np.sqrt(np.maximum(length(point) ** 2 - other.base_radius**2, 0))
    turn = other.base_half_angle - np.arctan2(*point.T) + np.arctan(reach / other.base_radius)
    roll = other.base_radius * turn
    return mate(owner), roll, reach - roll - pair.edge_rounding(end)


@dataclass(frozen=True)
class Lines:
    """Points that may touch, pair by pair. `stations` index the places across the face.

    `positions` are their own, on the line of action. `rolls` are by gear, and so are `slants`: how
    far the force leans towards the tip, where an edge meets a flank. `overruns` say how far
    beyond the nearer edge two unbroken flanks would touch, and are negative on the path.
    """

    numbers: Ints
    stations: Ints
    positions: Floats
    rolls: Floats
    slants: Floats
    gaps: Floats
    overruns: Floats
    roundings: Floats

    @classmethod
    def at(cls, drive: GearDrive, position: float, across: Floats) -> "Lines":
        pair = drive.pair
        (start, end), pitch = pair.path, pair.base_pitch
        along = pair.position_at(position, across)
        numbers = np.arange(
            math.floor((start - along[-1]) / pitch), math.ceil((end - along[0]) / pitch) + 1
        )
        grid = numbers[:, None] * pitch + along
        rows, stations = np.nonzero(np.abs(grid - np.clip(grid, start, end)) <= BEYOND * pitch)
        positions = grid[rows, stations]
        on_path = np.clip(positions, start, end)
        rolls = np.array([pair.roll(m, 0.0) + pair.sense(m) * on_path for m in MEMBERS])
        slants = np.zeros_like(rolls)
        gaps = drive.added_gap(on_path, across[stations])
        overruns, roundings = np.zeros((2, len(positions)))
        is_late = positions > (start + end) / 2
        for edge, nearer in ((start, ~is_late), (end, is_late)):
            owner, outside = pair.edge_at(edge)[0], nearer & (positions != on_path)
            squares = rolls[owner, nearer] ** 2 - pair.roll(owner, edge) ** 2
            overruns[nearer] = -np.abs(squares) / (2 * pair.gears[owner].base_radius)
            roundings[nearer] = pair.edge_rounding(edge)
            neared, rolls_there, apart = _edge_to_flank(pair, edge, positions[outside])
            rolls[neared, outside] = np.maximum(rolls_there, pair.gears[neared].form_roll)
            gaps[outside] += apart
            overruns[outside] = np.sqrt(2 * np.abs(apart) * relative_radii(pair, rolls[:, outside]))
            first, second = (
                (rolls[m] - pair.roll(m, 0.0) - pair.sense(m) * positions)
                / pair.gears[m].base_radius
                for m in (mate(neared), neared)
            )
            slants[mate(neared), outside] = np.sin(first - second)[outside]
        return cls(numbers[rows], stations, positions, rolls, slants, gaps, overruns, roundings)

    def only(self, kept: Mask) -> "Lines":
        return Lines(*(values[..., kept] for values in vars(self).values()))


def settle(
    compliance: Floats, law: LocalLaw, gaps: Floats, closing: Floats, levers: Floats, torque: float
) -> tuple[Floats, float]:
    """The loads and the approach at which no point pulls or penetrates, by Newton's method.

    A unit approach closes each gap by `closing`. `levers` give the torque of each point's load.
    """
    closed = gaps <= np.median(gaps)
    loads = closed * torque / levers[closed].sum()
    for step in range(_MOST_STEPS):
        flat, slope = law(loads)
        points = np.flatnonzero(closed)
        matrix = compliance[np.ix_(points, points)] + np.diag(slope[points])
        sides = np.c_[closing, gaps + flat - slope * loads][points]
        pressed, opened = np.linalg.solve(matrix, sides).T
        approach = float((torque + levers[points] @ opened) / (levers[points] @ pressed))
        found = np.zeros_like(loads)
        found[points] = approach * pressed - opened
        left = gaps + compliance @ found - closing * approach
        wrong = np.where(closed, found < 0, left < -_SETTLED * abs(approach))
        if not wrong.any() and np.abs(found - loads).max() <= 1e-4 * found.max():
            return found, approach
        if step > _MOST_STEPS // 4:  # One change at a time cannot go round in circles.
            wrong &= np.cumsum(wrong) == 1
        closed, loads = closed ^ wrong, np.maximum(found, 0)
    raise SolveError("the load along the lines of contact did not settle")
