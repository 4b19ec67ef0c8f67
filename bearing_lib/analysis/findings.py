"""What the reader must know: where a standard does not reach, and what was capped or unused."""

from dataclasses import dataclass

from bearing_lib.formula.citation import Clause
from bearing_lib.messages import Message
from bearing_lib.standards.findings import OUTSIDE


@dataclass(frozen=True)
class Finding:
    code: str
    message: Message
    clauses: tuple[Clause, ...] = ()
    bearing: str | None = None
    # How many steps or rows raised it, and which.
    count: int | None = None
    where: Message | None = None
    reason: str | None = None

    @property
    def level(self) -> str:
        return "accepted" if self.reason else "outside" if self.code in OUTSIDE else "note"

    @property
    def text(self) -> Message:
        return (
            Message("finding.with-place", text=self.message, where=self.where) if self.where else self.message
        )


def finding(code: str, *clauses: Clause, variant: str = "", **arguments: object) -> Finding:
    """A finding whose text is the catalogue's entry for its code, or for a `variant` of it."""
    return Finding(code, Message(f"finding.{code}{variant and '-'}{variant}", **arguments), clauses)
