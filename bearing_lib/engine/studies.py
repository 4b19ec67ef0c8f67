"""Calculating a case again at other values of one key, and searching for where an outcome changes."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, TypeAlias

from bearing_lib.case import Case, checked
from bearing_lib.core.errors import InputError, RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.progress import Progress
from bearing_lib.engine.calculation import Assessment
from bearing_lib.engine.study_results import Point, StudyResult, calculate_point, point_of
from bearing_lib.reading.ambiguous_input import noting_assumed_standards
from bearing_lib.rules.studies import Setting, Variation, designation_faults, of_study, of_values
from bearing_lib.verdict.findings import Level

# It is told the points done, and of how many.
Studying: TypeAlias = Callable[[int, int], None]

# How closely a change is located: as a part of its value, and at least as a part of the range.
_OF_VALUE, _OF_RANGE = 1e-5, 1e-4
# Beside zero, only a part of the range can serve.
_AT_ZERO = 1e-7
# The most points of one study's search. A gap that is left then stays, and nothing is claimed of it.
_MOST_SEARCHED = 600


def run_studies(case: Case, assessment: Assessment, progress: Studying | None) -> list[StudyResult]:
    """The studies of a case that has been calculated and assessed as it is written."""
    own = point_of(Setting(""), assessment)
    variations = [of_study(case, one) for one in case.studies]
    progress = progress or (lambda *_: None)
    plain = case.without_studies()
    done, total, results = 0, sum(len(one.settings) for one in variations), []

    def point_at(path: KeyPath, setting: Setting, *, counts: bool = False) -> Point:
        nonlocal done
        # Not the total yet: the search between the last points may still be to come.
        progress(min(done, total - 1), total)
        done += counts
        return calculate_point(plain, path, setting)

    for variation in variations:
        points = [point_at(variation.path, setting, counts=True) for setting in variation.settings]
        samples = _samples(variation, points, partial(point_at, variation.path)) if variation.is_range else []
        results.append(StudyResult(variation, points, own, samples))
    progress(total, total)
    return results


def _samples(
    variation: Variation, points: Sequence[Point], point_at: Callable[[Setting], Point]
) -> list[Point]:
    found = {point.number: point for point in points}
    low, high, own = min(found), max(found), variation.own
    # With the case's own value among them, no sentence can contradict its verdict.
    if own and own.unit == variation.unit and isinstance(own.value, float) and low < own.value < high:
        found[own.value] = found.get(own.value) or point_at(replace(own, typed=variation.settings[0].typed))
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


if TYPE_CHECKING:
    import pandas as pd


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
