"""What the reader must know: where a standard does not reach, and what was capped or unused."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from bearing_lib.formula.citation import Clause
from bearing_lib.formula.expression import Mask
from bearing_lib.messages import Message
from bearing_lib.standards.findings import CODES, Code, Note, Outside


class Level(StrEnum):
    """The gravest first."""

    OUTSIDE = "outside"
    ACCEPTED = "accepted"
    NOTE = "note"


@dataclass(frozen=True, eq=False)
class Finding:
    code: Code
    text: Message
    clauses: tuple[Clause, ...] = ()
    # The policy by which there are numbers all the same.
    assumption: Clause | None = None
    # The steps that raise it or, once they are counted, the catalogue's rows.
    applies: Mask = np.True_
    bearing: str | None = None
    count: int | None = None
    # The engineer's, for accepting it.
    reason: str | None = None

    @property
    def level(self) -> Level:
        if self.reason:
            return Level.ACCEPTED
        return Level.OUTSIDE if isinstance(self.code, Outside) else Level.NOTE


def finding(
    code: Code, *clauses: Clause, variant: str = "", assumption: Clause | None = None, **arguments: object
) -> Finding:
    """A finding whose text is the catalogue's entry for its code, or for a `variant` of it."""
    key = f"finding.{code}-{variant}" if variant else f"finding.{code}"
    return Finding(code, Message(key, **arguments), clauses, assumption)


def with_acceptance(findings: Iterable[Finding], accepted: Mapping[str, str]) -> list[Finding]:
    """With the engineer's reasons, the gravest first."""
    listed = list(findings)
    raised = {found.code for found in listed}
    listed += [finding(Note.ACCEPTANCE_UNUSED, accepted=code) for code in accepted if code not in raised]
    reviewed = [replace(found, reason=accepted.get(found.code)) for found in listed]
    return sorted(reviewed, key=lambda found: (list(Level).index(found.level), CODES.index(found.code)))
