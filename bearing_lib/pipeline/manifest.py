"""A dossier folder's list of its own files, by which a later build knows that it is whole and current."""

import json
from pathlib import Path
from typing import Any

from bearing_lib.report.formats import FORMATS, MANIFEST, RECORD, RESULTS, WORD
from bearing_lib.report.hashes import sha256_of
from bearing_lib.report.record import Record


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
