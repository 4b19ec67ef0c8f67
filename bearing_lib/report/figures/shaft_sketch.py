"""The shaft in its bearings, with its elements and the forces of one step. It is to scale along x only."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from bearing_lib.analysis.bearing.data import BearingData
from bearing_lib.analysis.loading.reactions import PointLoad, support_mark
from bearing_lib.case.model import Shaft, Support
from bearing_lib.formula.expression import Quantity, scalar
from bearing_lib.messages import Symbol
from bearing_lib.report.figures.canvas import BLACK, LIGHT, Pen
from bearing_lib.report.figures.drawing import CHAIN, THIN, WIDTH, Drawing, phrase, text_box
from bearing_lib.report.figures.labels import Labels, number_runs
from bearing_lib.report.figures.lettering import LINE
from bearing_lib.report.figures.plane import Box, Point, around, moved
from bearing_lib.report.figures.section import Section, View
from bearing_lib.report.figures.wheels import draw_element, draw_rotation, drawn_offset, radii
from bearing_lib.report.writer import Writer, term

_Place: TypeAlias = Callable[[float], float]

_MOST_FORCES, _MOST_CLOSE_ARROWS = 8, 6
_LEFT, _RIGHT, _HEIGHT = 105, 425, 140
# From the top: the shaft's axis, and the line of positions.
_AXIS, _POSITIONS = 55, 109
_SHAFT_RADIUS, _SECTION_HEIGHT, _WIDEST_SET = 9, 23, 64
_ARROW, _CLOSE = 27, 40
# The direction in which each axis is drawn; z comes towards the reader.
_AXES = {"x": (1.0, 0.0), "y": (0.0, -1.0), "z": (-0.7, 0.7)}
_STOPS = {"+x": [1], "-x": [-1], "both": [-1, 1], "none": []}


class _Force(NamedTuple):
    number: int
    x: float
    # The offset, in points on the page.
    y: float
    z: float
    parts: dict[str, Quantity]


def shaft_sketch(out: Writer, shaft: Shaft, loads: Sequence[PointLoad], n: float = 0) -> str:
    """`n` gives the sense of rotation, which is drawn unless it is 0."""
    supports = [support.position for support in shaft.supports]
    forces = [_as_drawn(out, load) for load in loads if load.force]
    fixed = [*supports, *(element.x for element in shaft.elements)]
    first, *_, last = sorted([*fixed, *(force.x for force in forces)])

    def place(x: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (x - first) / (last - first)

    drawing, drawn = Drawing(out.language), _with_room(forces, place)
    body = Box(_LEFT - (50 if n else 40), _AXIS - _SHAFT_RADIUS, _RIGHT + 40, _AXIS + _SHAFT_RADIUS)
    drawing.shapes([body.corners()], LIGHT)
    drawing.lines([[(body.left - 6, _AXIS), (body.right + 6, _AXIS)]], CHAIN)
    drawing.crossed += [body.corners()[:2], body.corners()[2:], [(body.left, _AXIS), (body.right, _AXIS)]]
    _positions(out, drawing, [*fixed, *(force.x for force in drawn)], place)
    span = abs(place(supports[0]) - place(supports[1]))
    names = [
        _support(drawing, support, one.bearing, place(support.position), min(_WIDEST_SET, max(span - 10, 8)))
        for support, one in zip(shaft.supports, out.bearings, strict=True)
    ]
    wheels = []
    for element, radius in zip(shaft.elements, radii(shaft.elements), strict=True):
        draw_element(drawing, element, (place(element.x), _AXIS), radius)
        wheels.append((place(element.x), _AXIS + radius))
    drawing.text((WIDTH - 2, _HEIGHT - LINE / 2), phrase("along-x-only"), anchor="end")
    if len(drawn) < len(forces):
        note = phrase("some-forces", drawn=len(drawn), count=len(forces))
        drawing.text((2, _HEIGHT - LINE / 2), note, anchor="start")
    arrows = [(drawing.arrow((26, 30), to, 17, THIN), name, to) for name, to in _AXES.items()]
    arrows += _forces(drawing, drawn, place)
    if n:
        x, top = draw_rotation(drawing, (body.left + 6, _AXIS), n)
        arrows.append(((x, 2 * _AXIS - top + 2), "n", (0, 1)))
    labels = Labels(drawing, Box(0, 0, WIDTH, _POSITIONS))
    for index, (support, point) in enumerate(zip(shaft.supports, names, strict=True)):
        labels.place(point, drawing.lettering(support_mark(index, support.name), bold=True), (0, -1))
    for tip, symbol, direction in arrows:
        labels.place(tip, drawing.lettering(Symbol(symbol)), direction)
    for number, (element, point) in enumerate(zip(shaft.elements, wheels, strict=True), 1):
        labels.place(
            point, drawing.lettering([number, *([term(element.role)] if element.role else [])]), (1, 1)
        )
    return drawing.svg(_HEIGHT)


def _as_drawn(out: Writer, load: PointLoad) -> _Force:
    offset = drawn_offset(load, out.case.elements)
    parts = {axis: part for axis, part in load.force.items() if isinstance(part, Quantity) and part.value}
    return _Force(load.number, scalar(load.x), offset["y"], offset["z"], parts)


def _with_room(forces: Sequence[_Force], place: _Place) -> list[_Force]:
    """The largest whose arrows can be told apart."""
    chosen: list[_Force] = []
    for force in sorted(forces, key=lambda one: -math.hypot(*map(scalar, one.parts.values()))):
        near = [one for one in (force, *chosen) if abs(place(one.x) - place(force.x)) < _CLOSE]
        arrows = {(one.x, one.y, one.z, axis) for one in near for axis in one.parts}
        if len(chosen) < _MOST_FORCES and len(arrows) <= _MOST_CLOSE_ARROWS:
            chosen.append(force)
    return sorted(chosen, key=lambda one: one.number)


def _positions(out: Writer, drawing: Drawing, positions: Sequence[float], place: _Place) -> None:
    """Where two numbers would overprint, the earlier is written, and the supports' come first."""
    drawing.lines([[(_LEFT, _POSITIONS), (_RIGHT, _POSITIONS)]], THIN)
    drawing.text((2, _POSITIONS + 10), *out.column("x", "mm"), anchor="start")
    for position in dict.fromkeys(positions):
        x, text = place(position), drawing.lettering(out.printer.number(position, exact=True))
        at = (x, _POSITIONS + 10)
        free = not any(map(around(at, text.width / 2 + 4, 1).meets, drawing.taken))
        if written := free and Box(0, 0, WIDTH, _HEIGHT).holds(text_box(at, text)):
            drawing.write(at, text)
        line = [(x, _AXIS + _SHAFT_RADIUS), (x, _POSITIONS + 3 * written)]
        drawing.lines([line], THIN)
        drawing.crossed.append(line)


