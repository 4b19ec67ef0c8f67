"""The pool that starts worker processes, gives them jobs and stops them.

Each worker is a new interpreter. With `multiprocessing`, it would run the caller's script again.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING, Self, TypeVar

from bearing_lib.core import shipped_files
from bearing_lib.core.errors import BearingError, BuildError, storage_error
from bearing_lib.core.messages import Message
from bearing_lib.pipeline import DEFAULT_TIMEOUT

if TYPE_CHECKING:
    # A worker imports this module before it starts its kernel, which must not wait for pydantic and NumPy.
    from bearing_lib.case import Case
    from bearing_lib.report.record import Record

# The file in a kernel's folder that holds its process id while it runs.
KERNEL_PID = "pid"
_GRACE_SECONDS = 2
# A job may take twice its notebook's timeout, to allow for the calculation and the rendering, and this much
# longer, which is enough to start a kernel three times.
SPARE_SECONDS = 200


@dataclass(frozen=True)
class Job:
    case: "Case"
    record: "Record"
    # The staging folder, which starts empty and receives the dossier's files.
    stage: Path
    timeout: float = DEFAULT_TIMEOUT
    docx: bool = False
    # For `verify`: the `results.json` to embed. On another processor, the last digits may differ.
    results: bytes | None = None
    # For `verify`: the pins to embed, in place of those installed.
    pins: dict[str, str] | None = None


@dataclass(frozen=True)
class ReviewJob:
    # The parameters of `review.ipynb`.
    parameters: dict[str, object]
    fonts: list[Path]
    stage: Path
    timeout: float = DEFAULT_TIMEOUT


_AnyJob = TypeVar("_AnyJob", Job, ReviewJob)


def link_or_copy(source: Path, target: Path) -> None:
    """Make a large file available under another name: by a link, or by a copy where links are not allowed."""
    try:
        target.symlink_to(source.resolve())
    except OSError:
        shutil.copyfile(source, target)


def log_tail(folder: Path) -> str:
    """The end of the log in a worker's or a kernel's folder, for an error message."""
    with suppress(OSError):
        return (folder / "log").read_text(errors="replace").strip()[-600:]
    return ""


def clean_up_worker(scratch: Path) -> None:
    """Kill a worker's kernels, with any processes that they started, and remove the worker's folder."""
    for file in list(scratch.glob(f"*/{KERNEL_PID}")):
        with suppress(OSError, ValueError):
            pid = int(file.read_text())
            if sys.platform == "win32":
                os.kill(pid, signal.SIGTERM)
            else:
                os.killpg(pid, signal.SIGKILL)
    shutil.rmtree(scratch, ignore_errors=True)


def _environment() -> dict[str, str]:
    unwanted = ("MPLBACKEND", "PYTHONSTARTUP")
    environment = {key: value for key, value in os.environ.items() if key not in unwanted}
    # In a checkout, the folder that holds this package may not be on a new interpreter's path.
    home = shipped_files.PACKAGE.resolve().parent
    entries = environment.get("PYTHONPATH", "").split(os.pathsep)
    paths = [str(Path(entry).resolve()) for entry in entries if entry]
    paths += [] if home.name in ("site-packages", "dist-packages") else [str(home)]
    fixed = {"PYTHONHASHSEED": "0", "PYTHONSAFEPATH": "1", "PYTHONUTF8": "1"}
    # The threads of NumPy and Typst would only compete with the other workers.
    fixed |= {"OPENBLAS_NUM_THREADS": "1", "RAYON_NUM_THREADS": "1"}
    return environment | fixed | {"PYTHONPATH": os.pathsep.join(paths)}


class _Worker:
    def __init__(self, temporary: Path | None, environment: Mapping[str, str]) -> None:
        self.scratch = Path(tempfile.mkdtemp(prefix="bearing-", dir=temporary))
        with (self.scratch / "log").open("wb") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", f"{__package__}.worker", str(self.scratch)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                cwd=self.scratch.parent,
                env=environment,
                # Ctrl-C is for the parent, which then stops the workers in order.
                start_new_session=True,
            )
        assert self.process.stdin
        assert self.process.stdout
        self.jobs, self.answers = self.process.stdin, self.process.stdout

    def run(self, job: Job | ReviewJob, studying: Callable[[int, int], None]) -> BearingError | None:
        # The job is pickled twice, so that the worker can read it before it has imported the job's class.
        pickle.dump(pickle.dumps(job), self.jobs)
        self.jobs.flush()
        while True:
            answer: BearingError | tuple[int, int] | None = pickle.load(self.answers)
            if not isinstance(answer, tuple):
                return answer
            studying(*answer)

    def stop(self) -> None:
        with suppress(OSError, ValueError):
            self.jobs.close()
        try:
            self.process.wait(_GRACE_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        clean_up_worker(self.scratch)


class Pool:
    """Leaving the pool's `with` block, however that happens, stops every worker and kernel."""

    def __init__(
        self, size: int, temporary: Path | None = None, environment: Mapping[str, str] | None = None
    ) -> None:
        self._temporary, self._environment = temporary, _environment() | dict(environment or {})
        self._threads = ThreadPoolExecutor(size)
        self._idle: SimpleQueue[_Worker | None] = SimpleQueue()
        self._workers: list[_Worker] = []
        self._lock = threading.Lock()
        self._closed = False
        for _ in range(size):
            self._idle.put(None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        with ThreadPoolExecutor(max(1, len(self._workers))) as stoppers:
            stoppers.map(_Worker.stop, self._workers)
        self._threads.shutdown()
        for worker in self._workers:
            worker.answers.close()

    def run(
        self, jobs: Sequence[_AnyJob], studying: Callable[[_AnyJob, int, int], None] = lambda *_: None
    ) -> Iterator[tuple[_AnyJob, BearingError | None]]:
        """Start the jobs. The iterator gives each job as it finishes, with its error or None."""
        futures = {self._threads.submit(self._run_job, job, partial(studying, job)): job for job in jobs}
        return ((futures[future], future.result()) for future in as_completed(futures))

    def run_one(self, job: _AnyJob) -> None:
        [(_, error)] = self.run([job])
        if error:
            raise error

    def _run_job(self, job: Job | ReviewJob, studying: Callable[[int, int], None]) -> BearingError | None:
        worker = self._idle.get()
        try:
            try:
                job.stage.mkdir()
                worker = worker or self._start()
            except OSError as error:
                return storage_error(error)
            seconds = min(2 * job.timeout + SPARE_SECONDS, threading.TIMEOUT_MAX)
            deadline = time.monotonic() + seconds
            watchdog = threading.Timer(seconds, worker.process.kill)
            watchdog.start()
            try:
                return worker.run(job, studying)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError):
                dead, worker = worker, None
                log = log_tail(dead.scratch)
                dead.stop()
                key = "build.worker-died" if time.monotonic() < deadline else "build.worker-stuck"
                return BuildError(Message(key, log=log, seconds=float(seconds)))
            finally:
                watchdog.cancel()
        finally:
            self._idle.put(worker)

    def _start(self) -> _Worker:
        with self._lock:
            if self._closed:
                raise InterruptedError
            self._workers.append(_Worker(self._temporary, self._environment))
            return self._workers[-1]
