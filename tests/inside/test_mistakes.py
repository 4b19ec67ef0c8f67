"""What the load distribution refuses, and what keeps it from passing."""

import pytest
from inside.seeded import as_case, with_units
from support import Said, results, says, write_case

from bearing_lib import InputError, calculate, load_case

BALLS = {"Z": 12, "Dw": 10, "Dpw": 60}
ROLLERS = {"Z": 14, "Dwe": 10, "Lwe": 10, "Dpw": 65}
BALL = {"type": "deep_groove_ball", "clearance": 0.01} | BALLS
ROLLER = {"type": "cylindrical_roller", "clearance": 0.01} | ROLLERS
ANGULAR = {"type": "angular_contact_ball", "contact_angle": 25} | BALLS
TAPERED = {"type": "tapered_roller", "contact_angle": 15} | ROLLERS
PAIR = TAPERED | {"arrangement": "back_to_back"}
SPHERICAL = ROLLER | {"type": "spherical_roller", "contact_angle": 10}
LISTED = {"type": "deep_groove_ball", "C": 42_000, "C0": 24_000, "clearance": 0}
LOAD = {"Fr": 2000, "Fa": 1500}
RADIAL = {"Fr": 5000}


def on_shaft(bearing, carries=("+x", "-x"), step=None, **keys):
    supports = [
        {"name": name, "position": x, "carries": way, "bearing": with_units(bearing)}
        for name, x, way in zip("AB", (0, 100), carries, strict=True)
    ]
    loads = [{"Fr": {"A": "2 kN", "B": "1 kN"}, "n": 900} | (step or {})]
    return {"bearing": None, "shaft": {"supports": supports} | keys, "loads": loads}


@pytest.mark.parametrize(
    ("data", "key", "said"),
    [
        (
            as_case(BALL | {"type": "filling_slot_ball"}, LOAD),
            "bearing.type",
            Said("input.not-modelled", design=Said("input.design-type", type="filling_slot_ball")),
        ),
        (
            as_case(BALL | {"type": "magneto_ball"}, LOAD),
            "bearing.type",
            Said("input.not-modelled", design=Said("input.design-type", type="magneto_ball")),
        ),
        (
            as_case(SPHERICAL | {"rows": 1}, LOAD),
            "bearing.type",
            Said("input.not-modelled", design=Said("input.design-one-row", type="spherical_roller")),
        ),
        (
            as_case(BALLS | {"type": "deep_groove_ball"}, LOAD),
            "bearing.clearance",
            Said("input.clearance-missing"),
        ),
        (as_case(PAIR, LOAD), "bearing.axial_clearance", Said("input.adjustment-missing", "preload")),
        (
            as_case(PAIR | {"preload": 900, "axial_clearance": 0}, LOAD),
            "bearing.preload",
            Said("input.only-one-of"),
        ),
        (
            as_case(PAIR | {"preload": "0.02 mm"}, LOAD),
            "bearing.preload",
            Said("input.wrong-unit", kind=Said("input.of-force")),
        ),
        (
            as_case(PAIR | {"axial_clearance": 40}, LOAD),
            "bearing.axial_clearance",
            Said("input.in-micrometres", "µm"),
        ),
        (
            as_case(PAIR | {"preload": 900}, LOAD | {"M": 5e4}),
            "bearing.row_distance",
            Said("input.row-distance-needed"),
        ),
        (
            as_case(TAPERED | {"preload": 900}, LOAD),
            "bearing.preload",
            Said("input.no-opposed-rows", "shaft"),
        ),
        (as_case(TAPERED, LOAD | {"M": 0}), "loads[1].M", Said("input.takes-no-moment")),
        (
            as_case(ANGULAR | {"misalignment": "free"}, LOAD),
            "bearing.misalignment",
            Said("input.takes-no-moment"),
        ),
        (as_case(SPHERICAL, LOAD | {"M": 500}), "loads[1].M", Said("input.takes-no-moment")),
        (as_case(BALL, LOAD | {"M": 500, "misalignment": "2'"}), "loads[1].", Said("input.only-one-of")),
        (as_case(BALL | {"row_distance": 20}, LOAD), "bearing.row_distance", Said("input.no-row-distance")),
        (
            as_case(ROLLER | {"shoulder_height": 2}, RADIAL),
            "bearing.shoulder_height",
            Said("input.not-for-type", type="cylindrical_roller"),
        ),
        (
            as_case(BALL | {"misalignment": "2'"}, LOAD, load_distribution=False),
            "load_distribution",
            Said("input.distribution-off"),
        ),
        (
            as_case(BALL | {"shoulder_height": 50}, LOAD),
            "bearing.shoulder_height",
            Said("input.shoulder-too-high"),
        ),
        (
            as_case(BALL, LOAD, requirements={"clearance": -5}),
            "requirements.clearance",
            Said("input.in-micrometres", "µm"),
        ),
        (
            as_case(BALL, LOAD, requirements={"contact_stress": "1500 GPa"}),
            "requirements.contact",
            Said("input.out-of-range", "10000 MPa"),
        ),
        (as_case(LISTED, LOAD), "bearing.Z", Said("input.geometry-or-sizes-needed", "C0")),
        (as_case(LISTED | {"d": 40, "D": 50}, LOAD), "bearing.Z", Said("input.estimate-does-not-fit")),
        (
            as_case(LISTED | {"d": 40, "D": 90, "type": "needle_roller"}, RADIAL),
            "bearing.Z",
            Said("input.geometry-needed"),
        ),
        (on_shaft(BALL, ("both", "none"), preload="1 kN"), "shaft.preload", Said("input.not-opposed")),
        (on_shaft(TAPERED, step={"M": "5 Nm"}, preload="1 kN"), "loads[1].M", Said("input.moment-on-shaft")),
    ],
)
def test_a_mistake_is_refused_with_its_key_and_remedy(tmp_path, data, key, said):
    with pytest.raises(InputError) as caught:
        calculate(load_case(write_case(tmp_path, **data)))
    assert caught.value.problems[0].key.startswith(key)
    assert said.by(caught.value), caught.value


