"""What the reader of every file format gives: numbered rows of cells."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from bearing_lib.tables.mistakes import Mistakes

MOST_ROWS = 50_000_000
MOST_COLUMNS = 10_000
HEAD_ROWS = 1000
BLOCK_ROWS = 100_000

_STARTS_AS_NUMBER = re.compile(r"[-+−]?[.,]?[0-9](?!/\D)")

Floats: TypeAlias = NDArray[np.float64]
Rows: TypeAlias = NDArray[np.int64]
# Text, numbers, dates and the like; an array where the file's parser has already made numbers of them.
Cells: TypeAlias = Sequence[object] | Floats


class PerCent(float):
    """A cell that holds 0.25 and shows 25 %. Its value is 25."""


class Shown(float):
    """A number whose format adds a unit, and may divide what is shown by 1000 `thousands` times."""

    unit: str
    thousands: int


class Row(NamedTuple):
    number: int
    cells: Sequence[object]

    def cell(self, index: int) -> object:
        return self.cells[index] if index < len(self.cells) else ""


class Block(NamedTuple):
    row: Rows
    columns: Mapping[int, Cells]


@dataclass(frozen=True)
class Body:
    """Where the data stand, and which of their columns are wanted as what."""

    header: Row
    after: int
    width: int
    # A row may leave out the remarks at its end, but must have at least this many cells.
    least_width: int
    numeric: frozenset[int]
    textual: frozenset[int]
    # The decimal mark that a parser may trust, in a file long enough to need a fast one.
    mark: str | None
    # If this is set, a row with too many or too few cells is kept, and its mistake is recorded here.
    ragged: Mistakes | None = None


class Grid(Protocol):
    """A way to see a file as a table: a sheet of a workbook, or text split at a certain separator."""

    sheet: str | None = None
    hidden: bool = False
    separator: str | None = None
    head: list[Row]

    def blocks(self, body: Body, mistakes: Mistakes) -> Iterator[Block]: ...


def cell_text(cell: object) -> str:
    if isinstance(cell, float):
        return repr(float(cell)).removesuffix(".0") + (" %" if isinstance(cell, PerCent) else "")
    return str(cell).lower() if isinstance(cell, bool) else str(cell).strip()


def is_empty(cells: Sequence[object]) -> bool:
    return all(isinstance(cell, str) and not cell.strip() for cell in cells)


def block_of(numbers: Sequence[int], rows: Sequence[Sequence[object]]) -> Block:
    return Block(np.array(numbers, dtype=np.int64), dict(enumerate(zip(*rows, strict=False))))


def starts_as_number(text: str) -> bool:
    return bool(_STARTS_AS_NUMBER.match(text))


def filled_down(cells: Cells, above: object = "") -> list[object]:
    filled = []
    for cell in cells:
        above = above if is_empty([cell]) else cell
        filled.append(above)
    return filled


def refuse_too_large(rows: int, columns: int, mistakes: Mistakes) -> None:
    if rows > MOST_ROWS:
        raise mistakes.fatal("too-many-rows", limit=float(MOST_ROWS))
    if columns > MOST_COLUMNS:
        raise mistakes.fatal("too-many-columns", limit=float(MOST_COLUMNS))
