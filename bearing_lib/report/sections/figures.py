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
    by_mark = [(result.support.mark, result.summary.envelope) for result in out.bearings]
    envelopes = [(mark, envelope) for mark, envelope in by_mark if envelope]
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


def _bearing(out: Writer, result: BearingResult) -> Iterator[Block]:
    steps = result.summary.up_to(MOST_LISTED)
    checks = [check for check in out.result.checks if check.place == result.place]
    shown = steps or life_steps(result.summary, result.values)
    factors = [(step.values.xi, step.values.aISO, step.number) for step in shown]
    points = [(xi, aISO, number) for xi, aISO, number in factors if aISO and xi is not None]
    if points and result.values.Lnm is not None:
        caption = "caption-aiso" if steps else "caption-aiso-worst"
        is_raised = any(found.code is Note.EP_ADDITIVES for found in out.result.findings)
        remarks = [phrase("aiso-with-additives")] if is_raised else []
        yield out.figure(charts.life_factor_curves(out, result, points), phrase(caption), *remarks)
    if result.values.P and sum(step.revolutions > 0 for step in steps) == 1:
        # One step does all the damage, which a chart need not say.
        if result.values.L10 is not None:
            curves = diagrams.life_curves(result, checks)
            yield out.figure(charts.life_against_load(out, curves), phrase("caption-life"))
    elif result.values.P:
        yield _damage(out, result, steps)
    region = diagrams.permissible_region(result, checks)
    # If only the load distribution has requirements, the region would show loads that fail the case.
    required = out.case.requirements
    if region.limits and (required.need_C or required.static_safety or not required.need_distribution):
        yield out.figure(load_region(out, result, region, steps), *_region_words(out, result, region))


def _region_words(out: Writer, result: BearingResult, region: diagrams.Region) -> Iterator[Message]:
    yield phrase("caption-region-static" if result.values.L10 is None else "caption-region")
    # Only the limit from the modified life depends on the lubrication.
    if "modified_life" in region.limits and result.summary.totals.steps > 1 and not out.case.life_factor:
        yield phrase("region-lubricated")
    if result.values.L10 is not None and out.machine.duty.gives("load_factor"):
        yield phrase("region-factored")
    if result.summary.totals.steps > 1 and region.limits.keys() & {"life", "modified_life"}:
        yield phrase("region-short-steps")
    if out.case.requirements.system_life:
        yield phrase("region-alone")
    if out.case.requirements.need_distribution:
        yield phrase("region-without-inside")


def _damage(out: Writer, result: BearingResult, steps: Sequence[ReportedStep]) -> Block:
    """The chart of the damage by step, or for a long duty by class of load."""
    totals = result.summary.totals
    parts: Sequence[ReportedStep | LoadClass]
    if steps:
        parts = turning = [step for step in steps if step.n]
        axis, names = step_numbers(out, turning)
    else:
        parts = classes = result.summary.load_classes()
        axis = phrase("axis-class", unit=out.printer.unit("N"))
        names = [class_edge(out, part.edges[1]) for part in classes]
    series = {phrase("legend-revolutions"): [totals.revolution_share(part.revolutions) for part in parts]}
    for life in result.values.lives():
        series[phrase(f"legend-damage-{life}")] = [totals.damage_share(life, part.damage) for part in parts]
    svg = charts.damage_bars(out, list(map(str, names)), axis, series)
    return out.figure(svg, phrase("caption-damage" if steps else "caption-damage-classes"))
