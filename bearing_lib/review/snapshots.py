"""The two sides that `diff` compares, and the writing of their change report in a worker.

A side holds a snapshot of each case's inputs and results, from files, dossiers, folders or a git revision.
"""

import hashlib
import json
import math
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, Self

from bearing_lib.core.errors import BuildError, InputError, read_bytes
from bearing_lib.core.messages import Language, Message
from bearing_lib.core.progress import Progress
from bearing_lib.core.text import not_among
from bearing_lib.engine.calculate import calculate
from bearing_lib.pipeline.discovery import Found, case_files, find_cases
from bearing_lib.pipeline.overview import WORST_FIRST, overview
from bearing_lib.pipeline.store import Store, changed_since_sealed, is_dossier
from bearing_lib.pipeline.workers.pool import Pool, ReviewJob
from bearing_lib.report.formats import FORMATS, NOTEBOOK, PDF, RECORD, RESULTS, REVIEW
from bearing_lib.report.record import make_record

TODAYS_TABLE = "review.todays-table"


@dataclass(frozen=True)
class Snapshot:
    id: str
    # The content of `record.json`, or None where only the results are available.
    record: dict[str, Any] | None = None
    results: dict[str, Any] = field(default_factory=dict)
    error: InputError | None = None
    # A function that reads each font that the case needs, by the font's SHA-256.
    fonts: Mapping[str, Callable[[], bytes]] = field(default_factory=dict)

    # The load table and the catalogues that the case names, if it was read from a case file.
    tables: Sequence[Path] = ()

    @property
    def verdict(self) -> str:
        return str(self.results.get("verdict", "error"))

    @property
    def case(self) -> dict[str, Any]:
        return dict(self.record["case"]) if self.record else {}

    @property
    def fingerprint(self) -> str | None:
        return str(self.record["fingerprint"]) if self.record else None


def snapshots(path: Path) -> list[Snapshot]:
    if not path.exists():
        raise InputError.at(Message("input.unreadable", reason=os.strerror(2)), str(path))
    if path.suffix.lower() in (*(form.suffix for form in FORMATS), ".json") and path.is_file():
        return [_of_file(path)]
    if (path / RESULTS).is_file():
        return [_of_file(path / RESULTS)]
    # A project's folder holds cases and dossiers, and its cases count. An output folder holds no cases.
    if path.is_dir() and not any(case_files(path)) and any(map(is_dossier, path.iterdir())):
        marks = Store(path).marks()
        return [
            Snapshot(folder.name, error=InputError.at(Message("review.out-of-date"), str(folder)))
            if folder.name in marks
            else _of_file(folder / RESULTS)
            for folder in Store(path).dossiers()
        ]
    return [_of_case(found) for found in find_cases([path])]


def is_one_case(path: Path) -> bool:
    return path.is_file() or (path / RESULTS).is_file()


def _of_case(found: Found) -> Snapshot:
    try:
        if isinstance(found.case, InputError):
            raise found.case
        record = make_record(found.case).described(found.case)
        results = calculate(found.case, studying=partial(Progress().points, found.id)).to_dict()
        files = found.case.data_paths()
        tables = [file for key, file in files.items() if not key.startswith("document")]
        fonts = {item["sha256"]: files[item["key"]].read_bytes for item in _fonts(record)}
        return Snapshot(found.id, record, results, fonts=fonts, tables=tables)
    except InputError as error:
        return Snapshot(found.id, error=error)


def _fonts(record: Mapping[str, Any] | None) -> list[dict[str, Any]]:
    return [item for item in record["inputs"] if item["key"].startswith("document.fonts")] if record else []


def _require_results(results: Any) -> None:
    """Raise an error unless the results hold all that is compared, with finite numbers."""
    numbers = [value for holder in (results, *results["bearings"]) for value in holder["values"].values()]
    for entry in (*results["checks"], *results["findings"]):
        numbers += [entry.get(key) for key in ("required", "actual", "value")]
    if results["verdict"] not in WORST_FIRST or not all(x is None or math.isfinite(x) for x in numbers):
        raise ValueError(RESULTS)


def _of_file(path: Path) -> Snapshot:
    try:
        if path.suffix.lower() == PDF.suffix:
            from bearing_lib.review.pdf_file import DossierPdf

            pdf = DossierPdf(path)
            record, results = pdf.json(RECORD), pdf.json(RESULTS)
            fonts = {item["sha256"]: partial(bytes, pdf.attachments[item["name"]]) for item in _fonts(record)}
        else:
            file = path if path.suffix.lower() == ".json" else path.with_name(RESULTS)
            results, beside = json.loads(file.read_bytes()), path.with_name(RECORD)
            record = json.loads(beside.read_bytes()) if file.name == RESULTS and beside.exists() else None
            files = {item["sha256"]: path.with_name(item["name"]) for item in _fonts(record)}
            fonts = {digest: partial(read_bytes, font) for digest, font in files.items() if font.is_file()}
        _require_results(results)
        return Snapshot(results["id"], record, results, fonts=fonts)
    except InputError:
        raise
    except (OSError, LookupError, ValueError, TypeError, AttributeError):
        raise InputError.at(Message("review.no-results"), str(path)) from None


