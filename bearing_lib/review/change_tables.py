"""The tables of a change report. A cell shows the old and the new value, or one value if they are equal."""

import math
from collections.abc import Sequence

from bearing_lib.core.messages import Message, Symbol, entries, unit_name
from bearing_lib.core.messages.numbers import (
    BRIEF_DIGITS,
    digits_against,
    digits_apart,
    format_brief,
    format_margin,
    format_number,
)
from bearing_lib.model.keys import declarations_along, name_at
from bearing_lib.model.results import holder_of
from bearing_lib.pipeline.overview import check_outcome, margin_of
from bearing_lib.report.blocks import Block, Prose
from bearing_lib.report.record import short
from bearing_lib.report.writer import heads, term
from bearing_lib.report.writer import say as of_dossier
from bearing_lib.review.diff import (
    ABSENT,
    CaseDiff,
    Change,
    Pair,
    Stored,
    governing_check_of,
    paired_checks,
    paired_findings,
    worst_value,
)
from bearing_lib.review.snapshots import Snapshot

_BREAK = {"break": True}


def say(key: str, /, **arguments: object) -> Message:
    return Message(f"changes.{key}", **arguments)


def _heads(*keys: str) -> list[Message]:
    return [say(f"head-{key}") for key in keys]


def _both(out: Prose, old: object, new: object, gap: object = _BREAK) -> tuple[object, ...]:
    if out.text(old) == out.text(new):
        return (new,)
    old, new = (say("absent") if value == ABSENT else value for value in (old, new))
    return old, gap, "→\u00a0", out.strong(new)


def verdicts(out: Prose, case: CaseDiff, gap: object = _BREAK) -> tuple[object, ...]:
    old, new = (term(side.verdict) if side else ABSENT for side in (case.old, case.new))
    return _both(out, old, new, gap)


def cases_table(out: Prose, cases: Sequence[CaseDiff]) -> Block:
    rows = []
    for case in cases:
        least = [governing_check_of(side) or (None, None) for side in (case.old, case.new)]
        governing = least[1][0]
        margins = _margins(out, Pair(*(None if value is None else check for check, value in least)))
        governed_by = requirement(out, governing, case.new, lowered=True) if governing else ABSENT
        rows.append((case.id, say(f"state-{case.state}"), verdicts(out, case), margins, governed_by))
    head = _heads("case", "state", "verdict", "least", "governed")
    return out.table(head, rows, "LllrL", say("caption-cases"))


def requirement(out: Prose, check: Stored, side: Snapshot | None, *, lowered: bool = False) -> list[object]:
    name = term(check["requirement"]) if check["requirement"] in entries("term") else None
    words = check["requirement"] if name is None else out.lowered(name) if lowered else name
    return [words, *_support(check, side)]


def _support(entry: Stored, side: Snapshot | None) -> list[Message]:
    on_shaft = side and entry["bearing"] and len(side.results["bearings"]) > 1
    return [Message("qualifier.at-support", name=entry["bearing"])] if on_shaft else []


def margins_table(out: Prose, case: CaseDiff) -> Block:
    rows = []
    for pair in paired_checks(case):
        sides = zip(pair, (case.old, case.new), strict=True)
        outcomes = [of_dossier(_outcome(check, side)) if check and side else ABSENT for check, side in sides]
        name = requirement(out, pair.latest, case.new if pair.new else case.old)
        required = _both(out, *(_required(out, check) for check in pair))
        achieved = _both(out, *(_achieved(out, check) for check in pair))
        rows.append((name, required, achieved, _margins(out, pair), _both(out, *outcomes)))
    head = heads("requirement", "required", "achieved", "margin", "outcome")
    return out.table(head, rows, "Lrrrl", say("caption-margins", id=case.id))


def _outcome(check: Stored, side: Snapshot) -> str:
    is_outside = any(found["level"] == "outside" for found in side.results["findings"])
    return "met-conditionally" if check["passed"] and is_outside else check_outcome(check)


def _with_unit(out: Prose, number: str, unit: str) -> str:
    return f"{number}\u00a0{unit_name(unit, out.language)}" if unit else number


