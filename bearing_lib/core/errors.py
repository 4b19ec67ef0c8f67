"""The errors that the library raises on purpose."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Language, Message

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Users' text on one line, with nothing that a terminal would obey."""
    return _CONTROL.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


@dataclass(frozen=True)
class Problem:
    """One mistake in the input. In a table, `line` is the row and `key` the column."""

    message: Message
    file: str | None = None
    line: int | None = None
    key: str | None = None

    def to_dict(self) -> dict[str, str | int | None]:
        place = {"file": self.file, "line": self.line, "key": self.key}
        return place | {"cause": self.message.text(), "remedy": self.message.remedy()}

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        return printable(": ".join(part for part in (place, self.key, self.message.advice()) if part))


class BearingError(Exception):
    """The base of this library's errors.

    >>> issubclass(InputError, BearingError) and issubclass(BuildError, BearingError)
    True
    """


class InputError(BearingError, ValueError):
    """Bad input. `problems` lists every mistake found, each with file, line, key, cause and remedy.

    >>> from bearing_lib import Case, calculate
    >>> try:
    ...     calculate(Case(bearing={"type": "deep_groove_ball", "C": "14.8 kN"}, loads=[{"Fr": "2 kN"}]))
    ... except InputError as error:
    ...     [problem.key for problem in error.problems]
    ['loads[1].n']
    """

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    @classmethod
    def at(
        cls, message: Message, file: str | None = None, line: int | None = None, key: str | None = None
    ) -> Self:
        return cls([Problem(message, file, line, key)])

    def reason(self, language: Language) -> str:
        """The first problem as a document prints it, without its remedy or a path of this machine."""
        first = self.problems[0]
        cause = first.message.text(language)
        is_recorded = first.message.key in ("input.no-usable-row", "input.as-recorded")
        return printable(f"{first.key}: {cause}" if first.key and not is_recorded else cause)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class BuildError(BearingError):
    """A dossier could not be made, for a reason other than bad input.

    >>> from bearing_lib import build
    >>> Path("not a folder").touch()
    >>> try:
    ...     build([], output="not a folder")
    ... except BuildError as error:
    ...     "not a folder" in str(error)
    True
    """

    def __init__(self, message: Message) -> None:
        self.message = message
        super().__init__(message)

    def __str__(self) -> str:
        return self.message.advice()


class RefusalError(ValueError):
    """A value is refused. Whoever knows its file and line turns this into an `InputError`."""

    def __init__(self, message: Message, *path: str | int) -> None:
        self.message = message
        self.path: KeyPath = path
        super().__init__(message, *path)

    def __str__(self) -> str:
        return self.message.advice()


def unreadable(error: OSError, file: object) -> InputError:
    return InputError.at(Message("input.unreadable", reason=error.strerror), str(file))


def read_bytes(path: Path, most: int = -1) -> bytes:
    """Read a file that the user has named, or `most` bytes of it. Raises `InputError` if that fails."""
    try:
        with path.open("rb") as file:
            return file.read(most)
    except OSError as error:
        raise unreadable(error, path) from None


def storage_error(error: OSError) -> BuildError:
    reason = error.strerror or str(error)
    return BuildError(Message("build.storage", file=error.filename or "", reason=reason))
