"""The load distribution over a duty, with the other parts of a case, and in `select`."""

import json
import math
import time

import pytest
from inside import second_solver
from inside.seeded import as_case, with_units
from pytest import approx  # noqa: PT013
from support import bearing as command
from support import markdown, results, says, write_case

from bearing_lib import Case, Dossier, calculate, load_case
from bearing_lib.cli.verdicts import run_check
from bearing_lib.core import progress

ANGLE = {"contact_angle": 0}
BALL = {"type": "deep_groove_ball", "Z": 8, "Dw": 15, "Dpw": 65, "C": 42_000, "clearance": 0.01} | ANGLE
STEPS = [
    {"Fr": 3000, "Fa": 500, "M": 9000},
    {"Fr": 1000, "Fa": -900, "M": -4000},
    {"Fr": 9000, "Fa": 0, "M": 0},
]
SIZES = {"type": "deep_groove_ball", "d": 40, "D": 90, "B": 23, "C": 42_000, "C0": 24_000, "clearance": 0.01}


def values(*arguments, **settings):
    return results(as_case(*arguments, **settings))["bearings"][0]["values"]


def second(bearing, step, **keys):
    return second_solver.solve(bearing, **step, **keys)


def test_lives_add_up_by_revolutions_and_the_stress_counts_a_standstill(tmp_path):
    own = [second(BALL, step) for step in STEPS]
    L10r = 4 / (1 / own[0]["L10r"] + 3 / own[1]["L10r"])
    expected = {"L10r": L10r, "L10rh": L10r * 1e6 / (60 * 500), "p_max": own[2]["p_inner"]}
    expected["Pref"] = 42_000 / L10r ** (1 / 3)
    duty = list(zip(STEPS, (500, 1500, 0), (1, 1, 2), strict=True))
    written = values(BALL, *(step | {"n": n, "duration": f"{hours} h"} for step, n, hours in duty))
    rows = [f"{s['Fr']},{s['Fa']},{s['M'] / 1000},{n},{hours}\n" for s, n, hours in duty]
    (tmp_path / "duty.csv").write_text(
        "Fr [N],Fa [N],tilting [Nm],n [rpm],duration [h]\n" + "".join(rows) * 400
    )
    loads, counts = {"file": "duty.csv", "columns": {"M": "tilting"}}, []
    case = load_case(write_case(tmp_path, bearing=with_units(BALL), loads=loads))
    from_table = calculate(case, progress=counts.append).to_dict()["bearings"][0]["values"]
    for found in (written, from_table):
        assert {key: found[key] for key in expected} == approx(expected, rel=1e-6)
    assert counts[-1] == 1200


def test_each_value_is_the_worst_of_three_clearances():
    step = {"Fr": 3000, "Fa": 0}
    own = [second(BALL | {"clearance": size}, step) for size in (-0.04, 0.01, 0.06)]
    found = results(as_case(BALL | {"clearance": ["-40 µm", "60 µm"]}, step))["bearings"][0]
    assert own[0]["L10r"] < own[2]["L10r"]
    assert own[0]["p_inner"] < own[2]["p_inner"]
    assert found["values"]["L10r"] == approx(own[0]["L10r"], rel=1e-6)
    assert found["values"]["p_max"] == approx(max(one["p_inner"] for one in own), rel=1e-6)
    assert found["steps"][0]["dr"] == approx(own[0]["dr"], rel=1e-6)


def test_the_practice_factors():
    """V only says which ring turns."""
    bearing = BALL | {"temperature_factor": 0.9, "rotation_factor": 1.2}
    found = values(bearing, STEPS[0], load_factor=1.5, life_factor=0.7, reliability=95)
    hot = BALL | {"C": 0.9 * 42_000, "rotating_ring": "outer"}
    own = second(hot, {key: 1.5 * load for key, load in STEPS[0].items()})
    assert [found["L10r"], found["Lnmr"]] == approx([own["L10r"], 0.64 * 0.7 * own["L10r"]], rel=1e-6)


def test_an_upper_limit_has_the_margin_of_required_over_achieved():
    stress = second(BALL, STEPS[2])["p_inner"]
    for limit, verdict in ((2500, "fail"), (3.0, "pass")):
        required = {"contact_stress": f"{limit} {'GPa' if limit < 10 else 'MPa'}"}
        data = as_case(BALL, {"Fr": 9000}, requirements=required)
        assert results(data)["verdict"] == verdict
        (check,) = calculate(Case.model_validate(data)).checks
        assert check.margin == approx(check.required / stress, rel=1e-6)


