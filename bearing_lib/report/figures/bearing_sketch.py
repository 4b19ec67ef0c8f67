"""The sketch of a bearing or set: a whole section with its diameters, an enlarged part, and the sizes."""

import math
from collections.abc import Iterator

from bearing_lib.bearing.data import BearingData
from bearing_lib.bearing.geometry import of_row
from bearing_lib.core.messages import Message, Symbol
from bearing_lib.formula.expression import Quantity, scalar
from bearing_lib.report.figures.axial_section import INNER, Section, View
from bearing_lib.report.figures.drawing import (
    BLACK,
    CHAIN,
    LINE,
    OUTLINE,
    THIN,
    WHITE,
    WIDTH,
    Drawing,
    Lettering,
    Pen,
    phrase,
)
from bearing_lib.report.figures.plane import Box, Point, bounds, clipped, moved
from bearing_lib.report.figures.proportions import drawn_cup, proportions
from bearing_lib.report.writer import Writer, term

_HEIGHT = 140
# The room above the enlarged part for α, and below it for B.
_ABOVE, _BELOW = 22, 23
# The room beside the whole section, for its contact lines and the first dimension line.
_CLEAR = 14
_MOST_LINES, _MOST_PITCHES = 10, 3
_FINE = Pen(0.6)


def sketch_caption(bearing: BearingData) -> Message:
    """The caption says how far the sketch is to scale, and which details the case leaves open."""
    spec, kind = bearing.spec, bearing.kind
    remark: Message | str = ""
    if kind.may_lack_a_ring and not kind.thrust and not drawn_cup(spec):
        remark = phrase("remark-ribs")
    elif kind.one_direction and spec.row_count == 2:
        remark = phrase("remark-facing")
    return phrase("caption-sketch", scale=phrase(f"scale-{proportions(bearing).scale}"), remark=remark)


def bearing_sketch(out: Writer, bearing: BearingData) -> str:
    drawing, section, part = Drawing(out.language), Section(bearing), Section(bearing, most_in_tandem=1)
    listed = [drawing.lettering(line) for line in _listed(out, bearing, section)]
    diameters = [(drawing.lettering(Symbol(symbol)), size) for symbol, size in _diameters(bearing, section)]
    element = drawing.lettering(*_element_symbols(bearing))
    angled = bearing.alpha is not None and 0 < scalar(bearing.alpha) < 90

    # The three parts share the width; wide sets are drawn smaller.
    beside_whole = 2 * _CLEAR + sum(name.width + 6 for name, _ in diameters)
    before, after = 38 if angled and bearing.kind.thrust else 14, element.width + 18
    list_width = max(line.width for line in listed)
    free = WIDTH - beside_whole - before - after - list_width - 16
    small = min((_HEIGHT - 6) / section.sizes.D, free / (section.width + 2 * part.width))
    large = min((_HEIGHT - _ABOVE - _BELOW) / part.height, (free - small * section.width) / part.width)
    widths = small * section.width + large * part.width
    gap = (free + 16 - widths) / 4

    x = gap + _CLEAR + small * section.width / 2
    whole = View((x, _HEIGHT / 2), small, small)
    _whole(drawing, section, whole)
    _diameter_lines(drawing, section, whole, diameters)
    x += beside_whole - _CLEAR + gap + before + widths / 2
    middle = (section.sizes.d + section.sizes.D) / 4
    enlarged = View((x, (_HEIGHT + _ABOVE - _BELOW) / 2 + large * middle), large, large)
    _enlarged(drawing, part, enlarged)
    if angled:
        _angle(drawing, part, enlarged)
    if bearing.spec.B:
        _width(drawing, part, enlarged)
    if element.width:
        _leader(drawing, part, enlarged, element)
    x += large * part.width / 2 + after + gap
    for index, line in enumerate(listed):
        drawing.write((x, _HEIGHT / 2 + (index - (len(listed) - 1) / 2) * LINE), line, "start")
    return drawing.svg(_HEIGHT)


