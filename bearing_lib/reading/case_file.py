"""From a file or plain data to a valid case, or to all of its mistakes at once."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from bearing_lib import rules
from bearing_lib.core.errors import InputError, Problem, RefusalError, read_bytes
from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.messages import Message
from bearing_lib.core.text import look_alike
from bearing_lib.model.case import FORMAT, Case
from bearing_lib.model.fields import safe_id
from bearing_lib.model.keys import own_spelling, validate
from bearing_lib.model.origin import CatalogueRow, Origin
from bearing_lib.reading.ambiguous_input import doubts, noting_assumed_standards
from bearing_lib.reading.catalogue_rows import has_its_rows, with_catalogue_rows
from bearing_lib.reading.yaml_text import MOST_BYTES, parse_yaml
from bearing_lib.verdict.acceptance import written_acceptances

T = TypeVar("T")


def with_own_support_names(case: Case) -> Case:
    if case.shaft is None:
        return case
    names = [support.name for support in case.shaft.supports]
    if isinstance(case.loads, list):
        steps = [
            step.model_copy(update={"Fr": _renamed(step.Fr, names)}) if isinstance(step.Fr, dict) else step
            for step in case.loads
        ]
        case = case.with_value(("loads",), steps) if steps != case.loads else case
    elif isinstance(radial := case.loads.columns.get("Fr"), dict):
        case = case.with_value(("loads", "columns", "Fr"), _renamed(radial, names))
    for path, _, acceptance in list(written_acceptances(case)):
        if acceptance.bearing:
            case = case.with_value((*path, "bearing"), look_alike(acceptance.bearing, names))
    return case


def _renamed(by_support: Mapping[str, T], names: Collection[str]) -> dict[str, T]:
    """If that would merge two entries, they stay as they are, to be refused."""
    renamed = {look_alike(name, names): value for name, value in by_support.items()}
    return renamed if len(renamed) == len(by_support) else dict(by_support)


# Keys that a person fills in later, and so may leave empty.
_MAY_BE_EMPTY = ("number", "revision", "date", "project", "organisation", "remarks", "letter")
_SIGNATORIES = ("prepared_by", "checked_by", "norm_controller", "approved_by")


def load_case(path: str | PathLike[str]) -> Case:
    """Read and check a case file. Raises `InputError`, which lists every mistake found.

    >>> text = "bearing: {type: deep_groove_ball, C: 14.8 kN}\\nloads: [{Fr: 2 kN, n: 1500}]"
    >>> _ = Path("pump.yaml").write_text(text)
    >>> load_case("pump.yaml").id
    'pump'
    """
    return parse_case(read_source(Path(path)), str(path), folder=Path(path).absolute().parent)


def read_source(path: Path) -> bytes:
    return read_bytes(path, MOST_BYTES + 1)


def parse_case(
    source: bytes,
    file: str,
    *,
    folder: Path | None = None,
    rows: Mapping[str, CatalogueRow] | None = None,
    default_id: str | None = None,
    open_bearings: bool = False,
) -> Case:
    """The case in `source`.

    Without a `folder`, no other file is touched, and `rows` stands in for the catalogues. With
    `open_bearings`, the bearings are yet to be chosen and go unchecked.
    """
    parsed = parse_yaml(source, file, own_spelling)
    origin = Origin(file, source, folder or Path(), parsed.lines, rows or {})
    data = parsed.data
    if not isinstance(data, dict):
        raise origin.error(Message("input.not-a-case"), ())
    if isinstance(version := data.get("format"), str) and version.isdecimal() and int(version[:9]) > FORMAT:
        raise origin.error(Message("input.newer-format", value=version, known=FORMAT), ("format",))
    if isinstance(document := data.get("document"), dict):
        optional = (*_MAY_BE_EMPTY, *_SIGNATORIES)
        data["document"] = {key: value for key, value in document.items() if value or key not in optional}
    if open_bearings and "shaft" not in data:
        data.setdefault("bearing", {})
    problems = list(parsed.problems)
    try:
        if "id" not in data:
            data["id"] = safe_id(default_id or Path(file).stem)
    except RefusalError as error:
        problems.append(origin.problem(error.message, ("id",)))

    case, faults, broken = validate(data)
    problems += [origin.problem(message, path) for path, message in faults]
    broken += parsed.broken
    case = with_own_support_names(case.with_origin(origin))
    if folder is not None:
        problems += _missing_files(case, broken, open_bearings)
    else:
        for path, spec in case.bearings():
            if spec.catalogue and not has_its_rows(case, path, spec):
                problems.append(origin.problem(Message("input.no-such-file", name="catalogue"), path))
                broken.append((*path, "catalogue"))
    if not open_bearings:
        try:
            case = with_catalogue_rows(case, broken)
        except InputError as error:
            problems += error.problems
            broken += [path for path, bearing in case.bearings() if bearing.catalogue]
    problems += rules.problems(case, broken, open_bearings=open_bearings)
    if problems:
        raise InputError(sorted(problems, key=lambda problem: (problem.file != file, problem.line or 0)))
    case = case.with_origin(replace(case.origin, doubts=doubts(data, parsed.blank, case)))
    return case.with_origin(noting_assumed_standards(case))


def checked(data: dict[str, Any], origin: Origin | None = None, *, sizing: bool = True) -> Case:
    """The case in plain data, such as that of a case made in Python. Only `sizing` may lack a rating."""
    origin = origin or Origin()
    case, faults, _ = validate(data)
    if faults:
        raise InputError(origin.problem(message, path) for path, message in faults)
    case = with_catalogue_rows(with_own_support_names(case.with_origin(origin)), [])
    if problems := rules.problems(case, [], sizing=sizing):
        raise InputError(problems)
    return case


def _missing_files(case: Case, broken: list[KeyPath], open_bearings: bool) -> list[Problem]:
    problems = []
    for path, name in case.files().items():
        skipped = "catalogue" in path and (open_bearings or key_name(path[:-2]) in case.origin.rows)
        if not skipped and not case.origin.locate(name).is_file():
            problems.append(case.origin.problem(Message("input.no-such-file", name=name), path))
            broken.append(path)
    return problems
