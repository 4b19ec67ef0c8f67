"""From the forces on a shaft to each bearing's radial load and the shaft's axial force, by statics."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Number, Quantity, V, Value, amended, as_expr, marked, plain
from bearing_lib.model.case import Case, PointForce, Shaft
from bearing_lib.standards.practice import shaft as statics


@dataclass(frozen=True)
class PointLoad:
    """A force on the shaft. `number` is that of its element, or of a step's own force after them."""

    number: int
    x: Value
    # By axis. What is zero in every step is left out.
    force: Mapping[str, Value] = field(default_factory=dict)
    offset: Mapping[str, Value] = field(default_factory=dict)
    # The size of a radial force that has no fixed direction.
    unaligned: Value | None = None
    # A wheel's force again, as its parts `t` and `ρ`.
    mesh: Mapping[str, Value] = field(default_factory=dict)
    # Of a weight, the element's factor that is in it.
    weight_factor: float = 1.0

    def parts(self) -> list[Value]:
        return [*self.force.values(), *([] if self.unaligned is None else [self.unaligned])]


class ShaftLoads(NamedTuple):
    """What acts on the shaft, and what follows: for each support by axis, for each bearing, and along x."""

    applied: Sequence[PointLoad]
    reactions: Sequence[Mapping[str, Value]]
    Fr: tuple[Value, ...]
    Fa: Value


def known_loads(case: Case, Fr: list[float], Fa: float) -> ShaftLoads:
    radial = tuple(from_case("F_r", load, "N") for load in Fr)
    if case.shaft is None:
        return ShaftLoads((), (), radial, from_case("F_a", Fa, "N"))
    return ShaftLoads((), (), at_supports(case.shaft, radial), from_case("K_a", Fa, "N"))


def at_supports(shaft: Shaft, values: Sequence[Value]) -> tuple[Value, ...]:
    return tuple(at_support(values[index], index, one.name) for index, one in enumerate(shaft.supports))


def at_support(value: V, index: int, name: str) -> V:
    return marked(value, support_mark(index, name), Message("qualifier.at-support", name=name))


def support_mark(index: int, name: str) -> str:
    """The support's name as a subscript, if it is short enough; else I or II."""
    return name if re.fullmatch("[0-9A-Za-zА-Яа-я]{1,3}", name) else "I" * (index + 1)


def given_load(number: int, force: PointForce) -> PointLoad:
    def given(key: str) -> Value:
        symbol, unit = (f"F_{key[1]}", "N") if key[0] == "F" else (key, "mm")
        value = from_case(symbol, getattr(force, key), unit)
        return marked(value, str(number), Message("qualifier.of-force", number=number))

    components = {axis: given(f"F{axis}") for axis in "xyz" if getattr(force, f"F{axis}")}
    return PointLoad(number, given("x"), components, {a: given(a) for a in "yz" if getattr(force, a)})


def balanced(shaft: Shaft, loads: Sequence[PointLoad]) -> ShaftLoads:
    first, second = at_supports(shaft, [from_case("x", one.position, "mm") for one in shaft.supports])
    sides = ((first, second), (second, first))
    scale: Number = sum(np.abs(plain(part)) for load in loads for part in load.force.values())

    def reactions(axis: str) -> tuple[Value, ...]:
        across = [(load.force[axis], load.x) for load in loads if axis in load.force]
        along = [
            (one.force["x"], one.offset[axis]) for one in loads if "x" in one.force and axis in one.offset
        ]
        both = (statics.reaction.variant(f"R_{axis}")(*side, across, along) for side in sides)
        return at_supports(shaft, [_without_noise(reaction, scale) for reaction in both])

    Ry, Rz = reactions("y"), reactions("z")
    Ru: Sequence[Value | None] = (None, None)
    if unaligned := [(load.unaligned, load.x) for load in loads if load.unaligned is not None]:
        Ru = at_supports(shaft, [statics.unaligned_reaction(*side, unaligned) for side in sides])
    radial = at_supports(shaft, list(map(statics.resultant, Ry, Rz, Ru)))
    axial = statics.axial_sum([load.force["x"] for load in loads if "x" in load.force] or [as_expr(0)])
    by_support = [{"y": y, "z": z} for y, z in zip(Ry, Rz, strict=True)]
    return ShaftLoads(loads, by_support, radial, _without_noise(axial, scale))


def _without_noise(result: Value, scale: Number) -> Value:
    """Forces that cancel on paper leave no load, though their floats may."""
    is_noise = np.abs(plain(result)) <= 1e-13 * scale
    if isinstance(result, Quantity) and is_noise.ndim == 0:
        return amended(result, value=0.0) if is_noise else result
    return np.where(is_noise, 0.0, plain(result))
