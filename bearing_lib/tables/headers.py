"""Headers such as `Fr [kN]`, `Fr_kN` or `Радиальная нагрузка Fr, кН`, as a name and a unit."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cache

from bearing_lib.core import units
from bearing_lib.core.units import ANGLE, DURATION, FORCE, LENGTH, SPEED, TEMPERATURE, VISCOSITY, Dimension

SHARE = Dimension(
    "share",
    ("% percent pct проц", units.PER_CENT.base),
    ("fraction доля доли", units.Unit("fraction", Decimal(100))),
)

_DIMENSIONS = (FORCE, LENGTH, ANGLE, SPEED, VISCOSITY, TEMPERATURE, DURATION, SHARE)
# Units that most tables have no column for. Knowing them keeps `speed_Hz` from being read as r/min.
_OTHER_UNITS = re.compile(
    r"hz|гц|1/[sс]|m?m/s|м?м/с|km/h|k?n[-·*.]?m|к?н[-·*.]?м|kw|квт|kg|кг|cp|m?pa[-·*.]?s"
)
_SCALE = re.compile(
    r"(?:\b[xх]|[×*·/])\s*1[ .,]?000\b|\b10\s*(?:\^\s*-?\d|[⁻³⁶])|\b(?:тыс|thousand|tsd)", re.IGNORECASE
)
_NO_UNIT = ("", "-", "–", "—", "−", "1")
# What brackets may say of a column without changing what it is.
_HARMLESS = re.compile(r"id|nom|nominal|basic|measured|actual|iso|gost|ном|номинальн\w+|базов\w+|гост")
_BRACKETED = re.compile(r"(.*?)[\s,]*(?:\[([^\[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\})[\s*:]*", re.DOTALL)
_BREAK = re.compile(r"\s+(?:in|в)\s+|\s*[,/]\s*|[\s_-]+|(?=[%°])")
_LOOKALIKES = str.maketrans("авеёкмнорстух", "abeekmhopctyx")
_CAPITAL_LOOKALIKES = str.maketrans("ВСТХУе", "BCTXYe")
# Chinese, Japanese and Korean need no space beside a symbol.
_EAST_ASIAN = "\u2e80-\u9fff\uac00-\ud7af"
_WORD = re.compile(rf"[{_EAST_ASIAN}]+|(?:[^\W_{_EAST_ASIAN}]|['’])+")
_LONGEST_HEADER = 120


@dataclass(frozen=True)
class Role:
    """What a column can stand for. A role without a dimension holds text."""

    name: str
    dimension: Dimension | None
    synonyms: str
    # These names count only beside a unit of the dimension: T is a temperature, a time or a torque.
    with_unit: str = ""
    support: str | None = None
    # How many columns may give the role together, as the components of a vector.
    components: int = 1
    # Whole names, and symbols that may stand among other words. A column found by these is read only where
    # no other has the role and nothing speaks against it.
    likely_names: str = ""
    symbols: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} {self.support}" if self.support else self.name

    def takes(self, spelling: str) -> bool:
        return bool(self.dimension and spelling and self.dimension.find(spelling))

    def knows(self, spelling: str) -> bool:
        """Whether the spelling is a unit at all. A spelling such as W counts only if this role takes it."""
        return is_unit(spelling) or self.takes(spelling)


def fold(name: str) -> str:
    """A name without case, spaces and punctuation, whichever keyboard typed it. d and D stay apart."""
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name))
    return letters if letters == "D" else letters.casefold().translate(_LOOKALIKES)


def is_unit(spelling: str) -> bool:
    return bool(_OTHER_UNITS.fullmatch(spelling.lower())) or any(kind.find(spelling) for kind in _DIMENSIONS)


def is_scaled(header: str) -> bool:
    """Whether the header says that its numbers are scaled, such as in thousands or in per cent."""
    return bool(_SCALE.search(header) or re.search(r"(?<![\d\s])\s*%$", header))


def bare_unit(cell: str) -> str:
    """Strip the brackets from a unit. A dash gives the empty string."""
    spelling = re.sub(r"^(in|в)\s+", "", cell.strip("[](){} \t\n"))
    return "" if spelling in _NO_UNIT else spelling


def readings(header: str, is_unit: Callable[[str], bool] = is_unit) -> Iterator[tuple[str, str, bool]]:
    """The ways to split a header, likeliest first: name, unit, and whether brackets mark the unit."""
    match = _BRACKETED.fullmatch(header) if len(header) <= _LONGEST_HEADER else None
    inside = bare_unit(match[match.lastindex or 0]) if match else ""
    if match and (not inside or is_unit(inside)):
        yield match[1], inside, True
        return
    breaks = list(_BREAK.finditer(header)) if len(header) <= _LONGEST_HEADER else []
    tails = [(header[: gap.start()], header[gap.end() :].replace("_", "/"), gap[0]) for gap in breaks]
    # A Latin H stands for the Russian newton in `Fr, H`, but `Fr_H` is horizontal. It may always be hours.
    tails = [(name, "h" if unit == "H" and "," not in gap else unit, gap) for name, unit, gap in tails]
    # `d, m` is d in metres, but `d_m` is the mean diameter.
    yield from ((name, unit, False) for name, unit, gap in tails if gap != "_" and is_unit(unit))
    yield header, "", False
    yield from ((name, unit, False) for name, unit, gap in tails if gap == "_" and is_unit(unit))
    if match:
        yield match[1], inside, True


def unit_in(header: str, role: Role) -> str:
    """The unit in a header that the case has named for a role."""
    found = [
        unit
        for _, unit, marked in readings(header, role.knows)
        if marked or role.takes(unit) or _OTHER_UNITS.fullmatch(unit.lower())
    ]
    return max(found, key=len, default="")


def named(name: str, headers: list[str]) -> list[int]:
    """The columns that a name in the case refers to: as typed, or else without unit, or else in any case."""
    exact = [index for index, header in enumerate(headers) if header == name.strip()]
    if exact or not fold(name):
        return exact
    names = [[reading[0].strip() for reading in readings(header)] + [header] for header in headers]
    return [index for index, known in enumerate(names) if name.strip() in known] or [
        index for index, known in enumerate(names) if fold(name) in map(fold, known)
    ]


class Vocabulary:
    """The roles of one kind of table, by the names that people give them."""

    def __init__(self, roles: Iterable[Role], essential: Iterable[Iterable[str]], qualifiers: str) -> None:
        """`qualifiers` matches the words that change what a column's symbol means, such as "maximum"."""
        self.roles, self._qualifiers = tuple(roles), re.compile(qualifiers, re.IGNORECASE)
        # A header row has a role from each of these groups.
        self.essential = [set(group) for group in essential]
        self._sure = {name: role for role in self.roles for name in _folded(role.synonyms, role.support)}
        self._own_dimensions = {role.dimension for role in self.roles if role.dimension} - {
            *_DIMENSIONS,
            units.NUMBER,
        }
        self._unsure = [(_folded(role.with_unit, None), role) for role in self.roles]

    def recognise(self, header: str, below: str = "") -> tuple[Role, str, str] | None:
        """The role, name and unit that a header states. `below` is its cell in the row of units."""
        for name, unit, marked in readings(header, self._knows):
            role = self._role(name, unit or below)
            if role and (marked or not unit or role.takes(unit)):
                return role, name.strip(), unit
        return None

    def guess(self, header: str, below: str = "") -> tuple[Role, str, str] | None:
        """Like `recognise`, but accept a likely name, or a single known symbol among the header's words."""
        for name, spelling, _ in readings(header):
            unit = spelling or below
            fitting = [role for role in self.roles if not unit or role.takes(unit)]
            found = [role for role in fitting if has_likely_name(role, name)]
            if not found and "[" not in name and not self._qualifiers.search(name):
                marked = [role for role in self.roles if symbol_place(role, words_of(name)) is not None]
                found = [role for role in marked if role in fitting and _is_plain(role, name, unit)]
                found = found if len(marked) == 1 else []
            if found:
                return found[0], name.strip(), spelling
        return None

    def only_explains(self, remark: str, role: Role) -> bool:
        """Whether a remark merely explains the role, as in `Inner diameter (ID)` or `Speed (nominal)`."""
        named = self._sure.get(fold(remark))
        same = bool(named and named.name == role.name)
        return not is_unit(remark) and (same or bool(_HARMLESS.fullmatch(remark.lower().rstrip("."))))

    def casts_doubt(self, remark: str) -> bool:
        """Whether a remark may make the column something else: a limit, a scale or another quantity."""
        return bool(self._qualifiers.search(remark) or re.search(r"\d", remark) or fold(remark) in self._sure)

    def _knows(self, spelling: str) -> bool:
        return is_unit(spelling) or any(kind.find(spelling) for kind in self._own_dimensions)

    def _role(self, name: str, unit: str) -> Role | None:
        folded = fold(name)
        for names, role in self._unsure:
            if folded in names and role.takes(unit):
                return role
        if folded in self._sure or len(name) > _LONGEST_HEADER:
            return self._sure.get(folded)
        # A name may stand beside its symbol, as in `Radial load Fr`.
        for gap in re.finditer(r"[\s_(,]+", name):
            first, second = (self._sure.get(fold(part)) for part in (name[: gap.start()], name[gap.end() :]))
            if first and first is second:
                return first
        return None


