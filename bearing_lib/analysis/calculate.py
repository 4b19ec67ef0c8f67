"""The whole calculation of a case."""

import math
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from bearing_lib.analysis import requirements, review
from bearing_lib.analysis.digest import Digest
from bearing_lib.analysis.duty import Duty, Rows
from bearing_lib.analysis.machine import Machine
from bearing_lib.analysis.outcome import Outcome
from bearing_lib.analysis.rater import Rated
from bearing_lib.analysis.result import Result
from bearing_lib.analysis.tally import Tally, damages
from bearing_lib.analysis.worked import Worked
from bearing_lib.case.load import checked
from bearing_lib.case.model import Case
from bearing_lib.formula.expression import Value


def calculate(case: Case) -> Result:
    """Rate the case's bearings over its duty. Raises `InputError` where the input does not suffice."""
    case = checked(case.to_dict(), case.origin)
    machine, duty = Machine(case), Duty(case)
    tallies = [Tally(rater) for rater in machine.raters]
    digests = [Digest("kappa-below-range" in case.accepted) for _ in tallies]
    for index, rows, rated, damage in run(machine, tallies, duty.chunks()):
        digests[index].add(rows, rated, damage)
    outcomes = [
        Outcome(tally, digest, numbers(tally.values()))
        for tally, digest in zip(tallies, digests, strict=True)
    ]
    values = [outcome.values for outcome in outcomes]
    system = numbers(requirements.system_values(case, machine.raters, values))
    checks = requirements.checks(case, machine.raters, values, system)
    findings = [found for o in outcomes for found in review.bearing_findings(o.tally, o.digest, duty)]
    findings = review.with_acceptance(
        [*findings, *review.case_findings(duty, tallies, values, checks)], case.accepted
    )
    worked = Worked(machine, duty, outcomes, system)
    return Result(case, requirements.verdict(checks, findings), system, checks, findings, worked)


def run(
    machine: Machine, tallies: list[Tally], chunks: Iterable[Rows]
) -> Iterator[tuple[int, Rows, Rated, dict[str, Value]]]:
    """Rate and tally the rows, and hand on each bearing's results for them."""
    for rows in chunks:
        for index, rated in enumerate(machine.rate(rows)):
            damage = damages(rows, rated)
            tallies[index].add(rows, rated, damage)
            yield index, rows, rated, damage


def numbers(values: Mapping[str, Value]) -> dict[str, float]:
    """One bearing's values as floats, without those that cannot be had."""
    floats = {key: float(np.asarray(value).item()) for key, value in values.items()}
    return {key: value for key, value in floats.items() if not math.isnan(value)}
