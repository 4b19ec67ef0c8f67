"""The ratings that the requirements call for: their section, and the sentences for the first page."""

from collections.abc import Iterator, Sequence

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import format_brief, rounded_up
from bearing_lib.engine.results import BearingResult
from bearing_lib.model.bearing import Bearing
from bearing_lib.report.blocks import Block
from bearing_lib.report.writer import Writer, say

_DIGITS = 4


def required_ratings(out: Writer) -> Iterator[Block]:
    required = out.case.requirements
    apart = [say("required-without-system")] if required.system_life and required.need_C else []
    apart += [say("required-without-inside")] if required.need_distribution else []
    return out.section("required-ratings", _bearing, say("required-text"), *apart)


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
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
            say("rating-at", rating=enough(out, C or 0), name=name) for name, C in for_system.items()
        )
        yield say("needs-for-system", others=others, last=last)
    if opening == "needs-too" and out.case.distributes_loads:
        yield say("needs-inside-too")


def enough(out: Writer, rating: float) -> str:
    """The rating rounded up, so that the rating as it is printed would do."""
    shown = rounded_up(out.printer.converted(rating, "N"), _DIGITS)
    return out.printer.with_unit(format_brief(shown, out.language, _DIGITS), "N")


def _at_least(out: Writer, one: BearingResult, keys: Sequence[str], kind: str) -> list[Message]:
    values = one.values.to_dict()
    return [
        say(
            "at-least",
            symbol=Symbol(one.bearing.symbol(Bearing.declarations()[key].symbol)),
            rating=enough(out, rating),
        )
        for key in keys
        if (rating := values.get(f"{key}_{kind}")) is not None
    ]
