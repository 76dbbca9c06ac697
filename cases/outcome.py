"""What running a case brings back, before anything is judged."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from verifem.analytic.formulas.terms import PI, Term, operation
from verifem.analytic.formulas.worksheet import Condition, Section, Step
from verifem.cases.figures import Field, Figure
from verifem.cases.values.units import CLAIM_TOLERANCE, Dimension, Printed, Side
from verifem.fem.convergence import NARROW, Series

__all__ = [
    "CAPACITY",
    "CLAIM_TOLERANCE",
    "CONVERTS_TWICE",
    "DEMAND",
    "NARROW",
    "PI",
    "TOLERANCE",
    "UNKNOWN",
    "Analysis",
    "Axis",
    "Calculation",
    "Claim",
    "Condition",
    "FeValue",
    "Grounds",
    "Input",
    "Limit",
    "NotChecked",
    "Outcome",
    "OwnFormula",
    "Peak",
    "Quantity",
    "Rung",
    "Series",
    "Side",
    "Step",
    "StrengthCheck",
    "Term",
    "Units",
    "operation",
]

TOLERANCE = 0.02
CONVERTS_TWICE = "which converts units that the values already carry: leave it out"

Units = Literal["metric", "inch"]
DEMAND: Side = "above"  # What a part must bear, or must be to bear it.
CAPACITY: Side = "below"  # What it can bear.
UNKNOWN: Side = "unknown"  # Of a value that the user has defined.


@dataclass(frozen=True)
class Quantity:
    """Something a kind reports. An empirical formula states its own tolerance, and why.

    An interim value is reported only if it is claimed. `term` is its result in the worksheet.
    A formula that `fits_real_parts` was fitted to them, not to the ladder's first step.
    Where the FE value leans on the formula, `fe_gives` names what FE does contribute. A claim is
    held to `accuracy`, which is that of the chart or the fit if the value comes from one.
    One that `is_users` is one of the user's own steps or sizes. `remark` ends its verdict's reason.
    One that `is_measure` has no formula but the user's, which may meet any step of its ladder.
    """

    title: str
    dimension: Dimension
    hand: float | None
    conditions: Sequence[Condition] = ()
    meaning: str = ""
    safe_side: Side | None = None
    tolerance: float = TOLERANCE
    tolerance_reason: str = ""
    fits_real_parts: bool = False
    is_interim: bool = False
    term: Term | None = None
    fe_gives: str = ""
    accuracy: float = CLAIM_TOLERANCE
    is_users: bool = False
    is_size: bool = False
    remark: str = ""
    is_measure: bool = False


@dataclass(frozen=True)
class Limit:
    """The most that a quantity may be or, for a capacity, the demand that it must meet.

    `caveat` is a sentence on what makes the value less than sure. One that counts only
    `if_found` is for a place that the part may not have. One that `may_be_rough` does not need
    a settled value where the margin is far wider than the band. Without FE, a pass must leave room
    for the share of the stress that the `hand_may_miss`.
    """

    quantity: str
    value: float
    origin: str
    is_demand: bool = False
    unit: str = "MPa"
    caveat: str = ""
    if_found: bool = False
    may_be_rough: bool = False
    hand_may_miss: float = 0.0

    def factor(self, amount: float) -> float | None:
        if self.is_demand:
            return abs(amount) / self.value
        return self.value / abs(amount) if amount else None


@dataclass(frozen=True)
class StrengthCheck:
    """A safety factor: the least over its limits.

    `unknown` gives the parts with no known limit, and what would supply one. `leaves_out` names a
    singular peak that the check does not see, such as "the peak at the clamp's rim".
    """

    title: str
    limits: Sequence[Limit]
    required: float
    unknown: Mapping[str, str] = field(default_factory=dict)
    leaves_out: str = ""

    def factor(self, amounts: Mapping[str, float | None]) -> float | None:
        """Over those limits whose quantity has a value."""
        known = ((limit, amounts.get(limit.quantity)) for limit in self.limits)
        factors = (limit.factor(amount) for limit, amount in known if amount is not None)
        return min((factor for factor in factors if factor is not None), default=None)


@dataclass(frozen=True)
class NotChecked:
    """A way to fail that no check covers: "fatigue". The others are sentences.

    `needs` says which input would allow the check, or where else to turn.
    """

    mode: str
    reason: str
    needs: str


@dataclass(frozen=True)
class Calculation:
    """`own` holds the user's formulas for the kind's quantities and safety factors."""

    sections: Sequence[Section]
    quantities: Mapping[str, Quantity]
    checks: Mapping[str, StrengthCheck] = field(default_factory=dict)
    not_checked: Sequence[NotChecked] = ()
    own: Mapping[str, Quantity] = field(default_factory=dict)

    def hand_values(self) -> dict[str, float | None]:
        """Of every quantity and every safety factor."""
        values = {name: quantity.hand for name, quantity in self.quantities.items()}
        return values | {name: check.factor(values) for name, check in self.checks.items()}

    def safe_side(self, name: str) -> Side | None:
        return CAPACITY if name in self.checks else self.quantities[name].safe_side

    def claimed_values(self) -> dict[str, float | None]:
        """What claims are held against: the user's own formula, where there is one."""
        return self.hand_values() | {name: each.hand for name, each in self.own.items()}

    def is_own(self, name: str) -> bool:
        """Whether one of the user's own steps gives it."""
        quantity = self.quantities.get(name)
        return name in self.own or bool(quantity and quantity.is_users and not quantity.is_size)

    def sources(self, name: str) -> list[str]:
        """A safety factor's quantities, or the quantity itself."""
        check = self.checks.get(name)
        return [limit.quantity for limit in check.limits] if check else [name]

    def deciding(self, name: str) -> list[str]:
        """The quantity that sets a safety factor by hand, if any, or the quantity itself."""
        if not (check := self.checks.get(name)):
            return [name]
        hand = {key: self.quantities[key].hand for key in self.sources(name)}
        least = check.factor(hand)
        return [key for key in hand if check.factor({key: hand[key]}) == least][:1]

    def accuracy(self, name: str) -> float:
        deciding = [] if name in self.own else self.deciding(name)
        return self.quantities[deciding[0]].accuracy if deciding else CLAIM_TOLERANCE

    def step_names(self) -> dict[int, str]:
        """The name under which each step can be claimed, by the id of its result."""
        results = (*self.quantities.items(), *self.own.items())
        by_value = {each.hand: name for name, each in results if not each.term}
        steps = (step.result for section in self.sections for step in section.steps)
        names = {id(term): by_value[term.value] for term in steps if term.value in by_value}
        names |= {id(each.term): name for name, each in results if each.term}
        return names | {id(step.result): name for name, step in self.unreported_steps().items()}

    def unreported_steps(self) -> dict[str, Step]:
        """The rest of the working, each step under a name made from its title."""
        results = [*self.quantities.values(), *self.own.values()]
        reported = {id(each.term) for each in results}
        values = {each.hand for each in results if not each.term}
        named: dict[str, Step] = {}
        for step in (step for section in self.sections for step in section.steps):
            if id(step.result) not in reported and step.result.value not in values:
                stem = name = "_".join(re.findall("[a-z0-9]+", step.title.lower().replace("'", "")))
                count = 1
                while name in named or name in self.quantities or name in self.checks:
                    name = f"{stem}_{(count := count + 1)}"
                named[name] = step
        return named


