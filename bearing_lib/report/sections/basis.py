"""What the calculation stands on: standards, scope, assumptions, symbols, references and the record."""

from collections.abc import Iterator

from bearing_lib.case import Case
from bearing_lib.core.messages import Message, Symbol, entries
from bearing_lib.formula.citation import Reference
from bearing_lib.formula.expression import Quantity
from bearing_lib.report.blocks import Block, Prose, bullets, paragraph
from bearing_lib.report.record import Record
from bearing_lib.report.writer import Writer, edition, heads, say, term


def basis(out: Writer) -> Iterator[Block]:
    yield out.heading(say("task" if out.eskd else "basis"))
    if out.eskd:
        wanted = [out.lowered(term(key)) for key in dict.fromkeys(c.requirement for c in out.result.checks)]
        subject = say("task-shaft" if out.case.shaft else "task-bearing")
        task = "task-sizing" if out.is_sizing else "task-checks" if wanted else "task-no-checks"
        yield out.paragraph(say(task, subject=subject, wanted=wanted))
    if out.case.document.remarks:
        yield from (out.paragraph(text) for text in out.case.document.remarks.split("\n") if text.strip())
    if not out.eskd:
        yield from _grounds(out)


def conditions(out: Writer) -> Iterator[Block]:
    yield out.heading(say("calculation-conditions"))
    yield from _grounds(out)


def _grounds(out: Writer) -> Iterator[Block]:
    yield out.heading(say("standards"), 2)
    yield out.paragraph(say("standards-text"))
    names = [*out.case.standards.editions.names[:2], *(r.standard for r in _cited(out) if r.standard)]
    yield out.bullets(map(_titled, dict.fromkeys(names)))
    if any(line.quantity.qualifier == Message("qualifier.for-life") for line in out.result.trace.lines):
        yield out.paragraph(say("standards-for-life"))
    yield out.heading(say("scope"), 2)
    yield out.paragraph(say("scope-text"))
    if out.case.distributes_loads:
        yield out.paragraph(say("scope-inside"))
    specs = [result.bearing.spec for result in out.bearings]
    if any(spec.kind.may_lack_a_ring for spec in specs):
        yield out.paragraph(say("scope-raceway"))
    if any(spec.arrangement == "tandem" for spec in specs):
        yield out.paragraph(say("scope-tandem"))
    for kind in ("policy", "practice"):
        uncited = {r.topic for r in out.references(out.result.assumptions()) if r.basis == kind}
        cited = [r.topic for r in _cited(out) if r.basis == kind]
        topics = dict.fromkeys([*sorted(uncited, key=list(entries(kind)).index), *cited])
        if topics:
            yield out.heading(say(f"{kind}-heading"), 2)
            yield out.paragraph(say(f"{kind}-text"))
            explained = (Message(f"{kind}.{topic}") for topic in topics)
            yield bullets([[_explained(out, name)] for name in explained])


def symbols(out: Writer) -> Iterator[Block]:
    found: dict[str, Quantity] = {}
    used = [part for line in out.result.trace.lines for part in (line.quantity, *line.quantity.operands())]
    for quantity in used:
        # The second formula of GOST 18854-82 is the one place where a force is not in the usual unit.
        if isinstance(quantity.name, Message) and quantity.unit != "kgf":
            area, _, stem = quantity.name.key.partition(".")
            found.setdefault(stem if area == "quantity" else quantity.symbol, quantity)
    stems = {stem: (out.name(quantity), out.unit(quantity.unit) or "—") for stem, quantity in found.items()}
    rows = [(Symbol(stem), *stems[stem]) for stem in sorted(stems, key=lambda s: (s[0].casefold(), s))]
    yield out.heading(say("symbols"))
    yield out.table(heads("symbol", "meaning", "unit"), rows, "lLl", say("caption-symbols"))
    marks = "".join(quantity.symbol.partition("_")[2] for quantity in used)
    if said := [say(key) for mark, key in (("Σ", "symbols-set"), ("±", "symbols-sign")) if mark in marks]:
        yield paragraph(out.sentences(*said))


def references(out: Writer) -> Iterator[Block]:
    names = [*out.case.standards.editions.names[:2], *(r.standard or r.topic for r in _cited(out))]
    names += [result.bearing.inside.standard for result in out.bearings if result.bearing.inside]
    yield out.heading(say("references"))
    yield out.bullets((_titled(name) for name in dict.fromkeys(names) if name in entries("source")), 1)


def _explained(out: Writer, name: Message) -> Block:
    words = out.text(name)
    return out.paragraph({"emph": [f"{words[0].upper()}{words[1:]}."]}, " ", name.detail())


def _titled(name: str) -> Message:
    return say("titled", name=edition(name), title=edition(name).detail())


def _cited(out: Writer) -> list[Reference]:
    clauses = [clause for line in out.result.trace.lines for clause in line.quantity.clauses()]
    return out.references([*clauses, *(clause for found in out.result.findings for clause in found.clauses)])


def record(case: Case, made: Record, unverifiable: Message | None = None) -> Iterator[Block]:
    """The section on the case's files. `unverifiable` says why an export has none and cannot be verified."""
    out = Prose(case.language)
    yield out.heading(say("record"))
    if unverifiable:
        warning = out.strong(say("export-unverifiable"))
        yield paragraph(out.sentences(warning, unverifiable, say("export-advice")))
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
    listed = [f"{name}\u00a0{number}" for name, number in versions.items()]
    return out.paragraph(say("versions", versions=listed))
