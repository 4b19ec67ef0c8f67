"""Values of a case file that can be read, but that their author may well have meant otherwise."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from bearing_lib.core.declarations import NEVER_BLANK, Measure
from bearing_lib.core.key_paths import KeyPath, key_name, leaves
from bearing_lib.model.case import CaseData
from bearing_lib.model.keys import AnyCase, declarations_along, scalar_at
from bearing_lib.model.origin import AmbiguousInput, Origin

ASSUMED_STANDARDS = "standards"

# Few people write a decimal as 1.500 r/min or 20,000 h, but many write their thousands so.
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{2}0(?![0-9])\s*(.*)")


def ambiguous_inputs(data: dict[str, Any], blank: set[KeyPath], case: CaseData) -> list[AmbiguousInput]:
    """The ambiguous values of a valid case. `data` has their texts, and `blank` the keys without a value."""
    found = [(path, kind, text) for path, text in leaves(data) for kind in _kinds(path, text, blank, case)]
    read = _values(case) if found else {}
    return [
        AmbiguousInput(key_name(path), kind, text, read.get(key_name(path))) for path, kind, text in found
    ]


def noting_ambiguous(case: AnyCase, path: KeyPath, typed: Sequence[str]) -> AnyCase:
    """Note any ambiguity in the texts from which a study has made its value at that path."""
    found = [(kind, text) for text in typed for kind in _kinds(path, text, set(), case)]
    value = _values(case).get(key_name(path)) if found else None
    added = [AmbiguousInput(key_name(path), kind, text, value) for kind, text in found]
    return case.with_origin(replace(case.origin, ambiguous=[*case.origin.ambiguous, *added]))


def noting_assumed_standards(case: CaseData) -> Origin:
    """The case's origin, with a note if a Russian case names no standards, which `to_dict` would hide."""
    assumed = AmbiguousInput("standards.dynamic", ASSUMED_STANDARDS, None, case.standards.dynamic)
    if case.language != "ru" or "standards" in case.model_fields_set or assumed in case.origin.ambiguous:
        return case.origin
    return replace(case.origin, ambiguous=[*case.origin.ambiguous, assumed])


def still_ambiguous(case: CaseData) -> list[AmbiguousInput]:
    """The ambiguous inputs whose values have not been changed since the file was read."""
    read = _values(case) if case.origin.ambiguous else {}
    return [entry for entry in case.origin.ambiguous if read.get(entry.key) == entry.value]


def _values(case: CaseData) -> dict[str, object]:
    return {key_name(path): value for path, value in leaves(case.to_dict())}


def _kinds(path: KeyPath, text: str | None, blank: set[KeyPath], case: CaseData) -> Iterator[str]:
    """The ways in which that text is ambiguous, by the names of the finding's variants."""
    if text is None:
        of_element = path[:2] == ("shaft", "elements")
        if path in blank and (of_element or declarations_along(path)[-1].role in NEVER_BLANK):
            yield "blank"
    elif isinstance(measure := scalar_at(path), Measure):
        if match := _THOUSANDS.fullmatch(text.strip().lstrip("-+")):
            unit = measure.dimension.find(match[1]) if match[1] else measure.dimension.base
            yield from ["thousands"] if measure.may_be_thousands(unit) else []
        if (other := measure.other_unit) and re.fullmatch(other.pattern, text.strip()):
            positions = [support.position for support in case.supports] or [0]
            yield from [other.kind] if max(positions) - min(positions) >= other.least_span else []
