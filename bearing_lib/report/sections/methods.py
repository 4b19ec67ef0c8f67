"""The sections of the methods: their numbered lines, with the tables and figures that go with them."""

from collections.abc import Iterator, Sequence

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import format_brief, format_number, rounded_up
from bearing_lib.engine.results import BearingResult
from bearing_lib.formula.expression import scalar
from bearing_lib.methods.basic_life import life_steps
from bearing_lib.methods.defect_frequencies import DefectFrequencies
from bearing_lib.methods.method import Method
from bearing_lib.model.bearing import Bearing
from bearing_lib.report.blocks import Block, paragraph
from bearing_lib.report.figures.charts import clearance_ranges, roller_pressure
from bearing_lib.report.figures.drive_forces import drive_forces
from bearing_lib.report.sections.step_tables import (
    Cells,
    classes_table,
    damage_table,
    load_cells,
    result_cells,
    steps_table,
)
from bearing_lib.report.writer import Writer, say
from bearing_lib.totals.summary import MOST_LISTED, MOST_WORKED, ReportedStep

_RATING_DIGITS = 4


def plain_section(method: type[Method], out: Writer) -> Iterator[Block]:
    """The section of a method that has no writer of its own. Its heading is the entry `dossier.<section>`."""

    def of_bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
        lines, steps = list(out.lines(method.section, one)), one.summary.up_to(MOST_LISTED)
        if lines and method.step_results and len(steps) > 1:
            yield steps_table(
                out,
                steps,
                lambda step: [*load_cells(step), *result_cells(step, *method.step_results)],
                "caption-step-results",
            )
        yield from lines

    of_bearings, of_all = list(out.section(method.section, of_bearing)), list(out.lines(method.section))
    yield from of_bearings or ([out.heading(say(method.section))] if of_all else [])
    yield from of_all


def ratings(out: Writer) -> Iterator[Block]:
    return out.section("ratings", _ratings_blocks)


def _ratings_blocks(out: Writer, one: BearingResult) -> Iterator[Block]:
    yield from out.lines("ratings", one)
    if contacts := one.bearing.roller_contacts:
        along, across = next(iter(contacts.values())).grid
        yield out.figure(roller_pressure(out, contacts), say("caption-pressure", along=along, across=across))


def shaft(out: Writer) -> Iterator[Block]:
    if out.case.shaft:
        yield out.heading(say("equilibrium"))
        others = [say("equilibrium-others")] if out.duty.steps > MOST_WORKED else []
        yield paragraph(
            out.sentences(say("equilibrium-text" if out.case.has_forces else "equilibrium-given"), *others)
        )
        lines = list(out.lines("shaft"))
        # What holds in every step comes first, and the figure heads the steps.
        start = next((index for index, block in enumerate(lines) if block["kind"] == "heading"), 0)
        yield from lines[:start]
        if out.case.elements and (steps := out.result.sketched) and steps.statics:
            svg = drive_forces(out, out.case.shaft, steps.statics, scalar(steps.n))
            yield out.figure(svg, say("caption-drive", step=steps.label, unit=out.printer.unit("N")))
        yield from lines[start:]


def static_safety(out: Writer) -> Iterator[Block]:
    if any(one.values.P0 is not None for one in out.bearings):
        yield from out.section("static", _static_blocks)


def why_no_static_safety(out: Writer, one: BearingResult) -> Message | None:
    return say("no-static") if one.values.S0 is None else None


def _static_blocks(out: Writer, one: BearingResult) -> Iterator[Block]:
    if one.values.P0 is None:
        yield out.paragraph(why_no_static_safety(out, one))
        return
    if one.values.S0 is None:
        yield out.paragraph(say("only-static-load"))
    worst, listed = one.summary.worst["P0"], one.summary.up_to(MOST_LISTED)
    if one.summary.totals.steps > 1:
        yield out.paragraph(say("worst-static", step=worst.label))
    if one.summary.totals.steps > MOST_WORKED:
        caption = "caption-static" if listed else "caption-worst-static"
        yield steps_table(out, listed or [worst], _static_cells, caption)
    yield from out.lines("static_safety", one)


def _static_cells(step: ReportedStep) -> Cells:
    return [*load_cells(step), *result_cells(step, "P0")]


def basic_life(out: Writer) -> Iterator[Block]:
    if all(one.values.P is None for one in out.bearings):
        return
    yield from out.section("life", _life_blocks)
    if lines := list(out.lines("system")):
        yield out.heading(say("system-life"), 2)
        yield from lines


def why_no_life(out: Writer, one: BearingResult) -> Message | None:
    if one.values.L10 is not None:
        return None
    return say("no-dynamic" if one.values.C is None else "no-turning")


def _life_blocks(out: Writer, one: BearingResult) -> Iterator[Block]:
    if one.values.P is None:
        yield out.paragraph(why_no_life(out, one))
        return
    if one.values.L10 is None:
        yield out.paragraph(say("only-dynamic-load"))
    if one.summary.totals.steps > MOST_WORKED:
        for step in life_steps(one.summary, one.values):
            yield out.paragraph(
                say("worked-step" if one.values.aISO is None else "worked-step-modified", step=step.label)
            )
    yield from classes_table(out, one, "L10")
    yield from damage_table(out, one, "L10", _life_cells)
    yield from out.lines("life", one)
    yield from standstill_remark(out, one)


def _life_cells(step: ReportedStep) -> Cells:
    return [*load_cells(step), *result_cells(step, "X", "Y", "P", "L10")]


