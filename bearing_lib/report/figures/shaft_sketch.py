"""The shaft in its bearings, with its elements and the forces of one step."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from bearing_lib.bearing.data import BearingData
from bearing_lib.core.messages import Symbol
from bearing_lib.formula.expression import Quantity, scalar
from bearing_lib.machine.shaft import PointLoad
from bearing_lib.model.shaft import Element, Shaft, Support
from bearing_lib.report.figures.axial_section import Section, View
from bearing_lib.report.figures.drawing import (
    BLACK,
    CHAIN,
    GREY,
    LIGHT,
    LINE,
    THIN,
    WHITE,
    WIDTH,
    Drawing,
    Labels,
    Pen,
    number_runs,
    phrase,
    text_box,
)
from bearing_lib.report.figures.plane import Box, Point, around, moved
from bearing_lib.report.writer import Writer, term

_SMALLEST, _LARGEST, _OTHER = 16, 30, 15
_HALF_WIDTH, _LEVER = 8, 17
_Place: TypeAlias = Callable[[float], float]
_MOST_FORCES, _MOST_CLOSE_ARROWS = 8, 6
_LEFT, _RIGHT, _HEIGHT = 105, 425, 140
# The heights of the shaft's axis and of the line of positions, measured from the top.
_AXIS, _POSITIONS = 55, 109
_SHAFT_RADIUS, _SECTION_HEIGHT, _WIDEST_SET = 9, 23, 64
_ARROW, _CLOSE = 27, 40
# The direction in which each axis is drawn; z comes towards the reader.
_AXES = {"x": (1.0, 0.0), "y": (0.0, -1.0), "z": (-0.7, 0.7)}
_STOPS = {"+x": [1], "-x": [-1], "both": [-1, 1], "none": []}


def radii(elements: Sequence[Element]) -> list[float]:
    """The elements' radii on the page, which follow the order of their diameters but are not to scale."""
    most = max((element.diameter or 0 for element in elements), default=0)
    return [
        _SMALLEST + (_LARGEST - _SMALLEST) * element.diameter / most if element.diameter else _OTHER
        for element in elements
    ]


def drawn_offset(load: PointLoad, elements: Sequence[Element]) -> dict[str, float]:
    """A force's offset on the page, by axis. A mesh lies on its wheel's rim, and any other shows its sign."""
    if "t" not in load.mesh:
        return {a: math.copysign(_LEVER, scalar(load.offset[a])) if a in load.offset else 0 for a in "yz"}
    angle, radius = direction_of(elements[load.number - 1]), radii(elements)[load.number - 1]
    return {"y": radius * math.cos(angle), "z": radius * math.sin(angle)}


def direction_of(element: Element) -> float:
    return math.radians(element.direction or 0)


def draw_element(drawing: Drawing, element: Element, centre: Point, radius: float) -> None:
    (x, y), half = centre, _HALF_WIDTH * (1.5 if element.type == "worm" else 1)
    upper = [(-half, radius), (half, radius)]
    if element.apex:
        side = 1 if element.apex == "+x" else -1
        upper = sorted([(-side * half, radius + 5), (side * half, radius - 5)])
    elif element.type == "belt":
        upper = [(-half, radius), (-half / 2, radius), (0, radius - 6), (half / 2, radius), (half, radius)]
    outline = [*((x + dx, y - dy) for dx, dy in upper), *((x + dx, y + dy) for dx, dy in reversed(upper))]
    drawing.shapes([outline], GREY if element.type == "mass" else WHITE)
    drawing.crossed.append([*outline, outline[0]])
    drawing.taken.append(around(centre, half, radius))
    if element.type == "coupling":
        drawing.lines([[(x, y - radius), (x, y + radius)]], Pen(0.9))
    elif element.is_wheel and element.type != "belt":
        drawing.lines(_teeth(element, centre, half), Pen(0.5, (2, 1.5) if element.internal else ()))


def _teeth(element: Element, centre: Point, half: float) -> list[list[Point]]:
    """The lines of the teeth. On the near side, a right hand falls to the right, as a screw's thread does."""
    (x, y), hand = centre, {"right": 1, "left": -1}.get(element.hand or "", 0)
    hand *= bool(element.helix_angle or element.lead_angle)
    if element.type == "worm":
        return [[(x + shift - 3 * hand, y - 12), (x + shift + 3 * hand, y + 12)] for shift in (-6, 0, 6)]
    return [[(x - half, y + shift - 4 * hand), (x + half, y + shift + 4 * hand)] for shift in (-4, 0, 4)]


