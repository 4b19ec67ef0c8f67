"""The one path from steps to a verdict, which `calculate`, `select` and `rate_loads` all take."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from bearing_lib.bearing.data import CatalogueColumns
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath
from bearing_lib.formula.expression import Number, Value, array, scalar
from bearing_lib.machine.lubricant import Lubricant
from bearing_lib.machine.solvers.given_loads import ShaftModel
from bearing_lib.machine.solvers.preloaded import AdjustedShaft, Seat
from bearing_lib.machine.steps import Steps
from bearing_lib.methods import METHODS
from bearing_lib.methods.method import Method
from bearing_lib.methods.modified_life import unchecked_life_factor
from bearing_lib.methods.system_life import SystemLife
from bearing_lib.model.case import Case, Requirements
from bearing_lib.model.results import BearingValues
from bearing_lib.screening.bearing import implausible_ratings, unused_inputs
from bearing_lib.totals.duty_totals import DutyTotals, StepResults
from bearing_lib.verdict.acceptance import scopes, with_acceptance
from bearing_lib.verdict.checks import Check, unevaluated, verdicts
from bearing_lib.verdict.findings import Finding


@dataclass(frozen=True)
class Assessment:
    """Of a case. For a catalogue, each number and verdict that depends on the row is a column."""

    values: list[BearingValues[Number]]
    system: SystemLife
    checks: list[Check]
    findings: list[Finding]
    verdicts: NDArray[np.str_]


def rate(
    methods: Iterable[Method], steps: Steps, Fr: Value, Fa: Value, seat: Seat | None = None
) -> StepResults:
    results = StepResults(steps, Fr, Fa, seat)
    # No load gives an unlimited life, and both arms of a branch are computed.
    with np.errstate(all="ignore"):
        for method in methods:
            method.rate(results)
    return results


class BearingCalculation:
    def __init__(self, case: Case, bearing: RatedBearing, lubricant: Lubricant) -> None:
        self.bearing, self.totals = bearing, DutyTotals()
        bearing.findings += implausible_ratings(bearing, bearing.C, bearing.C0, bearing.C0_for_life)
        self.methods = [method(case, bearing, lubricant, self.totals) for method in METHODS]

    def add(self, results: StepResults) -> None:
        self.totals.add(results)
        for method in self.methods:
            method.add(results)

    def values(self) -> BearingValues[Number]:
        if any(
            np.isnan(total).any() for total in (*self.totals.peaks.values(), *self.totals.damage.values())
        ):
            raise ArithmeticError(f"a result of {self.bearing.name} is not a number")
        values = self.bearing.ratings()
        for method in self.methods:
            method.conclude(values)
        return BearingValues(**values.converted(lambda v: array(v) if array(v).size > 1 else scalar(v)))

    def checks(self, values: BearingValues[Number]) -> list[Check]:
        """In the order of the requirements' keys."""
        keys = list(Requirements.model_fields)
        checks = [check for method in self.methods for check in method.checks(values)]
        checks.sort(key=lambda check: keys.index(check.requirement))
        return [replace(check, bearing=self.bearing.name) for check in checks]

    def findings(self, values: BearingValues[Number]) -> list[Finding]:
        found = [
            *self.bearing.findings,
            *self.bearing.notes(),
            *unused_inputs(self.bearing),
            *self.totals.findings(),
        ]
        found += [one for method in self.methods for one in method.findings(values)]
        return [replace(one, bearing=self.bearing.name) for one in found]


class Calculation:
    """`columns` puts a catalogue's columns in place of the numbers of the bearing at that path."""

    def __init__(self, case: Case, columns: Mapping[KeyPath, CatalogueColumns] | None = None) -> None:
        self.case = case
        bearings, lubricant = _rated_bearings(case, columns or {}), Lubricant(case.lubrication)
        self.parts = [BearingCalculation(case, bearing, lubricant) for bearing in bearings]
        self._shaft = ShaftModel(case.shaft, bearings) if case.shaft else None
        self.adjusted = (
            AdjustedShaft(case, case.shaft, bearings) if case.shaft and case.shaft.is_adjusted else None
        )

    def rate(self, steps: Steps) -> list[StepResults]:
        """For each bearing."""
        seats: Sequence[Seat | None] = [None] * len(self.parts)
        with np.errstate(all="ignore"):
            if self.adjusted:
                axial, seats = self.adjusted.axial_loads(steps)
            else:
                axial = self._shaft.axial_loads(steps) if self._shaft else [steps.Fa]
        loads = zip(self.parts, steps.Fr, axial, seats, strict=True)
        return [rate(part.methods, steps, Fr, Fa, seat) for part, Fr, Fa, seat in loads]

    def add(self, steps: Steps) -> list[StepResults]:
        """Rate the steps, and count them into the duty."""
        results = self.rate(steps)
        for part, own in zip(self.parts, results, strict=True):
            part.add(own)
        return results

    def assess(self, of_duty: Sequence[Finding] = ()) -> Assessment:
        values = [part.values() for part in self.parts]
        system = SystemLife(self.case, [part.bearing for part in self.parts], values)
        checks = [check for part, own in zip(self.parts, values, strict=True) for check in part.checks(own)]
        checks += system.checks()
        findings = [f for part, own in zip(self.parts, values, strict=True) for f in part.findings(own)]
        findings += [found for method in self.parts[0].methods for found in method.case_findings(values)]
        unchosen = [part.bearing.name for part in self.parts if part.bearing.spec.is_unchosen]
        findings += [*unchecked_life_factor(self.case, checks), *of_duty, *unevaluated(checks, unchosen)]
        findings = with_acceptance(findings, scopes(self.case))
        return Assessment(values, system, checks, findings, verdicts(checks, findings))


def _rated_bearings(case: Case, columns: Mapping[KeyPath, CatalogueColumns]) -> list[RatedBearing]:
    bearings, problems = [], list[Problem]()
    for index, (path, spec) in enumerate(case.bearings()):
        name = case.shaft.supports[index].name if case.shaft else spec.designation or case.id
        try:
            bearings.append(RatedBearing(case, path, spec, name, columns.get(path)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return bearings
