"""Every cell of the product's tables against a second copy, and that copy against theory and itself."""

from itertools import pairwise
from math import cos, log, radians, sin, tan
from statistics import median

import pytest
from standards import reference_tables as tables
from standards.product import GOST_1982, GOST_2013, ISO_1987, ISO_2006
from support import ROOT

PRODUCT = ROOT / "bearing_lib" / "standards" / "tables"
COPIES = sorted(path.name for path in tables.TABLES.glob("*.csv"))
BY_LOAD, BY_ANGLE = (0, 5, 10, 12, 15), (20, 25, 26, 30, 35, 40, 45)


def test_every_table_has_a_second_copy():
    beside = {path for path in PRODUCT.glob("*.*") if path.suffix != ".py" and path.name[0] != "."}
    assert COPIES
    assert beside | set((ROOT / "bearing_lib").rglob("*.csv")) == {PRODUCT / name for name in COPIES}


@pytest.mark.parametrize("name", COPIES)
def test_a_table_equals_its_second_copy(name):
    ours, copy = ((folder / name).read_text(encoding="utf-8") for folder in (PRODUCT, tables.TABLES))
    assert ours.splitlines() == copy.splitlines()


def rising(values, strictly=True):
    steps = list(pairwise(values))
    assert steps
    return all(a < b if strictly else a <= b for a, b in steps)


def falling(values, strictly=True):
    return rising([-value for value in values], strictly)


def cells(name, column):
    found = tables.column(name, next(iter(tables.table(name)[0])), column)
    assert len(found) >= 9
    return dict(found)


def agree(name, column, closed_form, **tolerance):
    tabled = cells(name, column)
    assert tabled == pytest.approx({x: closed_form(x) for x in tabled}, **(tolerance or {"abs": 0.1}))


@pytest.mark.parametrize(
    ("family", "ri", "re"), [("radial", 0.52, 0.53), ("self_aligning", 0.53, None), ("thrust", 0.54, 0.54)]
)
def test_f0_is_hertz_theory(family, ri, re):
    def hertz(gamma):
        # At γ = 0 the sphere of a self-aligning bearing is a plane.
        return tables.hertz_f0(family, gamma, ri, re or tables.sphere(gamma))

    agree("f0", family, hertz)


@pytest.mark.parametrize("column", ["single_row_or_angular", "double_row_radial", "self_aligning", "magneto"])
def test_fc_of_radial_balls(column):
    ri = 0.53 if column == "self_aligning" else 0.52
    agree("fc_radial_ball", column, lambda gamma: tables.closed_fc_radial_ball(column, gamma, ri, 0.52))


@pytest.mark.parametrize("angle", [45, 60, 75, 90])
def test_fc_of_thrust_balls(angle):
    agree("fc_thrust_ball", str(angle), lambda gamma: tables.closed_fc_thrust_ball(angle, gamma))


def test_fc_of_radial_rollers():
    agree("fc_radial_roller", "fc", lambda gamma: tables.closed_fc_roller(0, gamma))


@pytest.mark.parametrize("angle", [50, 65, 80, 90])
def test_fc_of_thrust_rollers(angle):
    agree("fc_thrust_roller", str(angle), lambda gamma: tables.closed_fc_roller(angle, gamma))


@pytest.mark.parametrize(
    ("column", "formula"),
    [
        ("e", lambda a: 1.25 * tan(a)),
        ("X", lambda a: 1.25 * tan(a) * (1 - 2 / 3 * sin(a))),
        ("double_X_low", lambda a: 20 / 13 * tan(a) * (1 - sin(a) / 3)),
        ("double_Y_low", lambda a: 10 / 13 * (1 - sin(a) / 3)),
    ],
)
def test_factors_of_thrust_balls(column, formula):
    agree("xy_thrust_ball", column, lambda angle: formula(radians(angle)), abs=0.01)


