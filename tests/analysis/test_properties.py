"""Seeded property tests."""

import copy
import random

import corpus
import numpy as np
import pytest
from support import results

from bearing_lib import Case, calculate
from bearing_lib.engine.calculation import Calculation
from bearing_lib.formula.expression import plain
from bearing_lib.machine.machine import Machine

SEEDS = range(12)
NEWTONS = {"N": 1, "kN": 1000, "daN": 10, "kgf": 9.80665, "lbf": 4.4482216152605, "кН": 1000}
OIL = {
    "viscosity_40": 68,
    "viscosity_100": 8.7,
    "ep_additives": True,
    "contamination": {"oil_bath": "-/13/10"},
}
ANGULAR = {"type": "angular_contact_ball", "contact_angle": 15, "C": "30 kN", "C0": "20 kN", "Dpw": 60}
TAPERED = {"type": "tapered_roller", "Y": 1.6, "C": "60 kN", "C0": "70 kN", "Dpw": 60}
PLAIN = {"type": "deep_groove_ball", "C": "30 kN", "C0": "20 kN", "Dpw": 60}


def random_steps(rng, count):
    return [
        {
            "Fr": f"{rng.choice([0, 1, 1, 1]) * rng.uniform(10, 6000)} N",
            "Fa": f"{rng.choice([0, 1, 1, -1]) * rng.uniform(10, 6000)} N",
            "n": rng.choice([0, 1, 1, 1, -1] if index else [1]) * rng.uniform(200, 4000),
            "duration": f"{rng.uniform(0.1, 5)} h",
            "temperature": rng.uniform(10, 110),
        }
        for index in range(count)
    ]


def values(data):
    return calculate(Case.model_validate(data)).values_frame().drop(columns="bearing").to_dict("records")


@pytest.mark.parametrize("bearing", corpus.BEARINGS, ids=lambda bearing: bearing["type"])
def test_the_array_path_and_the_traced_path_agree(bearing):
    rng = random.Random(str(bearing))
    case = Case.model_validate(
        {"bearing": bearing, "loads": random_steps(rng, 25), "lubrication": OIL, "standards": "GOST"}
    )
    calculation = Calculation(Machine(case))
    duty = calculation.machine.duty
    [steps] = duty.chunks()
    [arrays] = calculation.evaluate(steps).values()
    columns = arrays.values.to_dict()
    for index in range(25):
        [traced] = calculation.evaluate(duty.traced(steps[index : index + 1])).values()
        assert traced.values.P0.expression
        loaded = plain(traced.values.P or 0) > 0
        for key, value in traced.values.to_dict().items():
            if loaded or key != "aISO":
                expected = np.broadcast_to(plain(columns[key]), 25)[index]
                assert plain(value) == pytest.approx(expected, rel=1e-11), key
        raised = {key for key, found in arrays.findings.items() if np.broadcast_to(found.applies, 25)[index]}
        assert set(traced.findings) == raised


@pytest.mark.parametrize("seed", SEEDS)
def test_a_changed_unit_changes_no_result(seed):
    rng = random.Random(seed)
    data = {"bearing": rng.choice(corpus.BEARINGS), "loads": random_steps(rng, 5), "lubrication": OIL}
    other = copy.deepcopy(data) | {"document": {"force_unit": rng.choice(["kN", "kgf", "lbf"])}}
    for step in other["loads"]:
        for key in ("Fr", "Fa"):
            unit = rng.choice(list(NEWTONS))
            step[key] = f"{float(step[key][:-2]) / NEWTONS[unit]} {unit}"
        step |= {"n": f"{step['n'] / 60} r/s", "temperature": f"{step['temperature'] * 1.8 + 32} °F"}
        step["duration"] = f"{float(step['duration'][:-2]) * 60} min"
    for key in other["bearing"].keys() & {"Dw", "Dwe", "Dpw", "d", "D"}:
        other["bearing"][key] = f"{other['bearing'][key] / 25.4} in"
    assert values(other)[0] == pytest.approx(values(data)[0], rel=1e-9)
    assert [f["code"] for f in results(other)["findings"]] == [f["code"] for f in results(data)["findings"]]


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_or_reordering_steps_changes_nothing(seed):
    rng = random.Random(seed)
    data = {
        "bearing": rng.choice(corpus.BEARINGS),
        "loads": random_steps(rng, rng.randint(1, 6)),
        "lubrication": OIL,
    }
    parts = [
        step | {"duration": f"{float(step['duration'][:-2]) * part} h"}
        for step in data["loads"]
        for part in (0.2, 0.3, 0.5)
    ]
    rng.shuffle(parts)
    assert values(data | {"loads": parts})[0] == pytest.approx(values(data)[0], rel=1e-11)


