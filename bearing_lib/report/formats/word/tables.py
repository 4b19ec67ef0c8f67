"""A table's block as a table of Word's, whose head is repeated on each page."""

from collections.abc import Iterator, Sequence
from itertools import product

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.shared import Emu, Pt

from bearing_lib.report.blocks import Block, flat
from bearing_lib.report.formats.word.pictures import Pictures
from bearing_lib.report.formats.word.styles import TEXT_WIDTH
from bearing_lib.report.formats.word.text import add_text

_SIDES = {"r": WD_ALIGN_PARAGRAPH.RIGHT, "R": WD_ALIGN_PARAGRAPH.RIGHT, "c": WD_ALIGN_PARAGRAPH.CENTER}
# In points: the type, and a cell's two margins.
_SIZE, _MARGINS = 9, 12
# In em: a letter's width, and what a word in bold capitals may need beyond that.
_LETTER, _SLACK = 0.55, 1.8
# In letters.
_LONGEST_WORD, _BAR = 24, 10
# A table with no more rows stays on one page.
_SHORT = 8


def add_table(document: Document, block: Block, pictures: Pictures) -> None:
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
        if is_head or top < len(rows) - 1 <= _SHORT:
            paragraph.paragraph_format.keep_with_next = True
        look = ({"bold": True} if is_head else {}) | ({"size": Pt(size)} if size < _SIZE else {})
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
    """And the size of type. No word or number breaks, and the room that is left goes to the longer texts."""
    least, most = [1] * count, [1] * count
    for column, cell in cells:
        if cell["columns"] == 1:
            text = flat(cell["text"]) + ("\u00a0" * _BAR if "bar" in cell else "")
            least[column] = max(least[column], min(_LONGEST_WORD, max(map(len, text.split(" ")))))
            most[column] = max(most[column], len(text))
    room = max(TEXT_WIDTH.pt - _MARGINS * count, count)
    size = max(4, min(_SIZE, int(2 * room / (_LETTER * sum(least))) / 2))
    needed = [size * (_LETTER * letters + _SLACK) for letters in least]
    wishes = [longest - shortest + 1 for shortest, longest in zip(least, most, strict=True)]
    if (spare := room - sum(needed)) < 0:
        needed, spare = [own + spare / count for own in needed], 0
    widths = [_MARGINS + own + spare * wish / sum(wishes) for own, wish in zip(needed, wishes, strict=True)]
    return [Emu(int(TEXT_WIDTH * width / sum(widths))) for width in widths], size
