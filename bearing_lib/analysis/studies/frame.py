"""A study from Python, as a DataFrame."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from bearing_lib.analysis.studies.point import rate_point
from bearing_lib.analysis.verdict.findings import Level
from bearing_lib.case.doubts import noting_assumed_standards
from bearing_lib.case.load import checked
from bearing_lib.case.model import Case
from bearing_lib.case.rules.studies import designation_faults
from bearing_lib.case.variation import of_values
from bearing_lib.errors import InputError, RefusalError
from bearing_lib.key_paths import key_name
from bearing_lib.progress import Progress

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
        points.append(rate_point(plain, variation.path, setting))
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
