"""The input: bearings, shaft, duty and lubrication, each value with where it came from."""

from collections.abc import Iterator
from typing import TypeAlias

from bearing_lib.bearing.clearance import given_limits, group_name, housing_temperature
from bearing_lib.bearing.data import roller_lengths
from bearing_lib.bearing.geometry import of_row
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.declarations import Role
from bearing_lib.core.messages import Message, Symbol, entries
from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.machine.elements import ElementModel
from bearing_lib.machine.steps import factor_parts
from bearing_lib.model.bearing import Bearing, Fits, GostGroup
from bearing_lib.model.duty import Lubrication
from bearing_lib.model.fields import Model
from bearing_lib.model.results import Limit
from bearing_lib.model.shaft import Element, Shaft
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import giving, giving_quantities
from bearing_lib.report.sections.duty_input import contamination, duty
from bearing_lib.report.sections.verdict import required_text, requirement_text
from bearing_lib.report.writer import Writer, heads, say, term, type_name
from bearing_lib.verdict.checks import Check
from bearing_lib.verdict.findings import Note

# A row of a table of inputs: a name, a symbol, a value and where the value came from.
_Row: TypeAlias = tuple[object, object, object, object]
# An element's other numbers share one cell.
_ELEMENT_COLUMNS = ("x", "diameter", "direction")


def inputs(out: Writer) -> Iterator[Block]:
    yield out.heading(say("input"))
    if out.case.shaft:
        yield from _shaft(out, out.case.shaft)
    for result in out.bearings:
        yield out.heading(out.bearing_name(result), 2)
        rows = list(_bearing(out, result.bearing))
        yield out.of_bearing(_values(out, rows, say("caption-bearing")), result)
        if (row := result.bearing.catalogue_row) and row.ignored:
            yield out.paragraph(say("catalogue-ignored", headers=row.ignored))
    yield from duty(out)
    if conditions := list(_conditions(out)):
        yield out.heading(say("conditions"), 2)
        yield _values(out, conditions, say("caption-conditions"))
    if out.result.checks:
        yield out.heading(say("requirements"), 2)
        yield out.paragraph(say("requirements-text"))
        yield out.bullets(_required(out, check) for check in out.result.checks)


def _required(out: Writer, check: Check) -> Message:
    key = "required-upper" if check.limit is Limit.UPPER else "required"
    return say(key, what=requirement_text(out, check), required=required_text(out, check))


def _values(out: Writer, rows: list[_Row], caption: Message) -> Block:
    return out.table(heads("quantity", "symbol", "value", "origin"), rows, "LlRl", caption)


def _quantity(out: Writer, quantity: Value, origin: str = "given") -> _Row:
    assert isinstance(quantity, Quantity)
    name = (out.name(quantity), *((", ", quantity.qualifier) if quantity.qualifier else ()))
    value = out.printer.amount(quantity.value, quantity.unit, exact=quantity.origin == "given")
    return name, Symbol(quantity.symbol), giving_quantities(value, quantity), say(f"origin-{origin}")


def _fact(name: Message, value: object, origin: str = "given") -> _Row:
    return name, "—", value, say(f"origin-{origin}")


def _plain(out: Writer, holder: Model, key: str, origin: str = "given") -> Iterator[_Row]:
    """The row of a key that needs no special form. A key that is left out or switched off has no row."""
    value = getattr(holder, key)
    if isinstance(value, bool):
        yield from [_fact(holder.name_of(key), say("yes"), origin)] if value else []
    elif isinstance(value, int | float):
        yield _quantity(out, holder.quantity(key), origin)
    elif isinstance(value, str):
        yield _fact(holder.name_of(key), term(value) if value in entries("term") else value, origin)


