"""The duty: a list of weighted sources of steps, which are written in the case or read from a table."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Self

import numpy as np

from bearing_lib.case import Case
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Value, scalar
from bearing_lib.machine.steps import STEP_INPUTS, Steps, product, stacked, step_inputs, traced_product
from bearing_lib.model.case import place_on_shaft
from bearing_lib.model.duty import COLUMNS, FILM_KEYS, Step
from bearing_lib.model.fields import TableFile
from bearing_lib.rules.mounting import takes_a_moment
from bearing_lib.standards.practice.duty import duration_of, oscillating_speed

if TYPE_CHECKING:
    from bearing_lib.reading.load_table import LoadTable


class Source(ABC):
    """Some steps of the duty. Their shares or durations count `weight` times."""

    weight = 1.0
    # Whether the steps have "shares" or "durations", or are the samples of a "series".
    kind: str
    # The keys that each step gives, and the same for the turning steps alone.
    keys: list[set[str]]
    turning_keys: list[set[str]]

    @abstractmethod
    def chunks(self) -> Iterator[Steps]: ...

    @abstractmethod
    def traced(self, step: Steps) -> Steps:
        """One of the source's steps as traced quantities, before the shaft is solved."""


class WrittenSteps(Source):
    def __init__(self, case: Case) -> None:
        self.steps = case.steps
        timed = any(step.duration is not None or step.revolutions is not None for step in self.steps)
        self.kind = "durations" if timed else "shares"
        self.keys = [_keys_of(step) for step in self.steps]
        self.turning_keys = [keys for keys, step in zip(self.keys, self.steps, strict=True) if step.turns]

    def chunks(self) -> Iterator[Steps]:
        """The steps that give the same keys are calculated together."""
        groups: dict[tuple[object, ...], list[Steps]] = defaultdict(list)
        for number, step in enumerate(self.steps, 1):
            traced = self.step(number)
            # A step without a torque has one of 0.
            keys = frozenset(traced.inputs.to_dict()) - {"torque"}
            groups[step.contamination, step.misalignment == "free", traced.oscillating, keys].append(traced)
        return map(_together, groups.values())

    def traced(self, step: Steps) -> Steps:
        return self.step(int(step.number[0]))

    def step(self, number: int) -> Steps:
        step = self.steps[number - 1]
        inputs: dict[str, Value] = {key: step.quantity(key) for key in step.numbers() if key in STEP_INPUTS}
        if step.load_factor is not None:
            inputs["load_factor"] = traced_product(step.load_factor)
        if step.misalignment == "free":
            inputs["M"] = 0.0
        if isinstance(step.Fr, dict):
            Fr = {place_on_shaft(name): load for name, load in step.Fr.items()}
        else:
            Fr = {Place(): step.Fr} if step.Fr else {}
        return Steps(
            np.array([number]),
            stacked([_weight(step)]),
            _speed(step),
            Fr,
            step.Fa or 0.0,
            step_inputs(inputs),
            names=[step.name],
            contamination=step.contamination,
            oscillating=step.oscillation is not None,
            forces=None if step.forces is None else tuple(step.forces),
        )


def _keys_of(step: Step) -> set[str]:
    return {"eC" if key == "contamination" else key for key, value in step if value is not None}


def _together(steps: list[Steps]) -> Steps:
    places = dict.fromkeys(place for step in steps for place in step.Fr)
    given = [step.inputs.to_dict() for step in steps]
    inputs = {key: stacked(numbers.get(key, 0.0) for numbers in given) for key in set().union(*given)}
    return replace(
        steps[0],
        number=np.concatenate([step.number for step in steps]),
        weight=np.concatenate([step.weight for step in steps]),
        n=stacked(step.n for step in steps),
        Fr={place: stacked(step.Fr.get(place, 0.0) for step in steps) for place in places},
        Fa=stacked(step.Fa for step in steps),
        inputs=step_inputs(inputs),
        names=[name for step in steps for name in step.names or ()],
        one_by_one=steps,
        forces=None,
    )


