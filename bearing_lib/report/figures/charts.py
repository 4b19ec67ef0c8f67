"""The charts of a bearing's results."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from bearing_lib.analysis.digest import Kept
from bearing_lib.analysis.outcome import Outcome
from bearing_lib.analysis.permissible import Region, steady_lives
from bearing_lib.formula.expression import Value
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.figures.canvas import GREY, LIGHT, Canvas, canvas, label
from bearing_lib.report.writer import Writer, say
from bearing_lib.standards.iso281.a_iso import life_factor

if TYPE_CHECKING:
    from bearing_lib.contact.roller import RollerContact

_WIDTH = 6.0
_WITH_LEGEND = (0.115, 0.17, 0.55, 0.8)
_POINT: dict[str, Any] = {"marker": "o", "ls": "", "color": "k", "ms": 4.5, "zorder": 5}
_HOLLOW: dict[str, Any] = _POINT | {"marker": "s", "mfc": "w"}
_SPECK: dict[str, Any] = _POINT | {"color": GREY, "ms": 1.5, "zorder": 4}
_REQUIRED: dict[str, Any] = {"color": GREY, "ls": "--"}
_KAPPAS = (0.15, 0.2, 0.3, 0.4, 0.6, 1, 2, 4)
_LIMITS: dict[str, dict[str, Any]] = {
    "life": {"color": "k"},
    "modified_life": {"color": "k", "ls": "-."},
    "static_safety": {"color": "k", "ls": "--"},
    "static-rating": {"color": "k", "ls": "--"},
    "load-limit": {"color": "k", "ls": ":"},
}


def _ticks(out: Writer, low: float, high: float) -> list[tuple[float, str]]:
    values = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, high)
    return [(value, label(out.language, float(value))) for value in values if low <= value <= high]


def _number_points(plot: Canvas, points: Sequence[tuple[float, float, int]]) -> None:
    """Each step's number beside its point; steps that fall together share a label."""
    (left, right), (bottom, top) = plot.axes.get_xlim(), plot.axes.get_ylim()
    groups: list[tuple[float, float, list[str]]] = []
    for x, y, number in points:
        near = (
            g
            for g in groups
            if abs(g[0] - x) < 0.035 * (right - left) and abs(g[1] - y) < 0.06 * (top - bottom)
        )
        if group := next(near, None):
            group[2].append(str(number))
        else:
            groups.append((x, y, [str(number)]))
    for x, y, numbers in groups:
        text = ", ".join(numbers if len(numbers) < 4 else [*numbers[:2], "…"])
        plot.axes.text(x, y + 0.035 * (top - bottom), text, ha="center", weight="bold", zorder=6)


def life_factor_curves(out: Writer, outcome: Outcome, steps: Sequence[Kept]) -> str:
    family, Cu = outcome.tally.rater.subject.kind.family, outcome.values["Cu"]
    # A point beyond the axis, such as one with eC = 0, is drawn on its edge.
    terms = [min(max(step.values["eC"] * Cu / step.values["P"], 0.001), 20) for step in steps]
    low, high = min(0.005, *terms), max(5, *terms)
    x = np.geomspace(low, high, 70)
    with canvas(_WIDTH, 2.7, (0.115, 0.17, 0.76, 0.8)) as plot:
        axes = plot.axes
        axes.set(xlim=np.log10([low, high]), ylim=np.log10([0.1, 90]))
        for kappa in _KAPPAS:
            curve = life_factor(kappa, x, 50, family)
            end = min(int(np.argmax(curve >= 50)) or len(x), len(x) - 1)
            axes.plot(np.log10(x[: end + 1]), np.log10(curve[: end + 1]), color=GREY, lw=0.8)
            place = (
                (np.log10(x[end]), 1.74)
                if curve[end] >= 50
                else (np.log10(high) + 0.03, np.log10(curve[end]) - 0.04)
            )
            text = label(
                out.language, *((Symbol("κ"), " = ") if kappa == 4 or curve[end] < 50 else ()), float(kappa)
            )
            axes.text(
                place[0],
                place[1],
                text,
                size=8,
                ha="left" if curve[end] < 50 else "right" if kappa == 4 else "center",
            )
        points = [
            (math.log10(x), math.log10(s.values["aISO"]), s.number) for x, s in zip(terms, steps, strict=True)
        ]
        axes.plot([point[0] for point in points], [point[1] for point in points], clip_on=False, **_POINT)
        _number_points(plot, points if outcome.tally.rows > 1 else [])
        xs = [
            (math.log10(v), label(out.language, v))
            for v in (0.001, 0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0)
            if low <= v <= high
        ]
        ys = [(math.log10(v), label(out.language, v)) for v in (0.1, 0.3, 1.0, 3.0, 10.0, 50.0)]
        plot.frame(xs, ys, label(out.language, say("axis-load-term")), label(out.language, Symbol("a_ISO")))
        return plot.svg()


