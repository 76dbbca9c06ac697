"""The kind `gear-pair`: ISO's load factors and rated stresses, and how they enter the checks."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.geometry_sheet import PairTerms
from verifem.analytic.components.gear_pair.iso6336.load_factors import (
    LoadFactors,
    write_load_factors,
    write_rated_contact,
)
from verifem.analytic.components.gear_pair.iso6336.rating import NominalContact
from verifem.analytic.components.gear_pair.iso6336.service import Service
from verifem.analytic.components.gear_pair.iso6336.stiffness import Stiffness
from verifem.analytic.components.gear_pair.pair import NAMES
from verifem.analytic.formulas.terms import Term, greatest
from verifem.analytic.formulas.worksheet import Section
from verifem.cases.outcome import (
    CAPACITY,
    DEMAND,
    Calculation,
    Limit,
    NotChecked,
    Quantity,
    StrengthCheck,
)
from verifem.cases.toolkit.tooth_strength import Blank, contact_limit
from verifem.cases.values.units import RATIO, STRESS

RATED_CONTACT = "rated_contact_stress"
OF_ROOTS = ("root_stress", "rim_stress")  # How the names of their stresses end.
RATED_ROOTS = {f"{name}_root_stress": f"{name}_rated_root_stress" for name in NAMES}
# Each factor hangs on tolerances, masses and charts that users round or read in their own ways.
_ACCURACY = 0.02


@dataclass(frozen=True)
class Nominal:
    """What the rating builds on. `uneven` is the face load factor already in the stresses."""

    terms: PairTerms
    stiffness: Stiffness
    contact: NominalContact
    uneven: Term | None
    roots: Sequence[Term]


def _factors(service: Service, factors: LoadFactors, drive: GearDrive) -> dict[str, Quantity]:
    """Those that the case gives grounds for."""
    has_face = service.grade or service.face or drive.modifications.varies_across
    has_transverse = service.grade or service.transverse
    rows = (
        ("dynamic_factor", "Dynamic factor", factors.dynamic, service.gives_dynamic_factor),
        ("contact_face_factor", "ISO face factor for contact", factors.face[0], has_face),
        ("root_face_factor", "ISO face factor for the root", factors.face[1], has_face),
        (
            "contact_transverse_factor",
            "ISO transverse factor for contact",
            factors.transverse[0],
            has_transverse,
        ),
        (
            "root_transverse_factor",
            "ISO transverse factor for the root",
            factors.transverse[1],
            has_transverse,
        ),
    )
    return {
        name: Quantity(
            title, RATIO, term.value, factors.conditions, "", DEMAND, term=term, accuracy=_ACCURACY
        )
        for name, title, term, is_known in rows
        if is_known
    }


def _rated_roots(
    sheet: Section,
    nominal: Nominal,
    factors: LoadFactors,
    blanks: Sequence[Blank],
    known: Mapping[str, Quantity],
) -> Iterator[tuple[str, Quantity]]:
    for number, (blank, stress) in enumerate(zip(blanks, nominal.roots, strict=True), start=1):
        root = known[blank.root_stress]
        if (on_rim := known.get(blank.rim_stress)) and on_rim.hand and root.hand:
            stress, root = stress * Term(on_rim.hand / root.hand, "Y_B"), on_rim
        title = f"Rated root stress of the {blank.name}"
        rated = sheet.step(title, f"σ_F{number}", stress * factors.product(of_root=True), "MPa")
        conditions = [*root.conditions, *factors.conditions]
        meaning = "ISO's nominal stress with all its load factors."
        yield (
            f"{blank.name}_rated_root_stress",
            Quantity(title, STRESS, rated.value, conditions, meaning, DEMAND, term=rated),
        )


def _rated_safety(sheet: Section, stress: Term, blanks: Sequence[Blank]) -> Term | None:
    limits = [contact_limit(blank.material) for blank in blanks]
    known = [limit.value for limit in limits if isinstance(limit, Limit)]
    if len(known) < len(limits):
        return None
    return sheet.step(
        "ISO's safety against pitting", "S_H", Term(min(known), "σ_HG", "MPa") / stress
    )


def _write_surplus(nominal: Nominal, factors: LoadFactors) -> tuple[Section, float, float]:
    """On the flanks and on the roots."""
    sheet = Section(
        "Load factors in the strength checks",
        "ISO 6336-1",
        "The stresses by hand and by FE are those of the nominal torque, with the case's own "
        "misalignment and crowning. The checks divide their limits by the rest of the load "
        "factors, or by its square root for a flank.",
    )
    rest, helix = factors.face[0], nominal.terms.helix
    if nominal.uneven:
        rest = sheet.step("Rest of the face factor", "K_βr", greatest(rest / nominal.uneven, 1))
    common = factors.application * factors.dynamic
    flank, remark = (
        common * rest,
        "One spur pair bears the whole load already, so K_Hα is left out.",
    )
    if helix:
        flank, remark = flank * (1 + helix.credited * (factors.transverse[0] - 1)), ""
    root = common * rest**factors.root_exponent * factors.transverse[1]
    return (
        sheet,
        sheet.step("Further load on the flanks", "K_H", flank, remark=remark).value,
        sheet.step("Further load on the roots", "K_F", root).value,
    )


def _lowered(limit: Limit, flank: float, root: float) -> Limit:
    is_root = limit.quantity.endswith(OF_ROOTS)
    divisor, words = (root, f"{root:.4g}") if is_root else (flank**0.5, f"√{flank:.4g}")
    if divisor == 1:
        return limit
    origin = f"{limit.origin}, divided by {words} for the load factors"
    return replace(limit, value=limit.value / divisor, origin=origin)


def rated(
    plain: Calculation,
    drive: GearDrive,
    service: Service,
    nominal: Nominal,
    blanks: Sequence[Blank],
) -> Calculation:
    terms, contact = nominal.terms, nominal.contact
    factors = write_load_factors(drive, terms, service, nominal.stiffness, contact.ratio_factor)
    sheet, stress = write_rated_contact(drive, terms, contact, factors, service.edition)
    conditions = [*contact.section.conditions, *factors.conditions]
    meaning = "The nominal one at the inner point of single contact, with all its load factors."
    quantities = {
        **plain.quantities,
        **_factors(service, factors, drive),
        RATED_CONTACT: Quantity(
            "Rated contact stress", STRESS, stress.value, conditions, meaning, DEMAND, term=stress
        ),
        **dict(_rated_roots(sheet, nominal, factors, blanks, plain.quantities)),
    }
    if safety := _rated_safety(sheet, stress, blanks):
        meaning = (
            "The lower contact limit over the rated stress. The check against pitting is stricter, "
            "since it takes the highest pressure on the flank."
        )
        quantities["rated_contact_safety"] = Quantity(
            "ISO safety against pitting",
            RATIO,
            safety.value,
            conditions,
            meaning,
            CAPACITY,
            term=safety,
        )
    sections = [*plain.sections, *factors.sections, sheet]
    surplus, flank, root = _write_surplus(nominal, factors)
    if flank != 1 or root != 1:
        sections.append(surplus)
    # A factor that is out of its range leaves the checks undecided, through the rated stresses.
    doubted = not all(each.holds for each in factors.conditions)

    def with_factors(name: str, check: StrengthCheck) -> StrengthCheck:
        limits = [_lowered(limit, flank, root) for limit in check.limits]
        for limit in check.limits:
            own = RATED_CONTACT if name == "contact_safety" else RATED_ROOTS.get(limit.quantity)
            if own:
                by_iso = replace(limit, quantity=own, hand_may_miss=0.0)
                hand = {key: quantities[key].hand for key in (own, *(x.quantity for x in limits))}
                ours = replace(check, limits=limits).factor(hand) or 0
                is_stricter = (by_iso.factor(hand[own] or 0) or 0) < ours * (1 - 1e-9)
                if doubted or is_stricter:
                    limits.append(by_iso)
        return replace(check, limits=limits)

    checks = {name: with_factors(name, check) for name, check in plain.checks.items()}
    return replace(plain, sections=sections, quantities=quantities, checks=checks)


def left_out(service: Service, drive: GearDrive, *, is_solid: bool) -> Iterator[NotChecked]:
    """What a full rating has, and this case has not."""
    if not service.has_factors and not is_solid:
        yield NotChecked(
            "shocks, dynamic load and uneven load across the face",
            "The torque is taken as steady, and the teeth as exact and aligned.",
            "Give an application_factor, and an accuracy_grade with the speed.",
        )
        return
    if service.application == 1:
        reason = "The torque is taken as steady."
        yield NotChecked("shocks from the machines", reason, "Give an application_factor.")
    if not service.gives_dynamic_factor:
        lacks = {
            "an accuracy_grade": service.grade,
            "the speed": service.speed,
            "each material's density": all(service.densities),
        }
        needs = " and ".join(words for words, given in lacks.items() if not given)
        reason = "The teeth are taken to run without vibration."
        yield NotChecked("dynamic load", reason, f"Give {needs}; or a dynamic_factor.")
    if not service.grade and not (service.face and service.transverse):
        yield NotChecked(
            "uneven load from errors of pitch and helix",
            "The teeth are taken as exact, but for any factor that the case states.",
            "Give an accuracy_grade.",
        )
    if not service.face and not drive.modifications.misalignment:
        yield NotChecked(
            "misalignment from the shafts, bearings and housing",
            "The pinion is taken to sit midway between rigid, true bearings.",
            "Give a misalignment, or a contact_face_factor.",
        )
    yield NotChecked(
        "the rest of a rating by ISO 6336",
        "The limits are taken as given, with no factors for life, oil, speed, roughness, work "
        "hardening, notch sensitivity or size. One mesh takes the whole torque.",
        "Give ISO's σ_HG and σ_FG as the contact_limit and the bending_limit.",
    )
