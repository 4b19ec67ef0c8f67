"""Notation as Office Math, which Word edits as its own equations."""

import re
from xml.sax.saxutils import escape, quoteattr

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement

from bearing_lib.formula.notation import Node, in_lines
from bearing_lib.report.escaping import xml_text

# The width, in digits, that fits the page.
_PAGE = 70
# An element's name, and those of its parts in the order of the node's.
_STRUCTURES = {
    "frac": ("f", "num", "den"),
    "sub": ("sSub", "e", "sub"),
    "sup": ("sSup", "e", "sup"),
    "subsup": ("sSubSup", "e", "sub", "sup"),
    "under": ("limLow", "e", "lim"),
    "over": ("limUpp", "e", "lim"),
}
_ACCENTS = dict(zip("^¯~˙¨→ˇ", "\u0302\u0305\u0303\u0307\u0308\u20d7\u030c", strict=True))
# LibreOffice reads any other sign as a command of its own, and wants something to each side of these.
_OPERATORS = "=<>≤≥≠+−×"
_NOTHING = ("text", "\u200b")


def inline(node: Node) -> BaseOxmlElement:
    return parse_xml(f"<m:oMath {nsdecls('m', 'w')}>{_omml(node)}</m:oMath>")


def displayed(node: Node) -> BaseOxmlElement:
    """One equation, in several rows if it is too wide."""
    rows = [_omml(line) for line in in_lines(node, _PAGE)]
    body = rows[0] if len(rows) == 1 else _tag("eqArr", *(_tag("e", row) for row in rows))
    side = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return parse_xml(f"<m:oMathPara {nsdecls('m', 'w')}>{side}<m:oMath>{body}</m:oMath></m:oMathPara>")


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _value(name: str, value: str) -> str:
    return f"<m:{name} m:val={quoteattr(value)}/>"


def _run(text: str, *, is_maths: bool, bold: bool, italic: bool = False) -> str:
    own = _value("sty", "bi" if italic else "b") if bold else ""
    face = "" if is_maths else "<w:b/>" * bold + "<w:i/>" * italic
    properties = _tag("rPr", own if is_maths else "<m:nor/>") if own or not is_maths else ""
    font = f'<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>{face}</w:rPr>'
    return _tag("r", properties, font, f'<m:t xml:space="preserve">{escape(xml_text(text))}</m:t>')


def _omml(node: Node, bold: bool = False) -> str:
    kind, *parts = node
    match kind:
        case "num" | "text" | "fn" | "bracket":
            return _run(
                parts[0], is_maths=kind == "num" and bool(re.fullmatch("[0-9]+", parts[0])), bold=bold
            )
        case "var":
            return _run(parts[0], is_maths=len(parts[0]) == 1 and parts[0].isalpha(), bold=bold, italic=True)
        case "op":
            return _run(parts[0], is_maths=False, bold=bold)
        case "space":
            return _run("\u2009" if parts[0] < 0.5 else "\u2003", is_maths=False, bold=False)
        case "row":
            return "".join(_in_row(parts, index, bold) for index in range(len(parts))) or _omml(_NOTHING)
        case "bold":
            return _omml(parts[0], bold=True)
        case "fence":
            ends = _tag("dPr", _value("begChr", parts[0]), _value("endChr", parts[1]))
            return _tag("d", ends, _tag("e", _omml(parts[2], bold)))
        case "sqrt":
            return _tag(
                "rad", _tag("radPr", _value("degHide", "1")), _tag("deg"), _tag("e", _omml(parts[0], bold))
            )
        case "root":
            return _tag("rad", _tag("deg", _omml(parts[1], bold)), _tag("e", _omml(parts[0], bold)))
        case "accent":
            return _tag(
                "acc", _tag("accPr", _value("chr", _ACCENTS[parts[1]])), _tag("e", _omml(parts[0], bold))
            )
        case "underover":
            return _omml(("over", ("under", parts[0], parts[1]), parts[2]), bold)
        case "matrix":
            width = max(map(len, parts[1]))
            rows = ([*cells, *[_NOTHING] * (width - len(cells))] for cells in parts[1])
            return _tag("m", *(_tag("mr", *(_tag("e", _omml(cell, bold)) for cell in row)) for row in rows))
    name, *places = _STRUCTURES[kind]
    return _tag(name, *(_tag(place, _omml(part, bold)) for place, part in zip(places, parts, strict=True)))


def _in_row(parts: list[Node], index: int, bold: bool) -> str:
    part = parts[index]
    if part[0] != "op" or part[1] not in _OPERATORS:
        return _omml(part, bold)
    following = parts[index + 1][0] if index + 1 < len(parts) else None
    is_leading = index == 0 or parts[index - 1][0] == "op"
    # LibreOffice would lift a lone sign into a numerator, where it would belong to the first term alone.
    is_sign = part[1] in "+−" and following != "frac"
    before = _omml(_NOTHING) if is_leading and not is_sign else ""
    return before + _run(part[1], is_maths=True, bold=bold) + ("" if following else _omml(_NOTHING))
