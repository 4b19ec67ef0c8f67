"""Bearing data that are implausible, that no load could make count, or that a catalogue holds unread."""

from collections.abc import Iterator

import numpy as np

from bearing_lib.bearing.data import BearingData
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.declarations import Role
from bearing_lib.formula.expression import Mask, Number, Value, plain
from bearing_lib.formula.functions import above
from bearing_lib.model.bearing import MAKER_FACTORS, Bearing
from bearing_lib.model.origin import UnreadColumn
from bearing_lib.model.results import BearingValues
from bearing_lib.screening.screen import BearingScreen
from bearing_lib.standards.kinds import Family
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Finding, Note, Outside, finding, unused

_C0_OVER_C = {Family.RADIAL_BALL: (0.15, 6.0), Family.RADIAL_ROLLER: (0.6, 6.0)}
_OF_THRUST = (0.7, 25.0)
_PER_AREA = (0.2, 500.0)
_MOST_OVER_GEOMETRY = 3.0
# By the standard, Cu is C0/22 for balls and C0/8.2 for rollers.
_MOST_CU_OVER_C0 = 1 / 3
_LEAST_OF_STANDARD_Y = 0.7
_DYNAMIC, _STATIC = ("e", "X", "Y", "Y1", "Y2"), ("X0", "Y0")


def implausible_ratings(bearing: RatedBearing) -> Iterator[Finding]:
    given, C, C0, C0_for_life = bearing.given, bearing.C, bearing.C0, bearing.C0_for_life
    if given.C is not None and given.C0 is not None:
        low, high = _C0_OVER_C.get(bearing.family, _OF_THRUST)
        low = low / 2 if bearing.editions.static.old_basis else low
        yield from _outside("ratio", "C0", plain(given.C0) / plain(given.C), low, high)
    for key, stated, rating in (("C", given.C, C), ("C0", given.C0, C0)):
        if stated is not None and given.d is not None and given.D is not None:
            area = plain(given.D) ** 2 - plain(given.d) ** 2
            yield from _outside("area", key, plain(stated) / area, *_PER_AREA, unit="N/mm²")
        if rating and rating.calculated is not None:
            ratio = plain(rating.one) / plain(rating.calculated)
            yield from _outside("geometry", key, ratio, 0, _MOST_OVER_GEOMETRY)
    if given.Cu is not None and C0_for_life:
        yield from _outside("limit", "C0", plain(given.Cu) / plain(C0_for_life.one), 0, _MOST_CU_OVER_C0)
    elif given.Cu is not None and C:
        yield from _outside("limit", "C", plain(given.Cu) / plain(C.one), 0, 1.0)


def _outside(test: str, key: str, value: Value, low: float, high: float, unit: str = "") -> list[Finding]:
    found = finding(Outside.RATINGS_IMPLAUSIBLE, variant=test, key=key, low=low, high=high)
    too_low = found.comparing(value, low, unit, below=True).where(above(low, value))
    return too_low + found.comparing(value, high, unit).where(above(value, high))


def contradictory_factors(bearing: BearingData, least_Y: Value | None) -> Iterator[tuple[str, Mask]]:
    """How the maker's factors of a radial bearing contradict each other, or the standard's `least_Y`."""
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


def unused_data(bearing: RatedBearing) -> Iterator[Finding]:
    # A catalogue lists the factors for every way of mounting, so unused factors are no surprise.
    in_case = bearing.given.to_dict().keys() - bearing.from_catalogue
    of_other_rows = ["e", "X", "Y", *_STATIC] if bearing.pair else ["Y"] if bearing.two_rows else ["Y1", "Y2"]
    if keys := [key for key in of_other_rows if key in in_case]:
        yield finding(Note.INPUT_UNUSED, variant="pair" if bearing.pair else "rows", keys=keys)
    table = bearing.dynamic_factors.by_load if bearing.has_P else None
    if "f0" in in_case and (bearing.rows or (table and table.geometric)):
        yield finding(Note.INPUT_UNUSED, variant="f0")
    elif "f0" in in_case and table is None:
        yield from unused("f0")
    if "crown_radius" in in_case and bearing.spec.Cu != "advanced" and bearing.inside is None:
        yield finding(Note.INPUT_UNUSED, variant="crown")
    if bearing.kind.aligns_itself and bearing.spec.misalignment:
        yield finding(Note.INPUT_UNUSED, variant="aligning")
    idle = [*_unused_factors(bearing), *_unused_sizes(bearing, bool(table and table.geometric))]
    angle_counts = bearing.has_P or bearing.rows or bearing.kind.thrust or bearing.given.Y0 is None
    reported = (*of_other_rows, bearing.angle_key if angle_counts else None)
    yield from unused(*(key for key in idle if key in in_case and key not in reported))


def _unused_factors(bearing: RatedBearing) -> Iterator[str]:
    has_no_factors = not bearing.has_P or bearing.at_90 or (bearing.kind.thrust and bearing.alpha is None)
    if has_no_factors or bearing.is_plain_roller:
        yield from _DYNAMIC
    if has_no_factors:
        yield "rotation_factor"
    if not bearing.has_P:
        yield "temperature_factor"
    if bearing.static_factors is None:
        yield from _STATIC


def _unused_sizes(bearing: RatedBearing, in_table_3: bool) -> Iterator[str]:
    """An internal geometry that is not complete gives no rating."""
    if not bearing.rows and not in_table_3:
        yield from ["Lwe"] if bearing.rolling_set else Bearing.keys_of(Role.ROLLING_ELEMENTS)
    if bearing.kind.magneto:
        yield "re"


class UnreadColumns(BearingScreen):
    def add(self, results: StepResults) -> None:
        """A speed matters only to the steps above it, and a factor to those with an axial load."""
        for column in self._lacking():
            if column.key == "limiting_speed":
                results.flag(_finding(column), above(results.n, np.nan_to_num(column.cell, nan=np.inf)))
            elif column.key in (*MAKER_FACTORS, "f0"):
                cross = results.Fr if self.bearing.kind.thrust else results.Fa
                results.flag(_finding(column), above(cross, 0) & ~np.isnan(column.cell))

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        bearing = self.bearing
        by_factors = any(key in MAKER_FACTORS for key in bearing.given.to_dict())
        matters = {
            "C": bearing.C is None,
            "C0": bearing.C0 is None,
            "Cu": self.case.asks_for_modified_life and not self.case.life_factor and bearing.spec.Cu is None,
            "contact_angle": not (bearing.kind.radial_contact or by_factors),
        }
        for column in self._lacking():
            if matters.get(column.key):
                yield from _finding(column).where(~np.isnan(column.cell))
        kind = bearing.kind
        misfits = {
            "thrust": not kind.thrust,
            "axial": not kind.thrust,
            "ball": not kind.ball,
            "roller": kind.ball,
            "set": True,
        }
        for column in bearing.unread_columns:
            if misfits.get(column.key):
                variant = "axial" if column.key == "axial" else "design"
                yield from _finding(column, variant).where(~np.isnan(column.cell))

    def _lacking(self) -> list[UnreadColumn]:
        lacking = {key for key, value in self.bearing.spec if value is None}
        return [column for column in self.bearing.unread_columns if column.key in lacking]


def _finding(column: UnreadColumn, variant: str = "catalogue") -> Finding:
    return finding(Outside.COLUMN_UNUSED, variant=variant, column=column.header, key=column.key)