def damage_bars(
    out: Writer, names: Sequence[str], axis: object, series: Sequence[tuple[Message, list[float]]]
) -> str:
    top = min(105, 1.1 * max(max(values) for _, values in series))
    spare = max(0.0, (3 - len(names)) / 2)
    with canvas(_WIDTH, 2.1, (0.115, 0.21, 0.62, 0.76)) as plot:
        plot.axes.set(xlim=(-0.6 - spare, len(names) - 0.4 + spare), ylim=(0, top))
        width, entries = 0.8 / len(series), []
        for index, ((name, values), colour) in enumerate(zip(series, ("w", "#a0a0a0", "k"), strict=False)):
            starts = np.arange(len(names)) - 0.4 + index * width
            xs = np.repeat(np.column_stack([starts, starts + width]).ravel(), 2)
            plot.axes.fill(
                xs, [y for value in values for y in (0, value, value, 0)], fc=colour, ec="k", lw=0.6
            )
            entries.append((label(out.language, name), _HOLLOW | {"mfc": colour, "ms": 7, "mew": 0.6}))
        plot.legend(entries)
        every = 1 if sum(map(len, names)) < 44 else 2
        labels = [(float(index), label(out.language, name)) for index, name in enumerate(names)][::every]
        plot.frame(
            labels,
            _ticks(out, 0, top),
            label(out.language, axis),
            label(out.language, say("axis-share")),
            upright=False,
        )
        return plot.svg()


