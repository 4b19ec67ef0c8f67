"""A run of steps of the duty, with their load factors."""

import math
import operator
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, reduce
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from bearing_lib.bearing.distribution import InnerLoads
from bearing_lib.core.messages import Message, entries
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Floats, Quantity, Value, amended, array, marked, plain, scalar
from bearing_lib.machine.solvers.rigid import ShaftLoads
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.case import Case, Contamination
from bearing_lib.standards.practice import duty

_SYMBOL = re.compile(r"([^\W\d_])_?([^\W_]{1,3})")


def product(factor: Mapping[str, float] | float) -> float:
    return math.prod(factor.values()) if isinstance(factor, Mapping) else float(factor)


def traced_product(factor: Mapping[str, float] | float) -> Value:
    parts: list[Value] = [*factor_parts(factor)]
    return reduce(operator.mul, parts)


def factor_parts(factor: Mapping[str, float] | float) -> list[Quantity]:
    """A name such as Kб serves as its symbol, unless that has a meaning already."""
    if not isinstance(factor, Mapping):
        return [from_case("f_d", factor)]
    parts: list[Quantity] = []
    for number, (name, value) in enumerate(factor.items(), 1):
        short = _SYMBOL.fullmatch(name.strip())
        symbol = f"{short[1]}_{short[2]}" if short else ""
        if not symbol or symbol in entries("quantity") or any(part.symbol == symbol for part in parts):
            symbol = f"f_d,{number}"
        words = Message("dossier.named-factor", name=name)
        parts.append(amended(from_case("f_d", value), symbol=symbol, name=words))
    return parts


# Small enough that a formula's temporaries stay in the processor's cache.
STEPS_AT_ONCE = 32_768
# What a step may give for itself, with symbol and unit.
CONDITIONS = {"temperature": ("θ", "°C"), "viscosity": ("ν", "mm²/s"), "kappa": ("κ", "")}
# A table gives its contamination as a number.
ROW_CONDITIONS = CONDITIONS | {"eC": ("e_C", "")}


@dataclass(frozen=True)
class Steps:
    """Steps that are alike in what they give. Each `Value` is an array, or for one step a traced quantity."""

    # A step's place in the case's list, from 1, or its row in the table.
    number: NDArray[np.int64]
    # Its share in per cent, or its duration in hours.
    weight: Floats
    n: Value
    # One for each bearing.
    Fr: tuple[Value, ...]
    Fa: Value
    temperature: Value | None = None
    viscosity: Value | None = None
    kappa: Value | None = None
    eC: Value | None = None
    # In place of the case's. Traced, it may be a product of named ones.
    load_factor: Value | None = None
    # Through a shaft with elements, and the power that it follows from, if that was given.
    torque: Value | None = None
    power: Value | None = None
    # In degrees, in place of the bearing's; or a tilting moment in place of that, which is 0 for a free ring.
    misalignment: Value | None = None
    M: Value | None = None
    # Where the durations follow from them.
    revolution_count: Floats | None = None
    # In a time series, the instant in seconds.
    time: Floats | None = None
    names: Sequence[str | None] | None = None
    contamination: Contamination | None = None
    in_table: bool = False
    oscillating: bool = False
    # Of one traced step: its statics, and the magnitude of `n` where they have given that its line.
    speed: Value | None = None
    on_shaft: ShaftLoads | None = None

    def __len__(self) -> int:
        return len(self.number)

    def __getitem__(self, part: slice) -> Self:
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        cut: dict[str, Any] = {k: v[part] for k, v in columns.items() if isinstance(v, np.ndarray | list)}
        return replace(self, Fr=tuple(array(column)[part] for column in self.Fr), **cut)

    def column(self, value: Value) -> Floats:
        """With a number for each step, also where it is the same in all."""
        return np.broadcast_to(plain(value), len(self))

    def pieces(self) -> Iterator[Self]:
        return (self[start : start + STEPS_AT_ONCE] for start in range(0, len(self), STEPS_AT_ONCE))

    @property
    def is_traced(self) -> bool:
        return self.on_shaft is not None

    @property
    def label(self) -> Message:
        """Of one step."""
        time = None if self.time is None else Message("qualifier.at-time", time=scalar(self.time))
        name = self.names[0] if self.names else None
        return step_label(int(self.number[0]), name or time, in_table=self.in_table)

    @cached_property
    def revolutions(self) -> Floats:
        """Time by speed, which is in proportion to them."""
        return self.weight * np.abs(plain(self.n))


def step_label(number: int, name: str | Message | None, *, in_table: bool = False) -> Message:
    key = f"qualifier.{'row' if in_table else 'step'}{'-named' if name else ''}"
    return Message(key, number=number, name=name)


def signed(value: Value) -> Value:
    """Under a symbol of its own, where it differs from its magnitude."""
    return marked(value, "±") if isinstance(value, Quantity) and value.value < 0 else value


def magnitude(value: Value) -> Value:
    if not isinstance(value, Quantity):
        return np.abs(plain(value))
    return duty.magnitude.variant(value.symbol, unit=value.unit)(signed(value)) if value.value < 0 else value


def load_factor(case: Case, steps: Steps) -> Floats:
    return steps.column(product(case.load_factor) if steps.load_factor is None else steps.load_factor)


def with_each_sign(case: Case, spec: Bearing, steps: Steps, Fr: Floats, Fa: Floats) -> Iterator[InnerLoads]:
    """`Fr` and `Fa` have their load factor. A misalignment's sign is not known, so there may be two."""
    none = np.zeros(len(steps))
    given = spec.misalignment if steps.misalignment is None else steps.misalignment
    if spec.kind.aligns_itself:
        yield InnerLoads(Fr, Fa, none)
    elif steps.M is not None:
        yield InnerLoads(Fr, Fa, none, steps.column(steps.M) * load_factor(case, steps))
    elif isinstance(given, str):
        yield InnerLoads(Fr, Fa, none, none)
    else:
        tilt = none if given is None else np.abs(steps.column(given))
        yield InnerLoads(Fr, Fa, tilt)
        # Rollers of 0° take both alike.
        if tilt.any() and (spec.kind.ball or not spec.kind.radial_contact):
            yield InnerLoads(Fr, Fa, -tilt)
