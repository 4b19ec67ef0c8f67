"""Every cell of the rating tables against the theory from which the table was made."""

from math import radians, sin, tan

import pytest
from standards import reference_tables as tables


def cells(name, column):
    found = tables.column(name, next(iter(tables.table(name)[0])), column)
    assert len(found) >= 9
    return dict(found)


def agree(name, column, closed_form, **tolerance):
    tabled = cells(name, column)
    assert tabled == pytest.approx({x: closed_form(x) for x in tabled}, **(tolerance or {"abs": 0.1}))


@pytest.mark.parametrize(
    ("family", "ri", "re"), [("radial", 0.52, 0.53), ("self_aligning", 0.53, None), ("thrust", 0.54, 0.54)]
)
def test_f0_is_hertz_theory(family, ri, re):
    def hertz(gamma):
        # At γ = 0 the sphere of a self-aligning bearing is a plane.
        return tables.hertz_f0(family, gamma, ri, re or tables.sphere(gamma))

    agree("f0", family, hertz)


@pytest.mark.parametrize("column", ["single_row_or_angular", "double_row_radial", "self_aligning", "magneto"])
def test_fc_of_radial_balls(column):
    ri = 0.53 if column == "self_aligning" else 0.52
    agree("fc_radial_ball", column, lambda gamma: tables.closed_fc_radial_ball(column, gamma, ri, 0.52))


@pytest.mark.parametrize("angle", [45, 60, 75, 90])
def test_fc_of_thrust_balls(angle):
    agree("fc_thrust_ball", str(angle), lambda gamma: tables.closed_fc_thrust_ball(angle, gamma))


def test_fc_of_radial_rollers():
    agree("fc_radial_roller", "fc", lambda gamma: tables.closed_fc_roller(0, gamma))


@pytest.mark.parametrize("angle", [50, 65, 80, 90])
def test_fc_of_thrust_rollers(angle):
    agree("fc_thrust_roller", str(angle), lambda gamma: tables.closed_fc_roller(angle, gamma))


@pytest.mark.parametrize(
    ("column", "formula"),
    [
        ("e", lambda a: 1.25 * tan(a)),
        ("X", lambda a: 1.25 * tan(a) * (1 - 2 / 3 * sin(a))),
        ("double_X_low", lambda a: 20 / 13 * tan(a) * (1 - sin(a) / 3)),
        ("double_Y_low", lambda a: 10 / 13 * (1 - sin(a) / 3)),
    ],
)
def test_factors_of_thrust_balls(column, formula):
    agree("xy_thrust_ball", column, lambda angle: formula(radians(angle)), abs=0.01)
