"""One dossier or change report to be made."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from bearing_lib.case.model import Case
from bearing_lib.pipeline import DEFAULT_TIMEOUT
from bearing_lib.report.record import Record


@dataclass(frozen=True)
class Job:
    case: Case
    record: Record
    # The empty folder that receives its files.
    stage: Path
    timeout: float = DEFAULT_TIMEOUT
    docx: bool = False
    # For `verify`: the `results.json` to embed. On another processor, the last digits may differ.
    results: bytes | None = None
    # For `verify`: the pins to embed, in place of those installed.
    pins: dict[str, str] | None = None


@dataclass(frozen=True)
class ReviewJob:
    # For `review.ipynb`.
    parameters: dict[str, object]
    fonts: list[Path]
    stage: Path
    timeout: float = DEFAULT_TIMEOUT


def lend(source: Path, target: Path) -> None:
    """Let a large file appear under another name: by a link, or where links are not allowed by a copy."""
    try:
        target.symlink_to(source.resolve())
    except OSError:
        shutil.copyfile(source, target)
