"""Mathematical notation as data, and its writers for MathML, Typst and LaTeX. Text always stays text.

A node is a sequence of its kind and its parts, so it passes through JSON:

    num, var, text, fn, op, bracket (text)      row (nodes…)        fence (open, close, node)
    frac, sub, sup, root, under, over (node, node)                  subsup, underover (node, node, node)
    sqrt, bold (node)       accent (node, text)       space (em)    matrix (align, rows of nodes)
    link (target, node)
"""

import re
from collections.abc import Mapping, Sequence
from html import escape
from itertools import pairwise
from typing import Any, TypeAlias

Node: TypeAlias = Sequence[Any]

_MATHML_KINDS = ("row", "frac", "sub", "sup", "subsup", "sqrt", "root", "under", "over", "underover")

_TYPST_OPERATORS = {"·": "dot.op", ";": "\\; thin", "/": "#h(0pt, weak: true) \\/ #h(0pt, weak: true)"}
_TYPST_CALLS = {
    "frac": "frac({0}, {1})",
    "sub": "attach({0}, br: {1})",
    "sup": "attach({0}, tr: {1})",
    "subsup": "attach({0}, br: {1}, tr: {2})",
    "sqrt": "sqrt({0})",
    "root": "root({1}, {0})",
    "under": "attach(limits({0}), b: {1})",
    "over": "attach(limits({0}), t: {1})",
    "underover": "attach(limits({0}), b: {1}, t: {2})",
    "bold": "bold({0})",
}

_LATEX_OPERATORS = {"·": r"\cdot ", "−": "-", "≤": r"\le ", "≥": r"\ge ", "<": r"\lt ", ">": r"\gt "}
_LATEX_CALLS = {
    "frac": r"\frac{{{0}}}{{{1}}}",
    "sub": "{0}_{{{1}}}",
    "sup": "{{{0}}}^{{{1}}}",
    "sqrt": r"\sqrt{{{0}}}",
}
# MathJax knows no escapes inside \text, so characters with a meaning give way to their look-alikes.
_LATEX_TEXT = str.maketrans("\\{}$%#&_^~<>|", "＼｛｝＄％＃＆＿＾～＜＞｜")


def row(*nodes: Node) -> Node:
    flat = [part for node in nodes for part in (node[1:] if node[0] == "row" else [node])]
    return flat[0] if len(flat) == 1 else ("row", *flat)


def op(text: str) -> Node:
    return ("op", text)


def fence(node: Node) -> Node:
    """Put the node in round brackets, or in square brackets if it already contains round brackets."""
    parts = node[1:] if node[0] == "row" else [node]
    inner = [part[1] if part[0] == "sup" else part for part in parts]
    nested = any(part[0] == "fence" and part[1] == "(" for part in inner)
    return ("fence", "[", "]", node) if nested else ("fence", "(", ")", node)


def symbol(name: str) -> Node:
    base, _, subscript = name.partition("_")
    return ("sub", ("var", base), ("text", subscript)) if subscript else ("var", base)


def linked(node: Node, targets: Mapping[str, str]) -> Node:
    """Put a link round each symbol that `targets` names."""
    kind, *parts = node
    if kind == "var" or (kind == "sub" and (parts[0][0], parts[1][0]) == ("var", "text")):
        name = parts[0] if kind == "var" else f"{parts[0][1]}_{parts[1][1]}"
        return ("link", targets[name], node) if name in targets else node
    if kind not in ("row", "frac", "sup", "sqrt", "fence"):
        return node
    return (kind, *(part if isinstance(part, str) else linked(part, targets) for part in parts))


def width(node: Node) -> float:
    """Estimate the printed width of a node, in widths of a digit."""
    match node[0]:
        case "row":
            return sum(map(width, node[1:]))
        case "fence":
            return 2 + width(node[3])
        case "frac":
            return 0.5 + max(width(node[1]), width(node[2]))
        case "sub" | "sup" | "subsup" | "under" | "over" | "underover" | "root":
            return width(node[1]) + 0.7 * max(map(width, node[2:]))
        case "sqrt" | "bold" | "accent":
            return (2 if node[0] == "sqrt" else 0) + width(node[1])
        case "matrix":
            return max(sum(1 + width(cell) for cell in cells) for cells in node[2])
        case "op":
            return 1.4 if node[1] == "·" else 2.4
        case "space":
            return 0.5
        case _:
            return 0.3 + len(node[1])


