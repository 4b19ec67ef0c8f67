"""The few figures that stand for a case in a list of cases."""

import math
from collections.abc import Mapping
from typing import Any

from bearing_lib.core.messages import Language, Message, unit_name
from bearing_lib.core.messages.numbers import format_number

WORST_FIRST = ("fail", "error", "outside", "unchecked", "pass")
# Within this part of itself, a stored number agrees with one that is calculated again.
TOLERANCE = 1e-6
LEAST = ("S0", "L10h", "Lnmh", "system_L10h")


def overview(results: Mapping[str, Any]) -> dict[str, Any]:
    """`results.json` without its lines and steps: small enough to keep for each case of a batch."""
    bearings = [{**bearing, "steps": []} for bearing in results["bearings"]]
    return {**results, "bearings": bearings, "trace": []}


def least_values(results: Mapping[str, Any]) -> dict[str, float]:
    """From `results.json`: of a shaft's two bearings, the lower value, provided that both have one."""
    found = {}
    for key in LEAST:
        of_bearings = [bearing["values"] for bearing in results["bearings"]]
        holders = [results["values"]] if key in results["values"] else of_bearings
        if all(key in values for values in holders):
            found[key] = min(math.inf if values[key] is None else values[key] for values in holders)
    return found


def governing_check(results: Mapping[str, Any]) -> tuple[Mapping[str, Any], float | None] | None:
    """The check with the least margin, and that margin; None where one that has none may be the worst."""
    checks = results["checks"]
    margins = [(check, margin) for check in checks if (margin := margin_of(check)) is not None]
    unknown = [check for check in checks if margin_of(check) is None and not check["passed"]]
    unknown.sort(key=lambda check: check_outcome(check) != "missed")
    if unknown and all(check["passed"] for check, _ in margins):
        return unknown[0], None
    return min(margins, key=lambda pair: pair[1], default=None)


def margin_of(check: Mapping[str, Any]) -> float | None:
    """`Check.margin` for a check as it is stored, perhaps by an earlier release."""
    if "actual" not in check or check.get("limit") == "no-ratio":
        return None
    actual = math.inf if check["actual"] is None else check["actual"]
    if check.get("limit") == "upper":
        return float(check["required"] / actual) if actual else math.inf
    return float(actual / check["required"])


def check_outcome(check: Mapping[str, Any]) -> str:
    return "met" if check["passed"] else "missed" if "actual" in check else "not-evaluated"


def passing(study: Mapping[str, Any], language: Language) -> str:
    """Where a study of `results.json` passes, in words; nothing for nowhere."""
    unit = unit_name(study["unit"], language)

    def shown(value: float | str) -> str:
        return value if isinstance(value, str) else f"{format_number(value, language, 7)} {unit}".strip()

    if "passing" in study:
        parts = [Message("terminal.study-from-to", low=shown(a), high=shown(b)) for a, b in study["passing"]]
        return "; ".join(part.text(language) for part in parts)
    values = [shown(point["value"]) for point in study["points"] if point["verdict"] == "pass"]
    return Message("terminal.study-at", values="; ".join(values)).text(language) if values else ""


def with_bearing(results: Mapping[str, Any], name: str, bearing: str | None) -> str:
    """`life (A)` on a shaft. A lone bearing's name is left out: it is its designation, which may change."""
    return f"{name} ({bearing})" if bearing and len(results["bearings"]) > 1 else name
