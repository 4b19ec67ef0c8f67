"""Studies: a case calculated again at other values of one key, and the values at which an outcome changes."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from bearing_lib.case import Case, checked
from bearing_lib.core.errors import InputError, RefusalError
from bearing_lib.core.key_paths import KeyPath, Place, key_name
from bearing_lib.core.messages import Message
from bearing_lib.core.progress import Progress
from bearing_lib.engine.calculation import Assessment, Calculation
from bearing_lib.formula.expression import scalar
from bearing_lib.machine.machine import Machine
from bearing_lib.model.results import Limit, finite_or_none
from bearing_lib.reading.ambiguous_input import noting_ambiguous, noting_assumed_standards
from bearing_lib.rules.studies import (
    Setting,
    Variation,
    designation_faults,
    variation_of_study,
    variation_of_values,
)
from bearing_lib.verdict.checks import Check, Verdict, least_margin
from bearing_lib.verdict.findings import Finding, Level

if TYPE_CHECKING:
    import pandas as pd


INVALID = "error"
# If a margin beside its crossing of 1 is further from 1 than this, it has jumped and is 1 nowhere.
_NEAR_ONE = 1e-3

# How closely a change is located: as a part of its value, and at least as a part of the range.
_OF_VALUE, _OF_RANGE = 1e-5, 1e-4
# Beside zero, only a part of the range can serve.
_AT_ZERO = 1e-7
# The most points that one study's search adds. Nothing is claimed about a gap that is then left.
_MOST_SEARCHED = 600

# A function that is told how many points of the studies are done, and their total.
Studying: TypeAlias = Callable[[int, int], None]


class Named(NamedTuple):
    """The key of a requirement or a result, and the place of its bearing unless it is about the system."""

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
        """A requirement's margin or, without one, its excess over the required value, or NaN if unknown."""
        if (check := self.checks.get(name)) is None:
            return math.nan
        return scalar(check.achieved - check.required if check.limit is Limit.NO_RATIO else check.margin)

    @property
    def state(self) -> tuple[object, ...]:
        """All that a study reports on. The search narrows each gap whose two ends differ in this."""
        outcomes = [(name, bool(check.passed), bool(check.evaluated)) for name, check in self.checks.items()]
        return self.verdict, self.codes(Level.OUTSIDE), self.codes(Level.ACCEPTED), outcomes


def calculate_point(case: Case, path: KeyPath, setting: Setting) -> Point:
    """Calculate one point as a separate case, without printed lines. `case` has no studies."""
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
        for place, of_bearing in assessment.values.items()
        for key, value in of_bearing.converted(scalar).items()
    }
    values |= {Named(key, None): value for key, value in assessment.system.converted(scalar).items()}
    return Point(
        setting,
        assessment.verdicts.item(),
        {Named(check.requirement, check.place): check for check in assessment.checks},
        values,
        [found for found in assessment.findings if found.level is not Level.NOTE],
    )


class Stretch(NamedTuple):
    """A part of a range, in which some condition holds at both ends and at every point between them."""

    first: Point
    last: Point


@dataclass(frozen=True)
class StudyResult:
    variation: Variation
    # A point for each setting of the variation.
    points: Sequence[Point]
    # The point of the case itself, with nothing varied.
    as_written: Point
    # All the points of a range in rising order, with those that the search added around each change.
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
        measures = [point.measure(name) for point in (*points, self.as_written) if name in point.checks]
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
            found["passing"] = [[stretch.first.number, stretch.last.number] for stretch in passing]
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


def run_studies(case: Case, assessment: Assessment, progress: Studying | None) -> list[StudyResult]:
    """The studies of a case that has been calculated and assessed as it is written."""
    as_written = point_of(Setting(""), assessment)
    variations = [variation_of_study(case, item) for item in case.studies]
    progress = progress or (lambda *_: None)
    plain = case.without_studies()
    done, total, results = 0, sum(len(item.settings) for item in variations), []

    def point_at(path: KeyPath, setting: Setting, *, counts: bool = False) -> Point:
        nonlocal done
        # The total is not reported yet, since the search between the last points may still be to come.
        progress(min(done, total - 1), total)
        done += counts
        return calculate_point(plain, path, setting)

    for variation in variations:
        points = [point_at(variation.path, setting, counts=True) for setting in variation.settings]
        samples = _samples(variation, points, partial(point_at, variation.path)) if variation.is_range else []
        results.append(StudyResult(variation, points, as_written, samples))
    progress(total, total)
    return results


