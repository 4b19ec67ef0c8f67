"""The range of the radial clearance, from the unmounted bearing to the running one."""

from collections.abc import Mapping

from bearing_lib.report.figures.canvas import BLACK, LIGHT, Pen
from bearing_lib.report.figures.drawing import WIDTH, Drawing, Marker, phrase
from bearing_lib.report.figures.plane import Box, around
from bearing_lib.report.figures.plot import Axis, Plot, finish
from bearing_lib.report.writer import Writer

_HEIGHT, _HALF_BAR = 135, 5
_WORST, _MEAN = Pen(0.7), Marker("round", 2.4, BLACK)


def clearance_ranges(out: Writer, stages: Mapping[str, Mapping[str, float]]) -> str:
    """`stages` are in mm, by case."""
    sizes = [0, *(1000 * size for cases in stages.values() for size in cases.values())]
    spare = 0.06 * (max(sizes) - min(sizes)) or 1
    across = Axis(min(sizes) - spare, max(sizes) + spare, [phrase("axis-radial-clearance")])
    names: list[tuple[float, object]] = [(-row, phrase(f"stage-{name}")) for row, name in enumerate(stages)]
    drawing = Drawing(out.language)
    plot = Plot.within(drawing, Box(0, 0, WIDTH, _HEIGHT), across, Axis(0.5 - len(stages), 0.5, marks=names))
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
    return finish(drawing, [(phrase(f"legend-{name}"), style) for name, style in styles.items()], _HEIGHT)
