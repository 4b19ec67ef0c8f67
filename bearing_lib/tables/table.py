"""Opens a table file of any format, finds its header and its row of units, and reads its body in blocks."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from bearing_lib.core.key_paths import leaves
from bearing_lib.core.messages import Message
from bearing_lib.core.text import control_character
from bearing_lib.tables import clock, headers
from bearing_lib.tables.delimited import SPACES, text_grids
from bearing_lib.tables.grid import (
    MOST_COLUMNS,
    MOST_ROWS,
    Block,
    Body,
    Cells,
    Grid,
    Row,
    cell_text,
    starts_as_number,
)
from bearing_lib.tables.headers import Vocabulary
from bearing_lib.tables.mistakes import Mistakes

_STEMS = ("total", "sum", "gesamt", "итог", "всего", "сумма", "σ", "∑")
_TOTAL = re.compile(r"((grand |sub)?totals?|sum|summe|gesamt|итого?|всего|сумма|σ|∑)\W*")

_REMARKS = re.compile(r"comment|remark|note|kommentar|bemerkung|коммент|примеч", re.IGNORECASE)

TITLE_ROWS = 200

_PLAIN_NUMBER = re.compile(r"[-+−]?[0-9]*[.,]?[0-9]+\.?([eE][-+]?[0-9]+)?")


class TableSpec(Protocol):
    """What the user says about a table. `columns` and `units` go by the names of the roles."""

    sheet: str | None
    encoding: str | None
    header: bool
    columns: dict[str, dict[str, list[str] | str] | list[str] | str]
    units: dict[str, str]
    decimal: str | None
    ignore: list[str]
    fill_down: list[str]


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Row
    headers: list[str]
    # The number of the row of units, or of the header if the table has no row of units.
    last_heading: int
    units: list[str]

    def sample(self, index: int) -> list[object]:
        return [row.cell(index) for row in self.grid.head if row.number > self.last_heading]

    @cached_property
    def repeats(self) -> dict[int, int]:
        """Map each column that repeats the header and first cells of an earlier column to that column."""
        first: dict[tuple[str, str], int] = {}
        found = {}
        for index, heading in enumerate(zip(self.headers, self.units, strict=True)):
            earlier = first.setdefault(heading, index)
            if heading[0] and earlier != index and not _differ(self.sample(earlier), self.sample(index)):
                found[index] = earlier
        return found

    def blocks(
        self,
        numeric: set[int],
        textual: set[int],
        mark: str | None,
        mistakes: Mistakes,
        ragged: Mistakes | None = None,
    ) -> Iterator[Block]:
        """Yield the body in blocks that are not empty. At the end, raise any mistakes that were recorded."""
        repeats = {index: first for index, first in self.repeats.items() if first in numeric | textual}
        numeric = numeric | {index for index, first in repeats.items() if first in numeric}
        textual = textual | (repeats.keys() - numeric)
        widths = len(self.headers), self._least_width(numeric)
        body = Body(
            self.header, self.last_heading, *widths, frozenset(numeric), frozenset(textual), mark, ragged
        )
        count = 0
        with file_errors(mistakes):
            for block in self.grid.blocks(body, mistakes):
                count += len(block.row)
                if count > MOST_ROWS:
                    raise mistakes.fatal("too-many-rows", limit=float(MOST_ROWS))
                if len(block.row):
                    for index, first in repeats.items():
                        for place in _differ(block.columns[first], block.columns[index])[:1]:
                            mistakes.add("repeat-differs", int(block.row[place]), self.headers[index])
                    yield block
                if mistakes.full:
                    break
        mistakes.raise_any()
        if not count:
            raise mistakes.fatal("no-rows", self.header.number)

    def _least_width(self, numeric: Collection[int]) -> int:
        """The fewest cells in a row. Only remarks may be left out, as a missing number shifts the others."""
        width = len(self.headers)
        while width > 1 and width - 1 not in numeric and self._holds_remarks(width - 1):
            width -= 1
        return width

    def _holds_remarks(self, index: int) -> bool:
        header = self.headers[index]
        if any(starts_as_number(cell_text(cell)) for cell in self.sample(index)):
            return False
        # Between spaces, a header of two words makes one cell too many.
        if self.grid.separator == SPACES:
            return bool(_REMARKS.search(header))
        return not self.units[index] and not any(unit for _, unit, _ in headers.readings(header))


class _Candidate(NamedTuple):
    complete: bool
    without_numbers: bool
    known: int
    table: Table

    @property
    def merit(self) -> tuple[bool, bool, bool, int]:
        # Any sentence splits at spaces, so a header that is separated by spaces ranks last.
        separated = self.table.grid.separator != SPACES and self.known > 1
        return self.complete, separated, self.without_numbers, self.known


def open_table(spec: TableSpec, vocabulary: Vocabulary, mistakes: Mistakes) -> Table:
    with file_errors(mistakes):
        grids = [grid for grid in grids_of(spec, mistakes) if grid.head]
    if not grids:
        raise mistakes.fatal("empty")
    # A title may have any number of words.
    rows = (row for grid in grids for row in (grid.head[-1:] if grid.separator == SPACES else grid.head))
    if any(len(row.cells) > MOST_COLUMNS for row in rows):
        raise mistakes.fatal("too-many-columns", limit=float(MOST_COLUMNS))
    table = _headed(grids, spec, vocabulary, mistakes) if spec.header else _numbered(grids, spec, mistakes)
    if code := control_character("".join([*table.headers, table.grid.sheet or ""])):
        raise mistakes.fatal("control-in-header", table.header.number, code=code)
    return table


def grids_of(spec: TableSpec, mistakes: Mistakes) -> list[Grid]:
    form = _form(mistakes)
    if spec.sheet is not None and form != "workbook":
        mistakes.in_spec(Message("table.no-sheets"), "sheet")
    if spec.encoding and form != "text":
        mistakes.in_spec(Message("table.no-encoding"), "encoding")
    mistakes.raise_any()
    if form == "text":
        return text_grids(spec.encoding, mistakes)
    if form == "workbook":
        from bearing_lib.tables.workbook import sheet_grids

        return sheet_grids(spec.sheet, mistakes)
    if form == "openfast":
        from bearing_lib.tables.openfast import OpenFastBinary

        return [OpenFastBinary(mistakes)]
    try:
        from bearing_lib.tables.parquet import Parquet
    except ImportError:
        raise mistakes.fatal("needs-pyarrow") from None
    return [Parquet(mistakes)]


def _form(mistakes: Mistakes) -> str:
    path = mistakes.path
    # A pipe or a device may never end, and cannot be read twice.
    if path.exists() and not path.is_file():
        raise mistakes.fatal("not-a-file")
    with path.open("rb") as file:
        magic = file.read(4)
    suffix = path.suffix.lower()
    if magic == b"\xd0\xcf\x11\xe0" or suffix in (".ods", ".xlsb", ".gz", ".zip"):
        raise mistakes.fatal("other-form")
    if magic == b"PK\x03\x04" or suffix in (".xlsx", ".xlsm"):
        return "workbook"
    if magic == b"PAR1" or suffix == ".parquet":
        return "parquet"
    return "openfast" if suffix == ".outb" else "text"


def _headed(grids: list[Grid], spec: TableSpec, vocabulary: Vocabulary, mistakes: Mistakes) -> Table:
    mapped = {headers.fold(name): str(path[0]) for path, name in leaves(spec.columns)}
    found = [best for grid in grids if (best := _best_header(grid, vocabulary, mapped, guessing=False))]
    if not any(best.complete for best in found):
        guessed = [best for grid in grids if (best := _best_header(grid, vocabulary, mapped, guessing=True))]
        found = [best for best in guessed if best.complete] or found or guessed
    if not any(best.complete for best in found):
        _refuse_a_late_header(grids, vocabulary, mapped, mistakes)
    if not found:
        raise mistakes.fatal(
            "no-header", names=[role.label for role in vocabulary.roles[:6]], limit=TITLE_ROWS
        )
    _refuse_several_sheets([best.table.grid for best in found if best.complete], mistakes)
    return max(found, key=lambda candidate: candidate.merit).table


def _best_header(
    grid: Grid, vocabulary: Vocabulary, mapped: dict[str, str], *, guessing: bool
) -> _Candidate | None:
    """The row that names most roles, looking no further than the first data below a complete header."""
    best: _Candidate | None = None
    above: list[str] = []
    for position, row in enumerate(grid.head[:TITLE_ROWS]):
        texts = [" ".join(cell_text(cell).split()) for cell in row.cells[:MOST_COLUMNS]]
        has_numbers = any(map(starts_as_number, texts))
        if has_numbers and best and best.complete and best.without_numbers:
            break
        # Makers head their tables in two rows, with "Designation" merged over both.
        merged = [name or upper for name, upper in zip(texts, [*above, *[""] * len(texts)], strict=False)]
        for names in [texts] if has_numbers or merged == texts else [texts, merged]:
            roles = {role for name in names if (role := _role_name(name, vocabulary, mapped, guessing))}
            if roles:
                complete = all(group & roles for group in vocabulary.essential)
                candidate = _Candidate(complete, not has_numbers, len(roles), _table(grid, position, names))
                if best is None or candidate.merit > best.merit:
                    best = candidate
        above = [] if has_numbers else texts
    return best


def _role_name(header: str, vocabulary: Vocabulary, mapped: dict[str, str], guessing: bool) -> str | None:
    if not header or (not mapped and starts_as_number(header)):
        return None
    for name in (header, *(reading[0] for reading in headers.readings(header))) if mapped else ():
        if headers.fold(name) in mapped:
            return mapped[headers.fold(name)]
    known = vocabulary.recognise(header) or (vocabulary.guess(header) if guessing else None)
    return known[0].name if known else None


def _table(grid: Grid, position: int, names: list[str]) -> Table:
    header = grid.head[position]
    width = max(index for index, name in enumerate(names) if name) + 1
    for row in grid.head[position + 1 : position + 2]:
        cells = [cell_text(cell) for cell in row.cells]
        units = [headers.bare_unit(cell_text(row.cell(index))) for index in range(width)]
        only_dashes = set(cells) <= {"", "-", "–", "—"}
        if (only_dashes or any(map(headers.is_unit, units))) and not any(map(starts_as_number, cells)):
            return Table(grid, header, names[:width], row.number, units)
    return Table(grid, header, names[:width], header.number, [""] * width)


def _numbered(grids: list[Grid], spec: TableSpec, mistakes: Mistakes) -> Table:
    """A table without a header. It starts at the first row that has a number or a time in a named column."""
    named = [name.strip() for _, name in leaves(spec.columns)]
    if not named or not all(re.fullmatch("[1-9][0-9]{0,4}", name) for name in named):
        mistakes.in_spec(Message("table.columns-by-number"), "columns")
        raise mistakes.error()
    _refuse_several_sheets(grids, mistakes)

    def texts(row: Row) -> list[str]:
        return [cell_text(row.cell(int(name) - 1)) for name in named]

    def count_of_values(grid: Grid) -> int:
        cells = (text for row in grid.head for text in texts(row))
        return sum(bool(_PLAIN_NUMBER.fullmatch(text)) for text in cells)

    grid = max(grids, key=count_of_values)
    has_value = [
        any(starts_as_number(text) or clock.is_clock(text) for text in texts(row)) for row in grid.head
    ]
    start = has_value.index(True) if any(has_value) else 0
    [(width, _)] = Counter(len(row.cells) for row in grid.head[start:]).most_common(1)
    for row in grid.head[:start]:
        # Such a row may be a header with other units than the case states, or a damaged row of data.
        if all(texts(row)) and len(row.cells) == width:
            raise mistakes.fatal("header-after-all", row.number)
    names = [str(number) for number in range(1, width + 1)]
    header = Row(grid.head[start].number - 1, names)
    return Table(grid, header, names, header.number, [""] * width)


def _refuse_a_late_header(
    grids: list[Grid], vocabulary: Vocabulary, mapped: dict[str, str], mistakes: Mistakes
) -> None:
    for row in (row for grid in grids for row in grid.head[TITLE_ROWS:]):
        texts = [cell_text(cell) for cell in row.cells[:MOST_COLUMNS]]
        if not any(map(starts_as_number, texts)):
            roles = {_role_name(text, vocabulary, mapped, guessing=False) for text in texts}
            if all(group & roles for group in vocabulary.essential):
                raise mistakes.fatal("late-header", row.number, limit=TITLE_ROWS)


def _refuse_several_sheets(grids: list[Grid], mistakes: Mistakes) -> None:
    if len(sheets := [grid.sheet for grid in grids if grid.sheet]) > 1:
        mistakes.in_spec(Message("table.which-sheet", choices=sheets), "file")
        raise mistakes.error()


def refuse_totals(block: Block, measured: set[int], mistakes: Mistakes) -> None:
    """Report each row of totals as a single mistake, in place of the mistakes that its cells have caused."""
    rows: set[int] = set()
    for index, cells in block.columns.items():
        if isinstance(cells, np.ndarray) or (index and index in measured):
            continue
        text = "".join(map(str, cells)).lower()
        if any(stem in text for stem in _STEMS):
            labels = zip(block.row.tolist(), cells, strict=True)
            rows.update(row for row, cell in labels if _TOTAL.fullmatch(cell_text(cell).lower()))
    mistakes.found = [problem for problem in mistakes.found if problem.line not in rows]
    for row in sorted(rows)[: mistakes.most + 1]:
        mistakes.add("total-row", row)


def _differ(first: Cells, second: Cells) -> list[int]:
    if isinstance(first, np.ndarray) and isinstance(second, np.ndarray):
        return list(np.flatnonzero(first != second).tolist())
    return [
        place for place, (a, b) in enumerate(zip(first, second, strict=True)) if cell_text(a) != cell_text(b)
    ]


@contextmanager
def file_errors(mistakes: Mistakes) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        mistakes.in_spec(Message("input.no-such-file", name=str(mistakes.path)), "file")
        raise mistakes.error() from None
    except OSError as error:
        raise mistakes.fatal("unreadable", reason=error.strerror or type(error).__name__) from None
