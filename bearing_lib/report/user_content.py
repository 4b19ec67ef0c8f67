"""The user's Markdown, HTML tables and LaTeX as blocks, so that every format shows the same thing."""

import base64
import html
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from html.parser import HTMLParser
from xml.etree.ElementTree import Element

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from bearing_lib.core.errors import RefusalError
from bearing_lib.core.messages import Message
from bearing_lib.formula.notation import Node, row
from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block, Run

IMAGE_TYPES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpeg"}
_STYLES = {"strong": "strong", "em": "emph", "s": "strike"}
_Attachments = Mapping[str, Mapping[str, str]]
_IGNORED_TAGS = ("div", "p", "span", "b", "strong", "i", "em", "tbody", "tfoot", "colgroup", "col")

_SCRIPTS = ("mfrac", "msub", "msup", "msubsup", "mroot", "munder", "mover", "munderover")
_ACCENTS = {"^": "^", "¯": "¯", "―": "¯", "~": "~", "˙": "˙", "¨": "¨", "→": "→", "ˇ": "ˇ"}
_OPENING, _CLOSING = "([{⟨⌊⌈", ")]}⟩⌋⌉"


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    return parser.use(dollarmath_plugin, double_inline=True, allow_digits=False).use(amsmath_plugin)


def parse_markdown(source: str, attachments: _Attachments | None = None) -> list[Block]:
    return _blocks(SyntaxTreeNode(_parser().parse(source)), attachments or {})


def _blocks(parent: SyntaxTreeNode, attachments: _Attachments) -> list[Block]:
    return [block for node in parent.children for block in _block(node, attachments)]


def _block(node: SyntaxTreeNode, attachments: _Attachments) -> Iterator[Block]:
    match node.type:
        case "heading":
            # The notebook's `#` is the dossier's title, so `#` and `##` both start a section.
            level = min(max(int(node.tag[1]) - 1, 1), 3)
            yield blocks.heading(_runs(node.children[0].children), level, numbered=level < 3)
        case "paragraph":
            yield from _paragraph(node.children[0].children, attachments)
        case "bullet_list" | "ordered_list":
            start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
            yield blocks.bullets([_blocks(item, attachments) for item in node.children], start)
        case "blockquote":
            yield {"kind": "quote", "blocks": _blocks(node, attachments)}
        case "fence" | "code_block":
            yield {"kind": "code", "text": node.content.rstrip("\n")}
        case "math_block" | "amsmath":
            yield {"kind": "math", "math": parse_latex(node.content)}
        case "hr":
            yield {"kind": "rule"}
        case "table":
            head, *body = [row for part in node.children for row in part.children]
            align = "".join(str(cell.attrs.get("style", ":l")).partition(":")[2][0] for cell in head.children)
            rows = [row.children for row in (head, *body)]
            cells = [[blocks.cell(_runs(cell.children[0].children)) for cell in row] for row in rows]
            yield blocks.table(cells[:1], cells[1:], align)
        case _:
            _require_comment(node)


def _paragraph(nodes: Sequence[SyntaxTreeNode], attachments: _Attachments) -> Iterator[Block]:
    """Split a paragraph at pictures and displayed maths, which become separate blocks."""
    start = 0
    for end, node in enumerate([*nodes, None]):
        if node is None or node.type in ("image", "math_inline_double"):
            text = _runs(nodes[start:end])
            if any(not isinstance(run, str) or run.strip() for run in text):
                yield blocks.paragraph(text)
            if node and node.type == "image":
                yield _image(node, attachments)
            elif node:
                yield {"kind": "math", "math": parse_latex(node.content)}
            start = end + 1


def _image(node: SyntaxTreeNode, attachments: _Attachments) -> Block:
    source = _parser().normalizeLinkText(str(node.attrs["src"]))
    inline = re.fullmatch(r"data:([^;]+);base64,(.*)", source)
    bundle = {inline[1]: inline[2]} if inline else attachments.get(source.removeprefix("attachment:"), {})
    for mime, form in IMAGE_TYPES.items():
        if data := bundle.get(mime):
            text = base64.b64decode(data).decode() if form == "svg" and "<" not in data else data
            return blocks.figure(text, form, _runs(node.children) or None)
    raise RefusalError(Message("build.linked-image", source=source[:80]))


def _runs(nodes: Sequence[SyntaxTreeNode]) -> list[Run]:
    found: list[Run] = []
    for node in nodes:
        if node.type in ("text", "softbreak"):
            found.append(node.content if node.type == "text" else " ")
        elif node.type in _STYLES:
            found.append({_STYLES[node.type]: _runs(node.children)})
        elif node.type == "code_inline":
            found.append({"code": node.content})
        elif node.type in ("math_inline", "math_inline_double"):
            found.append({"math": parse_latex(node.content)})
        elif node.type == "link":
            target, text = str(node.attrs["href"]), _runs(node.children)
            # A dossier travels alone, so only an absolute address leads anywhere.
            absolute = re.match(r"https?://|mailto:", target)
            found += [{"link": target, "text": text}] if absolute else [*text, f" ({target})"]
        elif node.type == "hardbreak" or re.fullmatch(r"<br\s*/?>", node.content):
            found.append({"break": True})
        else:
            _require_comment(node)
    return found


def _require_comment(node: SyntaxTreeNode) -> None:
    if not re.fullmatch(r"(?s)\s*(<!--((?!-->).)*-->\s*)+", node.content):
        raise RefusalError(Message("build.raw-html", source=node.content.strip()[:60] or node.type))


def parse_html(source: str) -> list[Block]:
    reader = _TableReader()
    reader.feed(source)
    reader.close()
    return reader.found


