"""The dossier as PDF/A, typeset by Typst."""

import datetime
import re
import shutil
import tempfile
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

import typst
from jinja2 import Environment
from markupsafe import Markup

from bearing_lib.case import Case
from bearing_lib.core import shipped_files
from bearing_lib.core.errors import BuildError
from bearing_lib.core.key_paths import KeyPath, leaves
from bearing_lib.core.messages import Message
from bearing_lib.formula.notation import Node, in_lines, linked, to_typst, typst_string, wrap
from bearing_lib.report.blocks import picture_bytes
from bearing_lib.report.compose import Content, cannot_render
from bearing_lib.report.formats.html import Exporter

# The width, in digits, that fits a page.
_PAGE_WIDTH, _ESKD_PAGE_WIDTH = 80, 74
# The import goes on the source's first line, so that users' older templates work without it.
_ADDRESS_LINKS = '#import ".marks.typ": anchor, bar, linked; '
_TYPST_LINKS = '#import ".marks.typ": own-anchor as anchor, bar, own-linked as linked; '


def write(content: Content) -> bytes:
    _refuse_what_an_older_frame_drops(content)
    with tempfile.TemporaryDirectory(dir=content.scratch) as name:
        root = Path(name)
        if content.templates:
            shutil.copytree(content.templates, root, dirs_exist_ok=True, copy_function=shutil.copyfile)
        for picture in content.pictures:
            (root / picture["file"]).write_bytes(picture_bytes(picture))
        for file, data in content.attachments.items():
            (root / file).write_bytes(data)
        shutil.copyfile(shipped_files.TEMPLATES / "marks.typ", root / ".marks.typ")
        source = TypstExporter.render(content)
        try:
            return with_links(_compile(root, _ADDRESS_LINKS + source, content)) or _compile(
                root, _TYPST_LINKS + source, content
            )
        except typst.TypstError as error:
            raise _explained(error, content) from None


def _refuse_what_an_older_frame_drops(content: Content) -> None:
    case, frame = content.case, content.templates and content.templates / "eskd.typ"
    if not (case and frame and frame.is_file() and case.document.layout == "eskd"):
        return
    for key in ("norm_controller", "letter"):
        if getattr(case.document, key) and f"page.{key}".encode() not in frame.read_bytes():
            raise case.origin.error(Message("build.older-frame", key=key), ("document", key))


class TypstExporter(Exporter):
    """In these templates, `{{ text }}` gives a Typst string, so users' text cannot become markup."""

    template_name_in_folder = "dossier.typ.j2"

    def _create_environment(self) -> Environment:
        environment = super()._create_environment()
        environment.finalize = _typst_value
        environment.filters |= {
            "typst_math": _typst_math,
            "typst_lines": _typst_lines,
            "breakable": _breakable,
        }
        return environment


def _typst_value(value: object) -> Markup:
    if isinstance(value, Markup):
        return value
    if value is None or isinstance(value, int | float):
        return Markup(str(value).lower())
    return Markup(typst_string(str(value)))


def _typst_math(node: Node, display: bool = True, links: Mapping[str, str] | None = None) -> Markup:
    """A formula as a Typst array of equations, between which a line may break."""
    form = "$display({})$, " if display else "${}$, "
    pieces = (to_typst(linked(piece, links) if links else piece) for piece in wrap(node, _PAGE_WIDTH))
    return Markup("(" + "".join(map(form.format, pieces)) + ")")


def _typst_lines(node: Node, end: str, links: Mapping[str, str]) -> Markup:
    """A formula as a Typst array of whole lines, with the punctuation mark `end` after the last line."""
    *lines, last = (to_typst(linked(line, links)) for line in in_lines(node, _ESKD_PAGE_WIDTH))
    if not (end == "." and last.endswith('."))')):
        last += f" #h(0pt, weak: true) {to_typst(('text', end))}"
    whole = "".join(f"box(width: 100%, $display({line})$), " for line in lines)
    return Markup(f"({whole}$display({last})$,)")


def _breakable(text: str) -> str:
    """A very long word gets places to break, so that it cannot run off the page."""
    return re.sub(r"\S{26,}", lambda word: "\u200b".join(re.findall(".{1,8}", word[0])), text)


