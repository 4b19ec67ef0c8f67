"""The change report: a document of what `diff` finds, section by section as its notebook calls for it."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bearing_lib.core.messages import Message
from bearing_lib.model.case import Document
from bearing_lib.report.blocks import SECTION_MIME_TYPE, SOURCE_MIME_TYPE, Block, Prose, paragraph
from bearing_lib.report.page import page_of
from bearing_lib.report.record import short, versions
from bearing_lib.report.section import Section, as_json, digest_of, with_mentions
from bearing_lib.report.sections.basis import made_with
from bearing_lib.review import change_tables
from bearing_lib.review.change_tables import say
from bearing_lib.review.diff import (
    CaseDiff,
    changed_assumptions,
    compare,
    is_eased,
    is_newly_accepted,
    is_worse,
    paired_checks,
    paired_findings,
    worst_first,
)
from bearing_lib.review.snapshots import Side, are_paired, in_common, language_of

if TYPE_CHECKING:
    import pandas as pd


# The first page lists at most this many cases, and this many warnings.
_MOST_ON_FIRST_PAGE = 8


def first_page(out: Prose, old: Side, new: Side, cases: Sequence[CaseDiff]) -> Iterator[Block]:
    """The approver's page. `cases` holds all the cases, with the worst first."""
    yield {"kind": "title"}
    facts = [(say("head-old"), _described(old)), (say("head-new"), _described(new))]
    yield out.facts(facts)
    yield _verdict(out, cases)
    if warnings := [say("of-case", id=case.id, what=what) for case in cases for what in _warnings(out, case)]:
        yield out.bullets(warnings[:_MOST_ON_FIRST_PAGE])
        if len(warnings) > _MOST_ON_FIRST_PAGE:
            yield out.paragraph(say("more-warnings", count=len(warnings) - _MOST_ON_FIRST_PAGE))
    differing = [case for case in cases if case.changes]
    if len(cases) == 1 and paired_checks(cases[0]):
        yield change_tables.margins_table(out, cases[0])
    elif differing:
        yield change_tables.cases_table(out, differing[:_MOST_ON_FIRST_PAGE])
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
    """The report's verdict. It never looks like a pass, since a change report approves nothing."""
    worse = sum(map(is_worse, cases))
    unread = sum(any(side and side.error for side in (case.old, case.new)) for case in cases)
    failing = sum(bool(case.new and case.new.verdict in ("fail", "outside", "error")) for case in cases)
    states = Counter(case.state for case in cases)
    labels = {"worse": worse, "incomplete": unread, "changed": len(cases) - states["same"], "same": 1}
    label = next(key for key, count in labels.items() if count)
    if len(cases) == 1:
        text = out.runs(say("verdict-lead"), " ", *change_tables.verdicts(out, cases[0], " "), ".")
    else:
        present = [key for key in ("changed", "added", "removed", "same") if states[key]]
        counts = [say(f"count-{key}", count=states[key]) for key in present]
        further = {"count-worse": worse, "count-failing": failing, "count-unread": unread}
        text = out.sentences(
            say("counts", count=len(cases), counts=counts),
            *(say(key, count=count) for key, count in further.items() if count),
        )
    kind = "fail" if worse else "outside" if unread or failing else "unchecked"
    words = out.text(say(f"label-{label}")).upper()
    return {"kind": "verdict", "verdict": kind, "label": words, "text": text}


def _warnings(out: Prose, case: CaseDiff) -> Iterator[Message]:
    """The changes to a case that its verdict alone would hide."""
    for key, side in (("old", case.old), ("new", case.new)):
        if side and side.error:
            yield say(f"error-{key}", why=side.error.reason(out.language))
    if case.new is None:
        yield say("removed")
    elif case.new.results:
        eased = [pair.old for pair in paired_checks(case) if pair.old and is_eased(pair)]
        if names := [out.text(change_tables.requirement(out, old, case.old, lowered=True)) for old in eased]:
            yield say("eased", names="; ".join(names))
        if codes := [pair.latest["code"] for pair in paired_findings(case) if is_newly_accepted(pair)]:
            yield say("newly-accepted", codes=list(dict.fromkeys(codes)))
    if assumed := changed_assumptions(case):
        listed = [f"{change.name}: {change.old} → {change.new}" for change in assumed]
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
        titles = (side.case["title"] for side in (case.new, case.old) if side and "title" in side.case)
        title = next(titles, None)
        yield out.heading(f"{case.id}: {title}" if title else case.id)
        yield out.paragraph(say("verdict-lead"), " ", *change_tables.verdicts(out, case, " "), ".")
        if warnings := list(_warnings(out, case)):
            yield paragraph(out.sentences(*warnings))
        if not (case.new and case.new.results):
            continue
        # The margins of a lone case are on the first page.
        if paired_checks(case) and len(cases) > 1:
            yield change_tables.margins_table(out, case)
        if paired_findings(case):
            yield change_tables.findings_table(out, case)
        kinds = {change.kind for change in case.changes}
        for kind in ("input", "result", "study"):
            if kind in kinds:
                yield change_tables.changes_table(out, case, kind)


