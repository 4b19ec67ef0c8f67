"""The tree that arithmetic on traced quantities builds. Every node knows its value."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from bearing_lib.core.messages import Message
from bearing_lib.formula.citation import GIVEN, Clause

Floats: TypeAlias = NDArray[np.float64]
Number: TypeAlias = float | Floats
# NumPy's truth values, on which `~`, `&` and `.any()` work as they do on arrays.
Mask: TypeAlias = np.bool_ | NDArray[np.bool_]


class Exact(float):
    """A constant that prints as it is written, such as 10/3 or π, and computes as a float."""

    text: str

    def __new__(cls, value: float, text: str) -> "Exact":
        self = super().__new__(cls, value)
        self.text = text
        return self

    def __neg__(self) -> "Exact":
        return Exact(-float(self), f"−{self.text}")


def _binary(name: str, function: Callable[..., Any], *, reflected: bool = False) -> "_Operator[Expr]":
    return lambda self, other: _operation(name, function, (other, self) if reflected else (self, other))


def _relation(name: str, function: Callable[..., Any]) -> "_Operator[Comparison]":
    return lambda self, other: Comparison(
        name, self, as_expr(other), bool(function(self.value, plain(other)))
    )


@dataclass(frozen=True, eq=False)
class Expr:
    value: float

    # NumPy scalars then leave mixed arithmetic to the methods below.
    __array_ufunc__ = None

    __add__ = _binary("+", operator.add)
    __radd__ = _binary("+", operator.add, reflected=True)
    __sub__ = _binary("−", operator.sub)
    __rsub__ = _binary("−", operator.sub, reflected=True)
    __mul__ = _binary("·", operator.mul)
    __rmul__ = _binary("·", operator.mul, reflected=True)
    __truediv__ = _binary("/", operator.truediv)
    __rtruediv__ = _binary("/", operator.truediv, reflected=True)
    __pow__ = _binary("^", operator.pow)
    __rpow__ = _binary("^", operator.pow, reflected=True)
    __lt__ = _relation("<", operator.lt)
    __le__ = _relation("≤", operator.le)
    __gt__ = _relation(">", operator.gt)
    __ge__ = _relation("≥", operator.ge)

    def __neg__(self) -> "Expr":
        return _operation("neg", operator.neg, (self,))

    def __abs__(self) -> "Expr":
        return _operation("abs", abs, (self,))

    def parts(self) -> Iterator["Expr"]:
        """This node and those below it, down to but not into named quantities."""
        yield self

    def evaluate(self, leaf: Callable[["Quantity"], float]) -> float:
        """Compute the value again, with the values that `leaf` gives for the named quantities."""
        return self.value


# What a formula takes and gives: one number, an array over steps or catalogue rows, or a traced value.
Value: TypeAlias = Number | Expr
# A `Value` in a unit, which the help of a formula shows beside the argument.
Force: TypeAlias = Annotated[Value, "N"]
Torque: TypeAlias = Annotated[Value, "N·mm"]
Stress: TypeAlias = Annotated[Value, "MPa"]
Length: TypeAlias = Annotated[Value, "mm"]
Curvature: TypeAlias = Annotated[Value, "1/mm"]
Angle: TypeAlias = Annotated[Value, "°"]
Speed: TypeAlias = Annotated[Value, "r/min"]
Life: TypeAlias = Annotated[Value, "Mrev"]
Hours: TypeAlias = Annotated[Value, "h"]
Viscosity: TypeAlias = Annotated[Value, "mm²/s"]
Temperature: TypeAlias = Annotated[Value, "°C"]
Percent: TypeAlias = Annotated[Value, "%"]

V = TypeVar("V")
_Operator: TypeAlias = Callable[[Expr, Value], V]


@dataclass(frozen=True, eq=False)
class Constant(Expr):
    text: str | None = None


@dataclass(frozen=True, eq=False)
class Operation(Expr):
    name: str
    function: Callable[..., Any]
    operands: tuple[Expr, ...]

    def parts(self) -> Iterator[Expr]:
        yield self
        for operand in self.operands:
            yield from operand.parts()

    def evaluate(self, leaf: Callable[["Quantity"], float]) -> float:
        return _compute(self.function, [operand.evaluate(leaf) for operand in self.operands])


@dataclass(frozen=True, eq=False)
class Comparison:
    relation: str
    left: Expr
    right: Expr
    holds: bool

    def __bool__(self) -> bool:
        raise TypeError("`if` would hide the condition from the trace and fail on arrays: use choose()")

    @property
    def true_relation(self) -> str:
        opposite = {"<": "≥", "≤": ">", ">": "≤", "≥": "<", "=": "≠", "≠": "="}
        return self.relation if self.holds else opposite[self.relation]


Condition: TypeAlias = bool | Mask | Comparison


@dataclass(frozen=True, eq=False)
class Wrapper(Expr):
    inner: Expr

    def parts(self) -> Iterator[Expr]:
        yield self
        yield from self.inner.parts()

    def evaluate(self, leaf: Callable[["Quantity"], float]) -> float:
        return self.inner.evaluate(leaf)


@dataclass(frozen=True, eq=False)
class Chosen(Wrapper):
    """The arm of a branch that `condition` chose. `clause` is set if that arm has a separate clause."""

    condition: Comparison
    clause: Clause | None = None


@dataclass(frozen=True, eq=False)
class LookUp(Wrapper):
    """A value read from a table, with the rows that it lies between."""

    argument: Expr
    rows: tuple[tuple[float, float], ...]


@dataclass(frozen=True, eq=False)
class Quantity(Expr):
    """A named value: an input, or the result of the formula in `expression`."""

    symbol: str
    unit: str
    name: Message | str
    clause: Clause = GIVEN
    expression: Expr | None = None
    # A tabulated value is printed in a table, and a solved one is the root of an equation.
    origin: Literal["given", "derived", "tabulated", "solved", "summed", "added"] = "derived"
    conditions: tuple[Comparison, ...] = ()
    also: tuple[Clause, ...] = ()
    qualifier: Message | None = None
    inputs: tuple["Quantity", ...] = ()

    def evaluate(self, leaf: Callable[["Quantity"], float]) -> float:
        return leaf(self)

    def __float__(self) -> float:
        return self.value

    def own_parts(self) -> list[Expr]:
        return list(self.expression.parts()) if self.expression else []

    def all_conditions(self) -> list[Comparison]:
        chosen = [part.condition for part in self.own_parts() if isinstance(part, Chosen)]
        return list(dict.fromkeys([*self.conditions, *chosen]))

    def clauses(self) -> list[Clause]:
        """The clause of the branch taken, then the policies and other clauses that had a part."""
        branches = [part.clause for part in self.own_parts() if isinstance(part, Chosen) and part.clause]
        cited = [clause for clause in branches if not clause.is_policy] or [self.clause]
        return list(dict.fromkeys([cited[-1], *(c for c in branches if c.is_policy), *self.also]))

    def operands(self) -> list["Quantity"]:
        """The named quantities that this quantity's line shows or rests on."""
        sides = [side for condition in self.all_conditions() for side in (condition.left, condition.right)]
        arguments = [part.argument for part in self.own_parts() if isinstance(part, LookUp)]
        parts = [*(part for root in (*sides, *arguments) for part in root.parts()), *self.own_parts()]
        return list(dict.fromkeys([*self.inputs, *(part for part in parts if isinstance(part, Quantity))]))

    def __repr__(self) -> str:
        return f"{self.symbol} = {self.value:.6g} {self.unit}".rstrip()