def _weight(step: Step) -> Value:
    if step.revolutions is not None:
        return duration_of(step.revolutions, abs(step.n)) if step.n else 0.0
    time = step.duration if step.share is None else step.share
    # The rules allow a step without a share or duration only if it stands still, or is the only turning step.
    return (100.0 if step.turns else 0.0) if time is None else time


def _speed(step: Step) -> Value:
    if (swing := step.oscillation) is None:
        return step.traced("n", step.n or 0)
    cycles = from_case("f_osc", swing.cycles_per_minute, "1/min")
    return oscillating_speed(cycles, from_case("θ_osc", swing.amplitude, "deg"))


class TableRows(Source):
    def __init__(self, case: Case, spec: TableFile) -> None:
        self.spec, self.table, self._places = spec, _open(case, spec), list(case.places().values())
        self.kind = self.table.kind
        self.keys = self.turning_keys = [{column.role for column in self.table.columns}]
        oil = case.lubrication
        if oil.viscosity_40 and oil.temperature is None and not self.keys[0] & {"temperature", *FILM_KEYS}:
            raise case.origin.error(Message("input.temperature-missing"), ("lubrication", "temperature"))

    def chunks(self) -> Iterator[Steps]:
        for chunk in self.table.chunks():
            rows = chunk.scaled(self.spec.scale)
            Fr, inputs = dict(zip(self._places, rows.Fr, strict=True)), step_inputs(rows.inputs)
            steps = Steps(rows.row, rows.weight, rows.n, Fr, rows.Fa, inputs, in_table=True)
            yield from replace(steps, time=rows.time, names=rows.names).pieces()

    def traced(self, step: Steps) -> Steps:
        given = step.inputs.to_dict()
        inputs = {key: COLUMNS[key].traced(key, scalar(value)) for key, value in given.items()}
        return replace(step, n=Step.traced("n", scalar(step.n)), inputs=step_inputs(inputs))


def _open(case: Case, spec: TableFile) -> "LoadTable":
    from bearing_lib.reading.load_table import LoadTable
    from bearing_lib.reading.unread_columns import Uses

    oil, lone = case.lubrication, case.bearing
    uses = Uses(
        lubricant=case.asks_for_modified_life,
        grades=bool(oil.viscosity_40),
        temperature=oil.temperature,
        load_factor=product(case.load_factor),
        life_factor=case.life_factor is not None,
        elements=bool(case.elements),
        torque=any(element.is_wheel for element in case.elements),
        tilt=case.distributes_loads and not any(spec.double_direction for _, spec in case.bearings()),
        moment=case.distributes_loads and bool(lone and (not lone.type or takes_a_moment(lone))),
    )
    return LoadTable(
        case.origin.locate(spec.file),
        spec,
        supports=tuple(support.name for support in case.supports),
        russian=case.language == "ru",
        uses=uses,
        problem=lambda message, path: case.origin.problem(message, ("loads", *path)),
    )


class Duty:
    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources = sources
        self.kinds = {source.kind for source in sources}
        # The symbol and unit of a step's weight.
        self.time_as = ("q", "%") if self.kinds == {"shares"} else ("t", "h")
        self.keys = [keys for source in sources for keys in source.keys]
        self.turning_keys = [keys for source in sources for keys in source.turning_keys]
        self.tables = [source.table for source in sources if isinstance(source, TableRows)]

    @classmethod
    def of(cls, case: Case) -> Self:
        return cls([TableRows(case, case.loads) if isinstance(case.loads, TableFile) else WrittenSteps(case)])

    def gives(self, *keys: str) -> bool:
        """Whether any step gives one of these keys."""
        return any(not given.isdisjoint(keys) for given in self.keys)

    def always_gives(self, *keys: str) -> bool:
        """Whether every step gives one of these keys."""
        return all(not given.isdisjoint(keys) for given in self.keys)

    def chunks(self) -> Iterator[Steps]:
        for index, source in enumerate(self.sources):
            for steps in source.chunks():
                yield replace(steps, source=index, weight=source.weight * steps.weight)

    def traced(self, step: Steps) -> Steps:
        return replace(self.sources[step.source].traced(step), source=step.source, weight=step.weight)
