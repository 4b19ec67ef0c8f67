"""The sections of a change report."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from bearing_lib.messages import Message
from bearing_lib.report.blocks import Block, paragraph
from bearing_lib.report.prose import Prose
from bearing_lib.report.record import short
from bearing_lib.report.sections.record import made_with
from bearing_lib.report.versions import versions
from bearing_lib.review.diff import CaseDiff
from bearing_lib.review.report import standing, tables
from bearing_lib.review.report.sides import Side
from bearing_lib.review.report.tables import say

# Of cases, and of things to look at.
_MOST_ON_FIRST_PAGE = 8


def first_page(out: Prose, old: Side, new: Side, cases: Sequence[CaseDiff]) -> Iterator[Block]:
    """`cases` are all of them, the worst first."""
    yield {"kind": "title"}
    facts = [(say("head-old"), _described(old)), (say("head-new"), _described(new))]
    yield out.facts(facts)
    yield _verdict(out, cases)
    if warnings := [say("of-case", id=case.id, what=one) for case in cases for one in _warnings(out, case)]:
        yield out.bullets(warnings[:_MOST_ON_FIRST_PAGE])
        if len(warnings) > _MOST_ON_FIRST_PAGE:
            yield out.paragraph(say("more-warnings", count=len(warnings) - _MOST_ON_FIRST_PAGE))
    differing = [case for case in cases if case.changes]
    if len(cases) == 1 and standing.checks(cases[0]):
        yield tables.margins_table(out, cases[0])
    elif differing:
        yield tables.cases_table(out, differing[:_MOST_ON_FIRST_PAGE])
        if len(differing) > _MOST_ON_FIRST_PAGE:
            yield out.paragraph(say("more-cases", count=len(differing) - _MOST_ON_FIRST_PAGE))
    yield {"kind": "signatures"}


def _described(side: Side) -> list[object]:
    parts: list[object] = [side.name]
    if len(side.cases) != 1:
        parts.append(say("case-count", count=len(side.cases)))
    elif revision := side.cases[0].case.get("document", {}).get("revision"):
        parts.append(say("revision", revision=revision))
    if side.fingerprint:
        return [*parts, say("fingerprint", value=short(side.fingerprint))]
    return [*parts, say("no-fingerprint")] if side.cases else parts


def _verdict(out: Prose, cases: Sequence[CaseDiff]) -> Block:
    """Never that of a pass: a change report approves nothing."""
    worse = sum(map(standing.is_worse, cases))
    unread = sum(any(side and side.error for side in (case.old, case.new)) for case in cases)
    failing = sum(bool(case.new and case.new.verdict in ("fail", "outside", "error")) for case in cases)
    states = Counter(case.state for case in cases)
    labels = {"worse": worse, "incomplete": unread, "changed": len(cases) - states["same"], "same": 1}
    label = next(key for key, count in labels.items() if count)
    if len(cases) == 1:
        text = out.runs(say("verdict-lead"), " ", *tables.verdicts(out, cases[0], " "), ".")
    else:
        counts = [
            say(f"count-{key}", count=states[key])
            for key in ("changed", "added", "removed", "same")
            if states[key]
        ]
        further = {"count-worse": worse, "count-failing": failing, "count-unread": unread}
        text = out.sentences(
            say("counts", count=len(cases), counts=counts),
            *(say(key, count=count) for key, count in further.items() if count),
        )
    kind = "fail" if worse else "outside" if unread or failing else "unchecked"
    return {
        "kind": "verdict",
        "verdict": kind,
        "label": out.text(say(f"label-{label}")).upper(),
        "text": text,
    }


def _warnings(out: Prose, case: CaseDiff) -> Iterator[Message]:
    """What a verdict alone would hide."""
    for key, side in (("old", case.old), ("new", case.new)):
        if side and side.error:
            yield say(f"error-{key}", why=side.error.reason(out.language))
    if case.new is None:
        yield say("removed")
    elif case.new.results:
        eased = [pair.old for pair in standing.checks(case) if pair.old and standing.is_eased(pair)]
        if names := [out.text(tables.requirement(out, one, case.old, lowered=True)) for one in eased]:
            yield say("eased", names="; ".join(names))
        if codes := [
            pair.latest["code"] for pair in standing.findings(case) if standing.is_newly_accepted(pair)
        ]:
            yield say("newly-accepted", codes=list(dict.fromkeys(codes)))
    if assumed := standing.changed_assumptions(case):
        listed = [f"{one.name}: {one.old} → {one.new}" for one in assumed]
        more = "; …" if len(listed) > _MOST_ON_FIRST_PAGE else ""
        yield say("assumptions", changes="; ".join(listed[:_MOST_ON_FIRST_PAGE]) + more)
    if case.old and case.new and case.old.results and case.new.results:
        if not (case.old.record and case.new.record):
            yield say("inputs-unknown")
        elif case.changes and _release(case.old.record) != _release(case.new.record):
            yield say("other-release", old=_release(case.old.record), new=_release(case.new.record))


def _release(record: Mapping[str, Any]) -> str:
    return str(record["versions"].get("bearing_lib"))


def changes(out: Prose, cases: Sequence[CaseDiff]) -> Iterator[Block]:
    for case in (case for case in cases if case.changes):
        title = next(
            (side.case["title"] for side in (case.new, case.old) if side and "title" in side.case), None
        )
        yield out.heading(f"{case.id}: {title}" if title else case.id)
        yield out.paragraph(say("verdict-lead"), " ", *tables.verdicts(out, case, " "), ".")
        if warnings := list(_warnings(out, case)):
            yield paragraph(out.sentences(*warnings))
        if not (case.new and case.new.results):
            continue
        # That of a lone case is on the first page.
        if standing.checks(case) and len(cases) > 1:
            yield tables.margins_table(out, case)
        if standing.findings(case):
            yield tables.findings_table(out, case)
        kinds = {change.kind for change in case.changes}
        yield from (
            tables.changes_table(out, case, kind) for kind in ("input", "result", "study") if kind in kinds
        )


def record(out: Prose, old: Side, new: Side, cases: Sequence[CaseDiff]) -> Iterator[Block]:
    yield out.heading(say("record"))
    yield out.paragraph(say("record-text"))
    yield tables.fingerprints_table(out, sorted(cases, key=lambda case: case.id))
    for key, side in (("old", old), ("new", new)):
        if side.fingerprint:
            yield out.paragraph(say(f"fingerprint-{key}"), " ", {"code": side.fingerprint})
    yield made_with(out, versions())
