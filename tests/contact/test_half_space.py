"""Expected values are the closed forms of Johnson, Contact Mechanics, chapters 3 and 4."""

import math

import numpy as np
import pytest
from scipy.special import ellipe, ellipk

from bearing_lib.contact import half_space
from bearing_lib.contact.half_space import HalfSpace

MODULUS = 113_700
SHAPE = (45, 35)
ALONG, ACROSS = np.ogrid[-22:23, -17:18]


def test_a_uniformly_loaded_square_sinks_as_love_found():
    space = HalfSpace(SHAPE, (2 / 45, 2 / 35), MODULUS)
    centre = space.deflection(np.full(SHAPE, 100.0))[22, 17]
    assert centre == pytest.approx(8 * math.log(1 + math.sqrt(2)) * 100 / (math.pi * MODULUS), rel=1e-10)


def test_a_ball_on_a_plane_follows_hertz():
    load, radius = 500, 5
    a = (3 * load * radius / (4 * MODULUS)) ** (1 / 3)
    peak = 3 * load / (2 * math.pi * a**2)
    cell = (2.5 * a / 45, 2.5 * a / 35)
    r2 = (ALONG * cell[0]) ** 2 + (ACROSS * cell[1]) ** 2
    space = HalfSpace(SHAPE, cell, MODULUS)
    pressure = space.pressure(r2 / (2 * radius), load)

    inside = r2 < (0.8 * a) ** 2
    assert pressure[inside] == pytest.approx(peak * np.sqrt(1 - r2[inside] / a**2), rel=0.01)
    assert pressure.max() == pytest.approx(peak, rel=0.002)
    assert set(pressure[r2 > (1.05 * a) ** 2]) == {0}
    assert pressure.sum() * cell[0] * cell[1] == pytest.approx(load)
    assert space.deflection(pressure).max() == pytest.approx(a**2 / radius, rel=0.002)


@pytest.mark.parametrize("chi", [2, 8, 30])
def test_a_ball_in_a_groove_follows_hertz(chi):
    peak, a, b = 1500, 0.1 * chi, 0.1
    m = 1 - chi**-2
    scale = peak / MODULUS * b / (m * a**2)
    cell = (2.5 * a / 45, 2.5 * b / 35)
    gap = scale * (ellipk(m) - ellipe(m)) * (ALONG * cell[0]) ** 2
    gap = gap + scale * (chi**2 * ellipe(m) - ellipk(m)) * (ACROSS * cell[1]) ** 2
    pressure = HalfSpace(SHAPE, cell, MODULUS).pressure(gap, 2 / 3 * math.pi * a * b * peak)

    assert pressure.max() == pytest.approx(peak, rel=0.002)
    assert np.count_nonzero(pressure) * cell[0] * cell[1] == pytest.approx(math.pi * a * b, rel=0.03)


def test_the_centre_of_a_long_straight_roller_is_a_line_contact():
    radius, cell = 1, (20 / 45, 0.002)
    gap = np.broadcast_to((ACROSS * cell[1]) ** 2 / (2 * radius), SHAPE)
    centre = HalfSpace(SHAPE, cell, MODULUS).pressure(gap, 1200)[22]
    line_load = centre.sum() * cell[1]
    assert centre.max() == pytest.approx(math.sqrt(line_load * MODULUS / (math.pi * radius)), rel=0.002)


def test_the_answer_does_not_depend_on_the_start():
    space = HalfSpace(SHAPE, (0.02, 0.02), MODULUS)
    gap = 4e-5 * (ALONG**2 + ACROSS**2)
    from_a_small_contact = space.pressure(gap, 500, start=space.pressure(gap, 5))
    assert from_a_small_contact == pytest.approx(space.pressure(gap, 500), abs=1e-4)


def test_raises_rather_than_return_an_unconverged_pressure(monkeypatch):
    monkeypatch.setattr(half_space, "_MAX_ITERATIONS", 3)
    with pytest.raises(ArithmeticError, match="did not converge"):
        HalfSpace(SHAPE, (0.02, 0.02), MODULUS).pressure(4e-5 * (ALONG**2 + ACROSS**2), 500)


@pytest.mark.parametrize("load", [0, -1, math.inf, math.nan])
def test_refuses_an_impossible_load(load):
    with pytest.raises(ValueError, match="load"):
        HalfSpace(SHAPE, (1, 1), MODULUS).pressure(np.zeros(SHAPE), load)