def life_against_load(out: Writer, outcome: Outcome) -> str:
    scale, values = out.printer.newtons_per_unit, outcome.values
    curves = steady_lives(outcome, np.linspace(0.6, 1.6, 41) * values["P"] / out.case.load_factor)
    lives = [key for key in ("L10", "Lnm") if key in values]
    hours = values["L10h"] / values["L10"]
    own = [check for check in out.result.checks if check.bearing == outcome.tally.rater.subject.name]
    required = [c.required * (1 if c.unit == "h" else hours) for c in own if c.unit and c.evaluated]
    heights = np.log10([*required, *(hours * curves[key][end] for key in lives for end in (0, -1))])
    low, high = math.floor(heights.min()), math.ceil(heights.max())
    P = curves["P"] / scale
    with canvas(_WIDTH, 2.3, (0.135, 0.2, 0.55, 0.76)) as plot:
        plot.axes.set(xlim=(P[0], P[-1]), ylim=(low, high))
        entries = []
        for key, name in zip(lives, ("life", "modified_life"), strict=False):
            plot.axes.plot(P, np.log10(hours * curves[key]), **_LIMITS[name])
            plot.axes.plot(values["P"] / scale, math.log10(hours * values[key]), **_POINT)
            entries.append((label(out.language, Symbol(f"L_{key[1:]}h")), _LIMITS[name]))
        for life in required:
            plot.axes.plot(P[[0, -1]], [math.log10(life)] * 2, **_REQUIRED)
        entries += [(label(out.language, say("legend-required")), _REQUIRED)] if required else []
        plot.legend([*entries, (label(out.language, say("legend-this-case")), _POINT)])
        ys = [
            (float(power), label(out.language, 10.0**power))
            for power in range(low, high + 1, 1 + (high - low) // 7)
        ]
        plot.frame(
            _ticks(out, P[0], P[-1]),
            ys,
            label(out.language, *out.column("P", "N")),
            label(out.language, say("axis-life")),
        )
        return plot.svg()


def load_region(out: Writer, outcome: Outcome, region: Region, steps: Sequence[Kept] | None) -> str:
    scale = out.printer.newtons_per_unit
    marked = steps or list({step.number: step for step in outcome.digest.worst.values()}.values())
    loads = np.abs([[step.values[key] for step in marked] for key in ("Fr", "Fa", "n")])
    samples = np.abs(outcome.digest.samples) if steps is None else loads
    reach = np.where(region.covered, np.min([*region.limits.values(), region.table_end], axis=0), 0) / scale
    # A standstill answers to the static limit alone, which must then be in sight.
    static = [
        limit for name, limit in region.limits.items() if name.startswith("static") and not loads[2].all()
    ]
    far = np.where(region.covered & np.isfinite(static[0]), static[0], 0) / scale if static else 1.3 * reach
    extents = [
        1.12 * max((far * ray).max(), loads[axis].max() / scale, samples[axis].max() / scale)
        for axis, ray in enumerate((region.Fr, region.Fa))
    ]
    right, top = (extent or 0.25 * max(extents) for extent in extents)
    with canvas(_WIDTH, 2.7, _WITH_LEGEND) as plot:
        axes = plot.axes
        axes.set(xlim=(0, right), ylim=(0, top))
        Fr, Fa = reach * region.Fr, reach * region.Fa
        if on_axis := np.count_nonzero(reach) == 1:
            # Only one kind of load is covered: a strip along its axis.
            x, y = Fr.max() or 0.04 * right, Fa.max() or 0.07 * top
            Fr, Fa = np.array([x, x, 0]), np.array([0, y, y])
        axes.fill(np.append(Fr, 0), np.append(Fa, 0), fc=LIGHT, ec="none", zorder=0.4)
        entries = [
            (
                label(out.language, say("legend-permissible")),
                _HOLLOW | {"mfc": LIGHT, "mec": GREY, "ms": 8, "mew": 0.4},
            )
        ]
        for name, limit in region.limits.items():
            Fr, Fa = _limit_line(region, limit / scale, on_axis, right, top)
            if np.any((Fr <= right) & (Fa <= top)):
                axes.plot(Fr, Fa, **_LIMITS[name])
                entries.append((label(out.language, say(f"legend-{name}")), _LIMITS[name]))
        if steps is None:
            axes.plot(samples[0] / scale, samples[1] / scale, **_SPECK)
            entries.append((label(out.language, say("legend-sample")), _SPECK))
        for name, chosen, style in (
            ("turning", loads[2] > 0, _POINT),
            ("standstill", loads[2] == 0, _HOLLOW),
        ):
            if chosen.any():
                axes.plot(loads[0, chosen] / scale, loads[1, chosen] / scale, clip_on=False, **style)
                entries.append((label(out.language, say(f"legend-{name}")), style))
        points = [
            (Fr / scale, Fa / scale, step.number)
            for Fr, Fa, step in zip(loads[0], loads[1], marked, strict=True)
        ]
        _number_points(plot, points if outcome.tally.rows > 1 else [])
        plot.legend(entries)
        names = (label(out.language, *out.column(symbol, "N")) for symbol in ("F_r", "F_a"))
        plot.frame(_ticks(out, 0, right), _ticks(out, 0, top), *names)
        return plot.svg()


def _limit_line(region: Region, reach: Value, on_axis: bool, right: float, top: float) -> tuple[Value, Value]:
    if not on_axis:
        reach = np.where(region.covered & np.isfinite(reach), reach, np.nan)
        return reach * region.Fr, reach * region.Fa
    ray = int(np.argmax(region.covered))
    at = np.full(2, reach[ray])
    return (at, np.array([0, 0.3 * top])) if region.Fr[ray] else (np.array([0, 0.3 * right]), at)


def roller_pressure(out: Writer, contacts: Sequence[tuple[Value, "RollerContact"]]) -> str:
    half = 1.05 * max(max(contact.x) for _, contact in contacts)
    top = 1.15 * max(max(contact.pressure) for _, contact in contacts)
    with canvas(_WIDTH, 2.3, (0.115, 0.2, 0.55, 0.77)) as plot:
        plot.axes.set(xlim=(-half, half), ylim=(0, top))
        entries = []
        for index, (load, contact) in enumerate(contacts):
            style: dict[str, Any] = {
                "color": GREY if index // 2 % 2 else "k",
                "ls": "--" if index % 2 else "-",
            }
            plot.axes.plot(contact.x, contact.pressure, **style)
            entries.append(
                (label(out.language, Symbol(load.symbol), " = ", out.printer.amount(load.value, "N")), style)
            )
        plot.legend(entries)
        names = (label(out.language, say(key)) for key in ("axis-along-roller", "axis-pressure"))
        plot.frame(_ticks(out, -half, half), _ticks(out, 0, top), *names)
        return plot.svg()
