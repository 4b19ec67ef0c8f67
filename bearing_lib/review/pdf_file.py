"""A dossier's PDF, read as untrusted data."""

import hashlib
import io
import json
import logging
import re
from functools import cached_property
from pathlib import Path
from typing import Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject, StreamObject

from bearing_lib.errors import InputError, read_bytes
from bearing_lib.messages import Message
from bearing_lib.report.formats import RECORD, RESULTS
from bearing_lib.report.record import FORMAT

_END = re.compile(rb"startxref\s+\d+\s+%%EOF")
# What signing adds to a document's catalogue, or rewrites in it.
_OF_SIGNING = ("/AcroForm", "/DSS", "/Extensions", "/Metadata", "/Perms", "/Version")

logging.getLogger("pypdf").setLevel(logging.CRITICAL)


class Pdf:
    def __init__(self, data: bytes) -> None:
        self.reader = PdfReader(io.BytesIO(data))

    def page_digests(self) -> list[str]:
        return [_Digest().of(page, ("/Parent",)) for page in self.reader.pages]

    def digest(self) -> str:
        """Of all that a reader can see or extract, signatures aside."""
        return _Digest().of(self.reader.root_object, _OF_SIGNING)

    @cached_property
    def signature_widgets(self) -> list[Any]:
        items = (item for page in self.reader.pages for item in _listed(page.get("/Annots")))
        annotations = (item.get_object() for item in items)
        return [annotation for annotation in annotations if _is_signature(annotation)]

    @property
    def has_visible_signature(self) -> bool:
        boxes = ([float(edge) for edge in widget["/Rect"]] for widget in self.signature_widgets)
        return any((right - left) * (top - bottom) for left, bottom, right, top in boxes)

    @property
    def is_signed(self) -> bool:
        return bool(self.signature_widgets) or "/AcroForm" in self.reader.root_object


class DossierPdf(Pdf):
    def __init__(self, path: Path) -> None:
        self.file = str(path)
        self.data = read_bytes(path)
        ends = [match.end() for match in _END.finditer(self.data)]
        if not self.data.startswith(b"%PDF-") or not ends or b" obj" in self.data[ends[-1] :]:
            raise InputError.at(Message("review.not-a-pdf"), self.file)
        # Signatures and other changes are appended to this.
        self.first_revision = self.data[: ends[0]]
        self.has_trailing_bytes = bool(self.data[ends[-1] :].strip())
        try:
            super().__init__(self.data[: ends[-1]])
            self.attachments = {name: contents[-1] for name, contents in self.reader.attachments.items()}
            self.pages = self.page_digests()
        except Exception:  # A damaged file fails in the parser in any number of ways.
            raise InputError.at(Message("review.not-a-pdf"), self.file) from None
        if not self.attachments.keys() & {RECORD, RESULTS}:
            raise InputError.at(Message("review.foreign"), self.file)

    def json(self, name: str) -> Any:
        """An embedded JSON file. Raises `LookupError` or `ValueError` if it is gone or damaged."""
        data = json.loads(self.attachments[name])
        if data["format"] > FORMAT:
            raise InputError.at(Message("input.newer-format", value=data["format"], known=FORMAT), self.file)
        return data


def _listed(value: Any) -> list[Any]:
    return list(value.get_object()) if value is not None else []


def _is_signature(annotation: Any) -> bool:
    field = annotation if "/FT" in annotation or "/Parent" not in annotation else annotation["/Parent"]
    return bool(annotation.get("/Subtype") == "/Widget" and field.get("/FT") == "/Sig" and "/V" in field)


class _Digest:
    """A hash of an object graph that does not depend on how the file numbers or packs its objects."""

    def __init__(self) -> None:
        self.hash = hashlib.sha256()
        self.seen: dict[int, int] = {}

    def of(self, root: Any, without: tuple[str, ...]) -> str:
        whole = "/Parent" not in without
        stack: list[Any] = [{key: value for key, value in dict.items(root) if key not in without}]
        while stack:
            item = stack.pop()
            if isinstance(item, IndirectObject):
                target = item.get_object()
                # A link to another page is no part of this one.
                if item.idnum in self.seen or (
                    not whole and isinstance(target, dict) and target.get("/Type") == "/Page"
                ):
                    self.hash.update(f"@{self.seen.get(item.idnum)}".encode())
                    continue
                self.seen[item.idnum], item = len(self.seen), target
            stack += self._take(item)
        return self.hash.hexdigest()

    def _take(self, item: Any) -> list[Any]:
        """Hash the object's own content, and return its children."""
        if isinstance(item, list):
            self.hash.update(f"[{len(item)}".encode())
            return list(item)
        if not isinstance(item, dict):
            self.hash.update(repr(round(float(item), 3) if isinstance(item, int | float) else item).encode())
            return []
        entries = dict(dict.items(item))
        if isinstance(item, StreamObject):
            self.hash.update(hashlib.sha256(item._data).digest())
            entries.pop("/Length", None)
        if annotations := [
            one for one in _listed(entries.pop("/Annots", None)) if not _is_signature(one.get_object())
        ]:
            entries["/Annots"] = annotations
        self.hash.update(repr(sorted(entries)).encode())
        return [entries[key] for key in sorted(entries)]
