"""The numbers behind a dossier's charts: how a bearing would fare under other loads or another clearance."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from bearing_lib.bearing.balls import Balls
from bearing_lib.bearing.distribution import Play
from bearing_lib.bearing.rollers import Rollers
from bearing_lib.case import Case
from bearing_lib.core.errors import InputError
from bearing_lib.engine.calculation import evaluate
from bearing_lib.engine.results import BearingResult, Result
from bearing_lib.formula.expression import Floats, Mask, Value, array, scalar
from bearing_lib.machine.shaft import Seat
from bearing_lib.machine.solvers.given_loads import SupportLoads
from bearing_lib.machine.solvers.preloaded import PreloadedShaft
from bearing_lib.machine.steps import Steps, load_factor, with_each_sign
from bearing_lib.methods.basic_life import heaviest_load
from bearing_lib.methods.equivalent_load import EquivalentLoad
from bearing_lib.methods.reference_life import MOST_CHARTED
from bearing_lib.methods.reference_lines import damage, worse
from bearing_lib.methods.static_safety import StaticSafety
from bearing_lib.model.results import Life, StepValues
from bearing_lib.standards.iso281 import a_iso, life
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.totals.summary import ReportedStep
from bearing_lib.verdict.checks import Check
from bearing_lib.verdict.findings import Outside

_RAYS = 91
_LIVES: dict[str, Life] = {"life": "L10", "modified_life": "Lnm"}
_NOT_COVERED = (Outside.AXIAL_LOAD_NOT_COVERED, Outside.RADIAL_LOAD_NOT_COVERED)
_POINTS = 13
# The chart goes at least this part of Dpw to either side of the case's clearances.
_RADIAL_SPAN, _AXIAL_SPAN = 0.0004, 0.001


@dataclass(frozen=True)
class Region:
    """How far along each ray from the origin each limit lies. (`Fr`, `Fa`) is a ray's unit vector."""

    Fr: Floats
    Fa: Floats
    limits: dict[str, Floats]
    # The rays that the standards cover, and how far a load may go along each within all limits and tables.
    covered: Mask
    permissible: Floats


def permissible_region(result: BearingResult, checks: Sequence[Check]) -> Region:
    """The loads that the bearing may take, given the `checks` on that bearing."""
    angles, required = np.linspace(0, 90, _RAYS), {check.requirement: check for check in checks}
    Fr, Fa = np.sin(np.radians(90 - angles)), np.sin(np.radians(angles))
    with np.errstate(all="ignore"):
        try:
            return _along(result, required, Fr, Fa)
        except InputError:
            # The case lacks the factors for a combined load, so only the bearing's main direction is shown.
            axis = slice(-1, None) if result.bearing.kind.thrust else slice(1)
            return _along(result, required, Fr[axis], Fa[axis])


