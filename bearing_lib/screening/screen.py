"""What a screen is: a check that raises findings, and computes no result."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.case import Case
from bearing_lib.formula.expression import Number
from bearing_lib.machine.machine import Machine
from bearing_lib.model.results import BearingValues
from bearing_lib.totals.duty_totals import DutyTotals, StepResults
from bearing_lib.totals.summary import DutyRecord
from bearing_lib.verdict.checks import Check
from bearing_lib.verdict.findings import Finding


class BearingScreen:
    """A screen of one bearing. Each support has an instance, which sees the steps after all the methods."""

    def __init__(self, machine: Machine, bearing: RatedBearing, totals: DutyTotals) -> None:
        self.machine, self.case, self.lubricant = machine, machine.case, machine.lubricant
        self.bearing, self.totals = bearing, totals

    def add(self, results: StepResults) -> None:
        """Flag the findings that these steps raise, and keep what `findings` needs."""

    def findings(self, values: BearingValues[Number]) -> Iterable[Finding]:
        """The findings about the bearing's whole duty."""
        return ()


class Calculated(NamedTuple):
    """What a screen of the whole case looks at. Such a screen is a function that yields findings."""

    machine: Machine
    duty: DutyRecord
    bearings: Sequence[BearingValues[Number]]
    checks: Sequence[Check]

    @property
    def case(self) -> Case:
        return self.machine.case