def _atoms(node: Node, limit: float) -> list[Node]:
    """The node as a run of parts, none wider than the limit if that can be helped."""
    if node[0] == "row":
        return [atom for part in node[1:] for atom in _atoms(part, limit)]
    if width(node) <= limit:
        return [node]
    match node[0]:
        case "fence" if node[1] == "|":
            # Bars on different lines would not show which opens and which closes.
            return [("fn", "abs"), *_atoms(fence(node[3]), limit)]
        case "fence" if node[3][0] != "matrix":
            return [("bracket", node[1]), *_atoms(node[3], limit), ("bracket", node[2])]
        case "frac":
            top, bottom = (fence(part) if part[0] in ("row", "frac") else part for part in node[1:])
            return [*_atoms(top, limit), op("/"), *_atoms(bottom, limit)]
        case "sup" if node[1][0] == "fence":
            *before, last = _atoms(node[1], limit - 0.7 * width(node[2]))
            return [*before, ("sup", last, node[2])]
        case "sqrt":
            return _atoms(("sup", fence(node[1]), ("frac", ("num", "1"), ("num", "2"))), limit)
    return [node]


def _split(atoms: list[Node], operators: str) -> list[list[Node]]:
    """Split before each of the `operators` that is not a sign, and after each semicolon."""
    parts = [atoms[:1]]
    for before, atom in pairwise(atoms):
        opening = before[0] == "op" or (before[0] == "bracket" and before[1] in "([")
        if tuple(before) == op(";") or (atom[0] == "op" and atom[1] in operators and not opening):
            parts.append([])
        parts[-1].append(atom)
    return parts


def wrap(node: Node, limit: float) -> list[Node]:
    """An equation in pieces between which a line may break. Neither MathML nor Typst breaks in brackets."""
    pieces: list[list[Node]] = []
    room = 0.0
    for term in _split(_atoms(node, limit), "=<≤>≥+−"):
        # A term is broken only if it is too long for a line of its own.
        for part in [term] if sum(map(width, term)) <= limit else _split(term, "·/"):
            size = sum(map(width, part))
            if not pieces or size > room or tuple(part[0]) == op("="):
                pieces.append([])
                room = limit
            pieces[-1] += part
            room -= size
    return [row(*piece) for piece in pieces]


def in_lines(node: Node, limit: float) -> list[Node]:
    """An equation in whole lines. The sign at a break stands on both, and a product's is × (GOST R 2.105)."""
    first, *rest = wrap(node, limit - width(op("=")))
    lines = [first]
    for piece in rest:
        sign, *after = piece[1:] if piece[0] == "row" else [piece]
        if width(lines[-1]) + width(piece) <= limit:
            lines[-1] = row(lines[-1], piece)
        elif sign[0] == "op":
            sign = op("×") if sign[1] == "·" else sign
            lines[-1:] = [row(lines[-1], sign), row(sign, *after)]
        else:
            lines.append(piece)
    return lines


