"""Uses every public name, argument and attribute of this release. Run it in a copy of this folder."""

import json
import math
import threading
import typing
from pathlib import Path

import numpy as np
import pandas as pd
from IPython.core.formatters import DisplayFormatter
from pydantic import BaseModel, ValidationError

import bearing_lib
import bearing_lib.formula
from bearing_lib import (
    Bearing, BearingError, BuildError, Case, Dossier, InputError, Lubrication, Requirements, Shaft, Step,
    Support, __version__, build, calculate, load_case, rate_loads,
)
from bearing_lib.formula import (
    PI, Value, atan, choose, cos, cot, exp, formula, given, interpolate, lg, ln, maximum, minimum, ratio, sin,
    sqrt, tan,
)


def same(now, expected):
    np.testing.assert_allclose(now, expected, rtol=1e-9, atol=0)


def raised(kind, function, *arguments, **keywords):
    try:
        function(*arguments, **keywords)
    except kind as error:
        return error
    raise AssertionError(f"no {kind.__name__}")


def shown(thing):
    return DisplayFormatter().format(thing)[0]


def saved(name):
    return json.loads(Path("results", f"{name}.json").read_bytes())


def check_keys(model, **keys):
    """Each key is a value that reads back as it is, or a pair of what is typed and what is read."""
    pairs = {key: value if isinstance(value, tuple) else (value, value) for key, value in keys.items()}
    made = model(**{key: typed for key, (typed, _) in pairs.items()})
    assert isinstance(made, BaseModel)
    for key, (_, read) in pairs.items():
        check_attribute(getattr(made, key), read, key)
    raised(ValidationError, setattr, made, key, None)
    raised(ValidationError, model, no_such_key=1)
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


# Names

assert set(bearing_lib.__all__) >= set(
    "Bearing BearingError BuildError Case Dossier InputError Lubrication Requirements Shaft Step Support "
    "__version__ build calculate load_case rate_loads".split()
)
assert set(bearing_lib.formula.__all__) >= set(
    "PI Value atan choose cos cot exp formula given interpolate lg ln maximum minimum ratio sin sqrt tan".split()
)
assert type(__version__) is str and __version__[0].isdigit()

# Models. Rules across keys are not the constructor's, so one object can hold every key.

