"""Findings on the user's own numbers and formulas. What follows an error is folded under it."""

from collections import defaultdict
from collections.abc import Iterator, Sized
from dataclasses import dataclass, replace

from verifem.reports.compare.claims import Audit
from verifem.reports.compare.own import Own, is_wrong
from verifem.reports.compare.result import Comparison, Result, display_for, every_value
from verifem.reports.compare.strength import Safety
from verifem.reports.findings.finding import LEVELS, Finding, Topic, named, titles

_OF_A_FORMULA = {
    "agrees": "agrees with FE",
    "explained": "is right, but the part goes beyond its assumptions",
    "not-converged": "cannot be judged on these meshes",
    "singular": "is for a value that has no limit",
    "out-of-range": "is for a value that is out of range",
    "hand-only": "has no independent FE value to meet",
}


@dataclass(frozen=True)
class Claimed:
    name: str
    ours: Comparison | Safety
    audit: Audit

    @property
    def words(self) -> str:
        return f"{display_for(self.ours)(self.audit.value, 6)} for {named(self.ours)}"

    @property
    def rows(self) -> list[str]:
        return [f"claim.{self.name}"]

    @property
    def is_flawed(self) -> bool:
        """It follows rightly from a formula that is in doubt."""
        own = self.ours.own
        return self.audit.verdict == "confirmed" and bool(own and is_wrong(own))


def every_claim(result: Result) -> list[Claimed]:
    return [
        Claimed(name, ours, audit)
        for name, ours in every_value(result).items()
        for audit in (ours.claim, *ours.other_claims)
        if audit
    ]


def _contradiction(claim: Claimed) -> Finding:
    audit, opening = claim.audit, f"The claim of {claim.words}"
    if not audit.likely_cause:
        return Finding("fault", f"{opening} does not match.", audit.reason, "unmatched", claim.rows)
    topic: Topic = "unsafe" if audit.on_safe_side is False else "other"
    is_named = any(x in audit.likely_cause for x in (f"of {claim.name}", f"“{claim.ours.title}”"))
    gist = audit.likely_cause + f", in {named(claim.ours)}" * (not is_named)
    return Finding(
        "fault", f"{opening} is contradicted.", audit.reason, topic, claim.rows, (), gist
    )


def _carried_from(result: Result, claim: Claimed) -> list[str]:
    traced = result.workings.claims[claim.name] if result.workings else ()
    return [
        x for each in traced if each.printed.value == claim.audit.value for x in each.carried_from
    ]


def _errors(result: Result, wrong: list[Claimed]) -> Iterator[Finding]:
    """Each with the claims that carry it forward, or that have the same cause."""
    names = {each.name for each in wrong}
    sources = [next((x for x in _carried_from(result, each) if x in names), "") for each in wrong]
    families: dict[object, list[Claimed]] = defaultdict(list)
    family_of: dict[str, object] = {}
    for number, each in enumerate(wrong):
        if not sources[number]:
            family = each.audit.likely_cause or number
            families[family].append(each)
            family_of.setdefault(each.name, family)
    for number, (each, source) in enumerate(zip(wrong, sources, strict=True)):
        if source:
            families[family_of.get(source, number)].append(each)
    for root, *others in ([*map(_contradiction, each)] for each in families.values()):
        if root.topic == "other" and any(each.topic == "unsafe" for each in others):
            detail = f"{root.detail} What follows from it errs on the unsafe side."
            root = replace(root, topic="unsafe", detail=detail)
        yield replace(root, follows=others)


def _count(group: Sized, one: str, many: str) -> str:
    return f"One claim {one}." if len(group) == 1 else f"{len(group)} claims {many}."


def of_claims(result: Result) -> Iterator[Finding]:
    groups: dict[str, list[Claimed]] = defaultdict(list)
    for each in every_claim(result):
        audit = each.audit
        if audit.verdict != "contradicted" and audit.method and audit.on_safe_side is False:
            how = "by a method that errs on the unsafe side"
            headline = f"The claim of {each.words} is right {how}."
            yield Finding("caution", headline, audit.reason, evidence=each.rows)
        elif not each.is_flawed:
            groups[audit.verdict].append(each)
    yield from _errors(result, groups["contradicted"])
    if group := groups["confirmed"]:
        headline = _count(group, "is confirmed", "are confirmed")
        yield Finding("good", headline, titles([each.ours for each in group]))
    if group := groups["unverifiable"]:
        headline = _count(group, *["cannot be verified"] * 2)
        yield Finding("note", headline, titles([each.ours for each in group]))


def _own_formula(ours: Comparison | Safety, own: Own) -> Finding:
    whose, shown = f"Your formula for {named(ours)}", display_for(ours)
    detail = f"It gives {shown(own.value)}. {own.reason}"
    gist = f"{own.likely_cause}, in your formula for {named(ours)}" if own.likely_cause else ""
    if own.verdict == "differs":
        topic: Topic = "unsafe" if own.is_unsafe else "other"
        return Finding("fault", f"{whose} differs from FE.", detail, topic, gist=gist)
    if own.is_unsafe:
        return Finding("caution", f"{whose} should not be used here.", detail)
    if is_wrong(own):
        return Finding("caution", f"{whose} is in doubt.", detail, gist=gist)
    if own.verdict == "hand-only" and own.matches:
        return Finding("note", f"{whose} is a known one.", detail)
    headline = f"{whose} {_OF_A_FORMULA[own.verdict]}."
    return Finding(LEVELS[own.verdict], headline, detail, "unsettled")


def of_own_formulas(result: Result) -> Iterator[Finding]:
    flawed = [each for each in every_claim(result) if each.is_flawed]
    for name, ours in every_value(result).items():
        if ours.own:
            follows = [
                Finding(
                    "caution",
                    f"The claim of {each.words} follows rightly from it.",
                    evidence=each.rows,
                )
                for each in flawed
                if each.name == name
            ]
            found = _own_formula(ours, ours.own)
            yield replace(found, evidence=[f"result.{name}.own"], follows=follows)
