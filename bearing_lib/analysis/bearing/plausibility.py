"""Ratings and factors that no bearing has, as a wrong unit or a swap makes them. The bands are policy."""

from collections.abc import Iterator

import numpy as np

from bearing_lib.analysis.bearing.data import BearingData
from bearing_lib.analysis.bearing.rating import Rating
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.formula.expression import Mask, Value, plain
from bearing_lib.formula.functions import above
from bearing_lib.standards.findings import Outside
from bearing_lib.standards.kinds import Family

_C0_OVER_C = {Family.RADIAL_BALL: (0.15, 6.0), Family.RADIAL_ROLLER: (0.6, 6.0)}
_OF_THRUST = (0.7, 25.0)
_PER_AREA = (0.2, 500.0)
_MOST_OVER_GEOMETRY = 3.0
# The standard's own Cu is C0/22 for balls and C0/8.2 for rollers.
_MOST_CU_OVER_C0 = 1 / 3
_LEAST_OF_STANDARD_Y = 0.7


def implausible_ratings(
    bearing: BearingData, C: Rating | None, C0: Rating | None, C0_for_life: Rating | None
) -> Iterator[Finding]:
    given = bearing.given
    if given.C is not None and given.C0 is not None:
        low, high = _C0_OVER_C.get(bearing.family, _OF_THRUST)
        low = low / 2 if bearing.editions.static.old_basis else low
        yield from _outside("ratio", "C0", plain(given.C0) / plain(given.C), low, high)
    for key, own, rating in (("C", given.C, C), ("C0", given.C0, C0)):
        if own is not None and given.d is not None and given.D is not None:
            area = plain(given.D) ** 2 - plain(given.d) ** 2
            yield from _outside("area", key, plain(own) / area, *_PER_AREA, unit="N/mm²")
        if rating and rating.calculated is not None:
            yield from _outside(
                "geometry", key, plain(rating.one) / plain(rating.calculated), 0, _MOST_OVER_GEOMETRY
            )
    if given.Cu is not None and C0_for_life:
        yield from _outside("limit", "C0", plain(given.Cu) / plain(C0_for_life.one), 0, _MOST_CU_OVER_C0)
    elif given.Cu is not None and C:
        yield from _outside("limit", "C", plain(given.Cu) / plain(C.one), 0, 1.0)


def _outside(test: str, key: str, value: Value, low: float, high: float, unit: str = "") -> list[Finding]:
    found = finding(Outside.RATINGS_IMPLAUSIBLE, variant=test, key=key, low=low, high=high)
    too_low = found.comparing(value, low, unit, below=True).where(above(low, value))
    return too_low + found.comparing(value, high, unit).where(above(value, high))


def factor_slips(bearing: BearingData, least_Y: Value | None) -> Iterator[tuple[str, Mask]]:
    """Of a radial bearing with a contact angle. `least_Y` is the standard's above e, at that angle."""
    given, spec = bearing.given, bearing.spec
    if bearing.kind.thrust or bearing.at_0:
        return
    Y = given.Y2 if bearing.two_rows else given.Y
    if not bearing.two_rows and Y is None and spec.rows is None and spec.Y1 and spec.Y2:
        yield "rows", np.True_
    if Y is not None and given.Y0 is not None and not bearing.pair:
        yield "swapped", above(given.Y0, Y)
    if Y is not None and least_Y is not None and spec.contact_angle is not None:
        yield "angle", above(_LEAST_OF_STANDARD_Y * plain(least_Y), Y)
