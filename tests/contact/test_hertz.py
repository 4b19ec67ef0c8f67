import math

import pytest
from scipy.special import ellipe, ellipk

from bearing_lib.contact.half_space import ellipse


@pytest.mark.parametrize("difference", [0.001, 0.1, 0.5, 0.9, 0.99, 0.99999])
def test_solves_the_equation_as_the_standard_writes_it(difference):
    chi, first, second = ellipse(difference)
    assert (first, second) == pytest.approx((ellipk(1 - chi**-2), ellipe(1 - chi**-2)), rel=1e-10)
    assert 2 / (chi**2 - 1) * (first / second - 1) == pytest.approx(1 - difference, rel=1e-10)


@pytest.mark.parametrize("difference", [0.0, 1e-17, 1e-15, 1e-9])
def test_tends_to_a_circle(difference):
    chi, first, second = ellipse(difference)
    assert chi >= 1
    # The series of K and E, put into (B.2), give χ = 1 + 4F/3 to first order.
    assert chi == pytest.approx(1 + 4 * difference / 3, abs=1e-14)
    assert (first, second) == pytest.approx((math.pi / 2, math.pi / 2), rel=1e-8)


@pytest.mark.parametrize("difference", [-1e-9, 1.0, math.inf, math.nan])
def test_refuses_a_difference_without_an_ellipse(difference):
    with pytest.raises(ValueError, match="curvature_difference"):
        ellipse(difference)
