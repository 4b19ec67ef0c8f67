"""What a method is: its steps' values, its sums, its requirements, its findings and its printed lines."""

from collections.abc import Iterable, Sequence

from bearing_lib.analysis.bearing.rated import RatedBearing
from bearing_lib.analysis.loading.lubricant import Lubricant
from bearing_lib.analysis.methods.worksheet import Worksheet
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.sums.summary import ReportedStep
from bearing_lib.analysis.sums.totals import DutyTotals
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding
from bearing_lib.analysis.verdict.requirements import Check
from bearing_lib.case.model import Case
from bearing_lib.formula.expression import Number, Value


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
