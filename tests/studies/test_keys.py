"""Keys by their paths: `Case.changed`, a study's mistakes, and other rows of a catalogue."""

import json
import shutil

import pytest
from support import BEARING, L10H, ROOT, STEP, Said, bearing, case_data, raises, wording, write_case

from bearing_lib import Case, InputError, calculate, load_case, study
from bearing_lib.review.agreement import compare_results

RANGE = {"from": 1, "to": 2}
LISTED = {"catalogue": "catalogue.csv", "designation": "206"}


def problems(action):
    with pytest.raises(InputError) as refusal:
        action()
    return [(problem.key, problem) for problem in refusal.value.problems]


@pytest.fixture
def listed(tmp_path):
    shutil.copy(ROOT / "examples" / "data" / "gost-8338-75.csv", tmp_path / "catalogue.csv")
    return lambda own={}, **more: write_case(
        tmp_path, bearing=LISTED | own, requirements={"life": "20000 h"}, **more
    )


def test_a_changed_copy_leaves_the_case_and_the_changes_alone():
    case, oil = Case.model_validate(case_data()), {"viscosity": 20}
    other = case.changed(
        {"loads[1].Fr": "4 kN", "bearing.С0": None, "lubrication": oil, "lubrication.contamination": 0.5}
    )
    assert calculate(other).to_dict()["bearings"][0]["values"]["L10h"] == pytest.approx(L10H / 8)
    assert (other.bearing.C0, other.lubrication.contamination.eC) == (None, 0.5)
    assert (case, oil) == (Case.model_validate(case_data()), {"viscosity": 20})


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"lubrication.temprature": 50}, Said("input.misspelt-key", suggestion="temperature")),
        ({"loads[2].Fr": "1 kN"}, Said("input.not-in-case", key="loads[2]")),
        ({"loads[0].Fr": "1 kN"}, Said("input.not-a-path")),
        ({"loads.Fr": "1 kN"}, Said("input.item-wanted", example="loads[1].Fr")),
        ({"bearing.C.value": 1}, Said("input.nothing-within", key="bearing.C")),
        ({"loads[1].Fr": 3000}, Said("input.no-unit")),
        ({"loads[1].n": None}, Said("input.speed-missing")),
        ({"load_scale": -1}, Said("input.out-of-range")),
    ],
)
def test_a_change_is_checked(changes, said):
    [(key, problem)] = problems(lambda: Case.model_validate(case_data()).changed(changes))
    assert (key, said.by(problem)) == (*changes, True), problem


@pytest.mark.parametrize(
    ("written", "key", "said"),
    [
        ({"vary": "bearing.Cr", **RANGE}, "vary", Said("input.misspelt-key", suggestion="C")),
        ({"vary": "shaft.system_slope", **RANGE}, "vary", Said("input.not-in-case", key="shaft")),
        ({"vary": "loads[3].n", **RANGE}, "vary", Said("input.not-in-case", key="loads[3]")),
        ({"vary": "load_factor.Kb", **RANGE}, "vary", Said("input.not-in-case", key="load_factor.Kb")),
        ({"vary": "loads.scale", **RANGE}, "vary", Said("input.not-in-case", key="loads.scale")),
        ({"vary": "lubrication", **RANGE}, "vary", Said("input.study-not-one-value")),
        ({"vary": "document.logo", "values": ["a.png"]}, "vary", Said("input.study-fixed-key")),
        ({"vary": "bearing.catalogue.file", "values": ["a.csv"]}, "vary", Said("input.study-fixed-key")),
        ({"vary": "bearing.designation", "values": [6208]}, "vary", Said("input.study-needs-catalogue")),
        ({"vary": "loads[1].Fr", **RANGE}, "from", Said("input.no-unit")),
        (
            {"vary": "loads[1].Fr", "values": ["1 kN", "2 mm"]},
            "values[2]",
            Said("input.wrong-unit", unit="mm"),
        ),
        ({"vary": "bearing.rows", **RANGE}, "from", Said("input.study-no-range")),
        ({"vary": "requirements.life", "from": "9 h", "to": "9 Mrev"}, "to", Said("input.study-units")),
        ({"vary": "load_scale", "from": 1, "to": 1}, "to", Said("input.study-empty-range")),
        ({"vary": "load_scale", "from": 1}, "to", Said("input.study-values-missing")),
        ({"vary": "load_scale", "values": []}, "values", Said("input.study-values-missing")),
        ({"vary": "load_scale", "points": 201, **RANGE}, "points", Said("input.study-points", most=200)),
        ({"vary": "load_scale", "values": [1] * 201}, "values", Said("input.study-points", most=200)),
        ({"vary": "load_scale", "values": [1], **RANGE}, "from", Said("input.only-one-of")),
        ({"vary": "load_scale", "form": 1, "to": 2}, "form", Said("input.misspelt-key", suggestion="from")),
        ({"vary": "load_scale", "start": 1, **RANGE}, "start", Said("input.unknown-key", "vary, from, to")),
    ],
)
def test_a_studys_mistake_names_its_key(tmp_path, written, key, said):
    found = problems(lambda: load_case(write_case(tmp_path, studies=[written], load_factor={"Kб": 1.2})))
    assert [(name, said.by(problem)) for name, problem in found][:1] == [(f"studies[1].{key}", True)], found


