"""The charts of a bearing's results."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
from matplotlib.ticker import MaxNLocator

from bearing_lib.analysis.diagrams import LifeCurves, Region, life_factor_curve
from bearing_lib.analysis.results import BearingResult
from bearing_lib.analysis.sums.summary import ReportedStep
from bearing_lib.contact.roller import RollerContact
from bearing_lib.formula.expression import Floats, Quantity
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.figures.canvas import GREY, LIGHT, Canvas, canvas
from bearing_lib.report.writer import Writer, say

_Style: TypeAlias = dict[str, Any]
_Legend: TypeAlias = list[tuple[Sequence[object], _Style]]

_POINT: _Style = {"marker": "o", "ls": "", "ms": 4.5, "zorder": 5}
_HOLLOW: _Style = _POINT | {"marker": "s", "mfc": "w"}
_SPECK: _Style = _POINT | {"color": GREY, "ms": 1.5, "zorder": 4}
_REQUIRED: _Style = {"color": GREY, "ls": "--"}
_LIMITS: dict[str, _Style] = {
    "life": {},
    "modified_life": {"ls": "-."},
    "static_safety": {"ls": "--"},
    "static-rating": {"ls": "--"},
    "load-limit": {"ls": ":"},
}
_FILLS = ("w", "#a0a0a0", "k")
_MARKS = (0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0, 50.0)
_KAPPAS = (0.15, 0.2, 0.3, 0.4, 0.6, 1.0, 2.0, 4.0)
_TALL, _LOW = (2.6, (0.125, 0.165, 0.545, 0.8)), (2.1, (0.125, 0.2, 0.545, 0.76))


def _ticks(low: float, high: float) -> list[tuple[float, float]]:
    values = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [(value, float(value)) for value in values if low <= value <= high]


def _number_points(plot: Canvas, points: Sequence[tuple[float, float, int]]) -> None:
    """Each step's number beside its point; steps that fall together share a label."""
    reach = 0.05 * (plot.right - plot.left), 0.07 * (plot.top - plot.bottom)
    groups: list[tuple[float, float, list[object]]] = []
    for x, y, number in points:
        if near := [g for g in groups if abs(g[0] - x) < reach[0] and abs(g[1] - y) < reach[1]]:
            near[0][2].append(number)
        else:
            groups.append((x, y, [number]))
    for x, y, numbers in groups:
        label = numbers if len(numbers) < 4 else [*numbers[:2], "…"]
        rise = 5 if y < plot.bottom + 2 * reach[1] else -5
        plot.text(x, y, label, anchor="start", shift=(4, rise), font_weight="bold")


def life_factor_curves(out: Writer, one: BearingResult, steps: Sequence[tuple[float, float, int]]) -> str:
    # A point beyond the axis, such as one with eC = 0, is drawn on its edge.
    points = [(math.log10(min(max(x, 0.001), 20)), math.log10(y), number) for x, y, number in steps]
    across, up, _ = zip(*points, strict=True)
    low, high = min(math.log10(0.005), *across), max(math.log10(5), *across)
    x = np.linspace(low, high, 90)
    with canvas(out.language, _TALL[0], (low, high), (-1, 1.95), (0.125, 0.165, 0.76, 0.8)) as plot:
        for kappa in _KAPPAS:
            curve = np.log10(life_factor_curve(one, kappa, 10**x))
            end = int(curve.argmax())
            plot.line(x[: end + 1], curve[: end + 1], color=GREY, lw=0.8)
            if end == len(x) - 1:
                label = (Symbol("κ"), " = ", kappa)
                plot.text(high, curve[end], *label, anchor="start", shift=(3, 0), font_size="8")
            else:
                name = (Symbol("κ"), " = ") if kappa == _KAPPAS[-1] else ()
                plot.text(x[end], curve[end], *name, kappa, anchor="end", shift=(2, 6), font_size="8")
        plot.line(across, up, clip_on=False, **_POINT)
        _number_points(plot, points if one.summary.totals.steps > 1 else [])
        marks = [(math.log10(mark), mark) for mark in _MARKS]
        within = [mark for mark in marks if low <= mark[0] <= high]
        plot.frame(within, marks[4:], [say("axis-load-term")], [Symbol("a_ISO")])
        return plot.svg()


def damage_bars(
    out: Writer, names: Sequence[str], axis: object, series: Mapping[Message, list[float]]
) -> str:
    top = min(105, 1.1 * max(map(max, series.values())))
    spare = max(0.0, (3 - len(names)) / 2)
    with canvas(out.language, _LOW[0], (-0.6 - spare, len(names) - 0.4 + spare), (0, top), _LOW[1]) as plot:
        width, legend = 0.8 / len(series), _Legend()
        for index, ((name, values), colour) in enumerate(zip(series.items(), _FILLS, strict=False)):
            starts = np.arange(len(names)) - 0.4 + index * width
            xs = np.repeat(np.column_stack([starts, starts + width]).ravel(), 2)
            plot.shape(xs, [y for value in values for y in (0, value, value, 0)], fc=colour, lw=0.6)
            legend.append(([name], _HOLLOW | {"mfc": colour, "ms": 7, "mew": 0.6}))
        plot.legend(legend)
        every = 1 + sum(len(name) + 1 for name in names) // 50
        labels = list(enumerate(names))[::every]
        plot.frame(labels, _ticks(0, top), [axis], [say("axis-share")], upright=False)
        return plot.svg()


