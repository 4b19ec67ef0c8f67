"""The load distribution summed over the duty at each clearance, and the lines of the steps that govern."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from bearing_lib.bearing.balls import Balls
from bearing_lib.bearing.distribution import Modifier, Play, Pose, States, Working
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.bearing.rollers import Rollers
from bearing_lib.case import Case
from bearing_lib.core.messages import Message
from bearing_lib.formula import formula, maximum
from bearing_lib.formula.definition import solved
from bearing_lib.formula.expression import Floats, Mask, Quantity, Value, as_expr, scalar
from bearing_lib.machine.lubricant import Film
from bearing_lib.machine.steps import Steps, signed, traced_product
from bearing_lib.methods.method import Worksheet, require_agreement
from bearing_lib.model.duty import Step
from bearing_lib.model.results import Life, Peak, StepValues
from bearing_lib.standards import iso16281 as statics
from bearing_lib.standards.iso281 import life
from bearing_lib.standards.iso16281 import HERTZ, balls, rollers
from bearing_lib.standards.practice.duty import root
from bearing_lib.totals.duty_totals import DutyTotals, StepResults
from bearing_lib.totals.summary import DutySummary, ReportedStep, reported_step

_largest_stress = formula("p_max", unit="MPa", clause=HERTZ)(maximum)


class WorstState(NamedTuple):
    value: float
    step: ReportedStep


def worse(options: Sequence[States]) -> States:
    """For each step, the sign of the misalignment with the shorter life, or else with the larger stress."""
    first, *others = options
    if not others:
        return first
    [second] = others
    a, b = first.values.to_dict(), second.values.to_dict()
    second_is_worse = b["L10r"] < a["L10r"] if "L10r" in a else b["p_inner"] > a["p_inner"]
    found = first.found & second.found
    values = {key: np.where(found, np.where(second_is_worse, b[key], a[key]), np.nan) for key in a}
    return States(StepValues(**values), found, first.at_edge | second.at_edge)


def damage(steps: Steps, life: Floats) -> Floats:
    """Each step's damage. A step without a life gives 0, so the caller must check that it does not count."""
    with np.errstate(all="ignore"):
        return np.where((steps.revolutions > 0) & (life > 0), steps.revolutions / life, 0)


class DutyAtPlay:
    """The duty at one clearance. Its `summary` has the steps with the loads as they are distributed."""

    def __init__(self, play: Play) -> None:
        self.play, self.summary = play, DutySummary(DutyTotals())
        self.peaks: dict[Peak, WorstState] = {}
        # Whether every step has an equilibrium, and whether every step that counts for the life has one.
        self.is_whole = self.has_life = True

    def add(self, loaded: StepResults, options: Sequence[States], no_factor: Mask | None) -> None:
        """Add some steps, with an option for each sign of a misalignment. `no_factor` steps have no Lnmr."""
        states, steps = worse(options), loaded.steps
        results = _with_values(loaded, states, no_factor)
        for name in ("L10r", "Lnmr"):
            if (lives := getattr(states.values, name)) is not None:
                results.damage[name] = damage(steps, lives)
        self.summary.totals.add(results)
        self.summary.add(results)
        self.is_whole &= bool(states.found.all())
        self.has_life &= bool((states.found | (steps.revolutions == 0)).all())
        for option in options:
            for peak, amounts in _peaks(option.values):
                index = int(np.nan_to_num(amounts).argmax())
                if amounts[index] > (self.peaks[peak].value if peak in self.peaks else -1):
                    step = reported_step(_with_values(loaded, option, no_factor), index)
                    self.peaks[peak] = WorstState(float(amounts[index]), step)

    def life(self, life: Life) -> float | None:
        totals = self.summary.totals
        is_known = self.has_life and totals.revolutions and life in totals.damage
        return scalar(totals.life(life)) if is_known else None

    def peak(self, peak: Peak) -> float | None:
        return self.peaks[peak].value if self.is_whole and peak in self.peaks else None


