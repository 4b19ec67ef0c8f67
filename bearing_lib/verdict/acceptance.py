"""Which findings the engineer has accepted, and how far. A finding beyond its acceptance still stands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bearing_lib.core import units
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Mask
from bearing_lib.model.case import Acceptance, Case
from bearing_lib.verdict.findings import CODES, Finding, Level, Note, Outside, finding

# What `up_to` is for each finding that has a worst value.
_MEASURES: dict[str, units.Dimension] = {
    Outside.LOAD_ABOVE_LIMIT: units.FORCE,
    Outside.KAPPA_BELOW_RANGE: units.NUMBER,
    Outside.AXIAL_LOAD_BEYOND_TABLE: units.FORCE,
    Outside.AXIAL_LOAD_NOT_COVERED: units.FORCE,
    Outside.RADIAL_LOAD_NOT_COVERED: units.FORCE,
    Outside.AXIAL_LOAD_REVERSED: units.FORCE,
    Outside.STATIC_OVERLOAD: units.FORCE,
    Outside.AXIAL_LOAD_NOT_IN_P0: units.FORCE,
    Outside.STANDSTILL_NOT_CHECKED: units.FORCE,
    Outside.FACTORS_INCONSISTENT: units.PER_CENT,
    Outside.RELIABILITY_UNUSED: units.PER_CENT,
    Outside.TEMPERATURE_OUTSIDE_RANGE: units.TEMPERATURE,
    Outside.SPEED_ABOVE_LIMIT: units.SPEED,
    Outside.RATINGS_IMPLAUSIBLE: units.NUMBER,
    Outside.STATIC_SAFETY_BELOW_GUIDELINE: units.NUMBER,
    Outside.WEAR_NOT_COVERED: units.NUMBER,
    Outside.FACTORED_WEIGHT_RELIEVES: units.FORCE,
    Outside.CLEARANCE_NEGATIVE: units.LENGTH,
    Outside.CONTACT_TRUNCATED: units.LENGTH,
    Outside.EDGE_STRESS_NOT_COVERED: units.TILT,
    Outside.MOMENT_NOT_COVERED: units.TORQUE,
    Outside.REFERENCE_LIFE_LOWER: units.LIFE,
    Outside.STATIC_SAFETY_LOWER: units.FORCE,
    Outside.ROWS_WITHOUT_TIME: units.PER_CENT,
}


class Scope(NamedTuple):
    """One acceptance, with `up_to` in the base unit."""

    code: str
    reason: str
    bearing: str | None
    up_to: float | None


def written_acceptances(case: Case) -> Iterator[tuple[KeyPath, str, Acceptance]]:
    """Each with its place in the case and its code."""
    for code, value in case.accepted.items():
        if isinstance(value, list):
            yield from ((("accepted", code, index), code, one) for index, one in enumerate(value))
        else:
            one = Acceptance.model_construct(reason=value) if isinstance(value, str) else value
            yield ("accepted", code), code, one


def up_to(case: Case, code: str, acceptance: Acceptance) -> float | None:
    if acceptance.up_to is None:
        return None
    if code not in _MEASURES:
        raise RefusalError(Message("input.no-worst-value", code=code))
    return units.parse_quantity(acceptance.up_to, _MEASURES[code], russian=case.language == "ru")[0]


def scopes(case: Case) -> list[Scope]:
    """Of a case that has been checked."""
    found = written_acceptances(case)
    return [Scope(code, one.reason, one.bearing, up_to(case, code, one)) for _, code, one in found]


# A bound that was typed from the dossier's five digits still covers its value.
_ROUNDING = 5e-5


def covers(scope: Scope, found: Finding) -> Mask:
    if not _concerns(scope, found):
        return np.False_
    if scope.up_to is None or found.excess is None:
        return np.bool_(scope.up_to is None)
    beyond = np.subtract(found.excess.value, scope.up_to)
    return np.less_equal(-beyond if found.excess.below else beyond, _ROUNDING * abs(scope.up_to))


def with_acceptance(findings: Sequence[Finding], scopes: Sequence[Scope]) -> list[Finding]:
    """With the engineer's reasons, the gravest first."""
    idle = [_idle(scope) for scope in scopes if not any(_concerns(scope, found) for found in findings)]
    reviewed = [part for found in (*findings, *idle) for part in _reviewed(found, scopes)]
    return sorted(reviewed, key=lambda found: (list(Level).index(found.level), CODES.index(found.code)))


def _concerns(scope: Scope, found: Finding) -> bool:
    return scope.code == found.code and scope.bearing in (None, found.bearing)


def _idle(scope: Scope) -> Finding:
    variant = "bearing" if scope.bearing else ""
    return finding(Note.ACCEPTANCE_UNUSED, variant=variant, accepted=scope.code, name=scope.bearing)


def _reviewed(found: Finding, scopes: Sequence[Scope]) -> Iterator[Finding]:
    """One finding, but for a catalogue, some of whose rows an acceptance may cover and others not."""
    standing, own = found.applies, [scope for scope in scopes if _concerns(scope, found)]
    for scope in own:
        covered = standing & covers(scope, found)
        yield from replace(found, reason=scope.reason).where(covered)
        standing = standing & ~covered
    text = Message("finding.beyond-acceptance", text=found.text) if own else found.text
    yield from replace(found, text=text).where(standing)