def standstill_remark(out: Writer, one: BearingResult) -> Iterator[Block]:
    if one.values.P is not None and (share := one.summary.standstill_share()):
        yield out.paragraph(say("with-standstill", share=format_number(share, out.language, 3)))


def modified_life(out: Writer) -> Iterator[Block]:
    if any(line.topic == "modified_life" for line in out.trace.lines):
        yield from out.section("modified-life", _modified_blocks)


def why_no_modified_life(out: Writer, one: BearingResult) -> Message | None:
    if one.values.Lnm is not None:
        return None
    return say("no-modified" if out.case.asks_for_modified_life else "not-asked")


def _modified_blocks(out: Writer, one: BearingResult) -> Iterator[Block]:
    if reason := why_no_modified_life(out, one):
        yield out.paragraph(reason if one.values.aISO is None else say("only-life-factor"))
    # A given life factor is the same in every step, so no table has anything to add.
    if one.values.aISO is not None or (not reason and not out.case.life_factor):
        yield from classes_table(out, one, "Lnm")
        yield from damage_table(out, one, "Lnm", _modified_cells)
    yield from out.lines("modified_life", one)


def _modified_cells(step: ReportedStep) -> Cells:
    return result_cells(step, "nu", "nu1", "kappa", "eC", "aISO", "Lnm")


def clearance(out: Writer) -> Iterator[Block]:
    return out.section("clearance", _clearance_blocks)


def _clearance_blocks(out: Writer, one: BearingResult) -> Iterator[Block]:
    if (own := one.bearing.clearance) is None:
        return
    yield out.paragraph(say("clearance-with-fits" if own.fits else "clearance-as-given"))
    yield from out.lines("clearance", one)
    if own.fits:
        yield out.figure(clearance_ranges(out, own.stages()), say("caption-clearance"))


def defect_frequencies(out: Writer) -> Iterator[Block]:
    return out.section("frequencies", _frequency_blocks, say("frequencies-text"))


def _frequency_blocks(out: Writer, one: BearingResult) -> Iterator[Block]:
    by_speed: dict[float, ReportedStep] = {}
    for step in one.summary.up_to(MOST_LISTED):
        if step.values.f_cage:
            by_speed.setdefault(abs(step.n), step)
    if len(by_speed) > 1:
        yield steps_table(out, list(by_speed.values()), _frequency_cells, "caption-frequencies")
    yield from out.lines("defect_frequencies", one)


def _frequency_cells(step: ReportedStep) -> Cells:
    return [("n", "r/min", step.n), *result_cells(step, *DefectFrequencies.step_results)]


def required_ratings(out: Writer) -> Iterator[Block]:
    required = out.case.requirements
    apart = [say("required-without-system")] if required.system_life and required.need_C else []
    apart += [say("required-without-inside")] if required.need_distribution else []
    return out.section("required-ratings", _required_blocks, say("required-text"), *apart)


def _required_blocks(out: Writer, one: BearingResult) -> Iterator[Block]:
    values, required = one.values, out.case.requirements
    yield from out.lines("required_ratings", one)
    for key, why in (("C", "C"), ("C0", "C0-ball" if one.bearing.kind.ball else "C0-guide")):
        for rating in _at_least(out, one, [key], "load_limit"):
            yield out.paragraph(say(f"limit-{why}", rating=rating))
    if required.need_C and values.C_required is None:
        yield out.paragraph(say("no-required-C"))
    if required.static_safety and values.C0_required is None:
        yield out.paragraph(say("no-required-C0"))


def what_would_pass(out: Writer) -> Iterator[Message]:
    """The ratings that would meet the requirements that are not met."""
    unmet = {(check.requirement, check.place) for check in out.result.checks if not check.passed}
    opening = "needs-at" if out.case.shaft else "needs"
    for one in out.bearings:
        name, place = one.bearing.name, one.place
        keys = ["C"] if unmet & {("life", place), ("modified_life", place)} else []
        keys += ["C0"] if ("static_safety", place) in unmet else []
        if ratings := _at_least(out, one, keys, "required"):
            yield say(opening, name=name, ratings=ratings)
            opening = "needs-too"
        if ratings := _at_least(out, one, keys, "load_limit"):
            yield say("within-standards", ratings=ratings)
    for_system = {one.bearing.name: one.values.C_required_system for one in out.bearings}
    if ("system_life", None) in unmet and None not in for_system.values():
        *others, last = (
            say("rating-at", rating=sufficient_rating(out, C or 0), name=name)
            for name, C in for_system.items()
        )
        yield say("needs-for-system", others=others, last=last)
    if opening == "needs-too" and out.case.distributes_loads:
        yield say("needs-inside-too")


def sufficient_rating(out: Writer, rating: float) -> str:
    """The rating rounded up, so that the rating as it is printed would do."""
    shown = rounded_up(out.printer.converted(rating, "N"), _RATING_DIGITS)
    return out.printer.with_unit(format_brief(shown, out.language, _RATING_DIGITS), "N")


def _at_least(out: Writer, one: BearingResult, keys: Sequence[str], kind: str) -> list[Message]:
    values = one.values.to_dict()
    return [
        say(
            "at-least",
            symbol=Symbol(one.bearing.symbol(Bearing.declarations()[key].symbol)),
            rating=sufficient_rating(out, rating),
        )
        for key in keys
        if (rating := values.get(f"{key}_{kind}")) is not None
    ]
