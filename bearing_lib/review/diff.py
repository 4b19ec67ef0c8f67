"""What changed between two sets of cases."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from bearing_lib.analysis.values import BearingValues, SystemValues
from bearing_lib.key_paths import KeyPath, key_name, leaves
from bearing_lib.messages.numbers import THIN_SPACE, digits_apart, format_number
from bearing_lib.pipeline.overview import check_outcome, with_bearing
from bearing_lib.review.snapshots import Snapshot

# Of a case's plain numbers.
_UNITS = {
    "h": ("duration",),
    "mm": (
        "d",
        "D",
        "B",
        "Dpw",
        "Dw",
        "Dwe",
        "Lwe",
        "ri",
        "re",
        "crown_radius",
        "position",
        "x",
        "y",
        "z",
        "diameter",
        "eccentricity",
    ),
    "%": ("share", "reliability", "torque_share"),
    "°C": ("temperature",),
    "mm²/s": ("viscosity", "viscosity_40", "viscosity_100"),
    "°": (
        "contact_angle",
        "amplitude",
        "direction",
        "pressure_angle",
        "helix_angle",
        "cone_angle",
        "lead_angle",
    ),
}
_UNIT_OF = {key: unit for unit, keys in _UNITS.items() for key in keys}
_UNIT_OF |= {key: unit for key, (unit,) in (BearingValues.annotations() | SystemValues.annotations()).items()}

# A value with its unit, or text.
_Entry = tuple[float, str] | str


@dataclass(frozen=True)
class Change:
    # verdict, input, result, check or finding.
    kind: str
    name: str
    old: str
    new: str
    per_cent: str = ""


@dataclass(frozen=True)
class CaseDiff:
    id: str
    # added, removed or changed.
    state: str
    changes: list[Change]


def compare(old: Sequence[Snapshot], new: Sequence[Snapshot], *, pair: bool = False) -> list[CaseDiff]:
    """By id; with `pair`, the one case on each side whatever their ids."""
    before, after = ({(new[0].id if pair else one.id): one for one in side} for side in (old, new))
    found = []
    for name in sorted(before | after):
        if name in before and name in after:
            found.append(CaseDiff(name, "changed", list(_changes(before[name], after[name]))))
        else:
            verdicts = [_verdict(side[name]) if name in side else "—" for side in (before, after)]
            state = "added" if name in after else "removed"
            found.append(CaseDiff(name, state, [Change("verdict", "", *verdicts)]))
    return [entry for entry in found if entry.changes]


def _verdict(snapshot: Snapshot) -> str:
    return str(snapshot.results.get("verdict", "error"))


def _changes(old: Snapshot, new: Snapshot) -> Iterator[Change]:
    if _verdict(old) != _verdict(new):
        yield Change("verdict", "", _verdict(old), _verdict(new))
    if old.record and new.record:
        yield from _differences("input", _inputs(old.record), _inputs(new.record))
    if old.results and new.results:
        for kind, read in (("result", _values), ("check", _checks), ("finding", _findings)):
            yield from _differences(kind, read(old.results), read(new.results))
        before, after = _worst_values(old.results), _worst_values(new.results)
        both = [name for name in before if name in after]
        yield from _differences("finding", *({name: side[name] for name in both} for side in (before, after)))


def _differences(kind: str, old: Mapping[str, _Entry], new: Mapping[str, _Entry]) -> Iterator[Change]:
    for name in {**old, **new}:
        a, b = old.get(name, "—"), new.get(name, "—")
        if isinstance(a, tuple) and isinstance(b, tuple) and a[1] == b[1]:
            if not math.isclose(a[0], b[0], rel_tol=1e-9):
                digits = digits_apart(a[0], b[0])
                yield Change(kind, name, _shown(a, digits), _shown(b, digits), _per_cent(a[0], b[0], a[1]))
        elif a != b:
            yield Change(kind, name, _shown(a, 5), _shown(b, 5))


def _shown(entry: _Entry, digits: int) -> str:
    if isinstance(entry, str):
        return entry
    return f"{format_number(entry[0], digits=digits).replace(THIN_SPACE, '')} {entry[1]}".rstrip()


def _per_cent(old: float, new: float, unit: str) -> str:
    if not old or math.isinf(old) or math.isinf(new) or unit == "°C":
        return ""
    change = 100 * (new - old) / abs(old)
    return f"{change:+.1f} %" if abs(change) >= 0.1 else f"{change:+.1g} %"


def _inputs(record: Mapping[str, Any]) -> dict[str, _Entry]:
    found = {key_name(path): _input(path, value) for path, value in leaves(record["case"])}
    # The case file's own hash would show every edit of a comment.
    return found | {f"{i['key']} (SHA-256)": i["sha256"][:12] for i in record["inputs"] if i["key"] != "case"}


def _input(path: KeyPath, value: object) -> _Entry:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value, _UNIT_OF.get(str(path[-1]), "")
    amount = re.fullmatch(r"(-?[0-9.]+(?:e[-+]\d+)?) (N|h|Mrev|N·mm|kW|kg)", str(value))
    return (float(amount[1]), amount[2]) if amount else str(value)


def _values(results: Mapping[str, Any]) -> dict[str, _Entry]:
    holders = [(bearing["name"], bearing["values"]) for bearing in results["bearings"]]
    holders.append((None, results["values"]))
    return {
        with_bearing(results, key, name): (math.inf if value is None else value, _UNIT_OF.get(key, ""))
        for name, values in holders
        for key, value in values.items()
    }


def _checks(results: Mapping[str, Any]) -> dict[str, _Entry]:
    return {
        with_bearing(results, check["requirement"], check["bearing"]): check_outcome(check)
        for check in results["checks"]
    }


def _findings(results: Mapping[str, Any]) -> dict[str, _Entry]:
    counts = {name: f" ×{one['count']}" for name, one in _named(results) if one.get("count", 1) > 1}
    return {name: one["level"] + counts.get(name, "") for name, one in _named(results)}


def _worst_values(results: Mapping[str, Any]) -> dict[str, _Entry]:
    """An acceptance outlives the number that its author saw."""
    grave = [(name, one) for name, one in _named(results) if one["level"] != "note" and "value" in one]
    return {name: (math.inf if one["value"] is None else one["value"], one["unit"]) for name, one in grave}


def _named(results: Mapping[str, Any]) -> Iterator[tuple[str, Mapping[str, Any]]]:
    seen: Counter[str] = Counter()
    for one in results["findings"]:
        name = with_bearing(results, one["code"], one["bearing"])
        seen[name] += 1
        yield (f"{name} #{seen[name]}" if seen[name] > 1 else name), one
