"""The ratings that the requirements call for: their section, and the sentences for the first page."""

from collections.abc import Iterator

from bearing_lib.analysis.results import BearingResult
from bearing_lib.messages import Message, Symbol
from bearing_lib.messages.numbers import format_brief, rounded_up
from bearing_lib.report.blocks import Block, paragraph
from bearing_lib.report.writer import Writer, say

RATING_DIGITS = 4


def required_ratings(out: Writer) -> Iterator[Block]:
    if content := list(out.section("required-ratings", _bearing)):
        required = out.case.requirements
        apart = [say("required-without-system")] if required.system_life and required.need_C else []
        yield from (content[0], paragraph(out.sentences(say("required-text"), *apart)), *content[1:])


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    values, required = one.values, out.case.requirements
    yield from out.lines("required", one)
    yield from map(out.paragraph, _load_limit(out, one))
    if required.need_C and values.C_required is None:
        yield out.paragraph(say("no-required-C"))
    if required.static_safety and values.C0_required is None:
        yield out.paragraph(say("no-required-C0"))


def what_would_pass(out: Writer) -> Iterator[Message]:
    """For the requirements that are not met."""
    unmet = {(check.requirement, check.bearing) for check in out.result.checks if not check.passed}
    for one in out.bearings:
        name, values = one.bearing.name, one.values
        C = values.C_required if unmet & {("life", name), ("modified_life", name)} else None
        C0 = values.C0_required if ("static_safety", name) in unmet else None
        ratings = [
            say("at-least", symbol=Symbol(one.bearing.symbol(symbol)), rating=enough(out, value))
            for symbol, value in (("C_*", C), ("C_0*", C0))
            if value is not None
        ]
        if ratings:
            yield say("needs-at" if out.case.shaft else "needs", name=name, ratings=ratings)
        if C is not None:
            yield from _load_limit(out, one)
    both = [one.values.C_required_system for one in out.bearings]
    if ("system_life", None) in unmet and None not in both:
        first, second = (enough(out, rating or 0) for rating in both)
        names = {"first_name": out.bearings[0].bearing.name, "second_name": out.bearings[1].bearing.name}
        yield say("needs-for-system", first=first, second=second, **names)


def enough(out: Writer, rating: float) -> str:
    """Rounded up, so that the rating as it is printed would do."""
    shown = rounded_up(out.printer.converted(rating, "N"), RATING_DIGITS)
    return out.printer.with_unit(format_brief(shown, out.language, RATING_DIGITS), "N")


def _load_limit(out: Writer, one: BearingResult) -> list[Message]:
    least = one.values.C_load_limit
    return [] if least is None else [say("load-limit-rating", rating=enough(out, least))]
