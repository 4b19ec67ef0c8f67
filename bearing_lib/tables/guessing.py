"""Columns whose headers only suggest a role. A doubtful column is left unread, which is no error."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bearing_lib.core.errors import RefusalError
from bearing_lib.core.units import split_quantity
from bearing_lib.tables import headers
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import Floats, cell_text
from bearing_lib.tables.numbers import Notation, NumberReader


def spare(columns: Columns, sources: list[Source]) -> list[int]:
    """The columns that are neither read nor set aside by the user."""
    return [index for index in columns.unread(sources) if index not in columns.set_aside]


def guessed(columns: Columns, sources: list[Source]) -> Iterator[Source]:
    """For each role that `sources` leave open, the one spare column that suggests it."""
    table, found = columns.table, []
    for index in spare(columns, sources):
        known = columns.vocabulary.guess(table.headers[index], table.units[index])
        if known and (known[0].dimension is headers.SHARE or not headers.is_scaled(table.headers[index])):
            found.append(Source(known[0], index, table.headers[index], known[1], known[2]))
    for source in found:
        if [other.role for other in (*sources, *found)].count(source.role) == 1:
            yield source


def first_values(columns: Columns, source: Source, russian: bool, *, most_odd: float = 0) -> Floats | None:
    """The column's first values, or None if more than the fraction `most_odd` of them cannot be read."""
    dimension, trial = source.role.dimension, columns.mistakes.apart()
    assert dimension
    spellings = filter(None, (source.spelling, columns.table.units[source.index]))
    stated = {dimension.find(spelling) for spelling in spellings}
    if None in stated or len(stated) > 1:
        return None
    given = columns.spec.units.get(source.role.name)
    source = replace(source, unit=stated.pop() if stated else dimension.find(given) if given else None)
    cells = columns.table.sample(source.index)
    reader = NumberReader(
        Notation(columns.table, [source], columns.spec.decimal, russian), trial, blanks=True
    )
    values = reader.read(source, np.arange(len(cells)), cells)
    odd, read = len(trial.found), np.count_nonzero(~np.isnan(values))
    return values if read and odd <= most_odd * (odd + read) else None


def stated_unit(columns: Columns, index: int) -> str:
    """The first known unit in a column's header, in the row of units or in the column's first cell."""
    table = columns.table
    in_cell = [roughly(cell)[1] for cell in table.sample(index)[:1]]
    spellings = [
        *(unit for _, unit, _ in headers.readings(table.headers[index])),
        *re.findall(r"[\[(](.*?)[\])]", table.headers[index]),
        table.units[index],
        *in_cell,
    ]
    return next(filter(headers.is_unit, filter(None, spellings)), "")


def roughly(cell: object) -> tuple[float, str]:
    """A cell's number, or NaN, and what follows it."""
    try:
        number, rest = split_quantity(cell_text(cell), russian=True)
    except RefusalError:
        return np.nan, ""
    return float(number), rest
