"""A dossier's PDF, read as untrusted data."""

import hashlib
import io
import json
import logging
import re
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from pypdf import PdfReader
from pypdf.generic import IndirectObject, StreamObject

from bearing_lib.core.errors import InputError, read_bytes
from bearing_lib.core.messages import Message
from bearing_lib.report.formats import RECORD, RESULTS
from bearing_lib.report.record import FORMAT

_END = re.compile(rb"startxref\s+(\d+)\s+%%EOF")
# Older versions of pyHanko follow every path through the links between a dossier's pages, and so hang.
# Upgrading bearing_lib without the `sign` extra leaves an older version in place.
_LOWEST_PYHANKO = (0, 38)

logging.getLogger("pypdf").setLevel(logging.CRITICAL)


def has_sign_extra() -> bool:
    try:
        installed = version("pyhanko")
    except PackageNotFoundError:
        return False
    return tuple(int(number) for number in re.findall(r"\d+", installed)) >= _LOWEST_PYHANKO


class Pdf:
    def __init__(self, data: bytes) -> None:
        self.reader = PdfReader(io.BytesIO(data))

    def page_digests(self) -> list[str]:
        """For each page, a hash of everything that the page shows except signature fields."""
        return [_Digest().of(page) for page in self.reader.pages]

    def form_parts(self) -> list[Any]:
        """The form's fields and widgets, whether the form or a page lists them."""
        root: Any = self.reader.root_object
        waiting = _listed(root["/AcroForm"].get("/Fields")) if "/AcroForm" in root else []
        annotations = (item for page in self.reader.pages for item in _listed(page.get("/Annots")))
        waiting += [item for item in annotations if item.get_object().get("/Subtype") == "/Widget"]
        parts: dict[int, Any] = {}
        while waiting:
            part = waiting.pop().get_object()
            if id(part) not in parts:
                parts[id(part)] = part
                waiting += _listed(part.get("/Kids"))
        return list(parts.values())


class DossierPdf(Pdf):
    def __init__(self, path: Path) -> None:
        self.file = str(path)
        self.data = read_bytes(path)
        marks = list(_END.finditer(self.data))
        ends = [mark.end() for mark in marks]
        if not self.data.startswith(b"%PDF-") or not ends or b" obj" in self.data[ends[-1] :]:
            raise InputError.at(Message("review.not-a-pdf"), self.file)
        # Signatures and other changes are appended to the first revision.
        self.first_revision = self.data[: ends[0]]
        self.has_trailing_bytes = bool(self.data[ends[-1] :].strip())
        try:
            super().__init__(self.data[: ends[-1]])
            self.attachments = {name: contents[-1] for name, contents in self.reader.attachments.items()}
            self.pages = self.page_digests()
            # Where the first revision's table of objects starts.
            self.first_table = int(marks[0][1])
            form = self.form_parts()
            self.field_names = {str(part["/T"]) for part in form if "/T" in part}
            # Time stamps count as signatures here.
            self.signature_count = sum("/V" in part and _field_type(part) == "/Sig" for part in form)
            self.has_visible_field = any(map(_draws, form))
            self.has_form_actions = any("/A" in part or "/AA" in part for part in form)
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


def _field_type(part: Any) -> Any:
    field = part if "/FT" in part or "/Parent" not in part else part["/Parent"]
    return field.get("/FT")


def _is_signature(annotation: Any) -> bool:
    return bool(annotation.get("/Subtype") == "/Widget" and _field_type(annotation) == "/Sig")


def _draws(widget: Any) -> bool:
    """Whether a widget may be visible. A box without width may have a border, or an appearance beyond it."""
    if "/Rect" in widget and _has_extent(widget["/Rect"]):
        return True
    appearances = [entry.get_object() for entry in widget["/AP"].values()] if "/AP" in widget else []
    return any("/BBox" not in entry or _has_extent(entry["/BBox"]) for entry in appearances)


def _has_extent(box: Any) -> bool:
    left, bottom, right, top = (float(edge.get_object()) for edge in box)
    return left != right or bottom != top


class _Digest:
    """A hash of a page that does not depend on how the file numbers or packs its objects."""

    def __init__(self) -> None:
        self.hash = hashlib.sha256()
        self.seen: dict[int, int] = {}

    def of(self, page: Any) -> str:
        stack: list[Any] = [{key: value for key, value in dict.items(page) if key != "/Parent"}]
        while stack:
            item = stack.pop()
            if isinstance(item, IndirectObject):
                target = item.get_object()
                # A page that a link leads to is not part of the page that is being hashed.
                if item.idnum in self.seen or (isinstance(target, dict) and target.get("/Type") == "/Page"):
                    self.hash.update(f"@{self.seen.get(item.idnum)}".encode())
                    continue
                self.seen[item.idnum], item = len(self.seen), target
            stack += self._take(item)
        return self.hash.hexdigest()

    def _take(self, item: Any) -> list[Any]:
        """Hash the object without its children, and return the children."""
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
            entry for entry in _listed(entries.pop("/Annots", None)) if not _is_signature(entry.get_object())
        ]:
            entries["/Annots"] = annotations
        self.hash.update(repr(sorted(entries)).encode())
        return [entries[key] for key in sorted(entries)]
