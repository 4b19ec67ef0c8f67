"""The studies: where each requirement is met as one value varies."""

import math
from collections.abc import Iterator
from functools import partial

from bearing_lib.core.declarations import Role
from bearing_lib.core.messages import Message
from bearing_lib.core.messages.numbers import format_brief, format_margin
from bearing_lib.engine.studies import Named, Point, StudyResult
from bearing_lib.machine.steps import STEP_INPUTS
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.case import LOAD_SCALE
from bearing_lib.model.keys import declarations_along, taken_keys
from bearing_lib.model.results import Limit, output_of
from bearing_lib.report.blocks import Block, bullets, paragraph
from bearing_lib.report.figures.margins import has_margins, margins
from bearing_lib.report.study_scale import StudyScale
from bearing_lib.report.writer import Writer, say, term
from bearing_lib.verdict.checks import Verdict
from bearing_lib.verdict.findings import Level

_LONGEST_UNBROKEN = 30
_WITHOUT_REQUIREMENTS = ("S0", "L10h", "Lnmh")


def studies(out: Writer) -> Iterator[Block]:
    for number, study in enumerate(out.result.studies, 1):
        scale = StudyScale(out, study)
        yield out.heading(say("study", number=number, what=scale.name))
        yield paragraph(out.sentences(*_introduction(scale), *_what_stays(out, study)))
        yield bullets([[paragraph(out.sentences(*sentences))] for sentences in _conclusions(out, scale)])
        if study.variation.is_range:
            yield out.paragraph(say("study-search"))
        if has_margins(study):
            yield out.figure(margins(out, scale), Message("figure.caption-margins", what=scale.name))
        yield _table(out, scale)


def _introduction(scale: StudyScale) -> Iterator[Message]:
    variation = scale.study.variation
    first, last = (scale.amount(variation.settings[index]) for index in (0, -1))
    key = "study-range" if variation.is_range else "study-values"
    yield say(key, key=variation.key, first=first, last=last)
    if variation.in_case:
        yield say("study-own", value=scale.amount(variation.in_case))


def _what_stays(out: Writer, study: StudyResult) -> Iterator[Message]:
    """What a reader might expect to follow the varied value, and does not."""
    case, path = out.case, study.variation.path
    if path == (LOAD_SCALE,):
        yield say("study-load-scale")
    elif path[-1] == "designation":
        bearing = dict(case.bearings())[path[:-1]]
        listed = taken_keys(case.origin, path[:-1], bearing)
        keys = (*Bearing.keys_of(Role.RATING, Role.GEOMETRY, Role.MAKERS_FACTOR), "limiting_speed")
        if given := [k for k in keys if isinstance(getattr(bearing, k), float) and k not in listed]:
            yield say("study-own-data", keys=given)
    elif path[0] != "loads" and "fits" not in path:
        rivals = {key for declared in declarations_along(path) for key in declared.overridden_by}
        rivals |= {str(key) for key in path if key in STEP_INPUTS or key == "contamination"}
        overriding = [any(dict(step).get(key) is not None for key in rivals) for step in case.steps]
        steps = [number for number, overrides in enumerate(overriding, 1) if overrides]
        what = "reactions" if path[-1] == "position" else "own"
        if steps:
            yield say(f"study-{what}-steps", steps=[*steps[:10], *["…"] * (len(steps) > 10)])
        elif out.machine.duty.tables and out.machine.duty.gives(*rivals):
            yield say(f"study-{what}-column")


