"""What a checker needs in order to follow a dossier."""

import html
import re

import pytest
from support import BEARING, ROOT, Said, case_data, markdown, results, says

from bearing_lib import calculate, load_case


def conditions(**changes):
    return html.unescape(markdown(case_data(**changes), "first_page", "basis", "modified_life"))


def example(name):
    return load_case(ROOT / "examples" / f"{name}.yaml")


@pytest.mark.parametrize(("section", "own", "other"), [("life", "10", "nm"), ("modified_life", "nm", "10")])
def test_each_lifes_table_of_classes_shares_out_its_own_damage(section, own, other):
    text = markdown(example("time-series"), section)
    assert f"D_{{\\text{{{own}}}}}" in text
    assert f"D_{{\\text{{{other}}}}}" not in text
    rows = re.findall(r"^\| [\d.]+–[\d.]+ \|.* \| (0\.\d+) \| ([\d.]+) \|$", text, re.MULTILINE)
    assert rows
    total = float(re.search(r"Total.* \| ([\d.]+) \| 100 \|", text)[1])
    for damage, share in rows:
        assert float(share) == pytest.approx(100 * float(damage) / total, abs=0.01)


def test_the_rule_for_ep_additives_shows_its_conditions_and_its_point():
    assert r"0.2 \le  e_{\text{C}} = 0.233" in markdown(example("advanced-cu"), "modified_life")
    found = calculate(example("advanced-cu")).to_dict()
    lines = {line["symbol"]: line for line in found["trace"]}
    [bearing] = found["bearings"]
    at_kappa_1 = lines["eC,EP"]["value"] * bearing["values"]["Cu"] / bearing["values"]["P"]
    assert bearing["steps"][0]["xi"] == pytest.approx(at_kappa_1)
    assert [(lines[s]["value"], lines[s]["standard"], lines[s]["clause"]) for s in ("σHu", "E", "νE")] == [
        (1500, "ISO 281:2007", "B.3.1"),
        (207_000, "ISO 76:2006", "5.1.1"),
        (0.3, "ISO 76:2006", "5.1.1"),
    ]


def test_a_set_is_marked_on_page_one_and_no_symbol_has_two_values():
    first_page = markdown(example("pump-pair"), "first_page")
    assert says(first_page, "dossier.set-of", count=2)
    assert re.search(r"C_\S+ \| [\d.]+ kN \(set\)", first_page)
    trace = calculate(example("pump-pair")).to_dict()["trace"]
    assert {line["symbol"]: line["value"] for line in trace if "Y0" in line["symbol"]} == {
        "Y0,1": 0.26,
        "Y0": 0.52,
    }


def test_a_radial_pairs_reduction_factors_have_lines():
    trace = results(case_data(bearing=BEARING | {"arrangement": "paired"}))["trace"]
    assert {line["symbol"]: line["value"] for line in trace if "λ" in line["symbol"]} == {
        "λ2": 0.9,
        "λ1": 0.95,
    }


@pytest.mark.parametrize(("Fr", "reasons"), [(2, [r"\le"]), (3, [r"\le"]), (5, [])])
def test_a_formula_is_never_justified_by_the_breach_of_its_range(Fr, reasons):
    thrust = {"type": "thrust_ball", "contact_angle": 60, "C0": "100 kN"}
    text = markdown(
        {"bearing": thrust, "loads": [{"Fr": f"{Fr} kN", "Fa": "10 kN", "n": 0}]}, "static_safety"
    )
    assert re.findall(r"since .*(\\le|>)", text) == reasons


@pytest.mark.parametrize(
    ("said", "changes"),
    [
        (Said("dossier.scope-raceway"), {"bearing": {"type": "needle_roller", "C": "20 kN"}}),
        (Said("dossier.scope-tandem"), {"bearing": BEARING | {"arrangement": "tandem"}}),
        (
            Said("finding.filter-assumed", "β6(c)"),
            {"lubrication": {"kappa": 1, "contamination": {"oil_filtered": "-/13/10"}}},
        ),
        (
            Said("dossier.with-standstill", share=25),
            {"loads": [{"Fr": "2 kN", "n": 9, "share": 75}, {"n": 0, "share": 25}]},
        ),
    ],
)
def test_a_condition_is_stated_where_it_applies(said, changes):
    assert (said.by(conditions(**changes)), said.by(conditions())) == (True, False)


def test_so_is_the_clause_that_allows_an_assumed_pitch_diameter():
    bearing = {"type": "deep_groove_ball", "C": "20 kN", "d": 25, "D": 52}
    assert "9.3.3.3.1" in conditions(bearing=bearing, lubrication={"viscosity": 9})
    assert "9.3.3.3.1" not in conditions()