_LIFE, _REFERENCE = {"life": "100 h"}, {"reference_life": "100 h"}


@pytest.mark.parametrize(
    ("code", "bearing", "step", "required", "mended"),
    [
        ("no-equilibrium", TAPERED, {"Fr": 4000, "Fa": 1000}, _REFERENCE, {"Fa": 1500}),
        ("no-equilibrium", ROLLER, RADIAL | {"M": 5e8}, _REFERENCE, {"M": 2000}),
        ("contact-truncated", BALL | {"shoulder_height": 0.9}, {"Fa": 4000}, _REFERENCE, {"Fa": 300}),
        (
            "edge-stress-not-covered",
            ROLLER,
            RADIAL | {"misalignment": "4.1'"},
            _REFERENCE,
            {"misalignment": "4'"},
        ),
        (
            "edge-stress-not-covered",
            ROLLER | {"crown_radius": 2000},
            {"Fr": 20_000},
            _REFERENCE,
            {"Fr": 2000},
        ),
        ("contact-truncated", ANGULAR, {"Fr": 5000, "Fa": 100}, {"reference_life": "9 h"}, {"Fa": 3000}),
        ("moment-not-covered", BALL, LOAD | {"M": 5000}, _LIFE, {"M": 0}),
        ("moment-not-covered", BALL, LOAD | {"M": 5000}, {"static_safety": 1}, {"M": 0}),
        (
            "reference-life-lower",
            BALL,
            LOAD | {"misalignment": "40'"},
            {"life": "3000 h"},
            {"misalignment": "1'"},
        ),
    ],
)
def test_a_finding_keeps_the_case_from_passing(code, bearing, step, required, mended):
    found = results(as_case(bearing, step, requirements=required))
    assert found["verdict"] == "outside"
    assert code in {one["code"] for one in found["findings"]}
    assert results(as_case(bearing, step | mended, requirements=required))["verdict"] == "pass"


