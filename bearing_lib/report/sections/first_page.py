"""The pages for the approver: the first page with the verdict and the main results, and the conclusion."""

from collections.abc import Iterator, Sequence
from itertools import islice

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.declarations import Role
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import BRIEF_DIGITS
from bearing_lib.engine.results import BearingResult
from bearing_lib.formula.expression import Quantity, Value, scalar
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.duty import Step
from bearing_lib.model.results import BearingValues, Limit, Requirements
from bearing_lib.report.blocks import Block, number_of, paragraph
from bearing_lib.report.figures.bearing_sketch import bearing_sketch, sketch_caption
from bearing_lib.report.figures.shaft_sketch import shaft_sketch
from bearing_lib.report.links import Marked
from bearing_lib.report.sections.methods import (
    standstill_remark,
    sufficient_rating,
    why_no_life,
    why_no_modified_life,
    why_no_static_safety,
)
from bearing_lib.report.sections.verdict import (
    REQUIREMENTS_CAPTION,
    achieved_text,
    brief,
    findings_in_sentences,
    outcome,
    required_text,
    requirement_text,
    requirements_table,
    summary_digits,
    verdict_block,
)
from bearing_lib.report.writer import Writer, edition, heads, say, term, type_name

_RESULTS_CAPTION = say("caption-results")
_FORCE_DIGITS, _MOST_COLUMNS = 4, 9


def _headlines(out: Writer) -> list[str]:
    """The results that page one shows: those that are declared as headlines, and those that are required."""
    declared, required = BearingValues.declarations(), {check.symbol for check in out.result.checks}
    keys = [key for key, output in declared.items() if output.headline or output.symbol in required]
    return sorted(keys, key=lambda key: declared[key].rank)


def _shown(result: BearingResult, key: str) -> Value | None:
    other = BearingValues.declarations()[key].stands_in_for
    return None if other and getattr(result.traced, other) is not None else getattr(result.traced, key)


def results_table(out: Writer) -> Block:
    rows = []
    for key in _headlines(out):
        values = [_shown(result, key) for result in out.bearings]
        if known := [value for value in values if isinstance(value, Quantity)]:
            cells = [_result(out, result, key) for result in out.bearings]
            rows.append([*_name_and_symbol(out, key, known), *cells])
    names = [out.bearing_name(result, "head-value") for result in out.bearings]
    if out.case.shaft and not out.eskd and 0 < len(rows) <= _MOST_COLUMNS:
        # The first page of a shaft has room only for a row to a support.
        _, symbols, *cells_by_support = zip(*rows, strict=True)
        body = [[place.name, *row] for place, row in zip(out.machine.supports, cells_by_support, strict=True)]
        return out.table([say("head-support"), *symbols], body, "l" + "r" * len(rows), _RESULTS_CAPTION)
    align = "Ll" + ("R" * len(names) if out.case.shaft else "r")
    return out.table([*heads("quantity", "symbol"), *names], rows, align, _RESULTS_CAPTION)


def _name_and_symbol(out: Writer, key: str, quantities: Sequence[Quantity]) -> tuple[object, Symbol]:
    """A result's name and symbol: from its lines, or as declared if the lines differ, as C_r and C_a do."""
    declared = BearingValues.declarations()[key].symbol
    if len({quantity.symbol for quantity in quantities}) > 1:
        return BearingValues.name_of(key), Symbol(declared)
    first = quantities[0]
    # The glossary calls G_min just the clearance. Its qualifier says that it is the least probable one.
    if first.symbol == "G_min":
        return (out.name(first), ", ", first.qualifier), Symbol(first.symbol)
    requirements = map(Requirements.declared, Requirements.model_fields)
    modified_lives = [requires for requires in requirements if requires.life == "modified"]
    is_modified = any(key in (requires.result, requires.revolutions) for requires in modified_lives)
    reliability = (" (", out.printer.amount(out.case.reliability, "%"), ")") if is_modified else ()
    return (out.name(first), *reliability), Symbol(first.symbol)


def _result(out: Writer, result: BearingResult, key: str) -> object:
    if not isinstance(value := _shown(result, key), Quantity):
        return "—"
    if BearingValues.declarations()[key].stands_in_for:
        return Marked(sufficient_rating(out, value.value), {"wants": {"line": out.trace.number(value)}})
    checks = (c for c in out.result.checks if (c.place, c.symbol) == (result.place, value.symbol))
    digits = next(map(summary_digits, checks), _FORCE_DIGITS if value.unit == "N" else BRIEF_DIGITS)
    is_rating_of_set = key in Bearing.keys_of(Role.RATING) and result.bearing.spec.bearing_count > 1
    of_set = (" ", say("of-set")) if is_rating_of_set else ()
    amount = brief(out, value.value, value.unit, digits)
    return Marked((amount, *of_set), {"wants": {"line": out.trace.number(value)}})