@pytest.mark.parametrize(
    ("name", "first", "step", "lasts"),
    [
        ("f0", 0, 0.01, (0.4, 0.4, 0.35)),
        ("fc_radial_ball", 0.01, 0.01, (0.4, 0.4, 0.4, 0.4)),
        ("fc_radial_roller", 0.01, 0.01, (0.3,)),
        ("fc_thrust_ball", 0.01, 0.01, (0.35, 0.3, 0.2, 0.1)),
        ("fc_thrust_roller", 0.01, 0.01, (0.3, 0.26, 0.2, 0.15)),
        ("xy_thrust_ball", 45, 5, (85, 85, 85, 85)),
    ],
)
def test_a_column_runs_in_even_steps_without_a_gap(name, first, step, lasts):
    argument, *columns = tables.table(name)[0]
    for column, last in zip(columns, lasts, strict=True):
        expected = [first + k * step for k in range(round((last - first) / step) + 1)]
        assert [x for x, _ in tables.column(name, argument, column)] == pytest.approx(expected), column


def test_a1_is_its_formula_to_two_digits():
    tabled = cells("a1", "a1")
    formula = {S: 0.95 * (log(100 / S) / log(100 / 90)) ** (2 / 3) + 0.05 for S in tabled}
    assert tabled == {S: float(f"{a1:.2g}") for S, a1 in formula.items()}
    assert (len(tabled), rising(tabled)) == (14, True)


def table_3(*angles):
    rows = [{key: float(cell) for key, cell in row.items() if cell} for row in tables.table("xy_radial_ball")]
    chosen = [row for row in rows if row["angle"] in angles]
    assert len(chosen) == sum(9 if angle in BY_LOAD else 1 for angle in angles)
    return chosen


def misprinted(row, column):
    """Two cells of GOST's 12° rows look like misprints, and are kept as printed."""
    return (row["angle"], column, row[column]) in ((12, "load_f0", 1.042), (12, "single_Y", 1.62))


@pytest.mark.parametrize("angle", BY_LOAD + BY_ANGLE)
def test_in_table_3_the_load_has_no_jump_at_e(angle):
    for row in table_3(angle):
        single = row["single_X"] + row["single_Y"] * row["single_e"]
        double = row["double_X"] + (row["double_Y"] - row["double_Y_low"]) * row["double_e"]
        assert single == pytest.approx(1, abs=0.018 if angle == 12 else 0.008), row
        assert double == pytest.approx(1, abs=0.011), row


def test_in_table_3_radial_contact_serves_two_rows_and_one_row_of_5_degrees():
    for radial, at_5 in zip(table_3(0), table_3(5), strict=True):
        for factor in "eXY":
            assert radial[f"single_{factor}"] == radial[f"double_{factor}"] == at_5[f"single_{factor}"]
        assert radial["double_Y_low"] == 0


@pytest.mark.parametrize("angle", BY_LOAD[1:] + BY_ANGLE)
def test_in_table_3_two_angular_rows_follow_from_one(angle):
    """They have 2^0.7 = 1.625 times the rating, and above e only one of them carries."""
    rows = table_3(angle)
    low = median(row["double_Y_low"] / row["double_Y"] for row in rows)
    for row in rows:
        assert row["double_Y_low"] == pytest.approx(low * row["double_Y"], abs=0.01), row
        if not misprinted(row, "single_Y"):
            assert row["double_Y"] == pytest.approx(1.625 * row["single_Y"], abs=0.009), row
        if angle > 5:
            assert row["double_X"] == pytest.approx(1.625 * row["single_X"], abs=0.009), row
            assert row["double_e"] == row["single_e"], row


@pytest.mark.parametrize("angle", BY_LOAD)
def test_the_two_load_columns_of_table_3(angle):
    """The first is round in pounds per square inch, and the second is the first over cos α."""
    for row, psi in zip(table_3(angle), (25, 50, 100, 150, 200, 300, 500, 750, 1000), strict=True):
        load = psi * 4.4482216 / 25.4**2
        assert row["load_geometric"] == float(f"{load:.3g}"), row
        if not misprinted(row, "load_f0"):
            assert row["load_f0"] == pytest.approx(load / cos(radians(angle)), rel=0.0045), row


@pytest.mark.parametrize("angle", BY_LOAD)
def test_in_table_3_more_load_raises_e_lowers_y_and_leaves_x(angle):
    rows = table_3(angle)
    for side in ("single", "double"):
        assert rising([row[f"{side}_e"] for row in rows], strictly=False)
        assert falling([row[f"{side}_Y"] for row in rows], strictly=False)
        assert len({row[f"{side}_X"] for row in rows}) == 1


