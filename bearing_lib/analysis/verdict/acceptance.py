"""Which findings the engineer has accepted. What lies beyond an acceptance stands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bearing_lib.analysis.verdict.findings import Finding, Level, finding
from bearing_lib.case.acceptance import Scope
from bearing_lib.formula.expression import Mask
from bearing_lib.messages import Message
from bearing_lib.standards.findings import CODES, Note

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
