"""Calculating a study's points, and searching between them for where something changes."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, TypeAlias

from bearing_lib.analysis.studies.point import Point, rate_point
from bearing_lib.analysis.studies.results import StudyResult
from bearing_lib.analysis.verdict.findings import Level
from bearing_lib.case.doubts import noting_assumed_standards
from bearing_lib.case.load import checked
from bearing_lib.case.model import Case
from bearing_lib.case.rules.studies import designation_faults
from bearing_lib.case.variation import Setting, Variation, of_study, of_values
from bearing_lib.errors import InputError, RefusalError
from bearing_lib.key_paths import key_name
from bearing_lib.progress import Progress

if TYPE_CHECKING:
    import pandas as pd

# It is told the points done, and of how many.
Studying: TypeAlias = Callable[[int, int], None]

# How closely a change is located: as a part of its value, and at least as a part of the range.
_OF_VALUE, _OF_RANGE = 1e-5, 1e-4
# Of the range too, since zero has no parts.
_AT_ZERO = 1e-7
# For one study. Beyond that a gap stays as wide as it is, and nothing is claimed of it.
_MOST_SEARCHED = 600


def run_studies(case: Case, progress: Studying | None = None) -> list[StudyResult]:
    """Of a case that has been checked."""
    return _run(case, [of_study(case, one) for one in case.studies], progress or (lambda *_: None))


def study(case: Case, vary: str, values: Iterable[object]) -> "pd.DataFrame":
    """The case at each value of the key `vary`: a row with its verdict, margins and results.

    A value that cannot be read raises `InputError`. One that the case refuses gives the verdict `error`.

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
        variation = of_values(case, vary, [values] if isinstance(values, str) else list(values))
        for fault in designation_faults(case, variation):
            raise RefusalError(fault.message, *fault.path)
    except RefusalError as error:
        raise InputError.at(error.message, key=key_name(error.path)) from None
    [result] = _run(case, [variation], partial(Progress().points, case.id))
    rows = [
        {"value": point.setting.value, "verdict": point.verdict, "margin": point.margin}
        | {
            f"margin {name}": point.checks[name].margin if name in point.checks else math.nan
            for name in result.requirements
        }
        | {str(name): value for name, value in point.values.items()}
        for point in result.points
    ]
    frame = pd.DataFrame(rows)
    for level in (Level.OUTSIDE, Level.ACCEPTED):
        frame[level.value] = [" ".join(point.codes(level)) for point in result.points]
    frame["reason"] = [point.reason for point in result.points]
    frame.attrs = {"vary": variation.key, "unit": variation.unit}
    return frame


def _run(case: Case, variations: Sequence[Variation], progress: Studying) -> list[StudyResult]:
    plain = case.with_value(("studies",), [])
    done, total, results = 0, sum(len(one.settings) for one in variations), []

    def rate(key: str, setting: Setting, *, counts: bool = False) -> Point:
        nonlocal done
        # Not the total yet: the search between the last points may still be to come.
        progress(min(done, total - 1), total)
        done += counts
        return rate_point(plain, key, setting)

    for variation in variations:
        points = [rate(variation.key, setting, counts=True) for setting in variation.settings]
        samples = _samples(variation, points, partial(rate, variation.key)) if variation.is_range else []
        results.append(StudyResult(variation, points, samples))
    if variations:
        progress(total, total)
    return results


def _samples(variation: Variation, points: Sequence[Point], rate: Callable[[Setting], Point]) -> list[Point]:
    found = {point.number: point for point in points}
    low, high, own = min(found), max(found), variation.own
    # With the case's own value among them, no sentence can contradict its verdict.
    if own and own.unit == variation.unit and isinstance(own.value, float) and low < own.value < high:
        found[own.value] = found.get(own.value) or rate(own)
    gaps = list(pairwise(sorted(found)))
    while gaps and len(found) < len(points) + _MOST_SEARCHED:
        start, end = gaps.pop(0)
        if found[start].state != found[end].state and not _is_narrow(start, end, high - low):
            middle = roundest_between(start, end)
            found[middle] = rate(Setting(middle, variation.unit))
            gaps += [(start, middle), (middle, end)]
    return [found[value] for value in sorted(found)]


def _is_narrow(start: float, end: float, span: float) -> bool:
    size = max(abs(start), abs(end))
    allowed = _OF_VALUE * size if start and end else _AT_ZERO * span
    return end - start <= min(allowed, _OF_RANGE * span)


def roundest_between(start: float, end: float) -> float:
    """Of those with the fewest digits, the nearest to the middle. So a round threshold is hit exactly.

    >>> roundest_between(148, 157), roundest_between(150, 157), roundest_between(-0.3, 0.7)
    (150.0, 154.0, 0.0)
    """
    middle, digits = (start + end) / 2, -math.ceil(math.log10(end - start)) - 1
    while not start < round(middle, digits) < end:
        digits += 1
    return round(middle, digits) + 0.0
