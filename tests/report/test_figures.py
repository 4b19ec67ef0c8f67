"""The figures: their labels as Chromium sets them, what the sketches show, and a time series' peaks."""

import math
import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from corpus import of_practice
from drives import shafts as drives
from report.figure_cases import THRUST_ROWS, alone, bare, bearings, hard_cases, on_a_shaft, sized
from support import EXAMPLES, case_data, wording, write_case

from bearing_lib import Case, calculate, load_case
from bearing_lib.report.blocks import flat
from bearing_lib.report.figures.axial_section import Section
from bearing_lib.report.figures.bearing_sketch import bearing_sketch, sketch_caption
from bearing_lib.report.figures.charts import roller_pressure
from bearing_lib.report.figures.drawing import WIDTH, Drawing
from bearing_lib.report.figures.proportions import proportions
from bearing_lib.report.sections.figures import figures
from bearing_lib.report.sections.first_page import first_page
from bearing_lib.report.sections.methods import shaft
from bearing_lib.report.sections.studies import studies
from bearing_lib.report.writer import Writer
from bearing_lib.standards.kinds import KINDS
from bearing_lib.totals.summary import MOST_INTERVALS, Envelope

SVG = "{http://www.w3.org/2000/svg}"
TEXT_BOXES = """() => [...document.querySelectorAll('svg')].map(svg => ({
    size: [svg.viewBox.baseVal.width, svg.viewBox.baseVal.height],
    texts: [...svg.querySelectorAll('text')].map(text => {
        const box = text.getBBox();
        return [text.textContent, box.x, box.y, box.x + box.width, box.y + box.height];
    }),
}))"""
# In points. A text's box reaches a little beyond its ink.
TOUCH = 1.0


def writer(data):
    return Writer(calculate(data if isinstance(data, Case) else Case.model_validate(data)))


def sketch(out):
    if out.case.shaft:
        return next(block["data"] for block in first_page(out) if block["kind"] == "figure")
    return bearing_sketch(out, out.bearings[0].bearing)


def charts(out):
    return [block for block in (*shaft(out), *figures(out)) if block["kind"] == "figure"]


def texts(svg):
    found = ElementTree.fromstring(svg).iter(f"{SVG}text")
    return [re.sub(r"\s", " ", "".join(text.itertext())) for text in found]


def outlines(svg, fill=""):
    """Of each path with this fill: whether it is round, and its points."""
    for path in ElementTree.fromstring(svg).iter(f"{SVG}path"):
        if not fill or path.get("style", "").startswith(f"fill: {fill}"):
            numbers = list(map(float, re.findall(r"-?[\d.]+", path.get("d"))))
            yield "C" in path.get("d"), np.reshape(numbers, (-1, 2))


def balls(svg):
    """Centre and radius of each, by size: those of the whole section come first."""
    circles = [points for is_round, points in outlines(svg) if is_round]
    found = [[*(points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points[:, 0]) / 2] for points in circles]
    return sorted((ball for ball in found if ball[2] > 2), key=lambda ball: ball[2])


def rated(bearing):
    return writer(alone(bearing)).bearings[0].bearing


@pytest.fixture(scope="module")
def faults(browser):
    """Finds the labels that overprint or leave their figure."""
    page = browser.new_page()

    def find(svgs):
        # Large, so that no glyph is fitted to pixels.
        page.set_content(f"<style>svg {{ width: 2000px; height: auto }}</style>{''.join(svgs)}")
        measured, found = page.evaluate(TEXT_BOXES), []
        assert len(measured) == len(svgs)
        for figure in measured:
            (width, height), boxes = figure["size"], figure["texts"]
            for text, left, top, right, bottom in boxes:
                if min(left, top, width - right, height - bottom) < -TOUCH:
                    found.append(("outside", text))
            for one, other in combinations(boxes, 2):
                shared = (min(one[k + 2], other[k + 2]) - max(one[k], other[k]) for k in (1, 2))
                if min(shared) > TOUCH:
                    found.append(("overprint", one[0], other[0]))
        return found

    return find


