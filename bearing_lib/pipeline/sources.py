"""Whether a dossier is up to date with its case.

A dossier's files hold no paths, so the output folder keeps a note of where each dossier's inputs are.
"""

import json
import math
import os
from collections.abc import Mapping
from contextlib import suppress
from enum import StrEnum
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from bearing_lib.case import Case, load_case
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import key_name
from bearing_lib.core.messages import Message
from bearing_lib.pipeline.discovery import case_files, likely_id
from bearing_lib.pipeline.overview import TOLERANCE
from bearing_lib.pipeline.store import read_record
from bearing_lib.report.formats import RESULTS
from bearing_lib.report.record import Record, measure, plain_name, versions


class Status(StrEnum):
    CURRENT = "current"
    # The dossier's case cannot be found, as when only the reports were sent on.
    UNCONFIRMED = "unconfirmed"
    OUT_OF_DATE = "out-of-date"
    DAMAGED = "damaged"
    NOT_BUILT = "not-built"


class Freshness(NamedTuple):
    status: Status
    reason: Message | str = ""


def input_paths(case: Case, file: Path | None) -> dict[str, Path]:
    """The case's input files, by their keys in a record. A case that was made in Python has no `file`."""
    code = {key_name(path): case.origin.locate(name) for path, name in case.code_files().items()}
    paths = case.data_paths() | code
    return {"case": file} | paths if file else paths


def changed_input(record: Record, paths: Mapping[str, Path]) -> Path | None:
    """The first input file that is missing, or whose hash differs from the recorded hash."""
    for item in record.inputs:
        if path := paths.get(item.key):
            try:
                if not (path.is_file() or path.is_dir()) or measure(path, path.is_dir())[0] != item.sha256:
                    return path
            except OSError:
                return path
    return None


class Sources:
    def __init__(self, root: Path) -> None:
        self._root, self._notes = root, root / ".sources"

    def note(self, case_id: str, paths: Mapping[str, Path]) -> None:
        """Store the inputs' paths relative to the output folder, so that a project may move as a whole."""
        note = self._notes / f"{case_id}.json"
        content = json.dumps({key: self._relative(path) for key, path in paths.items()}).encode()
        if not note.is_file() or note.read_bytes() != content:
            self._notes.mkdir(exist_ok=True)
            note.write_bytes(content)

    def freshness(self, folder: Path) -> Freshness:
        record, paths = read_record(folder), self._noted(folder.name)
        if record is None or not record.inputs:
            return Freshness(Status.DAMAGED)
        if paths is not None and ("case" not in paths or paths["case"].parent.is_dir()):
            return _compared(folder, record, paths)
        # The folder has moved, or an earlier release wrote it.
        named = self._nearby.get(record.inputs[0].name, [])
        files = [file for file in named if _id_of(file) == record.id]
        outcomes = [_compared_with_file(folder, record, file) for file in files]
        if len({outcome.status for outcome in outcomes}) != 1:
            key = "index.several-cases" if files else "index.case-not-found"
            return Freshness(Status.UNCONFIRMED, Message(key, name=record.inputs[0].name))
        return outcomes[0]

    def _relative(self, path: Path) -> str:
        # A symbolic link is not resolved, since it may later be pointed at another file.
        whole = path.parent.resolve() / path.name if ".." in path.parts else path.absolute()
        with suppress(ValueError):  # Windows has no relative path from one drive to another.
            return Path(os.path.relpath(whole, self._root.resolve())).as_posix()
        return str(whole)

    def _noted(self, case_id: str) -> dict[str, Path] | None:
        try:
            note = json.loads((self._notes / f"{case_id}.json").read_bytes())
            return {key: self._root / name for key, name in note.items()}
        except (OSError, ValueError, AttributeError, TypeError):
            return None

    @cached_property
    def _nearby(self) -> dict[str, list[Path]]:
        """The case files below the working folder, by the names that a record would give them."""
        found: dict[str, list[Path]] = {}
        for file in case_files(Path(), self._root.resolve()):
            found.setdefault(plain_name(file.name), []).append(file)
        return found


def _id_of(file: Path) -> str:
    with suppress(InputError):
        return load_case(file).id
    return likely_id(file)


def _compared_with_file(folder: Path, record: Record, file: Path) -> Freshness:
    try:
        return _compared(folder, record, input_paths(load_case(file), file))
    except InputError:
        return Freshness(Status.OUT_OF_DATE, Message("index.case-faulty", name=file.name))


def _compared(folder: Path, record: Record, paths: Mapping[str, Path]) -> Freshness:
    if changed := changed_input(record, paths):
        key = "index.input-changed" if changed.exists() else "index.input-gone"
        return Freshness(Status.OUT_OF_DATE, Message(key, name=changed.name))
    if record.versions.get("bearing_lib") == versions()["bearing_lib"]:
        return Freshness(Status.CURRENT)
    if "case" not in paths:
        return Freshness(Status.UNCONFIRMED, Message("index.other-release"))
    if not _gives_the_same(folder, paths["case"]):
        return Freshness(Status.OUT_OF_DATE, Message("index.other-results"))
    return Freshness(Status.CURRENT)


def _gives_the_same(folder: Path, file: Path) -> bool:
    """Whether this release calculates the values and the verdict that are stored in the dossier."""
    from bearing_lib.engine.calculate import calculate

    try:
        # Studies may take long, and change neither the values nor the verdict.
        without_studies = load_case(file).without_studies()
        now, then = calculate(without_studies).to_dict(), json.loads((folder / RESULTS).read_bytes())
        pairs = zip(*([results, *results["bearings"]] for results in (then, now)), strict=True)
        same = all(_agree(old["values"], new["values"]) for old, new in pairs)
        return same and then["verdict"] == now["verdict"]
    except (OSError, ValueError, LookupError, TypeError):
        return False


def _agree(old: Mapping[str, Any], new: Mapping[str, Any]) -> bool:
    return all(
        value == new[key] or math.isclose(value, new[key], rel_tol=TOLERANCE) for key, value in old.items()
    )
