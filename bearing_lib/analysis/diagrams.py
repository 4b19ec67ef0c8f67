"""The numbers behind a dossier's charts: how a bearing would fare under other steady loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bearing_lib.analysis.calculation import rate
from bearing_lib.analysis.loading.steps import Steps
from bearing_lib.analysis.methods.basic_life import heaviest_load
from bearing_lib.analysis.methods.equivalent_load import EquivalentLoad
from bearing_lib.analysis.methods.static_safety import StaticSafety
from bearing_lib.analysis.results import BearingResult
from bearing_lib.analysis.sums.summary import ReportedStep
from bearing_lib.analysis.values import Life, StepValues
from bearing_lib.analysis.verdict.requirements import Check
from bearing_lib.errors import InputError
from bearing_lib.formula.expression import Floats, Mask, Value, array, scalar
from bearing_lib.standards.findings import Outside
from bearing_lib.standards.iso281 import a_iso, life

_RAYS = 91
_LIVES: dict[str, Life] = {"life": "L10", "modified_life": "Lnm"}
_NOT_COVERED = (Outside.AXIAL_LOAD_NOT_COVERED, Outside.RADIAL_LOAD_NOT_COVERED)


@dataclass(frozen=True)
class Region:
    """Along rays from the origin, with unit steps (`Fr`, `Fa`): how far each requirement or limit is."""

    Fr: Floats
    Fa: Floats
    limits: dict[str, Floats]
    # The rays that the standards cover, and how far a load may go along each within all limits and tables.
    covered: Mask
    permissible: Floats


def permissible_region(result: BearingResult, checks: Sequence[Check]) -> Region:
    """`checks` are this bearing's."""
    angles, required = np.linspace(0, 90, _RAYS), {check.requirement: check for check in checks}
    Fr, Fa = np.sin(np.radians(90 - angles)), np.sin(np.radians(angles))
    with np.errstate(all="ignore"):
        try:
            return _along(result, required, Fr, Fa)
        except InputError:
            # The case lacks what a combined load would need, so only its own kind of load can be shown.
            axis = slice(-1, None) if result.bearing.kind.thrust else slice(1)
            return _along(result, required, Fr[axis], Fa[axis])


def _along(result: BearingResult, required: dict[str, Check], Fr: Floats, Fa: Floats) -> Region:
    values, factors = result.values, result.bearing.dynamic_factors
    factor = _most_damaging(result).given.load_factor if values.P is not None else None
    steps = Steps(np.array([1]), np.ones(1), array(values.n or 0.0), (Fr,), Fa, load_factor=factor)
    dynamic = [method for method in result.methods if isinstance(method, EquivalentLoad)]
    unit_loads = rate(
        [m for m in result.methods if isinstance(m, StaticSafety | EquivalentLoad)], steps, Fr, Fa
    )
    limits, table_end = {}, np.full(len(Fr), np.inf)
    if values.C0 is not None and unit_loads.values.P0 is not None:
        check = required.get("static_safety")
        name, least = (check.requirement, check.required) if check else ("static-rating", 1)
        limits[name] = values.C0 / least / array(unit_loads.values.P0)
    if result.bearing.C_for_life is not None and values.n is not None:
        C = scalar(result.bearing.C_for_life)

        def load(reach: Floats) -> Floats:
            return _known(rate(dynamic, steps, reach * Fr, reach * Fa).values.P)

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
    """How far along each ray the load is P. It grows almost in proportion, so this settles fast."""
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
    """Under a force along the bearing's own direction, run as the most damaging step is."""
    step = _most_damaging(result)
    Fr, Fa = (0 * force, force) if result.bearing.kind.thrust else (force, 0 * force)
    return rate(result.methods, replace(step.given, n=_known(step.n or result.values.n)), Fr, Fa).values


@dataclass(frozen=True)
class LifeCurves:
    """Lives in hours against P, with the case's own point on each and the lives that it requires."""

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
    points = [(P, own) for own in (values.L10h, values.Lnmh) if own is not None]
    return LifeCurves(_known(steady.P), hours, points, required)


def life_factor_curve(result: BearingResult, kappa: float, load_terms: Floats) -> Floats:
    return array(a_iso.life_factor(kappa, load_terms, a_iso.CAP, result.bearing.family))
