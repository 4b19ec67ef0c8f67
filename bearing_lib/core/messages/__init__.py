"""The message catalogue: all wording, in English and Russian.

The key `finding.light-load` is the entry `light-load` of `finding.toml`, or of the table `[finding]` in a
method's own file under `methods/`. In an entry, `{name}` takes an argument and `$C_0r$` is a symbol. An entry
with two strings is a cause and its remedy, or a name and its explanation.
"""

import os
import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypeAlias

from bearing_lib.core.messages.numbers import format_number

Language: TypeAlias = Literal["en", "ru"]

_FOLDER = Path(__file__).parent
_FIELD = re.compile(r"\{(\w+)\}|\$([^$]+)\$")


class Symbol(str):
    """A symbol such as `C_0r`, whose subscript follows the underscore."""

    @property
    def flat(self) -> str:
        return self.replace("_", "")


@cache
def _read(file: Path) -> dict[str, Any]:
    return tomllib.loads(file.read_text(encoding="utf-8"))


@cache
def entries(area: str) -> dict[str, dict[str, str | list[str]]]:
    found = _read(_FOLDER / f"{area}.toml")
    for file in sorted(_FOLDER.glob("methods/*.toml")):
        found = found | _read(file).get(area, {})
    return found


def terminal_language() -> Language:
    return "ru" if os.environ.get("BEARING_LANGUAGE") == "ru" else "en"


class Message:
    """Wording whose language is chosen when it is shown.

    An argument is text (never read as markup), a number, a `Symbol`, a `Message` or a list of these.
    """

    def __init__(self, key: str, part: int = 0, /, **arguments: object) -> None:
        self.key, self.part, self.arguments = key, part, arguments

    def detail(self) -> "Message":
        """The entry's second string."""
        return Message(self.key, 1, **self.arguments)

    def pieces(self, language: Language) -> Iterator[str]:
        """Text and `Symbol`s in reading order."""
        area, _, name = self.key.partition(".")
        entry = entries(area)[name][language]
        parts = [entry] if isinstance(entry, str) else entry
        template = parts[self.part] if self.part < len(parts) else ""
        position = 0
        for field in _FIELD.finditer(template):
            yield template[position : field.start()]
            yield from pieces(self.arguments[field[1]] if field[1] else Symbol(field[2]), language)
            position = field.end()
        yield template[position:]

    def text(self, language: Language | None = None) -> str:
        return _flatten(self.pieces(language or terminal_language()))

    def remedy(self, language: Language | None = None) -> str:
        return self.detail().text(language)

    def advice(self) -> str:
        """The cause and its remedy, for the terminal."""
        return f"{self.text()} {self.remedy()}".strip()

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.arguments!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.key)


def words(key: str, /, **arguments: object) -> str:
    return Message(f"terminal.{key}", **arguments).text()


def unit_name(unit: str, language: Language) -> str:
    return Message(f"unit.{unit}").text(language) if unit in entries("unit") else unit


def pieces(value: object, language: Language) -> Iterator[str]:
    """Any argument of a message as text and `Symbol`s."""
    if isinstance(value, Message):
        yield from value.pieces(language)
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            if index:
                yield ", "
            yield from pieces(item, language)
    elif isinstance(value, float):
        yield format_number(value, language)
    else:
        yield value if isinstance(value, str) else str(value)


def _flatten(parts: Iterator[str]) -> str:
    return "".join(part.flat if isinstance(part, Symbol) else part for part in parts)
