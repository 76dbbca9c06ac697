"""The kind `pivot-pin`: its quantities and its strength checks."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from verifem.analytic.components.pivot_pin.pin import Clevis, Pin, PinSheet
from verifem.cases.materials.material import Material
from verifem.cases.outcome import (
    CAPACITY,
    DEMAND,
    Calculation,
    Condition,
    Limit,
    NotChecked,
    StrengthCheck,
)
from verifem.cases.toolkit.checks import (
    NoLimit,
    known_checks,
    limit_on,
    stays_elastic,
    strain_stays_small,
    strength_check,
    strength_limit,
    yield_limit,
)
from verifem.cases.toolkit.quantities import Row, by_fe_alone, interim, quantities_of, results

BY_FE = ("bending_moment", "bending_stress", "shear_stress", "bearing_pressure", "deflection")
_TABLE = {
    "bending_moment": Row(DEMAND, "The largest along the pin. FE takes it from section cuts."),
    "bending_stress": Row(DEMAND, "On the stretched fibre, opposite the force."),
    "shear_stress": Row(
        DEMAND, "The shear force over the section's area.", fe_gives="the shear force"
    ),
    "bearing_pressure": Row(
        DEMAND,
        "A nominal value, as tables of allowable pressure use. FE takes the contact pressure's "
        "part along the load; friction carries the rest.",
        fe_gives="the force that the pressure carries",
    ),
    "deflection": Row(DEMAND, "Between the mean movements of two sections."),
    "peak_bending_stress": Row(DEMAND, fe_gives="the bending stress at rest"),
    **results(DEMAND, "required_diameter"),
    **interim(DEMAND, "centrifugal_force", "lone_cheek_height", "scaled_diameter"),
    **interim(DEMAND, "moment_coefficient", "bob_speed"),
    **interim(CAPACITY, "section_modulus", "allowable_stress"),
}
_LUG_TABLE = {
    "hole_stress": Row(
        DEMAND,
        "The hoop stress on the hole's flanks, over a square of 10°, or outside the lug's crown.",
        (0.15, "Heywood's factor is a fit to photoelastic tests, which scatter that much"),
        accuracy=0.05,
    ),
    **results(DEMAND, "net_stress", "tear_out_stress"),
    **interim(DEMAND, "required_area", "required_height"),
    **interim(CAPACITY, "allowable_stress"),
}


def _in_tension(quantity: str, material: Material) -> Limit | NoLimit:
    """A stress along a free surface is the largest principal one there."""
    return yield_limit(quantity, material, principal=quantity)


def _in_shear(quantity: str, material: Material) -> Limit | NoLimit:
    """Of a mean stress. A brittle part breaks at its peak, which is a principal stress too."""
    if material.brittle:
        peak, how = (4 / 3, "4/3") if quantity == "shear_stress" else (1.5, "1.5")
        how = f"over {how} for the peak of shear"
        return strength_limit(quantity, material, "tensile_strength", 1 / peak, how)
    return strength_limit(quantity, material, "yield_strength", 1 / math.sqrt(3), "in shear")


def _checks(
    pin: Pin, hand: Mapping[str, float], materials: Mapping[str, Material], needed: float
) -> dict[str, StrengthCheck]:
    own, lugs = materials["pin"], {name: each for name, each in materials.items() if name != "pin"}
    swing = 1 + hand.get("centrifugal_force", 0) / pin.force

    def at_rest(limit: Limit | NoLimit) -> Limit | NoLimit:
        """On a stress that leaves the swing out."""
        if swing == 1 or isinstance(limit, NoLimit):
            return limit
        return replace(limit, value=limit.value / swing, origin=f"{limit.origin}, less the swing")

    bending = "peak_bending_stress" if "peak_bending_stress" in hand else "bending_stress"
    static = {"pin": [_in_tension(bending, own), at_rest(_in_shear("shear_stress", own))]}
    endures = limit_on(bending, own.bending_limit, "the fatigue limit", own.lack("bending_limit"))
    fatigue = {"pin": [endures]} if own.bending_limit or swing > 1 else {}
    nominal = {
        name: [
            at_rest(_in_tension(f"{name}_net_stress", each)),
            at_rest(_in_shear(f"{name}_tear_out_stress", each)),
        ]
        for name, each in lugs.items()
    }
    bearing = {
        name: [at_rest(strength_limit("bearing_pressure", each, each.strength_key))]
        for name, each in materials.items()
        if "bearing_pressure" in hand
    }
    holes = {
        name: [at_rest(_in_tension(f"{name}_hole_stress", each))] for name, each in lugs.items()
    }
    ductile = {name: limits for name, limits in holes.items() if not lugs[name].brittle}
    brittle = {name: limits for name, limits in holes.items() if lugs[name].brittle}
    peak = _singular_peak(pin)
    return known_checks(
        static_safety=strength_check("Static safety of the pin", static, needed, peak),
        fatigue_safety=strength_check("Fatigue safety of the pin", fatigue, needed, peak),
        bearing_safety=strength_check("Safety against crushing", bearing, needed, peak),
        lug_safety=strength_check("Static safety of the lugs", nominal, needed, peak),
        # A ductile lug's margin is on nominal stresses. Its hole need only stay elastic.
        hole_safety=strength_check("Safety against first yield at the holes", ductile, 1.0, peak),
        crack_safety=strength_check("Safety against a crack at the holes", brittle, needed, peak),
    )


def _singular_peak(pin: Pin) -> str:
    if isinstance(pin.mounting, Clevis):
        return "the peak at the holes' edges"
    has_widths = pin.mounting.load_width and pin.mounting.support_width
    return "" if has_widths else "the peak under a load that has no width"


def _not_checked(pin: Pin, checks: Mapping[str, StrengthCheck]) -> Iterator[NotChecked]:
    if "fatigue_safety" not in checks:
        needs = "If it cycles, give the pin's material a bending_limit."
        yield NotChecked("fatigue of the pin", "The force is taken as static.", needs)
    yield NotChecked(
        "wear and seizing",
        "The case does not say how the pin turns, or how it is lubricated.",
        "If it turns, hold bearing_pressure against the allowable pressure of the sliding pair.",
    )
    if isinstance(pin.mounting, Clevis):
        yield NotChecked(
            "fatigue of the lugs",
            "A hole frets, so that a plain fatigue limit does not hold for it.",
            "If the force cycles, hold the net stresses against fatigue tests of lugs.",
        )
        yield NotChecked(
            "buckling of the lugs and their shanks",
            "The force is taken as a straight pull, on lugs too thick to dish.",
            "Check a push, a side load or a lug of thin sheet apart.",
        )
        return
    if keys := [key for key in ("load_width", "support_width") if not getattr(pin.mounting, key)]:
        reason = "A load that has no width gives no bearing pressure."
        yield NotChecked("crushing of the pin", reason, f"Give {' and '.join(keys)}.")
    yield NotChecked(
        "the parts that hold and load the pin",
        "The case does not describe them.",
        "If they are lugs, describe a clevis with [eye] and [fork].",
    )


def _keeps_its_strength(pin: Pin, material: Material, needed: float) -> Iterator[Condition]:
    """A tabled strength is that of the present diameter, and a thicker pin may be weaker."""
    if needed <= pin.diameter or not material.grade:
        return
    now, then = (
        getattr(material.grade.at(size), material.strength_key, None)
        for size in (pin.diameter, needed)
    )
    if now == material.strength:
        found = f"{then:g} MPa for {now:g}" if then else "the table ends before it"
        yield Condition("the material is as strong at the required diameter", found, then == now)


def calculation(
    pin: Pin, sheet: PinSheet, materials: Mapping[str, Material], needed: float
) -> Calculation:
    hand = sheet.values
    lugs = [name for name in materials if name != "pin"]
    worst = max(hand["bending_stress"], math.sqrt(3) * hand["shear_stress"])
    beam = [
        *sheet.page_of("bending_moment").conditions,
        strain_stays_small(worst, materials["pin"]),
        *stays_elastic(worst, [materials["pin"]], "by hand", "pin"),
    ]
    conditions = dict.fromkeys(("bending_moment", "bending_stress", "deflection"), beam)
    conditions["required_diameter"] = [
        *sheet.page_of("bending_moment").conditions[:1],
        *_keeps_its_strength(pin, materials["pin"], hand.get("required_diameter", 0)),
    ]
    if "bob_speed" in hand:
        swing = sheet.page_of("bob_speed").conditions
        conditions |= {
            "bob_speed": swing,
            "centrifugal_force": swing,
            "peak_bending_stress": beam + swing,
        }
    for lug in lugs:
        name = f"{lug}_hole_stress"
        elastic = stays_elastic(hand[name], [materials[lug]], "by hand, at the hole", lug)
        conditions[name] = [*sheet.page_of(name).conditions, *elastic]
    table = _TABLE | {f"{lug}_{name}": row for lug in lugs for name, row in _LUG_TABLE.items()}
    quantities = quantities_of(sheet, table, conditions)
    if lugs:
        meaning = "The largest contact pressure, where the bent pin bears on the edge of a hole."
        quantities["edge_pressure"] = by_fe_alone("Edge pressure", meaning)
    checks = _checks(pin, hand, materials, needed)
    return Calculation(sheet.sections, quantities, checks, [*_not_checked(pin, checks)])
