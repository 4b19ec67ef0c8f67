"""A load factor, which is one number or the product of several named ones."""

import math
import operator
import re
from collections.abc import Mapping
from functools import reduce

from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Quantity, Value, amended
from bearing_lib.messages import Message, entries

_SYMBOL = re.compile(r"([^\W\d_])_?([^\W_]{1,3})")


def product(factor: Mapping[str, float] | float) -> float:
    return math.prod(factor.values()) if isinstance(factor, Mapping) else float(factor)


def traced_product(factor: Mapping[str, float] | float) -> Value:
    parts: list[Value] = [*factor_parts(factor)]
    return reduce(operator.mul, parts)


def factor_parts(factor: Mapping[str, float] | float) -> list[Quantity]:
    """A name such as Kб serves as its symbol, unless that has a meaning already."""
    if not isinstance(factor, Mapping):
        return [from_case("f_d", factor)]
    parts: list[Quantity] = []
    for number, (name, value) in enumerate(factor.items(), 1):
        short = _SYMBOL.fullmatch(name.strip())
        symbol = f"{short[1]}_{short[2]}" if short else ""
        if not symbol or symbol in entries("quantity") or any(part.symbol == symbol for part in parts):
            symbol = f"f_d,{number}"
        words = Message("dossier.named-factor", name=name)
        parts.append(amended(from_case("f_d", value), symbol=symbol, name=words))
    return parts
