"""A matplotlib figure that gives the same SVG anywhere, with its text kept as text."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bearing_lib.messages import Language, Symbol, pieces

GREY, LIGHT = "#707070", "#e4e4e4"

_STYLE: dict[Any, Any] = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"} | {
    # Measured in a font that matplotlib ships, and shown in the page's, which is much alike.
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 9.5,
    "svg.fonttype": "none",
    "svg.hashsalt": "bearing",
    "text.parse_math": False,
    "axes.linewidth": 0.6,
    "axes.titley": 1.0,
    "lines.linewidth": 1.0,
    "patch.linewidth": 0.7,
    "hatch.linewidth": 0.4,
}
_SYMBOL = re.compile(r"`([^`_]*)(?:_([^`]*))?`")


def label(language: Language, *parts: object) -> str:
    """Text for a figure. Its symbols are marked, and set by `Canvas.svg` at a fraction of mathtext's cost."""
    texts = (piece for part in parts for piece in pieces(part, language))
    return "".join(f"`{text}`" if isinstance(text, Symbol) else text for text in texts).replace(
        "\u202f", "\u00a0"
    )


def _set_symbol(match: re.Match[str]) -> str:
    subscript = f'<tspan baseline-shift="-20%" font-size="7px">{match[2]}</tspan>' if match[2] else ""
    return f'<tspan font-style="italic">{match[1]}</tspan>{subscript}'


class Canvas:
    """One plot. Its frame is plain lines and text, as matplotlib's ticks cost more than all the rest."""

    def __init__(self, width: float, height: float, box: tuple[float, float, float, float]) -> None:
        self.figure = Figure((width, height))
        self.axes: Axes = self.figure.add_axes(box)
        self.axes.set_axis_off()

    def frame(
        self,
        xs: Sequence[tuple[float, str]],
        ys: Sequence[tuple[float, str]],
        across: str,
        up: str,
        *,
        upright: bool = True,
    ) -> None:
        """The grid and its labels, within the axes' limits."""
        axes = self.axes
        (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
        gap, nan = (0.012 * (right - left), 0.025 * (top - bottom)), float("nan")
        lines = [(point for y, _ in ys for point in ((left, y), (right, y), (nan, nan)))]
        lines += [(point for x, _ in xs for point in ((x, bottom), (x, top), (nan, nan)))] if upright else []
        axes.plot(
            *zip(*(point for points in lines for point in points), strict=True),
            color="#cfcfcf",
            lw=0.4,
            zorder=0.5,
        )
        axes.plot(
            [left, right, right, left, left], [bottom, bottom, top, top, bottom], "k", lw=0.6, clip_on=False
        )
        for x, text in xs:
            axes.text(x, bottom - gap[1], text, ha="center", va="top")
        for y, text in ys:
            axes.text(left - gap[0], y, text, ha="right", va="center")
        box = axes.get_position()
        self.figure.text((box.x0 + box.x1) / 2, 0.03, across, ha="center")
        self.figure.text(0.025, (box.y0 + box.y1) / 2, up, ha="center", rotation=90, rotation_mode="anchor")

    def legend(self, entries: Sequence[tuple[str, dict[str, Any]]]) -> None:
        """To the right of the plot: each text after a line or marker in its style."""
        for index, (text, style) in enumerate(entries):
            y, xs = 0.95 - 0.11 * index, [1.06] if "marker" in style else [1.025, 1.095]
            self.axes.plot(xs, [y] * len(xs), transform=self.axes.transAxes, clip_on=False, **style)
            self.axes.text(1.11, y, text, transform=self.axes.transAxes, va="center")

    def svg(self) -> str:
        buffer = io.StringIO()
        self.figure.savefig(
            buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
        text = buffer.getvalue()
        # Several of these stand in one HTML page, where group names would clash and a style would leak.
        text = re.sub(r'(?s)<defs>\s*<style.*?</defs>|(?<=<g) id="[^"]*"', "", text[text.index("<svg") :])
        text = text.replace("'STIXGeneral', 'DejaVu Sans'", "'Libertinus Serif', 'Times New Roman', serif")
        return _SYMBOL.sub(_set_symbol, re.sub(r"\s*\n\s*", " ", text)).strip()


@contextmanager
def canvas(
    width: float, height: float, box: tuple[float, float, float, float] = (0, 0, 1, 1)
) -> Iterator[Canvas]:
    """Sizes are in inches, and `box` places the plot. The user's own matplotlib settings have no say."""
    with mpl.rc_context():
        dict.update(mpl.rcParams, _STYLE)
        yield Canvas(width, height, box)