def test_ten_studies_and_no_more(tmp_path):
    one = {"vary": "load_scale", "points": 200, **RANGE}
    case = load_case(write_case(tmp_path, studies=[one] * 10))
    assert Case.model_validate(case.to_dict()) == case
    assert problems(lambda: load_case(write_case(tmp_path, studies=[one] * 11)))[0][0] == "studies"


def test_each_designation_has_its_own_row(listed):
    frame = study(load_case(listed()), "bearing.designation", [204, "308", 999])
    assert list(frame.L10h[:2]) == pytest.approx([(C / 2) ** 3 * 1e6 / 90_000 for C in (12.7, 41)])
    assert list(frame.verdict) == ["fail", "pass", "error"]


@pytest.mark.parametrize("own", [{"C": "30 kN"}, {"C0": "9 kN"}])
def test_a_rating_of_the_case_does_not_pass_for_another_designations(listed, own):
    changes = {f"bearing.{key}": value for key, value in own.items()}
    for case in (load_case(listed(own)), load_case(listed()).changed(changes)):
        with raises(InputError, "input.study-own-ratings"):
            study(case, "bearing.designation", [204])


def test_a_removed_rating_is_the_catalogues_again(listed):
    assert load_case(listed({"C": "30 kN"})).changed({"bearing.C": None}).bearing.C == 19_500


def test_a_catalogue_has_no_scale(listed):
    path = listed({"catalogue": {"file": "catalogue.csv", "scale": 1000}})
    assert problems(lambda: load_case(path))[0][0] == "bearing.catalogue.scale"


def test_studies_are_built_and_verified_without_the_catalogue(listed, tmp_path):
    studies = [
        {"vary": "bearing.designation", "values": [206, 306, 307, "<b>#x$"]},
        {"vary": "load_scale", "from": 0.5, "to": 1, "points": 3},
    ]
    path = listed({"d": 30}, studies=studies, language="ru", document={"layout": "eskd"})
    at = wording("terminal.study-at", values="306")
    line = wording("terminal.study-passes", id="case", vary="bearing.designation", where=at)
    assert f"{line}\n" in bearing("build", path, cwd=tmp_path).stdout
    assert bearing("select", path).returncode == 0
    pdf = shutil.move(tmp_path / "reports" / "case" / "case.pdf", tmp_path)
    found = json.loads((tmp_path / "reports" / "case" / "results.json").read_bytes())
    assert [point["verdict"] for point in found["studies"][0]["points"]] == ["fail", "pass", "error", "error"]
    (tmp_path / "catalogue.csv").unlink()
    assert bearing("verify", pdf).returncode == 0


def test_verify_compares_a_studys_numbers():
    case = Case(
        bearing=BEARING,
        loads=[STEP],
        requirements={"life": "4000 h"},
        studies=[{"vary": "load_scale", **RANGE}],
    )
    now, stored = calculate(case).to_dict(), calculate(case).to_dict()
    stored["studies"][0]["limits"][0] *= 1.001
    for same_release in (True, False):
        assert [one[0] for one in compare_results(stored, now, same_release=same_release)[1]] == [
            "studies[1].limits[1]"
        ]


def test_a_path_with_brackets_inside_braces_is_told_to_take_quotes(tmp_path):
    (tmp_path / "case.yaml").write_text("studies:\n  - {vary: loads[1].Fr, from: 1 kN, to: 3 kN}\n")
    with raises(InputError, "input.yaml-path", "case.yaml:2: ", '"loads[1].Fr"'):
        load_case(tmp_path / "case.yaml")
