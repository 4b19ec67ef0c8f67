"""What the reader must know: where a standard does not reach, and what was capped or unused."""

from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from bearing_lib.formula.citation import Clause
from bearing_lib.formula.expression import Mask, Number, Value, plain
from bearing_lib.messages import Message
from bearing_lib.standards.findings import Code, Note, Outside


class Level(StrEnum):
    """The gravest first."""

    OUTSIDE = "outside"
    ACCEPTED = "accepted"
    NOTE = "note"


@dataclass(frozen=True)
class Excess:
    """A value past its limit: by step or, once the steps are counted, the worst."""

    value: Number
    limit: Number
    unit: str
    # Whether the limit is a lower one.
    below: bool


@dataclass(frozen=True, eq=False)
class Finding:
    code: Code
    text: Message
    clauses: tuple[Clause, ...] = ()
    # The policy by which there are numbers all the same.
    assumption: Clause | None = None
    # The steps that raise it or, once they are counted, the catalogue's rows.
    applies: Mask = np.True_
    excess: Excess | None = None
    # A code of `Outside`, in a case whose verdict does not rest on what it says.
    only_note: bool = False
    bearing: str | None = None
    count: int | None = None
    # The engineer's, for accepting it.
    reason: str | None = None

    @property
    def level(self) -> Level:
        if self.reason:
            return Level.ACCEPTED
        return Level.OUTSIDE if isinstance(self.code, Outside) and not self.only_note else Level.NOTE

    def comparing(self, value: Value, limit: Value, unit: str = "", *, below: bool = False) -> "Finding":
        return replace(self, excess=Excess(plain(value), plain(limit), unit, below))

    def where(self, applies: Mask) -> list["Finding"]:
        """Itself, for the catalogue's rows that it applies to, unless there are none."""
        return [replace(self, applies=applies)] if applies.any() else []


def unused(*keys: str) -> list[Finding]:
    return [finding(Note.INPUT_UNUSED, variant="keys", keys=keys)] if keys else []


def finding(
    code: Code, *clauses: Clause, variant: str = "", assumption: Clause | None = None, **arguments: object
) -> Finding:
    """A finding whose text is the catalogue's entry for its code, or for a `variant` of it."""
    key = f"finding.{code}-{variant}" if variant else f"finding.{code}"
    return Finding(code, Message(key, **arguments), clauses, assumption)
