"""The case at one value of a study."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bearing_lib.analysis.calculation import Assessment, Calculation
from bearing_lib.analysis.loading.duty import Duty
from bearing_lib.analysis.verdict.findings import Finding, Level
from bearing_lib.analysis.verdict.requirements import Check, Limit
from bearing_lib.case.doubts import with_doubts
from bearing_lib.case.model import Case
from bearing_lib.case.variation import Setting
from bearing_lib.errors import InputError
from bearing_lib.formula.expression import scalar
from bearing_lib.key_paths import KeyPath, key_name
from bearing_lib.messages import Message

INVALID = "error"


class Named(NamedTuple):
    """A requirement or a value, and on a shaft its support. A lone bearing's name may be what varies."""

    key: str
    support: str | None

    def __str__(self) -> str:
        return f"{self.key} ({self.support})" if self.support else self.key


@dataclass(frozen=True)
class Point:
    setting: Setting
    verdict: str
    checks: Mapping[Named, Check] = field(default_factory=dict)
    values: Mapping[Named, float] = field(default_factory=dict)
    # Those that are outside or accepted.
    findings: Sequence[Finding] = ()
    # Why it is invalid, in the case's language.
    reason: str = ""

    @property
    def number(self) -> float:
        assert isinstance(self.setting.value, float)
        return self.setting.value

    @property
    def margin(self) -> float:
        """The least. It is NaN where a requirement without one may be the worst."""
        missed = [check for check in self.checks.values() if not check.passed]
        margins = [scalar(check.margin) for check in missed or self.checks.values()]
        return min((margin for margin in margins if not math.isnan(margin)), default=math.nan)

    @property
    def is_invalid(self) -> bool:
        return self.verdict == INVALID

    @property
    def is_outside(self) -> bool:
        """Whatever its verdict: one that fails may be outside too."""
        return bool(self.codes(Level.OUTSIDE))

    def codes(self, level: Level) -> list[str]:
        return list(dict.fromkeys(found.code.value for found in self.findings if found.level is level))

    def meets(self, name: Named) -> bool:
        return name in self.checks and bool(self.checks[name].passed)

    def measure(self, name: Named) -> float:
        """A requirement's margin or, if it has none, its excess over the required value. NaN if unknown."""
        if (check := self.checks.get(name)) is None:
            return math.nan
        return scalar(check.achieved - check.required if check.limit is Limit.NO_RATIO else check.margin)

    @property
    def state(self) -> tuple[object, ...]:
        """Where this differs between two points, something begins or ends."""
        outcomes = [(name, bool(check.passed), bool(check.evaluated)) for name, check in self.checks.items()]
        return self.verdict, self.codes(Level.OUTSIDE), self.codes(Level.ACCEPTED), outcomes


def rate_point(case: Case, path: KeyPath, setting: Setting) -> Point:
    """By the way of the case itself, but without printed lines. `case` has no studies."""
    try:
        varied = with_doubts(case.changed({key_name(path): setting.written}), path, setting.typed)
        calculation, duty = Calculation(varied), Duty(varied)
        for steps in duty.chunks():
            calculation.add(steps)
        assessment = calculation.assess(duty.findings)
    except InputError as error:
        return Point(setting, INVALID, reason=error.reason(case.language))
    except ArithmeticError:
        return Point(setting, INVALID, reason=Message("input.study-no-number").text(case.language))
    return point_of(setting, calculation, assessment)


def point_of(setting: Setting, calculation: Calculation, assessment: Assessment) -> Point:
    def named(name: str, bearing: str | None) -> Named:
        return Named(name, bearing if calculation.case.shaft else None)

    holders = [
        (part.bearing.name, own) for part, own in zip(calculation.parts, assessment.values, strict=True)
    ]
    values = {named(name, of): value for of, own in holders for name, value in own.converted(scalar).items()}
    values |= {Named(name, None): value for name, value in assessment.system.values.converted(scalar).items()}
    return Point(
        setting,
        assessment.verdicts.item(),
        {named(check.requirement, check.bearing): check for check in assessment.checks},
        values,
        [found for found in assessment.findings if found.level is not Level.NOTE],
    )