@pytest.mark.parametrize("kind", ["deep_groove_ball", "cylindrical_roller"])
def test_an_estimated_geometry_gives_the_catalogues_static_rating_and_serves_nothing_else(kind):
    bearing = SIZES | {"type": kind} | ({} if "ball" in kind else {"C": 93_000, "C0": 78_000})
    found = results(as_case(bearing, {"Fr": 3000}))
    lines = {line["symbol"]: line["value"] for line in found["trace"]}
    sizes = {key: lines[key] for key in ("Z", "Dw", "Dwe", "Lwe") if key in lines}
    if "ball" in kind:
        assert (sizes["Z"], sizes["Dw"]) == (8, approx(15, rel=0.02))
    else:
        assert (sizes["Z"], sizes["Dwe"]) == (11, 12.5)
    known = values(
        {"type": kind, "Dpw": 65, "clearance": 0.01} | sizes | {"Z": int(sizes["Z"])}, {"Fr": 3000}
    )
    assert known["C0"] == approx(bearing["C0"], rel=1e-6)
    assert "geometry-estimated" in {one["code"] for one in found["findings"]}
    plain = values(bearing, {"Fr": 3000}, load_distribution=False)
    assert plain.items() < found["bearings"][0]["values"].items()


def test_a_full_angular_contact_bearing_gets_fewer_and_larger_balls():
    listed = {
        "type": "angular_contact_ball",
        "contact_angle": 40,
        "d": 40,
        "D": 80,
        "C": 36_500,
        "C0": 26_000,
    }
    lines = {line["symbol"]: line["value"] for line in results(as_case(listed, {"Fa": 3000}))["trace"]}
    assert 12 < lines["Dw"] < 60 * math.sin(math.pi / lines["Z"])


@pytest.mark.parametrize("Fr", [1e-7, 0.003, 0.05, 2])
def test_the_lightest_loads_are_rated(Fr):
    large = {"type": "self_aligning_ball", "contact_angle": 9, "Z": 16, "Dw": 90, "Dpw": 700, "rows": 2}
    bearing = large | {"C": 1e6, "clearance": 0.5}
    assert values(bearing, {"Fr": Fr})["p_max"] == approx(second(bearing, {"Fr": Fr})["p_outer"], rel=0.005)


def test_select_keeps_the_mounting_and_estimates_each_row(tmp_path):
    rows = {"6008": (68, 15, 17.8, 11), "6208": (80, 18, 32.5, 19), "6308": (90, 23, 42.3, 24)}
    lines = [f"{name},40,{','.join(map(str, row))}\n" for name, row in rows.items()]
    (tmp_path / "rows.csv").write_text("designation,d,D,B,C [kN],C0 [kN]\n" + "".join(lines))
    mounted = {"type": "deep_groove_ball", "d": 40, "clearance": "C3", "misalignment": "3'"}
    required = {"reference_life": "10000 h", "contact_stress": "2600 MPa"}
    data = as_case(mounted, {"Fr": 3000}, requirements=required)
    chosen = command("select", write_case(tmp_path, **data), "--catalogue", tmp_path / "rows.csv", "--json")
    found = json.loads(chosen.stdout)
    assert [row["designation"] for row in found] == ["6208", "6308"]
    alone = values(mounted | {"D": 80, "B": 18, "C": 32_500, "C0": 19_000}, {"Fr": 3000})
    assert found[0]["values"]["L10rh"] == approx(alone["L10rh"])


def test_a_long_run_shows_its_progress(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_PATIENCE", 0)
    run_check([write_case(tmp_path, **as_case(BALL, STEPS[0]))], False, None, None)
    assert says(capsys.readouterr().err, "terminal.progress-steps", name="case", count=1)
    monkeypatch.setattr(progress, "_PATIENCE", 0.01)
    with progress.Progress().ticking():
        said = next(filter(None, (time.sleep(0.02) or capsys.readouterr().err for _ in range(1000))))
    assert says(said.partition("\n")[0], "terminal.progress-time", done=0)


def test_the_symbols_speak_of_a_set_only_where_there_is_one():
    roller = SIZES | {"type": "cylindrical_roller", "C": 93_000, "C0": 78_000}
    for keys in ({}, {"arrangement": "paired"}):
        text = markdown(as_case(roller | keys, {"Fr": 3000}), "symbols")
        assert says(text, "dossier.symbols-set") == bool(keys)


def test_the_dossier_says_what_is_known_and_cites_no_clause_for_an_extension():
    required = {"life": "1000 h", "reference_life": "1000 h"}
    data = as_case(BALL, {"Fr": 3000}, requirements=required)
    words = markdown(data, "basis", "required_ratings")
    assert says(words, "policy.text-not-seen", "ISO/TS 16281:2008", part=1)
    assert says(words, "dossier.required-without-inside")
    figures = Dossier(Case.model_validate(data)).figures().blocks
    assert says(figures, "figure.region-without-inside")

    def clauses(bearing):
        text = markdown(Case.model_validate(as_case(bearing, {"Fr": 3000})), "reference_life")
        return "ISO/TS 16281:2008, 4." in text, says(text, "practice.extension", part=0)

    assert clauses(BALL) == (True, False)
    assert clauses(BALL | {"rows": 2}) == (False, True)
