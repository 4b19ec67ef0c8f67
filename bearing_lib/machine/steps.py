"""A run of steps of the duty, with their load factors."""

import math
import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, reduce
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from bearing_lib.bearing.distribution import InnerLoads
from bearing_lib.case import Case
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message, entries
from bearing_lib.formula.expression import Floats, Quantity, Value, amended, array, marked, plain, scalar
from bearing_lib.machine.shaft import Statics
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.duty import COLUMNS, Contamination, PointForce, Step
from bearing_lib.model.fields import Inputs
from bearing_lib.standards.practice import duty

_SYMBOL = re.compile(r"([^\W\d_])_?([^\W_]{1,3})")
# Small enough that a formula's temporaries stay in the processor's cache.
STEPS_AT_ONCE = 32_768
# A step's speed, time and loads at the supports have fields of their own. All its other numbers are inputs.
STEP_INPUTS = [key for key in COLUMNS if key not in ("Fr", "Fa", "n", "share", "duration")]


def product(factor: Mapping[str, float] | float) -> float:
    return math.prod(factor.values()) if isinstance(factor, Mapping) else float(factor)


def traced_product(factor: Mapping[str, float] | float) -> Value:
    parts: list[Value] = [*factor_parts(factor)]
    return reduce(operator.mul, parts)


def factor_parts(factor: Mapping[str, float] | float) -> list[Quantity]:
    """The factors of a load factor. A name such as Kб serves as a symbol, unless that symbol is taken."""
    if not isinstance(factor, Mapping):
        return [Step.traced("load_factor", factor)]
    parts: list[Quantity] = []
    for number, (name, value) in enumerate(factor.items(), 1):
        short = _SYMBOL.fullmatch(name.strip())
        symbol = f"{short[1]}_{short[2]}" if short else ""
        if not symbol or symbol in entries("quantity") or any(part.symbol == symbol for part in parts):
            symbol = f"f_d,{number}"
        words = Message("dossier.named-factor", name=name)
        parts.append(amended(Step.traced("load_factor", value), symbol=symbol, name=words))
    return parts


def step_inputs(values: Mapping[str, Value]) -> Inputs:
    return Inputs(**{**dict.fromkeys(STEP_INPUTS), **values})


@dataclass(frozen=True)
class Steps:
    """Steps of one source that give the same keys.

    Each `Value` is an array or, for the one step of a printed line, a traced quantity.
    """

    # A step's place in the case's list, from 1, or its row in the table.
    number: NDArray[np.int64]
    # A step's share in per cent, or its duration in hours.
    weight: Floats
    n: Value
    # The radial loads by support, and the axial force along +x. A shaft's solver completes them.
    Fr: Mapping[Place, Value]
    Fa: Value
    # The steps' other numbers, such as `temperature`. A ring that is free to tilt has an `M` of 0.
    inputs: Inputs = field(default_factory=lambda: step_inputs({}))
    # The index of the steps' source in the duty. A step is known by its source and its number.
    source: int = 0
    # The instant of each sample of a time series, in seconds.
    time: Floats | None = None
    names: Sequence[str | None] | None = None
    contamination: Contamination | None = None
    in_table: bool = False
    oscillating: bool = False
    # The steps that are written in the case, each by itself and traced.
    one_by_one: "list[Steps] | None" = None
    # Only a traced step has these fields. `speed` is the magnitude of `n`, if the statics gave it a line.
    forces: tuple[PointForce, ...] | None = None
    speed: Value | None = None
    statics: Statics | None = None

    def __len__(self) -> int:
        return len(self.number)

    def __getitem__(self, part: slice) -> Self:
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        cut: dict[str, Any] = {k: v[part] for k, v in columns.items() if isinstance(v, np.ndarray | list)}
        inputs = step_inputs({key: array(column)[part] for key, column in self.inputs.to_dict().items()})
        Fr = {place: array(column)[part] for place, column in self.Fr.items()}
        return replace(self, Fr=Fr, inputs=inputs, **cut)

    def with_inputs(self, **values: Value) -> Self:
        return replace(self, inputs=step_inputs(self.inputs.to_dict() | values))

    def column(self, value: Value) -> Floats:
        """The value with a number for each step, also where it is the same in all."""
        return np.broadcast_to(plain(value), len(self))

    def pieces(self) -> Iterator[Self]:
        return (self[start : start + STEPS_AT_ONCE] for start in range(0, len(self), STEPS_AT_ONCE))

    @property
    def is_traced(self) -> bool:
        return isinstance(self.n, Quantity)

    @property
    def label(self) -> Message:
        """The words by which a dossier names the first of these steps."""
        time = None if self.time is None else Message("qualifier.at-time", time=scalar(self.time))
        name = self.names[0] if self.names else None
        return step_label(int(self.number[0]), name or time, in_table=self.in_table)

    @cached_property
    def revolutions(self) -> Floats:
        """Each step's weight times its speed, which is in proportion to its revolutions."""
        return self.weight * np.abs(plain(self.n))


def step_label(number: int, name: str | Message | None, *, in_table: bool = False) -> Message:
    key = f"qualifier.{'row' if in_table else 'step'}{'-named' if name else ''}"
    return Message(key, number=number, name=name)


def signed(value: Value) -> Value:
    """Mark the symbol of a negative quantity, to tell it from its magnitude."""
    return marked(value, "±") if isinstance(value, Quantity) and value.value < 0 else value


def magnitude(value: Value) -> Value:
    if not isinstance(value, Quantity):
        return np.abs(plain(value))
    return duty.magnitude.variant(value.symbol, unit=value.unit)(signed(value)) if value.value < 0 else value


def load_factor(case: Case, steps: Steps) -> Floats:
    of_steps = steps.inputs.load_factor
    return steps.column(product(case.load_factor) if of_steps is None else of_steps)


def with_each_sign(case: Case, spec: Bearing, steps: Steps, Fr: Floats, Fa: Floats) -> Iterator[InnerLoads]:
    """The loads once for each sign of a misalignment. `Fr` and `Fa` have their load factor already."""
    none = np.zeros(len(steps))
    given = spec.misalignment if steps.inputs.misalignment is None else steps.inputs.misalignment
    if spec.kind.aligns_itself:
        yield InnerLoads(Fr, Fa, none)
    elif steps.inputs.M is not None:
        yield InnerLoads(Fr, Fa, none, steps.column(steps.inputs.M) * load_factor(case, steps))
    elif isinstance(given, str):
        yield InnerLoads(Fr, Fa, none, none)
    else:
        tilt = none if given is None else np.abs(steps.column(given))
        yield InnerLoads(Fr, Fa, tilt)
        # Rollers with a contact angle of 0° behave alike under both signs.
        if tilt.any() and (spec.kind.ball or not spec.kind.radial_contact):
            yield InnerLoads(Fr, Fa, -tilt)


def stacked(values: Iterable[Value]) -> Floats:
    """The values of single steps as one array."""
    return np.array([plain(value) for value in values])
