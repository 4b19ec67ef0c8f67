"""Drawing a figure as SVG: its shapes, its text, and labels that keep clear of each other.

Positions are in points from the top left corner. matplotlib draws the shapes straight onto a `Figure`, since
making an `Axes` costs more than drawing a chart. Text is SVG text in the page's font, which matplotlib lacks.
"""

import io
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import groupby
from typing import Any, Literal, NamedTuple, TypeAlias

import matplotlib as mpl
import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from bearing_lib.core.messages import Language, Message, Symbol, pieces
from bearing_lib.formula.expression import Floats
from bearing_lib.report.figures.plane import Box, Line, Point, around, bounds, clipped, moved

# A figure is as wide as the text on an A4 page.
WIDTH = 480

BLACK, GREY, LIGHT, WHITE = "#000000", "#707070", "#e0e0e0", "#ffffff"

_POINTS_PER_INCH = 72
# The user's matplotlib settings must not affect a dossier.
_STYLE: dict[Any, Any] = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"} | {
    "lines.scale_dashes": False,
    "path.simplify": False,
}

_FONT_SIZE, LINE = 10, 13
# A browser that lacks Libertinus scales its substitute to the same height of small letters, so that the
# widths below hold for it too.
_FONT = (
    f"font-family=\"'Libertinus Serif', Cambria, 'Times New Roman', serif\" font-size=\"{_FONT_SIZE}\""
    ' style="font-size-adjust:.43"'
)
_SUBSCRIPT = 7.5
# The characters' widths in em, in the widest of those fonts.
_WIDTHS = (
    dict.fromkeys(" \u00a0\u202f.,:;·|/ijl", 0.29)
    | dict.fromkeys("()-ftI⁻⁰¹²³⁴⁵⁶⁷⁸⁹", 0.35)
    | dict.fromkeys("0123456789", 0.54)
    | dict.fromkeys("=+−×<>wмфы", 0.72)
    | dict.fromkeys("%…—mMWжшщюЖМФШЩЫЮ", 0.96)
)
_SMALL, _CAPITAL = 0.55, 0.73

Anchor: TypeAlias = Literal["start", "middle", "end"]
_LEFT_OF_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Pen(NamedTuple):
    width: float = 1.0
    # The lengths of dashes and gaps in turn.
    dashes: tuple[float, ...] = ()
    colour: str = BLACK


class Marker(NamedTuple):
    form: Literal["round", "square", "diamond"]
    radius: float
    fill: str = BLACK


OUTLINE, THIN, CHAIN = Pen(0.9), Pen(0.4), Pen(0.4, (9, 2, 1.5, 2))


class _Shape(NamedTuple):
    path: Path
    fill: str
    pen: Pen | None


def phrase(key: str, /, **arguments: object) -> Message:
    return Message(f"figure.{key}", **arguments)


class Lettering:
    """Text, numbers, symbols and messages in one line."""

    def __init__(self, language: Language, parts: Sequence[object], *, bold: bool = False) -> None:
        self.bold, self.width, self.svg = bold, 0.0, ""
        for piece in (piece for part in parts for piece in pieces(part, language)):
            if isinstance(piece, Symbol):
                self._add_symbol(piece)
            else:
                self.svg += escape(piece).replace("\u202f", "\u00a0")
                self.width += _FONT_SIZE * _ems(piece)
        self.width *= 1.12 if bold else 1

    def _add_symbol(self, symbol: Symbol) -> None:
        base, _, subscript = symbol.partition("_")
        self.svg += f'<tspan font-style="italic">{escape(base)}</tspan>'
        if subscript:
            self.svg += f'<tspan baseline-shift="-2" font-size="{_SUBSCRIPT}">{escape(subscript)}</tspan>'
        self.width += _FONT_SIZE * _ems(base) + _SUBSCRIPT * _ems(subscript)


def _ems(text: str) -> float:
    return sum(_WIDTHS.get(letter, _CAPITAL if letter.isupper() else _SMALL) for letter in text)


