"""The types of a case's values: each reads text, checks its range, and writes itself back with its unit."""

import datetime
import re
from collections.abc import Callable, Mapping
from typing import Annotated, Any, NamedTuple

from pydantic import AfterValidator, GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationInfo
from pydantic_core import core_schema

from bearing_lib import units
from bearing_lib.case.shapes import MappingOr
from bearing_lib.case.spelling import look_alike, not_among
from bearing_lib.case.type_names import bearing_type
from bearing_lib.characters import control_character
from bearing_lib.encoding import is_encoding
from bearing_lib.errors import RefusalError
from bearing_lib.messages import Message
from bearing_lib.standards.kinds import KINDS

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|index\.html|summary\.csv", re.IGNORECASE)
_MOST_FACTORS, _LONGEST_NAME = 10, 60
_TEXT_OR_NUMBER = {"type": ["string", "number"]}


class Converted(float):
    """A value that has had its unit, so that a model may take it again without one."""


class Lifetime(NamedTuple):
    value: float
    unit: str


class Scalar:
    """Pydantic metadata for one value that is read from text."""

    def __init__(self, read: Callable[[str], object] | None = None, **schema: object) -> None:
        self._read = read or str
        self.schema = schema or _TEXT_OR_NUMBER

    def read(self, text: str, russian: bool) -> object:
        return self._read(text)

    def write(self, value: Any) -> object:
        return value

    def validate(self, value: object, info: ValidationInfo) -> object:
        if value is None:
            raise RefusalError(Message("input.no-value"))
        if isinstance(value, Converted | Lifetime):
            value = self.write(value)
        elif isinstance(value, dict | list | tuple):
            raise RefusalError(Message("input.one-value-wanted"))
        return self.read(str(value), bool(info.context and info.context.get("russian")))

    def __get_pydantic_core_schema__(self, source: object, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.with_info_plain_validator_function(
            self.validate, serialization=core_schema.plain_serializer_function_ser_schema(self.write)
        )

    def __get_pydantic_json_schema__(self, schema: object, handler: GetJsonSchemaHandler) -> Any:
        return dict(self.schema)


class Choice(Scalar):
    """`russian` has their Russian spellings, and `otherwise` knows any further ones."""

    def __init__(
        self,
        *choices: str,
        russian: Mapping[str, str] | None = None,
        otherwise: Callable[[str], str | None] = lambda _: None,
    ) -> None:
        self._spellings = {choice: choice for choice in choices} | dict(russian or {})
        super().__init__(enum=list(self._spellings))
        self.choices, self._otherwise = choices, otherwise

    def read(self, text: str, russian: bool) -> str:
        found = self._spellings.get(look_alike(text.strip(), self._spellings)) or self._otherwise(text)
        if found not in self.choices:
            raise RefusalError(not_among(text, self.choices))
        return found


class Measure(Scalar):
    """A quantity within a range, or one of some `words`."""

    def __init__(
        self,
        dimension: units.Dimension = units.NUMBER,
        *,
        above: float | None = None,
        least: float | None = None,
        most: float | None = None,
        words: tuple[str, ...] = (),
    ) -> None:
        bare = {"const": 0} if dimension.needs_unit else {"type": "number"}
        super().__init__(anyOf=[{"type": "string"}, bare, *([{"enum": list(words)}] if words else [])])
        self.dimension, self.above, self.least, self.most, self.words = dimension, above, least, most, words

    def read(self, text: str, russian: bool) -> object:
        if self.words and text[:1].isalpha():
            return Choice(*self.words).read(text, russian)
        value, unit = units.parse_quantity(text, self.dimension, russian=russian)
        low = (self.above is not None and value <= self.above) or (
            self.least is not None and value < self.least
        )
        if low or (self.most is not None and value > self.most):
            raise RefusalError(Message("input.out-of-range", value=text, range=self._range()))
        if self.dimension is units.LIFE:
            return Lifetime(value, "Mrev" if unit.name == "Mrev" else "h")
        return Converted(value)

    def write(self, value: float | str | Lifetime) -> object:
        if isinstance(value, Lifetime):
            return f"{value.value!r} {value.unit}"
        if isinstance(value, str):
            return value
        number = float(value)
        return f"{number!r} {self.dimension.base.name}" if self.dimension.needs_unit else number

    def _range(self) -> Message:
        shape = ("above" if self.above is not None else "least") + ("-most" if self.most is not None else "")
        low = self.above if self.above is not None else self.least
        unit = f" {self.dimension.base.name}".rstrip() if low or self.most else ""
        return Message(f"input.range-{shape}", low=low, high=self.most, unit=unit)


def _text(text: str) -> str:
    if code := control_character(text):
        raise RefusalError(Message("input.control-character", code=code))
    return text


def _name(text: str) -> str:
    if not text.strip():
        raise RefusalError(Message("input.no-value"))
    return _text(text)


def safe_id(text: str) -> str:
    safe = re.fullmatch(r"\w([\w .,+()№-]*[\w+)-])?", text) and ".." not in text
    if not safe or _DEVICE.fullmatch(text) or len(text.encode()) > 160:
        raise RefusalError(Message("input.unsafe-id", value=text))
    return text


def _count(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,5}(\.0*)?", text.strip()):
        raise RefusalError(Message("input.not-a-count", value=text))
    return int(float(text))


def _flag(text: str) -> bool:
    meanings = {"true": True, "yes": True, "да": True, "false": False, "no": False, "нет": False}
    if text.strip().lower() not in meanings:
        raise RefusalError(not_among(text, ("true", "false")))
    return meanings[text.strip().lower()]


def _date(text: str) -> str:
    try:
        if russian := re.fullmatch(r"(\d\d)\.(\d\d)\.(\d{4})", text.strip()):
            return datetime.date(*map(int, reversed(russian.groups()))).isoformat()
        return datetime.date.fromisoformat(text.strip()).isoformat()
    except ValueError:
        raise RefusalError(Message("input.not-a-date", value=text)) from None


def _encoding(text: str) -> str:
    if not is_encoding(text.strip()):
        raise RefusalError(Message("input.unknown-encoding", value=text))
    return text.strip()


def _cleanliness_code(text: str) -> str:
    match = re.fullmatch(r"(?:([0-9]{1,2})/|[-–—]*/)?([0-9]{1,2})/([0-9]{1,2})", text.replace(" ", ""))
    if not match or int(match[2]) < int(match[3]):
        raise RefusalError(Message("input.not-a-code", value=text))
    return f"{match[1] or '-'}/{match[2]}/{match[3]}"


def _named_factors(factors: dict[str, float] | float) -> dict[str, float] | float:
    if isinstance(factors, dict):
        printable = all(
            0 < len(name.strip()) <= _LONGEST_NAME and not control_character(name) for name in factors
        )
        if not (printable and 0 < len(factors) <= _MOST_FACTORS):
            raise RefusalError(Message("input.named-factors", most=_MOST_FACTORS, longest=_LONGEST_NAME))
    return factors


Text = Annotated[str, Scalar(_text)]
Name = Annotated[str, Scalar(_name)]
Identifier = Annotated[str, Scalar(safe_id)]
Count = Annotated[int, Scalar(_count, type="integer", minimum=1)]
Flag = Annotated[bool, Scalar(_flag, type="boolean")]
Date = Annotated[str, Scalar(_date)]
Encoding = Annotated[str, Scalar(_encoding, type="string")]
BearingType = Annotated[str, Choice(*KINDS, otherwise=bearing_type)]
CleanlinessCode = Annotated[str, Scalar(_cleanliness_code)]

Positive = Annotated[float, Measure(above=0)]
NotNegative = Annotated[float, Measure(least=0)]
Force = Annotated[float, Measure(units.FORCE)]
RadialForce = Annotated[float, Measure(units.FORCE, least=0)]
Rating = Annotated[float, Measure(units.FORCE, above=0)]
Position = Annotated[float, Measure(units.LENGTH)]
Size = Annotated[float, Measure(units.LENGTH, above=0)]
Viscosity = Annotated[float, Measure(units.VISCOSITY, above=0)]
LoadFactor = Annotated[MappingOr[Positive, Positive], AfterValidator(_named_factors)]
RequiredLife = Annotated[Lifetime, Measure(units.LIFE, above=0)]

COLDEST, HOTTEST = -100, 400
Temperature = Annotated[float, Measure(units.TEMPERATURE, least=COLDEST, most=HOTTEST)]
