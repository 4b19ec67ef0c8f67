"""Quantities as people type them, converted to the first unit of their `Dimension`."""

import math
import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from bearing_lib.core.errors import RefusalError
from bearing_lib.core.messages import Message
from bearing_lib.core.text import as_latin

LARGEST = 1e15
SMALLEST = 1e-15

_SPACES = " \u00a0\u2009\u202f'’"
_QUANTITY = re.compile(
    rf"(?P<sign>[-+−–]?)\s*(?P<digits>[0-9]{{1,3}}(?:[{_SPACES}][0-9]{{3}}(?![0-9]))+[0-9.,]*|[0-9.,]+)"
    r"(?P<exponent>[eE][-+]?[0-9]{1,3})?\s*(?P<unit>.*)",
    re.DOTALL,
)
_DEGREES_MINUTES = re.compile(r"([0-9]{1,2})°\s*([0-5]?[0-9])['′](?:\s*([0-5]?[0-9])(?:\"|″|''))?")
_TIMES = ("·", "", "*", "-", "⋅", "∙", "•", "×")
_CYRILLIC = re.compile("[а-яё]", re.IGNORECASE)


@dataclass(frozen=True)
class Unit:
    """The base value is (value + offset) · scale / divisor."""

    name: str
    scale: Decimal = Decimal(1)
    divisor: int = 1
    offset: Decimal = Decimal(0)

    @property
    def factor(self) -> float:
        return float(self.scale) / self.divisor

    def exact(self, number: Decimal) -> float:
        # Decimal arithmetic, so that 1.14 kN is the very float that 1140 N is.
        return float((number + self.offset) * self.scale / self.divisor)


class Dimension:
    """The units of one kind of quantity. The first is the base unit; the first spelling is the name.

    `printed` is the base unit as results and formulae write it, where that differs from its name.
    """

    def __init__(
        self, name: str, *units: tuple[str, Unit], needs_unit: bool = False, printed: str | None = None
    ) -> None:
        self.name = name
        self.needs_unit = needs_unit
        self.units = {unit.name: unit for _, unit in units}
        self.base = units[0][1]
        self.printed = self.base.name if printed is None else printed
        self._spellings = {
            _fold(spelling): unit for spellings, unit in units for spelling in spellings.split()
        }
        # Case counts here: a Latin H is the Russian newton, but h is not.
        self._lookalikes = {
            as_latin(spelling): unit for spellings, unit in units for spelling in spellings.split()
        }

    def find(self, spelling: str) -> Unit | None:
        return self._spellings.get(_fold(spelling)) or self._lookalikes.get(as_latin(spelling.strip(" .")))

    def unit(self, spelling: str) -> Unit:
        if unit := self.find(spelling):
            return unit
        if not self.base.name:
            raise RefusalError(Message("input.unit-not-wanted", unit=spelling))
        kind = Message(f"input.of-{self.name}")
        raise RefusalError(Message("input.wrong-unit", unit=spelling, kind=kind, units=list(self.units)))


def _fold(spelling: str) -> str:
    text = unicodedata.normalize("NFKC", spelling.replace("º", "°")).replace("−", "-")
    text = re.sub(r"[\s.^]", "", text)
    # mN is not MN, nor mW MW.
    return text if text.lower().startswith(("mn", "мн", "mw", "мвт")) else text.lower()


def _unit(spellings: str, scale: str | float = 1, divisor: int = 1, offset: str = "0") -> tuple[str, Unit]:
    return spellings, Unit(spellings.partition(" ")[0], Decimal(scale), divisor, Decimal(offset))


def _product(pairs: str, scale: str | float) -> tuple[str, Unit]:
    """A force times a length, with any of the signs that people put between them."""
    return _unit(" ".join(pair.replace("·", sign) for pair in pairs.split() for sign in _TIMES), scale)


_HOURS = _unit("h hr hrs hour hours ч час часы часа часов")
_THOUSAND_HOURS = _unit("kh тысч тысчас тысчасов тысяччасов", 1000)

