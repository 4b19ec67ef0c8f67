"""The findings: in sentences for the approver, and with their codes for whoever must accept one."""

from collections import defaultdict
from collections.abc import Iterator

from bearing_lib.core.messages import Message
from bearing_lib.core.messages.numbers import BRIEF_DIGITS, digits_apart
from bearing_lib.formula.expression import scalar
from bearing_lib.report.blocks import Block, bullets, paragraph
from bearing_lib.report.sections.requirements import brief
from bearing_lib.report.writer import Writer, say
from bearing_lib.verdict.findings import Finding, Level


def findings(out: Writer) -> Iterator[Block]:
    if out.result.findings:
        yield out.heading(say("findings"))
    for found in out.result.findings:
        support = found.place and found.place.support
        yield {
            "kind": "finding",
            "level": found.level,
            "label": out.text(say(f"level-{found.level}")),
            "code": found.code,
            "subject": out.text(say("support", name=support)) if support else "",
            "text": out.sentences(found.text, *_worst_value(out, found)),
            "citations": out.citations(found.clauses),
            "reason": out.runs(say("accepted-because", reason=found.reason)) if found.reason else None,
        }


def in_sentences(out: Writer) -> Block:
    """The findings with the gravest first. One that several supports share stands once."""
    same: dict[tuple[Level, tuple[Message, ...]], list[str | None]] = defaultdict(list)
    for level in Level:
        for found in (found for found in out.result.findings if found.level is level):
            details = [] if level is Level.NOTE else _worst_value(out, found)
            reason = [say("accepted-because", reason=found.reason)] if found.reason else []
            same[level, (found.text, *details, *reason)].append(found.place.support if found.place else None)
    items = []
    for (level, sentences), names in same.items():
        label = say(f"level-{level}")
        if all(supports := list(dict.fromkeys(names))):
            key = "at-one" if len(supports) == 1 else "at-both" if len(out.bearings) == 2 else "at-some"
            label = say(key, label=label, name=supports)
        items.append([paragraph(out.sentences(out.strong(label, "."), *sentences))])
    return bullets(items) if items else out.paragraph(say("no-findings"))


def _worst_value(out: Writer, found: Finding) -> list[Message]:
    if found.excess is None:
        return []
    value, limit, unit = scalar(found.excess.value), scalar(found.excess.limit), found.excess.unit
    digits = digits_apart(
        out.printer.converted(value, unit), out.printer.converted(limit, unit), BRIEF_DIGITS + 1
    )
    amounts = {"value": brief(out, value, unit, digits), "limit": brief(out, limit, unit, digits)}
    return [Message("finding.worst-value" if limit else "finding.worst-value-alone", **amounts)]
