"""What a study has found, and its form in `results.json`."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from bearing_lib.analysis.studies.point import Named, Point
from bearing_lib.analysis.values import limited
from bearing_lib.analysis.verdict.findings import Level
from bearing_lib.analysis.verdict.requirements import Verdict
from bearing_lib.case.variation import Variation
from bearing_lib.formula.expression import scalar

# A margin that is further from 1 beside its crossing has jumped, and is 1 nowhere.
_NEAR_ONE = 1e-3


class Stretch(NamedTuple):
    """Of a range. Something holds at both its ends, and at all that was calculated between them."""

    first: Point
    last: Point


@dataclass(frozen=True)
class StudyResult:
    variation: Variation
    # One for each of its settings.
    points: Sequence[Point]
    # The case as it is written.
    own: Point
    # Of a range: all that were calculated, in rising order, with those close to each side of a change.
    samples: Sequence[Point] = ()

    @property
    def requirements(self) -> list[Named]:
        return list(dict.fromkeys(name for point in (*self.points, *self.samples) for name in point.checks))

    def stretches(self, holds: Callable[[Point], bool]) -> list[Stretch]:
        runs = [list(run) for found, run in groupby(self.samples, holds) if found]
        return [Stretch(run[0], run[-1]) for run in runs]

    def is_unaffected(self, name: Named) -> bool:
        """Whether its margin is the same at every point, and in the case itself."""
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
            "margin": limited(scalar(check.margin)),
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
    head = {"value": point.setting.value, "verdict": point.verdict, "margin": limited(point.margin)}
    return head | {key: value for key, value in optional.items() if value}
