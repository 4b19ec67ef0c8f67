"""Where a study says that a case passes, it does: by closed forms, and with the limit put back."""

import copy
import math

import pytest
from ruamel.yaml import YAML
from support import BEARING, L10H, ROOT, STEP, Said, case_data, markdown, results, says, wording, write_case

from bearing_lib import Case, build, calculate, load_case, study

OIL = {"viscosity_40": 68, "viscosity_100": 8.7, "temperature": 60, "contamination": 0.5}
LIFE = {"life": "4000 h"}


def studied(data, **one):
    return results(data | {"studies": [one]})["studies"][0]


def least_margin(found):
    return min(
        check["required"] / check["actual"]
        if check.get("limit") == "upper"
        else check["actual"] / check["required"]
        for check in found["checks"]
        if check.get("limit") != "no-ratio"
    )


def example(name, **changes):
    text = (
        (ROOT / "examples" / f"{name}.yaml")
        .read_text("utf-8")
        .replace("data/", f"{ROOT.as_posix()}/examples/data/")
    )
    data = YAML(typ="safe").load(text)
    return {key: value for key, value in data.items() if key not in ("document", "studies")} | changes


def with_value(data, path, value):
    data = holder = copy.deepcopy(data)
    for part in path[:-1]:
        holder = holder[part]
    holder[path[-1]] = value
    return data


@pytest.mark.parametrize(
    ("vary", "ends", "limit"),
    [
        ("load_scale", (0.5, 2), (L10H / 4000) ** (1 / 3)),
        ("loads[1].Fr", ("3 kN", "1 kN"), 2000 * (L10H / 4000) ** (1 / 3)),
        ("loads[1].n", ("10 r/s", 3000), 1500 * L10H / 4000),
        ("bearing.C", ("10 kN", "2000 kgf"), 2000 * 360 ** (1 / 3)),
        ("requirements.life", ("1000 h", "9 kh"), L10H),
    ],
)
def test_a_limit_by_its_closed_form(vary, ends, limit):
    found = studied(case_data(requirements=LIFE), vary=vary, to=ends[1], **{"from": ends[0]})
    assert len(found["points"]) == 21
    assert found["limits"] == [pytest.approx(limit, rel=2e-5)]


def test_each_points_margin_and_verdict():
    found = studied(case_data(requirements=LIFE), vary="load_scale", to=2, points=4, **{"from": 0.5})
    assert [(point["value"], point["verdict"], point["margin"]) for point in found["points"]] == [
        (scale, verdict, pytest.approx(L10H / 4000 / scale**3))
        for scale, verdict in ((0.5, "pass"), (1, "pass"), (1.5, "fail"), (2, "fail"))
    ]


@pytest.mark.parametrize(
    ("name", "vary", "path", "ends"),
    [
        ("motor", "lubrication.temperature", ("lubrication", "temperature"), (40, 140)),
        ("motor", "reliability", ("reliability",), (80, 100)),
        ("studies", "lubrication.viscosity_40", ("lubrication", "viscosity_40"), (20, 200)),
        ("helical-shaft", "load_scale", ("loads", "scale"), (0, 3)),
        ("helical-shaft", "shaft.elements[2].x", ("shaft", "elements", 1, "x"), (100, 200)),
        ("reducer-shaft-eskd", "loads[1].power", ("loads", 0, "power"), ("1 kW", "9 kW")),
        ("misaligned-roller", "bearing.misalignment", ("bearing", "misalignment"), (0, "20′")),
    ],
)
def test_a_limit_put_back_gives_a_margin_of_1(name, vary, path, ends):
    data = example(name)
    found = studied(data, vary=vary, to=ends[1], points=5, **{"from": ends[0]})
    assert found["limits"]
    for limit in found["limits"]:
        again = results(with_value(data, path, f"{limit} {found['unit']}"))
        assert least_margin(again) == pytest.approx(1, rel=0.002)
        assert all(check["passed"] for check in again["checks"])


