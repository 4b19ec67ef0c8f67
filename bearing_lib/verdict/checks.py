"""What is required against what is achieved: the margins, the least margin and the verdict."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from bearing_lib.core.declarations import Lifetime
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Mask, Number, Quantity
from bearing_lib.formula.functions import above
from bearing_lib.model.case import CaseData
from bearing_lib.model.results import Limit, Requirements, Values, finite_or_none, output_of
from bearing_lib.standards.kinds import Kind
from bearing_lib.verdict.findings import Finding, Level, Note, finding


class Verdict(StrEnum):
    FAIL = "fail"
    OUTSIDE = "outside"
    PASS = "pass"
    UNCHECKED = "unchecked"


@dataclass(frozen=True)
class Check:
    """A result, compared with the value that is `required` of it."""

    # The key under `requirements`, which is also the key of its name among the `term` messages.
    requirement: str
    symbol: str
    required: float
    # Where the result cannot be calculated this is None, or NaN for a catalogue's row.
    actual: Number | None
    unit: str = ""
    # What the dossier adds to the name, such as the reliability.
    details: tuple[Message | Quantity, ...] = ()
    # The bearing that is checked, or None if the requirement is on all the bearings together.
    place: Place | None = None
    limit: Limit = Limit.LOWER

    @classmethod
    def from_json(cls, entry: Mapping[str, Any]) -> Self:
        """A check as `results.json` holds it, perhaps from an earlier release. It has no symbol."""
        # An unlimited value is stored as null, and a value that could not be had is left out.
        actual = math.inf if entry.get("actual", math.nan) is None else entry.get("actual")
        place = None if entry["bearing"] is None else Place(support=entry["bearing"], name=entry["bearing"])
        limit = Limit(entry.get("limit", Limit.LOWER))
        return cls(entry["requirement"], "", entry["required"], actual, entry["unit"], (), place, limit)

    def to_json(self) -> dict[str, Any]:
        actual = {} if self.actual is None else {"actual": finite_or_none(self.actual)}
        head = {"requirement": self.requirement, "bearing": self.bearing, "required": self.required}
        limit = {} if self.limit is Limit.LOWER else {"limit": self.limit.value}
        return head | limit | actual | {"unit": self.unit, "passed": bool(self.passed)}

    @property
    def bearing(self) -> str | None:
        return self.place.name if self.place else None

    @property
    def achieved(self) -> Number:
        return math.nan if self.actual is None else self.actual

    @property
    def margin(self) -> Number:
        """A ratio that is above 1 where there is some to spare. It is NaN for a limit that gives no ratio."""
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
        if self.limit is Limit.UPPER:
            return self.evaluated & ~above(self.achieved, self.required)
        return self.evaluated & ~above(self.required, self.achieved)

    def if_missed(self, found: Finding) -> list[Finding]:
        """The finding with this check's values, where the result is known and below its lower limit."""
        compared = found.comparing(self.achieved, self.required, self.unit, below=True)
        return compared.where(self.evaluated & ~self.passed)


def checks_on(
    case: CaseData, values: Values[Number], place: Place | None, kind: Kind | None
) -> Iterator[Check]:
    """A check for each requirement on these results: those of a bearing of that kind, or the system's."""
    for key, requires in case.requirements.made():
        written = getattr(case.requirements, key)
        wanted = case.requirements.for_type(key, kind) if kind else written
        if wanted is None or requires.result not in values.declarations():
            continue
        details: list[Message | Quantity] = [Message(f"term.{written}")] if isinstance(written, str) else []
        if requires.life == "modified":
            details.append(case.quantity("reliability"))
            if case.life_factor:
                details.append(Message("qualifier.with-a23", value=float(case.life_factor)))
        yield replace(check_of(key, wanted, values), details=tuple(details), place=place)


def check_of(key: str, wanted: float | Lifetime, values: Values[Number]) -> Check:
    """Compare the result that the requirement `key` is about with the value that is `wanted`."""
    requires = Requirements.declared(key)
    result = requires.result
    if isinstance(wanted, Lifetime):
        if wanted.unit == "Mrev" and requires.revolutions:
            result = requires.revolutions
        wanted = wanted.value
    output, actual = output_of(result), getattr(values, result)
    return Check(key, output.symbol, float(wanted), actual, output.unit, limit=requires.limit)


def least_margin(checks: Sequence[Check]) -> Number:
    """The least margin of the checks that are not met or, if all are met, of them all.

    It is NaN where none of those checks has a margin. For a catalogue it has a value for each row.
    """
    all_met: Mask = np.True_
    for check in checks:
        all_met = all_met & check.passed
    least: Number = math.nan
    for check in checks:
        least = np.fmin(least, np.where(all_met | ~check.passed, check.margin, math.nan))
    return least


def governing(checks: Sequence[Check]) -> Check | None:
    """The check with the least margin. Where that is NaN, a check that is missed, or else not evaluated."""
    least, unmet = least_margin(checks), [check for check in checks if not check.passed]
    at_least = (check for check in unmet or checks if check.margin == least)
    return next(at_least, None) or min(unmet, key=lambda check: not check.evaluated, default=None)


def unevaluated(checks: Sequence[Check], unchosen: Sequence[Place]) -> Iterator[Finding]:
    """A finding for each check without a result. `unchosen` has the bearings that are only being sized."""
    for check in checks:
        if not check.evaluated.all():
            variant = "yet" if unchosen and check.place in (*unchosen, None) else ""
            name = Requirements.name_of(check.requirement)
            found = finding(Note.REQUIREMENT_NOT_EVALUATED, variant=variant, requirement=name)
            yield replace(found, place=check.place, applies=~check.evaluated)


def verdicts(checks: Sequence[Check], findings: Sequence[Finding]) -> NDArray[np.str_]:
    """The `Verdict` of a case, or of each row of a catalogue. No other function decides a verdict."""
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
