"""The input: bearings, shaft, duty and lubrication, each value with where it came from."""

from collections.abc import Iterator
from typing import TypeAlias

from bearing_lib.bearing.clearance import (
    given_limits,
    group_name,
    housing_temperature,
    temperature_difference,
)
from bearing_lib.bearing.data import INPUTS, roller_lengths
from bearing_lib.bearing.geometry import of_row
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.key_paths import key_name
from bearing_lib.core.messages import Message, Symbol
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.machine.elements import ElementModel
from bearing_lib.machine.solvers.rigid import support_mark
from bearing_lib.machine.steps import CONDITIONS, factor_parts
from bearing_lib.model.bearing import Fits, GostGroup
from bearing_lib.model.case import Shaft
from bearing_lib.model.shaft import Element
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import giving, giving_quantities
from bearing_lib.report.sections.duty_input import contamination, duty
from bearing_lib.report.sections.requirements import required, requirement
from bearing_lib.report.writer import Writer, heads, say, term, type_name
from bearing_lib.verdict.checks import Limit
from bearing_lib.verdict.findings import Note

_COLUMNS = {"x": ("x", "mm"), "diameter": ("d_w", "mm"), "direction": ("φ", "deg")}


def elements(out: Writer, shaft: Shaft) -> Iterator[Block]:
    if not shaft.elements:
        return
    head = [*heads("element", "kind"), *(out.column(*column) for column in _COLUMNS.values())]
    rows = [_row(out, element) for element in out.duty.elements]
    yield out.table([*head, *heads("further")], rows, "lLrrrL", say("caption-elements"))
    if any(element.mass for element in shaft.elements):
        weighs = shaft.gravity != "none"
        yield out.paragraph(say("gravity", direction=term(shaft.gravity)) if weighs else say("gravity-none"))


def _row(out: Writer, element: ElementModel) -> list[object]:
    spec, sizes, number = element.spec, element.sizes, element.number

    def shown(key: str, value: str) -> object:
        return say("by-default", value=value) if getattr(spec, key) is None else value

    def cell(key: str) -> object:
        size = sizes[key]
        return giving_quantities(shown(key, out.printer.number(size.value, exact=True)), size, force=number)

    cells = [cell(key) if key in sizes else "—" for key in _COLUMNS]
    further = {key: size for key, size in sizes.items() if key not in _COLUMNS}
    words = []
    for key, size in further.items():
        value = shown(key, out.printer.amount(size.value, size.unit, exact=True))
        words.append(say("duty-value", symbol=Symbol(size.symbol), value=value))
    listed = tuple(part for entry in words for part in ({"break": True}, entry))[1:]
    name = f"{number}: {spec.name}" if spec.name else number
    return [name, _described(spec), *cells, giving_quantities(listed or "—", *further.values(), force=number)]


def _described(spec: Element) -> list[Message]:
    keys = [
        "helical_gear" if spec.type == "gear" and spec.helix_angle else spec.type,
        spec.role,
        spec.hand and f"hand-{spec.hand}",
        "internal" if spec.internal else None,
        spec.apex and f"apex{spec.apex}",
    ]
    return [term(key) for key in keys if key]


# A number, or a name and a choice; and where it comes from.
_MountingRow: TypeAlias = tuple[Quantity | tuple[Message, object], str]


def mounting(bearing: RatedBearing, steps_set_tilt: bool) -> Iterator[_MountingRow]:
    spec = bearing.spec
    if isinstance(spec.clearance, str | GostGroup):
        yield (say("key-clearance"), group_name(spec.clearance)), "given"
    elif spec.clearance is not None:
        yield from _limits("G_0" if spec.fits else "G", spec.clearance)
    if spec.fits:
        yield from _fits(spec.fits)
    yield from adjustment(spec.axial_clearance, spec.preload)
    if spec.misalignment == "free":
        yield (say("key-misalignment"), term("free")), "given"
    elif (bearing.inside and not spec.kind.aligns_itself and not steps_set_tilt) or spec.misalignment:
        tilt = spec.misalignment if isinstance(spec.misalignment, float) else 0
        yield from_case("ψ_0", tilt, "°"), "assumed" if spec.misalignment is None else "given"
    for key, symbol, unit in (
        ("row_distance", "b_r", "mm"),
        ("elastic_modulus", "E", "MPa"),
        ("shoulder_height", "h_s", "mm"),
    ):
        if size := getattr(spec, key):
            yield from_case(symbol, size, unit), "given"
    if spec.rotating_ring or spec.fits or bearing.inside:
        ring = term("ring-inner" if spec.inner_ring_rotates else "ring-outer")
        yield (say("key-rotating_ring"), ring), "given" if spec.rotating_ring else "default"


def adjustment(play: float | list[float] | None, preload: float | None) -> Iterator[tuple[Quantity, str]]:
    if play is not None:
        yield from _limits("G_a", play)
    if preload:
        yield from_case("F_p", preload, "N"), "given"


def _limits(symbol: str, given: float | list[float]) -> Iterator[tuple[Quantity, str]]:
    return ((limit, "given") for limit in dict.fromkeys(given_limits(symbol, given)))


def _fits(fits: Fits) -> Iterator[_MountingRow]:
    for seat, key, symbol in (("shaft", "shaft_bore", "d_0"), ("housing", "housing_diameter", "D_0")):
        if isinstance(given := getattr(fits, seat), str):
            yield (say(f"key-{seat}-class"), given), "given"
        else:
            yield from _limits(f"Δ_{seat[0]}", given)
        size = getattr(fits, key)
        yield (
            (from_case(symbol, size, "mm"), "given")
            if size
            else ((say(f"key-{key}"), say(f"no-{key}")), "default")
        )
        for choice in (f"{seat}_material", f"{seat}_finish"):
            name, is_default = (
                getattr(fits, choice),
                getattr(fits, choice) == Fits.model_fields[choice].default,
            )
            yield (
                (say(f"key-{choice}"), term("no-smoothing" if name == "none" else name)),
                "default" if is_default else "given",
            )
    yield housing_temperature(fits), "default" if fits.temperature is None else "given"
    yield temperature_difference(fits), "given"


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
