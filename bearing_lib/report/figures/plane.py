"""Points, boxes and lines on the page, as plain geometry that draws nothing."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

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
    """The line without the points that make no visible difference, by Ramer, Douglas and Peucker."""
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
    """Move ascending positions back until they are `gap` apart and none lies beyond `last`."""
    found = []
    for place in reversed(places):
        found.append(min(place, last))
        last = found[-1] - gap
    return found[::-1]
