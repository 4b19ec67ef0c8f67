"""The sizes at which a bearing and its rolling elements are drawn: the case's, or else typical sizes.

The room for a row is measured `along` its raceways and `across` them. These directions are x and r for a
radial bearing, and r and x for a thrust bearing.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, combinations, pairwise
from typing import Literal, NamedTuple, TypeAlias

from bearing_lib.bearing.data import BearingData
from bearing_lib.formula.expression import scalar
from bearing_lib.model.bearing import Bearing, Row
from bearing_lib.report.figures.plane import Box, Line, Point, around, bounds, moved


@dataclass(frozen=True)
class Element:
    centre: Point
    diameter: float
    # The lengths of the rollers that share one axis. A ball has none.
    lengths: tuple[float, ...]
    # The contact angle, in radians.
    alpha: float
    # The side, 1 or −1 along x, to which its contact line runs towards the axis.
    lean: int
    tapered: bool = False
    barrel: bool = False

    @property
    def normal(self) -> Point:
        """The unit vector along the contact line, towards the outer ring or the housing washer."""
        return -self.lean * math.sin(self.alpha), math.cos(self.alpha)

    @property
    def sphere(self) -> tuple[float, float]:
        """Where on the axis a spherical outer raceway has its centre, and its radius."""
        x, r = self.centre
        if math.isclose(self.alpha, math.pi / 2):
            return x, math.inf
        return x + self.lean * r * math.tan(self.alpha), r / math.cos(self.alpha) + self.diameter / 2

    @cached_property
    def extent(self) -> Box:
        """The element's bounding box, whose `top` is the least r."""
        return bounds(self.outline()) if self.lengths else around(self.centre, *[self.diameter / 2] * 2)

    def side(self, side: int) -> list[Point]:
        """A roller's outer (1) or inner (−1) generator, from its small end."""
        count = 8 if self.barrel else 1
        return [self._on_side((step / count - 0.5) * sum(self.lengths), side) for step in range(count + 1)]

    def outline(self) -> list[Point]:
        return self.side(1) + self.side(-1)[::-1]

    def joints(self) -> list[Line]:
        """The lines between the rollers that share one axis."""
        places = [end - sum(self.lengths) / 2 for end in accumulate(self.lengths[:-1])]
        return [[self._on_side(place, 1), self._on_side(place, -1)] for place in places]

    @cached_property
    def _axis(self) -> tuple[float, float]:
        """A roller's slope to the bearing's axis, and the growth of its radius along it.

        The cones of a tapered roller and its raceways meet on the axis, and α is the outer raceway's.
        """
        slope, taper = self.alpha, 0.0
        for _ in range(8 if self.tapered else 0):
            taper = self.diameter / 2 * math.sin(slope) / self.centre[1]
            if not math.isclose(self.alpha, math.pi / 2):
                slope = self.alpha - math.atan(taper)
        return slope, taper

    def _on_side(self, along: float, side: int) -> Point:
        slope, taper = self._axis
        radius = self.diameter / 2 + taper * along
        if self.barrel:
            radius -= along**2 / (2 * self.sphere[1])
        on_axis = moved(self.centre, (self.lean * math.cos(slope), math.sin(slope)), along)
        return moved(on_axis, (-self.lean * math.sin(slope), math.cos(slope)), side * radius)


# What is to scale: rings and rolling elements, only the sizes that are known, or nothing.
Scale: TypeAlias = Literal["whole", "listed", "none"]


class _Usual(NamedTuple):
    # A row's room along and the element's diameter, each divided by the room across.
    aspect: float
    thickness: float
    # The pitch diameter over the section's height, (D − d)/2.
    slenderness: float = 3.0
    # The contact angle where none is known, in degrees.
    alpha: float = 0


_USUAL = {
    "deep_groove_ball": _Usual(0.95, 0.58),
    "angular_contact_ball": _Usual(0.95, 0.58, alpha=30),
    "self_aligning_ball": _Usual(0.6, 0.48, alpha=11),
    "magneto_ball": _Usual(0.85, 0.52),
    "insert_ball": _Usual(2.0, 0.55),
    "filling_slot_ball": _Usual(0.95, 0.58),
    "thrust_ball": _Usual(0.85, 0.52, 4.5, 90),
    "cylindrical_roller": _Usual(0.9, 0.5),
    "needle_roller": _Usual(2.0, 0.3, 4.5),
    "drawn_cup_needle_roller": _Usual(4.0, 0.72, 7),
    "tapered_roller": _Usual(1.05, 0.42, alpha=15),
    "spherical_roller": _Usual(0.65, 0.46, alpha=11),
    "thrust_cylindrical_roller": _Usual(0.9, 0.42, 4.5, 90),
    "thrust_needle_roller": _Usual(2.0, 0.42, 4.5, 90),
    "thrust_tapered_roller": _Usual(1.3, 0.42, 3.5, 90),
    "thrust_spherical_roller": _Usual(1.2, 0.45, 3.5, 50),
}
# The largest fractions of its room that an element takes, unless its size is known.
_ALONG, _ACROSS = 0.82, 0.74
# The tolerance that the case's rules also allow for sizes that a catalogue has rounded.
_SLACK = 0.005


