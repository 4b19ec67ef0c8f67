"""What a study has found at each of its points, and its form in `results.json`."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from bearing_lib.case import Case
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import KeyPath, Place, key_name
from bearing_lib.core.messages import Message
from bearing_lib.engine.calculation import Assessment, Calculation
from bearing_lib.formula.expression import scalar
from bearing_lib.machine.machine import Machine
from bearing_lib.model.results import Limit, finite_or_none
from bearing_lib.reading.ambiguous_input import noting_ambiguous
from bearing_lib.rules.studies import Setting, Variation
from bearing_lib.verdict.checks import Check, Verdict, least_margin
from bearing_lib.verdict.findings import Finding, Level

INVALID = "error"


class Named(NamedTuple):
    """A requirement or a result, and the place of the bearing that it is about, if it is about one."""

    key: str
    place: Place | None

    @property
    def support(self) -> str | None:
        return self.place.support if self.place else None

    def __str__(self) -> str:
        return f"{self.key} ({self.support})" if self.support else self.key


@dataclass(frozen=True)
class Point:
    setting: Setting
    verdict: str
    checks: Mapping[Named, Check] = field(default_factory=dict)
    values: Mapping[Named, float] = field(default_factory=dict)
    # The findings that are outside or accepted.
    findings: Sequence[Finding] = ()
    # Why the point is invalid, in the case's language.
    reason: str = ""

    @property
    def number(self) -> float:
        assert isinstance(self.setting.value, float)
        return self.setting.value

    @property
    def margin(self) -> float:
        return scalar(least_margin(list(self.checks.values())))

    @property
    def is_invalid(self) -> bool:
        return self.verdict == INVALID

    @property
    def is_outside(self) -> bool:
        """A point that fails may be outside the standards too."""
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


def calculate_point(case: Case, path: KeyPath, setting: Setting) -> Point:
    """Calculates one point as a case of its own, but without printed lines. `case` has no studies."""
    try:
        varied = noting_ambiguous(case.changed({key_name(path): setting.written}), path, setting.typed)
        calculation = Calculation(Machine(varied))
        for steps in calculation.machine.duty.chunks():
            calculation.add(steps)
        assessment = calculation.assess()
    except InputError as error:
        return Point(setting, INVALID, reason=error.reason(case.language))
    except ArithmeticError:
        return Point(setting, INVALID, reason=Message("input.study-no-number").text(case.language))
    return point_of(setting, assessment)


def point_of(setting: Setting, assessment: Assessment) -> Point:
    values = {
        Named(key, place): value
        for place, own in assessment.values.items()
        for key, value in own.converted(scalar).items()
    }
    values |= {Named(key, None): value for key, value in assessment.system.converted(scalar).items()}
    return Point(
        setting,
        assessment.verdicts.item(),
        {Named(check.requirement, check.place): check for check in assessment.checks},
        values,
        [found for found in assessment.findings if found.level is not Level.NOTE],
    )


# A margin that is further from 1 beside its crossing has jumped, and is 1 nowhere.
_NEAR_ONE = 1e-3


class Stretch(NamedTuple):
    """A part of a range. Something holds at both its ends, and at all that was calculated between them."""

    first: Point
    last: Point


@dataclass(frozen=True)
class StudyResult:
    variation: Variation
    # A point for each setting of the variation.
    points: Sequence[Point]
    # The case as it is written.
    own: Point
    # For a range, all calculated points in rising order, with those close to each side of a change.
    samples: Sequence[Point] = ()

    @property
    def requirements(self) -> list[Named]:
        return list(dict.fromkeys(name for point in (*self.points, *self.samples) for name in point.checks))

    def stretches(self, holds: Callable[[Point], bool]) -> list[Stretch]:
        runs = [list(run) for found, run in groupby(self.samples, holds) if found]
        return [Stretch(run[0], run[-1]) for run in runs]

    def is_unaffected(self, name: Named) -> bool:
        """Whether the requirement's margin is the same at every point, and in the case itself."""
        points = [point for point in self.samples or self.points if name in point.checks]
        measures = [point.measure(name) for point in (*points, self.own) if name in point.checks]
        is_same = all(math.isclose(measure, measures[0], rel_tol=1e-9) for measure in measures)
        return len(points) > 1 and is_same

    @property
    def has_no_effect(self) -> bool:
        return bool(self.requirements) and all(map(self.is_unaffected, self.requirements))

    @property
    def limits(self) -> list[float]:
        """The values at which the least margin is 1, each from the side on which it is met."""
        if not self.variation.is_range:
            return []
        found = [
            max(pair, key=lambda point: point.margin)
            for pair in pairwise(self.samples)
            if sorted(map(_side, pair)) == [-1, 1]
        ]
        for end, beside in (self.samples[:2], self.samples[::-1][:2]):
            if _is_one(end) and not _is_one(beside):
                found.append(end)
        return sorted({point.number for point in found if abs(point.margin - 1) < _NEAR_ONE})

    def to_dict(self) -> dict[str, Any]:
        passing = self.stretches(lambda point: point.verdict == Verdict.PASS)
        found: dict[str, Any] = {
            "vary": self.variation.key,
            "unit": self.variation.unit,
            "points": [_point_json(point) for point in self.points],
            "limits": self.limits,
        }
        if self.variation.is_range:
            found["passing"] = [[one.first.number, one.last.number] for one in passing]
        return found | ({"no_effect": True} if self.has_no_effect else {})


def _side(point: Point) -> int:
    return 0 if math.isnan(point.margin) else 1 if point.margin > 1 or _is_one(point) else -1


def _is_one(point: Point) -> bool:
    return math.isclose(point.margin, 1, rel_tol=1e-9)


def _point_json(point: Point) -> dict[str, Any]:
    checks = [
        {
            "requirement": check.requirement,
            "bearing": check.bearing,
            "margin": finite_or_none(scalar(check.margin)),
            "passed": bool(check.passed),
        }
        for check in point.checks.values()
    ]
    optional = {
        "checks": checks,
        "outside": point.codes(Level.OUTSIDE),
        "accepted": point.codes(Level.ACCEPTED),
        "text": point.reason,
    }
    head = {"value": point.setting.value, "verdict": point.verdict, "margin": finite_or_none(point.margin)}
    return head | {key: value for key, value in optional.items() if value}
