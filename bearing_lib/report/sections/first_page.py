"""The page for the approver: what was checked, the verdict and its margins, and every finding."""

from collections.abc import Iterator

from bearing_lib.analysis.bearing.rated import RatedBearing
from bearing_lib.formula.expression import scalar
from bearing_lib.messages import Message, Symbol
from bearing_lib.report.blocks import Block, paragraph
from bearing_lib.report.figures.bearing_sketch import bearing_sketch, sketch_caption
from bearing_lib.report.figures.shaft_sketch import shaft_sketch
from bearing_lib.report.prose import number_of
from bearing_lib.report.sections import requirements, results_table
from bearing_lib.report.sections.basic_life import standstill_remark
from bearing_lib.report.sections.findings import in_sentences
from bearing_lib.report.writer import Writer, edition, say, term, type_name


def first_page(out: Writer) -> Iterator[Block]:
    standards = out.case.standards
    yield {"kind": "title"}
    facts = [(out.bearing_name(one), _described(one.bearing)) for one in out.bearings]
    facts.append((say("duty"), [*_duty(out), *_scale(out)]))
    insides = [one.bearing.inside for one in out.bearings if one.bearing.inside]
    names = [standards.static, standards.dynamic, *{one.standard for one in insides if one.in_scope}]
    facts.append((say("standards"), [edition(name) for name in names]))
    yield out.facts(facts)
    yield requirements.verdict(out)
    yield in_sentences(out)
    svg, caption = _sketch(out)
    mentions = [say("see-shaft" if out.case.shaft else "see-bearing", sketch=number_of(caption))]
    tables = []
    if out.result.checks:
        mentions.append(say("see-requirements", requirements=number_of(requirements.CAPTION)))
        mentions += [say("margin-of-upper")] if out.case.requirements.contact_stress else []
        tables.append(requirements.requirements_table(out))
    if not out.eskd:
        mentions.append(say("see-results", results=number_of(results_table.CAPTION)))
        tables.append(results_table.results_table(out))
    # A shaft's preload enters its bearings' axial loads, and so all their results.
    if out.case.distributes_loads and not (out.case.shaft and out.case.shaft.is_adjusted):
        mentions.append(say("only-inside"))
    yield paragraph(out.sentences(*mentions))
    yield out.figure(svg, caption)
    yield from tables
    yield from standstill_remark(out, out.bearings[0])
    yield {"kind": "signatures"}


def _described(bearing: RatedBearing) -> list[object]:
    spec = bearing.spec
    as_set = (
        [term(spec.arrangement), say("set-of", count=spec.bearing_count)] if spec.bearing_count > 1 else []
    )
    unchosen = [say("not-chosen")] if spec.is_unchosen else []
    return [*filter(None, [spec.designation]), type_name(bearing), *as_set, *unchosen]


def _duty(out: Writer) -> list[object]:
    def value(symbol: str, number: float, unit: str) -> Message:
        return say("duty-value", symbol=Symbol(symbol), value=requirements.brief(out, number, unit, 4))

    summary, speed = out.bearings[0].summary, out.bearings[0].values.n
    if steps := summary.up_to(1):
        loads = [] if out.case.shaft else [value("F_r", steps[0].Fr, "N"), value("F_a", steps[0].Fa, "N")]
        if (power := steps[0].given.power) is not None:
            loads.append(value("P_w", scalar(power), "kW"))
        if (torque := steps[0].given.torque) is not None:
            loads.append(value("M_t", scalar(torque), "N·mm"))
        return [*loads, value("n", steps[0].n, "r/min")]
    words = say("duty-steps", count=float(summary.totals.steps))
    if out.duty.kind == "series":
        hours = summary.whole().time
        length = requirements.brief(out, *((hours, "h") if hours >= 1 else (60 * hours, "min")))
        words = say("duty-series", length=length, rows=float(summary.totals.steps))
    return (
        [words, say("duty-mean-speed", speed=requirements.brief(out, speed, "r/min", 4))]
        if speed
        else [words]
    )


def _scale(out: Writer) -> list[Message]:
    loads = out.case.loads
    if isinstance(loads, list) or loads.scale == 1:
        return []
    return [say("duty-scaled", scale=out.printer.number(loads.scale, exact=True))]


def _sketch(out: Writer) -> tuple[str, Message]:
    shaft, bearing = out.case.shaft, out.bearings[0].bearing
    if shaft is None:
        return bearing_sketch(out, bearing), sketch_caption(bearing)
    if (steps := out.result.sketched) is None or steps.on_shaft is None:
        return shaft_sketch(out, shaft, []), say("caption-shaft")
    n = scalar(steps.n) if shaft.elements else 0
    return shaft_sketch(out, shaft, steps.on_shaft.applied, n), say("caption-shaft-forces", step=steps.label)
