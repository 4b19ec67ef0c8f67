"""How a case stands after a change: what became worse, and its place among the others."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

from bearing_lib.core.declarations import Role
from bearing_lib.model.keys import declarations_along
from bearing_lib.pipeline.overview import WORST_FIRST, governing_check, margin_of
from bearing_lib.review.diff import CaseDiff, Change, named_findings, worst_value
from bearing_lib.review.snapshots import Snapshot
from bearing_lib.verdict.findings import Level

Entry: TypeAlias = Mapping[str, Any]


class Pair(NamedTuple):
    """A check or a finding of `results.json`, on the sides that have it."""

    old: Entry | None
    new: Entry | None

    @property
    def latest(self) -> Entry:
        return self.new or self.old or {}


def checks(case: CaseDiff) -> list[Pair]:
    """The checks of both sides. Those that are gone or not met come first, and then the least margins."""

    def keyed(side: Snapshot | None) -> dict[object, Entry]:
        results = side.results if side else {}
        on_shaft = len(results.get("bearings", ())) > 1
        return {(one["requirement"], on_shaft and one["bearing"]): one for one in results.get("checks", ())}

    def order(pair: Pair) -> tuple[bool, float]:
        found = margin_of(pair.new) if pair.new else None
        return bool(pair.new and pair.new["passed"]), math.inf if found is None else found

    return sorted(_paired(keyed(case.old), keyed(case.new)), key=order)


def findings(case: CaseDiff) -> list[Pair]:
    """The findings that have changed, and those that still stand or are accepted, the gravest first."""
    old, new = (
        dict(named_findings(one.results)) if one and one.results else {} for one in (case.old, case.new)
    )
    pairs = [pair for pair in _paired(old, new) if has_changed(pair) or pair.latest["level"] != "note"]
    return sorted(pairs, key=lambda pair: (pair.new is None, list(Level).index(pair.latest["level"])))


def _paired(old: Mapping[Any, Entry], new: Mapping[Any, Entry]) -> Iterator[Pair]:
    return (Pair(old.get(key), new.get(key)) for key in {**new, **old})


def has_changed(finding: Pair) -> bool:
    old, new = finding
    if old is None or new is None:
        return True
    has_moved = new["level"] != "note" and not math.isclose(worst_value(old) or 0, worst_value(new) or 0)
    return has_moved or any(old.get(key) != new.get(key) for key in ("level", "count", "reason"))


def least_margin(side: Snapshot | None) -> tuple[Entry, float | None] | None:
    return governing_check(side.results) if side and side.results else None


def is_worse(case: CaseDiff) -> bool:
    """Whether the verdict is worse. A case that does not pass counts if it is new, or was unreadable."""
    if case.new is None or case.new.verdict == "pass":
        return False
    if case.old is None or (case.old.error and not case.new.error):
        return case.new.verdict != "unchecked"
    return WORST_FIRST.index(case.new.verdict) < WORST_FIRST.index(case.old.verdict)


def is_eased(check: Pair) -> bool:
    """Whether less is now required, or what is required cannot be compared."""
    old, new = check
    if old is None or new is None:
        return new is None
    change = (new["required"] - old["required"]) * (-1 if new.get("limit") == "upper" else 1)
    return bool(old["unit"] != new["unit"] or change < -1e-9 * abs(old["required"]))


def is_newly_accepted(finding: Pair) -> bool:
    """Whether a finding is accepted for the first time, or with another worst value, count or reason."""
    return bool(finding.new and finding.new["level"] == "accepted" and has_changed(finding))


def changed_assumptions(case: CaseDiff) -> list[Change]:
    """The inputs that move a result or a verdict with no change to the design."""
    inputs = [(one, declarations_along(one.path)) for one in case.changes if one.kind == "input"]
    return [one for one, keys in inputs if keys and keys[-1].role is Role.ASSUMPTION]


def worst_first(case: CaseDiff) -> tuple[bool, float, float]:
    # A case that is gone is checked no more, which is worse than one that passes.
    rank = WORST_FIRST.index(case.new.verdict) if case.new else WORST_FIRST.index("outside") + 0.5
    _, least = least_margin(case.new) or (None, None)
    return not is_worse(case), rank, -1 if least is None else least
