"""The section on the defect frequencies."""

from collections.abc import Iterator

from bearing_lib.analysis.results import BearingResult
from bearing_lib.analysis.sums.summary import MOST_LISTED, ReportedStep
from bearing_lib.report.blocks import Block
from bearing_lib.report.sections.step_tables import Cells, steps_table
from bearing_lib.report.writer import Writer, say


def defect_frequencies(out: Writer) -> Iterator[Block]:
    return out.section("frequencies", _bearing, say("frequencies-text"))


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    by_speed: dict[float, ReportedStep] = {}
    for step in one.summary.up_to(MOST_LISTED):
        if step.values.f_cage:
            by_speed.setdefault(abs(step.n), step)
    if len(by_speed) > 1:
        yield steps_table(out, list(by_speed.values()), _cells, "caption-frequencies")
    yield from out.lines("frequencies", one)


def _cells(step: ReportedStep) -> Cells:
    keys = ("f_cage", "f_outer", "f_inner", "f_spin")
    return [("n", "r/min", step.n), *((key, "Hz", getattr(step.values, key)) for key in keys)]
