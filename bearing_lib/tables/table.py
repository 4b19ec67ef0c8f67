"""Opens a table file of any form, and finds its header, its row of units and its body."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from bearing_lib.key_paths import leaves
from bearing_lib.messages import Message
from bearing_lib.tables import headers
from bearing_lib.tables.delimited import SPACES, text_grids
from bearing_lib.tables.grid import MOST_COLUMNS, MOST_ROWS, Block, Body, Grid, Row, cell_text
from bearing_lib.tables.headers import Vocabulary
from bearing_lib.tables.mistakes import Mistakes

TITLE_ROWS = 200

_STARTS_AS_NUMBER = re.compile(r"[-+−]?[.,]?[0-9](?!/\D)")


class TableSpec(Protocol):
    """What the user says about a table. `columns` and `units` go by the names of the roles."""

    sheet: str | None
    columns: dict[str, dict[str, list[str] | str] | list[str] | str]
    units: dict[str, str]
    decimal: str | None
    ignore: list[str]


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Row
    headers: list[str]
    # The row of units, or the header again where there is none.
    last_heading: int
    units: list[str]

    def sample(self, index: int) -> list[object]:
        """The first cells of a column."""
        return [row.cell(index) for row in self.grid.head if row.number > self.last_heading]

    def blocks(
        self, numeric: set[int], textual: set[int], mark: str | None, mistakes: Mistakes
    ) -> Iterator[Block]:
        """The body in blocks, none empty. Ends in an error if the reader or the caller found mistakes."""
        width = len(self.headers)
        body = Body(self.header, self.last_heading, width, frozenset(numeric), frozenset(textual), mark)
        count = 0
        with _file_errors(mistakes):
            for block in self.grid.blocks(body, mistakes):
                count += len(block.row)
                if count > MOST_ROWS:
                    raise mistakes.fatal("too-many-rows", limit=float(MOST_ROWS))
                if len(block.row):
                    yield block
                if mistakes.full:
                    break
        mistakes.raise_any()
        if not count:
            raise mistakes.fatal("no-rows", self.header.number)


class _Candidate(NamedTuple):
    complete: bool
    without_numbers: bool
    known: int
    table: Table

    @property
    def merit(self) -> tuple[bool, bool, bool, int]:
        # Any sentence splits at spaces, so they come last.
        separated = self.table.grid.separator != SPACES and self.known > 1
        return self.complete, separated, self.without_numbers, self.known


def open_table(spec: TableSpec, vocabulary: Vocabulary, mistakes: Mistakes) -> Table:
    with _file_errors(mistakes):
        grids = _grids(spec, mistakes)
    if not any(grid.head for grid in grids):
        raise mistakes.fatal("empty")
    if any(len(row.cells) > MOST_COLUMNS for grid in grids if grid.separator != SPACES for row in grid.head):
        raise mistakes.fatal("too-many-columns", limit=float(MOST_COLUMNS))
    mapped = {headers.fold(name): str(path[0]) for path, name in leaves(spec.columns)}
    found = [best for grid in grids if (best := _best_header(grid, vocabulary, mapped, guessing=False))]
    if not any(best.complete for best in found):
        guessed = [best for grid in grids if (best := _best_header(grid, vocabulary, mapped, guessing=True))]
        found = [best for best in guessed if best.complete] or found or guessed
    if not found:
        raise mistakes.fatal("no-header", names=[role.label for role in vocabulary.roles[:6]])
    sheets = [best.table.grid.sheet for best in found if best.complete and best.table.grid.sheet]
    if len(sheets) > 1:
        mistakes.in_spec(Message("table.which-sheet", choices=sheets), "file")
        raise mistakes.error()
    return max(found, key=lambda candidate: candidate.merit).table


@contextmanager
def _file_errors(mistakes: Mistakes) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        mistakes.in_spec(Message("input.no-such-file", name=str(mistakes.path)), "file")
        raise mistakes.error() from None
    except OSError as error:
        raise mistakes.fatal("unreadable", reason=error.strerror or type(error).__name__) from None


def _grids(spec: TableSpec, mistakes: Mistakes) -> list[Grid]:
    path = mistakes.path
    # A pipe or a device may never end, and cannot be read twice.
    if path.exists() and not path.is_file():
        raise mistakes.fatal("not-a-file")
    with path.open("rb") as file:
        magic = file.read(4)
    suffix = path.suffix.lower()
    if magic == b"\xd0\xcf\x11\xe0" or suffix in (".ods", ".xlsb", ".outb", ".gz", ".zip"):
        raise mistakes.fatal("other-form")
    if magic == b"PK\x03\x04" or suffix in (".xlsx", ".xlsm"):
        from bearing_lib.tables.workbook import sheet_grids

        return sheet_grids(spec.sheet, mistakes)
    if spec.sheet is not None:
        mistakes.in_spec(Message("table.no-sheets"), "sheet")
        raise mistakes.error()
    if magic != b"PAR1" and suffix != ".parquet":
        return text_grids(mistakes)
    try:
        from bearing_lib.tables.parquet import Parquet
    except ImportError:
        raise mistakes.fatal("needs-pyarrow") from None
    return [Parquet(mistakes)]


def _is_number(text: str) -> bool:
    return bool(_STARTS_AS_NUMBER.match(text))


def _best_header(
    grid: Grid, vocabulary: Vocabulary, mapped: dict[str, str], *, guessing: bool
) -> _Candidate | None:
    """The row that names most roles, looking no further than the first data below a complete header."""
    best: _Candidate | None = None
    above: list[str] = []
    for position, row in enumerate(grid.head[:TITLE_ROWS]):
        own = [" ".join(cell_text(cell).split()) for cell in row.cells[:MOST_COLUMNS]]
        has_numbers = any(map(_is_number, own))
        if has_numbers and best and best.complete and best.without_numbers:
            break
        # Makers head their tables in two rows, with "Designation" merged over both.
        merged = [name or upper for name, upper in zip(own, [*above, *[""] * len(own)], strict=False)]
        for names in [own] if has_numbers or merged == own else [own, merged]:
            roles = {role for name in names if (role := _role_name(name, vocabulary, mapped, guessing))}
            if roles:
                complete = all(group & roles for group in vocabulary.essential)
                candidate = _Candidate(complete, not has_numbers, len(roles), _table(grid, position, names))
                if best is None or candidate.merit > best.merit:
                    best = candidate
        above = [] if has_numbers else own
    return best


def _role_name(header: str, vocabulary: Vocabulary, mapped: dict[str, str], guessing: bool) -> str | None:
    if not header or (not mapped and _is_number(header)):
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
        if (only_dashes or any(map(headers.is_unit, units))) and not any(map(_is_number, cells)):
            return Table(grid, header, names[:width], row.number, units)
    return Table(grid, header, names[:width], header.number, [""] * width)