def record(out: Prose, old: Side, new: Side, cases: Sequence[CaseDiff]) -> Iterator[Block]:
    yield out.heading(say("record"))
    yield out.paragraph(say("record-text"))
    yield change_tables.fingerprints_table(out, sorted(cases, key=lambda case: case.id))
    for key, side in (("old", old), ("new", new)):
        if side.fingerprint:
            yield out.paragraph(say(f"fingerprint-{key}"), " ", {"code": side.fingerprint})
    yield made_with(out, versions())


class Review:
    """`old` and `new` are paths as for `bearing diff`, or the JSON that it passes.

    >>> text = "bearing: {type: deep_groove_ball, C: 14.8 kN}\\nloads: [{Fr: 2 kN, n: 1500}]"
    >>> _ = Path("a.yaml").write_text(text), Path("b.yaml").write_text(text.replace("2 kN", "3 kN"))
    >>> Review("a.yaml", "b.yaml").changes_frame().set_index("name").loc["loads[1].Fr", "change"]
    '+50.0 %'
    """

    def __init__(
        self, old: str | PathLike[str], new: str | PathLike[str], language: str | None = None
    ) -> None:
        self._old, self._new = _side(old), _side(new)
        self._out = Prose(language_of(self._old, self._new, language))
        pair = are_paired(self._old, self._new)
        cases = compare(self._old.cases, self._new.cases, self._out.language, pair=pair)
        self._cases = sorted(cases, key=worst_first)
        dates = {case.record["date"] for case in self._new.cases if case.record}
        self._date: str | None = dates.pop() if len(dates) == 1 else None
        self._page = self._page_data()
        written: dict[str, Iterable[Block]] = {
            "first_page": first_page(self._out, self._old, self._new, self._cases),
            "contents": [{"kind": "contents"}],
            "changes": changes(self._out, self._cases),
            "record": record(self._out, self._old, self._new, self._cases),
        }
        self._sections = {name: list(with_mentions(content)) for name, content in written.items()}

    def first_page(self) -> Section:
        return self._shown("first_page")

    def contents(self) -> Section:
        return self._shown("contents")

    def changes(self) -> Section:
        return self._shown("changes")

    def record(self) -> Section:
        return self._shown("record")

    def changes_frame(self) -> "pd.DataFrame":
        """What `bearing diff` prints, a row to a change."""
        import pandas as pd

        rows = [
            (case.id, change.kind, change.name, change.old, change.new, change.per_cent)
            for case in self._cases
            for change in case.changes
        ]
        return pd.DataFrame(rows, columns=["case", "kind", "name", "old", "new", "change"])

    def _shown(self, name: str) -> Section:
        marks = {SECTION_MIME_TYPE: name}
        if name in ("first_page", "record"):
            stock = digest_of(block for content in self._sections.values() for block in content)
            marks[SOURCE_MIME_TYPE] = as_json({"page": self._page, "date": self._date, "stock": stock})
        return Section(self._sections[name], self._page, marks)

    def _page_data(self) -> dict[str, Any]:
        """The page's data. The boxes for names stay empty, and the report bears no dossier's number."""
        out, old, new = self._out, self._old, self._new
        shared = {key: in_common(old, new, "document", key) for key in ("project", "organisation", "layout")}
        revisions = [in_common(side, side, "document", "revision") for side in (old, new)]
        if any(revisions):
            shared["revision"] = " → ".join(dict.fromkeys(revision or "—" for revision in revisions))
        if number := in_common(old, new, "document", "number"):
            shared["number"] = out.text(say("number", number=number))
        document = Document.model_validate({key: value for key, value in shared.items() if value})
        title = in_common(old, new, "title") if len(self._cases) == 1 else shared["project"]
        compared = [side.to_dict(out.language) for side in (old, new)]
        fingerprint = hashlib.sha256(json.dumps([compared, versions()], sort_keys=True).encode()).hexdigest()
        name = out.text(say("name"))
        title = title or out.text(say("title", name=new.name))
        page = page_of(name, title, document, out.language, self._date or "", fingerprint)
        words = {"kind": out.text(say("kind")), "eskd_kind": name, "not_in_case": out.text(say("none"))}
        page["words"] |= words
        return page


def _side(given: str | PathLike[str]) -> Side:
    if isinstance(given, str) and given.lstrip().startswith("{"):
        return Side.from_dict(json.loads(given))
    return Side.of_path(Path(given))
