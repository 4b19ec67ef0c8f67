"""A user's notebook may be older than a section that its case needs. Nothing is left out in silence."""

from typing import Any

from bearing_lib.analysis.calculate import calculate
from bearing_lib.case.model import Case
from bearing_lib.report.blocks import SECTION_MIME_TYPE, Block
from bearing_lib.report.cells.compose import LEFT_OUT, marks
from bearing_lib.report.outline import SECTIONS
from bearing_lib.report.record import Record
from bearing_lib.report.section import with_mentions
from bearing_lib.report.writer import Writer, say

# The verdict can be checked without these.
_OPTIONAL = ("first_page", "defect_frequencies", "figures", "symbols", "references")


def supply(notebook: Any, cells: list[list[Block]], case: Case, record: Record) -> None:
    """Add each section that the verdict rests on, unless it is hidden. Name all others that are missing."""
    places, hidden = shown_sections(notebook)
    if places.keys() >= SECTIONS.keys():
        return
    out, place, left_out = Writer(calculate(case), record.file_names), 0, []
    optional = {*_OPTIONAL, *hidden, *(["conclusion"] if "first_page" in places else [])}
    for name, write in SECTIONS.items():
        place = places.get(name, place)
        content = [] if name in places else list(with_mentions(write(out)))
        if content and name in optional:
            left_out.append(
                out.text(say("first-page")) if name == "first_page" else out.text(*content[0]["text"])
            )
        elif content:
            cells[place] += [content[0], out.paragraph(say("section-supplied", name=name)), *content[1:]]
    if left_out:
        cells[-1].append(out.paragraph(out.strong(say("sections-left-out", names=left_out))))


def shown_sections(notebook: Any) -> tuple[dict[str, int], set[str]]:
    """The cell that shows each, and those that only a hidden cell shows."""
    places, hidden = {}, set()
    for index, name in marks(notebook, SECTION_MIME_TYPE):
        if LEFT_OUT in notebook.cells[index].metadata.get("tags", ()):
            hidden.add(name)
        else:
            places[name] = index
    return places, hidden
