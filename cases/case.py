"""What every kind of case has, and what each must supply."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, ClassVar, Literal, Protocol

from pydantic import Field, PrivateAttr

from verifem.analytic.formulas.reworking import Changes
from verifem.cases.figures import Figure
from verifem.cases.materials.material import Material
from verifem.cases.outcome import TOLERANCE, Analysis, Calculation, Units
from verifem.cases.own.tables import Given, OwnStep, Size
from verifem.cases.values.fields import Table
from verifem.cases.values.units import CLAIM_TOLERANCE, RATIO, read_value
from verifem.fem.convergence import Goal

Progress = Callable[[str], None]


class Goals(Protocol):
    """`Case.goal`, for a ladder that needs several."""

    def __call__(self, *names: str, first_steps: Mapping[str, str] | None = None) -> Goal: ...


@dataclass(frozen=True)
class Slip:
    """A mistake, told as a noun phrase. It changes inputs, results or terms.

    `steps` gives other values to steps of the kind's working, by their symbols.
    """

    text: str
    inputs: Mapping[str, Any] = field(default_factory=dict)
    factors: Mapping[str, float] = field(default_factory=dict)
    terms: Changes = field(default_factory=dict)
    steps: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Method(Slip):
    """Another way to a result that textbooks accept, told as a noun phrase with its source.

    It does not count where the case gives one of the keys in `stated_by`, and so names its own
    method. A claim is held to the `accuracy` of a method that is a chart or a fit.
    """

    stated_by: tuple[str, ...] = ()
    accuracy: float = CLAIM_TOLERANCE


class Case(Table):
    """One component to verify. Get one from `verifem.load` or `verifem.build`."""

    summary: ClassVar[str]
    is_slow: ClassVar[bool] = False  # By FE. Such cases start first, so that none is left alone.

    format: Literal[1] = 1
    kind: str
    title: str = Field(default="", description="The case's heading in the report")
    notes: str = Field(default="", description="Plain text for the report")
    report_units: Units = Field(default="metric", description="Units that the report shows")
    assumed: tuple[str, ...] = Field(default=(), description="Inputs that are guesses")
    assumed_range: dict[str, Any] = Field(default_factory=dict, description="Their two ends")
    given: dict[str, Given] = Field(default_factory=dict, description="Your own values")
    hand: dict[str, OwnStep] = Field(default_factory=dict, description="Your own steps")
    size: dict[str, Size] = Field(default_factory=dict, description="Inputs to be found")
    claims: dict[str, Any] = Field(default_factory=dict, description="Your own results")
    tolerance: dict[str, Any] = Field(default_factory=dict, description="Gaps that you accept")

    _name: str = PrivateAttr("case")
    _warnings: tuple[str, ...] = PrivateAttr(())

    @property
    def name(self) -> str:
        return self._name

    def named(self, name: str) -> "Case":
        copy = self.model_copy()
        copy._name = name
        return copy

    @property
    def warnings(self) -> tuple[str, ...]:
        return self._warnings

    def warned(self, warnings: Iterable[str]) -> "Case":
        copy = self.model_copy()
        copy._warnings = tuple(warnings)
        return copy

    def fingerprint(self) -> str:
        """Of the part and the precision asked for: all that the FE models depend on."""
        keys = self.model_dump(exclude=Case.model_fields.keys() - {"kind"})
        return sha256(repr((keys, sorted(self.tolerances.items()))).encode()).hexdigest()

    @property
    def tolerances(self) -> dict[str, float]:
        return {name: read_value(given, RATIO) for name, given in self.tolerance.items()}

    def each_claim(self) -> Iterator[tuple[str, object]]:
        """A result that the user states more than once has a list of them."""
        for name, given in self.claims.items():
            is_list = isinstance(given, list | tuple) and given
            yield from ((name, each) for each in (given if is_list else [given]))

    def goal(self, *names: str, first_steps: Mapping[str, str] | None = None) -> Goal:
        """How far to refine: to a third of the tightest tolerance on these quantities.

        `first_steps` maps FE values to the quantities whose formulas they must reproduce. Those
        are refined until it is clear whether they do.
        """
        given, quantities = self.tolerances, self.calculate().quantities
        judged = {
            name: (each.hand, given.get(name, each.tolerance))
            for name, each in quantities.items()
            if each.hand
        }
        targets = {x: judged[name] for x, name in (first_steps or {}).items() if name in judged}
        precision = min(TOLERANCE, *(given.get(name, TOLERANCE) for name in names)) / 3
        return Goal(precision, targets, judged=judged)

    def defaults(self) -> dict[str, float]:
        """The values, by key, that stand in for inputs which were left out."""
        return {}

    def own_slips(self) -> Iterable[Slip]:
        """The usual mistakes of this kind, beyond those of `audit.slips`."""
        return ()

    def other_methods(self) -> Iterable[Method]:
        """Those by which a claim is right too."""
        return ()

    def part_materials(self) -> Mapping[str, Material]:
        """By the name of the part's table, each at the size that rules its strength."""
        return {}

    @abstractmethod
    def check(self) -> None:
        """Raise an InputError if the inputs, each sound alone, do not make a part."""

    @abstractmethod
    def calculate(self) -> Calculation:
        """The hand calculation. It also names the quantities that only FE can give."""

    @abstractmethod
    def draw(self) -> list[Figure]:
        """A dimensioned sketch, and any charts of the hand calculation."""

    @abstractmethod
    def analyse(self, progress: Progress) -> Analysis | None:
        """Solve the FE models, if any. Import the ladder here: Gmsh and scikit-fem load slowly."""
