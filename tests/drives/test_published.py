"""Published drives, sizings and practice factors. Catalogues round, so loads get 1 % and lives 2 %."""

import pytest
from drives.shafts import BALL, SPUR, shaft
from pytest import approx  # noqa: PT013
from support import results

LBF = 4.4482216152605


def lines(data):
    return {line["symbol"]: line["value"] for line in results(data)["trace"]}


def values(data):
    return [one["values"] for one in results(data)["bearings"]]


def test_nsk_rolling_bearings_5_7_example_2():
    data = {"bearing": {"type": "deep_groove_ball"}, "loads": [{"Fr": "3000 N", "n": 1900}]}
    found = results(data | {"requirements": {"life": "10000 h"}})
    assert found["bearings"][0]["values"]["C_required"] == approx(31_380, rel=0.01)
    assert found["verdict"] == "outside"
    assert not found["bearings"][0]["values"].keys() & {"C", "L10", "L10h"}


def test_ntn_2203_example_3():
    data = {"bearing": {"type": "cylindrical_roller"}, "loads": [{"Fr": "200 kN", "n": 450}]}
    assert values(data | {"requirements": {"life": "20000 h"}})[0]["C_required"] == approx(1313e3, rel=0.01)


def test_fyh_5_5_example_7():
    bearing = {"type": "insert_ball", "C": "67.4 kN", "temperature_factor": 0.95}
    loads = [{"Fr": "4000 N", "n": 800, "temperature": 175}]
    found = results({"bearing": bearing, "loads": loads, "requirements": {"life": "80000 h"}})
    own = found["bearings"][0]["values"]
    assert (own["L10h"], own["C"], found["verdict"]) == (approx(85_000, rel=0.02), 67_400, "pass")


def test_iit_kharagpur_me30602_tutorial_5_problem_5():
    bearing = {"type": "deep_groove_ball", "C": "55.9 kN", "C0": "34 kN", "rotation_factor": 1.2}
    [found] = values({"bearing": bearing, "loads": [{"Fr": "7000 N", "Fa": "3000 N", "n": 300}]})
    assert (found["P"], found["S0"]) == approx((9294, 4.86), rel=0.01)


def test_chikhacheva_2023_example_1():
    """The book takes a cubic mean for rollers too, so its loads get 2 % and its life 6 %."""
    bearing = {"type": "tapered_roller", "C": "52.9 kN", "e": 0.37, "Y": 1.6}
    loads = [
        {"Fr": {"A": f"{4435 * k} N", "B": f"{5478 * k} N"}, "Fa": f"{-596 * k} N", "n": 193, "share": 25}
        for k in (1, 0.7, 0.5, 0.3)
    ]
    data = shaft([], loads, bearings=(bearing, bearing), carries=("-x", "+x"), induced_axial="gost")
    A, B = values(data | {"standards": "GOST", "load_factor": {"Kб": 1.3, "KT": 1}, "life_factor": 0.6})
    assert (A["P"], B["P"]) == approx((5075, 5133), rel=0.02)
    assert B["Lnmh"] == approx(123_152, rel=0.06)


def test_ntn_2203_example_4():
    found = lines(shaft([SPUR], [{"power": "150 kW", "n": 2000}], positions=(0, 170)))
    sizes = [abs(found[symbol]) for symbol in ("Ft,1", "Fρ,1", "Fr,A", "Fr,B")]
    assert sizes == approx([9550, 3480, 5980, 4180], rel=0.01)


def test_shigley_chapter_13_overhung_helical_pinion():
    pinion = SPUR | {
        "x": "13 in",
        "diameter": "1.732 in",
        "role": "input",
        "helix_angle": 30,
        "hand": "right",
    }
    found = lines(shaft([pinion], [{"torque": "35.01 lbf·in", "n": 1800}], positions=(0, "10 in")))
    symbols = ("Fx,1", "Fy,1", "Fz,1", "Fa,A", "Ry,A", "Rz,A", "Fa,B", "Ry,B", "Rz,B")
    expected = [-23.3, -17.0, 40.4, 23.3, -3.1, 12.1, 0, 20.1, -52.5]
    assert [found[symbol] / LBF for symbol in symbols] == approx(expected, abs=0.06)


def test_mott_page_480_worm_wheel():
    wheel = {"type": "worm_wheel", "x": 50, "role": "input", "diameter": "8.667 in", "hand": "right"}
    wheel |= {"lead_angle": 14.04, "pressure_angle": 19.45, "friction": 0.022}
    found = lines(shaft([wheel], [{"torque": "4168 lbf·in", "n": 100}]))
    assert [abs(found[f"F{part},1"]) / LBF for part in "txρ"] == approx([962, 265, 352], rel=0.01)


def test_mott_page_555_v_belt():
    pulley = {"type": "belt", "x": 50, "role": "output", "diameter": "6 in", "factor": 1.5}
    assert lines(shaft([pulley], [{"torque": "1112 lbf·in", "n": 100}]))["Fy,1"] / LBF == approx(556)


def test_skf_example_c_1_vibrating_screen():
    box = {"type": "mass", "x": 100, "mass": "6100 kg", "eccentricity": 8.1, "factor": 1.2}
    found = results(shaft([box], [{"n": 756}], gravity="none"))
    assert [one["steps"][0]["Fr"] for one in found["bearings"]] == approx([186e3, 186e3], rel=0.01)


def test_case_western_reserve_university_6205():
    bearing = BALL | {"Z": 9, "Dw": "0.3126 in", "Dpw": "1.537 in"}
    [step] = results({"bearing": bearing, "loads": [{"Fr": "1 kN", "n": -60}]})["bearings"][0]["steps"]
    found = [step["f_inner"], step["f_outer"], step["f_cage"], 2 * step["f_spin"]]
    assert found == approx([5.4152, 3.5848, 0.39828, 4.7135], rel=1e-4)


@pytest.mark.parametrize(
    ("role", "force"), [("output", (446.8, -698.6, -1000)), ("input", (-822.4, -106.8, 1000))]
)
def test_a_spiral_bevel_gear_calculated_separately(role, force):
    gear = SPUR | {"type": "bevel_gear", "diameter": 100, "cone_angle": 25, "apex": "+x", "role": role}
    found = lines(shaft([gear | {"helix_angle": 35, "hand": "right"}], [{"torque": "50 Nm", "n": 100}]))
    assert [found[f"F{axis},1"] for axis in "xyz"] == approx(force, abs=0.06)
