"""The commands' exit statuses and their output, which is in colour on a terminal and plain elsewhere."""

import io
import sys
from collections.abc import Sequence
from pathlib import Path

from bearing_lib.core.errors import BearingError, printable
from bearing_lib.core.messages import Message, terminal_language, words
from bearing_lib.core.messages.numbers import THIN_SPACE, format_number

# The exit statuses. Where several apply, the command ends with the highest.
OK, NOT_PASSED, BAD_INPUT, FAILED, NOT_CHECKED = range(5)
_COLOURS = {"pass": "green", "fail": "bold red", "error": "bold red", "outside": "yellow"}


def prepare_streams() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def say(key: str, /, **arguments: object) -> None:
    print(printable(words(key, **arguments)))


def complain(error: BearingError | Message, file: str | None = None) -> None:
    text = error.advice() if isinstance(error, Message) else str(error)
    lines = (f"{file}: {text}" if file else text).split("\n")
    print("\n".join(map(printable, lines)), file=sys.stderr)


def number(value: float | None, digits: int = 4) -> str:
    text = "—" if value is None else format_number(value, terminal_language(), digits)
    return text.replace(THIN_SPACE, " ")


def print_bytes(text: str) -> None:
    """Print as UTF-8 whatever the locale, for other programs to read."""
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
    sys.stdout.buffer.flush()


def write_file(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(errors="backslashreplace"))


def print_table(
    head: Sequence[str], rows: Sequence[Sequence[str]], align: str, verdicts: Sequence[str] = ()
) -> None:
    """`verdicts` has a verdict or a similar word for each row, which chooses the row's colour."""
    cells = [[printable(cell) for cell in row] for row in (head, *rows)]
    if sys.stdout.isatty() and len(rows) <= 200:
        _print_rich(cells, align, verdicts)
        return
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    pads = [str.rjust if side == "r" else str.ljust for side in align]
    for row in cells:
        print("  ".join(pad(cell, n) for pad, cell, n in zip(pads, row, widths, strict=True)).rstrip())


def _print_rich(cells: list[list[str]], align: str, verdicts: Sequence[str]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for name, side in zip(cells[0], align, strict=True):
        right = side == "r"
        table.add_column(Text(name), justify="right" if right else "left", no_wrap=right, overflow="fold")
    for index, row in enumerate(cells[1:]):
        table.add_row(*map(Text, row), style=_COLOURS.get(verdicts[index]) if verdicts else None)
    Console().print(table)
