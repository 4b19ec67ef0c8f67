"""A bearing that takes its data from a row of the user's catalogue."""

import difflib
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from bearing_lib.core.declarations import Measure, Role
from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import array
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.case import MOST_POINTS, CaseData
from bearing_lib.model.fields import TableFile
from bearing_lib.model.keys import AnyCase, bearing_from, taken_keys, validate
from bearing_lib.model.origin import CatalogueRow, Origin, UnreadColumn
from bearing_lib.rules.bearing import bearing_faults

if TYPE_CHECKING:
    from bearing_lib.reading.catalogue import Catalogue

# Beside a catalogue, these keys only say what must fit, as for `select`. The row gives their values.
_IDENTITY = ("type", *Bearing.keys_of(Role.SIZE))


def open_catalogue(case: CaseData, spec: TableFile, path: KeyPath) -> "Catalogue":
    from bearing_lib.reading.catalogue import read_catalogue

    return read_catalogue(
        case.origin.locate(spec.file),
        spec,
        russian=case.language == "ru",
        problem=lambda message, inner: case.origin.problem(message, (*path, "catalogue", *inner)),
    )


def row_values(catalogue: "Catalogue", index: int) -> dict[str, object]:
    """The cells of a row that are not empty, as a case would write them."""
    values: dict[str, object] = {key: cells[index] for key, cells in catalogue.text.items() if cells[index]}
    for key, column in catalogue.numbers.items():
        if not math.isnan(number := float(column[index])):
            declared = Bearing.declarations()[key]
            values[key] = declared.write(number) if isinstance(declared, Measure) else number
    return values


def row_at(catalogue: "Catalogue", index: int, given: Mapping[str, object]) -> CatalogueRow:
    """Read a row for a bearing that has the `given` keys, without any guessed cell that would not suit it."""
    values, ignored = row_values(catalogue, index), list(catalogue.ignored)
    cells = [(column, float(array(column.cell)[index])) for column in catalogue.unread_columns]
    unread_columns = [replace(column, cell=cell) for column, cell in cells if not math.isnan(cell)]
    ignored += [column.header for column in unread_columns if column.header in catalogue.guessed.values()]
    for key, header in catalogue.guessed.items():
        without = {other: value for other, value in values.items() if other != key}
        if key in values and _fault_count({**values, **given}) > _fault_count({**without, **given}):
            ignored.append(header)
            unread_columns += [UnreadColumn(header, key, 0.0)] if catalogue.numbers[key][index] else []
            values = without
    number, designation = int(catalogue.row[index]), catalogue.designation[index]
    return CatalogueRow(number, values, designation, ignored, unread_columns)


def _fault_count(values: dict[str, object]) -> int:
    case, faults, _ = validate(CaseData, {"bearing": values})
    return len(faults) + len(list(bearing_faults(case.bearing) if case.bearing else []))


def row_for(origin: Origin, path: KeyPath, bearing: Bearing) -> CatalogueRow | None:
    """The row that was read for this bearing, unless its designation or its catalogue has changed since."""
    row, read_from = origin.rows.get(key_name(path)), origin.catalogues.get(key_name(path), bearing.catalogue)
    if row is None or bearing.catalogue is None or read_from != bearing.catalogue:
        return None
    return row if row.designation in (None, (bearing.designation or "").strip()) else None


def with_catalogue_rows(case: AnyCase, broken: Sequence[KeyPath]) -> AnyCase:
    """The case with each catalogue's row filled in. Other data that the case gives win over the row's."""
    rows, catalogues = {}, {}
    for path, bearing in list(case.bearings()):
        lost = [key[len(path)] for key in broken if key[: len(path)] == path and len(key) > len(path)]
        if bearing.catalogue is None or "catalogue" in lost or "designation" in lost:
            continue
        lookup = _Lookup(case, path, bearing, bearing.catalogue)
        row = row_for(case.origin, path, bearing)
        if row is None:
            bearing, row = lookup.as_written, lookup.row(bearing.designation)
        if row.fault:
            raise case.origin.error(Message("input.no-usable-row", why=row.fault), (*path, "designation"))
        listed = _listed(case.origin, path, bearing, row)
        given = bearing.model_fields_set - set(_IDENTITY)
        taken = {key: getattr(listed, key) for key in row.values if key not in given}
        rows[key_name(path)], catalogues[key_name(path)] = row, bearing.catalogue
        rows |= {_studied_key(path, name): lookup.row_or_fault(name) for name in _studied(case, path)}
        case = case.with_value(path, bearing.model_copy(update=taken))
    return case.with_origin(replace(case.origin, rows=rows, catalogues=catalogues))


def has_its_rows(case: CaseData, path: KeyPath, bearing: Bearing) -> bool:
    """Whether all that the bearing and its studies need of the catalogue has been read."""
    studied = {_studied_key(path, name) for name in _studied(case, path)}
    return row_for(case.origin, path, bearing) is not None and studied <= case.origin.rows.keys()


