"""Parquet files. Their first row of data is row 1."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from bearing_lib.core.errors import InputError
from bearing_lib.tables.grid import BLOCK_ROWS, HEAD_ROWS, Block, Body, Cells, Grid, Row, refuse_too_large
from bearing_lib.tables.mistakes import Mistakes


class Parquet(Grid):
    def __init__(self, mistakes: Mistakes) -> None:
        with _opened(mistakes) as file:
            self._names: list[str] = file.schema_arrow.names
            refuse_too_large(file.metadata.num_rows, len(self._names), mistakes)
            columns = [_cells(array) for array in next(file.iter_batches(HEAD_ROWS), ())]
        rows = [self._names, *zip(*columns, strict=True)]
        self.head = [Row(number, cells) for number, cells in enumerate(rows)]

    def blocks(self, body: Body, mistakes: Mistakes) -> Iterator[Block]:
        wanted = {index: self._names[index] for index in body.numeric | body.textual}
        done = 0
        with _opened(mistakes) as file:
            for batch in file.iter_batches(BLOCK_ROWS, columns=list(wanted.values())):
                row = np.arange(done + 1, done + len(batch) + 1, dtype=np.int64)
                skip = max(body.after - done, 0)
                done += len(batch)
                columns = {index: _cells(batch.column(name)[skip:]) for index, name in wanted.items()}
                yield Block(row[skip:], columns)


@contextmanager
def _opened(mistakes: Mistakes) -> Iterator[Any]:
    with mistakes.path.open("rb") as source:
        try:
            yield pq.ParquetFile(source, buffer_size=2**20, pre_buffer=False)
        except InputError:
            raise
        except (pa.ArrowException, OSError, ValueError, KeyError, OverflowError):
            raise mistakes.fatal("damaged", form="Parquet") from None


def _cells(array: Any) -> Cells:
    kind = array.type
    if pa.types.is_float32(kind) or pa.types.is_decimal(kind):
        # Convert through the digits, so that 1.14 stays 1.14 and does not become 1.1399999857.
        array = array.cast(pa.string()).cast(pa.float64())
    elif pa.types.is_timestamp(kind):
        array = array.cast(pa.timestamp("us"), safe=False)
    elif pa.types.is_duration(kind):
        array = array.cast(pa.duration("us"), safe=False)
    if not array.null_count and (pa.types.is_floating(array.type) or pa.types.is_integer(kind)):
        return np.asarray(array, dtype=np.float64)
    return ["" if cell is None else cell for cell in array.to_pylist()]
