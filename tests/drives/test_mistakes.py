"""Honest mistakes about a drive: each is refused with its key and remedy, or keeps the case from passing."""

import pytest
from drives.shafts import SPUR, shaft
from support import BEARING, STEP, Said, wording, write_case

from bearing_lib import InputError, calculate, load_case

RUNNING = {"n": 970, "power": "11 kW"}
BELT = SPUR | {"type": "belt", "role": "input"}
WORM = SPUR | {"type": "worm", "lead_angle": 20, "friction": 0.03, "hand": "left"}
LIFTED = BELT | {"factor": 2.5, "diameter": 400}
_BESIDE = ("light-load", "torque-unbalanced")
FIRST = "shaft.elements[1]"


def drive(*elements, step=RUNNING, loads=None):
    return {"bearing": None} | shaft(list(elements), loads or [step])


def calculated(tmp_path, changes, table=None):
    if table:
        (tmp_path / "duty.csv").write_text(table, encoding="utf-8")
    return calculate(
        load_case(write_case(tmp_path, **{"requirements": {"life": "100 h"}} | changes))
    ).to_dict()


@pytest.mark.parametrize(
    ("changes", "key", "said"),
    [
        (drive(SPUR, step=RUNNING | {"n": 0}), "loads[1].power", Said("input.power-at-rest")),
        (drive(step=RUNNING), "loads[1].power", Said("input.torque-not-carried")),
        ({"loads": [STEP | {"torque": "5 Nm"}]}, "loads[1].torque", Said("input.torque-not-carried")),
        (drive({"type": "mass", "x": 5, "mass": "1 kg"}), "loads[1].power", Said("input.torque-not-carried")),
        (drive(SPUR, step=RUNNING | {"torque": "5 Nm"}), "loads[1].power", Said("input.only-one-of")),
        (drive(SPUR, step={"n": 9, "torque": 50}), "loads[1].torque", Said("input.no-unit")),
        (
            drive(SPUR, step={"n": 9, "torque": "50 kN"}),
            "loads[1].torque",
            Said("input.wrong-unit", kind=Said("input.of-torque")),
        ),
        (
            drive(SPUR, step={"n": 9, "power": "50 mW"}),
            "loads[1].power",
            Said("input.wrong-unit", kind=Said("input.of-power")),
        ),
        (
            drive(SPUR, step=RUNNING | {"Fr": {"A": "1 kN"}}),
            "loads[1].Fr",
            Said("input.reactions-beside-elements", "forces"),
        ),
        (
            drive(SPUR, step=RUNNING | {"Fa": "1 kN"}),
            "loads[1].Fa",
            Said("input.reactions-beside-elements", "forces"),
        ),
        (
            drive(SPUR, step={"torque": "5 Nm", "oscillation": {"amplitude": 9, "cycles_per_minute": 9}}),
            "loads[1].oscillation",
            Said("input.oscillating-drive"),
        ),
        (drive(SPUR | {"helix_angle": 15}), f"{FIRST}.hand", Said("input.hand-missing", "left", "right")),
        (drive(SPUR | {"hand": "left"}), f"{FIRST}.helix_angle", Said("input.helix-missing")),
        (drive(SPUR | {"cone_angle": 20}), f"{FIRST}.cone_angle", Said("input.not-for-element")),
        (
            drive(BELT | {"factor": 2, "pressure_angle": 20}),
            f"{FIRST}.pressure_angle",
            Said("input.not-for-element"),
        ),
        (
            drive(BELT),
            f"{FIRST}.factor",
            Said("input.element-needs", "1.2", "2.5", remedy=Said("input.give-factor")),
        ),
        (drive(BELT | {"factor": 0.5}), f"{FIRST}.factor", Said("input.belt-factor-below-1")),
        (
            drive({"type": "gear", "x": 5, "diameter": 9}),
            f"{FIRST}.role",
            Said("input.element-needs", remedy=Said("input.give-role")),
        ),
        (
            drive(SPUR | {"type": "bevel_gear", "cone_angle": 20}),
            f"{FIRST}.apex",
            Said("input.element-needs", "+x", "-x", remedy=Said("input.give-apex")),
        ),
        (
            drive(SPUR | {"type": "worm", "lead_angle": 9, "hand": "left"}),
            f"{FIRST}.friction",
            Said("input.element-needs", remedy=Said("input.give-friction")),
        ),
        (
            drive(SPUR | {"eccentricity": 1}),
            f"{FIRST}.eccentricity",
            Said("input.needs-other-key", other="mass"),
        ),
        (drive(SPUR | {"mass": 12}), f"{FIRST}.mass", Said("input.no-unit")),
        (drive(SPUR | {"type": "hypoid"}), f"{FIRST}.type", Said("input.unknown-choice")),
        (
            drive({"type": "gear", "position": 5, "diameter": 9, "role": "input"}),
            f"{FIRST}.position",
            Said("input.misspelt-key", suggestion="x"),
        ),
        (
            drive({"type": "gear", "x": 5, "module": 3, "role": "input"}),
            f"{FIRST}.module",
            Said("input.teeth-for-diameter"),
        ),
        (drive(SPUR, SPUR), "shaft.elements[2].torque_share", Said("input.torque-shares", total=200)),
        (
            drive(*[SPUR | {"torque_share": 1.5}] * 51),
            "shaft.elements",
            Said("input.too-many-elements", limit=50),
        ),
        (
            {"life_factor": 0.7, "lubrication": {"kappa": 2}},
            "lubrication.kappa",
            Said("input.beside-life-factor", "aISO"),
        ),
        (
            {"life_factor": 1, "loads": [STEP | {"contamination": 0.5}]},
            "loads[1].contamination",
            Said("input.beside-life-factor", "aISO"),
        ),
        (
            {"rotation_factor": 1.2},
            "rotation_factor",
            Said("input.misplaced-key", key="rotation_factor", place=Said("input.place-bearing")),
        ),
        (
            {"V": 1.2},
            "V",
            Said("input.misplaced-key", key="rotation_factor", place=Said("input.place-bearing")),
        ),
        ({"a23": 0.7}, "a23", Said("input.misspelt-key", suggestion="life_factor")),
        (
            {"loads": [STEP | {"life_factor": 1}]},
            "loads[1].life_factor",
            Said("input.misplaced-key", key="life_factor", place=Said("input.place-top")),
        ),
        (
            {"bearing": BEARING | {"load_factor": 1.2}},
            "bearing.load_factor",
            Said("input.misplaced-key", key="load_factor", place=Said("input.place-top")),
        ),
        (
            {"bearing": BEARING | {"temperature_factor": 1.05}},
            "bearing.temperature_factor",
            Said("input.out-of-range", range=Said("input.range-above-most", high=1)),
        ),
        ({"load_factor": {}}, "load_factor", Said("input.named-factors", most=10)),
        (
            {"load_factor": {"Kб": 0}},
            "load_factor.Kб",
            Said("input.out-of-range", range=Said("input.range-above", low=0)),
        ),
        (
            {"loads": [STEP | {"n": 0, "revolutions": 5}]},
            "loads[1].revolutions",
            Said("input.revolutions-at-rest"),
        ),
        (
            {"loads": [STEP | {"revolutions": 5}, STEP | {"share": 100}]},
            "loads",
            Said("input.share-and-duration"),
        ),
        (
            {"bearing": {"type": "deep_groove_ball"}, "requirements": {}},
            "bearing.C",
            Said("input.no-rating", "life"),
        ),
        (
            {"bearing": {"type": "deep_groove_ball", "Z": 9}},
            "bearing.C",
            Said("input.no-rating", keys="Dw, Dpw"),
        ),
    ],
)
def test_one_mistake_gives_one_message(tmp_path, changes, key, said):
    with pytest.raises(InputError) as caught:
        calculated(tmp_path, changes)
    [problem] = caught.value.problems
    assert (problem.key, bool(problem.line)) == (key, True)
    assert said.by(problem), problem
    assert problem.message.remedy("ru") != problem.message.remedy("en") != ""