def _with_values(loaded: StepResults, states: States, no_factor: Mask | None) -> StepResults:
    results = StepResults(loaded.steps, loaded.Fr, loaded.signed_Fa)
    results.values, results.stand_ins.Lnmr = StepValues[Value](**states.values.to_dict()), no_factor
    return results


def _peaks(values: StepValues[Floats]) -> Iterator[tuple[Peak, Floats]]:
    if values.p_inner is not None and values.p_outer is not None:
        yield "p_max", np.maximum(values.p_inner, values.p_outer)
    if values.shoulder_needed is not None:
        yield "shoulder_needed", values.shoulder_needed


def takes_signed_load(bearing: RatedBearing) -> bool:
    """Whether the sign of Fa counts. If not, the axial load is taken as positive in whichever direction."""
    return bearing.place.shaft is None and not bearing.kind.thrust and not bearing.spec.one_direction


def modifier(case: Case, a1: Value, film: Film | None) -> Modifier | None:
    if case.life_factor:
        return Modifier(a1, case.quantity("life_factor"))
    return None if film is None else Modifier(a1, lambda P: film.life_factor(P).aISO)


class ChosenState(NamedTuple):
    play: Play
    step: ReportedStep
    # The names of the duty's values for which this state is worked through.
    wanted: list[str]


class WorkedState(NamedTuple):
    label: Message
    step: ReportedStep
    play: Play
    pose: Pose
    wanted: list[str]
    working: Working