def test_the_load_scale_is_every_load_multiplied_by_hand():
    def shaft(k):
        data = example("fan-shaft")
        data["shaft"]["elements"] = [
            {"type": "belt", "x": -50, "role": "input", "diameter": 200, "factor": 2},
            {"type": "coupling", "x": 20, "force": f"{300 * k} N"},
            {"type": "mass", "x": 100, "mass": "40 kg"},
        ]
        force = {"x": 90, "y": 30, "Fx": f"{200 * k} N", "Fy": f"{-900 * k} N", "Fz": f"{500 * k} N"}
        steps = [{"power": f"{7 * k} kW", "forces": [force]}, {"torque": f"{90 * k} N·m"}]
        return data | {"loads": [step | {"n": 900, "share": 50} for step in steps]}

    def tilted(k):
        loads = [{"Fr": f"{5 * k} kN", "Fa": f"{2 * k} kN", "M": f"{100 * k} N·m", "n": 500}]
        return example("preloaded-pair", loads=loads)

    def reactions(k):
        data = example("fan-shaft")
        data["shaft"]["supports"][0]["name"], data["shaft"]["supports"][1]["name"] = "M", "n"
        loads = [{"Fr": {"M": f"{k} kN", "n": f"{2 * k} kN"}, "n": 500, "load_factor": {"M": 1.2}}]
        return data | {"loads": loads}

    for make in (shaft, tilted, reactions):
        assert Case.model_validate(make(1)).changed({"load_scale": 2}) == Case.model_validate(make(2))


def test_a_tables_scale_multiplies_its_loads_and_is_said(tmp_path):
    (tmp_path / "duty.csv").write_text("Fr [kN],n [rpm],share [%]\n1,1500,100\n")
    data = case_data(loads={"file": str(tmp_path / "duty.csv"), "scale": 2})
    assert results(data)["bearings"][0]["values"]["L10h"] == pytest.approx(L10H)
    assert says(markdown(data, "first_page"), "dossier.duty-scaled", scale=2)
    assert study(Case.model_validate(data), "load_scale", [0.5]).L10h[0] == pytest.approx(8 * L10H)


def test_a_study_changes_nothing_else():
    data = case_data(requirements=LIFE)
    found = results(data | {"studies": [{"vary": "load_scale", "values": [-1, 0, 1e6, 1e14]}]})
    assert [point["verdict"] for point in found.pop("studies")[0]["points"]] == [
        "error",
        "outside",
        "fail",
        "error",
    ]
    assert found == results(data)


def test_a_requirement_is_not_called_met_outside_the_standards():
    data = case_data(
        lubrication=OIL | {"viscosity_40": 1000, "viscosity_100": 90}, requirements={"modified_life": "100 h"}
    )
    data["studies"] = [{"vary": "lubrication.temperature", "from": 93, "to": 410, "points": 4}]
    found, text = results(data)["studies"][0], markdown(data, "studies")
    assert (found["passing"], found["limits"]) == ([[93, 150]], [])
    assert found["points"][1]["outside"] == ["temperature-outside-range"]
    assert (found["points"][-1]["verdict"], found["points"][-1]["margin"]) == ("error", None)
    life = wording("term.modified_life").lower()
    met = wording("dossier.study-met", what=life, where=wording("dossier.study-to", high="150 °C"))
    beyond = Said("dossier.study-from-to", low="151 °C")
    assert says(text.partition(met)[2].partition("\n")[0], "dossier.study-also-conditional", where=beyond)
    assert says(
        text, "dossier.study-outside", where=Said("dossier.study-above-to", low="150 °C", high="400 °C")
    )
    assert says(text, "dossier.study-invalid", where=Said("dossier.study-above", low="400 °C"))
    assert "| 410 | — | invalid |" in text


def test_a_sentence_rounds_to_the_safe_side():
    # The limits are 2080.47 N and 14 227.6 N.
    studies = [
        {"vary": "loads[1].Fr", "from": "1 kN", "to": "3.5 kN"},
        {"vary": "bearing.C", "from": "1 kN", "to": "50 kN"},
    ]
    text = markdown(case_data(requirements=LIFE, studies=studies), "studies")
    assert says(text, "dossier.study-met", where=Said("dossier.study-to", high="2080 N"))
    assert says(text, "dossier.study-met", where=Said("dossier.study-from", low="14300 N"))
    russian = case_data(requirements=LIFE, studies=studies, language="ru", document={"force_unit": "kN"})
    where = Said("dossier.study-to", language="ru", high="2,08 кН")
    assert says(markdown(russian, "studies"), "dossier.study-met", language="ru", where=where)


def test_a_margin_that_jumps_across_1_has_no_limit():
    # Up to Fa = e·Fr = 740 N the load is Fr, and just beyond it 0.4·Fr + 2·Fa = 2280 N.
    bearing = {"type": "tapered_roller", "C": "14.8 kN", "e": 0.37, "Y": 2}
    data = case_data(bearing=bearing, loads=[STEP | {"Fa": "600 N"}], requirements={"life": "8000 h"})
    found = studied(data, vary="loads[1].Fa", to="1 kN", **{"from": "550 N"})
    assert (found["limits"], found["passing"]) == ([], [[550, pytest.approx(740, rel=1e-5)]])


