"""The required ratings, put back into their case."""

import json
from random import Random

import pytest
from drives.shafts import BALL, SPUR, TAPERED, shaft
from support import BEARING, STEP, bearing, case_data, markdown, raises, results, says, write_case

from bearing_lib import InputError

SIZE = {"Dpw": 60, "Cu": "900 N"}
DESIGNS = [
    {"type": "deep_groove_ball", "e": 0.3, "X": 0.56, "Y": 1.5},
    {"type": "deep_groove_ball", "Y1": 0, "Y2": 1.4, "C0": "20 kN", "arrangement": "paired"},
    {"type": "angular_contact_ball", "contact_angle": 15, "C0": "20 kN", "rotation_factor": 1.2},
    {"type": "angular_contact_ball", "contact_angle": 40, "arrangement": "tandem", "count": 3},
    {"type": "tapered_roller", "Y": 1.6, "arrangement": "back_to_back", "temperature_factor": 0.8},
    {"type": "thrust_spherical_roller", "contact_angle": 50, "temperature_factor": 0.9},
]
SETTINGS = [
    {"requirements": {"life": "9000 h"}, "load_factor": {"Kб": 1.3, "KT": 1.05}},
    {"requirements": {"modified_life": "700 Mrev"}, "life_factor": 0.6, "reliability": 95},
    {
        "requirements": {"life": "50 Mrev", "modified_life": "30000 h"},
        "lubrication": {"viscosity": 18, "contamination": 0.3},
        "reliability": 99,
    },
]


def duty(rng, count, thrust):
    main, other = ("Fa", "Fr") if thrust else ("Fr", "Fa")
    steps = [{main: rng.uniform(2, 6), other: rng.uniform(0.1, 1)} for _ in range(count)]
    return [
        {key: f"{load} kN" for key, load in step.items()} | {"n": rng.uniform(200, 2000), "duration": "1 h"}
        for step in steps
    ]


def margins(found, *requirements):
    return [c["actual"] / c["required"] for c in found["checks"] if c["requirement"] in requirements]


@pytest.mark.parametrize("settings", SETTINGS)
@pytest.mark.parametrize("design", DESIGNS)
def test_a_bearing_with_exactly_the_required_rating_has_a_margin_of_1(design, settings):
    rng = Random(f"{design}{settings}")
    for count in (1, 4, 25):
        required = settings["requirements"] | {"static_safety": rng.choice([2.5, "shock"])}
        data = settings | {"loads": duty(rng, count, "thrust" in design["type"]), "requirements": required}
        sized = results(data | {"bearing": design | SIZE})
        needed = sized["bearings"][0]["values"]
        assert "pass" not in (sized["verdict"], *needed)
        ratings = {"C": f"{needed['C_required']} N", "C0": design.get("C0", f"{needed['C0_required']} N")}
        found = results(data | {"bearing": design | SIZE | ratings})
        assert min(margins(found, "life", "modified_life")) == pytest.approx(1, rel=1e-9)
        assert all(check["passed"] for check in found["checks"] if check["requirement"] != "static_safety")
        assert found["bearings"][0]["values"]["C_required"] == pytest.approx(needed["C_required"], rel=1e-9)
        if "C0" not in design:
            assert margins(found, "static_safety") == pytest.approx([1], rel=1e-9)


@pytest.mark.parametrize("required", ["90000 h", "8000 Mrev"])
def test_the_ratings_for_a_system_life_give_just_that_life(required):
    def system(first, second):
        loads = [{"Fr": {"A": "6 kN", "B": "4 kN"}, "n": 900}]
        data = shaft([], loads, bearings=(first, second), carries=("-x", "+x"))
        return data | {"requirements": {"system_life": required}}

    before = results(system(TAPERED, BALL))
    A, B = ({"C": f"{one['values']['C_required_system']} N"} for one in before["bearings"])
    assert margins(results(system(TAPERED | A, BALL | B)), "system_life") == pytest.approx([1], rel=1e-9)
    assert says(markdown(system(TAPERED, BALL), "first_page"), "dossier.needs-for-system")


def test_a_failing_first_page_says_what_would_pass_and_rounds_it_up():
    # 2000 N·(9000 h·90 000/10⁶)^(1/3) is 18 643.4 N.
    page = markdown(case_data(requirements={"life": "9000 h", "static_safety": 5}), "first_page")
    assert ("≥ 18650 N" in page, "≥ 10000 N" in page) == (True, True)
    assert "≥" not in markdown(case_data(requirements={"life": "900 h", "static_safety": 2}), "first_page")


