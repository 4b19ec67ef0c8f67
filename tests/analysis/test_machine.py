"""A shaft on more than two supports whose loads are given, and a duty of several weighted sources."""

import re

import numpy as np
import pytest
from support import BEARING, SECTIONS, bearing, markdown, raises, results, write_case

from bearing_lib import Case, InputError, Review, calculate, load_case
from bearing_lib.core.key_paths import Place
from bearing_lib.engine.calculate import calculate_machine
from bearing_lib.machine.duty import Duty, WrittenSteps
from bearing_lib.machine.machine import Machine
from bearing_lib.machine.steps import Steps
from bearing_lib.model.results import Limit
from bearing_lib.report.dossier import Dossier
from bearing_lib.verdict.checks import Check, governing, least_margin

TAPERED = {"type": "tapered_roller", "C": "80 kN", "Y": 1.5, "e": 0.4}
FLOATING = {"type": "cylindrical_roller", "C": "60 kN"}
SUPPORTS = [
    {"name": "A", "position": 0, "carries": "-x", "bearing": TAPERED},
    {"name": "middle", "position": 300, "carries": "none", "bearing": FLOATING},
    {"name": "C", "position": 700, "carries": "+x", "bearing": TAPERED},
]
STEP = {"Fr": {"A": "9 kN", "middle": "6 kN", "C": "3 kN"}, "Fa": "1 kN", "n": 1000}


def three(step=STEP, supports=SUPPORTS, **shaft):
    return {
        "shaft": {"supports": supports, **shaft},
        "loads": [step],
        "requirements": {"system_life": "9000 h"},
    }


def with_carries(*carries):
    return [support | {"carries": own} for support, own in zip(SUPPORTS, carries, strict=True)]


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 0, 2), (2, 0, 1)])
def test_a_tapered_pair_beside_a_floating_bearing_keeps_its_induced_load(order):
    found = results(three(supports=[SUPPORTS[index] for index in order]))
    by_name = {one["name"]: one for one in found["bearings"]}
    # A induces 0.5 · 9000 / 1.5 = 3000 N, which C takes together with the 1000 N along +x.
    axial = {name: one["steps"][0]["Fa"] for name, one in by_name.items()}
    assert axial == pytest.approx({"A": 3000, "middle": 0, "C": 4000})
    # Fa/Fr is below e at A, and above it at C, where P = 0.4 · 3000 + 1.5 · 4000.
    ratios = {"A": 80 / 9, "middle": 60 / 6, "C": 80 / 7.2}
    lives = {name: ratio ** (10 / 3) * 1e6 / 60_000 for name, ratio in ratios.items()}
    assert {name: one["values"]["L10h"] for name, one in by_name.items()} == pytest.approx(lives)
    system = sum(life ** (-9 / 8) for life in lives.values()) ** (-8 / 9)
    assert found["values"]["system_L10h"] == pytest.approx(system)
    assert (found["checks"][0]["actual"], found["verdict"]) == (pytest.approx(system), "pass")


def test_the_system_life_of_balls_and_rollers_solves_its_equation():
    found = results(three(supports=[SUPPORTS[0], SUPPORTS[1] | {"bearing": BEARING}, SUPPORTS[2]]))
    lives, system = [one["values"]["L10h"] for one in found["bearings"]], found["values"]["system_L10h"]
    parts = [(system / life) ** slope for life, slope in zip(lives, (9 / 8, 10 / 9, 9 / 8), strict=True)]
    assert sum(parts) == pytest.approx(1)


def test_a_load_on_an_unknown_support_is_an_error():
    with raises(InputError, "input.misspelt-choice", value="midle", suggestion="middle") as caught:
        results(three(STEP | {"Fr": {"A": "9 kN", "midle": "90 kN"}}))
    assert caught.value.problems[0].key == "loads[1].Fr.midle"


def test_the_solver_refuses_such_a_load_too():
    one = np.ones(1)
    steps = Steps(np.array([1]), one, one, {Place("shaft", "D", "D"): 90_000 * one}, 0 * one)
    with raises(InputError, "input.unknown-choice", value="D"):
        Machine(Case.model_validate(three())).solve(steps)


def test_a_table_gives_each_support_its_load(tmp_path):
    rows = "Fr A [kN],Fr middle [kN],Fr C [kN],Fa [kN],n [rpm]\n9,6,3,1,1000\n"
    (tmp_path / "loads.csv").write_text(rows)
    case = write_case(tmp_path, bearing=None, **three() | {"loads": {"file": "loads.csv"}})
    assert calculate(load_case(case)).to_dict()["values"] == pytest.approx(results(three())["values"])
    (tmp_path / "loads.csv").write_text("Fr A [kN],Fr C [kN],Fa [kN],n [rpm]\n9,3,1,1000\n")
    with raises(InputError, "table.no-support-column", support="middle"):
        calculate(load_case(case))