class Drawing:
    def __init__(self, language: Language) -> None:
        self.language = language
        # A label must keep clear of the `taken` boxes, and avoids the `crossed` lines where it can.
        self.taken: list[Box] = []
        self.crossed: list[Line] = []
        self._shapes: list[_Shape] = []
        self._texts: list[str] = []

    def lines(self, lines: Iterable[Line], pen: Pen) -> None:
        self._add([Path(line) for line in lines], "none", pen)

    def shapes(self, outlines: Iterable[Line], fill: str, pen: Pen | None = OUTLINE) -> None:
        self._add([Path([*outline, outline[0]], closed=True) for outline in outlines], fill, pen)

    def circle(self, centre: Point, radius: float, fill: str, pen: Pen | None = OUTLINE) -> None:
        self._add([Path.circle(centre, radius)], fill, pen)

    def _add(self, paths: list[Path], fill: str, pen: Pen | None) -> None:
        if paths:
            self._shapes.append(_Shape(Path.make_compound_path(*paths), fill, pen))

    def markers(self, points: Iterable[Point], marker: Marker) -> None:
        radius = marker.radius
        for x, y in points:
            box = around((x, y), radius, radius)
            self.taken.append(box)
            if marker.form == "round":
                self.circle((x, y), radius, marker.fill, Pen(0.5, colour=WHITE))
            else:
                diamond = [(box.left, y), (x, box.top), (box.right, y), (x, box.bottom)]
                self.shapes([box.corners() if marker.form == "square" else diamond], marker.fill, Pen(0.7))

    def arrowhead(self, tail: Point, tip: Point, length: float = 5) -> None:
        distance = math.dist(tail, tip)
        x, y = (tip[0] - tail[0]) / distance, (tip[1] - tail[1]) / distance
        base = moved(tip, (x, y), -length)
        self.shapes([[tip, moved(base, (-y, x), length / 4), moved(base, (y, -x), length / 4)]], BLACK, None)

    def arrow(self, start: Point, direction: Point, length: float, pen: Pen) -> Point:
        """Draw an arrow that labels keep clear of, and return its tip."""
        tip, head = moved(start, direction, length), length / 4
        self.lines([[start, moved(tip, direction, -head)]], pen)
        self.arrowhead(start, tip, head)
        self.crossed.append([start, tip])
        self.taken.append(around(moved(tip, direction, -head / 2), 2, 2))
        return tip

    def dimension(self, start: Point, end: Point) -> None:
        """Draw a dimension line. Where the line is too short for its arrowheads, they stand outside."""
        length = math.dist(start, end)
        if length >= 12:
            tails = [end, start]
        else:
            direction = ((end[0] - start[0]) / length, (end[1] - start[1]) / length)
            tails = [moved(start, direction, -8), moved(end, direction, 8)]
        self.lines([tails], THIN)
        self.arrowhead(tails[0], start)
        self.arrowhead(tails[1], end)

    def lettering(self, *parts: object, bold: bool = False) -> Lettering:
        return Lettering(self.language, parts, bold=bold)

    def text(self, at: Point, *parts: object, anchor: Anchor = "middle") -> None:
        self.write(at, self.lettering(*parts), anchor)

    def write(self, at: Point, text: Lettering, anchor: Anchor = "middle") -> None:
        """`at` is halfway up the text."""
        self.taken.append(text_box(at, text, anchor))
        style = "" if anchor == "middle" else f' text-anchor="{anchor}"'
        style += ' font-weight="bold"' if text.bold else ""
        self._texts.append(f'<text x="{_number(at[0])}" y="{_number(at[1] + 2.5)}"{style}>{text.svg}</text>')

    def svg(self, height: float) -> str:
        size = f'width="{WIDTH}pt" height="{_number(height)}pt" viewBox="0 0 {WIDTH} {_number(height)}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}>'
            f'<g stroke-linejoin="round">{_shapes_svg(self._shapes, WIDTH, height)}</g>'
            f'<g {_FONT} text-anchor="middle">{"".join(self._texts)}</g></svg>'
        )


def _shapes_svg(shapes: Sequence[_Shape], width: float, height: float) -> str:
    """The SVG paths of the shapes, in the order given."""
    pens = [shape.pen or Pen(0, colour="none") for shape in shapes]
    buffer = io.StringIO()
    with mpl.rc_context():
        dict.update(mpl.rcParams, _STYLE)
        figure = Figure((width / _POINTS_PER_INCH, height / _POINTS_PER_INCH), frameon=False)
        collection = PathCollection(
            [shape.path for shape in shapes],
            facecolors=[shape.fill for shape in shapes],
            edgecolors=[pen.colour for pen in pens],
            linewidths=[pen.width for pen in pens],
            linestyles=[(0, pen.dashes or None) for pen in pens] or "solid",
            transform=Affine2D().scale(1, -1).translate(0, height),
            clip_on=False,
        )
        figure.add_artist(collection)
        figure.savefig(buffer, format="svg")
    # Keep only the paths: in one HTML page the groups' names would clash, and the style sheet would leak.
    paths = "".join(re.findall(r"<path [^>]*>", buffer.getvalue()))
    return re.sub(r"(\.\d\d)\d+", r"\1", " ".join(paths.split()))


