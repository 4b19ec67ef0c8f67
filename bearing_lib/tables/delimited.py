"""CSV, TSV and text in columns, of any size."""

import codecs
import csv
import io
import re
from collections import Counter, deque
from collections.abc import Generator, Iterator, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from bearing_lib.core.encoding import detect_encoding, is_garbled, marked_encoding
from bearing_lib.tables.grid import HEAD_ROWS, MOST_ROWS, Block, Body, Cells, Grid, Row, block_of, is_empty
from bearing_lib.tables.mistakes import Mistakes

PIECE_BYTES = 2**21
LONGEST_LINE = 1_000_000

# The parser releases the interpreter's lock, so it runs ahead while the rows before are rated.
_THREADS = 2

SPACES = " "
# Below this size, importing pandas takes longer than reading without it.
BULK_BYTES = 3 * 2**20

_DECLARED = re.compile(r'\s*"?sep=([^\w\n"])', re.IGNORECASE)
_BRACKETED = r"[(\[][^()\[\]]{0,40}[)\]]"
_SPACED_CELL = re.compile(rf'"([^"]*)"|({_BRACKETED}|\S+(?: {_BRACKETED})?)')


def text_grids(encoding: str | None, mistakes: Mistakes) -> list[Grid]:
    """Read the start of the file once for each separator that the file may have."""
    with closing(decoded_pieces(encoding, mistakes)) as pieces:
        start = next(pieces, "")
    check_length(start, encoding, mistakes)
    declared = _DECLARED.match(start)
    separators = [declared[1]] if declared else [*(mark for mark in "\t;,|" if mark in start), SPACES]
    lines = start.split("\n", 2 * HEAD_ROWS)[:-1]
    grids = [Delimited(separator, lines, encoding) for separator in separators]
    # Spaces may part the words of a header; they separate cells only if they part the data too.
    parts_nothing = not grids[-1].head or len(grids[-1].head[-1].cells) == 1
    return list(grids[:-1] if len(grids) > 1 and parts_nothing else grids)


class Delimited(Grid):
    def __init__(self, separator: str, lines: list[str], encoding: str | None) -> None:
        self._encoding = encoding
        self.separator = separator
        self.head: list[Row] = []
        # Quotes need not pair up under a wrong separator; under the right one, `blocks` reports them.
        with suppress(_OpenQuoteError):
            self.head.extend(islice(_Records(separator, iter(())).of(lines), HEAD_ROWS))

    def blocks(self, body: Body, mistakes: Mistakes) -> Iterator[Block]:
        separator = self.separator or SPACES
        usual = Counter(len(row.cells) for row in self.head if row.number > body.after).most_common(1)
        # Separators may trail, but only as the header or most rows have them: a stray one means a shift.
        widths = {body.width, len(body.header.cells), *(width for width, _ in usual if width > body.width)}
        widths.update(range(body.least_width, body.width))
        bulk = body.mark not in (None, separator) and separator.isascii()
        with closing(decoded_pieces(self._encoding, mistakes)) as whole:
            pieces = _without_lines(whole, body.after)
            work: Iterator[tuple[str, Parsed | None]] = ((piece, None) for piece in pieces)
            if bulk and mistakes.path.stat().st_size > BULK_BYTES:
                work = parse_ahead(pieces, separator, body, widths)
            records = _Records(separator, (piece for piece, _ in work), body.after)
            for piece, parsed in work:
                if parsed:
                    first = records.line + 1
                    records.line += parsed.rows
                    yield Block(np.arange(first, first + parsed.rows, dtype=np.int64), parsed.columns)
                else:
                    yield _careful_block(records, piece, body, widths, mistakes)


def decoded_pieces(encoding: str | None, mistakes: Mistakes) -> Generator[str, None, None]:
    """Decode the file in pieces of whole lines. Every kind of line ending becomes a line feed."""
    decoder = None
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    rest = ""
    with mistakes.path.open("rb") as file:
        while data := file.read(PIECE_BYTES):
            last = not file.peek(1)
            # A log may run in plain ASCII for megabytes before a word shows its encoding.
            if decoder is None and (encoding or not data.isascii() or b"\0" in data[:200]):
                decoder = codecs.getincrementaldecoder(_codec(data, last, encoding, mistakes))()
            try:
                text = decoder.decode(data, last) if decoder else data.decode("ascii")
            except UnicodeError:
                raise mistakes.fatal("not-in-encoding" if encoding else "not-text", name=encoding) from None
            if "\0" in text:
                raise mistakes.fatal("not-text")
            text = rest + newlines.decode(text, last)
            if last:
                # Old loggers end a file with Ctrl-Z.
                text = text.rstrip("\x1a\n") + "\n"
            _check_line_lengths(text, mistakes)
            end = text.rfind("\n") + 1
            rest = text[end:]
            if end:
                yield text[:end]


def _codec(start: bytes, whole: bool, stated: str | None, mistakes: Mistakes) -> str:
    """Choose the encoding. A byte-order mark overrules the case, since the file may have been saved again."""
    if stated:
        return marked_encoding(start) or stated
    codec = detect_encoding(start, whole=whole)
    if b"\0" not in start and is_garbled(start, codec, whole=whole):
        raise mistakes.fatal("unknown-encoding")
    return codec


