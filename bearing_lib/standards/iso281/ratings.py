"""Basic dynamic load ratings, clauses 5.1, 6.1, 7.1 and 8.1."""

from collections.abc import Sequence

from bearing_lib.formula import Value, choose, cos, formula, ratio, tan
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.functions import exceeds, total
from bearing_lib.standards.clauses import dynamic

BM = {
    "radial_ball": dynamic("5.1.1 T1"),
    "thrust_ball": dynamic("6.1.1"),
    "radial_roller": dynamic("7.1.1 T6"),
    "thrust_roller": dynamic("8.1.1 T9"),
}
RADIAL_BALL = (dynamic("5.1.1 (2)"), dynamic("5.1.1 (1)"))
THRUST_BALL_AT_90 = (dynamic("6.1.1 (7)"), dynamic("6.1.1 (5)"))
THRUST_BALL = (dynamic("6.1.1 (8)"), dynamic("6.1.1 (6)"))
ROLLER_LENGTH = {"radial_roller": dynamic("7.1.1"), "thrust_roller": dynamic("8.1.1")}
_ROLLER_PAIR = dynamic("7.1.2.1")
SETS = {
    ("radial_ball", "radial pair"): dynamic("5.1.2.1"),
    ("radial_ball", "opposed pair"): dynamic("5.1.2.2"),
    ("radial_ball", "tandem"): dynamic("5.1.2.3"),
    ("radial_roller", "radial pair"): _ROLLER_PAIR,
    ("radial_roller", "opposed pair"): _ROLLER_PAIR,
    ("radial_roller", "tandem"): dynamic("7.1.2.3"),
    ("thrust_roller", "tandem"): dynamic("8.1.3.1"),
}
# Lwe/Dwe, above which a roller is long.
LONG_ROLLER = 2.5


def _by_ball_size(product: Value, Z: Value, Dw: Value, clauses: Sequence[Clause]) -> Value:
    balls = product * Z ** ratio(2, 3)
    return choose(exceeds(Dw, 25.4), 3.647 * balls * Dw**1.4, balls * Dw**1.8, clauses)


@formula("C_r", unit="N", clause=RADIAL_BALL[1])
def radial_ball(bm: Value, fc: Value, i: Value, Z: Value, Dw: Value, alpha: Value) -> Value:
    return _by_ball_size(bm * fc * (i * cos(alpha)) ** 0.7, Z, Dw, RADIAL_BALL)


@formula("C_a", unit="N", clause=THRUST_BALL_AT_90[1])
def thrust_ball_at_90(bm: Value, fc: Value, Z: Value, Dw: Value) -> Value:
    return _by_ball_size(bm * fc, Z, Dw, THRUST_BALL_AT_90)


@formula("C_a", unit="N", clause=THRUST_BALL[1])
def thrust_ball(bm: Value, fc: Value, Z: Value, Dw: Value, alpha: Value) -> Value:
    return _by_ball_size(bm * fc * cos(alpha) ** 0.7 * tan(alpha), Z, Dw, THRUST_BALL)


@formula("C_a", unit="N", clause=dynamic("6.1.2 (9)"))
def thrust_ball_rows(Z: Sequence[Value], Ca: Sequence[Value]) -> Value:
    return total(Z) * total([(z / c) ** ratio(10, 3) for z, c in zip(Z, Ca, strict=True)]) ** -ratio(3, 10)


@formula("C_r", unit="N", clause=dynamic("7.1.1 (13)"))
def radial_roller(bm: Value, fc: Value, i: Value, Z: Value, Lwe: Value, Dwe: Value, alpha: Value) -> Value:
    return bm * fc * (i * Lwe * cos(alpha)) ** ratio(7, 9) * Z ** ratio(3, 4) * Dwe ** ratio(29, 27)


@formula("L_we", unit="mm", clause=ROLLER_LENGTH["thrust_roller"])
def rollers_on_one_axis(lengths: Sequence[Value]) -> Value:
    return total(lengths)


@formula("C_a", unit="N", clause=dynamic("8.1.1 (17)"))
def thrust_roller_at_90(bm: Value, fc: Value, Z: Value, Lwe: Value, Dwe: Value) -> Value:
    return bm * fc * Lwe ** ratio(7, 9) * Z ** ratio(3, 4) * Dwe ** ratio(29, 27)


@formula("C_a", unit="N", clause=dynamic("8.1.1 (18)"))
def thrust_roller(bm: Value, fc: Value, Z: Value, Lwe: Value, Dwe: Value, alpha: Value) -> Value:
    return bm * fc * (Lwe * cos(alpha)) ** ratio(7, 9) * tan(alpha) * Z ** ratio(3, 4) * Dwe ** ratio(29, 27)


@formula("C_a", unit="N", clause=dynamic("8.1.2 (19)"))
def thrust_roller_rows(Z: Sequence[Value], Lwe: Sequence[Value], Ca: Sequence[Value]) -> Value:
    lengths = [z * length for z, length in zip(Z, Lwe, strict=True)]
    terms = [(length / c) ** ratio(9, 2) for length, c in zip(lengths, Ca, strict=True)]
    return total(lengths) * total(terms) ** -ratio(2, 9)


@formula("C_r,Σ", unit="N", clause=SETS["radial_ball", "tandem"])
def ball_set(count: Value, C: Value) -> Value:
    return count**0.7 * C


@formula("C_r,Σ", unit="N", clause=SETS["radial_ball", "radial pair"])
def radial_ball_pair(count: Value, C: Value) -> Value:
    """The fc of two rows is that of one in the ratio of their λ."""
    return count**0.7 * C * 0.90 / 0.95


@formula("C_r,Σ", unit="N", clause=SETS["radial_roller", "tandem"])
def roller_set(count: Value, C: Value) -> Value:
    return count ** ratio(7, 9) * C
