"""The duty as it was given: the steps in the case, or the table and its columns."""

from collections.abc import Iterator, Sequence
from typing import TypeAlias

from bearing_lib.analysis.digest import Kept
from bearing_lib.analysis.duty import CONDITIONS
from bearing_lib.analysis.equilibrium import support_mark
from bearing_lib.case.model import Contamination, Step, TableFile
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.blocks import Block
from bearing_lib.report.sections.calculation import listed_steps, time_column
from bearing_lib.report.writer import Writer, say, term

MOST_LISTED = 100
_FORCE_KEYS = ("x", "y", "z", "Fx", "Fy", "Fz")
# A head, and a cell for each step.
_Column: TypeAlias = tuple[object, Sequence[object]]


def duty(out: Writer) -> Iterator[Block]:
    yield out.heading(say("duty"), 2)
    if isinstance(out.case.loads, TableFile):
        yield from _table(out, out.case.loads)
        if rows := listed_steps(out.outcomes[0]):
            yield _rows(out, rows)
        return
    steps = out.case.loads[:MOST_LISTED]
    if len(out.case.loads) > MOST_LISTED:
        yield out.paragraph(say("first-steps", shown=MOST_LISTED, count=len(out.case.loads)))
    yield _steps(out, steps)
    if any(step.forces for step in steps):
        yield _forces(out, steps)


def contamination(spec: Contamination | None) -> object:
    if spec is None or spec.eC is not None:
        return say("given-ec", value=spec.eC) if spec else "—"
    if spec.level or spec.grease:
        return say("with-grease", level=term(spec.grease)) if spec.grease else term(spec.level)
    key = "oil-bath" if spec.oil_bath else "oil-filter" if spec.filter else "oil-filtered"
    return say(key, code=spec.oil_bath or spec.oil_filtered, size=spec.filter)


def _table(out: Writer, spec: TableFile) -> Iterator[Block]:
    table = out.duty.table
    assert table
    file = spec.file + (f" [{table.sheet}]" if table.sheet else "")
    yield out.paragraph(say(f"table-{table.kind}", file=file, rows=float(out.outcomes[0].tally.rows)))
    rows = []
    for column in table.columns:
        support = (", ", Message("qualifier.at-support", name=column.support)) if column.support else ()
        headers = say("components", headers=column.headers) if len(column.headers) > 1 else column.headers[0]
        rows.append(
            ((say(f"role-{column.role}"), *support), headers, out.printer.unit(column.unit, convert=False))
        )
    yield out.table(
        [say("head-quantity"), say("head-column"), say("head-unit")], rows, "LLl", say("caption-columns")
    )
    for role in sorted({"Fr", "Fa"} - {column.role for column in table.columns}):
        yield out.paragraph(say("column-absent", symbol=Symbol(f"F_{role[1]}")))
    yield out.paragraph(say("ignored", headers=table.ignored) if table.ignored else say("none-ignored"))


def _numbers(
    out: Writer, symbol: str, unit: str, values: Sequence[float | None], of: str = ""
) -> Iterator[_Column]:
    """The column, unless it is empty."""
    if any(value is not None for value in values):
        cells = ["—" if value is None else out.printer.number(value, unit, exact=True) for value in values]
        yield (*out.column(symbol, unit), f" ({of})" if of else ""), cells


def _supports(out: Writer) -> list[str]:
    """Their short marks, which keep a column narrow."""
    supports = out.case.shaft.supports if out.case.shaft else []
    return [support_mark(index, support.name) for index, support in enumerate(supports)] or [""]


def _listing(out: Writer, columns: Sequence[_Column]) -> Block:
    rows = zip(*(cells for _, cells in columns), strict=True)
    return out.table(
        [head for head, _ in columns], rows, "rL" + "r" * (len(columns) - 2), say("caption-steps")
    )


def _rows(out: Writer, steps: Sequence[Kept]) -> Block:
    columns: list[_Column] = [
        (say("head-row"), [step.number for step in steps]),
        ("", [step.name for step in steps]),
        (time_column(out), [out.printer.number(step.weight) for step in steps]),
        *_numbers(out, "n", "r/min", [step.row.n[0] for step in steps]),
    ]
    for index, name in enumerate(_supports(out)):
        columns += _numbers(out, "F_r", "N", [step.row.Fr[index][0] for step in steps], name)
    columns += _numbers(out, "K_a" if out.case.shaft else "F_a", "N", [step.row.Fa[0] for step in steps])
    for key, (symbol, unit) in CONDITIONS.items():
        if getattr(steps[0].row, key) is not None:
            columns += _numbers(out, symbol, unit, [getattr(step.row, key)[0] for step in steps])
    return _listing(out, columns)


def _steps(out: Writer, steps: Sequence[Step]) -> Block:
    def radial(step: Step, index: int) -> float | None:
        name = out.case.shaft.supports[index].name if out.case.shaft else ""
        known = step.Fr.get(name) if isinstance(step.Fr, dict) else step.Fr
        return None if step.forces is not None else known or 0.0

    def speed(step: Step) -> object:
        if swing := step.oscillation:
            return say("swing", amplitude=swing.amplitude, cycles=swing.cycles_per_minute)
        return out.printer.number(step.n or 0, exact=True)

    columns: list[_Column] = [
        (say("head-number"), range(1, len(steps) + 1)),
        (say("head-step"), [step.name for step in steps]),
        *_numbers(out, "q", "%", [step.share for step in steps]),
        *_numbers(out, "t", "h", [step.duration for step in steps]),
        (out.column("n", "r/min"), [speed(step) for step in steps]),
    ]
    for index, name in enumerate(_supports(out)):
        columns += _numbers(out, "F_r", "N", [radial(step, index) for step in steps], name)
    axial = [(step.Fa or 0.0) if step.forces is None else None for step in steps]
    columns += _numbers(out, "K_a" if out.case.shaft else "F_a", "N", axial)
    for key, (symbol, unit) in CONDITIONS.items():
        columns += _numbers(out, symbol, unit, [getattr(step, key) for step in steps])
    if any(step.contamination for step in steps):
        columns.append((say("key-contamination"), [contamination(step.contamination) for step in steps]))
    return _listing(out, columns)


def _forces(out: Writer, steps: Sequence[Step]) -> Block:
    units = {key: "N" if key[0] == "F" else "mm" for key in _FORCE_KEYS}
    rows = [
        (
            index,
            number,
            force.name,
            *(out.printer.number(getattr(force, key), units[key], exact=True) for key in units),
        )
        for index, step in enumerate(steps, 1)
        for number, force in enumerate(step.forces or [], 1)
    ]
    head = [say("head-step"), say("head-number"), say("head-force")]
    head_sizes = [out.column(key.replace("F", "F_"), unit) for key, unit in units.items()]
    return out.table([*head, *head_sizes], rows, "rrLrrrrrr", say("caption-forces"))
