"""What the parts of a case share: their base class, the shapes of values, texts and table files."""

import datetime
import re
from collections.abc import Iterator, Mapping
from copy import copy
from functools import cache, lru_cache
from types import SimpleNamespace
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, TypeVar, get_args, get_origin

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Discriminator, Tag

from bearing_lib.core.declarations import Choice, Key, Measure, Role, Scalar, declared_name
from bearing_lib.core.encoding import is_encoding
from bearing_lib.core.errors import InputError, RefusalError
from bearing_lib.core.messages import Message
from bearing_lib.core.text import control_character, not_among
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.standards.kinds import KINDS

T = TypeVar("T")
U = TypeVar("U")
_TYPE_SYNONYMS = {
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
_GERMAN_NAMES = {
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
_BALL_OR_ROLLER_WORDS = {True: r"ball|kugel|шарик", False: r"roll|needle|nadel|ролик|игольч"}
_RESERVED_NAME = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|index\.html|summary\.csv", re.IGNORECASE)
_MOST_FACTORS, _LONGEST_NAME = 10, 60
_FOR_LOAD_FACTOR = ("Kб", "Kb", "KT", "fd", "fw", "service_factor", "application_factor")
COLDEST, HOTTEST = -100, 400


def list_or_other(value: object) -> str:
    return "<list>" if isinstance(value, list | tuple) else "<other>"


def list_mapping_or_other(value: object) -> str:
    return "<mapping>" if isinstance(value, dict | Model) else list_or_other(value)


def _is_mapping(value: object) -> str:
    return "<mapping>" if isinstance(value, dict) else "<other>"


# The value's shape selects the form, so that an error speaks only of the form that was meant.
ListOr = Annotated[
    Annotated[list[T], Tag("<list>")] | Annotated[U, Tag("<other>")], Discriminator(list_or_other)
]
MappingOr = Annotated[
    Annotated[dict[str, T], Tag("<mapping>")] | Annotated[U, Tag("<other>")], Discriminator(_is_mapping)
]


def short_for(key: str, model: type) -> BeforeValidator:
    """Let a single value stand for a mapping that has only this key."""
    return BeforeValidator(
        lambda value: value if isinstance(value, dict | model) else {key: value},
        json_schema_input_type=model | str | float,
    )


class Model(BaseModel):
    """A part of a case. Each field is a key of the case file, and its annotation holds its declaration."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    # The role of the keys that do not declare a role.
    usual_role: ClassVar[Role] = Role.OPERATION

    @classmethod
    @cache
    def declarations(cls) -> dict[str, Key]:
        """The declaration of each key. A key with several forms has the declaration of its first form."""
        found = {}
        for name, field in cls.model_fields.items():
            found[name] = key = copy(next(_declared(field.rebuild_annotation()), Key()))
            key.role = key.role or cls.usual_role
        return found

    @classmethod
    @cache
    def keys_of(cls, *roles: Role) -> tuple[str, ...]:
        return tuple(name for name, key in cls.declarations().items() if key.role in roles)

    @classmethod
    def written_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @classmethod
    def name_of(cls, key: str) -> Message:
        return declared_name(cls, key, cls.declarations()[key].symbol)

    @classmethod
    def traced(cls, key: str, value: float) -> Quantity:
        """A value of that key as an input to formulae, with the key's symbol and unit."""
        declared = cls.declarations()[key]
        return from_case(declared.symbol, value, declared.unit)

    def quantity(self, key: str) -> Quantity:
        """The value of that key as an input to formulae. The key must hold a number."""
        return self.traced(key, getattr(self, key))

    def numbers(self) -> dict[str, float]:
        """The keys that hold a single number, with their values."""
        declared = self.declarations()
        return {key: v for key, v in self if isinstance(v, int | float) and declared[key].is_number}

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """Refuse a misspelt key, which pydantic would keep although nothing reads it."""
        keys = list(type(self).model_fields)
        for key in (update or {}).keys() - keys:
            raise InputError.at(Message("input.unknown-key", choices=keys), key=key)
        return super().model_copy(update=update, deep=deep)


def _declared(annotation: Any) -> Iterator[Key]:
    """The declarations within an annotation, the outermost first."""
    arguments = get_args(annotation)
    if get_origin(annotation) is Annotated:
        yield from (item for item in arguments[1:] if isinstance(item, Key))
        arguments = arguments[:1]
    for argument in arguments:
        yield from _declared(argument)


class Inputs(SimpleNamespace):
    """The numbers that a bearing or some steps give, as attributes by key. A key that is left out is None."""

    def to_dict(self) -> dict[str, Value]:
        return {key: value for key, value in vars(self).items() if value is not None}

    if TYPE_CHECKING:

        def __getattribute__(self, key: str) -> Value | None: ...


def type_words(name: str) -> frozenset[str]:
    """A type's words in any order: "spherical roller thrust" is `thrust_spherical_roller`."""
    text = name.casefold().replace("шарикопод", "шариковый под").replace("роликопод", "роликовый под")
    return frozenset(re.findall(r"[^\W_]+", text)) - {"bearing", "bearings", "подшипник"}


_TYPES = {type_words(name): kind for kind in KINDS for name in (kind, *_TYPE_SYNONYMS[kind].split(","))}
_TYPES |= {type_words(name): kind for kind, name in _GERMAN_NAMES.items()}


@lru_cache(maxsize=256)
def bearing_type(name: str) -> str | None:
    return _TYPES.get(type_words(name))


def likely_types(name: str) -> list[str]:
    """The types with the rolling elements that the name mentions, or else all types."""
    balls = [ball for ball, pattern in _BALL_OR_ROLLER_WORDS.items() if re.search(pattern, name.lower())]
    return [kind.name for kind in KINDS.values() if not balls or kind.ball in balls]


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
    if not safe or _RESERVED_NAME.fullmatch(text) or len(text.encode()) > 160:
        raise RefusalError(Message("input.unsafe-id", value=text))
    return text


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
Label = Annotated[str, Scalar(_text, role=Role.LABEL)]
Name = Annotated[str, Scalar(_name)]
FileName = Annotated[str, Scalar(_name, role=Role.FILE)]
Identifier = Annotated[str, Scalar(safe_id, role=Role.LABEL)]
Flag = Annotated[bool, Scalar(_flag, {"type": "boolean"})]
Date = Annotated[str, Scalar(_date)]
BearingType = Annotated[str, Choice(*KINDS, otherwise=bearing_type, role=Role.DESIGN)]
CleanlinessCode = Annotated[str, Scalar(_cleanliness_code)]
_Factor = Annotated[float, Measure("f_d", above=0, role=Role.ASSUMPTION, aliases=_FOR_LOAD_FACTOR)]
LoadFactor = Annotated[MappingOr[_Factor, _Factor], AfterValidator(_named_factors)]
Headers = ListOr[Name, Name]


class TableFile(Model):
    """A table in a file. The keys of `columns` and `units` are our names for the columns, such as `Fr`."""

    usual_role = Role.DESIGN

    file: FileName
    sheet: Name | None = None
    encoding: Annotated[str | None, Scalar(_encoding, {"type": "string"})] = None
    header: Flag = True
    columns: dict[str, MappingOr[Headers, Headers]] = {}
    units: dict[str, Name] = {}
    decimal: Annotated[
        str | None, Choice("point", "comma", russian={"точка": "point", "запятая": "comma"})
    ] = None
    ignore: Annotated[list[Name], Key(role=Role.ASSUMPTION)] = []
    fill_down: list[Name] = []
    # A load table's forces, torques, powers and moments are multiplied by this factor.
    scale: Annotated[float, Measure(least=0, role=Role.ASSUMPTION)] = 1.0
    # This maps the words that a catalogue uses for bearing types to our types.
    types: dict[str, BearingType] = {}
