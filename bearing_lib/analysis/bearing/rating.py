"""What the static and the dynamic load rating have in common."""

from collections.abc import Callable, Sequence

import numpy as np

from bearing_lib.analysis.bearing.data import BearingData
from bearing_lib.analysis.verdict.findings import finding
from bearing_lib.errors import InputError
from bearing_lib.formula.expression import Value, amended, marked, plain, scalar
from bearing_lib.messages import Message
from bearing_lib.standards.findings import Note
from bearing_lib.standards.tables import Curve

# A maker's rating may well be above the standard's, but hardly by this factor.
_MOST_APART = 1.5


class Rating:
    """`one` is a single bearing's, and `of_set` the one that the loads are held against."""

    def __init__(self, one: Value, unreduced: Value | None = None, beside: Sequence[Value] = ()) -> None:
        self.one = self.of_set = one
        # Before any reduction for large grooves.
        self.unreduced = marked(unreduced, "tab", Message("qualifier.unreduced")) if unreduced else one
        # Lines to print before these, such as the rating from geometry where the maker's is used.
        self.beside = beside
        # The geometry's, beside a given one.
        self.calculated: Value | None = None

    def lines(self) -> list[Value]:
        return [*self.beside, self.one, self.of_set]


def of_the_set(value: Value) -> Value:
    return amended(value, qualifier=Message("qualifier.of-set"))


def require_in_table(bearing: BearingData, table: Curve, gamma: Value, factor: str, key: str) -> None:
    if not table.covers(scalar(gamma)):
        limits = {"low": table.xs[0], "high": table.xs[-1]}
        raise bearing.error("gamma-outside-table", key, gamma=scalar(gamma), factor=factor, key=key, **limits)


def given_or_calculated(bearing: BearingData, key: str, calculate: Callable[[], Rating]) -> Rating | None:
    """A given rating wins over the geometry's, which is then printed beside it."""
    given = bearing.given.to_dict().get(key)
    if given is None:
        return calculate() if bearing.rows else None
    if not bearing.rows:
        return Rating(given)
    try:
        other = calculate()
    except InputError:
        bearing.note(finding(Note.GEOMETRY_OUTSIDE_TABLE, key=key))
        return Rating(given)
    if np.any(np.abs(np.log(plain(given) / plain(other.one))) > np.log(_MOST_APART)):
        bearing.note(finding(Note.RATING_DIFFERS, key=key, factor=_MOST_APART))
    calculated = marked(other.one, "calc", Message("qualifier.for-comparison"))
    rating = Rating(given, beside=[calculated, *other.beside])
    rating.calculated = calculated
    return rating