table = {"file": "a.xlsx", "sheet": "S", "columns": {"n": "Speed"}, "units": {"C": "kN"}, "decimal": "comma", "ignore": ["x"]}
check_keys(
    Bearing, designation=(6205, "6205"), type="deep_groove_ball", source="maker", catalogue=table, rows=2,
    contact_angle=("14°30'", 14.5), grooves="radial", double_direction=True, arrangement="tandem", count=3,
    d=("1 in", 25.4), D=("5.2 cm", 52.0), B=15.0, Dpw=("0.039 m", 39.0), Z=9, Dw=7.9, Dwe=8.0, Lwe=9.0, ri=4.1,
    re=4.2, crown_radius=900.0, C=("14.8 kN", 14800.0), C0=("780 daN", 7800.0), Cu=("335 N", 335.0), f0=14.0,
    e=0.3, X=0.56, Y=1.5, Y1=2.4, Y2=3.6, X0=0.6, Y0=0.5,
)
check_keys(Bearing, catalogue=("a.csv", {"file": "a.csv"}), rows=[{"Z": 14, "Dpw": 60.0, "Dw": 5.0, "Dwe": 6.0, "Lwe": [4.0, 5.0]}])
check_keys(
    Step, name="rated", Fr=("100 kgf", 980.665), Fa=("-1000 lbf", -4448.2216152605), n=("25 r/s", 1500.0),
    oscillation={"amplitude": 10.0, "cycles_per_minute": 30.0}, share=("70 %", 70.0), duration=("90 min", 1.5),
    temperature=("212 °F", 100.0), viscosity=("20 cSt", 20.0), kappa=2.0, contamination=(0.5, {"eC": 0.5}),
    forces=(
        [{"name": "belt", "x": "8 cm", "y": 5, "z": 6, "Fx": "1 kN", "Fy": "2 kN", "Fz": "3 kN"}],
        [{"name": "belt", "x": 80.0, "y": 5.0, "z": 6.0, "Fx": 1000.0, "Fy": 2000.0, "Fz": 3000.0}],
    ),
)
check_keys(Step, Fr=({"A": "1 tf", "B": "2,5 кН"}, {"A": 9806.65, "B": 2500.0}))
check_keys(
    Lubrication, temperature=("343.15 K", 70.0), viscosity=20.0, kappa=2.0, viscosity_40=68.0, viscosity_100=8.7,
    film_parameter=1.5, ep_additives=True,
    contamination={"eC": 0.5, "level": "high_cleanliness", "grease": "normal_cleanliness", "filter": 12.0},
)
check_keys(
    Requirements, life=("20000 h", {"value": 20000.0, "unit": "h"}), static_safety=2.0,
    modified_life=("50 Mrev", {"value": 50.0, "unit": "Mrev"}), system_life=("9000 h", {"value": 9000.0}),
)
bearing = Bearing(type="deep_groove_ball", C="14.8 kN", C0="7.8 kN", Cu="335 N", f0=14, Dpw=39)
support = check_keys(Support, name="A", position=("2 cm", 20.0), carries="both", bearing=bearing)
shaft = check_keys(Shaft, supports=[support], induced_axial=0.6, system_slope=1.5)
document = {key: key for key in "number revision project organisation remarks prepared_by checked_by approved_by logo".split()}
check_keys(
    Case, format=1, id="pump", title="Pump", language="ru", bearing=bearing, shaft=shaft, loads=table,
    standards=("GOST", {"static": "GOST 18854-2013", "dynamic": "GOST 18855-2013"}),
    document=document | {"date": "2026-03-02", "fonts": ["a.otf"], "layout": "eskd", "force_unit": "kgf"},
    lubrication={"kappa": 2.0}, reliability=("99 %", 99.0), load_factor=1.2, max_aISO=10.0,
    requirements={"static_safety": "quiet"}, notebook="own.ipynb", templates="own",
)
assert Case(accepted={"load-above-limit": "Agreed"}).accepted == {"load-above-limit": "Agreed"}

CHOICES = {
    (Bearing, "type"): "deep_groove_ball angular_contact_ball self_aligning_ball magneto_ball insert_ball "
    "filling_slot_ball thrust_ball cylindrical_roller needle_roller drawn_cup_needle_roller tapered_roller "
    "spherical_roller thrust_cylindrical_roller thrust_needle_roller thrust_tapered_roller thrust_spherical_roller",
    (Bearing, "arrangement"): "single paired back_to_back face_to_face tandem",
    (Bearing, "Cu"): "simplified advanced",
    (Bearing, "grooves"): "radial thrust",
    (Requirements, "static_safety"): "quiet normal shock",
}
for (model, key), words in CHOICES.items():
    for word in words.split():
        check_keys(model, **{key: word})
for word in "extreme_cleanliness high_cleanliness normal_cleanliness slight_contamination typical_contamination severe_contamination very_severe_contamination".split():
    check_keys(Lubrication, contamination={"level": word})
for word in "high_cleanliness normal_cleanliness slight_to_typical_contamination severe_contamination very_severe_contamination".split():
    check_keys(Lubrication, contamination={"grease": word})
for edition in ("ISO 76:2006", "ISO 76:1987", "GOST 18854-2013", "GOST 18854-82"):
    check_keys(Case, standards={"static": edition})
for unit in ("N", "kN", "kgf", "lbf"):
    check_keys(Case, document={"force_unit": unit})
check_keys(Lubrication, contamination={"oil_bath": "-/15/12", "oil_filtered": "-/17/14"})
check_keys(Shaft, supports=[], induced_axial="gost")
raised(ValidationError, Step, Fr=2000, n=1500)

