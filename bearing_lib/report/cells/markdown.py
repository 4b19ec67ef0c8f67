"""Markdown as blocks."""

import base64
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from bearing_lib.errors import RefusalError
from bearing_lib.messages import Message
from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block, Run
from bearing_lib.report.cells.latex import parse_latex

IMAGE_TYPES = {"image/svg+xml": "svg", "image/png": "png", "image/jpeg": "jpeg"}
_STYLES = {"strong": "strong", "em": "emph", "s": "strike"}
_Attachments = Mapping[str, Mapping[str, str]]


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
    """Pictures and displayed maths stand on their own, so they split the text."""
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