NUMBER = Dimension("number", _unit(" - 1"))
FORCE = Dimension(
    "force",
    _unit("N newton newtons Н"),
    _unit("kN кН", 1000),
    _unit("daN даН", 10),
    _unit("MN МН", 10**6),
    _unit("kgf kp кгс", "9.80665"),
    _unit("tf тс", "9806.65"),
    _unit("lbf lb lbs", "4.4482216152605"),
    _unit("kip kips klbf", "4448.2216152605"),
    needs_unit=True,
)
LENGTH = Dimension(
    "length",
    _unit("mm мм"),
    _unit("cm см", 10),
    _unit("m м", 1000),
    _unit('in inch inches " дюйм', "25.4"),
    _unit("ft", "304.8"),
    _unit("µm um мкм", divisor=1000),
)
PARTICLE_SIZE = Dimension("length", _unit("µm um мкм"))
ANGLE = Dimension(
    "angle", _unit("deg ° degree degrees град градусов"), _unit("rad рад", 180 / math.pi), printed="°"
)
TILT = Dimension(
    "angle",
    _unit("deg ° degree degrees град градусов"),
    _unit("′ ' ’ arcmin мин", divisor=60),
    _unit("rad рад", 180 / math.pi),
    _unit("mrad мрад", 0.18 / math.pi),
    printed="°",
)
SPEED = Dimension(
    "speed",
    _unit("rpm r/min rev/min 1/min /min min-1 U/min об/мин 1/мин мин-1"),
    _unit("r/s rev/s rps об/с", 60),
    _unit("rad/s рад/с", 30 / math.pi),
    _unit("deg/s °/s", divisor=6),
    printed="r/min",
)
VISCOSITY = Dimension(
    "viscosity", _unit("mm²/s мм²/с"), _unit("cSt сСт"), _unit("St Ст", 100), _unit("m²/s м²/с", 10**6)
)
TEMPERATURE = Dimension(
    "temperature",
    _unit("°C C degC deg/C celsius °С С град градС"),
    _unit("°F F degF deg/F", 5, 9, "-32"),
    _unit("K К", offset="-273.15"),
)
TEMPERATURE_DIFFERENCE = Dimension("temperature", _unit("K К °C C degC °С С"), _unit("°F F degF", 5, 9))
STRESS = Dimension(
    "stress",
    _unit("MPa N/mm² МПа Н/мм²"),
    _unit("GPa ГПа", 1000),
    _unit("psi", "0.006894757293168"),
    _unit("ksi", "6.894757293168"),
    needs_unit=True,
)
DURATION = Dimension(
    "time",
    _HOURS,
    _unit("min mins minute minutes мин", divisor=60),
    _unit("s sec secs second seconds с сек", divisor=3600),
    _unit("ms мс", divisor=3_600_000),
    _unit("d day days сут", 24),
    _THOUSAND_HOURS,
    needs_unit=True,
)
LIFE = Dimension(
    "life",
    _HOURS,
    _unit("Mrev Mrevs millionrev millionrevolutions млноб млноборотов"),
    _THOUSAND_HOURS,
    needs_unit=True,
)
PER_CENT = Dimension("share", _unit("% percent pct"))
REVOLUTIONS = Dimension(
    "revolutions",
    _unit("rev revs revolutions об оборотов"),
    _unit("Mrev Mrevs millionrev millionrevolutions млноб млноборотов", 10**6),
    printed="",
)
TORQUE = Dimension(
    "torque",
    _product("N·mm Н·мм", 1),
    _product("N·m Н·м", 1000),
    _product("kN·m кН·м", 10**6),
    _product("daN·m даН·м", 10**4),
    _product("MN·m МН·м", 10**9),
    _product("kgf·m kp·m кгс·м", "9806.65"),
    _product("kgf·cm kp·cm кгс·см", "98.0665"),
    _product("lbf·in lb·in in·lbf in·lb", "112.9848290276167"),
    _product("lbf·ft lb·ft ft·lbf ft·lb", "1355.8179483314004"),
    needs_unit=True,
)
POWER = Dimension(
    "power",
    _unit("kW кВт"),
    _unit("W Вт", divisor=1000),
    _unit("MW МВт", 1000),
    _unit("hp", "0.74569987158227022"),
    _unit("PS лс", "0.73549875"),
    needs_unit=True,
)
MASS = Dimension(
    "mass",
    _unit("kg кг"),
    _unit("g г", divisor=1000),
    _unit("t т", 1000),
    _unit("lb lbs lbm", "0.45359237"),
    needs_unit=True,
)
# The dimension in which a requirement on a result is written, by the result's unit.
BY_PRINTED_UNIT = {
    dimension.printed: dimension
    for dimension in (
        *(NUMBER, FORCE, LENGTH, TILT, SPEED, VISCOSITY, TEMPERATURE, TEMPERATURE_DIFFERENCE),
        *(STRESS, DURATION, PER_CENT, TORQUE, POWER, MASS),
    )
}
# The units so small that 1.500 of them is likelier to mean fifteen hundred.
COUNTED_IN_THOUSANDS = (
    *(dimension.base for dimension in (FORCE, SPEED, LIFE, REVOLUTIONS, TORQUE)),
    TORQUE.units["N·m"],
    POWER.units["W"],
)


def parse_quantity(text: str, dimension: Dimension, *, russian: bool = False) -> tuple[float, Unit]:
    """The value in the dimension's base unit, and the unit that it was written in."""
    if dimension in (ANGLE, TILT) and (angle := degrees_and_minutes(text)) is not None:
        return angle, ANGLE.base
    number, spelling = split_quantity(text, russian=russian)
    if not spelling and number and dimension.needs_unit:
        examples = [f"{text.strip()} {name}" for name in list(dimension.units)[:2]]
        raise RefusalError(Message("input.no-unit", value=text, first=examples[0], second=examples[1]))
    unit = dimension.unit(spelling) if spelling else dimension.base
    value = unit.exact(number)
    if value and not SMALLEST <= abs(value) <= LARGEST:
        raise RefusalError(Message("input.absurd-size", value=text, least=SMALLEST, most=LARGEST))
    return value + 0.0, unit


def degrees_and_minutes(text: str) -> float | None:
    """An angle written like 12°57′10″, in degrees."""
    parts = _DEGREES_MINUTES.fullmatch(text.strip())
    return int(parts[1]) + int(parts[2]) / 60 + int(parts[3] or 0) / 3600 if parts else None


def split_quantity(text: str, *, russian: bool = False) -> tuple[Decimal, str]:
    """The number, and what follows it."""
    match = _QUANTITY.fullmatch(text.strip())
    if not match:
        raise RefusalError(Message("input.not-a-number", value=text))
    digits = _plain_digits(match["digits"], text, russian or bool(_CYRILLIC.search(match["unit"])))
    sign = "" if match["sign"] in ("", "+") else "-"
    return Decimal(sign + digits + (match["exponent"] or "")), match["unit"]


def _plain_digits(written: str, text: str, russian: bool) -> str:
    digits = re.sub(f"[{_SPACES}]", "", written)
    if not russian and re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", written):
        decimal = written.replace(",", ".").rstrip("0").rstrip(".")
        whole = written.replace(",", "")
        raise RefusalError(Message("input.two-readings", value=text, decimal=decimal, whole=whole))
    if not russian and re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?", written):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+", written):
        digits = digits.replace(".", "")
    digits = digits.replace(",", ".")
    if not re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", digits):
        raise RefusalError(Message("input.not-a-number", value=text))
    return digits