def draw_rotation(drawing: Drawing, centre: Point, n: float) -> Point:
    """Draw an arrow over the shaft's near side, with +x to the right, and return the place for its label."""
    (x, y), down = centre, math.copysign(1, n)
    angles = map(math.radians, range(-140, 81, 10))
    arc = [(x + 6 * math.cos(angle), y + down * 17 * math.sin(angle)) for angle in angles]
    drawing.lines([arc[:-1]], Pen(1))
    drawing.arrowhead(arc[-4], arc[-1], 7)
    drawing.taken.append(around(centre, 6, 17))
    return x, y - 17


class _Force(NamedTuple):
    number: int
    x: float
    # The offset, in points on the page.
    y: float
    z: float
    parts: dict[str, Quantity]


def shaft_sketch(out: Writer, shaft: Shaft, loads: Sequence[PointLoad], n: float = 0) -> str:
    """Draw the shaft as SVG. The sign of `n` gives the sense of rotation, which is left out if `n` is 0."""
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
    span = min(right - left for left, right in pairwise(sorted(map(place, supports))))
    room = min(_WIDEST_SET, max(span - 10, 8))
    names = [
        _support(drawing, support, result.bearing, place(support.position), room)
        for support, result in zip(shaft.supports, out.bearings, strict=True)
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
    for result, point in zip(out.bearings, names, strict=True):
        labels.place(point, drawing.lettering(result.support.mark, bold=True), (0, -1))
    for tip, symbol, direction in arrows:
        labels.place(tip, drawing.lettering(Symbol(symbol)), direction)
    for number, (element, point) in enumerate(zip(shaft.elements, wheels, strict=True), 1):
        role = [term(element.role)] if element.role else []
        labels.place(point, drawing.lettering([number, *role]), (1, 1))
    return drawing.svg(_HEIGHT)


def _as_drawn(out: Writer, load: PointLoad) -> _Force:
    offset = drawn_offset(load, out.case.elements)
    parts = {axis: part for axis, part in load.force.items() if isinstance(part, Quantity) and part.value}
    return _Force(load.number, scalar(load.x), offset["y"], offset["z"], parts)


def _with_room(forces: Sequence[_Force], place: _Place) -> list[_Force]:
    """The largest forces whose arrows can be told apart."""
    chosen: list[_Force] = []
    for force in sorted(forces, key=lambda other: -math.hypot(*map(scalar, other.parts.values()))):
        near = [other for other in (force, *chosen) if abs(place(other.x) - place(force.x)) < _CLOSE]
        arrows = {(other.x, other.y, other.z, axis) for other in near for axis in other.parts}
        if len(chosen) < _MOST_FORCES and len(arrows) <= _MOST_CLOSE_ARROWS:
            chosen.append(force)
    return sorted(chosen, key=lambda other: other.number)


def _positions(out: Writer, drawing: Drawing, positions: Sequence[float], place: _Place) -> None:
    """Draw the line of positions. Where two numbers would overprint, only the earlier is written."""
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
    """Draw the bearing, turned to take the axial force that it carries, and return the place for its name."""
    section = Section(bearing)
    scale = min(_SECTION_HEIGHT / section.height, room / section.width)
    facing = -1 if support.carries == "+x" and bearing.spec.one_direction else 1
    half, outside = scale * section.width / 2, _SHAFT_RADIUS + scale * section.height
    for up in (1, -1):
        axis = _AXIS + up * (scale * section.sizes.d / 2 - _SHAFT_RADIUS)
        section.draw(drawing, View((x, axis), facing * scale, up * scale), Pen(0.6), 2.2)
        ends = (_AXIS - up * (outside - 7), _AXIS - up * (outside + 2))
        stops = [[(x + side * (half + 2), y) for y in ends] for side in _STOPS[support.carries]]
        drawing.lines(stops, Pen(3))
    drawing.taken.append(around((x, _AXIS), half + 3, outside + 1))
    return x, _AXIS - outside + 1


def _forces(drawing: Drawing, forces: Sequence[_Force], place: _Place) -> list[tuple[Point, str, Point]]:
    """Draw the forces, and return each arrow's tip, symbol and direction. Like components share an arrow."""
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
