"""Turning an executed notebook into a file of each format."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import nbformat

from bearing_lib.case import Case
from bearing_lib.report import formats
from bearing_lib.report.blocks import Block
from bearing_lib.report.compose import Content, compose, join
from bearing_lib.report.formats import RECORD, RESULTS, Format, html, pdf
from bearing_lib.report.page import page_data, read_logo
from bearing_lib.report.record import Record, plain_name


def _notebook_file(content: Content) -> bytes:
    return f"{nbformat.v4.writes(content.notebook, split_lines=True)}\n".encode()


_WRITERS = {formats.HTML: html.write, formats.PDF: pdf.write, formats.NOTEBOOK: _notebook_file}


def write(content: Content, form: Format) -> bytes:
    if form != formats.WORD:
        return _WRITERS[form](content)
    # Few builds ask for Word, and python-docx is slow to import.
    from bearing_lib.report.formats import word

    return word.write(content)


def carried_files(case: Case, record: Record, results: bytes, pins: Mapping[str, str]) -> dict[str, bytes]:
    """The files that a dossier's PDF embeds, by name."""
    # A dossier of an early release has no pins, and neither has its rebuild.
    described = record.described(case) | ({"pins": pins} if pins else {})
    paths = case.data_paths()
    return {
        RESULTS: results,
        RECORD: (json.dumps(described, ensure_ascii=False, indent=1) + "\n").encode(),
        **{
            item.name: paths[item.key].read_bytes() if item.is_data else case.origin.source or b""
            for item in record.inputs
            if item.is_embedded
        },
    }


def dossier_content(
    notebook: Any,
    case: Case,
    record: Record,
    attachments: Mapping[str, bytes],
    templates: Path | None,
    scratch: Path,
    *,
    is_stock: bool,
) -> Content:
    cells = compose(notebook)
    if not is_stock:
        # The outline imports matplotlib, which a worker does not need for the stock notebook.
        from bearing_lib.report.outline import supply

        supply(notebook, cells, case, record)
    page = page_data(case, record) | {"logo": read_logo(case)}
    fonts = [case.origin.locate(name) for name in case.document.fonts]
    pictures = _joined(cells, page)
    return Content(notebook, cells, page, pictures, scratch, fonts, record.date, attachments, templates, case)


def review_content(notebook: Any, source: Mapping[str, Any], fonts: Sequence[Path], scratch: Path) -> Content:
    """`source` holds the page data and the date that the notebook's outputs record."""
    cells, page = compose(notebook), source["page"] | {"logo": None}
    return Content(notebook, cells, page, _joined(cells, page), scratch, fonts, source["date"])


def _joined(cells: list[list[Block]], page: dict[str, Any]) -> list[Block]:
    """Join the cells into one document, and return its pictures, each of which gets a file name."""
    join(cells)
    pictures = [*_figures([block for cell in cells for block in cell]), *filter(None, [page["logo"]])]
    for number, picture in enumerate(pictures):
        picture["file"] = f"picture-{number}.{plain_name(picture['format'])}"
    return pictures


def _figures(content: list[Block]) -> Iterator[Block]:
    for block in content:
        if block["kind"] == "figure":
            yield block
        elif block["kind"] in ("list", "quote"):
            for inner in block.get("entries") or [block.get("blocks", [])]:
                yield from _figures(inner)
