"""The kind `gear-pair`: its quantities by hand, and its strength checks."""

from dataclasses import replace

from verifem.analytic.components.gear_pair.contact_sheet import (
    write_efficiency,
)
from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.geometry_sheet import (
    PairTerms,
    write_geometry,
    write_radial_forces,
)
from verifem.analytic.components.gear_pair.iso6336 import rating as gear_rating
from verifem.analytic.components.gear_pair.iso6336.service import Service
from verifem.analytic.components.gear_pair.iso6336.stiffness import (
    Stiffness,
    write_face_load,
    write_stiffness,
    write_transmission_error,
)
from verifem.analytic.formulas.terms import Term
from verifem.analytic.formulas.worksheet import Section
from verifem.cases.kinds.gear_pair.rated import Nominal, left_out, rated
from verifem.cases.kinds.gear_pair.stresses import (
    Quantities,
    allowing_for_relief,
    in_roots,
    on_flanks,
)
from verifem.cases.outcome import (
    CAPACITY,
    DEMAND,
    Calculation,
    Condition,
    NotChecked,
    Quantity,
)
from verifem.cases.toolkit import tooth_strength
from verifem.cases.toolkit.tooth_strength import Blank
from verifem.cases.values.units import FORCE, LENGTH, LINE_LOAD, RATIO, STIFFNESS, STRESS

# Of a tooth pair, in modules. Beyond it the deformed flanks no longer meet where the rigid ones do.
LARGEST_DEFLECTION = 0.05
_NOT_DEMANDS = {"efficiency": CAPACITY} | dict.fromkeys(
    ("contact_ratio", "overlap_ratio", "mesh_stiffness", "pitch_approach", "transmission_error")
)
_CORNERS = "the peak where a sharp tip, undercut or end of a tooth touches"
_SCUFFING = NotChecked(
    "scuffing and wear",
    "They depend on the speed, the oil and the finish.",
    "Rate them by ISO/TS 6336-20 or -21 or, for plastics, by VDI 2736.",
)
_KINK = NotChecked(
    "the pressure where a tip relief begins",
    "The relief is taken to blend into the involute. A kink there has a peak of its own.",
    "Ask for a blended relief on the drawing.",
)


def _sliding(drive: GearDrive, terms: PairTerms, sections: list[Section]) -> Quantities:
    section, efficiency = write_efficiency(drive, terms)
    sections.append(section)
    quantities = {"efficiency": Quantity("Efficiency", RATIO, efficiency)}
    if drive.friction:
        meaning = "One less the efficiency: the sharper test of the same formula."
        quantities["friction_loss"] = Quantity("Friction loss", RATIO, 1 - efficiency, (), meaning)
    return quantities


def _springs(drive: GearDrive, stiffness: Stiffness, sections: list[Section]) -> Quantities:
    section, error = write_transmission_error(drive, stiffness)
    sections.append(section)
    reason = (
        "the formula is a fit to measurements, and the standard's own theory lies 25 % above it"
    )
    return {
        "mesh_stiffness": Quantity(
            "Mesh stiffness",
            STIFFNESS,
            stiffness.total.value,
            stiffness.section.conditions,
            "Normal force over approach of the bores, without friction, as a mean over the cycle.",
            tolerance=0.25,
            tolerance_reason=reason,
            fits_real_parts=True,
        ),
        "transmission_error": Quantity(
            "Transmission error",
            LENGTH,
            error.value,
            section.conditions,
            "Peak to peak over the cycle, along the line of action.",
            tolerance=0.25,
            tolerance_reason="it rests on ISO's stiffness, which is good to that",
            fits_real_parts=True,
            term=error,
            accuracy=0.25,
        ),
    }


def _face_load(section: Section, factor: Term) -> Quantity:
    return Quantity(
        "Face load factor",
        RATIO,
        factor.value,
        section.conditions,
        "The greatest load on a unit of face over the mean, from the case's misalignment and "
        "crowning alone.",
        tolerance=0.10,
        tolerance_reason="the formula takes the slices of a tooth as separate springs",
        fits_real_parts=True,
        term=factor,
    )


