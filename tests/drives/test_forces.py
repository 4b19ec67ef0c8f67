"""Seeded properties of the elements' forces."""

from math import cos, hypot, pi, radians, sin, tan
from random import Random

import numpy as np
import pytest
from drives.shafts import (
    SPUR,
    TAPERED,
    WHEELS,
    four_quadrants,
    on_shaft,
    random_elements,
    random_wheel,
    shaft,
)
from support import results, write_case

from bearing_lib import calculate, load_case

OPPOSED = {"bearings": (TAPERED, TAPERED | {"C": "70 kN"}), "carries": ("-x", "+x")}
OTHER = {"left": "right", "right": "left", "+x": "-x", "-x": "+x", "input": "output", "output": "input"}


def lines(data):
    return {line["symbol"]: line["value"] for line in results(data)["trace"]}


def lives(data):
    return [one["values"][key] for one in results(data)["bearings"] for key in ("L10h", "S0")]


def force_of(element, step):
    found = lines(shaft([element], [step]))
    return np.array([found.get(f"F{axis},1", 0) for axis in "xyz"])


@pytest.mark.parametrize("kind", WHEELS)
def test_the_reactions_balance_the_forces_and_moments_of_a_second_calculation(kind):
    rng = Random(kind)
    elements, gravity = random_elements(rng, kind), rng.choice(["-y", "+z", "-x"])
    for step in four_quadrants(rng):
        found = lines(shaft(elements, [step], positions=(20, 180), gravity=gravity))
        torque = 1000 * float(step["torque"].split()[0])
        loads = [load for element in elements for load in on_shaft(element, torque, step["n"], gravity)]
        loads += [([20, 0, 0], [-found["Ka"], found["Ry,A"], found["Rz,A"]])]
        loads += [([180, 0, 0], [0, found["Ry,B"], found["Rz,B"]])]
        points, forces = map(np.array, zip(*loads, strict=True))
        assert forces.sum(axis=0) == pytest.approx([0, 0, 0], abs=1e-7)
        assert np.cross(points, forces).sum(axis=0)[1:] == pytest.approx([0, 0], abs=1e-5)


@pytest.mark.parametrize("kind", ["spur", "helical", "internal"])
def test_two_mating_gears_on_parallel_shafts_give_equal_and_opposite_forces(kind):
    rng = Random(kind)
    wheel = random_wheel(rng, kind, "input") | {"direction": rng.uniform(0, 180)}
    inside = wheel.get("internal", False)
    pinion = wheel | {"role": "output", "diameter": wheel["diameter"] / 3, "internal": False}
    if not inside:
        pinion["direction"] += 180
        pinion |= {"hand": OTHER[wheel["hand"]]} if "hand" in wheel else {}
    for n, power in ((500, 9), (-500, 9), (500, -9), (-500, -9)):
        on_wheel = force_of(wheel, {"n": n, "power": f"{power} kW"})
        on_pinion = force_of(pinion, {"n": n * (3 if inside else -3), "power": f"{power} kW"})
        assert np.abs(on_wheel).max() > 100
        assert on_wheel + on_pinion == pytest.approx([0, 0, 0], abs=1e-8)


@pytest.mark.parametrize(("n", "flow"), [(900, 1), (-900, 1), (900, -1), (-900, -1)])
@pytest.mark.parametrize("hand", ["left", "right"])
def test_so_do_bevel_gears_and_a_worm_with_its_wheel_on_crossed_shafts(hand, n, flow):
    step = {"n": n, "power": f"{5 * flow} kW"}
    pinion = {"type": "bevel_gear", "x": 50, "role": "output", "diameter": 60, "apex": "+x", "hand": hand}
    pinion |= {"cone_angle": 30, "helix_angle": 35}
    ratio = tan(radians(60))
    gear = pinion | {"role": "input", "diameter": 60 * ratio, "cone_angle": 60, "hand": OTHER[hand]}
    # The gear's axis runs along −y towards the apex, and its own y along −x.
    x, y, z = force_of(gear, step | {"n": -n / ratio})
    assert force_of(pinion, step) + np.array([-y, -x, -z]) == pytest.approx([0, 0, 0], abs=1e-8)

    worm = {"type": "worm", "x": 50, "role": "output", "diameter": 50, "hand": hand}
    worm |= {"lead_angle": 14, "friction": 0.04}
    on_worm = force_of(worm, step)
    # The wheel's axis runs along z, and its own y along −y. It turns as the thread advances.
    wheel = worm | {"type": "worm_wheel", "role": "input", "diameter": 200}
    turning = {"n": (-1 if hand == "right" else 1) * n / 16, "torque": f"{flow * abs(on_worm[0]) * 100} Nmm"}
    x, y, z = force_of(wheel, turning)
    assert on_worm + np.array([z, -y, x]) == pytest.approx([0, 0, 0], abs=1e-8)


