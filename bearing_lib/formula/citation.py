"""Where a rule comes from. A clause is data, and the case's editions decide how it is cited."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

ANY_EDITION = "*"


@dataclass(frozen=True)
class Reference:
    """A place in a standard. With another `basis`, `topic` holds a message's key or the user's text."""

    basis: Literal["standard", "policy", "practice", "given", "user"] = "standard"
    standard: str | None = None
    clause: str | None = None
    formula: str | None = None
    table: str | None = None
    figure: str | None = None
    topic: str = ""


@dataclass(frozen=True, eq=False)
class Clause:
    """One rule, and its place in each edition that has it."""

    places: Mapping[str, Reference]

    def resolve(self, editions: Sequence[str]) -> Reference:
        for edition in (*editions, ANY_EDITION):
            if edition in self.places:
                return self.places[edition]
        raise LookupError(f"none of {editions} has the rule {self.places}")

    @property
    def is_policy(self) -> bool:
        return ANY_EDITION in self.places and self.places[ANY_EDITION].basis == "policy"


def policy(topic: str) -> Clause:
    """The library's choice where the standards are silent. A dossier states it as an assumption."""
    return Clause({ANY_EDITION: Reference("policy", topic=topic)})


def practice(topic: str) -> Clause:
    return Clause({ANY_EDITION: Reference("practice", topic=topic)})


GIVEN = Clause({ANY_EDITION: Reference("given")})