@pytest.mark.parametrize("load", range(9))
def test_in_table_3_more_angle_raises_e_and_lowers_x_and_y(load):
    rows = [table_3(angle)[load] for angle in BY_LOAD[1:]] + table_3(*BY_ANGLE)
    for column in ("angle", "single_e", "double_e"):
        assert rising([row[column] for row in rows]), column
    for column in ("single_X", "single_Y", "double_X", "double_Y", "double_Y_low"):
        assert falling([row[column] for row in rows], strictly=False), column


def y0(edition):
    return dict(tables.column("y0_angular_ball", "angle", edition))


def test_the_editions_share_their_y0():
    iso, gost, old = y0(ISO_2006), y0(GOST_2013), y0(GOST_1982)
    assert list(iso) == list(range(5, 50, 5))
    assert y0(ISO_1987) == {angle: Y0 for angle, Y0 in iso.items() if angle >= 15}
    assert {angle: Y0 for angle, Y0 in gost.items() if angle not in (12, 26, 36)} == iso
    assert list(old) == [angle for angle in gost if 12 <= angle <= 40]
    assert {angle for angle in old if old[angle] != gost[angle]} == {12, 36}


@pytest.mark.parametrize(("edition", "tolerance"), [(GOST_2013, 0.007), (GOST_1982, 0.015)])
def test_y0_falls_with_the_angle_and_gosts_own_rows_lie_between_isos(edition, tolerance):
    own = y0(edition)
    assert falling(own.values(), strictly=False)
    for angle in (12, 26, 36):
        assert own[angle] == pytest.approx(tables.interpolate(y0(ISO_2006).items(), angle), abs=tolerance)


def figures(method):
    return [row for row in tables.table("contamination") if row["method"] == method]


def counts(code):
    return tuple(map(int, code.removeprefix("-/").split("/")))


def test_annex_a_has_fourteen_figures():
    methods = 4 * ["oil_filtered"] + 5 * ["oil_bath"] + 5 * ["grease"]
    found = [(row["figure"], row["method"]) for row in tables.table("contamination")]
    assert found == [(f"A.{number}", method) for number, method in enumerate(methods, 1)]
    assert [row["filter_um"] for row in tables.table("contamination")] == ["6", "12", "25", "40"] + 10 * [""]


@pytest.mark.parametrize("method", ["oil_filtered", "oil_bath", "grease"])
def test_in_annex_a_a_dirtier_figure_lies_lower(method):
    rows = figures(method)
    assert falling([float(row["c1"]) for row in rows])
    assert rising([float(row[key]) for row in rows for key in ("c2_from_500mm", "c2") if row[key]])
    assert rows[0]["c1"] == figures("oil_filtered")[0]["c1"]


def test_in_annex_a_an_oil_bath_lies_below_filtered_oil_of_the_same_code():
    for filtered, bath in zip(figures("oil_filtered"), figures("oil_bath")[:4], strict=True):
        assert filtered["level"] == bath["level"]
        assert float(filtered["c1"]) >= float(bath["c1"])
        assert float(filtered["c2"]) < float(bath["c2"])


def test_in_annex_a_the_cleanest_greases_share_constants_with_the_oil():
    filtered, bath, grease = map(figures, ("oil_filtered", "oil_bath", "grease"))
    assert [row["c1"] for row in grease[:2]] == [row["c1"] for row in filtered[:2]]
    assert [row["c2"] for row in grease[:2]] == [row["c2"] for row in bath[:2]]


@pytest.mark.parametrize("method", ["oil_filtered", "oil_bath"])
def test_in_annex_a_each_code_belongs_to_one_figure_and_they_grow_dirtier(method):
    codes = [[row["level"], *row["other_iso_4406_codes"].split()] for row in figures(method)]
    assert [counts(four[0]) for four in codes] == [(13 + 2 * k, 10 + 2 * k) for k in range(len(codes))]
    assert [len(set(four)) for four in codes] == [4] * len(codes)
    for cleaner, dirtier in pairwise(codes):
        assert max(counts(code)[1] for code in cleaner) < min(counts(code)[1] for code in dirtier)