def to_mathml(node: Node) -> str:
    kind, *parts = node
    match kind:
        case "num":
            return f"<mn>{escape(parts[0])}</mn>"
        case "var":
            return f"<mi>{escape(parts[0])}</mi>"
        case "fn":
            return f'<mi mathvariant="normal">{escape(parts[0])}</mi>'
        case "text":
            return f"<mtext>{escape(parts[0])}</mtext>"
        case "op":
            tight = ' lspace="0.12em" rspace="0.12em"' if parts[0] in "·/" else ""
            return f'<mo stretchy="false"{tight}>{escape(parts[0])}</mo>'
        case "bracket":
            return f'<mo stretchy="false" mathsize="130%">{escape(parts[0])}</mo>'
        case "fence":
            return f"<mrow><mo>{escape(parts[0])}</mo>{to_mathml(parts[2])}<mo>{escape(parts[1])}</mo></mrow>"
        case "space":
            return f'<mspace width="{float(parts[0])}em"></mspace>'
        case "bold":
            return f'<mrow class="bold">{to_mathml(parts[0])}</mrow>'
        case "accent":
            return f'<mover accent="true">{to_mathml(parts[0])}<mo>{escape(parts[1])}</mo></mover>'
        case "matrix":
            rows = ("".join(f"<mtd>{to_mathml(cell)}</mtd>" for cell in cells) for cells in parts[1])
            return f'<mtable class="{escape(parts[0])}">{"".join(f"<mtr>{r}</mtr>" for r in rows)}</mtable>'
        case "link":
            # MathML has no links of its own, but its tokens may hold HTML.
            anchor = f'<a href="#{escape(parts[0])}">'
            return re.sub(
                r"<(mi|mtext)>([^<]*)", lambda t: f"<{t[1]}>{anchor}{t[2]}</a>", to_mathml(parts[1])
            )
    assert kind in _MATHML_KINDS
    return f"<m{kind}>{''.join(map(to_mathml, parts))}</m{kind}>"


def typst_string(text: str) -> str:
    return '"' + re.sub(r'[\\"\x00-\x1f]', lambda match: f"\\u{{{ord(match[0]):x}}}", text) + '"'


def _typst_character(text: str) -> str:
    if len(text) != 1:
        return typst_string(text)
    return text if text.isalpha() else f"\\u{{{ord(text):x}}}"


def to_typst(node: Node) -> str:
    kind, *parts = node
    match kind:
        case "num" if re.fullmatch(r"[0-9]+(\.[0-9]+)?", parts[0]):
            return str(parts[0])
        case "num" | "text" | "fn":
            # Typst puts no space round text of the class "normal".
            return f'class("normal", upright({typst_string(parts[0])}))'
        case "var":
            return _typst_character(parts[0]) if len(parts[0]) == 1 else f"italic({typst_string(parts[0])})"
        case "op":
            return _TYPST_OPERATORS.get(parts[0]) or _typst_character(parts[0])
        case "bracket":
            return f"stretch({_typst_character(parts[0])}, size: #1.7em)"
        case "fence":
            return f"lr({_typst_character(parts[0])} {to_typst(parts[2])} {_typst_character(parts[1])})"
        case "space":
            return f"#h({float(parts[0])}em)"
        case "accent":
            return f"accent({to_typst(parts[0])}, #{typst_string(parts[1])})"
        case "matrix":
            rows = "; ".join(", ".join(map(to_typst, cells)) for cells in parts[1])
            return f"mat(delim: #none, align: #{'left' if parts[0] == 'left' else 'center'}, {rows})"
        case "sup" if parts[0][0] == "link" and parts[0][2][0] == "sub":
            # If the link enclosed the subscript too, the power would not stand above the subscript.
            _, target, (_, base, subscript) = parts[0]
            return to_typst(("subsup", ("link", target, base), subscript, parts[1]))
        case "link":
            return f"linked(#{typst_string(parts[0])}, {to_typst(parts[1])})"
        case "row":
            return " ".join(map(to_typst, parts)) or '""'
    return _TYPST_CALLS[kind].format(*map(to_typst, parts))


def to_latex(node: Node) -> str:
    """Write LaTeX for a notebook's display. Only the kinds of node that a formula prints are supported."""
    kind, *parts = node
    match kind:
        case "num":
            return str(parts[0]).replace(",", "{,}").replace("−", "-").replace("\u202f", r"\,")
        case "var":
            return str(parts[0]).translate(_LATEX_TEXT)
        case "text" | "fn":
            return rf"\text{{{parts[0].translate(_LATEX_TEXT)}}}"
        case "op":
            return _LATEX_OPERATORS.get(parts[0], str(parts[0]))
        case "fence":
            return rf"\left{parts[0]}{to_latex(parts[2])}\right{parts[1]}"
        case "space":
            return r"\,"
        case "row":
            return " ".join(map(to_latex, parts))
    return _LATEX_CALLS[kind].format(*map(to_latex, parts))
