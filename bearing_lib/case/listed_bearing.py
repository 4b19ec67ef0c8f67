"""The bearing that a catalogue's row lists, and what a case's bearing has taken from it."""

from bearing_lib.case.bearing import Bearing
from bearing_lib.case.origin import Origin
from bearing_lib.case.validation import validate
from bearing_lib.errors import InputError, Problem
from bearing_lib.key_paths import KeyPath, key_name


def bearing_from(values: dict[str, object], file: str, row: int) -> Bearing:
    case, faults, _ = validate({"bearing": dict(values)})
    if faults or case.bearing is None:
        raise InputError(Problem(message, file, row, str(path[-1])) for path, message in faults)
    return case.bearing


def taken_keys(origin: Origin, path: KeyPath, bearing: Bearing) -> set[str]:
    """The bearing's keys whose values are the catalogue's."""
    row = origin.rows.get(key_name(path))
    if row is None or bearing.catalogue is None:
        return set()
    listed = bearing_from(row.values, bearing.catalogue.file, row.row)
    return {key for key in row.values if getattr(listed, key) == getattr(bearing, key)}
