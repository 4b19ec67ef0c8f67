"""A formula is written once, and computes on numbers, on arrays, and with a trace that can be printed.

The names in `__all__` are public, for users' own formulae. `Value` annotates their arguments.
"""

from bearing_lib.formula.definition import formula, given
from bearing_lib.formula.expression import Value
from bearing_lib.formula.functions import (
    PI,
    atan,
    choose,
    cos,
    cot,
    exp,
    interpolate,
    lg,
    ln,
    maximum,
    minimum,
    ratio,
    sin,
    sqrt,
    tan,
)

__all__ = [
    "PI",
    "Value",
    "atan",
    "choose",
    "cos",
    "cot",
    "exp",
    "formula",
    "given",
    "interpolate",
    "lg",
    "ln",
    "maximum",
    "minimum",
    "ratio",
    "sin",
    "sqrt",
    "tan",
]
