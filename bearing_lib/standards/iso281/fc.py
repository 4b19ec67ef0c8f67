"""The factor fc: its tables, and the closed forms of ISO/TR 1281-1 behind the ball tables."""

from bearing_lib.formula import Value, formula, interpolate, minimum, ratio, sin
from bearing_lib.formula.citation import policy
from bearing_lib.formula.expression import Angle, Length
from bearing_lib.formula.functions import between
from bearing_lib.standards.editions import by_family, report
from bearing_lib.standards.kinds import Family, Kind
from bearing_lib.standards.tables import Curve, curve

TABLES = by_family("5.1.1 T2", "6.1.1 T4", "7.1.1 T7", "8.1.1 T10")
RADIAL_FORM = report("ISO/TR 1281-1:2008", "(15)")
THRUST_FORM = report("ISO/TR 1281-1:2008", "(20)")
THRUST_FORM_AT_90 = report("ISO/TR 1281-1:2008", "(25)")
BEYOND_COLUMNS = policy("fc-closed-form")

THRUST_BALL_ANGLES = (45, 60, 75)
# r/Dw of the grooves that Table 4 was worked out for.
THRUST_GROOVES = 0.535
# The reduction factor λ behind each column of Table 2.
REDUCTION = {"single_row_or_angular": 0.95, "double_row_radial": 0.90, "self_aligning": 1.0, "magneto": 0.95}


def radial_ball_column(kind: Kind, rows: float, alpha: float) -> str:
    if kind.self_aligning:
        return "self_aligning"
    if kind.magneto:
        return "magneto"
    return "double_row_radial" if rows == 2 and alpha == 0 else "single_row_or_angular"


def thrust_roller_column(alpha: float) -> str:
    """Table 10 is not interpolated in the angle: each column serves a range."""
    return "90" if alpha == 90 else "50" if alpha < 60 else "65" if alpha < 75 else "80"


def table(family: Family, column: str = "fc") -> Curve:
    return curve(f"fc_{family}", "gamma", column)


@formula("γ_90", clause=TABLES[Family.THRUST_BALL])
def gamma_at_90(Dw: Length, Dpw: Length) -> Value:
    return Dw / Dpw


tabulated = formula("f_c", clause=TABLES[Family.RADIAL_BALL])(interpolate)
between_angles = formula("f_c", clause=TABLES[Family.THRUST_BALL])(between)


@formula("K_f", clause=RADIAL_FORM)
def inner_conformity(ri: Length, Dw: Length) -> Value:
    """With the flat outer raceway of a magneto bearing, this term is also the R of the closed forms."""
    return (2 * ri / (2 * ri - Dw)) ** 0.41


@formula("R_f", clause=RADIAL_FORM)
def conformity_ratio(ri: Length, re: Length, Dw: Length) -> Value:
    return (ri / re * ((2 * re - Dw) / (2 * ri - Dw))) ** 0.41


@formula("G_f", clause=RADIAL_FORM)
def size_term(gamma: Value) -> Value:
    return gamma**0.3 * (1 - gamma) ** 1.39 / (1 + gamma) ** ratio(1, 3)


@formula("f_c,TR", clause=RADIAL_FORM)
def radial_form(reduction: Value, K: Value, G: Value, R: Value, gamma: Value) -> Value:
    """`reduction` is λ. K, G and R come from `inner_conformity`, `size_term` and `conformity_ratio`."""
    outer = (1.04 * ((1 - gamma) / (1 + gamma)) ** 1.72 * R) ** ratio(10, 3)
    return 98.0665 * (0.41 * reduction) * K * G * (1 + outer) ** -0.3


@formula("η", clause=THRUST_FORM)
def thrust_reduction(alpha: Angle) -> Value:
    return 1 - sin(alpha) / 3


@formula("f_c,TR", clause=THRUST_FORM)
def thrust_form(eta: Value, K: Value, G: Value, R: Value, gamma: Value) -> Value:
    """The formula holds for 45° < α < 90°, with η from `thrust_reduction`."""
    outer = (((1 - gamma) / (1 + gamma)) ** 1.72 * R) ** ratio(10, 3)
    return 98.0665 * (0.9 * eta) * K * G * (1 + outer) ** -0.3


@formula("f_c,TR", clause=THRUST_FORM_AT_90)
def thrust_form_at_90(eta: Value, K: Value, R: Value, gamma: Value) -> Value:
    """Here γ is Dw/Dpw."""
    return 98.0665 * (0.9 * eta) * K * gamma**0.3 * (1 + R ** ratio(10, 3)) ** -0.3


# The lesser of the table's fc and the closed form's.
reduced = formula("f_c,red", clause=TABLES[Family.RADIAL_BALL])(minimum)
