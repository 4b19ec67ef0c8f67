"""Columns of a catalogue that were not read, and that may hold something which this bearing lacks."""

from collections.abc import Iterator

import numpy as np

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.case.bearing import MAKER_FACTORS
from bearing_lib.case.origin import LeftOver
from bearing_lib.formula.expression import Number
from bearing_lib.formula.functions import above
from bearing_lib.standards.findings import Outside


class LeftOverColumns(Method):
    def rate(self, results: StepResults) -> None:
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
        for column in bearing.left_over:
            if misfits.get(column.key):
                variant = "axial" if column.key == "axial" else "design"
                yield from _finding(column, variant).where(~np.isnan(column.cell))

    def _lacking(self) -> list[LeftOver]:
        lacking = {key for key, value in self.bearing.spec if value is None}
        return [column for column in self.bearing.left_over if column.key in lacking]


def _finding(column: LeftOver, variant: str = "catalogue") -> Finding:
    return finding(Outside.COLUMN_UNUSED, variant=variant, column=column.header, key=column.key)
