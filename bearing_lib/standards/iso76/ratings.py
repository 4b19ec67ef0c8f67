"""Basic static load ratings, their adjustment across α = 45° by Annex A, and the static safety factor."""

from bearing_lib.formula import Value, cos, formula, interpolate, minimum, sin
from bearing_lib.formula.citation import Clause, policy
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Angle, Force, Length, Quantity
from bearing_lib.formula.functions import total
from bearing_lib.standards.editions import otherwise, static
from bearing_lib.standards.kinds import Family, Kind
from bearing_lib.standards.tables import Curve, curve

RADIAL_BALL = static("5.1.1 (1)", iso_1987="4.1")
THRUST_BALL = static("6.1 (4)", iso_1987="5.1")
RADIAL_ROLLER = static("7.1.1 (7)", iso_1987="6.1")
THRUST_ROLLER = static("8.1.1 (11)", iso_1987="7.1")
RADIAL_F0 = static("5.1.1 T1", iso_1987="4.1 T1")
THRUST_F0 = static("6.1 T1", iso_1987="5.1 T1")
HERTZ_F0 = policy("hertz-f0")
# The steel of the note to Table 1. Annex B of the life standards names the symbols, but gives no values.
MODULUS, POISSON = 207_000.0, 0.3

_BALL_PAIR = static("5.1.2.2", iso_1987="4.1.1.1")
_ROLLER_PAIR = static("7.1.2.1", iso_1987="6.1.1.1")
SETS = {
    (Family.RADIAL_BALL, "radial pair"): static("5.1.2.1", iso_1987="4.1.1.1"),
    (Family.RADIAL_BALL, "opposed pair"): _BALL_PAIR,
    (Family.RADIAL_BALL, "tandem"): static("5.1.2.3", iso_1987="4.1.1.2"),
    (Family.RADIAL_ROLLER, "radial pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "opposed pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "tandem"): static("7.1.2.2", iso_1987="6.1.1.2"),
    (Family.THRUST_ROLLER, "tandem"): static("8.1.2", iso_1987="7.1.1"),
}

RADIAL = otherwise(static("9.1 (14)"), policy("static-ratio"))
THRUST = otherwise(static("9.1 (15)"), policy("static-ratio"))
BALL_GUIDE = static("9.2 T4")
ROLLER_GUIDE = static("9.3 T5")


def groove_limits(kind: Kind) -> tuple[float, float | None]:
    """The largest ri/Dw and re/Dw for which f0 holds. A spherical or flat outer raceway has no groove."""
    if kind.thrust:
        return 0.54, 0.54
    if kind.self_aligning:
        return 0.53, None
    return 0.52, None if kind.magneto else 0.53


def rating_stress(kind: Kind) -> float:
    """The contact stress of a ball bearing under C0, in MPa."""
    return 4600 if kind.self_aligning else 4200


def f0_clause(kind: Kind) -> Clause:
    return THRUST_F0 if kind.thrust else RADIAL_F0


def f0_table(kind: Kind) -> Curve:
    column = "thrust" if kind.thrust else "self_aligning" if kind.self_aligning else "radial"
    return curve("f0", "gamma", column)


@formula("γ", clause=RADIAL_F0)
def gamma(Dw: Length, alpha: Angle, Dpw: Length) -> Value:
    return Dw * cos(alpha) / Dpw


tabulated_f0 = formula("f_0", clause=RADIAL_F0)(interpolate)


@formula("f_0,red", clause=HERTZ_F0)
def reduced_radial_f0(f0: Value, Q: Force, Dw: Length) -> Value:
    """`Q` is the ball load at the rating's stress by Hertz's theory. The heaviest ball takes 5·Fr/Z."""
    return minimum(f0, Q / (5 * Dw**2))


@formula("f_0,red", clause=HERTZ_F0)
def reduced_thrust_f0(f0: Value, Q: Force, Dw: Length) -> Value:
    return minimum(f0, Q / Dw**2)


@formula("C_0r", unit="N", clause=RADIAL_BALL)
def radial_ball(f0: Value, i: Value, Z: Value, Dw: Length, alpha: Angle) -> Value:
    """`i` is the number of rows, and `Z` the number of balls in a row.

    >>> round(float(radial_ball(14.0, 1, 9, 8.0, 0)))
    8064
    """
    return f0 * i * Z * Dw**2 * cos(alpha)


@formula("C_0a", unit="N", clause=THRUST_BALL)
def thrust_ball(f0: Value, Z: Value, Dw: Length, alpha: Angle) -> Value:
    return f0 * Z * Dw**2 * sin(alpha)


@formula("C_0r", unit="N", clause=RADIAL_ROLLER)
def radial_roller(i: Value, Z: Value, Lwe: Length, Dwe: Length, alpha: Angle, Dpw: Length) -> Value:
    return 44 * (1 - Dwe * cos(alpha) / Dpw) * i * Z * Lwe * Dwe * cos(alpha)


@formula("C_0a", unit="N", clause=THRUST_ROLLER)
def thrust_roller(Z: Value, Lwe: Length, Dwe: Length, alpha: Angle, Dpw: Length) -> Value:
    return 220 * (1 - Dwe * cos(alpha) / Dpw) * Z * Lwe * Dwe * sin(alpha)


sum_of_rows = formula("C_0a", unit="N", clause=THRUST_ROLLER)(total)


@formula("C_0r,Σ", unit="N", clause=_BALL_PAIR)
def of_set(count: Value, rating: Force) -> Value:
    return count * rating


@formula("C_0ar", unit="N", clause=static("A (A.1)"))
def radial_bearing_radial_grooves(C0r: Force, Y0: Value) -> Value:
    return C0r / Y0


@formula("C_0aa", unit="N", clause=static("A (A.2)"))
def thrust_bearing_radial_grooves(C0a: Force) -> Value:
    return 1.43 * C0a


@formula("C_0ar", unit="N", clause=static("A (A.3)"))
def radial_bearing_thrust_grooves(C0r: Force, Y0: Value) -> Value:
    return 0.7 * C0r / Y0


@formula("C_0aa", unit="N", clause=static("A (A.4)"))
def thrust_bearing_thrust_grooves(C0a: Force) -> Value:
    return C0a


RADIAL_BEARING = {"radial": radial_bearing_radial_grooves, "thrust": radial_bearing_thrust_grooves}
THRUST_BEARING = {"radial": thrust_bearing_radial_grooves, "thrust": thrust_bearing_thrust_grooves}


@formula("S_0", clause=RADIAL)
def safety_factor(C0: Force, P0: Force) -> Value:
    return C0 / P0


def floor(kind: Kind) -> float:
    """The least S0 that Table 5 sets for the type in any running. It is 0 for most types."""
    return {"thrust_spherical_roller": 4.0, "drawn_cup_needle_roller": 3.0}.get(kind.name, 0.0)


def least_safety_factor(kind: Kind, level: str) -> Quantity:
    """The guide value of S0 for a rotating bearing in `quiet`, `normal` or `shock` running."""
    if kind.ball:
        return stated("S_0min", {"quiet": 2, "normal": 1, "shock": 1.5}[level], BALL_GUIDE)
    return stated("S_0min", max(floor(kind), {"quiet": 3, "normal": 1.5, "shock": 3}[level]), ROLLER_GUIDE)