def _listed(out: Writer, bearing: BearingData, section: Section) -> list[Message]:
    """The sizes that the case gives, and the contact angle. Each row's sizes are listed if there is room."""

    def equals(size: Quantity) -> Message:
        exact = size.origin == "given"
        value = out.printer.amount(size.value, size.unit, exact=exact, least=5 if exact else 3)
        return phrase("equals", symbol=Symbol(size.symbol), value=value)

    spec, given = bearing.spec, bearing.given
    lines = list(_arrangement(bearing, section))
    alpha = bearing.alpha if spec.contact_angle or not (bearing.at_0 or bearing.at_90) else None
    sizes = [given.d, given.D, given.B, alpha, None if bearing.set_key else bearing.i]
    of_rows = []
    rows = [bearing.quantities(row) for row in spec.geometry_rows()]
    for key in ("Dpw", "Z", "Dw", "Dwe", "Lwe"):
        row_sizes = [row.get(key) for row in rows]
        if len({size.value if size else None for size in row_sizes}) == 1:
            sizes.append(row_sizes[0])
        else:
            of_rows += [of_row(size, number) for number, size in enumerate(row_sizes, 1) if size]
    lines += [equals(size) for size in sizes if isinstance(size, Quantity)]
    if len(lines) + len(of_rows) > _MOST_LINES:
        of_rows = [size for size in of_rows if size.symbol.startswith("D_pw")]
    return lines + [equals(size) for size in of_rows if len(lines) + len(of_rows) <= _MOST_LINES]


def _arrangement(bearing: BearingData, section: Section) -> Iterator[Message]:
    spec = bearing.spec
    if spec.arrangement == "tandem":
        yield phrase("tandem", count=spec.bearing_count)
    elif bearing.pair:
        yield term(spec.arrangement)
    elif spec.double_direction:
        yield phrase("double-direction")
    if len(section.facings) < spec.bearing_count:
        yield phrase("some-bearings", drawn=len(section.facings), count=spec.bearing_count)


def _diameters(bearing: BearingData, section: Section) -> Iterator[tuple[str, float]]:
    """The symbols and the drawn sizes of the diameters that the case gives, smallest first."""
    spec, rows = bearing.spec, bearing.spec.geometry_rows()
    if spec.d:
        yield "d", section.sizes.d
    if len({row.Dpw for row in rows if row.Dpw}) == len(rows) <= _MOST_PITCHES:
        pitches = [2 * element.centre[1] for element in section.sizes.elements[: len(rows)]]
        for Dpw, number in sorted((Dpw, number) for number, Dpw in enumerate(pitches, 1)):
            yield f"D_pw,{number}" if len(rows) > 1 else "D_pw", Dpw
    if spec.D:
        yield "D", section.sizes.D


def _element_symbols(bearing: BearingData) -> list[object]:
    rows = bearing.spec.geometry_rows()
    known = [
        Symbol(f"{key[0]}_{key[1:]}")
        for key in ("Dw", "Dwe", "Lwe")
        if all(getattr(row, key) for row in rows)
    ]
    return [known[0], " × ", known[1]] if len(known) == 2 else [*known]


def _whole(drawing: Drawing, section: Section, view: View) -> None:
    for single in section.views(view):
        for ring in section.parts.rings:
            # The ring's far half, between the two cuts.
            left, bore, right, _ = bounds(ring.outline)
            if ring.side == INNER:
                drawing.shapes([single.line(Box(left, bore, right, -bore).corners())], WHITE, None)
            faces = [(x, max(r for at, r in ring.outline if at == x)) for x in (left, right)]
            drawing.lines([single.line([(x, r), (x, -r)]) for x, r in faces], _FINE)
    x, axis = view.origin
    half = view.along * section.width / 2 + _CLEAR - 3
    room = Box(x - half, 0, x + half, _HEIGHT)
    centre_lines = [[(room.left, axis), (room.right, axis)]]
    for side in (view, view._replace(up=-view.up)):
        section.draw(drawing, side, _FINE, 2.2)
        for single in section.views(side):
            for element in section.parts.elements:
                if 0 < element.alpha < math.radians(89):
                    centre_lines += clipped(single.line([element.centre, (element.sphere[0], 0)]), room)
    drawing.lines(centre_lines, CHAIN)