@dataclass(frozen=True)
class Rung:
    step: str
    series: Series


@dataclass(frozen=True)
class FeValue:
    """A ladder from the formula's own assumptions to the real part.

    `on_case_mesh` is the value on the mesh that the case asked for. `if_singular` says where the
    peak lies, and what to compare in its place. `mirror` is the ladder of a value that is as large,
    but of the other sign. `cut` holds the forces and the moduli of the section behind it.
    """

    ladder: Sequence[Rung]
    conditions: Sequence[Condition] = ()
    on_case_mesh: float | None = None
    if_singular: str = ""
    mirror: Sequence[Rung] = ()
    cut: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Peak:
    """The highest stress in a part's finest field, clear of its singular places.

    It is von Mises's against yield or, in a brittle part, the largest principal one against
    fracture. `place` follows the word "lies".
    """

    part: str
    stress: float
    place: str
    limit: float | None
    is_brittle: bool = False


@dataclass(frozen=True)
class Analysis:
    """`remarks` go with its values, and `missing` says why one that was asked for has none.

    `checks` are those that only the solve shows to be needed.
    """

    values: Mapping[str, FeValue]
    description: Sequence[str] = ()
    model_figures: Sequence[Figure] = ()
    result_figures: Sequence[Figure] = ()
    fields: Mapping[str, Field] = field(default_factory=dict)
    peaks: Sequence[Peak] = ()
    remarks: Mapping[str, str] = field(default_factory=dict)
    checks: Mapping[str, StrengthCheck] = field(default_factory=dict)
    missing: Mapping[str, Condition] = field(default_factory=dict)


@dataclass(frozen=True)
class Input:
    key: str
    title: str
    value: float | str
    unit: str
    given: bool
    assumed: bool
    span: tuple[float, float] | None = None


@dataclass(frozen=True)
class Axis:
    """An input that a sweep varies."""

    key: str
    unit: str
    values: Sequence[float | str]


@dataclass(frozen=True)
class Grounds:
    """The value that a right claim meets: by another `method`, or from `rounded` earlier claims."""

    value: float
    method: str = ""
    rounded: Sequence[str] = ()


@dataclass(frozen=True)
class OwnFormula:
    """A user's formula that is not the kind's: the accepted `method` that it is, or its fault.

    `beside` is a sentence with the right values to hold its steps against.
    """

    method: str = ""
    cause: str = ""
    beside: str = ""


@dataclass(frozen=True)
class Claim:
    """`hangs_on` lists the assumed inputs that move the value, and `causes` the slips that give it.

    `follows_from` lists the other claims on assumed inputs from which this one rightly follows.
    `carried_from` lists the first wrong claims, whose slips it merely carries forward.
    """

    printed: Printed
    hangs_on: Sequence[str] = ()
    causes: Sequence[str] = ()
    safe_side: Side | None = None
    follows_from: Sequence[str] = ()
    grounds: Grounds | None = None
    carried_from: Sequence[str] = ()


@dataclass(frozen=True)
class Outcome:
    """`spans` says how far the assumed inputs' ranges can move each hand value."""

    calculation: Calculation
    analysis: Analysis | None = None
    inputs: Sequence[Input] = ()
    drawings: Sequence[Figure] = ()
    claims: Mapping[str, Sequence[Claim]] = field(default_factory=dict)
    tolerances: Mapping[str, float] = field(default_factory=dict)
    spans: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    notes: str = ""
    warnings: Sequence[str] = ()
    units: Units = "metric"
    input_hash: str = ""
    formulas: Mapping[str, OwnFormula] = field(default_factory=dict)

    @property
    def fe_values(self) -> Mapping[str, FeValue]:
        return self.analysis.values if self.analysis else {}