@dataclass(frozen=True)
class Proportions:
    """Sizes in mm, with x = 0 in the middle. A double-direction bearing lists only its left half's rows."""

    d: float
    D: float
    B: float
    elements: list[Element]
    scale: Scale = "none"


def proportions(bearing: BearingData) -> Proportions:
    """If the case's sizes cannot be drawn together, as with a ball wider than its rings, none is used."""
    spec, alpha = bearing.spec, None if bearing.alpha is None else scalar(bearing.alpha)
    found = _laid_out(spec, alpha)
    if _possible(spec, found):
        return replace(found, scale=_scale(spec, alpha))
    rows = [Row()] * spec.row_count if isinstance(spec.rows, list) else spec.rows
    bare = spec.model_copy(update=dict.fromkeys(("d", "D", "B", *Row.model_fields)) | {"rows": rows})
    found = _laid_out(bare, alpha)
    return found if _possible(bare, found) else _laid_out(bare, None)


def spherical(spec: Bearing) -> bool:
    """Whether the bearing's outer raceway is spherical."""
    return spec.kind.self_aligning or "spherical" in spec.kind.name


def drawn_cup(spec: Bearing) -> bool:
    return spec.kind.name == "drawn_cup_needle_roller"


def _scale(spec: Bearing, alpha: float | None) -> Scale:
    rows = spec.geometry_rows()
    sizes = [spec.d, spec.D, spec.B]
    sizes += [row.Dw or row.Dwe for row in rows]
    sizes += [] if spec.kind.ball else [sum(row.lengths) for row in rows]
    pitches = [row.Dpw for row in rows]
    if any(pitches) and not all(pitches):
        return "none"
    if all(sizes) and alpha is not None and (len(rows) == 1 or all(pitches)):
        return "whole"
    return "listed" if sum(map(bool, sizes + pitches)) > 1 else "none"


def _laid_out(spec: Bearing, alpha: float | None) -> Proportions:
    if spec.kind.thrust:
        return _thrust(spec, math.radians(alpha or _USUAL[spec.kind.name].alpha))
    return _radial(spec, alpha)


def _height(spec: Bearing, Dpw: float | None) -> float | None:
    """The section's height (D − d)/2, if the known diameters fix it."""
    if spec.d and spec.D:
        return (spec.D - spec.d) / 2
    ring = spec.d or spec.D
    return abs(Dpw - ring) if Dpw and ring else None


def _diameters(spec: Bearing, middle: float, height: float) -> tuple[float, float]:
    """Return d and D. The mean diameter `middle` is used where neither is known."""
    d = spec.d or (spec.D - 2 * height if spec.D else middle - height)
    return d, spec.D or d + 2 * height


class _Fit(NamedTuple):
    diameter: float
    lengths: tuple[float, ...]
    along: float
    across: float


def _usual_across(spec: Bearing, row: Row, along: float | None) -> float:
    """The room across that goes with whichever size is known."""
    usual = _USUAL[spec.kind.name]
    if diameter := row.Dw or row.Dwe:
        return diameter / usual.thickness
    if along := along or sum(row.lengths) / _ALONG:
        return along / usual.aspect
    height = (row.Dpw or spec.d or spec.D or 100) / (usual.slenderness + 1)
    return height / (usual.aspect * spec.row_count) if spec.kind.thrust else height


def _room_needed(spec: Bearing, diameter: float, length: float, tilt: float) -> tuple[float, float]:
    """The room that a rolling element needs along the raceways and across them."""
    if spec.kind.ball:
        return diameter / _ALONG, diameter / _ACROSS
    cos, sin = math.cos(tilt), math.sin(tilt)
    return (length * cos + diameter * sin) / _ALONG, (length * sin + diameter * cos) / _ACROSS


def _fit(spec: Bearing, row: Row, tilt: float, along: float | None, across: float | None) -> _Fit:
    """Size an element and its room from what is known. `tilt` is the angle of its axis to `along`."""
    usual, room = _USUAL[spec.kind.name], across or _usual_across(spec, row, along)
    given_diameter, given_length = row.Dw or row.Dwe, sum(row.lengths)
    diameter = given_diameter or usual.thickness * room
    length = given_length or 0.9 * _ALONG * (along or usual.aspect * room)
    need_along, need_across = _room_needed(spec, diameter, length, tilt)
    shrink = min(1, (along or math.inf) / need_along, (across or math.inf) / need_across)
    diameter, length = given_diameter or shrink * diameter, given_length or shrink * length
    need_along, need_across = _room_needed(spec, diameter, length, tilt)
    return _Fit(
        diameter,
        lengths=() if spec.kind.ball else tuple(row.lengths or [length]),
        along=along or max(need_along, 0 if given_length else usual.aspect * room),
        across=across or max(need_across, room),
    )


