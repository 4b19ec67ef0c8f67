"""The charts of a bearing's life, contact pressure, clearance, load history and load distribution."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from bearing_lib.bearing.distribution import Columns
from bearing_lib.contact.half_space import RollerContact
from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import format_brief
from bearing_lib.engine.diagrams import LifeCurves, PlayCurve, life_factor_curve
from bearing_lib.engine.results import BearingResult
from bearing_lib.formula.expression import Floats, Quantity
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
from bearing_lib.report.figures.plane import Box, Point, around, moved, simplified, spread
from bearing_lib.report.figures.plot import FOOT, HEAD, Axis, Legend, Plot, finish, left_margin
from bearing_lib.report.writer import Writer
from bearing_lib.totals.summary import Envelope

POINT = Marker("round", 2.8)
LIFE_PENS = {"L10": Pen(1.2), "Lnm": Pen(1.2, (7, 2, 1.5, 2))}

_OFF_AXIS = Marker("diamond", 3.5, WHITE)
_FILLS = (WHITE, "#a0a0a0", BLACK)
_DASHES = ((), (5, 2.5), (7, 2, 1.5, 2), (1.2, 2))
_KAPPAS = (4.0, 2.0, 1.0, 0.6, 0.4, 0.3, 0.2, 0.15)
_FACTOR_MARKS = (0.1, 0.3, 1.0, 3.0, 10.0, 50.0)
# The range of eC·Cu/P that the axis always shows, and the widest range that it may show.
_USUAL_TERMS, _WIDEST_TERMS = (0.005, 5.0), (0.001, 20.0)
_TALL_HEIGHT, _LOW_HEIGHT = 170, 125


def life_factor_curves(out: Writer, bearing: BearingResult, steps: Sequence[tuple[float, float, int]]) -> str:
    """`steps` are each a load term, its aISO and the step's number."""
    terms = np.clip([term for term, _, _ in steps], *_WIDEST_TERMS).tolist()
    low, high = min(_USUAL_TERMS[0], *terms), max(_USUAL_TERMS[1], *terms)
    across = Axis(low, high, [phrase("axis-load-term")], log=True)
    up = Axis(0.1, 65, [Symbol("a_ISO")], log=True, marks=[(mark, mark) for mark in _FACTOR_MARKS])
    drawing = Drawing(out.language)
    plot = Plot.within(drawing, Box(0, 0, WIDTH - 42, _TALL_HEIGHT), across, up)
    plot.axes()
    _kappa_curves(plot, bearing)
    legend: Legend = []
    numbered = []
    for shown, (term, factor, number) in zip(terms, steps, strict=True):
        point = plot.point(shown, factor)
        drawing.markers([point], POINT if shown == term else _OFF_AXIS)
        numbered.append((point, number))
        if shown != term:
            legend.append(
                (phrase("legend-term-below" if term < shown else "legend-term-above", end=shown), _OFF_AXIS)
            )
    if bearing.summary.totals.steps > 1:
        Labels(drawing, plot.frame).number(numbered)
    return finish(drawing, legend, _TALL_HEIGHT)


def _kappa_curves(plot: Plot, bearing: BearingResult) -> None:
    """Draw aISO for each κ. A curve that reaches the cap is labelled above the frame, others to the right."""
    drawing, frame = plot.drawing, plot.frame
    terms = np.geomspace(plot.across.low, plot.across.high, 400)
    capped: dict[float, Point] = {}
    others: dict[float, Point] = {}
    for kappa in _KAPPAS:
        factors = life_factor_curve(bearing, kappa, terms)
        last = int(factors.argmax())
        # The fine steps serve only to find where the curve ends.
        drawn = np.linspace(0, last, 40).round().astype(int)
        plot.curve(terms[drawn], factors[drawn], Pen(0.8, colour=GREY))
        (others if last == len(terms) - 1 else capped)[kappa] = plot.point(terms[last], factors[last])
    places = spread([x for x, _ in capped.values()], 18, frame.right - 10)
    for (kappa, end), x in zip(capped.items(), places, strict=True):
        drawing.lines([[end, (x, frame.top - 3)]], THIN)
        drawing.text((x, frame.top - 8.5), kappa)
    if places:
        drawing.text((places[0] - 6, frame.top - 8.5), Symbol("κ"), " =", anchor="end")
    places = spread([y for _, y in others.values()], LINE - 1, frame.bottom - 4)
    for (kappa, end), y in zip(others.items(), places, strict=True):
        drawing.lines([[end, (frame.right + 5, y)]], THIN)
        drawing.text((frame.right + 6, y), Symbol("κ"), " = ", kappa, anchor="start")


