"""The dossier for Word, from the same blocks as the HTML and the PDF, with the same bytes each time."""

import datetime
import io
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import Any

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Emu, Mm, Pt
from docx.text.paragraph import Paragraph

from bearing_lib.core.text import xml_text
from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block, Run, flat
from bearing_lib.report.compose import Content
from bearing_lib.report.formats.word_text import (
    TEXT_HEIGHT,
    TEXT_WIDTH,
    Pictures,
    add_link,
    add_text,
    begin_field,
    displayed_equation,
    end_field,
    prepare,
)

_LOGO_HEIGHT = Mm(13)
_LONGEST_PROPERTY = 255
# Word's styles for lists go no deeper.
_DEEPEST_LIST = 3
_CONTENTS_BOX = (
    f'<w:sdt {nsdecls("w")}><w:sdtPr><w:docPartObj><w:docPartGallery w:val="Table of Contents"/>'
    "</w:docPartObj></w:sdtPr><w:sdtContent/></w:sdt>"
)


def write(content: Content) -> bytes:
    document = docx.Document()
    prepare(document, content.page["language"])
    _set_properties(document, content)
    _footer(document, content)
    with tempfile.TemporaryDirectory(dir=content.scratch) as root:
        _Body(document, content, Pictures(content, Path(root))).write()
    saved = io.BytesIO()
    document.save(saved)
    return _without_times(saved)


def _set_properties(document: Document, content: Content) -> None:
    properties, page = document.core_properties, content.page
    properties.title, properties.language = xml_text(page["title"])[:_LONGEST_PROPERTY], page["language"]
    properties.author, properties.comments = "", page["words"]["word_copy"]
    properties.created = properties.modified = datetime.datetime.fromisoformat(content.date or "1970-01-01")
    # Remove the template's thumbnail, which shows an empty page.
    relations = document.part.package.rels
    for key in [key for key, relation in relations.items() if relation.reltype.endswith("/thumbnail")]:
        del relations[key]


def _footer(document: Document, content: Content) -> None:
    paragraph, words = document.sections[0].footer.paragraphs[0], content.page["words"]
    add_text(paragraph, [f"{content.page['stamp']} · {words['word_stamp']}\t{words['page']} "])
    begin_field(paragraph, "PAGE")
    add_text(paragraph, ["1"])
    end_field(paragraph)