def test_overprinted_and_stray_labels_are_found(faults):
    drawing = Drawing("en")
    for place, text in (
        ((50, 20), "first"),
        ((60, 25), "second"),
        ((200, 20), "clear"),
        ((WIDTH, 20), "edge"),
    ):
        drawing.text(place, text)
    assert faults([drawing.svg(40)]) == [("outside", "edge"), ("overprint", "first", "second")]


def in_both_languages(cases):
    for out in map(writer, cases):
        for language in ("en", "ru"):
            out.language, out.printer = language, replace(out.printer, language=language)
            yield out


def test_no_label_overprints_another_or_leaves_its_figure(faults, tmp_path):
    rows = (f"{k**3},{1e6 * (k % 7)},{k % 2},{-3e5 * (k % 5)},{k % 9 * 200 - 600}" for k in range(30))
    (tmp_path / "series.csv").write_text(
        "Time [s],Fr ЖШЩ [N],Fr <b> [N],Fa [N],n\n" + "\n".join(rows), "utf-8"
    )
    series = write_case(tmp_path, bearing=None, shaft=on_a_shaft([])["shaft"], loads={"file": "series.csv"})
    svgs = [sketch(out) for out in in_both_languages(map(alone, bearings()))]
    for out in in_both_languages([*map(load_case, [*EXAMPLES, series]), *hard_cases(), *of_practice()[:9]]):
        svgs += [sketch(out), *(block["data"] for block in charts(out))]
        svgs += [block["data"] for block in studies(out) if block["kind"] == "figure"]
        if contacts := out.bearings[0].bearing.roller_contacts:
            svgs.append(roller_pressure(out, contacts))
    assert len(svgs) > 300
    assert sum("мм" in svg for svg in svgs) == sum("mm" in svg for svg in svgs) > 80
    assert faults(svgs) == []


@pytest.mark.parametrize(
    ("bearing", "in_section", "enlarged"),
    [
        (sized("deep_groove_ball"), 1, 1),
        (sized("self_aligning_ball"), 2, 2),
        (sized("angular_contact_ball", arrangement="face_to_face"), 2, 2),
        (sized("angular_contact_ball", arrangement="tandem", count=3), 3, 1),
        (bare("thrust_ball", Dw=9, rows=THRUST_ROWS), 2, 2),
        (bare("thrust_ball", Dw=9, rows=THRUST_ROWS, double_direction=True), 4, 4),
    ],
)
def test_each_row_is_drawn_on_both_sides_of_the_axis(bearing, in_section, enlarged):
    radii = [radius for *_, radius in balls(sketch(writer(alone(bearing))))]
    counts = [np.isclose(radii, radius, atol=0.02).sum() for radius in (radii[0], radii[-1])]
    assert counts == [2 * in_section, enlarged]


def test_each_thrust_row_lies_to_scale_at_its_own_pitch_diameter():
    whole = balls(sketch(writer(alone(bare("thrust_ball", Dw=9, rows=THRUST_ROWS)))))[:4]
    top, upper, lower, bottom = sorted(y for _, y, _ in whole)
    per_mm = 2 * whole[0][2] / 9
    assert [(lower - upper) / per_mm, (bottom - top) / per_mm] == pytest.approx([60, 85], rel=0.02)


@pytest.mark.parametrize("kind", KINDS)
def test_a_type_is_drawn_at_its_sizes_and_none_is_printed_that_was_not_given(kind):
    given = sized(kind)
    bearing = rated(given)
    rings, elements, _ = Section(bearing).parts
    assert len(rings) == (1 if kind == "drawn_cup_needle_roller" else 2)
    assert len(elements) == (2 if kind in ("self_aligning_ball", "spherical_roller") else 1)
    assert {element.diameter for element in elements} == {given.get("Dw") or given["Dwe"]}
    x, r = np.transpose([point for ring in rings for point in ring.outline])
    bore = min(r.min(), elements[0].extent.top)
    assert [2 * bore, 2 * r.max(), np.ptp(x)] == pytest.approx([given["d"], given["D"], given["B"]])
    assert proportions(bearing).scale == "whole"
    out = writer(alone(bare(kind)))
    assert proportions(out.bearings[0].bearing).scale != "whole"
    assert [text for text in texts(sketch(out)) if "mm" in text] == []


