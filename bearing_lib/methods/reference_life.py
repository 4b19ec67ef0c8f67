"""The load distribution of each step, and from it the contact stress and the reference lives.

The distribution is solved once, in `add`. The lines then start from the displacements that were found.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.formula.expression import Number, Value, plain
from bearing_lib.machine.machine import Machine
from bearing_lib.machine.steps import load_factor, with_each_sign
from bearing_lib.methods.method import BearingMethod, Worksheet
from bearing_lib.methods.reference_lines import (
    ChosenState,
    DutyAtPlay,
    ReferenceLines,
    WorkedState,
    modifier,
    takes_signed_load,
)
from bearing_lib.model.results import BearingValues, Life, Peak
from bearing_lib.screening.load_distribution import ReferenceLimits
from bearing_lib.standards.iso281 import life
from bearing_lib.standards.iso16281 import ESTIMATE, balls
from bearing_lib.standards.practice.duty import root
from bearing_lib.totals.duty_totals import DutyTotals, StepResults
from bearing_lib.totals.summary import GoverningStep, ReportedStep
from bearing_lib.verdict.checks import check_of
from bearing_lib.verdict.findings import Finding, Note, Outside, finding

# Up to so many steps, the chart of the life against the clearance is that of the whole duty.
MOST_CHARTED = 100
# Below this load in N, a deflection is lost in the digits of the displacements, so no line could give it.
_LEAST_WORKED = 0.01
_PEAKS: tuple[Peak, ...] = ("p_max", "shoulder_needed")


class ReferenceLife(BearingMethod):
    section = "reference_life"

    def __init__(self, machine: Machine, bearing: RatedBearing, totals: DutyTotals) -> None:
        super().__init__(machine, bearing, totals)
        self.duties = [DutyAtPlay(play) for play in bearing.inside.plays] if bearing.inside else []
        # The steps of a short duty, with their loads as they are distributed.
        self.loaded: list[StepResults] = []
        # After `conclude`, each life that was found, with the duty at the clearance that gives the least
        # life.
        self.lives: dict[Life, DutyAtPlay] = {}
        self.worked: Sequence[WorkedState] = ()
        # The findings at any clearance.
        self._flagged = DutyTotals()

    def shortest(self, life: Life) -> DutyAtPlay | None:
        """The duty at the clearance with the least life. It is None unless every clearance gives a life."""
        lives = [duty.life(life) for duty in self.duties]
        known = [value for value in lives if value is not None]
        return self.duties[known.index(min(known))] if known and known == lives else None

    def highest(self, peak: Peak) -> DutyAtPlay | None:
        peaks = [duty.peak(peak) for duty in self.duties]
        known = [value for value in peaks if value is not None]
        return self.duties[known.index(max(known))] if known and known == peaks else None

    @property
    def governing(self) -> DutyAtPlay:
        """The duty at the clearance whose steps are reported."""
        return self.shortest("L10r") or self.highest("p_max") or self.duties[len(self.duties) // 2]

    def add(self, results: StepResults) -> None:
        inside, steps, seat = self.bearing.inside, results.steps, results.seat
        if inside is None:
            return
        factor = load_factor(self.case, steps)
        axial = results.signed_Fa if takes_signed_load(self.bearing) else results.Fa
        Fr, Fa = factor * steps.column(results.Fr), seat.Fa if seat else factor * steps.column(axial)
        loaded = StepResults(steps, Fr, Fa)
        limits = ReferenceLimits(self.case, self.bearing, results, loaded)
        signs = list(with_each_sign(self.case, inside.spec, steps, Fr, Fa))
        a1 = life.reliability_factor(self.case.quantity("reliability"))
        factors = modifier(self.case, a1, results.film)
        seated = [seat.holding(loads) if seat else loads for loads in signs]
        for duty in self.duties:
            options = [inside.solve(duty.play, loads, factors) for loads in seated]
            for loads, states in zip(signs, options, strict=True):
                states.lose(np.False_ if seat is None else ~seat.found)
                limits.flag_state(duty.play, loads, states)
            duty.add(loaded, options, results.stand_ins.Lnm)
        limits.flag_loads()
        self._flagged.add(loaded)
        if self.totals.steps <= MOST_CHARTED:
            self.loaded.append(loaded)

    def conclude(self, values: BearingValues[Value]) -> None:
        if (duty := self.shortest("L10r")) and values.n is not None:
            self.lives["L10r"] = duty
            values.L10r = L10r = duty.summary.totals.life("L10r")
            values.L10rh = life.in_hours(L10r, values.n)
            C = self.bearing.C_for_life
            values.Pref = C and balls.reference_load(C, L10r, root(life.exponent(self.bearing.kind)))
            has_modified_life = values.Lnm is not None and not np.isnan(plain(values.Lnm)).any()
            if has_modified_life and (duty := self.shortest("Lnmr")):
                self.lives["Lnmr"] = duty
                values.Lnmr = duty.summary.totals.life("Lnmr")
                values.Lnmrh = life.in_hours(values.Lnmr, values.n)
        for peak in _PEAKS:
            duty = self.highest(peak)
            setattr(values, peak, duty and duty.peak(peak))

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        yield from self._flagged.findings()
        if self.bearing.inside and self.bearing.inside.is_estimated:
            yield finding(Note.GEOMETRY_ESTIMATED, assumption=ESTIMATE)
        required = self.case.requirements
        for variant, wanted, key in (
            ("", required.life, "reference_life"),
            ("modified", required.modified_life, "modified_reference_life"),
            ("system", required.system_life, "reference_life"),
        ):
            if wanted:
                found = finding(Outside.REFERENCE_LIFE_LOWER, variant=variant)
                yield from check_of(key, wanted, values).if_missed(found)

    def further_steps(self) -> Iterator[ReportedStep]:
        return (state.step for state in self._chosen())

    def lines(self, sheet: Worksheet) -> None:
        if self.bearing.inside:
            lines = ReferenceLines(self.case, self.bearing.inside, sheet)
            self.worked = lines.write(self.lives, self._chosen())

    def governing_step(self, measure: Life | Peak) -> GoverningStep | None:
        if measure in self.lives:
            return self.lives[measure].summary.governing(measure)
        duty = self.highest(measure)
        return GoverningStep(duty.peaks[measure].step) if duty else None

    def _chosen(self) -> list[ChosenState]:
        """The states that govern. A state serves several values where it can."""
        found: dict[object, ChosenState] = {}

        def want(value: str, duty: DutyAtPlay, step: ReportedStep, *, alone_too: bool = True) -> None:
            key = (duty.play, step.id, step.values.tilt)
            if alone_too or key in found:
                found.setdefault(key, ChosenState(duty.play, step, [])).wanted.append(value)

        for key, duty in self.lives.items():
            step = duty.summary.worst["Lnmr" if self.lives.get("Lnmr") is duty else key]
            if getattr(step.values, key) is not None:
                want(key, duty, step)
        for peak in _PEAKS:
            if worst := self.highest(peak):
                matters = peak == "p_max" or bool(self.bearing.spec.shoulder_height)
                want(peak, worst, worst.peaks[peak].step, alone_too=matters)
        return [state for state in found.values() if (state.step.values.Q_max or 0) > _LEAST_WORKED]
