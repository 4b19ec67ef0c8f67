"""The editions that a case names."""

import re
from typing import Annotated

from pydantic import BeforeValidator

from bearing_lib.case.fields import Choice
from bearing_lib.case.shapes import Model
from bearing_lib.characters import as_latin
from bearing_lib.errors import RefusalError
from bearing_lib.messages import Message
from bearing_lib.standards.editions import DYNAMIC, FAMILIES, ISO_76_2006, ISO_281_2007, STATIC, Editions

_NAMES = (*FAMILIES, *STATIC, *DYNAMIC)


def _in_russian(name: str) -> str:
    return name.replace("GOST", "ГОСТ").replace("ISO", "ИСО")


def _plain(name: str) -> str:
    return as_latin(re.sub(r"\s", "", re.sub("[:–—−]", "-", _in_russian(name.upper()))))


def _edition(text: str) -> str | None:
    """An edition or a family, in either alphabet and with any dash."""
    return next((name for name in _NAMES if _plain(name) == _plain(text)), None)


def _choice(*names: str) -> Choice:
    return Choice(*names, russian={_in_russian(name): name for name in names}, otherwise=_edition)


class Standards(Model):
    static: Annotated[str, _choice(*STATIC)] = ISO_76_2006.name
    dynamic: Annotated[str, _choice(*DYNAMIC)] = ISO_281_2007.name

    @property
    def editions(self) -> Editions:
        return Editions(STATIC[self.static], DYNAMIC[self.dynamic])


def _both_editions(value: object) -> object:
    if isinstance(value, str):
        if (name := _edition(value)) is None:
            raise RefusalError(Message("input.unknown-standards", value=value, choices=_NAMES))
        value = FAMILIES.get(name) or {"static" if name in STATIC else "dynamic": name}
    # One GOST edition alone takes the other from the same family.
    if isinstance(value, dict) and any(
        _plain(str(name)).startswith(_plain("GOST")) for name in value.values()
    ):
        return FAMILIES["GOST"] | value
    return value


NamedStandards = Annotated[
    Standards,
    BeforeValidator(_both_editions, json_schema_input_type=Standards | Annotated[str, _choice(*_NAMES)]),
]
