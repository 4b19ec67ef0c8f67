"""What a page is made of, as JSON data that the templates lay out. Text in a block is never markup.

A block is a mapping with a `kind`. Running text is a list of runs: a string, or a mapping with one of the
keys `symbol`, `strong`, `emph`, `strike`, `code`, `link` (with `text`), `math` and `break`.

Users' older templates know only these kinds, so a new feature is a further key, which they can ignore.
"""

import base64
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from bearing_lib.core.messages import Language, Message, Symbol, pieces
from bearing_lib.report.links import Marked

Block: TypeAlias = dict[str, Any]
Run: TypeAlias = str | dict[str, Any]

# The blocks are stored as one JSON string, which Jupyter need not walk to copy or validate a notebook.
MIME_TYPE = "application/x-bearing-blocks"
# The name of the section that an output shows.
SECTION_MIME_TYPE = "application/x-bearing-section"
# The exporters read these. Every output has its document's fingerprint. The first and last sections also have
# the document's inputs, and the folder of the input files, which a build leaves out.
FINGERPRINT_MIME_TYPE = "application/x-bearing-fingerprint"
SOURCE_MIME_TYPE = "application/x-bearing-source"
FOLDER_MIME_TYPE = "application/x-bearing-folder"


class NumberOf(str):
    """Stands in a message for the number of the table or figure of this name, until the cells are joined."""


def runs(language: Language, *parts: object) -> list[Run]:
    """Turn text, numbers, symbols and messages into running text. A mapping is taken as a finished run."""
    found: list[Run] = []
    for part in parts:
        for piece in [part] if isinstance(part, dict) else pieces("" if part is None else part, language):
            if isinstance(piece, Symbol):
                found.append({"symbol": str(piece)})
            elif isinstance(piece, NumberOf):
                found.append({"number_of": str(piece)})
            elif isinstance(piece, str) and found and isinstance(found[-1], str):
                found[-1] += piece
            elif piece:
                found.append(piece)
    return found


def cell(text: list[Run], *, columns: int = 1, rows: int = 1) -> Block:
    return {"text": text, "columns": columns, "rows": rows}


def table(
    head: Sequence[Sequence[Block]],
    body: Sequence[Sequence[Block]],
    align: str,
    caption: list[Run] | None = None,
) -> Block:
    """`align` has a letter for each column: l, c or r; L and R also share the spare width."""
    return {"kind": "table", "caption": caption, "align": align, "head": head, "body": body}


def heading(text: list[Run], level: int, *, numbered: bool = True) -> Block:
    return {"kind": "heading", "level": level, "text": text, "numbered": numbered}


def paragraph(text: list[Run]) -> Block:
    return {"kind": "paragraph", "text": text}


def bullets(items: Sequence[Sequence[Block]], start: int | None = None) -> Block:
    """With `start`, the items are numbered."""
    return {"kind": "list", "start": start, "entries": items}


def figure(data: str, form: str, caption: list[Run] | None = None, *, ours: bool = False) -> Block:
    """`data` is the text of an SVG, or a PNG or JPEG in base64. Only SVG that we drew is inlined in HTML."""
    return {"kind": "figure", "format": form, "data": data, "caption": caption, "inline": ours}


def picture_bytes(picture: Block) -> bytes:
    data: str = picture["data"]
    return data.encode() if picture["format"] == "svg" else base64.b64decode(data)


def flat(text: Sequence[Run]) -> str:
    """Running text without its styles."""
    parts = []
    for run in text:
        if isinstance(run, str):
            parts.append(run)
        elif inner := run.get("strong") or run.get("emph") or run.get("strike") or run.get("text"):
            parts.append(flat(inner))
        else:
            parts.append(Symbol(run["symbol"]).flat if "symbol" in run else run.get("code", " "))
    return "".join(parts)


def number_of(caption: Message) -> NumberOf:
    return NumberOf(caption.key)


class Prose:
    def __init__(self, language: Language) -> None:
        self.language = language

    def runs(self, *parts: object) -> list[Run]:
        return runs(self.language, *parts)

    def text(self, *parts: object) -> str:
        return flat(self.runs(*parts))

    def heading(self, words: object, level: int = 1) -> Block:
        return heading(self.runs(words), level, numbered=level < 3)

    def paragraph(self, *parts: object) -> Block:
        return paragraph(self.runs(*parts))

    def bullets(self, items: Iterable[object], start: int | None = None) -> Block:
        return bullets([[self.paragraph(item)] for item in items], start)

    def facts(self, entries: Iterable[tuple[object, object]]) -> Block:
        return {
            "kind": "facts",
            "entries": [[self.runs(label), self.runs(value)] for label, value in entries],
        }

    def table(
        self, head: Sequence[object], rows: Iterable[Sequence[object]], align: str, caption: Message
    ) -> Block:
        body = [list(map(self._cell, row)) for row in rows]
        return self._captioned(table([list(map(self._cell, head))], body, align), caption)

    def _cell(self, item: object) -> Block:
        """A tuple holds several parts of the cell's text."""
        if isinstance(item, Marked):
            return self._cell(item.content) | item.keys
        return cell(self.runs(*(item if isinstance(item, tuple) else (item,))))

    def figure(self, svg: str, caption: Message, *remarks: Message) -> Block:
        return self._captioned(figure(svg, "svg", ours=True), caption, *remarks)

    def _captioned(self, block: Block, caption: Message, *remarks: Message) -> Block:
        """Add the caption. Its message's second string refers to the block, and the `remarks` follow that."""
        mention = Message(caption.key, 1, number=number_of(caption), **caption.arguments)
        return block | {
            "caption": self.runs(caption),
            "name": caption.key,
            "mention": self.sentences(mention, *remarks),
        }

    def sentences(self, *sentences: object) -> list[Run]:
        return self.runs(*[part for sentence in sentences for part in (" ", sentence)][1:])

    def lowered(self, name: Message) -> str:
        """The name with a small first letter, for the middle of a sentence."""
        words = self.text(name)
        return words[0].lower() + words[1:]

    def strong(self, *parts: object) -> Run:
        return {"strong": self.runs(*parts)}
