import math
import os
import subprocess
import sys

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ellipe, ellipk

from bearing_lib.contact import half_space
from bearing_lib.contact.half_space import limit_load

STEEL = {"stress": 1500, "modulus": 207_000, "poisson": 0.3}
CONTACT_MODULUS = 207_000 / (2 * (1 - 0.3**2))
SIZES = [(10, 10), (2, 20), (80, 120), (10, 5)]
SQUARE = {"radius": 5, "diameter": 10, "length": 10, "crown_radius": None, **STEEL}


def solve(diameter, length, gamma, crown_radius=None, refinement=1):
    """A negative gamma is the inner contact."""
    return limit_load(
        radius=diameter / 2 * (1 + gamma),
        diameter=diameter,
        length=length,
        crown_radius=crown_radius,
        refinement=refinement,
        **STEEL,
    )


def hertz(radius, crown_radius):
    """The load at 1500 MPa and the major axis, by ISO 281 (B.1) and (B.2)."""
    total = 1 / radius + 1 / crown_radius
    difference = abs(1 / radius - 1 / crown_radius) / total

    def residual(chi):
        return 1 - 2 / (chi**2 - 1) * (ellipk(1 - chi**-2) / ellipe(1 - chi**-2) - 1) - difference

    chi = brentq(residual, 1.0001, 1e4) if difference else 1
    load = 1500**3 * 32 * math.pi * chi / 3 * ((1 - 0.3**2) / 207_000 * ellipe(1 - chi**-2) / total) ** 2
    return load, 2 * math.sqrt(3 * load * chi / (2 * math.pi * 1500))


def test_the_worked_example():
    assert solve(10, 10, -10 / 65).load == pytest.approx(1890, rel=0.03)


@pytest.mark.parametrize(("diameter", "length"), SIZES)
@pytest.mark.parametrize("gamma", [-0.3, 0, 0.3])
def test_the_default_profile_peaks_in_the_middle_below_the_line_contact_load(diameter, length, gamma):
    contact = solve(diameter, length, gamma)
    line_contact = math.pi * diameter / 2 * (1 + gamma) * length * 1500**2 / CONTACT_MODULUS
    assert 0.5 * line_contact < contact.load < line_contact
    assert not contact.truncated
    assert len(contact.x) == len(contact.pressure) == contact.grid[0]
    assert contact.x == tuple(-x for x in reversed(contact.x))
    assert contact.x[-1] < length / 2
    assert contact.pressure[contact.x.index(0)] == max(contact.pressure) == 1500
    assert contact.pressure == pytest.approx(contact.pressure[::-1], abs=0.11)


@pytest.mark.parametrize(
    "case", [(10, 10, -10 / 65), (2, 20, 0.3), (80, 120, -0.3), (10, 5, 0), (10, 10, 0, 10), (2, 20, 0, 5000)]
)
def test_halving_the_grid_hardly_changes_the_load(case):
    coarse, fine = solve(*case), solve(*case, refinement=2)
    assert fine.grid == (2 * coarse.grid[0], 2 * coarse.grid[1])
    assert fine.x[1] - fine.x[0] == pytest.approx((coarse.x[1] - coarse.x[0]) / 2, rel=1e-3)
    assert fine.load == pytest.approx(coarse.load, rel=0.005)


@pytest.mark.parametrize(("diameter", "length"), SIZES)
@pytest.mark.parametrize("gamma", [-0.3, 0, 0.3])
@pytest.mark.parametrize("crown_in_lengths", [1, 40])
def test_a_crowned_roller_has_the_hertz_load(diameter, length, gamma, crown_in_lengths):
    contact = solve(diameter, length, gamma, crown_in_lengths * length)
    load, _ = hertz(diameter / 2 * (1 + gamma), crown_in_lengths * length)
    assert contact.load == pytest.approx(load, rel=0.003)
    assert not contact.truncated


def test_a_crowned_roller_has_the_hertz_pressure():
    contact = solve(10, 10, 0, 500)
    ratio = np.array(contact.x) / (hertz(5, 500)[1] / 2)
    pressure, inside = np.array(contact.pressure), abs(ratio) < 0.9
    assert pressure[inside] == pytest.approx(1500 * np.sqrt(1 - ratio[inside] ** 2), rel=0.01)
    assert inside.any()
    assert set(pressure[abs(ratio) > 1.02]) == {0}


def test_a_needle_is_a_row_of_line_contacts():
    contact = solve(2, 20, 0)
    line_loads = math.pi * np.array(contact.pressure) ** 2 / CONTACT_MODULUS
    assert line_loads.sum() * (contact.x[1] - contact.x[0]) == pytest.approx(contact.load, rel=0.005)


@pytest.mark.parametrize(("diameter", "length"), SIZES)
def test_truncation_starts_where_the_ellipse_reaches_the_ends(diameter, length):
    limit = brentq(lambda crown: hertz(diameter / 2, crown)[1] - length, 2 * length, 1e5)
    within = solve(diameter, length, 0, 0.999 * limit)
    assert not within.truncated
    assert within.load == pytest.approx(hertz(diameter / 2, 0.999 * limit)[0], rel=0.003)
    assert solve(diameter, length, 0, 1.001 * limit).truncated


@pytest.mark.parametrize("crown_radius", [1e6, 1e300])
def test_a_straight_roller_peaks_at_its_ends(crown_radius):
    contact = solve(10, 10, 0, crown_radius)
    assert contact.truncated
    assert contact.pressure[0] == contact.pressure[-1] == 1500


def test_another_process_on_one_thread_without_wide_vectors_agrees_exactly():
    code = f"from bearing_lib.contact.half_space import limit_load; print(limit_load(**{SQUARE}))"
    vectors = np.show_config(mode="dicts")["SIMD Extensions"].get("found", [])
    plain = {
        "OMP_NUM_THREADS": "1",
        "OPENBLAS_NUM_THREADS": "1",
        "NPY_DISABLE_CPU_FEATURES": " ".join(vectors),
    }
    printed = subprocess.check_output([sys.executable, "-c", code], env=os.environ | plain, text=True)
    assert printed.strip() == repr(limit_load(**SQUARE))


@pytest.mark.parametrize(
    ("setting", "value", "message"), [("_MAX_LOADS", 1, "did not reach"), ("_MARGIN", 0.9, "larger than")]
)
def test_raises_rather_than_return_a_poor_load(monkeypatch, setting, value, message):
    monkeypatch.setattr(half_space, setting, value)
    with pytest.raises(ArithmeticError, match=message):
        limit_load.__wrapped__(**SQUARE)


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("radius", 0),
        ("length", -1),
        ("stress", math.nan),
        ("modulus", math.inf),
        ("refinement", 0),
        ("poisson", 0.6),
        ("crown_radius", 4.9),
        ("crown_radius", math.inf),
    ],
)
def test_refuses_impossible_input(key, value):
    with pytest.raises(ValueError, match=key):
        limit_load(**SQUARE | {key: value})
