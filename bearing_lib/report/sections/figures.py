"""The figures that help a decision."""

from collections.abc import Iterator, Sequence

from bearing_lib.core.messages import Message
from bearing_lib.engine import diagrams
from bearing_lib.engine.results import BearingResult
from bearing_lib.methods.basic_life import life_steps
from bearing_lib.report.blocks import Block
from bearing_lib.report.figures import charts
from bearing_lib.report.figures.charts import load_history
from bearing_lib.report.figures.drawing import phrase
from bearing_lib.report.figures.load_region import load_region
from bearing_lib.report.sections.step_tables import class_edge, step_numbers
from bearing_lib.report.writer import Writer, say
from bearing_lib.totals.summary import MOST_LISTED, LoadClass, ReportedStep
from bearing_lib.verdict.findings import Note

# The page is wide enough for the load histories of this many supports in one figure.
_SIDE_BY_SIDE = 2


def figures(out: Writer) -> Iterator[Block]:
    of_bearings = list(out.section("figures", _bearing))
    envelopes = [(one.support.mark, one.summary.envelope) for one in out.bearings if one.summary.envelope]
    if envelopes:
        yield out.heading(say("figures"))
        if out.case.shaft:
            yield out.heading(say("shaft"), 2)
    for start in range(0, len(envelopes), _SIDE_BY_SIDE):
        shown = envelopes[start : start + _SIDE_BY_SIDE]
        block = out.figure(load_history(out, shown), phrase("caption-history"))
        if len(shown) < len(envelopes):
            block["caption"] += out.runs(": ", [mark for mark, _ in shown])
        yield block
    yield from of_bearings[1:] if envelopes else of_bearings


def _bearing(out: Writer, one: BearingResult) -> Iterator[Block]:
    steps = one.summary.up_to(MOST_LISTED)
    checks = [check for check in out.result.checks if check.place == one.place]
    shown = [(step.values, step.number) for step in steps or life_steps(one.summary, one.values)]
    points = [(own.xi, own.aISO, number) for own, number in shown if own.aISO and own.xi is not None]
    if points and one.values.Lnm is not None:
        caption = "caption-aiso" if steps else "caption-aiso-worst"
        is_raised = any(found.code is Note.EP_ADDITIVES for found in out.result.findings)
        remarks = [phrase("aiso-with-additives")] if is_raised else []
        yield out.figure(charts.life_factor_curves(out, one, points), phrase(caption), *remarks)
    if one.values.P and sum(step.revolutions > 0 for step in steps) == 1:
        # One step does all the damage, which a chart need not say.
        if one.values.L10 is not None:
            curves = diagrams.life_curves(one, checks)
            yield out.figure(charts.life_against_load(out, curves), phrase("caption-life"))
    elif one.values.P:
        yield _damage(out, one, steps)
    region = diagrams.permissible_region(one, checks)
    # With none of its own limits required, the region would call loads permissible that fail the case.
    required = out.case.requirements
    if region.limits and (required.need_C or required.static_safety or not required.need_distribution):
        yield out.figure(load_region(out, one, region, steps), *_region_words(out, one, region))


def _region_words(out: Writer, one: BearingResult, region: diagrams.Region) -> Iterator[Message]:
    yield phrase("caption-region-static" if one.values.L10 is None else "caption-region")
    # Of the limits, only the modified life's depends on the lubrication.
    if "modified_life" in region.limits and one.summary.totals.steps > 1 and not out.case.life_factor:
        yield phrase("region-lubricated")
    if one.values.L10 is not None and out.machine.duty.gives("load_factor"):
        yield phrase("region-factored")
    if one.summary.totals.steps > 1 and region.limits.keys() & {"life", "modified_life"}:
        yield phrase("region-short-steps")
    if out.case.requirements.system_life:
        yield phrase("region-alone")
    if out.case.requirements.need_distribution:
        yield phrase("region-without-inside")


def _damage(out: Writer, one: BearingResult, steps: Sequence[ReportedStep]) -> Block:
    """The chart of the damage by step, or for a long duty by class of load."""
    totals = one.summary.totals
    parts: Sequence[ReportedStep | LoadClass]
    if steps:
        parts = turning = [step for step in steps if step.n]
        axis, names = step_numbers(out, turning)
    else:
        parts = classes = one.summary.load_classes()
        axis = phrase("axis-class", unit=out.printer.unit("N"))
        names = [class_edge(out, part.edges[1]) for part in classes]
    series = {phrase("legend-revolutions"): [totals.revolution_share(part.revolutions) for part in parts]}
    for life in one.values.lives():
        series[phrase(f"legend-damage-{life}")] = [totals.damage_share(life, part.damage) for part in parts]
    svg = charts.damage_bars(out, list(map(str, names)), axis, series)
    return out.figure(svg, phrase("caption-damage" if steps else "caption-damage-classes"))