def _bearing(out: Writer, bearing: RatedBearing) -> Iterator[_Row]:
    """A bearing's rows. Each key without a special form gets its row from its declaration."""
    spec, given = bearing.spec, bearing.given.to_dict()
    first, last = _description(out, bearing), _mounting(out, bearing)
    yield from (row for rows in first.values() for row in rows)
    special = first.keys() | last.keys()
    for key in (key for role in Role for key in Bearing.keys_of(role) if key not in special):
        if derived := _derived(out, bearing, key):
            yield derived
        elif key in given:
            yield _quantity(out, given[key], _origin(bearing, key))
        else:
            yield from _plain(out, spec, key, _origin(bearing, key))
    yield from (_quantity(out, length) for length in roller_lengths(spec))
    for number, row in enumerate(spec.rows if isinstance(spec.rows, list) else [], 1):
        sizes = (*bearing.quantities(row).values(), *roller_lengths(row))
        yield from (_quantity(out, of_row(size, number)) for size in sizes)
    yield from (row for rows in last.values() for row in rows)


def _origin(bearing: RatedBearing, key: str) -> str:
    if key in bearing.from_catalogue:
        return "catalogue"
    return "given" if key in bearing.spec.model_fields_set else "type"


def _description(out: Writer, bearing: RatedBearing) -> dict[str, list[_Row]]:
    """The rows that say which bearing this is, by key."""
    spec = bearing.spec

    def fact(key: str, value: object) -> list[_Row]:
        return [_fact(spec.name_of(key), value, _origin(bearing, key))] if value else []

    listed = None
    if spec.catalogue and bearing.catalogue_row:
        sheet = f" [{spec.catalogue.sheet}]" if spec.catalogue.sheet else ""
        file = out.file_name(*bearing.path, "catalogue", "file")
        listed = say("catalogue-row", file=file + sheet, row=bearing.catalogue_row.row)
    count = _quantity(out, bearing.count, "given" if spec.count else "derived")
    both_ways = bearing.kind.thrust and say("yes" if spec.double_direction else "no")
    return {
        "designation": fact("designation", spec.designation),
        "source": fact("source", spec.source),
        "catalogue": fact("catalogue", listed),
        "type": fact("type", type_name(bearing)),
        "arrangement": fact("arrangement", bearing.set_key and term(spec.arrangement)),
        "count": [count] if bearing.set_key else [],
        "double_direction": fact("double_direction", both_ways),
        "rows": [_quantity(out, bearing.i, _origin(bearing, "rows"))],
    }


def _derived(out: Writer, bearing: RatedBearing, key: str) -> _Row | None:
    """The row of a value that the calculation has put in place of that key."""
    alpha, Dpw = bearing.alpha, bearing.Dpw
    if key == "contact_angle" and isinstance(alpha, Quantity) and alpha is not bearing.given.contact_angle:
        origin = "derived" if alpha.expression else "assumed" if bearing.at_90 else "type"
        return _quantity(out, alpha, origin)
    if key == "Dpw" and bearing.given.Dpw is None and isinstance(Dpw, Quantity) and out.trace.number(Dpw):
        return _quantity(out, Dpw, "assumed")
    raised = ((found.code, found.place) for found in out.result.findings)
    if key == "f0" and (Note.F0_ASSUMED, bearing.place) in raised:
        return _quantity(out, bearing.dynamic_factors.assumed_f0, "assumed")
    return None


def _mounting(out: Writer, bearing: RatedBearing) -> dict[str, list[_Row]]:
    """The rows that say how the bearing is mounted, by key."""
    spec = bearing.spec
    if isinstance(spec.clearance, str | GostGroup):
        clearance = [_fact(say("clearance-group"), group_name(spec.clearance))]
    else:
        clearance = _limits(out, "G_0" if spec.fits else "G", spec.clearance)
    tilt = list(_plain(out, spec, "misalignment"))
    steps_give_it = out.machine.duty.always_gives("misalignment", "M")
    if not spec.misalignment:
        is_used = bearing.inside and not spec.kind.aligns_itself and not steps_give_it
        tilt = (tilt or [_quantity(out, spec.traced("misalignment", 0), "assumed")]) if is_used else []
    ring = term("ring-inner" if spec.inner_ring_rotates else "ring-outer")
    rotating = _fact(spec.name_of("rotating_ring"), ring, "given" if spec.rotating_ring else "default")
    return {
        "clearance": clearance,
        "fits": list(_fits(out, spec.fits)) if spec.fits else [],
        "axial_clearance": _limits(out, "G_a", spec.axial_clearance),
        "preload": list(_plain(out, spec, "preload")),
        "misalignment": tilt,
        "rotating_ring": [rotating] if spec.rotating_ring or spec.fits or bearing.inside else [],
    }