def test_a_duty_with_a_step_that_has_no_equilibrium_cannot_pass_by_acceptance():
    steps = [{"Fr": 4000, "Fa": Fa, "share": 50} for Fa in (1500, 1000)]
    required = _REFERENCE | {"contact_stress": "4000 MPa"}
    found = results(as_case(TAPERED, *steps, requirements=required, accepted={"no-equilibrium": "brief"}))
    assert found["verdict"] == "outside"
    assert not {"L10r", "p_max"} & found["bearings"][0]["values"].keys()


def test_a_preload_wears_a_bearing_that_has_no_load():
    found = results(as_case(PAIR | {"preload": 20_000}, {"Fr": 0}, requirements={"reference_life": "1e5 h"}))
    assert found["verdict"] != "pass"
    assert found["checks"][0]["actual"] < 1e4


@pytest.mark.parametrize(
    ("code", "required"),
    [
        ("reference-life-lower", {"life": "9000 h"}),
        ("reference-life-lower", {"modified_life": "9000 h"}),
        ("reference-life-lower", {"system_life": "5000 h"}),
        ("static-safety-lower", {"static_safety": 4}),
    ],
)
@pytest.mark.parametrize("load_factor", [1, 1.2])
def test_no_requirement_of_iso_281_or_76_passes_by_leaving_out_a_preload(code, required, load_factor):
    settings = {"requirements": required, "lubrication": {"kappa": 2, "contamination": 0.5}}
    for bearing, key, light, heavy in ((PAIR, "preload", 500, 60_000), (ROLLER, "clearance", -0.002, -0.15)):
        for size, verdict in ((light, "pass"), (heavy, "outside")):
            data = on_shaft(bearing | {key: size}, ("both", "none"))
            found = results(data | settings | {"load_distribution": True, "load_factor": load_factor})
            assert found["verdict"] == verdict
            assert (code in {one["code"] for one in found["findings"]}) == (verdict == "outside")


@pytest.mark.parametrize(
    ("column", "distributed", "verdict"),
    [
        ("misalignment [arcmin]", False, "outside"),
        ("Tilting moment [Nm]", False, "outside"),
        ("M [Nm]", False, "pass"),
        ("M", True, "outside"),
        ("Slope [mrad]", True, "outside"),
        ("clearance [µm]", True, "outside"),
        ("Torque [Nm]", True, "pass"),
    ],
)
def test_a_column_of_tilt_or_clearance_that_is_not_read(tmp_path, column, distributed, verdict):
    (tmp_path / "duty.csv").write_text(f"Fr [kN],n [rpm],share [%],{column}\n2,900,100,6\n", encoding="utf-8")
    data = as_case(BALL, loads={"file": "duty.csv"}, load_distribution=distributed, requirements=_LIFE)
    found = calculate(load_case(write_case(tmp_path, **data))).to_dict()
    assert found["verdict"] == verdict
    assert ("column-unused" in {one["code"] for one in found["findings"]}) == (verdict == "outside")


def test_a_misalignment_of_a_bearing_that_aligns_itself_is_noted():
    tilt = {"misalignment": "20'"}
    for data in (as_case(SPHERICAL | tilt, RADIAL), as_case(SPHERICAL, RADIAL | tilt)):
        notes = [one["text"] for one in results(data)["findings"] if one["code"] == "input-unused"]
        assert [says(text, "finding.input-unused-aligning") for text in notes] == [True]


def test_the_film_of_an_unloaded_step_counts_where_the_least_clearance_is_a_preload():
    steps = [RADIAL | {"share": 50, "kappa": 2}, {"share": 50, "kappa": 0.05}]
    settings = {"lubrication": {"contamination": 0.5}, "requirements": {"modified_reference_life": "9 h"}}
    for least, codes in (("-20 µm", {"kappa-below-range"}), ("0 µm", set())):
        found = results(as_case(ROLLER | {"clearance": [least, "20 µm"]}, *steps, **settings))
        assert {one["code"] for one in found["findings"] if one["level"] == "outside"} == codes
