"""The chart of a study: each requirement's margin against the varied value."""

import math
from collections.abc import Sequence
from itertools import cycle, groupby

import numpy as np

from bearing_lib.engine.studies import Named, StudyResult
from bearing_lib.formula.expression import Floats
from bearing_lib.model.results import Limit
from bearing_lib.report.figures.charts import POINT, round_life
from bearing_lib.report.figures.drawing import (
    BLACK,
    CHAIN,
    GREY,
    LIGHT,
    WHITE,
    WIDTH,
    Drawing,
    Labels,
    Marker,
    Pen,
    phrase,
)
from bearing_lib.report.figures.plane import Box
from bearing_lib.report.figures.plot import Axis, Legend, Plot, finish
from bearing_lib.report.study_scale import StudyScale
from bearing_lib.report.writer import Writer

_HEIGHT = 190
_DASHES = ((), (5, 2.5), (7, 2, 1.5, 2), (1.2, 2), (10, 3))
_PENS = [Pen(width, dashes, BLACK) for width in (1.2, 0.6, 2) for dashes in _DASHES]
_MARKERS = [
    Marker(form, radius, fill)
    for radius, fill in ((3.2, BLACK), (3.2, WHITE), (3.2, GREY), (2, BLACK), (2, WHITE))
    for form in ("diamond", "square", "round")
    # A round marker has no outline, so a white one would be invisible.
    if (form, fill) != ("round", WHITE)
]
_REQUIRED = Pen(2.5, colour="#909090")
_DARK = "#b0b0b0"
_LONGEST_MARK, _LONGEST_NAME = 24, 80


def has_margins(study: StudyResult) -> bool:
    return any(np.isfinite(_margins(study, name)).any() for name in study.requirements)


def margins(out: Writer, scale: StudyScale) -> str:
    study, drawing = scale.study, Drawing(out.language)
    curves = {name: _margins(study, name) for name in study.requirements}
    curves = {name: values for name, values in curves.items() if np.isfinite(values).any()}
    is_range = study.variation.is_range
    points = study.samples if is_range else study.points
    places = [scale.shown(point.number) for point in points] if is_range else list(range(len(points)))
    frame = Box(0, 0, WIDTH - 8, _HEIGHT)
    plot = Plot.within(drawing, frame, _across(out, scale), _up(list(curves.values())))
    legend: Legend = []
    outside, invalid = [point.is_outside for point in points], [point.is_invalid for point in points]
    for key, fill, shaded in (("outside", LIGHT, outside), ("invalid", _DARK, invalid)):
        if _shade(plot, places, shaded, fill, 0 if is_range else 0.5):
            legend.append((phrase(f"legend-{key}"), Marker("square", 4, fill)))
    plot.axes(upright_grid=is_range)
    plot.curve([plot.across.low, plot.across.high], [1, 1], _REQUIRED)
    styles: Legend = []
    # The markers stand side by side, since markers of like margins would hide each other.
    shifts = [0 if is_range else 0.4 * ((index + 0.5) / len(curves) - 0.5) for index in range(len(curves))]
    for (name, values), shift, pen, marker in zip(curves.items(), shifts, cycle(_PENS), cycle(_MARKERS)):
        label = [_cut(part, _LONGEST_MARK) if type(part) is str else part for part in scale.symbol(name)]
        runs = groupby(zip(places, values, strict=True), lambda pair: math.isfinite(pair[1]))
        for run in [list(run) for is_known, run in runs if is_known]:
            xs, ys = zip(*run, strict=True)
            if is_range and len(run) > 1:
                plot.curve(xs, ys, pen)
            else:
                inside = [(x + shift, y) for x, y in run if plot.up.low <= y <= plot.up.high]
                drawing.markers([plot.point(x, y) for x, y in inside], marker)
        styles.append((tuple(label), pen if is_range else marker))
    legend = [*styles, (phrase("legend-margin-one"), _REQUIRED), *legend]
    return finish(drawing, [*legend, *(_marks(plot, scale) if is_range else [])], _HEIGHT)


def _margins(study: StudyResult, name: Named) -> Floats:
    """The requirement's margin at each point, or NaN where a logarithmic axis could not show it."""
    points = study.samples or study.points
    has_ratio = [name in point.checks and point.checks[name].limit is not Limit.NO_RATIO for point in points]
    values = np.array([point.measure(name) for point in points])
    return np.where(np.array(has_ratio) & np.isfinite(values) & (values > 0), values, np.nan)


def _across(out: Writer, scale: StudyScale) -> Axis:
    study, name = scale.study, [_cut(out.text(scale.heading), _LONGEST_NAME)]
    if study.variation.is_range:
        return Axis(scale.shown(study.samples[0].number), scale.shown(study.samples[-1].number), name)
    labels = [_cut(scale.bare(point.setting), _LONGEST_MARK) for point in study.points]
    return Axis(-0.5, len(labels) - 0.5, name, marks=list(enumerate(labels)))


def _up(curves: Sequence[Floats]) -> Axis:
    """The margins' axis. Each curve is in view where it comes nearest to 1, but may run off elsewhere."""
    lows, highs = [float(np.nanmin(curve)) for curve in curves], [float(np.nanmax(curve)) for curve in curves]
    low = max(min(lows), min(0.01, min(highs) / 2))
    high = min(max(highs), max(100, 2 * max(lows)))
    return Axis(round_life(min(low, 1), -1), round_life(max(high, 1), 1), [phrase("axis-margin")], log=True)


def _shade(plot: Plot, places: Sequence[float], shaded: Sequence[bool], fill: str, margin: float) -> bool:
    """Shade the marked places, and return whether there were any."""
    groups = groupby(zip(places, shaded, strict=True), lambda pair: pair[1])
    runs = [[place for place, _ in run] for found, run in groups if found]
    for run in runs:
        left, right = plot.points([run[0] - margin, run[-1] + margin], [plot.up.high, plot.up.low])
        plot.drawing.shapes([Box(*left, *right).corners()], fill, Pen(0.8, colour=fill))
    return bool(runs)


def _marks(plot: Plot, scale: StudyScale) -> Legend:
    """Mark the value that the case gives and the limits, and return their entries for the legend."""
    study, drawing = scale.study, plot.drawing
    legend: Legend = []
    given = study.variation.in_case
    value = given.value if given and given.unit == scale.unit else None
    if isinstance(value, float) and plot.curve([scale.shown(value)] * 2, [plot.up.low, plot.up.high], CHAIN):
        legend.append((phrase("legend-this-case"), CHAIN))
    places = [plot.point(scale.shown(limit), 1) for limit in study.limits]
    drawing.markers(places, POINT)
    labels = Labels(drawing, plot.frame)
    for place, limit in zip(places, study.limits, strict=True):
        labels.place(place, drawing.lettering(scale.limit(limit)))
    return legend


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"
