"""The kind `gear-pair`: the stresses on its flanks and in its roots, by hand."""

from dataclasses import replace
from functools import partial

from verifem.analytic.components.gear_pair.contact_sheet import write_hertz, write_shear
from verifem.analytic.components.gear_pair.drive import EDGE_CLEARANCE, GearDrive
from verifem.analytic.components.gear_pair.faults import graze
from verifem.analytic.components.gear_pair.iso6336 import rating as gear_rating
from verifem.analytic.components.gear_pair.iso6336.stiffness import root_exponent
from verifem.analytic.components.gear_pair.lewis import write_lewis
from verifem.analytic.components.gear_pair.pair import MEMBERS
from verifem.analytic.formulas.terms import Term
from verifem.analytic.formulas.worksheet import Section
from verifem.analytic.mechanics import hertz
from verifem.cases.kinds.gear_pair.rated import OF_ROOTS, Nominal
from verifem.cases.materials.material import Material
from verifem.cases.outcome import Quantity, StrengthCheck
from verifem.cases.toolkit import tooth_strength
from verifem.cases.toolkit.checks import stays_elastic
from verifem.cases.toolkit.tooth_strength import Blank
from verifem.cases.values.units import STRESS

Quantities = dict[str, Quantity]

_RELIEF_MAY_ADD = 0.4  # FE finds just over a third on the pair of ISO/TR 6336-30's first example.
_RELIEF = (
    " ISO's formula leaves out the tip relief, which gathers the load of helical teeth. A long one "
    "can raise this stress by a third, and only FE shows that."
)


def on_flanks(
    drive: GearDrive,
    nominal: Nominal,
    materials: list[Material],
    sections: list[Section],
    *,
    is_solid: bool,
) -> Quantities:
    at = partial(write_hertz, drive, nominal.terms, uneven=nominal.uneven)
    worst = at("Hertz contact at its worst", drive.worst_position())
    von_mises = hertz.write_von_mises(
        worst.section, worst.pressure, drive.materials, drive.friction
    )
    elastic = stays_elastic(von_mises, materials, "by hand")
    room = float(drive.edge_clearances[1].max())
    worst.section.require(
        f"the contact is somewhere {2 * EDGE_CLEARANCE:g} half-widths clear of the teeth's edges",
        f"{room:.3g}",
        room >= 2 * EDGE_CLEARANCE,
    )
    if depth := graze(drive):
        found = f"they graze them by {depth / drive.pair.module:.2g} module"
        worst.section.require("the tips clear the fillets", found, False)
    conditions = [*worst.section.conditions, *elastic]
    quantities = {}
    if drive.meets_at_pitch_point:
        pitch = at("Hertz contact at the pitch point", None)
        sections.append(pitch.section)
        stress = von_mises * pitch.pressure.value / worst.pressure.value
        quantities["pitch_pressure"] = Quantity(
            "Pressure at the pitch point",
            STRESS,
            pitch.pressure.value,
            [*pitch.section.conditions, *stays_elastic(stress, materials, "by hand")],
            "In pure rolling, with no friction force.",
        )
        if drive.friction and not is_solid:
            meaning = "As the teeth roll into the pitch point, before their friction has reversed."
            quantities["pitch_pressure_with_friction"] = Quantity(
                "Pitch point pressure with friction", STRESS, None, meaning=meaning
            )
    sections.append(worst.section)
    clear = "The largest over the roll, among contacts clear of the teeth's edges."
    quantities |= {
        "peak_pressure": Quantity(
            "Peak flank pressure", STRESS, worst.pressure.value, conditions, clear
        ),
        "peak_von_mises": Quantity("Peak von Mises stress", STRESS, von_mises, conditions, clear),
        "friction_shear": Quantity(
            "Peak friction shear", STRESS, write_shear(drive, worst), conditions, clear
        ),
    }
    if drive.friction and any(each.brittle for each in materials):
        quantities["flank_tension"] = tooth_strength.flank_tension(
            worst.section, drive.friction, worst.pressure, conditions
        )
    if drive.friction and drive.meets_at_pitch_point and not is_solid:
        title = "Hertz contact at its worst on the other side of the pitch point"
        other = at(title, drive.worst_position_opposite())
        sections.append(other.section)
        quantities["reverse_friction_shear"] = Quantity(
            "Peak reversed friction shear",
            STRESS,
            -write_shear(drive, other),
            [*other.section.conditions, *elastic],
            "The largest on the other side of the pitch point, where the sliding is reversed.",
        )
    quantities["edge_von_mises"] = Quantity(
        "Von Mises stress at a tooth's edge",
        STRESS,
        None,
        meaning="Loaded teeth bend, so a tip or an undercut touches outside the path of contact. "
        "This is taken about a third of the way through that handover"
        + ", or where a tooth's sharp end bears" * is_solid
        + ".",
    )
    return quantities


def in_roots(
    drive: GearDrive,
    nominal: Nominal,
    edition: gear_rating.Edition,
    blanks: list[Blank],
    sections: list[Section],
) -> tuple[Quantities, list[Term]]:
    """With the nominal stresses, which an uneven load then raises."""
    quantities: Quantities = {}
    terms, stresses = nominal.terms, []
    for member, blank in zip(MEMBERS, blanks, strict=True):
        section = gear_rating.write_root_stress(drive, terms, member, edition=edition)[0]
        stresses.append(stress := section.steps[-1].result)
        meaning = "The largest principal stress in the loaded fillet over the roll."
        if drive.is_relieved_helical:
            meaning += _RELIEF
        if nominal.uneven:
            quantities[f"{blank.name}_nominal_root_stress"] = Quantity(
                f"ISO nominal root stress of the {blank.name}",
                STRESS,
                stress.value,
                section.conditions,
                term=stress,
            )
            exponent = section.step("Exponent for the root", "N_F", root_exponent(drive, terms))
            section.step(
                "Root stress under the uneven load",
                "σ_Fβ",
                stress * nominal.uneven**exponent,
                "MPa",
            )
        quantities |= tooth_strength.root_stresses(blank, section, meaning, sections)
    section, by_lewis = write_lewis(drive, terms)
    if by_lewis or not terms.helix:
        sections.append(section)
    for name, value in by_lewis.items():
        quantities[f"{name}_lewis_stress"] = Quantity(f"Lewis stress of the {name}", STRESS, value)
    return quantities, stresses


def allowing_for_relief(check: StrengthCheck) -> StrengthCheck:
    """For helical teeth, whose root formula leaves it out."""
    limits = [
        replace(each, hand_may_miss=_RELIEF_MAY_ADD) if each.quantity.endswith(OF_ROOTS) else each
        for each in check.limits
    ]
    return replace(check, limits=limits)
