"""Whether a dossier is still what its case gives.

A dossier's own files hold no path, so the output folder has a note of where each one's inputs are.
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

from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import key_name
from bearing_lib.core.messages import Message
from bearing_lib.model.case import Case
from bearing_lib.pipeline.discovery import case_files, likely_id
from bearing_lib.pipeline.overview import TOLERANCE
from bearing_lib.pipeline.store import read_record
from bearing_lib.reading.case_file import load_case
from bearing_lib.report.formats import RESULTS
from bearing_lib.report.record import Record, measure, plain_name, versions


class Status(StrEnum):
    CURRENT = "current"
    # Its case is not at hand, as where only the reports were sent on.
    UNCONFIRMED = "unconfirmed"
    OUT_OF_DATE = "out-of-date"
    DAMAGED = "damaged"
    NOT_BUILT = "not-built"


class Standing(NamedTuple):
    status: Status
    reason: Message | str = ""


def input_paths(case: Case, file: Path | None) -> dict[str, Path]:
    """By the keys that a record has. A case that was made in Python has no `file`."""
    code = {key_name(path): case.origin.locate(name) for path, name in case.code_files().items()}
    paths = case.data_paths() | code
    return {"case": file} | paths if file else paths


def changed_input(record: Record, paths: Mapping[str, Path]) -> Path | None:
    """The first that is gone, or is no longer what the record says."""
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
        """As seen from the output folder, so that a project may move as a whole."""
        note = self._notes / f"{case_id}.json"
        content = json.dumps({key: self._relative(path) for key, path in paths.items()}).encode()
        if not note.is_file() or note.read_bytes() != content:
            self._notes.mkdir(exist_ok=True)
            note.write_bytes(content)

    def standing(self, folder: Path) -> Standing:
        record, paths = read_record(folder), self._noted(folder.name)
        if record is None or not record.inputs:
            return Standing(Status.DAMAGED)
        if paths is not None and ("case" not in paths or paths["case"].parent.is_dir()):
            return _compared(folder, record, paths)
        # The folder has moved, or an earlier release wrote it.
        named = self._nearby.get(record.inputs[0].name, [])
        files = [file for file in named if _id_of(file) == record.id]
        standings = [_compared_with_file(folder, record, file) for file in files]
        if len({standing.status for standing in standings}) != 1:
            key = "index.several-cases" if files else "index.case-not-found"
            return Standing(Status.UNCONFIRMED, Message(key, name=record.inputs[0].name))
        return standings[0]

    def _relative(self, path: Path) -> str:
        # A link is kept as one, since it may be pointed elsewhere.
        whole = path.parent.resolve() / path.name if ".." in path.parts else path.absolute()
        with suppress(ValueError):  # Windows has no way from one drive to another.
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


def _compared_with_file(folder: Path, record: Record, file: Path) -> Standing:
    try:
        return _compared(folder, record, input_paths(load_case(file), file))
    except InputError:
        return Standing(Status.OUT_OF_DATE, Message("index.case-faulty", name=file.name))


def _compared(folder: Path, record: Record, paths: Mapping[str, Path]) -> Standing:
    if changed := changed_input(record, paths):
        key = "index.input-changed" if changed.exists() else "index.input-gone"
        return Standing(Status.OUT_OF_DATE, Message(key, name=changed.name))
    if record.versions.get("bearing_lib") == versions()["bearing_lib"]:
        return Standing(Status.CURRENT)
    if "case" not in paths:
        return Standing(Status.UNCONFIRMED, Message("index.other-release"))
    if not _gives_the_same(folder, paths["case"]):
        return Standing(Status.OUT_OF_DATE, Message("index.other-results"))
    return Standing(Status.CURRENT)


def _gives_the_same(folder: Path, file: Path) -> bool:
    """Whether today's release agrees with the one that made the dossier."""
    from bearing_lib.engine.calculate import calculate

    try:
        # They may take long, and change neither the values nor the verdict.
        without_studies = load_case(file).without_studies()
        now, then = calculate(without_studies).to_dict(), json.loads((folder / RESULTS).read_bytes())
        pairs = zip(*([one, *one["bearings"]] for one in (then, now)), strict=True)
        same = all(_agree(old["values"], new["values"]) for old, new in pairs)
        return same and then["verdict"] == now["verdict"]
    except (OSError, ValueError, LookupError, TypeError):
        return False


def _agree(old: Mapping[str, Any], new: Mapping[str, Any]) -> bool:
    return all(
        value == new[key] or math.isclose(value, new[key], rel_tol=TOLERANCE) for key, value in old.items()
    )