def _without_times(saved: io.BytesIO) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(packed, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            # The archive would otherwise record whether Windows wrote it.
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return packed.getvalue()


class _Body:
    def __init__(self, document: Document, content: Content, pictures: Pictures) -> None:
        self._document, self._pictures = document, pictures
        self._page, self._words = content.page, content.page["words"]
        self._blocks = [block for cell in content.cells for block in cell]
        self._headings = [block for block in self._blocks if block["kind"] == "heading" and block["numbered"]]
        # python-docx would search for a style each time that it is named.
        self._style_ids = {style.name: style.style_id for style in document.styles}

    def write(self) -> None:
        self._paragraph([{"emph": [self._words["word_copy"]]}])
        for block in self._blocks:
            self._block(block)

    def _paragraph(self, runs: Sequence[Run], style: str | None = None) -> Paragraph:
        paragraph = self._document.add_paragraph()
        paragraph._p.style = style and self._style_ids[style]
        add_text(paragraph, runs)
        return paragraph

    def _block(self, block: Block, style: str | None = None, depth: int = 0) -> None:
        """`style` is the style for a plain paragraph, and `depth` the number of lists round the block."""
        match block["kind"]:
            case "paragraph":
                self._paragraph(block["text"], style).paragraph_format.keep_with_next = (
                    block.get("leads") or None
                )
            case "heading":
                self._heading(block)
            case "line":
                self._line(block)
            case "list":
                self._list(block, depth + 1)
            case "table":
                if caption := self._caption(block, "table"):
                    self._paragraph(caption, "Caption").paragraph_format.keep_with_next = True
                _add_table(self._document, block, self._pictures)
            case "figure":
                self._figure(block)
            case "title":
                self._title()
            case "facts":
                for label, value in block["entries"]:
                    self._paragraph([*label, ": ", *value])
            case "verdict":
                self._boxes([[[{"strong": [block["label"]]}], block["text"]]], "lL")
            case "signatures":
                signatories = self._page["signatories"]
                names = [[role, {"break": True}, name] for role, name in signatories]
                room: list[Run] = [self._words["signature"], {"break": True}, {"break": True}]
                self._boxes([names, [room] * len(names)], "L" * len(names))
            case "contents":
                self._contents()
            case "finding":
                self._finding(block)
            case "math":
                self._paragraph([], "Equation")._p.append(displayed_equation(block["math"]))
            case "code":
                self._paragraph([block["text"]], "Listing")
            case "quote":
                for inner in block["blocks"]:
                    self._block(inner, "Quote", depth)
            case "rule":
                self._paragraph(["* * *"]).alignment = WD_ALIGN_PARAGRAPH.CENTER
            case other:
                raise NotImplementedError(f"Word has no form for a block of the kind {other}")

    def _heading(self, block: Block) -> None:
        """A heading's number is plain text, like those of lines and tables, so it always matches the PDF."""
        paragraph = self._paragraph(_numbered(block), f"Heading {block['level'] if 'number' in block else 3}")
        if "number" in block:
            number = {qn("w:id"): str(self._headings.index(block))}
            paragraph._p.append(OxmlElement("w:bookmarkStart", number | {qn("w:name"): _bookmark(block)}))
            paragraph._p.append(OxmlElement("w:bookmarkEnd", number))

    def _contents(self) -> None:
        """Write the contents as the field that Word uses. It has no page numbers until Word updates it."""
        sections = [heading for heading in self._headings if heading["level"] == 1]
        paragraphs = [self._paragraph([self._words["contents"]], "TOC Heading")]
        for heading in sections:
            paragraphs.append(paragraph := self._paragraph([], "toc 1"))
            if heading is sections[0]:
                begin_field(paragraph, r'TOC \o "1-1" \h')
            add_link(paragraph, _numbered(heading), {qn("w:anchor"): _bookmark(heading)})
            if heading is sections[-1]:
                end_field(paragraph)
        box = parse_xml(_CONTENTS_BOX)
        paragraphs[0]._p.addprevious(box)
        box[-1].extend(paragraph._p for paragraph in paragraphs)

    def _line(self, block: Block) -> None:
        name = self._paragraph([{"strong": [f"({block['number']})"]}, "\t", *block["name"]], "Line")
        if block["citations"]:
            add_text(name, [f" [{'; '.join(block['citations'])}]"], size=Pt(8.5))
        equation = self._paragraph([], "Equation")
        equation._p.append(displayed_equation(block["equation"]))
        remarks: list[list[Run]] = [
            [f"{self._words['and' if index else 'since']} ", {"math": condition}]
            for index, condition in enumerate(block["conditions"])
        ]
        remarks += block["remarks"]
        if block["where"]:
            explained = [run for item in block["where"] for run in ("; ", *item)][1:]
            remarks.append([f"{self._words['where']} ", *explained, "."])
        equation.paragraph_format.keep_with_next = bool(remarks) or None
        for remark in remarks:
            self._paragraph(remark, "Remark")

    def _list(self, block: Block, depth: int) -> None:
        level = f" {min(depth, _DEEPEST_LIST)}" if depth > 1 else ""
        style = f"List {'Bullet' if block['start'] is None else 'Number'}{level}"
        numbering = None if block["start"] is None else self._numbering(style, block["start"])
        for item in block["entries"]:
            opens_with_text = bool(item) and item[0]["kind"] == "paragraph"
            paragraph = self._paragraph(item[0]["text"] if opens_with_text else [], style)
            if numbering is not None:
                paragraph._p.get_or_add_pPr().get_or_add_numPr().get_or_add_numId().val = numbering
            for inner in item[opens_with_text:]:
                self._block(inner, f"List Continue{level}", depth)

    def _numbering(self, style: str, start: int) -> int:
        """Start a new numbering and return its id. Word would otherwise continue the previous list's."""
        counts: Any = self._document.part.numbering_part.element
        usual = counts.num_having_numId(self._document.styles[style].element.pPr.numPr.numId.val)
        count = counts.add_num(usual.abstractNumId.val)
        count.add_lvlOverride(ilvl=0).add_startOverride(start)
        return int(count.numId)

    def _caption(self, block: Block, word: str) -> list[Run]:
        number = [f"{self._words[word]} {block['number']} — "] if "number" in block else []
        return [*number, *(block["caption"] or [])]

    def _figure(self, block: Block) -> None:
        caption = self._caption(block, "figure")
        description = flat(caption) or self._words["figure"]
        self._pictures.add(self._paragraph([], "Picture"), block, description, TEXT_HEIGHT)
        if caption:
            self._paragraph(caption, "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER

    def _title(self) -> None:
        page = self._page
        if page["logo"]:
            self._pictures.add(self._paragraph([]), page["logo"], page["organisation"], _LOGO_HEIGHT)
        if page["organisation"]:
            self._paragraph([{"strong": [page["organisation"]]}])
        self._paragraph([self._words["kind"]], "Subtitle")
        self._paragraph([page["title"]], "Title")
        fields = [[label, {"break": True}, {"strong": [value]}] for label, value in page["fields"]]
        self._boxes([fields], "L" * len(fields))

    def _finding(self, block: Block) -> None:
        cited = f" [{'; '.join(block['citations'])}]" if block["citations"] else ""
        about: list[Run] = [
            {"strong": [block["label"]]},
            " ",
            {"code": block["code"]},
            f" {block['subject']}{cited}",
        ]
        self._paragraph(about, "Line")
        self._paragraph(block["text"])
        if block["reason"]:
            self._paragraph([{"emph": block["reason"]}])

    def _boxes(self, rows: Sequence[Sequence[list[Run]]], align: str) -> None:
        _add_table(
            self._document,
            blocks.table([], [[blocks.cell(text) for text in row] for row in rows], align),
            self._pictures,
        )


def _numbered(heading: Block) -> list[Run]:
    return [*([f"{heading['number']}\u2002"] if "number" in heading else []), *heading["text"]]


def _bookmark(heading: Block) -> str:
    return f"section_{heading['number'].replace('.', '_')}"


_SIDES = {"r": WD_ALIGN_PARAGRAPH.RIGHT, "R": WD_ALIGN_PARAGRAPH.RIGHT, "c": WD_ALIGN_PARAGRAPH.CENTER}
# The font size and the sum of a cell's two margins, in points.
_FONT_SIZE, _MARGINS = 9, 12
# A letter's width, and what a word in bold capitals may need beyond its letters, in em.
_LETTER, _SLACK = 0.55, 1.8
# The longest word that is kept whole, and the width of a margin's bar, in letters.
_LONGEST_WORD, _BAR_WIDTH = 24, 10
# A table with at most this many rows below its first stays on one page.
_SHORT_TABLE = 8


def _add_table(document: Document, block: Block, pictures: Pictures) -> None:
    rows, align = [*block["head"], *block["body"]], block["align"]
    placed = list(_placed(rows))
    widths, size = _widths([(column, cell) for _, column, cell in placed], len(align))
    table = document.add_table(len(rows), len(align), style="Table Grid")
    table.autofit = False
    grid = [row.cells for row in table.rows]
    text_style = document.styles["Table Text"].style_id
    for index, (column, width) in enumerate(zip(table.columns, widths, strict=True)):
        column.width = width
        for cells in grid:
            cells[index].width = width
            cells[index].paragraphs[0]._p.style = text_style
    for index, row in enumerate(table.rows):
        properties = row._tr.get_or_add_trPr()
        properties.append(OxmlElement("w:cantSplit"))
        if index < len(block["head"]):
            properties.append(OxmlElement("w:tblHeader"))
    for top, left, cell in placed:
        target, is_head = grid[top][left], top < len(block["head"])
        if cell["rows"] > 1 or cell["columns"] > 1:
            bottom = min(top + cell["rows"], len(rows)) - 1
            target = target.merge(grid[bottom][left + cell["columns"] - 1])
        paragraph = target.paragraphs[0]
        paragraph.alignment = _SIDES.get(align[left])
        if is_head or top < len(rows) - 1 <= _SHORT_TABLE:
            paragraph.paragraph_format.keep_with_next = True
        look = ({"bold": True} if is_head else {}) | ({"size": Pt(size)} if size < _FONT_SIZE else {})
        add_text(paragraph, cell["text"], **look)
        if "bar" in cell:
            add_text(paragraph, [" "])
            pictures.add_bar(paragraph, cell["bar"])
    # Two tables with nothing between them would become one.
    document.add_paragraph(style="Remark")


def _placed(rows: Sequence[Sequence[Block]]) -> Iterator[tuple[int, int, Block]]:
    """Each cell with its row and column, which follow from the spans of those before it."""
    taken: set[tuple[int, int]] = set()
    for top, row in enumerate(rows):
        left = 0
        for cell in row:
            while (top, left) in taken:
                left += 1
            taken |= set(product(range(top, top + cell["rows"]), range(left, left + cell["columns"])))
            yield top, left, cell


def _widths(cells: Sequence[tuple[int, Block]], count: int) -> tuple[list[Emu], float]:
    """The columns' widths and the font size. No word or number breaks, and long texts get the spare room."""
    least, most = [1] * count, [1] * count
    for column, cell in cells:
        if cell["columns"] == 1:
            text = flat(cell["text"]) + ("\u00a0" * _BAR_WIDTH if "bar" in cell else "")
            least[column] = max(least[column], min(_LONGEST_WORD, max(map(len, text.split(" ")))))
            most[column] = max(most[column], len(text))
    room = max(TEXT_WIDTH.pt - _MARGINS * count, count)
    size = max(4, min(_FONT_SIZE, int(2 * room / (_LETTER * sum(least))) / 2))
    needed = [size * (_LETTER * letters + _SLACK) for letters in least]
    wishes = [longest - shortest + 1 for shortest, longest in zip(least, most, strict=True)]
    if (spare := room - sum(needed)) < 0:
        needed, spare = [need + spare / count for need in needed], 0
    widths = [_MARGINS + need + spare * wish / sum(wishes) for need, wish in zip(needed, wishes, strict=True)]
    return [Emu(int(TEXT_WIDTH * width / sum(widths))) for width in widths], size
