"""Naming a value or a formula: its symbol, unit, name and citation."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Generic, ParamSpec, Self

import numpy as np

from bearing_lib.core.messages import Message, entries
from bearing_lib.formula.citation import ANY_EDITION, Clause, Reference
from bearing_lib.formula.expression import Comparison, Expr, Quantity, Value, as_expr
from bearing_lib.formula.help_text import help_text
from bearing_lib.formula.notation import to_latex
from bearing_lib.formula.printing import Printer

P = ParamSpec("P")


def _name(symbol: str, name: Message | str | None = None) -> Message | str:
    return glossary_name(symbol) if name is None else name


def glossary_name(symbol: str) -> Message:
    stems = (symbol, symbol.partition(",")[0], symbol.partition("_")[0])
    return Message(f"quantity.{next(stem for stem in stems if stem in entries('quantity'))}")


def _leaves(arguments: Iterable[object]) -> Iterator[object]:
    for argument in arguments:
        if isinstance(argument, list | tuple):
            yield from _leaves(argument)
        else:
            yield argument


def _untraced(argument: object) -> object:
    if isinstance(argument, list | tuple):
        return [_untraced(item) for item in argument]
    if isinstance(argument, Comparison):
        return argument.holds
    value = argument.value if isinstance(argument, Expr) else argument
    # NumPy's floats overflow to infinity where Python's would raise.
    return np.float64(value) if isinstance(value, float) or type(value) is int else value


def is_traced(*arguments: object) -> bool:
    """Whether a call is to be traced: an argument is a traced quantity, and none is an array."""
    leaves = list(_leaves(arguments))
    traced = any(isinstance(leaf, Expr | Comparison) for leaf in leaves)
    return traced and not any(isinstance(leaf, np.ndarray) and leaf.ndim for leaf in leaves)


class _Displayed(Quantity):
    """A quantity that Jupyter displays as its equation."""

    def _repr_latex_(self) -> str:
        return f"$${to_latex(Printer().equation(self))}$$"


class _OnDemand:
    """Like `property`, but the class itself keeps a plain value, as `help` and `inspect` expect of it."""

    def __init__(self, of_instance: Callable[[Any], object], of_class: object = None) -> None:
        self._of_instance, self._of_class = of_instance, of_class

    def __get__(self, instance: object, owner: type) -> Any:
        return self._of_class if instance is None else self._of_instance(instance)


@dataclass(frozen=True)
class Formula(Generic[P]):
    function: Callable[P, Value]
    symbol: str
    unit: str
    clause: Clause
    name: Message | str | None = None

    def __call__(self, *arguments: P.args, **named: P.kwargs) -> Value:
        if is_traced(arguments, list(named.values())):
            result, name = as_expr(self.function(*arguments, **named)), _name(self.symbol, self.name)
            return _Displayed(result.value, self.symbol, self.unit, name, self.clause, result)
        function: Callable[..., Value] = self.function
        with np.errstate(all="ignore"):
            return function(*map(_untraced, arguments), **{key: _untraced(named[key]) for key in named})

    def variant(self, symbol: str | None = None, clause: Clause | None = None, unit: str = "") -> Self:
        """The same expression, for another quantity or from another clause."""
        return replace(
            self, symbol=symbol or self.symbol, clause=clause or self.clause, unit=unit or self.unit
        )

    def _signature(self) -> inspect.Signature:
        parameters = inspect.signature(self.function).parameters.values()
        return inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters])

    def _help(self) -> str:
        name = _name(self.symbol, self.name)
        title = name if isinstance(name, str) else name.text("en")
        return help_text(self.function, self.symbol, self.unit, title, self.clause)

    def __repr__(self) -> str:
        return f"<formula {self.symbol}{self._signature()}>"

    __signature__ = _OnDemand(_signature)
    __doc__ = _OnDemand(_help, "A function with its symbol, unit and clause, as `formula` declares it.")


def formula(
    symbol: str, *, clause: Clause | str, unit: str = "", name: Message | str | None = None
) -> Callable[[Callable[P, Value]], Formula[P]]:
    """Make a function of `Value`s a formula. Called with a `given` quantity, its result can be printed.

    In `symbol`, the subscript follows an underscore. `clause` says where the formula comes from. Forces
    are in N and angles in degrees. `help` shows the formula's equation, source and unit, and the unit of
    each argument that is annotated in the manner of `Annotated[Value, "mm"]`.

    >>> @formula("A_n", unit="mm/min", name="Speed factor", clause="Design guide, 4.2")
    ... def speed_factor(n, Dpw):
    ...     return n * Dpw
    >>> speed_factor(given("n", 1500, "r/min"), given("D_pw", 65, "mm"))
    A_n = 97500 mm/min
    >>> speed_factor(np.array([1000, 3000]), 65)
    array([ 65000., 195000.])
    """
    if isinstance(clause, str):
        source = Clause({ANY_EDITION: Reference("user", topic=clause)})
        return lambda function: Formula(function, symbol, unit, source, name or "")
    return lambda function: Formula(function, symbol, unit, clause, name)


def given(symbol: str, value: float, unit: str = "", name: str = "") -> Quantity:
    """An input to traced formulae.

    >>> given("D_pw", 65, "mm", "pitch diameter")
    D_pw = 65 mm
    """
    return _Displayed(float(value), symbol, unit, name, origin="given")


def from_case(symbol: str, value: float, unit: str = "") -> Quantity:
    """An input from the case, which takes its name from the glossary."""
    return _Displayed(float(value), symbol, unit, _name(symbol), origin="given")


def stated(symbol: str, value: float, clause: Clause, unit: str = "") -> Quantity:
    """A constant from a standard or a policy. It gets a numbered line in the dossier."""
    return _Displayed(float(value), symbol, unit, _name(symbol), clause, as_expr(value))


def solved(symbol: str, value: float, clause: Clause, unit: str, *inputs: Value) -> Quantity:
    """A value found numerically from `inputs`."""
    traced = tuple(item for item in inputs if isinstance(item, Quantity))
    return _Displayed(float(value), symbol, unit, _name(symbol), clause, origin="solved", inputs=traced)


def summed(symbol: str, value: float, clause: Clause, unit: str = "") -> Quantity:
    """A sum of too many terms to write out."""
    return _Displayed(float(value), symbol, unit, _name(symbol), clause, origin="summed")


def added(symbol: str, value: float, clause: Clause) -> Quantity:
    """The sum of a column of a table that the dossier prints."""
    return _Displayed(float(value), symbol, "", _name(symbol), clause, origin="added")


def tabulated(symbol: str, value: float, unit: str = "") -> Quantity:
    """A value that the dossier prints in a table."""
    return _Displayed(float(value), symbol, unit, _name(symbol), origin="tabulated")
