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
from bearing_lib.model.case import Acceptance, CaseData
from bearing_lib.verdict.findings import CODES, Finding, Level, Note, Outside, finding


class Scope(NamedTuple):
    """One acceptance, with `up_to` in the base unit."""

    code: str
    reason: str
    bearing: str | None
    up_to: float | None


def written_acceptances(case: CaseData) -> Iterator[tuple[KeyPath, str, Acceptance]]:
    """Each acceptance, after its path in the case and its finding's code."""
    for code, value in case.accepted.items():
        if isinstance(value, list):
            yield from ((("accepted", code, index), code, one) for index, one in enumerate(value))
        else:
            one = Acceptance.model_construct(reason=value) if isinstance(value, str) else value
            yield ("accepted", code), code, one


def up_to(case: CaseData, code: str, acceptance: Acceptance) -> float | None:
    if acceptance.up_to is None:
        return None
    if (dimension := next((one.dimension for one in Outside if one == code), None)) is None:
        raise RefusalError(Message("input.no-worst-value", code=code))
    return units.parse_quantity(acceptance.up_to, dimension, russian=case.language == "ru")[0]


def scopes(case: CaseData) -> list[Scope]:
    """The acceptances of a case that has been checked."""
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
    """The findings with the engineer's reasons, the gravest first."""
    idle = [_idle(scope) for scope in scopes if not any(_concerns(scope, found) for found in findings)]
    reviewed = [part for found in (*findings, *idle) for part in _reviewed(found, scopes)]
    return sorted(reviewed, key=lambda found: (list(Level).index(found.level), CODES.index(found.code)))


def _concerns(scope: Scope, found: Finding) -> bool:
    return scope.code == found.code and scope.bearing in (None, found.bearing)


def _idle(scope: Scope) -> Finding:
    variant = "bearing" if scope.bearing else ""
    return finding(Note.ACCEPTANCE_UNUSED, variant=variant, accepted=scope.code, name=scope.bearing)


def _reviewed(found: Finding, scopes: Sequence[Scope]) -> Iterator[Finding]:
    """Splits a finding where an acceptance covers some rows of a catalogue and not the others."""
    uncovered, own = found.applies, [scope for scope in scopes if _concerns(scope, found)]
    for scope in own:
        covered = uncovered & covers(scope, found)
        yield from replace(found, reason=scope.reason).where(covered)
        uncovered = uncovered & ~covered
    text = Message("finding.beyond-acceptance", text=found.text) if own else found.text
    yield from replace(found, text=text).where(uncovered)
