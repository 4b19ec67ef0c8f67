"""A chart's frame: its axes with round ticks, and its legend."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from bearing_lib.formula.expression import Floats
from bearing_lib.report.figures.drawing import LINE, WIDTH, Drawing, Lettering, Marker, Pen, text_box
from bearing_lib.report.figures.plane import Box, Point, clipped, simplified

Legend: TypeAlias = list[tuple[object, Pen | Marker]]
_Ticks: TypeAlias = list[tuple[float, object]]

# The room above the frame for the vertical axis' name, and below it for the other axis' ticks and name.
HEAD, FOOT = LINE + 2, 2 * LINE + 2
_GRID, _FRAME = Pen(0.4, colour="#c8c8c8"), Pen(0.6)
_LEAST_MARGIN = 24


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    name: Sequence[object] = ()
    log: bool = False
    # Ticks to show in place of round numbers.
    marks: _Ticks | None = None

    def part(self, values: ArrayLike) -> Floats:
        """How far along the axis each value lies, from 0 to 1."""
        scale = np.log if self.log else np.asarray
        found: Floats = (scale(values) - scale(self.low)) / (scale(self.high) - scale(self.low))
        return found

    def ticks(self, most: int) -> _Ticks:
        if self.marks is not None:
            return self.marks[:: math.ceil(len(self.marks) / most) or 1]
        values = (_log_ticks if self.log else _even_ticks)(self.low, self.high, most)
        return [(value, value) for value in values]


def _even_ticks(low: float, high: float, most: int) -> list[float]:
    least = (high - low) / most
    power = 10.0 ** math.floor(math.log10(least))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)
    return [count * step for count in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def _log_ticks(low: float, high: float, most: int) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for factors in ((1, 2, 5), (1, 3), (1,)):
        values = [factor * 10.0**power for power in powers for factor in factors]
        values = [value for value in values if low * 0.999 <= value <= high * 1.001]
        if len(values) <= most:
            break
    return values[:: math.ceil(len(values) / most) or 1]


def left_margin(drawing: Drawing, axis: Axis, height: float) -> float:
    """The room for the ticks of a vertical axis."""
    widths = [drawing.lettering(label).width + 5 for _, label in _upright_ticks(axis, height)]
    return max([_LEAST_MARGIN, *widths])


def _upright_ticks(axis: Axis, height: float) -> _Ticks:
    return axis.ticks(max(3, int(height / (LINE + 3))))


class Plot:
    """`frame` is in points on the page. All other coordinates are values on the axes."""

    def __init__(self, drawing: Drawing, frame: Box, across: Axis, up: Axis) -> None:
        self.drawing, self.frame, self.across, self.up = drawing, frame, across, up

    @classmethod
    def within(cls, drawing: Drawing, room: Box, across: Axis, up: Axis) -> "Plot":
        """A plot that fits inside `room` together with its ticks and the names of its axes."""
        top, bottom = room.top + HEAD, room.bottom - FOOT
        left = room.left + left_margin(drawing, up, bottom - top)
        return cls(drawing, Box(left, top, room.right - 4, bottom), across, up)

    def points(self, xs: ArrayLike, ys: ArrayLike) -> list[Point]:
        left, top, right, bottom = self.frame
        across = left + (right - left) * self.across.part(xs)
        down = bottom - (bottom - top) * self.up.part(ys)
        return list(zip(across.tolist(), down.tolist(), strict=True))

    def point(self, x: float, y: float) -> Point:
        return self.points([x], [y])[0]

    def curve(self, xs: ArrayLike, ys: ArrayLike, pen: Pen) -> bool:
        """Draw the part of a curve that lies within the frame, and return whether there is any."""
        left, top, right, bottom = self.frame
        view = Box(left - 0.01, top - 0.01, right + 0.01, bottom + 0.01)
        parts = [simplified(part) for part in clipped(self.points(xs, ys), view)]
        self.drawing.lines(parts, pen)
        self.drawing.crossed += parts
        return bool(parts)

    def axes(self, *, upright_grid: bool = True, lettered_below: bool = True) -> None:
        drawing, (left, top, right, bottom) = self.drawing, self.frame
        columns = self._ticks_below()
        rows = [
            (self.point(self.across.low, y)[1], name) for y, name in _upright_ticks(self.up, bottom - top)
        ]
        grid = [[(left, y), (right, y)] for y, _ in rows]
        grid += [[(x, top), (x, bottom)] for x, _ in columns if upright_grid]
        drawing.lines(grid, _GRID)
        drawing.shapes([self.frame.corners()], "none", _FRAME)
        for y, name in rows:
            drawing.text((left - 4, min(y, bottom - 3)), name, anchor="end")
        drawing.text((left, top - 8.5), *self.up.name, anchor="start")
        if lettered_below:
            for x, text in columns:
                if Box(0, top, min(right + 12, WIDTH), math.inf).holds(text_box((x, bottom), text)):
                    drawing.write((x, bottom + 9), text)
            drawing.text(((left + right) / 2, bottom + 9 + LINE), *self.across.name)

    def _ticks_below(self) -> list[tuple[float, Lettering]]:
        """As many ticks of the horizontal axis as have room for their labels."""
        axis, width = self.across, self.frame.right - self.frame.left
        for most in range(len(axis.marks) if axis.marks else int(width / (30 if axis.log else 36)), 0, -1):
            ticks = [(self.point(x, self.up.low)[0], self.drawing.lettering(n)) for x, n in axis.ticks(most)]
            if all(x1 - x0 > (a.width + b.width) / 2 + 5 for (x0, a), (x1, b) in pairwise(ticks)):
                break
        return ticks


def finish(drawing: Drawing, legend: Legend, top: float) -> str:
    """The SVG of a chart that ends at `top`, with its legend in rows below."""
    sample, gap = 24, 8
    rows: list[list[tuple[float, Lettering, Pen | Marker]]] = []
    widths: list[float] = []
    for name, style in dict.fromkeys(legend):
        text = drawing.lettering(name)
        width = (sample if isinstance(style, Pen) else sample / 2) + text.width
        if not rows or widths[-1] + width > WIDTH:
            rows.append([])
            widths.append(0)
        rows[-1].append((widths[-1] + width - text.width, text, style))
        widths[-1] += width + gap
    for index, (row, width) in enumerate(zip(rows, widths, strict=True)):
        y = top + (index + 0.6) * LINE
        for offset, text, style in row:
            x = (WIDTH - width + gap) / 2 + offset
            if isinstance(style, Pen):
                drawing.lines([[(x - sample, y), (x - 3, y)]], style)
            else:
                drawing.markers([(x - 7, y)], style)
            drawing.write((x, y), text, "start")
    return drawing.svg(top + len(rows) * LINE + 2)
