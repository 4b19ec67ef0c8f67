"""The help of a formula, made from its declaration.

The equation is the function's source in plainer notation. A traced call would show only one arm of a branch.
"""

import ast
import inspect
import linecache
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from types import CodeType, FunctionType
from typing import Annotated, Any, get_args, get_origin

from bearing_lib.core.messages import Message
from bearing_lib.formula import functions as fn
from bearing_lib.formula.citation import ANY_EDITION, Clause, Reference
from bearing_lib.formula.expression import as_expr

# How a call is written in an equation. The further arguments of `choose` are only cited.
_CALLS: dict[object, str] = {fn.ratio: "{} / {}", fn.exceeds: "{} > {}", as_expr: "{}"}
_CALLS |= dict.fromkeys((fn.choose, fn.unless), "{1} if {0} else {2}")
_NAMES: dict[object, str] = {fn.minimum: "min", fn.at_most: "min", fn.maximum: "max", fn.at_least: "max"}
_NAMES |= {fn.absolute: "abs", fn.total: "sum"}
_LONGEST_CONSTANT = 200


def help_text(function: Callable[..., Any], symbol: str, unit: str, name: str, clause: Clause) -> str:
    equation = _Equation(function)
    try:
        parameters = inspect.signature(function, eval_str=True).parameters
    except NameError:
        parameters = inspect.signature(function).parameters
    # The arguments of a bare sum, minimum or magnitude are in the unit of the result.
    units = {key: unit if function in [*_NAMES] else _unit(parameters[key].annotation) for key in parameters}
    sections = {
        "Equation": equation.lines(symbol, ", ".join(parameters)),
        "Where": [line for lines in equation.where.values() for line in lines],
        "Arguments": [f"{key} in {units[key]}" if units[key] else key for key in units],
        "Source": list(_sources([clause, *equation.clauses])),
    }
    blocks = ["\n    ".join([f"{head}:", *lines]) for head, lines in sections.items() if lines]
    title = f"{name or 'Formula'}: {symbol}, {f'in {unit}' if unit else 'without a unit'}"
    return "\n\n".join(filter(None, [title, *blocks, inspect.cleandoc(function.__doc__ or "")]))


class _Equation(ast.NodeTransformer):
    """Rewrites a function's source, and gathers the constants, functions and clauses that it refers to."""

    def __init__(self, function: Callable[..., Any], caller: "_Equation | None" = None) -> None:
        self.where: dict[str, list[str]] = caller.where if caller else {}
        self.clauses: list[Clause] = caller.clauses if caller else []
        self._function, self._node = function, _definition(function)
        if self._node:
            parts = list(ast.walk(self._node))
            local = {part.arg for part in parts if isinstance(part, ast.arg)}
            local |= {part.id for part in parts if isinstance(part, ast.Name) and type(part.ctx) is ast.Store}
            outer = {**function.__globals__, **inspect.getclosurevars(function).nonlocals}
            self._outer = {key: outer[key] for key in outer.keys() - local - {*function.__code__.co_varnames}}

    def lines(self, result: str, arguments: str) -> list[str]:
        """The statements of the function, which end in the value of `result`."""
        if self._node is None:
            return [f"{result} = {getattr(self._function, '__name__', 'f')}({arguments})"]
        body = self._node.body
        documented = isinstance(self._node, ast.FunctionDef) and ast.get_docstring(self._node) is not None
        body = body[documented:] if isinstance(body, list) else [ast.Return(body)]
        text = "\n".join(ast.unparse(self.visit(statement)) for statement in body)
        text = text.replace(" ^ ", " xor ").replace(" ** ", "^").replace(" * ", " · ")
        # Where an earlier statement may return, "result =" would pass the last one off as the whole.
        if len(re.findall(r"\breturn\b", text)) == 1 and isinstance(body[-1], ast.Return):
            return re.sub(r"\breturn\b", lambda _: f"{result} =", text).splitlines()
        return [f"{result} is what this returns:", *(f"    {line}" for line in text.splitlines())]

    def visit_Call(self, node: ast.Call) -> ast.AST:
        called = self._outer.get(node.func.id) if isinstance(node.func, ast.Name) else None
        by_position = not node.keywords and not any(isinstance(arg, ast.Starred) for arg in node.args)
        if isinstance(called, FunctionType) and called in _CALLS and by_position:
            text = _CALLS[called].format(*(f"({ast.unparse(arg)})" for arg in node.args))
            # The arguments that the text leaves out may name clauses.
            self.generic_visit(node)
            rewritten: ast.AST = self.visit(ast.parse(text, mode="eval").body)
            return rewritten
        return self.generic_visit(node)

    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        self.generic_visit(node)
        # Without brackets, a / b · c could be read as a / (b · c).
        if isinstance(node.op, ast.Mult) and isinstance(getattr(node.left, "op", None), ast.Div):
            node.left = ast.Name(f"({ast.unparse(node.left)})")
        return node

    def visit_Name(self, node: ast.Name) -> ast.AST:
        value = self._outer.get(node.id)
        if value is fn.PI or (isinstance(value, FunctionType) and value in _NAMES):
            return ast.Name(_NAMES.get(value, "π"))
        if clauses := list(_clauses_in(value)):
            self.clauses += clauses
        elif node.id not in self.where:
            # The empty entry ends the recursion of a function that calls itself.
            self.where[node.id] = []
            self.where[node.id] = self._explained(node.id, value)
        return node

    def _explained(self, name: str, value: object) -> list[str]:
        if isinstance(value, dict):
            return [line for key in value for line in self._explained(f"{name}[{key}]", value[key])]
        if isinstance(value, int | float | tuple | list) and len(str(value)) <= _LONGEST_CONSTANT:
            return [f"{name} = {getattr(value, 'text', value)}"]
        package = f"{self._function.__module__.partition('.')[0]}."
        if isinstance(value, FunctionType) and f"{value.__module__}.".startswith(package):
            helper, arguments = _Equation(value, self), ", ".join(inspect.signature(value).parameters)
            lines = helper.lines(f"{name}({arguments})", arguments) if helper._node else []
            return [f"In {name}:", *(f"    {line}" for line in lines)] if len(lines) > 1 else lines
        return []


