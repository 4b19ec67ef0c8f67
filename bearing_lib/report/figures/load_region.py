"""The chart of the permissible loads in the plane of Fr and Fa, with the duty's steps marked in it."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.engine.diagrams import Region
from bearing_lib.engine.results import BearingResult
from bearing_lib.formula.expression import Floats
from bearing_lib.report.figures.charts import LIFE_PENS, POINT
from bearing_lib.report.figures.drawing import (
    GREY,
    LIGHT,
    LINE,
    WHITE,
    WIDTH,
    Drawing,
    Labels,
    Marker,
    Pen,
    phrase,
)
from bearing_lib.report.figures.plane import Box, around, simplified
from bearing_lib.report.figures.plot import Axis, Legend, Plot, finish
from bearing_lib.report.writer import Writer
from bearing_lib.totals.summary import ReportedStep

_STATIC = ("static_safety", "static-rating")
_PENS = {"life": LIFE_PENS["L10"], "modified_life": LIFE_PENS["Lnm"], "load-limit": Pen(1.2, (1.2, 2))}
_PENS |= dict.fromkeys(_STATIC, Pen(1.2, (5, 2.5))) | {"table-end": Pen(0.8, colour=GREY)}
_STANDSTILL, _SPECK = Marker("square", 2.6, WHITE), Marker("round", 1.2, GREY)
# A step that lies this many times as far out as the region would shrink it too much.
_FAR = 2.5
_HEIGHT, _STRIP_HEIGHT, _BAND = 165, 95, 8


class _Load(NamedTuple):
    """A step's loads as magnitudes in N. Only a step that is drawn with a marker has a number."""

    Fr: float
    Fa: float
    turning: bool
    number: int | None = None


@dataclass(frozen=True)
class _Panel:
    region: Region
    loads: list[_Load]
    title: Message | None = None


def load_region(out: Writer, bearing: BearingResult, region: Region, steps: Sequence[ReportedStep]) -> str:
    """Without `steps`, the chart marks the worst steps among a sample of the others."""
    marked = steps or list({step.number: step for step in bearing.summary.worst.values()}.values())
    loads = [_Load(step.Fr, abs(step.Fa), step.n != 0, step.number) for step in marked]
    if not steps:
        loads += [_Load(Fr, abs(Fa), n != 0) for Fr, Fa, n in bearing.summary.samples.T.tolist()]
    panels = _panels(region, loads)
    drawing, width = Drawing(out.language), WIDTH / len(panels)
    top = LINE if panels[0].title else 0
    bottom = top + (_STRIP_HEIGHT if _on_one_axis(region) else _HEIGHT)
    axial = out.column("F_a", "N")
    if any(step.Fa < 0 for step in marked) or np.any(bearing.summary.samples[1] < 0):
        axial = ("|", axial[0], "|", *axial[1:])
    legend: Legend = []
    unnumbered = {step.number for step in marked if bearing.summary.totals.steps > 1}
    for index, panel in enumerate(panels):
        room = Box(index * (width + 6), top, WIDTH - (len(panels) - 1 - index) * (width + 6), bottom)
        if panel.title:
            drawing.write(((room.left + room.right) / 2, LINE / 2), drawing.lettering(panel.title, bold=True))
        chart = _Chart(out, drawing, room, panel, axial)
        legend += chart.limits()
        legend += chart.steps(unnumbered)
        # The second panel has less room for numbers, so it repeats only that of the worst static step.
        worst = bearing.summary.worst.get("P0")
        unnumbered -= {load.number for load in panel.loads} - {worst.number if worst else None}
    legend.sort(key=lambda entry: isinstance(entry[1], Marker))
    return finish(drawing, legend, bottom)


def _panels(region: Region, loads: list[_Load]) -> list[_Panel]:
    """One panel, or two if standstills or very large loads would shrink the region in the first."""
    static = {name: limit for name, limit in region.limits.items() if name in _STATIC}
    Fr, Fa = (_FAR * extent or np.inf for extent in _extents(region))
    turning = [load for load in loads if load.turning]
    near = [load for load in turning if load.Fr <= Fr and load.Fa <= Fa] or turning
    if static.keys() == region.limits.keys() or len(near) == len(loads):
        return [_Panel(region, loads)]
    first = _Panel(region, near, phrase("panel-turning" if len(near) == len(turning) else "panel-near"))
    if static:
        [limit] = static.values()
        reach = np.where(region.covered & np.isfinite(limit), limit, 0)
        return [
            first,
            _Panel(replace(region, limits=static, permissible=reach), loads, phrase("panel-static")),
        ]
    if len(near) == len(turning):
        return [first]
    return [first, _Panel(region, turning, phrase("panel-turning"))]


