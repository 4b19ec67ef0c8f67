"""The steady loads Fr and Fa at which a bearing just meets each requirement or limit."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from bearing_lib.analysis.outcome import Outcome
from bearing_lib.analysis.requirements import checks
from bearing_lib.errors import InputError
from bearing_lib.formula.expression import Value
from bearing_lib.standards.iso281 import life

_RAYS = 91
_NOT_COVERED = ("axial-load-not-covered", "radial-load-not-covered")


@dataclass(frozen=True)
class Region:
    """Along rays from the origin, with unit steps (`Fr`, `Fa`): how far each limit is."""

    Fr: Value
    Fa: Value
    limits: dict[str, Value]
    # The rays that the standards cover, and how far the factors' table reaches along them.
    covered: Value
    table_end: Value


def permissible_region(outcome: Outcome) -> Region:
    rater = outcome.tally.rater
    angles = np.linspace(0, 90, _RAYS)
    Fr, Fa = np.sin(np.radians(90 - angles)), np.sin(np.radians(angles))
    with np.errstate(all="ignore"):
        try:
            return _along(outcome, Fr, Fa)
        except InputError:
            # The case lacks what a combined load would need, so only its own kind of load can be shown.
            axis = slice(-1, None) if rater.subject.kind.thrust else slice(1)
            return _along(outcome, Fr[axis], Fa[axis])


def _along(outcome: Outcome, Fr: Value, Fa: Value) -> Region:
    rater, values = outcome.tally.rater, outcome.values
    required = {check.requirement: check for check in checks(rater.case, [rater], [values], {})}
    limits, raised = {}, []
    table_end = np.full(len(Fr), np.inf)
    if rater.static_load:
        P0, flags = rater.static_load(Fr, Fa, "L10" in values)
        least = required["static_safety"].required if "static_safety" in required else 1
        limits["static_safety" if "static_safety" in required else "static-rating"] = (
            values["C0"] / least / P0
        )
        raised.append(flags)
    if "L10" in values:

        def load(reach: Value) -> Value:
            return rater.case.load_factor * rater.dynamic_load(reach * Fr, reach * Fa, True)[0]["P"]

        loads = {"load-limit": rater.heaviest_load}
        for name in ("life", "modified_life"):
            if (check := required.get(name)) and check.evaluated:
                revolutions = check.required / (life.in_hours(1, values["n"]) if check.unit == "h" else 1)
                loads[name] = _load_for(outcome, "L10" if name == "life" else "Lnm", revolutions)
        limits |= {name: _reach(load, P, len(Fr)) for name, P in loads.items()}
        raised.append(rater.dynamic_load(Fr, Fa, True)[1])
        if rater.dynamic_load.depends_on_load and Fa.any():
            table_end = rater.dynamic_load.largest_tabulated_load() / Fa
    uncovered = [flags[code] for flags in raised for code in _NOT_COVERED if code in flags]
    return Region(Fr, Fa, limits, ~np.any([np.zeros(len(Fr), bool), *uncovered], axis=0), table_end)


def _reach(load: Callable[[Value], Value], P: float, rays: int) -> Value:
    """How far along each ray the load is P. It grows almost in proportion, so this settles fast."""
    reach = np.full(rays, P)
    for _ in range(6):
        reach = np.where(np.isfinite(reach), reach * P / load(reach), np.inf)
    return reach


def _load_for(outcome: Outcome, key: str, revolutions: float) -> float:
    """The steady P that gives this life, with the lubrication of the most damaging step."""
    rater = outcome.tally.rater
    C = outcome.values["C"]
    if key == "L10":
        return float(C / revolutions ** (1 / rater.exponent))
    lives = steady_lives(outcome, np.geomspace(1e-4 * C, 10 * C, 300))
    return float(np.exp(np.interp(-np.log(revolutions), -np.log(lives["Lnm"]), np.log(lives["P"]))))


def steady_lives(outcome: Outcome, force: Value) -> dict[str, Value]:
    """P and the lives under a force along the bearing's own direction, run as the most damaging step is."""
    rater, row = outcome.tally.rater, outcome.digest.worst[outcome.governing_life].row
    Fr, Fa = (0 * force, force) if rater.subject.kind.thrust else (force, 0 * force)
    with np.errstate(all="ignore"):
        return rater.rate(replace(row, n=np.where(row.n, row.n, outcome.values["n"])), Fr, Fa).values