def _along(result: BearingResult, required: dict[str, Check], Fr: Floats, Fa: Floats) -> Region:
    values, factors = result.values, result.bearing.dynamic_factors
    factor = _most_damaging(result).given.inputs.load_factor if values.P is not None else None
    steps = Steps(np.array([1]), np.ones(1), array(values.n or 0.0), {result.place: Fr}, Fa)
    steps = steps if factor is None else steps.with_inputs(load_factor=factor)
    dynamic = [method for method in result.methods if isinstance(method, EquivalentLoad)]
    load_methods = [method for method in result.methods if isinstance(method, StaticSafety | EquivalentLoad)]
    unit_loads = evaluate(load_methods, SupportLoads(steps, Fr, Fa))
    limits, table_end = {}, np.full(len(Fr), np.inf)
    if values.C0 is not None and unit_loads.values.P0 is not None:
        check = required.get("static_safety")
        name, least = (check.requirement, check.required) if check else ("static-rating", 1)
        limits[name] = values.C0 / least / array(unit_loads.values.P0)
    if result.bearing.C_for_life is not None and values.n is not None:
        C = scalar(result.bearing.C_for_life)

        def load(reach: Floats) -> Floats:
            return _known(evaluate(dynamic, SupportLoads(steps, reach * Fr, reach * Fa)).values.P)

        loads = {"load-limit": scalar(heaviest_load(result.bearing, C))}
        if (check := required.get("life")) and check.evaluated:
            exponent = life.exponent(result.bearing.kind)
            loads["life"] = C / _revolutions(check, values.n) ** (1 / exponent)
        if (check := required.get("modified_life")) and check.evaluated:
            steady = _steady(result, np.geomspace(1e-4 * C, 10 * C, 300))
            lives, wanted = -np.log(_known(steady.Lnm)), -np.log(_revolutions(check, values.n))
            loads["modified_life"] = float(np.exp(np.interp(wanted, lives, np.log(_known(steady.P)))))
        limits |= {name: _reach(load, P, len(Fr)) for name, P in loads.items()}
        if factors.by_load and Fa.any():
            table_end = factors.last_axial_load(factors.by_load) / Fa
    uncovered = [found.applies for found in unit_loads.findings.values() if found.code in _NOT_COVERED]
    covered = ~np.any([np.zeros(len(Fr), bool), *uncovered], axis=0)
    nearest = np.min([*limits.values(), table_end], axis=0)
    if np.any(np.isfinite(table_end) & (table_end == nearest)):
        limits["table-end"] = table_end
    return Region(Fr, Fa, limits, covered, np.where(covered & np.isfinite(nearest), nearest, 0))


def _revolutions(check: Check, n: float) -> float:
    return check.required / (scalar(life.in_hours(1, n)) if check.unit == "h" else 1)


def _reach(load: Callable[[Floats], Floats], P: float, rays: int) -> Floats:
    """How far along each ray the load reaches P. It grows almost in proportion, so this settles fast."""
    reach = np.full(rays, P)
    for _ in range(6):
        before, reach = reach, np.where(np.isfinite(reach), reach * P / load(reach), np.inf)
        if np.allclose(reach, before, rtol=1e-4, atol=0):
            break
    return reach


def _known(value: Value | None) -> Floats:
    assert value is not None
    return array(value)


def _most_damaging(result: BearingResult) -> ReportedStep:
    return result.summary.worst[result.values.lives()[-1]]


def _steady(result: BearingResult, force: Floats) -> StepValues[Value]:
    """The results under a force in the bearing's main direction, in the most damaging step's conditions."""
    step = _most_damaging(result)
    Fr, Fa = (0 * force, force) if result.bearing.kind.thrust else (force, 0 * force)
    steps = replace(step.given, n=_known(step.n or result.values.n))
    return evaluate(result.methods, SupportLoads(steps, Fr, Fa)).values


@dataclass(frozen=True)
class LifeCurves:
    """Lives in hours against P, with the case's point on each curve and the lives that the case requires."""

    P: Floats
    hours: dict[Life, Floats]
    points: list[tuple[float, float]]
    required: dict[Life, float]


def life_curves(result: BearingResult, checks: Sequence[Check]) -> LifeCurves:
    values = result.values
    P, per_revolution = scalar(_known(values.P)), scalar(life.in_hours(1, _known(values.n)))
    factors = _known(_steady(result, np.ones(1)).P)
    steady = _steady(result, np.linspace(0.6, 1.6, 41) * P / factors)
    hours: dict[Life, Floats] = {"L10": per_revolution * _known(steady.L10)}
    if values.Lnm is not None:
        hours["Lnm"] = per_revolution * _known(steady.Lnm)
    required = {
        _LIVES[check.requirement]: check.required * (1 if check.unit == "h" else per_revolution)
        for check in checks
        if check.requirement in _LIVES and check.evaluated
    }
    points = [(P, life_hours) for life_hours in (values.L10h, values.Lnmh) if life_hours is not None]
    return LifeCurves(_known(steady.P), hours, points, required)


def life_factor_curve(result: BearingResult, kappa: float, load_terms: Floats) -> Floats:
    return array(a_iso.life_factor(kappa, load_terms, a_iso.CAP, result.bearing.family))


