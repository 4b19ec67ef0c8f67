"""The figures of the load distribution."""

import math

import numpy as np

from bearing_lib.bearing.distribution import Columns
from bearing_lib.core.messages import Symbol
from bearing_lib.core.messages.numbers import format_brief
from bearing_lib.engine.diagrams import PlayCurve
from bearing_lib.formula.expression import Floats
from bearing_lib.report.figures.charts import POINT, round_life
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
    Marker,
    Pen,
    phrase,
)
from bearing_lib.report.figures.plane import Box, Point, around, moved
from bearing_lib.report.figures.plot import Axis, Legend, Plot, finish
from bearing_lib.report.writer import Writer

_HEIGHT, _CHART = 190, 140
_PITCH, _LONGEST = 36, 40
_MOST_LABELLED = 9
_SOLID, _DASHED = Pen(1.2), Pen(1.2, (5, 2.5))
_BAND = Marker("square", 4, LIGHT)


def loads_round(out: Writer, Z: int, rows: int, elements: Columns) -> str:
    """A ring for each row, with the line of the radial load downwards. `elements` are the loaded ones."""
    numbers, loads = elements["j"][1], elements["Q"][1]
    own_rows = elements["i"][1] if "i" in elements else [1] * len(numbers)
    drawing, size = Drawing(out.language), min(7.0, 0.8 * math.pi * _PITCH / Z)
    labels = []
    for row in range(1, rows + 1):
        centre = (WIDTH * (row - 0.5) / rows, _HEIGHT / 2)
        own = {round(j): Q for i, j, Q in zip(own_rows, numbers, loads, strict=True) if i == row}
        drawing.circle(centre, _PITCH, "none", CHAIN)
        _middle(drawing, centre, "I" * row if rows > 1 else "")
        every = math.ceil(len(own) / _MOST_LABELLED) or 1
        for place in range(Z):
            way = (math.sin(2 * math.pi * place / Z), math.cos(2 * math.pi * place / Z))
            number = min(place, Z - place) + 1
            drawing.circle(moved(centre, way, _PITCH), size, GREY if number in own else WHITE, THIN)
            drawing.taken.append(around(moved(centre, way, _PITCH), size, size))
            if number not in own:
                continue
            start = moved(centre, way, _PITCH + size)
            end = moved(start, way, _LONGEST * own[number] / max(loads))
            drawing.lines([[start, end]], Pen(min(3, size), colour=BLACK))
            drawing.crossed.append([start, end])
            if place + 1 == number and ((number - min(own)) % every == 0 or own[number] == max(own.values())):
                value = format_brief(out.printer.converted(own[number], "N"), out.language)
                labels.append((end, drawing.lettering(f"{number}: {value}"), way))
    placed = Labels(drawing, Box(0, 0, WIDTH, _HEIGHT))
    for end, text, way in labels:
        placed.place(end, text, way)
    return drawing.svg(_HEIGHT)


def _middle(drawing: Drawing, centre: Point, row: str) -> None:
    drawing.arrow(centre, (0, 1), 22, Pen(0.8))
    drawing.text((centre[0], centre[1] - LINE / 2), phrase("ring-row", row=row) if row else Symbol("F_r"))


def stress_along(out: Writer, x: Floats, inner: Floats, outer: Floats) -> str:
    half = 1.03 * x[-1] * len(x) / (len(x) - 1)
    across = Axis(-half, half, [phrase("axis-along-roller")])
    drawing = Drawing(out.language)
    up = Axis(0, 1.1 * max(inner.max(), outer.max()), [phrase("axis-pressure")])
    plot = Plot.within(drawing, Box(0, 0, WIDTH, _CHART - 15), across, up)
    plot.axes()
    plot.curve(x, inner, _SOLID)
    plot.curve(x, outer, _DASHED)
    return finish(drawing, [(phrase("legend-inner"), _SOLID), (phrase("legend-outer"), _DASHED)], _CHART - 15)


def life_against_play(out: Writer, curve: PlayCurve) -> str:
    is_force, required = curve.against == "preload", curve.required
    scale = 1 / out.printer.newtons_per_unit if is_force else 1000
    sizes, hours = scale * curve.sizes, np.where(np.isfinite(curve.hours), curve.hours, np.nan)
    own = hours[np.searchsorted(curve.sizes, curve.own)]
    # The fall under a heavy preload may run off the chart.
    low, high = max(np.nanmin(hours), np.nanmin(own) / 20), min(np.nanmax(hours), 100 * np.nanmax(own))
    low, high = min(low, required or low), max(high, required or high)
    name = out.column("F_p", "N") if is_force else [phrase(f"axis-{curve.against}-clearance")]
    up = Axis(round_life(low, -1), round_life(high, 1), [phrase("axis-life")], log=True)
    drawing = Drawing(out.language)
    plot = Plot.within(drawing, Box(0, 0, WIDTH, _CHART), Axis(sizes[0], sizes[-1], name), up)
    legend: Legend = [(Symbol("L_10rh"), _SOLID), (phrase("legend-this-case"), POINT)]
    if len(curve.own) > 1:
        corners = plot.points([scale * curve.own[0], scale * curve.own[-1]], [up.high, up.low])
        drawing.shapes([Box(*corners[0], *corners[1]).corners()], LIGHT, None)
        legend.append((phrase("legend-operating"), _BAND))
    plot.axes()
    plot.curve(sizes, hours, _SOLID)
    if required:
        plot.curve(sizes[[0, -1]], [required] * 2, Pen(1, (5, 2.5)))
        legend.append((phrase("legend-required", symbol=Symbol("L_10rh")), Pen(1, (5, 2.5))))
    shown = np.isfinite(own)
    drawing.markers(plot.points(scale * np.array(curve.own)[shown], own[shown]), POINT)
    return finish(drawing, legend, _CHART)
