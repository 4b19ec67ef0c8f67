"""The load distribution of each step, and from it the contact stress and the reference lives.

It is solved once, in `add`. The lines then start from the displacements that were found.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bearing_lib.analysis.bearing.inside.rollers import Rollers
from bearing_lib.analysis.bearing.inside.state import InnerLoads, Play, States
from bearing_lib.analysis.bearing.rated import RatedBearing
from bearing_lib.analysis.loading.inner_loads import column, load_factor, with_each_sign
from bearing_lib.analysis.loading.lubricant import Lubricant
from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.methods.modified_life import modified_details
from bearing_lib.analysis.methods.reference_lines import (
    ChosenState,
    ReferenceLines,
    WorkedState,
    modifier,
    takes_signed_load,
)
from bearing_lib.analysis.methods.static_safety import required_safety
from bearing_lib.analysis.methods.worksheet import Worksheet
from bearing_lib.analysis.sums.inside import DutyAtPlay, InnerPeak
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.sums.summary import ReportedStep
from bearing_lib.analysis.sums.totals import DutyTotals
from bearing_lib.analysis.values import BearingValues, Life
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.analysis.verdict.requirements import Check, Limit, life_check
from bearing_lib.case.model import Case
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Number, Value, plain, scalar
from bearing_lib.formula.functions import above
from bearing_lib.standards.findings import Note, Outside
from bearing_lib.standards.iso281 import a_iso, life
from bearing_lib.standards.iso16281 import balls, rollers
from bearing_lib.standards.iso16281.equilibrium import ESTIMATE, load_at_static_rating
from bearing_lib.standards.practice.duty import root

# Up to so many steps, the chart of the life against the clearance is that of the whole duty.
MOST_CHARTED = 100
# In N. A smaller load's deflection is lost in the digits of the displacements, so no line could give it.
_LEAST_WORKED = 0.01
_PEAKS: tuple[InnerPeak, ...] = ("p_max", "shoulder_needed")


class ReferenceLife(Method):
    def __init__(self, case: Case, bearing: RatedBearing, lubricant: Lubricant, totals: DutyTotals) -> None:
        super().__init__(case, bearing, lubricant, totals)
        self.duties = [DutyAtPlay(play) for play in bearing.inside.plays] if bearing.inside else []
        # The steps of a short duty, with their loads as they are distributed.
        self.loaded: list[StepResults] = []
        # Once it is concluded: each life that it has, with the clearance at which that is least.
        self.lives: dict[Life, DutyAtPlay] = {}
        self.worked: Sequence[WorkedState] = ()
        # The findings at any clearance.
        self._flagged = DutyTotals()

    def shortest(self, life: Life) -> DutyAtPlay | None:
        """At the clearance with the least life. None unless every clearance gives one."""
        lives = [duty.life(life) for duty in self.duties]
        known = [own for own in lives if own is not None]
        return self.duties[known.index(min(known))] if known and known == lives else None

    def highest(self, peak: InnerPeak) -> DutyAtPlay | None:
        peaks = [duty.peak(peak) for duty in self.duties]
        known = [own for own in peaks if own is not None]
        return self.duties[known.index(max(known))] if known and known == peaks else None

    @property
    def governing(self) -> DutyAtPlay:
        """The one whose steps are reported."""
        return self.shortest("L10r") or self.highest("p_max") or self.duties[len(self.duties) // 2]

    def add(self, results: StepResults) -> None:
        inside, steps, seat = self.bearing.inside, results.steps, results.seat
        if inside is None:
            return
        factor = load_factor(self.case, steps)
        axial = results.signed_Fa if takes_signed_load(self.case, inside.spec) else results.Fa
        Fr, Fa = factor * column(results.Fr, steps), seat.Fa if seat else factor * column(axial, steps)
        loaded, signs = (
            StepResults(steps, Fr, Fa),
            list(with_each_sign(self.case, inside.spec, steps, Fr, Fa)),
        )
        a1 = life.reliability_factor(from_case("S", self.case.reliability, "%"))
        own = modifier(self.case, a1, results.film)
        for duty in self.duties:
            options = [inside.rate(duty.play, seat.holding(loads) if seat else loads, own) for loads in signs]
            for states in options:
                states.lose(np.False_ if seat is None else ~seat.found)
                self._flag_states(loaded, states)
            duty.add(loaded, options, results.stand_ins.Lnm)
            for loads, states in zip(signs, options, strict=True):
                self._flag_static(loaded, duty.play, loads, states)
        self._flag_loads(loaded, results, options[0])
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
            if (
                values.Lnm is not None
                and not np.isnan(plain(values.Lnm)).any()
                and (duty := self.shortest("Lnmr"))
            ):
                self.lives["Lnmr"] = duty
                values.Lnmr = duty.summary.totals.life("Lnmr")
                values.Lnmrh = life.in_hours(values.Lnmr, values.n)
        for peak in _PEAKS:
            duty = self.highest(peak)
            setattr(values, peak, duty and duty.peak(peak))

    def checks(self, values: BearingValues[Number]) -> Iterator[Check]:
        required = self.case.requirements
        if required.reference_life:
            yield life_check("reference_life", "L_10r{h}", required.reference_life, values.L10r, values.L10rh)
        if wanted := required.modified_reference_life:
            check = life_check("modified_reference_life", "L_nmr{h}", wanted, values.Lnmr, values.Lnmrh)
            yield replace(check, details=modified_details(self.case))
        if required.contact_stress:
            yield Check(
                "contact_stress",
                "p_max",
                float(required.contact_stress),
                values.p_max,
                "MPa",
                limit=Limit.UPPER,
            )

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        yield from self._flagged.findings()
        if self.bearing.inside and self.bearing.inside.is_estimated:
            yield finding(Note.GEOMETRY_ESTIMATED, assumption=ESTIMATE)
        required = self.case.requirements
        for variant, wanted, lives in (
            ("", required.life, (values.L10r, values.L10rh)),
            ("modified", required.modified_life, (values.Lnmr, values.Lnmrh)),
            ("system", required.system_life, (values.L10r, values.L10rh)),
        ):
            if wanted:
                check = life_check("", "", wanted, *lives)
                found = finding(Outside.REFERENCE_LIFE_LOWER, variant=variant)
                lower = found.comparing(check.achieved, check.required, check.unit, below=True)
                yield from lower.where(check.evaluated & ~check.passed)

    def further_steps(self) -> Iterator[ReportedStep]:
        return (state.step for state in self._chosen())

    def lines(self, sheet: Worksheet) -> None:
        if self.bearing.inside:
            self.worked = ReferenceLines(self.case, self.bearing.inside, sheet).write(
                self.lives, self._chosen()
            )

    def _chosen(self) -> list[ChosenState]:
        """The states that govern. One serves several values where it can."""
        found: dict[object, ChosenState] = {}

        def want(value: str, duty: DutyAtPlay, step: ReportedStep, *, alone_too: bool = True) -> None:
            key = (duty.play, step.number, step.values.tilt)
            if alone_too or key in found:
                found.setdefault(key, ChosenState(duty.play, step, [])).wanted.append(value)

        for key, duty in self.lives.items():
            step = duty.summary.worst["Lnmr" if self.lives.get("Lnmr") is duty else key]
            if getattr(step.values, key) is not None:
                want(key, duty, step)
        for peak in _PEAKS:
            if worst := self.highest(peak):
                want(
                    peak,
                    worst,
                    worst.peaks[peak].step,
                    alone_too=peak == "p_max" or bool(self.bearing.spec.shoulder_height),
                )
        return [state for state in found.values() if (state.step.values.Q_max or 0) > _LEAST_WORKED]

    def _flag_states(self, loaded: StepResults, states: States) -> None:
        inside, spec, values = self.bearing.inside, self.bearing.spec, states.values
        assert inside
        variant = "one-row" if spec.one_direction else ""
        loaded.flag(finding(Outside.NO_EQUILIBRIUM, variant=variant), ~states.found)
        height = spec.shoulder_height or (None if spec.kind.thrust else scalar(inside.row.Dw) / 2)
        if height and values.shoulder_needed is not None:
            found = finding(Outside.CONTACT_TRUNCATED, variant="" if spec.shoulder_height else "any")
            loaded.flag_worst(
                found.comparing(values.shoulder_needed, height, "mm"), above(values.shoulder_needed, height)
            )
        if inside.kind.ball:
            loaded.flag(finding(Outside.CONTACT_TRUNCATED, variant="bottom"), states.at_edge & states.found)
        if isinstance(inside, Rollers) and values.tilt is not None and values.Q_max is not None:
            tilt, found = np.abs(values.tilt), finding(Outside.EDGE_STRESS_NOT_COVERED)
            too_much = above(tilt, rollers.MOST_TILT) & (values.Q_max > 0) & inside.has_edge_factor
            loaded.flag_worst(found.comparing(tilt, rollers.MOST_TILT, "°"), too_much)
            loaded.flag(
                finding(Outside.EDGE_STRESS_NOT_COVERED, variant="ends"), states.at_edge & states.found
            )

    def _flag_static(self, loaded: StepResults, play: Play, loads: InnerLoads, states: States) -> None:
        """S0 knows neither preload nor tilt. Like it, this leaves out any load factor."""
        bearing, inside = self.bearing, self.bearing.inside
        least = required_safety(self.case, bearing.kind)
        is_preloaded = any(size is not None and scalar(size) < 0 for size in play)
        if not (inside and least and bearing.C0 and (is_preloaded or loads.tilt.any())):
            return
        if np.any((factor := load_factor(self.case, loaded.steps)) != 1):
            M = None if loads.M is None else loads.M / factor
            states = inside.rate(play, InnerLoads(loads.Fr / factor, loads.Fa / factor, loads.tilt, M), None)
        assert states.values.Q_max is not None
        elements, Q = scalar(bearing.i) * scalar(inside.row.Z), states.values.Q_max
        most = load_at_static_rating(
            scalar(bearing.C0.one), elements, scalar(inside.alpha), bearing.kind.thrust
        )
        found = finding(Outside.STATIC_SAFETY_LOWER).comparing(Q, most / least, "N")
        loaded.flag_worst(found, above(Q, most / least) & (is_preloaded | (loads.tilt != 0)))

    def _flag_loads(self, loaded: StepResults, results: StepResults, states: States) -> None:
        bearing, required, steps = self.bearing, self.case.requirements, results.steps
        by_iso = required.need_C or required.system_life or required.static_safety
        if by_iso and steps.M is not None:
            moment = np.abs(column(steps.M, steps))
            loaded.flag(finding(Outside.MOMENT_NOT_COVERED).comparing(moment, 0, "N·mm"), moment > 0)
        if bearing.kind.aligns_itself and steps.misalignment is not None and not bearing.spec.misalignment:
            loaded.flag(
                finding(Note.INPUT_UNUSED, variant="aligning"), column(steps.misalignment, steps) != 0
            )
        if bearing.at_0 and not bearing.kind.ball and bearing.dynamic_factors.maker.Y is not None:
            found = finding(Outside.AXIAL_LOAD_NOT_COVERED, variant="inside").comparing(results.Fa, 0, "N")
            loaded.flag(replace(found, only_note=not required.need_distribution), above(results.Fa, 0))
        if results.film and results.values.P is not None and states.values.L10r is not None:
            # A preload does damage in steps without any load, whose film nothing else has judged.
            preloaded = (
                (steps.revolutions > 0) & ~above(results.values.P, 0) & np.isfinite(states.values.L10r)
            )
            found = finding(Outside.KAPPA_BELOW_RANGE, a_iso.RANGE, variant="preload")
            found = found.comparing(results.film.kappa, a_iso.LEAST_KAPPA, below=True)
            loaded.flag(found, preloaded & results.film.is_too_thin)
