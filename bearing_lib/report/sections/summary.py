"""The first page, the findings and the conclusion."""

import math
from collections.abc import Iterator

from bearing_lib.analysis.requirements import Check
from bearing_lib.messages import Message, Symbol
from bearing_lib.messages.numbers import digits_apart, format_number
from bearing_lib.report.blocks import Block
from bearing_lib.report.writer import Writer, edition, say, term

_RESULTS = (
    ("C", "C_*", "N"),
    ("C0", "C_0*", "N"),
    ("P", "P_m", "N"),
    ("P0", "P_0*", "N"),
    ("S0", "S_0", ""),
    ("L10h", "L_10h", "h"),
    ("Lnmh", "L_nmh", "h"),
)
_SYMBOLS = {"life": "L_10", "modified_life": "L_nm", "system_life": "L_10", "static_safety": "S_0"}


def first_page(out: Writer) -> Iterator[Block]:
    standards = out.case.standards
    yield {"kind": "title"}
    subjects = [outcome.tally.rater.subject for outcome in out.outcomes]
    facts: list[tuple[object, object]] = [
        (
            say("support", name=s.name) if out.case.shaft else say("bearing"),
            _described(s.spec.designation, s.kind.name, s.spec.arrangement),
        )
        for s in subjects
    ]
    facts.append((say("standards"), [edition(standards.static), edition(standards.dynamic)]))
    yield {"kind": "facts", "entries": [[out.runs(label), out.runs(value)] for label, value in facts]}
    yield _verdict(out)
    if out.result.checks:
        yield _checks(out)
    yield _results(out)
    yield {"kind": "signatures"}


def findings(out: Writer) -> Iterator[Block]:
    yield out.heading(say("findings"))
    if not out.result.findings:
        yield out.paragraph(say("no-findings"))
    for found in out.result.findings:
        yield {
            "kind": "finding",
            "level": found.level,
            "label": out.text(say(f"level-{found.level}")),
            "code": found.code,
            "subject": out.text(say("support", name=found.bearing))
            if out.case.shaft and found.bearing
            else "",
            "text": out.runs(found.text),
            "citations": out.citations(found.clauses),
            "reason": out.runs(say("accepted-because", reason=found.reason)) if found.reason else None,
        }


def conclusion(out: Writer) -> Iterator[Block]:
    yield out.heading(say("conclusion"))
    yield _verdict(out)
    sentences = []
    for check in out.result.checks:
        outcome = "not-evaluated" if not check.evaluated else "met" if check.passed else "missed"
        required, actual = _amounts(out, check)
        sentences.append(
            say(f"conclusion-{outcome}", what=_requirement(out, check), required=required, actual=actual)
        )
    if sentences:
        yield out.bullets(sentences)
    yield out.paragraph(say("responsibility"))


def _described(designation: str | None, kind: str, arrangement: str) -> list[object]:
    return [
        *([designation] if designation else []),
        term(kind),
        *([term(arrangement)] if arrangement != "single" else []),
    ]


def _verdict(out: Writer) -> Block:
    verdict, words = out.result.verdict, [say(f"verdict-{out.result.verdict}")]
    for level in ("outside", "accepted", "note"):
        if codes := list(dict.fromkeys(found.code for found in out.result.findings if found.level == level)):
            words.append(say(f"verdict-findings-{level}", codes=codes))
    return {
        "kind": "verdict",
        "verdict": verdict,
        "label": out.text(term(verdict)).upper(),
        "text": out.runs(*[part for sentence in words for part in (" ", sentence)][1:]),
    }


def _requirement(out: Writer, check: Check) -> Message:
    hours = "h" if check.unit == "h" else ""
    symbol = Symbol(
        _SYMBOLS[check.requirement] + hours + (",s" if check.requirement == "system_life" else "")
    )
    details: list[object] = []
    if check.requirement == "modified_life":
        details.append(out.printer.amount(out.case.reliability, "%"))
    if check.requirement == "static_safety" and isinstance(level := out.case.requirements.static_safety, str):
        details.append(term(level))
    if out.case.shaft and check.bearing:
        details.append(Message("qualifier.at-support", name=check.bearing))
    return say(
        "requirement-with" if details else "requirement",
        name=term(check.requirement),
        symbol=symbol,
        details=details,
    )


def _amounts(out: Writer, check: Check) -> tuple[str, object]:
    required = out.printer.amount(check.required, check.unit, exact=True)
    if not check.evaluated or math.isinf(check.actual):
        return required, say("unlimited") if check.evaluated else "—"
    digits = 5 if check.passed else digits_apart(check.actual, check.required, 5)
    return required, out.printer.amount(check.actual, check.unit, least=digits)


def _checks(out: Writer) -> Block:
    rows = []
    for check in out.result.checks:
        margin, outcome = "—", "not-evaluated"
        if check.evaluated:
            digits = 3 if check.passed else digits_apart(check.margin, 1, 3)
            margin, outcome = (
                f"×{format_number(check.margin, out.language, digits)}",
                "met" if check.passed else "missed",
            )
        margin = "—" if check.actual == math.inf else margin
        rows.append((_requirement(out, check), *_amounts(out, check), margin, out.strong(say(outcome))))
    head = [
        say(key)
        for key in ("head-requirement", "head-required", "head-achieved", "head-margin", "head-outcome")
    ]
    return out.table(head, rows, "Lrrrl")


def _result(out: Writer, value: float | None, unit: str) -> object:
    if value is None or math.isinf(value):
        return say("unlimited") if value else "—"
    checked = (_amounts(out, check)[1] for check in out.result.checks if check.actual == value)
    return next(checked, out.printer.amount(value, unit))


def _results(out: Writer) -> Block:
    subjects = [outcome.tally.rater.subject for outcome in out.outcomes]
    alike = len({subject.kind.thrust for subject in subjects}) == 1
    rows = []
    for key, pattern, unit in _RESULTS:
        values = [outcome.values.get(key) for outcome in out.outcomes]
        if any(value is not None for value in values):
            symbol = subjects[0].symbol(pattern)
            name = Message(f"quantity.{symbol}") if alike or "*" not in pattern else say(f"either-{key}")
            shown = symbol if alike else pattern.replace("*", "").rstrip("_")
            rows.append((name, Symbol(shown), *(_result(out, value, unit) for value in values)))
    columns = [say("support", name=s.name) if out.case.shaft else say("head-value") for s in subjects]
    return out.table(
        [say("head-result"), say("head-symbol"), *columns], rows, "LlRR" if out.case.shaft else "Llr"
    )
