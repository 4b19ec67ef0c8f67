"""Uses every public name, argument and attribute that this release added. Run it in a copy of this folder."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
from IPython.core.formatters import DisplayFormatter
from pydantic import BaseModel, ValidationError

import bearing_lib
from bearing_lib import (
    Bearing, Case, Dossier, Element, InputError, Lubrication, Requirements, Review, Shaft, Step, build,
    calculate, load_case, rate_loads, study,
)
from bearing_lib.formula import formula


def same(now, expected, rtol=1e-9):
    np.testing.assert_allclose(now, expected, rtol=rtol, atol=0)


def raised(kind, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


def markdown(thing):
    return DisplayFormatter().format(thing)[0]["text/markdown"]


def saved(name):
    return json.loads(Path("results", f"{name}.json").read_bytes())


def values_of(case):
    return calculate(case).to_dict()["bearings"][0]["values"]


def check_keys(model, **keys):
    """Each key is a value that reads back as it is, or a pair of what is typed and what is read."""
    pairs = {key: value if isinstance(value, tuple) else (value, value) for key, value in keys.items()}
    made = model(**{key: typed for key, (typed, _) in pairs.items()})
    assert isinstance(made, BaseModel)
    for key, (_, read) in pairs.items():
        check_attribute(getattr(made, key), read, key)
    raised(ValidationError, setattr, made, key, None)
    return made


def check_attribute(now, read, key):
    if isinstance(read, dict):
        for name, value in read.items():
            check_attribute(now[name] if isinstance(now, dict) else getattr(now, name), value, name)
    elif isinstance(read, list):
        for one, value in zip(now, read, strict=True):
            check_attribute(one, value, key)
    elif isinstance(read, float):
        same(now, read)
    else:
        assert now == read, (key, now)


assert set(bearing_lib.__all__) >= {"Element", "Review", "study"}

# Models. Rules across keys are not the constructor's, so one object can hold every key.

element = check_keys(
    Element, name="pinion", type="gear", x=("7 cm", 70.0), role="output", torque_share=("60 %", 60.0),
    diameter=("1 ft", 304.8), direction=("90 deg", 90.0), factor=1.2, pressure_angle=22.0, helix_angle=15.0,
    hand=("правое", "right"), internal=True, cone_angle=30.0, apex="-x", lead_angle=11.0, friction=0.04,
    force=("0.2 kN", 200.0), mass=("10 lb", 4.5359237), eccentricity=("50 µm", 0.05),
)
raised(ValidationError, Element, type="gear", x=0, no_such_key=1)
raised(ValidationError, Element, type="mass", x=0, mass=5)
check_keys(Shaft, supports=[], elements=[element], gravity="-z", preload=("1 kN", 1000.0), axial_clearance=("20 µm", 0.02))
check_keys(
    Step, torque=("2 N·m", 2000.0), power=("500 W", 0.5), revolutions=("2 Mrev", 2e6), load_factor=1.5,
    misalignment=("3'", 0.05), M=("1 kgf·m", 9806.65),
)
fits = {
    "shaft": "k5", "housing": [-0.01, 0.02], "temperature_difference": 8.0, "temperature": 70.0, "shaft_bore": 10.0,
    "housing_diameter": 130.0, "shaft_material": "stainless_steel", "housing_material": "aluminium",
    "shaft_finish": "turned", "housing_finish": "none",
}
table = {"file": "a.csv", "encoding": "cp866", "header": False, "fill_down": ["d"]}
check_keys(
    Bearing, limiting_speed=("100 r/s", 6000.0), rotation_factor=1.2, temperature_factor=0.9, clearance="C3",
    fits=fits, rotating_ring="outer", axial_clearance=[0.01, 0.03], preload=("2 kN", 2000.0), misalignment="free",
    row_distance=60.0, elastic_modulus=("210 GPa", 210000.0), shoulder_height=3.0,
    catalogue=table | {"types": {"Ball": "deep_groove_ball"}},
)
check_keys(Bearing, clearance=({"gost": 7, "rings": "matched"}, {"gost": "7", "rings": "matched"}))
check_keys(Bearing, clearance=(["5 µm", "20 µm"], [0.005, 0.02]), axial_clearance=0.05, misalignment=0.1)
check_keys(Bearing, clearance=("-5 µm", -0.005))
check_keys(
    Requirements, reference_life=("30 kh", {"value": 30000.0, "unit": "h"}), contact_stress=("2.5 GPa", 2500.0),
    modified_reference_life=("50 Mrev", {"value": 50.0, "unit": "Mrev"}), clearance=("2 µm", 0.002),
)
scope = {"reason": "Agreed", "bearing": "A", "up_to": "8 kN"}
check_keys(
    Case, loads=table | {"scale": 1.5}, load_factor={"Kб": 1.3, "KT": 1.05}, life_factor=0.75, load_distribution=True,
    document={"norm_controller": "Office", "letter": "О₁"}, accepted={"load-above-limit": scope, "static-overload": [scope]},
    studies=(
        [{"vary": "load_scale", "from": 0.5, "to": 2, "points": 7}, {"vary": "loads[1].Fr", "values": ["1 kN"]}],
        [{"vary": "load_scale", "points": 7}, {"vary": "loads[1].Fr", "values": ["1 kN"]}],
    ),
)
for word in "gear bevel_gear worm worm_wheel belt coupling mass".split():
    check_keys(Element, x=0, type=word)
for word in "-y +y -z +z -x +x none".split():
    check_keys(Shaft, supports=[], gravity=word)
for word in "C2 CN C3 C4 C5".split():
    check_keys(Bearing, clearance=word)
for word in "steel cast_iron ductile_iron aluminium stainless_steel".split():
    check_keys(Bearing, fits=fits | {"shaft_material": word, "housing_material": word})
for name in ("worm", "spindle", "drum"):
    data = load_case(f"cases/{name}.yaml").to_dict()
    assert Case.model_validate(json.loads(json.dumps(data))).to_dict() == data

# Case.changed and model_copy

bearing = Bearing(type="deep_groove_ball", C="14.8 kN", C0="7.8 kN", Cu="335 N", f0=14, Dpw=39)
plain = Case(bearing=bearing, loads=[Step(Fr="2 kN", n=1500)], requirements={"life": "4000 h"})
other = plain.changed(changes={"loads[1].Fr": "3 kN", "load_scale": 1.5, "requirements.life": None, "lubrication.kappa": 2})
assert isinstance(other, Case) and plain.loads[0].Fr == 2000
assert (other.loads[0].Fr, other.requirements.life, other.lubrication.kappa) == (4500, None, 2)
assert raised(InputError, plain.changed, {"loads[1].Fr": 3}).problems[0].key == "loads[1].Fr"
raised(InputError, plain.changed, {"no_such_key": 1})
raised(InputError, plain.changed, {"bearing": None})
raised(InputError, bearing.model_copy, update={"no_such_key": 1})

winch = load_case("cases/winch.yaml")
assert isinstance(winch.shaft.elements[0], Element) and winch.loads.scale == 0.9
load = saved("winch")["bearings"][0]["values"]["P"]
winch_alone = winch.changed({"studies": None})
same(winch.changed({"load_scale": 2}).loads.scale, 1.8)
same(values_of(winch_alone.changed({"loads.scale": 1.8}))["P"], 2 * load)
same(values_of(winch_alone.changed({"shaft.elements[1].diameter": 108}))["P"], 2 * load)

drum = load_case("cases/drum.yaml").changed({"studies": None})
same(values_of(drum.changed({"bearing.designation": 307}))["C"], 33200)
same(values_of(drum.model_copy(update={"bearing": drum.bearing.model_copy(update={"designation": "208"})}))["C"], 32000)

# calculate

steps, points = [], []
result = calculate(winch, progress=steps.append, studying=lambda done, total: points.append((done, total)))
assert result.verdict == "pass" and steps and all(isinstance(count, int) for count in steps)
assert points[-1][0] == points[-1][1] > 0
same(result.steps_frame()["torque"][:2], [0.9 * 610_000, 0.9 * -420_000])
same(result.values_frame()["C_required"], [one["values"]["C_required"] for one in saved("winch")["bearings"]])

# study

frame = study(case=plain, vary="loads[1].Fr", values=["2 kN", "4 kN"])
assert isinstance(frame, pd.DataFrame) and list(frame["verdict"]) == ["pass", "fail"]
lives = np.array([7.4, 3.7]) ** 3 * 1e6 / 90_000
same(frame[["value", "L10h", "margin", "margin life"]].T, [[2000, 4000], lives, lives / 4000, lives / 4000])
raised(InputError, study, plain, "loads[1].Fr", [2])
raised(InputError, study, plain, "no_such_key", [2])

frame = study(winch, "load_scale", np.array([1.0]))
for one in saved("winch")["bearings"]:
    life = one["values"]["L10h"]
    same(frame.loc[0, [f"L10h ({one['name']})", f"margin life ({one['name']})"]].astype(float), [life, life / 20000])
frame = study(drum, "lubrication.temperature", range(160, 171, 10))
code = "temperature-outside-range"
assert frame[["outside", "accepted", "reason"]].values.tolist() == [["", code, ""], [code, "", ""]]
frame = study(drum, "bearing.designation", [308, 999])
assert frame[["value", "verdict"]].values.tolist() == [["308", "pass"], ["999", "error"]] and "999" in frame["reason"][1]

# rate_loads

same(rate_loads(bearing, Fr=2000, n=1500, lubrication=Lubrication(kappa=2), eC=[0.3, 0.6]).steps["eC"], [0.3, 0.6])
same(rate_loads(bearing, Fr=2000, n=1500, life_factor=0.75).values["Lnm"], 0.75 * 7.4**3)
same(rate_loads(bearing, Fr=2000, n=1500, load_factor={"Kб": 1.6, "KT": 1.25}).values["L10"], 3.7**3)
for bound, outside in (("8 kN", False), ("7.45 kN", True)):
    accepted = {"load-above-limit": {"reason": "Agreed", "up_to": bound}}
    assert rate_loads(bearing, Fr=7500, n=100, accepted=accepted).outside is outside

# Dossier

dossier = Dossier(plain.changed({"requirements.static_safety": 2}))
for name in "first_page basis inputs ratings static_safety life required_ratings conclusion symbols references record".split():
    assert markdown(getattr(dossier, name)()).strip(), name
# This case has little or nothing for these. The build below shows those that are new.
for name in "contents shaft modified_life clearance reference_life defect_frequencies figures studies findings".split():
    markdown(getattr(dossier, name)())
same(dossier.quantity("C0_required").value, 4000)
same(Dossier(winch_alone).quantity("C_required", bearing=1).value, saved("winch")["bearings"][1]["values"]["C_required"])

dossier, found = Dossier("cases/fitted.yaml"), saved("fitted")["bearings"][0]["values"]
for name in (
    "C C0 Cu P0 S0 P n L10 L10h a1 aISO Lnm Lnmh C_required clearance_min clearance_mean clearance_max "
    "clearance_worst_min clearance_worst_max hoop_stress L10r L10rh Lnmr Lnmrh Pref p_max shoulder_needed"
).split():
    same([float(dossier.quantity(name)), dossier.quantity(name).value], found[name], rtol=1e-6)
reserve = formula("k_p", name="Stress reserve", clause="Design guide, 5.1")(lambda p: 4000 / p)
assert "Design guide, 5.1" in markdown(dossier.lines(reserve(dossier.quantity("p_max"))))

# Review

review = Review(old=Path("reports/winch"), new="revised/winch.yaml", language=None)
for name in ("first_page", "changes", "record"):
    assert markdown(getattr(review, name)()).strip(), name
markdown(review.contents())
frame = review.changes_frame()
assert isinstance(frame, pd.DataFrame) and set(frame.columns) >= {"case", "kind", "name", "old", "new", "change"}
assert set(frame["case"]) == {"winch"} and set(frame["name"]) >= {"loads.scale", "document.revision", "L10h (A)"}
assert frame[frame["kind"] == "verdict"][["old", "new"]].values.tolist() == [["pass", "fail"]]
assert markdown(Review("reports/winch", "revised/winch.yaml", "ru").changes()) != markdown(review.changes())
raised(InputError, Review, "no-such.yaml", "revised/winch.yaml")

# build, with this release's notebook and templates

points = []
[built] = build("own/cases/pulley.yaml", "out", allow_code=True, docx=True, studying=lambda *told: points.append(told))
assert (built.error, built.verdict) == (None, "pass"), built.error
assert (built.folder / "pulley.docx").is_file() and built.results()["studies"][0]["vary"] == "requirements.life"
assert all(name == "pulley" and done <= total for name, done, total in points)

print("done")
