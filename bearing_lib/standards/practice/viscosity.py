"""Viscosity at the operating temperature, by ASTM D341."""

from bearing_lib.formula import Value, exp, formula, lg
from bearing_lib.formula.citation import practice
from bearing_lib.formula.expression import Expr, as_expr
from bearing_lib.formula.functions import unless

D341 = practice("astm-d341")
GRADE_TEMPERATURES = (40.0, 100.0)


def _lg_kelvin(celsius: Value, like: Value) -> Value:
    """Traced if `like` is, so that the line shows the temperature."""
    return lg((as_expr(celsius) if isinstance(like, Expr) else celsius) + 273.15)


@formula("W_40", clause=D341)
def ordinate(nu: Value) -> Value:
    """The viscosity axis of the chart, on which an oil is a straight line; `nu` from 0.21 mm²/s."""
    return lg(lg(nu + 0.7 + exp(-1.47 - 1.84 * nu - 0.51 * nu**2)))


@formula("B_ν", clause=D341)
def slope(W40: Value, W100: Value) -> Value:
    return (W40 - W100) / (_lg_kelvin(100, W40) - _lg_kelvin(40, W40))


@formula("A_ν", clause=D341)
def intercept(W40: Value, B: Value) -> Value:
    return W40 + B * _lg_kelvin(40, W40)


@formula("W_θ", clause=D341)
def ordinate_at(A: Value, B: Value, temperature: Value) -> Value:
    """At a `temperature` in °C, on the line of intercept A and slope B."""
    return A - B * lg(temperature + 273.15)


@formula("w", clause=D341)
def shifted_viscosity(W: Value) -> Value:
    return 10 ** (10**W) - 0.7


@formula("ν", unit="mm²/s", clause=D341)
def operating_viscosity(w: Value) -> Value:
    """Takes back the term that `ordinate` adds for thin oils."""
    # The term is zero long before its powers overflow.
    return unless(w > 1e100, w, w - exp(-0.7487 - 3.295 * w + 0.6119 * w**2 - 0.3193 * w**3))