def _extents(region: Region) -> tuple[float, float]:
    return float(np.max(region.permissible * region.Fr)), float(np.max(region.permissible * region.Fa))


def _on_one_axis(region: Region) -> bool:
    """Whether only one kind of load is covered."""
    return min(_extents(region)) == 0


class _Chart:
    """Draws one panel. If only axial load is covered, Fa is on the horizontal axis."""

    def __init__(
        self, out: Writer, drawing: Drawing, room: Box, panel: _Panel, axial: Sequence[object]
    ) -> None:
        self._drawing, self._panel, self._scale = drawing, panel, out.printer.newtons_per_unit
        Fr, Fa = _extents(panel.region)
        self._order = -1 if Fa and not Fr else 1
        ends = [
            max([1.2 * Fr, *(1.1 * load.Fr for load in panel.loads)]) / self._scale,
            max([1.2 * Fa, *(1.1 * load.Fa for load in panel.loads)]) / self._scale,
        ]
        axes = [
            Axis(0, end, name) if end else Axis(0, 1, name, marks=[(0, 0)])
            for end, name in zip(ends, (out.column("F_r", "N"), axial), strict=True)
        ]
        self._plot = Plot.within(drawing, room, *axes[:: self._order])

    def limits(self) -> Legend:
        region, plot = self._panel.region, self._plot
        left, _, _, bottom = plot.frame
        strip = _on_one_axis(region)
        if strip:
            end, _ = plot.point(region.permissible.max() / self._scale, 0)
            outline = Box(left, bottom - _BAND, end, bottom).corners()
            name = phrase("legend-permissible-at-0", symbol=Symbol("F_a" if self._order == 1 else "F_r"))
        else:
            outline = [*simplified(plot.points(*self._along_rays(region.permissible))), (left, bottom)]
            name = phrase("legend-permissible")
        self._drawing.shapes([outline], LIGHT, None)
        plot.axes()
        legend: Legend = [(name, Marker("square", 3.5, LIGHT))]
        for key, limit in region.limits.items():
            reach = np.where(region.covered & np.isfinite(limit), limit, np.nan)
            if strip:
                xs = np.full(2, reach[region.covered.argmax()] / self._scale)
                ys = np.array([0, 0.45 * plot.up.high])
            else:
                xs, ys = self._along_rays(reach)
            if plot.curve(xs, ys, _PENS[key]):
                legend.append((phrase(f"legend-{key}"), _PENS[key]))
        return legend

    def steps(self, to_number: Container[int]) -> Legend:
        drawing, loads = self._drawing, self._panel.loads
        forces = np.reshape([(load.Fr, load.Fa) for load in loads], (-1, 2)).T / self._scale
        placed = list(zip(self._plot.points(*forces[:: self._order]), loads, strict=True))
        legend: Legend = []
        # Sampled steps that would print as one dot are drawn once.
        specks = dict.fromkeys((round(x), round(y)) for (x, y), load in placed if load.number is None)
        if specks:
            drawing.shapes([around(speck, 0.7, 0.7).corners() for speck in specks], GREY, None)
            legend.append((phrase("legend-sample"), _SPECK))
        for turning, name, marker in ((False, "standstill", _STANDSTILL), (True, "turning", POINT)):
            if points := [point for point, load in placed if load.number and load.turning == turning]:
                drawing.markers(points, marker)
                legend.append((phrase(f"legend-{name}"), marker))
        if numbers := [(at, load.number) for at, load in placed if load.number and load.number in to_number]:
            Labels(drawing, self._plot.frame).number(numbers)
        return legend

    def _along_rays(self, reach: Floats) -> tuple[Floats, Floats]:
        region = self._panel.region
        return reach * region.Fr / self._scale, reach * region.Fa / self._scale
