"""A bearing for one axial direction: whether it is loaded in both, or less than its own Fr induces."""

from collections.abc import Iterator

import numpy as np

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.sums.totals import count
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.errors import InputError
from bearing_lib.formula.expression import Floats, Number, array
from bearing_lib.formula.functions import above
from bearing_lib.standards.findings import Note, Outside
from bearing_lib.standards.practice import shaft


class AxialDirection(Method):
    # In each direction: how many steps, and the largest load.
    _forwards: tuple[Number, Number] = (0, 0.0)
    _backwards: tuple[Number, Number] = (0, 0.0)

    def rate(self, results: StepResults) -> None:
        if self.case.shaft or not self.bearing.spec.induces_axial_load:
            return
        found = finding(Note.INDUCED_FORCE_NOT_INCLUDED, assumption=shaft.INDUCED)
        try:
            induced = shaft.induced(shaft.USUAL_K, results.Fr, self.bearing.dynamic_factors.at(results.Fa).Y)
        except InputError:
            # Without Y its size is not known, but it is more than no axial load at all.
            results.flag(found, results.turning & above(results.Fr, 0) & ~above(results.Fa, 0))
            return
        too_little = results.turning & above(induced, results.Fa)
        results.flag(found.comparing(induced - results.Fa, 0, "N"), too_little)

    def add(self, results: StepResults) -> None:
        if self.bearing.spec.one_direction:
            self._forwards = _with(self._forwards, array(results.signed_Fa))
            self._backwards = _with(self._backwards, -array(results.signed_Fa))

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        """Which way it is mounted is not known, so the lesser direction is taken for the wrong one."""
        steps, load = map(np.minimum, self._forwards, self._backwards)
        if steps.any():
            yield self.totals.counted(finding(Outside.AXIAL_LOAD_REVERSED).comparing(load, 0, "N"), steps)


def _with(before: tuple[Number, Number], Fa: Floats) -> tuple[Number, Number]:
    steps, largest = before
    return steps + count(Fa > 0, Fa.shape[-1]), np.maximum(largest, Fa.max(axis=-1, keepdims=True))
