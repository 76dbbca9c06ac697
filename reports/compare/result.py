"""A case's result: every quantity compared, every claim audited, every strength rated."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from verifem.cases.outcome import (
    Limit,
    NotChecked,
    Outcome,
    OwnFormula,
    Peak,
    Series,
    StrengthCheck,
    Units,
)
from verifem.reports.compare.claims import Audit, Reference, audit
from verifem.reports.compare.own import Own, is_wrong, judge_own
from verifem.reports.compare.strength import Safety, rate, uncovered
from verifem.reports.compare.verdicts import NOT_NOMINAL, Verdict, is_settled, judge
from verifem.reports.numbers import Display, display, in_sentence, listed, one_unit_each, shown_in


@dataclass(frozen=True)
class LadderStep:
    step: str
    value: float
    uncertainty: float


@dataclass(frozen=True)
class Comparison:
    title: str
    unit: str
    hand: float | None
    fem: float | None
    uncertainty: float | None
    tolerance: float
    verdict: Verdict
    reason: str
    ladder: tuple[LadderStep, ...]
    claim: Audit | None = None
    other_claims: tuple[Audit, ...] = ()
    independent: bool = True
    hand_is_unsafe: bool = False
    own: Own | None = None


@dataclass(frozen=True)
class Result:
    """What was found of one case. Its fields mirror a case in results.json.

    `workings` is what the report is drawn from. It is not public, and may change.
    """

    name: str
    kind: str | None
    status: Literal["solved", "invalid", "failed"]
    message: str | None = None
    title: str = ""
    quantities: Mapping[str, Comparison] = field(default_factory=dict)
    strength: Mapping[str, Safety] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    workings: Outcome | None = field(default=None, repr=False, compare=False)
    not_checked: tuple[NotChecked, ...] = ()
    peaks_over_limit: tuple[Peak, ...] = ()


Ours = TypeVar("Ours", Comparison, Safety)


def units_of(result: Result) -> Units:
    return result.workings.units if result.workings else "metric"


def _own_row(ours: Comparison | Safety, own: Own) -> Comparison:
    title = f"{ours.title}, by your formula"
    if isinstance(ours, Safety):
        return Comparison(title, "", own.value, None, None, 0, own.verdict, own.reason, ())
    judged = replace(ours, verdict=own.verdict, reason=own.reason, hand_is_unsafe=own.is_unsafe)
    return replace(judged, title=title, hand=own.value, claim=None, other_claims=(), own=None)


def every_value(result: Result) -> dict[str, Comparison | Safety]:
    """The user's own formula for NAME follows it, as NAME.own."""
    values: dict[str, Comparison | Safety] = {}
    ours: dict[str, Comparison | Safety] = {**result.quantities, **result.strength}
    for name, each in ours.items():
        values[name] = each
        if each.own:
            values[f"{name}.own"] = _own_row(each, each.own)
    return values


def comparisons(result: Result) -> dict[str, Comparison]:
    return {name: x for name, x in every_value(result).items() if isinstance(x, Comparison)}


def claimed_values(result: Result) -> dict[str, Comparison | Safety]:
    """In the order of the case file."""
    values = every_value(result)
    return {name: values[name] for name in (result.workings.claims if result.workings else ())}


def gap(value: Comparison | Safety) -> float | None:
    """By how much FE is above the hand value, as a share of it."""
    return value.fem / value.hand - 1 if value.hand and value.fem is not None else None


def displays_for(values: Mapping[str, Comparison | Safety]) -> dict[str, Display]:
    """For the rows of one table, by name."""
    units = {
        name: each.unit if isinstance(each, Comparison) else "" for name, each in values.items()
    }
    shown = one_unit_each((units[name], x.hand or x.fem) for name, x in values.items())
    return {name: shown[unit] for name, unit in units.items()}


def display_for(value: Comparison | Safety) -> Display:
    return display(
        value.unit if isinstance(value, Comparison) else "", value.hand or value.fem or 0
    )


def _own(name: str, ours: float | None, outcome: Outcome, tolerance: float = 0) -> Own | None:
    if not (formula := outcome.calculation.own.get(name)):
        return None
    traced = outcome.formulas.get(name, OwnFormula())
    return judge_own(formula, ours, outcome.fe_values.get(name), tolerance, traced)


def _comparison(name: str, outcome: Outcome) -> Comparison:
    quantity, fe = outcome.calculation.quantities[name], outcome.fe_values.get(name)
    tolerance = outcome.tolerances.get(name, quantity.tolerance)
    judgement = judge(quantity, fe, tolerance)
    reasons = [judgement.reason, quantity.remark]
    is_astray = judgement.verdict == "differs" or NOT_NOMINAL in judgement.reason
    if quantity.is_measure and is_astray and name in outcome.formulas:
        traced = outcome.formulas[name]
        reasons += [traced.beside, f"Likely cause: {traced.cause}." * bool(traced.cause)]
    ladder = tuple(
        LadderStep(rung.step, rung.series.value, rung.series.band)
        for rung in (fe.ladder if fe else ())
    )
    bounded = fe is not None and not fe.ladder[-1].series.is_singular
    return Comparison(
        quantity.title,
        quantity.dimension.unit,
        quantity.hand,
        ladder[-1].value if ladder else None,
        ladder[-1].uncertainty if bounded else None,
        tolerance,
        judgement.verdict,
        " ".join(filter(None, reasons)),
        ladder,
        independent=not quantity.fe_gives,
        hand_is_unsafe=judgement.is_unsafe,
        own=_own(name, quantity.hand, outcome, tolerance),
    )


_GRAVEST_FIRST = ("contradicted", "unverifiable", "confirmed")
_DOUBTS = {
    "out-of-range": "is outside the range of its method",
    "not-converged": "is not settled by the meshes",
    "singular": "is singular",
}


