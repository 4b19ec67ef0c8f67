"""The requirements against what is achieved, and the verdict, with the few digits that a summary claims."""

import math

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import BRIEF_DIGITS, digits_against, format_brief, format_margin
from bearing_lib.formula.expression import Quantity, scalar
from bearing_lib.model.results import Limit, Requirements
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import Marked, giving, line_of
from bearing_lib.report.sections.required_ratings import what_would_pass
from bearing_lib.report.writer import Writer, heads, say, term
from bearing_lib.totals.summary import ReportedStep
from bearing_lib.verdict.checks import Check, Verdict, governing
from bearing_lib.verdict.findings import Level

CAPTION = say("caption-requirements")
# A bar is full at this margin.
_FULL_BAR = 3
# By its unit, a required value's symbol in the lines.
_REQUIRED_AS = {"h": "L_h,req", "Mrev": "L_req", "": "S_0req"}


def verdict(out: Writer) -> Block:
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
                requirement(out, check),
                giving(required(out, check), _as_given(check), bearing=check.bearing),
                Marked(achieved(out, check), {"wants": {"line": line}}),
                "—" if math.isnan(margin) else Marked(_margin(out, check), {"bar": bar}),
                out.strong(say(outcome(out, check))),
            )
        )
    return out.table(
        heads("requirement", "required", "achieved", "margin", "outcome"), rows, "Lrrrl", CAPTION
    )


def _as_given(check: Check) -> dict[str, float]:
    return {_REQUIRED_AS[check.unit]: check.required} if check.unit in _REQUIRED_AS else {}


def requirement(out: Writer, check: Check, *, lowered: bool = False) -> Message:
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


def required(out: Writer, check: Check) -> str:
    amount = out.printer.amount(check.required, check.unit, exact=True)
    return f"≤\u00a0{amount}" if check.limit is Limit.UPPER else amount


def achieved(out: Writer, check: Check) -> object:
    if not check.evaluated:
        return "—"
    return brief(out, scalar(check.achieved), check.unit, digits(check))


def digits(check: Check) -> int:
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
    words = [say(key, margin=_margin(out, least), what=requirement(out, least, lowered=True))]
    if (measure := Requirements.declared(least.requirement).governed_by) and out.duty.steps > 1:
        words += [
            _governed_by(out, *one.governing_step(measure))
            for one in out.bearings
            if one.place == least.place
        ]
    return words


def _governed_by(out: Writer, step: ReportedStep, damage_share: float | None) -> Message:
    if damage_share is None:
        return say("governed-by-peak", step=step.label)
    return say("governed-by-damage", step=step.label, share=format_brief(damage_share, out.language))
