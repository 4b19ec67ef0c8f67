"""Building the dossiers of many cases into one folder."""

import json
import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

from bearing_lib.case import Case, load_case
from bearing_lib.core.errors import BearingError, BuildError, InputError, RefusalError, storage_error
from bearing_lib.core.messages import Message
from bearing_lib.model.fields import safe_id
from bearing_lib.pipeline import DEFAULT_TIMEOUT
from bearing_lib.pipeline.discovery import Found, find_cases
from bearing_lib.pipeline.index import indexed, write_index
from bearing_lib.pipeline.overview import overview
from bearing_lib.pipeline.sources import Sources, changed_input, input_paths
from bearing_lib.pipeline.store import Store, has_word_copy, remove_tree
from bearing_lib.pipeline.workers.pool import Job, Pool
from bearing_lib.report.formats import RESULTS
from bearing_lib.report.page import check_attachments
from bearing_lib.report.record import make_record

Source: TypeAlias = str | os.PathLike[str] | Case


@dataclass(frozen=True)
class Built:
    """The outcome of building a case. Where `error` is set, the verdict is `error` and `folder` is None."""

    id: str
    file: str
    verdict: str
    folder: Path | None = None
    # The dossier was there already, intact and built from the same inputs and versions.
    unchanged: bool = False
    error: BearingError | None = None
    # The results for the table of verdicts, read while this build still had the folder locked.
    overview: dict[str, Any] = field(default_factory=dict, repr=False, compare=False)
    # The paths of the files that the case names, with symbolic links resolved.
    inputs: tuple[Path, ...] = field(default=(), repr=False, compare=False)

    def results(self) -> dict[str, Any]:
        """Read the dossier's `results.json`, or raise the error that kept it from being built."""
        if self.folder is None:
            raise self.error or LookupError(self.id)
        return dict(json.loads((self.folder / RESULTS).read_bytes()))


