"""The rings and washers of a bearing or set in an axial section: x along the axis and r from it.

A ball is drawn over its rings, so a groove needs only its two edges.
"""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from bearing_lib.bearing.data import BearingData
from bearing_lib.model.bearing import Bearing
from bearing_lib.report.figures.drawing import THIN, WHITE, Drawing, Pen
from bearing_lib.report.figures.plane import Line, Point, between, hatching, simplified
from bearing_lib.report.figures.proportions import Element, Proportions, drawn_cup, proportions, spherical

OUTER, INNER = 1, -1
# How far a groove's shoulder lies from the ball's centre, in the ball's radii.
_SHOULDER, _HIGH_SHOULDER, _RELIEVED, _WASHER_FACE = 0.62, 0.5, 0.93, 0.7
_MOST_BEARINGS = 8
_STEEL = "#ededed"


class Ring(NamedTuple):
    # A housing washer is outer, and a shaft washer inner.
    side: int
    outline: Line


class Parts(NamedTuple):
    rings: list[Ring]
    elements: list[Element]
    # The edges that are seen behind the plane of the section.
    edges: list[Line]


class View(NamedTuple):
    """Where x = 0 and r = 0 lie on the page, and the scales in points per mm. A negative scale mirrors."""

    origin: Point
    along: float
    up: float

    def point(self, point: Point) -> Point:
        return self.origin[0] + self.along * point[0], self.origin[1] - self.up * point[1]

    def line(self, line: Line) -> list[Point]:
        return [self.point(point) for point in line]


class Section:
    def __init__(self, bearing: BearingData, most_in_tandem: int = _MOST_BEARINGS) -> None:
        spec = bearing.spec
        self.sizes = proportions(bearing)
        self.parts = _parts(spec, self.sizes)
        # For each bearing of the set from the left, 1 or, if it is turned round, −1.
        if not bearing.pair:
            self.facings = [1] * min(spec.bearing_count, most_in_tandem)
        else:
            self.facings = [1, -1] if spec.arrangement == "face_to_face" else [-1, 1]
        self.width = len(self.facings) * self.sizes.B
        self.height = (self.sizes.D - self.sizes.d) / 2

    def views(self, view: View) -> Iterator[View]:
        """The view of each bearing, given a view of the set with x = 0 in the set's middle."""
        for index, facing in enumerate(self.facings):
            x = (index + 0.5) * self.sizes.B - self.width / 2
            yield View(view.point((x, 0)), facing * view.along, view.up)

    def draw(self, drawing: Drawing, view: View, pen: Pen, spacing: float) -> None:
        """Draw the cut on one side of the axis, with hatching lines `spacing` apart."""
        for index, single in enumerate(self.views(view)):
            drawing.lines(map(single.line, self.parts.edges), pen)
            for ring in self.parts.rings:
                outline = simplified(single.line(ring.outline), 0.05)
                drawing.shapes([outline], WHITE, pen)
                drawing.lines(hatching(outline, -ring.side * (-1) ** index, spacing), THIN)
            for element in self.parts.elements:
                if element.lengths:
                    drawing.shapes([simplified(single.line(element.outline()), 0.05)], _STEEL, pen)
                    drawing.lines(map(single.line, element.joints()), pen)
                else:
                    radius = abs(single.up) * element.diameter / 2
                    drawing.circle(single.point(element.centre), radius, _STEEL, pen)


def _parts(spec: Bearing, sizes: Proportions) -> Parts:
    if spec.kind.thrust:
        return _thrust(spec, sizes)
    rings = [_ring(spec, sizes, side) for side in (OUTER, INNER) if _has_ring(spec, sizes, side)]
    edges: list[Line] = []
    if spec.kind.name == "filling_slot_ball":
        for ball in sizes.elements:
            (x, r), face = ball.centre, ball.lean * sizes.B / 2
            for radius in (ball.diameter / 2, -ball.diameter / 2):
                shoulder = r + _SHOULDER * radius
                edges.append([(x, shoulder), (face, shoulder), (face, r + radius)])
    return Parts(rings, sizes.elements, edges)


def _has_ring(spec: Bearing, sizes: Proportions, side: int) -> bool:
    """Whether the ring exists. Rollers that reach the bore or the outside run on the shaft or the housing."""
    extent = sizes.elements[0].extent
    wall = sizes.D / 2 - extent.bottom if side == OUTER else extent.top - sizes.d / 2
    return not spec.kind.may_lack_a_ring or wall > 0.01 * (sizes.D - sizes.d)


def _ring(spec: Bearing, sizes: Proportions, side: int) -> Ring:
    left, right = -sizes.B / 2, sizes.B / 2
    back = (sizes.D if side == OUTER else sizes.d) / 2
    raceway = [point for element in sizes.elements for point in _raceway(spec, element, side)]
    if side == OUTER:
        first, last = sizes.elements[0], sizes.elements[-1]
        if spherical(spec):
            raceway = _arc(*first.sphere, left, right)
        elif drawn_cup(spec):
            return Ring(side, _cup(sizes))
        elif first.tapered and first is last:
            right = min(right, raceway[-1][0] + 0.06 * sizes.B)
        elif spec.kind.name == "insert_ball":
            right = min(right, last.centre[0] + 0.85 * last.diameter)
            outside = _arc(0, back, right, -right)
            if outside[0][1] > raceway[0][1]:
                return Ring(side, [(-right, raceway[0][1]), *raceway, (right, raceway[-1][1]), *outside])
            left = -right
    return Ring(side, [(left, back), (left, raceway[0][1]), *raceway, (right, raceway[-1][1]), (right, back)])


