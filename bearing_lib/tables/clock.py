"""Times written as dates or as hours:minutes:seconds."""

import datetime as dt
import re
from contextlib import suppress

import numpy as np

from bearing_lib.tables.grid import Cells, Floats, cell_text

_ELAPSED = re.compile(r"([0-9]{1,6}):([0-5][0-9]):([0-5][0-9](?:[.,][0-9]+)?)")
_MONTHS = (
    "january januar январь января",
    "february februar февраль февраля",
    "march märz mrz март марта",
    "april апрель апреля",
    "may mai май мая",
    "june juni июнь июня",
    "july juli июль июля",
    "august август августа",
    "september сентябрь сентября",
    "october oktober октябрь октября",
    "november ноябрь ноября",
    "december dezember декабрь декабря",
)
_MONTH = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in (3, 4, None)
}
# 03/01/2026 is not among these, since its day may come first or second.
_DATES = [
    re.compile(date + r"(?:\s*г\.)?(?:[,\sT_]+(?P<time>.+))?")
    for date in (
        r"(?P<year>[0-9]{4})[-/.](?P<month>[0-9]{1,2}|[^\W\d_]+)[-/.](?P<day>[0-9]{1,2})",
        r"(?P<day>[0-9]{1,2})\.(?P<month>[0-9]{1,2})\.(?P<year>[0-9]{4})",
        r"(?P<day>[0-9]{1,2})[-/. ]+(?P<month>[^\W\d_]+)[-/., ]+(?P<year>[0-9]{4})",
        r"(?P<month>[^\W\d_]+)[-/. ]+(?P<day>[0-9]{1,2})[-/, ]+(?P<year>[0-9]{4})",
    )
]
_TWELVE_HOURS = re.compile(r"(0?[1-9]|1[0-2])(:[0-9:.,]+)\s*([ap])\.?m\.?", re.IGNORECASE)
_LOOKS_LIKE_TIME = re.compile(
    r"[0-9]+:[0-9]|[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{1,4}(?![0-9]|\.[0-9])(?<!\.[0-9]{3})"
    rf"|(?:[0-9]+[-/. ]+)?(?:{'|'.join(_MONTH)})[-/., ]+[0-9]",
    re.IGNORECASE,
)


def is_clock(cell: object) -> bool:
    """Whether a cell is meant as a date or a time of day, readable or not."""
    return isinstance(cell, dt.timedelta) or bool(_LOOKS_LIKE_TIME.match(cell_text(cell)))


def elapsed(cell: object) -> float:
    """The seconds in a span of time or a time of day. Anything else gives NaN."""
    if isinstance(cell, dt.timedelta):
        return cell.total_seconds()
    match = _ELAPSED.fullmatch(cell_text(cell))
    return int(match[1]) * 3600 + int(match[2]) * 60 + float(match[3].replace(",", ".")) if match else np.nan


def _moment(cell: object) -> dt.datetime | None:
    if isinstance(cell, dt.datetime):
        return cell
    text = str(cell).strip()
    if text[4:5] == "-":
        with suppress(ValueError):
            return dt.datetime.fromisoformat(text)
    match = next(filter(None, (date.fullmatch(text) for date in _DATES)), None)
    if match is None:
        return None
    month, time = match["month"], match["time"] or "00:00"
    if twelve := _TWELVE_HOURS.fullmatch(time):
        time = f"{int(twelve[1]) % 12 + 12 * (twelve[3].lower() == 'p')}{twelve[2]}"
    try:
        day = dt.date(int(match["year"]), _MONTH.get(month.lower()) or int(month), int(match["day"]))
        return dt.datetime.combine(day, dt.time.fromisoformat(f"0{time}" if time[1:2] == ":" else time))
    except ValueError:
        return None


def seconds(cells: Cells, first: object) -> Floats:
    """The cells in seconds, with dates counted from `first`. A cell of a different kind gives NaN."""
    start = _moment(first)
    if start is None:
        return np.array([elapsed(cell) for cell in cells])
    zoned = start.tzinfo is not None
    alike = [date if date and (date.tzinfo is not None) == zoned else None for date in map(_moment, cells)]
    return np.array([(moment - start).total_seconds() if moment else np.nan for moment in alike])
