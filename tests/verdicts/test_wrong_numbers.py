"""Numbers that looked right and were not. The expected ones are from a separate calculation."""

import json

import pytest
from support import bearing, markdown, raises, says

from bearing_lib import Bearing, Case, InputError, build, calculate, load_case

ROWS = """designation,type,d,D,B,C [kN],C0 [kN],f0
6008,deep_groove_ball,40,68,15,17.8,11,15
6308,deep_groove_ball,40,90,23,42.3,24,13
"""
OF_6008 = (17.8 / 3) ** 3 * 1e6 / 90_000


def test_a_magneto_bearings_flat_raceway_sets_its_static_rating(check):
    run = check(
        bearing="{type: magneto_ball, Z: 8, Dw: 4.76 mm, Dpw: 25 mm}",
        loads="[{Fr: 200 N, n: 3000 rpm, share: 100 %}, {Fr: 1200 N, n: 0}]",
        requirements="{life: 1000 h, static_safety: quiet}",
    )
    assert (run.values["C0"], run.values["S0"]) == pytest.approx((318.5, 0.265), rel=2e-3)
    assert run.verdict == "fail"


def test_a_factor_for_two_rows_does_not_set_the_angle_of_one(check):
    run = check(
        bearing="{type: angular_contact_ball, C: 30 kN, C0: 22 kN, e: 0.68, X: 0.41, Y2: 0.87}",
        loads="[{Fr: 1 kN, Fa: 3 kN, n: 1500}]",
    )
    assert run.values["L10h"] == pytest.approx((30 / (0.41 + 0.87 * 3)) ** 3 * 1e6 / 90_000)
    assert next(line["value"] for line in run.results["trace"] if line["symbol"] == "α") == pytest.approx(25)
    assert run.verdict == "fail"
    assert "Y2" in run.finding("input-unused")["text"]


def test_a_pair_without_an_angle_is_told_what_it_lacks(check):
    factors = "e: 0.38, X: 0.72, Y1: 1.65, Y2: 2.39"
    with raises(InputError, "input.pair-angle-needed", "contact_angle"):
        check(
            bearing=f"{{type: angular_contact_ball, arrangement: back_to_back, C: 30 kN, {factors}}}",
            loads="[{Fr: 1 kN, Fa: 3 kN, n: 1500}]",
        )


def test_select_rates_rows_with_both_a_factor_and_a_geometry(check):
    rows = """designation,type,d,D,B,C [kN],C0 [kN],Y,Z,Dwe,Lwe
30208,tapered_roller,40,80,19.75,63,74,1.6,17,9,13
32208,tapered_roller,40,80,24.75,78,97,1.6,17,9,18
"""
    loads = "[{Fr: 5 kN, Fa: 2 kN, n: 1000}]"
    run = check(bearing="{designation: 30208, catalogue: rows.csv}", catalogue=rows, loads=loads)
    lives = [row["values"]["L10h"] for row in json.loads(bearing("select", run.path, "--json").stdout)]
    assert lives == pytest.approx([(C / (0.4 * 5 + 1.6 * 2)) ** (10 / 3) * 1e6 / 60_000 for C in (63, 78)])


@pytest.fixture
def case(check):
    loads = "[{Fr: 3 kN, n: 1500}]"
    return load_case(
        check(bearing="{designation: 6308, catalogue: rows.csv}", catalogue=ROWS, loads=loads).path
    )


def with_bearing(case, bearing):
    return case.model_copy(update={"bearing": bearing})


def life(case):
    return calculate(case).to_dict()["bearings"][0]["values"]["L10h"]


def test_a_catalogues_row_does_not_outlive_its_designation(case):
    assert life(with_bearing(case, Bearing(designation="6008", catalogue="rows.csv"))) == pytest.approx(
        OF_6008
    )
    assert life(with_bearing(case, case.bearing.model_copy(update={"designation": "6008"}))) == pytest.approx(
        OF_6008
    )
    with pytest.raises(InputError, match="6999"):
        life(with_bearing(case, Bearing(designation="6999", catalogue="rows.csv")))


def test_nor_its_catalogue(case, tmp_path):
    (tmp_path / "other.csv").write_text(ROWS.replace("42.3,24", "17.8,11"))
    assert life(with_bearing(case, Bearing(designation="6308", catalogue="other.csv"))) == pytest.approx(
        OF_6008
    )


def test_a_rows_numbers_that_were_copied_to_another_designation_are_refused(case, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    data = case.to_dict()
    data["bearing"]["designation"] = "6008"
    with raises(InputError, "input.values-of-other-row", other="6308"):
        calculate(Case.model_validate(data))


def test_the_dossier_of_a_changed_case_shows_the_new_row_and_verifies(case, tmp_path):
    [built] = build([with_bearing(case, Bearing(designation="6008", catalogue="rows.csv"))], tmp_path / "out")
    assert built.results()["bearings"][0]["values"]["L10h"] == pytest.approx(OF_6008)
    assert json.loads((built.folder / "record.json").read_text())["rows"]["bearing"]["row"] == 2
    assert bearing("verify", built.folder / "case.pdf").returncode == 0


def test_a_misspelt_key_in_a_copy_is_refused(case):
    with raises(InputError, "input.unknown-key") as caught:
        case.loads[0].model_copy(update={"fr": "12 kN"})
    assert str(caught.value).startswith("fr: ")


def test_the_dossier_lists_a_catalogues_ignored_columns(check):
    rows = "designation,type,C [kN],Mass [kg],Price\nK,deep_groove_ball,50,0.6,12\n"
    run = check(bearing="{designation: K, catalogue: rows.csv}", catalogue=rows)
    assert run.verdict == "pass"
    assert says(
        markdown(load_case(run.path), "inputs"), "dossier.catalogue-ignored", headers="Mass [kg], Price"
    )
