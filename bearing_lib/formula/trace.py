"""The lines of a calculation, each after those it rests on."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Quantity, Value


@dataclass(frozen=True)
class Line:
    number: int
    quantity: Quantity
    # The section of the dossier that shows the line, or a part of that section.
    topic: str
    place: Place | None = None
    step: Message | None = None

    @property
    def bearing(self) -> str | None:
        return self.place.name if self.place else None


class Trace:
    def __init__(self) -> None:
        self.lines: list[Line] = []
        self._numbers: dict[Quantity, int] = {}
        self._wanted: set[Quantity] = set()

    def add(
        self,
        *results: Value | None,
        topic: str,
        place: Place | None = None,
        step: Message | None = None,
        if_used: bool = False,
    ) -> list[Line]:
        """Record the results, after whatever they rest on that has no line yet.

        With `if_used`, they only hold their place, until `drop_unused` finds whether anything rests on them.
        """
        start = len(self.lines)
        for result in (result for result in results if isinstance(result, Quantity)):
            if not if_used:
                self._wanted.add(result)
            for quantity in self._unrecorded(result):
                if math.isnan(quantity.value):
                    raise ArithmeticError(f"{quantity.symbol} is not a number")
                self.lines.append(Line(len(self.lines) + 1, quantity, topic, place, step))
                self._numbers[quantity] = len(self.lines)
        return self.lines[start:]

    def drop_unused(self) -> None:
        for line in reversed(self.lines):
            if line.quantity in self._wanted:
                self._wanted.update(line.quantity.operands())
        kept = (line for line in self.lines if line.quantity in self._wanted)
        self.lines = [replace(line, number=number) for number, line in enumerate(kept, 1)]
        self._numbers = {line.quantity: line.number for line in self.lines}

    def number(self, quantity: Quantity) -> int | None:
        """The number of the quantity's line, if it has a line."""
        return self._numbers.get(quantity)

    def _unrecorded(self, quantity: Quantity) -> Iterator[Quantity]:
        if quantity in self._numbers:
            return
        for operand in quantity.operands():
            if operand.conditions or operand.origin not in ("given", "tabulated"):
                yield from self._unrecorded(operand)
        yield quantity

    def copy(self) -> "Trace":
        other = Trace()
        other.lines, other._numbers, other._wanted = list(self.lines), dict(self._numbers), set(self._wanted)
        return other
