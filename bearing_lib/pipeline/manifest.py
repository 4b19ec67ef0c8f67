"""A dossier folder's list of its own files, by which a later build knows that it is whole and current."""

import json
from pathlib import Path

from bearing_lib.report.formats import FORMATS, MANIFEST, RECORD, RESULTS
from bearing_lib.report.record import sha256_of


def write_manifest(folder: Path, fingerprint: str) -> None:
    files = sorted(file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file())
    manifest = {"fingerprint": fingerprint, "files": {name: sha256_of(folder / name) for name in files}}
    (folder / MANIFEST).write_bytes((json.dumps(manifest, ensure_ascii=False, indent=1) + "\n").encode())


def _read(folder: Path) -> tuple[str | None, dict[str, str]]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        return manifest["fingerprint"], dict(manifest["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return None, {}


def own_files(folder: Path) -> set[str]:
    return {MANIFEST, *_read(folder)[1]}


def fingerprint_if_whole(folder: Path) -> str | None:
    """The dossier's fingerprint; None if any of its files is missing or has changed."""
    fingerprint, files = _read(folder)
    expected = {RECORD, RESULTS, *(form.file_name(folder.name) for form in FORMATS)}
    try:
        unchanged = all(sha256_of(folder / name) == digest for name, digest in files.items())
    except OSError:
        return None
    return fingerprint if unchanged and expected <= files.keys() else None
