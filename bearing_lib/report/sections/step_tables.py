"""The tables of the steps that a section does not work through line by line."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from bearing_lib.core.messages import Symbol
from bearing_lib.core.messages.numbers import format_number
from bearing_lib.engine.results import BearingResult
from bearing_lib.machine.shaft import SupportModel
from bearing_lib.methods.basic_life import life_steps
from bearing_lib.model.results import Life, StepValues
from bearing_lib.report.blocks import Block
from bearing_lib.report.links import Marked, giving
from bearing_lib.report.writer import Writer, say
from bearing_lib.totals.summary import MOST_LISTED, DutyStep, LoadClass, ReportedStep
from bearing_lib.totals.written import UNRATED_DAMAGE

# A step's row: for each column its symbol, its unit and the step's value.
Cells: TypeAlias = Sequence[tuple[str, str, float | None]]
_Row: TypeAlias = Callable[[ReportedStep], Cells]
# A column of a table: its head, and a cell for each step.
Column: TypeAlias = tuple[object, Sequence[object]]


def by_columns(out: Writer, columns: Sequence[Column], caption: str) -> Block:
    """A table from its columns, of which the first holds the steps' numbers."""
    head, cells = zip(*columns, strict=True)
    rows = list(zip(*cells, strict=True))
    for number, *row in rows:
        for cell in row:
            if isinstance(cell, Marked):
                cell.keys["scope"]["step"] = number
    align = "".join("L" if name == say("head-name") else "r" for name in head)
    return out.table(head, rows, align, say(caption))


def step_names(names: Sequence[str | None]) -> Iterator[Column]:
    if any(names):
        yield say("head-name"), [name or "—" for name in names]


def step_numbers(out: Writer, steps: Sequence[DutyStep]) -> Column:
    return say("head-row" if out.machine.duty.tables else "head-step"), [step.number for step in steps]


def step_times(out: Writer, steps: Sequence[DutyStep]) -> Column:
    symbol, unit = out.machine.duty.time_as
    cells = [giving(out.printer.number(step.weight), {symbol: step.weight}) for step in steps]
    return out.column(symbol, unit), cells


def value_column(
    out: Writer,
    symbol: str,
    unit: str,
    values: Sequence[float | None],
    support: SupportModel | None = None,
    *,
    exact: bool = True,
) -> Iterator[Column]:
    """Yield a column of these values, or nothing if no step has a value."""
    head, scope = out.column(symbol, unit), {}
    if support and support.mark:
        head, scope = out.column(f"{symbol},{support.mark}", unit), {"bearing": support.place.name}

    def cell(value: float) -> Marked:
        return giving(out.printer.number(value, unit, exact=exact), {symbol: value}, **scope)

    if any(value is not None for value in values):
        yield head, ["—" if value is None else cell(value) for value in values]


def load_cells(step: ReportedStep) -> Cells:
    return [("n", "r/min", step.n), ("F_r", "N", step.Fr), ("F_a", "N", step.Fa)]


def result_cells(step: ReportedStep, *keys: str) -> Cells:
    declared = StepValues.declarations()
    return [(declared[key].symbol, declared[key].unit, getattr(step.values, key)) for key in keys]


def steps_table(
    out: Writer, steps: Sequence[ReportedStep], row: _Row, caption: str, *, named: bool = True
) -> Block:
    names = step_names([step.name for step in steps if named])
    return by_columns(out, [step_numbers(out, steps), *names, *_results(out, steps, row)], caption)


def damage_table(out: Writer, result: BearingResult, life: Life, row: _Row) -> Iterator[Block]:
    """The steps with their shares of the damage. A long duty shows only the step that is worked through."""
    listed = [step for step in result.summary.up_to(MOST_LISTED) if step.weight or step.values.P is not None]
    steps = listed or life_steps(result.summary, result.values)
    if steps and result.summary.totals.steps > 1:
        shares = (say("head-damage"), [_share(out, result, life, step.damage) for step in steps])
        time = [step_times(out, steps)] if life == "L10" else []
        columns = [step_numbers(out, steps), *time, *_results(out, steps, row), shares]
        caption = f"caption-{life}-unrated" if result.values.C is None else f"caption-{life}"
        yield by_columns(out, columns, caption if listed else "caption-worst-damage")


def classes_table(out: Writer, result: BearingResult, life: Life) -> Iterator[Block]:
    """The steps in classes of load, for a duty that is too long to list."""

    def row(label: object, part: LoadClass) -> tuple[object, ...]:
        sums = map(out.printer.number, (part.time, part.revolutions, part.damage[life]))
        return label, float(part.steps), *sums, _share(out, result, life, part.damage)

    summary = result.summary
    if summary.totals.steps <= MOST_LISTED:
        return
    rows = [row("–".join(class_edge(out, edge) for edge in c.edges), c) for c in summary.load_classes()]
    if (resting := summary.standstills()).steps:
        rows.append(row(say("standstill"), resting))
    rows.append(row(out.strong(say("total")), summary.whole()))
    time_symbol, time_unit = out.machine.duty.time_as
    head = [out.column("P", "N"), say("head-rows"), out.column("T", time_unit), out.column("U")]
    time, damage = Symbol(time_symbol), Symbol(f"D_{life[1:]}")
    caption = say("caption-classes", time=time, damage=damage, life=Symbol(f"L_{life[1:]}"))
    if result.values.C is None:
        damage = Symbol(UNRATED_DAMAGE[life])
        caption = say(f"caption-classes-{life}", time=time, power="3" if result.bearing.kind.ball else "10/3")
    yield out.table([*head, damage, say("head-damage")], rows, "Lrrrrr", caption)


def class_edge(out: Writer, load: float) -> str:
    return format_number(out.printer.converted(load, "N"), out.language, 3)


def _results(out: Writer, steps: Sequence[ReportedStep], row: _Row) -> Iterator[Column]:
    for cells in zip(*map(row, steps), strict=True):
        symbol, unit, _ = cells[0]
        yield from value_column(out, symbol, unit, [value for *_, value in cells], exact=False)


def _share(out: Writer, result: BearingResult, life: Life, damage: dict[Life, float]) -> str:
    return out.printer.number(round(result.summary.totals.damage_share(life, damage), 2))
