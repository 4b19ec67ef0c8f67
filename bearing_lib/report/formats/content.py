"""What each format is written from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat

from bearing_lib.case import Case
from bearing_lib.report.blocks import Block


@dataclass(frozen=True)
class Content:
    notebook: Any
    # The blocks of each of the notebook's cells.
    cells: list[list[Block]]
    # The title block's data.
    page: dict[str, Any]
    # The figures and the logo, each with a `file` name of its own.
    pictures: list[Block]
    # A folder for temporary files, which lasts as long as the worker.
    scratch: Path
    fonts: Sequence[Path] = ()
    # As in ISO 8601, unlike the page's.
    date: str | None = None
    # By name, the files that the PDF carries.
    attachments: Mapping[str, bytes] = field(default_factory=dict)
    # The folder of the user's own templates.
    templates: Path | None = None
    # Of a dossier, so that an error can name its key. A change report has none.
    case: Case | None = None


def notebook_file(content: Content) -> bytes:
    return f"{nbformat.v4.writes(content.notebook, split_lines=True)}\n".encode()
