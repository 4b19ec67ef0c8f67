"""Screens of how a machine is run: its temperatures, speeds, loads, lubricant and drive."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bearing_lib.core.errors import InputError
from bearing_lib.formula.expression import Floats, Mask, Number, array, plain
from bearing_lib.formula.functions import above
from bearing_lib.model.duty import SHARE_TOLERANCE
from bearing_lib.model.results import BearingValues
from bearing_lib.model.shaft import Element, passed_share
from bearing_lib.screening.screen import BearingScreen, Calculated
from bearing_lib.standards.practice import drives, shaft
from bearing_lib.standards.practice.duty import oscillating_speed
from bearing_lib.standards.practice.factors import (
    COLDEST_NORMAL,
    HOTTEST_NORMAL,
    LEAST_LOAD,
    MOST_SPEED,
    MOST_SPEED_FACTOR,
)
from bearing_lib.totals.duty_totals import StepResults, count
from bearing_lib.verdict.findings import Finding, Note, Outside, finding

# The common viscosity grades, and the temperature in °C from which an oil is plainly warmer than 40 °C.
_GRADES = (32, 46, 68, 100, 150, 220, 320, 460, 680)
_WARM = 60.0
# An oil that is thicker than 10 mm²/s at 40 °C keeps at most half of that viscosity at 100 °C.
_THIN_OIL, _MOST_KEPT_AT_100 = 10.0, 0.5
# No filter is finer than this, in µm.
_FINEST_FILTER = 1.0


class OperatingLimits(BearingScreen):
    # Whether any step loads the bearing, and whether any such step also turns and takes time.
    _loaded: Mask = np.False_
    _loaded_turning: Mask = np.False_
    _largest_load: Number = 0.0

    def _flag_limits(self, results: StepResults) -> None:
        if (temperature := self.lubricant.temperature(results.steps)) is not None:
            degrees = np.asarray(plain(temperature))
            cold = finding(Outside.TEMPERATURE_OUTSIDE_RANGE, variant="cold", limit=COLDEST_NORMAL)
            hot = finding(Outside.TEMPERATURE_OUTSIDE_RANGE, variant="hot", limit=HOTTEST_NORMAL)
            results.flag(cold.comparing(degrees, COLDEST_NORMAL, "°C", below=True), degrees < COLDEST_NORMAL)
            if (ft := self.bearing.spec.temperature_factor) == 1:
                hot = finding(Outside.TEMPERATURE_OUTSIDE_RANGE, variant="unreduced", limit=HOTTEST_NORMAL)
                hot = replace(hot, only_note=True)
            if ft in (None, 1):
                results.flag(hot.comparing(degrees, HOTTEST_NORMAL, "°C"), above(degrees, HOTTEST_NORMAL))
        variant, limit = self._speed_limit()
        fast = finding(Outside.SPEED_ABOVE_LIMIT, variant=variant).comparing(results.n, limit, "r/min")
        results.flag(fast, above(results.n, limit))

    def add(self, results: StepResults) -> None:
        self._flag_limits(results)
        for load in (results.Fr, results.Fa):
            self._largest_load = np.maximum(self._largest_load, array(load).max(axis=-1, keepdims=True))
        if not self._loaded_turning.all():
            wearing = results.loaded & (results.steps.revolutions > 0)
            self._loaded = self._loaded | results.loaded.any(axis=-1, keepdims=True)
            self._loaded_turning = self._loaded_turning | wearing.any(axis=-1, keepdims=True)

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        made = [requires for _, requires in self.case.requirements.made()]
        required = [requires for requires in made if requires.life or requires.governed_by]
        if not required:
            return
        yield from finding(Outside.BEARING_UNLOADED).where(~self._loaded)
        if values.L10 is not None and any(requires.life for requires in required):
            only_at_rest = self._loaded & ~self._loaded_turning
            yield from finding(Outside.BEARING_UNLOADED, variant="turning").where(only_at_rest)
        if values.C is not None:
            slight = self._loaded & above(LEAST_LOAD * values.C, self._largest_load)
            # An implausible rating already explains why the load is so small against it.
            for found in self.bearing.findings:
                slight = slight & ~found.applies if found.code is Outside.RATINGS_IMPLAUSIBLE else slight
            yield from finding(Outside.BEARING_UNLOADED, variant="nearly").where(slight)
        named = self._named_by_step()
        if not all(named):
            found = finding(Outside.BEARING_UNLOADED, variant="steps" if any(named) else "support")
            yield from replace(found, only_note=any(named)).where(self._loaded_turning)

    def _speed_limit(self) -> tuple[str, Number]:
        if self.bearing.given.limiting_speed is not None:
            return "given", plain(self.bearing.given.limiting_speed)
        if self.bearing.Dpw is not None:
            return "by-size", MOST_SPEED_FACTOR / plain(self.bearing.Dpw)
        return "no-size", MOST_SPEED

    def _named_by_step(self) -> list[bool]:
        """For each step that loads a shaft radially, whether it says what this support takes."""
        steps = [] if self.bearing.kind.thrust else self.case.steps
        by_support = [self.bearing.name in step.Fr for step in steps if isinstance(step.Fr, dict) and step.Fr]
        return by_support + [True for step in steps if step.forces]


class AxialDirection(BearingScreen):
    # For each direction, the number of steps with an axial load, and the largest such load.
    _forwards: tuple[Number, Number] = (0, 0.0)
    _backwards: tuple[Number, Number] = (0, 0.0)

    def _flag_induced_force(self, results: StepResults) -> None:
        if self.bearing.place.shaft or not self.bearing.spec.induces_axial_load:
            return
        found = finding(Note.INDUCED_FORCE_NOT_INCLUDED, assumption=shaft.INDUCED)
        try:
            induced = shaft.induced(shaft.USUAL_K, results.Fr, self.bearing.dynamic_factors.at(results.Fa).Y)
        except InputError:
            # Without Y the induced force is not known, but it is more than no axial load at all.
            results.flag(found, results.turning & above(results.Fr, 0) & ~above(results.Fa, 0))
            return
        too_little = results.turning & above(induced, results.Fa)
        results.flag(found.comparing(induced - results.Fa, 0, "N"), too_little)

    def add(self, results: StepResults) -> None:
        self._flag_induced_force(results)
        if self.bearing.spec.one_direction:
            self._forwards = _tallied(self._forwards, array(results.signed_Fa))
            self._backwards = _tallied(self._backwards, -array(results.signed_Fa))

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        """The mounting is not known, so the less loaded direction is taken for the wrong direction."""
        steps, load = map(np.minimum, self._forwards, self._backwards)
        if steps.any():
            yield self.totals.counted(finding(Outside.AXIAL_LOAD_REVERSED).comparing(load, 0, "N"), steps)


def _tallied(before: tuple[Number, Number], Fa: Floats) -> tuple[Number, Number]:
    steps, largest = before
    return steps + count(Fa > 0, Fa.shape[-1]), np.maximum(largest, Fa.max(axis=-1, keepdims=True))


class LubricantPlausibility(BearingScreen):
    def add(self, results: StepResults) -> None:
        if results.values.aISO is not None:
            for variant, steps in self._implausible(results):
                found = finding(Outside.LUBRICANT_IMPLAUSIBLE, variant=variant)
                only_note = not self.case.requirements.any_modified_life
                results.flag(replace(found, only_note=only_note), steps & results.turning)

    def _implausible(self, results: StepResults) -> Iterator[tuple[str, Mask]]:
        oil, steps = self.case.lubrication, results.steps
        # A step's viscosity is not screened, since a number in a table may equal a grade by chance.
        from_steps = steps.inputs.viscosity is not None or steps.inputs.kappa is not None
        if not from_steps and oil.kappa in _GRADES:
            yield "kappa", np.True_
        degrees = self.lubricant.temperature(steps)
        if not from_steps and oil.viscosity in _GRADES and degrees is not None:
            yield "grade", np.greater_equal(plain(degrees), _WARM)
        at_40, at_100 = oil.viscosity_40 or 0, oil.viscosity_100 or 0
        if not from_steps and at_40 > _THIN_OIL and at_100 > _MOST_KEPT_AT_100 * at_40:
            yield "index", np.True_
        if (dirt := self.lubricant.contamination(steps)) and dirt.filter and dirt.filter < _FINEST_FILTER:
            yield "filter", np.True_


def kind_of_motion(calculated: Calculated) -> Iterator[Finding]:
    if calculated.machine.duty.gives("oscillation"):
        yield finding(Note.FALSE_BRINELLING, assumption=oscillating_speed.clause)
    if isinstance(calculated.case.requirements.static_safety, str) and not calculated.duty.revolutions:
        yield finding(Note.STATIC_LEVEL_AT_REST)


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
            both_negative = np.less(plain(steps.inputs.torque), 0) & np.less(plain(steps.n), 0)
            results.flag(finding(Note.TORQUE_SIGN), both_negative)


def element_roles(calculated: Calculated) -> Iterator[Finding]:
    elements, steps = calculated.case.elements, calculated.case.loads
    if any(element.factor and element.factor < 1 for element in elements):
        yield finding(Note.LOAD_FACTOR_BELOW_1, variant="element")
    if any(model.spec.lead_angle and not model.worm_drives_forwards for model in calculated.machine.elements):
        yield finding(Note.WORM_DRIVE, variant="roles")
    if not any(element.is_wheel for element in elements):
        return
    yield from _unbalanced(elements)
    if not isinstance(steps, list):
        return
    idling = [step for step in steps if step.torque is None and step.power is None]
    if len(idling) == len(steps):
        yield finding(Outside.BEARING_UNLOADED, variant="no-torque")
    elif idling:
        yield replace(finding(Outside.BEARING_UNLOADED, variant="idling"), only_note=True)


def _unbalanced(elements: Sequence[Element]) -> Iterator[Finding]:
    """A coupling without a role stands for whatever the others do not pass."""
    if any(element.type == "coupling" and element.role is None for element in elements):
        return
    for role in ("input", "output"):
        if (total := passed_share(elements, role)) < 100 - SHARE_TOLERANCE:
            yield finding(Note.TORQUE_UNBALANCED, variant=role, total=total)
