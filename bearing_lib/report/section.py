"""A part of a document as a notebook's cell shows it: as blocks, and as Markdown for JupyterLab."""

import base64
import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from bearing_lib.core.text import markdown_table, markdown_text
from bearing_lib.formula.notation import symbol, to_latex
from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block, Run, paragraph

# A cell with this tag is shown in the notebook, but left out of the document.
LEFT_OUT = "remove-cell"


class Section:
    """A section that a cell outputs becomes part of the document. `marks` are further data by MIME type."""

    def __init__(self, content: Iterable[Block], page: dict[str, Any], marks: Mapping[str, str]) -> None:
        self.blocks, self._page, self._marks = list(with_mentions(content)), page, marks

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {
            blocks.MIME_TYPE: as_json(self.blocks),
            "text/markdown": _to_markdown(self.blocks, self._page),
            blocks.FINGERPRINT_MIME_TYPE: self._page["fingerprint"],
            **self._marks,
        }

    def __repr__(self) -> str:
        return f"<Section of {len(self.blocks)} blocks>"


def as_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def digest_of(content: Iterable[Block]) -> str:
    return hashlib.sha256(as_json(list(content)).encode()).hexdigest()


def with_mentions(content: Iterable[Block]) -> Iterator[Block]:
    """Yield the blocks, and before each table and figure the sentence that refers to it."""
    for block in content:
        if mention := block.pop("mention", None):
            yield paragraph(mention)
        yield block


def _to_markdown(content: Sequence[Block], page: dict[str, Any]) -> str:
    text = "\n\n".join(filter(None, (_block(block, page) for block in content)))
    return text or f"*{page['words']['not_shown' if content else 'not_in_case']}*"


def _text(runs: Sequence[Run]) -> str:
    parts = []
    for run in runs:
        if isinstance(run, str):
            parts.append(markdown_text(run))
        elif "number_of" in run:
            # The number of a table or figure is not known until the cells are joined.
            parts.append("…")
        elif "symbol" in run:
            parts.append(f"${to_latex(symbol(run['symbol']))}$")
        elif "strong" in run:
            parts.append(f"**{_text(run['strong'])}**")
        elif "emph" in run:
            parts.append(f"*{_text(run['emph'])}*")
        else:
            parts.append(f"`{run['code']}`" if "code" in run else "<br>")
    return "".join(parts)


def _block(block: Block, page: dict[str, Any]) -> str:
    match block["kind"]:
        case "title":
            fields = [f"{label}: {markdown_text(value)}" for label, value in page["fields"] if value]
            return f"# {markdown_text(page['title'])}\n\n{' · '.join(fields)}"
        case "facts":
            return "  \n".join(f"{_text(label)}: {_text(value)}" for label, value in block["entries"])
        case "verdict":
            return f"> **{block['label']}**. {_text(block['text'])}"
        case "heading":
            return f"{'#' * (block['level'] + 1)} {_text(block['text'])}"
        case "paragraph":
            return _text(block["text"])
        case "list":
            return "\n".join(f"- {_block(item[0], page)}" for item in block["entries"])
        case "table":
            head, *rows = ([_text(cell["text"]) for cell in row] for row in (*block["head"], *block["body"]))
            caption = f"*{_text(block['caption'])}*\n\n" if block["caption"] else ""
            return caption + markdown_table(head, rows, block["align"])
        case "figure":
            data = base64.b64encode(block["data"].encode()).decode()
            return f"![](data:image/svg+xml;base64,{data})\n\n*{_text(block['caption'])}*"
        case "line":
            notes = [f"{page['words']['since']} ${to_latex(node)}$" for node in block["conditions"]]
            notes += map(_text, (*block["remarks"], *block["where"]))
            cited = _text(["; ".join(block["citations"])])
            name = f"**({block['number']})** {_text(block['name'])} — *{cited}*"
            return "  \n".join([name, f"$\\displaystyle {to_latex(block['equation'])}$", *notes])
        case "finding":
            parts = (_text([block["subject"]]), _text(block["text"]), _text(block["reason"] or []))
            return f"**{block['label']}** `{block['code']}` {' '.join(filter(None, parts))}"
    return ""


def marks(notebook: Any, mime_type: str) -> list[tuple[int, str]]:
    """The data that the notebook's outputs hold under a MIME type, each with the index of its cell."""
    return [
        (index, output["data"][mime_type])
        for index, cell in enumerate(notebook.cells)
        for output in cell.get("outputs", ())
        if mime_type in output.get("data", {})
    ]
