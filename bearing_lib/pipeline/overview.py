"""The few figures that stand for a case in a list of cases."""

import math
from collections.abc import Mapping
from typing import Any

from bearing_lib.core.messages import Language, Message, unit_name
from bearing_lib.core.messages.numbers import format_number
from bearing_lib.verdict.checks import Check, governing

WORST_FIRST = ("fail", "error", "outside", "unchecked", "pass")
# A stored number agrees with a recalculated number if they differ by less than this ratio.
TOLERANCE = 1e-6
LEAST = ("S0", "L10h", "Lnmh", "system_L10h")


def overview(results: Mapping[str, Any]) -> dict[str, Any]:
    """`results.json` without its lines and steps: small enough to keep for each case of a batch."""
    bearings = [{**bearing, "steps": []} for bearing in results["bearings"]]
    return {**results, "bearings": bearings, "trace": []}


def least_values(results: Mapping[str, Any]) -> dict[str, float]:
    """The least value of each result among the bearings of `results.json`, if every bearing has a value."""
    found = {}
    for key in LEAST:
        of_bearings = [bearing["values"] for bearing in results["bearings"]]
        holders = [results["values"]] if key in results["values"] else of_bearings
        if all(key in values for values in holders):
            found[key] = min(math.inf if values[key] is None else values[key] for values in holders)
    return found


def governing_check(results: Mapping[str, Any]) -> tuple[Mapping[str, Any], float | None] | None:
    """The stored check that governs, and its margin if it has one."""
    checks = [Check.from_json(entry) for entry in results["checks"]]
    if (found := governing(checks)) is None:
        return None
    entry = results["checks"][checks.index(found)]
    return entry, margin_of(entry)


def margin_of(entry: Mapping[str, Any]) -> float | None:
    margin = float(Check.from_json(entry).margin)
    return None if math.isnan(margin) else margin


def check_outcome(check: Mapping[str, Any]) -> str:
    return "met" if check["passed"] else "missed" if "actual" in check else "not-evaluated"


def passing(study: Mapping[str, Any], language: Language) -> str:
    """Where a study of `results.json` passes, in words. The text is empty if it passes nowhere."""
    unit = unit_name(study["unit"], language)

    def shown(value: float | str) -> str:
        return value if isinstance(value, str) else f"{format_number(value, language, 7)} {unit}".strip()

    if "passing" in study:
        parts = [Message("terminal.study-from-to", low=shown(a), high=shown(b)) for a, b in study["passing"]]
        return "; ".join(part.text(language) for part in parts)
    values = [shown(point["value"]) for point in study["points"] if point["verdict"] == "pass"]
    return Message("terminal.study-at", values="; ".join(values)).text(language) if values else ""


def with_bearing(results: Mapping[str, Any], name: str, bearing: str | None) -> str:
    """Add the support to a name, as in `life (A)`. A lone bearing's name may change, and is omitted."""
    return f"{name} ({bearing})" if bearing and len(results["bearings"]) > 1 else name
