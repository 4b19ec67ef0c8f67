"""The lists of files by hash, by which a later run knows which files of a folder it wrote itself."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from bearing_lib.report.formats import FORMATS, MANIFEST, RECORD, RESULTS, WORD
from bearing_lib.report.record import Record, sha256_of


def write_manifest(folder: Path, fingerprint: str) -> None:
    files = sorted(file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file())
    manifest = {"fingerprint": fingerprint, "files": {name: sha256_of(folder / name) for name in files}}
    (folder / MANIFEST).write_bytes((json.dumps(manifest, ensure_ascii=False, indent=1) + "\n").encode())


def _read(folder: Path) -> tuple[str | None, dict[str, str]]:
    try:
        manifest = _json(folder / MANIFEST)
        return manifest["fingerprint"], dict(manifest["files"])
    except (ValueError, KeyError, TypeError):
        return None, {}


def _json(file: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(file.read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}


def read_record(folder: Path) -> Record | None:
    try:
        return Record.from_dict(_json(folder / RECORD))
    except (LookupError, ValueError, TypeError, AttributeError):
        return None


def is_dossier(folder: Path) -> bool:
    """Also one that has lost some of its files. Their names prove nothing: the user's own may have them."""
    return folder.is_dir() and bool(
        _read(folder)[0] or read_record(folder) or _json(folder / RESULTS).keys() >= {"verdict", "bearings"}
    )


def own_files(folder: Path) -> dict[str, str | None]:
    """What a build wrote into a dossier, by name, with the hash where that is still known."""
    if not is_dossier(folder):
        return {}
    record = read_record(folder)
    inputs = (
        {item.name: item.sha256 for item in record.inputs if item.is_data and item.is_small} if record else {}
    )
    return {**inputs, **_read(folder)[1], **dict.fromkeys((MANIFEST, *_expected(folder)))}


def has_word_copy(folder: Path) -> bool:
    """One that this dossier's build wrote, though it may have been edited since."""
    name = WORD.file_name(folder.name)
    return name in _read(folder)[1] and (folder / name).is_file()


def _expected(folder: Path) -> set[str]:
    return {RECORD, RESULTS, *(form.file_name(folder.name) for form in FORMATS)}


def fingerprint_if_whole(folder: Path) -> str | None:
    """The dossier's fingerprint; None if any of its files is missing or has changed, the Word copy aside."""
    fingerprint, files = _read(folder)
    files.pop(WORD.file_name(folder.name), None)
    try:
        unchanged = all(sha256_of(folder / name) == digest for name, digest in files.items())
    except OSError:
        return None
    return fingerprint if unchanged and _expected(folder) <= files.keys() else None


_KEY = "bearing_files"


def seal(notebook: Any, name: str, others: Mapping[str, bytes]) -> None:
    """`name` is the notebook's own."""
    files = {name: _sources(notebook), **others}
    notebook.metadata[_KEY] = {file: hashlib.sha256(data).hexdigest() for file, data in files.items()}


def not_as_written(files: Sequence[Path], notebook: Path) -> list[Path]:
    """Those of the `files` that exist, and are not what `notebook` says."""
    found = {file: file.read_bytes() for file in files if file.exists()}
    sealed = {}
    with suppress(ValueError, LookupError, TypeError):
        content = json.loads(found[notebook])
        sealed, found[notebook] = dict(content["metadata"][_KEY]), _sources(content)
    return [file for file, data in found.items() if sealed.get(file.name) != hashlib.sha256(data).hexdigest()]


def _sources(notebook: Any) -> bytes:
    """What a person may have written into it. A file holds a cell's source as a list of lines."""
    return json.dumps(["".join(cell["source"]) for cell in notebook["cells"]]).encode()
