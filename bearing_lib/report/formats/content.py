"""What each format is written from."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bearing_lib.case.model import Case
from bearing_lib.report.blocks import Block
from bearing_lib.report.record import Record


@dataclass(frozen=True)
class Content:
    notebook: Any
    case: Case
    record: Record
    # The blocks of each of the notebook's cells.
    cells: list[list[Block]]
    # The title block's data.
    page: dict[str, Any]
    # The figures and the logo, each with a `file` name of its own.
    pictures: list[Block]
    # By name, the files that the PDF carries.
    attachments: Mapping[str, bytes]
    # The folder of the user's own templates.
    templates: Path | None
    # A folder for temporary files, which lasts as long as the worker.
    scratch: Path
