"""One row of a bearing's rolling elements."""

from dataclasses import dataclass

from bearing_lib.formula.expression import Value, marked
from bearing_lib.messages import Message


@dataclass(frozen=True)
class Elements:
    """`number` is set where a thrust bearing has several."""

    Z: Value
    Dw: Value
    Lwe: Value
    Dpw: Value
    gamma: Value
    number: int | None

    def mark(self, value: Value) -> Value:
        return of_row(value, self.number)


def of_row(value: Value, number: int | None) -> Value:
    return marked(value, str(number), Message("qualifier.of-row", row=number)) if number else value