def test_both_ends_of_a_window_that_holds_only_the_cases_own_value():
    ball = {"type": "deep_groove_ball", "C": "14.8 kN"}
    supports = [
        {"name": "A", "position": 0, "carries": "both"},
        {"name": "B", "position": 100, "carries": "none"},
    ]
    loads = [{"n": 1500, "forces": [{"x": 50, "Fy": "4 kN"}]}]
    data = {
        "shaft": {"supports": [one | {"bearing": ball} for one in supports]},
        "loads": loads,
        "requirements": LIFE,
    }
    found = studied(data, vary="loads[1].forces[1].x", to=80, points=2, **{"from": 10})
    far = 50 * (L10H / 4000) ** (1 / 3)
    assert found["limits"] == pytest.approx([100 - far, far], rel=2e-5)


def test_a_value_that_nothing_follows_is_not_said_to_pass():
    hotter = [{"vary": "lubrication.temperature", "from": 40, "to": 140}]
    data = case_data(
        lubrication={"viscosity": 20, "contamination": 0.5}, requirements={"modified_life": "100 h"}
    )
    text = markdown(data | {"studies": hotter}, "studies")
    assert says(text, "dossier.study-no-effect")
    assert not any(says(text, f"dossier.study-{key}") for key in ("passes", "met", "conditional"))
    assert "passes" not in text
    assert "is met" not in text.partition("Figure")[0]
    steps = [STEP | {"share": 50}, STEP | {"share": 50, "temperature": 50}]
    text = markdown(data | {"lubrication": OIL, "loads": steps, "studies": hotter}, "studies")
    assert says(text, "dossier.study-own-steps", steps=2)


def test_a_doubtful_load_stays_doubtful_when_it_is_scaled(tmp_path):
    (tmp_path / "case.yaml").write_text(
        "bearing: {type: deep_groove_ball, C: 14.8 kN}\nloads: [{Fr: 1.500 N, n: 10}]\n"
        "requirements: {life: 9 h}"
    )
    frame = study(load_case(tmp_path / "case.yaml"), "load_scale", [1000])
    assert (frame.verdict[0], frame.outside[0]) == ("outside", "input-unclear")


def test_the_frame_has_a_row_to_a_value():
    case = Case.model_validate(case_data(requirements=LIFE | {"static_safety": 2}))
    frame = study(case, "bearing.C0", ["3 kN", case.bearing.C0, "-1 kN"])
    assert list(frame.value) == [3000, 7800, -1000]
    assert list(frame.verdict) == ["fail", "pass", "error"]
    assert list(frame["margin static_safety"]) == pytest.approx([0.75, 1.95, math.nan], nan_ok=True)
    assert list(frame.margin) == pytest.approx([0.75, L10H / 4000, math.nan], nan_ok=True)
    assert frame.reason[2] == "bearing.C0: " + wording("input.out-of-range", value="-1000.0 N")


def test_progress_counts_the_points_of_all_studies_and_ends_at_the_end():
    studies = [
        {"vary": "load_scale", "from": 1, "to": 2, "points": 3},
        {"vary": "bearing.f0", "values": [13, 14]},
    ]
    told = []
    calculate(
        Case(bearing=BEARING, loads=[STEP], requirements=LIFE, studies=studies),
        studying=lambda *n: told.append(n),
    )
    assert sorted(set(told)) == [(done, 5) for done in range(6)]
    assert (told == sorted(told), told.count((5, 5))) == (True, 1)


def test_a_plateau_away_from_the_cases_own_value_is_an_effect():
    data = case_data(loads=[STEP | {"Fa": "2 kN"}], requirements=LIFE)
    found = studied(data, vary="loads[1].Fa", to="100 N", **{"from": 0})
    assert (results(data)["verdict"], found["passing"], "no_effect" in found) == ("fail", [[0, 100]], False)


def test_a_value_with_two_readings_does_not_pass():
    data = case_data(requirements=LIFE)
    listed = studied(data, vary="loads[1].n", values=["750 rpm", "3.000 rpm"])
    assert [point.get("outside") for point in listed["points"]] == [None, ["input-unclear"]]
    assert studied(data, vary="requirements.life", to="100.000 h", **{"from": "20 h"})["passing"] == []


def test_given_reactions_are_said_not_to_follow_a_support():
    data = example("gearbox-shaft", studies=[{"vary": "shaft.supports[2].position", "values": [150, 250]}])
    assert says(markdown(data, "studies"), "dossier.study-reactions-column")


def test_a_build_tells_how_far_its_studies_have_come(tmp_path):
    told, studies = [], [{"vary": "load_scale", "values": [1, 2, 3]}]
    build(write_case(tmp_path, studies=studies), tmp_path / "out", studying=lambda *news: told.append(news))
    assert told == [("case", done, 3) for done in range(4)]
