"""Reads printed MathML as a checker would, by the ordinary rules of precedence and without the product."""

import math
import re
from xml.etree import ElementTree

_FUNCTIONS = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: 0.0 if x == 90 else math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "cot": lambda x: 1 / math.tan(math.radians(x)),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "min": min,
    "max": max,
    "abs": abs,
}
_RUSSIAN = {"tg": "tan", "ctg": "cot", "arctg": "arctan"}
_OPERATORS = {"−": "-", "·": "*", "[": "(", "]": ")", ";": ","}
_NUMBER = r"-?N\('[^']*'\)"
# A result alone, or after another symbol or a table's f(x), and perhaps again in another unit.
_STATED = re.compile(rf"[^=]+=(<\w+>=|<f>\(<\w+>\)=)?{_NUMBER}(={_NUMBER})?")
_RELATIONS = {"<": float.__lt__, "≤": float.__le__, ">": float.__gt__, "≥": float.__ge__}


class _Real(float):
    """Divides by zero as a checker does with an unloaded step."""

    def __truediv__(self, other):
        return float(self) / other if other else math.inf


def _python(node):
    parts = [_python(child) for child in node]
    text = "".join(node.itertext())
    match node.tag:
        case "mn":
            digits = re.sub("[\u202f°]", "", text).replace(",", ".").replace("−", "-").replace("∞", "inf")
            if digits.startswith("-"):
                return f"-N('{digits[1:]}')"
            return f"N('{digits}')"
        case "mi":
            name = _RUSSIAN.get(text, text)
            return (
                f" {name}@"
                if name in _FUNCTIONS
                else "N('3.141592653589793')"
                if text == "π"
                else f"<{text}>"
            )
        case "mo":
            return _OPERATORS.get(text, text)
        case "mtext":
            return "" if text in ("", "°") else f"<unit {text}>"
        case "mfrac":
            return f"(N({parts[0]})/({parts[1]}))"
        case "msup":
            return f"{parts[0]}**({parts[1]})"
        case "msqrt":
            return f"(({parts[0]})**0.5)"
        case "msub":
            return "<symbol>"
        case "mrow" if parts and parts[0] == parts[-1] == "|":
            return f"abs({''.join(parts[1:-1])})"
    return "".join(parts)


def _source(markup):
    text = _python(ElementTree.fromstring(f"<all>{markup}</all>"))
    return re.sub(r"@(N\('[^']*'\))", r"(\1)", text).replace("@", "")


def _value(source):
    return float(eval(re.sub("<unit [^>]*>", "", source), {"N": _Real, **_FUNCTIONS}))


def _is_stated(source):
    bare = re.sub("<unit [^>]*>", "", source)
    return _STATED.fullmatch(re.sub(rf"{_NUMBER}\*{_NUMBER}\*\*\({_NUMBER}\)(?==|$)", "N('1')", bare))


def recomputed(markup):
    """The value of the printed numbers and the printed result, or None for a stated value."""
    source = _source(markup)
    sides = source.split("=")[1:]
    numeric = [side for side in sides if "<" not in re.sub("<unit [^>]*>", "", side)]
    assert numeric, f"no result in {sides}"
    if len(numeric) == 1 or "<unit" in numeric[0]:
        assert _is_stated(source), f"a formula without its numbers: {source}"
        return None
    return _value(numeric[0]), _value(numeric[1])


def holds(markup):
    """Whether a printed condition is true of its printed numbers."""
    text = re.sub(r"<(unit [^>]*|symbol|[^<>N ]{1,3})>", "", _source(markup))
    if not re.search("[<≤>≥]", text):
        _, value = text.split("=")
        return _value(value) == 0
    left, relation, right = re.split("([<≤>≥])", text)
    return _RELATIONS[relation](*(_value(side.rpartition("=")[2]) for side in (left, right)))
