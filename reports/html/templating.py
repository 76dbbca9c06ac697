"""What the HTML templates may use. Every value is escaped unless it is marked safe."""

import math
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from verifem.cases.figures import Animation, Floats
from verifem.cases.outcome import Input
from verifem.reports import numbers, prose
from verifem.reports.answers import answers
from verifem.reports.compare.claims import NO_CAUSE
from verifem.reports.compare.result import (
    Result,
    claimed_values,
    comparisons,
    display_for,
    displays_for,
    gap,
)
from verifem.reports.findings.finding import LEVELS
from verifem.reports.findings.strength import digits_for
from verifem.reports.html import mathml
from verifem.reports.versions import versions


def _svg_points(points: Floats) -> str:
    return " ".join(f"{x:.7g},{y:.7g}" for x, y in points)


def _frames(animation: Animation) -> list[dict[str, Any]]:
    return [
        {
            "angles": [math.degrees(angle) for angle in frame.angles],
            "arrows": frame.arrows,
            "readouts": [prose.worded(each) for each in frame.readouts.values()],
        }
        for frame in animation.frames
    ]


def _speaking_of(result: Result, caller: Callable[[], str]) -> str:
    with prose.speaking_of(result.workings):
        return caller()


def _with_keys(text: str) -> Markup:
    """Keys that the reader is to write are set as code."""
    return Markup(prose.KEY.sub(r"<code>\g<0></code>", str(escape(text))))


def _input_displays(inputs: Sequence[Input]) -> dict[str, numbers.Display]:
    return numbers.one_unit_each((x.unit, x.value) for x in inputs if not isinstance(x.value, str))


def render(template: str, **values: object) -> str:
    environment = Environment(
        loader=PackageLoader("verifem.reports.html"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # Each template is compiled to be used once.
    )
    environment.filters |= {
        "capitalised": numbers.capitalised,
        "identity": id,
        "number": numbers.number,
        "percent": numbers.percent,
        "svg_points": _svg_points,
        "frames": _frames,
        "worded": prose.worded,
        "with_keys": _with_keys,
        "prose": lambda text: _with_keys(prose.worded(text)),
        "gap": gap,
    }
    environment.tests["animation"] = lambda figure: isinstance(figure, Animation)
    environment.tests["among"] = lambda figure, identities: id(figure) in identities
    environment.globals |= values | {
        "mathml": mathml,
        "display": numbers.display,
        "claimed_values": claimed_values,
        "comparisons": comparisons,
        "display_for": display_for,
        "displays_for": displays_for,
        "digits_for": digits_for,
        "input_displays": _input_displays,
        "input_labels": prose.input_labels,
        "table_as_shown": prose.table_as_shown,
        "speaking_of": _speaking_of,
        "answers": answers,
        "no_cause": NO_CAUSE,
        "levels": LEVELS,
        "versions": versions(),
        "today": date.today().isoformat(),
    }
    return environment.get_template(template).render()