@pytest.mark.parametrize(
    ("bearing", "said"),
    [
        (bare("deep_groove_ball", d=40, D=90, B=23), ["scale-listed"]),
        # The ball is wider than the rings.
        (sized("deep_groove_ball", B=5), ["scale-none"]),
        (sized("cylindrical_roller"), ["scale-whole", "remark-ribs"]),
    ],
)
def test_the_caption_says_how_far_the_sketch_holds(bearing, said):
    assert (
        sketch_caption(rated(bearing)).text("en").endswith("".join(wording(f"figure.{key}") for key in said))
    )


@pytest.mark.parametrize("kind", ["self_aligning_ball", "spherical_roller"])
def test_both_rows_run_in_one_sphere_about_the_bearings_centre(kind):
    given = sized(kind)
    outer = Section(rated(given)).parts.rings[0].outline
    radius = (
        given["Dpw"] / math.cos(math.radians(given["contact_angle"])) + (given.get("Dw") or given["Dwe"])
    ) / 2
    raceway = [math.hypot(x, r) for x, r in outer if r < given["D"] / 2]
    assert len(raceway) > 10
    assert raceway == pytest.approx([radius] * len(raceway))


@pytest.mark.parametrize("kind", ["tapered_roller", "thrust_tapered_roller"])
def test_a_tapered_rollers_cones_meet_on_the_axis(kind):
    [roller] = Section(rated(sized(kind))).parts.elements
    sides = [roller.side(side) for side in (1, -1)]
    outer, inner = (x0 - r0 * (x1 - x0) / (r1 - r0) for (x0, r0), (x1, r1) in sides)
    assert outer == pytest.approx(inner, abs=1e-3)


@pytest.mark.parametrize(("arrangement", "outwards"), [("back_to_back", True), ("face_to_face", False)])
def test_contact_lines_spread_towards_the_axis_only_back_to_back(arrangement, outwards):
    section = Section(rated(sized("angular_contact_ball", arrangement=arrangement)))
    [ball] = section.parts.elements
    # Of the bearing on the right.
    assert (section.facings[1] * ball.sphere[0] > 0) == outwards


def test_a_shaft_says_so_if_it_shows_only_some_forces():
    forces = [{"x": 20 * k, "Fy": f"{k} kN"} for k in range(1, 11)]
    shown = texts(sketch(writer(on_a_shaft(forces))))
    assert wording("figure.some-forces", drawn=8, count=10) in shown
    assert {text for text in shown if text.startswith("F")} == {f"Fy,{k}" for k in range(3, 11)}
    assert not any("forces" in text for text in texts(sketch(writer(on_a_shaft(forces[:8])))))


