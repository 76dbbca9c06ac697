"""Results in the terminal. Users' text is never read as markup or as control codes."""

import re
from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from verifem.reports.answers import answers
from verifem.reports.compare.result import Comparison, Result, displays_for, every_value, gap
from verifem.reports.compare.strength import Safety
from verifem.reports.findings.finding import LEVELS, Finding
from verifem.reports.findings.ranking import Ranking, findings
from verifem.reports.findings.strength import digits_for
from verifem.reports.numbers import Display, percent
from verifem.reports.prose import speaking_of

_STYLES = {"fault": "bold red", "caution": "yellow", "note": "", "good": ""}


def plain(text: str, style: str = "") -> Text:
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]", "?", text), style)


def _verdict(verdict: str) -> Text:
    return Text(verdict, _STYLES[LEVELS[verdict]])


def _row(name: str, value: Comparison | Safety, shown: Display) -> list[Text | str]:
    digits = digits_for(value) if isinstance(value, Safety) else 4
    fem = shown.number(value.fem, digits)
    if value.fem is not None and value.uncertainty is not None:
        fem = " ±".join(shown.banded(value.fem, value.uncertainty, digits))
    apart = "" if (share := gap(value)) is None else percent(share, signed=True)
    label = f"{name}, {shown.unit}" if shown.unit else name
    return [label, shown.number(value.hand, digits), fem, apart, _verdict(value.verdict)]


def _table(result: Result) -> Table:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True, show_edge=False)
    table.add_column("Quantity", overflow="fold")
    for heading in ("Hand", "FE", "Gap"):
        table.add_column(heading, justify="right", no_wrap=True)
    table.add_column("Verdict", no_wrap=True)
    values = every_value(result)
    with speaking_of(result.workings):
        for name, shown in displays_for(values).items():
            table.add_row(*_row(name, values[name], shown))
    return table


def _print_finding(console: Console, finding: Finding) -> None:
    line = plain(finding.headline, _STYLES[finding.level])
    if finding.level in ("fault", "caution"):
        line = Text.assemble(line, " ", plain(finding.detail))
    console.print(Padding(line, (0, 0, 0, 2), expand=False))
    for each in finding.follows:
        console.print(Padding(plain(f"So too: {each.headline}"), (0, 0, 0, 4), expand=False))


def print_result(console: Console, result: Result) -> None:
    """The message of a case that was not solved is left to the caller, as an error."""
    if not result.quantities:
        return
    console.print()
    console.print(plain(": ".join(filter(None, (result.name, result.title))), "bold"))
    console.print(_table(result))
    console.print()
    for finding in findings(result)[result.status != "solved" :]:
        _print_finding(console, finding)


def print_answers(console: Console, results: Sequence[Result]) -> None:
    console.print()
    for question, answer in answers(Ranking(results).chapters).items():
        lines = "".join(f" {line.text}." for line in answer.lines)
        word = plain(answer.word, _STYLES[answer.level] or "bold")
        console.print(Text.assemble(question, " ", word, plain(lines)), soft_wrap=True)
