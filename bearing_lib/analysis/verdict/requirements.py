"""What is required against what is achieved, and the verdict."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from bearing_lib.analysis.verdict.findings import Finding, Level, finding
from bearing_lib.case.fields import Lifetime
from bearing_lib.formula.expression import Mask, Number, Quantity
from bearing_lib.formula.functions import above
from bearing_lib.messages import Message
from bearing_lib.standards.findings import Note


class Verdict(StrEnum):
    FAIL = "fail"
    OUTSIDE = "outside"
    PASS = "pass"
    UNCHECKED = "unchecked"


@dataclass(frozen=True)
class Check:
    """A value that must reach at least `required`."""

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

    @property
    def achieved(self) -> Number:
        return math.nan if self.actual is None else self.actual

    @property
    def margin(self) -> Number:
        return self.achieved / self.required

    @property
    def evaluated(self) -> Mask:
        return ~np.isnan(self.achieved)

    @property
    def passed(self) -> Mask:
        return self.evaluated & ~above(self.required, self.achieved)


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
