"""What changed between two sets of cases, and which of the changes are for the worse."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from bearing_lib.core import units
from bearing_lib.core.declarations import Measure, Role
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name, key_path, leaves
from bearing_lib.core.messages import Language, Message, unit_name
from bearing_lib.core.messages.numbers import DIGITS, THIN_SPACE, digits_apart, format_number
from bearing_lib.model.keys import declarations_along, default_at, scalar_at
from bearing_lib.model.results import holder_of, output_of
from bearing_lib.pipeline.overview import (
    WORST_FIRST,
    check_outcome,
    governing_check,
    margin_of,
    passing,
    with_bearing,
)
from bearing_lib.review.snapshots import Snapshot
from bearing_lib.verdict.findings import Level

ABSENT = "—"

# A value with its unit, or text.
_Entry = tuple[float, str] | str
# A part of `results.json` or `record.json`.
Stored: TypeAlias = Mapping[str, Any]


class _Subject(NamedTuple):
    name: str
    path: KeyPath = ()
    support: str | None = None


@dataclass(frozen=True)
class Change:
    # This is "verdict", "input", "result", "check", "finding" or "study".
    kind: str
    name: str
    old: str
    new: str
    per_cent: str = ""
    # What the name stands for: the path of an input, or the key of a result and its support.
    path: KeyPath = ()
    support: str | None = None


@dataclass(frozen=True)
class CaseDiff:
    id: str
    # This is "added", "removed", "changed" or "same".
    state: str
    changes: list[Change]
    old: Snapshot | None
    new: Snapshot | None


def compare(
    old: Sequence[Snapshot], new: Sequence[Snapshot], language: Language, *, pair: bool = False
) -> list[CaseDiff]:
    """Compare the cases that have the same id. If `pair`, each side has one case, whatever its id."""
    before, after = ({(new[0].id if pair else case.id): case for case in side} for side in (old, new))
    found = []
    for name in sorted(before | after):
        first, second = before.get(name), after.get(name)
        if first and second:
            first = _with_supports_of(first, second)
            changes = list(_changes(first, second, language))
            found.append(CaseDiff(name, "changed" if changes else "same", changes, first, second))
        else:
            was, now = (case.verdict if case else ABSENT for case in (first, second))
            verdicts = Change("verdict", "", was, now)
            found.append(CaseDiff(name, "added" if second else "removed", [verdicts], first, second))
    return found


def _with_supports_of(old: Snapshot, new: Snapshot) -> Snapshot:
    """The old results, with a support that has since been renamed under its new name."""
    before, after = ([entry["name"] for entry in side.results.get("bearings", ())] for side in (old, new))
    names = dict(zip(before, after, strict=False))
    has_moved = any(was != now and (was in after or now in before) for was, now in names.items())
    if len(before) != len(after) or len(before) < 2 or has_moved:
        return old
    renamed = {
        part: [entry | {key: names.get(entry[key])} for entry in old.results[part]]
        for part, key in (("bearings", "name"), ("checks", "bearing"), ("findings", "bearing"))
    }
    return replace(old, results=old.results | renamed)


def _changes(old: Snapshot, new: Snapshot, language: Language) -> Iterator[Change]:
    differences = partial(_differences, language)
    if old.verdict != new.verdict:
        yield Change("verdict", "", old.verdict, new.verdict)
    if old.record and new.record:
        yield from differences("input", _inputs(old.record, new.case), _inputs(new.record, old.case))
    elif old.results and new.results:
        yield from differences("input", _required(old.results), _required(new.results))
    if old.results and new.results:
        for kind, read in (("result", _values), ("check", _checks), ("finding", _findings)):
            yield from differences(kind, read(old.results), read(new.results))
        before, after = _worst_values(old.results), _worst_values(new.results)
        both = [name for name in before if name in after]
        yield from differences("finding", *({name: side[name] for name in both} for side in (before, after)))
        yield from differences("study", _studies(old.results, language), _studies(new.results, language))


def _differences(
    language: Language, kind: str, old: Mapping[_Subject, _Entry], new: Mapping[_Subject, _Entry]
) -> Iterator[Change]:
    for subject in {**old, **new}:
        a, b = old.get(subject, ABSENT), new.get(subject, ABSENT)
        change = partial(Change, kind, subject.name, path=subject.path, support=subject.support)
        if isinstance(a, tuple) and isinstance(b, tuple) and a[1] == b[1]:
            if not math.isclose(a[0], b[0], rel_tol=1e-9):
                digits = digits_apart(a[0], b[0])
                per_cent = _per_cent(a[0], b[0], a[1]).replace(".", "," if language == "ru" else ".")
                yield change(_shown(a, language, digits), _shown(b, language, digits), per_cent)
        elif a != b:
            yield change(_shown(a, language), _shown(b, language))


def _shown(entry: _Entry, language: Language, digits: int = DIGITS) -> str:
    if isinstance(entry, str):
        return entry
    unit = unit_name(entry[1], language) if language == "ru" else entry[1]
    return f"{format_number(entry[0], language, digits).replace(THIN_SPACE, '')} {unit}".rstrip()


def _per_cent(old: float, new: float, unit: str) -> str:
    if not old or math.isinf(old) or math.isinf(new) or unit == "°C":
        return ""
    change = 100 * (new - old) / abs(old)
    return f"{change:+.1f} %" if abs(change) >= 0.1 else f"{change:+.1g} %"


def _inputs(record: Stored, other: Stored) -> dict[_Subject, _Entry]:
    """The inputs of a record, with its defaults for the keys that only the `other` case gives."""
    given = dict(leaves(record["case"]))
    holders = {path[:depth] for path in given for depth in range(len(path))}
    defaults = {
        path: default_at(path) for path, _ in leaves(other) if path[:-1] in holders and path not in holders
    }
    values = {path: value for path, value in defaults.items() if value is not None and path not in given}
    found = {_Subject(key_name(path), path): _input(path, value) for path, value in (given | values).items()}
    # The case file's own hash would show every edit of a comment.
    return found | {
        _Subject(f"{i['key']} (SHA-256)"): i["sha256"][:12] for i in record["inputs"] if i["key"] != "case"
    }


def _input(path: KeyPath, value: object) -> _Entry:
    if isinstance(scalar := scalar_at(path), Measure):
        with suppress(RefusalError):
            number, unit = units.parse_quantity(str(value), scalar.dimension)
            return number, scalar.unit if scalar.unit and unit == scalar.dimension.base else unit.name
    is_count = isinstance(value, int) and not isinstance(value, bool)
    return (float(str(value)), "") if is_count else str(value)


def _of_bearing(results: Stored, path: KeyPath, bearing: str | None) -> _Subject:
    support = bearing if len(results["bearings"]) > 1 else None
    return _Subject(with_bearing(results, key_name(path), bearing), path, support)


def _required(results: Stored) -> dict[_Subject, _Entry]:
    found: dict[_Subject, _Entry] = {}
    for check in results["checks"]:
        subject = _of_bearing(results, ("requirements", check["requirement"]), check["bearing"])
        found[subject] = check["required"], check["unit"]
    return found


def _studies(results: Stored, language: Language) -> dict[_Subject, _Entry]:
    """Where each study passes."""
    nowhere = Message("terminal.study-at-none").text(language)
    found: dict[_Subject, _Entry] = {}
    for number, study in enumerate(results.get("studies", ()), 1):
        where = passing(study, language).replace(THIN_SPACE, "")
        found[_Subject(f"studies[{number}]: {study['vary']}", key_path(study["vary"]) or ())] = (
            where or nowhere
        )
    return found


def _values(results: Stored) -> dict[_Subject, _Entry]:
    holders = [(bearing["name"], bearing["values"]) for bearing in results["bearings"]]
    holders.append((None, results["values"]))
    found: dict[_Subject, _Entry] = {}
    for name, values in holders:
        for key, value in values.items():
            unit = output_of(key).unit if holder_of(key) else ""
            found[_of_bearing(results, (key,), name)] = math.inf if value is None else value, unit
    return found


def _checks(results: Stored) -> dict[_Subject, _Entry]:
    return {
        _of_bearing(results, (check["requirement"],), check["bearing"]): check_outcome(check)
        for check in results["checks"]
    }


def _findings(results: Stored) -> dict[_Subject, _Entry]:
    return {
        _Subject(name): found["level"] + (f" ×{found['count']}" if found.get("count", 1) > 1 else "")
        for name, found in named_findings(results)
    }


def _worst_values(results: Stored) -> dict[_Subject, _Entry]:
    """The worst value of each finding but notes, since an acceptance outlives the value its author saw."""
    return {
        _Subject(name): (value, found["unit"])
        for name, found in named_findings(results)
        if found["level"] != "note" and (value := worst_value(found)) is not None
    }


def worst_value(finding: Stored | None) -> float | None:
    if finding is None or "value" not in finding:
        return None
    value: float | None = finding["value"]
    return math.inf if value is None else value


def named_findings(results: Stored) -> Iterator[tuple[str, Stored]]:
    seen: Counter[str] = Counter()
    for found in results["findings"]:
        name = with_bearing(results, found["code"], found["bearing"])
        seen[name] += 1
        yield (f"{name} #{seen[name]}" if seen[name] > 1 else name), found


class Pair(NamedTuple):
    """A check or a finding of `results.json`, on the sides that have it."""

    old: Stored | None
    new: Stored | None

    @property
    def latest(self) -> Stored:
        return self.new or self.old or {}


def paired_checks(case: CaseDiff) -> list[Pair]:
    """Pair the old and new checks. Removed and unmet checks come first, and then the least margins."""

    def keyed(side: Snapshot | None) -> dict[object, Stored]:
        results = side.results if side else {}
        on_shaft = len(results.get("bearings", ())) > 1
        checks = results.get("checks", ())
        return {(check["requirement"], on_shaft and check["bearing"]): check for check in checks}

    def order(pair: Pair) -> tuple[bool, float]:
        found = margin_of(pair.new) if pair.new else None
        return bool(pair.new and pair.new["passed"]), math.inf if found is None else found

    return sorted(_paired(keyed(case.old), keyed(case.new)), key=order)


def paired_findings(case: CaseDiff) -> list[Pair]:
    """The findings that have changed, and those that still stand or are accepted, the gravest first."""
    sides = (case.old, case.new)
    old, new = (dict(named_findings(side.results)) if side and side.results else {} for side in sides)
    pairs = [pair for pair in _paired(old, new) if has_changed(pair) or pair.latest["level"] != "note"]
    return sorted(pairs, key=lambda pair: (pair.new is None, list(Level).index(pair.latest["level"])))


def _paired(old: Mapping[Any, Stored], new: Mapping[Any, Stored]) -> Iterator[Pair]:
    return (Pair(old.get(key), new.get(key)) for key in {**new, **old})


def has_changed(finding: Pair) -> bool:
    old, new = finding
    if old is None or new is None:
        return True
    has_moved = new["level"] != "note" and not math.isclose(worst_value(old) or 0, worst_value(new) or 0)
    return has_moved or any(old.get(key) != new.get(key) for key in ("level", "count", "reason"))


def governing_check_of(side: Snapshot | None) -> tuple[Stored, float | None] | None:
    return governing_check(side.results) if side and side.results else None


def is_worse(case: CaseDiff) -> bool:
    """Whether the verdict is worse. A new or formerly unreadable case is worse if it does not pass."""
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
    inputs = [(change, declarations_along(change.path)) for change in case.changes if change.kind == "input"]
    return [change for change, keys in inputs if keys and keys[-1].role is Role.ASSUMPTION]


def worst_first(case: CaseDiff) -> tuple[bool, float, float]:
    # A removed case is no longer checked, so it ranks worse than a case that passes.
    rank = WORST_FIRST.index(case.new.verdict) if case.new else WORST_FIRST.index("outside") + 0.5
    _, least = governing_check_of(case.new) or (None, None)
    return not is_worse(case), rank, -1 if least is None else least
