"""The sections of a dossier in their order, and the supplying of those that a user's notebook lacks."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from bearing_lib.case import Case
from bearing_lib.engine.calculate import calculate
from bearing_lib.methods import METHODS
from bearing_lib.report.blocks import SECTION_MIME_TYPE, Block
from bearing_lib.report.record import Record
from bearing_lib.report.section import LEFT_OUT, marks, with_mentions
from bearing_lib.report.sections import methods
from bearing_lib.report.sections.basis import basis, conditions, references, symbols
from bearing_lib.report.sections.figures import figures
from bearing_lib.report.sections.first_page import conclusion, first_page
from bearing_lib.report.sections.inputs import inputs
from bearing_lib.report.sections.reference_life import reference_life
from bearing_lib.report.sections.studies import studies
from bearing_lib.report.sections.verdict import findings
from bearing_lib.report.writer import Writer, say

# A method's section that has no writer here shows its heading, its table of steps and its lines.
_WRITERS: dict[str, Callable[[Writer], Iterable[Block]]] = {
    "ratings": methods.ratings,
    "shaft": methods.shaft,
    "static_safety": methods.static_safety,
    "life": methods.basic_life,
    "modified_life": methods.modified_life,
    "required_ratings": methods.required_ratings,
    "clearance": methods.clearance,
    "reference_life": reference_life,
    "defect_frequencies": methods.defect_frequencies,
}
SECTIONS: dict[str, Callable[[Writer], Iterable[Block]]] = {
    "first_page": first_page,
    "basis": basis,
    # GOST 2.106 has the conditions of a calculation after its data.
    "inputs": lambda out: [*inputs(out), *(conditions(out) if out.eskd else ())],
    **{kind.section: _WRITERS.get(kind.section, partial(methods.plain_section, kind)) for kind in METHODS},
    "figures": figures,
    "studies": studies,
    "findings": findings,
    "conclusion": conclusion,
    "symbols": symbols,
    "references": references,
}
# The verdict can be checked without these sections, so a notebook may leave them out.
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
            title = [say("first-page")] if name == "first_page" else content[0]["text"]
            left_out.append(out.text(*title))
        elif content:
            cells[place] += [content[0], out.paragraph(say("section-supplied", name=name)), *content[1:]]
    if left_out:
        cells[-1].append(out.paragraph(out.strong(say("sections-left-out", names=left_out))))


def shown_sections(notebook: Any) -> tuple[dict[str, int], set[str]]:
    """The index of the cell that shows each section, and the sections that only a hidden cell shows."""
    places, hidden = {}, set()
    for index, name in marks(notebook, SECTION_MIME_TYPE):
        if LEFT_OUT in notebook.cells[index].metadata.get("tags", ()):
            hidden.add(name)
        else:
            places[name] = index
    return places, hidden
