"""The comparer: one hand value against one FE ladder."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from verifem.cases.outcome import NARROW, FeValue, Quantity, Rung, Series
from verifem.reports.numbers import display, listed, number, percent

Verdict = Literal[
    "agrees",
    "explained",
    "differs",
    "not-converged",
    "singular",
    "out-of-range",
    "hand-only",
    "fem-only",
]

# The error on the unsafe side beyond which a formula should not be used.
_UNSAFE = 0.1
# The widest band of a measure whose gap can still be explained, if no part of it would agree.
_ROUGH = 0.1
LUCK = "partly luck"
NOT_NOMINAL = "Nor is your formula the nominal stress there"


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    reason: str
    is_unsafe: bool = False


def is_settled(series: Series, tolerance: float) -> bool:
    return not series.is_singular and series.band <= tolerance * abs(series.value)


def _apart(hand: float, value: float) -> str:
    if not hand:
        return f"FE gives {number(value)} where the hand value is zero"
    if hand * value < 0:
        return f"{_apart(hand, -value)} in size, and has the other sign"
    side = "larger" if abs(value) > abs(hand) else "smaller"
    return f"FE is {percent(value / hand - 1)} {side} than the hand value"


def _written(values: Sequence[float], unit: str) -> str:
    shown = display(unit, values[-1])
    return listed([*map(shown.number, values[:-1]), shown(values[-1])])


def _unsettled(series: Series, unit: str) -> Judgement:
    values = _written(series.values[-3:], unit)
    reason = f"The last three meshes gave {values}, which is not settled enough to judge."
    if series.allowance * abs(series.value) > series.band / 3:
        reason += (
            f" Errors that no finer mesh would show add {percent(series.allowance)} to its band."
        )
    return Judgement("not-converged", reason)


def _singular(fe: FeValue, unit: str) -> Judgement:
    values = _written(fe.ladder[-1].series.values, unit)
    advice = fe.if_singular or "Compare a value away from the peak, or round the corner."
    return Judgement("singular", f"It grows without bound under refinement ({values}). {advice}")


def _short_of_the_peak(quantity: Quantity, fe: FeValue, tolerance: float) -> str:
    """A user's formula for a singular place can still be held against the steps before it."""
    if not (quantity.is_measure and quantity.hand and len(fe.ladder) > 1):
        return ""
    for rung in fe.ladder[:-1]:
        if rung.series.standing(quantity.hand, tolerance) == "in":
            return f" Your formula is right as a nominal stress: it meets “{rung.step}”."
    first = fe.ladder[0]
    return f" {NOT_NOMINAL}: by “{first.step}”, {_apart(quantity.hand, first.series.value)}."


def _explanation(hand: float, ladder: Sequence[Rung]) -> str:
    changes = [(b.series.value - a.series.value, b.step) for a, b in pairwise(ladder)]
    largest = max(abs(change) for change, _ in changes)
    start = percent((ladder[0].series.value - hand) / (hand or largest), signed=True)
    causes = [
        f"“{step}” ({percent(change / (hand or largest), signed=True)})"
        for change, step in changes
        if abs(change) >= 0.2 * largest
    ]
    return (
        f"{_apart(hand, ladder[-1].series.value)}, through {listed(causes)}. "
        f"Under the formula's own assumptions they agree ({start})."
    )


def _errors_cancel(hand: float, first: Series, *, fits_real_parts: bool) -> Judgement:
    """A formula must meet its own model. Where it does not, one of the two is at fault."""
    miss = f"under the formula's own assumptions, {_apart(hand, first.value)}."
    if fits_real_parts:
        return Judgement("agrees", f"Hand and FE are within the tolerance. That is {LUCK}: {miss}")
    return Judgement("differs", f"The real part comes near the hand value only by chance: {miss}")


def _compare(
    hand: float, ladder: Sequence[Rung], tolerance: float, quantity: Quantity
) -> Judgement:
    unit = quantity.dimension.unit
    first, last = ladder[0].series, ladder[-1].series
    ideal, real = (series.standing(hand, tolerance) for series in (first, last))
    if real == "in":
        if ideal == "out":
            return _errors_cancel(hand, first, fits_real_parts=quantity.fits_real_parts)
        return Judgement(
            "agrees", f"Hand and FE are within {percent(tolerance)}, the mesh error included."
        )
    if not is_settled(last, tolerance):
        return _unsettled(last, unit)
    if real == "across" and not (ideal == "in" and is_settled(last, NARROW * tolerance)):
        return Judgement(
            "not-converged",
            f"{_apart(hand, last.value)}, and its error band reaches across the tolerance of "
            f"{percent(tolerance)}.",
        )
    if ideal == "in":
        return Judgement("explained", _explanation(hand, ladder))
    if ideal == "across" or not is_settled(first, tolerance):
        return Judgement(
            "not-converged",
            f"{_apart(hand, last.value)}, and the ladder's first step is too uncertain to say why.",
        )
    reason = f"{_apart(hand, last.value)}, beyond the tolerance of {percent(tolerance)}."
    if len(ladder) > 1:
        reason += f" Even under the formula's own assumptions, {_apart(hand, first.value)}."
    return Judgement("differs", reason)


