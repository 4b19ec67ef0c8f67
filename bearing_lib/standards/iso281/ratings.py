"""Basic dynamic load ratings, and the axial ratings of Annex C that can be compared across α = 45°."""

from collections.abc import Sequence

from bearing_lib.formula import Value, choose, cos, formula, ratio, sin, tan
from bearing_lib.formula.citation import Clause, policy
from bearing_lib.formula.expression import Angle, Force, Length
from bearing_lib.formula.functions import exceeds, total
from bearing_lib.standards.editions import by_family, dynamic
from bearing_lib.standards.kinds import Family

BM = by_family("5.1.1 T1", "6.1.1", "7.1.1 T6", "8.1.1 T9")
RADIAL_BALL = (dynamic("5.1.1 (2)"), dynamic("5.1.1 (1)"))
THRUST_BALL_AT_90 = (dynamic("6.1.1 (7)"), dynamic("6.1.1 (5)"))
THRUST_BALL = (dynamic("6.1.1 (8)"), dynamic("6.1.1 (6)"))
ROLLER_LENGTH = {Family.RADIAL_ROLLER: dynamic("7.1.1"), Family.THRUST_ROLLER: dynamic("8.1.1")}
_ROLLER_PAIR = dynamic("7.1.2.1")
SETS = {
    (Family.RADIAL_BALL, "radial pair"): dynamic("5.1.2.1"),
    (Family.RADIAL_BALL, "opposed pair"): dynamic("5.1.2.2"),
    (Family.RADIAL_BALL, "tandem"): dynamic("5.1.2.3"),
    (Family.RADIAL_ROLLER, "radial pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "opposed pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "tandem"): dynamic("7.1.2.3"),
    (Family.THRUST_ROLLER, "tandem"): dynamic("8.1.3.1"),
}
PAIR_FROM_ONE = policy("pair-rating")
# A roller counts as long above this ratio Lwe/Dwe.
LONG_ROLLER = 2.5

BALL_SET_POWER, ROLLER_SET_POWER = 0.7, ratio(7, 9)

THRUST_BEARING_LIFE = dynamic("C.4.2 (C.6)")


def _by_ball_size(product: Value, Z: Value, Dw: Value, clauses: Sequence[Clause]) -> Value:
    """Finish a ball bearing's rating with the terms in Z and Dw. Balls above one inch count for less."""
    balls = product * Z ** ratio(2, 3)
    return choose(exceeds(Dw, 25.4), 3.647 * balls * Dw**1.4, balls * Dw**1.8, clauses)


@formula("C_r", unit="N", clause=RADIAL_BALL[1])
def radial_ball(bm: Value, fc: Value, i: Value, Z: Value, Dw: Length, alpha: Angle) -> Value:
    return _by_ball_size(bm * fc * (i * cos(alpha)) ** 0.7, Z, Dw, RADIAL_BALL)


@formula("C_a", unit="N", clause=THRUST_BALL_AT_90[1])
def thrust_ball_at_90(bm: Value, fc: Value, Z: Value, Dw: Length) -> Value:
    return _by_ball_size(bm * fc, Z, Dw, THRUST_BALL_AT_90)


@formula("C_a", unit="N", clause=THRUST_BALL[1])
def thrust_ball(bm: Value, fc: Value, Z: Value, Dw: Length, alpha: Angle) -> Value:
    return _by_ball_size(bm * fc * cos(alpha) ** 0.7 * tan(alpha), Z, Dw, THRUST_BALL)


@formula("C_a", unit="N", clause=dynamic("6.1.2 (9)"))
def thrust_ball_rows(Z: Sequence[Value], Ca: Sequence[Force]) -> Value:
    """The rows carry load in the same direction. `Z` and `Ca` hold each row's number of balls and rating."""
    return total(Z) * total([(z / c) ** ratio(10, 3) for z, c in zip(Z, Ca, strict=True)]) ** -ratio(3, 10)


