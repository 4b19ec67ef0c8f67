"""Finding and reading the cases in the files and folders that a command is given."""

import json
import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from bearing_lib.case import Case, checked, load_case, read_source
from bearing_lib.core.encoding import detect_encoding
from bearing_lib.core.errors import InputError
from bearing_lib.core.messages import Message
from bearing_lib.reading.ambiguous_input import noting_assumed_standards


@dataclass(frozen=True)
class Found:
    """A case file with the case that was read from it, or with the error that reading it raised."""

    file: str
    id: str
    case: Case | InputError
    # None for a case that was made in Python or came through a pipe.
    path: Path | None = None


def case_files(path: Path, aside: Path | None = None) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    found = []
    for folder, folders, names in os.walk(path):
        folders[:] = [name for name in folders if name[0] != "." and Path(folder, name).resolve() != aside]
        visible = [name for name in names if name[0] != "."]
        found += [Path(folder, name) for name in visible if name.lower().endswith((".yaml", ".yml"))]
    yield from sorted(found, key=lambda file: file.parts)


def find_cases(sources: Iterable[str | os.PathLike[str] | Case], output: Path | None = None) -> list[Found]:
    """Read the cases in the order given. Folders are searched, except hidden ones and `output`."""
    found: list[Found] = []
    seen: set[Path] = set()
    for source in sources:
        if isinstance(source, Case):
            found.append(_adopt(source))
            continue
        files = list(case_files(Path(source), output and output.resolve()))
        if not files:
            error = InputError.at(Message("input.no-cases"), str(source))
            found.append(Found(str(source), Path(source).name, error))
        for file in files:
            if file.resolve() not in seen:
                seen.add(file.resolve())
                found.append(_read(file))
    return _with_unique_ids(found)


def _read(file: Path) -> Found:
    try:
        case = load_case(file)
    except InputError as error:
        return Found(str(file), likely_id(file), error)
    return Found(str(file), case.id, case, file if file.is_file() else None)


def _adopt(case: Case) -> Found:
    """Check a case from Python again, as it may have changed. Its JSON stands in for a case file."""
    file = f"{case.id}.yaml"
    try:
        case = checked(case.to_dict(), noting_assumed_standards(case))
    except InputError as error:
        return Found(file, case.id, error)
    source = json.dumps(case.to_dict(), ensure_ascii=False, indent=2).encode()
    return Found(file, case.id, case.with_origin(replace(case.origin, file=file, source=source, lines={})))


def likely_id(file: Path) -> str:
    """Guess a case's id from the file's text or name, which works even if the case is faulty."""
    with suppress(InputError):
        source = read_source(file)
        text = source.decode(detect_encoding(source), errors="replace")
        if match := re.search(r"""^id: +["']?([^"'#\r\n]{1,200})""", text, re.MULTILINE):
            return match[1].strip()
    return file.stem


def _with_unique_ids(found: list[Found]) -> list[Found]:
    by_id = defaultdict(list)
    for entry in found:
        by_id[entry.id.casefold()].append(entry)
    checked = []
    for entry in found:
        others = [other.file for other in by_id[entry.id.casefold()] if other is not entry]
        if others and isinstance(entry.case, Case):
            message = Message("input.repeated-id", id=entry.id, other=others[:3])
            entry = replace(entry, case=entry.case.origin.error(message, ("id",)))
        checked.append(entry)
    return checked