def first_page(out: Writer) -> Iterator[Block]:
    standards = out.case.standards
    yield {"kind": "title"}
    facts = [(out.bearing_name(result), _described(result.bearing)) for result in out.bearings]
    facts.append((say("duty"), [*_duty(out), *_scale(out)]))
    insides = [result.bearing.inside for result in out.bearings if result.bearing.inside]
    names = [standards.static, standards.dynamic, *{inside.standard for inside in insides if inside.in_scope}]
    facts.append((say("standards"), [edition(name) for name in names]))
    yield out.facts(facts)
    yield verdict_block(out)
    yield findings_in_sentences(out)
    svg, caption = _sketch(out)
    mentions = [say("see-shaft" if out.case.shaft else "see-bearing", sketch=number_of(caption))]
    tables = []
    if out.result.checks:
        mentions.append(say("see-requirements", requirements=number_of(REQUIREMENTS_CAPTION)))
        mentions += [say("margin-of-upper")] if any(c.limit is Limit.UPPER for c in out.result.checks) else []
        tables.append(requirements_table(out))
    if not out.eskd:
        mentions.append(say("see-results", results=number_of(_RESULTS_CAPTION)))
        tables.append(results_table(out))
    # A shaft's preload enters its bearings' axial loads, and so all their results.
    if out.case.distributes_loads and not (out.case.shaft and out.case.shaft.is_adjusted):
        mentions.append(say("only-inside"))
    yield paragraph(out.sentences(*mentions))
    yield out.figure(svg, caption)
    yield from tables
    yield from islice((block for result in out.bearings for block in standstill_remark(out, result)), 1)
    yield {"kind": "signatures"}


def _described(bearing: RatedBearing) -> list[object]:
    spec = bearing.spec
    words: list[object] = [*filter(None, [spec.designation]), type_name(bearing)]
    if spec.bearing_count > 1:
        words += [term(spec.arrangement), say("set-of", count=spec.bearing_count)]
    return [*words, say("not-chosen")] if spec.is_unchosen else words


def _duty(out: Writer) -> list[object]:
    def value(key: str, number: float) -> Message:
        declared = Step.declarations()[key]
        return say("duty-value", symbol=Symbol(declared.symbol), value=brief(out, number, declared.unit, 4))

    duty, speed = out.duty, next((result.values.n for result in out.bearings if result.values.n), None)
    for step in duty.up_to(1):
        given = step.given
        loads = {} if out.case.shaft else {"Fr": given.Fr[Place()], "Fa": given.Fa}
        shown = {**loads, "power": given.inputs.power, "torque": given.inputs.torque, "n": given.n}
        return [value(key, scalar(number)) for key, number in shown.items() if number is not None]
    words = say("duty-steps", count=float(duty.steps))
    if out.machine.duty.kinds == {"series"}:
        hours = duty.time
        length = brief(out, *((hours, "h") if hours >= 1 else (60 * hours, "min")))
        words = say("duty-series", length=length, rows=float(duty.steps))
    return [words, say("duty-mean-speed", speed=brief(out, speed, "r/min", 4))] if speed else [words]


def _scale(out: Writer) -> list[Message]:
    loads = out.case.loads
    if isinstance(loads, list) or loads.scale == 1:
        return []
    return [say("duty-scaled", scale=out.printer.number(loads.scale, exact=True))]


def _sketch(out: Writer) -> tuple[str, Message]:
    if (shaft := out.case.shaft) is None:
        [alone] = out.bearings
        return bearing_sketch(out, alone.bearing), sketch_caption(alone.bearing)
    if (steps := out.result.sketched) is None or steps.statics is None:
        return shaft_sketch(out, shaft, []), say("caption-shaft")
    n = scalar(steps.n) if shaft.elements else 0
    return shaft_sketch(out, shaft, steps.statics.applied, n), say("caption-shaft-forces", step=steps.label)


def conclusion(out: Writer) -> Iterator[Block]:
    yield out.heading(say("conclusion"))
    yield verdict_block(out)
    sentences = [
        say(
            f"conclusion-{outcome(out, check)}",
            what=requirement_text(out, check),
            required=required_text(out, check),
            actual=achieved_text(out, check),
        )
        for check in out.result.checks
    ]
    if sentences:
        yield out.paragraph(say("conclusion-lead"))
        yield out.bullets(sentences)
    # The first sheet of an ESKD document has no room for the table of results.
    if out.eskd:
        yield out.paragraph(say("see-results", results=number_of(_RESULTS_CAPTION)))
        yield results_table(out)
    for why_not in (why_no_static_safety, why_no_life, why_no_modified_life):
        reasons = [why_not(out, result) for result in out.bearings]
        if all(reasons):
            yield from map(out.paragraph, dict.fromkeys(reasons))
    yield out.paragraph(say("responsibility"))
