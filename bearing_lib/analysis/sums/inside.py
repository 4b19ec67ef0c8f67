"""A duty as a bearing's inside takes it, at each of its clearances."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from bearing_lib.analysis.bearing.inside.state import Play, States
from bearing_lib.analysis.loading.steps import Steps
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.sums.summary import DutySummary, ReportedStep, reported_step
from bearing_lib.analysis.sums.totals import DutyTotals
from bearing_lib.analysis.values import Life, StepValues
from bearing_lib.formula.expression import Floats, Mask, Value, scalar

InnerPeak: TypeAlias = Literal["p_max", "shoulder_needed"]


class WorstState(NamedTuple):
    value: float
    step: ReportedStep


def worse(options: Sequence[States]) -> States:
    """Of a misalignment's two signs, each step's with the shorter life, or without one the larger stress."""
    first, *others = options
    if not others:
        return first
    own, other = first.values.to_dict(), others[0].values.to_dict()
    swap = other["L10r"] < own["L10r"] if "L10r" in own else other["p_inner"] > own["p_inner"]
    found = first.found & others[0].found
    values = {key: np.where(found, np.where(swap, other[key], own[key]), np.nan) for key in own}
    return States(StepValues(**values), found, first.at_edge | others[0].at_edge)


def damage(steps: Steps, life: Floats) -> Floats:
    """A step without a life counts for nothing here, and the caller must see to that."""
    with np.errstate(all="ignore"):
        return np.where((steps.revolutions > 0) & (life > 0), steps.revolutions / life, 0)


class DutyAtPlay:
    """Its `summary` has the steps with the loads as they are distributed."""

    def __init__(self, play: Play) -> None:
        self.play, self.summary = play, DutySummary(DutyTotals())
        self.peaks: dict[InnerPeak, WorstState] = {}
        # Whether every step has its equilibrium, and every step that counts for the life.
        self.is_whole = self.has_life = True

    def add(self, loaded: StepResults, options: Sequence[States], no_factor: Mask | None) -> None:
        """`options` are for each sign of a misalignment. In the steps of `no_factor` there is no Lnmr."""
        states, steps = worse(options), loaded.steps
        results = _with_values(loaded, states, no_factor)
        for life in ("L10r", "Lnmr"):
            if (lives := getattr(states.values, life)) is not None:
                results.damage[life] = damage(steps, lives)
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
        return (
            scalar(totals.life(life))
            if self.has_life and totals.revolutions and life in totals.damage
            else None
        )

    def peak(self, peak: InnerPeak) -> float | None:
        return self.peaks[peak].value if self.is_whole and peak in self.peaks else None


def _with_values(loaded: StepResults, states: States, no_factor: Mask | None) -> StepResults:
    results = StepResults(loaded.steps, loaded.Fr, loaded.signed_Fa)
    results.values, results.stand_ins.Lnmr = StepValues[Value](**states.values.to_dict()), no_factor
    return results


def _peaks(values: StepValues[Floats]) -> Iterator[tuple[InnerPeak, Floats]]:
    if values.p_inner is not None and values.p_outer is not None:
        yield "p_max", np.maximum(values.p_inner, values.p_outer)
    if values.shoulder_needed is not None:
        yield "shoulder_needed", values.shoulder_needed
