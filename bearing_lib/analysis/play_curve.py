"""The numbers behind the chart of the reference life against the clearance or the preload."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from bearing_lib.analysis.bearing.inside.balls import Balls
from bearing_lib.analysis.bearing.inside.rollers import Rollers
from bearing_lib.analysis.bearing.inside.state import Play
from bearing_lib.analysis.loading.adjusted import AdjustedShaft, Seat
from bearing_lib.analysis.loading.inner_loads import load_factor, with_each_sign
from bearing_lib.analysis.methods.reference_life import MOST_CHARTED
from bearing_lib.analysis.results import BearingResult, Result
from bearing_lib.analysis.sums.inside import damage, worse
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.case.model import Case
from bearing_lib.formula.expression import Floats, array, scalar
from bearing_lib.standards.iso281.life import in_hours

_POINTS = 13
# Of Dpw: how far the chart goes to either side of the case's own clearances, at least.
_RADIAL_SPAN, _AXIAL_SPAN = 0.0004, 0.001


class PlayCurve(NamedTuple):
    against: Literal["radial", "axial", "preload"]
    # In mm or N, and the life in hours at each. That is NaN where there is no equilibrium.
    sizes: Floats
    hours: Floats
    # The case's own sizes.
    own: Sequence[float]
    # Of a long duty, it is that of the most damaging step alone.
    is_whole: bool
    # In hours. One step's life is not held against it.
    required: float | None


def play_curve(result: Result, one: BearingResult) -> PlayCurve | None:
    """None for a bearing that has nothing to set, or no limited life."""
    case, inside, method = result.case, one.bearing.inside, one.reference
    if inside is None or method is None or not math.isfinite(one.values.L10r or math.inf):
        return None
    is_whole, step = method.totals.steps <= MOST_CHARTED, method.governing.summary.worst["L10r"]
    duty = method.loaded if is_whole else [StepResults(step.given, array(step.Fr), array(step.Fa))]
    on_shaft = case.shaft if case.shaft and case.shaft.is_adjusted else None
    preload = on_shaft.preload if on_shaft else inside.spec.preload
    against: Literal["radial", "axial", "preload"] = "preload" if preload else "axial"
    if preload:
        own, ends = [float(preload)], (0.0, 3 * preload)
    else:
        against = "radial" if inside.mean_play.radial is not None and not on_shaft else against
        given = [on_shaft.axial_clearance] if on_shaft else [getattr(play, against) for play in inside.plays]
        if not (own := [scalar(size) for size in given if size is not None]):
            return None
        span = (_RADIAL_SPAN if against == "radial" else _AXIAL_SPAN) * scalar(inside.row.Dpw)
        ends = (min(own[0], 0) - span, max(own[-1], 0) + span)
    sizes = np.unique([*np.linspace(*ends, _POINTS), *own, 0])
    shaft = on_shaft and AdjustedShaft(case, on_shaft, [other.bearing for other in result.bearings])
    index = [other is one for other in result.bearings].index(True)

    def hours(size: float) -> float:
        if shaft:
            together = shaft.under_preload(size) if preload else shaft.with_play(size)
            seats = [shaft.seats(part.steps, load_factor(case, part.steps), together)[index] for part in duty]
            return _life(case, inside, method.governing.play, duty, seats)
        play = (
            Play(radial=size)
            if against == "radial"
            else Play(axial=-2 * inside.yield_to(size) if preload else size)
        )
        return _life(case, inside, play, duty, [None] * len(duty))

    lives = np.array([hours(size) for size in sizes.tolist()])
    return PlayCurve(against, sizes, lives, own, is_whole, _required(result, one) if is_whole else None)


def _required(result: Result, one: BearingResult) -> float | None:
    for check in result.checks:
        if check.requirement == "reference_life":
            return (
                check.required if check.unit == "h" else scalar(in_hours(check.required, one.values.n or 0))
            )
    return None


def _life(
    case: Case, inside: Balls | Rollers, play: Play, duty: Sequence[StepResults], seats: Sequence[Seat | None]
) -> float:
    """In hours."""
    total, revolutions, time = np.zeros(3)
    for part, seat in zip(duty, seats, strict=True):
        steps = part.steps
        signs = with_each_sign(case, inside.spec, steps, steps.column(part.Fr), steps.column(part.signed_Fa))
        states = worse([inside.rate(play, seat.holding(loads) if seat else loads, None) for loads in signs])
        states.lose(np.False_ if seat is None else ~seat.found)
        if states.values.L10r is None or (~states.found & (steps.revolutions > 0)).any():
            return math.nan
        total += damage(steps, states.values.L10r).sum()
        revolutions, time = revolutions + steps.revolutions.sum(), time + steps.weight.sum()
    return scalar(in_hours(revolutions / total, revolutions / time)) if total else math.inf
