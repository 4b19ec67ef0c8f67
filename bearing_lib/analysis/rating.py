"""What the static and the dynamic load rating have in common."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from bearing_lib.analysis.findings import finding
from bearing_lib.analysis.subject import Subject
from bearing_lib.errors import InputError
from bearing_lib.formula.expression import Value, amended, marked, plain
from bearing_lib.messages import Message
from bearing_lib.standards.tables import Curve

# A maker's rating may well be above the standard's, but hardly by this factor.
_MOST_APART = 1.5


@dataclass
class Rating:
    one: Value
    # Of one bearing, before any reduction for large grooves.
    unreduced: Value
    of_set: Value = None
    # Lines to print beside these, such as the rating from geometry where the maker's is used.
    beside: list[Value] = field(default_factory=list)

    def lines(self) -> list[Value]:
        return [*self.beside, self.one, self.of_set]


def of_the_set(value: Value) -> Value:
    return amended(value, qualifier=Message("qualifier.of-set"))


def require_in_table(subject: Subject, table: Curve, gamma: Value, factor: str, key: str) -> None:
    if not table.covers(gamma.value):
        raise subject.error(
            "gamma-outside-table",
            key,
            gamma=gamma.value,
            factor=factor,
            low=table.xs[0],
            high=table.xs[-1],
            key=key,
        )


def given_or_calculated(subject: Subject, key: str, calculate: Callable[[], Rating]) -> Rating | None:
    """A given rating wins over the geometry's, which is then printed beside it."""
    given = subject.inputs.get(key)
    if given is None:
        return calculate() if subject.elements else None
    beside: list[Value] = []
    try:
        if subject.elements:
            other = calculate()
            if np.any(np.abs(np.log(plain(given) / other.one.value)) > np.log(_MOST_APART)):
                subject.note(finding("rating-differs", key=key, factor=_MOST_APART))
            beside = [marked(other.one, "calc", Message("qualifier.for-comparison")), *other.beside]
    except InputError:
        subject.note(finding("geometry-outside-table", key=key))
    return Rating(given, given, beside=beside)