def _studied(case: CaseData, path: KeyPath) -> list[str]:
    studies = [study for study in case.studies if study.vary.strip() == key_name((*path, "designation"))]
    return [name.strip() for study in studies for name in (study.values or [])[:MOST_POINTS]]


def _studied_key(path: KeyPath, designation: str) -> str:
    return f"{key_name(path)}: {designation.strip()}"


class _Lookup:
    """Finds a bearing's rows. The catalogue is read once, and only for a row that is not known yet."""

    def __init__(self, case: CaseData, path: KeyPath, bearing: Bearing, spec: TableFile) -> None:
        self.case, self.path, self.bearing, self.spec = case, path, bearing, spec
        is_same = case.origin.catalogues.get(key_name(path), spec) == spec
        self.known = case.origin.rows if is_same else {}

    @cached_property
    def as_written(self) -> Bearing:
        """The bearing without the values from an earlier row, which must not count as the case's data."""
        keys = self.bearing.model_fields_set - taken_keys(self.case.origin, self.path, self.bearing)
        return Bearing.model_construct(**{key: getattr(self.bearing, key) for key in keys})

    @cached_property
    def catalogue(self) -> "Catalogue":
        return open_catalogue(self.case, self.spec, self.path)

    def row(self, designation: str | None) -> CatalogueRow:
        if not designation:
            raise self.case.origin.error(Message("input.designation-missing"), (*self.path, "designation"))
        known = self.known.get(_studied_key(self.path, designation))
        return known or _find(self.case, self.catalogue, self.as_written, designation.strip(), self.path)

    def row_or_fault(self, designation: str) -> CatalogueRow:
        if known := self.known.get(_studied_key(self.path, designation)):
            return known
        catalogue = self.catalogue
        try:
            row = _find(self.case, catalogue, self.as_written, designation, self.path)
            _listed(self.case.origin, self.path, self.as_written, row)
        except InputError as error:
            return CatalogueRow(0, {}, designation, fault=error.reason(self.case.language))
        return row


def _listed(origin: Origin, path: KeyPath, bearing: Bearing, row: CatalogueRow) -> Bearing:
    assert bearing.catalogue
    listed = bearing_from(row.values, bearing.catalogue.file, row.row)
    if problems := list(_misfits(origin, path, bearing, listed)):
        raise InputError(problems)
    return listed


def _misfits(origin: Origin, path: KeyPath, wanted: Bearing, listed: Bearing) -> Iterator[Problem]:
    for key in _IDENTITY:
        asked, found = getattr(wanted, key), getattr(listed, key)
        if asked and found and not (found == asked if key == "type" else fits(key, found, asked)):
            yield origin.problem(Message("input.row-does-not-fit", found=found, asked=asked), (*path, key))


def fits(key: str, size: Any, limit: float) -> Any:
    """Whether a size fits: the bore must match, and the other limits are upper limits. NaN fits."""
    excess = size / limit - 1
    return ~np.greater(np.abs(excess) if key == "d" else excess, 1e-6)


def _find(
    case: CaseData, catalogue: "Catalogue", bearing: Bearing, wanted: str, path: KeyPath
) -> CatalogueRow:
    assert bearing.catalogue
    where, spec = (*path, "designation"), bearing.catalogue
    found = [index for index, designation in enumerate(catalogue.designation) if designation == wanted]
    if not found:
        close = difflib.get_close_matches(wanted, catalogue.designation, n=3, cutoff=0)
        message = Message("input.not-in-catalogue", file=spec.file, designation=wanted, choices=close)
        raise case.origin.error(message, where)
    if len(found) > 1:
        rows = [int(catalogue.row[index]) for index in found]
        message = Message("input.twice-in-catalogue", file=spec.file, designation=wanted, rows=rows)
        raise case.origin.error(message, where)
    if found[0] in catalogue.faults:
        raise InputError(catalogue.faults[found[0]])
    if (other := _copied_row(catalogue, bearing, found[0])) is not None:
        message = Message("input.values-of-other-row", other=catalogue.designation[other], designation=wanted)
        raise case.origin.error(message, where)
    row = row_at(catalogue, found[0], bearing.model_dump(mode="json", exclude_defaults=True))
    given = bearing.model_fields_set - set(_IDENTITY)
    return replace(row, values={key: value for key, value in row.values.items() if key not in given})


def _copied_row(catalogue: "Catalogue", bearing: Bearing, index: int) -> int | None:
    """Find another row whose numbers all stand in the bearing, as they do after `Case.to_dict()`."""
    same, filled = np.ones(len(catalogue.row), dtype=bool), np.zeros(len(catalogue.row))
    overrides = False
    for key, column in catalogue.numbers.items():
        given = value if isinstance(value := getattr(bearing, key), int | float) else math.nan
        same &= np.isnan(column) | (column == given)
        filled += ~np.isnan(column)
        overrides |= key not in _IDENTITY and not math.isnan(given) and given != column[index] > 0
    others = np.flatnonzero(same & (filled > 1))
    return int(others[0]) if overrides and len(others) else None
