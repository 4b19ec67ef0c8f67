"""XLSX workbooks. Formats and failed formulae, which calamine does not report, are read from the XML."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from bearing_lib.core.messages import Message
from bearing_lib.tables.grid import (
    BLOCK_ROWS,
    HEAD_ROWS,
    Block,
    Body,
    Grid,
    PerCent,
    Row,
    Shown,
    block_of,
    is_empty,
)
from bearing_lib.tables.headers import bare_unit, is_unit
from bearing_lib.tables.mistakes import Mistakes

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_CELL = rb"<(?:\w+:)?c\s"
_PLACE = re.compile(rb'\br="([A-Z]{1,3})([0-9]{1,9})"')
_FILLED = re.compile(rb' r="([A-Z]+)([0-9]{1,15})"[^<>/]*>\s*<(?!/)')
_FORMULA = rb"<(?:\w+:)?f\b[^<>]*(?:/>|>([^<]*)</(?:\w+:)?f>)"
_ERROR = re.compile(_CELL + rb'([^<>]*\bt="e"[^<>]*)>(?:' + _FORMULA + rb")?<(?:\w+:)?v>([^<]*)")
_NO_VALUE = re.compile(
    _CELL + rb'(?![^<>]*\bt="str")([^<>]*)>' + _FORMULA + rb"(?:<(?:\w+:)?v\s*(?:/>|></(?:\w+:)?v>))?</"
)
_ZERO = re.compile(_CELL + rb"([^<>]*)>" + _FORMULA + rb"<(?:\w+:)?v>0</")
_TEXT_OR_CODE = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|General|[eE][-+]|[#0?.,]|(.)'
)

MOST_UNPACKED_MB = 300
MOST_CELLS = 20_000_000

_BAD_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError)
_DAMAGE = (*_BAD_ARCHIVE, CalamineError, ElementTree.ParseError, LookupError, UnicodeError)


class SheetXml:
    def __init__(self, xml: bytes, formats: dict[bytes, str], calculated: bool) -> None:
        self._xml = xml
        self._formats = formats
        self._calculated = calculated

    def area(self) -> int:
        """The count of cells from A1 to the last row and column that hold anything."""
        columns, height = set(), 0
        for match in _FILLED.finditer(self._xml):
            columns.add(match[1])
            height = max(height, int(match[2]))
        return height * max(map(_column_number, columns), default=0)

    def restore(self, rows: list[list[object]]) -> None:
        """Puts back what the user sees: 25 % for 0.25, 0206 for 206, 9 kN for 9, #REF! for nothing."""
        for attributes, shown in self._failed():
            if place := _place(attributes):
                row, column = place
                _grow(rows, row + 1, column + 1)
                rows[row][column] = shown
        if not self._formats:
            return
        styled = _CELL + rb'([^<>]*\bs="(' + b"|".join(self._formats) + rb')"[^<>/]*)>'
        for attributes, style in re.findall(styled, self._xml):
            if (place := _place(attributes)) and place[0] < len(rows) and place[1] < len(rows[place[0]]):
                row, column = place
                rows[row][column] = _shown(rows[row][column], self._formats[style])

    def _failed(self) -> Iterator[tuple[bytes, str]]:
        if b't="e"' in self._xml:
            for attributes, _, value in _ERROR.findall(self._xml):
                yield attributes, value.decode()
        if re.search(rb"[<:]f[ >]", self._xml):
            unset = [] if self._calculated else _ZERO.findall(self._xml)
            for attributes, formula in _NO_VALUE.findall(self._xml) + unset:
                yield attributes, "=" + formula.decode()


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        targets = {link.get("Id"): link.attrib["Target"] for link in self._xml("_rels/workbook.xml.rels")}
        self._sheets = {
            sheet.get("name"): targets.get(link, "")
            for sheet in self._xml("workbook.xml").iterfind(".//{*}sheet")
            for key, link in sheet.items()
            if key.endswith("}id")
        }
        # A program that cannot calculate saves each formula with the value 0, and asks the next one to do it.
        settings = self._xml("workbook.xml").find("{*}calcPr")
        asked = {} if settings is None else settings.attrib
        self._calculated = (
            asked.get("fullCalcOnLoad") not in ("1", "true") and asked.get("calcMode") != "manual"
        )
        self._formats = dict(self._telling_formats()) if "xl/styles.xml" in self._names else {}

    def sheet(self, name: str) -> SheetXml:
        return SheetXml(self._part(self._sheets[name]), self._formats, self._calculated)

    def _part(self, name: str) -> bytes:
        return self._archive.read(self._names["xl/" + name.lower().lstrip("/").removeprefix("xl/")])

    def _xml(self, name: str) -> ElementTree.Element:
        return ElementTree.fromstring(self._part(name))

    def _telling_formats(self) -> Iterator[tuple[bytes, str]]:
        """The styles that show per cent, leading zeros or a unit."""
        styles = self._xml("styles.xml")
        codes = _BUILT_IN_FORMATS | {
            entry.attrib["numFmtId"]: entry.get("formatCode", "")
            for entry in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(style.get("numFmtId", ""), "")
            digits = _LITERAL.sub("", code)
            if "%" in digits or re.fullmatch("00+", digits) or _unit_of(code):
                yield str(index).encode(), code


class Sheet(Grid):
    def __init__(self, name: str, rows: list[list[object]], hidden: bool) -> None:
        self.sheet, self.hidden = name, hidden
        self._rows = [Row(number, cells) for number, cells in enumerate(rows, 1) if not is_empty(cells)]
        self.head = self._rows[:HEAD_ROWS]

    def blocks(self, body: Body, mistakes: Mistakes) -> Iterator[Block]:
        rows = [row for row in self._rows if row.number > body.after]
        for start in range(0, len(rows), BLOCK_ROWS):
            yield block_of(*zip(*rows[start : start + BLOCK_ROWS], strict=True))


def sheet_grids(wanted: str | None, mistakes: Mistakes) -> list[Grid]:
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


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(letters[:8])))


def _shown(cell: object, code: str) -> object:
    if isinstance(cell, bool) or not isinstance(cell, int | float):
        return cell
    digits = _LITERAL.sub("", code)
    if "%" in digits:
        return PerCent(Decimal(repr(cell)) * 100)
    if unit := _unit_of(code):
        shown = Shown(cell)
        # Each comma after the last digit divides what is shown by 1000.
        commas = re.search(r"[#0?](,*)[^#0?]*$", digits.partition(";")[0])
        shown.unit, shown.thousands = unit, len(commas[1]) if commas else 0
        return shown
    return f"{cell:0{len(digits)}.0f}" if float(cell).is_integer() else cell


@cache
def _unit_of(code: str) -> str:
    text = "".join("".join(parts) for parts in _TEXT_OR_CODE.findall(code)).partition(";")[0]
    return unit if (unit := bare_unit(text)) and is_unit(unit) else ""


def _place(attributes: bytes) -> tuple[int, int] | None:
    match = _PLACE.search(attributes)
    return (int(match[2]) - 1, _column_number(match[1]) - 1) if match else None


def _grow(rows: list[list[object]], height: int, width: int) -> None:
    known = len(rows[0]) if rows else 0
    rows.extend([""] * known for _ in range(height - len(rows)))
    if width > known:
        for row in rows:
            row.extend([""] * (width - known))
