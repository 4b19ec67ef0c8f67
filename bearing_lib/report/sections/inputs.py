"""The input: bearings, shaft, duty and lubrication, each value with where it came from."""

from collections.abc import Iterator
from typing import TypeAlias

from bearing_lib.analysis.duty import CONDITIONS, step_label
from bearing_lib.analysis.equilibrium import support_mark
from bearing_lib.analysis.subject import INPUTS, Subject
from bearing_lib.case.catalogue_rows import taken_keys
from bearing_lib.case.model import Row, Shaft
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Quantity, marked
from bearing_lib.key_paths import key_name
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.blocks import Block
from bearing_lib.report.figures.bearing_sketch import bearing_sketch
from bearing_lib.report.figures.shaft_sketch import shaft_sketch
from bearing_lib.report.sections.duty_input import contamination, duty
from bearing_lib.report.writer import Writer, say, term
from bearing_lib.standards.iso281.table_3 import DEFAULT_F0

_Row: TypeAlias = tuple[object, object, object, object]
_OIL = {"viscosity_40": ("ν_40", "mm²/s"), "viscosity_100": ("ν_100", "mm²/s"), "film_parameter": ("Λ", "")}


def inputs(out: Writer) -> Iterator[Block]:
    yield out.heading(say("input"))
    if out.case.shaft:
        yield from _shaft(out, out.case.shaft)
    for outcome in out.outcomes:
        subject = outcome.tally.rater.subject
        yield out.heading(say("support", name=subject.name) if out.case.shaft else say("bearing"), 2)
        yield _values(out, list(_bearing(out, subject)), say("caption-bearing"))
        if not out.case.shaft:
            yield out.figure(bearing_sketch(out, subject), say("caption-sketch"))
    yield from duty(out)
    yield out.heading(say("conditions"), 2)
    yield _values(out, list(_conditions(out)), say("conditions"))


def _values(out: Writer, rows: list[_Row], caption: Message) -> Block:
    return out.table(
        [say(f"head-{key}") for key in ("quantity", "symbol", "value", "origin")], rows, "LlRl", caption
    )


def _quantity(out: Writer, quantity: Quantity, origin: str = "given") -> _Row:
    name = (quantity.name, ", ", quantity.qualifier) if quantity.qualifier else quantity.name
    value = out.printer.amount(quantity.value, quantity.unit, exact=quantity.origin == "given")
    return name, Symbol(quantity.symbol), value, say(f"origin-{origin}")


def _bearing(out: Writer, subject: Subject) -> Iterator[_Row]:
    spec = subject.spec
    listed = taken_keys(subject.origin, subject.path, spec)

    def origin(key: str) -> str:
        return "catalogue" if key in listed else "given" if key in spec.model_fields_set else "type"

    def fact(key: str, value: object) -> _Row:
        return say(f"key-{key}"), "", value, say(f"origin-{origin(key)}")

    yield from (fact(key, getattr(spec, key)) for key in ("designation", "source") if getattr(spec, key))
    if spec.catalogue:
        line = subject.origin.rows[key_name(subject.path)].row
        sheet = f" [{spec.catalogue.sheet}]" if spec.catalogue.sheet else ""
        yield fact("catalogue", say("catalogue-row", file=spec.catalogue.file + sheet, row=line))
    yield fact("type", term(spec.type))
    if subject.set_key:
        yield fact("arrangement", term(spec.arrangement))
        yield _quantity(out, subject.count, "given" if spec.count else "derived")
    if subject.kind.thrust:
        yield fact("double_direction", say("yes" if spec.double_direction else "no"))
    yield _quantity(out, subject.i, origin("rows"))
    for key in INPUTS:
        if key == "contact_angle" and subject.alpha and subject.alpha is not subject.inputs.get(key):
            yield _quantity(
                out,
                subject.alpha,
                "derived" if subject.alpha.expression else "assumed" if subject.at_90 else "type",
            )
        elif key in subject.inputs:
            yield _quantity(out, subject.inputs[key], origin(key))
        elif key == "Dpw" and subject.Dpw:
            yield _quantity(out, subject.Dpw, "assumed")
    yield from (_quantity(out, length) for length in _lengths(spec))
    for number, row in enumerate(spec.rows if isinstance(spec.rows, list) else [], 1):
        sizes = [from_case(*_symbol(key, value)) for key, value in row if isinstance(value, int | float)]
        of_row = Message("qualifier.of-row", row=number)
        yield from (_quantity(out, marked(size, str(number), of_row)) for size in (*sizes, *_lengths(row)))
    if any(found.code == "f0-assumed" and found.bearing == subject.name for found in out.result.findings):
        yield _quantity(out, from_case("f_0", DEFAULT_F0), "assumed")
    yield from (
        fact(key, term(value)) for key in ("grooves", "Cu") if isinstance(value := getattr(spec, key), str)
    )


def _symbol(key: str, value: float) -> tuple[str, float, str]:
    return INPUTS[key][0], value, INPUTS[key][1]


def _lengths(row: Row) -> list[Quantity]:
    lengths = row.Lwe if isinstance(row.Lwe, list) else []
    return [from_case(f"l_{index}", length, "mm") for index, length in enumerate(lengths, 1)]


def _shaft(out: Writer, shaft: Shaft) -> Iterator[Block]:
    yield out.heading(say("shaft"), 2)
    rows = [
        (
            s.name if support_mark(index, s.name) == s.name else f"{support_mark(index, s.name)}: {s.name}",
            s.bearing.designation or term(s.bearing.type),
            out.printer.number(s.position, exact=True),
            term(s.carries),
        )
        for index, s in enumerate(shaft.supports)
    ]
    head = [say("head-support"), say("bearing"), out.column("x", "mm"), say("head-carries")]
    yield out.table(head, rows, "LLrl", say("caption-supports"))
    shown = next((number for number, step in enumerate(out.duty.steps, 1) if step.forces), None)
    caption = (
        say("caption-shaft-forces", step=step_label(shown, out.duty.steps[shown - 1].name))
        if shown
        else say("caption-shaft")
    )
    yield out.figure(
        shaft_sketch(out, shaft, out.duty.steps[shown - 1].forces or [] if shown else []), caption
    )


def _conditions(out: Writer) -> Iterator[_Row]:
    case, oil, given = out.case, out.case.lubrication, say("origin-given")
    for key, (symbol, unit) in (_OIL | CONDITIONS).items():
        if (value := getattr(oil, key)) is not None:
            yield _quantity(out, from_case(symbol, value, unit))
    if oil.contamination:
        yield say("key-contamination"), "", contamination(oil.contamination), given
    if oil.ep_additives:
        yield say("key-ep_additives"), "", say("yes"), given
    for key, symbol, unit in (
        ("reliability", "S", "%"),
        ("load_factor", "f_d", ""),
        ("max_aISO", "a_ISO,max", ""),
    ):
        default = getattr(case, key) == type(case).model_fields[key].default
        yield _quantity(out, from_case(symbol, getattr(case, key), unit), "default" if default else "given")
