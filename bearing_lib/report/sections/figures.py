"""The figures that help a decision."""

from collections.abc import Iterator

from bearing_lib.analysis.outcome import Outcome
from bearing_lib.analysis.permissible import permissible_region
from bearing_lib.messages import Message
from bearing_lib.report.blocks import Block
from bearing_lib.report.figures import charts
from bearing_lib.report.sections.calculation import MOST_CLASSES, class_edge, damage_share, listed_steps
from bearing_lib.report.writer import Writer, say


def figures(out: Writer) -> Iterator[Block]:
    yield out.heading(say("figures"))
    for outcome in out.outcomes:
        yield from out.bearing_heading(outcome)
        steps = listed_steps(outcome)
        points = [step for step in steps or outcome.life_steps() if "aISO" in step.values]
        if points and "Lnm" in outcome.values:
            yield out.figure(
                charts.life_factor_curves(out, outcome, points),
                say("caption-aiso" if steps else "caption-aiso-worst"),
            )
        loaded = outcome.values.get("P", 0) > 0
        if loaded and steps and sum(bool(step.weight and step.values["n"]) for step in steps) == 1:
            # One step does all the damage, which a chart need not say.
            yield out.figure(charts.life_against_load(out, outcome), say("caption-life"))
        elif loaded:
            yield _damage(out, outcome)
        region = permissible_region(outcome)
        caption = "caption-region" if "L10" in outcome.values else "caption-region-static"
        yield out.figure(charts.load_region(out, outcome, region, steps), say(caption))


def _damage(out: Writer, outcome: Outcome) -> Block:
    tally, steps = outcome.tally, listed_steps(outcome)
    if steps:
        bars = [(str(s.number), s.weight * abs(s.values["n"]), s.damage) for s in steps if "P" in s.values]
        axis: object = say("head-row" if out.duty.table else "head-step")
    else:
        classes = outcome.digest.load_classes(MOST_CLASSES)
        bars = [(class_edge(out, c.high), c.revolutions, c.damage) for c in classes]
        axis = say("axis-class", unit=out.printer.unit("N"))
    series: list[tuple[Message, list[float]]] = [
        (say("legend-revolutions"), [100 * revolutions / tally.revolutions for _, revolutions, _ in bars])
    ]
    for key in ("L10", "Lnm"):
        if key in outcome.values:
            series.append(
                (say(f"legend-damage-{key}"), [damage_share(outcome, damage, key) for *_, damage in bars])
            )
    svg = charts.damage_bars(out, [label for label, *_ in bars], axis, series)
    return out.figure(svg, say("caption-damage" if steps else "caption-damage-classes"))
