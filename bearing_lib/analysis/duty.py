"""The duty as runs of rows, whether its steps are written in the case or read from a table."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Literal

import numpy as np

from bearing_lib.analysis.equilibrium import known_loads, step_forces
from bearing_lib.case.model import Case, Contamination, Step, TableFile
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Value, plain
from bearing_lib.messages import Message
from bearing_lib.standards.practice.duty import oscillating_speed

if TYPE_CHECKING:
    from bearing_lib.case.load_table import LoadTable

# Small enough that a formula's temporaries stay in the processor's cache.
ROWS_AT_ONCE = 16_384
# What a step may give for itself, with symbol and unit.
CONDITIONS = {"temperature": ("θ", "°C"), "viscosity": ("ν", "mm²/s"), "kappa": ("κ", "")}


@dataclass(frozen=True)
class Rows:
    """Steps that are alike in what they give. Each field is an array, or one traced quantity."""

    # A step's place in the case's list, from 1, or its row in the table.
    number: Value
    # Share or duration.
    weight: Value
    n: Value
    # One for each bearing.
    Fr: tuple[Value, ...]
    Fa: Value
    temperature: Value = None
    viscosity: Value = None
    kappa: Value = None
    time: Value = None
    names: Value = None
    contamination: Contamination | None = None
    in_table: bool = False

    def __getitem__(self, part: slice) -> "Rows":
        arrays = {field.name: getattr(self, field.name) for field in fields(self)}
        cut: dict[str, Value] = {
            key: value[part] for key, value in arrays.items() if isinstance(value, np.ndarray | list | range)
        }
        return replace(self, Fr=tuple(column[part] for column in self.Fr), **cut)

    def pieces(self) -> Iterator["Rows"]:
        return (self[start : start + ROWS_AT_ONCE] for start in range(0, len(self.number), ROWS_AT_ONCE))


def step_label(
    number: int, name: str | None, *, in_table: bool = False, time: float | None = None
) -> Message:
    detail = name or (None if time is None else Message("qualifier.at-time", time=time))
    key = f"qualifier.{'row' if in_table else 'step'}{'-named' if detail else ''}"
    return Message(key, number=number, name=detail)


class Duty:
    def __init__(self, case: Case) -> None:
        self.case = case
        self.steps = case.loads if isinstance(case.loads, list) else []
        self.table = self._open(case.loads) if isinstance(case.loads, TableFile) else None
        if self.table:
            self._check_temperature(self.table)
        timed = any(step.duration is not None for step in self.steps)
        self.kind: Literal["shares", "durations", "series"] = (
            self.table.kind if self.table else "durations" if timed else "shares"
        )

    def chunks(self) -> Iterator[Rows]:
        if self.table is None:
            yield from self._written()
            return
        for chunk in self.table.chunks():
            own = {key: getattr(chunk, key) for key in (*CONDITIONS, "time", "names")}
            yield from Rows(
                chunk.row, chunk.weight, chunk.n, chunk.Fr, chunk.Fa, in_table=True, **own
            ).pieces()

    def traced(self, row: Rows) -> Rows:
        """One row as quantities, back to the forces and the oscillation that a written step gives."""
        conditions: dict[str, Value] = {
            key: from_case(symbol, getattr(row, key)[0], unit)
            for key, (symbol, unit) in CONDITIONS.items()
            if getattr(row, key) is not None
        }
        if self.table is None:
            step = self.steps[row.number[0] - 1]
            Fr, Fa = step_forces(self.case, step)
            return replace(row, n=_speed(step), Fr=Fr, Fa=Fa, **conditions)
        Fr, Fa = known_loads(self.case, [column[0] for column in row.Fr], row.Fa[0])
        return replace(row, n=from_case("n", row.n[0], "r/min"), Fr=Fr, Fa=Fa, **conditions)

    def unused_temperature(self) -> str | None:
        """The header of a table's temperature column that no viscosity follows from."""
        columns = {column.role: column for column in self.table.columns} if self.table else {}
        used = self.case.lubrication.viscosity_40 and not columns.keys() & {"viscosity", "kappa"}
        return columns["temperature"].headers[0] if "temperature" in columns and not used else None

    def _check_temperature(self, table: "LoadTable") -> None:
        oil, origin = self.case.lubrication, self.case.origin
        columns = {column.role: column for column in table.columns}
        if self.unused_temperature() and columns["temperature"].mapped:
            raise origin.error(Message("input.temperature-unused"), ("loads", "columns", "temperature"))
        if oil.viscosity_40 and oil.temperature is None and not columns.keys() & CONDITIONS.keys():
            raise origin.error(Message("input.temperature-missing"), ("lubrication", "temperature"))

    def _open(self, spec: TableFile) -> "LoadTable":
        from bearing_lib.case.load_table import LoadTable

        case = self.case
        return LoadTable(
            case.origin.locate(spec.file),
            spec,
            supports=tuple(support.name for support in case.shaft.supports) if case.shaft else (),
            russian=case.language == "ru",
            problem=lambda message, path: case.origin.problem(message, ("loads", *path)),
        )

    def _written(self) -> Iterator[Rows]:
        groups: dict[tuple[object, ...], list[int]] = defaultdict(list)
        for index, step in enumerate(self.steps):
            groups[step.contamination, *(getattr(step, key) is None for key in CONDITIONS)].append(index)
        for indices in groups.values():
            steps = [self.steps[index] for index in indices]
            forces = [step_forces(self.case, step) for step in steps]
            given = [key for key in CONDITIONS if getattr(steps[0], key) is not None]
            own: dict[str, Value] = {key: np.array([getattr(step, key) for step in steps]) for key in given}
            yield Rows(
                np.array(indices) + 1,
                np.array([_weight(step) for step in steps]),
                np.array([plain(_speed(step)) for step in steps]),
                tuple(np.array(column) for column in zip(*(map(plain, Fr) for Fr, _ in forces), strict=True)),
                np.array([plain(Fa) for _, Fa in forces]),
                names=[step.name for step in steps],
                contamination=steps[0].contamination,
                **own,
            )


def _weight(step: Step) -> float:
    time = step.duration if step.share is None else step.share
    # The rules let only a lone turning step, or a standstill, go without.
    return (100.0 if step.turns else 0.0) if time is None else time


def _speed(step: Step) -> Value:
    if step.oscillation is None:
        return from_case("n", step.n or 0, "r/min")
    cycles = from_case("f_osc", step.oscillation.cycles_per_minute, "1/min")
    return oscillating_speed(cycles, from_case("θ_osc", step.oscillation.amplitude, "deg"))
