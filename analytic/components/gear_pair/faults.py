"""Why a pair of gears cannot be cut or cannot run."""

import math
from dataclasses import dataclass

import numpy as np

from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import (
    MEMBERS,
    NAMES,
    GearPair,
    Member,
    mate,
    tight_centre_distance,
)
from verifem.analytic.components.gear_pair.tooth import Gear, Rack
from verifem.analytic.formulas.terms import inv

# In modules. Published shifts and centre distances are rounded, and may overlap by this much.
ROUNDING = 1e-3
# So is the module of inch gears, which adds this share of the centre distance.
_ROUNDED_MODULE = 5e-5
# A tip this near to the involute's start may graze the fillet, by less than flanks are made to.
_NEAR, _GRAZE = 0.2, 2e-3
# Helical teeth hand over along the face, so they run with a transverse contact ratio under 1.
_LEAST_HELICAL_RATIO = 0.5
# The most that is taken off a flank, in modules and in face widths. Usual ones are a tenth of it.
_DEEPEST, _STEEPEST = 0.1, 0.01


@dataclass(frozen=True)
class Fault:
    """A cause with its mend, and the input that is the likeliest to need changing."""

    key: str
    message: str


def rack_fault(rack: Rack) -> Fault | None:
    if rack.largest_root_radius < 0:
        deepest = math.pi / 4 / math.tan(rack.pressure_angle)
        return Fault(
            "rack.dedendum",
            f"the cutter comes to a point at this pressure angle. Use at most {deepest:.3f}",
        )
    if rack.root_radius > rack.largest_root_radius:
        return Fault(
            "rack.root_radius",
            f"{rack.root_radius:g} does not fit on the cutter's tip. "
            f"Use at most {math.floor(rack.largest_root_radius * 1000) / 1000}",
        )
    return None


def gear_fault(gear: Gear, name: str) -> Fault | None:
    root = 2 * gear.root_radius
    if gear.root_radius <= 0:
        return Fault(f"{name}.teeth", "the cutter reaches the gear's axis. Add teeth or shift")
    if gear.bore_radius >= gear.root_radius - 0.1 * gear.module:
        return Fault(
            f"{name}.bore",
            f"the bore of {2 * gear.bore_radius:g} mm cuts through the rim: the root diameter is "
            f"{root:.4g} mm. Use a bore under {root - 0.2 * gear.module:.4g} mm",
        )
    if gear.shift - gear.rack.dedendum >= gear.teeth / 4 or gear.tip_roll <= gear.form_roll:
        return Fault(
            f"{name}.tip_diameter",
            "no involute is left between the fillet and the tip. Raise the tip diameter, or "
            "bring the shift nearer to zero",
        )
    if inv(math.acos(gear.base_radius / gear.tip_radius)) >= gear.base_half_angle:
        causes = "the shift or the backlash" if gear.thinning else "the shift"
        return Fault(
            f"{name}.shift",
            f"the teeth are pointed: their flanks meet below the tip diameter of "
            f"{2 * gear.tip_radius:.4g} mm. Lower {causes}, "
            f"or give a smaller {name}.tip_diameter",
        )
    if gear.tip_half_angle < 0 or gear.tip_radius - gear.tip_rounding <= gear.base_radius:
        return Fault(f"{name}.tip_rounding", "the rounding is wider than the tip. Make it smaller")
    if gear.fillet(np.linspace(0, 1, 200))[:, 0].min() <= 0:
        return Fault(f"{name}.shift", "the undercut severs the teeth. Raise the shift")
    if gear.smallest_fillet_radius < 0.005 * gear.module:
        return Fault("rack.root_radius", f"the {name}'s root is a sharp notch. Raise the radius")
    return None


def spacing_fault(pinion: Gear, wheel: Gear, centre_distance: float) -> Fault | None:
    tight = tight_centre_distance(pinion, wheel, as_thinned=True)
    if tight <= (pinion.base_radius + wheel.base_radius) * (1 + 1e-9):
        return Fault("pinion.shift", "the teeth are too thin to mesh. Raise the sum of the shifts")
    if centre_distance < tight * (1 - _ROUNDED_MODULE) - ROUNDING * pinion.module:
        return Fault(
            "centre_distance",
            f"interference: the teeth jam on both flanks. Use at least {tight:.4f} mm",
        )
    return None


def _dug_in(pair: GearPair, member: Member) -> float:
    """How deep the mate's tip strikes this gear's fillet."""
    other = mate(member)
    gear, tip_roll = pair.gears[member], pair.gears[other].tip_roll
    lowest = pair.position_of(other, tip_roll)
    if pair.roll(member, lowest) >= gear.form_roll - ROUNDING * pair.module:
        return 0.0
    if not gear.is_undercut and pair.roll(member, lowest) < gear.form_roll - _NEAR * pair.module:
        return math.inf
    corner = pair.gears[other].point_at(tip_roll)
    track = [
        pair.to_own(member, at, pair.to_common(other, at, corner))
        for at in lowest + np.linspace(-1, 1, 200) * pair.base_pitch
    ]
    return gear.depth_in_fillet(np.array(track))


