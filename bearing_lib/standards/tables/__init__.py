"""The standards' tables, kept as CSV so that they can be read against the printed ones."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple


class Curve(NamedTuple):
    xs: tuple[float, ...]
    ys: tuple[float, ...]

    def covers(self, x: float) -> bool:
        return self.xs[0] * (1 - 1e-12) <= x <= self.xs[-1] * (1 + 1e-12)


@cache
def rows(table: str) -> tuple[dict[str, str], ...]:
    with (Path(__file__).parent / f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


@cache
def curve(table: str, x: str, y: str, angle: float | None = None) -> Curve:
    """Column `y` against column `x`, over the rows that have both and, if given, that contact angle."""
    filled = [row for row in rows(table) if row[x] and row[y]]
    chosen = [row for row in filled if angle is None or float(row["angle"]) == angle]
    return Curve(tuple(float(row[x]) for row in chosen), tuple(float(row[y]) for row in chosen))
