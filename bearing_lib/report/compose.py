"""An executed notebook's cells as one document, with its headings, figures and tables numbered and linked."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any, TypeAlias

from bearing_lib.case import Case
from bearing_lib.core.errors import BuildError, RefusalError
from bearing_lib.core.messages import Message
from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block
from bearing_lib.report.section import LEFT_OUT
from bearing_lib.report.user_content import IMAGE_TYPES, parse_html, parse_latex, parse_markdown

_Scope: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Content:
    notebook: Any
    # The blocks of each of the notebook's cells.
    cells: list[list[Block]]
    # The title block's data.
    page: dict[str, Any]
    # The figures and the logo, each with a unique `file` name.
    pictures: list[Block]
    # A folder for temporary files, which lasts as long as the worker.
    scratch: Path
    fonts: Sequence[Path] = ()
    # The date is in ISO 8601, whereas `page` has it in the form of the document's language.
    date: str | None = None
    # The files that the PDF embeds, by name.
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    # The folder of the user's templates.
    templates: Path | None = None
    # A dossier's case, so that an error can name the key at fault. A change report has no case.
    case: Case | None = None


def cell_name(notebook: Any, index: int) -> Message:
    """Name a cell by its position in the notebook as the user wrote it, and by its first line."""
    cells = notebook.cells[: index + 1]
    number = sum("injected-parameters" not in cell.metadata.get("tags", ()) for cell in cells)
    return Message("build.cell", number=number, start=cells[-1].source.strip().partition("\n")[0][:60])


def cannot_render(notebook: Any, index: int, why: Message) -> BuildError:
    cell = cell_name(notebook, index)
    return BuildError(Message("build.cannot-render", cell=cell, why=why, remedy=why.detail()))


def compose(notebook: Any) -> list[list[Block]]:
    """The blocks of each cell."""
    cells = []
    for index, cell in enumerate(notebook.cells):
        try:
            cells.append([] if LEFT_OUT in cell.metadata.get("tags", ()) else list(_cell_blocks(cell)))
        except RefusalError as error:
            raise cannot_render(notebook, index, error.message) from None
    return cells


def _cell_blocks(cell: Any) -> Iterator[Block]:
    if cell.cell_type == "markdown":
        yield from parse_markdown(cell.source, cell.get("attachments"))
    elif cell.cell_type == "raw" and cell.source.strip():
        raise RefusalError(Message("build.unknown-output", kinds="raw"))
    for output in cell.get("outputs", ()):
        if output.output_type != "stream":
            yield from _output_blocks(output.get("data", {}))
        elif output.name == "stdout":
            yield _code_block(output.text)


def _output_blocks(data: Mapping[str, Any]) -> list[Block]:
    if blocks.MIME_TYPE in data:
        return list(json.loads(data[blocks.MIME_TYPE]))
    for mime, form in IMAGE_TYPES.items():
        if mime in data:
            return [blocks.figure(data[mime], form)]
    if "text/markdown" in data:
        return parse_markdown(data["text/markdown"])
    if "text/html" in data:
        return parse_html(data["text/html"])
    if "text/latex" in data:
        source = data["text/latex"].strip().strip("$").removeprefix(r"\[").removesuffix(r"\]")
        return [{"kind": "math", "math": parse_latex(source)}]
    if others := sorted(set(data) - {"text/plain"}):
        raise RefusalError(Message("build.unknown-output", kinds=others))
    text = data.get("text/plain", "")
    if re.search(r"<[^>]* at 0x[0-9a-fA-F]+>|^<[\w.]+ object>$", text):
        raise RefusalError(Message("build.bare-object", text=text[:60]))
    return [_code_block(text)] if text else []


def _code_block(text: str) -> Block:
    return {"kind": "code", "text": re.sub(r"\x1b\[[0-9;]*m|[\x00-\x08\x0b-\x1f]", "", text).rstrip("\n")}


def join(cells: list[list[Block]]) -> None:
    """Make one document of the cells' blocks, numbered throughout and with its references resolved."""
    content = [block for cell in cells for block in cell]
    _number(content)
    _fill_in_numbers(content)
    _add_links(content)
    for block, following in pairwise(content):
        # An introduction stays on the page of what it introduces.
        block["leads"] = block["kind"] == "paragraph" and (
            following["kind"] in ("table", "figure", "line", "list", "math") or following.get("level") == 3
        )


def _number(content: list[Block]) -> None:
    counts: Counter[str] = Counter()
    for block in content:
        if block["kind"] == "heading" and block["numbered"]:
            top = block["level"] == 1 or not counts["section"]
            counts["section"] += top
            counts["subsection"] = 0 if top else counts["subsection"] + 1
            block["level"] = 1 if top else 2
            block["number"] = f"{counts['section']}" + ("" if top else f".{counts['subsection']}")
        elif block["kind"] in ("figure", "table") and block["caption"]:
            counts[block["kind"]] += 1
            block["number"] = str(counts[block["kind"]])


def _fill_in_numbers(content: list[Block]) -> None:
    """Resolve each reference to the next table or figure of that name, or else to the nearest before it."""
    for index, block in enumerate(content):
        if block["kind"] != "paragraph":
            continue
        for place, run in enumerate(block["text"]):
            if isinstance(run, dict) and "number_of" in run:
                nearest = (*content[index:], *reversed(content[:index]))
                numbers = (other["number"] for other in nearest if other.get("name") == run["number_of"])
                block["text"][place] = next(numbers, "?")


def _add_links(content: list[Block]) -> None:
    """Give each line its `links` by symbol, each table cell its `link`, and their targets an `anchor`.

    A target that the notebook does not show gets no link.
    """
    lines: dict[int, Block] = {}
    givers: dict[str, list[tuple[Block, _Scope]]] = defaultdict(list)
    for block in content:
        if block["kind"] == "line":
            lines.setdefault(block["number"], block)
        for cell in _table_cells(block):
            for key in cell.pop("gives", ()):
                givers[key].append((cell, block.get("scope", {}) | cell["scope"]))
    anchored: list[Block] = []

    def anchor(wanted: dict[str, Any]) -> str | None:
        if target := lines.get(wanted.get("line", 0)):
            return str(target.setdefault("anchor", f"line-{target['number']}"))
        if not (cells := givers.get(wanted.get("gives", ""))):
            return None
        cell, _ = max(cells, key=lambda giver: _scope_agreement(giver[1], wanted["scope"]))
        if "anchor" not in cell:
            anchored.append(cell)
            cell["anchor"] = f"value-{len(anchored)}"
        return str(cell["anchor"])

    for block in content:
        if block["kind"] == "line":
            found = {symbol: anchor(wanted) for symbol, wanted in block.pop("wants", {}).items()}
            block["links"] = {symbol: name for symbol, name in found.items() if name}
        for cell in _table_cells(block):
            if name := anchor(cell.pop("wants", {})):
                cell["link"] = name


def _table_cells(block: Block) -> Iterator[Block]:
    if block["kind"] == "table":
        yield from (cell for row in block["body"] for cell in row)


def _scope_agreement(given: _Scope, wanted: _Scope) -> int:
    """Minus the number of conflicts. The first of equal cells wins, so an input beats its repetitions."""
    return -sum(given[key] != wanted[key] for key in given.keys() & wanted.keys())