@formula("C_r", unit="N", clause=dynamic("7.1.1 (13)"))
def radial_roller(bm: Value, fc: Value, i: Value, Z: Value, Lwe: Length, Dwe: Length, alpha: Angle) -> Value:
    return bm * fc * (i * Lwe * cos(alpha)) ** ratio(7, 9) * Z ** ratio(3, 4) * Dwe ** ratio(29, 27)


rollers_on_one_axis = formula("L_we", unit="mm", clause=ROLLER_LENGTH[Family.THRUST_ROLLER])(total)


@formula("C_a", unit="N", clause=dynamic("8.1.1 (17)"))
def thrust_roller_at_90(bm: Value, fc: Value, Z: Value, Lwe: Length, Dwe: Length) -> Value:
    return bm * fc * Lwe ** ratio(7, 9) * Z ** ratio(3, 4) * Dwe ** ratio(29, 27)


@formula("C_a", unit="N", clause=dynamic("8.1.1 (18)"))
def thrust_roller(bm: Value, fc: Value, Z: Value, Lwe: Length, Dwe: Length, alpha: Angle) -> Value:
    return bm * fc * (Lwe * cos(alpha)) ** ratio(7, 9) * tan(alpha) * Z ** ratio(3, 4) * Dwe ** ratio(29, 27)


@formula("C_a", unit="N", clause=dynamic("8.1.2 (19)"))
def thrust_roller_rows(Z: Sequence[Value], Lwe: Sequence[Length], Ca: Sequence[Force]) -> Value:
    lengths = [z * length for z, length in zip(Z, Lwe, strict=True)]
    terms = [(length / c) ** ratio(9, 2) for length, c in zip(lengths, Ca, strict=True)]
    return total(lengths) * total(terms) ** -ratio(2, 9)


@formula("C_r,Σ", unit="N", clause=SETS[Family.RADIAL_BALL, "tandem"])
def ball_set(count: Value, C: Force) -> Value:
    return count**BALL_SET_POWER * C


@formula("C_r,Σ", unit="N", clause=SETS[Family.RADIAL_BALL, "radial pair"])
def radial_ball_pair(count: Value, C: Force, of_two_rows: Value, of_one_row: Value) -> Value:
    """The last two arguments are the reduction factors λ behind fc for two rows and for a single row."""
    return count**BALL_SET_POWER * C * of_two_rows / of_one_row


@formula("C_r,Σ", unit="N", clause=SETS[Family.RADIAL_ROLLER, "tandem"])
def roller_set(count: Value, C: Force) -> Value:
    return count**ROLLER_SET_POWER * C


@formula("C_ar", unit="N", clause=dynamic("C.4.2 (C.3)"))
def radial_bearing_radial_grooves(Cr: Force, alpha: Angle) -> Value:
    return 2.37 * tan(alpha) * (1 - 0.333 * sin(alpha)) * Cr


@formula("C_aa", unit="N", clause=dynamic("C.4.2 (C.4)"))
def thrust_bearing_radial_grooves(Ca: Force) -> Value:
    return 1.24 * Ca


@formula("L_10a", unit="Mrev", clause=dynamic("C.4.2 (C.5)"))
def axial_life(adjusted_rating: Force, Fa: Force) -> Value:
    return (adjusted_rating / Fa) ** 3


@formula("C_ar", unit="N", clause=dynamic("C.4.3 (C.7)"))
def radial_bearing_thrust_grooves(Cr: Force, alpha: Angle) -> Value:
    return 1.91 * tan(alpha) * (1 - 0.333 * sin(alpha)) * Cr


@formula("C_aa", unit="N", clause=dynamic("C.4.3 (C.8)"))
def thrust_bearing_thrust_grooves(Ca: Force) -> Value:
    return Ca


RADIAL_BEARING = {"radial": radial_bearing_radial_grooves, "thrust": radial_bearing_thrust_grooves}
THRUST_BEARING = {"radial": thrust_bearing_radial_grooves, "thrust": thrust_bearing_thrust_grooves}
