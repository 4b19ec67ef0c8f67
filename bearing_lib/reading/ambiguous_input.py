"""Values of a case file that can be read, but that their author may well have meant otherwise."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from bearing_lib.core import units
from bearing_lib.core.key_paths import KeyPath, key_name, leaves
from bearing_lib.model.case import Case
from bearing_lib.model.origin import Doubt, Origin

ASSUMED_STANDARDS = "standards"

# 1.500 r/min and 20,000 h: few would write a decimal so, and many their thousands.
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{2}0(?![0-9])\s*(.*)")
_IN_THOUSANDS = {
    **dict.fromkeys(
        ("life", "modified_life", "system_life", "reference_life", "modified_reference_life"), units.LIFE
    ),
    "n": units.SPEED,
    **dict.fromkeys(("Fr", "Fa", "Fx", "Fy", "Fz", "force", "preload"), units.FORCE),
    "revolutions": units.REVOLUTIONS,
    **dict.fromkeys(("torque", "M"), units.TORQUE),
    "power": units.POWER,
}
# Those whose loss can only make a result look better.
_NEVER_BLANK = (
    *("Fr", "Fa", "forces", "torque", "power", "load_factor", "life_factor"),
    *("rotation_factor", "temperature_factor"),
    *("clearance", "fits", "axial_clearance", "preload", "misalignment", "M"),
)
_BELOW_1 = r"0?[.,][0-9]*[1-9][0-9]*"
# By key: what its bare number may have been meant in, and the numbers of which that is likely.
_SLIPS = {
    "torque_share": ("fraction", rf"{_BELOW_1}|1([.,]0*)?"),
    "eccentricity": ("metres", r"0?[.,]00[0-9]*[1-9][0-9]*|[0-9.]+[eE]-0?[3-9]"),
    "misalignment": ("radians", r"-?0?[.,]00[0-9]*[1-9][0-9]*"),
    "direction": ("radians", r"-?(1[.,]57|3[.,]14|4[.,]71)[0-9]*"),
    "cone_angle": ("radians", rf"{_BELOW_1}|1[.,][0-5][0-9]*"),
    **dict.fromkeys(("helix_angle", "lead_angle"), ("radians", _BELOW_1)),
}
_LENGTHS = ("x", "y", "z", "diameter")
# In mm. On a shorter shaft, a position below 1 may be meant.
_LEAST_SPAN = 20


def doubts(data: dict[str, Any], blank: set[KeyPath], case: Case) -> list[Doubt]:
    """`data` is the text of the valid `case`, and `blank` its keys with nothing after them."""
    found = [(path, kind, text) for path, text in leaves(data) for kind in _kinds(path, text, blank, case)]
    read = _values(case) if found else {}
    return [Doubt(key_name(path), kind, text, read.get(key_name(path))) for path, kind, text in found]


def with_doubts(case: Case, path: KeyPath, typed: Sequence[str]) -> Case:
    """For a value that a study has put there, and the texts that it follows from."""
    found = [(kind, text) for text in typed for kind in _kinds(path, text, set(), case)]
    value = _values(case).get(key_name(path)) if found else None
    added = [Doubt(key_name(path), kind, text, value) for kind, text in found]
    return case.with_origin(replace(case.origin, doubts=[*case.origin.doubts, *added]))


def noting_assumed_standards(case: Case) -> Origin:
    """Its origin, which remembers if a Russian case names no standards: `to_dict` always names them."""
    doubt = Doubt("standards.dynamic", ASSUMED_STANDARDS, None, case.standards.dynamic)
    if case.language != "ru" or "standards" in case.model_fields_set or doubt in case.origin.doubts:
        return case.origin
    return replace(case.origin, doubts=[*case.origin.doubts, doubt])


def standing_doubts(case: Case) -> list[Doubt]:
    """Those whose values have not been changed since the file was read."""
    read = _values(case) if case.origin.doubts else {}
    return [doubt for doubt in case.origin.doubts if read.get(doubt.key) == doubt.value]


def _values(case: Case) -> dict[str, object]:
    return {key_name(path): value for path, value in leaves(case.to_dict())}


def _kinds(path: KeyPath, text: str | None, blank: set[KeyPath], case: Case) -> Iterator[str]:
    if path[0] == "loads" and not isinstance(case.loads, list):
        return
    key = "Fr" if "Fr" in path else path[-1]
    if text is None:
        if path in blank and (path[0] == "requirements" or "elements" in path or key in _NEVER_BLANK):
            yield "blank"
    elif "load_factor" in path:
        return
    elif (match := _THOUSANDS.fullmatch(text.strip().lstrip("-+"))) and (kind := _IN_THOUSANDS.get(str(key))):
        if not match[1] or kind.find(match[1]) in units.COUNTED_IN_THOUSANDS:
            yield "thousands"
    elif key in _SLIPS and re.fullmatch(_SLIPS[str(key)][1], text.strip()):
        yield _SLIPS[str(key)][0]
    elif key in _LENGTHS and re.fullmatch(f"-?{_BELOW_1}", text.strip()) and case.shaft:
        first, second = (support.position for support in case.shaft.supports)
        if abs(second - first) >= _LEAST_SPAN:
            yield "metres"
