"""What the reader of every file format gives: numbered rows of cells, and the mistakes found in them."""

import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message

MOST_LISTED = 20
_LONGEST_QUOTE = 60

SpecProblem: TypeAlias = Callable[[Message, KeyPath], Problem]

MOST_ROWS = 50_000_000
MOST_COLUMNS = 10_000
HEAD_ROWS = 1000
BLOCK_ROWS = 100_000

_STARTS_AS_NUMBER = re.compile(r"[-+−]?[.,]?[0-9](?!/\D)")

Floats: TypeAlias = NDArray[np.float64]
Rows: TypeAlias = NDArray[np.int64]
# Text, numbers, dates and the like; an array where the file's parser has already made numbers of them.
Cells: TypeAlias = Sequence[object] | Floats


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


class Mistakes:
    def __init__(self, path: Path, problem: SpecProblem, most: int = MOST_LISTED) -> None:
        self.path = path
        # Reading may stop after so many.
        self.most = most
        self.found: list[Problem] = []
        self._problem = problem

    def apart(self) -> "Mistakes":
        """For all of those that need not end the reading, such as a trial's."""
        return Mistakes(self.path, self._problem, sys.maxsize)

    def add(self, key: str, row: int | None = None, column: str | None = None, **arguments: object) -> None:
        """A mistake in the table, worded by the entry `key` of `table.toml`."""
        message = Message(f"table.{key}", row=row, column=column, **arguments)
        self.found.append(Problem(message, str(self.path), row or None, column))

    def in_spec(self, message: Message, *path: str | int) -> None:
        """A mistake in what the case says about the table."""
        self.found.append(self._problem(message, path))

    def fatal(self, key: str, row: int | None = None, **arguments: object) -> InputError:
        """The error for a mistake that ends the reading."""
        self.add(key, row, None, **arguments)
        return self.error()

    @property
    def full(self) -> bool:
        return len(self.found) > self.most

    def error(self) -> InputError:
        listed = sorted(self.found, key=lambda problem: problem.line or 0)[:MOST_LISTED]
        if len(self.found) > MOST_LISTED:
            listed.append(Problem(Message("table.more", count=MOST_LISTED), str(self.path)))
        return InputError(listed)

    def raise_any(self) -> None:
        if self.found:
            raise self.error()


class PerCent(float):
    """A cell that holds 0.25 and shows 25 %. Its value is 25."""


class Shown(float):
    """A number whose format adds a unit. The format may also show it in `thousands`."""

    unit: str
    thousands: int


class Row(NamedTuple):
    number: int
    cells: Sequence[object]

    def cell(self, index: int) -> object:
        return self.cells[index] if index < len(self.cells) else ""


class Block(NamedTuple):
    """Some rows of the body, by column."""

    row: Rows
    columns: Mapping[int, Cells]


@dataclass(frozen=True)
class Body:
    """Where the data stand, and which of their columns are wanted as what."""

    header: Row
    after: int
    width: int
    # A row may leave out the remarks at its end, down to so many cells.
    least_width: int
    numeric: frozenset[int]
    textual: frozenset[int]
    # The decimal mark that a parser may trust, in a file long enough to need a fast one.
    mark: str | None
    # Where given, a row with too many or too few cells is kept, and its mistake goes here.
    ragged: Mistakes | None = None


class Grid(Protocol):
    """One way to see a file as a table: a sheet, or text with one separator."""

    sheet: str | None
    hidden: bool
    separator: str | None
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
    """Each empty cell takes the one above it."""
    filled = []
    for cell in cells:
        above = above if is_empty([cell]) else cell
        filled.append(above)
    return filled


def refuse_too_large(rows: int, columns: int, mistakes: Mistakes) -> None:
    """For a file that states its size."""
    if rows > MOST_ROWS:
        raise mistakes.fatal("too-many-rows", limit=float(MOST_ROWS))
    if columns > MOST_COLUMNS:
        raise mistakes.fatal("too-many-columns", limit=float(MOST_COLUMNS))
