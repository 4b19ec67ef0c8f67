"""`calculate`, `select` and `rate_loads` judge alike, and no requirement goes unchecked."""

import json

import pytest
from support import BEARING, bearing, case_data, results, write_case

from bearing_lib import Bearing, Case, Dossier, Lubrication, Requirements, rate_loads
from bearing_lib.core.messages import entries

OIL = {"kappa": 2, "contamination": 0.5}
INSIDE = {"d": 25, "D": 52, "clearance": "10 µm"}
UNMET = {"static_safety": 1e9, "contact_stress": "500 MPa", "clearance": "20 µm"}


@pytest.mark.parametrize("key", Requirements.model_fields)
def test_each_requirement_has_a_method_that_checks_it_and_a_name(key):
    supports = [
        {"name": name, "position": position, "carries": carries, "bearing": BEARING | INSIDE}
        for name, position, carries in (("A", 0, "both"), ("B", 100, "none"))
    ]
    found = results(
        {
            "shaft": {"supports": supports},
            "loads": [{"Fr": {"A": "2 kN", "B": "1 kN"}, "n": 1500}],
            "lubrication": OIL,
            "requirements": {key: "1e9 h" if key.endswith("life") else UNMET[key]},
        }
    )
    assert {check["requirement"] for check in found["checks"]} == {key}
    assert found["verdict"] == "fail"
    assert key in entries("term")


@pytest.mark.parametrize(
    ("Fr", "kappa", "accepted", "verdict"),
    [
        (2000, 2, {}, "pass"),
        (7500, 2, {}, "outside"),
        (7500, 2, {"load-above-limit": "the maker agrees"}, "pass"),
        (2000, 0.05, {}, "outside"),
        (2000, 0.05, {"kappa-below-range": "a short start"}, "pass"),
    ],
)
def test_the_three_ways_in_agree(tmp_path, Fr, kappa, accepted, verdict):
    oil = OIL | {"kappa": kappa}
    duty = {"loads": [{"Fr": f"{Fr} N", "n": 10}], "lubrication": oil, "accepted": accepted}
    duty["requirements"] = {"life": "100 h"}
    whole = results(case_data(**duty))
    assert whole["verdict"] == verdict

    rated = rate_loads(Bearing(**BEARING), Fr=Fr, n=10, lubrication=Lubrication(**oil), accepted=accepted)
    assert rated.outside == (verdict == "outside")
    # It takes no requirement, and so gives no rating for one.
    values = whole["bearings"][0]["values"]
    assert rated.values == {key: values[key] for key in values.keys() - {"C_required", "C_load_limit"}}

    rows = "designation,C [kN],C0 [kN],Cu [N],f0,Dpw\nsame,14.8,7.8,335,14,39\nweak,0.9,0.5,20,14,39\n"
    (tmp_path / "rows.csv").write_text(rows)
    case = write_case(tmp_path, bearing={"type": "deep_groove_ball"}, **duty)
    chosen = json.loads(bearing("select", case, "--catalogue", tmp_path / "rows.csv", "--json").stdout)
    assert [row["designation"] for row in chosen] == (["same"] if verdict == "pass" else [])


def test_a_bearing_with_neither_life_nor_static_safety_has_no_figure():
    case = Case(bearing={"type": "deep_groove_ball", "C": "14.8 kN"}, loads=[{"Fr": "2 kN", "n": 0}])
    assert Dossier(case).figures().blocks == []