def build(
    cases: Source | Iterable[Source],
    output: str | os.PathLike[str] = "reports",
    *,
    jobs: int | None = None,
    force: bool = False,
    allow_code: bool = False,
    docx: bool = False,
    timeout: float = DEFAULT_TIMEOUT,
    shard: tuple[int, int] = (1, 1),
    progress: Callable[[Built, int], None] | None = None,
    waiting: Callable[[], None] | None = None,
    studying: Callable[[str, int, int], None] | None = None,
) -> list[Built]:
    """Build a dossier for each case file, folder of them, or `Case`, and the index over all in `output`.

    One bad case does not stop the others: see each result's `error`. `BuildError` is raised where the folder
    itself cannot be written. `progress` gets each result and the number of cases; `waiting` is called if
    another build holds the folder; `studying` gets a case's id, the points of its studies that are done, and
    their number. The other options are those of `bearing build`.

    >>> bearing = {"type": "deep_groove_ball", "C": "14.8 kN"}
    >>> [built] = build(Case(id="pump", bearing=bearing, loads=[{"Fr": "2 kN", "n": 1500}]))
    >>> built.verdict, built.error, (built.folder / "pump.pdf").exists()
    ('unchecked', None, True)
    """
    if not 1 <= shard[0] <= shard[1] or (jobs is not None and jobs < 1) or not timeout > 0:
        raise InputError.at(Message("build.bad-options"))
    found = find_cases([cases] if isinstance(cases, str | os.PathLike | Case) else cases, Path(output))
    in_shard = found[shard[0] - 1 :: shard[1]]
    batch = _Batch(Store(Path(output)), in_shard, {entry.id for entry in found}, progress)
    with indexed(batch.store, waiting or (lambda: None)):
        try:
            planned = batch.plan(force=force, allow_code=allow_code, docx=docx, timeout=timeout)
            batch.run(planned, jobs or _processors(), studying or (lambda *_: None))
        finally:
            write_index(batch.store)
    return [batch.done[id(entry)] for entry in batch.found]


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Batch:
    def __init__(
        self, store: Store, found: list[Found], ids: set[str], progress: Callable[[Built, int], None] | None
    ) -> None:
        self.store, self.found, self.ids, self.progress = store, found, ids, progress
        self.sources = Sources(store.root)
        self.done: dict[int, Built] = {}

    def plan(self, *, force: bool, allow_code: bool, docx: bool, timeout: float) -> list[tuple[Found, Job]]:
        """Finish unchanged and faulty cases. Mark the others as out of date, and return their jobs."""
        for name in self.store.marks():
            if not (self.store.root / name).exists():
                self.store.unmark(name)
        planned = []
        for entry in self.found:
            try:
                case = _ready(entry, allow_code)
                record = make_record(case)
                folder = self.store.root / case.id
                lacks_word = docx and not has_word_copy(folder)
                if not (force or lacks_word) and self.store.fingerprint(folder) == record.fingerprint(case):
                    self.store.unmark(case.id)
                    self._succeed(entry, case, unchanged=True)
                else:
                    check_attachments(case)
                    planned.append((entry, Job(case, record, self.store.stage(case.id), timeout, docx)))
                    self.store.mark(case.id, Message("index.unfinished").text())
            except BearingError as error:
                self._fail(entry, error)
        return planned

    def run(
        self, planned: list[tuple[Found, Job]], jobs: int, studying: Callable[[str, int, int], None]
    ) -> None:
        if not planned:
            return
        entries = {job.case.id: entry for entry, job in planned}
        with Pool(min(jobs, len(planned))) as pool:
            finished = pool.run(
                [job for _, job in planned], lambda job, *count: studying(job.case.id, *count)
            )
            write_index(self.store)
            for job, error in finished:
                entry = entries[job.case.id]
                error = error or self._publish(entry, job)
                remove_tree(job.stage)
                if error:
                    self._fail(entry, error)
                else:
                    self._succeed(entry, job.case, unchanged=False)

    def _publish(self, entry: Found, job: Job) -> BearingError | None:
        try:
            if changed := _changed_meanwhile(entry, job):
                return BuildError(Message("build.input-changed", name=changed))
            self.store.publish(job.stage)
        except OSError as error:
            return storage_error(error)
        except BearingError as error:
            return error
        return None

    def _succeed(self, entry: Found, case: Case, *, unchanged: bool) -> None:
        folder, paths = self.store.root / entry.id, input_paths(case, entry.path)
        self.sources.note(entry.id, paths)
        inputs = tuple(path.resolve() for key, path in paths.items() if key != "case")
        results = overview(json.loads((folder / RESULTS).read_bytes()))
        self._finish(
            entry, Built(entry.id, entry.file, results["verdict"], folder, unchanged, None, results, inputs)
        )

    def _fail(self, entry: Found, error: BearingError) -> None:
        names = []
        with suppress(RefusalError):
            names = [safe_id(entry.id)]
        if not any((self.store.root / name).exists() for name in names):
            # The fault may lie in the id itself, so find the earlier dossier by its case file's name.
            earlier = self.store.built_from(Path(entry.file).name)
            names = [name for name in earlier if name not in self.ids] or names
        for name in names:
            self.store.mark(name, str(error))
        self._finish(entry, Built(entry.id, entry.file, "error", error=error))

    def _finish(self, entry: Found, built: Built) -> None:
        self.done[id(entry)] = built
        if self.progress:
            self.progress(built, len(self.found))


def _changed_meanwhile(entry: Found, job: Job) -> str | None:
    """The name of an input file that changed while the dossier was being built, if any did."""
    if changed := changed_input(job.record, input_paths(job.case, entry.path)):
        return changed.name
    # A catalogue is read before it is hashed, perhaps with a long wait for the folder in between.
    if entry.path and job.record.rows and load_case(entry.path).origin.rows != job.record.rows:
        return next(item.name for item in job.record.inputs if item.is_catalogue)
    return None


def _ready(entry: Found, allow_code: bool) -> Case:
    case = entry.case
    if isinstance(case, InputError):
        raise case
    for key in ("notebook", "templates"):
        if getattr(case, key) and not allow_code:
            raise case.origin.error(Message("build.code-not-allowed"), (key,))
    return case
