"""The input: bearings, shaft, duty and lubrication, each value with where it came from."""

from collections.abc import Iterator
from typing import TypeAlias

from bearing_lib.analysis.bearing.data import INPUTS, roller_lengths
from bearing_lib.analysis.bearing.geometry import of_row
from bearing_lib.analysis.bearing.rated import RatedBearing
from bearing_lib.analysis.loading.load_factor import factor_parts
from bearing_lib.analysis.loading.reactions import support_mark
from bearing_lib.analysis.loading.steps import CONDITIONS
from bearing_lib.analysis.verdict.requirements import Limit
from bearing_lib.case.model import Shaft
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.key_paths import key_name
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import giving, giving_quantities
from bearing_lib.report.sections.duty_input import contamination, duty
from bearing_lib.report.sections.element_input import elements
from bearing_lib.report.sections.mounting_input import adjustment, mounting
from bearing_lib.report.sections.requirements import required, requirement
from bearing_lib.report.writer import Writer, heads, say, term, type_name
from bearing_lib.standards.findings import Note

_Row: TypeAlias = tuple[object, object, object, object]
_OIL = {"viscosity_40": ("ν_40", "mm²/s"), "viscosity_100": ("ν_100", "mm²/s"), "film_parameter": ("Λ", "")}


def inputs(out: Writer) -> Iterator[Block]:
    yield out.heading(say("input"))
    if out.case.shaft:
        yield from _shaft(out, out.case.shaft)
    for one in out.bearings:
        yield out.heading(out.bearing_name(one), 2)
        yield out.of_bearing(_values(out, list(_bearing(out, one.bearing)), say("caption-bearing")), one)
        if (row := one.bearing.catalogue_row) and row.ignored:
            yield out.paragraph(say("catalogue-ignored", headers=row.ignored))
    yield from duty(out)
    if conditions := list(_conditions(out)):
        yield out.heading(say("conditions"), 2)
        yield _values(out, conditions, say("caption-conditions"))
    if out.result.checks:
        yield out.heading(say("requirements"), 2)
        yield out.paragraph(say("requirements-text"))
        yield out.bullets(
            say(
                f"required-{check.limit}" if check.limit is Limit.UPPER else "required",
                what=requirement(out, check),
                required=required(out, check),
            )
            for check in out.result.checks
        )


def _values(out: Writer, rows: list[_Row], caption: Message) -> Block:
    return out.table(heads("quantity", "symbol", "value", "origin"), rows, "LlRl", caption)


def _quantity(out: Writer, quantity: Value, origin: str = "given") -> _Row:
    assert isinstance(quantity, Quantity)
    name = (out.name(quantity), *((", ", quantity.qualifier) if quantity.qualifier else ()))
    value = out.printer.amount(quantity.value, quantity.unit, exact=quantity.origin == "given")
    return name, Symbol(quantity.symbol), giving_quantities(value, quantity), say(f"origin-{origin}")


