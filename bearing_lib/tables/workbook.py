"""XLSX workbooks."""

import zipfile
import zlib
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from bearing_lib.messages import Message
from bearing_lib.tables.grid import BLOCK_ROWS, HEAD_ROWS, Block, Body, Grid, Row, block_of, is_empty
from bearing_lib.tables.mistakes import Mistakes
from bearing_lib.tables.sheet_xml import Package

MOST_UNPACKED_MB = 300
MOST_CELLS = 20_000_000

_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    LookupError,
    EOFError,
    RuntimeError,
    UnicodeError,
)


class Sheet:
    def __init__(self, name: str, rows: list[list[object]], hidden: bool) -> None:
        self.sheet: str | None = name
        self.hidden = hidden
        self.separator: str | None = None
        self._rows = [Row(number, cells) for number, cells in enumerate(rows, 1) if not is_empty(cells)]
        self.head = self._rows[:HEAD_ROWS]

    def blocks(self, body: Body, mistakes: Mistakes) -> Iterator[Block]:
        rows = [row for row in self._rows if row.number > body.after]
        for start in range(0, len(rows), BLOCK_ROWS):
            yield block_of(*zip(*rows[start : start + BLOCK_ROWS], strict=True))


def sheet_grids(wanted: str | None, mistakes: Mistakes) -> list[Grid]:
    """The sheet that is asked for, or else all of them."""
    try:
        with zipfile.ZipFile(mistakes.path) as archive, mistakes.path.open("rb") as file:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_MB * 10**6:
                raise mistakes.fatal("workbook-too-large", limit=MOST_UNPACKED_MB)
            if archive.testzip():
                raise zipfile.BadZipFile
            package = Package(archive)
            book = CalamineWorkbook.from_filelike(file)
            names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
            return [_read(book, package, name, mistakes) for name in _chosen(names, wanted, mistakes)]
    except _DAMAGE:
        raise mistakes.fatal("damaged", form="XLSX") from None


def _chosen(names: list[str], wanted: str | None, mistakes: Mistakes) -> list[str]:
    if wanted is None:
        return names
    alike = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    if not alike:
        mistakes.in_spec(Message("table.no-such-sheet", sheet=wanted, choices=names), "sheet")
        raise mistakes.error()
    return [wanted] if wanted in alike else alike


def _read(book: CalamineWorkbook, package: Package, name: str, mistakes: Mistakes) -> Sheet:
    xml = package.sheet(name)
    # One stray cell far away makes calamine allocate the whole rectangle.
    if xml.area() > MOST_CELLS:
        raise mistakes.fatal("sheet-too-large", sheet=name, limit=float(MOST_CELLS))
    rows: list[list[Any]] = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    xml.restore(rows)
    shown = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
    return Sheet(name, rows, hidden=name not in shown)
