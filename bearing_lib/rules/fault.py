"""A broken rule, and the keys whose loss would explain it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message

# The most forces in a step, rows in a bearing or rollers in a row. Each is a term in a printed line.
MOST_TERMS = 500


@dataclass(frozen=True)
class Fault:
    message: Message
    path: KeyPath
    rests_on: tuple[KeyPath, ...] = ()

    def unless_lost(self, *paths: KeyPath) -> "Fault":
        """The same fault, which is not reported if any of these keys was removed as invalid."""
        return replace(self, rests_on=(*self.rests_on, *paths))

    def under(self, parent: KeyPath) -> "Fault":
        return Fault(self.message, (*parent, *self.path), tuple((*parent, *path) for path in self.rests_on))

    def follows(self, broken: Sequence[KeyPath]) -> bool:
        """Whether the fault may be a mere consequence of removing the `broken` keys."""
        return any(path[: len(lost)] == lost for lost in broken for path in (self.path, *self.rests_on))


def fault(message: str, /, *path: str | int, **arguments: object) -> Fault:
    return Fault(Message(f"input.{message}", **arguments), path)
