"""The lines of a calculation, each after those it rests on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.messages import Message

# The part of a dossier that shows a line.
Topic: TypeAlias = Literal["ratings", "shaft", "static", "life", "system", "modified", "user"]


@dataclass(frozen=True)
class Line:
    number: int
    quantity: Quantity
    topic: Topic
    bearing: str | None = None
    step: Message | None = None


class Trace:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._numbers: dict[Quantity, int] = {}

    def add(
        self, *results: Value | None, topic: Topic, bearing: str | None = None, step: Message | None = None
    ) -> list[Line]:
        """Record the results, after whatever they rest on that has no line yet."""
        start = len(self.lines)
        for result in results:
            for quantity in self._unrecorded(result) if isinstance(result, Quantity) else ():
                if math.isnan(quantity.value):
                    raise ArithmeticError(f"{quantity.symbol} is not a number")
                self.lines.append(Line(len(self.lines) + 1, quantity, topic, bearing, step))
                self._numbers[quantity] = len(self.lines)
        return self.lines[start:]

    def _unrecorded(self, quantity: Quantity) -> Iterator[Quantity]:
        if quantity in self._numbers:
            return
        for operand in quantity.operands():
            if operand.conditions or operand.origin not in ("given", "tabulated"):
                yield from self._unrecorded(operand)
        yield quantity

    def copy(self) -> "Trace":
        other = Trace()
        other.lines, other._numbers = list(self.lines), dict(self._numbers)
        return other
