"""The errors that the library raises on purpose."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self, TypeAlias

from bearing_lib.messages import Message

KeyPath: TypeAlias = tuple[str | int, ...]

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Users' text on one line, with nothing that a terminal would obey."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def key_name(path: KeyPath) -> str:
    """`("loads", 0, "Fr")` as `loads[1].Fr`: people count from one."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


@dataclass(frozen=True)
class Problem:
    """One mistake in the input. In a table, `line` is the row and `key` the column."""

    message: Message
    file: str | None = None
    line: int | None = None
    key: str | None = None

    def to_dict(self) -> dict[str, str | int | None]:
        return {
            "file": self.file,
            "line": self.line,
            "key": self.key,
            "cause": self.message.text(),
            "remedy": self.message.remedy(),
        }

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        advice = f"{self.message.text()} {self.message.remedy()}".strip()
        return printable(": ".join(part for part in (place, self.key, advice) if part))


class BearingError(Exception):
    """The base of this library's errors."""


class InputError(BearingError, ValueError):
    """Bad input. `problems` lists every mistake found, each with file, line, key, cause and remedy."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    @classmethod
    def at(
        cls, message: Message, file: str | None = None, line: int | None = None, key: str | None = None
    ) -> Self:
        return cls([Problem(message, file, line, key)])

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class BuildError(BearingError):
    """A dossier could not be made, for a reason other than bad input."""

    def __init__(self, message: Message) -> None:
        self.message = message
        super().__init__(message)

    def __str__(self) -> str:
        return f"{self.message.text()} {self.message.remedy()}".strip()


class RefusalError(ValueError):
    """A value is refused. Whoever knows its file and line turns this into an `InputError`."""

    def __init__(self, message: Message, *path: str | int) -> None:
        self.message = message
        self.path: KeyPath = path
        super().__init__(message, *path)

    def __str__(self) -> str:
        return f"{self.message.text()} {self.message.remedy()}".strip()


def storage_error(error: OSError) -> BuildError:
    return BuildError(
        Message("build.storage", file=error.filename or "", reason=error.strerror or str(error))
    )
