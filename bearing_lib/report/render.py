"""From an executed notebook to the bytes of its HTML and PDF."""

import base64
import datetime
import re
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import jinja2
import typst

from bearing_lib.case.model import Case
from bearing_lib.errors import BuildError, KeyPath
from bearing_lib.messages import Message
from bearing_lib.report.blocks import Block
from bearing_lib.report.content.cells import cell_name, compose
from bearing_lib.report.exporters import HtmlExporter, TypstExporter
from bearing_lib.report.logo import read_logo
from bearing_lib.report.page import page_data
from bearing_lib.report.record import Record

_MEDIA_TYPES = {
    ".json": "application/json",
    ".yaml": "application/yaml",
    ".yml": "application/yaml",
    ".csv": "text/csv",
}


class Renderer:
    """Keeps its exporters and its compiler from one dossier to the next."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self._stock = HtmlExporter(), TypstExporter()
        self._compiler = self._new_compiler([])

    def render(
        self,
        notebook: Any,
        case: Case,
        record: Record,
        attachments: Mapping[str, bytes],
        templates: Path | None,
    ) -> tuple[bytes, bytes]:
        html_exporter, typst_exporter = (
            (HtmlExporter(templates), TypstExporter(templates)) if templates else self._stock
        )
        cells = compose(notebook)
        page = page_data(case, record) | {"logo": read_logo(case)}
        with tempfile.TemporaryDirectory(dir=self.scratch) as name:
            root = Path(name)
            if templates:
                shutil.copytree(templates, root, dirs_exist_ok=True, copy_function=shutil.copyfile)
            pictures = [*_figures([block for cell in cells for block in cell]), *filter(None, [page["logo"]])]
            for number, picture in enumerate(pictures):
                picture["file"] = f"picture-{number}.{picture['format']}"
                data = picture["data"]
                (root / picture["file"]).write_bytes(
                    data.encode() if picture["format"] == "svg" else base64.b64decode(data)
                )
            for file, content in attachments.items():
                (root / file).write_bytes(content)
            attached = [
                (file, _MEDIA_TYPES.get(Path(file).suffix, "application/octet-stream"))
                for file in attachments
            ]
            headings = [
                block for cell in cells for block in cell if block["kind"] == "heading" and block["numbered"]
            ]
            try:
                html, source = (
                    exporter.render(
                        notebook, blocks=cells, page=page, headings=headings, attachments=attached
                    )
                    for exporter in (html_exporter, typst_exporter)
                )
            except jinja2.TemplateError as error:
                place = [
                    str(part)
                    for part in (getattr(error, "name", None), getattr(error, "lineno", None))
                    if part
                ]
                raise BuildError(
                    Message("build.template-failed", detail=": ".join([*place, str(error)]))
                ) from None
            try:
                return html.encode(), self._compile(source, root, case, record)
            except typst.TypstError as error:
                raise _explained(error, notebook, cells, case) from None

    def _new_compiler(self, fonts: list[Path]) -> typst.Compiler:
        return typst.Compiler(root=self.scratch, font_paths=list(fonts), ignore_system_fonts=True)

    def _compile(self, source: str, root: Path, case: Case, record: Record) -> bytes:
        # Typst takes fonts by the folder.
        fonts = [root / f".font-{number}" for number in range(len(case.document.fonts))]
        for folder, name in zip(fonts, case.document.fonts, strict=True):
            folder.mkdir()
            shutil.copyfile(case.origin.locate(name), folder / name)
        compiler = self._new_compiler(fonts) if fonts else self._compiler
        (root / ".main.typ").write_text(source, encoding="utf-8")
        # PDF/A demands a date, so a dossier without one has the epoch's.
        date = datetime.datetime.fromisoformat(record.date or "1970-01-01").replace(tzinfo=datetime.UTC)
        pdf = compiler.compile(
            root / ".main.typ", root=root, pdf_standards=["a-3b"], timestamp=date, pdf_tags=False
        )
        assert isinstance(pdf, bytes)
        # Typst caches the layouts of its last ten documents. These empty ones save some 300 MB.
        for _ in range(4):
            compiler.compile(b"", format="svg")
        return pdf


def _figures(content: list[Block]) -> Iterator[Block]:
    for block in content:
        if block["kind"] == "figure":
            yield block
        elif block["kind"] in ("list", "quote"):
            yield from _figures(
                [inner for item in block.get("entries") or [block.get("blocks", [])] for inner in item]
            )


def _texts(value: object, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(value, str):
        yield path, value
    elif isinstance(value, dict | list | tuple):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _texts(item, (*path, key))


def _explained(error: typst.TypstError, notebook: Any, cells: list[list[Block]], case: Case) -> Exception:
    """Typst's error, at the key or the cell that is its cause."""
    glyph = re.search(r'the text `?"(.+?)"`? could not be displayed', error.message)
    if glyph:
        missing = re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), glyph[1])
        message = Message("build.missing-glyph", text=missing)
        for path, text in _texts(case.to_dict()):
            if missing in text:
                return case.origin.error(message, path)
        if not case.notebook:
            return case.origin.error(message, ("loads", "file"))
    picture = re.search(r"picture-\d+\.\w+", error.diagnostic)
    sought = missing if glyph else picture[0] if picture else ""
    for index, content in enumerate(cells if sought else []):
        if any(sought in text for _, text in _texts(content)):
            why = message if glyph else Message("build.typst-failed", detail=error.message)
            return BuildError(
                Message("build.cannot-render", cell=cell_name(notebook, index), why=why, remedy=why.detail())
            )
    if case.document.logo and "image" in error.message.lower() + error.diagnostic:
        return case.origin.error(Message("build.bad-logo"), ("document", "logo"))
    return BuildError(Message("build.typst-failed", detail=error.diagnostic.strip()))
