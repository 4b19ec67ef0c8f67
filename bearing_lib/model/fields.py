"""The types that the parts of a case share: their base class, texts, counts and table files."""

import datetime
import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Annotated, Any, NamedTuple, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    Tag,
    ValidationInfo,
)
from pydantic_core import core_schema

from bearing_lib.core import units
from bearing_lib.core.encoding import is_encoding
from bearing_lib.core.errors import InputError, RefusalError
from bearing_lib.core.messages import Message
from bearing_lib.core.text import control_character, look_alike, not_among
from bearing_lib.standards.kinds import KINDS

T = TypeVar("T")
U = TypeVar("U")


def list_or_other(value: object) -> str:
    return "<list>" if isinstance(value, list | tuple) else "<other>"


def list_mapping_or_other(value: object) -> str:
    return "<mapping>" if isinstance(value, dict | Model) else list_or_other(value)


def _is_mapping(value: object) -> str:
    return "<mapping>" if isinstance(value, dict) else "<other>"


# The shape of the value chooses, so that an error speaks of the one form that was meant.
ListOr = Annotated[
    Annotated[list[T], Tag("<list>")] | Annotated[U, Tag("<other>")], Discriminator(list_or_other)
]
MappingOr = Annotated[
    Annotated[dict[str, T], Tag("<mapping>")] | Annotated[U, Tag("<other>")], Discriminator(_is_mapping)
]


def short_for(key: str, model: type) -> BeforeValidator:
    """Lets a lone value stand for a mapping with one key."""
    return BeforeValidator(
        lambda value: value if isinstance(value, dict | model) else {key: value},
        json_schema_input_type=model | str | float,
    )


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def written_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """pydantic's own would keep a misspelt key, and nothing would read it."""
        keys = list(type(self).model_fields)
        for key in (update or {}).keys() - keys:
            raise InputError.at(Message("input.unknown-key", choices=keys), key=key)
        return super().model_copy(update=update, deep=deep)


_OTHER_NAMES = {
    "deep_groove_ball": "шариковый радиальный, шариковый радиальный однорядный",
    "angular_contact_ball": "шариковый радиально-упорный",
    "self_aligning_ball": "шариковый сферический, шариковый радиальный сферический,"
    "шариковый радиальный сферический двухрядный, шариковый самоустанавливающийся",
    "magneto_ball": "шариковый магнетный, магнетный, magneto",
    "insert_ball": "шариковый вкладышный, вкладышный, insert",
    "filling_slot_ball": "шариковый с пазом для ввода шариков, шариковый с канавкой для ввода шариков",
    "thrust_ball": "шариковый упорный, шариковый упорно-радиальный",
    "cylindrical_roller": "роликовый цилиндрический, роликовый радиальный цилиндрический,"
    "роликовый радиальный с короткими цилиндрическими роликами",
    "needle_roller": "игольчатый, роликовый игольчатый, роликовый радиальный игольчатый",
    "drawn_cup_needle_roller": "игольчатый со штампованным наружным кольцом",
    "tapered_roller": "конический, роликовый конический, роликовый радиально-упорный конический,taper roller",
    "spherical_roller": "роликовый сферический, роликовый радиальный сферический,"
    "роликовый радиальный сферический двухрядный",
    "thrust_cylindrical_roller": "роликовый упорный цилиндрический",
    "thrust_needle_roller": "упорный игольчатый, роликовый упорный игольчатый",
    "thrust_tapered_roller": "упорный конический, роликовый упорный конический",
    "thrust_spherical_roller": "роликовый упорный сферический, роликовый упорно-радиальный сферический",
}
_GERMAN = {
    "deep_groove_ball": "Rillenkugellager",
    "angular_contact_ball": "Schrägkugellager",
    "self_aligning_ball": "Pendelkugellager",
    "magneto_ball": "Schulterkugellager",
    "insert_ball": "Spannlager",
    "thrust_ball": "Axial-Rillenkugellager",
    "cylindrical_roller": "Zylinderrollenlager",
    "needle_roller": "Nadellager",
    "drawn_cup_needle_roller": "Nadelhülse",
    "tapered_roller": "Kegelrollenlager",
    "spherical_roller": "Pendelrollenlager",
    "thrust_cylindrical_roller": "Axial-Zylinderrollenlager",
    "thrust_needle_roller": "Axial-Nadellager",
    "thrust_tapered_roller": "Axial-Kegelrollenlager",
    "thrust_spherical_roller": "Axial-Pendelrollenlager",
}
_ELEMENTS = {True: r"ball|kugel|шарик", False: r"roll|needle|nadel|ролик|игольч"}


def type_words(name: str) -> frozenset[str]:
    """A type's words in any order: "spherical roller thrust" is `thrust_spherical_roller`."""
    text = name.casefold().replace("шарикопод", "шариковый под").replace("роликопод", "роликовый под")
    return frozenset(re.findall(r"[^\W_]+", text)) - {"bearing", "bearings", "подшипник"}


_TYPES = {type_words(name): kind for kind in KINDS for name in (kind, *_OTHER_NAMES[kind].split(","))}
_TYPES |= {type_words(name): kind for kind, name in _GERMAN.items()}


@lru_cache(maxsize=256)
def bearing_type(name: str) -> str | None:
    return _TYPES.get(type_words(name))


def likely_types(name: str) -> list[str]:
    """Those with the rolling elements that it names, or else all."""
    balls = [ball for ball, pattern in _ELEMENTS.items() if re.search(pattern, name.lower())]
    return [kind.name for kind in KINDS.values() if not balls or kind.ball in balls]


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


Headers = ListOr[Name, Name]


class TableFile(Model):
    """A table in a file. `columns` and `units` go by our name for the column."""

    file: Name
    sheet: Name | None = None
    encoding: Encoding | None = None
    header: Flag = True
    columns: dict[str, MappingOr[Headers, Headers]] = {}
    units: dict[str, Name] = {}
    decimal: (
        Annotated[str, Choice("point", "comma", russian={"точка": "point", "запятая": "comma"})] | None
    ) = None
    ignore: list[Name] = []
    fill_down: list[Name] = []
    # Of a load table: a factor on its forces, torques, powers and moments.
    scale: NotNegative = 1.0
    # In a catalogue, the user's words for our types.
    types: dict[str, BearingType] = {}
