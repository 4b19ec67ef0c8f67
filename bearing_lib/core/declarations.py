"""How a key of the case file and a result are declared, each once, on its typed field.

Reading, ranges, guards against wrong units, labels, table columns, what `select` keeps, studies, the change
report, the schema and the manual's tables of keys all follow from these declarations.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple, TypedDict, Unpack, get_args

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, ValidationInfo
from pydantic_core import core_schema

from bearing_lib.core import units
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.messages import Message, entries
from bearing_lib.core.text import look_alike, not_among


class Role(Enum):
    """What a key is for. A dossier lists a bearing's keys in this order."""

    # The key names or describes something, and changes no number.
    LABEL = auto()
    FILE = auto()
    # These five roles describe one product, so `select` takes their keys from each row of the catalogue.
    SIZE = auto()
    GEOMETRY = auto()
    ROLLING_ELEMENTS = auto()
    RATING = auto()
    MAKERS_FACTOR = auto()
    # A catalogue's row may give the key. Where the row does not, `select` keeps the case's value.
    DESIGN = auto()
    # The key moves a result with no change to the design, so a change report points it out.
    ASSUMPTION = auto()
    # `load_scale` and a table's `scale` multiply the key's value.
    LOAD = auto()
    TIME = auto()
    LUBRICATION = auto()
    REQUIREMENT = auto()
    # Anything else about how the machine is built and run. A key has this role unless it names another.
    OPERATION = auto()


OF_ONE_PRODUCT = (Role.SIZE, Role.GEOMETRY, Role.ROLLING_ELEMENTS, Role.RATING, Role.MAKERS_FACTOR)
# A key of these roles that is written without a value is taken for an oversight.
NEVER_BLANK = (Role.ASSUMPTION, Role.LOAD, Role.REQUIREMENT, Role.OPERATION)


class KeyOptions(TypedDict, total=False):
    role: Role
    aliases: tuple[str, ...]
    distributes: bool
    overridden_by: tuple[str, ...]


class Key:
    """The declaration of a key. This base class leaves the reading to the key's type.

    `aliases` are what people write for the key, so that an error can suggest it. `distributes` says that
    only the load distribution uses the key. `overridden_by` names the further keys of a step that take its
    place in that step, beside a step's key of the same name.
    """

    is_number, unit = False, ""

    def __init__(self, symbol: str = "", **options: Unpack[KeyOptions]) -> None:
        self.symbol, self.role = symbol, options.get("role")
        self.aliases, self.distributes = options.get("aliases", ()), options.get("distributes", False)
        self.overridden_by = options.get("overridden_by", ())


class Converted(float):
    """A number that is already in its base unit, so that a model may take it again without a unit."""


class Lifetime(NamedTuple):
    value: float
    unit: str


class Scalar(Key):
    """A key that holds a single value, which the function `read` or a subclass reads from text."""

    def __init__(
        self,
        read: Callable[[str], object] = str,
        schema: Mapping[str, object] | None = None,
        symbol: str = "",
        **options: Unpack[KeyOptions],
    ) -> None:
        super().__init__(symbol, **options)
        self._read, self.schema = read, schema or {"type": ["string", "number"]}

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
        schema = core_schema.with_info_plain_validator_function(
            self.validate, serialization=core_schema.plain_serializer_function_ser_schema(self.write)
        )
        return core_schema.nullable_schema(schema) if type(None) in get_args(source) else schema

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        is_optional = schema["type"] == "nullable"
        return {"anyOf": [dict(self.schema), {"type": "null"}]} if is_optional else dict(self.schema)


class Choice(Scalar):
    """A key that holds a word from a list. `russian` and `otherwise` map further spellings to the words."""

    def __init__(
        self,
        *choices: str,
        russian: Mapping[str, str] | None = None,
        otherwise: Callable[[str], str | None] = lambda _: None,
        **options: Unpack[KeyOptions],
    ) -> None:
        self._spellings = {choice: choice for choice in choices} | dict(russian or {})
        super().__init__(schema={"enum": list(self._spellings)}, **options)
        self.choices, self._otherwise = choices, otherwise

    def read(self, text: str, russian: bool) -> str:
        found = self._spellings.get(look_alike(text.strip(), self._spellings)) or self._otherwise(text)
        if found not in self.choices:
            raise RefusalError(not_among(text, self.choices))
        return found


