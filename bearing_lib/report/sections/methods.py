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
    """The section of a method without a special writer. Its heading is the message `dossier.<section>`."""

    def cells(step: ReportedStep) -> Cells:
        return [*load_cells(step), *result_cells(step, *method.step_results)]

    def of_bearing(out: Writer, result: BearingResult) -> Iterator[Block]:
        lines, steps = list(out.lines(method.section, result)), result.summary.up_to(MOST_LISTED)
        if lines and method.step_results and len(steps) > 1:
            yield steps_table(out, steps, cells, "caption-step-results")
        yield from lines

    of_bearings, of_all = list(out.section(method.section, of_bearing)), list(out.lines(method.section))
    yield from of_bearings or ([out.heading(say(method.section))] if of_all else [])
    yield from of_all


def ratings(out: Writer) -> Iterator[Block]:
    return out.section("ratings", _ratings_blocks)


def _ratings_blocks(out: Writer, result: BearingResult) -> Iterator[Block]:
    yield from out.lines("ratings", result)
    if contacts := result.bearing.roller_contacts:
        along, across = next(iter(contacts.values())).grid
        yield out.figure(roller_pressure(out, contacts), say("caption-pressure", along=along, across=across))


def shaft(out: Writer) -> Iterator[Block]:
    if out.case.shaft:
        yield out.heading(say("equilibrium"))
        others = [say("equilibrium-others")] if out.duty.steps > MOST_WORKED else []
        opening = say("equilibrium-text" if out.case.has_forces else "equilibrium-given")
        yield paragraph(out.sentences(opening, *others))
        lines = list(out.lines("shaft"))
        # What holds in every step comes first, and the figure heads the steps.
        start = next((index for index, block in enumerate(lines) if block["kind"] == "heading"), 0)
        yield from lines[:start]
        if out.case.elements and (steps := out.result.sketched) and steps.statics:
            svg = drive_forces(out, out.case.shaft, steps.statics, scalar(steps.n))
            yield out.figure(svg, say("caption-drive", step=steps.label, unit=out.printer.unit("N")))
        yield from lines[start:]


def static_safety(out: Writer) -> Iterator[Block]:
    if any(result.values.P0 is not None for result in out.bearings):
        yield from out.section("static", _static_blocks)


def why_no_static_safety(out: Writer, result: BearingResult) -> Message | None:
    return say("no-static") if result.values.S0 is None else None


def _static_blocks(out: Writer, result: BearingResult) -> Iterator[Block]:
    if result.values.P0 is None:
        yield out.paragraph(why_no_static_safety(out, result))
        return
    if result.values.S0 is None:
        yield out.paragraph(say("only-static-load"))
    worst, listed = result.summary.worst["P0"], result.summary.up_to(MOST_LISTED)
    if result.summary.totals.steps > 1:
        yield out.paragraph(say("worst-static", step=worst.label))
    if result.summary.totals.steps > MOST_WORKED:
        caption = "caption-static" if listed else "caption-worst-static"
        yield steps_table(out, listed or [worst], _static_cells, caption)
    yield from out.lines("static_safety", result)


def _static_cells(step: ReportedStep) -> Cells:
    return [*load_cells(step), *result_cells(step, "P0")]


def basic_life(out: Writer) -> Iterator[Block]:
    if all(result.values.P is None for result in out.bearings):
        return
    yield from out.section("life", _life_blocks)
    if lines := list(out.lines("system")):
        yield out.heading(say("system-life"), 2)
        yield from lines


def why_no_life(out: Writer, result: BearingResult) -> Message | None:
    if result.values.L10 is not None:
        return None
    return say("no-dynamic" if result.values.C is None else "no-turning")


def _life_blocks(out: Writer, result: BearingResult) -> Iterator[Block]:
    if result.values.P is None:
        yield out.paragraph(why_no_life(out, result))
        return
    if result.values.L10 is None:
        yield out.paragraph(say("only-dynamic-load"))
    if result.summary.totals.steps > MOST_WORKED:
        for step in life_steps(result.summary, result.values):
            key = "worked-step" if result.values.aISO is None else "worked-step-modified"
            yield out.paragraph(say(key, step=step.label))
    yield from classes_table(out, result, "L10")
    yield from damage_table(out, result, "L10", _life_cells)
    yield from out.lines("life", result)
    yield from standstill_remark(out, result)


def _life_cells(step: ReportedStep) -> Cells:
    return [*load_cells(step), *result_cells(step, "X", "Y", "P", "L10")]


def standstill_remark(out: Writer, result: BearingResult) -> Iterator[Block]:
    if result.values.P is not None and (share := result.summary.standstill_share()):
        yield out.paragraph(say("with-standstill", share=format_number(share, out.language, 3)))


def modified_life(out: Writer) -> Iterator[Block]:
    if any(line.topic == "modified_life" for line in out.trace.lines):
        yield from out.section("modified-life", _modified_blocks)


def why_no_modified_life(out: Writer, result: BearingResult) -> Message | None:
    if result.values.Lnm is not None:
        return None
    return say("no-modified" if out.case.asks_for_modified_life else "not-asked")


