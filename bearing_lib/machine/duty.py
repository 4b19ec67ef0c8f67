"""The duty as runs of steps, whether they are written in the case or read from a table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.formula.citation import Clause, practice
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Floats, Value, plain, scalar
from bearing_lib.machine.elements import Flow, element_models
from bearing_lib.machine.solvers.rigid import ShaftLoads, balanced, given_load, known_loads
from bearing_lib.machine.steps import (
    CONDITIONS,
    ROW_CONDITIONS,
    Steps,
    magnitude,
    product,
    signed,
    traced_product,
)
from bearing_lib.model.case import Case, PointForce, Step
from bearing_lib.model.fields import TableFile
from bearing_lib.rules.mounting import takes_a_moment
from bearing_lib.screening.drives import WeightRelief
from bearing_lib.screening.inputs import unclear_inputs, unused_inputs
from bearing_lib.standards.practice.drives import torque_from_power
from bearing_lib.standards.practice.duty import duration_of, oscillating_speed
from bearing_lib.verdict.findings import Finding, Note, finding

if TYPE_CHECKING:
    from bearing_lib.reading.load_table import LoadTable

# What written steps must all give, or all leave out, to be rated together.
_OPTIONAL = (*CONDITIONS, "power", "load_factor", "revolutions", "oscillation", "misalignment", "M")
_OF_ROWS = (
    *ROW_CONDITIONS,
    "torque",
    "power",
    "load_factor",
    "revolution_count",
    "misalignment",
    "M",
    "time",
    "names",
)


class Duty:
    def __init__(self, case: Case) -> None:
        self.case, self.elements = case, element_models(case.shaft)
        self.written = case.loads if isinstance(case.loads, list) else []
        self.table = self._open(case.loads) if isinstance(case.loads, TableFile) else None
        timed = any(step.duration is not None or step.revolutions is not None for step in self.written)
        self.kind = self.table.kind if self.table else "durations" if timed else "shares"
        # The symbol and unit of a step's weight.
        self.time_as = ("q", "%") if self.kind == "shares" else ("t", "h")
        columns = {column.role for column in self.table.columns} if self.table else None
        own_factors = any(step.load_factor is not None for step in self.written)
        self.has_load_factors = own_factors or "load_factor" in (columns or ())
        # Whether every step has its own misalignment or moment.
        self.sets_tilt = (
            bool(columns & {"misalignment", "M"})
            if columns
            else all(step.misalignment is not None or step.M is not None for step in self.written)
        )
        oil = case.lubrication
        if oil.viscosity_40 and oil.temperature is None and columns and not columns & CONDITIONS.keys():
            raise case.origin.error(Message("input.temperature-missing"), ("lubrication", "temperature"))
        self._findings = [*unused_inputs(case, columns), *unclear_inputs(case, self.table)]
        self._relief = WeightRelief(case.shaft) if case.shaft else None
        self.assumptions: list[Clause] = [practice("series")] if self.kind == "series" else []
        if any(step.oscillation for step in self.written):
            self._findings.append(finding(Note.FALSE_BRINELLING, assumption=oscillating_speed.clause))

    @property
    def findings(self) -> list[Finding]:
        """Complete once all the chunks have been read."""
        return [*self._findings, *(self._relief.findings() if self._relief else ())]

    def chunks(self) -> Iterator[Steps]:
        if self.table is None:
            yield from self._written()
            return
        assert isinstance(self.case.loads, TableFile)
        for chunk in self.table.chunks():
            chunk = chunk.scaled(self.case.loads.scale)
            own = {key: getattr(chunk, key) for key in _OF_ROWS}
            steps = Steps(chunk.row, chunk.weight, chunk.n, chunk.Fr, chunk.Fa, in_table=True, **own)
            yield from map(self._driven, steps.pieces()) if self.elements else steps.pieces()

    def traced(self, one: Steps) -> Steps:
        """One step as quantities, back to what the case or the table gives."""
        conditions: dict[str, Any] = {
            key: from_case(symbol, scalar(getattr(one, key)), unit)
            for key, (symbol, unit) in ROW_CONDITIONS.items()
            if getattr(one, key) is not None
        }
        if self.table is None:
            return replace(self.as_written(int(one.number[0])), **conditions)
        factor = None if one.load_factor is None else from_case("f_d", scalar(one.load_factor))
        one = replace(one, n=from_case("n", scalar(one.n), "r/min"), load_factor=factor, **conditions)
        if self.elements:
            torque, power = (None if flow is None else scalar(flow) for flow in (one.torque, one.power))
            return self._traced_drive(one, torque, power)
        return _loaded(one, known_loads(self.case, [scalar(load) for load in one.Fr], scalar(one.Fa)))

    def as_written(self, number: int) -> Steps:
        """The case's step of that number, traced. Its temperature and lubricant are left to the caller."""
        case, step = self.case, self.written[number - 1]
        one = Steps(
            np.array([number]),
            _column([_weight(step)]),
            _speed(step),
            Fr=(),
            Fa=0.0,
            load_factor=None if step.load_factor is None else traced_product(step.load_factor),
            misalignment=step.misalignment if isinstance(step.misalignment, float) else None,
            M=0.0 if step.misalignment == "free" else step.M,
            names=[step.name],
            contamination=step.contamination,
            oscillating=step.oscillation is not None,
        )
        if case.shaft is None:
            Fr = [step.Fr if isinstance(step.Fr, float) else 0.0]
        elif self.elements or step.forces is not None:
            return self._traced_drive(one, step.torque, step.power, step.forces or ())
        else:
            known = step.Fr if isinstance(step.Fr, dict) else {}
            Fr = [known.get(support.name, 0) for support in case.shaft.supports]
        return _loaded(one, known_loads(case, Fr, step.Fa or 0))

    def _traced_drive(
        self, one: Steps, torque: float | None, power: float | None, forces: Sequence[PointForce] = ()
    ) -> Steps:
        if power is not None:
            one = replace(one, power=from_case("P_w", power, "kW"))
        elif self.elements:
            one = replace(one, torque=from_case("M_t", torque or 0, "N·mm"))
        return _loaded(*self._balance(one, forces))

    def _driven(self, rows: Steps) -> Steps:
        rows, loads = self._balance(rows, ())
        return replace(rows, Fr=tuple(map(rows.column, loads.Fr)), Fa=rows.column(loads.Fa), speed=None)

    def _balance(self, steps: Steps, forces: Sequence[PointForce]) -> tuple[Steps, ShaftLoads]:
        """The steps with their torque, and the shaft's statics under it and the further `forces`."""
        assert self.case.shaft
        assert self._relief
        n = magnitude(steps.n)
        torque = steps.torque if steps.power is None else torque_from_power(steps.power, n)
        flow = Flow(0.0 if torque is None else torque, signed(steps.n), n)
        loads = [load for element in self.elements for load in element.loads(flow)]
        loads += [given_load(*one) for one in enumerate(forces, len(self.elements) + 1)]
        on_shaft = balanced(self.case.shaft, loads)
        self._relief.add(on_shaft)
        return replace(steps, torque=torque, speed=n), on_shaft

    def _open(self, spec: TableFile) -> "LoadTable":
        from bearing_lib.reading.load_table import LoadTable
        from bearing_lib.reading.unread_columns import Uses

        case, oil = self.case, self.case.lubrication
        uses = Uses(
            lubricant=case.asks_for_modified_life,
            grades=bool(oil.viscosity_40),
            temperature=oil.temperature,
            load_factor=product(case.load_factor),
            life_factor=case.life_factor is not None,
            elements=bool(case.elements),
            torque=any(element.is_wheel for element in case.elements),
            tilt=case.distributes_loads and not any(spec.double_direction for _, spec in case.bearings()),
            moment=case.distributes_loads
            and bool(case.bearing and (not case.bearing.type or takes_a_moment(case.bearing))),
        )
        return LoadTable(
            case.origin.locate(spec.file),
            spec,
            supports=tuple(support.name for support in case.shaft.supports) if case.shaft else (),
            russian=case.language == "ru",
            uses=uses,
            problem=lambda message, path: case.origin.problem(message, ("loads", *path)),
        )

    def _written(self) -> Iterator[Steps]:
        groups: dict[tuple[object, ...], list[int]] = defaultdict(list)
        for index, step in enumerate(self.written):
            groups[
                step.contamination,
                step.misalignment == "free",
                *(getattr(step, key) is None for key in _OPTIONAL),
            ].append(index)
        return map(self._together, groups.values())

    def _together(self, indices: list[int]) -> Steps:
        steps = [self.written[index] for index in indices]
        traced = [self.as_written(index + 1) for index in indices]
        sources = dict.fromkeys(CONDITIONS, steps) | dict.fromkeys(
            ("load_factor", "torque", "power", "misalignment", "M"), traced
        )
        own: dict[str, Any] = {
            key: _column([getattr(one, key) for one in source])
            for key, source in sources.items()
            if getattr(source[0], key) is not None
        }
        counts = [step.revolutions for step in steps if step.revolutions is not None]
        return Steps(
            np.array(indices) + 1,
            np.concatenate([one.weight for one in traced]),
            _column([one.n for one in traced]),
            tuple(map(_column, zip(*(one.Fr for one in traced), strict=True))),
            _column([one.Fa for one in traced]),
            revolution_count=_column(counts) if counts else None,
            names=[step.name for step in steps],
            contamination=steps[0].contamination,
            oscillating=traced[0].oscillating,
            **own,
        )


def _column(values: Sequence[Value]) -> Floats:
    return np.array([plain(value) for value in values])


def _loaded(one: Steps, loads: ShaftLoads) -> Steps:
    return replace(one, Fr=loads.Fr, Fa=loads.Fa, on_shaft=loads)


def _weight(step: Step) -> Value:
    if step.revolutions is not None:
        return duration_of(step.revolutions, abs(step.n)) if step.n else 0.0
    time = step.duration if step.share is None else step.share
    # The rules let only a lone turning step, or a standstill, go without.
    return (100.0 if step.turns else 0.0) if time is None else time


def _speed(step: Step) -> Value:
    if step.oscillation is None:
        return from_case("n", step.n or 0, "r/min")
    cycles = from_case("f_osc", step.oscillation.cycles_per_minute, "1/min")
    return oscillating_speed(cycles, from_case("θ_osc", step.oscillation.amplitude, "deg"))
