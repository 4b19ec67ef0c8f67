"""A worker's job: running the notebook of a dossier or a change report, and writing the resulting files."""

import json
import math
import re
import shutil
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from typing import Any

import nbformat
import papermill
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from papermill.clientwrap import PapermillNotebookClient
from papermill.engines import Engine, papermill_engines
from papermill.translators import PythonTranslator, papermill_translators

from bearing_lib.case import Case
from bearing_lib.core import shipped_files
from bearing_lib.core.errors import BuildError, printable
from bearing_lib.core.messages import Message
from bearing_lib.engine.calculate import calculate
from bearing_lib.engine.results import results_json
from bearing_lib.engine.studies import Studying
from bearing_lib.pipeline.store import seal, write_manifest
from bearing_lib.pipeline.workers.kernel import Kernel
from bearing_lib.pipeline.workers.pool import Job, ReviewJob, link_or_copy
from bearing_lib.report.blocks import FOLDER_MIME_TYPE, SOURCE_MIME_TYPE
from bearing_lib.report.compose import cell_name
from bearing_lib.report.formats import FORMATS, HTML, NOTEBOOK, PDF, RECORD, RESULTS, REVIEW, WORD
from bearing_lib.report.record import pins, sha256_of, source_text
from bearing_lib.report.render import carried_files, dossier_content, review_content, write
from bearing_lib.report.section import marks


class Builder:
    def __init__(self, scratch: Path, kernel: Kernel) -> None:
        self._scratch = scratch
        self._kernel: Kernel | None = kernel
        self._stock = nbformat.read(shipped_files.NOTEBOOK, as_version=4)

    def build_dossier(self, job: Job, studying: Studying) -> None:
        case, record, stage = job.case, job.record, job.stage
        local = record.beside_notebook(case, stage)
        _copy_inputs(job)
        parameters = {"case": local.to_dict(), "record": record.for_notebook(source_text(case))}
        # Calculate in a thread, since the worker would otherwise only wait for its kernel.
        with ThreadPoolExecutor(1) as thread:
            calculated = thread.submit(_results, job, studying)
            installed_pins = thread.submit(pins)
            try:
                notebook = _users_notebook(case) if case.notebook else self._stock
                notebook = self._execute(notebook, parameters, job, is_users=bool(case.notebook))
            finally:
                # Bad input fails the notebook too, but the calculation's error explains it better.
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
        _remove_large_inputs(job)
        for name, data in files.items():
            (stage / name).write_bytes(data)
        write_manifest(stage, record.fingerprint(case))

    def build_review(self, job: ReviewJob) -> None:
        stock = nbformat.read(shipped_files.REVIEW, as_version=4)
        notebook = self._execute(stock, job.parameters, job, is_users=False)
        source = json.loads(marks(notebook, SOURCE_MIME_TYPE)[0][1])
        content = review_content(notebook, source, job.fonts, self._scratch)
        files = {form.file_name(REVIEW): write(content, form) for form in (HTML, PDF)}
        seal(notebook, NOTEBOOK.file_name(REVIEW), files)
        for name, data in (files | {NOTEBOOK.file_name(REVIEW): write(content, NOTEBOOK)}).items():
            (job.stage / name).write_bytes(data)

    def _execute(
        self, notebook: Any, parameters: Mapping[str, object], job: Job | ReviewJob, *, is_users: bool
    ) -> Any:
        kernel, self._kernel = self._kernel, None
        if is_users and kernel and kernel.used:
            kernel.kill()
            kernel = None
        kernel = kernel or Kernel(self._scratch)
        try:
            executed = _run_notebook(notebook, parameters, kernel, job.stage, job.timeout)
            # A kernel is used again only if it has run nothing but the stock notebooks, to their end.
            if not is_users and kernel.leave():
                self._kernel = kernel
            return executed
        finally:
            if self._kernel is None:
                kernel.kill()


def _results(job: Job, studying: Studying) -> bytes:
    return job.results or results_json(calculate(job.case, studying=studying).to_dict()).encode()


def _users_notebook(case: Case) -> Any:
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


def _copy_inputs(job: Job) -> None:
    """Copy the data files beside the notebook. A large file is only linked while the notebook runs."""
    sources = job.case.data_paths()
    for item in job.record.inputs:
        target = job.stage / item.name
        # A dossier under verification has its catalogue's row, but not the file.
        if not item.is_data or target.exists() or (item.is_catalogue and job.results):
            continue
        (shutil.copyfile if item.is_small else link_or_copy)(sources[item.key], target)