def _fill_rows(rows: list[list[Block]]) -> int:
    """Pad short rows, or the PDF would fill them from the next row. Return the number of columns."""
    taken = [0] * len(rows)
    for number, cells in enumerate(rows):
        for cell in cells:
            for covered in range(len(rows))[number : number + cell["rows"]]:
                taken[covered] += cell["columns"]
    width = max(taken, default=0)
    for cells, count in zip(rows, taken, strict=True):
        cells.extend(blocks.cell([]) for _ in range(width - count))
    return width


class _TableReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[Block] = []
        self.table: Block | None = None
        self.part = "body"
        # Where text goes: a cell, a caption, or nowhere for a style sheet.
        self.text: list[Run] | None = None

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        spans = {key: int(value) for key, value in attrs if key in ("colspan", "rowspan") and value}
        if tag == "table" and self.table is None:
            self.table = blocks.table([], [], "")
        elif tag == "style":
            self.text = []
        elif tag == "thead":
            self.part = "head"
        elif self.table and tag == "caption":
            self.text = self.table["caption"] = []
        elif self.table and tag == "tr":
            self.table[self.part].append([])
        elif self.table and tag in ("td", "th") and self.table[self.part]:
            self.text = []
            cell = blocks.cell(self.text, columns=spans.get("colspan", 1), rows=spans.get("rowspan", 1))
            self.table[self.part][-1].append(cell)
        elif tag not in _IGNORED_TAGS:
            raise RefusalError(Message("build.raw-html", source=f"<{tag}>"))

    def handle_data(self, data: str) -> None:
        text = re.sub(r"\s+", " ", data)
        if self.text is not None:
            self.text.append(text)
        elif text.strip():
            self.found.append(blocks.paragraph([text.strip()]))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("style", "caption", "td", "th"):
            self.text = None
        elif tag == "thead":
            self.part = "body"
        elif tag == "table" and self.table:
            if width := _fill_rows([*self.table["head"], *self.table["body"]]):
                self.found.append(self.table | {"align": "l" + "r" * (width - 1)})
            self.table = None


def parse_latex(source: str) -> Node:
    from latex2mathml.converter import convert_to_element

    # The converter knows alignment only as an array.
    tidy = re.sub(r"\\begin\{(aligned|align\*?|split)\}", r"\\begin{array}{rl}", source)
    tidy = re.sub(r"\\end\{(aligned|align\*?|split)\}", r"\\end{array}", tidy)
    tidy = re.sub(r"\\(begin|end)\{equation\*?\}", "", tidy)
    try:
        if len(re.findall(r"(?<!\\)\{", tidy)) != len(re.findall(r"(?<!\\)\}", tidy)):
            raise ValueError("{…}")
        return _node(convert_to_element(tidy, display="block"))
    except Exception as error:  # The converter's errors share no base class.
        raise RefusalError(
            Message("build.bad-latex", source=source.strip(), detail=str(error) or type(error).__name__)
        ) from None


def _node(element: Element) -> Node:
    text = html.unescape(element.text or "")
    if text.startswith("\\") and len(text) > 1:
        raise ValueError(text)
    if element.get("mathvariant", "").startswith("bold"):
        del element.attrib["mathvariant"]
        return ("bold", _node(element))
    parts = [_node(child) for child in element] if element.tag != "mtable" else []
    match element.tag:
        case "mn":
            return ("num", text)
        case "mtext":
            return ("text", text)
        case "mi" | "mo" if len(text) > 1 and text.isalpha():
            return ("row", ("fn", text), ("space", 0.17))
        case "mi" if text.isalpha() or text == "∞":
            return ("fn" if element.get("mathvariant") == "normal" else "var", text)
        case "mi" | "mo":
            return ("op", text) if text else ("row",)
        case "mspace" if not element.get("linebreak"):
            size = re.fullmatch(r"(-?[0-9.]+)em", element.get("width", ""))
            return ("space", float(size[1]) if size else 0.0)
        case "math" | "mrow" | "mstyle" | "mtd" | "mpadded":
            return _fenced(parts)
        case "msqrt":
            return ("sqrt", row(*parts))
        case "mtable":
            rows = [[_node(cell) for cell in cells] for cells in element]
            aligned = any(cell.get("columnalign") == "left" for cells in element for cell in cells)
            return ("matrix", "left" if aligned else "center", rows)
        case "mover" if parts[1][0] == "op" and parts[1][1] in _ACCENTS:
            return ("accent", parts[0], _ACCENTS[parts[1][1]])
        case tag if tag in _SCRIPTS and len(parts) == (3 if tag in ("msubsup", "munderover") else 2):
            if tag == "mfrac" and element.get("linethickness") == "0":
                return ("matrix", "center", [[part] for part in parts])
            return (tag.removeprefix("m"), *parts)
    raise ValueError(element.tag if element.tag != "mspace" else "\\\\")


def _fenced(parts: list[Node]) -> Node:
    """A row in which brackets grow round what they hold."""
    levels: list[list[Node]] = [[]]
    for part in parts:
        if part[0] == "op" and part[1] in _OPENING:
            levels.append([part])
        elif part[0] == "op" and part[1] in _CLOSING and len(levels) > 1:
            opening, *inner = levels.pop()
            levels[-1].append(("fence", opening[1], part[1], row(*inner)))
        else:
            levels[-1].append(part)
    while len(levels) > 1:
        opening, *inner = levels.pop()
        is_cases = len(inner) == 1 and inner[0][0] == "matrix"
        levels[-1] += [("fence", opening[1], "", inner[0])] if is_cases else [opening, *inner]
    return row(*levels[0])
