"""The findings, and their acceptance by the engineer.

A finding says where a standard does not reach, or what is in doubt, capped or unused. A finding that goes
beyond its acceptance still stands.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple, Self, TypeAlias

import numpy as np

from bearing_lib.core import units
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import KeyPath, Place
from bearing_lib.core.messages import Message
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.expression import Mask, Number, Value, plain
from bearing_lib.model.case import Acceptance, CaseData

# A bound that was typed from the dossier's five digits still covers its value.
_ROUNDING = 5e-5


class Outside(StrEnum):
    """The codes for a case that is not covered, or whose input is in doubt.

    The case cannot pass until its engineer accepts the finding. If the finding reports a worst value, its
    code has the dimension of that value, in which `up_to` is read.
    """

    dimension: units.Dimension | None

    def __new__(cls, code: str, dimension: units.Dimension | None = None) -> Self:
        member = str.__new__(cls, code)
        member._value_, member.dimension = code, dimension
        return member

    LOAD_ABOVE_LIMIT = "load-above-limit", units.FORCE
    KAPPA_BELOW_RANGE = "kappa-below-range", units.NUMBER
    AXIAL_LOAD_BEYOND_TABLE = "axial-load-beyond-table", units.FORCE
    AXIAL_LOAD_NOT_COVERED = "axial-load-not-covered", units.FORCE
    RADIAL_LOAD_NOT_COVERED = "radial-load-not-covered", units.FORCE
    AXIAL_LOAD_REVERSED = "axial-load-reversed", units.FORCE
    BEARING_NOT_COVERED = "bearing-not-covered"
    STATIC_OVERLOAD = "static-overload", units.FORCE
    AXIAL_LOAD_NOT_IN_P0 = "axial-load-not-in-p0", units.FORCE
    STANDSTILL_NOT_CHECKED = "standstill-not-checked", units.FORCE
    FACTORS_INCONSISTENT = "factors-inconsistent", units.PER_CENT
    RELIABILITY_UNUSED = "reliability-unused", units.PER_CENT
    TEMPERATURE_OUTSIDE_RANGE = "temperature-outside-range", units.TEMPERATURE
    SPEED_ABOVE_LIMIT = "speed-above-limit", units.SPEED
    RATINGS_IMPLAUSIBLE = "ratings-implausible", units.NUMBER
    BEARING_UNLOADED = "bearing-unloaded"
    STATIC_SAFETY_BELOW_GUIDELINE = "static-safety-below-guideline", units.NUMBER
    WEAR_NOT_COVERED = "wear-not-covered", units.NUMBER
    COLUMN_UNUSED = "column-unused"
    LUBRICANT_IMPLAUSIBLE = "lubricant-implausible"
    INPUT_UNCLEAR = "input-unclear"
    ROWS_WITHOUT_TIME = "rows-without-time", units.PER_CENT
    LIFE_FACTOR_UNUSED = "life-factor-unused"
    WORM_LOCKS = "worm-locks"
    FACTORED_WEIGHT_RELIEVES = "factored-weight-relieves", units.FORCE
    CLEARANCE_NEGATIVE = "clearance-negative", units.LENGTH
    NO_EQUILIBRIUM = "no-equilibrium"
    CONTACT_TRUNCATED = "contact-truncated", units.LENGTH
    EDGE_STRESS_NOT_COVERED = "edge-stress-not-covered", units.TILT
    MOMENT_NOT_COVERED = "moment-not-covered", units.TORQUE
    REFERENCE_LIFE_LOWER = "reference-life-lower", units.LIFE
    STATIC_SAFETY_LOWER = "static-safety-lower", units.FORCE


class Note(StrEnum):
    """The codes of findings that the reader should know, but that do not change the verdict."""

    MODIFIED_LIFE_LOWER = "modified-life-lower"
    GEOMETRY_ESTIMATED = "geometry-estimated"
    CLEARANCE_MAY_VANISH = "clearance-may-vanish"
    RING_MAY_CREEP = "ring-may-creep"
    FITS_NOT_GIVEN = "fits-not-given"
    FITS_AT_ROOM_TEMPERATURE = "fits-at-room-temperature"
    HOOP_STRESS_HIGH = "hoop-stress-high"
    LIGHT_LOAD = "light-load"
    KAPPA_CAPPED = "kappa-capped"
    AISO_CAPPED = "aiso-capped"
    EP_ADDITIVES = "ep-additives"
    FILTER_ASSUMED = "filter-assumed"
    VISCOSITY_EXTRAPOLATED = "viscosity-extrapolated"
    INDUCED_FORCE_NOT_INCLUDED = "induced-force-not-included"
    F0_ASSUMED = "f0-assumed"
    STANDARDS_ASSUMED = "standards-assumed"
    OLD_RATING_BASIS = "old-rating-basis"
    RADIAL_LOAD_LESS_CONSERVATIVE = "radial-load-less-conservative"
    LARGE_GROOVES = "large-grooves"
    LONG_ROLLERS = "long-rollers"
    ROLLER_SLIDING = "roller-sliding"
    GEOMETRY_OUTSIDE_TABLE = "geometry-outside-table"
    RATING_DIFFERS = "rating-differs"
    LOAD_FACTOR_BELOW_1 = "load-factor-below-1"
    GAP_IN_SERIES = "gap-in-series"
    TORQUE_SIGN = "torque-sign"
    TORQUE_UNBALANCED = "torque-unbalanced"
    WORM_DRIVE = "worm-drive"
    FALSE_BRINELLING = "false-brinelling"
    INPUT_UNUSED = "input-unused"
    MODIFIED_LIFE_MISSING = "modified-life-missing"
    STATIC_LEVEL_AT_REST = "static-level-at-rest"
    REQUIREMENT_NOT_EVALUATED = "requirement-not-evaluated"
    ACCEPTANCE_UNUSED = "acceptance-unused"


Code: TypeAlias = Outside | Note
CODES = tuple(code.value for code in (*Outside, *Note))


class Level(StrEnum):
    """The levels of a finding, the gravest first."""

    OUTSIDE = "outside"
    ACCEPTED = "accepted"
    NOTE = "note"


@dataclass(frozen=True)
class Excess:
    """A value beyond its limit. It is an array over the steps until they are counted, and then the worst."""

    value: Number
    limit: Number
    unit: str
    # Whether the value is below a lower limit.
    below: bool


@dataclass(frozen=True, eq=False)
class Finding:
    code: Code
    text: Message
    clauses: tuple[Clause, ...] = ()
    # The policy by which the results were calculated in spite of the finding.
    assumption: Clause | None = None
    # The steps that raise the finding or, once the steps are counted, the catalogue's rows that do.
    applies: Mask = np.True_
    excess: Excess | None = None
    # Lowers a code of `Outside` to a note, where the verdict does not rest on what the finding says.
    only_note: bool = False
    # The bearing that the finding is about, or None if it is about the whole case.
    place: Place | None = None
    count: int | None = None
    # The engineer's reason for accepting the finding.
    reason: str | None = None

    @property
    def bearing(self) -> str | None:
        return self.place.name if self.place else None

    @property
    def level(self) -> Level:
        if self.reason:
            return Level.ACCEPTED
        return Level.OUTSIDE if isinstance(self.code, Outside) and not self.only_note else Level.NOTE

    def comparing(self, value: Value, limit: Value, unit: str = "", *, below: bool = False) -> "Finding":
        return replace(self, excess=Excess(plain(value), plain(limit), unit, below))

    def where(self, applies: Mask) -> list["Finding"]:
        """The finding for those rows of a catalogue, or nothing if it applies to no row."""
        return [replace(self, applies=applies)] if applies.any() else []


def unused(*keys: str) -> list[Finding]:
    return [finding(Note.INPUT_UNUSED, variant="keys", keys=keys)] if keys else []


def finding(
    code: Code, *clauses: Clause, variant: str = "", assumption: Clause | None = None, **arguments: object
) -> Finding:
    """A finding whose text is the catalogue's entry for its code, or for a `variant` of it."""
    key = f"finding.{code}-{variant}" if variant else f"finding.{code}"
    return Finding(code, Message(key, **arguments), clauses, assumption)