def damage_bars(
    out: Writer, names: Sequence[str], axis: object, series: Mapping[Message, list[float]]
) -> str:
    spare = max(0.0, (3 - len(names)) / 2)
    across = Axis(-0.6 - spare, len(names) - 0.4 + spare, [axis], marks=list(enumerate(names)))
    up = Axis(0, min(105, 1.1 * max(map(max, series.values()))), [phrase("axis-share")])
    drawing = Drawing(out.language)
    plot = Plot.within(drawing, Box(0, 0, WIDTH, _LOW_HEIGHT), across, up)
    plot.axes(upright_grid=False)
    width = 0.75 / len(series)
    legend: Legend = []
    for index, ((name, shares), fill) in enumerate(zip(series.items(), _FILLS, strict=False)):
        starts = np.arange(len(names)) + (index - len(series) / 2) * width
        corners = zip(plot.points(starts, shares), plot.points(starts + width, 0 * starts), strict=True)
        drawing.shapes([Box(*top, *foot).corners() for top, foot in corners], fill, Pen(0.6))
        legend.append((name, Marker("square", 3.5, fill)))
    return finish(drawing, legend, _LOW_HEIGHT)


def life_against_load(out: Writer, curves: LifeCurves) -> str:
    P = curves.P / out.printer.newtons_per_unit
    lives = np.concatenate([list(curves.required.values()), *curves.hours.values()])
    up = Axis(round_life(lives.min(), -1), round_life(lives.max(), 1), [phrase("axis-life")], log=True)
    drawing, height = Drawing(out.language), _LOW_HEIGHT + 20
    plot = Plot.within(drawing, Box(0, 0, WIDTH, height), Axis(P[0], P[-1], out.column("P", "N")), up)
    plot.axes()
    legend: Legend = []
    for life, hours in curves.hours.items():
        symbol = Symbol(f"L_{life[1:]}h")
        plot.curve(P, hours, LIFE_PENS[life])
        legend.append((symbol, LIFE_PENS[life]))
        if life in curves.required:
            pen = Pen(1, (5, 2.5) if life == "L10" else (1.2, 2))
            plot.curve(P[[0, -1]], [curves.required[life]] * 2, pen)
            legend.append((phrase("legend-required", symbol=symbol), pen))
    points = [plot.point(out.printer.converted(load, "N"), hours) for load, hours in curves.points]
    drawing.markers(points, POINT)
    return finish(drawing, [*legend, (phrase("legend-this-case"), POINT)], height)


def round_life(life: float, side: int) -> float:
    """The next 1, 2 or 5 times a power of ten that is clearly above `life` (`side` 1) or below it (−1)."""
    power = 10.0 ** math.floor(math.log10(life))
    candidates = [factor * power for factor in (0.5, 1, 2, 5, 10, 20)][::side]
    return next(value for value in candidates if side * math.log(value / life) > 0.05)


def roller_pressure(out: Writer, contacts: Mapping[Quantity, RollerContact]) -> str:
    half = 1.05 * max(max(contact.x) for contact in contacts.values())
    top = 1.1 * max(max(contact.pressure) for contact in contacts.values())
    across, up = Axis(-half, half, [phrase("axis-along-roller")]), Axis(0, top, [phrase("axis-pressure")])
    drawing = Drawing(out.language)
    plot = Plot.within(drawing, Box(0, 0, WIDTH, _LOW_HEIGHT), across, up)
    plot.axes()
    legend: Legend = []
    for index, (load, contact) in enumerate(contacts.items()):
        shade, dashes = divmod(index, len(_DASHES))
        pen = Pen(1, _DASHES[dashes], GREY if shade % 2 else BLACK)
        plot.curve(contact.x, contact.pressure, pen)
        amount = out.printer.amount(load.value, "N")
        legend.append((phrase("equals", symbol=Symbol(load.symbol), value=amount), pen))
    return finish(drawing, legend, _LOW_HEIGHT)


_CLEARANCE_HEIGHT, _HALF_BAR = 135, 5
_WORST, _MEAN = Pen(0.7), Marker("round", 2.4, BLACK)


