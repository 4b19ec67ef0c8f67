"""The links that lead a checker from a symbol to the line or the table cell where its value comes from.

A cell says which values it `gives`, and a line which values it `wants`. They are matched by name and value,
so no link can lead to another number. The `scope` chooses among equal values, such as two steps' speeds.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import glossary_name
from bearing_lib.formula.expression import Quantity
from bearing_lib.formula.trace import Line, Trace

# Drive elements and the forces that a step gives directly share one sequence of numbers.
_OF_A_FORCE = ("qualifier.of-force", "qualifier.of-element")


@dataclass(frozen=True)
class Marked:
    """A cell's content, with further keys for the cell."""

    content: object
    keys: dict[str, Any]


def giving(content: object, values: dict[str, float], **scope: object) -> Marked:
    """Mark a table cell as the source of `values`, which are keyed by symbol."""
    gives = [_key(glossary_name(symbol), value) for symbol, value in values.items()]
    return Marked(content, {"gives": gives, "scope": scope})


def giving_quantities(content: object, *quantities: Quantity, **scope: object) -> Marked:
    return Marked(content, {"gives": [_key(item.name, item.value) for item in quantities], "scope": scope})


def wants(trace: Trace, line: Line) -> dict[str, dict[str, Any]]:
    """The source of each symbol in a line: an earlier line's number, or what a table cell must give."""
    found: dict[str, dict[str, Any]] = {}
    if line.quantity.origin == "given":
        found[line.quantity.symbol] = _of_a_cell(line.quantity, line)
    for operand in line.quantity.operands():
        number = trace.number(operand)
        if number is None and operand.origin == "tabulated" and line.topic == "system":
            number = line_of(trace, "L_10h", operand.value, str(dict(_scope(operand.qualifier))["bearing"]))
        found[operand.symbol] = {"line": number} if number else _of_a_cell(operand, line)
    return found


def line_of(trace: Trace, symbol: str, value: float, bearing: str | None) -> int | None:
    """The number of the last line that gives a bearing this value, under this symbol."""
    for line in reversed(trace.lines):
        is_named = (line.quantity.symbol, line.bearing) == (symbol, bearing)
        if is_named and math.isclose(line.quantity.value, value, rel_tol=1e-8):
            return line.number
    return None


def _of_a_cell(quantity: Quantity, line: Line) -> dict[str, Any]:
    scope = {"bearing": line.bearing} if line.bearing else {}
    return {
        "gives": _key(quantity.name, quantity.value),
        "scope": scope | dict(_scope(line.step)) | dict(_scope(quantity.qualifier)),
    }


def _scope(qualifier: Message | None) -> Iterator[tuple[str, Any]]:
    if qualifier and qualifier.key == "qualifier.at-support":
        yield "bearing", qualifier.arguments["name"]
    elif qualifier and "number" in qualifier.arguments:
        yield "force" if qualifier.key.startswith(_OF_A_FORCE) else "step", qualifier.arguments["number"]


def _key(name: Message | str, value: float) -> str:
    """The key of a value omits the sign, since a line uses the magnitude of a speed or a load."""
    return f"{name.key.partition('.')[2] if isinstance(name, Message) else name}={abs(value):.9g}"
