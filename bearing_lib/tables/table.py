"""A table whose header has been found, and the reading of its body without its rows of totals."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.tables import headers
from bearing_lib.tables.delimited import SPACES
from bearing_lib.tables.grid import MOST_ROWS, Block, Body, Cells, Grid, Row, cell_text, starts_as_number
from bearing_lib.tables.mistakes import Mistakes

_STEMS = ("total", "sum", "gesamt", "итог", "всего", "сумма", "σ", "∑")
_TOTAL = re.compile(r"((grand |sub)?totals?|sum|summe|gesamt|итого?|всего|сумма|σ|∑)\W*")


def refuse_totals(block: Block, measured: set[int], mistakes: Mistakes) -> None:
    """Such a row is one mistake, in place of any that its cells have given."""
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


_REMARKS = re.compile(r"comment|remark|note|kommentar|bemerkung|коммент|примеч", re.IGNORECASE)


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
    # The row of units, or the header again where there is none.
    last_heading: int
    units: list[str]

    def sample(self, index: int) -> list[object]:
        """The first cells of a column."""
        return [row.cell(index) for row in self.grid.head if row.number > self.last_heading]

    @cached_property
    def repeats(self) -> dict[int, int]:
        """For each column that repeats an earlier one, in its header and its first cells, that one."""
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
        """The body in blocks, none empty. Ends in an error if the reader or the caller found mistakes."""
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
        """Only remarks may be left out. In a row that lacks a number, any one may be the missing one."""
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


def _differ(first: Cells, second: Cells) -> list[int]:
    """The places at which two columns do."""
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