def _is_ample(limit: Limit, each: Comparison, required: float) -> bool:
    """Whether an unsettled stress would pass with three times its band, of 30 % at most."""
    if not (limit.may_be_rough and each.verdict == "not-converged" and each.fem):
        return False
    band = each.uncertainty or 0.0
    return band <= 0.3 * abs(each.fem) and required * (abs(each.fem) + 3 * band) <= limit.value


def _is_close(limit: Limit, each: Comparison, required: float) -> bool:
    """Whether what the formula may miss would fail the check."""
    most = abs(each.hand or 0) * (1 + limit.hand_may_miss)
    return limit.hand_may_miss > 0 and required * most > limit.value


def _doubts(check: StrengthCheck, quantities: Mapping[str, Comparison]) -> Iterator[str]:
    for limit in {each.quantity: each for each in check.limits}.values():
        each = quantities[limit.quantity]
        if each.hand is None and each.fem is None and not limit.if_found:
            yield f"The {in_sentence(each.title)} needs the FE model, which gave no value."
        elif each.verdict in _DOUBTS and not _is_ample(limit, each, check.required):
            yield f"The {in_sentence(each.title)} {_DOUBTS[each.verdict]}."
        elif each.fem is None and _is_close(limit, each, check.required):
            yield (
                f"The {in_sentence(each.title)} can be {100 * limit.hand_may_miss:.0f} % above its "
                "formula's, which is more than the margin, and it has no FE value."
            )


def _strength(
    outcome: Outcome, quantities: Mapping[str, Comparison], settled: Mapping[str, Series]
) -> dict[str, Safety]:
    by_hand = outcome.calculation.hand_values()
    last = {name: fe.ladder[-1].series for name, fe in outcome.fe_values.items()}
    unsettled = {name: x for name, x in last.items() if name not in settled and not x.is_singular}
    peaks = [f"the {in_sentence(quantities[n].title)}" for n, x in last.items() if x.is_singular]
    singular = listed(peaks) if peaks else ""
    return {
        name: replace(
            rate(check, by_hand, settled, unsettled, [*_doubts(check, quantities)], singular),
            own=_own(name, by_hand[name], outcome),
        )
        for name, check in outcome.calculation.checks.items()
    }


def _peaks(
    outcome: Outcome, quantities: Mapping[str, Comparison], strength: Mapping[str, Safety]
) -> tuple[Peak, ...]:
    failing = (
        amount
        for name, check in outcome.calculation.checks.items()
        for limit in check.limits
        if strength[name].verdict == "fails" and limit.unit == "MPa" and not limit.is_demand
        if (amount := abs(quantities[limit.quantity].fem or 0)) > limit.value
    )
    return uncovered(outcome.analysis.peaks if outcome.analysis else (), failing)


def _reference(
    key: str,
    outcome: Outcome,
    ours: Comparison | Safety,
    quantities: Mapping[str, Comparison],
    is_settled: bool,
) -> Reference:
    calculation, own = outcome.calculation, ours.own
    is_own, flaw = calculation.is_own(key), ""
    if own and is_wrong(own):
        flaw = "differs from FE" if own.verdict == "differs" else "does not match the built-in one"
    elif is_own and ours.verdict == "differs":
        flaw = "differs from FE"
    behind = [quantities[each] for each in calculation.deciding(key) if not is_own]
    return Reference(
        key,
        own.value if own else ours.hand,
        ours.fem if is_settled else None,
        ours.uncertainty or 0,
        display_for(ours),
        outcome.spans.get(key),
        is_own,
        ours.hand if own else None,
        next((each.reason for each in behind if each.verdict == "out-of-range"), ""),
        flaw,
        all(each.verdict in ("agrees", "explained") and each.independent for each in behind),
        frozenset(
            name
            for claim in outcome.claims[key]
            for name in claim.carried_from
            if name in quantities and quantities[name].verdict != "out-of-range"
        ),
    )


def assess(name: str, kind: str, title: str, outcome: Outcome) -> Result:
    with shown_in(outcome.units):
        return _assess(name, kind, title, outcome)


def _assess(name: str, kind: str, title: str, outcome: Outcome) -> Result:
    quantities = {key: _comparison(key, outcome) for key in outcome.calculation.quantities}
    settled = {
        key: fe.ladder[-1].series
        for key, fe in outcome.fe_values.items()
        if is_settled(fe.ladder[-1].series, quantities[key].tolerance)
    }
    strength = _strength(outcome, quantities, settled)

    def audited(key: str, ours: Ours) -> Ours:
        if key not in outcome.claims:
            return ours
        reference = _reference(key, outcome, ours, quantities, key in settled or key in strength)
        audits = (audit(claim, reference) for claim in outcome.claims[key])
        gravest, *others = sorted(audits, key=lambda each: _GRAVEST_FIRST.index(each.verdict))
        return replace(ours, claim=gravest, other_claims=tuple(others))

    def is_reported(key: str, each: Comparison) -> bool:
        has_value = each.hand is not None or each.fem is not None
        is_result = has_value and not outcome.calculation.quantities[key].is_interim
        is_users = each.own or outcome.calculation.quantities[key].is_users
        return is_result or bool(is_users) or key in outcome.claims

    return Result(
        name,
        kind,
        "solved",
        title=title,
        quantities={
            key: audited(key, each) for key, each in quantities.items() if is_reported(key, each)
        },
        strength={key: audited(key, each) for key, each in strength.items()},
        warnings=tuple(outcome.warnings),
        workings=outcome,
        not_checked=tuple(outcome.calculation.not_checked),
        peaks_over_limit=_peaks(outcome, quantities, strength),
    )
