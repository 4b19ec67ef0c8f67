"""Dynamic equivalent loads, clauses 5.2, 6.2, 7.2 and 8.2."""

from typing import Generic, NamedTuple, TypeVar

import numpy as np

from bearing_lib.formula import Value, cot, formula, interpolate, ratio, sin, tan
from bearing_lib.formula.citation import Clause, policy
from bearing_lib.formula.definition import is_traced, stated
from bearing_lib.formula.expression import (
    Angle,
    Comparison,
    Condition,
    Force,
    Quantity,
    as_expr,
    plain,
    scalar,
)
from bearing_lib.formula.functions import above, exceeds
from bearing_lib.standards.editions import by_family, dynamic
from bearing_lib.standards.kinds import Family
from bearing_lib.standards.tables import curve

LOAD = by_family("5.2.1 (3)", "6.2 (10)", "7.2.1 (14)", "8.2 (20)")
ONE_COMPONENT = by_family(None, "6.2 (11)", "7.2.1 (15)", "8.2 (21)")
FACTORS = by_family("5.2.1 T3", "6.2 T5", "7.2.1 T8", "8.2 T11")
_ROLLER_PAIR = dynamic("7.2.2.1")
SETS = {
    # ISO 281 has no clause on the loads of a radial pair, but rates it as one double-row bearing.
    (Family.RADIAL_BALL, "radial pair"): dynamic("5.1.2.1", gost="5.2.2.1"),
    (Family.RADIAL_BALL, "opposed pair"): dynamic("5.2.2.1", gost="5.2.2.2"),
    (Family.RADIAL_BALL, "tandem"): dynamic("5.2.2.2", gost="5.2.2.3"),
    (Family.RADIAL_ROLLER, "radial pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "opposed pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "tandem"): dynamic("7.2.2.2"),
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


_Factor = TypeVar("_Factor", covariant=True)


class Factors(NamedTuple, Generic[_Factor]):
    """The limit e, the factors X and Y for Fa/Fr up to e, and the factors for Fa/Fr above e."""

    e: _Factor
    X_low: _Factor
    Y_low: _Factor
    X: _Factor
    Y: _Factor


@formula("e", clause=FACTORS[Family.RADIAL_ROLLER])
def times_tan(multiple: float, alpha: Angle) -> Value:
    return tan(alpha) if multiple == 1 else multiple * tan(alpha)


@formula("Y", clause=FACTORS[Family.RADIAL_ROLLER])
def times_cot(multiple: float, alpha: Angle) -> Value:
    return multiple * cot(alpha)


def constant_factors(clause: Clause, e: float, X: float, Y: float) -> Factors[Value]:
    """Factors that do not vary: X and Y hold above e, and P equals Fr up to e."""
    X_low, Y_low = stated("X", 1, clause), stated("Y", 0, clause)
    return Factors(stated("e", e, clause), X_low, Y_low, stated("X", X, clause), stated("Y", Y, clause))


def magneto_factors() -> Factors[Value]:
    return constant_factors(FACTORS[Family.RADIAL_BALL], 0.2, 0.5, 2.5)


def line_factors(alpha: Value, rows: int, *, ball: bool) -> Factors[Value]:
    """The factors of self-aligning ball bearings, and of radial roller bearings whose angle is not 0°."""
    clause = FACTORS[Family.RADIAL_BALL if ball else Family.RADIAL_ROLLER]
    multiple = (SELF_ALIGNING_Y if ball else ROLLER_Y)[rows]
    Y = times_cot.variant(clause=clause)
    Y_low = Y(SELF_ALIGNING_Y_LOW if ball else ROLLER_Y_LOW, alpha) if rows == 2 else stated("Y", 0, clause)
    e = times_tan.variant(clause=clause)(E_PER_TAN, alpha)
    return Factors(e, stated("X", 1, clause), Y_low, stated("X", multiple, clause), Y(multiple, alpha))


@formula("e", clause=FACTORS[Family.THRUST_BALL])
def _table_5(alpha: Angle, column: str) -> Value:
    return interpolate(alpha, *curve("xy_thrust_ball", "angle", column))


@formula("X", clause=FACTORS[Family.THRUST_BALL])
def thrust_ball_x(alpha: Angle) -> Value:
    return 1.25 * tan(alpha) * (1 - ratio(2, 3) * sin(alpha))


@formula("X", clause=FACTORS[Family.THRUST_BALL])
def thrust_ball_x_low(alpha: Angle) -> Value:
    return ratio(20, 13) * tan(alpha) * (1 - sin(alpha) / 3)


@formula("Y", clause=FACTORS[Family.THRUST_BALL])
def thrust_ball_y_low(alpha: Angle) -> Value:
    return ratio(10, 13) * (1 - sin(alpha) / 3)


def thrust_ball_factors(alpha: Value) -> Factors[Value]:
    """The factors for 45° < α < 90°. They come from Table 5, or from its formulae beyond its last row."""
    clause = FACTORS[Family.THRUST_BALL]
    if scalar(alpha) > curve("xy_thrust_ball", "angle", "e").xs[-1]:
        e = times_tan.variant(clause=clause)(THRUST_BALL_E_PER_TAN, alpha)
        X_low, Y_low, X = thrust_ball_x_low(alpha), thrust_ball_y_low(alpha), thrust_ball_x(alpha)
    else:
        columns = (("e", "e"), ("X", "double_X_low"), ("Y", "double_Y_low"), ("X", "X"))
        e, X_low, Y_low, X = (_table_5.variant(symbol)(alpha, column) for symbol, column in columns)
    return Factors(e, X_low, Y_low, X, stated("Y", 1, clause))


def thrust_roller_factors(alpha: Value) -> Factors[Value]:
    clause = FACTORS[Family.THRUST_ROLLER]
    X = times_tan.variant("X", clause)
    e = times_tan.variant("e", clause)(E_PER_TAN, alpha)
    return Factors(e, X(1.5, alpha), stated("Y", 0.67, clause), X(1, alpha), stated("Y", 1, clause))


def above_e(Fr: Value, Fa: Value, e: Value) -> Condition:
    """The condition Fa/Fr > e. If either load is zero, the line states that fact instead of the quotient."""
    if isinstance(Fa, Quantity) and Fa.value == 0:
        return Comparison("≠", Fa, as_expr(0), holds=False)
    if isinstance(Fr, Quantity) and Fr.value == 0:
        return Comparison("=", Fr, as_expr(0), holds=True)
    return exceeds(Fa / Fr, e) if is_traced(Fr, Fa, e) else above(np.divide(plain(Fa), plain(Fr)), e)


@formula("P_r", unit="N", clause=LOAD[Family.RADIAL_BALL])
def equivalent_load(X: Value, Fr: Force, Y: Value, Fa: Force) -> Value:
    return X * Fr + Y * Fa


@formula("P_r", unit="N", clause=ONE_COMPONENT[Family.RADIAL_ROLLER])
def one_component(F: Force) -> Value:
    """Only one component counts: Fr for a radial bearing, and Fa for a thrust bearing."""
    return F