def graze(drive: GearDrive) -> float:
    """How deep a tip, less its relief, enters a fillet. It is too slight to refuse the pair for."""
    pair, relief = drive.pair, drive.modifications.tip_relief
    depth = max(_dug_in(pair, member) - relief[mate(member)] for member in MEMBERS)
    return depth if depth > 0.1 * ROUNDING * pair.module else 0.0


def root_fault(pair: GearPair) -> Fault | None:
    for member in MEMBERS:
        name, other = NAMES[member], NAMES[mate(member)]
        room = pair.centre_distance - pair.gears[member].root_radius
        if pair.gears[mate(member)].tip_radius >= room:
            return Fault(
                f"{other}.tip_diameter",
                f"interference: the {other}'s tips strike the {name}'s root circle. "
                f"Use a tip diameter under {2 * room:.4g} mm",
            )
    return None


def running_fault(pair: GearPair, overlap_ratio: float) -> Fault | None:
    if fault := root_fault(pair):
        return fault
    for member in MEMBERS:
        name, other = NAMES[member], NAMES[mate(member)]
        allowed = 0.1 * ROUNDING if pair.gears[member].is_undercut else _GRAZE
        if _dug_in(pair, member) > allowed * pair.module:
            return Fault(
                f"{other}.tip_diameter",
                f"interference: the {other}'s tips dig into the {name}'s fillet. Shorten them, "
                f"raise {name}.shift, or widen the centre distance",
            )
    if pair.contact_ratio > 3:
        cause = f"the contact ratio is {pair.contact_ratio:.2f}, beyond the 3 that is covered"
        return Fault("rack.addendum", f"{cause}. Use shorter teeth")
    if pair.contact_ratio < max(1 - overlap_ratio, _LEAST_HELICAL_RATIO):
        deepest = max(MEMBERS, key=lambda member: pair.gears[member].undercut)
        undercut = NAMES[deepest] * pair.gears[deepest].is_undercut
        lack = "under 1, so one pair of teeth lets go before the next takes over"
        if overlap_ratio:
            lack = f"too little with an overlap ratio of {overlap_ratio:.3f}"
        return Fault(
            f"{undercut}.shift" if undercut else "centre_distance",
            f"the contact ratio is {max(pair.contact_ratio, 0):.3f}, {lack}. "
            + (f"Raise the shift to lessen the {undercut}'s undercut, " if undercut else "")
            + ("or use" if undercut else "Use")
            + " taller teeth or closer centres",
        )
    return None


def _too_deep(key: str, depth: float, most: float, why: str) -> Fault | None:
    if depth <= most:
        return None
    mend = f"Usual ones are some tens of µm: check the unit, and use at most {1000 * most:.3g} µm"
    return Fault(key, f"{1000 * depth:.4g} µm is {why}. {mend}")


def _relief_fault(drive: GearDrive, member: Member) -> Fault | None:
    pair, changes, name = drive.pair, drive.modifications, NAMES[member]
    gear, depth, length = (
        pair.gears[member],
        changes.tip_relief[member],
        changes.relief_length[member],
    )
    working = gear.tip_roll - min(pair.roll(member, end) for end in pair.path)
    if length > working:
        return Fault(
            f"{name}.tip_relief_length",
            f"{length:.4g} mm is longer than the working flank, which takes {working:.4g} mm of "
            "the line of action. Use less, or leave the key out",
        )
    key, half_land = f"{name}.tip_relief", gear.tip_half_angle * gear.base_radius
    return (
        _too_deep(key, depth, _DEEPEST * gear.module, "too deep a relief for this module")
        or _too_deep(key, depth, half_land + gear.tip_rounding, "enough to make the teeth pointed")
        or _too_deep(key, depth, length / 5, f"a chamfer over {length:.3g} mm, not a relief")
    )


def modification_fault(drive: GearDrive) -> Fault | None:
    changes, why = drive.modifications, "too much for this module and face width"
    most = min(_DEEPEST * drive.pair.module, _STEEPEST * drive.face_width)
    faults = (
        _too_deep("misalignment", abs(changes.misalignment), 2 * most, why),
        *(_too_deep(f"{NAMES[m]}.crowning", changes.crowning[m], most, why) for m in MEMBERS),
        *(_relief_fault(drive, member) for member in MEMBERS),
    )
    return next(filter(None, faults), None)
