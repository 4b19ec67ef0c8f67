"""A case or a change report through its notebook and the templates, into a folder of files."""

import json
import shutil
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import nbformat

from bearing_lib import shipped_files
from bearing_lib.analysis.calculate import calculate
from bearing_lib.analysis.results import results_json
from bearing_lib.analysis.studies.running import Studying
from bearing_lib.case.model import Case
from bearing_lib.errors import BuildError
from bearing_lib.messages import Message
from bearing_lib.pipeline.making.execution import execute
from bearing_lib.pipeline.making.job import Job, ReviewJob, lend
from bearing_lib.pipeline.making.kernel import Kernel
from bearing_lib.pipeline.manifest import write_manifest
from bearing_lib.pipeline.seal import seal
from bearing_lib.report.blocks import SOURCE_MIME_TYPE
from bearing_lib.report.cells.compose import marks
from bearing_lib.report.formats import FORMATS, HTML, NOTEBOOK, PDF, RECORD, RESULTS, REVIEW, WORD
from bearing_lib.report.hashes import sha256_of
from bearing_lib.report.record import source_text
from bearing_lib.report.render import carried_files, dossier_content, review_content, write
from bearing_lib.report.versions import pins


class Maker:
    def __init__(self, scratch: Path, kernel: Kernel) -> None:
        self._scratch = scratch
        self._kernel: Kernel | None = kernel
        self._stock = nbformat.read(shipped_files.NOTEBOOK, as_version=4)

    def make(self, job: Job, studying: Studying) -> None:
        case, record, stage = job.case, job.record, job.stage
        local = record.beside_notebook(case, stage)
        _bring_inputs(job)
        parameters = {"case": local.to_dict(), "record": record.for_notebook(source_text(case))}
        # The worker would otherwise only wait for its kernel.
        with ThreadPoolExecutor(1) as thread:
            calculated = thread.submit(_results, job, studying)
            installed_pins = thread.submit(pins)
            try:
                notebook = _own_notebook(case) if case.notebook else self._stock
                notebook = self._execute(notebook, parameters, job, own=bool(case.notebook))
            finally:
                # Bad input fails the notebook too, but is better told by the calculation.
                results = calculated.result()
        _check_inputs(job)
        carried = carried_files(
            local, record, results, installed_pins.result() if job.pins is None else job.pins
        )
        templates = case.origin.locate(case.templates) if case.templates else None
        content = dossier_content(
            notebook, local, record, carried, templates, self._scratch, is_stock=not case.notebook
        )
        forms = (*FORMATS, WORD) if job.docx else FORMATS
        files = {name: carried[name] for name in (RESULTS, RECORD)}
        files |= {form.file_name(case.id): write(content, form) for form in forms}
        _return_lent(job)
        for name, data in files.items():
            (stage / name).write_bytes(data)
        write_manifest(stage, record.fingerprint(case))

    def make_review(self, job: ReviewJob) -> None:
        stock = nbformat.read(shipped_files.REVIEW, as_version=4)
        notebook = self._execute(stock, job.parameters, job, own=False)
        source = json.loads(marks(notebook, SOURCE_MIME_TYPE)[0][1])
        content = review_content(notebook, source, job.fonts, self._scratch)
        files = {form.file_name(REVIEW): write(content, form) for form in (HTML, PDF)}
        seal(notebook, NOTEBOOK.file_name(REVIEW), files)
        for name, data in (files | {NOTEBOOK.file_name(REVIEW): write(content, NOTEBOOK)}).items():
            (job.stage / name).write_bytes(data)

    def _execute(
        self, notebook: Any, parameters: Mapping[str, object], job: Job | ReviewJob, *, own: bool
    ) -> Any:
        kernel, self._kernel = self._kernel, None
        if own and kernel and kernel.used:
            kernel.kill()
            kernel = None
        kernel = kernel or Kernel(self._scratch)
        try:
            executed = execute(notebook, parameters, kernel, job.stage, job.timeout)
            # Only a kernel that has run nothing but our own notebook, to its end, serves another case.
            if not own and kernel.leave():
                self._kernel = kernel
            return executed
        finally:
            if self._kernel is None:
                kernel.kill()


def _results(job: Job, studying: Studying) -> bytes:
    return job.results or results_json(calculate(job.case, studying=studying).to_dict()).encode()


def _own_notebook(case: Case) -> Any:
    try:
        source = case.origin.locate(case.notebook or "").read_text("utf-8-sig")
        notebook = nbformat.reads(source, as_version=4)
        tagged = any("parameters" in cell.metadata.get("tags", ()) for cell in notebook.cells)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        raise case.origin.error(Message("build.not-a-notebook"), ("notebook",)) from None
    if not tagged:
        raise case.origin.error(Message("build.no-parameters"), ("notebook",))
    notebook.metadata.pop("papermill", None)
    return notebook


def _bring_inputs(job: Job) -> None:
    """Copy the data files beside the notebook. A large one is only lent."""
    sources = job.case.data_paths()
    for item in job.record.inputs:
        target = job.stage / item.name
        # A dossier under verification has its catalogue's row, but not the file.
        if not item.is_data or target.exists() or (item.is_catalogue and job.results):
            continue
        (shutil.copyfile if item.is_small else lend)(sources[item.key], target)


def _check_inputs(job: Job) -> None:
    for item in job.record.inputs:
        file = job.stage / item.name
        if item.is_data and file.exists() and sha256_of(file) != item.sha256:
            raise BuildError(Message("build.input-changed", name=item.name))


def _return_lent(job: Job) -> None:
    for item in job.record.inputs:
        if item.is_data and not item.is_small:
            (job.stage / item.name).unlink(missing_ok=True)
