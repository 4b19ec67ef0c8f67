"""A change report's notebook lists its files by hash, so that a signed or edited one is never replaced."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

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
