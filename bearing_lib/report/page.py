"""What surrounds the content: the title block, the signature boxes and each page's footer."""

from typing import Any

from bearing_lib.case.document import Document
from bearing_lib.case.model import Case
from bearing_lib.messages import Language, Message, entries
from bearing_lib.report.record import Record, short


def page_data(case: Case, record: Record) -> dict[str, Any]:
    title, fingerprint = case.title or case.id, record.fingerprint(case)
    return page_of(case.id, title, case.document, case.language, record.date or "", fingerprint)


def without_fingerprint(page: dict[str, Any]) -> dict[str, Any]:
    """For pages that are not those of a build, and must not pass for them."""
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
    # Last, since users' older frames take the others by their places.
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
