"""The input: bearings, shaft, duty and lubrication, each value with where it came from."""

from collections.abc import Iterator
from typing import TypeAlias

from bearing_lib.analysis.subject import INPUTS, Subject
from bearing_lib.case.catalogue_rows import taken_keys
from bearing_lib.case.model import Contamination, Row, Shaft, Step, TableFile
from bearing_lib.errors import key_name
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Quantity, marked
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.blocks import Block
from bearing_lib.report.figures.bearing_sketch import bearing_sketch
from bearing_lib.report.figures.shaft_sketch import shaft_sketch
from bearing_lib.report.writer import Writer, say, term
from bearing_lib.standards.iso281.table_3 import DEFAULT_F0

MOST_LISTED = 100
_Row: TypeAlias = tuple[object, object, object, object]
_CONDITIONS = {"temperature": ("θ", "°C"), "viscosity": ("ν", "mm²/s"), "kappa": ("κ", "")}
_FORCE_KEYS = ("x", "y", "z", "Fx", "Fy", "Fz")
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
    yield out.heading(say("duty"), 2)
    yield from (
        _table(out, out.case.loads) if isinstance(out.case.loads, TableFile) else _steps(out, out.case.loads)
    )
    yield out.heading(say("conditions"), 2)
    yield _values(out, list(_conditions(out)), say("conditions"))


def _values(out: Writer, rows: list[_Row], caption: Message) -> Block:
    return out.table(
        [say(f"head-{key}") for key in ("quantity", "symbol", "value", "origin")], rows, "Llrl", caption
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
        row = subject.origin.rows[key_name(subject.path)].row
        sheet = f" [{spec.catalogue.sheet}]" if spec.catalogue.sheet else ""
        yield fact("catalogue", say("catalogue-row", file=spec.catalogue.file + sheet, row=row))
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
            s.name,
            s.bearing.designation or term(s.bearing.type),
            out.printer.number(s.position, exact=True),
            term(s.carries),
        )
        for s in shaft.supports
    ]
    head = [say("head-support"), say("bearing"), out.column("x", "mm"), say("head-carries")]
    yield out.table(head, rows, "lLrl", say("caption-supports"))
    shown = next((number for number, step in enumerate(out.duty.steps, 1) if step.forces), None)
    caption = say("caption-shaft-forces", step=out.duty.label(shown)) if shown else say("caption-shaft")
    yield out.figure(
        shaft_sketch(out, shaft, out.duty.steps[shown - 1].forces or [] if shown else []), caption
    )


def _table(out: Writer, spec: TableFile) -> Iterator[Block]:
    table = out.duty.table
    assert table
    file = spec.file + (f" [{table.sheet}]" if table.sheet else "")
    yield out.paragraph(say(f"table-{table.kind}", file=file, rows=float(out.outcomes[0].tally.rows)))
    rows = [
        (
            (
                say(f"role-{column.role}"),
                *((", ", Message("qualifier.at-support", name=column.support)) if column.support else ()),
            ),
            say("components", headers=list(column.headers)) if len(column.headers) > 1 else column.headers[0],
            out.printer.unit(column.unit, convert=False),
        )
        for column in table.columns
    ]
    yield out.table(
        [say("head-quantity"), say("head-column"), say("head-unit")], rows, "LLl", say("caption-columns")
    )
    absent = [
        Symbol(f"F_{role[1]}")
        for role in ("Fr", "Fa")
        if all(column.role != role for column in table.columns)
    ]
    if absent:
        yield out.paragraph(say("column-absent", symbol=absent))
    yield out.paragraph(say("ignored", headers=list(table.ignored)) if table.ignored else say("none-ignored"))


