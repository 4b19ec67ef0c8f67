"""The first page, the findings and the conclusion."""

import math
from collections.abc import Iterator

from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, Level
from bearing_lib.analysis.verdict.requirements import Check
from bearing_lib.case.model import Bearing
from bearing_lib.formula.expression import Quantity, scalar
from bearing_lib.messages import Message, Symbol
from bearing_lib.messages.numbers import DIGITS, digits_apart, format_number
from bearing_lib.report.blocks import Block
from bearing_lib.report.sections.basic_life import standstill_remark
from bearing_lib.report.sections.step_tables import Cells
from bearing_lib.report.writer import Writer, edition, heads, say, term

_OF_SET = Message("qualifier.of-set")


def first_page(out: Writer) -> Iterator[Block]:
    standards = out.case.standards
    yield {"kind": "title"}
    facts = [(out.bearing_name(one), _described(one.bearing.spec)) for one in out.bearings]
    facts.append((say("standards"), [edition(standards.static), edition(standards.dynamic)]))
    yield {"kind": "facts", "entries": [[out.runs(label), out.runs(value)] for label, value in facts]}
    yield _verdict(out)
    if out.result.checks:
        yield _checks(out)
    yield _results(out)
    yield from standstill_remark(out, out.bearings[0])
    yield {"kind": "signatures"}


def findings(out: Writer) -> Iterator[Block]:
    yield out.heading(say("findings"))
    if not out.result.findings:
        yield out.paragraph(say("no-findings"))
    for found in out.result.findings:
        at_support = out.case.shaft and found.bearing
        yield {
            "kind": "finding",
            "level": found.level,
            "label": out.text(say(f"level-{found.level}")),
            "code": found.code,
            "subject": out.text(say("support", name=found.bearing)) if at_support else "",
            "text": out.runs(found.text, *_worst_value(out, found)),
            "citations": out.citations(found.clauses),
            "reason": out.runs(say("accepted-because", reason=found.reason)) if found.reason else None,
        }


def conclusion(out: Writer) -> Iterator[Block]:
    yield out.heading(say("conclusion"))
    yield _verdict(out)
    sentences = []
    for check in out.result.checks:
        (required, actual), what = _amounts(out, check), _requirement(out, check)
        sentences.append(say(f"conclusion-{_outcome(check)}", what=what, required=required, actual=actual))
    if sentences:
        yield out.bullets(sentences)
    yield out.paragraph(say("responsibility"))


def _worst_value(out: Writer, found: Finding) -> tuple[object, ...]:
    if found.excess is None:
        return ()
    value, limit, unit = scalar(found.excess.value), scalar(found.excess.limit), found.excess.unit
    digits = digits_apart(value, limit)
    amounts = {"value": _amount(out, value, unit, digits), "limit": _amount(out, limit, unit, digits)}
    return " ", Message("finding.worst-value" if limit else "finding.worst-value-alone", **amounts)


def _described(spec: Bearing) -> list[object]:
    as_set = (
        [term(spec.arrangement), say("set-of", count=spec.bearing_count)] if spec.bearing_count > 1 else []
    )
    return [*filter(None, [spec.designation]), term(spec.type), *as_set]


def _verdict(out: Writer) -> Block:
    verdict, words = out.result.verdict, [say(f"verdict-{out.result.verdict}")]
    for level in Level:
        if codes := list(dict.fromkeys(found.code for found in out.result.findings if found.level == level)):
            words.append(say(f"verdict-findings-{level}", codes=codes))
    return {
        "kind": "verdict",
        "verdict": verdict,
        "label": out.text(term(verdict)).upper(),
        "text": out.runs(*[part for sentence in words for part in (" ", sentence)][1:]),
    }


def _requirement(out: Writer, check: Check) -> Message:
    details = [out.printer.amount(d.value, d.unit) if isinstance(d, Quantity) else d for d in check.details]
    if out.case.shaft and check.bearing:
        details.append(Message("qualifier.at-support", name=check.bearing))
    key = "requirement-with" if details else "requirement"
    return say(key, name=term(check.requirement), symbol=Symbol(check.symbol), details=details)


def _outcome(check: Check) -> str:
    return "met" if check.passed else "missed" if check.evaluated else "not-evaluated"


def _amount(out: Writer, value: float | None, unit: str, digits: int = DIGITS) -> object:
    if value is None or math.isinf(value):
        return say("unlimited") if value else "—"
    return out.printer.amount(value, unit, least=digits)


def _amounts(out: Writer, check: Check) -> tuple[str, object]:
    """What is required and what is achieved."""
    actual = None if check.actual is None else scalar(check.actual)
    digits = DIGITS if actual is None or check.passed else digits_apart(actual, check.required)
    required = out.printer.amount(check.required, check.unit, exact=True)
    return required, _amount(out, actual, check.unit, digits)


def _checks(out: Writer) -> Block:
    rows = []
    for check in out.result.checks:
        margin, shown = scalar(check.margin), "—"
        if math.isfinite(margin):
            digits = 3 if check.passed else digits_apart(margin, 1, 3)
            shown = f"×{format_number(margin, out.language, digits)}"
        outcome = out.strong(say(_outcome(check)))
        rows.append((_requirement(out, check), *_amounts(out, check), shown, outcome))
    head = heads("requirement", "required", "achieved", "margin", "outcome")
    return out.table(head, rows, "Lrrrl")


def _result(out: Writer, value: float | None, unit: str) -> object:
    """With the digits of its check, if it has one."""
    checked = (_amounts(out, check)[1] for check in out.result.checks if check.actual == value)
    return next(checked, _amount(out, value, unit))


def _headlines(values: BearingValues[float]) -> Cells:
    """`*` is r for a radial bearing and a for a thrust bearing."""
    return [
        ("C_*", "N", values.C),
        ("C_0*", "N", values.C0),
        ("P_m", "N", values.P),
        ("P_0*", "N", values.P0),
        ("S_0", "", values.S0),
        ("L_10h", "h", values.L10h),
        ("L_nmh", "h", values.Lnmh),
    ]


def _results(out: Writer) -> Block:
    rows = []
    for cells in zip(*(_headlines(one.values) for one in out.bearings), strict=True):
        (pattern, unit, _), values = cells[0], [value for *_, value in cells]
        symbol, *other = {one.bearing.symbol(pattern) for one in out.bearings}
        name = Message(f"quantity.{symbol}")
        if other:
            symbol = pattern.replace("*", "").rstrip("_")
            name = say(f"either-{Symbol(symbol).flat}")
        if all(value is None for value in values):
            continue
        sets = [pattern.startswith("C") and one.bearing.spec.bearing_count > 1 for one in out.bearings]
        shown = [_result(out, value, unit) for value in values]
        if all(sets):
            of_set = Symbol(f"{symbol},Σ" if "_" in symbol else f"{symbol}_Σ")
            rows.append(((name, ", ", _OF_SET), of_set, *shown))
        else:
            of_sets = [
                (text, " (", _OF_SET, ")") if is_set else text
                for text, is_set in zip(shown, sets, strict=True)
            ]
            rows.append((name, Symbol(symbol), *of_sets))
    head = [*heads("result", "symbol"), *(out.bearing_name(one, "head-value") for one in out.bearings)]
    return out.table(head, rows, "LlRR" if out.case.shaft else "Llr")
