"""The supports of a shaft, and the forces on it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bearing_lib.bearing.distribution import InnerLoads
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Floats, Mask, V, Value, marked

_NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X")


@dataclass(frozen=True)
class SupportModel:
    """A bearing in its place. A lone bearing is a support at 0 that carries axial load both ways."""

    bearing: RatedBearing
    # The support's number on its shaft, from 1.
    number: int = 1
    position: float = 0.0
    carries: str = "both"

    @property
    def place(self) -> Place:
        return self.bearing.place

    @property
    def mark(self) -> str:
        """The subscript of the support's symbols: its name if that is short, else a Roman numeral."""
        if (name := self.place.support) is None:
            return ""
        return name if re.fullmatch("[0-9A-Za-zА-Яа-я]{1,3}", name) else _NUMERALS[self.number - 1]

    def marked(self, value: V) -> V:
        """The value with this support's subscript and name. A lone bearing's values need neither."""
        words = Message("qualifier.at-support", name=self.place.support)
        return marked(value, self.mark, words) if self.mark else value


@dataclass(frozen=True)
class PointLoad:
    """A force on the shaft. Forces are numbered by their elements, and the forces in a step follow these."""

    number: int
    x: Value
    # The components by axis. A component that is zero in every step is left out.
    force: Mapping[str, Value] = field(default_factory=dict)
    offset: Mapping[str, Value] = field(default_factory=dict)
    # The size of a radial force that has no fixed direction.
    unaligned: Value | None = None
    # The force on a wheel again, as its tangential part `t` and its radial part `ρ`.
    mesh: Mapping[str, Value] = field(default_factory=dict)
    # A weight includes this factor of its element.
    weight_factor: float = 1.0

    def parts(self) -> list[Value]:
        return [*self.force.values(), *([] if self.unaligned is None else [self.unaligned])]


class Statics(NamedTuple):
    """The forces on a shaft, and the reactions to them by support and by axis."""

    applied: Sequence[PointLoad]
    reactions: Sequence[Mapping[str, Value]]


class Seat(NamedTuple):
    """Where a preloaded shaft comes to rest in one bearing, and the bearing's axial load there."""

    Fa: Floats
    x: Floats
    found: Mask
    # The largest error of `Fa`, in N.
    slack: Floats

    def holding(self, loads: InnerLoads) -> InnerLoads:
        return loads._replace(Fa=self.Fa, start=self.x, slack=self.slack)


def at_supports(supports: Sequence[SupportModel], values: Iterable[Value]) -> list[Value]:
    return [support.marked(value) for support, value in zip(supports, values, strict=True)]
