"""Two solid gears on rigid shafts, with a torque on the driver's, in sliding contact."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from verifem.analytic.arrays import Floats, Ints, rotated
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import MEMBERS, Member
from verifem.fem.body import side_by_side
from verifem.fem.checks import check_balance
from verifem.fem.elements.twisted import level_shapes
from verifem.fem.models.solid_gears.gears import SolidGears
from verifem.fem.models.solid_gears.lines import Lines, settle
from verifem.fem.models.solid_gears.teeth import COUPLED, Teeth, coupled, height_of, spread
from verifem.meshes.shapes.solid_gears import face_levels, with_middles

# Within so many modules of an end, and under a contact this low on the flank, a fillet's stress is
# that of the sharp end's corner.
CORNER_REACH, CORNER_HEIGHT = 1.0, -0.4
_BALANCE = 0.02  # Of the force. A tip's slant is taken to first order.


@dataclass(frozen=True)
class Pressed:
    """`drags` are by gear and point. `forces` are each gear's, by pair, level and pattern."""

    position: float
    lines: Lines
    loads: Floats
    drags: Floats
    approach: float
    forces: list[Floats]

    @property
    def numbers(self) -> Ints:
        return np.unique(self.lines.numbers)


@dataclass(frozen=True)
class Reading:
    """One position. `loads` are by pair and station; `roots` by gear, pair and level.

    `holds` are by gear: the force and the moment of its shaft, in the common frame's axes.
    """

    position: float
    numbers: Ints
    loads: Floats
    approach: float
    roots: Floats
    holds: Floats


