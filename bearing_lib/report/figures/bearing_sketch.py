"""A schematic half section of a bearing or set."""

import math
from typing import TypeAlias

import numpy as np

from bearing_lib.analysis.bearing.data import BearingData
from bearing_lib.formula.expression import Quantity, Value, scalar
from bearing_lib.messages import Symbol
from bearing_lib.report.figures.canvas import Canvas, canvas
from bearing_lib.report.writer import Writer

_Point: TypeAlias = tuple[float, float]
_BORE, _OUTSIDE = 0.55, 1.55
_PITCH = (_BORE + _OUTSIDE) / 2
_CHAIN = (0, (10, 2, 1.5, 2))
_MOST_DRAWN = 4


def bearing_sketch(out: Writer, bearing: BearingData) -> str:
    leans = _leans(bearing)
    width = 0.95 if len(leans) == 1 else 0.8
    left, right = -width * len(leans) / 2, width * len(leans) / 2
    with canvas(out.language, 1.75, (-3.6, 3.6), (-0.1, 2.0)) as plot:
        for index, lean in enumerate(leans):
            _row(plot, bearing, left + width * (index + 0.5), width, lean)
        plot.line([left - 0.6, right + 0.9], [0, 0], lw=0.5, ls=_CHAIN)
        given = bearing.given
        sizes = (("D", given.D, _OUTSIDE), ("D_pw", bearing.Dpw, _PITCH), ("d", given.d, _BORE))
        for symbol, value, height in sizes:
            style = _CHAIN if height == _PITCH else "-"
            plot.line([right + 0.05, right + 0.5], [height] * 2, lw=0.5, ls=style)
            plot.text(right + 0.57, height, *_sized(out, symbol, value), anchor="start")
        one = right if bearing.set_key is None else left + width
        plot.line([left, left, left, one, one, one], [1.6, 1.74, 1.68, 1.68, 1.74, 1.6], lw=0.5)
        plot.text((left + one) / 2, 1.86, *_sized(out, "B", given.B))
        details = [("α", bearing.alpha), ("D_w", given.Dw), ("D_we", given.Dwe), ("Z", given.Z)]
        for index, (symbol, value) in enumerate(item for item in details if item[1]):
            plot.text(left - 0.5, 1.4 - 0.32 * index, *_sized(out, symbol, value), anchor="end")
        return plot.svg()


def _sized(out: Writer, symbol: str, value: Value | None) -> tuple[object, ...]:
    shown = f" = {out.printer.amount(value.value, value.unit)}" if isinstance(value, Quantity) else ""
    return Symbol(symbol), shown


def _leans(bearing: BearingData) -> list[int]:
    """For each row drawn, the side to which its contact line runs towards the axis."""
    if bearing.kind.thrust and bearing.spec.double_direction:
        return [-1, 1]
    if not bearing.two_rows:
        return [1] * min(bearing.spec.bearing_count, _MOST_DRAWN)
    converging = bearing.spec.arrangement == "face_to_face" or bearing.kind.default_rows == 2
    return [1, -1] if converging else [-1, 1]


def _row(plot: Canvas, bearing: BearingData, centre: float, width: float, lean: int) -> None:
    kind = bearing.kind
    angle = math.radians(scalar(bearing.alpha) if bearing.alpha else 55 if kind.thrust else 15)
    normal = np.array([-lean * math.sin(angle), math.cos(angle)])
    along, middle = np.array([normal[1], -normal[0]]), np.array([centre, _PITCH])
    thickness = 0.25 if kind.ball else 0.09 if kind.needle else 0.18
    # A ball sits in grooves, whose shoulders rise less steeply than its contact line.
    tilt = (angle + math.pi / 2) / 2 if kind.thrust else angle / 2
    split = np.array([-lean * math.sin(tilt), math.cos(tilt)]) if kind.ball else normal
    box = [(centre + dx * width / 2, y) for dx, y in ((-1, _BORE), (1, _BORE), (1, _OUTSIDE), (-1, _OUTSIDE))]
    for side, hatch in ((1, "//////"), (-1, "\\" * 6)):
        ring = _beyond(box, middle + side * split * thickness * (0.6 if kind.ball else 1), side * split)
        plot.shape(*zip(*ring, strict=True), hatch=hatch)
    turn = np.linspace(0, 2 * math.pi, 49)
    if kind.ball:
        outline = thickness * np.column_stack([np.cos(turn), np.sin(turn)])
    else:
        s = np.linspace(-1, 1, 9)
        half = np.full(len(s), thickness)
        if "spherical" in kind.name:
            half *= 1.15 - 0.25 * s**2
        elif "tapered" in kind.name:
            half *= 1.1 - 0.14 * s * lean
        outline = np.column_stack([np.append(s, s[::-1]) * 0.33 * width, np.append(half, -half[::-1])])
    plot.shape(*(middle + outline @ np.array([along, normal])).T)
    plot.line(*np.array([middle + 0.62 * normal, middle - 0.75 * normal]).T, lw=0.6, ls=_CHAIN)


def _beyond(polygon: list[_Point], point: np.ndarray, normal: np.ndarray) -> list[_Point]:
    """The part of a convex polygon on the side of a line to which its normal points."""
    heights = [float((np.array(corner) - point) @ normal) for corner in polygon]
    kept = []
    for index, corner in enumerate(polygon):
        before, then, now = polygon[index - 1], heights[index - 1], heights[index]
        if then * now < 0:
            part = then / (then - now)
            x, y = (start + part * (end - start) for start, end in zip(before, corner, strict=True))
            kept.append((x, y))
        if now >= 0:
            kept.append(corner)
    return kept
