"""Viscosity at the operating temperature, by ASTM D341: lg lg Z falls in a straight line over lg T."""

from bearing_lib.formula import Value, exp, formula, lg, ln
from bearing_lib.formula.citation import practice
from bearing_lib.formula.expression import Expr, Temperature, Viscosity, as_expr
from bearing_lib.formula.functions import unless

D341 = practice("astm-d341")
GRADE_TEMPERATURES = (40.0, 100.0)
# In mm²/s. From here the terms for thin oils are below 10⁻¹⁰, and a line leaves them out.
_THICK = 5.0


def _kelvin(celsius: Value, like: Value) -> Value:
    """The absolute temperature. It is traced if `like` is traced, so that the line shows the temperature."""
    return (as_expr(celsius) if isinstance(like, Expr) else celsius) + 273.15


@formula("Z_40", clause=D341)
def _of_thin_oil(nu: Viscosity) -> Value:
    return nu + 0.7 + exp(-1.47 - 1.84 * nu - 0.51 * nu**2)


def chart_value(nu: Value, symbol: str) -> Value:
    """The chart's Z, for `nu` from 0.21 mm²/s. Only a thin oil gets a separate line, under `symbol`."""
    return nu + 0.7 if isinstance(nu, Expr) and nu.value >= _THICK else _of_thin_oil.variant(symbol)(nu)


@formula("B_ν", clause=D341)
def slope(Z40: Value, Z100: Value) -> Value:
    return (lg(lg(Z40)) - lg(lg(Z100))) / (lg(_kelvin(100, Z40)) - lg(_kelvin(40, Z40)))


@formula("w", unit="mm²/s", clause=D341)
def _on_the_line(Z40: Value, B: Value, temperature: Temperature) -> Value:
    return exp(ln(Z40) * (_kelvin(40, Z40) / (temperature + 273.15)) ** B) - 0.7


@formula("ν", unit="mm²/s", clause=D341)
def _corrected(w: Viscosity) -> Value:
    # The term is zero long before its powers overflow.
    return unless(w > 1e100, w, w - exp(-0.7487 - 3.295 * w + 0.6119 * w**2 - 0.3193 * w**3))


def operating_viscosity(Z40: Value, B: Value, temperature: Value) -> Value:
    """The viscosity in mm²/s at a `temperature` in °C, on the line of slope B."""
    w = _on_the_line(Z40, B, temperature)
    if isinstance(w, Expr) and w.value >= _THICK:
        return _on_the_line.variant("ν")(Z40, B, temperature)
    return _corrected(w)
