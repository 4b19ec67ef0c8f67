"""LaTeX maths as our notation, so that HTML and PDF show the same thing and neither runs any of it."""

import html
import re
from xml.etree.ElementTree import Element

from bearing_lib.errors import RefusalError
from bearing_lib.formula.notation import Node, row
from bearing_lib.messages import Message

_SCRIPTS = ("mfrac", "msub", "msup", "msubsup", "mroot", "munder", "mover", "munderover")
_ACCENTS = {"^": "^", "¯": "¯", "―": "¯", "~": "~", "˙": "˙", "¨": "¨", "→": "→", "ˇ": "ˇ"}
_OPENING, _CLOSING = "([{⟨⌊⌈", ")]}⟩⌋⌉"


def parse_latex(source: str) -> Node:
    from latex2mathml.converter import convert_to_element

    # The converter knows alignment only as an array.
    tidy = re.sub(r"\\begin\{(aligned|align\*?|split)\}", r"\\begin{array}{rl}", source)
    tidy = re.sub(r"\\end\{(aligned|align\*?|split)\}", r"\\end{array}", tidy)
    tidy = re.sub(r"\\(begin|end)\{equation\*?\}", "", tidy)
    try:
        if len(re.findall(r"(?<!\\)\{", tidy)) != len(re.findall(r"(?<!\\)\}", tidy)):
            raise ValueError("{…}")
        return _node(convert_to_element(tidy, display="block"))
    except Exception as error:  # The converter's own errors share no base class.
        raise RefusalError(
            Message("build.bad-latex", source=source.strip(), detail=str(error) or type(error).__name__)
        ) from None


def _node(element: Element) -> Node:
    text = html.unescape(element.text or "")
    if text.startswith("\\") and len(text) > 1:
        raise ValueError(text)
    if element.get("mathvariant", "").startswith("bold"):
        del element.attrib["mathvariant"]
        return ("bold", _node(element))
    parts = [_node(child) for child in element] if element.tag != "mtable" else []
    match element.tag:
        case "mn":
            return ("num", text)
        case "mtext":
            return ("text", text)
        case "mi" | "mo" if len(text) > 1 and text.isalpha():
            return ("row", ("fn", text), ("space", 0.17))
        case "mi" if text.isalpha() or text == "∞":
            return ("fn" if element.get("mathvariant") == "normal" else "var", text)
        case "mi" | "mo":
            return ("op", text) if text else ("row",)
        case "mspace" if not element.get("linebreak"):
            size = re.fullmatch(r"(-?[0-9.]+)em", element.get("width", ""))
            return ("space", float(size[1]) if size else 0.0)
        case "math" | "mrow" | "mstyle" | "mtd" | "mpadded":
            return _fenced(parts)
        case "msqrt":
            return ("sqrt", row(*parts))
        case "mtable":
            rows = [[_node(cell) for cell in cells] for cells in element]
            aligned = any(cell.get("columnalign") == "left" for cells in element for cell in cells)
            return ("matrix", "left" if aligned else "center", rows)
        case "mover" if parts[1][0] == "op" and parts[1][1] in _ACCENTS:
            return ("accent", parts[0], _ACCENTS[parts[1][1]])
        case tag if tag in _SCRIPTS and len(parts) == (3 if tag in ("msubsup", "munderover") else 2):
            if tag == "mfrac" and element.get("linethickness") == "0":
                return ("matrix", "center", [[part] for part in parts])
            return (tag.removeprefix("m"), *parts)
    raise ValueError(element.tag if element.tag != "mspace" else "\\\\")


def _fenced(parts: list[Node]) -> Node:
    """A row in which brackets grow round what they hold."""
    levels: list[list[Node]] = [[]]
    for part in parts:
        if part[0] == "op" and part[1] in _OPENING:
            levels.append([part])
        elif part[0] == "op" and part[1] in _CLOSING and len(levels) > 1:
            opening, *inner = levels.pop()
            levels[-1].append(("fence", opening[1], part[1], row(*inner)))
        else:
            levels[-1].append(part)
    while len(levels) > 1:
        opening, *inner = levels.pop()
        is_cases = len(inner) == 1 and inner[0][0] == "matrix"
        levels[-1] += [("fence", opening[1], "", inner[0])] if is_cases else [opening, *inner]
    return row(*levels[0])
