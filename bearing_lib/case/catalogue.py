"""A maker's table of bearings."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bearing_lib.case.catalogue_names import STAND_INS_FOR_B, VOCABULARY, bearing_type, type_words
from bearing_lib.case.fields import nearest
from bearing_lib.case.left_over_catalogue import axial_ratings, cell_sizes, designs, row_headings, suspects
from bearing_lib.case.model import TableFile
from bearing_lib.case.origin import LeftOver
from bearing_lib.standards.kinds import KINDS
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import Block, Floats, Rows, cell_text
from bearing_lib.tables.guessing import first_values, guessed
from bearing_lib.tables.headers import fold
from bearing_lib.tables.mistakes import Mistakes, SpecProblem, shortened
from bearing_lib.tables.numbers import BLANKS, Notation, NumberReader
from bearing_lib.tables.table import open_table
from bearing_lib.tables.totals import refuse_totals

MOST_BEARINGS = 1_000_000


@dataclass(frozen=True)
class Catalogue:
    """By column, in N, mm and degrees. An empty cell is "" or NaN; a column that the file lacks is absent."""

    file: str
    row: Rows
    designation: list[str]
    text: dict[str, list[str]]
    numbers: dict[str, Floats]
    ignored: tuple[str, ...]
    # By key, the headers that only suggested it.
    guessed: dict[str, str]
    left_over: list[LeftOver]


def read_catalogue(path: Path, spec: TableFile, *, russian: bool = False, problem: SpecProblem) -> Catalogue:
    mistakes = Mistakes(path, problem)
    table = open_table(spec, VOCABULARY, mistakes)
    columns = Columns(table, spec, VOCABULARY, mistakes)
    sources, likely = _settle(columns, russian)
    numeric = [source for source in sources if source.role.dimension]
    textual = [source for source in sources if not source.role.dimension]
    notation = Notation(table, numeric, spec.decimal, russian)
    reader = NumberReader(notation, mistakes, blanks=True)

    rows: list[Rows] = []
    text: dict[str, list[str]] = {source.role.name: [] for source in textual}
    parts: dict[str, list[Floats]] = {source.role.name: [] for source in numeric}
    # Whether these are read or left over is known only at the end.
    open_columns = {index for index, _ in suspects(columns, sources)} | {source.index for source in likely}
    cells: dict[int, list[object]] = {index: [] for index in open_columns}
    measured = {source.index for source in numeric}
    for block in table.blocks(measured, {source.index for source in textual} | open_columns, None, mistakes):
        rows.append(block.row)
        if sum(map(len, rows)) > MOST_BEARINGS:
            raise mistakes.fatal("too-many-rows", limit=float(MOST_BEARINGS))
        for source in numeric:
            parts[source.role.name].append(reader.read(source, block.row, block.columns[source.index]))
        for source in textual:
            text[source.role.name] += _texts(source, block, reader)
        for index, column in cells.items():
            column.extend(block.columns[index])
        refuse_totals(block, measured, mistakes)

    row, numbers = np.concatenate(rows), {name: np.concatenate(arrays) for name, arrays in parts.items()}
    read = []
    for source in likely:
        trial = mistakes.apart()
        own_notation = Notation(table, [*numeric, source], spec.decimal, russian)
        values = NumberReader(own_notation, trial, blanks=True).read(source, row, cells[source.index])
        if not trial.found:
            numbers[source.role.name] = values
            read.append(source)
    left_over = [
        LeftOver(table.headers[index], key, cell_sizes(columns, index, key, cells[index]))
        for index, key in suspects(columns, sources + read)
    ]
    if "type" not in text:
        headings = row_headings(text["designation"], numbers)
        if any(headings):
            text["type"] = [bearing_type(heading) or "" for heading in headings]
            left_over += designs(next(s.header for s in textual if s.role.name == "designation"), headings)
        axial = axial_ratings(sources + read)
        left_over += [LeftOver(source.header, "axial", 0 * numbers[source.role.name]) for source in axial]
    return Catalogue(
        file=str(path),
        row=row,
        designation=text.pop("designation"),
        text=text,
        numbers=numbers,
        ignored=tuple(table.headers[index] for index in columns.left_over(sources + read)),
        guessed={source.role.name: source.header for source in read},
        left_over=left_over,
    )


def _settle(columns: Columns, russian: bool) -> tuple[list[Source], list[Source]]:
    """The columns that are known, and those that are likely."""
    found = [source for source in columns.recognised() if not _means_something_else(source, columns)]
    found = [source for source in found if not any(_gives_way(source, other) for other in found)]
    known = columns.choose(found)
    likely = [
        source for source in guessed(columns, known) if first_values(columns, source, russian) is not None
    ]
    settled = columns.with_units(known + likely)
    sources, likely = settled[: len(known)], settled[len(known) :]
    if not any(source.role.name == "designation" for source in sources):
        row = columns.table.header.number
        columns.mistakes.add("no-column", row, role="designation", choices=columns.listed)
    for source in sources:
        if any(cell_text(cell) not in BLANKS for cell in columns.table.sample(source.index)):
            columns.require_unit(source)
    columns.mistakes.raise_any()
    return sources, likely


def _means_something_else(source: Source, columns: Columns) -> bool:
    """Drawings use the same letters: `C [mm]` is the width of a cup, and E the diameter of a raceway."""
    if source.name == "E" and not columns.stated(source):
        # The factor e stays below 10, and no raceway does.
        cells = [cell_text(cell).replace(",", ".") for cell in columns.table.sample(source.index)]
        return any(cell.partition(".")[0].isdigit() and len(cell.partition(".")[0]) > 1 for cell in cells)
    sized = fold(source.name) in ("c", "ca", "e", "x", "y", "z", "i")
    return sized and columns.stated(source).lower() in ("mm", "мм", "in")


def _gives_way(source: Source, other: Source) -> bool:
    if source.role != other.role:
        return False
    if fold(source.name) == fold(other.name):
        return other.name == other.role.name != source.name
    return fold(source.name) in STAND_INS_FOR_B and fold(other.name) not in STAND_INS_FOR_B


def _texts(source: Source, block: Block, reader: NumberReader) -> list[str]:
    cells = block.columns[source.index]
    texts = ["" if text in BLANKS else text for text in map(cell_text, cells)]
    if source.role.name == "designation":
        reader.refuse("no-designation", source, block.row, cells, np.array([not text for text in texts]))
        dates = np.array([isinstance(cell, dt.date) for cell in cells])
        reader.refuse("designation-is-date", source, block.row, cells, dates)
    elif source.role.name == "type":
        kinds = [bearing_type(text) or "" for text in texts]
        for row, text, kind in zip(block.row.tolist(), texts, kinds, strict=True):
            if text and not kind and not reader.mistakes.full:
                _unknown_type(text, row, source, reader.mistakes)
        return kinds
    return texts


def _unknown_type(text: str, row: int, source: Source, mistakes: Mistakes) -> None:
    value = shortened(text)
    # A further word, such as "thrust" or "double", makes it another bearing.
    if (suggestion := nearest(value, KINDS)) and len(type_words(value)) == len(type_words(suggestion)):
        mistakes.add("misspelt-type", row, source.header, value=value, suggestion=suggestion)
    else:
        mistakes.add("unknown-type", row, source.header, value=value, choices=list(KINDS))
