"""A shaft's elements and its sense of rotation, seen from the side."""

import math
from collections.abc import Sequence

from bearing_lib.analysis.loading.reactions import PointLoad
from bearing_lib.case.element import Element
from bearing_lib.formula.expression import scalar
from bearing_lib.report.figures.canvas import GREY, WHITE, Pen
from bearing_lib.report.figures.drawing import Drawing
from bearing_lib.report.figures.plane import Point, around

_SMALLEST, _LARGEST, _OTHER = 16, 30, 15
_HALF_WIDTH, _LEVER = 8, 17


def radii(elements: Sequence[Element]) -> list[float]:
    """As drawn: in the order of the diameters, but not to scale."""
    most = max((one.diameter or 0 for one in elements), default=0)
    return [
        _SMALLEST + (_LARGEST - _SMALLEST) * one.diameter / most if one.diameter else _OTHER
        for one in elements
    ]


def drawn_offset(load: PointLoad, elements: Sequence[Element]) -> dict[str, float]:
    """By axis. A mesh is drawn on its wheel's rim, and any other offset by its sign alone."""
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
    """On the near side, a right hand falls towards the right, as a screw's thread does."""
    (x, y), hand = centre, {"right": 1, "left": -1}.get(element.hand or "", 0)
    hand *= bool(element.helix_angle or element.lead_angle)
    if element.type == "worm":
        return [[(x + shift - 3 * hand, y - 12), (x + shift + 3 * hand, y + 12)] for shift in (-6, 0, 6)]
    return [[(x - half, y + shift - 4 * hand), (x + half, y + shift + 4 * hand)] for shift in (-4, 0, 4)]


def draw_rotation(drawing: Drawing, centre: Point, n: float) -> Point:
    """An arrow over the shaft's near side, with +x to the right. Returns the place for its label."""
    (x, y), down = centre, math.copysign(1, n)
    angles = map(math.radians, range(-140, 81, 10))
    arc = [(x + 6 * math.cos(angle), y + down * 17 * math.sin(angle)) for angle in angles]
    drawing.lines([arc[:-1]], Pen(1))
    drawing.arrowhead(arc[-4], arc[-1], 7)
    drawing.taken.append(around(centre, 6, 17))
    return x, y - 17