def _geometry(terms: PairTerms, *, is_solid: bool) -> Quantities:
    radial, on_shafts = write_radial_forces(terms)
    helix, on_circle = terms.helix, "On the reference circle, like the tangential force."
    overlap, axial = (helix.overlap_ratio, helix.axial_force) if helix else (Term(0), Term(0))
    quantities = {
        "contact_ratio": Quantity("Contact ratio", RATIO, terms.contact_ratio.value),
        "overlap_ratio": Quantity(
            "Overlap ratio", RATIO, overlap.value, term=overlap, is_interim=not is_solid
        ),
        "tangential_force": Quantity("Tangential force", FORCE, terms.tangential_force.value),
        "radial_force": Quantity("Radial force", FORCE, radial, (), on_circle),
        "axial_force": Quantity(
            "Axial force", FORCE, axial.value, term=axial, is_interim=not is_solid
        ),
        "normal_force": Quantity("Normal force", FORCE, terms.normal_force.value),
    }
    if not is_solid:  # So that a sweep or a size of the crowning may start from none.
        quantities["face_load_factor"] = Quantity(
            "Face load factor", RATIO, 1.0, term=Term(1), is_interim=True
        )
    if on_shafts:
        meaning = "On the working pitch circle: the force that pushes the shafts apart."
        quantities["working_radial_force"] = Quantity(
            "Radial force on the shafts", FORCE, on_shafts, (), meaning
        )
    return quantities


def _in_plane_only(drive: GearDrive) -> Quantities:
    """What only the plane FE model gives."""
    if not drive.meets_at_pitch_point:
        return {}
    meaning = "How far the bores turn towards each other, along the line of action."
    return {"pitch_approach": Quantity("Approach at the pitch point", LENGTH, None, (), meaning)}


def calculation(
    drive: GearDrive,
    service: Service,
    blanks: list[Blank],
    required_safety: float,
    *,
    is_solid: bool,
) -> Calculation:
    terms = write_geometry(drive)
    quantities = _geometry(terms, is_solid=is_solid)
    stiffness = write_stiffness(drive, terms, service.webs)
    sections, elastic, uneven = [terms.section], {}, None
    if is_solid:
        across, factor = write_face_load(drive, terms, stiffness.mean)
        sections += [stiffness.section, across]
        elastic["face_load_factor"] = _face_load(across, factor)
        elastic["peak_line_load"] = Quantity(
            "Peak load on a line of contact",
            LINE_LOAD,
            None,
            meaning="The greatest normal force on a unit of length over the roll, clear of the "
            "teeth's edges and as a mean over one module of the face.",
            tolerance=0.04,
            tolerance_reason="the pressure goes as its root",
        )
        uneven = factor if drive.modifications.varies_across else None
    contact = gear_rating.write_contact_stress(drive, terms)
    nominal = Nominal(terms, stiffness, contact, uneven, ())
    elastic |= on_flanks(
        drive, nominal, [each.flank for each in blanks], sections, is_solid=is_solid
    )
    sections.append(contact.section)
    roots, stresses = in_roots(drive, nominal, service.edition, blanks, sections)
    elastic |= roots | _sliding(drive, terms, sections)
    sections += [] if is_solid else [stiffness.section]
    elastic |= _springs(drive, stiffness, sections) | ({} if is_solid else _in_plane_only(drive))

    bending = drive.expected_deflection / drive.pair.module
    small = Condition(
        f"the teeth deflect by at most {LARGEST_DEFLECTION} module",
        f"about {bending:.2g}",
        bending <= LARGEST_DEFLECTION,
    )
    quantities["nominal_contact_stress"] = Quantity(
        "ISO nominal contact stress", STRESS, contact.stress.value, contact.section.conditions
    )
    quantities |= {
        name: replace(q, conditions=[*q.conditions, small]) for name, q in elastic.items()
    }
    quantities = {
        name: replace(each, safe_side=_NOT_DEMANDS.get(name, DEMAND))
        for name, each in quantities.items()
    }
    checks = tooth_strength.checks(blanks, quantities, required_safety, drive.pair.has_sharp_edge)
    for name in ("static_safety", "contact_safety") if is_solid else ():
        checks[name] = replace(checks[name], leaves_out=_CORNERS)
    if drive.is_relieved_helical:
        checks = {name: allowing_for_relief(check) for name, check in checks.items()}
    unchecked = [
        *left_out(service, drive, is_solid=is_solid),
        _SCUFFING,
        *tooth_strength.bodies(blanks),
    ]
    unchecked += [_KINK] if any(drive.modifications.tip_relief) else []
    plain = Calculation(sections, quantities, checks, unchecked)
    if not (is_solid or service.has_factors):
        return plain
    return rated(plain, drive, service, replace(nominal, roots=stresses), blanks)
