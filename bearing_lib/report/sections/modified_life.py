"""The section on the modified rating life."""

from collections.abc import Iterator

from bearing_lib.analysis.results import BearingResult
from bearing_lib.analysis.sums.summary import ReportedStep
from bearing_lib.messages import Message
from bearing_lib.report.blocks import Block
from bearing_lib.report.sections.step_tables import Cells, classes_table, damage_table
from bearing_lib.report.writer import Writer, say


def modified_life(out: Writer) -> Iterator[Block]:
    if any(line.topic == "modified" for line in out.trace.lines):
        yield from out.section("modified-life", _bearing)


def why_no_modified_life(out: Writer, one: BearingResult) -> Message | None:
    if one.values.Lnm is not None:
        return None
    return say("no-modified" if out.case.asks_for_modified_life else "not-asked")


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    if reason := why_no_modified_life(out, one):
        yield out.paragraph(reason if one.values.aISO is None else say("only-life-factor"))
    # A given life factor is the same in every step, so no table has anything to add.
    if one.values.aISO is not None or (not reason and not out.case.life_factor):
        yield from classes_table(out, one, "Lnm")
        yield from damage_table(out, one, "Lnm", _cells)
    yield from out.lines("modified", one)


def _cells(step: ReportedStep) -> Cells:
    own = step.values
    film = [("ν", "mm²/s", own.nu), ("ν_1", "mm²/s", own.nu1), ("κ", "", own.kappa)]
    return [*film, ("e_C", "", own.eC), ("a_ISO", "", own.aISO), ("L_nm", "Mrev", own.Lnm)]
