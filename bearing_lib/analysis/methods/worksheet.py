"""Where the methods write the lines that a dossier prints for one bearing."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.sums.summary import DutySummary, ReportedStep
from bearing_lib.analysis.sums.written import MOST_SUMMED, WrittenSums
from bearing_lib.analysis.values import BearingValues
from bearing_lib.formula.expression import Value, scalar
from bearing_lib.formula.trace import Topic, Trace
from bearing_lib.messages import Message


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
