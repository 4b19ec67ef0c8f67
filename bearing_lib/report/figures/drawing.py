"""A figure as SVG, in points from its top left corner.

matplotlib draws the shapes. Text is SVG text in the page's own font, which matplotlib does not have.
"""

import math
from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

from matplotlib.path import Path

from bearing_lib.messages import Language, Message
from bearing_lib.report.figures.canvas import BLACK, WHITE, Pen, Shape, shapes_svg
from bearing_lib.report.figures.lettering import FONT, LINE, Lettering
from bearing_lib.report.figures.plane import Box, Line, Point, around, moved

# The text's width on A4.
WIDTH = 480

Anchor: TypeAlias = Literal["start", "middle", "end"]
_LEFT_OF_ANCHOR = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Marker(NamedTuple):
    form: Literal["round", "square", "diamond"]
    radius: float
    fill: str = BLACK


OUTLINE, THIN, CHAIN = Pen(0.9), Pen(0.4), Pen(0.4, (9, 2, 1.5, 2))


def phrase(key: str, /, **arguments: object) -> Message:
    return Message(f"figure.{key}", **arguments)


class Drawing:
    def __init__(self, language: Language) -> None:
        self.language = language
        # What a label must keep clear of, and what it had better.
        self.taken: list[Box] = []
        self.crossed: list[Line] = []
        self._shapes: list[Shape] = []
        self._texts: list[str] = []

    def lines(self, lines: Iterable[Line], pen: Pen) -> None:
        self._add([Path(line) for line in lines], "none", pen)

    def shapes(self, outlines: Iterable[Line], fill: str, pen: Pen | None = OUTLINE) -> None:
        self._add([Path([*outline, outline[0]], closed=True) for outline in outlines], fill, pen)

    def circle(self, centre: Point, radius: float, fill: str, pen: Pen | None = OUTLINE) -> None:
        self._add([Path.circle(centre, radius)], fill, pen)

    def _add(self, paths: list[Path], fill: str, pen: Pen | None) -> None:
        if paths:
            self._shapes.append(Shape(Path.make_compound_path(*paths), fill, pen))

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
        """Labels keep clear of it. Returns its tip."""
        tip, head = moved(start, direction, length), length / 4
        self.lines([[start, moved(tip, direction, -head)]], pen)
        self.arrowhead(start, tip, head)
        self.crossed.append([start, tip])
        self.taken.append(around(moved(tip, direction, -head / 2), 2, 2))
        return tip

    def dimension(self, start: Point, end: Point) -> None:
        """A dimension line. Where it is too short for its arrowheads, they stand outside."""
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
            f'<g stroke-linejoin="round">{shapes_svg(self._shapes, WIDTH, height)}</g>'
            f'<g {FONT} text-anchor="middle">{"".join(self._texts)}</g></svg>'
        )


def text_box(at: Point, text: Lettering, anchor: Anchor = "middle") -> Box:
    left, half = at[0] - _LEFT_OF_ANCHOR[anchor] * text.width, (LINE - 1) / 2
    return Box(left, at[1] - half, left + text.width, at[1] + half)


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")