def text_box(at: Point, text: Lettering, anchor: Anchor = "middle") -> Box:
    left, half = at[0] - _LEFT_OF_ANCHOR[anchor] * text.width, (LINE - 1) / 2
    return Box(left, at[1] - half, left + text.width, at[1] + half)


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


_DISTANCES = (3.5, 11, 19, 28, 38, 50, 65, 85, 110)
# The angles from the preferred direction at which a label is tried, in degrees.
_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)
# A label goes this much further from its point rather than lie on a line, and twice as far rather
# than have its leader cross another label or a point.
_DETOUR = 20
_SAME_POINT = 4.0
_MOST_RANGES = 4


class Labels:
    """Places labels within `room`. Create it after everything else in `room` has been drawn."""

    def __init__(self, drawing: Drawing, room: Box) -> None:
        self._drawing, self._room = drawing, room
        self._ink = np.hstack([np.empty((2, 0)), *map(_dots, drawing.crossed)])

    def place(self, point: Point, text: Lettering, towards: Point = (1, -1)) -> None:
        """Place a label near `point`, or leave it out if there is no room at all.

        A distant label gets a leader line, and a label that lies on a line gets a white background.
        """
        best, least = None, math.inf
        for distance, centre in _places(point, text, towards):
            if distance >= least:
                break
            box = around(centre, text.width / 2 + 1, LINE / 2 - 0.5)
            if self._room.holds(box) and not any(map(box.meets, self._drawing.taken)):
                cost = distance + _DETOUR * (self._on_a_line(box) + 2 * self._leads_across(point, box))
                if cost < least:
                    best, least = (distance, centre), cost
        if best is None:
            return
        distance, centre = best
        box = text_box(centre, text)
        if self._on_a_line(box):
            self._drawing.shapes([box.corners()], WHITE, None)
        self._drawing.write(centre, text)
        if distance > _DISTANCES[0]:
            leader = [point, box.nearest(point)]
            self._drawing.lines([leader], THIN)
            self._ink = np.hstack([self._ink, _dots(leader)])

    def number(self, points: Sequence[tuple[Point, int]]) -> None:
        """Label points with their steps' numbers. Points that coincide share a label."""
        groups: dict[Point, list[int]] = {}
        for point, number in points:
            shared = next((other for other in groups if math.dist(point, other) < _SAME_POINT), point)
            groups.setdefault(shared, []).append(number)
        for point, numbers in groups.items():
            runs = number_runs(numbers)
            shown = runs if len(runs) <= _MOST_RANGES else [*runs[: _MOST_RANGES - 1], "…"]
            self.place(point, self._drawing.lettering(shown, bold=True))

    def _leads_across(self, point: Point, box: Box) -> bool:
        leader = [point, box.nearest(point)]
        reach = bounds(leader)
        others = (
            other for other in self._drawing.taken if other.meets(reach) and other.nearest(point) != point
        )
        return any(clipped(leader, other) for other in others)

    def _on_a_line(self, box: Box) -> bool:
        x, y = self._ink
        return bool(np.any((box.left < x) & (x < box.right) & (box.top + 1 < y) & (y < box.bottom - 1)))


def number_runs(numbers: Sequence[int]) -> list[str]:
    """
    >>> number_runs([7, 1, 2, 3, 6])
    ['1–3', '6', '7']
    """
    runs = []
    for _, group in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0]):
        run = [str(number) for _, number in group]
        runs += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
    return runs


def _places(point: Point, text: Lettering, towards: Point) -> Iterator[tuple[float, Point]]:
    """Possible centres for the text, nearest first, each with its gap to the point."""
    for distance in _DISTANCES:
        for turn in _TURNS:
            angle = math.atan2(towards[1], towards[0]) + math.radians(turn)
            across, down = math.cos(angle), math.sin(angle)
            x, y = moved(point, (across, down), distance)
            yield distance, (x + round(across) * (text.width / 2 + 1), y + round(down) * LINE / 2)


def _dots(line: Line) -> Floats:
    xs, ys = np.transpose(line)
    along = np.append(0, np.hypot(np.diff(xs), np.diff(ys)).cumsum())
    places = np.arange(0, along[-1], 2.0)
    return np.array([np.interp(places, along, xs), np.interp(places, along, ys)])
