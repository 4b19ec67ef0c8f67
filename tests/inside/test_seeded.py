"""Seeded cases against a second solver, which was written from the method's description alone.

BEARING_SEEDS=5000 runs them all.
"""

import math
import os

import pytest
from inside import second_solver
from inside.seeded import DESIGNS, as_case, seeded, with_units
from pytest import approx  # noqa: PT013
from support import results

SEEDS = int(os.environ.get("BEARING_SEEDS", 3 * len(DESIGNS)))
OIL = {"lubrication": {"kappa": 1.4, "contamination": 0.5}, "reliability": 90}
_PARTS = 6


def imbalance(bearing, step, own):
    """By the second solver's forces at our displacements, over the loads or the largest element's load."""
    model, psi = second_solver.build(bearing), math.radians(own["tilt"])
    if model.ball and psi:
        # It moves a row by z·ψ, and we by z·sin ψ.
        loads = model.loads
        model.loads = lambda side, z, *place: loads(side, z * math.sin(psi) / psi, *place)
    Fr, Fa, M = model.forces(own["dr"], own["da"], psi)
    wanted = step.get("M", M)
    errors = ((Fr - step["Fr"]) * (model.angle < 90), Fa - step["Fa"], (M - wanted) / (model.Dpw / 2))
    return math.hypot(*errors) / max(math.hypot(step["Fr"], step["Fa"]), own["Q_max"], 1)


def second_opinions(bearing, step):
    """For each sign of a misalignment."""
    film = OIL["lubrication"] | {"eC": 0.5, "Cu": bearing["Cu"], "a1": 1}
    tilt = step.get("misalignment", 0)
    return [
        second_solver.solve(bearing, step["Fr"], step["Fa"], angle, step.get("M"), film)
        for angle in {tilt, -tilt}
    ]


def compare(seed):
    """Whether it has an equilibrium."""
    bearing, step = seeded(seed)
    found = results(as_case(bearing, step, **OIL))
    own, both = found["bearings"][0]["steps"][0], second_opinions(bearing, step)
    refused = "no-equilibrium" in {one["code"] for one in found["findings"]}
    assert refused == (None in both), seed
    if refused:
        assert found["verdict"] == "outside", seed
        assert not {"L10r", "Lnmr", "p_max"} & found["bearings"][0]["values"].keys(), seed
        return False
    assert imbalance(bearing, step, own) < 1e-8, seed
    other = min(both, key=lambda one: abs(one["tilt"] - own["tilt"]))
    if other["Q_max"] < 1e-6:
        assert own["Q_max"] < 1e-6, seed
        return True
    assert own["L10r"] == approx(min(one["L10r"] for one in both), rel=0.005), seed
    own = own | {"Pref": found["bearings"][0]["values"]["Pref"]}
    for key in ("Q_max", "p_inner", "p_outer", "L10r", "Lnmr", "Pref"):
        assert own[key] == approx(other[key], rel=0.005), (seed, key)
    return True


@pytest.mark.parametrize("part", range(_PARTS))
def test_each_case_balances_and_agrees_or_has_no_equilibrium(part):
    solved = [compare(seed) for seed in range(part, SEEDS, _PARTS)]
    assert sum(solved) > 0.7 * len(solved)


@pytest.mark.parametrize("index", [2, 5, 7, 18])
@pytest.mark.parametrize("setting", [{"preload": 1500}, {"axial_clearance": 0.03}, {"axial_clearance": 0}])
def test_opposed_bearings_share_the_axial_force_as_the_second_solver_finds(index, setting):
    ball = {"type": "angular_contact_ball", "contact_angle": 40, "Z": 13, "Dw": 12, "Dpw": 65, "C": 36_000}
    roller = {
        "type": "tapered_roller",
        "contact_angle": 14,
        "Z": 17,
        "Dwe": 9,
        "Lwe": 14,
        "Dpw": 62,
        "C": 7e4,
    }
    pair = (ball if index % 2 else roller), (ball if index < 6 else roller)
    Fr, K = (4000, 400 * index), 2500 - 300 * index
    supports = [
        {"name": name, "position": x, "carries": way, "bearing": with_units(one)}
        for name, x, way, one in zip("AB", (0, 200), ("+x", "-x"), pair, strict=True)
    ]
    step = {"Fr": {"A": f"{Fr[0]} N", "B": f"{Fr[1]} N"}, "Fa": f"{K} N", "n": 1000}
    found = results({"shaft": {"supports": supports} | with_units(setting), "loads": [step]})
    shared = second_solver.opposed(*pair, *Fr, K, **setting)
    for one, bearing, radial, axial in zip(found["bearings"], pair, Fr, shared, strict=True):
        assert one["steps"][0]["Fa"] == approx(axial, rel=1e-6)
        assert one["values"]["L10r"] == approx(second_solver.solve(bearing, radial, axial)["L10r"], rel=0.005)
