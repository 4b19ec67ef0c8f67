"""Word's styles, and what stands within a paragraph: text, pictures and editable equations."""

import hashlib
import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import typst
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Length, Mm, Pt, RGBColor
from docx.text.paragraph import Paragraph

from bearing_lib.core.errors import BuildError
from bearing_lib.core.messages import Message
from bearing_lib.core.text import xml_text
from bearing_lib.formula.notation import Node, in_lines, typst_string
from bearing_lib.report.blocks import Block, Run, picture_bytes
from bearing_lib.report.compose import Content
from bearing_lib.report.formats.pdf import compiler_for

TEXT_WIDTH = Mm(170)
# The greatest height of a picture.
TEXT_HEIGHT = Mm(190)
_FONT, _MONOSPACE = "Times New Roman", "Courier New"

# Each style's font size, space before and space after, in points.
_SIZES = {
    "Normal": (11, 0, 6),
    "Title": (20, 0, 8),
    "Subtitle": (11, 6, 4),
    "Heading 1": (14, 16, 6),
    "Heading 2": (12, 12, 4),
    "Heading 3": (11, 10, 3),
    "TOC Heading": (14, 16, 6),
    "toc 1": (11, 0, 2),
    "Caption": (10, 6, 4),
    "Footer": (8, 0, 0),
    "Table Text": (9, 1.5, 1.5),
    "Line": (10, 8, 2),
    "Equation": (10, 0, 3),
    "Remark": (9, 0, 2),
    "Listing": (8, 3, 6),
    "Picture": (11, 6, 0),
}
_BOLD = ("Title", "Heading 1", "Heading 2", "Heading 3", "TOC Heading")
_LOCALES = {"en": "en-GB", "ru": "ru-RU"}


