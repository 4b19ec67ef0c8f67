"""The old and the new side of a change report, and the making of its files in a worker."""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from bearing_lib.core.errors import BuildError, InputError
from bearing_lib.core.messages import Language, Message
from bearing_lib.core.text import not_among
from bearing_lib.pipeline.overview import overview
from bearing_lib.pipeline.store import changed_since_sealed
from bearing_lib.pipeline.workers.pool import Pool, ReviewJob
from bearing_lib.report.formats import FORMATS, NOTEBOOK, PDF, REVIEW
from bearing_lib.review.snapshots import Snapshot, is_one_case, snapshots


@dataclass(frozen=True)
class Side:
    # A file's or a folder's name, but no path: the report must not depend on where it was made.
    name: str
    cases: Sequence[Snapshot]
    # Whether it was named as one case, which then is compared with the other whatever their ids.
    is_one: bool

    @classmethod
    def of_path(cls, path: Path) -> Self:
        return cls(path.resolve().name, snapshots(path), is_one_case(path))

    @property
    def fingerprint(self) -> str | None:
        """One case's own, as on its dossier's pages. That of several covers their ids and fingerprints."""
        if len(self.cases) == 1:
            return self.cases[0].fingerprint
        listed = sorted((one.id, one.fingerprint or "") for one in self.cases)
        return hashlib.sha256(json.dumps(listed).encode()).hexdigest() if listed else None

    def to_dict(self, language: Language) -> dict[str, Any]:
        cases = [
            {
                "id": one.id,
                "record": one.record,
                "results": one.results and overview(one.results),
                "error": one.error and one.error.reason(language),
            }
            for one in self.cases
        ]
        return {"name": self.name, "is_one": self.is_one, "cases": cases}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        def error(reason: str | None) -> InputError | None:
            return InputError.at(Message("input.as-recorded", why=reason)) if reason else None

        cases = [
            Snapshot(one["id"], one["record"], one["results"], error(one["error"])) for one in data["cases"]
        ]
        return cls(data["name"], cases, data["is_one"])


def are_paired(old: Side, new: Side) -> bool:
    return all(side.is_one and len(side.cases) == 1 for side in (old, new))


def in_common(old: Side, new: Side, *path: str) -> Any:
    """What all the new cases say at that key, or the old ones if there are none; None if they differ."""
    cases = [one for one in new.cases if one.record] or [one for one in old.cases if one.record]
    found: list[Any] = [one.case for one in cases]
    for key in path:
        found = [(holder or {}).get(key) for holder in found]
    return found[0] if found and found.count(found[0]) == len(found) else None


def language_of(old: Side, new: Side, chosen: str | None) -> Language:
    if chosen not in (None, "en", "ru"):
        raise InputError.at(not_among(str(chosen), ("en", "ru")), key="language")
    return "ru" if (chosen or in_common(old, new, "language")) == "ru" else "en"


def write_report(old: Side, new: Side, language: Language, folder: Path) -> Path:
    """Gives its PDF."""
    files = [folder / form.file_name(REVIEW) for form in FORMATS]
    notebook = folder / NOTEBOOK.file_name(REVIEW)
    if changed := changed_since_sealed(files, notebook):
        raise BuildError(Message("build.report-not-ours", file=str(changed[0])))
    with tempfile.TemporaryDirectory(prefix="bearing-") as name:
        readers = {digest: read for one in (*old.cases, *new.cases) for digest, read in one.fonts.items()}
        fonts = [Path(name, f"font-{number}.ttf") for number in range(len(readers))]
        for font, read in zip(fonts, readers.values(), strict=True):
            font.write_bytes(read())
        parameters = {"old": old.to_dict(language), "new": new.to_dict(language), "language": language}
        job = ReviewJob(dict(parameters), fonts, Path(name, REVIEW))
        with Pool(1) as pool:
            [(_, error)] = pool.run([job])
        if error:
            raise error
        folder.mkdir(parents=True, exist_ok=True)
        # The notebook first, since it vouches for the others.
        for file in sorted(files, key=lambda file: file != notebook):
            shutil.copyfile(job.stage / file.name, file)
    return folder / PDF.file_name(REVIEW)