# load_case and calculate

case = load_case(path="cases/motor.yaml")
assert isinstance(case, Case) and case.id == "motor"
assert load_case(Path("cases/motor.yaml")).to_dict() == case.to_dict()
assert isinstance(case.bearing, Bearing) and isinstance(case.loads[0], Step)
assert isinstance(case.lubrication, Lubrication) and isinstance(case.requirements, Requirements)
assert (case.load_factor, case.max_aISO, case.language, case.shaft) == (1, 50, "en", None)
result = calculate(case=Case.model_validate(json.loads(json.dumps(case.to_dict()))))
motor = saved("motor")["bearings"][0]["values"]
assert type(result.verdict) is str and result.verdict == "pass"
assert type(result.to_dict()["verdict"]) is str
same(result.to_dict()["bearings"][0]["values"]["Lnmh"], motor["Lnmh"])
assert "L10h" in shown(result)["text/html"]

frames = [
    (result.values_frame(), "bearing C C0 Cu P0 S0 P n L10 L10h a1 aISO Lnm Lnmh"),
    (result.steps_frame(), "bearing number name Fr Fa n e X Y P P0 L10 L10h nu nu1 kappa eC aISO Lnm"),
    (result.checks_frame(), "requirement bearing required actual unit passed"),
    (result.findings_frame(), "code level bearing basis standard clause text count"),
    (result.trace_frame(), "line symbol name value unit basis standard clause formula table bearing step"),
]
for frame, columns in frames:
    assert isinstance(frame, pd.DataFrame) and set(frame.columns) >= set(columns.split()), columns
values, steps, checks, findings, trace = (frame for frame, _ in frames)
same(values[list(motor)].iloc[0], list(motor.values()))
assert steps[["number", "name", "Fr"]].values.tolist() == [[1, "rated", 3500], [2, "part load", 2000], [3, "transport shock", 12000]]
same(checks.set_index("requirement").loc[["life", "static_safety"], "actual"], [motor["L10h"], 2])
assert checks["passed"].all() and findings.set_index("code").loc["aiso-capped", "level"] == "note"
same(trace[trace["symbol"] == "L10h"]["value"].iloc[-1], motor["L10h"])

plain = Case(bearing=bearing, loads=[Step(Fr="2 kN", n=1500)])
assert calculate(plain).verdict == "unchecked"
two = Shaft(supports=[
    Support(name="A", position=0, carries="both", bearing=bearing),
    {"name": "B", "position": "200 mm", "carries": "none", "bearing": bearing},
])
loads = [{"n": 1500, "forces": [{"x": 50, "Fy": "2 kN"}]}]
result = calculate(Case(shaft=two, loads=loads, requirements=Requirements(life="20000 h")))
assert result.verdict == "fail" and list(result.checks_frame()["passed"]) == [False, True]
same(result.values_frame().set_index("bearing").loc[["A", "B"], "P"], [1500, 500])

# Errors

assert issubclass(InputError, BearingError) and issubclass(BuildError, BearingError)
assert issubclass(InputError, ValueError) and issubclass(BearingError, Exception)
Path("bad.yaml").write_text("bearing: {type: deep_groove_ball, C: 14.8 kN}\nloads: [{Fr: 2, n: 1500}]\n")
error = raised(InputError, load_case, "bad.yaml")
[problem] = error.problems
assert (problem.file, problem.line, problem.key) == ("bad.yaml", 2, "loads[1].Fr") and problem.key in str(error)
described = problem.to_dict()
assert [described[key] for key in ("file", "line", "key")] == ["bad.yaml", 2, "loads[1].Fr"]
assert type(described["cause"]) is type(described["remedy"]) is str
raised(InputError, calculate, Case(bearing=bearing, shaft=two, loads=loads))

# rate_loads

