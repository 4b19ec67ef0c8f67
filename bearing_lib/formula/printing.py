"""A traced quantity as notation: symbol = formula = numbers = result.

Brackets follow from precedence, and digits are added until the line recomputes from what is printed.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from bearing_lib.core.messages import Language, unit_name
from bearing_lib.core.messages.numbers import DIGITS, digits_apart, format_number, rounded, split_number
from bearing_lib.formula.expression import Comparison, Constant, Expr, LookUp, Operation, Quantity, Wrapper
from bearing_lib.formula.notation import Node, fence, op, row, symbol

# A quarter of the 0.2 % that a checker is promised.
_TOLERANCE = 5e-4
_MOST_DIGITS = 16

_SUM, _QUOTIENT, _PRODUCT, _FUNCTION, _POWER, _ATOM = range(6)
_Laid = tuple[Node, int]
_Leaf = Callable[[Quantity], _Laid]


def digits_for(value: float, *, exact: bool = False, least: int = DIGITS) -> int:
    """How many digits to print: all of a short or `exact` value, else `least` or those before the point."""
    if not math.isfinite(value):
        return least
    number = Decimal(f"{value:.14e}").normalize()
    written = len(number.as_tuple().digits)
    whole = number.adjusted() + 1 if number.adjusted() < 9 else 0
    return max(least, whole, written if written <= (11 if exact else 6) else 0)


@dataclass(frozen=True)
class Printer:
    language: Language = "en"
    force_unit: str = "N"
    newtons_per_unit: float = 1.0

    def unit(self, unit: str, *, convert: bool = True) -> str:
        shown = self.force_unit if unit == "N" and convert else unit
        return unit_name(shown, self.language)

    def converted(self, value: float, unit: str) -> float:
        return value / self.newtons_per_unit if unit == "N" else value

    def number(self, value: float, unit: str = "", *, exact: bool = False, least: int = DIGITS) -> str:
        shown = self.converted(value, unit)
        return format_number(shown, self.language, digits_for(shown, exact=exact, least=least))

    def amount(self, value: float, unit: str, *, exact: bool = False, least: int = DIGITS) -> str:
        return self.with_unit(self.number(value, unit, exact=exact, least=least), unit)

    def with_unit(self, number: str, unit: str) -> str:
        gap = "" if unit in ("", "°") else "\u00a0"
        return f"{number}{gap}{self.unit(unit)}"

    def equation(self, quantity: Quantity) -> Node:
        sides = [symbol(quantity.symbol)]
        expression = quantity.expression
        convert = expression is None or self._holds_converted(quantity, expression)
        if expression is not None:
            digits = self._digits(quantity, expression, convert)
            in_symbols = self._lay(expression, lambda leaf: (symbol(leaf.symbol), _ATOM), symbolic=True)[0]
            in_numbers = self._lay(expression, lambda leaf: self._leaf(leaf, digits, convert))[0]
            if in_symbols not in (in_numbers, sides[0]):
                sides.append(in_symbols)
            if any(isinstance(part, Operation) for part in expression.parts()):
                sides.append(in_numbers)
        sides.append(self._result(quantity, convert))
        if not convert and quantity.unit == "N":
            sides.append(self._result(quantity, True))
        return _joined(sides)

    def substitutes_newtons(self, quantity: Quantity) -> bool:
        """Whether the line keeps forces in newtons despite the displayed unit, as empirical formulae do."""
        forces = any(isinstance(part, Quantity) and part.unit == "N" for part in quantity.own_parts())
        return bool(
            forces and quantity.expression and not self._holds_converted(quantity, quantity.expression)
        )

    def condition(self, comparison: Comparison) -> Node:
        """The relation that holds, with the value of each side."""
        sides = (comparison.left, comparison.right)
        if comparison.true_relation == "=":
            return self._side(sides[0], DIGITS)
        tied = math.isclose(sides[0].value, sides[1].value, rel_tol=1e-11)
        digits = DIGITS if tied else digits_apart(sides[0].value, sides[1].value)
        left, right = (self._side(side, digits) for side in sides)
        if (
            isinstance(sides[0], Quantity)
            and isinstance(sides[1], Constant)
            and sides[0].unit not in ("", "N")
        ):
            right = self._with_unit(right, sides[0].unit)
        return row(left, op(comparison.true_relation), right)

    def _with_unit(self, number: Node, unit: str) -> Node:
        return row(number, *([] if unit == "°" else [("space", 0.25)]), ("text", self.unit(unit)))

    def _side(self, side: Expr, digits: int) -> Node:
        in_symbols = self._lay(side, lambda leaf: (symbol(leaf.symbol), _ATOM), symbolic=True, inline=True)[0]
        if isinstance(side, Constant):
            return in_symbols
        if isinstance(side, Quantity):
            return row(in_symbols, op("="), self._result(side, True, digits))
        return row(in_symbols, op("="), self._number(side.value, digits)[0])

    def _shown(self, quantity: Quantity, convert: bool) -> float:
        return self.converted(quantity.value, quantity.unit) if convert else quantity.value

    def _holds_converted(self, quantity: Quantity, expression: Expr) -> bool:
        again = expression.evaluate(lambda leaf: self._shown(leaf, True))
        return math.isclose(again, self._shown(quantity, True), rel_tol=1e-9)

    def _digits(self, quantity: Quantity, expression: Expr, convert: bool) -> int:
        def printed(leaf: Quantity) -> float:
            value = self._shown(leaf, convert)
            return rounded(value, digits_for(value, exact=leaf.origin == "given", least=digits))

        for digits in range(DIGITS, _MOST_DIGITS):
            again = expression.evaluate(printed)
            if math.isclose(again, self._shown(quantity, convert), rel_tol=_TOLERANCE):
                return digits
        return _MOST_DIGITS

    def _result(self, quantity: Quantity, convert: bool, digits: int = DIGITS) -> Node:
        number = self._leaf(quantity, digits, convert)[0]
        if quantity.unit in ("", "°"):
            return number
        return row(number, ("space", 0.25), ("text", self.unit(quantity.unit, convert=convert)))

    def _leaf(self, quantity: Quantity, digits: int, convert: bool) -> _Laid:
        value = self._shown(quantity, convert)
        exact = quantity.origin == "given" or isinstance(quantity.expression, Constant)
        node, level = self._number(value, digits_for(value, exact=exact, least=digits))
        if quantity.unit != "°":
            return node, level
        return ("num", f"{node[1]}°") if node[0] == "num" else row(node, ("text", "°")), min(level, _POWER)

    def _number(self, value: float, digits: int) -> _Laid:
        text, power = split_number(value, self.language, digits)
        node: Node = ("num", text)
        if power:
            node = row(node, op("·"), ("sup", ("num", "10"), ("num", str(power).replace("-", "−"))))
        return node, _SUM if value < 0 else _PRODUCT if power else _ATOM

    def _constant(self, constant: Constant, inline: bool) -> _Laid:
        if constant.text is None:
            return self._number(constant.value, 12)
        top, _, bottom = constant.text.partition("/")
        if not bottom:
            return ("var", top), _SUM if constant.value < 0 else _ATOM
        if inline:
            return row(("num", top), op("/"), ("num", bottom)), _SUM if constant.value < 0 else _QUOTIENT
        return ("frac", ("num", top), ("num", bottom)), _POWER

    def _lay(self, node: Expr, leaf: _Leaf, *, symbolic: bool = False, inline: bool = False) -> _Laid:
        if isinstance(node, Quantity):
            return leaf(node)
        if isinstance(node, Constant):
            return self._constant(node, inline)
        if isinstance(node, LookUp) and symbolic:
            return row(("var", "f"), fence(self._lay(node.argument, leaf, symbolic=True)[0])), _ATOM
        if isinstance(node, Wrapper):
            return self._lay(node.inner, leaf, symbolic=symbolic, inline=inline)
        assert isinstance(node, Operation)
        # A fraction in an exponent or in another fraction would be too small to read.
        parts = []
        for index, operand in enumerate(node.operands):
            small = node.name == "/" or (node.name == "^" and index == 1)
            parts.append(self._lay(operand, leaf, symbolic=symbolic, inline=inline or small))
        return self._operation("slash" if inline and node.name == "/" else node.name, parts)

    def _operation(self, name: str, parts: list[_Laid]) -> _Laid:
        def tight(index: int, level: int) -> Node:
            return fence(parts[index][0]) if parts[index][1] < level else parts[index][0]

        match name:
            case "+" | "−":
                rest = [
                    node for index in range(1, len(parts)) for node in (op(name), tight(index, _QUOTIENT))
                ]
                return row(parts[0][0], *rest), _SUM
            case "neg":
                return row(op("−"), tight(0, _PRODUCT)), _SUM
            case "·":
                return row(tight(0, _PRODUCT), op("·"), tight(1, _PRODUCT)), _PRODUCT
            case "/":
                return ("frac", parts[0][0], parts[1][0]), _POWER
            case "slash":
                top = fence(parts[0][0]) if parts[0][1] == _FUNCTION else tight(0, _PRODUCT)
                return row(top, op("/"), tight(1, _POWER)), _QUOTIENT
            case "^":
                return ("sup", tight(0, _ATOM), parts[1][0]), _POWER
            case "sqrt":
                return ("sqrt", parts[0][0]), _POWER
            case "abs":
                return ("fence", "|", "|", parts[0][0]), _ATOM
        function: Node = ("fn", self.unit(name) if name.endswith(("tan", "cot")) else name)
        if len(parts) == 1 and name != "exp" and _is_simple(parts[0]):
            return row(function, ("space", 0.17), parts[0][0]), _FUNCTION
        # A comma here could be read as part of a number.
        return row(function, fence(_joined([part for part, _ in parts], op(";")))), _FUNCTION


def _is_simple(part: _Laid) -> bool:
    node, level = part
    return level == _ATOM or (node[0] == "num" and level == _POWER)


def _joined(nodes: list[Node], separator: Node = ("op", "=")) -> Node:
    return row(*[part for node in nodes for part in (separator, node)][1:])
