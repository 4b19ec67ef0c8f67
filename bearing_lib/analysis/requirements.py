"""What is required against what is achieved, and the verdict."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from bearing_lib.analysis.findings import Finding
from bearing_lib.analysis.rater import Rater
from bearing_lib.case.model import Case
from bearing_lib.formula.expression import Value, plain
from bearing_lib.formula.functions import exceeds
from bearing_lib.standards.iso76.safety import least_safety_factor
from bearing_lib.standards.practice import shaft

_LIVES = {"life": "L10", "modified_life": "Lnm", "system_life": "system_L10"}


@dataclass(frozen=True)
class Check:
    requirement: str
    bearing: str | None
    required: float
    # NaN where the value cannot be had. For a catalogue, an array.
    actual: Value
    unit: str

    @property
    def evaluated(self) -> bool:
        return not math.isnan(self.actual)

    @property
    def passed(self) -> Value:
        return np.logical_not(np.isnan(self.actual) | exceeds(self.required, self.actual))

    @property
    def margin(self) -> Value:
        return self.actual / self.required


def _life_check(
    case: Case, requirement: str, bearing: str | None, values: Mapping[str, Value]
) -> Iterator[Check]:
    if life := getattr(case.requirements, requirement):
        actual = values.get(_LIVES[requirement] + ("h" if life.unit == "h" else ""), math.nan)
        yield Check(requirement, bearing, life.value, actual, life.unit)


def checks(
    case: Case, raters: Sequence[Rater], values: Sequence[Mapping[str, Value]], system: Mapping[str, Value]
) -> list[Check]:
    found = []
    for rater, own in zip(raters, values, strict=True):
        name = rater.subject.name
        found += [*_life_check(case, "life", name, own), *_life_check(case, "modified_life", name, own)]
        if level := case.requirements.static_safety:
            least = plain(least_safety_factor(rater.subject.kind, level)) if isinstance(level, str) else level
            found.append(Check("static_safety", name, float(least), own.get("S0", math.nan), ""))
    return [*found, *_life_check(case, "system_life", None, system)]


def weibull_slopes(case: Case, raters: Sequence[Rater]) -> list[float]:
    slope = case.shaft.system_slope if case.shaft else None
    return [slope or shaft.weibull_slope(rater.subject.kind) for rater in raters]


def system_values(
    case: Case, raters: Sequence[Rater], values: Sequence[Mapping[str, Value]]
) -> dict[str, Value]:
    if case.shaft is None or not all("L10" in own for own in values):
        return {}
    slopes = weibull_slopes(case, raters)
    return {
        f"system_{key}": shaft.solve_system_life([own[key] for own in values], slopes)
        for key in ("L10", "L10h")
    }


def verdict(all_checks: Sequence[Check], findings: Sequence[Finding]) -> str:
    if any(check.evaluated and not check.passed for check in all_checks):
        return "fail"
    if any(found.level == "outside" for found in findings) or not all(c.evaluated for c in all_checks):
        return "outside"
    return "pass" if all_checks else "unchecked"
