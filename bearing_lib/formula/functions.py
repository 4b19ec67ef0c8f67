"""What a formula may use beside arithmetic. Angles are in degrees; `lg` is to base 10 and `ln` to base e.

>>> [round(float(x), 4) for x in (sin(30), cos(90), tan(45), cot(30), atan(1))]
[0.5, 0.0, 1.0, 1.7321, 45.0]
>>> [round(float(x), 4) for x in (sqrt(16), ln(exp(2)), lg(1000), minimum(3, PI), maximum(3, PI))]
[4.0, 2.0, 3.0, 3.0, 3.1416]
"""

import math
import operator
from bisect import bisect_right
from collections.abc import Sequence
from functools import reduce

import numpy as np

from bearing_lib.formula.citation import Clause
from bearing_lib.formula.expression import (
    Chosen,
    Comparison,
    Condition,
    Exact,
    Expr,
    LookUp,
    Mask,
    Quantity,
    Value,
    amended,
    apply,
    as_expr,
    plain,
    scalar,
)

PI = Exact(math.pi, "π")
# A value that equals its limit on paper must not cross it by a rounding error.
_TIE = 1e-12


def ratio(numerator: int, denominator: int) -> Exact:
    """A constant that is printed as a fraction: 10/3 stays 10/3.

    >>> round(8 ** ratio(10, 3))
    1024
    """
    return Exact(numerator / denominator, f"{numerator}/{denominator}")


def sin(angle: Value) -> Value:
    return apply("sin", lambda x: np.sin(np.radians(x)), angle)


def cos(angle: Value) -> Value:
    # Through the sine, so that cos 90° is exactly 0.
    return apply("cos", lambda x: np.sin(np.radians(90 - x)), angle)


def tan(angle: Value) -> Value:
    return apply("tan", lambda x: np.tan(np.radians(x)), angle)


def cot(angle: Value) -> Value:
    return apply("cot", lambda x: np.tan(np.radians(90 - x)), angle)


def atan(value: Value) -> Value:
    return apply("arctan", lambda x: np.degrees(np.arctan(x)), value)


def asin(value: Value) -> Value:
    return apply("arcsin", lambda x: np.degrees(np.arcsin(x)), value)


def sqrt(value: Value) -> Value:
    return apply("sqrt", np.sqrt, value)


def exp(value: Value) -> Value:
    return apply("exp", np.exp, value)


def ln(value: Value) -> Value:
    return apply("ln", np.log, value)


def lg(value: Value) -> Value:
    return apply("lg", np.log10, value)


def absolute(value: Value) -> Value:
    return apply("abs", abs, value)


def maximum(*values: Value) -> Value:
    return apply("max", lambda *x: reduce(np.maximum, x), *values)


def minimum(*values: Value) -> Value:
    return apply("min", lambda *x: reduce(np.minimum, x), *values)


def total(terms: Sequence[Value]) -> Value:
    """The sum of the terms. It is traced as a single node, since a long chain would be too deep to walk."""
    return apply("+", lambda *values: reduce(operator.add, values), *terms) if len(terms) > 1 else terms[0]


def at_most(value: Value, cap: Value) -> Value:
    """`minimum`, printed only where the cap acts."""
    return value if isinstance(value, Expr) and value.value <= scalar(cap) else minimum(value, cap)


def at_least(value: Value, floor: Value) -> Value:
    """`maximum`, printed only where the floor acts."""
    return value if isinstance(value, Expr) and value.value >= scalar(floor) else maximum(value, floor)


def above(value: Value, limit: Value) -> Mask:
    """`value > limit`, where a tie within rounding does not count. The limit is not negative."""
    return np.asarray(plain(value) > plain(limit) * (1 + _TIE))


def exceeds(value: Value, limit: Value) -> Condition:
    """The same test as `above`, as a condition that a dossier's line shows."""
    holds = above(value, limit)
    if holds.ndim == 0 and (isinstance(value, Expr) or isinstance(limit, Expr)):
        return Comparison(">", as_expr(value), as_expr(limit), bool(holds))
    return holds


def choose(
    condition: Condition, if_true: Value, if_false: Value, clauses: Sequence[Clause | None] = (None, None)
) -> Value:
    """A branch inside a formula. Give `clauses` if the standard numbers the two arms separately.

    >>> choose(np.array([500, 1500]) < 1000, 45000.0, 4500.0)
    array([45000.,  4500.])
    """
    if isinstance(condition, Comparison):
        taken = as_expr(if_true if condition.holds else if_false)
        return Chosen(taken.value, taken, condition, clauses[0 if condition.holds else 1])
    if np.ndim(condition) == 0:
        return if_true if condition else if_false
    return np.where(condition, plain(if_true), plain(if_false))


def unless(condition: Condition, special: Value, usual: Value) -> Value:
    """`choose`, with the condition printed only in the special case."""
    if isinstance(condition, Comparison) and not condition.holds:
        return usual
    return choose(condition, special, usual)


def branch(condition: Condition, if_true: Value, if_false: Value) -> Value:
    """Choose between two finished results, and add the condition to the line of the result that is chosen."""
    if not isinstance(condition, Comparison):
        return choose(condition, if_true, if_false)
    taken = if_true if condition.holds else if_false
    return amended(taken, conditions=(condition, *taken.conditions)) if isinstance(taken, Quantity) else taken


def between(x: Value, x0: float, x1: float, y0: Value, y1: Value) -> Value:
    """The value at `x` on the straight line through the points (x0, y0) and (x1, y1)."""
    return y0 + (y1 - y0) * ((x - x0) / (as_expr(x1) - x0 if isinstance(x, Expr) else x1 - x0))


def interpolate(x: Value, xs: Sequence[float], ys: Sequence[float]) -> Value:
    """Linear interpolation in a table with rising `xs`. Beyond its ends, the end rows hold.

    >>> interpolate(np.array([5, 15, 40]), [10, 20], [1, 2])
    array([1. , 1.5, 2. ])
    """
    if not isinstance(x, Expr):
        return np.interp(x, xs, ys)
    upper = bisect_right(xs, x.value)
    nearest = min(range(len(xs)), key=lambda row: abs(xs[row] - x.value))
    if upper in (0, len(xs)) or math.isclose(xs[nearest], x.value, rel_tol=_TIE):
        return LookUp(float(ys[nearest]), as_expr(ys[nearest]), x, ((xs[nearest], ys[nearest]),))
    rows = tuple((xs[row], ys[row]) for row in (upper - 1, upper))
    (x0, y0), (x1, y1) = rows
    line = as_expr(between(x, x0, x1, as_expr(y0), as_expr(y1)))
    return LookUp(line.value, line, x, rows)
