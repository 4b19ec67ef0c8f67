"""The conclusion."""

from collections.abc import Iterator

from bearing_lib.report.blocks import Block
from bearing_lib.report.prose import number_of
from bearing_lib.report.sections import requirements, results_table
from bearing_lib.report.sections.basic_life import why_no_life
from bearing_lib.report.sections.modified_life import why_no_modified_life
from bearing_lib.report.sections.static_safety import why_no_static_safety
from bearing_lib.report.writer import Writer, say


def conclusion(out: Writer) -> Iterator[Block]:
    yield out.heading(say("conclusion"))
    yield requirements.verdict(out)
    sentences = [
        say(
            f"conclusion-{requirements.outcome(out, check)}",
            what=requirements.requirement(out, check),
            required=requirements.required(out, check),
            actual=requirements.achieved(out, check),
        )
        for check in out.result.checks
    ]
    if sentences:
        yield out.paragraph(say("conclusion-lead"))
        yield out.bullets(sentences)
    # An ESKD first sheet has no room for it.
    if out.eskd:
        yield out.paragraph(say("see-results", results=number_of(results_table.CAPTION)))
        yield results_table.results_table(out)
    for why_not in (why_no_static_safety, why_no_life, why_no_modified_life):
        reasons = [why_not(out, one) for one in out.bearings]
        if all(reasons):
            yield from map(out.paragraph, dict.fromkeys(reasons))
    yield out.paragraph(say("responsibility"))