def _check_line_lengths(text: str, mistakes: Mistakes) -> None:
    start = 0
    while len(text) - start > LONGEST_LINE:
        start = text.rfind("\n", start, start + LONGEST_LINE + 1) + 1
        if not start:
            raise mistakes.fatal("line-too-long", limit=float(LONGEST_LINE))


def check_length(first: str, encoding: str | None, mistakes: Mistakes) -> None:
    """Refuse a file of too many lines before parsing. Lines are counted only in a file that looks long."""
    if mistakes.path.stat().st_size * first.count("\n") > MOST_ROWS * len(first):
        lines = 0
        for piece in decoded_pieces(encoding, mistakes):
            lines += piece.count("\n")
            if lines > MOST_ROWS + first.count("\n"):
                raise mistakes.fatal("too-many-rows", limit=float(MOST_ROWS))


def _without_lines(pieces: Iterator[str], count: int) -> Iterator[str]:
    """Drop the first `count` lines, which all lie within the first piece."""
    if rest := next(pieces, "").split("\n", count)[-1]:
        yield rest
    yield from pieces


class _OpenQuoteError(Exception):
    """A quotation mark is never closed. The argument is the number of the row that opens it."""


class _Records:
    """Splits lines into cells, counts them, and takes further pieces while a quote stands open."""

    def __init__(self, separator: str, pieces: Iterator[str], line: int = 0) -> None:
        self.separator = separator
        self.pieces = pieces
        self.line = line

    def of(self, lines: list[str]) -> Iterator[Row]:
        waiting = deque(lines)
        while waiting:
            line = waiting.popleft()
            self.line += 1
            number = self.line
            if self.separator == SPACES:
                cells = [quoted or bare for quoted, bare in _SPACED_CELL.findall(line.lstrip("# "))]
            elif '"' in line:
                cells = self._quoted(line, waiting)
            else:
                cells = line.split(self.separator)
            if "".join(cells).strip():
                yield Row(number, cells)

    def _quoted(self, line: str, waiting: deque[str]) -> list[str]:
        number, taken = self.line, [line + "\n"]

        def feed() -> Iterator[str]:
            yield taken[0]
            while True:
                if not waiting:
                    waiting.extend(next(self.pieces, "").split("\n")[:-1])
                if not waiting:
                    raise csv.Error
                self.line += 1
                taken.append(waiting.popleft() + "\n")
                yield taken[-1]

        try:
            cells = next(csv.reader(feed(), delimiter=self.separator, skipinitialspace=True))
            if len(taken) > 1:
                # Two stray quotes would swallow the rows between them.
                next(csv.reader(taken, delimiter=self.separator, skipinitialspace=True, strict=True))
        except csv.Error:
            raise _OpenQuoteError(number) from None
        return cells


def _careful_block(records: _Records, piece: str, body: Body, widths: set[int], mistakes: Mistakes) -> Block:
    numbers, rows = [], []
    try:
        for number, cells in records.of(piece.split("\n")[:-1]):
            fits = len(cells) == body.width or (len(cells) in widths and is_empty(cells[body.width :]))
            if not fits:
                key = "too-few-cells" if len(cells) < body.width else "too-many-cells"
                (body.ragged or mistakes).add(key, number, count=len(cells), width=body.width)
            if fits or body.ragged:
                numbers.append(number)
                rows.append([*cells, *[""] * (body.width - len(cells))])
            elif mistakes.full:
                break
    except _OpenQuoteError as error:
        raise mistakes.fatal("open-quote", error.args[0]) from None
    return block_of(numbers, rows)


class Parsed(NamedTuple):
    columns: Mapping[int, Cells]
    rows: int


def parse_ahead(
    pieces: Iterator[str], separator: str, body: Body, widths: set[int]
) -> Iterator[tuple[str, Parsed | None]]:
    """Yield each piece with its columns as pandas parses them, or with None if `_careful_block` is needed."""
    waiting: deque[tuple[str, Future[Parsed | None]]] = deque()
    with ThreadPoolExecutor(_THREADS) as pool:
        for piece in pieces:
            waiting.append((piece, pool.submit(_parse, piece, separator, body, widths)))
            if len(waiting) > _THREADS:
                first, parsed = waiting.popleft()
                yield first, parsed.result()
        yield from ((piece, parsed.result()) for piece, parsed in waiting)


def _parse(piece: str, separator: str, body: Body, widths: set[int]) -> Parsed | None:
    import pandas as pd

    data = piece.encode()
    try:
        frame = pd.read_csv(
            io.BytesIO(data),
            sep=r"\s+" if separator == " " else separator,
            decimal=body.mark or ".",
            header=None,
            dtype=dict.fromkeys(body.textual, object) or None,
            na_filter=False,
            skipinitialspace=b'"' in data,
            low_memory=False,
        )
    except (ValueError, OverflowError):
        return None
    count, width = frame.shape
    codes = np.frombuffer(data, np.uint8)
    # Each line must give exactly one row, or the rows could not be numbered.
    if (
        count != np.count_nonzero(codes == ord("\n"))
        or width not in widths
        or max(body.textual, default=0) >= width
    ):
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
    return Parsed(columns, count)
