"""A matplotlib figure that gives the same SVG anywhere, and quickly.

Shapes go straight onto the figure, since making an `Axes` costs more than drawing a chart. Text is written
as SVG text in the page's own font, which matplotlib neither has nor needs to measure.
"""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any, TypeAlias

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.transforms import Bbox, BboxTransform, TransformedBbox
from numpy.typing import ArrayLike

from bearing_lib.messages import Language, Symbol, pieces

GREY, LIGHT = "#707070", "#e4e4e4"
WIDTH = 6.0

_Sizes: TypeAlias = Sequence[float]
_Ticks: TypeAlias = Sequence[tuple[float, object]]
_POINTS_PER_INCH = 72
_FONT = "font-family=\"'Libertinus Serif', Cambria, 'Times New Roman', serif\" font-size=\"9.5\""
_STYLE: dict[Any, Any] = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"} | {
    "svg.hashsalt": "bearing",
    "lines.linewidth": 1.0,
    "lines.color": "k",
    "patch.linewidth": 0.7,
    "hatch.linewidth": 0.4,
}


class Canvas:
    """One plot. Sizes are in inches; `box` is its left, bottom, width and height as parts of the figure's."""

    def __init__(self, language: Language, height: float, xs: _Sizes, ys: _Sizes, box: _Sizes) -> None:
        self.language = language
        (self.left, self.right), (self.bottom, self.top) = xs, ys
        self._figure = Figure((WIDTH, height), dpi=_POINTS_PER_INCH)
        self._box = TransformedBbox(Bbox.from_bounds(*box), self._figure.transFigure)
        self._data = BboxTransform(Bbox.from_extents(xs[0], ys[0], xs[1], ys[1]), self._box)
        self._texts: list[str] = []

    def line(self, xs: ArrayLike, ys: ArrayLike, **style: Any) -> None:
        self._figure.add_artist(
            Line2D(np.atleast_1d(xs), np.atleast_1d(ys), transform=self._data, clip_box=self._box, **style)
        )

    def shape(self, xs: ArrayLike, ys: ArrayLike, **style: Any) -> None:
        style = {"fc": "w", "ec": "k"} | style
        self._figure.add_artist(Polygon(np.column_stack([xs, ys]), transform=self._data, **style))

    def text(
        self, x: float, y: float, *parts: object, anchor: str = "middle", shift: _Sizes = (0, 0), **style: str
    ) -> None:
        """Text, numbers, symbols and messages, halfway up at a place; `shift` is in points."""
        across, up = self._data.transform((x, y)) + shift
        place = f"translate({across:.2f} {self._figure.bbox.height - up:.2f}){style.pop('turn', '')}"
        more = "".join(f' {name.replace("_", "-")}="{value}"' for name, value in style.items())
        spans = "".join(_span(piece) for part in parts for piece in pieces(part, self.language))
        self._texts.append(f'<text transform="{place}" y="3" text-anchor="{anchor}"{more}>{spans}</text>')

    def frame(
        self, xs: _Ticks, ys: _Ticks, across: Sequence[object], up: Sequence[object], *, upright: bool = True
    ) -> None:
        """The grid, its labels and the names of the axes."""
        left, right, bottom, top, gap = self.left, self.right, self.bottom, self.top, (np.nan, np.nan)
        grid = [point for y, _ in ys for point in ((left, y), (right, y), gap)]
        grid += [point for x, _ in xs for point in ((x, bottom), (x, top), gap) if upright]
        self.line(*np.transpose(grid), color="#cfcfcf", lw=0.4, zorder=0.5)
        self.line([left, right, right, left, left], [bottom, bottom, top, top, bottom], lw=0.6, clip_on=False)
        for x, label in xs:
            self.text(x, bottom, label, shift=(0, -8))
        for y, label in ys:
            self.text(left, y, label, anchor="end", shift=(-4, 0))
        self.text((left + right) / 2, bottom, *across, shift=(0, -22))
        self.text(left, (bottom + top) / 2, *up, shift=(7 - self._box.x0, 0), turn=" rotate(-90)")

    def legend(self, entries: Sequence[tuple[Sequence[object], dict[str, Any]]]) -> None:
        """To the right of the plot: each text after a line or marker in its style."""
        for index, (parts, style) in enumerate(entries):
            y = self.top - (self.top - self.bottom) * (7 + 15 * index) / self._box.height
            offsets = np.array([17] if "marker" in style else [8, 26])
            xs = self.right + (self.right - self.left) * offsets / self._box.width
            self.line(xs, np.full(len(xs), y), clip_on=False, **style)
            self.text(self.right, y, *parts, anchor="start", shift=(30, 0))

    def svg(self) -> str:
        buffer = io.StringIO()
        no_metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        self._figure.savefig(buffer, format="svg", metadata=no_metadata)
        shapes = buffer.getvalue()
        shapes = shapes[shapes.index("<svg") : shapes.rindex("</svg>")]
        # Several of these stand in one HTML page, where group names would clash and a style would leak.
        shapes = re.sub(r'(?s)<defs>\s*<style.*?</defs>|(?<=<g) id="[^"]*"', "", shapes)
        return f"{' '.join(shapes.split())}<g {_FONT}>{''.join(self._texts)}</g></svg>"


def _span(piece: str) -> str:
    if not isinstance(piece, Symbol):
        return escape(piece).replace("\u202f", "\u00a0")
    base, _, subscript = map(escape, piece.partition("_"))
    lowered = f'<tspan baseline-shift="-2" font-size="7">{subscript}</tspan>' if subscript else ""
    return f'<tspan font-style="italic">{base}</tspan>{lowered}'


@contextmanager
def canvas(
    language: Language, height: float, xs: _Sizes, ys: _Sizes, box: _Sizes = (0, 0, 1, 1)
) -> Iterator[Canvas]:
    """The user's own matplotlib settings have no say."""
    with mpl.rc_context():
        dict.update(mpl.rcParams, _STYLE)
        yield Canvas(language, height, xs, ys, box)
