"""What a method is, and the worksheet on which it writes the lines that a dossier prints."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Number, Value, scalar
from bearing_lib.formula.trace import Topic, Trace
from bearing_lib.machine.lubricant import Lubricant
from bearing_lib.model.case import Case
from bearing_lib.model.results import BearingValues
from bearing_lib.totals.duty_totals import DutyTotals, StepResults
from bearing_lib.totals.summary import DutySummary, ReportedStep
from bearing_lib.totals.written import MOST_SUMMED, WrittenSums
from bearing_lib.verdict.checks import Check
from bearing_lib.verdict.findings import Finding


@dataclass
class Worksheet:
    trace: Trace
    # The bearing's name.
    name: str
    summary: DutySummary
    sums: WrittenSums
    # The duty's values from the arrays, and the same from the lines.
    values: BearingValues[float]
    traced: BearingValues[Value]
    rate_traced: Callable[[ReportedStep], StepResults]

    def add(self, topic: Topic, *results: Value | None, step: ReportedStep | None = None) -> None:
        """A line for each result and for all that it rests on, in the section that asks for the `topic`."""
        self.trace.add(*results, topic=topic, bearing=self.name, step=self.label(step))

    def label(self, step: ReportedStep | None) -> Message | None:
        return step.label if step and self.summary.totals.steps > 1 else None

    def work(self, step: ReportedStep) -> StepResults:
        """The step again, in traced quantities."""
        results = self.rate_traced(step)
        traced, reported = results.values.to_dict(), step.values.to_dict()
        require_agreement({key: traced[key] for key in traced.keys() & reported.keys()}, reported)
        return results

    def only_step(self) -> StepResults | None:
        """Where one step takes all the time, its results are the duty's."""
        steps = self.summary.up_to(MOST_SUMMED)
        return next((self.work(step) for step in steps if step.number == self.sums.only_step), None)


def require_agreement(traced: Mapping[str, Value], values: Mapping[str, float]) -> None:
    """No dossier may print a number that its results do not hold."""
    for key, quantity in traced.items():
        if not math.isclose(scalar(quantity), values[key], rel_tol=1e-9):
            raise ArithmeticError(f"{key} is {values[key]!r}, but its line gives {scalar(quantity)!r}")


class Method:
    """One for each bearing. It overrides what it needs; the calls come in this order."""

    def __init__(self, case: Case, bearing: RatedBearing, lubricant: Lubricant, totals: DutyTotals) -> None:
        self.case, self.bearing, self.lubricant, self.totals = case, bearing, lubricant, totals

    def rate(self, results: StepResults) -> None:
        """Fill in the steps' values, damage and peaks, and flag their findings.

        It gets arrays for the results, and then one step's traced quantities for the lines, so it must use
        formulae and keep nothing.
        """

    def add(self, results: StepResults) -> None:
        """Keep any sums of its own, beyond the damage, peaks and findings that `totals` keeps."""

    def conclude(self, values: BearingValues[Value]) -> None:
        """Fill in the duty's values from the sums."""

    def checks(self, values: BearingValues[Number]) -> Iterable[Check]:
        """One for each of its requirements that the case makes, even if the value cannot be had."""
        return ()

    def findings(self, values: BearingValues[Number]) -> Iterable[Finding]:
        """Those about the bearing's whole duty."""
        return ()

    def case_findings(self, bearings: Sequence[BearingValues[Number]]) -> Iterable[Finding]:
        """Those about no one bearing. Only the first bearing's method is asked."""
        return ()

    def further_steps(self) -> Iterable[ReportedStep]:
        """Those that its lines work through, beside the worst by the duty's own damage and peaks."""
        return ()

    def lines(self, sheet: Worksheet) -> None:
        """Add its lines, and put the duty's values as they are printed into `sheet.traced`."""
