"""A maker's table of bearings. A fault in a row counts only when that row is wanted."""

import datetime as dt
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bearing_lib.core import units
from bearing_lib.core.errors import Problem
from bearing_lib.core.text import is_rating_at_90, nearest
from bearing_lib.model.fields import TableFile, bearing_type, likely_types, type_words
from bearing_lib.model.origin import UnreadColumn
from bearing_lib.reading.unread_columns import axial_ratings, cell_sizes, designs, row_headings, suspects
from bearing_lib.reading.vocabulary import CATALOGUE_COLUMNS
from bearing_lib.standards.kinds import KINDS
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import Block, Floats, Rows, cell_text, filled_down, is_empty
from bearing_lib.tables.guessing import first_values, guessed, roughly
from bearing_lib.tables.headers import Vocabulary, bare_unit, fold, is_unit, words_of
from bearing_lib.tables.mistakes import Mistakes, SpecProblem, shortened
from bearing_lib.tables.numbers import BLANKS, Notation, NumberReader
from bearing_lib.tables.table import open_table, refuse_totals

# A tapered bearing's total width and a thrust bearing's height.
STAND_INS_FOR_B = ("t", "h", "height", fold("высота"))

_ROLES = CATALOGUE_COLUMNS.values()
# These words in a header mark a limit of the quantity, or a size of something else.
_OTHER_QUANTITY = (
    r"(?<![^\W_])(min|max|мин|макс|tol|abut|shaft|housing|welle|gehäuse|вал|корпус|ring|cage|seal|clear)"
    r"|[<>≤≥/]"
)
VOCABULARY = Vocabulary(
    _ROLES, [("designation",), (role.name for role in _ROLES if role.dimension)], _OTHER_QUANTITY
)


# A column whose meaning is only guessed may have at most this share of cells that are not numbers.
_MOST_ODD_CELLS = 0.5
MOST_BEARINGS = 1_000_000