class ReferenceLines:
    def __init__(self, case: Case, inside: Balls | Rollers, sheet: Worksheet) -> None:
        self._case, self._inside, self._sheet = case, inside, sheet

    def write(self, lives: Mapping[Life, DutyAtPlay], states: Sequence[ChosenState]) -> list[WorkedState]:
        """Write the lines. `lives` has, for each life, the duty at the clearance that makes it least."""
        inside, sheet = self._inside, self._sheet
        row = inside.row
        sizes = (row.Z, row.Dw, row.Lwe) if inside.is_estimated else ()
        adjustments = [play.axial for play in inside.plays if _is_derived(play.axial)]
        sheet.add(*sizes, *adjustments, *inside.constants(), topic="constants")
        worked = [self._work(*state) for state in states]
        for state in worked:
            values = state.working.values
            if "p_max" in state.wanted and values.p_inner is not None and values.p_outer is not None:
                sheet.traced.p_max = _largest_stress(values.p_inner, values.p_outer)
                self._add("balance", state.label, sheet.traced.p_max)
            if "shoulder_needed" in state.wanted:
                sheet.traced.shoulder_needed = values.shoulder_needed
        for key, duty in lives.items():
            self._over_duty(key, duty, worked)
        return worked

    def _work(self, play: Play, step: ReportedStep, wanted: list[str]) -> WorkedState:
        inside, results = self._inside, self._sheet.evaluate_traced(step)
        label, loads = self._label(play, step), self._loads(results, step)
        pose = self._pose(step, results, loads, play)
        a1 = self._sheet.traced.a1
        factors = None if a1 is None else modifier(self._case, a1, results.film)
        working = inside.work(play, pose, factors, wanted)
        require_agreement(working.values.to_dict(), step.values.to_dict())
        self._add("distribution", label, *filter(_is_derived, loads), *pose, *working.example)
        self._add("balance", label, *working.lines)
        return WorkedState(label, step, play, pose, wanted, working)

    def _add(self, topic: str, label: Message, *results: Value | None) -> None:
        self._sheet.trace.add(*results, topic=topic, place=self._sheet.support.place, step=label)

    def _label(self, play: Play, step: ReportedStep) -> Message:
        plays, details = self._inside.plays, [step.label]
        if len(plays) > 1:
            details.append(Message(f"qualifier.play-{('min', 'mean', 'max')[plays.index(play)]}"))
        if step.values.tilt and step.given.inputs.M is None and self._inside.spec.misalignment != "free":
            details.append(Message(f"qualifier.tilt-{'negative' if step.values.tilt < 0 else 'positive'}"))
        return Message("qualifier.state", number=step.number, details=details)

    def _loads(self, results: StepResults, step: ReportedStep) -> list[Value]:
        """Fr, Fa and any moment on one bearing of a set, as they are distributed."""
        case, inside, steps = self._case, self._inside, results.steps
        factor = steps.inputs.load_factor
        if factor is None and case.load_factor != 1:
            factor = traced_product(case.load_factor)

        def distributed(symbol: str, load: Value, factor: Value | None, unit: str = "N") -> Value:
            if factor is None and inside.count is None:
                return load
            return statics.distributed.variant(symbol, unit=unit)(load, factor, inside.count)

        loads = [distributed("F_r,d", results.Fr, factor)] if inside.has_radial else []
        if inside.has_axial and results.seat and factor is not None:
            given = (*steps.Fr.values(), steps.Fa, *_named_parts(factor))
            loads.append(distributed("F_a,d", solved("F_a,f", step.Fa, statics.ADJUSTED, "N", *given), None))
        elif inside.has_axial:
            Fa = signed(results.signed_Fa) if takes_signed_load(self._sheet.support.bearing) else results.Fa
            loads.append(distributed("F_a,d", Fa, factor))
        if steps.inputs.M is not None and scalar(steps.inputs.M):
            loads.append(distributed("M_d", Step.traced("M", scalar(steps.inputs.M)), factor, "N·mm"))
        return loads

    def _pose(self, step: ReportedStep, results: StepResults, loads: list[Value], play: Play) -> Pose:
        inside, values, steps = self._inside, step.values, results.steps
        clause = inside.clause(inside.distribution)
        given = [*loads, *(size for size in play if size is not None)]
        tilt: Value | None = None
        is_free = steps.inputs.misalignment is None and inside.spec.misalignment == "free"
        if inside.kind.aligns_itself:
            pass
        elif steps.inputs.M is not None or is_free:
            tilt = solved("ψ", values.tilt or 0, clause, "°", *given)
        elif values.tilt:
            tilt = statics.with_sign(Step.traced("misalignment", abs(values.tilt)), values.tilt < 0)
            given.append(tilt)

        def found(symbol: str, value: float | None) -> Value:
            return solved(symbol, value or 0, clause, "mm", *given)

        dr = found("δ_r", values.dr) if inside.has_radial else None
        da = found("δ_a", values.da) if inside.has_axial else None
        return Pose(dr, da, tilt)

    def _over_duty(self, key: Life, duty: DutyAtPlay, worked: list[WorkedState]) -> None:
        inside, sheet, traced = self._inside, self._sheet, self._sheet.traced
        alone = (s for s in worked if key in s.wanted and s.step.id == sheet.sums.only_step)
        of_step = next((getattr(state.working.values, key) for state in alone), None)
        clause = inside.clause(balls.LIFE if inside.kind.ball else rollers.LIFE)
        if of_step is None and sheet.sums.only_step:
            # The only step has next to no load, and so it was not worked through.
            of_step = solved(f"L_{key[1:]}", duty.life(key) or 0, clause, "Mrev")
        L = sheet.sums.life(duty.summary, key) if of_step is None else of_step
        assert traced.n is not None
        hours = life.in_hours.variant(f"L_{key[1:]}h")(L, traced.n)
        setattr(traced, key, L)
        setattr(traced, f"{key}h", hours)
        sheet.add(L, hours)
        if key == "L10r" and inside.C_of_set is not None:
            power = root(life.exponent(inside.kind))
            traced.Pref = balls.reference_load.variant(clause=clause)(inside.C_of_set, L, power)
            sheet.add(traced.Pref)


def _is_derived(value: Value | None) -> bool:
    return isinstance(value, Quantity) and value.origin != "given"


def _named_parts(value: Value) -> list[Quantity]:
    return [part for part in as_expr(value).parts() if isinstance(part, Quantity)]