def _samples(
    variation: Variation, points: Sequence[Point], point_at: Callable[[Setting], Point]
) -> list[Point]:
    found = {point.number: point for point in points}
    low, high, given = min(found), max(found), variation.in_case
    # With the case's value among the samples, no sentence about the study can contradict the case's verdict.
    if given and given.unit == variation.unit and isinstance(given.value, float) and low < given.value < high:
        setting = replace(given, typed=variation.settings[0].typed)
        found[given.value] = found.get(given.value) or point_at(setting)
    gaps = list(pairwise(sorted(found)))
    while gaps and len(found) < len(points) + _MOST_SEARCHED:
        start, end = gaps.pop(0)
        if found[start].state != found[end].state and not _is_narrow(start, end, high - low):
            middle = roundest_between(start, end)
            found[middle] = point_at(replace(variation.settings[0], value=middle))
            gaps += [(start, middle), (middle, end)]
    return [found[value] for value in sorted(found)]


def _is_narrow(start: float, end: float, span: float) -> bool:
    size = max(abs(start), abs(end))
    allowed = _OF_VALUE * size if start and end else _AT_ZERO * span
    return end - start <= min(allowed, _OF_RANGE * span)


def roundest_between(start: float, end: float) -> float:
    """The number with the fewest digits that is nearest to the middle, so a round threshold is hit exactly.

    >>> roundest_between(148, 157), roundest_between(150, 157), roundest_between(-0.3, 0.7)
    (150.0, 154.0, 0.0)
    """
    middle, digits = (start + end) / 2, -math.ceil(math.log10(end - start)) - 1
    while not start < round(middle, digits) < end:
        digits += 1
    return round(middle, digits) + 0.0


def study(case: Case, vary: str, values: Iterable[object]) -> "pd.DataFrame":
    """Calculate the case at each value of the key `vary`, as a row with its verdict, margins and results.

    A value that cannot be read raises `InputError`. A value that the case refuses gives the verdict `error`.

    >>> bearing = {"type": "deep_groove_ball", "C": "14.8 kN"}
    >>> case = Case(bearing=bearing, loads=[{"Fr": "2 kN", "n": 1500}], requirements={"life": "4000 h"})
    >>> study(case, "loads[1].Fr", ["2 kN", "4 kN"])[["value", "verdict", "margin"]].round(2)
        value verdict  margin
    0  2000.0    pass    1.13
    1  4000.0    fail    0.14
    """
    import pandas as pd

    case = checked(case.to_dict(), noting_assumed_standards(case))
    try:
        variation = variation_of_values(case, vary, [values] if isinstance(values, str) else list(values))
        for fault in designation_faults(case, variation):
            raise RefusalError(fault.message, *fault.path)
    except RefusalError as error:
        raise InputError.at(error.message, key=key_name(error.path)) from None
    plain, progress, points = case.without_studies(), Progress(), []
    for setting in variation.settings:
        points.append(calculate_point(plain, variation.path, setting))
        progress.points(case.id, len(points), len(variation.settings))
    rows = [
        {"value": point.setting.value, "verdict": point.verdict, "margin": point.margin}
        | {f"margin {name}": check.margin for name, check in point.checks.items()}
        | {str(name): value for name, value in point.values.items()}
        for point in points
    ]
    frame = pd.DataFrame(rows)
    for level in (Level.OUTSIDE, Level.ACCEPTED):
        frame[level.value] = [" ".join(point.codes(level)) for point in points]
    frame["reason"] = [point.reason for point in points]
    frame.attrs = {"vary": variation.key, "unit": variation.unit}
    return frame