def _arc(centre: float, radius: float, start: float, end: float) -> list[Point]:
    """An arc of a sphere whose centre lies on the axis, from x = `start` to x = `end`."""
    xs = [start + (end - start) * step / 12 for step in range(13)]
    return [(x, math.sqrt(max(radius**2 - (x - centre) ** 2, 0))) for x in xs]


def _cup(sizes: Proportions) -> Line:
    """The outline of a drawn cup: a thin shell whose ends are turned in."""
    roller, half, outside = sizes.elements[-1], sizes.B / 2, sizes.D / 2
    raceway, lip = roller.extent.bottom, roller.centre[1] - 0.25 * roller.diameter
    wall = min(outside - raceway, half - roller.extent.right)
    right = [
        (half - wall, raceway),
        (half - wall, lip),
        (half, lip),
        (half, outside - wall),
        (half - wall, outside),
    ]
    return right + _mirrored(right)


def _mirrored(line: Line) -> list[Point]:
    return [(-x, r) for x, r in reversed(line)]


def _raceway(spec: Bearing, element: Element, side: int) -> list[Point]:
    """The points of a ring's raceway under one rolling element, from left to right."""
    if element.lengths:
        return _roller_track(element, side)[:: element.lean]
    (x, r), radius = element.centre, element.diameter / 2
    # The shoulders on the side where this ring takes axial load, and on the other side.
    loaded, free = _SHOULDER, _SHOULDER
    if spec.kind.name == "angular_contact_ball":
        loaded, free = _HIGH_SHOULDER, _RELIEVED if spec.row_count == 1 else _SHOULDER
    elif spec.kind.magneto and side == OUTER:
        free = 1.0
    elif spec.kind.name == "filling_slot_ball":
        loaded, free = (_SHOULDER, _RELIEVED)[::side]
    left, right = (loaded, free)[:: side * element.lean]
    return [
        (x + way * radius * math.sqrt(1 - h**2), r + side * radius * h) for way, h in ((-1, left), (1, right))
    ]


def _roller_track(roller: Element, side: int) -> list[Point]:
    """A roller's raceway from its small end. A tapered roller's large end bears on the inner ring's rib."""
    track = roller.side(side)
    if roller.tapered and side == INNER:
        track.append(between(track[-1], roller.side(OUTER)[-1], 0.4))
    return track


def _thrust(spec: Bearing, sizes: Proportions) -> Parts:
    rows = sorted(sizes.elements, key=lambda element: element.centre[1])
    bore, outside, half = sizes.d / 2, sizes.D / 2, sizes.B / 2
    # Each washer stands clear of the part that it is not fitted to.
    clearance = 0.06 * (outside - bore)
    housing, shaft = (
        [point for row in rows for point in _washer_track(row, side)] for side in (OUTER, INNER)
    )
    steep = bool(rows[0].lengths) and rows[0].alpha < math.radians(75)
    low = housing[0][1] - clearance if steep else min(bore + clearance, housing[0][1])
    high = shaft[-1][1] + 2 * clearance if steep else max(outside - clearance, shaft[-1][1])
    low, high = max(low, bore), min(high, outside)
    housing = [(housing[0][0], low), *housing, (housing[-1][0], outside)]
    shaft = [(shaft[0][0], bore), *shaft, (shaft[-1][0], high)]
    washers = [Ring(OUTER, [(-half, low), *housing, (-half, outside)])]
    if spec.double_direction:
        washers += [Ring(OUTER, _mirrored(washers[0].outline)), Ring(INNER, shaft + _mirrored(shaft))]
        return Parts(
            washers,
            rows + [replace(row, centre=(-row.centre[0], row.centre[1]), lean=-1) for row in rows],
            [],
        )
    if spec.kind.may_lack_a_ring and rows[0].diameter > 0.98 * sizes.B:
        return Parts([], rows, [])
    return Parts([*washers, Ring(INNER, [(half, bore), *shaft, (half, high)])], rows, [])


def _washer_track(element: Element, side: int) -> list[Point]:
    """The points of a washer's raceway, from the bore outwards. The housing washer is on the left."""
    if element.lengths:
        return _roller_track(element, side)
    (x, r), radius = element.centre, element.diameter / 2
    angular = element.alpha < math.radians(80)
    near, far = (_RELIEVED, 0.25)[::side] if angular else (_WASHER_FACE, _WASHER_FACE)
    return [
        (x - side * radius * h, r + way * radius * math.sqrt(1 - h**2)) for way, h in ((-1, near), (1, far))
    ]
