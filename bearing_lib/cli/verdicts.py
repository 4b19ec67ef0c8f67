"""`check`, `build` and `index`: a verdict for each case."""

import traceback
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from bearing_lib.cli.status import BAD_INPUT, FAILED, NOT_PASSED, OK
from bearing_lib.cli.terminal import complain, print_bytes, print_table, say, write_file
from bearing_lib.cli.verdict_table import ALIGN, Row, head, junit_report, markdown_report
from bearing_lib.errors import BearingError, BuildError, InputError, Problem, printable
from bearing_lib.messages import Message
from bearing_lib.progress import Progress


def run_check(paths: Sequence[Path], as_json: bool, junit: Path | None, markdown: Path | None) -> int:
    from bearing_lib.analysis.calculate import calculate
    from bearing_lib.analysis.results import results_json
    from bearing_lib.case.discovery import find_cases

    found, progress = find_cases(paths), Progress()
    rows, entries = [], []
    for entry in found:
        try:
            if isinstance(entry.case, InputError):
                raise entry.case
            steps, points = partial(progress.steps, entry.id), partial(progress.points, entry.id)
            results = calculate(entry.case, progress=steps, studying=points).to_dict()
            rows.append(Row.of(entry.file, results))
        except InputError as error:
            results = _failed(entry.id, entry.file, [problem.to_dict() for problem in error.problems])
            rows.append(Row(entry.id, entry.file, error=error))
        except Exception:  # A fault of ours in one case must not hide the verdicts of the others.
            message = Message("build.internal", detail=traceback.format_exc())
            results = _failed(entry.id, entry.file, [Problem(message, entry.file).to_dict()])
            rows.append(Row(entry.id, entry.file, error=BuildError(message)))
        entries += [results] if as_json else []
        progress.advance(entry.id, len(found))
    status = _report(rows, quiet=as_json)
    if as_json:
        print_bytes(results_json(entries))
    for file, report in ((junit, junit_report), (markdown, markdown_report)):
        if file:
            write_file(file, report(rows))
    return status


def run_build(paths: Sequence[Path], output: Path, **options: Any) -> int:
    from bearing_lib.pipeline.batch import build

    progress, waiting = Progress(), Message("terminal.waiting", folder=str(output))
    options["progress"] = lambda one, total: progress.advance(one.id, total)
    options["studying"] = progress.points
    with progress.ticking():
        built = build(paths, output, waiting=lambda: complain(waiting), **options)
    rows = [Row(b.id, b.file, error=b.error) if b.error else Row.of(b.file, b.overview) for b in built]
    for file in dict.fromkeys(file for one in built for file in one.inputs):
        if not file.is_relative_to(Path.cwd().resolve()):
            complain(Message("terminal.from-outside", file=printable(str(file))))
    status = _report(rows)
    unchanged, made = sum(one.unchanged for one in built), sum(one.error is None for one in built)
    say("built", new=made - unchanged, unchanged=unchanged, index=str(output / "index.html"))
    return status


def run_index(folder: Path) -> int:
    from bearing_lib.pipeline.index import indexed, write_index
    from bearing_lib.pipeline.store import Store

    store = Store(folder)
    if not folder.is_dir() or not (store.dossiers() or store.marks()):
        raise InputError.at(Message("terminal.no-dossiers"), str(folder))
    with indexed(store, lambda: complain(Message("terminal.waiting", folder=str(folder)))):
        entries = write_index(store)
    for entry in entries:
        if entry.status != "current" and isinstance(entry.reason, Message):
            complain(entry.reason, entry.id)
    current = sum(entry.status == "current" for entry in entries)
    say("indexed", count=len(entries), current=current, index=str(folder / "index.html"))
    return OK


def _failed(name: str, file: str, errors: Sequence[object]) -> dict[str, Any]:
    return {"id": name, "file": file, "verdict": "error", "errors": errors}


def _status(verdict: str, error: BearingError | None) -> int:
    if error:
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    return NOT_PASSED if verdict in ("fail", "outside") else OK


def _report(rows: Sequence[Row], *, quiet: bool = False) -> int:
    for row in rows:
        if row.error:
            complain(row.error, None if isinstance(row.error, InputError) else row.file)
    if not quiet and rows:
        print_table(head(), [row.cells() for row in rows], ALIGN, [row.verdict for row in rows])
        for line in (line for row in rows for line in row.studies):
            print(printable(line))
        counts = Counter(row.verdict for row in rows)
        if len(rows) > 1:
            say("counts", counts=[f"{count} {Message(f'term.{name}')}" for name, count in counts.items()])
    return max((_status(row.verdict, row.error) for row in rows), default=OK)
