"""What the calculation stands on: standards, scope, assumptions, symbols, references and the record."""

from collections.abc import Iterator

from bearing_lib.formula.citation import Reference
from bearing_lib.formula.expression import Quantity
from bearing_lib.messages import Message, Symbol, entries
from bearing_lib.report.blocks import Block, bullets
from bearing_lib.report.record import Record
from bearing_lib.report.writer import Writer, edition, say


def basis(out: Writer) -> Iterator[Block]:
    standards = out.case.standards
    yield out.heading(say("basis"))
    if out.case.document.remarks:
        yield from (out.paragraph(text) for text in out.case.document.remarks.split("\n") if text.strip())
    yield out.heading(say("standards"), 2)
    yield out.bullets(_titled(name) for name in (standards.static, standards.dynamic))
    yield out.heading(say("scope"), 2)
    yield out.paragraph(say("scope-text"))
    for kind in ("policy", "practice"):
        topics = dict.fromkeys([*_unprinted(out, kind), *(r.topic for r in _cited(out) if r.basis == kind)])
        if topics:
            yield out.heading(say(f"{kind}-heading"), 2)
            yield out.paragraph(say(f"{kind}-text"))
            explained = (Message(f"{kind}.{topic}") for topic in topics)
            yield bullets([[_explained(out, name)] for name in explained])


def symbols(out: Writer) -> Iterator[Block]:
    found: dict[Message, Quantity] = {}
    for line in out.result.worked.trace.lines:
        for quantity in (line.quantity, *line.quantity.operands()):
            # The second formula of GOST 18854-82 is the one place where a force is not in the usual unit.
            if isinstance(quantity.name, Message) and quantity.unit != "kgf":
                found.setdefault(quantity.name, quantity)
    stems = {name.key.partition(".")[2]: (name, quantity.unit) for name, quantity in found.items()}
    rows = [
        (Symbol(stem), stems[stem][0], out.printer.unit("deg" if stems[stem][1] == "°" else stems[stem][1]))
        for stem in sorted(stems, key=lambda stem: (stem[0].casefold(), stem))
    ]
    yield out.heading(say("symbols"))
    yield out.paragraph(say("symbols-text"))
    yield out.table([say("head-symbol"), say("head-meaning"), say("head-unit")], rows, "lLl")


def references(out: Writer) -> Iterator[Block]:
    names = [*out.case.standards.editions.names[:2], *(r.standard or r.topic for r in _cited(out))]
    yield out.heading(say("references"))
    yield out.bullets((_titled(name) for name in dict.fromkeys(names) if name in entries("source")), 1)


def record(out: Writer, made: Record) -> Iterator[Block]:
    yield out.heading(say("record"))
    yield out.paragraph(say("record-text"))
    rows = []
    for item in made.inputs:
        kept = "embedded" if item.is_embedded else "row-embedded" if item.is_catalogue else "hash-only"
        rows.append(((item.name, {"break": True}, {"code": item.sha256}), item.key, say(kept)))
    if rows:
        yield out.table([say("head-file"), say("head-key"), say("head-kept")], rows, "Lll")
    yield out.paragraph(say("fingerprint"), ": ", {"code": made.fingerprint(out.case)})
    yield out.paragraph(
        say("versions", versions=[f"{name}\u00a0{number}" for name, number in made.versions.items()])
    )


def _explained(out: Writer, name: Message) -> Block:
    words = out.text(name)
    return out.paragraph({"emph": [f"{words[0].upper()}{words[1:]}."]}, " ", name.detail())


def _titled(name: str) -> Message:
    return say("titled", name=edition(name), title=edition(name).detail())


def _cited(out: Writer) -> list[Reference]:
    clauses = [clause for line in out.result.worked.trace.lines for clause in line.quantity.clauses()]
    return out.references([*clauses, *(clause for found in out.result.findings for clause in found.clauses)])


def _unprinted(out: Writer, kind: str) -> Iterator[str]:
    """The policies and practices that no single line cites."""
    subjects = [outcome.tally.rater.subject for outcome in out.outcomes]
    if kind == "practice":
        yield from ["series"] if out.duty.kind == "series" else []
        yield from ["oscillation"] if any(step.oscillation for step in out.duty.steps) else []
        return
    if any(subject.at_90 and subject.spec.contact_angle is None for subject in subjects):
        yield "angle-90"
    if any(subject.kind.name in ("magneto_ball", "insert_ball", "filling_slot_ball") for subject in subjects):
        yield "radial-contact-row"
    if any(subject.kind.radial_contact and not subject.at_0 for subject in subjects):
        yield "angular-pair"
    if any(subject.inputs.keys() & {"e", "X", "Y", "Y1", "Y2", "X0", "Y0"} for subject in subjects):
        yield "makers-factors"
    raised = {found.code for found in out.result.findings}
    yield from ["f0"] if "f0-assumed" in raised else []
    yield from ["table-3-ends"] if "axial-load-beyond-table" in raised else []
    yield from ["load-not-covered"] if raised & {"axial-load-not-covered", "radial-load-not-covered"} else []
    yield from ["kappa-floor"] if "kappa-below-range" in raised & set(out.case.accepted) else []