def random_shaft(rng):
    bearings, carries = rng.choice(
        [
            ((ANGULAR, TAPERED), ("-x", "+x")),
            ((TAPERED, TAPERED), ("+x", "-x")),
            ((PLAIN, PLAIN), ("both", "none")),
        ]
    )
    positions = rng.sample(range(-200, 400, 50), 2)
    supports = [
        dict(zip(("name", "position", "carries", "bearing"), s, strict=True))
        for s in zip("AB", positions, carries, bearings, strict=True)
    ]
    forces = np.array([[rng.uniform(-500, 500) for _ in range(6)] for _ in range(rng.randint(1, 4))])
    return {"supports": supports, "induced_axial": rng.choice([0.5, 0.6, "gost"])}, forces


def shaft_case(shaft, forces):
    points = [
        {"x": x, "y": y, "z": z, "Fx": f"{X} N", "Fy": f"{Y} N", "Fz": f"{Z} N"}
        for x, y, z, X, Y, Z in forces.tolist()
    ]
    return {"shaft": shaft, "loads": [{"n": 1000, "forces": points}]}


@pytest.mark.parametrize("seed", SEEDS)
def test_reactions_balance_forces_and_moments(seed):
    shaft, forces = random_shaft(random.Random(seed))
    result = results(shaft_case(shaft, forces))
    lines = {line["symbol"]: line["value"] for line in result["trace"]}
    acting = forces.tolist()
    for support, bearing in zip(shaft["supports"], result["bearings"], strict=True):
        [step], name = bearing["steps"], support["name"]
        axial = step["Fa"] if support["carries"] == "-x" else -step["Fa"]
        acting.append([support["position"], 0, 0, axial, lines[f"Ry,{name}"], lines[f"Rz,{name}"]])
        assert step["Fr"] == pytest.approx(np.hypot(*acting[-1][4:]))
    places, loads = np.hsplit(np.array(acting), 2)
    assert loads.sum(axis=0) == pytest.approx([0, 0, 0], abs=1e-8)
    assert np.cross(places, loads).sum(axis=0)[1:] == pytest.approx([0, 0], abs=1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_a_shaft_swaps_its_results(seed):
    shaft, forces = random_shaft(random.Random(seed))
    flipped = {"+x": "-x", "-x": "+x", "both": "both", "none": "none"}
    supports = [
        s | {"position": -s["position"], "carries": flipped[s["carries"]]}
        for s in reversed(shaft["supports"])
    ]
    mirrored = results(shaft_case(shaft | {"supports": supports}, forces * [-1, 1, 1, -1, 1, 1]))
    original = results(shaft_case(shaft, forces))
    assert mirrored["values"] == pytest.approx(original["values"])
    for there, here in zip(reversed(mirrored["bearings"]), original["bearings"], strict=True):
        assert there["values"] == pytest.approx(here["values"])


def test_axial_forces_that_cancel_need_no_support():
    supports = [
        {"name": name, "position": x, "carries": "none", "bearing": PLAIN}
        for name, x in (("A", 0), ("B", 100))
    ]
    forces = [{"x": 50, "Fx": f"{Fx} N", "Fy": "1 kN"} for Fx in (0.1, 0.2, -0.3)]
    assert [
        v["P"] for v in values({"shaft": {"supports": supports}, "loads": [{"n": 10, "forces": forces}]})
    ] == pytest.approx([1500, 1500])