class Scope(NamedTuple):
    """What one acceptance covers, with `up_to` in the base unit."""

    code: str
    reason: str
    bearing: str | None
    up_to: float | None


def written_acceptances(case: CaseData) -> Iterator[tuple[KeyPath, str, Acceptance]]:
    """Yield each acceptance's path in the case, its finding's code, and the acceptance."""
    for code, value in case.accepted.items():
        if isinstance(value, list):
            for index, acceptance in enumerate(value):
                yield ("accepted", code, index), code, acceptance
        else:
            acceptance = Acceptance.model_construct(reason=value) if isinstance(value, str) else value
            yield ("accepted", code), code, acceptance


def up_to(case: CaseData, code: str, acceptance: Acceptance) -> float | None:
    if acceptance.up_to is None:
        return None
    if (dimension := next((member.dimension for member in Outside if member == code), None)) is None:
        raise RefusalError(Message("input.no-worst-value", code=code))
    return units.parse_quantity(acceptance.up_to, dimension, russian=case.language == "ru")[0]


def scopes(case: CaseData) -> list[Scope]:
    """The acceptances of a case that has been checked."""
    found = written_acceptances(case)
    return [Scope(code, given.reason, given.bearing, up_to(case, code, given)) for _, code, given in found]


def covers(scope: Scope, found: Finding) -> Mask:
    if not _concerns(scope, found):
        return np.False_
    if scope.up_to is None or found.excess is None:
        return np.bool_(scope.up_to is None)
    beyond = np.subtract(found.excess.value, scope.up_to)
    return np.less_equal(-beyond if found.excess.below else beyond, _ROUNDING * abs(scope.up_to))


def with_acceptance(findings: Sequence[Finding], scopes: Sequence[Scope]) -> list[Finding]:
    """The findings with the engineer's reasons, the gravest first."""
    idle = [
        _unused_acceptance(scope)
        for scope in scopes
        if not any(_concerns(scope, found) for found in findings)
    ]
    reviewed = [part for found in (*findings, *idle) for part in _reviewed(found, scopes)]
    return sorted(reviewed, key=lambda found: (list(Level).index(found.level), CODES.index(found.code)))


def _concerns(scope: Scope, found: Finding) -> bool:
    return scope.code == found.code and scope.bearing in (None, found.bearing)


def _unused_acceptance(scope: Scope) -> Finding:
    variant = "bearing" if scope.bearing else ""
    return finding(Note.ACCEPTANCE_UNUSED, variant=variant, accepted=scope.code, name=scope.bearing)


def _reviewed(found: Finding, scopes: Sequence[Scope]) -> Iterator[Finding]:
    """Split a finding where an acceptance covers some rows of a catalogue and not the others."""
    uncovered, relevant = found.applies, [scope for scope in scopes if _concerns(scope, found)]
    for scope in relevant:
        covered = uncovered & covers(scope, found)
        yield from replace(found, reason=scope.reason).where(covered)
        uncovered = uncovered & ~covered
    text = Message("finding.beyond-acceptance", text=found.text) if relevant else found.text
    yield from replace(found, text=text).where(uncovered)
