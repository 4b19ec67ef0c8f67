"""The shaft on its supports, with the forces of one step. It is to scale along x only."""

import math
from collections.abc import Sequence

import numpy as np

from bearing_lib.analysis.loading.reactions import support_mark
from bearing_lib.case.model import PointForce, Shaft
from bearing_lib.messages import Symbol
from bearing_lib.report.figures.canvas import LIGHT, WIDTH, Canvas, canvas
from bearing_lib.report.writer import Writer

_LEFT, _RIGHT = 1.5, 5.1
_MOST_DRAWN = 8
# The direction in which each axis is drawn; z comes towards the reader.
_AXES = {"x": (1.0, 0.0), "y": (0.0, 1.0), "z": (-0.65, -0.55)}


def shaft_sketch(out: Writer, shaft: Shaft, forces: Sequence[PointForce]) -> str:
    forces = forces[:_MOST_DRAWN]
    positions = sorted({*(support.position for support in shaft.supports), *(force.x for force in forces)})

    def place(x: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (x - positions[0]) / (positions[-1] - positions[0])

    with canvas(out.language, 2.15, (0, WIDTH), (-1.2, 0.95)) as plot:
        ends = [_LEFT - 0.25, _RIGHT + 0.25]
        plot.shape([*ends, *ends[::-1]], [-0.05, -0.05, 0.05, 0.05], fc=LIGHT)
        for name, direction in _AXES.items():
            _arrow(plot, (0.45, 0.4), 0.33 * np.array(direction), name, 0.6)
        for index, support in enumerate(shaft.supports):
            x = place(support.position)
            plot.shape([x, x - 0.12, x + 0.12], [-0.05, -0.27, -0.27])
            plot.line([x - 0.17, x + 0.17], [-0.32 if support.carries == "none" else -0.27] * 2)
            plot.text(x + 0.12, -0.45, support_mark(index, support.name), font_weight="bold")
            for side in {"+x": [1], "-x": [-1], "both": [-1, 1], "none": []}[support.carries]:
                plot.line([x + 0.19 * side] * 2, [-0.27, -0.09], lw=3, solid_capstyle="butt")
        for number, force in enumerate(forces, 1):
            x, y = place(force.x), math.copysign(0.3, force.y) if force.y else 0.0
            plot.line([x, x], [0, y], marker="o", ms=2.5, lw=0.6)
            for name, direction in _AXES.items():
                if value := getattr(force, f"F{name}"):
                    step = math.copysign(0.42, value) * np.array(direction)
                    _arrow(plot, (x, y), step, f"F_{name},{number}", 1.1)
        plot.line([place(x) for x in positions], [-0.95] * len(positions), marker="|", lw=0.5, mew=0.5)
        plot.text(_LEFT - 0.4, -1.1, *out.column("x", "mm"), anchor="end")
        last = -math.inf
        for x in positions:
            if place(x) - last > 0.4:
                last = place(x)
                plot.text(last, -1.1, x)
        return plot.svg()


def _arrow(plot: Canvas, start: tuple[float, float], step: np.ndarray, symbol: str, weight: float) -> None:
    tip, unit = start + step, step / np.hypot(*step)
    base, across = tip - 0.08 * unit, 0.022 * np.array([-unit[1], unit[0]])
    plot.line(*np.transpose([start, base]), lw=weight)
    plot.shape(*np.transpose([tip, base + across, base - across]), fc="k", zorder=3)
    anchor = "middle" if not step[0] else "start" if step[0] > 0 else "end"
    plot.text(tip[0], tip[1], Symbol(symbol), anchor=anchor, shift=(3 * unit[0], 7 * unit[1]))