def _compile(root: Path, source: str, content: Content) -> bytes:
    compiler = compiler_for(content, root)
    # PDF/A demands a date, so an undated dossier gets the first day of 1970.
    date = datetime.datetime.fromisoformat(content.date or "1970-01-01").replace(tzinfo=datetime.UTC)
    main = root / ".main.typ"
    main.write_text(source, encoding="utf-8")
    pdf, warnings = compiler.compile_with_warnings(
        main, root=root, pdf_standards=["a-3b"], timestamp=date, pdf_tags=False
    )
    assert isinstance(pdf, bytes)
    # A layout that does not converge has wrong page numbers and frames. Users judge their templates.
    if content.templates is None and any("converge" in warning.message for warning in warnings):
        raise BuildError(Message("build.typst-failed", detail=warnings[0].message))
    # Typst caches the layouts of its last ten documents. Compiling an empty document in between halves that
    # cache, and saves some 100 MB.
    compiler.compile(b"", format="svg")
    return pdf


def compiler_for(content: Content, root: Path) -> typst.Compiler:
    """`root` is a folder in the content's `scratch` that lasts as long as the compiler is used."""
    if not content.fonts:
        return _warm_compiler(content.scratch)
    # Typst takes fonts by the folder.
    folders = [root / f".font-{number}" for number in range(len(content.fonts))]
    for folder, font in zip(folders, content.fonts, strict=True):
        folder.mkdir(exist_ok=True)
        shutil.copyfile(font, folder / font.name)
    return typst.Compiler(root=content.scratch, font_paths=list(folders), ignore_system_fonts=True)


@lru_cache(maxsize=1)
def _warm_compiler(scratch: Path) -> typst.Compiler:
    return typst.Compiler(root=scratch, font_paths=[], ignore_system_fonts=True)


def _explained(error: typst.TypstError, content: Content) -> Exception:
    """Turn Typst's error into an error that names the case's key or the notebook's cell that caused it."""
    case, why = content.case, Message("build.typst-failed", detail=error.message)
    picture = re.search(r"picture-\d+\.\w+", error.diagnostic)
    culprit = picture[0] if picture else ""
    if glyph := re.search(r'the text `?"(.+?)"`? could not be displayed', error.message):
        culprit = re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), glyph[1])
        why = Message("build.missing-glyph", text=culprit)
        if case and (key := _key_with(case, culprit)):
            return case.origin.error(why, key)
    for index, blocks in enumerate(content.cells):
        if culprit and any(culprit in str(value) for _, value in leaves(blocks)):
            return cannot_render(content.notebook, index, why)
    if case and case.document.logo and "image" in error.message.lower() + error.diagnostic:
        return case.origin.error(Message("build.bad-logo"), ("document", "logo"))
    return BuildError(Message("build.typst-failed", detail=error.diagnostic.strip()))


def _key_with(case: Case, text: str) -> KeyPath | None:
    for path, value in leaves(case.to_dict()):
        if text in str(value):
            return path
    # With the stock notebook, the text can only have come from the load table.
    return None if case.notebook or isinstance(case.loads, list) else ("loads", "file")


_LINK = re.compile(
    rb"endobj\n(?P<number>\d+) 0 obj\n<</Type/Annot/Subtype/Link"
    rb"/Rect\[\S+ \S+ \S+ (?P<top>[\d.]+)\]/Border\[0 0 0\]"
    rb"(?P<action>/A<</Type/Action/S/URI/URI\(bearing:(?P<role>at|to):(?P<name>[a-z]+-\d+)\)>>)"
)
_PAGE_OBJECT = re.compile(rb"endobj\n(\d+) 0 obj\n<</Type/Page/[^\n]*/Annots\[([\d R]*)\]")
# A link jumps this many points above its target, so that the target is not at the window's edge.
_ABOVE = 30


def with_links(pdf: bytes) -> bytes | None:
    """Replace the addresses that `marks.typ` writes by links within the PDF.

    Typst's internal links add a third to its time, whereas links to addresses cost nothing. Each address is
    replaced by a destination of the same length, so every object stays at its offset. The result is None if
    the file is not written as expected, or if a link has no target.
    """
    links = list(_LINK.finditer(pdf))
    pages = {
        link: page for page, listed in _PAGE_OBJECT.findall(pdf) for link in re.findall(rb"(\d+) 0 R", listed)
    }
    if not links or len(links) != pdf.count(b"/URI(bearing:") or any(x["number"] not in pages for x in links):
        return None
    places = {
        link["name"]: b"/Dest[%s 0 R/XYZ 0 %d 0]" % (pages[link["number"]], float(link["top"]) + _ABOVE)
        for link in reversed(links)
        if link["role"] == b"at"
    }
    if any(link["name"] not in places for link in links):
        return None
    patched = bytearray(pdf)
    for link in links:
        start, end = link.span("action")
        patched[start:end] = places[link["name"]].ljust(end - start)
    return bytes(patched)
