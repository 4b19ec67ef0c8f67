"""The mistakes found in one table, gathered so that the user hears of them together."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message

MOST_LISTED = 20
_LONGEST_QUOTE = 60

SpecProblem: TypeAlias = Callable[[Message, KeyPath], Problem]


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…"


class Mistakes:
    def __init__(self, path: Path, problem: SpecProblem, most: int = MOST_LISTED) -> None:
        self.path = path
        # Reading may stop after this many mistakes.
        self.most = most
        self.found: list[Problem] = []
        self._problem = problem

    def apart(self) -> "Mistakes":
        """A separate list without a limit, for mistakes that need not end the reading, as in a trial."""
        return Mistakes(self.path, self._problem, sys.maxsize)

    def add(self, key: str, row: int | None = None, column: str | None = None, **arguments: object) -> None:
        """Record a mistake in the table, worded by the entry `key` of `table.toml`."""
        message = Message(f"table.{key}", row=row, column=column, **arguments)
        self.found.append(Problem(message, str(self.path), row or None, column))

    def in_spec(self, message: Message, *path: str | int) -> None:
        """Record a mistake in what the case says about the table."""
        self.found.append(self._problem(message, path))

    def fatal(self, key: str, row: int | None = None, **arguments: object) -> InputError:
        self.add(key, row, None, **arguments)
        return self.error()

    @property
    def full(self) -> bool:
        return len(self.found) > self.most

    def error(self) -> InputError:
        listed = sorted(self.found, key=lambda problem: problem.line or 0)[:MOST_LISTED]
        if len(self.found) > MOST_LISTED:
            listed.append(Problem(Message("table.more", count=MOST_LISTED), str(self.path)))
        return InputError(listed)

    def raise_any(self) -> None:
        if self.found:
            raise self.error()
