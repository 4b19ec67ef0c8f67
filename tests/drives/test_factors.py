"""The practice factors and steps in revolutions, in written steps and in tables."""

import pytest
from drives.shafts import SPUR, shaft
from support import BEARING, L10H, STEP, case_data, raises, results, write_case

from bearing_lib import Bearing, InputError, calculate, load_case, rate_loads

BALLS = BEARING | {"Z": 9, "Dw": 8}
LIFE = {"life": "3000 h"}


def values(**changes):
    return results(case_data(**changes))["bearings"][0]["values"]


def codes(found, level):
    return {one["code"] for one in found["findings"] if one["level"] == level}


def from_table(tmp_path, table, mapping=(), **changes):
    (tmp_path / "duty.csv").write_text(table, encoding="utf-8")
    loads = {"file": "duty.csv", **dict(mapping)}
    return calculate(load_case(write_case(tmp_path, loads=loads, **changes))).to_dict()


def test_a_life_factor_stands_in_place_of_aiso():
    found = values(life_factor=0.7, reliability=95, loads=[STEP | {"share": 50}] * 2)
    assert (found["Lnmh"], "aISO" in found) == (pytest.approx(0.64 * 0.7 * L10H), False)
    rated = rate_loads(Bearing(**BEARING), Fr=2000, n=1500, life_factor=1, reliability=99)
    assert rated.values["Lnmh"] == pytest.approx(0.25 * L10H)


@pytest.mark.parametrize(
    ("factor", "required", "verdict"),
    [(0.6, LIFE, "outside"), (0.7, LIFE, "pass"), (0.6, {"modified_life": "3000 h"}, "fail")],
)
def test_a_life_factor_that_nothing_checks_lets_no_short_life_pass(factor, required, verdict):
    assert results(case_data(life_factor=factor, requirements=required))["verdict"] == verdict


def test_nor_a_short_system_life():
    data = shaft([SPUR], [{"n": 900, "torque": "300 Nm"}])
    hours = results(data)["values"]["system_L10h"]
    data["requirements"] = {"system_life": f"{hours / 2} h"}
    assert [results(data | {"life_factor": a23})["verdict"] for a23 in (0.49, 0.51)] == ["outside", "pass"]


def test_named_factors_multiply_and_a_steps_own_replaces_them():
    loads = [STEP | {"share": 50}, STEP | {"share": 50, "load_factor": 2}]
    found = results(case_data(load_factor={"Kб": 1.25, "KT": 1.2}, loads=loads))["bearings"][0]
    assert [(step["P"], step["P0"]) for step in found["steps"]] == [(3000, 2000), (4000, 2000)]


def test_v_enters_the_test_against_e():
    bearing = {"type": "tapered_roller", "C": "60 kN", "e": 0.4, "Y": 1.5, "rotation_factor": 1.2}
    loads = [STEP | {"Fa": f"{Fa} N", "share": 50} for Fa in (950, 970)]
    steps = results({"bearing": bearing, "loads": loads})["bearings"][0]["steps"]
    assert [step["P"] for step in steps] == pytest.approx([2400, 0.4 * 2400 + 1.5 * 970])


def test_the_limit_of_the_life_formula_falls_with_the_temperature_factor():
    found = results(case_data(bearing=BEARING | {"temperature_factor": 0.25}))
    assert codes(found, "outside") == {"load-above-limit"}


def test_no_practice_factor_is_cited_by_a_clause():
    bearing = BALLS | {"rotation_factor": 1, "temperature_factor": 0.9}
    loads = [{"Fr": "2 kN", "n": 900, "revolutions": count} for count in (5000, "1 Mrev")]
    trace = results(case_data(bearing=bearing, loads=loads, load_factor=1.2, life_factor=0.7))["trace"]
    symbols = ("Fr,V", "Ct", "P", "Lnm", "t1", "fcage", "fouter", "finner", "fspin")
    cited = {(line["symbol"], line["basis"], "also" in line) for line in trace if line["symbol"] in symbols}
    assert cited == {(symbol, "practice", False) for symbol in symbols}


def test_revolutions_weigh_a_step_whatever_its_speed(tmp_path):
    loads = [
        {"Fr": "2 kN", "n": 1500, "revolutions": "1.8 Mrev"},
        {"Fr": "4 kN", "n": -100, "revolutions": 60_000},
    ]
    L10 = 1.86 / (1.8 / 7.4**3 + 0.06 / 3.7**3)
    table = from_table(tmp_path, "Fr [kN],n,Revolutions [Mrev]\n2,1500,1.8\n4,-100,0.06\n3,0,0")
    for found in (values(loads=loads), table["bearings"][0]["values"]):
        assert (found["L10"], found["L10h"]) == pytest.approx((L10, L10 / 1.86 * 30))
    assert values(loads=[*loads, {"n": 0, "duration": "30 h"}])["L10h"] == pytest.approx(L10 / 1.86 * 60)


@pytest.mark.parametrize(
    ("header", "cell", "P", "outside"),
    [
        ("Load factor", 1.5, 3000, set()),
        ("Kб", 1.5, 3000, set()),
        ("load_factor", 1.1, 2200, set()),
        ("Load factor", 1.1, 2400, {"column-unused"}),
        ("Load factor", 0.5, 2400, set()),
        ("Revolutions", 7, 2400, set()),
    ],
)
def test_a_column_lowers_the_cases_load_factor_only_under_our_own_name(tmp_path, header, cell, P, outside):
    found = from_table(tmp_path, f"Fr [kN],n,Share,{header}\n2,1500,100,{cell}", load_factor=1.2)
    assert (found["bearings"][0]["values"]["P"], codes(found, "outside")) == (pytest.approx(P), outside)


@pytest.mark.parametrize("header", ["kappa", "eC", "Viscosity [cSt]"])
def test_a_life_factor_excludes_a_column_of_the_lubricant(tmp_path, header):
    table = f"Fr [kN],n,{header}\n2,1500,0.5"
    with raises(InputError, "table.beside-life-factor"):
        from_table(tmp_path, table, life_factor=1)
    assert from_table(tmp_path, table, {"ignore": [header]}, life_factor=1)["verdict"] == "unchecked"


@pytest.mark.parametrize(
    ("bearing", "step", "has_them"),
    [
        (BALLS, STEP, True),
        ({"type": "cylindrical_roller", "C": "50 kN", "Z": 14, "Dwe": 10, "Dpw": 65}, STEP, True),
        (BEARING, STEP, False),
        (BALLS | {"rotation_factor": 1.2}, STEP, False),
        (BALLS, STEP | {"n": 0}, False),
        (BALLS, {"Fr": "1 kN", "oscillation": {"amplitude": 10, "cycles_per_minute": 30}}, False),
    ],
)
def test_defect_frequencies_need_a_geometry_and_a_turning_inner_ring(bearing, step, has_them):
    assert ("f_cage" in results({"bearing": bearing, "loads": [step]})["bearings"][0]["steps"][0]) == has_them
