"""A gear pair under load, by hand: load sharing, Hertz along the path, sliding efficiency."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, takewhile

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.analytic.components.gear_pair.iso6336.springs import settle
from verifem.analytic.components.gear_pair.modifications import Modifications
from verifem.analytic.components.gear_pair.pair import MEMBERS, PINION, WHEEL, GearPair, Member
from verifem.analytic.mechanics import hertz
from verifem.analytic.mechanics.elastic import Elastic

# A contact counts as being on the flank while its centre is this many half-widths from an edge.
EDGE_CLEARANCE = 1.5
_LEAST_SHARE = 0.1  # With less, a relieved pair hardly touches.


def gauss_points(breaks: list[float], count: int) -> list[tuple[float, float]]:
    """Positions and weights that integrate a function which is smooth between the breaks."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return [
        (float(start + (end - start) * (node + 1) / 2), float((end - start) * weight / 2))
        for start, end in pairwise(sorted(breaks))
        if end - start > 1e-9
        for node, weight in zip(nodes, weights, strict=True)
    ]


@dataclass(frozen=True)
class GearDrive:
    pair: GearPair
    materials: tuple[Elastic, Elastic]
    face_width: float
    torque: float
    friction: float
    modifications: Modifications = field(default_factory=Modifications)

    @property
    def transverse_force(self) -> float:
        """Along the transverse line of action, without friction."""
        return self.torque / self.pair.gears[self.pair.driver].base_radius

    @property
    def normal_force(self) -> float:
        return self.transverse_force / math.cos(self.pair.base_helix_angle)

    @property
    def axial_force(self) -> float:
        return self.transverse_force * math.tan(self.pair.base_helix_angle)

    @property
    def overlap_ratio(self) -> float:
        return self.pair.position_at(0.0, self.face_width) / self.pair.base_pitch

    @property
    def working_pairs(self) -> range:
        """The pairs that can touch somewhere on the face during the cycle."""
        reach = math.ceil((self.pair.contact_ratio + self.overlap_ratio) / 2 - 0.2)
        return range(-reach, reach + 1)

    @property
    def shortest_contact(self) -> float:
        """The least total length of the lines of contact, over the cycle."""
        ratio, overlap = self.pair.contact_ratio, self.overlap_ratio
        whole = self.face_width / math.cos(self.pair.base_helix_angle)
        if not overlap:
            return whole * math.floor(ratio)
        rest, overhang = ratio % 1, overlap % 1
        return whole * (ratio - min(rest * overhang, (1 - rest) * (1 - overhang)) / overlap)

    def removed(self, member: Member, roll: Floats | float, across: Floats | float = 0.0) -> Floats:
        """What tip relief and crowning take off one gear's flank."""
        changes = self.modifications
        depth = changes.crowning[member] * (2 * np.asarray(across) / self.face_width) ** 2
        below_tip = self.pair.gears[member].tip_roll - np.asarray(roll)
        ramp = np.clip(1 - below_tip / (changes.relief_length[member] or math.inf), 0, 1)
        return np.asarray(depth + changes.tip_relief[member] * ramp)

    def tilt_gap(self, across: Floats | float) -> Floats:
        misalignment = self.modifications.misalignment
        return np.asarray(abs(misalignment) / 2 + misalignment * across / self.face_width)

    def added_gap(self, position: Floats | float, across: Floats | float = 0.0) -> Floats:
        """What the modifications and the misalignment open, along the transverse line of action.

        `position` is the contact's own, in the section at `across`.
        """
        pair, gap = self.pair, self.tilt_gap(across)
        for member in MEMBERS:
            roll = pair.roll(member, 0.0) + pair.sense(member) * position
            gap = gap + self.removed(member, roll, across)
        return gap

    @cached_property
    def contact_modulus(self) -> float:
        return hertz.contact_modulus(*self.materials).value

    @property
    def expected_deflection(self) -> float:
        """A rough figure for one pair of teeth under the whole load."""
        return 9 * self.normal_force / self.face_width / self.contact_modulus

    def relative_radius(self, position: float) -> float:
        """In the plane that is normal to the line of contact."""
        rolls = (max(self.pair.roll(member, position), 1e-9) for member in (PINION, WHEEL))
        return hertz.relative_radius(*rolls) / math.cos(self.pair.base_helix_angle)

    def line_pressure(self, position: float, load: float) -> float:
        """Under a load on each unit of the line of contact."""
        return hertz.peak_pressure(load, self.relative_radius(position), self.contact_modulus)

    def line_half_width(self, position: float, load: float) -> float:
        return hertz.half_width(load, self.relative_radius(position), self.contact_modulus)

    def pressure(self, position: float, force: float) -> float:
        return self.line_pressure(position, force / self.face_width)

    def half_width(self, position: float, force: float) -> float:
        return self.line_half_width(position, force / self.face_width)

    def share(self, position: float) -> float:
        """The part of the load that the pair at `position` takes.

        Each pair is weighted by a ramp that doubles over the stretch where it shares the load.
        Below a contact ratio of 2, that is the usual rise from one third to two thirds. On spur
        teeth with tip relief, the weights are springs, and the relief is their gap.
        """
        start, end = self.pair.path
        pitch, slack = self.pair.base_pitch, 1e-9 * self.pair.base_pitch
        ramp = max(min(end - start - pitch, (end - start) / 2), slack)

        def weight(at: float) -> float:
            return 1 + min((at - start) / ramp, (end - at) / ramp, 1)

        if not start - slack <= position <= end + slack:
            return 0.0
        others = [position + number * pitch for number in range(-5, 6) if number]
        others = [at for at in others if start + slack < at < end - slack]
        if not self.is_relieved_spur:
            return weight(position) / (weight(position) + sum(map(weight, others)))
        places = np.array([position, *others])
        stiffness = np.array([weight(at) for at in places]) / (2 * self.expected_deflection)
        return round(float(settle(stiffness, self.added_gap(places), 1.0)[1][0]), 12)

    @property
    def is_relieved_spur(self) -> bool:
        return any(self.modifications.tip_relief) and not self.pair.helix_angle

    @property
    def is_relieved_helical(self) -> bool:
        return any(self.modifications.tip_relief) and bool(self.pair.helix_angle)

    def highest_single_contact(self, member: Member) -> float:
        """A relief deeper than the teeth deflect leaves one pair alone for longer."""
        pair = self.pair
        position = pair.highest_single_contact(member)
        if not self.is_relieved_spur or pair.contact_ratio >= 2:
            return position
        beyond = np.linspace(position, pair.path[pair.sense(member) > 0], 201)[1:].tolist()
        return [position, *takewhile(lambda at: self.share(at) == 1, beyond)][-1]

    def line_load(self, position: float) -> float:
        """On a unit of the line of contact, when the lines are shortest and the face is even.

        As the overlap ratio nears 1, a spur pair's share gives way to a load that is the same all
        along the lines, unless a tip relief moves it to the middle of the flanks.
        """
        share = self.share(position) * max(math.floor(self.pair.contact_ratio), 1)
        if self.overlap_ratio:
            approach, stiffness = self._along_lines
            whole = stiffness * max(approach - float(self.added_gap(position)), 0)
            share += min(self.overlap_ratio, 1) * (round(whole, 12) - share)
        return share * self.normal_force / self.shortest_contact

    @cached_property
    def _along_lines(self) -> tuple[float, float]:
        """The approach and the stiffness of even springs over the path, under a mean load of 1."""
        stiffness = self.shortest_contact / (self.expected_deflection * self.face_width)
        gaps = self.added_gap(np.linspace(*self.pair.path, 201))
        return settle(np.full(len(gaps), stiffness), gaps, len(gaps))[0], stiffness

    def shared_pressure(self, position: float) -> float:
        return self.line_pressure(position, self.line_load(position))

    @cached_property
    def handovers(self) -> list[float]:
        """The positions on the path at which the number of pairs in contact changes."""
        start, end = self.pair.path
        steps = np.arange(math.floor(self.pair.contact_ratio) + 1) * self.pair.base_pitch
        return sorted(np.concatenate([start + steps, end - steps]).tolist())

    @cached_property
    def edge_clearances(self) -> tuple[Floats, Floats]:
        """Positions on the path, and how many half-widths each is from an involute's end."""
        positions = np.linspace(*self.pair.path, 1001)
        rolls = [self.pair.roll(m, 0.0) + self.pair.sense(m) * positions for m in MEMBERS]
        arcs = [
            np.minimum(gear.tip_roll**2 - roll**2, roll**2 - gear.form_roll**2)
            / (2 * gear.base_radius)
            for gear, roll in zip(self.pair.gears, rolls, strict=True)
        ]
        radii = np.maximum(rolls[0] * rolls[1] / (rolls[0] + rolls[1]), 1e-9)
        longest = max(self.face_width, self.shortest_contact if self.overlap_ratio else 0)
        unit_width = hertz.half_width(self.normal_force / longest, 1.0, self.contact_modulus)
        return positions, np.minimum(*arcs) / (unit_width * np.sqrt(radii))

    @cached_property
    def flank_span(self) -> tuple[float, float]:
        """The part of the path on which the whole contact stays clear of tips and undercuts."""
        positions, clearances = self.edge_clearances
        # A crushing load leaves no such part. The range checks report that; here, keep the best.
        clear = positions[clearances >= min(EDGE_CLEARANCE, clearances.max() / 2)]
        if not len(clear):
            raise ValueError("the involutes do not meet")
        return float(clear[0]), float(clear[-1])

    @property
    def meets_at_pitch_point(self) -> bool:
        """Large shifts can move the whole path of contact to one side of it."""
        return self.flank_span[0] < 0 < self.flank_span[1] and self.share(0.0) > _LEAST_SHARE

    def worst_position(self) -> float:
        """Where the shared Hertz pressure peaks."""
        return self._worst_between(*self.flank_span)

    def worst_position_opposite(self) -> float:
        """Where it peaks on the other side of the pitch point."""
        start, end = self.flank_span
        return self._worst_between(*((start, 0.0) if self.worst_position() > 0 else (0.0, end)))

    def _worst_between(self, start: float, end: float) -> float:
        inside = [position for position in self.handovers if start <= position <= end]
        return max([*inside, *np.linspace(start, end, 201).tolist()], key=self.shared_pressure)

    def efficiency_at(self, position: float) -> float:
        """Of one sliding pair, from the moments of its normal and friction forces."""
        drag = math.copysign(self.friction, position) / math.cos(self.pair.base_helix_angle)
        driver, driven = (
            1 + drag * self.pair.roll(member, position) / self.pair.gears[member].base_radius
            for member in (self.pair.driver, self.pair.driven)
        )
        return driven / driver if min(driver, driven) > 0 else 0.0

    @property
    def jams(self) -> bool:
        return self.pair.path[0] < 0 and self.efficiency_at(self.pair.path[0]) <= 0

    @cached_property
    def share_quadrature(self) -> list[tuple[float, float]]:
        """Positions on the path, weighted by their share of the work. The weights sum to 1."""
        start, end = self.pair.path
        breaks = [*self.handovers, min(max(0.0, start), end)]
        points = [(at, weight * self.share(at)) for at, weight in gauss_points(breaks, 2)]
        total = sum(weight for _, weight in points)
        return [(at, weight / total) for at, weight in points]

    @property
    def efficiency(self) -> float:
        return sum(weight * self.efficiency_at(at) for at, weight in self.share_quadrature)
