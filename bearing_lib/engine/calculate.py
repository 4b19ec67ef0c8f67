"""The whole calculation of a case, with the lines that its dossier prints."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from bearing_lib.case import Case, checked
from bearing_lib.core.key_paths import Place
from bearing_lib.engine.calculation import Assessment, Calculation
from bearing_lib.engine.results import BearingResult, Result
from bearing_lib.engine.studies import Studying, run_studies
from bearing_lib.formula.expression import scalar
from bearing_lib.formula.trace import Trace
from bearing_lib.machine.duty import WrittenSteps
from bearing_lib.machine.machine import Machine
from bearing_lib.machine.steps import Steps
from bearing_lib.methods import METHODS
from bearing_lib.methods.method import Worksheet, require_agreement
from bearing_lib.model.results import BearingValues
from bearing_lib.reading.ambiguous_input import noting_assumed_standards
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
    machine = Machine(checked(case.to_dict(), noting_assumed_standards(case)))
    return calculate_machine(machine, progress, studying)


def calculate_machine(
    machine: Machine, progress: Callable[[int], None] | None = None, studying: Studying | None = None
) -> Result:
    calculation = Calculation(machine)
    summaries = {place: DutySummary(part.totals) for place, part in calculation.bearings.items()}
    for steps in machine.duty.chunks():
        for place, results in calculation.add(steps).items():
            summaries[place].add(results)
        if progress:
            progress(calculation.duty.steps)
    assessment, trace = calculation.assess(), Trace()
    sheets = _worksheets(calculation, trace, summaries, assessment)
    _write_lines(calculation, sheets)
    trace.drop_unused()
    bearings = []
    for place, sheet in sheets.items():
        require_agreement(sheet.traced.to_dict(), sheet.values.to_dict())
        methods = calculation.bearings[place].methods
        bearings.append(BearingResult(sheet.support, sheet.values, sheet.traced, sheet.summary, methods))
    studies = run_studies(machine.case, assessment, studying) if machine.case.studies else []
    sketched = _sketched(machine, list(sheets.values()))
    return Result(calculation, bearings, assessment, trace, sketched, studies)


def _worksheets(
    calculation: Calculation, trace: Trace, summaries: Mapping[Place, DutySummary], assessment: Assessment
) -> dict[Place, Worksheet]:
    machine = calculation.machine
    sums = WrittenSums(calculation.duty, *machine.duty.time_as)
    traced: dict[tuple[int, int], dict[Place, StepResults]] = {}

    def evaluate_traced(place: Place, step: ReportedStep) -> StepResults:
        # A step is traced once for all bearings and all methods, so that each line is printed once.
        if step.id not in traced:
            traced[step.id] = calculation.evaluate(machine.duty.traced(step.given))
        return traced[step.id][place]

    return {
        place: Worksheet(
            trace,
            machine.supports[place],
            summaries[place],
            sums,
            BearingValues(**assessment.values[place].converted(scalar)),
            part.bearing.ratings(),
            partial(evaluate_traced, place),
            [step for method in part.methods for step in method.further_steps()],
        )
        for place, part in calculation.bearings.items()
    }


def _write_lines(calculation: Calculation, sheets: Mapping[Place, Worksheet]) -> None:
    """The lines come in the dossier's order: by method, and within a method by support."""
    for kind in METHODS:
        in_section = {place: replace(sheet, section=kind.section) for place, sheet in sheets.items()}
        for place, part in calculation.bearings.items():
            for method in (method for method in part.methods if type(method) is kind):
                method.lines(in_section[place])
        for spanning in (method for method in calculation.methods if type(method) is kind):
            spanning.lines([in_section[support.place] for support in spanning.supports])


def _sketched(machine: Machine, sheets: Sequence[Worksheet]) -> Steps | None:
    """The traced step whose forces the sketch of a shaft shows.

    With elements it is the worst step of the bearing with the largest load, else the first step with forces.
    """
    if not machine.elements:
        number = next((number for number, step in enumerate(machine.case.steps, 1) if step.forces), None)
        solver = machine.shafts[0].solver
        return solver.with_radial_loads(WrittenSteps(machine.case).step(number)) if number else None
    sheet = max(sheets, key=lambda sheet: (sheet.values.P or 0, sheet.values.P0 or 0))
    step = sheet.summary.worst.get(sheet.values.lives()[-1] if sheet.values.P else "P0")
    return sheet.evaluate_traced(step).steps if step else None