@pytest.mark.parametrize(("hand", "n"), [("right", 900), ("left", 900), ("right", -900)])
def test_a_drives_sketch_shows_its_hand_its_rotation_and_the_way_of_each_force(hand, n, monkeypatch):
    arrowheads, teeth, lines = [], [], Drawing.lines
    monkeypatch.setattr(Drawing, "arrowhead", lambda _, tail, tip, size: arrowheads.append((tail, tip, size)))
    monkeypatch.setattr(
        Drawing,
        "lines",
        lambda self, own, pen: teeth.extend(own) if pen.width == 0.5 else lines(self, own, pen),
    )
    gear = drives.SPUR | {"role": "input", "helix_angle": 20, "hand": hand}
    [figure] = (b for b in shaft(writer(drives.shaft([gear], [{"n": n, "torque": "75 Nm"}]))) if "data" in b)
    turn, h = np.sign(n), 1 if hand == "right" else -1
    # On the page y runs downwards, as a right-hand thread does towards the right on its near side.
    assert {np.sign((x1 - x0) * (y1 - y0)) for (x0, y0), (x1, y1) in teeth} == {h}
    assert [np.sign(tip[1] - tail[1]) for tail, tip, size in arrowheads if size == 7] == [turn, turn]
    ways = [tuple(np.sign(np.subtract(tip, tail).round())) for tail, tip, size in arrowheads if size == 6.5]
    Fx = (-h * turn, 0)
    assert ways[2:4] == [Fx, (0, 1)]
    assert ways[4:8] == [(0, turn), (0, turn), Fx, (0, -turn)]
    # From the shaft's end, z points to the left.
    assert ways[8:] == [(-turn, 0), (0, 1)]
    assert {f"Fz,1 = {1000 * turn}".replace("-", "−"), "Fy,1 = −387"} <= {
        text.replace("\u00a0", " ") for text in texts(figure["data"])
    }


def test_a_standstill_does_not_shrink_the_permissible_region():
    loads = [{"Fr": "1 kN", "n": 1500}, {"Fr": "7 kN", "n": 0}]
    region = charts(writer(case_data(loads=loads, requirements={"life": "30000 h"})))[-1]
    shaded = [points for _, points in outlines(region["data"], "#e0e0e0") if len(points) > 4]
    assert len(shaded) == 2
    for outline in shaded:
        width, height = np.ptp(outline, axis=0)
        assert width > WIDTH / 4
        assert height > 80
    assert "lubrication" not in flat(region["caption"])


def test_a_point_beyond_the_axis_is_said_to_be():
    [factors, *_] = charts(writer(case_data(lubrication={"kappa": 1, "contamination": 0})))
    assert wording("figure.legend-term-below", end=0.001) in texts(factors["data"])


def envelope_of(time, values, chunk):
    envelope = Envelope(1, time[0])
    holds = np.diff(time, append=time[-1] + 1)
    for start in range(0, len(time), chunk):
        part = slice(start, start + chunk)
        envelope.add(time[part], [values[part]], holds[part][-1])
    return envelope.bands()


def test_the_envelope_keeps_every_peak_whatever_the_chunks():
    random = np.random.default_rng(12)
    time = 1.7e9 + np.cumsum(random.choice([0, 0.01, 0.02, 30], 5000, p=[0.1, 0.5, 0.398, 0.002]))
    values = random.standard_cauchy(5000)
    edges, [low], [high] = whole = envelope_of(time, values, 5000)
    assert MOST_INTERVALS / 2 <= len(low) <= MOST_INTERVALS
    for start, end, least, greatest in zip(edges, edges[1:], low, high, strict=False):
        first, last = np.searchsorted(time - time[0], [start, end])
        # With the sample that still holds when the interval begins.
        within = values[max(first - 1, 0) : last]
        assert (least, greatest) == (within.min(), within.max())
    for chunk in (7, 1024):
        assert all(map(np.array_equal, envelope_of(time, values, chunk), whole))


def test_a_time_series_is_drawn_up_to_its_one_peak(tmp_path):
    rows = (f"{k / 10},{9000 if k == 12_345 else 1000},-200,1500" for k in range(40_000))
    (tmp_path / "series.csv").write_text("Time [s],Fr [N],Fa [N],n\n" + "\n".join(rows))
    history = charts(writer(load_case(write_case(tmp_path, loads={"file": "series.csv"}))))[0]["data"]
    assert {"Fr, N", "Fa, N", "n, r/min", "5000", "−200", wording("figure.axis-time", unit="min")} <= set(
        texts(history)
    )
    x, y = next(outlines(history, "#707070"))[1].T
    assert (x[y.argmin()] - x.min()) / np.ptp(x) == pytest.approx(12_345 / 40_000, abs=0.005)
