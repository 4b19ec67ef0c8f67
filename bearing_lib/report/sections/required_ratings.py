"""The ratings that the requirements call for: their section, and the sentences for the first page."""

from collections.abc import Iterator, Sequence

from bearing_lib.core.messages import Message, Symbol
from bearing_lib.core.messages.numbers import format_brief, rounded_up
from bearing_lib.engine.results import BearingResult
from bearing_lib.report.blocks import Block
from bearing_lib.report.writer import Writer, say

_DIGITS = 4
_SYMBOLS = {"C": "C_*", "C0": "C_0*"}


def required_ratings(out: Writer) -> Iterator[Block]:
    required = out.case.requirements
    apart = [say("required-without-system")] if required.system_life and required.need_C else []
    apart += [say("required-without-inside")] if required.need_distribution else []
    return out.section("required-ratings", _bearing, say("required-text"), *apart)


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    values, required = one.values, out.case.requirements
    yield from out.lines("required", one)
    for key, why in (("C", "C"), ("C0", "C0-ball" if one.bearing.kind.ball else "C0-guide")):
        for rating in _at_least(out, one, [key], "load_limit"):
            yield out.paragraph(say(f"limit-{why}", rating=rating))
    if required.need_C and values.C_required is None:
        yield out.paragraph(say("no-required-C"))
    if required.static_safety and values.C0_required is None:
        yield out.paragraph(say("no-required-C0"))


def what_would_pass(out: Writer) -> Iterator[Message]:
    """For the requirements that are not met."""
    unmet = {(check.requirement, check.bearing) for check in out.result.checks if not check.passed}
    opening = "needs-at" if out.case.shaft else "needs"
    for one in out.bearings:
        name = one.bearing.name
        keys = ["C"] if unmet & {("life", name), ("modified_life", name)} else []
        keys += ["C0"] if ("static_safety", name) in unmet else []
        if ratings := _at_least(out, one, keys, "required"):
            yield say(opening, name=name, ratings=ratings)
            opening = "needs-too"
        if ratings := _at_least(out, one, keys, "load_limit"):
            yield say("within-standards", ratings=ratings)
    both = [one.values.C_required_system for one in out.bearings]
    if ("system_life", None) in unmet and None not in both:
        first, second = (enough(out, rating or 0) for rating in both)
        names = {"first_name": out.bearings[0].bearing.name, "second_name": out.bearings[1].bearing.name}
        yield say("needs-for-system", first=first, second=second, **names)
    if opening == "needs-too" and out.case.distributes_loads:
        yield say("needs-inside-too")


def enough(out: Writer, rating: float) -> str:
    """Rounded up, so that the rating as it is printed would do."""
    shown = rounded_up(out.printer.converted(rating, "N"), _DIGITS)
    return out.printer.with_unit(format_brief(shown, out.language, _DIGITS), "N")


def _at_least(out: Writer, one: BearingResult, keys: Sequence[str], kind: str) -> list[Message]:
    values = one.values.to_dict()
    return [
        say("at-least", symbol=Symbol(one.bearing.symbol(_SYMBOLS[key])), rating=enough(out, rating))
        for key in keys
        if (rating := values.get(f"{key}_{kind}")) is not None
    ]