@pytest.mark.parametrize("kind", WHEELS)
def test_a_mirrored_shaft_gives_the_same_lives(kind):
    rng = Random(f"mirror {kind}")
    elements, steps = random_elements(rng, kind), four_quadrants(rng)
    elements.append({"type": "coupling", "x": 260, "force": "300 N", "mass": "4 kg", "eccentricity": 0.2})
    mirrored = [
        one | {"x": -one["x"]} | {key: OTHER[one[key]] for key in ("hand", "apex") if key in one}
        for one in elements
    ]
    image = shaft(mirrored, steps, (0, -200), OPPOSED["bearings"], ("+x", "-x"))
    assert lives(image) == pytest.approx(lives(shaft(elements, steps, **OPPOSED)), rel=1e-9)


@pytest.mark.parametrize("kind", WHEELS)
def test_a_table_gives_what_its_rows_give_as_steps(kind, tmp_path):
    rng = Random(f"table {kind}")
    elements, steps = random_elements(rng, kind), four_quadrants(rng)
    elements.append({"type": "coupling", "x": 260, "force": "300 N", "mass": "4 kg", "eccentricity": 0.2})
    rows = (f"{step['n']},{step['torque'].split()[0]},1" for step in steps)
    (tmp_path / "duty.csv").write_text("n,T [Nm],Hours\n" + "\n".join(rows))
    case = write_case(tmp_path, bearing=None, **shaft(elements, {"file": "duty.csv"}, **OPPOSED))
    from_table = calculate(load_case(case)).values_frame()[["L10h", "S0"]].to_numpy().ravel()
    assert list(from_table) == pytest.approx(lives(shaft(elements, steps, **OPPOSED)), rel=1e-9)


def test_a_negative_torque_makes_the_inputs_outputs():
    rng = Random("flow")
    elements = [random_wheel(rng, "worm", "input"), random_wheel(rng, "spiral", "output")]
    swapped = [one | {"role": OTHER[one["role"]]} for one in elements]
    forwards = lives(shaft(swapped, [{"n": 700, "power": "3 kW"}]))
    assert lives(shaft(elements, [{"n": 700, "power": "-3 kW"}])) == pytest.approx(forwards)
    assert lives(shaft(elements, [{"n": 700, "power": "3 kW"}])) != pytest.approx(forwards, rel=0.01)


def test_forces_of_no_fixed_direction_add_their_size_to_each_bearing():
    coupling = {"type": "coupling", "x": -50, "role": "input", "force": "400 N", "factor": 1.5}
    disc = {"type": "mass", "x": 150, "mass": "20 kg", "eccentricity": "50 µm"}
    step = {"n": -3000, "torque": "150 Nm", "forces": [{"x": 0, "Fz": "100 N"}]}
    A, B = (one["steps"][0]["Fr"] for one in results(shaft([coupling, SPUR, disc], [step]))["bearings"])
    Fy, G, unbalance = 2000 * tan(radians(20)), 20 * 9.80665, 20 * 50e-6 * (100 * pi) ** 2
    assert pytest.approx(hypot(0.65 * Fy + G / 4, 0.65 * 2000 + 100) + 1.25 * 600 + unbalance / 4) == A
    assert pytest.approx(hypot(0.35 * Fy + 0.75 * G, 0.35 * 2000) + 0.25 * 600 + 0.75 * unbalance) == B


def test_the_halves_of_a_herringbone_gear_leave_no_axial_force(tmp_path):
    halves = [SPUR | {"helix_angle": 31, "hand": hand, "torque_share": 50} for hand in ("left", "right")]
    (tmp_path / "duty.csv").write_text("n,Power [W],Hours\n970,11000,1\n-313,777,2")
    data = shaft(halves, {"file": "duty.csv"}, carries=("none", "none"))
    steps = calculate(load_case(write_case(tmp_path, bearing=None, **data))).steps_frame()
    assert set(steps["Fa"]) == {0}
    assert steps["torque"][0] == pytest.approx(11_000 / (970 * pi / 30) * 1000)


@pytest.mark.parametrize(
    ("n", "torque", "friction", "locks", "mu"),
    [(9, 1, 0.1, False, 0.1), (9, -1, 0.1, True, 0), (0, -1, 0.1, False, 0), (9, -1, 0.05, False, -0.05)],
)
def test_a_worm_that_locks_is_not_driven_by_its_wheel(n, torque, friction, locks, mu):
    worm = SPUR | {"type": "worm", "diameter": 40, "lead_angle": 4, "friction": friction, "hand": "left"}
    found = results(shaft([worm], [{"n": n, "torque": f"{torque} Nm"}]))
    assert (found["verdict"] == "outside") == ("worm-locks" in str(found["findings"])) == locks
    alpha, gamma = radians(20), radians(4)
    expected = 50 * (cos(alpha) * cos(gamma) - mu * sin(gamma)) / (cos(alpha) * sin(gamma) + mu * cos(gamma))
    assert abs(found["bearings"][0]["steps"][0]["Fa"]) == pytest.approx(expected)
