"""Whether a series' time stamps give each sample its due. The limits are policy."""

from collections.abc import Iterator, Sequence

import numpy as np

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.formula.expression import Number, array
from bearing_lib.standards.findings import Note, Outside

# In per cent of the rows.
_MOST_WITHOUT_TIME = 1.0
# A sample that holds for this many times the mean of the others, and for longer than all of them together.
_GAP = 100


class SeriesTimes(Method):
    _without_time = 0
    _longest = 0.0

    def add(self, results: StepResults) -> None:
        steps = results.steps
        if steps.time is None:
            return
        self._longest = max(self._longest, steps.weight.max())
        if steps.weight.min() == 0:
            # A row that repeats the one before only marks where that one ends.
            loads = np.array([array(steps.n), array(steps.Fa), *map(array, steps.Fr)])
            new = np.diff(loads, prepend=np.nan).any(axis=0)
            working = (loads[0] != 0) & loads[1:].any(axis=0)
            self._without_time += int(np.count_nonzero((steps.weight == 0) & new & working))

    def case_findings(self, bearings: Sequence[BearingValues[Number]]) -> Iterator[Finding]:
        if all(values.L10 is None for values in bearings):
            return
        share, rest = 100 * self._without_time / self.totals.steps, self.totals.time - self._longest
        if share > _MOST_WITHOUT_TIME:
            yield finding(Outside.ROWS_WITHOUT_TIME).comparing(share, _MOST_WITHOUT_TIME, "%")
        if self._longest > max(rest, _GAP * rest / max(self.totals.steps - 1, 1)):
            yield finding(Note.GAP_IN_SERIES)
