"""Whether a notebook that a person has run by hand is one whole document."""

import json
from typing import Any

from bearing_lib.errors import BuildError
from bearing_lib.messages import Message
from bearing_lib.report.blocks import FINGERPRINT_MIME_TYPE, MIME_TYPE, SOURCE_MIME_TYPE
from bearing_lib.report.cells.compose import LEFT_OUT, cell_name, marks


def source_of(notebook: Any) -> dict[str, Any]:
    """What its outputs say that they were made from. Raises `BuildError` unless they are all of one run."""
    sections = marks(notebook, MIME_TYPE)
    code = {
        index: cell
        for index, cell in enumerate(notebook.cells)
        if cell.cell_type == "code" and cell.source.strip()
    }
    for index, cell in code.items():
        if any(output.output_type == "error" for output in cell.outputs):
            raise _refusal("export-cell-failed", notebook, index)
    if not sections:
        raise BuildError(Message("build.export-no-sections"))
    shown = {index: cell for index, cell in code.items() if LEFT_OUT not in cell.metadata.get("tags", ())}
    for index, cell in shown.items():
        if cell.execution_count is None:
            raise _refusal("export-not-run", notebook, index)
    # The cells above the first section set the case.
    prepared = max(
        (cell.execution_count for index, cell in shown.items() if index < sections[0][0]), default=0
    )
    for index, cell in shown.items():
        if index >= sections[0][0] and cell.execution_count < prepared:
            raise _refusal("export-stale", notebook, index)
    fingerprints, sources = marks(notebook, FINGERPRINT_MIME_TYPE), marks(notebook, SOURCE_MIME_TYPE)
    if not sources or len(fingerprints) != len(sections):
        raise BuildError(Message("build.export-no-source"))
    for index, fingerprint in fingerprints:
        if fingerprint != fingerprints[0][1]:
            raise _refusal("export-mixed", notebook, index)
    return dict(json.loads(sources[0][1]))


def _refusal(key: str, notebook: Any, index: int) -> BuildError:
    return BuildError(Message(f"build.{key}", cell=cell_name(notebook, index)))