def life_against_load(out: Writer, curves: LifeCurves) -> str:
    scale, required = out.printer.newtons_per_unit, curves.required
    heights = np.log10([*required, *(hours[end] for hours in curves.hours.values() for end in (0, -1))])
    low, high, P = math.floor(heights.min()), math.ceil(heights.max()), curves.P / scale
    with canvas(out.language, _LOW[0], (P[0], P[-1]), (low, high), (0.155, 0.2, 0.515, 0.76)) as plot:
        legend = _Legend()
        for (key, hours), (own_load, own_life) in zip(curves.hours.items(), curves.points, strict=True):
            style = _LIMITS["life" if key == "L10" else "modified_life"]
            plot.line(P, np.log10(hours), **style)
            plot.line(own_load / scale, math.log10(own_life), **_POINT)
            legend.append(([Symbol(f"L_{key[1:]}h")], style))
        for life in required:
            plot.line(P[[0, -1]], [math.log10(life)] * 2, **_REQUIRED)
        legend += [([say("legend-required")], _REQUIRED)] if required else []
        plot.legend([*legend, ([say("legend-this-case")], _POINT)])
        powers = [(power, 10.0**power) for power in range(low, high + 1, 1 + (high - low) // 7)]
        plot.frame(_ticks(P[0], P[-1]), powers, out.column("P", "N"), [say("axis-life")])
        return plot.svg()


def load_region(out: Writer, one: BearingResult, region: Region, steps: Sequence[ReportedStep]) -> str:
    """Without `steps`, it marks the worst ones among a sample of the rest."""
    scale = out.printer.newtons_per_unit
    marked = steps or list({step.number: step for step in one.summary.worst.values()}.values())
    loads = np.abs([(step.Fr, step.Fa) for step in marked]).T / scale
    samples = loads if steps else one.summary.samples / scale
    turning, reach = np.array([step.n != 0 for step in marked]), region.permissible / scale
    # A standstill answers to the static limit alone, which must then be in sight.
    far, static = 1.3 * reach, region.limits.get("static_safety", region.limits.get("static-rating"))
    if static is not None and not turning.all():
        far = np.where(region.covered & np.isfinite(static), static, 0) / scale
    rays = (region.Fr, region.Fa)
    extents = [1.12 * max(*(far * rays[axis]), *loads[axis], *samples[axis]) for axis in (0, 1)]
    right, top = (extent or 0.25 * max(extents) for extent in extents)
    with canvas(out.language, _TALL[0], (0, right), (0, top), _TALL[1]) as plot:
        Fr, Fa = reach * region.Fr, reach * region.Fa
        permissible = say("legend-permissible")
        if on_axis := np.count_nonzero(reach) == 1:
            # Only one kind of load is covered: a strip along its axis.
            permissible = say("legend-permissible-at-0", symbol=Symbol("F_a" if Fr.max() else "F_r"))
            x, y = Fr.max() or 0.04 * right, Fa.max() or 0.07 * top
            Fr, Fa = np.array([x, x, 0]), np.array([0, y, y])
        plot.shape(np.append(Fr, 0), np.append(Fa, 0), fc=LIGHT, ec="none", zorder=0.4)
        legend: _Legend = [([permissible], _HOLLOW | {"mfc": LIGHT, "mec": GREY, "ms": 8, "mew": 0.4})]
        for name, limit in region.limits.items():
            Fr, Fa = _limit_line(region, limit / scale, on_axis, right, top)
            if np.any((Fr <= right) & (Fa <= top)):
                plot.line(Fr, Fa, **_LIMITS[name])
                legend.append(([say(f"legend-{name}")], _LIMITS[name]))
        sets = [("turning", loads[:, turning], _POINT), ("standstill", loads[:, ~turning], _HOLLOW)]
        for name, (Fr, Fa), style in [*sets, *([] if steps else [("sample", samples, _SPECK)])]:
            if len(Fr):
                plot.line(Fr, Fa, clip_on=False, **style)
                legend.append(([say(f"legend-{name}")], style))
        points = [(Fr, Fa, step.number) for Fr, Fa, step in zip(loads[0], loads[1], marked, strict=True)]
        _number_points(plot, points if one.summary.totals.steps > 1 else [])
        plot.legend(legend)
        plot.frame(_ticks(0, right), _ticks(0, top), out.column("F_r", "N"), out.column("F_a", "N"))
        return plot.svg()


def _limit_line(
    region: Region, reach: Floats, on_axis: bool, right: float, top: float
) -> tuple[Floats, Floats]:
    if not on_axis:
        reach = np.where(region.covered & np.isfinite(reach), reach, np.nan)
        return reach * region.Fr, reach * region.Fa
    ray = int(np.argmax(region.covered))
    at = np.full(2, reach[ray])
    return (at, np.array([0, 0.3 * top])) if region.Fr[ray] else (np.array([0, 0.3 * right]), at)


def roller_pressure(out: Writer, contacts: Mapping[Quantity, RollerContact]) -> str:
    half = 1.05 * max(max(contact.x) for contact in contacts.values())
    top = 1.15 * max(max(contact.pressure) for contact in contacts.values())
    with canvas(out.language, _LOW[0], (-half, half), (0, top), _LOW[1]) as plot:
        legend = _Legend()
        for index, (load, contact) in enumerate(contacts.items()):
            style = {"color": GREY if index // 2 % 2 else "k", "ls": "--" if index % 2 else "-"}
            plot.line(contact.x, contact.pressure, **style)
            legend.append(([Symbol(load.symbol), " = ", out.printer.amount(load.value, "N")], style))
        plot.legend(legend)
        plot.frame(_ticks(-half, half), _ticks(0, top), [say("axis-along-roller")], [say("axis-pressure")])
        return plot.svg()