def _support(drawing: Drawing, support: Support, bearing: BearingData, x: float, room: float) -> Point:
    """The bearing, turned to take the axial force that it carries. Returns the place for its name."""
    section = Section(bearing)
    scale = min(_SECTION_HEIGHT / section.height, room / section.width)
    facing = -1 if support.carries == "+x" and bearing.spec.one_direction else 1
    half, outside = scale * section.width / 2, _SHAFT_RADIUS + scale * section.height
    for up in (1, -1):
        axis = _AXIS + up * (scale * section.sizes.d / 2 - _SHAFT_RADIUS)
        section.draw(drawing, View((x, axis), facing * scale, up * scale), Pen(0.6), 2.2)
        ends = (_AXIS - up * (outside - 7), _AXIS - up * (outside + 2))
        drawing.lines(
            [[(x + side * (half + 2), y) for y in ends] for side in _STOPS[support.carries]], Pen(3)
        )
    drawing.taken.append(around((x, _AXIS), half + 3, outside + 1))
    return x, _AXIS - outside + 1


def _forces(drawing: Drawing, forces: Sequence[_Force], place: _Place) -> list[tuple[Point, str, Point]]:
    """Returns each arrow's tip, symbol and direction. Components that fall together share an arrow."""
    shared: dict[tuple[Point, str, float], list[int]] = {}
    for force in forces:
        on_axis = (round(place(force.x), 1), _AXIS)
        raised = moved(on_axis, _AXES["y"], force.y)
        point = moved(raised, _AXES["z"], force.z / 2)
        drawing.lines([[on_axis, raised, point]], Pen(0.7))
        drawing.circle(point, 1.8, BLACK, None)
        for part in force.parts.values():
            stem = part.symbol.partition(",")[0]
            shared.setdefault((point, stem, math.copysign(1, part.value)), []).append(force.number)
    arrows = []
    for (point, stem, sign), numbers in shared.items():
        direction = moved((0, 0), _AXES[stem[-1]], sign)
        tip = drawing.arrow(point, direction, _ARROW, Pen(1.2))
        arrows.append((tip, f"{stem},{','.join(number_runs(numbers))}", direction))
    return arrows
