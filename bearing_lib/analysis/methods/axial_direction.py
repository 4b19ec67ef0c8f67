"""Whether a bearing for one axial direction is loaded in both."""

from collections.abc import Iterator

import numpy as np

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.sums.totals import count
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.formula.expression import Number, array
from bearing_lib.standards.findings import Outside


class AxialDirection(Method):
    _forwards: Number = 0
    _backwards: Number = 0

    def add(self, results: StepResults) -> None:
        if self.bearing.spec.one_direction:
            Fa, length = array(results.signed_Fa), len(results.steps)
            self._forwards = self._forwards + count(Fa > 0, length)
            self._backwards = self._backwards + count(Fa < 0, length)

    def findings(self) -> Iterator[Finding]:
        reversed_steps = np.minimum(self._forwards, self._backwards)
        if reversed_steps.any():
            yield self.totals.counted(finding(Outside.AXIAL_LOAD_REVERSED), reversed_steps)