def test_the_time_series_of_ten_supports_are_drawn_two_to_a_figure(tmp_path):
    names = "ABCDEFGHIJ"
    supports = [SUPPORTS[1] | {"name": name, "position": 100 * index} for index, name in enumerate(names)]
    head = ",".join(["time [s]", "n [rpm]", *(f"Fr {name} [kN]" for name in names)])
    rows = [f"{second},1000" + f",{2 + second % 3}" * len(names) for second in range(30)]
    (tmp_path / "loads.csv").write_text("\n".join([head, *rows]))
    case = write_case(tmp_path, bearing=None, **three(supports=supports) | {"loads": {"file": "loads.csv"}})
    shown = Dossier(case).figures()._repr_mimebundle_()["text/markdown"]
    assert set(re.findall(r"over time: (\w, \w)", shown)) == {"A, B", "C, D", "E, F", "G, H", "I, J"}


@pytest.mark.parametrize(
    ("data", "key"),
    [
        (three({"forces": [{"x": 100, "Fy": "5 kN"}], "n": 1000}), "two-supports"),
        (three({"n": 1000}, elements=[{"type": "mass", "x": 100, "mass": "50 kg"}]), "two-supports"),
        (three(supports=with_carries("-x", "both", "+x")), "carries-pair"),
        (three(supports=with_carries("-x", "+x", "+x")), "carries-pair"),
        (three(supports=with_carries("-x", "+x", "none")), "induced-unopposed"),
        (three(supports=[*SUPPORTS[:2], SUPPORTS[2] | {"position": 0}]), "supports-alike"),
        (three(supports=SUPPORTS[:1]), "support-count"),
        (three(supports=SUPPORTS * 4), "support-count"),
    ],
)
def test_what_no_solver_covers_is_refused(data, key):
    with raises(InputError, f"input.{key}"):
        results(data)


def test_a_preload_needs_two_supports():
    supports = [SUPPORTS[0], SUPPORTS[1] | {"bearing": FLOATING | {"clearance": 0}}, SUPPORTS[2]]
    with raises(InputError, "input.two-supports"):
        results(three(supports=supports, preload="1 kN"))


def test_the_dossier_and_the_change_report_show_every_support(tmp_path):
    data = three() | {"requirements": {"system_life": "90 000 h"}}
    page = markdown(data, "first_page")
    assert [f"at {name}" in page for name in ("A", "middle", "C")] == [True] * 3
    assert "F_{\\text{r,II}}" in markdown(data, *SECTIONS)
    heavier = data | {"loads": [STEP | {"Fr": STEP["Fr"] | {"middle": "12 kN"}}]}
    old, new = (
        write_case(tmp_path / side, bearing=None, **own) for side, own in (("a", data), ("b", heavier))
    )
    changes = bearing("diff", old, new).stdout
    assert "L10h (middle)" in changes
    assert "L10h (A)" not in changes
    table = Review(old, new).changes()._repr_mimebundle_()["text/markdown"]
    assert "| Basic rating life in hours $L_{\\text{10h}}$, support middle |" in table


def test_sources_count_by_their_weights():
    def case(*steps):
        return Case.model_validate({"bearing": BEARING, "loads": [step | {"n": 1500} for step in steps]})

    light, heavy = (WrittenSteps(case({"Fr": Fr, "duration": "1 h"})) for Fr in ("2 kN", "4 kN"))
    light.weight = 3
    [alone] = calculate_machine(Machine(case({"Fr": "2 kN"}), duty=Duty([light, heavy]))).bearings
    # Palmgren–Miner with 3 h at 2 kN and 1 h at 4 kN.
    assert pytest.approx(4 / (3 * (2 / 14.8) ** 3 + (4 / 14.8) ** 3)) == alone.values.L10
    assert [step.id for step, _ in alone.steps()] == [(0, 1), (1, 1)]
    assert alone.governing_step("L10").step.id == (1, 1)


LIFE_MET, LIFE_MISSED = (Check("life", "L_10h", 1000, actual) for actual in (1500, 500))
STRESS_MISSED = Check("contact_stress", "p_max", 1000, 4000, limit=Limit.UPPER)
GAP_MET, GAP_MISSED = (
    Check("clearance", "G_min", 0, actual, limit=Limit.NO_RATIO) for actual in (0.01, -0.01)
)
UNKNOWN = Check("static_safety", "S_0", 2, None)


@pytest.mark.parametrize(
    ("checks", "governs", "least"),
    [
        ([GAP_MET, LIFE_MET], LIFE_MET, 1.5),
        ([LIFE_MISSED, STRESS_MISSED], STRESS_MISSED, 0.25),
        ([GAP_MISSED, LIFE_MISSED], LIFE_MISSED, 0.5),
        ([UNKNOWN, LIFE_MET, GAP_MISSED], GAP_MISSED, np.nan),
        ([LIFE_MET, UNKNOWN], UNKNOWN, np.nan),
        ([GAP_MET], None, np.nan),
    ],
)
def test_the_least_margin(checks, governs, least):
    assert governing(checks) is governs
    assert least_margin(checks) == pytest.approx(least, nan_ok=True)
    assert least_margin([Check.from_json(check.to_json()) for check in checks]) == pytest.approx(
        least, nan_ok=True
    )


def test_page_one_names_the_least_margin_where_a_clearance_and_a_life_are_missed():
    required = {"life": "9005 h", "clearance": "10 µm"}
    data = {
        "bearing": BEARING | {"clearance": "5 µm"},
        "loads": [{"Fr": "2 kN", "n": 1500}],
        "requirements": required,
    }
    assert "×0.5," in markdown(data, "first_page").partition("FAIL")[2].partition("\n")[0]