def _modified_blocks(out: Writer, result: BearingResult) -> Iterator[Block]:
    if reason := why_no_modified_life(out, result):
        yield out.paragraph(reason if result.values.aISO is None else say("only-life-factor"))
    # A given life factor is the same in every step, so no table has anything to add.
    if result.values.aISO is not None or (not reason and not out.case.life_factor):
        yield from classes_table(out, result, "Lnm")
        yield from damage_table(out, result, "Lnm", _modified_cells)
    yield from out.lines("modified_life", result)


def _modified_cells(step: ReportedStep) -> Cells:
    return result_cells(step, "nu", "nu1", "kappa", "eC", "aISO", "Lnm")


def clearance(out: Writer) -> Iterator[Block]:
    return out.section("clearance", _clearance_blocks)


def _clearance_blocks(out: Writer, result: BearingResult) -> Iterator[Block]:
    if (radial := result.bearing.clearance) is None:
        return
    yield out.paragraph(say("clearance-with-fits" if radial.fits else "clearance-as-given"))
    yield from out.lines("clearance", result)
    if radial.fits:
        yield out.figure(clearance_ranges(out, radial.stages()), say("caption-clearance"))


def defect_frequencies(out: Writer) -> Iterator[Block]:
    return out.section("frequencies", _frequency_blocks, say("frequencies-text"))


def _frequency_blocks(out: Writer, result: BearingResult) -> Iterator[Block]:
    by_speed: dict[float, ReportedStep] = {}
    for step in result.summary.up_to(MOST_LISTED):
        if step.values.f_cage:
            by_speed.setdefault(abs(step.n), step)
    if len(by_speed) > 1:
        yield steps_table(out, list(by_speed.values()), _frequency_cells, "caption-frequencies")
    yield from out.lines("defect_frequencies", result)


def _frequency_cells(step: ReportedStep) -> Cells:
    return [("n", "r/min", step.n), *result_cells(step, *DefectFrequencies.step_results)]


def required_ratings(out: Writer) -> Iterator[Block]:
    required = out.case.requirements
    apart = [say("required-without-system")] if required.system_life and required.need_C else []
    apart += [say("required-without-inside")] if required.need_distribution else []
    return out.section("required-ratings", _required_blocks, say("required-text"), *apart)


def _required_blocks(out: Writer, result: BearingResult) -> Iterator[Block]:
    values, required = result.values, out.case.requirements
    yield from out.lines("required_ratings", result)
    for key, why in (("C", "C"), ("C0", "C0-ball" if result.bearing.kind.ball else "C0-guide")):
        for rating in _at_least(out, result, [key], "load_limit"):
            yield out.paragraph(say(f"limit-{why}", rating=rating))
    if required.need_C and values.C_required is None:
        yield out.paragraph(say("no-required-C"))
    if required.static_safety and values.C0_required is None:
        yield out.paragraph(say("no-required-C0"))


def what_would_pass(out: Writer) -> Iterator[Message]:
    """The ratings that would meet the requirements that are not met."""
    unmet = {(check.requirement, check.place) for check in out.result.checks if not check.passed}
    opening = "needs-at" if out.case.shaft else "needs"
    for result in out.bearings:
        name, place = result.bearing.name, result.place
        keys = ["C"] if unmet & {("life", place), ("modified_life", place)} else []
        keys += ["C0"] if ("static_safety", place) in unmet else []
        if ratings := _at_least(out, result, keys, "required"):
            yield say(opening, name=name, ratings=ratings)
            opening = "needs-too"
        if ratings := _at_least(out, result, keys, "load_limit"):
            yield say("within-standards", ratings=ratings)
    for_system = {result.bearing.name: result.values.C_required_system for result in out.bearings}
    if ("system_life", None) in unmet and None not in for_system.values():
        needed = {name: sufficient_rating(out, C or 0) for name, C in for_system.items()}
        *others, last = (say("rating-at", rating=rating, name=name) for name, rating in needed.items())
        yield say("needs-for-system", others=others, last=last)
    if opening == "needs-too" and out.case.distributes_loads:
        yield say("needs-inside-too")


def sufficient_rating(out: Writer, rating: float) -> str:
    """The rating rounded up, so that the rating as it is printed would do."""
    shown = rounded_up(out.printer.converted(rating, "N"), _RATING_DIGITS)
    return out.printer.with_unit(format_brief(shown, out.language, _RATING_DIGITS), "N")


def _at_least(out: Writer, result: BearingResult, keys: Sequence[str], kind: str) -> list[Message]:
    """The bearing's ratings of one `kind`, which is `required` or `load_limit`, in words."""
    words = []
    for key in keys:
        if (rating := getattr(result.values, f"{key}_{kind}")) is not None:
            symbol = Symbol(result.bearing.symbol(Bearing.declarations()[key].symbol))
            words.append(say("at-least", symbol=symbol, rating=sufficient_rating(out, rating)))
    return words
