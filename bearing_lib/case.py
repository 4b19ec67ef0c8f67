"""The public `Case`, and the ways to make a valid case: from a file, from plain data or from another case."""

from collections.abc import Collection, Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from bearing_lib import rules
from bearing_lib.core.declarations import Measure, Role
from bearing_lib.core.errors import InputError, Problem, RefusalError, read_bytes
from bearing_lib.core.key_paths import KeyPath, key_name, leaves
from bearing_lib.core.messages import Message
from bearing_lib.core.text import look_alike
from bearing_lib.model.case import FORMAT, LOAD_SCALE, CaseData, Document
from bearing_lib.model.fields import safe_id
from bearing_lib.model.keys import (
    declarations_along,
    known_path,
    latin_spelling,
    put,
    scalar_at,
    taken_keys,
    validate,
    value_at,
)
from bearing_lib.model.origin import CatalogueRow, Origin
from bearing_lib.reading.ambiguous_input import ambiguous_inputs, noting_assumed_standards, still_ambiguous
from bearing_lib.reading.catalogue_rows import has_its_rows, with_catalogue_rows
from bearing_lib.reading.yaml_text import MOST_BYTES, parse_yaml
from bearing_lib.verdict.findings import written_acceptances

T = TypeVar("T")


class Case(CaseData):
    """Everything that a case file holds. A plain mapping may stand for any inner model.

    >>> case = Case(bearing={"type": "deep_groove_ball", "C": "14.8 kN"}, loads=[{"Fr": "2 kN", "n": 1500}])
    >>> case.to_dict()["loads"]
    [{'Fr': '2000.0 N', 'n': 1500.0}]
    >>> Case.model_validate(case.to_dict()) == case
    True
    """

    def changed(self, changes: Mapping[str, object]) -> "Case":
        """Return a validated copy with other values, keyed as errors name them. None removes a key.

        `load_scale` is applied last, so it also scales the loads that are changed with it.

        >>> case = Case(bearing={"type": "deep_groove_ball", "C": "14.8 kN"}, loads=[{"Fr": "2 kN", "n": 10}])
        >>> case.changed({"loads[1].Fr": "3 kN", "load_scale": 1.5}).loads[0].Fr
        4500.0
        """
        by_path = {_path(name): value for name, value in changes.items() if name != LOAD_SCALE}
        if LOAD_SCALE not in changes:
            return _with_values(self, by_path)
        case = _with_values(self, by_path) if by_path else self
        loads = dict(_scaled(case, changes[LOAD_SCALE]))
        # A multiple of an ambiguous number is just as ambiguous.
        by_name = {key_name(path): value for path, value in loads.items()}
        scaled = [replace(item, value=by_name.get(item.key, item.value)) for item in still_ambiguous(case)]
        return _with_values(case.with_origin(replace(case.origin, ambiguous=scaled)), loads)


def _with_supports_spelling(case: Case) -> Case:
    """Correct each mention of a support whose name is typed with look-alike letters of another alphabet."""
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
    """Correct the supports' names, unless that would merge two entries, which the rules must then refuse."""
    renamed = {look_alike(name, names): value for name, value in by_support.items()}
    return renamed if len(renamed) == len(by_support) else dict(by_support)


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
    """Read and check the case whose file holds `source`.

    Without a `folder`, no other file is touched, and `rows` stands in for the catalogues. With
    `open_bearings`, the bearings are yet to be chosen and are not checked.
    """
    parsed = parse_yaml(source, file, latin_spelling)
    origin = Origin(file, source, folder or Path(), parsed.lines, rows or {})
    data = parsed.data
    if not isinstance(data, dict):
        raise origin.error(Message("input.not-a-case"), ())
    if isinstance(version := data.get("format"), str) and version.isdecimal() and int(version[:9]) > FORMAT:
        raise origin.error(Message("input.newer-format", value=version, known=FORMAT), ("format",))
    if isinstance(document := data.get("document"), dict):
        # A person fills these in later, and so may leave them empty.
        optional = [key for key in Document.keys_of(Role.LABEL) if Document.model_fields[key].default is None]
        data["document"] = {key: value for key, value in document.items() if value or key not in optional}
    if open_bearings and "shaft" not in data:
        data.setdefault("bearing", {})
    problems = list(parsed.problems)
    try:
        if "id" not in data:
            data["id"] = safe_id(default_id or Path(file).stem)
    except RefusalError as error:
        problems.append(origin.problem(error.message, ("id",)))

    case, faults, broken = validate(Case, data)
    problems += [origin.problem(message, path) for path, message in faults]
    broken += parsed.broken
    case = _with_supports_spelling(case.with_origin(origin))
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
    case = case.with_origin(replace(case.origin, ambiguous=ambiguous_inputs(data, parsed.blank, case)))
    return case.with_origin(noting_assumed_standards(case))


def checked(data: dict[str, Any], origin: Origin | None = None, *, sizing: bool = True) -> Case:
    """Check a case that is given as plain data. A bearing may lack its ratings only if `sizing` is true."""
    origin = origin or Origin()
    case, faults, _ = validate(Case, data)
    if faults:
        raise InputError(origin.problem(message, path) for path, message in faults)
    case = with_catalogue_rows(_with_supports_spelling(case.with_origin(origin)), [])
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


def _path(name: str) -> KeyPath:
    try:
        return known_path(str(name))
    except RefusalError as error:
        raise InputError.at(error.message, key=str(name)) from None


def _with_values(case: Case, changes: Mapping[KeyPath, object]) -> Case:
    data = case.to_dict()
    # The changed case no longer matches its file, so errors must not name the file's lines.
    origin = replace(noting_assumed_standards(case), file=None, source=None, lines={})
    for place, bearing in case.bearings():
        for key in taken_keys(origin, place, bearing) & _holder(data, place).keys():
            del _holder(data, place)[key]
    for path, value in changes.items():
        try:
            put(data, path, deepcopy(value))
        except RefusalError as error:
            raise InputError.at(error.message, key=key_name(path)) from None
        origin = _without_stale_rows(origin, case, path, is_removed=value is None)
    return checked(data, origin)


def _holder(data: Any, path: KeyPath) -> dict[str, Any]:
    for part in path:
        data = data[part]
    holder: dict[str, Any] = data
    return holder


def _without_stale_rows(origin: Origin, case: Case, path: KeyPath, *, is_removed: bool) -> Origin:
    """Forget the catalogue's row of a bearing that is replaced, or that loses a key.

    The row was stored without the cells that the bearing gave itself, and these may now be needed.
    """
    for place, _ in case.bearings():
        if place[: len(path)] == path or (is_removed and path[:-1] == place):
            rows = {key: row for key, row in origin.rows.items() if not key.startswith(key_name(place))}
            origin = replace(origin, rows=rows)
    return origin


def _scaled(case: Case, scale: object) -> Iterator[tuple[KeyPath, object]]:
    try:
        factor = Measure(least=0).read(str(scale), case.language == "ru")
    except RefusalError as error:
        raise InputError.at(error.message, key=LOAD_SCALE) from None
    assert isinstance(factor, float)
    places = [path for path, _ in leaves(case.to_dict()) if declarations_along(path)[-1].role is Role.LOAD]
    for path in places if isinstance(case.loads, list) else [*places, ("loads", "scale")]:
        value, scalar = value_at(case, path), scalar_at(path)
        if isinstance(value, float) and scalar:
            yield path, scalar.write(factor * value)