def settle(columns: Columns, russian: bool) -> tuple[list[Source], list[Source]]:
    """The columns that are known, and those that are likely."""
    found = [source for source in columns.recognised() if not _means_something_else(source, columns)]
    found = [source for source in found if not any(_gives_way(source, other) for other in found)]
    known = columns.choose([source for source in found if not is_rating_at_90(source.header)])
    for source in known:
        if source.role.name == "C" and is_rating_at_90(source.header):
            columns.add("rating-at-90", source)
    likely = [
        source
        for source in guessed(columns, known)
        if not is_rating_at_90(source.header)
        and first_values(columns, source, russian, most_odd=_MOST_ODD_CELLS) is not None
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


@dataclass(frozen=True)
class Catalogue:
    """The columns in N, mm and degrees. An empty cell is "" or NaN, and a missing column is absent."""

    file: str
    row: Rows
    designation: list[str]
    text: dict[str, list[str]]
    numbers: dict[str, Floats]
    ignored: tuple[str, ...]
    # The header of each column whose key was only guessed.
    guessed: dict[str, str]
    unread_columns: list[UnreadColumn]
    # The faults of the rows that cannot be used, by index. A cell that could not be read is empty.
    faults: dict[int, list[Problem]]


def read_catalogue(path: Path, spec: TableFile, *, russian: bool = False, problem: SpecProblem) -> Catalogue:
    mistakes = Mistakes(path, problem)
    columns = Columns(open_table(spec, VOCABULARY, mistakes), spec, VOCABULARY, mistakes)
    return _Reader(columns, spec, russian).catalogue()


class _Reader:
    def __init__(self, columns: Columns, spec: TableFile, russian: bool) -> None:
        self.columns, self.table, self.spec, self.russian = columns, columns.table, spec, russian
        self.sources, self.likely = settle(columns, russian)
        self.read = self.sources + self.likely
        self.numeric = [source for source in self.sources if source.role.dimension]
        self.suspects = list(suspects(columns, self.read))
        self.users_types = {type_words(name): kind for name, kind in spec.types.items()}
        self.of_cells, self.ragged = columns.mistakes.apart(), columns.mistakes.apart()
        self.row, self.cells = self._whole_body()
        self.labels = self._labels()
        # The faults of the rows in which no cell can be trusted, by index.
        self.spoilt = self._spoilt(columns.to_fill_down(self.read))

    def catalogue(self) -> Catalogue:
        reader = self._reader(self.numeric, self.of_cells)
        numbers = {s.role.name: reader.read(s, self.row, self.cells[s.index]) for s in self.numeric}
        text = {s.role.name: self._texts(s, reader) for s in self.sources if not s.role.dimension}
        refuse_totals(Block(self.row, self.cells), {source.index for source in self.numeric}, self.of_cells)
        unread_columns = []
        for index, key in self.suspects:
            sizes = cell_sizes(self.columns, index, key, self.cells[index])
            unread_columns.append(UnreadColumn(self.table.headers[index], key, sizes))
        for source in self.likely:
            numbers[source.role.name], odd = self._guessed(source)
            if odd.any():
                unread_columns.append(UnreadColumn(source.header, source.role.name, np.where(odd, 0, np.nan)))
        if "type" not in text:
            headings = row_headings(self.labels, self._type)
            if any(headings):
                text["type"] = [self._type(heading) or "" for heading in headings]
                header = next(source.header for source in self.sources if source.role.name == "designation")
                unread_columns += designs(header, headings)
            for source in axial_ratings(self.read):
                unread_columns.append(UnreadColumn(source.header, "axial", 0 * numbers[source.role.name]))
        for index in self.spoilt:
            for column in numbers.values():
                column[index] = np.nan
            if "type" in text:
                text["type"][index] = ""
        return Catalogue(
            file=str(self.of_cells.path),
            row=self.row,
            designation=text.pop("designation"),
            text=text,
            numbers=numbers,
            ignored=tuple(self.table.headers[index] for index in self.columns.unread(self.read)),
            guessed={source.role.name: source.header for source in self.likely},
            unread_columns=unread_columns,
            faults=self._by_index(self.of_cells) | self.spoilt,
        )

    def _whole_body(self) -> tuple[Rows, dict[int, list[object]]]:
        numeric = {source.index for source in self.read if source.role.dimension}
        # A heading may stand in the first column, whatever that holds.
        wanted = {0, *(source.index for source in self.read), *(index for index, _ in self.suspects)}
        rows: list[int] = []
        cells: dict[int, list[object]] = {index: [] for index in sorted(wanted)}
        for block in self.table.blocks(numeric, wanted - numeric, None, self.columns.mistakes, self.ragged):
            rows += block.row.tolist()
            if len(rows) > MOST_BEARINGS:
                raise self.columns.mistakes.fatal("too-many-rows", limit=float(MOST_BEARINGS))
            for index, column in cells.items():
                part = block.columns[index]
                column.extend(part.tolist() if isinstance(part, np.ndarray) else part)
        return np.array(rows, dtype=np.int64), cells

    def _labels(self) -> list[str]:
        """The text of each row that has no number, such as a heading. Any other row has an empty text."""
        measured = [self.cells[source.index] for source in self.read if source.role.dimension]
        labels = [""] * len(self.row)
        for index in range(len(labels)):
            if not any(_is_amount(column[index]) for column in measured):
                texts = (cell_text(column[index]) for column in self.cells.values())
                labels[index] = " ".join(text for text in texts if text not in BLANKS)
        return labels

    def _spoilt(self, fill_down: set[int]) -> dict[int, list[Problem]]:
        spoilt = self._by_index(self.ragged)
        ragged = set(spoilt)
        for column in fill_down:
            written = self.cells[column]
            taken_from = 0
            for index, cell in enumerate(written):
                if not is_empty([cell]):
                    taken_from = index
                elif taken_from in ragged:
                    spoilt.setdefault(index, spoilt[taken_from])
            self.cells[column] = filled_down(written)
        headings = (index for index, label in enumerate(self.labels) if label and self._heads(index))
        if (heading := next(headings, None)) is not None:
            below = self.columns.mistakes.apart()
            for number in self.row[heading + 1 :].tolist():
                below.add("second-header", number, heading=int(self.row[heading]))
            spoilt |= self._by_index(below)
        return spoilt

    def _heads(self, index: int) -> bool:
        """Whether a row without numbers gives those below it other columns or units than the header."""
        texts = {column: " ".join(cell_text(self.cells[column.index][index]).split()) for column in self.read}
        others = {column: text for column, text in texts.items() if text not in (column.header, column.name)}
        for source, text in others.items():
            dimension, unit = source.role.dimension, bare_unit(text)
            if dimension and (
                dimension.find(unit) != source.unit if is_unit(unit) else VOCABULARY.recognise(text)
            ):
                return True
        # Such as "Ratings in kgf". N alone is also a design of roller bearing.
        words = [word for text in others.values() for word in words_of(text) if len(word) > 1]
        named = set(map(units.FORCE.find, words))
        return bool(named - {None, *(source.unit for source in self.read)})

    def _by_index(self, mistakes: Mistakes) -> dict[int, list[Problem]]:
        found = defaultdict(list)
        for problem in mistakes.found:
            found[int(np.searchsorted(self.row, problem.line or 0))].append(problem)
        return dict(found)

    def _reader(self, sources: list[Source], mistakes: Mistakes) -> NumberReader:
        notation = Notation(self.table, sources, self.spec.decimal, self.russian)
        return NumberReader(notation, mistakes, blanks=True)

    def _guessed(self, source: Source) -> tuple[Floats, np.ndarray]:
        """The column's values, and the rows in which it stays unread since its cell cannot be read."""
        trial = self.columns.mistakes.apart()
        values = self._reader([*self.numeric, source], trial).read(source, self.row, self.cells[source.index])
        return values, np.isin(self.row, [problem.line or 0 for problem in trial.found])

    def _type(self, name: str) -> str | None:
        return self.users_types.get(type_words(name)) or bearing_type(name)

    def _texts(self, source: Source, reader: NumberReader) -> list[str]:
        cells = self.cells[source.index]
        texts = ["" if text in BLANKS else text for text in reader.texts(source, self.row, cells)]
        if source.role.name == "designation":
            reader.refuse("no-designation", source, self.row, cells, np.array([not text for text in texts]))
            dates = np.array([isinstance(cell, dt.date) for cell in cells])
            reader.refuse("designation-is-date", source, self.row, cells, dates)
        if source.role.name != "type":
            return texts
        kinds = {text: self._type(text) or "" for text in set(texts)}
        close = {text: nearest(shortened(text), KINDS) for text, kind in kinds.items() if text and not kind}
        for number, text in zip(self.row.tolist(), texts, strict=True):
            if text in close:
                hints = {"suggestion": close[text], "choices": likely_types(text)}
                key = "misspelt-type" if close[text] else "unknown-type"
                self.of_cells.add(key, number, source.header, value=shortened(text), **hints)
        return [kinds[text] for text in texts]


def _is_amount(cell: object) -> bool:
    number, rest = roughly(cell)
    return not np.isnan(number) and (not rest or is_unit(rest))