def _steps(out: Writer, steps: list[Step]) -> Iterator[Block]:
    def number(value: float | None, unit: str = "") -> str:
        return "—" if value is None else out.printer.number(value, unit, exact=True)

    def radial(step: Step, name: str | None) -> float | None:
        known = step.Fr.get(name or "") if isinstance(step.Fr, dict) else step.Fr
        return None if step.forces is not None else known or 0.0

    def speed(step: Step) -> object:
        if swing := step.oscillation:
            return say("swing", amplitude=swing.amplitude, cycles=swing.cycles_per_minute)
        return number(step.n)

    if len(steps) > MOST_LISTED:
        yield out.paragraph(say("first-steps", shown=MOST_LISTED, count=len(steps)))
    steps = steps[:MOST_LISTED]
    columns: list[tuple[object, list[object]]] = [(say("head-number"), list(range(1, len(steps) + 1)))]
    columns.append((say("head-step"), [step.name for step in steps]))
    for key, head in (("share", out.column("q", "%")), ("duration", out.column("t", "h"))):
        if any(getattr(step, key) is not None for step in steps):
            columns.append((head, [number(getattr(step, key)) for step in steps]))
    columns.append((out.column("n", "r/min"), [speed(step) for step in steps]))
    if any(step.forces is None for step in steps):
        for name in [support.name for support in out.case.shaft.supports] if out.case.shaft else [None]:
            head = (*out.column("F_r", "N"), f" ({name})" if name else "")
            columns.append((head, [number(radial(step, name), "N") for step in steps]))
        axial = [number(step.Fa or 0.0 if step.forces is None else None, "N") for step in steps]
        columns.append((out.column("K_a" if out.case.shaft else "F_a", "N"), list(axial)))
    for key, (symbol, unit) in _CONDITIONS.items():
        if any(getattr(step, key) is not None for step in steps):
            columns.append((out.column(symbol, unit), [number(getattr(step, key)) for step in steps]))
    align = "rL" + "r" * (len(columns) - 2)
    if any(step.contamination for step in steps):
        columns.append((say("key-contamination"), [_contamination(step.contamination) for step in steps]))
        align += "l"
    rows = zip(*(cells for _, cells in columns), strict=True)
    yield out.table([head for head, _ in columns], rows, align, say("caption-steps"))
    forces = [
        (
            index,
            k,
            force.name,
            *(number(getattr(force, key), "N" if key[0] == "F" else "") for key in _FORCE_KEYS),
        )
        for index, step in enumerate(steps, 1)
        for k, force in enumerate(step.forces or [], 1)
    ]
    if forces:
        sizes = [out.column(key.replace("F", "F_"), "N" if key[0] == "F" else "mm") for key in _FORCE_KEYS]
        yield out.table(
            [say("head-step"), say("head-number"), say("head-force"), *sizes],
            forces,
            "rrLrrrrrr",
            say("caption-forces"),
        )


def _contamination(spec: Contamination | None) -> object:
    if spec is None or spec.eC is not None:
        return say("given-ec", value=spec.eC) if spec else "—"
    if spec.level or spec.grease:
        return say("with-grease", level=term(spec.grease)) if spec.grease else term(spec.level)
    key = "oil-bath" if spec.oil_bath else "oil-filter" if spec.filter else "oil-filtered"
    return say(key, code=spec.oil_bath or spec.oil_filtered, size=spec.filter)


def _conditions(out: Writer) -> Iterator[_Row]:
    case, oil, given = out.case, out.case.lubrication, say("origin-given")
    for key, (symbol, unit) in (_OIL | _CONDITIONS).items():
        if (value := getattr(oil, key)) is not None:
            yield _quantity(out, from_case(symbol, value, unit))
    if oil.contamination:
        yield say("key-contamination"), "", _contamination(oil.contamination), given
    if oil.ep_additives:
        yield say("key-ep_additives"), "", say("yes"), given
    for key, symbol, unit in (
        ("reliability", "S", "%"),
        ("load_factor", "f_d", ""),
        ("max_aISO", "a_ISO,max", ""),
    ):
        default = getattr(case, key) == type(case).model_fields[key].default
        yield _quantity(out, from_case(symbol, getattr(case, key), unit), "default" if default else "given")
