"""Times written as dates or as hours:minutes:seconds."""

import datetime as dt
import re

import numpy as np

from bearing_lib.tables.grid import Cells, Floats, cell_text

_ELAPSED = re.compile(r"([0-9]{1,6}):([0-5][0-9]):([0-5][0-9](?:[.,][0-9]+)?)")
_DAY_FIRST = re.compile(r"([0-9]{2})\.([0-9]{2})\.([0-9]{4})(.*)")
_LOOKS_LIKE_TIME = re.compile(
    r"[0-9]+:[0-9]|[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{1,4}(?![0-9]|\.[0-9])(?<!\.[0-9]{3})"
)


def is_clock(cell: object) -> bool:
    """Whether a cell is meant as a date or a time of day, readable or not."""
    return isinstance(cell, dt.timedelta) or bool(_LOOKS_LIKE_TIME.match(cell_text(cell)))


def elapsed(cell: object) -> float:
    """Seconds, from a span of time or a time of day; NaN for anything else."""
    if isinstance(cell, dt.timedelta):
        return cell.total_seconds()
    match = _ELAPSED.fullmatch(cell_text(cell))
    return int(match[1]) * 3600 + int(match[2]) * 60 + float(match[3].replace(",", ".")) if match else np.nan


def _moment(cell: object) -> dt.datetime | None:
    if isinstance(cell, dt.datetime):
        return cell
    text = str(cell).strip()
    if text[4:5] != "-":
        match = _DAY_FIRST.fullmatch(text)
        text = match.expand(r"\3-\2-\1\4") if match else ""
    try:
        return dt.datetime.fromisoformat(re.sub(r" ([0-9]:)", r" 0\1", text) if text[12:13] == ":" else text)
    except ValueError:
        return None


def seconds(cells: Cells, first: object) -> Floats:
    """Dates count from the column's `first` cell. NaN marks a cell that is not of that cell's kind."""
    start = _moment(first)
    if start is None:
        return np.array([elapsed(cell) for cell in cells])
    zoned = start.tzinfo is not None
    alike = [one if one and (one.tzinfo is not None) == zoned else None for one in map(_moment, cells)]
    return np.array([(moment - start).total_seconds() if moment else np.nan for moment in alike])
