"""The duty as it was given: the steps in the case, or the table and its columns."""

from collections.abc import Iterator, Mapping, Sequence

from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message, Symbol
from bearing_lib.formula.expression import scalar
from bearing_lib.machine.duty import TableRows, WrittenSteps
from bearing_lib.machine.shaft import SupportModel
from bearing_lib.machine.steps import STEP_INPUTS, factor_parts
from bearing_lib.model.duty import COLUMNS, FLOW, Contamination, PointForce, Step, column_measure
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import giving, giving_quantities
from bearing_lib.report.sections.step_tables import (
    Column,
    by_columns,
    step_names,
    step_numbers,
    step_times,
    value_column,
)
from bearing_lib.report.writer import Writer, heads, say, term
from bearing_lib.totals.summary import MOST_LISTED, DutyStep, ReportedStep

MOST_WRITTEN = 100
# In the table of steps, these keys follow the times, the speed and the loads.
_FURTHER = [key for key in STEP_INPUTS if key not in ("revolutions", *FLOW)]


def duty(out: Writer) -> Iterator[Block]:
    yield out.heading(say("duty"), 2)
    for index, source in enumerate(out.machine.duty.sources):
        worked = [step for step in _worked(out) if step.given.source == index]
        if isinstance(source, TableRows):
            yield from _table(out, source)
            listed = [step for step in out.duty.up_to(MOST_LISTED) if step.given.source == index]
            yield _rows(out, listed or worked, "caption-steps" if listed else "caption-worked-rows")
        elif isinstance(source, WrittenSteps):
            yield from _written(out, source.steps, worked)


def _written(out: Writer, written: Sequence[Step], worked: Sequence[DutyStep]) -> Iterator[Block]:
    numbers = {*range(1, min(len(written), MOST_WRITTEN) + 1), *(step.number for step in worked)}
    steps = {number: written[number - 1] for number in sorted(numbers)}
    if len(written) > MOST_WRITTEN:
        yield out.paragraph(say("first-steps", shown=MOST_WRITTEN, count=len(written)))
    yield _steps(out, steps)
    if any(step.forces for step in steps.values()):
        yield _forces(out, steps)


def contamination(spec: Contamination | None) -> object:
    if spec is None:
        return "—"
    if spec.eC is not None:
        return giving(say("given-ec", value=spec.eC), {"e_C": spec.eC})
    if spec.level or spec.grease:
        return say("with-grease", level=term(spec.grease)) if spec.grease else term(spec.level)
    key = "oil-bath" if spec.oil_bath else "oil-filter" if spec.filter else "oil-filtered"
    return say(key, code=spec.oil_bath or spec.oil_filtered, size=spec.filter)


def _worked(out: Writer) -> list[ReportedStep]:
    """The steps that some line is about, or else the worst."""
    worst = {step.id: step for result in out.bearings for step in result.summary.worst.values()}
    distributions = [result.reference for result in out.bearings if result.reference]
    worst |= {state.step.id: state.step for method in distributions for state in method.worked}
    in_lines = {line.step.arguments["number"] for line in out.trace.lines if line.step}
    return [worst[key] for key in sorted(worst) if worst[key].number in in_lines] or list(worst.values())


def _table(out: Writer, source: TableRows) -> Iterator[Block]:
    table, spec = source.table, source.spec
    file = out.file_name("loads", "file") + (f" [{table.sheet}]" if table.sheet else "")
    roles = {column.role for column in table.columns}
    kind = "revolutions" if "revolutions" in roles else table.kind
    yield out.paragraph(say(f"table-{kind}", file=file, rows=float(out.duty.steps)))
    if spec.scale != 1:
        yield out.paragraph(say("table-scaled", scale=out.printer.number(spec.scale, exact=True)))
    rows = []
    for column in table.columns:
        support = (", ", Message("qualifier.at-support", name=column.support)) if column.support else ()
        headers = say("components", headers=column.headers) if len(column.headers) > 1 else column.headers[0]
        unit = out.printer.unit(column.unit, convert=False)
        holder = COLUMNS.get(column.role)
        name = holder.name_of(column.role) if holder else Message(f"name.{column.role}")
        rows.append(((name, *support), headers, unit))
    yield out.table(heads("quantity", "column", "unit"), rows, "LLl", say("caption-columns"))
    for role in [] if out.case.elements else sorted({"Fr", "Fa"} - roles):
        yield out.paragraph(say("column-absent", symbol=Symbol(f"F_{role[1]}")))
    yield out.paragraph(say("ignored", headers=table.ignored) if table.ignored else say("none-ignored"))


