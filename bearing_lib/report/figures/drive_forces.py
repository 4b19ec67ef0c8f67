"""The forces of one step on a shaft with elements: in both planes, and on each wheel from the shaft's end."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import format_brief
from bearing_lib.formula.expression import Quantity, Value, scalar
from bearing_lib.machine.shaft import PointLoad, Statics
from bearing_lib.model.shaft import Shaft
from bearing_lib.report.figures.drawing import (
    BLACK,
    LIGHT,
    LINE,
    THIN,
    WHITE,
    WIDTH,
    Drawing,
    Labels,
    Pen,
    phrase,
)
from bearing_lib.report.figures.plane import Box, Point, around, moved
from bearing_lib.report.figures.shaft_sketch import (
    direction_of,
    draw_element,
    draw_rotation,
    drawn_offset,
    radii,
)
from bearing_lib.report.writer import Writer, term

_Place: TypeAlias = Callable[[float], float]

_LEFT, _RIGHT, _PLANE, _END_VIEWS = 125, 385, 126, 118
_SHAFT_RADIUS, _WHEEL_RADIUS, _ARROW = 4, 24, 26
_MOST_LOADED, _MOST_WHEELS = 6, 4
_FORCE, _EITHER_WAY = Pen(1.3), Pen(1, (2.5, 1.5))


class _Label(NamedTuple):
    at: Point
    parts: tuple[object, ...]
    towards: Point


def drive_forces(out: Writer, shaft: Shaft, loads: Statics, n: float) -> str:
    positions = [support.position for support in shaft.supports] + [part.x for part in shaft.elements]
    first, *_, last = sorted([*positions, *(scalar(load.x) for load in loads.applied)])
    drawing, drawn = Drawing(out.language), _largest(loads.applied)

    def place(x: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (x - first) / (last - first)

    for index, axis in enumerate("yz"):
        room = Box(0, index * _PLANE, WIDTH, (index + 1) * _PLANE)
        plane = _Plane(out, drawing, axis, room, place)
        labels = [*plane.shaft(shaft, n), *plane.supports(loads)]
        labels += [label for load in drawn for label in plane.force(load)]
        _write(drawing, room, labels)
    height, wheels = 2 * _PLANE, [load for load in drawn if load.mesh]
    if wheels:
        _end_views(out, drawing, wheels[:_MOST_WHEELS], n, Box(0, height, WIDTH, height + _END_VIEWS))
        height += _END_VIEWS
    if len(drawn) < len(loads.applied) or len(wheels) > _MOST_WHEELS:
        drawing.text((2, height + LINE / 2), phrase("largest-forces"), anchor="start")
        height += LINE
    return drawing.svg(height)


def _largest(loads: Sequence[PointLoad]) -> list[PointLoad]:
    by_size = sorted(loads, key=lambda load: -math.hypot(*map(scalar, load.parts())))
    numbers = list(dict.fromkeys(load.number for load in by_size))[:_MOST_LOADED]
    return [load for load in loads if load.number in numbers]


def _write(drawing: Drawing, room: Box, labels: Sequence[_Label]) -> None:
    placed = Labels(drawing, room)
    for at, parts, towards in labels:
        placed.place(at, drawing.lettering(*parts), towards)


def _named(out: Writer, force: Value) -> tuple[Message]:
    assert isinstance(force, Quantity)
    value = format_brief(out.printer.converted(force.value, "N"), out.language)
    return (phrase("equals", symbol=Symbol(force.symbol), value=value),)


def _arrow(out: Writer, drawing: Drawing, start: Point, positive: Point, force: Value) -> Iterator[_Label]:
    if scalar(force):
        direction = moved((0, 0), positive, math.copysign(1, scalar(force)))
        yield _Label(_clear_arrow(drawing, start, direction, _FORCE), _named(out, force), direction)


def _clear_arrow(drawing: Drawing, start: Point, direction: Point, pen: Pen) -> Point:
    """Draw an arrow and keep labels off it, since a label that lay on it would seem to belong to it."""
    drawing.taken += [around(moved(start, direction, along), 1.5, 1.5) for along in range(0, _ARROW, 5)]
    return drawing.arrow(start, direction, _ARROW, pen)


def _axes(drawing: Drawing, origin: Point, directions: dict[str, Point]) -> Iterator[_Label]:
    for name, direction in directions.items():
        yield _Label(drawing.arrow(origin, direction, 17, THIN), (Symbol(name),), direction)


class _Plane:
    """The shaft with x to the right, and `axis` upwards."""

    def __init__(self, out: Writer, drawing: Drawing, axis: str, room: Box, place: _Place) -> None:
        self.out, self.drawing, self.axis, self.place = out, drawing, axis, place
        self.top, self.y = room.top, (room.top + room.bottom) / 2

    def shaft(self, shaft: Shaft, n: float) -> Iterator[_Label]:
        drawing, y = self.drawing, self.y
        drawing.text((2, self.top + LINE / 2 + 1), phrase(f"plane-{self.axis}"), anchor="start")
        body = Box(_LEFT - 55, y - _SHAFT_RADIUS, _RIGHT + 25, y + _SHAFT_RADIUS)
        drawing.shapes([body.corners()], LIGHT)
        drawing.taken.append(body)
        for element, radius in zip(shaft.elements, radii(shaft.elements), strict=True):
            draw_element(drawing, element, (self.place(element.x), y), radius)
        yield from _axes(drawing, (14, y + 8), {"x": (1, 0), self.axis: (0, -1)})
        if n:
            yield _Label(draw_rotation(drawing, (body.left + 6, y), n), (Symbol("n"),), (0, -1))

    def supports(self, loads: Statics) -> Iterator[_Label]:
        for support, reactions in zip(self.out.machine.supports.values(), loads.reactions, strict=True):
            x, R = self.place(support.position), reactions[self.axis]
            # The support stands on the side from which it pushes.
            side = -1 if scalar(R) < 0 else 1
            apex, base = self.y + side * _SHAFT_RADIUS, self.y + side * (_SHAFT_RADIUS + 10)
            self.drawing.shapes([[(x, apex), (x - 6, base), (x + 6, base)]], WHITE)
            self.drawing.taken.append(around((x, (apex + base) / 2), 6, 5))
            yield _Label((x + 5, (apex + base) / 2 + side * 3), (support.mark,), (1, 0))
            if scalar(R):
                tail = (x, base + side * _ARROW)
                _clear_arrow(self.drawing, tail, (0, -side), _FORCE)
                yield _Label(tail, _named(self.out, R), (0, side))

    def force(self, load: PointLoad) -> Iterator[_Label]:
        on_axis = (self.place(scalar(load.x)), self.y)
        point = moved(on_axis, (0, -1), drawn_offset(load, self.out.case.elements)[self.axis])
        if load.unaligned is not None and scalar(load.unaligned):
            tips = [_clear_arrow(self.drawing, point, (0, side), _EITHER_WAY) for side in (-1, 1)]
            yield _Label(tips[0], _named(self.out, load.unaligned), (0, -1))
        shown = {axis: load.force[axis] for axis in ("x", self.axis) if scalar(load.force.get(axis, 0))}
        if shown:
            self.drawing.lines([[on_axis, point]], THIN)
            self.drawing.circle(point, 2, BLACK, None)
        for axis, force in shown.items():
            yield from _arrow(self.out, self.drawing, point, (1, 0) if axis == "x" else (0, -1), force)


def _end_views(out: Writer, drawing: Drawing, wheels: Sequence[PointLoad], n: float, room: Box) -> None:
    """Seen from +x, with y upwards, z points to the left and a positive speed turns anticlockwise."""
    drawing.text((2, room.top + LINE / 2 + 1), phrase("end-view"), anchor="start")
    y, left = (room.top + room.bottom) / 2 - 4, 55
    labels = list(_axes(drawing, (32, y + 8), {"z": (-1, 0), "y": (0, -1)}))
    for index, load in enumerate(wheels):
        element = out.case.elements[load.number - 1]
        centre = (left + (WIDTH - left) * (index + 0.5) / len(wheels), y)
        drawing.text((centre[0], room.bottom - LINE / 2), [load.number, term(element.role)])
        labels += _end_view(out, drawing, centre, direction_of(element), load)
        if n:
            _draw_turning(drawing, centre, direction_of(element), n)
    _write(drawing, room, labels)


def _outwards(angle: float) -> Point:
    return -math.sin(angle), -math.cos(angle)


def _end_view(
    out: Writer, drawing: Drawing, centre: Point, angle: float, load: PointLoad
) -> Iterator[_Label]:
    radial, tangential = _outwards(angle), _outwards(angle + math.pi / 2)
    drawing.circle(centre, _WHEEL_RADIUS, WHITE)
    drawing.taken.append(around(centre, 0.75 * _WHEEL_RADIUS, 0.75 * _WHEEL_RADIUS))
    drawing.crossed.append([moved(centre, _outwards(k / 5), _WHEEL_RADIUS) for k in range(33)])
    point = moved(centre, radial, _WHEEL_RADIUS) if "t" in load.mesh else centre
    if "t" not in load.mesh:
        starts = (moved(centre, tangential, side * _WHEEL_RADIUS) for side in (-1, 1))
        strands = [[start, moved(start, radial, 1.6 * _WHEEL_RADIUS)] for start in starts]
        drawing.lines(strands, THIN)
        drawing.crossed += strands
    drawing.circle(point, 2, BLACK, None)
    if "t" in load.mesh:
        yield from _arrow(out, drawing, point, tangential, load.mesh["t"])
    for label in _arrow(out, drawing, point, radial, load.mesh["ρ"]):
        # Inside the wheel there is no room, so an inward force is named at its tail.
        yield label if scalar(load.mesh["ρ"]) > 0 else _Label(point, label.parts, radial)


def _draw_turning(drawing: Drawing, centre: Point, mesh: float, n: float) -> None:
    """Draw the sense of rotation inside the wheel, on the side away from its mesh."""
    angles = [mesh + math.pi + math.copysign(1, n) * math.radians(step) for step in range(-60, 61, 10)]
    arc = [moved(centre, _outwards(angle), 0.68 * _WHEEL_RADIUS) for angle in angles]
    drawing.lines([arc[:-1]], Pen(0.8))
    drawing.arrowhead(arc[-3], arc[-1], 6)
