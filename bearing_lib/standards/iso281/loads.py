"""Dynamic equivalent loads, clauses 5.2, 6.2, 7.2 and 8.2."""

from typing import NamedTuple

from bearing_lib.formula import Value, cot, formula, interpolate, ratio, sin, tan
from bearing_lib.formula.citation import Clause, policy
from bearing_lib.formula.definition import run, stated
from bearing_lib.formula.expression import Comparison, Quantity, as_expr
from bearing_lib.formula.functions import exceeds
from bearing_lib.standards.clauses import dynamic
from bearing_lib.standards.tables import curve

LOAD = {
    "radial_ball": dynamic("5.2.1 (3)"),
    "thrust_ball": dynamic("6.2 (10)"),
    "radial_roller": dynamic("7.2.1 (14)"),
    "thrust_roller": dynamic("8.2 (20)"),
}
ONE_COMPONENT = {
    "thrust_ball": dynamic("6.2 (11)"),
    "radial_roller": dynamic("7.2.1 (15)"),
    "thrust_roller": dynamic("8.2 (21)"),
}
FACTORS = {
    "radial_ball": dynamic("5.2.1 T3"),
    "thrust_ball": dynamic("6.2 T5"),
    "radial_roller": dynamic("7.2.1 T8"),
    "thrust_roller": dynamic("8.2 T11"),
}
_ROLLER_PAIR = dynamic("7.2.2.1")
SETS = {
    # ISO 281 has no clause on the loads of a radial pair, but rates it as one double-row bearing.
    ("radial_ball", "radial pair"): dynamic("5.1.2.1", gost="5.2.2.1"),
    ("radial_ball", "opposed pair"): dynamic("5.2.2.1", gost="5.2.2.2"),
    ("radial_ball", "tandem"): dynamic("5.2.2.2", gost="5.2.2.3"),
    ("radial_roller", "radial pair"): _ROLLER_PAIR,
    ("radial_roller", "opposed pair"): _ROLLER_PAIR,
    ("radial_roller", "tandem"): dynamic("7.2.2.2"),
}
NOT_COVERED = policy("load-not-covered")
MAKERS_ALONE = policy("factors-at-0")

# e/tan α, and Y/cot α above e by the number of rows.
E_PER_TAN = 1.5
THRUST_BALL_E_PER_TAN = 1.25
SELF_ALIGNING_Y = {1: 0.4, 2: 0.65}
SELF_ALIGNING_Y_LOW = 0.42
ROLLER_Y = {1: 0.4, 2: 0.67}
ROLLER_Y_LOW = 0.45


class Factors(NamedTuple):
    """X and Y up to e, and above it."""

    e: Value
    X_low: Value
    Y_low: Value
    X: Value
    Y: Value


@formula("e", clause=FACTORS["radial_roller"])
def times_tan(multiple: float, alpha: Value) -> Value:
    return tan(alpha) if multiple == 1 else multiple * tan(alpha)


@formula("Y", clause=FACTORS["radial_roller"])
def times_cot(multiple: float, alpha: Value) -> Value:
    return multiple * cot(alpha)


def constant_factors(clause: Clause, e: float, X: float, Y: float) -> Factors:
    return Factors(
        *(stated(symbol, value, clause) for symbol, value in zip("eXYXY", (e, 1, 0, X, Y), strict=True))
    )


def magneto_factors() -> Factors:
    return constant_factors(FACTORS["radial_ball"], 0.2, 0.5, 2.5)


def line_factors(alpha: Value, rows: int, *, ball: bool) -> Factors:
    """Of self-aligning ball bearings, and of radial roller bearings whose angle is not 0°."""
    clause = FACTORS["radial_ball" if ball else "radial_roller"]
    above = (SELF_ALIGNING_Y if ball else ROLLER_Y)[rows]
    Y = times_cot.variant(clause=clause)
    Y_low = Y(SELF_ALIGNING_Y_LOW if ball else ROLLER_Y_LOW, alpha) if rows == 2 else stated("Y", 0, clause)
    e = times_tan.variant(clause=clause)(E_PER_TAN, alpha)
    return Factors(e, stated("X", 1, clause), Y_low, stated("X", above, clause), Y(above, alpha))


@formula("e", clause=FACTORS["thrust_ball"])
def _table_5(alpha: Value, column: str) -> Value:
    return interpolate(alpha, *curve("xy_thrust_ball", "angle", column))


@formula("X", clause=FACTORS["thrust_ball"])
def thrust_ball_x(alpha: Value) -> Value:
    return 1.25 * tan(alpha) * (1 - ratio(2, 3) * sin(alpha))


@formula("X", clause=FACTORS["thrust_ball"])
def thrust_ball_x_low(alpha: Value) -> Value:
    return ratio(20, 13) * tan(alpha) * (1 - sin(alpha) / 3)


@formula("Y", clause=FACTORS["thrust_ball"])
def thrust_ball_y_low(alpha: Value) -> Value:
    return ratio(10, 13) * (1 - sin(alpha) / 3)


def thrust_ball_factors(alpha: Quantity) -> Factors:
    clause = FACTORS["thrust_ball"]
    if alpha.value > curve("xy_thrust_ball", "angle", "e").xs[-1]:
        e = times_tan.variant(clause=clause)(THRUST_BALL_E_PER_TAN, alpha)
        X_low, Y_low, X = thrust_ball_x_low(alpha), thrust_ball_y_low(alpha), thrust_ball_x(alpha)
    else:
        columns = (("e", "e"), ("X", "double_X_low"), ("Y", "double_Y_low"), ("X", "X"))
        e, X_low, Y_low, X = (_table_5.variant(symbol)(alpha, column) for symbol, column in columns)
    return Factors(e, X_low, Y_low, X, stated("Y", 1, clause))


def thrust_roller_factors(alpha: Value) -> Factors:
    clause = FACTORS["thrust_roller"]
    X = times_tan.variant("X", clause)
    e = times_tan.variant("e", clause)(E_PER_TAN, alpha)
    return Factors(e, X(1.5, alpha), stated("Y", 0.67, clause), X(1, alpha), stated("Y", 1, clause))


def above_e(Fr: Value, Fa: Value, e: Value) -> Value:
    if isinstance(Fa, Quantity) and Fa.value == 0:
        return Comparison("≠", Fa, as_expr(0), holds=False)
    if isinstance(Fr, Quantity) and Fr.value == 0:
        return Comparison("=", Fr, as_expr(0), holds=True)
    return run(lambda Fr, Fa, e: exceeds(Fa / Fr, e), Fr, Fa, e)[0]


@formula("P_r", unit="N", clause=LOAD["radial_ball"])
def equivalent_load(X: Value, Fr: Value, Y: Value, Fa: Value) -> Value:
    return X * Fr + Y * Fa


@formula("P_r", unit="N", clause=ONE_COMPONENT["radial_roller"])
def one_component(F: Value) -> Value:
    return F