def prepare(document: Document, language: str) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = map(Mm, (22, 18, 18, 22))
    styles: Any = document.styles
    for name, (size, before, after) in _SIZES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        font, spacing = styles[name].font, styles[name].paragraph_format
        # The theme's fonts would override a font that is set by name.
        for unwanted in styles[name].element.xpath("w:rPr/w:rFonts | w:rPr/w:spacing | w:pPr/w:pBdr"):
            unwanted.getparent().remove(unwanted)
        font.name, font.size = _MONOSPACE if name == "Listing" else _FONT, Pt(size)
        font.bold, font.italic, font.color.rgb = name in _BOLD, name == "Heading 3", RGBColor(0, 0, 0)
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    for name in ("Line", "Picture", "TOC Heading"):
        styles[name].paragraph_format.keep_with_next = True
    for name in ("Equation", "Remark"):
        styles[name].paragraph_format.left_indent = Mm(10)
    styles["Picture"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    styles["Footer"].paragraph_format.tab_stops.clear_all()
    styles["Footer"].paragraph_format.tab_stops.add_tab_stop(TEXT_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
    styles["Line"].paragraph_format.left_indent = Mm(10)
    styles["Line"].paragraph_format.first_line_indent = Mm(-10)
    styles["Normal"].element.get_or_add_rPr().append(OxmlElement("w:lang", {qn("w:val"): _LOCALES[language]}))
    # Word would otherwise open the document in compatibility mode.
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")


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
            add_text(paragraph, [run["code"]], **look | {"name": _MONOSPACE, "size": Pt(8)})
        elif "link" in run:
            address = paragraph.part.relate_to(run["link"], RELATIONSHIP_TYPE.HYPERLINK, is_external=True)
            add_link(paragraph, run["text"], {qn("r:id"): address}, **look | {"underline": True})
        elif "math" in run:
            paragraph._p.append(_inline_equation(run["math"]))
        else:
            paragraph.add_run().add_break()


def add_link(paragraph: Paragraph, runs: Sequence[Run], target: dict[str, str], **look: Any) -> None:
    before = len(paragraph._p)
    add_text(paragraph, runs, **look)
    link = OxmlElement("w:hyperlink", target)
    link.extend(paragraph._p[before:])
    paragraph._p.append(link)


def begin_field(paragraph: Paragraph, instruction: str) -> None:
    """Start a field. The text from here to `end_field` is shown until Word updates the field."""
    _field_mark(paragraph, "begin")
    code = OxmlElement("w:instrText", {qn("xml:space"): "preserve"})
    code.text = f" {instruction} "
    paragraph.add_run()._r.append(code)
    _field_mark(paragraph, "separate")


def end_field(paragraph: Paragraph) -> None:
    _field_mark(paragraph, "end")


def _field_mark(paragraph: Paragraph, kind: str) -> None:
    paragraph.add_run()._r.append(OxmlElement("w:fldChar", {qn("w:fldCharType"): kind}))


# The width, in digits, that fits the page.
_EQUATION_WIDTH = 70
# For each kind of node, the OMML element and its children, in the order of the node's parts.
_STRUCTURES = {
    "frac": ("f", "num", "den"),
    "sub": ("sSub", "e", "sub"),
    "sup": ("sSup", "e", "sup"),
    "subsup": ("sSubSup", "e", "sub", "sup"),
    "under": ("limLow", "e", "lim"),
    "over": ("limUpp", "e", "lim"),
}
_ACCENTS = dict(zip("^¯~˙¨→ˇ", "\u0302\u0305\u0303\u0307\u0308\u20d7\u030c", strict=True))
# LibreOffice reads any other sign as a command, and needs an operand on each side of these signs.
_OPERATORS = "=<>≤≥≠+−×"
_NOTHING = ("text", "\u200b")


def _inline_equation(node: Node) -> BaseOxmlElement:
    return parse_xml(f"<m:oMath {nsdecls('m', 'w')}>{_omml(node)}</m:oMath>")


def displayed_equation(node: Node) -> BaseOxmlElement:
    """One equation, in several rows if it is too wide."""
    rows = [_omml(line) for line in in_lines(node, _EQUATION_WIDTH)]
    body = rows[0] if len(rows) == 1 else _tag("eqArr", *(_tag("e", row) for row in rows))
    side = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return parse_xml(f"<m:oMathPara {nsdecls('m', 'w')}>{side}<m:oMath>{body}</m:oMath></m:oMathPara>")


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _value(name: str, value: str) -> str:
    return f"<m:{name} m:val={quoteattr(value)}/>"


def _run(text: str, *, is_maths: bool, bold: bool, italic: bool = False) -> str:
    style = _value("sty", "bi" if italic else "b") if bold else ""
    face = "" if is_maths else "<w:b/>" * bold + "<w:i/>" * italic
    properties = _tag("rPr", style if is_maths else "<m:nor/>") if style or not is_maths else ""
    font = f'<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>{face}</w:rPr>'
    return _tag("r", properties, font, f'<m:t xml:space="preserve">{escape(xml_text(text))}</m:t>')


def _omml(node: Node, bold: bool = False) -> str:
    kind, *parts = node
    match kind:
        case "num" | "text" | "fn" | "bracket":
            return _run(
                parts[0], is_maths=kind == "num" and bool(re.fullmatch("[0-9]+", parts[0])), bold=bold
            )
        case "var":
            return _run(parts[0], is_maths=len(parts[0]) == 1 and parts[0].isalpha(), bold=bold, italic=True)
        case "op":
            return _run(parts[0], is_maths=False, bold=bold)
        case "space":
            return _run("\u2009" if parts[0] < 0.5 else "\u2003", is_maths=False, bold=False)
        case "row":
            return "".join(_in_row(parts, index, bold) for index in range(len(parts))) or _omml(_NOTHING)
        case "bold":
            return _omml(parts[0], bold=True)
        case "fence":
            ends = _tag("dPr", _value("begChr", parts[0]), _value("endChr", parts[1]))
            return _tag("d", ends, _tag("e", _omml(parts[2], bold)))
        case "sqrt":
            return _tag(
                "rad", _tag("radPr", _value("degHide", "1")), _tag("deg"), _tag("e", _omml(parts[0], bold))
            )
        case "root":
            return _tag("rad", _tag("deg", _omml(parts[1], bold)), _tag("e", _omml(parts[0], bold)))
        case "accent":
            return _tag(
                "acc", _tag("accPr", _value("chr", _ACCENTS[parts[1]])), _tag("e", _omml(parts[0], bold))
            )
        case "underover":
            return _omml(("over", ("under", parts[0], parts[1]), parts[2]), bold)
        case "matrix":
            width = max(map(len, parts[1]))
            rows = ([*cells, *[_NOTHING] * (width - len(cells))] for cells in parts[1])
            return _tag("m", *(_tag("mr", *(_tag("e", _omml(cell, bold)) for cell in row)) for row in rows))
    name, *places = _STRUCTURES[kind]
    return _tag(name, *(_tag(place, _omml(part, bold)) for place, part in zip(places, parts, strict=True)))


def _in_row(parts: list[Node], index: int, bold: bool) -> str:
    part = parts[index]
    if part[0] != "op" or part[1] not in _OPERATORS:
        return _omml(part, bold)
    following = parts[index + 1][0] if index + 1 < len(parts) else None
    is_leading = index == 0 or parts[index - 1][0] == "op"
    # LibreOffice would lift a lone sign into a numerator, where it would belong to the first term alone.
    is_sign = part[1] in "+−" and following != "frac"
    before = _omml(_NOTHING) if is_leading and not is_sign else ""
    return before + _run(part[1], is_maths=True, bold=bold) + ("" if following else _omml(_NOTHING))


_DOTS_PER_INCH = 250
_PICTURE_PAGE = """#set page(width: auto, height: auto, margin: 0pt)
#context {{
  let picture = image({file})
  let size = measure(picture)
  scale(100% * calc.min(1, {width}pt / size.width, {height}pt / size.height), reflow: true, picture)
}}"""

# A margin's bar, as in the HTML. The bar of a requirement that is not met is hollow.
_BAR = """<svg xmlns="http://www.w3.org/2000/svg" width="60pt" height="8pt" viewBox="0 0 90 12" stroke="#111">
<path d="M0 6H90" stroke-width="0.5"/><rect x="0.5" y="3" width="{length:.1f}" height="6" fill="{fill}"/>
<path d="M{mark:.1f} 0v12" stroke-width="2"/></svg>"""


class Pictures:
    def __init__(self, content: Content, root: Path) -> None:
        self._root, self._compiler = root, compiler_for(content, root)

    def add_bar(self, paragraph: Paragraph, bar: Block) -> None:
        svg = _BAR.format(
            length=89 * bar["length"], mark=89 * bar["mark"], fill="#999" if bar["met"] else "#fff"
        )
        name = f"bar-{hashlib.sha256(svg.encode()).hexdigest()}.svg"
        self.add(paragraph, {"file": name, "format": "svg", "data": svg}, "", Pt(7))

    def add(self, paragraph: Paragraph, picture: Block, description: str, most_height: Length) -> None:
        (self._root / picture["file"]).write_bytes(picture_bytes(picture))
        main = self._root / f"{picture['file']}.typ"
        main.write_text(
            _PICTURE_PAGE.format(
                file=typst_string(picture["file"]), width=TEXT_WIDTH.pt, height=most_height.pt
            )
        )
        try:
            png = self._compiler.compile(main, root=self._root, format="png", ppi=_DOTS_PER_INCH)
        except typst.TypstError as error:
            raise BuildError(Message("build.word-picture", name=description, detail=error.message)) from None
        assert isinstance(png, bytes)
        dots = int.from_bytes(png[16:20])
        shape = paragraph.add_run().add_picture(io.BytesIO(png), width=Pt(72 * dots / _DOTS_PER_INCH))
        # LibreOffice would otherwise leave a gap, and push a full-width picture into the margin.
        shape._inline.attrib.update({"distL": "0", "distR": "0"})
        shape._inline.docPr.set("descr", xml_text(description))
