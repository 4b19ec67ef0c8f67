"""The one path from steps to a verdict, which `calculate`, `select`, studies and `rate_loads` all take."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.key_paths import Place
from bearing_lib.formula.expression import Number, array, scalar
from bearing_lib.machine.machine import Machine
from bearing_lib.machine.solvers.given_loads import SupportLoads
from bearing_lib.machine.steps import Steps
from bearing_lib.methods import METHODS
from bearing_lib.methods.method import BearingMethod, MachineMethod
from bearing_lib.model.results import BearingValues, SystemValues
from bearing_lib.screening import BEARING_SCREENS, CASE_SCREENS
from bearing_lib.screening.bearing import implausible_ratings, unused_data
from bearing_lib.screening.screen import Calculated
from bearing_lib.totals.duty_totals import DutyTotals, StepResults
from bearing_lib.totals.summary import DutyRecord
from bearing_lib.verdict.checks import Check, checks_on, unevaluated, verdicts
from bearing_lib.verdict.findings import Finding, scopes, with_acceptance


@dataclass(frozen=True)
class Assessment:
    """A case's results and verdict. For a catalogue, a value that depends on the row is a column."""

    values: Mapping[Place, BearingValues[Number]]
    system: SystemValues[Number]
    checks: list[Check]
    findings: list[Finding]
    verdicts: NDArray[np.str_]


def evaluate(methods: Iterable[BearingMethod], loads: SupportLoads) -> StepResults:
    results = StepResults(*loads)
    # No load gives an unlimited life, and both arms of a branch are computed.
    with np.errstate(all="ignore"):
        for method in methods:
            method.evaluate(results)
    return results


class BearingCalculation:
    def __init__(self, machine: Machine, bearing: RatedBearing) -> None:
        self.bearing, self.totals = bearing, DutyTotals()
        bearing.findings += implausible_ratings(bearing)
        kinds = [kind for kind in METHODS if issubclass(kind, BearingMethod)]
        self.methods = [kind(machine, bearing, self.totals) for kind in kinds]
        self._screens = [screen(machine, bearing, self.totals) for screen in BEARING_SCREENS]

    def add(self, results: StepResults) -> None:
        with np.errstate(all="ignore"):
            for screen in self._screens:
                screen.add(results)
        self.totals.add(results)
        for method in self.methods:
            method.add(results)

    def values(self) -> BearingValues[Number]:
        totals = (*self.totals.peaks.values(), *self.totals.damage.values())
        if any(np.isnan(total).any() for total in totals):
            raise ArithmeticError(f"a result of {self.bearing.name} is not a number")
        values = self.bearing.ratings()
        for method in self.methods:
            method.conclude(values)
        return BearingValues(**values.converted(lambda v: array(v) if array(v).size > 1 else scalar(v)))

    def findings(self, values: BearingValues[Number]) -> list[Finding]:
        bearing = self.bearing
        findings = [*bearing.findings, *bearing.notes(), *unused_data(bearing), *self.totals.findings()]
        findings += [found for screen in self._screens for found in screen.findings(values)]
        findings += [found for method in self.methods for found in method.findings(values)]
        return [replace(found, place=bearing.place) for found in findings]


class Calculation:
    def __init__(self, machine: Machine) -> None:
        self.machine, self.case, self.duty = machine, machine.case, DutyRecord()
        self.bearings = {
            place: BearingCalculation(machine, support.bearing) for place, support in machine.supports.items()
        }
        kinds = [kind for kind in METHODS if issubclass(kind, MachineMethod)]
        self.methods = [method for kind in kinds for method in kind.instances(machine)]

    def evaluate(self, steps: Steps) -> dict[Place, StepResults]:
        """Each bearing's results in these steps."""
        solved = self.machine.solve(steps)
        return {place: evaluate(self.bearings[place].methods, loads) for place, loads in solved.items()}

    def add(self, steps: Steps) -> dict[Place, StepResults]:
        """Evaluate the steps, and add them to the duty's sums."""
        results = self.evaluate(steps)
        self.duty.add(next(iter(results.values())).steps)
        for place, of_bearing in results.items():
            self.bearings[place].add(of_bearing)
        return results

    def assess(self) -> Assessment:
        case, machine, system = self.case, self.machine, SystemValues[Number]()
        values = {place: part.values() for place, part in self.bearings.items()}
        for method in self.methods:
            method.conclude(system, [values[support.place] for support in method.supports])
        checks, findings = list[Check](), list[Finding]()
        for place, part in self.bearings.items():
            checks += checks_on(case, values[place], place, part.bearing.kind)
            findings += part.findings(values[place])
        checks += checks_on(case, system, None, None)
        calculated = Calculated(machine, self.duty, list(values.values()), checks)
        findings += [found for screen in CASE_SCREENS for found in screen(calculated)]
        findings += [found for shaft in machine.shafts for found in shaft.solver.findings()]
        unchosen = [place for place, part in self.bearings.items() if part.bearing.spec.is_unchosen]
        findings = with_acceptance([*findings, *unevaluated(checks, unchosen)], scopes(case))
        return Assessment(values, system, checks, findings, verdicts(checks, findings))
