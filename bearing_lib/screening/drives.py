"""Whether the steps drive a shaft's elements as their author is likely to mean, and as they can be driven."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from bearing_lib.formula.expression import Number, Value, array, plain
from bearing_lib.machine.elements import ElementModel, element_models
from bearing_lib.machine.solvers.rigid import PointLoad, ShaftLoads, balanced
from bearing_lib.methods.method import Method
from bearing_lib.model.case import SHARE_TOLERANCE, Shaft
from bearing_lib.model.results import BearingValues
from bearing_lib.model.shaft import Element, passed_share
from bearing_lib.standards.practice import drives
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Finding, Note, Outside, finding


class DriveChecks(Method):
    @cached_property
    def _elements(self) -> list[ElementModel]:
        return element_models(self.case.shaft)

    def rate(self, results: StepResults) -> None:
        steps = results.steps
        if steps.torque is None:
            return
        for element in self._elements:
            if element.spec.lead_angle:
                holding = ~results.turning & np.not_equal(plain(steps.torque), 0)
                results.flag(finding(Note.WORM_DRIVE, variant="at-rest"), holding)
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
        if any(one.spec.lead_angle and not one.worm_drives_forwards for one in self._elements):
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


# Policy: in per cent of a bearing's largest load.
_MOST_RELIEF = 5.0


class WeightRelief:
    def __init__(self, shaft: Shaft) -> None:
        self._shaft = shaft
        # Each support's largest radial load and the largest axial force: as rated, and with plain weights.
        self._rated, self._plain = np.zeros((2, 3))

    def add(self, loads: ShaftLoads) -> None:
        if any(load.weight_factor > 1 for load in loads.applied):
            unfactored = balanced(self._shaft, [_unfactored(load) for load in loads.applied])
            self._rated = np.maximum(self._rated, _largest((*loads.Fr, loads.Fa)))
            self._plain = np.maximum(self._plain, _largest((*unfactored.Fr, unfactored.Fa)))

    def findings(self) -> Iterator[Finding]:
        names = [*(support.name for support in self._shaft.supports), None]
        for name, rated, unfactored in zip(names, self._rated.tolist(), self._plain.tolist(), strict=True):
            if unfactored > rated * (1 + _MOST_RELIEF / 100):
                found = finding(Outside.FACTORED_WEIGHT_RELIEVES, limit=_MOST_RELIEF)
                yield replace(found, bearing=name).comparing(unfactored, rated, "N")


def _unfactored(load: PointLoad) -> PointLoad:
    return replace(load, force={axis: plain(part) / load.weight_factor for axis, part in load.force.items()})


def _largest(loads: Sequence[Value]) -> list[float]:
    return [float(np.abs(array(load)).max()) for load in loads]