def clearance_ranges(out: Writer, stages: Mapping[str, Mapping[str, float]]) -> str:
    """`stages` has each stage's clearances in mm: `worst_min`, `min`, `mean`, `max` and `worst_max`."""
    sizes = [0, *(1000 * size for cases in stages.values() for size in cases.values())]
    spare = 0.06 * (max(sizes) - min(sizes)) or 1
    across = Axis(min(sizes) - spare, max(sizes) + spare, [phrase("axis-radial-clearance")])
    names: list[tuple[float, object]] = [(-row, phrase(f"stage-{name}")) for row, name in enumerate(stages)]
    drawing = Drawing(out.language)
    plot = Plot.within(
        drawing, Box(0, 0, WIDTH, _CLEARANCE_HEIGHT), across, Axis(0.5 - len(stages), 0.5, marks=names)
    )
    plot.axes()
    plot.curve([0, 0], [plot.up.low, plot.up.high], Pen(1.2))
    for row, cases in enumerate(stages.values()):
        at = {case: plot.point(1000 * size, -row) for case, size in cases.items()}
        ends = [at["worst_min"], at["worst_max"]]
        drawing.lines([ends, *([(x, y - 3), (x, y + 3)] for x, y in ends)], _WORST)
        (left, y), (right, _) = at["min"], at["max"]
        drawing.shapes([around(((left + right) / 2, y), (right - left) / 2, _HALF_BAR).corners()], LIGHT)
        drawing.markers([at["mean"]], _MEAN)
    styles: dict[str, Pen | Marker] = {"probable": Marker("square", 4, LIGHT), "mean": _MEAN, "worst": _WORST}
    return finish(
        drawing, [(phrase(f"legend-{name}"), style) for name, style in styles.items()], _CLEARANCE_HEIGHT
    )


_QUANTITIES = (("F_r", "N"), ("F_a", "N"), ("n", "r/min"))
# Each unit of time, its seconds, and the longest series in seconds for which it serves.
_TIME_UNITS = (("s", 1, 1200), ("min", 60, 18_000), ("h", 3600, np.inf))
_PANEL_HEIGHT = 42


def load_history(out: Writer, envelopes: Sequence[tuple[str, Envelope]]) -> str:
    """Each envelope comes with its support's mark, which is empty for a lone bearing."""
    drawing, width = Drawing(out.language), (WIDTH + 8) / len(envelopes)
    for index, (mark, envelope) in enumerate(envelopes):
        _history_column(out, drawing, mark, envelope, index * width, (index + 1) * width - 12)
    return drawing.svg(len(_QUANTITIES) * (HEAD + _PANEL_HEIGHT) + FOOT)


def _history_column(
    out: Writer, drawing: Drawing, mark: str, envelope: Envelope, left: float, right: float
) -> None:
    edges, lows, highs = envelope.bands()
    unit, seconds = next((unit, seconds) for unit, seconds, most in _TIME_UNITS if edges[-1] <= most)
    across = Axis(0, edges[-1] / seconds, [phrase("axis-time", unit=out.printer.unit(unit))])
    times = np.concatenate([[0], (edges[:-1] + edges[1:]) / 2, edges[-1:]]) / seconds
    panels: list[tuple[Axis, Floats]] = []
    for (symbol, unit), low, high in zip(_QUANTITIES, lows, highs, strict=True):
        band = np.pad([low, high], ((0, 0), (1, 1)), "edge") * out.printer.converted(1, unit)
        name = out.column(f"{symbol},{mark}" if mark and unit == "N" else symbol, unit)
        if band.any():
            panels.append((Axis(1.1 * min(band.min(), 0), 1.1 * max(band.max(), 0), name), band))
        else:
            panels.append((Axis(0, 1, name, marks=[(0, 0)]), band))
    left += max(left_margin(drawing, up, _PANEL_HEIGHT) for up, _ in panels)
    for index, (up, (low, high)) in enumerate(panels, 1):
        bottom = index * (HEAD + _PANEL_HEIGHT)
        plot = Plot(drawing, Box(left, bottom - _PANEL_HEIGHT, right, bottom), across, up)
        plot.axes(lettered_below=index == len(panels))
        outline = simplified(plot.points(times, high)) + simplified(plot.points(times, low))[::-1]
        drawing.shapes([outline], GREY, Pen(0.6))


_RING_HEIGHT, _CHART_HEIGHT = 190, 140
_PITCH_RADIUS, _LONGEST_BAR = 36, 40
_MOST_LABELLED = 9
_SOLID, _DASHED = Pen(1.2), Pen(1.2, (5, 2.5))
_BAND = Marker("square", 4, LIGHT)


