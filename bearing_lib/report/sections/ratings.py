"""The lines that come before any method: the ratings, and the loads on a shaft's supports."""

from collections.abc import Iterator

from bearing_lib.analysis.results import BearingResult
from bearing_lib.analysis.sums.summary import MOST_WORKED
from bearing_lib.formula.expression import scalar
from bearing_lib.report.blocks import Block, paragraph
from bearing_lib.report.figures.charts import roller_pressure
from bearing_lib.report.figures.drive_forces import drive_forces
from bearing_lib.report.writer import Writer, say


def ratings(out: Writer) -> Iterator[Block]:
    return out.section("ratings", _bearing)


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    yield from out.lines("ratings", one)
    if contacts := one.bearing.roller_contacts:
        along, across = next(iter(contacts.values())).grid
        yield out.figure(roller_pressure(out, contacts), say("caption-pressure", along=along, across=across))


def shaft(out: Writer) -> Iterator[Block]:
    if out.case.shaft:
        yield out.heading(say("equilibrium"))
        others = [say("equilibrium-others")] if out.bearings[0].summary.totals.steps > MOST_WORKED else []
        yield paragraph(out.sentences(say("equilibrium-text"), *others))
        lines = list(out.lines("shaft"))
        # What holds in every step comes first, and the figure heads the steps.
        start = next((index for index, block in enumerate(lines) if block["kind"] == "heading"), 0)
        yield from lines[:start]
        if out.case.elements and (steps := out.result.sketched) and steps.on_shaft:
            svg = drive_forces(out, out.case.shaft, steps.on_shaft, scalar(steps.n))
            yield out.figure(svg, say("caption-drive", step=steps.label, unit=out.printer.unit("N")))
        yield from lines[start:]