class PlayCurve(NamedTuple):
    against: Literal["radial", "axial", "preload"]
    # The clearances in mm or the preloads in N, and the life at each, which is NaN without an equilibrium.
    sizes: Floats
    hours: Floats
    # The clearances or the preload that the case gives.
    in_case: Sequence[float]
    # For a long duty, the curve is that of the most damaging step alone.
    is_whole: bool
    # The required life in hours. It is None for the curve of a single step, to which it does not apply.
    required: float | None


def play_curve(result: Result, bearing: BearingResult) -> PlayCurve | None:
    """The life against the clearance. It is None for a bearing with nothing to set, or no limited life."""
    case, inside, method = result.case, bearing.bearing.inside, bearing.reference
    if inside is None or method is None or not math.isfinite(bearing.values.L10r or math.inf):
        return None
    is_whole, step = method.totals.steps <= MOST_CHARTED, method.governing.summary.worst["L10r"]
    duty = method.loaded if is_whole else [StepResults(step.given, array(step.Fr), array(step.Fa))]
    solver = result.machine.shaft_of(bearing.place).solver
    shaft = solver if isinstance(solver, PreloadedShaft) else None
    on_shaft = shaft.shaft if shaft else None
    preload = on_shaft.preload if on_shaft else inside.spec.preload
    against: Literal["radial", "axial", "preload"] = "preload" if preload else "axial"
    if preload:
        in_case, ends = [float(preload)], (0.0, 3 * preload)
    else:
        against = "radial" if inside.mean_play.radial is not None and not on_shaft else against
        given = [on_shaft.axial_clearance] if on_shaft else [getattr(play, against) for play in inside.plays]
        if not (in_case := [scalar(size) for size in given if size is not None]):
            return None
        span = (_RADIAL_SPAN if against == "radial" else _AXIAL_SPAN) * scalar(inside.row.Dpw)
        ends = (min(in_case[0], 0) - span, max(in_case[-1], 0) + span)
    sizes = np.unique([*np.linspace(*ends, _POINTS), *in_case, 0])
    index = solver.supports.index(bearing.support)

    def hours(size: float) -> float:
        if shaft:
            together = shaft.under_preload(size) if preload else shaft.with_play(size)
            seats = [shaft.seats(part.steps, load_factor(case, part.steps), together)[index] for part in duty]
            return _life(case, inside, method.governing.play, duty, seats)
        axial = -2 * inside.yield_to(size) if preload else size
        play = Play(radial=size) if against == "radial" else Play(axial=axial)
        return _life(case, inside, play, duty, [None] * len(duty))

    lives = np.array([hours(size) for size in sizes.tolist()])
    required = _required(result, bearing) if is_whole else None
    return PlayCurve(against, sizes, lives, in_case, is_whole, required)


def _required(result: Result, bearing: BearingResult) -> float | None:
    """The required reference life in hours, if the case requires one."""
    check = next((check for check in result.checks if check.requirement == "reference_life"), None)
    if check is None or check.unit == "h":
        return check.required if check else None
    return scalar(life.in_hours(check.required, bearing.values.n or 0))


def _life(
    case: Case,
    inside: Balls | Rollers,
    play: Play,
    duty: Sequence[StepResults],
    seats: Sequence[Seat | None],
) -> float:
    """The reference life at that clearance, in hours."""
    total, revolutions, time = np.zeros(3)
    for part, seat in zip(duty, seats, strict=True):
        steps = part.steps
        signs = with_each_sign(case, inside.spec, steps, steps.column(part.Fr), steps.column(part.signed_Fa))
        states = worse([inside.solve(play, seat.holding(loads) if seat else loads, None) for loads in signs])
        states.lose(np.False_ if seat is None else ~seat.found)
        if states.values.L10r is None or (~states.found & (steps.revolutions > 0)).any():
            return math.nan
        total += damage(steps, states.values.L10r).sum()
        revolutions, time = revolutions + steps.revolutions.sum(), time + steps.weight.sum()
    return scalar(life.in_hours(revolutions / total, revolutions / time)) if total else math.inf
