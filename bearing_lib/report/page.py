"""What surrounds the content: the title block, the signature boxes, the logo and the fonts."""

import base64
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from bearing_lib.case import Case
from bearing_lib.core.encoding import detect_encoding
from bearing_lib.core.messages import Language, Message, entries
from bearing_lib.model.case import Document
from bearing_lib.report.record import Record, short

_FONT_STARTS = (b"\0\1\0\0", b"true", b"OTTO", b"ttcf")
_PICTURE_STARTS = {b"\x89PNG\r\n\x1a\n": "png", b"\xff\xd8\xff": "jpeg"}


def check_attachments(case: Case) -> None:
    read_logo(case)
    for index, name in enumerate(case.document.fonts):
        if not _is_font(case.origin.locate(name)):
            raise case.origin.error(Message("build.bad-font", name=name), ("document", "fonts", index))


def read_logo(case: Case) -> dict[str, str] | None:
    if case.document.logo is None:
        return None
    data = case.origin.locate(case.document.logo).read_bytes()
    for start, form in _PICTURE_STARTS.items():
        if data.startswith(start):
            return {"format": form, "data": base64.b64encode(data).decode()}
    text = data.decode(detect_encoding(data), errors="replace")
    if not _is_svg(text):
        raise case.origin.error(Message("build.bad-logo"), ("document", "logo"))
    return {"format": "svg", "data": text}


def _is_svg(text: str) -> bool:
    try:
        return ElementTree.fromstring(text).tag.rpartition("}")[2] == "svg"
    except (ElementTree.ParseError, ValueError):
        return False


def _is_font(path: Path) -> bool:
    """Whether the file is a TrueType or OpenType font, the two kinds that Typst reads."""
    from matplotlib.ft2font import FT2Font

    with path.open("rb") as file:
        if file.read(4) not in _FONT_STARTS:
            return False
        file.seek(0)
        try:
            return bool(FT2Font(file).num_glyphs)
        except (RuntimeError, OSError, ValueError):
            return False


def page_data(case: Case, record: Record) -> dict[str, Any]:
    title, fingerprint = case.title or case.id, record.fingerprint(case)
    return page_of(case.id, title, case.document, case.language, record.date or "", fingerprint)


def without_fingerprint(page: dict[str, Any]) -> dict[str, Any]:
    """The page data for a document that differs from a build's, and must not pass for a build's."""
    words = page["words"]
    stamp = page["stamp"].removesuffix(f"{words['fingerprint']} {page['fingerprint']}")
    return page | {"stamp": stamp + words["unverifiable"], "fingerprint": words["unverifiable"]}


def page_of(
    name: str, title: str, document: Document, language: Language, date: str, fingerprint: str
) -> dict[str, Any]:
    words = {key: Message(f"page.{key}").text(language) for key in entries("page")}
    texts = {
        key: getattr(document, key) or ""
        for key in ("number", "revision", "project", "organisation", "letter", "norm_controller")
    }
    texts["date"] = ".".join(reversed(date.split("-"))) if language == "ru" else date
    fingerprint = short(fingerprint)
    revision = document.revision and f"{words['rev']} {document.revision}"
    roles = ["prepared_by", "checked_by", "approved_by"]
    # This role comes last, since users' older ESKD frames take the other roles by position.
    roles += ["norm_controller"] if document.norm_controller else []
    fields = ["number", "revision", "date", "project", *(["letter"] if document.letter else [])]
    return texts | {
        "id": name,
        "title": title,
        "language": language,
        "layout": document.layout,
        "fingerprint": fingerprint,
        "stamp": " · ".join(
            filter(None, (document.number or name, revision, f"{words['fingerprint']} {fingerprint}"))
        ),
        "words": words,
        "fields": [(words[key], texts[key]) for key in fields],
        "signatories": [(words[key], getattr(document, key) or "") for key in roles],
    }
