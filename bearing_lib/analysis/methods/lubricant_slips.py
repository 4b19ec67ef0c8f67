"""Lubricant data that look like another figure from the data sheet. The tests are policy."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.verdict.findings import finding
from bearing_lib.formula.expression import Mask, plain
from bearing_lib.standards.findings import Outside

# The common grades, each named by its viscosity at 40 °C; and from where an oil is plainly warmer than that.
_GRADES = (32, 46, 68, 100, 150, 220, 320, 460, 680)
_WARM = 60.0
# Above 10 mm²/s at 40 °C, ν100/ν40.
_THIN_OIL, _MOST_KEPT_AT_100 = 10.0, 0.5
# In µm.
_FINEST_FILTER = 1.0


class LubricantSlips(Method):
    def rate(self, results: StepResults) -> None:
        if results.values.aISO is not None:
            for variant, steps in self._slips(results):
                found = finding(Outside.LUBRICANT_IMPLAUSIBLE, variant=variant)
                only_note = not self.case.requirements.any_modified_life
                results.flag(replace(found, only_note=only_note), steps & results.turning)

    def _slips(self, results: StepResults) -> Iterator[tuple[str, Mask]]:
        oil, steps = self.case.lubrication, results.steps
        # In a table, a number may be a grade's by chance.
        own = steps.viscosity is not None or steps.kappa is not None
        if not own and oil.kappa in _GRADES:
            yield "kappa", np.True_
        degrees = self.lubricant.temperature(steps)
        if not own and oil.viscosity in _GRADES and degrees is not None:
            yield "grade", np.greater_equal(plain(degrees), _WARM)
        at_40, at_100 = oil.viscosity_40 or 0, oil.viscosity_100 or 0
        if not own and at_40 > _THIN_OIL and at_100 > _MOST_KEPT_AT_100 * at_40:
            yield "index", np.True_
        if (dirt := self.lubricant.contamination(steps)) and dirt.filter and dirt.filter < _FINEST_FILTER:
            yield "filter", np.True_