def _check_inputs(job: Job) -> None:
    for item in job.record.inputs:
        file = job.stage / item.name
        if item.is_data and file.exists() and sha256_of(file) != item.sha256:
            raise BuildError(Message("build.input-changed", name=item.name))


def _remove_large_inputs(job: Job) -> None:
    for item in job.record.inputs:
        if item.is_data and not item.is_small:
            (job.stage / item.name).unlink(missing_ok=True)


class _Engine(Engine):  # type: ignore[misc]
    """Runs a notebook in our kernel. papermill's engine would stop it, or with `km=` leak clients."""

    @classmethod
    def execute_managed_notebook(cls, nb_man: Any, kernel_name: str, **options: Any) -> None:
        kernel, seconds = options["kernel"], options["seconds"]
        deadline = time.monotonic() + seconds
        client = PapermillNotebookClient(
            nb_man,
            km=kernel.manager,
            record_timing=False,
            iopub_timeout=math.ceil(seconds),
            timeout_func=lambda _: max(1, math.ceil(deadline - time.monotonic())),
        )
        client.kc = kernel.client
        client.reset_execution_trackers()
        notebook = nb_man.nb
        try:
            client.papermill_execute_cells()
        except (CellTimeoutError, DeadKernelError) as error:
            started = [cell.metadata.papermill.get("start_time") for cell in notebook.cells]
            last = max(index for index, time in enumerate(started) if time)
            key = "build.timed-out" if isinstance(error, CellTimeoutError) else "build.kernel-died"
            raise BuildError(Message(key, cell=cell_name(notebook, last), seconds=seconds)) from None
        # papermill takes `sys.exit(0)` for success, though the cells after it have not run.
        for index, cell in enumerate(notebook.cells):
            for output in cell.get("outputs", ()):
                if output.output_type == "error":
                    lines = re.sub(r"\x1b\[[0-9;]*m", "", f"{output.ename}: {output.evalue}").splitlines()
                    detail = "\n".join(map(printable, lines))
                    name = cell_name(notebook, index)
                    raise BuildError(Message("build.cell-failed", cell=name, detail=detail))


class _Translator(PythonTranslator):  # type: ignore[misc]
    """Writes JSON parameters line by line. papermill's layout depends on whether Black is installed."""

    @classmethod
    def codify(cls, parameters: dict[str, str], comment: str = "Parameters") -> str:
        # JSON escapes the quotes within its strings, so it never holds three in a row.
        return "\n".join([f"# {comment}", *(f'{name} = r"""{text}"""' for name, text in parameters.items())])


papermill_engines.register("bearing", _Engine)
papermill_translators.register("python3", _Translator)


def _run_notebook(
    notebook: Any, parameters: Mapping[str, object], kernel: Kernel, folder: Path, seconds: float
) -> Any:
    """Return an executed copy. Each parameter reaches the notebook as a string: as it is, or as JSON."""
    kernel.enter(folder)
    executed = papermill.execute_notebook(
        notebook,
        None,
        {name: _as_text(value) for name, value in parameters.items()},
        engine_name="bearing",
        kernel_name="python3",
        language="python",
        progress_bar=False,
        request_save_on_cell_execute=False,
        kernel=kernel,
        seconds=seconds,
    )
    _make_reproducible(executed)
    return executed


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, indent=2)


def _make_reproducible(notebook: Any) -> None:
    """Remove what differs from run to run: times, ids, counters, paths, and how streams were cut up."""
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    notebook.metadata = nbformat.from_dict({"kernelspec": kernel, "language_info": {"name": "python"}})
    count = 0
    for index, cell in enumerate(notebook.cells):
        cell.id = f"cell-{index + 1}"
        for key in ("papermill", "execution", *([] if cell.metadata.tags else ["tags"])):
            cell.metadata.pop(key, None)
        if cell.cell_type != "code":
            continue
        if "injected-parameters" in cell.metadata.get("tags", ()):
            # Fold the cell in JupyterLab, where it would fill several screens.
            cell.metadata["jupyter"] = {"source_hidden": True}
        count += 1
        cell.execution_count = count
        outputs = []
        for stream, group in groupby(cell.outputs, lambda output: output.get("name")):
            parts = list(group)
            if stream:
                parts = [nbformat.v4.new_output("stream", name=stream, text="".join(p.text for p in parts))]
            outputs += parts
        cell.outputs = outputs
        for output in outputs:
            output.get("data", {}).pop(FOLDER_MIME_TYPE, None)
            if "execution_count" in output:
                output.execution_count = count
