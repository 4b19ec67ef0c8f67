"""Running text. It only ever becomes the text of a run, so no user's words can be a field or markup."""

from collections.abc import Sequence
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt
from docx.text.paragraph import Paragraph

from bearing_lib.report.blocks import Run
from bearing_lib.report.escaping import xml_text
from bearing_lib.report.formats.word import equations
from bearing_lib.report.formats.word.styles import MONOSPACE

_LOOKS = {"strong": "bold", "emph": "italic", "strike": "strike"}


def add_text(paragraph: Paragraph, runs: Sequence[Run], **look: Any) -> None:
    """`look` has attributes of python-docx's `Font`."""
    for run in runs:
        if isinstance(run, str):
            font = paragraph.add_run(xml_text(run)).font
            for name, value in look.items():
                setattr(font, name, value)
        elif "symbol" in run:
            base, _, subscript = run["symbol"].partition("_")
            add_text(paragraph, [base], **look | {"italic": True})
            add_text(paragraph, [subscript] if subscript else [], **look | {"subscript": True})
        elif kind := next((kind for kind in _LOOKS if kind in run), None):
            add_text(paragraph, run[kind], **look | {_LOOKS[kind]: True})
        elif "code" in run:
            add_text(paragraph, [run["code"]], **look | {"name": MONOSPACE, "size": Pt(8)})
        elif "link" in run:
            address = paragraph.part.relate_to(run["link"], RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
            add_link(paragraph, run["text"], {qn("r:id"): address}, **look | {"underline": True})
        elif "math" in run:
            paragraph._p.append(equations.inline(run["math"]))
        else:
            paragraph.add_run().add_break()


def add_link(paragraph: Paragraph, runs: Sequence[Run], target: dict[str, str], **look: Any) -> None:
    before = len(paragraph._p)
    add_text(paragraph, runs, **look)
    link = OxmlElement("w:hyperlink", target)
    link.extend(paragraph._p[before:])
    paragraph._p.append(link)


def begin_field(paragraph: Paragraph, instruction: str) -> None:
    """What follows, up to `end_field`, is shown until Word updates the field."""
    _field_mark(paragraph, "begin")
    code = OxmlElement("w:instrText", {qn("xml:space"): "preserve"})
    code.text = f" {instruction} "
    paragraph.add_run()._r.append(code)
    _field_mark(paragraph, "separate")


def end_field(paragraph: Paragraph) -> None:
    _field_mark(paragraph, "end")


def _field_mark(paragraph: Paragraph, kind: str) -> None:
    paragraph.add_run()._r.append(OxmlElement("w:fldChar", {qn("w:fldCharType"): kind}))