def at_revision(revision: str, path: Path) -> list[Snapshot]:
    """The snapshots of `path` in a git revision, with the tables and catalogues of that revision."""
    path = path.resolve()
    with tempfile.TemporaryDirectory(prefix="bearing-") as name:
        # A temporary git index leaves the user's index alone.
        index = {"GIT_INDEX_FILE": str(Path(name, "index"))}
        top = Path(_git(_nearest_folder(path), {}, "rev-parse", "--show-toplevel")).resolve()
        tree = _git(top, {}, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{tree}}")
        _git(top, index, "read-tree", tree)
        _git(top, index, "checkout-index", "--all", f"--prefix={Path(name, 'tree').as_posix()}/")
        old = Path(name, "tree", path.relative_to(top))
        holds_cases = any(case_files(old)) or any(old.rglob(RESULTS))
        found = snapshots(old) if old.exists() and holds_cases else []
        found = [_of_that_revision(case, top, Path(name)) for case in found]
        # Read the fonts now, since their files are deleted with the temporary folder.
        fonts = {digest: read for case in found for digest, read in case.fonts.items()}
        kept = {digest: partial(bytes, read()) for digest, read in fonts.items()}
        return [replace(case, fonts=kept) for case in found]


def _of_that_revision(snapshot: Snapshot, repository: Path, checkout: Path) -> Snapshot:
    """Give an error instead if the old case has read today's table, by an absolute path or a link."""
    for table in map(Path.resolve, snapshot.tables):
        if table.is_relative_to(repository) and not table.is_relative_to(checkout.resolve()):
            return Snapshot(
                snapshot.id, error=InputError.at(Message(TODAYS_TABLE, name=table.name), snapshot.id)
            )
    return snapshot


def commit_of(revision: str, path: Path) -> str:
    """The short hash of the revision's commit, or of its tree if the revision names a tree."""
    inside = _nearest_folder(path.resolve())
    return _git(inside, {}, "rev-parse", "--short=12", "--verify", "--end-of-options", f"{revision}^{{}}")


def _nearest_folder(path: Path) -> Path:
    return next(folder for folder in (path, *path.parents) if folder.is_dir())


def _git(folder: Path, environment: dict[str, str], *arguments: str) -> str:
    try:
        done = subprocess.run(
            ["git", *arguments], cwd=folder, env=os.environ | environment, capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError) as error:
        detail = str(error) if isinstance(error, OSError) else os.fsdecode(error.stderr).strip()
        raise InputError.at(Message("review.git-failed", detail=detail), key="--git") from None
    return os.fsdecode(done.stdout).strip()


@dataclass(frozen=True)
class Side:
    # A file's or a folder's name, but no path: the report must not depend on where it was made.
    name: str
    cases: Sequence[Snapshot]
    # Whether the user named a single case. Two single cases are compared even if their ids differ.
    is_one: bool

    @classmethod
    def of_path(cls, path: Path) -> Self:
        return cls(path.resolve().name, snapshots(path), is_one_case(path))

    @property
    def fingerprint(self) -> str | None:
        """A single case's fingerprint as on its pages, or a hash of several cases' ids and fingerprints."""
        if len(self.cases) == 1:
            return self.cases[0].fingerprint
        listed = sorted((case.id, case.fingerprint or "") for case in self.cases)
        return hashlib.sha256(json.dumps(listed).encode()).hexdigest() if listed else None

    def to_dict(self, language: Language) -> dict[str, Any]:
        cases = [
            {
                "id": case.id,
                "record": case.record,
                "results": case.results and overview(case.results),
                "error": case.error and case.error.reason(language),
            }
            for case in self.cases
        ]
        return {"name": self.name, "is_one": self.is_one, "cases": cases}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        def error(reason: str | None) -> InputError | None:
            return InputError.at(Message("input.as-recorded", why=reason)) if reason else None

        cases = [
            Snapshot(case["id"], case["record"], case["results"], error(case["error"]))
            for case in data["cases"]
        ]
        return cls(data["name"], cases, data["is_one"])


def are_paired(old: Side, new: Side) -> bool:
    return all(side.is_one and len(side.cases) == 1 for side in (old, new))


def in_common(old: Side, new: Side, *path: str) -> Any:
    """The value that all new cases have at `path` (the old cases, if none is new), or None if they differ."""
    usable = [item for item in new.cases if item.record] or [item for item in old.cases if item.record]
    found: list[Any] = [item.case for item in usable]
    for key in path:
        found = [(holder or {}).get(key) for holder in found]
    return found[0] if found and found.count(found[0]) == len(found) else None


def language_of(old: Side, new: Side, chosen: str | None) -> Language:
    if chosen not in (None, "en", "ru"):
        raise InputError.at(not_among(str(chosen), ("en", "ru")), key="language")
    return "ru" if (chosen or in_common(old, new, "language")) == "ru" else "en"


def write_report(old: Side, new: Side, language: Language, folder: Path) -> Path:
    """Write the change report's files into `folder`, and return the path of the PDF."""
    files = [folder / form.file_name(REVIEW) for form in FORMATS]
    notebook = folder / NOTEBOOK.file_name(REVIEW)
    if changed := changed_since_sealed(files, notebook):
        raise BuildError(Message("build.report-not-ours", file=str(changed[0])))
    with tempfile.TemporaryDirectory(prefix="bearing-") as name:
        readers = {digest: read for case in (*old.cases, *new.cases) for digest, read in case.fonts.items()}
        fonts = [Path(name, f"font-{number}.ttf") for number in range(len(readers))]
        for font, read in zip(fonts, readers.values(), strict=True):
            font.write_bytes(read())
        parameters = {"old": old.to_dict(language), "new": new.to_dict(language), "language": language}
        job = ReviewJob(dict(parameters), fonts, Path(name, REVIEW))
        with Pool(1) as pool:
            pool.run_one(job)
        folder.mkdir(parents=True, exist_ok=True)
        # The notebook is copied first, since it holds the hashes of the other files.
        for file in sorted(files, key=lambda file: file != notebook):
            shutil.copyfile(job.stage / file.name, file)
    return folder / PDF.file_name(REVIEW)
