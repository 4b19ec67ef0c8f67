"""The reference life against public results and against identities of the method."""

import numpy as np
import pytest
from inside import second_solver
from inside.seeded import as_case
from pytest import approx  # noqa: PT013
from support import results

from bearing_lib.contact.equilibrium import Mounted, equilibrium, first_guess
from bearing_lib.contact.rolling_rows import RollerRows, Row

BALL = {"type": "deep_groove_ball", "Z": 7, "Dw": 11.5, "Dpw": 43.5, "C": 23_400, "clearance": 0}
ROLLER = {"type": "cylindrical_roller", "Z": 14, "Dwe": 10, "Lwe": 10, "Dpw": 65, "C": 49_979, "clearance": 0}
FLAT = {"crown_radius": 1e8}


def rated(bearing, step, **settings):
    found = results(as_case(bearing, step, **settings))
    lines = {line["symbol"]: line["value"] for line in found["trace"]}
    return lines | found["bearings"][0]["steps"][0] | found["bearings"][0]["values"]


@pytest.mark.parametrize(
    ("clearance", "Fr", "Fa", "dr", "da", "L10r"),
    [
        (0, 1000, 0, 15.110, 0, 13_163),
        (0, 0, 1000, 0, 133.54, 2222.7),
        (0.01, 1000, 0, 21.223, 0, 10_796),
        (0.01, 0, 1000, 0, 149.17, 3115.9),
        (0.01, 1000, 1000, 19.592, 146.46, 1630.5),
    ],
)
def test_the_results_in_the_tests_of_minzhun_iso16281(clearance, Fr, Fa, dr, da, L10r):
    bearing = BALL | {"clearance": clearance, "elastic_modulus": 210_000, "misalignment": "free"}
    own = rated(bearing, {"Fr": Fr, "Fa": Fa})
    assert [1000 * own["dr"], 1000 * own["da"], own["L10r"]] == approx([dr, da, L10r], rel=1e-3, abs=1e-6)


def test_many_balls_have_stribecks_factor_and_the_basic_life():
    own = rated(BALL | {"Z": 200, "Dw": 11.5, "Dpw": 1000}, {"Fr": 1000})
    assert 200 * own["Q_max"] / 1000 == approx(4.37, abs=0.005)
    # The ratio moves with the diameter ratio. It is 0.9995 at one where so many balls have no room.
    many, small = BALL | {"Z": 200, "contact_angle": 0}, {"Dpw": 1000}
    assert second_solver.solve(many, 1000)["L10r"] / 23.4**3 == approx(0.9995, abs=0.0005)
    assert own["L10r"] == approx(second_solver.solve(many | small, 1000)["L10r"], rel=1e-6)
    assert own["L10r"] == approx(own["L10"], rel=0.003)


def test_many_flat_rollers_have_stribecks_factor_and_the_life_without_its_reductions():
    own = rated(ROLLER | FLAT | {"Z": 200, "Dpw": 1000}, {"Fr": 9000})
    assert 200 * own["Q_max"] / 9000 == approx(4.08, abs=0.01)
    assert own["L10r"] == approx(0.984 * (49_979 / (0.83 * 9000)) ** 4, rel=0.003)


def test_flat_thrust_rollers():
    bearing = {"type": "thrust_cylindrical_roller", "Z": 14, "Dwe": 10, "Lwe": 10, "Dpw": 65, "C": 1e5}
    assert rated(bearing | FLAT, {"Fa": 20_000})["L10r"] == approx((1e5 / (0.73 * 20_000)) ** 4, rel=1e-4)


def test_a_thrust_ball_bearing_has_its_basic_life_and_4200_mpa_at_its_static_rating():
    bearing = {"type": "thrust_ball", "Z": 16, "Dw": 10, "Dpw": 70}
    own = rated(bearing, {"Fa": 5000})
    assert own["L10r"] == approx(own["L10"], rel=1e-9)
    assert rated(bearing, {"Fa": own["C0"]})["p_max"] == approx(4200, rel=0.005)


def test_a_cylindrical_roller_bearing_as_it_was_calculated_separately():
    own = rated(ROLLER | {"Cu": 6356}, {"Fr": 4997.9}, lubrication={"kappa": 1, "contamination": 0.5})
    own |= {"dr": 1000 * own["dr"], "ratio": own["Lnmr"] / own["L10r"]}
    expected = {"dr": 12.924, "Q_max": 1545.8, "Qci": 11_819, "Qce": 17_829, "L10r": 7814, "p_inner": 1378}
    assert {key: own[key] for key in [*expected, "ratio"]} == approx(expected | {"ratio": 1.805}, rel=5e-4)


def test_the_stiffness_is_the_slope_of_the_load():
    near, far = (rated(ROLLER | {"clearance": 0.02}, {"Fr": Fr}) for Fr in (5000, 5001))
    assert near["k_r"] == approx(1 / (far["dr"] - near["dr"]), rel=1e-3)
    near, far = (rated(BALL | {"clearance": 0.02}, {"Fa": Fa}) for Fa in (1000, 1000.2))
    assert near["k_a"] == approx(0.2 / (far["da"] - near["da"]), rel=1e-3)


def test_a_solution_is_not_found_where_there_is_none():
    """One row of tapered rollers needs Fa ≥ Fr·tan α."""
    rows = RollerRows(
        Z=12, pitch_radius=30, angle=45, rows=(Row(1, 0),), laminae=(0,), relief=(0,), spring=3e5
    )
    Fr, Fa, none = np.full(3, 1000.0), np.array([0, 999, 1001.0]), np.zeros(3)
    mounted = Mounted(rows, (0, 1), np.array([Fr, Fa, none]), first_guess(rows, Fr, Fa, none), limit=20)
    assert equilibrium(mounted).found.tolist() == [False, False, True]