class Count(Scalar):
    """A whole number from 1 to 999 999."""

    is_number = True

    def __init__(self, symbol: str = "", **options: Unpack[KeyOptions]) -> None:
        super().__init__(schema={"type": "integer", "minimum": 1}, symbol=symbol, **options)

    def read(self, text: str, russian: bool) -> int:
        if not re.fullmatch(r"[1-9][0-9]{0,5}(\.0*)?", text.strip()):
            raise RefusalError(Message("input.not-a-count", value=text))
        return int(float(text))


class OtherUnit(NamedTuple):
    """A bare number that matches the `pattern` may be meant in another unit, and raises `input-unclear`."""

    # The variant of the finding's text, such as "metres".
    kind: str
    pattern: str
    # On a shaft whose span is below this length in mm, the number may well be meant as it is read.
    least_span: float = 0


class MeasureOptions(KeyOptions, total=False):
    above: float
    least: float
    most: float
    words: tuple[str, ...]
    other_unit: OtherUnit
    may_be_thousands: bool


class Measure(Scalar):
    """A quantity within a range, or one of some `words`.

    The range is from `least`, or from just `above` a value, up to `most`, in the dimension's first unit.
    In a unit as small as N or h, a number like 20.000 raises `input-unclear`, unless `may_be_thousands` is
    false.
    """

    is_number = True

    def __init__(
        self, symbol: str = "", dimension: units.Dimension = units.NUMBER, **options: Unpack[MeasureOptions]
    ) -> None:
        self.dimension, self.unit, self.words = dimension, dimension.printed, options.get("words", ())
        self.above, self.least, self.most = options.get("above"), options.get("least"), options.get("most")
        self.other_unit, self._thousands = options.get("other_unit"), options.get("may_be_thousands", True)
        bare = {"const": 0} if dimension.needs_unit else {"type": "number"}
        forms = [{"type": "string"}, bare, *([{"enum": list(self.words)}] if self.words else [])]
        of_key: KeyOptions = options
        super().__init__(schema={"anyOf": forms}, symbol=symbol, **of_key)

    def read(self, text: str, russian: bool) -> object:
        if self.words and text[:1].isalpha():
            return Choice(*self.words).read(text, russian)
        value, unit = units.parse_quantity(text, self.dimension, russian=russian)
        if self.is_out_of_range(value):
            raise RefusalError(Message("input.out-of-range", value=text, range=self.range))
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

    @property
    def is_bounded(self) -> bool:
        """Whether the key declares a range, beyond the limit of ±10¹⁵ that holds for every number."""
        return (self.above, self.least, self.most) != (None, None, None)

    @property
    def limits(self) -> tuple[float, float]:
        """The two ends of the range. The lower end is excluded if it was given as `above`."""
        low = next((end for end in (self.above, self.least) if end is not None), -units.LARGEST)
        return low, units.LARGEST if self.most is None else self.most

    def is_out_of_range(self, value: Any) -> Any:
        """Whether a number is outside the range. An array gives a mask."""
        low, high = self.limits
        return (value < low if self.above is None else value <= low) | (value > high)

    @property
    def range(self) -> Message:
        low = self.limits[0]
        shape = ("least" if self.above is None else "above") + ("" if self.most is None else "-most")
        unit = f" {self.dimension.base.name}".rstrip() if low or self.most else ""
        return Message(f"input.range-{shape}", low=low, high=self.most, unit=unit)

    def may_be_thousands(self, unit: units.Unit | None) -> bool:
        """Whether 1.500 in that unit is likelier to mean 1500. Without a unit, any of its units counts."""
        known = [unit] if unit else self.dimension.units.values()
        return self._thousands and any(candidate in units.COUNTED_IN_THOUSANDS for candidate in known)


@dataclass(frozen=True)
class Output:
    """The declaration of a result.

    Page one shows each `headline`, and each result that is required, ordered by `rank`. A headline that
    `stands_in_for` another result is shown only where that result is missing. A step's result is reported
    for a standstill only if it exists `at_rest`.
    """

    symbol: str
    unit: str = ""
    headline: bool = False
    rank: int = 3
    stands_in_for: str = ""
    at_rest: bool = False


def declared_name(holder: type, key: str, symbol: str) -> Message:
    """The name of a key or a result: its entry under `name`, or else the glossary's name for its symbol."""
    return entry_for("name", holder, key) or Message(f"quantity.{symbol}")


def entry_for(area: str, holder: type, key: str) -> Message | None:
    """The entry for that key of that class, such as `Fits.shaft`, or else the entry for the key alone."""
    names = [*(f"{base.__name__}.{key}" for base in holder.__mro__), key]
    return next((Message(f"{area}.{name}") for name in names if name in entries(area)), None)
