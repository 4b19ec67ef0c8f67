"""A part of a document, as a notebook's cell shows it."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block, paragraph
from bearing_lib.report.notebook_view import to_markdown


class Section:
    """Shown as a cell's output, it becomes part of the document. `marks` are further data by MIME type."""

    def __init__(self, content: Iterable[Block], page: dict[str, Any], marks: Mapping[str, str]) -> None:
        self.blocks, self._page, self._marks = list(with_mentions(content)), page, marks

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return {
            blocks.MIME_TYPE: as_json(self.blocks),
            "text/markdown": to_markdown(self.blocks, self._page),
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
    """Each table and figure after the sentence that refers to it."""
    for block in content:
        if mention := block.pop("mention", None):
            yield paragraph(mention)
        yield block
