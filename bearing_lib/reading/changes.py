"""A case with some values changed, and checked as a new one would be."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from typing import Any

from bearing_lib.core.errors import InputError, RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name, leaves
from bearing_lib.model.case import LOAD_SCALE, Case
from bearing_lib.model.fields import Measure
from bearing_lib.model.keys import known_path, put, scalar_at, taken_keys, value_at
from bearing_lib.model.origin import Origin
from bearing_lib.reading.ambiguous_input import noting_assumed_standards, standing_doubts
from bearing_lib.reading.case_file import checked

_LOADS = {"Fr", "Fa", "Fx", "Fy", "Fz", "torque", "power", "M"}


def changed(case: Case, changes: Mapping[str, object]) -> Case:
    """`load_scale` comes last, so it also scales the loads that are changed with it."""
    by_path = {_path(name): value for name, value in changes.items() if name != LOAD_SCALE}
    if LOAD_SCALE not in changes:
        return _with_values(case, by_path)
    case = _with_values(case, by_path) if by_path else case
    loads = dict(_scaled(case, changes[LOAD_SCALE]))
    # A multiple of a doubtful number is just as doubtful.
    by_name = {key_name(path): value for path, value in loads.items()}
    doubts = [replace(one, value=by_name.get(one.key, one.value)) for one in standing_doubts(case)]
    return _with_values(case.with_origin(replace(case.origin, doubts=doubts)), loads)


def _path(name: str) -> KeyPath:
    try:
        return known_path(str(name))
    except RefusalError as error:
        raise InputError.at(error.message, key=str(name)) from None


def _with_values(case: Case, changes: Mapping[KeyPath, object]) -> Case:
    data = case.to_dict()
    # It is no longer what its file says.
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
    """A row that was read lacks the cells that the bearing gave itself, and may no longer give."""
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
    places: list[KeyPath] = [("shaft", "elements", index, "force") for index in range(len(case.elements))]
    if isinstance(case.loads, list):
        places += [path for path, _ in leaves(case.to_dict()["loads"], ("loads",)) if _is_load(path)]
    else:
        places.append(("loads", "scale"))
    for path in places:
        value, scalar = value_at(case, path), scalar_at(path)
        if isinstance(value, float) and scalar:
            yield path, scalar.write(factor * value)


def _is_load(path: KeyPath) -> bool:
    """A support or a named factor may be called M."""
    return (path[-1] if path[2] == "forces" else path[2]) in _LOADS