rated = rate_loads(
    bearing=case.bearing, Fr=np.array([3500, 2000, 12000]), Fa=[1000, 400, 0], n=pd.Series([1470, 980, 0]),
    duration=[7, 3, 0], temperature=[70, 55, 70], lubrication=case.lubrication, reliability=96, standards="ISO",
)
assert rated.outside is False and rated.findings["aiso-capped"] == 1
same([rated.values[key] for key in motor], list(motor.values()))
for key in ("P0", "P", "L10h", "kappa", "eC", "aISO"):
    assert isinstance(rated.steps[key], np.ndarray)
    same(rated.steps[key], [step.get(key, math.nan) for step in saved("motor")["bearings"][0]["steps"]])

oil = Lubrication(contamination=0.5)
same(rate_loads(bearing, Fr=2000, n=1500).values["L10"], 7.4**3)
same(rate_loads(bearing, Fr=2000, n=1500, load_factor=2).values["L10"], 3.7**3)
same(rate_loads(bearing, Fr=2000, n=1500, lubrication=oil, viscosity=[20]).steps["kappa"], 20 * (1500 * 39) ** 0.5 / 4500)
capped = rate_loads(bearing, Fr=1000, n=1500, lubrication=oil, kappa=[2, 3], max_aISO=2)
same([capped.steps["kappa"], capped.steps["aISO"]], [[2, 3], [2, 2]])
geometry = Bearing(type="deep_groove_ball", Z=9, Dw=8, Dpw=39)
same(rate_loads(geometry, Fr=1000, n=1500, standards={"static": "GOST 18854-82"}).values["C0"], 12.3 * 9 * 8**2)
heavy = rate_loads(bearing, Fr=[2000, 7500, 7600], n=100)
assert heavy.outside is True and heavy.findings["load-above-limit"] == 2
assert all(type(code) is str and type(count) is int for code, count in heavy.findings.items())
assert all(type(key) is str for key in (*heavy.values, *heavy.steps))
assert json.loads(json.dumps([heavy.values, heavy.findings])) == [heavy.values, heavy.findings]
assert rate_loads(bearing, Fr=7500, n=100, accepted={"load-above-limit": "Agreed"}).outside is False
assert rate_loads(bearing, n=1500).values["L10h"] == math.inf
assert raised(InputError, rate_loads, bearing, Fr=[-1], n=1500).problems[0].key == "Fr"

# Formulae

FUNCTIONS = [
    (lambda x: sqrt(value=x), 9, 3), (lambda x: exp(value=x), 1, math.e), (lambda x: ln(value=x), math.e, 1),
    (lambda x: lg(value=x), 1000, 3), (lambda x: sin(angle=x), 30, 0.5), (lambda x: cos(angle=x), 60, 0.5),
    (lambda x: tan(angle=x), 60, 3**0.5), (lambda x: cot(angle=x), 30, 3**0.5), (lambda x: atan(value=x), 1, 45),
    (lambda x: minimum(x, 5, 3), 4, 3), (lambda x: maximum(x, 5, 3), 4, 5), (lambda x: PI * x, 2, math.tau),
    (lambda x: x ** ratio(numerator=10, denominator=3), 8, 1024),
    (lambda x: interpolate(x=x, xs=[0, 10], ys=[1, 3]), 5, 2), (lambda x: interpolate(x, [0, 10], [1, 3]), 20, 3),
    (lambda x: choose(condition=x < 1, if_true=x, if_false=2 * x), 3, 6),
    (lambda x: choose(x <= 3, 1, 2) + choose(x > 3, 10, 20) + choose(x >= 3, 100, 200), 3, 121),
    (lambda x: abs(-x) + (1 + x) * (x - 1) / x - (2 - x) + 2**x + 6 / x, 2, 10.5),
]
for function, argument, expected in FUNCTIONS:
    own = formula("y", clause="Design guide")(function)
    same(own(argument), expected)
    same(own(np.full(2, argument)), [expected] * 2)
    traced = own(given("x", argument))
    same(traced.value, expected)
    assert shown(traced)["text/latex"].startswith("$")


