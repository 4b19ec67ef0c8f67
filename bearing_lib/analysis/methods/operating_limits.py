"""Whether the duty is one that a rating could mean anything for. The limits are policy."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.formula.expression import Mask, Number, array, plain
from bearing_lib.formula.functions import above
from bearing_lib.standards.findings import Outside
from bearing_lib.standards.practice.limits import (
    COLDEST_NORMAL,
    HOTTEST_NORMAL,
    LEAST_LOAD,
    MOST_SPEED,
    MOST_SPEED_FACTOR,
)


class OperatingLimits(Method):
    # Whether any step loads the bearing, and any that turns and takes time.
    _loaded: Mask = np.False_
    _loaded_turning: Mask = np.False_
    _largest_load: Number = 0.0

    def rate(self, results: StepResults) -> None:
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
        for load in (results.Fr, results.Fa):
            self._largest_load = np.maximum(self._largest_load, array(load).max(axis=-1, keepdims=True))
        if not self._loaded_turning.all():
            wearing = results.loaded & (results.steps.revolutions > 0)
            self._loaded = self._loaded | results.loaded.any(axis=-1, keepdims=True)
            self._loaded_turning = self._loaded_turning | wearing.any(axis=-1, keepdims=True)

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        required = [key for key, value in self.case.requirements if value and key != "clearance"]
        if not required:
            return
        yield from finding(Outside.BEARING_UNLOADED).where(~self._loaded)
        if values.L10 is not None and any(key.endswith("life") for key in required):
            yield from finding(Outside.BEARING_UNLOADED, variant="turning").where(
                self._loaded & ~self._loaded_turning
            )
        if values.C is not None:
            slight = self._loaded & above(LEAST_LOAD * values.C, self._largest_load)
            # A rating that is in doubt explains it.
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
        steps = self.case.loads if isinstance(self.case.loads, list) and not self.bearing.kind.thrust else []
        by_support = [self.bearing.name in step.Fr for step in steps if isinstance(step.Fr, dict) and step.Fr]
        return by_support + [True for step in steps if step.forces]
