"""Naming a value or a formula: its symbol, unit, name and citation."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bearing_lib.formula.citation import ANY_EDITION, Clause, Reference
from bearing_lib.formula.expression import Comparison, Exact, Expr, Quantity, Value, as_expr, plain
from bearing_lib.messages import Message, entries


def _name(symbol: str, name: Message | str | None = None) -> Message | str:
    """The name given, or the glossary's for the symbol."""
    if name is not None:
        return name
    stems = (symbol, symbol.partition(",")[0], symbol.partition("_")[0])
    return Message(f"quantity.{next(stem for stem in stems if stem in entries('quantity'))}")


def _leaves(arguments: Any) -> Iterator[Value]:
    for argument in arguments:
        if isinstance(argument, list | tuple):
            yield from _leaves(argument)
        else:
            yield argument


def _untraced(argument: Value) -> Value:
    if isinstance(argument, list | tuple):
        return [_untraced(item) for item in argument]
    value = plain(argument)
    return np.float64(value) if type(value) in (int, float, Exact) else value


def run(function: Callable[..., Value], *arguments: Value) -> tuple[Value, bool]:
    """The function's result, and whether it is traced: one array among the arguments turns tracing off."""
    leaves = list(_leaves(arguments))
    traced = any(isinstance(leaf, Expr | Comparison) for leaf in leaves)
    if traced and not any(isinstance(leaf, np.ndarray) and leaf.ndim for leaf in leaves):
        return function(*arguments), True
    with np.errstate(all="ignore"):
        return function(*map(_untraced, arguments)), False


@dataclass(frozen=True)
class Formula:
    function: Callable[..., Value]
    symbol: str
    unit: str
    clause: Clause
    name: Message | str | None = None

    def __call__(self, *arguments: Value) -> Value:
        result, traced = run(self.function, *arguments)
        if not traced:
            return result
        expression = as_expr(result)
        name = _name(self.symbol, self.name)
        return Quantity(expression.value, self.symbol, self.unit, name, self.clause, expression)

    def variant(self, symbol: str | None = None, clause: Clause | None = None, unit: str = "") -> "Formula":
        """The same expression, for another quantity or from another clause."""
        return replace(
            self, symbol=symbol or self.symbol, clause=clause or self.clause, unit=unit or self.unit
        )


def formula(
    symbol: str, *, clause: Clause | str, unit: str = "", name: Message | str | None = None
) -> Callable[[Callable[..., Value]], Formula]:
    """Make a function of `Value`s a formula. Called with a `given` quantity, its result can be printed.

    In `symbol`, the subscript follows an underscore. `clause` says where the formula comes from. Forces
    are in N.
    """
    if isinstance(clause, str):
        source = Clause({ANY_EDITION: Reference("user", topic=clause)})
        return lambda function: Formula(function, symbol, unit, source, name or "")
    return lambda function: Formula(function, symbol, unit, clause, name)


def given(symbol: str, value: float, unit: str = "", name: str = "") -> Quantity:
    """An input to traced formulae."""
    return Quantity(float(value), symbol, unit, name, origin="given")


def from_case(symbol: str, value: float, unit: str = "") -> Quantity:
    """An input that the glossary names."""
    return Quantity(float(value), symbol, unit, _name(symbol), origin="given")


def stated(symbol: str, value: float, clause: Clause, unit: str = "") -> Quantity:
    """A constant from a standard or a policy, which gets a line of its own."""
    origin: Any = "assumed" if clause.is_policy else "derived"
    return Quantity(float(value), symbol, unit, _name(symbol), clause, as_expr(value), origin)


def solved(symbol: str, value: float, clause: Clause, unit: str, *inputs: Value) -> Quantity:
    """A value found numerically from `inputs`."""
    traced = tuple(item for item in inputs if isinstance(item, Quantity))
    return Quantity(float(value), symbol, unit, _name(symbol), clause, origin="solved", inputs=traced)


def summed(symbol: str, value: float, clause: Clause, unit: str = "") -> Quantity:
    """A sum of too many terms to write out."""
    return Quantity(float(value), symbol, unit, _name(symbol), clause, origin="summed")


def tabulated(symbol: str, value: float, unit: str = "") -> Quantity:
    """A value that the dossier prints in a table."""
    return Quantity(float(value), symbol, unit, _name(symbol), origin="tabulated")
