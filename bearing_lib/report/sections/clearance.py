"""The section on the operating clearance."""

from collections.abc import Iterator

from bearing_lib.analysis.results import BearingResult
from bearing_lib.report.blocks import Block
from bearing_lib.report.figures.clearance_ranges import clearance_ranges
from bearing_lib.report.writer import Writer, say


def clearance(out: Writer) -> Iterator[Block]:
    return out.section("clearance", _bearing)


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    if (own := one.bearing.clearance) is None:
        return
    yield out.paragraph(say("clearance-with-fits" if own.fits else "clearance-as-given"))
    yield from out.lines("clearance", one)
    if own.fits:
        yield out.figure(clearance_ranges(out, own.stages()), say("caption-clearance"))