def by_table(*elements, **mapping):
    return drive(*elements, loads={"file": "duty.csv", **mapping})


@pytest.mark.parametrize(
    ("changes", "table", "said"),
    [
        (by_table(SPUR), "n,Power [kW],Hours\n900,5,1\n0,5,1", Said("table.power-at-rest", row=3)),
        (by_table(SPUR), "n,Torque\n900,5", Said("table.no-unit")),
        (by_table(SPUR), "n,T\n900,5", Said("table.no-torque")),
        (by_table(SPUR), "n,Torque [%]\n900,5", Said("table.wrong-unit", "N·m")),
        (by_table(SPUR), "n,Motor torque [Nm]\n900,5", Said("table.no-torque")),
        (by_table(), "n,Torque [Nm]\n900,5", Said("table.torque-not-carried")),
        (by_table(columns={"torque": "T"}), "n,T [Nm]\n900,5", Said("input.torque-not-carried")),
        (
            {"loads": {"file": "duty.csv"}},
            "Fr [N],n,Revolutions\n9,900,5\n9,0,5",
            Said("table.revolutions-at-rest", row=3),
        ),
    ],
)
def test_a_tables_mistake_is_refused(tmp_path, changes, table, said):
    with pytest.raises(InputError) as caught:
        calculated(tmp_path, changes, table)
    assert said.by(caught.value), caught.value


