"""The whole calculation of a case, with the lines that its dossier prints."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from bearing_lib.bearing.data import CatalogueColumns
from bearing_lib.core.key_paths import KeyPath
from bearing_lib.engine.calculation import Assessment, Calculation
from bearing_lib.engine.results import BearingResult, Result
from bearing_lib.engine.studies import Studying, run_studies
from bearing_lib.formula.expression import Quantity, Value, scalar
from bearing_lib.formula.trace import Trace
from bearing_lib.machine.duty import Duty
from bearing_lib.machine.steps import Steps
from bearing_lib.methods.basic_life import BasicLife, life_steps
from bearing_lib.methods.method import Worksheet, require_agreement
from bearing_lib.model.case import Case
from bearing_lib.model.results import BearingValues
from bearing_lib.reading.ambiguous_input import noting_assumed_standards
from bearing_lib.reading.case_file import checked
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.totals.summary import DutySummary, ReportedStep
from bearing_lib.totals.written import WrittenSums


def calculate(
    case: Case, *, progress: Callable[[int], None] | None = None, studying: Studying | None = None
) -> Result:
    """Rate the case's bearings over its duty. Raises `InputError` where the input does not suffice.

    `progress` is told now and then how many steps have been rated, and `studying` how many of how many
    points of its studies.

    >>> bearing = {"type": "deep_groove_ball", "C": "14.8 kN", "C0": "7.8 kN"}
    >>> case = Case(bearing=bearing, loads=[{"Fr": "2 kN", "n": 1500}], requirements={"life": "4000 h"})
    >>> result = calculate(case)
    >>> result.verdict, round(result.to_dict()["bearings"][0]["values"]["L10h"])
    ('pass', 4502)
    """
    return calculate_with(checked(case.to_dict(), noting_assumed_standards(case)), {}, progress, studying)


def calculate_with(
    case: Case,
    columns: Mapping[KeyPath, CatalogueColumns],
    progress: Callable[[int], None] | None = None,
    studying: Studying | None = None,
) -> Result:
    """Of a case that has been checked."""
    calculation, duty = Calculation(case, columns), Duty(case)
    summaries = [DutySummary(part.totals) for part in calculation.parts]
    for steps in duty.chunks():
        for summary, results in zip(summaries, calculation.add(steps), strict=True):
            summary.add(results)
        if progress:
            progress(summaries[0].totals.steps)
    assessment = calculation.assess(duty.findings)
    sheets = _worksheets(calculation, duty, summaries, assessment)
    _write_lines(calculation, duty, sheets, assessment)
    bearings = [
        BearingResult(part.bearing, sheet.values, sheet.traced, sheet.summary, part.methods)
        for part, sheet in zip(calculation.parts, sheets, strict=True)
    ]
    studies = run_studies(calculation, assessment, studying) if case.studies else []
    return Result(duty, bearings, assessment, sheets[0].trace, _sketched(duty, sheets), studies)


def _worksheets(
    calculation: Calculation, duty: Duty, summaries: Sequence[DutySummary], assessment: Assessment
) -> list[Worksheet]:
    trace, sums = Trace(), WrittenSums(summaries[0], *duty.time_as)
    traced: dict[int, list[StepResults]] = {}

    def rate_traced(index: int, step: ReportedStep) -> StepResults:
        # Once for both bearings and all methods, so that each line is printed once.
        if step.number not in traced:
            traced[step.number] = calculation.rate(duty.traced(step.given))
        return traced[step.number][index]

    sheets = []
    for index, part in enumerate(calculation.parts):
        values = BearingValues(**assessment.values[index].converted(scalar))
        name, ratings, rate = part.bearing.name, part.bearing.ratings(), partial(rate_traced, index)
        sheets.append(Worksheet(trace, name, summaries[index], sums, values, ratings, rate))
    return sheets


def _write_lines(
    calculation: Calculation, duty: Duty, sheets: Sequence[Worksheet], assessment: Assessment
) -> None:
    """In the dossier's order: the ratings, the shaft, and then each method for each bearing."""
    for part, sheet in zip(calculation.parts, sheets, strict=True):
        for value, always in part.bearing.lines():
            sheet.trace.add(value, topic="ratings", bearing=sheet.name, if_used=not always)
    if calculation.case.shaft:
        constants = [value for element in duty.elements for value in element.constants()]
        sheets[0].trace.add(*constants, topic="shaft", if_used=True)
        _shaft_lines(
            sheets,
            [
                step
                for part in calculation.parts
                for method in part.methods
                for step in method.further_steps()
            ],
        )
    for methods in zip(*(part.methods for part in calculation.parts), strict=True):
        for method, sheet in zip(methods, sheets, strict=True):
            method.lines(sheet)
        if isinstance(methods[0], BasicLife):
            assessment.system.lines(sheets)
    sheets[0].trace.drop_unused()
    for sheet in sheets:
        require_agreement(sheet.traced.to_dict(), sheet.values.to_dict())


def _shaft_lines(sheets: Sequence[Worksheet], further: Sequence[ReportedStep]) -> None:
    """The supports' loads in each step that is worked through."""
    steps = list(further)
    for sheet in sheets:
        steps += [step for peak in sheet.summary.totals.peaks for step in sheet.summary.worked(peak)]
        steps += life_steps(sheet.summary, sheet.values)
    for step in sorted(steps, key=lambda step: step.number):
        results = [sheet.rate_traced(step) for sheet in sheets]
        loads = [*(one.Fr for one in results), *(one.signed_Fa for one in results)]
        if on_shaft := results[0].steps.on_shaft:
            # Element by element, before any reaction.
            loads[:0] = [part for load in on_shaft.applied for part in load.parts() if not _is_given(part)]
        sheets[0].trace.add(*loads, topic="shaft", step=sheets[0].label(step))


def _is_given(value: Value) -> bool:
    return isinstance(value, Quantity) and value.origin == "given"


def _sketched(duty: Duty, sheets: Sequence[Worksheet]) -> Steps | None:
    """With elements, the worst step of the bearing with the larger load. Else the first that has forces."""
    if not duty.elements:
        with_forces = (number for number, step in enumerate(duty.written, 1) if step.forces)
        return next(map(duty.as_written, with_forces), None)
    sheet = max(sheets, key=lambda sheet: (sheet.values.P or 0, sheet.values.P0 or 0))
    step = sheet.summary.worst.get(sheet.values.lives()[-1] if sheet.values.P else "P0")
    return sheet.rate_traced(step).steps if step else None
