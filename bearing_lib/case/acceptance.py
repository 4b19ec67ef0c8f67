"""What a case accepts, and how far."""

from collections.abc import Iterator
from typing import NamedTuple

from bearing_lib import units
from bearing_lib.case.model import Acceptance, Case
from bearing_lib.errors import RefusalError
from bearing_lib.key_paths import KeyPath
from bearing_lib.messages import Message
from bearing_lib.standards.findings import Outside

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