@pytest.mark.parametrize(
    ("changes", "table", "found"),
    [
        (drive(SPUR), None, set()),
        (drive(SPUR | {"mass": "9 kg"}, step={"n": 9}), None, {("bearing-unloaded", "outside")}),
        (
            drive(SPUR, loads=[RUNNING | {"share": 50}, {"n": 9, "share": 50}]),
            None,
            {("bearing-unloaded", "note")},
        ),
        (drive(SPUR | {"torque_share": 0.9, "diameter": 2}), None, {("input-unclear", "outside")}),
        (drive(SPUR | {"x": 0.7, "diameter": 15}), None, {("input-unclear", "outside")}),
        (drive(SPUR, step={"n": 9, "torque": "100.500 Nm"}), None, {("input-unclear", "outside")}),
        (drive(SPUR | {"factor": 0.9}), None, {("load-factor-below-1", "note")}),
        (
            drive({"type": "coupling", "x": 9, "role": "input", "force": "2 kN"}),
            None,
            {("input-unused", "note")},
        ),
        (drive(SPUR | {"helix_angle": 0.26, "hand": "left"}), None, {("input-unclear", "outside")}),
        (drive(SPUR | {"direction": 1.5708}), None, {("input-unclear", "outside")}),
        (drive(SPUR | {"mass": "5 kg", "eccentricity": 0.002}), None, {("input-unclear", "outside")}),
        (drive(SPUR | {"mass": "5 kg", "eccentricity": "0.002 mm"}), None, set()),
        (drive(LIFTED | {"mass": "40 kg"}), None, {("factored-weight-relieves", "outside")}),
        (drive(LIFTED | {"mass": "40 kg", "direction": 180}), None, set()),
        (drive(LIFTED, {"type": "mass", "x": 70, "mass": "40 kg"}), None, set()),
        (drive(WORM), None, set()),
        (drive(WORM | {"role": "input"}), None, {("worm-drive", "note")}),
        (drive(WORM, loads=[RUNNING, {"n": 0, "torque": "9 Nm"}]), None, {("worm-drive", "note")}),
        ({"load_factor": {"fw": 1.5, "ft": 0.75}}, None, {("load-factor-below-1", "note")}),
        (
            {"bearing": BEARING | {"temperature_factor": 1}, "lubrication": {"temperature": 390}},
            None,
            {("temperature-outside-range", "note")},
        ),
        (by_table(SPUR), "n,T [Nm],Tmax [Nm]\n955,100,2000", {("column-unused", "outside")}),
        (by_table(SPUR), "n,Power [kW],Peak torque [Nm]\n955,10,200", {("column-unused", "outside")}),
        (by_table(SPUR), "n,T [Nm],Motor torque [Nm]\n955,100,20", set()),
        (by_table(SPUR), "n,T [Nm],Bending moment [Nm]\n955,100,20", {("column-unused", "outside")}),
        (by_table(SPUR), "n,T [Nm],Direction\n955,100,CCW", {("column-unused", "outside")}),
        (by_table(SPUR), "n,T [Nm],P [kW]\n955,100,10", set()),
        (by_table(SPUR), "n,T [Nm],P [kW]\n955,100,30", {("column-unused", "outside")}),
        (by_table(SPUR, columns={"power": "P"}), "n,T [Nm],P [kW]\n955,1,10", set()),
        (by_table(SPUR), "n,T [Nm],Thrust [kN]\n955,100,3", {("column-unused", "outside")}),
        (by_table(SPUR), "n,T [Nm],Rope [kN]\n955,100,3", {("column-unused", "outside")}),
        (by_table(SPUR), "n,T [Nm]\n-955,-100", {("torque-sign", "note")}),
        (by_table(SPUR), "n,T [Nm]\n-955,100", set()),
        ({"loads": {"file": "duty.csv"}}, "Fr [kN],n,Torque [Nm],Power [W]\n2,900,5,7", set()),
    ],
)
def test_a_doubt_is_a_finding(tmp_path, changes, table, found):
    findings = calculated(tmp_path, changes, table)["findings"]
    assert {(one["code"], one["level"]) for one in findings if one["code"] not in _BESIDE} == found


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Torque (N*m)", 98.0665),
        ("T_kNm", 0.0980665),
        ("Крутящий момент, кгс·м", 10),
        ("Drehmoment [Nmm]", 98_066.5),
        ("Torque [lbf-ft]", 72.3301385),
        ("Power_W", 10_269.4999),
        ("Мощность, л. с.", 13.9626340),
        ("P [hp]", 13.7716262),
    ],
)
def test_a_torque_or_power_is_read_in_its_unit(tmp_path, header, cell):
    found = calculated(tmp_path, by_table(SPUR), f"n;{header}\n1000;{cell}")
    assert found["bearings"][0]["steps"][0]["torque"] == pytest.approx(98_066.5, rel=1e-7)


@pytest.mark.parametrize(
    ("others", "totals"),
    [
        ([], [0]),
        ([BELT | {"factor": 2, "torque_share": 10}], [10]),
        ([BELT | {"factor": 2}], []),
        ([{"type": "coupling", "x": -50}], []),
    ],
)
def test_a_torque_that_no_element_brings_in_is_noted(tmp_path, others, totals):
    findings = calculated(tmp_path, drive(SPUR, *others))["findings"]
    texts = [one["text"] for one in findings if one["code"] == "torque-unbalanced"]
    assert texts == [wording("finding.torque-unbalanced-input", total=total) for total in totals]
