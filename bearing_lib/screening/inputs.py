"""What a case or its load table may mean otherwise than it was read, and what no step makes count."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from bearing_lib.core.key_paths import key_name
from bearing_lib.formula.expression import Number, array
from bearing_lib.methods.method import Method
from bearing_lib.model.case import DOWN, Case, Step
from bearing_lib.model.results import BearingValues
from bearing_lib.reading.ambiguous_input import ASSUMED_STANDARDS, standing_doubts
from bearing_lib.standards.practice.shaft import USUAL_K
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Finding, Note, Outside, finding, unused

if TYPE_CHECKING:
    from bearing_lib.reading.load_table import LoadTable


def unclear_inputs(case: Case, table: "LoadTable | None") -> Iterator[Finding]:
    doubts = standing_doubts(case)
    for kind in dict.fromkeys(doubt.kind for doubt in doubts):
        if kind == ASSUMED_STANDARDS:
            yield finding(Note.STANDARDS_ASSUMED)
            continue
        own = [doubt for doubt in doubts if doubt.kind == kind]
        places = [f"{doubt.key}: {doubt.text}" if doubt.text else doubt.key for doubt in own]
        yield finding(Outside.INPUT_UNCLEAR, variant=kind, keys=places[:5] + ["…"] * (len(places) > 5))
    if table is None:
        return
    for header, text in table.maybe_thousands:
        yield finding(Outside.INPUT_UNCLEAR, variant="column", column=header, value=text)
    if table.from_hidden_sheet:
        yield finding(Outside.INPUT_UNCLEAR, variant="sheet", sheet=table.sheet)
    for header, variant, key in table.left_over:
        yield finding(Outside.COLUMN_UNUSED, variant=variant, column=header, key=key)


_SOURCES = ("viscosity", "viscosity_40", "viscosity_100", "kappa", "film_parameter")


def unused_inputs(case: Case, columns: set[str] | None) -> Iterator[Finding]:
    """`columns` are those of a load table, all of whose rows give the same."""
    oil, written = case.lubrication, case.loads if isinstance(case.loads, list) else []
    steps = [columns] if columns else [_own_keys(step) for step in written]
    turning = [columns] if columns else [_own_keys(step) for step in written if step.turns]
    idle: list[str] = []
    if all(own & {"viscosity", "kappa"} for own in turning):
        idle += _SOURCES
    if all("eC" in own for own in turning):
        idle.append("contamination")
    if all("temperature" in own for own in steps):
        idle.append("temperature")
    yield from unused(*(f"lubrication.{key}" for key in idle if getattr(oil, key) is not None))

    if case.load_factor != 1 and turning and all("load_factor" in own for own in turning):
        yield finding(Note.INPUT_UNUSED, variant="load-factor")

    if all(own & {"misalignment", "M"} for own in steps):
        yield from unused(
            *(key_name((*path, "misalignment")) for path, one in case.bearings() if one.misalignment)
        )

    # Beside a fixed viscosity, a temperature may be meant to change it, and does not.
    fixed = oil.viscosity or oil.kappa or oil.film_parameter
    if any(
        ("temperature" in own or oil.temperature is not None) and (fixed or own & {"viscosity", "kappa"})
        for own in turning
        if "temperature" in own or not oil.viscosity_40
    ):
        yield finding(Note.INPUT_UNUSED, variant="temperature")
    for index, step in enumerate(written):
        idle_forces = [
            i for i, force in enumerate(step.forces or ()) if not (force.Fx or force.Fy or force.Fz)
        ]
        yield from unused(*(key_name(("loads", index, "forces", i)) for i in idle_forces))
    induces = any(bearing.induces_axial_load for _, bearing in case.bearings() if bearing.type)
    if case.shaft and case.shaft.induced_axial != USUAL_K and (case.shaft.is_adjusted or not induces):
        yield from unused("induced_axial")
    if any(own & {"torque", "power"} for own in steps) and not any(one.is_wheel for one in case.elements):
        yield finding(Note.INPUT_UNUSED, variant="torque")
    yield from unused(*_idle_of_elements(case))


def _idle_of_elements(case: Case) -> Iterator[str]:
    if case.shaft is None:
        return
    weighs = case.shaft.gravity != "none"
    if case.shaft.gravity not in ("none", DOWN) and not any(one.mass for one in case.elements):
        yield "gravity"
    for index, element in enumerate(case.elements):
        mass_counts = element.mass and (weighs or element.eccentricity)
        idle = ["mass"] if element.mass and not mass_counts else []
        idle += (
            ["factor"] if element.factor and not (element.is_wheel or element.force or mass_counts) else []
        )
        yield from (key_name(("shaft", "elements", index, key)) for key in idle)


def _own_keys(step: Step) -> set[str]:
    keys = ("temperature", "viscosity", "kappa", "load_factor", "torque", "power", "misalignment", "M")
    given = {key for key in keys if getattr(step, key) is not None}
    return given | {"eC"} if step.contamination else given


# In per cent of the rows.
_MOST_WITHOUT_TIME = 1.0
# A sample that holds for this many times the mean of the others, and for longer than all of them together.
_GAP = 100


class SeriesTimes(Method):
    _without_time = 0
    _longest = 0.0

    def add(self, results: StepResults) -> None:
        steps = results.steps
        if steps.time is None:
            return
        self._longest = max(self._longest, steps.weight.max())
        if steps.weight.min() == 0:
            # A row that repeats the one before only marks where that one ends.
            loads = np.array([array(steps.n), array(steps.Fa), *map(array, steps.Fr)])
            new = np.diff(loads, prepend=np.nan).any(axis=0)
            working = (loads[0] != 0) & loads[1:].any(axis=0)
            self._without_time += int(np.count_nonzero((steps.weight == 0) & new & working))

    def case_findings(self, bearings: Sequence[BearingValues[Number]]) -> Iterator[Finding]:
        if all(values.L10 is None for values in bearings):
            return
        share, rest = 100 * self._without_time / self.totals.steps, self.totals.time - self._longest
        if share > _MOST_WITHOUT_TIME:
            yield finding(Outside.ROWS_WITHOUT_TIME).comparing(share, _MOST_WITHOUT_TIME, "%")
        if self._longest > max(rest, _GAP * rest / max(self.totals.steps - 1, 1)):
            yield finding(Note.GAP_IN_SERIES)
