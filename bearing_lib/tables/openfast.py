"""OpenFAST's binary output, `.outb`. Its first time step is row 1."""

import os
from collections.abc import Iterator
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from bearing_lib.tables.grid import HEAD_ROWS, Block, Body, Floats, Grid, Row, refuse_too_large
from bearing_lib.tables.mistakes import Mistakes

# The format variants, by the file's first number. All but the third pack their values into 16 bits.
_WITH_TIMES, _EVEN_STEPS, _UNPACKED, _LONG_NAMES = 1, 2, 3, 4
_NAME_LENGTH = 10
_VALUES_AT_ONCE = 2**21


class OpenFastBinary(Grid):
    def __init__(self, mistakes: Mistakes) -> None:
        with mistakes.path.open("rb") as file:
            try:
                names = self._read_header(file)
            except EOFError:
                raise mistakes.fatal("damaged", form="OpenFAST") from None
            refuse_too_large(self._steps, len(names), mistakes)
            first = self._rows(file, 0, min(self._steps, HEAD_ROWS))
        self.head = [Row(number, cells) for number, cells in enumerate([names, *first.tolist()])]

    def blocks(self, body: Body, mistakes: Mistakes) -> Iterator[Block]:
        most = _VALUES_AT_ONCE // self._channels
        with mistakes.path.open("rb") as file:
            for start in range(body.after, self._steps, most):
                end = min(start + most, self._steps)
                rows = self._rows(file, start, end)
                columns = {index: rows[:, index].copy() for index in body.numeric | body.textual}
                yield Block(np.arange(start + 1, end + 1, dtype=np.int64), columns)

    def _read_header(self, file: BinaryIO) -> list[str]:
        """The channels' names, each with its unit, starting with the time."""
        [self._variant] = _read(file, "<i2", 1).tolist()
        [length] = _read(file, "<i2", 1).tolist() if self._variant == _LONG_NAMES else [_NAME_LENGTH]
        self._channels, self._steps = _read(file, "<i4", 2).tolist()
        if not _WITH_TIMES <= self._variant <= _LONG_NAMES or min(length, self._channels) < 1:
            raise EOFError
        # A scale and an offset for packed times; else the first time and the step.
        self._time = _read(file, "<f8", 2).tolist()
        self._type = "<f8" if self._variant == _UNPACKED else "<i2"
        if self._variant != _UNPACKED:
            self._scale, self._offset = (_read(file, "<f4", self._channels).astype(float) for _ in range(2))
        _read(file, "u1", int(_read(file, "<i4", 1)[0]))
        names, units = (_read(file, f"S{length}", self._channels + 1).tolist() for _ in range(2))
        self._times_at = file.tell()
        self._values_at = self._times_at + (4 * self._steps if self._variant == _WITH_TIMES else 0)
        self._row_bytes = self._channels * np.dtype(self._type).itemsize
        # A run that was cut short must not pass for the whole.
        if self._values_at + self._steps * self._row_bytes != os.fstat(file.fileno()).st_size:
            raise EOFError
        return [
            b" ".join((name + b" " + unit).split()).decode("latin-1")
            for name, unit in zip(names, units, strict=True)
        ]

    def _rows(self, file: BinaryIO, start: int, end: int) -> Floats:
        file.seek(self._values_at + start * self._row_bytes)
        values = _read(file, self._type, (end - start) * self._channels).reshape(-1, self._channels)
        # What a damaged scale makes of a value is refused with its row and column.
        with np.errstate(all="ignore"):
            if self._variant == _WITH_TIMES:
                file.seek(self._times_at + 4 * start)
                time = (_read(file, "<i4", end - start) - self._time[1]) / self._time[0]
            else:
                time = self._time[0] + self._time[1] * np.arange(start, end)
            return np.column_stack([time, values if self._variant == _UNPACKED else self._unpacked(values)])

    def _unpacked(self, packed: NDArray[np.int16]) -> Floats:
        counts = packed - self._offset
        # The count nearest to zero is read as zero, or a standstill would creep. A constant has scale 1.
        is_zero = (np.abs(counts) <= 0.5) & (self._scale != 1)
        return np.where(is_zero, 0.0, counts / self._scale)


def _read(file: BinaryIO, kind: str, count: int) -> NDArray[Any]:
    size = count * np.dtype(kind).itemsize
    if not 0 <= size <= os.fstat(file.fileno()).st_size - file.tell():
        raise EOFError
    return np.frombuffer(file.read(size), kind)
