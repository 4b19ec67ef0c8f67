"""Points, boxes and lines on the page, and the placing of labels clear of each other."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from bearing_lib.formula.expression import Floats
from bearing_lib.report.figures.drawing import LINE, THIN, WHITE, Drawing, Lettering, text_box

Point: TypeAlias = tuple[float, float]
Line: TypeAlias = Sequence[Point]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def corners(self) -> list[Point]:
        left, top, right, bottom = self
        return [(left, top), (right, top), (right, bottom), (left, bottom)]

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom

    def nearest(self, point: Point) -> Point:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


def around(centre: Point, half_width: float, half_height: float) -> Box:
    x, y = centre
    return Box(x - half_width, y - half_height, x + half_width, y + half_height)


def bounds(points: Line) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def moved(point: Point, direction: Point, distance: float) -> Point:
    return point[0] + distance * direction[0], point[1] + distance * direction[1]


def between(start: Point, end: Point, part: float) -> Point:
    return moved(start, (end[0] - start[0], end[1] - start[1]), part)


def clipped(line: Line, box: Box) -> list[list[Point]]:
    """The parts of a line within a box. A point that is not finite breaks the line."""
    parts: list[list[Point]] = []
    for start, end in pairwise(line):
        if not math.isfinite(sum(start) + sum(end)):
            continue
        first, last = 0.0, 1.0
        for axis, low, high in ((0, box.left, box.right), (1, box.top, box.bottom)):
            if run := end[axis] - start[axis]:
                enters, leaves = sorted(((low - start[axis]) / run, (high - start[axis]) / run))
                first, last = max(first, enters), min(last, leaves)
            elif not low <= start[axis] <= high:
                last = -1
        if first < last:
            if first or not parts or parts[-1][-1] != start:
                parts.append([between(start, end, first)])
            parts[-1].append(end if last == 1 else between(start, end, last))
    return parts


def simplified(line: Line, tolerance: float = 0.12) -> list[Point]:
    """Without the points that no eye would miss, by Ramer, Douglas and Peucker."""
    if len(line) < 3:
        return list(line)
    (x0, y0), (x1, y1) = line[0], line[-1]
    areas = [abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) for x, y in line]
    if max(areas) <= tolerance * math.dist(line[0], line[-1]):
        return [line[0], line[-1]]
    corner = areas.index(max(areas))
    return simplified(line[: corner + 1], tolerance)[:-1] + simplified(line[corner:], tolerance)


def hatching(polygon: Line, slope: int, spacing: float) -> Iterator[Line]:
    """Lines at 45° across a polygon; `slope` is 1 or −1."""
    crossings: dict[int, list[Point]] = {}
    for start, end in pairwise([*polygon, polygon[0]]):
        first, last = ((y - slope * x) / (spacing * math.sqrt(2)) for x, y in (start, end))
        for level in range(math.ceil(min(first, last)), math.ceil(max(first, last))):
            crossings.setdefault(level, []).append(between(start, end, (level - first) / (last - first)))
    for points in map(sorted, crossings.values()):
        yield from zip(points[::2], points[1::2], strict=True)


def spread(places: Sequence[float], gap: float, last: float) -> list[float]:
    """Rising places, moved back as far as it takes to keep them `gap` apart and not beyond `last`."""
    found = []
    for place in reversed(places):
        found.append(min(place, last))
        last = found[-1] - gap
    return found[::-1]


_DISTANCES = (3.5, 11, 19, 28, 38, 50, 65, 85, 110)
# From the direction that is preferred, in degrees.
_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)
# A label goes this much further from its point rather than lie on a line, and twice as far rather
# than have its leader cross another label or a point.
_DETOUR = 20
_SAME_POINT = 4.0
_MOST_RUNS = 4


class Labels:
    """Make it when all else that lies in `room` has been drawn."""

    def __init__(self, drawing: Drawing, room: Box) -> None:
        self._drawing, self._room = drawing, room
        self._ink = np.hstack([np.empty((2, 0)), *map(_dots, drawing.crossed)])

    def place(self, point: Point, text: Lettering, towards: Point = (1, -1)) -> None:
        """One that has to stand off gets a leader, and one on a line a white ground.

        One for which there is no room at all is left out.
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
        """Steps that fall together share a label."""
        groups: dict[Point, list[int]] = {}
        for point, number in points:
            shared = next((other for other in groups if math.dist(point, other) < _SAME_POINT), point)
            groups.setdefault(shared, []).append(number)
        for point, numbers in groups.items():
            runs = number_runs(numbers)
            shown = runs if len(runs) <= _MOST_RUNS else [*runs[: _MOST_RUNS - 1], "…"]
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
    """Centres for the text, nearest first, each with the gap that it leaves to the point."""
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
