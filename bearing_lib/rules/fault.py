"""A broken rule, and the keys whose loss would explain it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message

# Of a step's forces, a bearing's rows or a row's rollers. Each is a term in a printed line.
MOST_TERMS = 500


@dataclass(frozen=True)
class Fault:
    message: Message
    path: KeyPath
    rests_on: tuple[KeyPath, ...] = ()

    def unless_lost(self, *paths: KeyPath) -> "Fault":
        return replace(self, rests_on=(*self.rests_on, *paths))

    def under(self, parent: KeyPath) -> "Fault":
        return Fault(self.message, (*parent, *self.path), tuple((*parent, *path) for path in self.rests_on))

    def follows(self, broken: Sequence[KeyPath]) -> bool:
        return any(path[: len(lost)] == lost for lost in broken for path in (self.path, *self.rests_on))


def fault(message: str, /, *path: str | int, **arguments: object) -> Fault:
    return Fault(Message(f"input.{message}", **arguments), path)
