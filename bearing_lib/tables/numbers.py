"""Cells as numbers in base units: the same floats, however the file spells them."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from bearing_lib.core import units
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.text import control_character
from bearing_lib.core.units import Unit
from bearing_lib.tables.columns import Source, same_unit
from bearing_lib.tables.grid import Cells, Floats, PerCent, Rows, Shown, cell_text
from bearing_lib.tables.headers import SHARE, fold
from bearing_lib.tables.mistakes import Mistakes, shortened
from bearing_lib.tables.table import Table

BLANKS = frozenset(("", "-", "–", "—", "−", "--"))

_PLAIN = re.compile(r"[-+0-9eE., \n]*")
_DIGITS = re.compile(r"[-+−–]?\s*([0-9.,]+(?:[\s'’][0-9][0-9.,]*)*)([eE][-+]?[0-9]|.*[а-яА-Я])?")
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = {
    mark: re.compile(rf"[1-9][0-9]{{0,2}}(\{other}[0-9]{{3}})+(\{mark}[0-9]*)?")
    for mark, other in (".,", ",.")
}
_OTHER = {".": ",", ",": "."}
_DECIMALS = 10**9
_EXACT = 2**53


class _CellError(Exception):
    """A cell is refused, with an entry of `table.toml` that still lacks its row and column."""

    def __init__(self, key: str, **arguments: object) -> None:
        self.key, self.arguments = key, arguments


def in_base(values: Floats, unit: Unit) -> Floats:
    """Convert through the decimal digits, so that 1.14 kN gives exactly the same float as 1140 N."""
    if unit.factor == 1 and not unit.offset:
        return values + 0.0
    ratio = Fraction(unit.scale) / unit.divisor / _DECIMALS
    with np.errstate(over="ignore"):
        digits = values * _DECIMALS
        np.rint(digits, out=digits)
        # Beyond nine decimals or fifteen digits, a plain product is as good.
        long = (digits / _DECIMALS != values) | (digits > _EXACT) | (digits < -_EXACT)
        digits += float(unit.offset * _DECIMALS)
        digits *= float(ratio.numerator)
        digits /= float(ratio.denominator)
        return np.where(long, (values + float(unit.offset)) * unit.factor, digits) if long.any() else digits


class Notation:
    """What a comma or a point means in a file. Only numbers such as 1,500 and 1.500 are ambiguous."""

    def __init__(self, table: Table, sources: Iterable[Source], declared: str | None, russian: bool) -> None:
        self.declared = {"point": ".", "comma": ",", None: None}[declared]
        self.decimal = {self.declared} if self.declared else set()
        self.grouping = {_OTHER[self.declared]} if self.declared else set()
        self.usual = self.declared or "."
        # Whether the case or any number of the file says which mark is decimal.
        self.is_shown = bool(self.declared)
        if not self.declared:
            self._learn(table, list(sources), russian)

    def _learn(self, table: Table, sources: list[Source], russian: bool) -> None:
        cells = {cell for source in sources for cell in table.sample(source.index) if isinstance(cell, str)}
        written = {match[1] for cell in cells if (match := _DIGITS.match(cell.strip()))}
        shown, grouped = set(), set()
        for digits in written:
            if marks := not _TWO_READINGS.fullmatch(digits) and re.findall("[.,]", digits):
                mark = marks[-1] if marks.count(marks[-1]) == 1 else _OTHER[marks[-1]]
                shown.add(mark)
                grouped.update(set(marks) - {mark})
        self.is_shown = bool(shown)
        spellings = "".join(source.spelling + table.units[source.index] for source in sources)
        russian = russian or bool(re.search("[а-яА-Я]", spellings))
        if russian or shown == {","}:
            self.decimal.add(",")
        # Files with semicolons come from countries where 1.500 may well be fifteen hundred.
        if "," not in shown and (shown or russian or table.grid.separator != ";"):
            self.decimal.add(".")
        if len(shown) == 1:
            self.grouping = grouped - self.decimal
        if "," in self.decimal and any("," in digits for digits in written):
            self.usual = ","

    def maybe_thousands(self, cells: Cells) -> str | None:
        """The first cell like 1.500, where nothing but custom says that its mark is decimal."""
        texts = (cell.strip() for cell in cells if isinstance(cell, str) and not self.is_shown)
        return next((text for text in texts if _TWO_READINGS.fullmatch(text) and text.endswith("0")), None)

    @property
    def mark(self) -> str | None:
        """The mark under which any plain number may be parsed without a second look."""
        return self.usual if self.usual in self.decimal else None

    def plain(self, cells: Cells, blanks: bool) -> Floats | None:
        """Convert all the cells at once. Return None if any of them needs a closer look."""
        kinds = set(map(type, cells))
        if kinds <= {float, int}:
            return np.array(cells, dtype=np.float64)
        if kinds != {str}:
            return None
        text = "\n".join(cells)  # type: ignore[arg-type]
        if not _PLAIN.fullmatch(text) or any(mark in text for mark in set(".,") - self.decimal):
            return None
        parts = text.replace(",", ".").split("\n")
        if blanks:
            parts = ["nan" if part in BLANKS else part for part in parts]
        with suppress(ValueError):
            return np.array(parts, dtype=np.float64) if len(parts) == len(cells) else None
        return None

    def split(self, text: str) -> tuple[float, str]:
        match = _DIGITS.match(text)
        if not match:
            raise _CellError("not-a-number")
        digits = re.sub(r"\s", " ", match[1])
        doubtful = _TWO_READINGS.fullmatch(digits)
        if doubtful and digits[-4] not in self.grouping:
            if digits[-4] not in self.decimal and not match[2]:
                decimal = digits.replace(",", ".").rstrip("0").rstrip(".")
                raise _CellError("two-readings", decimal=decimal, whole=digits[:-4] + digits[-3:])
        else:
            for mark in self.declared or ".,":
                if _GROUPED[mark].fullmatch(digits) and (not doubtful or _OTHER[mark] in self.grouping):
                    digits = digits.replace(_OTHER[mark], "")
                    break
            if self.declared and _OTHER[self.declared] in digits:
                raise _CellError("other-decimal")
        try:
            number, rest = units.split_quantity(text.replace(match[1], digits, 1), russian=True)
        except RefusalError:
            raise _CellError("not-a-number") from None
        return float(number), rest


class NumberReader:
    """Reads columns. A cell that is refused becomes NaN, and a mistake with its row and column."""

    def __init__(self, notation: Notation, mistakes: Mistakes, *, blanks: bool = False) -> None:
        self.notation, self.mistakes, self.blanks = notation, mistakes, blanks

    def read(self, source: Source, row: Rows, cells: Cells, scale: int = 1) -> Floats:
        """The values in the base unit, times `scale`."""
        dimension = source.role.dimension or units.NUMBER
        written = cells if isinstance(cells, np.ndarray) else self.notation.plain(cells, self.blanks)
        if written is None or (dimension.needs_unit and not source.unit):
            values = self._one_by_one(source, row, cells, scale)
        else:
            values = in_base(written, _scaled(source.unit or dimension.base, scale))
            if not self.blanks:
                self.refuse("not-a-number", source, row, cells, np.isnan(values))
        absurd = np.abs(values) > units.LARGEST
        self.refuse("absurd-size", source, row, cells, absurd, most=units.LARGEST)
        values[absurd] = np.nan
        return values

    def texts(self, source: Source, row: Rows, cells: Cells) -> list[str]:
        texts = [cell_text(cell).replace("\r\n", "\n") for cell in cells]
        if control_character("".join(texts)):
            found = [(number, control_character(text)) for number, text in zip(row, texts, strict=True)]
            for number, code in [pair for pair in found if pair[1]][: self.mistakes.most + 1]:
                self.mistakes.add("control-character", int(number), source.header, code=code)
        return texts

    def refuse(
        self, key: str, source: Source, row: Rows, cells: Cells, bad: NDArray[np.bool_], **arguments: object
    ) -> None:
        for position in np.flatnonzero(bad)[: self.mistakes.most + 1]:
            value = shortened(cell_text(cells[position]))
            self.mistakes.add(key, int(row[position]), source.header, value=value, **arguments)

    def _one_by_one(self, source: Source, row: Rows, cells: Cells, scale: int) -> Floats:
        values = np.full(len(cells), np.nan)
        by_unit: dict[Unit, list[int]] = {}
        refused = 0
        for position, cell in enumerate(cells):
            if self.blanks and isinstance(cell, str) and cell.strip() in BLANKS:
                continue
            try:
                values[position], unit = self._cell(source, cell)
                by_unit.setdefault(unit, []).append(position)
            except _CellError as refusal:
                details = {"value": shortened(cell_text(cell)), **refusal.arguments}
                self.mistakes.add(refusal.key, int(row[position]), source.header, **details)
                if (refused := refused + 1) > self.mistakes.most:
                    break
        for unit, positions in by_unit.items():
            values[positions] = in_base(values[positions], _scaled(unit, scale))
        return values

    def _cell(self, source: Source, cell: object) -> tuple[float, Unit]:
        dimension = source.role.dimension or units.NUMBER
        text = cell_text(cell)
        if not text:
            raise _CellError("empty-cell")
        if text.startswith("="):
            raise _CellError("formula")
        if isinstance(cell, Shown) and dimension.base.name:
            return cell, _unit_of_shown(cell, source, dimension)
        if isinstance(cell, PerCent) and dimension is SHARE:
            return float(cell), SHARE.base
        if dimension is units.ANGLE and (angle := units.degrees_and_minutes(text)) is not None:
            return angle, dimension.base
        if isinstance(cell, float) and np.isfinite(cell) and not isinstance(cell, PerCent):
            number, spelling = cell, ""
        else:
            number, spelling = self.notation.split(text.removeprefix("'"))
        if not spelling:
            if number and dimension.needs_unit and not source.unit:
                raise _CellError("cell-without-unit", role=source.role.name)
            return number, source.unit or dimension.base
        unit = dimension.find(spelling) if dimension.base.name else None
        if not unit:
            raise _CellError("not-a-number")
        if source.unit and not same_unit(unit, source.unit):
            raise _CellError("cell-unit-differs", unit=source.unit.name)
        return number, unit


def _unit_of_shown(cell: Shown, source: Source, dimension: units.Dimension) -> Unit:
    """The unit of the number in a formatted cell. The cell's format and the header must agree on the unit."""
    unit, shown = source.unit or dimension.base, dimension.find(cell.unit)
    mere_degree = cell.unit == "°" and dimension is units.TEMPERATURE
    if not cell.thousands and (mere_degree or (shown is None and fold(cell.unit) == fold(source.spelling))):
        return unit
    if shown and not source.unit and not cell.thousands:
        return shown
    factor = unit.factor * 1000**cell.thousands
    if shown and shown.offset == unit.offset and math.isclose(shown.factor, factor):
        return unit
    raise _CellError("format-unit-differs", shown=cell.unit, unit=unit.name)


def _scaled(unit: Unit, scale: int) -> Unit:
    return Unit(unit.name, unit.scale * scale, unit.divisor, unit.offset)