def _span(stations: Ints) -> slice:
    """Of the coupled patterns, on the levels of the layers that a run of stations lies in."""
    first, last = 2 * (stations[0] // 4), 2 * -(-stations[-1] // 4)
    return slice(2 * COUPLED * first, 2 * COUPLED * (last + 1))


def stations(levels: Floats, width: float) -> tuple[Floats, Floats, Floats]:
    """Four to a layer, with Simpson's weights; and those weights within the face alone."""
    across = with_middles(levels)
    weights = np.zeros((2, len(across)))
    lengths = np.diff(levels) * [np.ones(len(levels) - 1), np.abs(across[1::2]) < width / 2] / 6
    weights[:, :-1:2] += lengths
    weights[:, 1::2] += 4 * lengths
    weights[:, 2::2] += lengths
    return across, weights[0], weights[1]


class SolidPair:
    """With an `overhang`, the teeth and their contact run on past both ends of the face.

    The torque is then that within the face, which is all that is read.
    """

    def __init__(self, gears: SolidGears, overhang: float = 0.0) -> None:
        self.gears, drive = gears, gears.drive
        self.levels = face_levels(drive.pair, drive.face_width, gears.scale, overhang)
        self.teeth = side_by_side(
            lambda m: Teeth(gears.bodies[m], gears.shapes[m], self.levels), MEMBERS
        )
        self.across, self._widths, self.widths = stations(self.levels, drive.face_width)
        self._unresolved = gears.unresolved(self.levels, self.across, self._widths)
        self._shapes = level_shapes(self.levels, self.across)

    @property
    def unknowns(self) -> int:
        return sum(int((~body.held).sum()) for body in self.gears.bodies) * len(self.levels)

    def _drag(self, drive: GearDrive, lines: Lines) -> Floats:
        """Towards the tips, over the load. It turns round within the station on the pitch line."""
        pair = drive.pair
        turning = pair.position_at(0.0, np.gradient(self.across)[lines.stations] / 2)
        turning = np.maximum(turning, drive.friction * self.gears.half_width + 1e-12)
        way = np.clip(lines.positions / turning, -1, 1)
        return np.asarray(way * drive.friction / math.cos(pair.base_helix_angle))

    def _units(self, amounts: Floats, drag: Floats, stations: Ints) -> Floats:
        """By point, level and pattern: a unit force there."""
        patterns = np.c_[amounts, drag[:, None] * amounts]
        return np.asarray(self._shapes[stations, :, None] * patterns[:, None])

    def _press(self, drive: GearDrive, position: float, lines: Lines, orders: int) -> Pressed:
        pair, count, widths = drive.pair, len(lines.gaps), self._widths[lines.stations]
        drags = lines.slants + self._drag(drive, lines)
        numbers, starts = np.unique(lines.numbers, return_index=True)
        runs = list(zip(numbers, (slice(*x) for x in pairwise([*starts, count])), strict=True))
        heights = [height_of(pair.gears[m], lines.rolls[m]) for m in MEMBERS]
        compliance = np.zeros((count, count))
        spans = {number: _span(lines.stations[run]) for number, run in runs}
        for member, teeth in zip(MEMBERS, self.teeth, strict=True):
            amounts = coupled(heights[member], orders)
            felt, pushed = (
                self._units(amounts, each[member], lines.stations).reshape(count, -1)
                for each in (lines.slants, drags)
            )
            for (number, rows), (loaded, columns) in product(runs, repeat=2):
                block = teeth.compliance[teeth.body.meshed(pair.tooth(member, number - loaded))]
                near, far = spans[number], spans[loaded]
                compliance[rows, columns] += (
                    felt[rows, near] @ block[near, far] @ pushed[columns, far].T
                )
        compliance *= widths
        for _, run in runs:
            compliance[run, run] += self._unresolved[np.ix_(*[lines.stations[run]] * 2)]
        radius, rolls = pair.gears[pair.driver].base_radius, lines.rolls[pair.driver]
        loads, approach = settle(
            compliance,
            self.gears.local_law(lines, orders),
            lines.gaps,
            1 + lines.slants[pair.driver] * rolls / radius,
            self.widths[lines.stations] * (radius + drags[pair.driver] * rolls),
            drive.torque,
        )
        forces = [
            np.add.reduceat(
                self._units(
                    spread(heights[m]) * (widths * loads)[:, None], drags[m], lines.stations
                ),
                starts,
            )
            for m in MEMBERS
        ]
        return Pressed(position, lines, loads, drags, approach, forces)

    def press(self, drive: GearDrive, position: float, orders: int | None = None) -> Pressed:
        """`drive` may differ from the gears' own in its torque, its friction and its gaps."""
        lines, reach = Lines.at(drive, position, self.across), 2 * drive.expected_deflection
        least = lines.gaps[self.widths[lines.stations] > 0].min()
        while True:
            near = lines.only(lines.gaps < least + reach)
            found = self._press(drive, position, near, orders or self.gears.orders)
            if found.approach < least + reach:
                return found
            reach = 1.2 * (found.approach - least)

    def _holds(self, pressed: Pressed) -> Floats:
        """Less the share that the overhangs take."""
        drive, lines = self.gears.drive, pressed.lines
        pair = drive.pair
        holds = np.array(
            [
                rotated(
                    self.teeth[m].reactions(pair.sense(m) * pressed.numbers, pressed.forces[m]),
                    pair.angle(m, pressed.position),
                )
                for m in MEMBERS
            ]
        )
        forces, axes = holds[:, 0], np.pad([pair.centre(m) for m in MEMBERS], ((0, 0), (0, 1)))
        moment = (holds[:, 1] + np.cross(axes, forces)).sum(axis=0)
        force, arm = np.abs(forces).max(), max(pair.module, drive.face_width, pair.base_pitch)
        check_balance(
            "the forces on the two shafts", np.abs(forces.sum(axis=0)).max(), force, _BALANCE
        )
        check_balance("the moments on the two shafts", np.abs(moment).max(), force * arm, _BALANCE)
        arms = pair.gears[pair.driver].base_radius + (pressed.drags * lines.rolls)[pair.driver]
        counted, whole = (
            pressed.loads * arms @ each[lines.stations] for each in (self.widths, self._widths)
        )
        return np.asarray(holds * counted / whole)

    def _roots(self, member: Member, found: Sequence[Pressed]) -> list[Floats]:
        drive = self.gears.drive
        pair, gear = drive.pair, drive.pair.gears[member]
        stresses = self.teeth[member].root_stresses(
            [pair.sense(member) * each.numbers for each in found],
            [each.forces[member] for each in found],
        )
        at_end = np.abs(self.levels) > self.levels[-1] - CORNER_REACH * pair.module
        peaks = []
        for pressed, stress in zip(found, stresses, strict=True):
            at = pair.position_at(pressed.position, self.levels)
            at = np.clip(at + pressed.numbers[:, None] * pair.base_pitch, *pair.path)
            is_low = (
                height_of(gear, pair.roll(member, 0.0) + pair.sense(member) * at) < CORNER_HEIGHT
            )
            peaks.append(np.where(at_end & is_low, 0.0, stress.max(axis=-1)))
        return peaks

    def read(
        self,
        drive: GearDrive,
        positions: Sequence[float],
        orders: int | None = None,
        *,
        with_roots: bool = True,
    ) -> list[Reading]:
        found = [self.press(drive, position, orders) for position in positions]
        readings = []
        stresses = [self._roots(member, found) for member in MEMBERS if with_roots]
        for pressed, *roots in zip(found, *stresses, strict=True):
            lines, numbers = pressed.lines, pressed.numbers
            loads = np.zeros((len(numbers), len(self.across)))
            loads[numbers.searchsorted(lines.numbers), lines.stations] = pressed.loads
            holds = self._holds(pressed)
            readings.append(
                Reading(pressed.position, numbers, loads, pressed.approach, np.array(roots), holds)
            )
        return readings
