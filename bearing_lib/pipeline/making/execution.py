"""Running a notebook with papermill on a kernel that we own, to the same bytes each time."""

import json
import math
import re
import time
from collections.abc import Mapping
from itertools import groupby
from pathlib import Path
from typing import Any

import nbformat
import papermill
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from papermill.clientwrap import PapermillNotebookClient
from papermill.engines import Engine, papermill_engines
from papermill.translators import PythonTranslator, papermill_translators

from bearing_lib.errors import BuildError, printable
from bearing_lib.messages import Message
from bearing_lib.pipeline.making.kernel import Kernel
from bearing_lib.report.blocks import FOLDER_MIME_TYPE
from bearing_lib.report.cells.compose import cell_name


class _Engine(Engine):  # type: ignore[misc]
    """papermill's own engine would stop the kernel, or with `km=` leak a client on every run."""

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
    """Writes JSON parameters line by line. papermill's own layout depends on whether Black is installed."""

    @classmethod
    def codify(cls, parameters: dict[str, str], comment: str = "Parameters") -> str:
        # JSON escapes the quotes within its strings, so it never holds three in a row.
        return "\n".join([f"# {comment}", *(f'{name} = r"""{text}"""' for name, text in parameters.items())])


papermill_engines.register("bearing", _Engine)
papermill_translators.register("python3", _Translator)


def execute(
    notebook: Any, parameters: Mapping[str, object], kernel: Kernel, folder: Path, seconds: float
) -> Any:
    """The executed copy. Each parameter reaches the notebook as one string: a word itself, or JSON."""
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
    _settle(executed)
    return executed


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, indent=2)


def _settle(notebook: Any) -> None:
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
            # Folded in JupyterLab, where it would fill several screens.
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
