"""A schematic half section of a bearing or set."""

import math
from typing import TypeAlias

import numpy as np

from bearing_lib.analysis.subject import Subject
from bearing_lib.formula.expression import Quantity
from bearing_lib.messages import Symbol
from bearing_lib.report.figures.canvas import Canvas, canvas
from bearing_lib.report.writer import Writer

_Point: TypeAlias = tuple[float, float]
_BORE, _OUTSIDE = 0.55, 1.55
_PITCH = (_BORE + _OUTSIDE) / 2
_CHAIN = (0, (10, 2, 1.5, 2))
_MOST_DRAWN = 4


def bearing_sketch(out: Writer, subject: Subject) -> str:
    leans = _leans(subject)
    width = 0.95 if len(leans) == 1 else 0.8
    left, right = -width * len(leans) / 2, width * len(leans) / 2
    with canvas(out.language, 1.75, (-3.6, 3.6), (-0.1, 2.0)) as plot:
        for index, lean in enumerate(leans):
            _row(plot, subject, left + width * (index + 0.5), width, lean)
        plot.line([left - 0.6, right + 0.9], [0, 0], lw=0.5, ls=_CHAIN)
        inputs = subject.inputs
        sizes = (
            ("D", inputs.get("D"), _OUTSIDE),
            ("D_pw", subject.Dpw, _PITCH),
            ("d", inputs.get("d"), _BORE),
        )
        for symbol, value, height in sizes:
            plot.line(
                [right + 0.05, right + 0.5], [height] * 2, lw=0.5, ls=_CHAIN if height == _PITCH else "-"
            )
            plot.text(right + 0.57, height, *_sized(out, symbol, value), anchor="start")
        one = right if subject.set_key is None else left + width
        plot.line([left, left, left, one, one, one], [1.6, 1.74, 1.68, 1.68, 1.74, 1.6], lw=0.5)
        plot.text((left + one) / 2, 1.86, *_sized(out, "B", inputs.get("B")))
        element = "D_w" if subject.kind.ball else "D_we"
        details = [
            ("α", subject.alpha),
            (element, inputs.get(element.replace("_", ""))),
            ("Z", inputs.get("Z")),
        ]
        for index, (symbol, value) in enumerate(item for item in details if item[1]):
            plot.text(left - 0.5, 1.4 - 0.32 * index, *_sized(out, symbol, value), anchor="end")
        return plot.svg()


def _sized(out: Writer, symbol: str, value: Quantity | None) -> tuple[object, ...]:
    return Symbol(symbol), f" = {out.printer.amount(value.value, value.unit)}" if value else ""


def _leans(subject: Subject) -> list[int]:
    """For each row drawn, the side to which its contact line runs towards the axis."""
    if subject.kind.thrust and subject.spec.double_direction:
        return [-1, 1]
    if not subject.two_rows:
        return [1] * min(subject.spec.bearing_count, _MOST_DRAWN)
    converging = subject.spec.arrangement == "face_to_face" or subject.kind.default_rows == 2
    return [1, -1] if converging else [-1, 1]


def _row(plot: Canvas, subject: Subject, centre: float, width: float, lean: int) -> None:
    kind = subject.kind
    angle = math.radians(subject.alpha.value if subject.alpha else 55 if kind.thrust else 15)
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
        half = thickness * (
            1.15 - 0.25 * s**2
            if "spherical" in kind.name
            else 1.1 - 0.14 * s * lean
            if "tapered" in kind.name
            else 1 + 0 * s
        )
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
            kept.append(
                (before[0] + part * (corner[0] - before[0]), before[1] + part * (corner[1] - before[1]))
            )
        if now >= 0:
            kept.append(corner)
    return kept
