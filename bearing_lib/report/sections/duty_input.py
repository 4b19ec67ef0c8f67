"""The duty as it was given: the steps in the case, or the table and its columns."""

from collections.abc import Iterator, Mapping, Sequence

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.formula.expression import scalar
from bearing_lib.machine.steps import CONDITIONS, ROW_CONDITIONS, factor_parts
from bearing_lib.model.case import Contamination, Step
from bearing_lib.model.fields import TableFile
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
from bearing_lib.totals.summary import MOST_LISTED, ReportedStep

MOST_WRITTEN = 100
_FURTHER = {"load_factor": ("f_d", ""), "misalignment": ("ψ_0", "deg"), "M": ("M", "N·mm")}
_FORCE_KEYS = ("x", "y", "z", "Fx", "Fy", "Fz")


def duty(out: Writer) -> Iterator[Block]:
    yield out.heading(say("duty"), 2)
    if isinstance(out.case.loads, TableFile):
        yield from _table(out, out.case.loads)
        listed = out.bearings[0].summary.up_to(MOST_LISTED)
        yield _rows(out, listed or _worked(out), "caption-steps" if listed else "caption-worked-rows")
        return
    numbers = {*range(1, min(len(out.case.loads), MOST_WRITTEN) + 1), *(step.number for step in _worked(out))}
    steps = {number: out.case.loads[number - 1] for number in sorted(numbers)}
    if len(out.case.loads) > MOST_WRITTEN:
        yield out.paragraph(say("first-steps", shown=MOST_WRITTEN, count=len(out.case.loads)))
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
    worst = {step.number: step for one in out.bearings for step in one.summary.worst.values()}
    worst |= {
        state.step.number: state.step
        for one in out.bearings
        if one.reference
        for state in one.reference.worked
    }
    in_lines = {line.step.arguments["number"] for line in out.trace.lines if line.step}
    return [worst[number] for number in sorted(worst) if number in in_lines] or list(worst.values())


def _table(out: Writer, spec: TableFile) -> Iterator[Block]:
    table = out.duty.table
    assert table
    file = out.file_name("loads", "file") + (f" [{table.sheet}]" if table.sheet else "")
    count = out.bearings[0].summary.totals.steps
    roles = {column.role for column in table.columns}
    kind = "revolutions" if "revolutions" in roles else table.kind
    yield out.paragraph(say(f"table-{kind}", file=file, rows=float(count)))
    if spec.scale != 1:
        yield out.paragraph(say("table-scaled", scale=out.printer.number(spec.scale, exact=True)))
    rows = []
    for column in table.columns:
        support = (", ", Message("qualifier.at-support", name=column.support)) if column.support else ()
        headers = say("components", headers=column.headers) if len(column.headers) > 1 else column.headers[0]
        unit = out.printer.unit(column.unit, convert=False)
        rows.append(((say(f"role-{column.role}"), *support), headers, unit))
    yield out.table(heads("quantity", "column", "unit"), rows, "LLl", say("caption-columns"))
    for role in [] if out.case.elements else sorted({"Fr", "Fa"} - roles):
        yield out.paragraph(say("column-absent", symbol=Symbol(f"F_{role[1]}")))
    yield out.paragraph(say("ignored", headers=table.ignored) if table.ignored else say("none-ignored"))


def _rows(out: Writer, steps: Sequence[ReportedStep], caption: str) -> Block:
    given = [step.given for step in steps]

    def column(key: str, symbol: str, unit: str) -> Iterator[Column]:
        if getattr(given[0], key) is not None:
            yield from value_column(out, symbol, unit, [scalar(getattr(one, key)) for one in given])

    columns = [step_numbers(out, steps), *step_names([step.name for step in steps])]
    columns += list(column("revolution_count", "N_rev", "")) or [step_times(out, steps)]
    columns += column("n", "n", "r/min")
    if out.case.elements:
        columns += list(column("power", "P_w", "kW")) or column("torque", "M_t", "N·mm")
    else:
        for index in range(len(out.bearings)):
            columns += value_column(out, "F_r", "N", [scalar(one.Fr[index]) for one in given], index)
        columns += column("Fa", "K_a" if out.case.shaft else "F_a", "N")
    for key, (symbol, unit) in (ROW_CONDITIONS | _FURTHER).items():
        columns += column(key, symbol, unit)
    return by_columns(out, columns, caption)


def _steps(out: Writer, numbered: Mapping[int, Step]) -> Block:
    def radial(step: Step, index: int) -> float | None:
        name = out.case.shaft.supports[index].name if out.case.shaft else ""
        known = step.Fr.get(name) if isinstance(step.Fr, dict) else step.Fr
        return None if by_statics(step) else known or 0.0

    def by_statics(step: Step) -> bool:
        return step.forces is not None or bool(out.case.elements)

    def torque(step: Step) -> float | None:
        return (step.torque or 0.0) if out.case.elements and step.power is None else None

    def speed(step: Step) -> object:
        if swing := step.oscillation:
            words = say("swing", amplitude=swing.amplitude, cycles=swing.cycles_per_minute)
            return giving(words, {"θ_osc": swing.amplitude, "f_osc": swing.cycles_per_minute})
        return giving(out.printer.number(step.n or 0, exact=True), {"n": step.n or 0})

    steps = list(numbered.values())
    columns: list[Column] = [
        (say("head-step"), list(numbered)),
        *step_names([step.name for step in steps]),
        *value_column(out, "q", "%", [step.share for step in steps]),
        *value_column(out, "t", "h", [step.duration for step in steps]),
        *value_column(out, "N_rev", "", [step.revolutions for step in steps]),
        (out.column("n", "r/min"), [speed(step) for step in steps]),
        *value_column(out, "P_w", "kW", [step.power for step in steps]),
        *value_column(out, "M_t", "N·mm", [torque(step) for step in steps]),
    ]
    for index in range(len(out.bearings)):
        columns += value_column(out, "F_r", "N", [radial(step, index) for step in steps], index)
    axial = [None if by_statics(step) else step.Fa or 0.0 for step in steps]
    columns += value_column(out, "K_a" if out.case.shaft else "F_a", "N", axial)
    for key, (symbol, unit) in CONDITIONS.items():
        columns += value_column(out, symbol, unit, [getattr(step, key) for step in steps])
    if any(step.contamination for step in steps):
        columns.append((say("key-contamination"), [contamination(step.contamination) for step in steps]))
    columns += value_column(out, "M", "N·mm", [step.M for step in steps])
    if any(step.misalignment is not None for step in steps):
        columns.append((out.column("ψ_0", "deg"), [_misalignment(out, step) for step in steps]))
    if any(step.load_factor for step in steps):
        columns.append((out.column("f_d"), [_load_factor(out, step) for step in steps]))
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
    for key in _FORCE_KEYS:
        symbol, unit = key.replace("F", "F_"), "N" if key[0] == "F" else "mm"
        values = [(number, getattr(force, key)) for _, number, force in forces]
        cells = [
            giving(out.printer.number(value, unit, exact=True), {symbol: value}, force=number)
            for number, value in values
        ]
        columns.append((out.column(symbol, unit), cells))
    return by_columns(out, columns, "caption-forces")