def _element(spec: Bearing, fit: _Fit, x: float, Dpw: float, alpha: float, lean: int) -> Element:
    tapered = "tapered" in spec.kind.name or spec.kind.name == "thrust_spherical_roller"
    return Element((x, Dpw / 2), fit.diameter, fit.lengths, alpha, lean, tapered, spherical(spec))


def _radial(spec: Bearing, degrees: float | None) -> Proportions:
    usual, rows = _USUAL[spec.kind.name], spec.row_count
    alpha = math.radians(usual.alpha if degrees is None else degrees)
    height = _height(spec, spec.Dpw)
    fit = _fit(spec, spec, alpha, spec.B and spec.B / rows, height)
    # The contact lines of two rows in one sphere meet in its centre, which ties α to the rows' distance.
    one_sphere = spherical(spec) and rows == 2
    middle = fit.along / math.tan(alpha) if one_sphere else usual.slenderness * fit.across
    d, D = _diameters(spec, spec.Dpw or max(middle, 1.6 * fit.across), fit.across)
    # A drawn cup's needles run on the shaft, unless the sizes leave room for a ring.
    if drawn_cup(spec) and spec.Dpw and not spec.d:
        d = spec.Dpw - fit.diameter
    elif drawn_cup(spec) and spec.Dpw and not spec.Dwe:
        fit = fit._replace(diameter=spec.Dpw - d)
    Dpw = spec.Dpw or (d + fit.diameter if drawn_cup(spec) else (d + D) / 2)
    B, offset = spec.B or rows * fit.along, (rows - 1) * fit.along / 2
    if spec.kind.name == "insert_ball":
        offset = min(offset, 0.65 * fit.diameter)
    if one_sphere and degrees is None:
        alpha = math.atan(2 * offset / Dpw)
    elif one_sphere:
        offset = Dpw / 2 * math.tan(alpha)
        B = spec.B or 2 * offset + fit.along
        room = min(2.2 * offset, B - 2 * offset)
        fit = _fit(spec, spec, alpha, room, fit.across) if room > 0.5 * fit.along else fit
    sides = [-1, 1] if rows == 2 else [1]
    elements = [_element(spec, fit, s * offset, Dpw, alpha, -s if one_sphere else s) for s in sides]
    return Proportions(d, D, B, elements)


def _thrust(spec: Bearing, alpha: float) -> Proportions:
    rows, halves = spec.geometry_rows(), 2 if spec.double_direction else 1
    pitches = [row.Dpw for row in rows if row.Dpw]
    pitches = pitches if len(pitches) == len(rows) else []
    height = _height(spec, pitches[0] if len(pitches) == 1 else None)
    rooms = [(outer - inner) / 2 for inner, outer in pairwise(sorted(pitches))]
    rooms += [abs(pitch - ring) for pitch in pitches for ring in (spec.d, spec.D) if ring]
    along = min(rooms) if rooms else height and height / len(rows)
    fits = [_fit(spec, row, math.pi / 2 - alpha, along, spec.B and spec.B / halves) for row in rows]
    B = spec.B or halves * max(fit.across for fit in fits)
    if pitches:
        d = spec.d or min(pitch - fit.along for pitch, fit in zip(pitches, fits, strict=True))
        D = spec.D or max(pitch + fit.along for pitch, fit in zip(pitches, fits, strict=True))
    else:
        height = height or len(rows) * max(fit.along for fit in fits)
        d, D = _diameters(spec, _USUAL[spec.kind.name].slenderness * height, height)
        pitches = [d + (D - d) * (index + 0.5) / len(rows) for index in range(len(rows))]
    x = -(halves - 1) * B / 4
    elements = [_element(spec, fit, x, Dpw, alpha, 1) for fit, Dpw in zip(fits, pitches, strict=True)]
    return Proportions(d, D, B, elements)


def _possible(spec: Bearing, found: Proportions) -> bool:
    if found.d <= 0 or any(element.centre[1] <= 0 for element in found.elements):
        return False
    slack, half = _SLACK * (found.D - found.d), found.B / 2
    right = 0 if spec.double_direction else half
    room = Box(-half - slack, found.d / 2 - slack, right + slack, found.D / 2 + slack)
    if not all(room.holds(element.extent) for element in found.elements):
        return False
    if spherical(spec) and not spec.kind.thrust:
        centre, radius = found.elements[0].sphere
        highest = math.sqrt(max(radius**2 - max(abs(centre) - half, 0) ** 2, 0))
        if highest >= found.D / 2 or radius**2 <= (abs(centre) + half) ** 2 + (found.d / 2) ** 2:
            return False
    # Rows may interlock a little, as the staggered balls of a self-aligning bearing do.
    cores = [_core(element.extent) for element in found.elements]
    return not any(core.meets(other) for core, other in combinations(cores, 2))


def _core(extent: Box) -> Box:
    x, r = 0.15 * (extent.right - extent.left), 0.15 * (extent.bottom - extent.top)
    return Box(extent.left + x, extent.top + r, extent.right - x, extent.bottom - r)
