"""Whether the duty is one that a rating could mean anything for. The limits are policy."""

from collections.abc import Iterator

import numpy as np

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.formula.expression import Mask, Number, plain
from bearing_lib.formula.functions import above
from bearing_lib.standards.findings import Outside
from bearing_lib.standards.practice.limits import (
    COLDEST_NORMAL,
    HOTTEST_NORMAL,
    MOST_SPEED,
    MOST_SPEED_FACTOR,
)


class OperatingLimits(Method):
    # Whether any step loads the bearing, and any that turns and takes time.
    _loaded: Mask = np.False_
    _loaded_turning: Mask = np.False_

    def rate(self, results: StepResults) -> None:
        if (temperature := self.lubricant.temperature(results.steps)) is not None:
            degrees = np.asarray(plain(temperature))
            cold = finding(Outside.TEMPERATURE_OUTSIDE_RANGE, variant="cold", limit=COLDEST_NORMAL)
            hot = finding(Outside.TEMPERATURE_OUTSIDE_RANGE, variant="hot", limit=HOTTEST_NORMAL)
            results.flag(cold.comparing(degrees, COLDEST_NORMAL, "°C", below=True), degrees < COLDEST_NORMAL)
            results.flag(hot.comparing(degrees, HOTTEST_NORMAL, "°C"), above(degrees, HOTTEST_NORMAL))
        variant, limit = self._speed_limit()
        fast = finding(Outside.SPEED_ABOVE_LIMIT, variant=variant).comparing(results.n, limit, "r/min")
        results.flag(fast, above(results.n, limit))

    def add(self, results: StepResults) -> None:
        if not self._loaded_turning.all():
            wearing = results.loaded & (results.steps.revolutions > 0)
            self._loaded = self._loaded | results.loaded.any(axis=-1, keepdims=True)
            self._loaded_turning = self._loaded_turning | wearing.any(axis=-1, keepdims=True)

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        required = [key for key, value in self.case.requirements if value]
        if not required:
            return
        yield from finding(Outside.BEARING_UNLOADED).where(~self._loaded)
        if values.L10 is not None and any(key.endswith("life") for key in required):
            yield from finding(Outside.BEARING_UNLOADED, variant="turning").where(
                self._loaded & ~self._loaded_turning
            )
        if self._left_out():
            yield from finding(Outside.BEARING_UNLOADED, variant="support").where(self._loaded_turning)

    def _speed_limit(self) -> tuple[str, Number]:
        if self.bearing.given.limiting_speed is not None:
            return "given", plain(self.bearing.given.limiting_speed)
        if self.bearing.Dpw is not None:
            return "by-size", MOST_SPEED_FACTOR / plain(self.bearing.Dpw)
        return "no-size", MOST_SPEED

    def _left_out(self) -> bool:
        """Whether the steps give a shaft's radial loads by support, and none of them names this one."""
        steps = self.case.loads if isinstance(self.case.loads, list) else []
        named = {name for step in steps if isinstance(step.Fr, dict) for name in step.Fr}
        forgotten = named and self.bearing.name not in named and not any(step.forces for step in steps)
        return bool(forgotten) and not self.bearing.kind.thrust