def _bearing(out: Writer, bearing: RatedBearing) -> Iterator[_Row]:
    spec = bearing.spec

    def origin(key: str) -> str:
        if key in bearing.from_catalogue:
            return "catalogue"
        return "given" if key in spec.model_fields_set else "type"

    def fact(key: str, value: object) -> _Row:
        return say(f"key-{key}"), "—", value, say(f"origin-{origin(key)}")

    yield from (fact(key, getattr(spec, key)) for key in ("designation", "source") if getattr(spec, key))
    if spec.catalogue:
        line = bearing.origin.rows[key_name(bearing.path)].row
        sheet = f" [{spec.catalogue.sheet}]" if spec.catalogue.sheet else ""
        file = out.file_name(*bearing.path, "catalogue", "file")
        yield fact("catalogue", say("catalogue-row", file=file + sheet, row=line))
    yield fact("type", type_name(bearing))
    if bearing.set_key:
        yield fact("arrangement", term(spec.arrangement))
        yield _quantity(out, bearing.count, "given" if spec.count else "derived")
    if bearing.kind.thrust:
        yield fact("double_direction", say("yes" if spec.double_direction else "no"))
    yield _quantity(out, bearing.i, origin("rows"))
    given, alpha = bearing.given.to_dict(), bearing.alpha
    for key in INPUTS:
        if key == "contact_angle" and isinstance(alpha, Quantity) and alpha is not given.get(key):
            fixed = "assumed" if bearing.at_90 else "type"
            yield _quantity(out, alpha, "derived" if alpha.expression else fixed)
        elif key in given:
            yield _quantity(out, given[key], origin(key))
        elif key == "Dpw" and isinstance(bearing.Dpw, Quantity) and out.trace.number(bearing.Dpw):
            yield _quantity(out, bearing.Dpw, "assumed")
    yield from (_quantity(out, length) for length in roller_lengths(spec))
    for number, row in enumerate(spec.rows if isinstance(spec.rows, list) else [], 1):
        sizes = (*bearing.quantities(row).values(), *roller_lengths(row))
        yield from (_quantity(out, of_row(size, number)) for size in sizes)
    if any(found.code is Note.F0_ASSUMED and found.bearing == bearing.name for found in out.result.findings):
        yield _quantity(out, bearing.dynamic_factors.assumed_f0, "assumed")
    choices = {"grooves": spec.grooves, "Cu": spec.Cu}
    yield from (fact(key, term(value)) for key, value in choices.items() if isinstance(value, str))
    for item, source in mounting(bearing, out.duty.sets_tilt):
        yield (
            _quantity(out, item, source)
            if isinstance(item, Quantity)
            else (item[0], "—", item[1], say(f"origin-{source}"))
        )


def _shaft(out: Writer, shaft: Shaft) -> Iterator[Block]:
    yield out.heading(say("shaft"), 2)
    rows = []
    for index, (support, one) in enumerate(zip(shaft.supports, out.bearings, strict=True)):
        name = ": ".join(dict.fromkeys((support_mark(index, support.name), support.name)))
        x = giving(
            out.printer.number(support.position, exact=True),
            {"x": support.position},
            bearing=support.name,
            force=None,
        )
        rows.append((name, support.bearing.designation or type_name(one.bearing), x, term(support.carries)))
    head = [say("head-support"), say("bearing"), out.column("x", "mm"), say("head-carries")]
    yield out.table(head, rows, "LLrl", say("caption-supports"))
    yield from elements(out, shaft)


def _conditions(out: Writer) -> Iterator[_Row]:
    case, oil, given = out.case, out.case.lubrication, say("origin-given")
    for key, (symbol, unit) in (_OIL | CONDITIONS).items():
        if (value := getattr(oil, key)) is not None:
            yield _quantity(out, from_case(symbol, value, unit))
    if oil.contamination:
        yield say("key-contamination"), "—", contamination(oil.contamination), given
    if oil.ep_additives:
        yield say("key-ep_additives"), "—", say("yes"), given
    operands = {operand.symbol for line in out.trace.lines for operand in line.quantity.operands()}
    has_modified_life = any(one.values.Lnm is not None for one in out.bearings) or "a_1" in operands
    if case.shaft:
        yield from (
            _quantity(out, size) for size, _ in adjustment(case.shaft.axial_clearance, case.shaft.preload)
        )
    if case.load_factor != 1:
        yield from (_quantity(out, part) for part in factor_parts(case.load_factor))
    settings = [
        (case, "reliability", "S", "%", has_modified_life),
        (case, "life_factor", "a_23", "", False),
        (case, "max_aISO", "a_ISO,max", "", has_modified_life and not case.life_factor),
        (case.shaft, "induced_axial", "k", "", "k" in operands),
        (case.shaft, "system_slope", "β", "", False),
    ]
    for holder, key, symbol, unit, is_used in settings:
        if holder is None or not isinstance(value := getattr(holder, key), int | float):
            continue
        is_default = value == type(holder).model_fields[key].default
        if is_used or not is_default:
            yield _quantity(out, from_case(symbol, value, unit), "default" if is_default else "given")