def _column(
    out: Writer, key: str, values: Sequence[float | None], support: SupportModel | None = None
) -> list[Column]:
    declared = column_measure(key)
    symbol = "K_a" if key == "Fa" and out.case.shaft else declared.symbol
    return list(value_column(out, symbol, declared.unit, values, support))


def _rows(out: Writer, steps: Sequence[DutyStep], caption: str) -> Block:
    given = [step.given for step in steps]

    def of_input(key: str) -> list[Column]:
        values = (getattr(row.inputs, key) for row in given)
        return _column(out, key, [None if value is None else scalar(value) for value in values])

    columns = [step_numbers(out, steps), *step_names([step.name for step in steps])]
    columns += of_input("revolutions") or [step_times(out, steps)]
    columns += _column(out, "n", [step.n for step in steps])
    if out.case.elements:
        columns += of_input("power") or of_input("torque")
    else:
        for place, support in out.machine.supports.items():
            columns += _column(out, "Fr", [scalar(row.Fr[place]) for row in given], support)
        columns += _column(out, "Fa", [scalar(row.Fa) for row in given])
    return by_columns(out, [*columns, *(column for key in _FURTHER for column in of_input(key))], caption)


def _steps(out: Writer, numbered: Mapping[int, Step]) -> Block:
    steps = list(numbered.values())

    def by_statics(step: Step) -> bool:
        return step.forces is not None or bool(out.case.elements)

    def radial(step: Step, place: Place) -> float | None:
        known = step.Fr.get(place.name) if isinstance(step.Fr, dict) else step.Fr
        return None if by_statics(step) else known or 0.0

    def torque(step: Step) -> float | None:
        return (step.torque or 0.0) if out.case.elements and step.power is None else None

    def speed(step: Step) -> object:
        if swing := step.oscillation:
            words = say("swing", amplitude=swing.amplitude, cycles=swing.cycles_per_minute)
            return giving(words, {"θ_osc": swing.amplitude, "f_osc": swing.cycles_per_minute})
        return giving(out.printer.number(step.n or 0, exact=True), {"n": step.n or 0})

    def of_key(key: str) -> list[Column]:
        values = [getattr(step, "contamination" if key == "eC" else key) for step in steps]
        if all(value is None for value in values):
            return []
        if key == "eC":
            return [(Step.name_of("contamination"), list(map(contamination, values)))]
        if write := {"misalignment": _misalignment, "load_factor": _load_factor}.get(key):
            head = out.column(column_measure(key).symbol, column_measure(key).unit)
            return [(head, [write(out, step) for step in steps])]
        return _column(out, key, values)

    columns: list[Column] = [(say("head-step"), list(numbered)), *step_names([step.name for step in steps])]
    columns += [*of_key("share"), *of_key("duration"), *of_key("revolutions")]
    columns += [(out.column("n", "r/min"), [speed(step) for step in steps]), *of_key("power")]
    columns += _column(out, "torque", [torque(step) for step in steps])
    for place, support in out.machine.supports.items():
        columns += _column(out, "Fr", [radial(step, place) for step in steps], support)
    columns += _column(out, "Fa", [None if by_statics(step) else step.Fa or 0.0 for step in steps])
    columns += [column for key in _FURTHER for column in of_key(key)]
    return by_columns(out, columns, "caption-steps")


def _misalignment(out: Writer, step: Step) -> object:
    if isinstance(step.misalignment, float):
        return giving(out.printer.number(step.misalignment), {"ψ_0": step.misalignment})
    return term("free") if step.misalignment else "—"


def _load_factor(out: Writer, step: Step) -> object:
    if step.load_factor is None:
        return "—"
    parts = factor_parts(step.load_factor)
    numbers = [out.printer.number(part.value, exact=True) for part in parts]
    if not isinstance(step.load_factor, dict):
        return giving_quantities(numbers[0], *parts)
    return giving_quantities("; ".join(map("{} = {}".format, step.load_factor, numbers)), *parts)


def _forces(out: Writer, steps: Mapping[int, Step]) -> Block:
    first = len(out.case.elements) + 1
    forces = [(step, *numbered) for step in steps for numbered in enumerate(steps[step].forces or [], first)]
    columns: list[Column] = [
        (say("head-step"), [step for step, _, _ in forces]),
        (say("head-force"), [number for _, number, _ in forces]),
        *step_names([force.name for *_, force in forces]),
    ]
    for key, declared in PointForce.declarations().items():
        if not declared.is_number:
            continue
        symbol, unit = declared.symbol, declared.unit
        values = [(number, getattr(force, key)) for _, number, force in forces]
        cells = [
            giving(out.printer.number(value, unit, exact=True), {symbol: value}, force=number)
            for number, value in values
        ]
        columns.append((out.column(symbol, unit), cells))
    return by_columns(out, columns, "caption-forces")