def _conclusions(out: Writer, scale: StudyScale) -> Iterator[list[object]]:
    study = scale.study
    if study.has_no_effect:
        yield [out.strong(say("study-no-effect"))]
    elif study.requirements:
        where = scale.where(lambda point: point.verdict == Verdict.PASS)
        yield [out.strong(say("study-passes", where=where) if where else say("study-passes-nowhere"))]
    else:
        yield [say("study-no-requirements" if not out.result.checks else "study-passes-nowhere")]
    for name in study.requirements:
        yield list(_requirement(scale, name))
    points = [*study.points, *study.samples]
    for level in (Level.OUTSIDE, Level.ACCEPTED):
        for code in dict.fromkeys(code for point in points for code in point.codes(level)):
            raises = partial(_raises, level, code)
            first = next(filter(raises, points))
            text = next(found.text for found in first.findings if (found.level, found.code) == (level, code))
            yield [
                out.strong(say(f"study-{level}", where=scale.where(raises, is_warning=True))),
                say("study-example", value=scale.amount(first.setting), text=text),
            ]
    if where := scale.where(lambda point: point.is_invalid, is_warning=True):
        invalid = [point for point in points if point.is_invalid]
        examples = invalid[:1] if study.variation.is_range else invalid[:10]
        yield [
            out.strong(say("study-invalid", where=where)),
            *(say("study-example", value=scale.amount(bad.setting), text=bad.reason) for bad in examples),
        ]


def _raises(level: Level, code: str, point: Point) -> bool:
    return code in point.codes(level)


def _is_unevaluated(name: Named, point: Point) -> bool:
    return name in point.checks and not point.checks[name].evaluated


def _requirement(scale: StudyScale, name: Named) -> Iterator[Message]:
    what = scale.requirement(name)
    if scale.study.is_unaffected(name):
        met = any(point.meets(name) for point in scale.study.points)
        yield say("study-unaffected" if met else "study-unaffected-missed", what=what)
        return
    where = scale.where(lambda point: point.meets(name) and not point.is_outside)
    conditional = scale.where(lambda point: point.meets(name) and point.is_outside)
    if where:
        yield say("study-met", what=what, where=where)
    if conditional:
        yield say("study-also-conditional" if where else "study-conditional", what=what, where=conditional)
    if not (where or conditional):
        yield say("study-met-nowhere", what=what)
    if unknown := scale.where(partial(_is_unevaluated, name), is_warning=True):
        yield say("study-unknown", where=unknown)


def _table(out: Writer, scale: StudyScale) -> Block:
    study = scale.study
    if names := study.requirements:
        heads: list[object] = [scale.symbol(name) for name in names]
        cells = [[_margin(out, point, name) for name in names] for point in study.points]
    else:
        shown = (name for point in study.points for name in point.values if name.key in _WITHOUT_REQUIREMENTS)
        names = list(dict.fromkeys(shown))
        heads = []
        for name in names:
            output, support = output_of(name.key), (", ", name.support) if name.support else ()
            heads.append((*out.column(output.symbol, output.unit), *support))
        cells = [[_value(out, point, name) for name in names] for point in study.points]
    rows = [
        (scale.bare(point.setting), *of_point, _verdict(out, point))
        for point, of_point in zip(study.points, cells, strict=True)
    ]
    caption = say("caption-study" if study.requirements else "caption-study-values", what=scale.name)
    longest = max(len(out.text(texts)) for texts in (scale.heading, *(row[0] for row in rows)))
    align = ("L" if longest > _LONGEST_UNBROKEN else "l") + "r" * len(names) + "l"
    return out.table([scale.heading, *heads, say("head-outcome")], rows, align, caption)


def _margin(out: Writer, point: Point, name: Named) -> object:
    measure, is_met = point.measure(name), point.meets(name)
    if math.isnan(measure):
        return "—"
    if point.checks[name].limit is Limit.NO_RATIO:
        number = ("+" if measure > 0 else "") + format_brief(round(measure, 12), out.language)
        text: object = out.printer.with_unit(number, point.checks[name].unit)
    else:
        text = say("times", margin=format_margin(measure, is_met, out.language))
    return text if is_met else out.strong(text)


def _value(out: Writer, point: Point, name: Named) -> str:
    return format_brief(point.values[name], out.language) if name in point.values else "—"


def _verdict(out: Writer, point: Point) -> object:
    if point.verdict == Verdict.FAIL and point.is_outside:
        return [term(point.verdict), term(Verdict.OUTSIDE)]
    if point.verdict == Verdict.PASS and point.codes(Level.ACCEPTED):
        return say("study-pass-accepted")
    return say("study-point-invalid") if point.is_invalid else term(point.verdict)