def _compute(function: Callable[..., Any], values: list[float]) -> float:
    # Both arms of a branch are computed, so the one not taken may overflow. A NaN that is taken cannot
    # be recorded or printed.
    with np.errstate(all="ignore"):
        return float(function(*map(np.float64, values)))


def as_expr(value: Value) -> Expr:
    if isinstance(value, Expr):
        return value
    return Constant(float(value), value.text if isinstance(value, Exact) else None)


def _operation(name: str, function: Callable[..., Any], operands: tuple[Value, ...]) -> Expr:
    nodes = tuple(map(as_expr, operands))
    return Operation(_compute(function, [node.value for node in nodes]), name, function, nodes)


def apply(name: str, function: Callable[..., Number], *operands: Value) -> Value:
    """Call `function` on plain values. If any operand is traced, return a node of the tree instead."""
    traced = any(isinstance(operand, Expr) for operand in operands)
    return _operation(name, function, operands) if traced else function(*operands)


def plain(value: Value) -> Number:
    return value.value if isinstance(value, Expr) else value


def scalar(value: Value) -> float:
    """The plain number of a value that cannot vary from step to step or from row to row."""
    return float(np.asarray(plain(value)).item())


def array(value: Value) -> Floats:
    return np.atleast_1d(plain(value))


def holds(condition: Condition) -> Mask:
    return np.asarray(condition.holds if isinstance(condition, Comparison) else condition)


def amended(value: V, /, **changes: Any) -> V:
    """Copy a traced quantity with another symbol, clause or other field. Other values are left unchanged."""
    return replace(value, **changes) if isinstance(value, Quantity) else value


def marked(value: V, mark: str, qualifier: Message | None = None) -> V:
    """Add a subscript to a traced quantity's symbol, and a `qualifier` to follow its name."""
    if not isinstance(value, Quantity):
        return value
    symbol = f"{value.symbol}{',' if '_' in value.symbol else '_'}{mark}"
    return replace(value, symbol=symbol, qualifier=qualifier or value.qualifier)


def governed_by(value: Value, clause: Clause) -> Value:
    """Cite `clause` first for a traced quantity, and the quantity's former clause after it."""
    if not isinstance(value, Quantity):
        return value
    return replace(value, clause=clause, also=(value.clause, *value.also))


def citing(value: V, *clauses: Clause) -> V:
    """Add further clauses or policies to those that a traced quantity cites."""
    return replace(value, also=(*value.also, *clauses)) if isinstance(value, Quantity) else value