def _required(out: Prose, check: Stored | None) -> str:
    if check is None:
        return ABSENT
    sign = "≤\u00a0" if check.get("limit") == "upper" else ""
    return sign + _with_unit(out, format_number(float(check["required"]), out.language, 9), check["unit"])


def _achieved(out: Prose, check: Stored | None) -> object:
    if check is None or "actual" not in check:
        return ABSENT
    if check["actual"] is None:
        return of_dossier("unlimited")
    digits = digits_against(check["actual"], check["required"], check["passed"])
    return _with_unit(out, format_brief(check["actual"], out.language, digits), check["unit"])


def _margins(out: Prose, pair: Pair) -> tuple[object, ...]:
    def shown(check: Stored | None) -> object:
        if check is None or (value := margin_of(check)) is None:
            return ABSENT
        return of_dossier("times", margin=format_margin(value, check["passed"], out.language))

    return _both(out, *map(shown, pair))


def findings_table(out: Prose, case: CaseDiff) -> Block:
    rows = []
    for pair in paired_findings(case):
        found, side = pair.latest, case.new if pair.new else case.old
        support = [part for words in _support(found, side) for part in (", ", words)]
        text: list[object] = [{"code": found["code"]}, *support, _BREAK, found["text"]]
        if reason := found.get("reason"):
            text += [" ", {"emph": out.runs(of_dossier("accepted-because", reason=reason))}]
        levels = [term(entry["level"]) if entry else ABSENT for entry in pair]
        rows.append((tuple(text), _both(out, *levels), _both(out, *_worst_values(out, pair))))
    return out.table(_heads("finding", "level", "worst"), rows, "Lll", say("caption-findings", id=case.id))


def _worst_values(out: Prose, pair: Pair) -> list[str]:
    values = list(map(worst_value, pair))
    old, new = values
    digits = BRIEF_DIGITS + 1
    if old is not None and new is not None and not math.isclose(old, new, rel_tol=1e-9):
        digits = digits_apart(old, new, digits)
    return [
        _with_unit(out, format_brief(value, out.language, digits), found["unit"])
        if found and value is not None
        else ABSENT
        for found, value in zip(pair, values, strict=True)
    ]


def changes_table(out: Prose, case: CaseDiff, kind: str) -> Block:
    """The changes of one kind: those of the inputs, of the results or of the studies."""
    changes = [change for change in case.changes if change.kind == kind]
    rows = [
        (_name(out, case, change), change.old, change.new, change.per_cent.replace("-", "−"))
        for change in changes
    ]
    count = 4 if any(change.per_cent for change in changes) else 3
    head, caption = _heads(kind, "old", "new", "change"), say(f"caption-{kind}", id=case.id)
    return out.table(head[:count], [row[:count] for row in rows], "LRRr"[:count], caption)


def _name(out: Prose, case: CaseDiff, change: Change) -> object:
    """The change's subject in words. A key that only a later release knows stays as it is."""
    if change.kind == "result" and (holder := holder_of(key := str(change.path[0]))):
        at = (", ", Message("qualifier.at-support", name=change.support)) if change.support else ()
        return holder.name_of(key), " ", Symbol(holder.declarations()[key].symbol), *at
    if declarations_along(change.path):
        bearings = case.new.results.get("bearings", ()) if case.new else ()
        return (
            name_at(change.path, [bearing["name"] for bearing in bearings], out.language),
            _BREAK,
            {"code": change.name},
        )
    return change.name


def fingerprints_table(out: Prose, cases: Sequence[CaseDiff]) -> Block:
    def shown(side: Snapshot | None) -> object:
        if side and side.fingerprint:
            return {"code": short(side.fingerprint)}
        return say("no-fingerprint") if side else ABSENT

    rows = [
        (case.id, say(f"state-{case.state}"), verdicts(out, case), shown(case.old), shown(case.new))
        for case in cases
    ]
    head = _heads("case", "state", "verdict", "old", "new")
    return out.table(head, rows, "Lllll", say("caption-fingerprints"))
