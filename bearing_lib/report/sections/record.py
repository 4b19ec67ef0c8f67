"""The record: what the dossier was made from."""

from collections.abc import Iterator

from bearing_lib.case.model import Case
from bearing_lib.messages import Message
from bearing_lib.report.blocks import Block, paragraph
from bearing_lib.report.prose import Prose
from bearing_lib.report.record import Record
from bearing_lib.report.writer import heads, say


def record(case: Case, made: Record, unverifiable: Message | None = None) -> Iterator[Block]:
    """`unverifiable` is why an export carries no files, and cannot be verified."""
    out = Prose(case.language)
    yield out.heading(say("record"))
    if unverifiable:
        yield paragraph(
            out.sentences(out.strong(say("export-unverifiable")), unverifiable, say("export-advice"))
        )
    else:
        yield out.paragraph(say("record-text"))
    rows = []
    for item in made.inputs:
        kept = "embedded" if item.is_embedded else "row-embedded" if item.is_catalogue else "hash-only"
        role = say("input-catalogue" if item.is_catalogue else f"input-{item.key.partition('[')[0]}")
        file = (item.name, {"break": True}, {"code": item.sha256})
        rows.append((file, role, say("hash-only" if unverifiable else kept)))
    if rows:
        yield out.table(heads("file", "key", "kept"), rows, "Lll", say("caption-files"))
    yield out.paragraph(say("fingerprint"), ": ", {"code": made.fingerprint(case)})
    yield made_with(out, made.versions)


def made_with(out: Prose, versions: dict[str, str]) -> Block:
    return out.paragraph(
        say("versions", versions=[f"{name}\u00a0{number}" for name, number in versions.items()])
    )
