"""What is required against what is achieved, and the verdict."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Mask, Number, Quantity
from bearing_lib.formula.functions import above
from bearing_lib.model.fields import Lifetime
from bearing_lib.verdict.findings import Finding, Level, Note, finding


class Verdict(StrEnum):
    FAIL = "fail"
    OUTSIDE = "outside"
    PASS = "pass"
    UNCHECKED = "unchecked"


class Limit(StrEnum):
    """What kind of limit a required value is."""

    LOWER = "lower"
    UPPER = "upper"
    # A lower one that may be zero or negative, and so gives no margin.
    NO_RATIO = "no-ratio"


@dataclass(frozen=True)
class Check:
    """A value against the one that is `required` of it."""

    # Its key under `requirements`, which is also its name's key in the catalogue's `term` entries.
    requirement: str
    symbol: str
    required: float
    # None, or NaN for a catalogue's row, where the value cannot be had.
    actual: Number | None
    unit: str = ""
    # What the dossier adds to the name, such as the reliability.
    details: tuple[Message | Quantity, ...] = ()
    bearing: str | None = None
    limit: Limit = Limit.LOWER

    @property
    def achieved(self) -> Number:
        return math.nan if self.actual is None else self.actual

    @property
    def margin(self) -> Number:
        """Above 1 where there is some to spare, and NaN where there is no ratio."""
        if self.limit is Limit.UPPER:
            with np.errstate(divide="ignore"):
                ratio: Number = np.divide(self.required, self.achieved)
            return ratio
        return math.nan if self.limit is Limit.NO_RATIO else self.achieved / self.required

    @property
    def evaluated(self) -> Mask:
        return ~np.isnan(self.achieved)

    @property
    def passed(self) -> Mask:
        if self.limit is Limit.NO_RATIO:
            return np.asarray(self.required <= np.round(self.achieved, 12))
        lesser, greater = (
            (self.achieved, self.required) if self.limit is Limit.UPPER else (self.required, self.achieved)
        )
        return self.evaluated & ~above(lesser, greater)


def life_check(
    requirement: str, symbol: str, required: Lifetime, revolutions: Number | None, hours: Number | None
) -> Check:
    """In the unit in which the life is required. `{h}` in the symbol stands for the mark of hours."""
    mark, actual = ("h", hours) if required.unit == "h" else ("", revolutions)
    return Check(requirement, symbol.format(h=mark), required.value, actual, required.unit)


def unevaluated(checks: Sequence[Check], unchosen: Sequence[str]) -> Iterator[Finding]:
    """`unchosen` names the bearings that are only being sized."""
    for check in checks:
        if not check.evaluated.all():
            variant = "yet" if unchosen and check.bearing in (*unchosen, None) else ""
            name = Message(f"term.{check.requirement}")
            found = finding(Note.REQUIREMENT_NOT_EVALUATED, variant=variant, requirement=name)
            yield replace(found, bearing=check.bearing, applies=~check.evaluated)


def verdicts(checks: Sequence[Check], findings: Sequence[Finding]) -> NDArray[np.str_]:
    """The one place that gives a `Verdict`: one for a case, or one for each row of a catalogue."""
    missed: Mask = np.False_
    outside: Mask = np.False_
    for check in checks:
        missed = missed | (check.evaluated & ~check.passed)
        outside = outside | ~check.evaluated
    for found in findings:
        if found.level is Level.OUTSIDE:
            outside = outside | found.applies
    otherwise = Verdict.PASS if checks else Verdict.UNCHECKED
    return np.where(missed, Verdict.FAIL, np.where(outside, Verdict.OUTSIDE, otherwise))