def _limits(out: Writer, symbol: str, given: float | list[float] | None) -> list[_Row]:
    limits = () if given is None else given_limits(symbol, given)
    return [_quantity(out, limit) for limit in dict.fromkeys(limits)]


def _fits(out: Writer, fits: Fits) -> Iterator[_Row]:
    for seat, wall in (("shaft", "shaft_bore"), ("housing", "housing_diameter")):
        if isinstance(given := getattr(fits, seat), str):
            yield _fact(fits.name_of(seat), given)
        else:
            yield from _limits(out, fits.declarations()[seat].symbol, given)
        if getattr(fits, wall):
            yield _quantity(out, fits.quantity(wall))
        else:
            yield _fact(say(wall), say(f"no-{wall}"), "default")
        for key in (f"{seat}_material", f"{seat}_finish"):
            choice = getattr(fits, key)
            origin = "default" if choice == Fits.model_fields[key].default else "given"
            yield _fact(fits.name_of(key), term("no-smoothing" if choice == "none" else choice), origin)
    yield _quantity(out, housing_temperature(fits), "default" if fits.temperature is None else "given")
    yield from _plain(out, fits, "temperature_difference")


def _shaft(out: Writer, shaft: Shaft) -> Iterator[Block]:
    yield out.heading(say("shaft"), 2)
    rows = []
    for support in out.machine.supports.values():
        name, bearing = support.place.name, support.bearing
        position = out.printer.number(support.position, exact=True)
        x = giving(position, {"x": support.position}, bearing=name, force=None)
        label = ": ".join(dict.fromkeys((support.mark, name)))
        rows.append((label, bearing.spec.designation or type_name(bearing), x, term(support.carries)))
    head = [say("head-support"), say("bearing"), out.column("x", "mm"), say("head-carries")]
    yield out.table(head, rows, "LLrl", say("caption-supports"))
    if shaft.elements:
        declared = [Element.declarations()[key] for key in _ELEMENT_COLUMNS]
        sizes = [out.column(key.symbol, key.unit) for key in declared]
        columns = [*heads("element", "kind"), *sizes, *heads("further")]
        elements = [_element(out, element) for element in out.machine.elements]
        yield out.table(columns, elements, "lLrrrL", say("caption-elements"))
    if any(element.mass for element in shaft.elements):
        weighs = shaft.gravity != "none"
        yield out.paragraph(say("gravity", direction=term(shaft.gravity)) if weighs else say("gravity-none"))


def _element(out: Writer, element: ElementModel) -> list[object]:
    spec, sizes, number = element.spec, element.sizes, element.number

    def shown(key: str, value: str) -> object:
        return say("by-default", value=value) if getattr(spec, key) is None else value

    def cell(key: str) -> object:
        size = sizes[key]
        return giving_quantities(shown(key, out.printer.number(size.value, exact=True)), size, force=number)

    cells = [cell(key) if key in sizes else "—" for key in _ELEMENT_COLUMNS]
    further = {key: size for key, size in sizes.items() if key not in _ELEMENT_COLUMNS}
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


def _conditions(out: Writer) -> Iterator[_Row]:
    case, oil = out.case, out.case.lubrication
    for key in Lubrication.model_fields:
        if key == "contamination" and oil.contamination:
            yield _fact(oil.name_of(key), contamination(oil.contamination))
        yield from _plain(out, oil, key)
    if case.load_factor != 1:
        yield from (_quantity(out, part) for part in factor_parts(case.load_factor))
    operands = {operand.symbol for line in out.trace.lines for operand in line.quantity.operands()}
    has_modified_life = any(result.values.Lnm is not None for result in out.bearings) or "a_1" in operands
    # A default is shown only where a result rests on it.
    used = {"reliability": has_modified_life, "max_aISO": has_modified_life and not case.life_factor}
    for holder in filter(None, (case, case.shaft)):
        for key, value in holder.numbers().items():
            symbol = holder.declarations()[key].symbol
            is_default = value == type(holder).model_fields[key].default
            if key not in ("format", "load_factor") and (used.get(key, symbol in operands) or not is_default):
                yield from _plain(out, holder, key, "default" if is_default else "given")