def loads_round(out: Writer, Z: int, rows: int, elements: Columns) -> str:
    """Draw each row's loads round a ring, with Fr downwards. `elements` lists only the loaded elements."""
    numbers, loads = elements["j"][1], elements["Q"][1]
    element_rows = elements["i"][1] if "i" in elements else [1] * len(numbers)
    drawing, size = Drawing(out.language), min(7.0, 0.8 * math.pi * _PITCH_RADIUS / Z)
    labels = []
    for row in range(1, rows + 1):
        centre = (WIDTH * (row - 0.5) / rows, _RING_HEIGHT / 2)
        loaded = {round(j): Q for i, j, Q in zip(element_rows, numbers, loads, strict=True) if i == row}
        drawing.circle(centre, _PITCH_RADIUS, "none", CHAIN)
        _load_arrow(drawing, centre, "I" * row if rows > 1 else "")
        every = math.ceil(len(loaded) / _MOST_LABELLED) or 1
        for place in range(Z):
            way = (math.sin(2 * math.pi * place / Z), math.cos(2 * math.pi * place / Z))
            number = min(place, Z - place) + 1
            drawing.circle(moved(centre, way, _PITCH_RADIUS), size, GREY if number in loaded else WHITE, THIN)
            drawing.taken.append(around(moved(centre, way, _PITCH_RADIUS), size, size))
            if number not in loaded:
                continue
            start = moved(centre, way, _PITCH_RADIUS + size)
            end = moved(start, way, _LONGEST_BAR * loaded[number] / max(loads))
            drawing.lines([[start, end]], Pen(min(3, size), colour=BLACK))
            drawing.crossed.append([start, end])
            if place + 1 == number and (
                (number - min(loaded)) % every == 0 or loaded[number] == max(loaded.values())
            ):
                value = format_brief(out.printer.converted(loaded[number], "N"), out.language)
                labels.append((end, drawing.lettering(f"{number}: {value}"), way))
    placed = Labels(drawing, Box(0, 0, WIDTH, _RING_HEIGHT))
    for end, text, way in labels:
        placed.place(end, text, way)
    return drawing.svg(_RING_HEIGHT)


def _load_arrow(drawing: Drawing, centre: Point, row: str) -> None:
    drawing.arrow(centre, (0, 1), 22, Pen(0.8))
    drawing.text((centre[0], centre[1] - LINE / 2), phrase("ring-row", row=row) if row else Symbol("F_r"))


def stress_along(out: Writer, x: Floats, inner: Floats, outer: Floats) -> str:
    half = 1.03 * x[-1] * len(x) / (len(x) - 1)
    across = Axis(-half, half, [phrase("axis-along-roller")])
    drawing = Drawing(out.language)
    up = Axis(0, 1.1 * max(inner.max(), outer.max()), [phrase("axis-pressure")])
    plot = Plot.within(drawing, Box(0, 0, WIDTH, _CHART_HEIGHT - 15), across, up)
    plot.axes()
    plot.curve(x, inner, _SOLID)
    plot.curve(x, outer, _DASHED)
    return finish(
        drawing, [(phrase("legend-inner"), _SOLID), (phrase("legend-outer"), _DASHED)], _CHART_HEIGHT - 15
    )


def life_against_play(out: Writer, curve: PlayCurve) -> str:
    is_force, required = curve.against == "preload", curve.required
    scale = 1 / out.printer.newtons_per_unit if is_force else 1000
    sizes, hours = scale * curve.sizes, np.where(np.isfinite(curve.hours), curve.hours, np.nan)
    case_hours = hours[np.searchsorted(curve.sizes, curve.in_case)]
    # The fall under a heavy preload may run off the chart.
    low = max(np.nanmin(hours), np.nanmin(case_hours) / 20)
    high = min(np.nanmax(hours), 100 * np.nanmax(case_hours))
    low, high = min(low, required or low), max(high, required or high)
    name = out.column("F_p", "N") if is_force else [phrase(f"axis-{curve.against}-clearance")]
    up = Axis(round_life(low, -1), round_life(high, 1), [phrase("axis-life")], log=True)
    drawing = Drawing(out.language)
    plot = Plot.within(drawing, Box(0, 0, WIDTH, _CHART_HEIGHT), Axis(sizes[0], sizes[-1], name), up)
    legend: Legend = [(Symbol("L_10rh"), _SOLID), (phrase("legend-this-case"), POINT)]
    if len(curve.in_case) > 1:
        corners = plot.points([scale * curve.in_case[0], scale * curve.in_case[-1]], [up.high, up.low])
        drawing.shapes([Box(*corners[0], *corners[1]).corners()], LIGHT, None)
        legend.append((phrase("legend-operating"), _BAND))
    plot.axes()
    plot.curve(sizes, hours, _SOLID)
    if required:
        plot.curve(sizes[[0, -1]], [required] * 2, Pen(1, (5, 2.5)))
        legend.append((phrase("legend-required", symbol=Symbol("L_10rh")), Pen(1, (5, 2.5))))
    shown = np.isfinite(case_hours)
    drawing.markers(plot.points(scale * np.array(curve.in_case)[shown], case_hours[shown]), POINT)
    return finish(drawing, legend, _CHART_HEIGHT)
