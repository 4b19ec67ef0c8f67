"""Whether the steps drive a shaft's elements as their author is likely to mean, and as they can be driven."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from bearing_lib.analysis.loading.elements import ElementModel, element_models
from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.formula.expression import Number, plain
from bearing_lib.standards.findings import Note, Outside
from bearing_lib.standards.practice import drives


class DriveChecks(Method):
    @cached_property
    def _elements(self) -> list[ElementModel]:
        return element_models(self.case.shaft)

    def rate(self, results: StepResults) -> None:
        steps = results.steps
        if steps.torque is None:
            return
        for element in self._elements:
            if (locked := element.locks(steps.torque)) is not None:
                results.flag(finding(Outside.WORM_LOCKS, assumption=drives.LOCKED), locked & results.turning)
        if steps.in_table and steps.power is None:
            results.flag(
                finding(Note.TORQUE_SIGN), np.less(plain(steps.torque), 0) & np.less(plain(steps.n), 0)
            )

    def case_findings(self, bearings: Sequence[BearingValues[Number]]) -> Iterator[Finding]:
        elements, steps = self.case.elements, self.case.loads
        if any(element.factor and element.factor < 1 for element in elements):
            yield finding(Note.LOAD_FACTOR_BELOW_1, variant="element")
        if not isinstance(steps, list) or not any(element.is_wheel for element in elements):
            return
        silent = [step for step in steps if step.torque is None and step.power is None]
        if len(silent) == len(steps):
            yield finding(Outside.BEARING_UNLOADED, variant="no-torque")
        elif any(step.turns for step in silent):
            yield replace(finding(Outside.BEARING_UNLOADED, variant="idling"), only_note=True)