def _diameter_lines(
    drawing: Drawing, section: Section, view: View, diameters: list[tuple[Lettering, float]]
) -> None:
    face, axis = view.point((section.width / 2, 0))
    x = face + _CLEAR
    for name, diameter in diameters:
        ends = [axis - view.up * diameter / 2, axis + view.up * diameter / 2]
        drawing.lines(
            [[(view.origin[0] if diameter == section.sizes.D else face, y), (x + 3, y)] for y in ends], THIN
        )
        drawing.dimension((x, ends[0]), (x, ends[1]))
        drawing.write((x + 2, axis), name, "start")
        x += name.width + 6


def _enlarged(drawing: Drawing, section: Section, view: View) -> None:
    section.draw(drawing, view, OUTLINE, 3.6)
    left, top = view.point((-section.width / 2, section.sizes.D / 2))
    right, bottom = view.point((section.width / 2, section.sizes.d / 2))
    room, lines = Box(left - 5, top - 5, right + 5, bottom + 5), []
    for single in section.views(view):
        for element in section.parts.elements:
            # The contact line is long enough to cross both rings, but not the next bearing.
            reach = (
                min(section.sizes.B / max(abs(element.normal[0]), 0.01), section.sizes.D) / 2 + 5 / view.up
            )
            ends = [moved(element.centre, element.normal, way * reach) for way in (1, -1)]
            lines += clipped(single.line(ends), room)
            along = (element.normal[1], -element.normal[0])
            if not element.tapered:
                half = max(element.diameter * (not element.lengths), sum(element.lengths)) / 2 + 3 / view.up
                lines.append(single.line([moved(element.centre, along, way * half) for way in (1, -1)]))
    drawing.lines(lines, CHAIN)


def _angle(drawing: Drawing, section: Section, view: View) -> None:
    """Dimension the angle between the radial plane and the contact line of the first row."""
    single = next(section.views(view))
    element = max(section.parts.elements, key=lambda item: item.centre[1])
    centre, top = single.point(element.centre), single.point((0, section.sizes.D / 2))[1]
    radius, way = centre[1] - top + 8, math.copysign(1, single.along * element.normal[0])

    def at(angle: float, distance: float) -> Point:
        return moved(centre, (way * math.sin(angle), -math.cos(angle)), distance)

    arc = [at(element.alpha * step / 8, radius) for step in range(9)]
    drawing.lines([[at(0, radius + 3), centre, at(element.alpha, radius + 3)], arc], THIN)
    if radius * element.alpha > 14:
        drawing.arrowhead(arc[1], arc[0])
        drawing.arrowhead(arc[-2], arc[-1])
    drawing.text((at(min(element.alpha / 2, 0.3), radius)[0], top - 15), Symbol("α"))


def _width(drawing: Drawing, section: Section, view: View) -> None:
    """Dimension the width B of one bearing of the set."""
    left, bore = view.point((-section.width / 2, section.sizes.d / 2))
    right, y = left + view.along * section.sizes.B, bore + 10
    single = next(section.views(view))
    corners = [point for ring in section.parts.rings for point in single.line(ring.outline)]
    for face in (left, right):
        start = max((down for x, down in corners if math.isclose(x, face)), default=bore)
        drawing.lines([[(face, start), (face, y + 3)]], THIN)
    drawing.dimension((left, y), (right, y))
    drawing.text(((left + right) / 2, y + 7), Symbol("B"))


def _leader(drawing: Drawing, section: Section, view: View, name: Lettering) -> None:
    """Draw a leader line from the last rolling element to the symbols of its sizes."""
    *_, single = section.views(view)
    element = max(section.parts.elements, key=lambda item: single.point(item.centre)[0])
    step = view.up * min([element.diameter, *element.lengths]) / 5
    start = moved(single.point(element.centre), (1, -0.6), step)
    shelf = (view.point((section.width / 2, 0))[0] + 12, max(start[1] - 16, LINE + 1))
    drawing.circle(start, 1, BLACK, None)
    drawing.lines([[start, shelf, (shelf[0] + name.width + 2, shelf[1])]], THIN)
    drawing.write((shelf[0] + 1 + name.width / 2, shelf[1] - 7), name)
