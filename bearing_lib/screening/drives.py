"""Whether the steps drive a shaft's elements as their author is likely to mean, and as they can be driven."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bearing_lib.formula.expression import plain
from bearing_lib.model.duty import SHARE_TOLERANCE
from bearing_lib.model.shaft import Element, passed_share
from bearing_lib.screening.screen import BearingScreen, Calculated
from bearing_lib.standards.practice import drives
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Finding, Note, Outside, finding


class DriveLimits(BearingScreen):
    def add(self, results: StepResults) -> None:
        steps = results.steps
        if steps.inputs.torque is None:
            return
        for element in self.machine.shaft_of(self.bearing.place).solver.elements:
            if element.spec.lead_angle:
                holding = ~results.turning & np.not_equal(plain(steps.inputs.torque), 0)
                results.flag(finding(Note.WORM_DRIVE, variant="at-rest"), holding)
            if (locked := element.locks(steps.inputs.torque)) is not None:
                results.flag(finding(Outside.WORM_LOCKS, assumption=drives.LOCKED), locked & results.turning)
        if steps.in_table and steps.inputs.power is None:
            results.flag(
                finding(Note.TORQUE_SIGN), np.less(plain(steps.inputs.torque), 0) & np.less(plain(steps.n), 0)
            )


def element_roles(calculated: Calculated) -> Iterator[Finding]:
    elements, steps = calculated.case.elements, calculated.case.loads
    if any(element.factor and element.factor < 1 for element in elements):
        yield finding(Note.LOAD_FACTOR_BELOW_1, variant="element")
    if any(one.spec.lead_angle and not one.worm_drives_forwards for one in calculated.machine.elements):
        yield finding(Note.WORM_DRIVE, variant="roles")
    if not any(element.is_wheel for element in elements):
        return
    yield from _unbalanced(elements)
    if not isinstance(steps, list):
        return
    silent = [step for step in steps if step.torque is None and step.power is None]
    if len(silent) == len(steps):
        yield finding(Outside.BEARING_UNLOADED, variant="no-torque")
    elif silent:
        yield replace(finding(Outside.BEARING_UNLOADED, variant="idling"), only_note=True)


def _unbalanced(elements: Sequence[Element]) -> Iterator[Finding]:
    """A coupling without a role stands for whatever the others do not pass."""
    if any(element.type == "coupling" and element.role is None for element in elements):
        return
    for role in ("input", "output"):
        if (total := passed_share(elements, role)) < 100 - SHARE_TOLERANCE:
            yield finding(Note.TORQUE_UNBALANCED, variant=role, total=total)