@cache
def _folded(synonyms: str, support: str | None) -> set[str]:
    names = [name for name in synonyms.split(",") if name]
    if support:
        places = [f"{word}{support}" for word in ("", "at", "support", "bearing", "опора", "опоры")]
        names = [both for name in names for place in places for both in (name + place, place + name)]
    return set(map(fold, names))


def words_of(name: str) -> list[str]:
    """Split a name into words. `Y_0` and `Y 0` both give the single word Y0."""
    text = unicodedata.normalize("NFKC", name[:_LONGEST_HEADER])
    return _WORD.findall(re.sub(r"(?<![^\W_])([^\W\d_])[ _](?=\d)", r"\1", text))


def has_likely_name(role: Role, name: str) -> bool:
    return fold(name) in _folded(role.likely_names, None)


def symbol_place(role: Role, words: list[str]) -> int | None:
    """The index of the role's symbol among the words. A symbol of a single letter must match in case."""
    letters = {symbol for symbol in role.symbols.split() if len(symbol) == 1}
    longer = {fold(symbol) for symbol in role.symbols.split() if len(symbol) > 1}
    if role.support:
        with_support = {symbol + fold(role.support) for symbol in longer}
        longer = with_support | (longer if fold(role.support) in map(fold, words) else set())
    for place, word in enumerate(words):
        if word.translate(_CAPITAL_LOOKALIKES) in letters or fold(word) in longer:
            return place
    return None


def _is_plain(role: Role, name: str, unit: str) -> bool:
    words = words_of(name)
    place = symbol_place(role, words)
    if place is None or any(word.isdigit() and word != role.support for word in words):
        return False
    # A letter inside a header may be a word, such as "e" or "y"; and what follows a symbol may be a unit.
    if place == len(words) - 1:
        return bool(unit) or role.dimension not in (TEMPERATURE, SHARE)
    return (bool(unit) or role.dimension is units.NUMBER) and (place == 0 or len(words[place]) > 1)
