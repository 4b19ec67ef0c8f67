"""The section on static safety."""

from collections.abc import Iterator

from bearing_lib.analysis.results import BearingResult
from bearing_lib.analysis.sums.summary import MOST_LISTED, MOST_WORKED, ReportedStep
from bearing_lib.messages import Message
from bearing_lib.report.blocks import Block
from bearing_lib.report.sections.step_tables import Cells, load_cells, steps_table
from bearing_lib.report.writer import Writer, say


def static_safety(out: Writer) -> Iterator[Block]:
    if any(one.values.P0 is not None for one in out.bearings):
        yield from out.section("static", _bearing)


def why_no_static_safety(out: Writer, one: BearingResult) -> Message | None:
    return say("no-static") if one.values.S0 is None else None


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    if one.values.P0 is None:
        yield out.paragraph(why_no_static_safety(out, one))
        return
    if one.values.S0 is None:
        yield out.paragraph(say("only-static-load"))
    worst, listed = one.summary.worst["P0"], one.summary.up_to(MOST_LISTED)
    if one.summary.totals.steps > 1:
        yield out.paragraph(say("worst-static", step=worst.label))
    if one.summary.totals.steps > MOST_WORKED:
        caption = "caption-static" if listed else "caption-worst-static"
        yield steps_table(out, listed or [worst], _cells, caption)
    yield from out.lines("static", one)


def _cells(step: ReportedStep) -> Cells:
    return [*load_cells(step), ("P_0", "N", step.values.P0)]