def test_a_rating_that_the_life_formula_would_not_cover_is_said_to_be():
    data = case_data(bearing={"type": "deep_groove_ball"}, requirements={"life": "1 Mrev"})
    values = results(data)["bearings"][0]["values"]
    assert (values["C_required"], values["C_load_limit"]) == pytest.approx((2000, 4000))
    assert "≥ 4000 N" in markdown(data, "first_page")


@pytest.mark.parametrize(("kind", "C0"), [("deep_groove_ball", 3000), ("drawn_cup_needle_roller", 6000)])
def test_so_is_a_static_rating_with_which_the_case_would_be_outside(kind, C0):
    data = case_data(load_factor=1.5, requirements={"life": "20 Mrev", "static_safety": 1})
    needed = results(data | {"bearing": {"type": kind}})["bearings"][0]["values"]
    assert (needed["C0_required"], needed["C0_load_limit"]) == (2000, C0)
    assert f"≥ {C0} N" in markdown(data | {"bearing": {"type": kind}}, "required_ratings")
    chosen = ({"type": kind, "C": f"{needed['C_required']} N", "C0": f"{own} N"} for own in (C0 - 1, C0))
    assert [results(data | {"bearing": one})["verdict"] for one in chosen] == ["outside", "pass"]


def test_a_load_that_depends_on_c0_asks_for_a_trial_one():
    data = case_data(loads=[STEP | {"Fa": "1 kN"}], requirements={"life": "1000 Mrev"})
    with raises(InputError, "input.trial-c0-needed"):
        results(data | {"bearing": {"type": "deep_groove_ball"}})
    trial = {key: BEARING[key] for key in ("type", "C0", "f0")}
    # The P of this bearing and load is 2486 N.
    assert results(data | {"bearing": trial})["bearings"][0]["values"]["C_required"] == pytest.approx(
        24_860, 1e-3
    )


def test_no_rating_is_given_for_only_some_of_the_required_lives():
    required = {"life": "100 h", "modified_life": "9000 h"}
    for oil in ({}, {"kappa": 0.05, "contamination": 0.5}):
        found = results(case_data(requirements=required, lubrication=oil))
        assert "C_required" not in found["bearings"][0]["values"]


@pytest.mark.parametrize(
    "half", [{"C0": "9 kN", "Y0": 0.3}, {"C": "9 kN", "X": 0.4, "Y": 0.2, "e": 9, "rows": 1}]
)
def test_a_bearing_with_one_rating_is_not_refused_for_the_other_halfs_factors(half):
    data = case_data(bearing={"type": "angular_contact_ball"} | half, loads=[STEP | {"Fa": "1 kN"}])
    found = results(data | {"requirements": {"life": "1 h", "static_safety": 1}})
    assert found["verdict"] == "outside"
    assert len(found["bearings"][0]["values"].keys() & {"C_required", "C0_required"}) == 1


def test_check_names_the_ratings_and_select_finds_them_on_a_shaft_with_gears(tmp_path):
    (tmp_path / "duty.csv").write_text("Speed [rpm];Torque [kNm];Share [%]\n1000;0,3;50\n-1000;0,3;50")
    rows = "designation,C [kN],C0 [kN]\nsmall,14.78,9\nenough,14.79,9\nunrated,,\n"
    (tmp_path / "rows.csv").write_text(rows)

    def case(first):
        data = shaft([SPUR], {"file": "duty.csv"}, bearings=(first, {"type": "cylindrical_roller"}))
        return write_case(tmp_path, bearing=None, requirements={"life": "2100 Mrev"}, **data)

    # B takes 0.35·4000 N/cos 20°, which times 2100^0.3 is 14 784.6 N.
    assert says(bearing("check", case(BALL)).stdout, "terminal.needs", name="C (B)", value="14 790")
    arguments = ("--catalogue", tmp_path / "rows.csv", "--support", "B", "--json")
    done = bearing("select", case(BALL), *arguments)
    assert [row["designation"] for row in json.loads(done.stdout)] == ["enough"]
    assert says(done.stderr, "input.no-rating")
    done = bearing("select", case({"type": "deep_groove_ball"}), *arguments)
    assert says(done.stderr, "input.other-unchosen")