def _measured(
    hand: float, ladder: Sequence[Rung], tolerance: float, quantity: Quantity
) -> Judgement:
    """The user's formula may take in more or less of the part, and so meet any step."""
    standings = [rung.series.standing(hand, tolerance) for rung in ladder]
    met = [n for way in ("in", "across") for n, each in enumerate(standings) if each == way]
    start = len(ladder) - 1 if standings[-1] == "in" or not met else met[0]
    found = _compare(hand, ladder[start:], tolerance, quantity)
    last = ladder[-1].series
    is_clear = standings[start] == "in" and standings[-1] == "out"
    if found.verdict == "not-converged" and is_clear and is_settled(last, _ROUGH):
        rough = f"The real value is known only to {percent(last.band / abs(last.value))}."
        found = Judgement("explained", f"{_explanation(hand, ladder[start:])} {rough}")
    if found.verdict == "explained":
        return Judgement("explained", f"It meets “{ladder[start].step}”. {found.reason}")
    if not met and len(ladder) > 1:
        shown = display(quantity.dimension.unit, ladder[0].series.value)
        steps = listed([f"“{rung.step}” gives {shown(rung.series.value)}" for rung in ladder])
        reason = f"It meets no step within {percent(tolerance)}: {steps}."
        first, real = ladder[0].series.value, ladder[-1].series.value
        if first and min(first, real) < hand < max(first, real):
            reason += (
                f" It is {number(hand / first, 3)} times the first, where FE finds a factor of "
                f"{number(real / first, 3)}. If yours comes from a chart or from curved-beam "
                "theory, the gap may be that method's own: give its accuracy in [tolerance]."
            )
        return Judgement("differs", reason)
    return found


def _verdict(quantity: Quantity, fe: FeValue | None, tolerance: float) -> Judgement:
    conditions = [*quantity.conditions, *(fe.conditions if fe else ())]
    broken = {each.requirement: each.found for each in conditions if not each.holds}
    if broken:
        needs = (f"that {requirement} (here: {found})" for requirement, found in broken.items())
        return Judgement("out-of-range", f"The method requires {listed(needs)}.")
    if fe is None:
        if quantity.hand is None:
            return Judgement("fem-only", "Only FE gives this value, and no FE model was solved.")
        return Judgement("hand-only", "There is no FE value to compare.")
    last, unit = fe.ladder[-1].series, quantity.dimension.unit
    if last.is_singular:
        found = _singular(fe, unit)
        return Judgement("singular", found.reason + _short_of_the_peak(quantity, fe, tolerance))
    if quantity.hand is not None:
        compare = _measured if quantity.is_measure else _compare
        return compare(quantity.hand, fe.ladder, tolerance, quantity)
    if not is_settled(last, tolerance):
        return _unsettled(last, unit)
    return Judgement("fem-only", "No hand formula gives this value.")


def _unsafe_by(quantity: Quantity, fe: FeValue | None) -> float:
    """The least share by which the real part is worse than the hand value says."""
    if (
        not (fe and quantity.hand and quantity.safe_side in ("above", "below"))
        or fe.ladder[-1].series.is_singular
    ):
        return 0.0
    if not all(each.holds for each in fe.conditions):
        return 0.0
    real, way = fe.ladder[-1].series, 1 if quantity.safe_side == "above" else -1
    return float((way * (abs(real.value) - abs(quantity.hand)) - real.band) / abs(quantity.hand))


def judge(quantity: Quantity, fe: FeValue | None, tolerance: float) -> Judgement:
    found = _verdict(quantity, fe, tolerance)
    verdict, reason, is_unsafe = found.verdict, found.reason, _unsafe_by(quantity, fe) > _UNSAFE
    if fe and quantity.fe_gives:
        if verdict == "agrees":
            verdict, reason = "hand-only", "FE finds nothing against it."
        reason += (
            f" The FE value is no independent check: FE gives {quantity.fe_gives}, and the rest "
            "is the formula."
        )
    if is_unsafe:
        reason += (
            f" The formula errs on the unsafe side by over {percent(_UNSAFE)}, and should not be "
            "used for this part."
        )
    return Judgement(verdict, reason, is_unsafe)