@formula(symbol="A_n", unit="mm/min", name="Speed factor", clause="Design guide, 4.2")
def speed_factor(n: Value, Dpw: Value) -> Value:
    return n * Dpw


def mean(values: list[Value], weight: Value | None = None) -> typing.Optional[Value]:
    return sum(values) / len(values)


assert typing.get_type_hints(mean)["values"] == list[Value]
pitch = given(symbol="D_pw", value=65, unit="mm", name="pitch diameter")
assert (pitch.symbol, pitch.value, pitch.unit, pitch.name) == ("D_pw", 65, "mm", "pitch diameter")

# Dossier

dossier = Dossier("cases/motor.yaml")
assert dossier.case.bearing.C == 50900 and dossier.result.verdict == "pass"
for name in ("C", "C0", "Cu", "P0", "S0", "n", "P", "L10", "L10h", "aISO", "Lnm", "Lnmh"):
    same([float(dossier.quantity(name)), dossier.quantity(name).value], motor[name])
raised(KeyError, dossier.quantity, "no such name")
for name in "first_page basis inputs ratings static_safety life modified_life findings conclusion symbols references record".split():
    assert shown(getattr(dossier, name)())["text/markdown"].strip(), name
for name in ("contents", "shaft", "figures"):
    assert "text/markdown" in shown(getattr(dossier, name)()), name
factor = speed_factor(dossier.quantity("n"), pitch)
same(factor.value, 1323 * 65)
text = shown(dossier.lines(factor, speed_factor(given("n_max", 2, "r/min"), pitch)))["text/markdown"]
assert text.count("Design guide, 4.2") == 2 and "130" in text
same(Dossier(Path("cases/gearbox.yaml")).quantity(name="C", bearing=1).value, 68800)
same(Dossier(case=plain, record=None).quantity("L10").value, 7.4**3)
same(Dossier(json.dumps(plain.to_dict())).quantity("L10").value, 7.4**3)

# build, from a script that has no `if __name__ == "__main__"`

seen, held, go, waited = [], threading.Event(), threading.Event(), []
good, bad = build(
    cases=[plain, "bad.yaml"], output=Path("out"), jobs=1, force=True, allow_code=False, timeout=120, shard=(1, 1),
    progress=lambda one, total: seen.append((one.id, total)),
)
assert sorted(seen) == [("bad", 2), ("case", 2)]
assert (good.id, good.verdict, good.folder, good.unchanged, good.error) == ("case", "unchecked", Path("out/case"), False, None)
assert type(good.verdict) is type(bad.verdict) is str and (good.folder / "case.pdf").is_file()
same(good.results()["bearings"][0]["values"]["L10"], 7.4**3)
assert (bad.id, bad.file, bad.verdict, bad.folder) == ("bad", "bad.yaml", "error", None)
assert bad.error.problems[0].line == 2
raised(InputError, bad.results)
[again] = build(["bad.yaml", plain], "out", shard=(2, 2))
assert again.unchanged is True and again.verdict == "unchecked"

first = threading.Thread(target=build, args=(plain, "out"), kwargs={"progress": lambda *_: (held.set(), go.wait(20))})
first.start()
held.wait(20)
[second] = build(plain, "out", waiting=lambda: (waited.append(True), go.set()))
first.join()
assert waited == [True] and second.unchanged

[refused] = build(Path("own/fan.yaml"))
assert isinstance(refused.error, InputError) and Path("reports/fan.out-of-date.txt").is_file()
Path("own/extending/dossier.html.j2").write_text("{{ no_such_name }}")
[broken] = build("own/idler.yaml", allow_code=True)
assert broken.verdict == "error" and isinstance(broken.error, BearingError) and "no_such_name" in str(broken.error)
raised(BuildError, build, plain, "bad.yaml/out")

print("done")
