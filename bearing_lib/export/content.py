"""The content to export from an executed notebook, marked as verifiable only if a build gives the same."""

import base64
import hashlib
import json
from dataclasses import replace
from pathlib import Path
from typing import Any

from bearing_lib.case import Case, checked, parse_case
from bearing_lib.core.errors import BuildError, InputError
from bearing_lib.core.messages import Message
from bearing_lib.engine.results import results_json
from bearing_lib.model.origin import Origin
from bearing_lib.pipeline.sources import changed_input
from bearing_lib.report.blocks import (
    FINGERPRINT_MIME_TYPE,
    FOLDER_MIME_TYPE,
    MIME_TYPE,
    SECTION_MIME_TYPE,
    SOURCE_MIME_TYPE,
)
from bearing_lib.report.compose import Content, cell_name, compose
from bearing_lib.report.dossier import Dossier
from bearing_lib.report.outline import SECTIONS, shown_sections
from bearing_lib.report.page import without_fingerprint
from bearing_lib.report.record import Input, Record, is_plain_name, pins, sha256_of, versions
from bearing_lib.report.render import carried_files, dossier_content, review_content
from bearing_lib.report.section import LEFT_OUT, as_json, digest_of, marks, with_mentions
from bearing_lib.report.sections.basis import record as record_section
from bearing_lib.report.writer import say


def exported_content(notebook: Any, folder: Path, scratch: Path, allow_code: bool) -> Content:
    """`folder` is the folder that holds the notebook."""
    source = _recorded_source(notebook)
    if "page" in source:
        return _review_content(notebook, source, scratch)
    record = Record.from_dict(source["record"])
    if not all(is_plain_name(item.name) for item in record.inputs):
        raise BuildError(Message("build.export-no-source"))
    case = checked(source["case"], Origin(rows=record.rows, ambiguous=record.doubts))
    text = source["record"].get("source")
    case = case.with_origin(replace(case.origin, source=base64.b64decode(text) if text else None))
    folders = _folders(notebook, folder)
    if "file" in source:
        _refuse_a_changed_case(case, record, folders[0] / source["file"])
    case, missing = _locate_files(case, record, folders)
    templates = _templates(case, allow_code)
    why_not = _why_unverifiable(case, record, missing)
    if why_not is None:
        dossier = Dossier(case, json.dumps(record.to_dict()))
        if _is_stock(notebook, dossier):
            carried = carried_files(case, record, results_json(dossier.result.to_dict()).encode(), pins())
            return dossier_content(notebook, case, record, carried, None, scratch, is_stock=True)
    truthful = record_section(case, record, why_not or say("export-edited"))
    _replace_record(notebook, as_json(list(with_mentions(truthful))))
    content = dossier_content(notebook, case, record, {}, templates, scratch, is_stock=False)
    return replace(content, page=without_fingerprint(content.page))


def _recorded_source(notebook: Any) -> dict[str, Any]:
    """The inputs that the notebook's outputs record. Raises `BuildError` unless all are from one run."""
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


def _review_content(notebook: Any, source: dict[str, Any], scratch: Path) -> Content:
    shown, _ = shown_sections(notebook)
    for name in ("first_page", "changes", "record"):
        if name not in shown:
            raise BuildError(Message("build.export-review-incomplete", name=name))
    content = review_content(notebook, source, [], scratch)
    if _digest(notebook) == source["stock"]:
        return content
    return replace(content, page=without_fingerprint(content.page))


def _folders(notebook: Any, notebook_folder: Path) -> list[Path]:
    """The folders that may hold the case's files. A built notebook names none, as it lies beside them."""
    recorded = [Path(name) for _, name in marks(notebook, FOLDER_MIME_TYPE)]
    run_from = notebook.metadata.get("papermill", {}).get("input_path") or ""
    return [*recorded[:1], notebook_folder, Path(run_from).parent, Path()]


def _refuse_a_changed_case(case: Case, record: Record, file: Path) -> None:
    """Raise `BuildError` if the case file, or a file that it names, has changed since the notebook ran."""
    files = {"case": file} | _in_folder(case, file.parent).data_paths()
    if changed := changed_input(record, {key: path for key, path in files.items() if path.is_file()}):
        raise BuildError(Message("build.export-input-changed", name=changed.name))


def _locate_files(case: Case, record: Record, folders: list[Path]) -> tuple[Case, list[Input]]:
    """The case, placed in the folder that has most of its files, and the inputs that are missing there.

    Only the load table may be missing: its results are in the outputs, unlike the logo and the fonts.
    """
    candidates = [_in_folder(case, folder) for folder in dict.fromkeys(folders)]
    searched = [(candidate, _missing_inputs(candidate, record)) for candidate in candidates]
    case, missing = min(searched, key=lambda found: len(found[1]))
    for item in missing:
        if case.data_paths()[item.key].exists():
            raise BuildError(Message("build.export-input-changed", name=item.name))
        if item.key != "loads.file":
            raise BuildError(Message("build.export-input-missing", name=item.name))
    return case, missing


def _in_folder(case: Case, folder: Path) -> Case:
    return case.with_origin(replace(case.origin, folder=folder))


def _missing_inputs(case: Case, record: Record) -> list[Input]:
    paths = case.data_paths()
    needed = [item for item in record.inputs if item.key in paths and not item.is_catalogue]
    return [
        item for item in needed if not paths[item.key].is_file() or sha256_of(paths[item.key]) != item.sha256
    ]


def _templates(case: Case, allow_code: bool) -> Path | None:
    if case.templates is None:
        return None
    if not allow_code:
        raise BuildError(Message("build.export-code-not-allowed"))
    if not (folder := case.origin.locate(case.templates)).is_dir():
        raise BuildError(Message("build.export-input-missing", name=case.templates))
    return folder


def _why_unverifiable(case: Case, record: Record, missing: list[Input]) -> Message | None:
    """The reason why `verify` could not confirm even the stock pages, or None."""
    if case.notebook or case.templates:
        return say("export-own-code")
    if record.versions != versions():
        return say("export-other-versions")
    if missing:
        return say("export-no-table")
    return None if _matches_case_file(case, record) else say("export-no-case-file")


def _matches_case_file(case: Case, record: Record) -> bool:
    source, first = case.origin.source, record.inputs[0] if record.inputs else None
    if not (source and first and (first.key, first.sha256) == ("case", hashlib.sha256(source).hexdigest())):
        return False
    try:
        written = parse_case(source, first.name, rows=record.rows, default_id=record.id)
    except InputError:
        return False
    return record.fingerprint(written) == record.fingerprint(case)


def _is_stock(notebook: Any, dossier: Dossier) -> bool:
    first, *rest = SECTIONS
    sections = [getattr(dossier, name)() for name in (first, "contents", *rest, "record")]
    return _digest(notebook) == digest_of(block for section in sections for block in section.blocks)


def _digest(notebook: Any) -> str:
    return digest_of(block for cell in compose(notebook) for block in cell)


def _replace_record(notebook: Any, blocks: str) -> None:
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            if output.get("data", {}).get(SECTION_MIME_TYPE) == "record":
                output["data"][MIME_TYPE] = blocks