def _definition(function: object) -> ast.FunctionDef | ast.Lambda | None:
    """The function's syntax tree. An operation such as `interpolate`, or code without a source, has none."""
    if not isinstance(function, FunctionType) or function.__module__ == fn.__name__:
        return None
    code = function.__code__
    with suppress(SyntaxError):
        tree = ast.parse("".join(linecache.getlines(code.co_filename, function.__globals__)))
        found = [
            node
            for node in ast.walk(tree)
            if isinstance(node, ast.FunctionDef | ast.Lambda)
            and [*getattr(node, "decorator_list", ()), node][0].lineno == code.co_firstlineno
        ]
        # The file may have been edited since it was run. A notebook compiles each statement separately.
        units = [tree, *(ast.Module([statement], []) for statement in tree.body)]
        if len(found) == 1 and any(_contains(compile(unit, "", "exec"), code) for unit in units):
            return found[0]
    return None


def _contains(outer: CodeType, code: CodeType) -> bool:
    inner = (part for part in outer.co_consts if isinstance(part, CodeType))
    return outer.replace(co_flags=code.co_flags) == code or any(_contains(part, code) for part in inner)


def _unit(annotation: object) -> str:
    parts = get_args(annotation)
    if get_origin(annotation) is Annotated:
        return next((part for part in parts if isinstance(part, str)), "")
    units = [_unit(part) for part in parts]
    if get_origin(annotation) is tuple and any(units) and ... not in parts:
        return f"({', '.join(unit or '1' for unit in units)})"
    return next(filter(None, units), "")


def _clauses_in(value: object) -> Iterator[Clause]:
    """The clause that `value` is, or the clauses in its nested dictionaries and tuples."""
    if isinstance(value, Clause):
        yield value
    elif isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _clauses_in(item)


def _sources(clauses: list[Clause]) -> Iterator[str]:
    """A line for each clause of each edition, with the formulae, tables and figures that are cited in it."""
    cited: dict[str, list[str]] = defaultdict(list)
    for edition, place in (pair for clause in clauses for pair in clause.places.items()):
        head = [*([] if edition in (ANY_EDITION, place.standard) else [edition]), _origin(place)]
        forms = {"formula ({})": place.formula, "Table {}": place.table, "Figure {}": place.figure}
        numbers = [form.format(n) for form, text in forms.items() if text for n in text.split(", ")]
        cited[", ".join(head)] += numbers
    return (
        ", ".join([head, *sorted(set(numbers), key=lambda n: (len(n), n))]) for head, numbers in cited.items()
    )


def _origin(place: Reference) -> str:
    if place.basis in ("policy", "practice"):
        topic = Message(f"{place.basis}.{place.topic}").text("en")
        return f"{'assumption' if place.basis == 'policy' else 'practice'}: {topic}"
    clause = f"Annex {place.clause}" if place.clause and place.clause.isalpha() else place.clause
    return ", ".join(filter(None, (place.standard, clause, place.topic)))
