"""The verdict and its grounds: each requirement against what is achieved, and the findings.

Numbers have only the few digits that a summary claims.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import (
    BRIEF_DIGITS,
    digits_against,
    digits_apart,
    format_brief,
    format_margin,
)
from bearing_lib.formula.expression import Quantity, scalar
from bearing_lib.model.results import Limit, Requirements
from bearing_lib.report.blocks import Block, bullets, paragraph
from bearing_lib.report.links import Marked, giving, line_of
from bearing_lib.report.sections.methods import what_would_pass
from bearing_lib.report.writer import Writer, heads, say, term
from bearing_lib.totals.summary import ReportedStep
from bearing_lib.verdict.checks import Check, Verdict, governing
from bearing_lib.verdict.findings import Finding, Level

REQUIREMENTS_CAPTION = say("caption-requirements")
# A bar is full at this margin.
_FULL_BAR = 3
# The symbol of a required value in the lines, by its unit.
_REQUIRED_AS = {"h": "L_h,req", "Mrev": "L_req", "": "S_0req"}


def verdict_block(out: Writer) -> Block:
    found, checks = out.result.verdict, out.result.checks
    missed = sum(bool(check.evaluated & ~check.passed) for check in checks)
    sizing = out.is_sizing and found == Verdict.OUTSIDE
    words = [say("verdict-sizing" if sizing else f"verdict-{found}", missed=missed, count=len(checks))]
    for key, applies in (
        ("verdict-unknown", not (sizing or all(check.evaluated for check in checks))),
        ("verdict-stands", _has_finding(out, Level.OUTSIDE)),
        ("verdict-accepted", _has_finding(out, Level.ACCEPTED)),
    ):
        words += [say(key)] if applies else []
    label = out.text(say("label-outside") if found == Verdict.OUTSIDE else term(found)).upper()
    text = out.sentences(*words, *_least_margin(out), *what_would_pass(out))
    return {"kind": "verdict", "verdict": found, "label": label, "text": text}


def _has_finding(out: Writer, level: Level) -> bool:
    return any(found.level is level for found in out.result.findings)


def requirements_table(out: Writer) -> Block:
    rows = []
    for check in out.result.checks:
        actual, margin = scalar(check.achieved), scalar(check.margin)
        line = line_of(out.trace, check.symbol, actual, check.bearing)
        bar = {"length": min(margin / _FULL_BAR, 1), "mark": 1 / _FULL_BAR, "met": bool(check.passed)}
        rows.append(
            (
                requirement_text(out, check),
                giving(required_text(out, check), _as_given(check), bearing=check.bearing),
                Marked(achieved_text(out, check), {"wants": {"line": line}}),
                "—" if math.isnan(margin) else Marked(_margin(out, check), {"bar": bar}),
                out.strong(say(outcome(out, check))),
            )
        )
    head = heads("requirement", "required", "achieved", "margin", "outcome")
    return out.table(head, rows, "Lrrrl", REQUIREMENTS_CAPTION)


def _as_given(check: Check) -> dict[str, float]:
    return {_REQUIRED_AS[check.unit]: check.required} if check.unit in _REQUIRED_AS else {}


def requirement_text(out: Writer, check: Check, *, lowered: bool = False) -> Message:
    details = [out.printer.amount(d.value, d.unit) if isinstance(d, Quantity) else d for d in check.details]
    if check.place and check.place.support:
        details.append(Message("qualifier.at-support", name=check.place.support))
    key = "requirement-with" if details else "requirement"
    name = Requirements.name_of(check.requirement)
    return say(key, name=out.lowered(name) if lowered else name, symbol=Symbol(check.symbol), details=details)


def outcome(out: Writer, check: Check) -> str:
    if check.passed:
        return "met-conditionally" if _has_finding(out, Level.OUTSIDE) else "met"
    return "missed" if check.evaluated else "not-evaluated"


def required_text(out: Writer, check: Check) -> str:
    amount = out.printer.amount(check.required, check.unit, exact=True)
    return f"≤\u00a0{amount}" if check.limit is Limit.UPPER else amount


def achieved_text(out: Writer, check: Check) -> object:
    if not check.evaluated:
        return "—"
    return brief(out, scalar(check.achieved), check.unit, summary_digits(check))


def summary_digits(check: Check) -> int:
    return digits_against(scalar(check.achieved), check.required, bool(check.passed))


def brief(out: Writer, value: float, unit: str, digits: int = BRIEF_DIGITS) -> object:
    if math.isinf(value):
        return say("unlimited")
    return out.printer.with_unit(format_brief(out.printer.converted(value, unit), out.language, digits), unit)


def _margin(out: Writer, check: Check) -> Message:
    margin = scalar(check.margin)
    return say("times", margin=format_margin(margin, bool(check.passed), out.language))


def _least_margin(out: Writer) -> list[Message]:
    checks = out.result.checks
    least = governing([check for check in checks if check.evaluated])
    if least is None or not math.isfinite(scalar(least.margin)):
        return []
    key = "least-margin" if all(check.evaluated for check in checks) else "least-known-margin"
    words = [say(key, margin=_margin(out, least), what=requirement_text(out, least, lowered=True))]
    if (measure := Requirements.declared(least.requirement).governed_by) and out.duty.steps > 1:
        [bearing] = (bearing for bearing in out.bearings if bearing.place == least.place)
        words.append(_governed_by(out, *bearing.governing_step(measure)))
    return words


def _governed_by(out: Writer, step: ReportedStep, damage_share: float | None) -> Message:
    if damage_share is None:
        return say("governed-by-peak", step=step.label)
    return say("governed-by-damage", step=step.label, share=format_brief(damage_share, out.language))


def findings(out: Writer) -> Iterator[Block]:
    if out.result.findings:
        yield out.heading(say("findings"))
    for found in out.result.findings:
        support = found.place and found.place.support
        yield {
            "kind": "finding",
            "level": found.level,
            "label": out.text(say(f"level-{found.level}")),
            "code": found.code,
            "subject": out.text(say("support", name=support)) if support else "",
            "text": out.sentences(found.text, *_worst_value(out, found)),
            "citations": out.citations(found.clauses),
            "reason": out.runs(say("accepted-because", reason=found.reason)) if found.reason else None,
        }


def findings_in_sentences(out: Writer) -> Block:
    """The findings for the approver, the gravest first. A finding that supports share is listed once."""
    same: dict[tuple[Level, tuple[Message, ...]], list[str | None]] = defaultdict(list)
    for level in Level:
        for found in (found for found in out.result.findings if found.level is level):
            details = [] if level is Level.NOTE else _worst_value(out, found)
            reason = [say("accepted-because", reason=found.reason)] if found.reason else []
            same[level, (found.text, *details, *reason)].append(found.place.support if found.place else None)
    items = []
    for (level, sentences), names in same.items():
        label = say(f"level-{level}")
        if all(supports := list(dict.fromkeys(names))):
            key = "at-one" if len(supports) == 1 else "at-several"
            label = say(key, label=label, name=supports)
        items.append([paragraph(out.sentences(out.strong(label, "."), *sentences))])
    return bullets(items) if items else out.paragraph(say("no-findings"))


def _worst_value(out: Writer, found: Finding) -> list[Message]:
    if found.excess is None:
        return []
    value, limit, unit = scalar(found.excess.value), scalar(found.excess.limit), found.excess.unit
    shown = [out.printer.converted(number, unit) for number in (value, limit)]
    digits = digits_apart(shown[0], shown[1], BRIEF_DIGITS + 1)
    amounts = {"value": brief(out, value, unit, digits), "limit": brief(out, limit, unit, digits)}
    return [Message("finding.worst-value" if limit else "finding.worst-value-alone", **amounts)]
