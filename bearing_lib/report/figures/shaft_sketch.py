"""The shaft on its supports, with the forces of one step. It is to scale along x only."""

import math
from collections.abc import Sequence

from matplotlib.axes import Axes

from bearing_lib.analysis.equilibrium import support_mark
from bearing_lib.case.model import PointForce, Shaft
from bearing_lib.messages import Symbol
from bearing_lib.report.figures.canvas import LIGHT, canvas, label
from bearing_lib.report.writer import Writer

_LEFT, _RIGHT = 1.5, 5.3
_MOST_DRAWN = 8
# The direction in which each axis is drawn; z comes towards the reader.
_AXES = {"x": (1.0, 0.0), "y": (0.0, 1.0), "z": (-0.65, -0.55)}


def shaft_sketch(out: Writer, shaft: Shaft, forces: Sequence[PointForce]) -> str:
    forces = forces[:_MOST_DRAWN]
    positions = sorted({*(support.position for support in shaft.supports), *(force.x for force in forces)})

    def place(x: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (x - positions[0]) / (positions[-1] - positions[0])

    with canvas(6.0, 2.1) as plot:
        axes = plot.axes
        axes.set(xlim=(0, 6), ylim=(-1.1, 1.0))
        ends = [_LEFT - 0.25, _RIGHT + 0.25]
        axes.fill([*ends, *ends[::-1]], [-0.05, -0.05, 0.05, 0.05], fc=LIGHT, ec="k")
        for name, (dx, dy) in _AXES.items():
            _arrow(axes, 0.4, 0.4, 0.33 * dx, 0.33 * dy, label(out.language, Symbol(name)), 0.6)
        for index, support in enumerate(shaft.supports):
            x = place(support.position)
            axes.fill([x, x - 0.12, x + 0.12], [-0.05, -0.27, -0.27], fc="w", ec="k")
            axes.plot([x - 0.17, x + 0.17], [-0.32 if support.carries == "none" else -0.27] * 2, "k")
            axes.text(x, -0.5, support_mark(index, support.name), ha="center", weight="bold")
            for direction in {"+x": [1], "-x": [-1], "both": [-1, 1], "none": []}[support.carries]:
                # A stop on the side towards which the shaft cannot move.
                axes.plot([x + 0.19 * direction] * 2, [-0.27, -0.09], "k", lw=3, solid_capstyle="butt")
        for number, force in enumerate(forces, 1):
            x, y = place(force.x), math.copysign(0.3, force.y) if force.y else 0.0
            axes.plot([x, x], [0, y], "k", marker="o", ms=2.5, lw=0.6)
            for name, (dx, dy) in _AXES.items():
                if value := getattr(force, f"F{name}"):
                    length = math.copysign(0.42, value)
                    _arrow(
                        axes,
                        x,
                        y,
                        length * dx,
                        length * dy,
                        label(out.language, Symbol(f"F_{name},{number}")),
                        1.1,
                    )
        axes.plot([place(x) for x in positions], [-0.8] * len(positions), "k", marker="|", lw=0.5, mew=0.5)
        axes.text(_LEFT - 0.4, -0.99, label(out.language, *out.column("x", "mm")), ha="right")
        last = -math.inf
        for x in positions:
            if place(x) - last > 0.3:
                last = place(x)
                axes.text(last, -0.99, label(out.language, x), ha="center")
        return plot.svg()


def _arrow(axes: Axes, x: float, y: float, dx: float, dy: float, text: str, weight: float) -> None:
    axes.arrow(
        x, y, dx, dy, lw=weight, head_width=0.04, head_length=0.08, length_includes_head=True, color="k"
    )
    align = "center" if not dx else "left" if dx > 0 else "right"
    axes.text(x + 1.1 * dx, y + 1.25 * dy, text, ha=align, va="center")
