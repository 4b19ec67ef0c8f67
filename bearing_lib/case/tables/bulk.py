"""The fast way through a long text file: pandas' C parser, for each piece that holds nothing unusual."""

import io

import numpy as np
import pandas as pd

from bearing_lib.case.tables.grid import Block, Body, Cells


def parse_piece(
    piece: str, first_row: int, separator: str, body: Body, widths: set[int]
) -> tuple[Block, int] | None:
    """The block and the count of lines, or None where the piece needs the careful reader."""
    if body.mark is None or body.mark == separator or not separator.isascii():
        return None
    data = piece.rstrip("\n").encode()
    codes = np.frombuffer(data, np.uint8)
    count = int(np.count_nonzero(codes == ord("\n"))) + 1
    try:
        frame = pd.read_csv(
            io.BytesIO(data),
            sep=r"\s+" if separator == " " else separator,
            decimal=body.mark,
            header=None,
            dtype=dict.fromkeys(body.textual, object),
            na_filter=False,
            skipinitialspace=True,
            low_memory=False,
        )
    except (ValueError, OverflowError):
        return None
    width = frame.shape[1]
    if len(frame) != count or width not in widths:
        return None
    arrays = [frame[index].to_numpy() for index in range(width)]
    numeric = [array.dtype.kind in "if" for array in arrays]
    if not all(numeric[index] for index in body.numeric):
        return None
    if any(numeric[index] or (arrays[index] != "").any() for index in range(body.width, width)):
        return None
    # pandas refuses a long row, but fills a short one with empty cells.
    maybe_short = not numeric[-1] and (arrays[-1] == "").any()
    if maybe_short and (b'"' in data or np.count_nonzero(codes == ord(separator)) != count * (width - 1)):
        return None
    columns: dict[int, Cells] = {
        index: array.astype(np.float64, copy=False) if numeric[index] else array.tolist()
        for index, array in enumerate(arrays[: body.width])
        if index in body.numeric or not numeric[index]
    }
    lines = count + len(piece) - len(piece.rstrip("\n")) - 1
    return Block(np.arange(first_row, first_row + count, dtype=np.int64), columns), lines
