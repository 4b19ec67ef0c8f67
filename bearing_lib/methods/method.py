"""What a method is, and the worksheet on which it writes the lines that a dossier prints."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Number, Value, scalar
from bearing_lib.formula.trace import Trace
from bearing_lib.machine.machine import Machine, ShaftModel
from bearing_lib.machine.shaft import SupportModel
from bearing_lib.model.results import BearingValues, Life, Peak, SystemValues
from bearing_lib.totals.duty_totals import DutyTotals, StepResults
from bearing_lib.totals.summary import DutySummary, GoverningStep, ReportedStep
from bearing_lib.totals.written import MOST_SUMMED, WrittenSums
from bearing_lib.verdict.findings import Finding


@dataclass
class Worksheet:
    """What a method needs to write its lines for one bearing."""

    trace: Trace
    support: SupportModel
    summary: DutySummary
    sums: WrittenSums
    # The duty's values from the arrays, and the same from the lines.
    values: BearingValues[float]
    traced: BearingValues[Value]
    evaluate_traced: Callable[[ReportedStep], StepResults]
    # The steps that the bearing's methods work through, beside the worst.
    further_steps: Sequence[ReportedStep]
    # The section of the method that is writing.
    section: str = ""

    def add(self, *results: Value | None, step: ReportedStep | None = None, topic: str = "") -> None:
        """Add a line for each result and for all that it rests on. A `topic` names a part of the section."""
        self.trace.add(*results, topic=topic or self.section, place=self.support.place, step=self.label(step))

    def label(self, step: ReportedStep | None) -> Message | None:
        return step.label if step and self.summary.totals.steps > 1 else None

    def work(self, step: ReportedStep) -> StepResults:
        """Evaluate the step again as traced quantities, and check that they agree with the arrays."""
        results = self.evaluate_traced(step)
        traced, reported = results.values.to_dict(), step.values.to_dict()
        require_agreement({key: traced[key] for key in traced.keys() & reported.keys()}, reported)
        return results

    def only_step(self) -> StepResults | None:
        """The traced results of a step that takes all the time, which are then also those of the duty."""
        steps = self.summary.up_to(MOST_SUMMED)
        return next((self.work(step) for step in steps if step.id == self.sums.only_step), None)


def require_agreement(traced: Mapping[str, Value], values: Mapping[str, float]) -> None:
    """No dossier may print a number that its results do not hold."""
    for key, quantity in traced.items():
        if not math.isclose(scalar(quantity), values[key], rel_tol=1e-9):
            raise ArithmeticError(f"{key} is {values[key]!r}, but its line gives {scalar(quantity)!r}")


class Method:
    """A calculation that gives results. Its subclasses belong to a support, a shaft or the machine."""

    # The dossier's section that shows the method's lines. `Dossier` has a method of the same name.
    section: ClassVar[str]
    # The step results that the section shows in a table, unless `report/outline.py` has a writer for it.
    step_results: ClassVar[tuple[str, ...]] = ()

    def __init__(self, machine: Machine) -> None:
        self.machine, self.case, self.lubricant = machine, machine.case, machine.lubricant


class BearingMethod(Method):
    """A method with an instance for each support. Its hooks are optional, and are called in this order."""

    def __init__(self, machine: Machine, bearing: RatedBearing, totals: DutyTotals) -> None:
        super().__init__(machine)
        self.bearing, self.totals = bearing, totals

    def evaluate(self, results: StepResults) -> None:
        """Fill in the steps' values, damage and peaks, and flag their findings.

        It gets arrays for the results, and then one step's traced quantities for the lines, so it must use
        formulae and keep nothing.
        """

    def add(self, results: StepResults) -> None:
        """Keep any further sums, beyond the damage, peaks and findings that `totals` keeps."""

    def conclude(self, values: BearingValues[Value]) -> None:
        """Fill in the duty's values from the sums."""

    def findings(self, values: BearingValues[Number]) -> Iterable[Finding]:
        """The findings about the bearing's whole duty."""
        return ()

    def further_steps(self) -> Iterable[ReportedStep]:
        """The steps that the method works through, beside the worst by each damage and peak in `totals`."""
        return ()

    def lines(self, sheet: Worksheet) -> None:
        """Add the method's lines, and put the duty's values as they are printed into `sheet.traced`."""

    def governing_step(self, measure: Life | Peak) -> GoverningStep | None:
        """The worst step by a damage or a peak that this method keeps apart from `totals`."""
        return None


class MachineMethod(Method):
    """A method that spans all the bearings of the machine, and runs after the methods of each bearing."""

    def __init__(self, machine: Machine, shafts: Sequence[ShaftModel]) -> None:
        super().__init__(machine)
        self.shafts, self.supports = shafts, [support for shaft in shafts for support in shaft.supports]

    @classmethod
    def instances(cls, machine: Machine) -> list[Self]:
        return [cls(machine, machine.shafts)]

    def conclude(self, system: SystemValues[Number], bearings: Sequence[BearingValues[Number]]) -> None:
        """Fill in the system's values. `bearings` has the values of each of `self.supports`."""

    def lines(self, sheets: Sequence[Worksheet]) -> None:
        """Add the method's lines. There is a sheet for each of `self.supports`."""


class ShaftMethod(MachineMethod):
    """A method with an instance for each shaft, which spans its bearings. A lone bearing has no instance."""

    @classmethod
    def instances(cls, machine: Machine) -> list[Self]:
        return [cls(machine, [shaft]) for shaft in machine.shafts if shaft.spec]
