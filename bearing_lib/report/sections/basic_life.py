"""The section on the basic rating life, with the system's."""

from collections.abc import Iterator

from bearing_lib.analysis.methods.basic_life import life_steps
from bearing_lib.analysis.results import BearingResult
from bearing_lib.analysis.sums.summary import MOST_WORKED, ReportedStep
from bearing_lib.messages import Message
from bearing_lib.messages.numbers import format_number
from bearing_lib.report.blocks import Block
from bearing_lib.report.sections.step_tables import Cells, classes_table, damage_table, load_cells
from bearing_lib.report.writer import Writer, say


def basic_life(out: Writer) -> Iterator[Block]:
    if all(one.values.P is None for one in out.bearings):
        return
    yield from out.section("life", _bearing)
    if lines := list(out.lines("system")):
        yield out.heading(say("system-life"), 2)
        yield from lines


def why_no_life(out: Writer, one: BearingResult) -> Message | None:
    if one.values.L10 is not None:
        return None
    return say("no-dynamic" if one.values.C is None else "no-turning")


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    if one.values.P is None:
        yield out.paragraph(why_no_life(out, one))
        return
    if one.values.L10 is None:
        yield out.paragraph(say("only-dynamic-load"))
    if one.summary.totals.steps > MOST_WORKED:
        for step in life_steps(one.summary, one.values):
            yield out.paragraph(
                say("worked-step" if one.values.aISO is None else "worked-step-modified", step=step.label)
            )
    yield from classes_table(out, one, "L10")
    yield from damage_table(out, one, "L10", _cells)
    yield from out.lines("life", one)
    yield from standstill_remark(out, one)


def _cells(step: ReportedStep) -> Cells:
    own, loads = step.values, load_cells(step)
    return [*loads, ("X", "", own.X), ("Y", "", own.Y), ("P", "N", own.P), ("L_10", "Mrev", own.L10)]


def standstill_remark(out: Writer, one: BearingResult) -> Iterator[Block]:
    if one.values.P is not None and (share := one.summary.standstill_share()):
        yield out.paragraph(say("with-standstill", share=format_number(share, out.language, 3)))
