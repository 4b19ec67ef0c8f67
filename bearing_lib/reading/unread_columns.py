"""The columns of a load table or a catalogue that are not read, but look like something the case uses."""

import re
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bearing_lib.core import units
from bearing_lib.core.declarations import Role
from bearing_lib.formula.expression import array
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.duty import COLUMNS, FLOW, Step, column_measure
from bearing_lib.model.fields import bearing_type
from bearing_lib.model.origin import UnreadColumn
from bearing_lib.standards.practice.drives import torque_from_power
from bearing_lib.standards.practice.factors import COLDEST_NORMAL, HOTTEST_NORMAL
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import HEAD_ROWS, Cells, Floats, cell_text
from bearing_lib.tables.guessing import roughly, spare, stated_unit
from bearing_lib.tables.headers import fold, readings, symbol_place, words_of
from bearing_lib.tables.numbers import BLANKS

# Each pattern is matched against a header's words in lower case, with a space around each word.
_WORDS = {
    "temperature": r"temp(?!s |o )|темп|温度| θ ",
    "viscosity": r"vis[ck]|вязк|粘度|黏度| nu | ν | cp | mpa s ",
    "kappa": r"kappa| κ |каппа| lambda | λ |film",
    "eC": r" ec | e c | ηc |contamin|cleanl|verunrein|sauberk|загрязн|чистот| 4406 ",
    "load_factor": r"(load|service|application|shock|impact|safety|dynamic) factor"
    r"|(betriebs|last|stoß|anwendungs)faktor"
    r"|коэф\w* (нагрузки|безопасности|динамичности)| (fd|fw|ka|[kк][бb]) ",
    "Fa": r" fa |axial|thrust|schub|осев|轴向",
    "Fr": r" fr |radial|радиал|径向",
}
_REPEATS = r"cycles|repe[at]|occurrence|count |anzahl|wiederhol|циклов|повтор|количество"
_OSCILLATION = r"oscillat|swing|schwenk|качани"
_TANGENTIAL = r" ft |tangent|umfangs|окружн|тангенц"
_SENSE = r"direction| dir | sense |revers| c?cw |richtung|направлен|реверс"
# The words of `_TILT` always count. Those of `_INSIDE` count only where the loads are distributed.
_TILT = r"misalign|tilting moment|kippmoment|verkipp|перекос|опрокид"
_INSIDE = r"tilt|kipp|slope|clearance|preload|lagerspiel|vorspann|зазор|натяг"
_TORQUE = r"torq|drehmom|крутящ|вращающ| t "
_BENDING = r"bend|biege|изгиб"
_PEAK = r" f0r | f0a | p0 | max|peak|shock|spitze|макс|пик|удар"
# The keys of a step for which this module has no rule of their own. `_resembles` guards them.
_WITHOUT_RULE = [
    key for key in COLUMNS if key not in (*_WORDS, *FLOW, "misalignment", "M", *Step.keys_of(Role.TIME))
]
_RATINGS = [key for key in Bearing.keys_of(Role.RATING) if Bearing.declarations()[key].unit == "N"]
_CATALOGUE_WORDS = {
    "C": r"dyn|динам",
    "C0": r"\bstat(?!us)|\bстат(?!ус)",
    "Cu": r"fatigue|ermüdung|усталост",
    "limiting_speed": r"speed|drehzahl|vitesse|velocid|частота|оборот|转速",
    "contact_angle": r"contact|druckwinkel|angle|угол",
}
# What a cell's words say of the bearing, where the case may say otherwise.
_DESIGNS = {
    "thrust": re.compile(r"thrust|axial|(?<!радиально-)упорн"),
    "ball": re.compile(r"ball|kugel|шарик"),
    "roller": re.compile(r"roller|needle|rollen|nadel|ролик|игольч"),
    "set": re.compile(r"back.to.back|face.to.face|tandem|pair|paar|тандем|сдвоен|^(db|df|dt|o|x)$"),
}
_OF_TYPE = ("thrust", "ball", "roller")
_HEADING = re.compile(r"bearing|lager|подшипник")
_TYPE_HEADER = re.compile(r"\b(typ|kind|categor|kategor|bauart|lagerart|вид|тип|групп|group|family)")
_SET_HEADER = re.compile(r"arrangement|anordnung|комплект|схема")
_MASS = re.compile(r"mass|weight|gewicht|масса|вес")


class Suspect(NamedTuple):
    header: str
    # The variant of the finding's text, and the key that the column looks like, if any.
    kind: str
    key: str = ""


class Uses(NamedTuple):
    """What the case could use of a table."""

    # The case asks for the modified life.
    lubricant: bool = True
    # Whether the viscosity follows from the temperature, and the temperature that the case gives.
    grades: bool = False
    temperature: float | None = None
    # The product of the case's load factors, which a column would replace.
    load_factor: float = 1.0
    life_factor: bool = False
    # Whether the shaft has elements, and whether any of them turns the torque into a force.
    elements: bool = False
    torque: bool = False
    # Whether the case distributes the loads, and whether its lone bearing can then take a moment.
    tilt: bool = False
    moment: bool = False


def suspect_columns(columns: Columns, sources: list[Source], uses: Uses) -> Iterator[Suspect]:
    for index in spare(columns, sources):
        header = columns.table.headers[index]
        text = f" {' '.join(words_of(header)).lower()} "
        key = _missing_key(columns, index, text, sources, uses)
        if similar := [own for own in _WITHOUT_RULE if _resembles(own, columns, index, sources)]:
            yield Suspect(header, "loads", similar[0])
        elif uses.elements and (key in ("Fr", "Fa") or _holds_load(columns, index, text)):
            yield Suspect(header, "elements")
        elif _is_tilt(columns, index, text, uses):
            yield Suspect(header, "tilt")
        elif uses.torque and _gives_more_torque(columns, index, sources):
            yield Suspect(header, "flow")
        elif uses.torque and re.search(_SENSE, text):
            yield Suspect(header, "sense")
        elif key:
            yield Suspect(header, "factor" if key == "load_factor" else "loads", key)
        elif units.FORCE.find(stated_unit(columns, index)):
            yield from _further_force(columns, index, text, sources)
        elif re.search(_REPEATS, text) and _changes_the_weights(columns, index, sources):
            yield Suspect(header, "repeats")
        elif re.search(_OSCILLATION, text) and _largest(columns, index):
            yield Suspect(header, "oscillation")
    yield from _above_header(columns, sources)


def _resembles(key: str, columns: Columns, index: int, sources: list[Source]) -> bool:
    """Whether a column could give a key that no other column gives, by its unit, its words or its symbol."""
    if any(source.role.name == key for source in sources):
        return False
    measure, header = column_measure(key), columns.table.headers[index]

    def is_its_unit(spelling: str) -> bool:
        return bool(spelling and measure.dimension.find(spelling))

    spellings = [stated_unit(columns, index), *(unit for _, unit, _ in readings(header, is_its_unit))]
    if any(map(is_its_unit, spellings)):
        return True
    name = fold(next(readings(header))[0])
    return fold(key) in name or bool(get_close_matches(name, [fold(key), fold(measure.symbol)], cutoff=0.8))


def flow_in(columns: Columns, index: int) -> units.Unit | None:
    """The unit of a column of torque or power."""
    header, below = columns.table.headers[index], columns.table.units[index]
    spellings = [below, *(unit for _, unit, _ in readings(header))]
    kinds = (units.TORQUE, units.POWER)
    found = (kind.find(spelling) for spelling in spellings if spelling for kind in kinds)
    return next(filter(None, found), None)


def _holds_load(columns: Columns, index: int, text: str) -> bool:
    is_load = units.FORCE.find(stated_unit(columns, index)) or re.search(_BENDING, text)
    return bool(is_load and _largest(columns, index))


def _is_tilt(columns: Columns, index: int, text: str, uses: Uses) -> bool:
    unit = flow_in(columns, index)
    is_moment = unit.name in units.TORQUE.units if unit else text == " m "
    is_moment = is_moment and uses.tilt and not uses.torque and not re.search(_TORQUE, text)
    words = f"{_TILT}|{_INSIDE}|{_BENDING}" if uses.tilt else _TILT
    return bool((is_moment or re.search(words, text)) and _largest(columns, index))


def _gives_more_torque(columns: Columns, index: int, sources: list[Source]) -> bool:
    """Whether the column exceeds the torque that is read, by over a tenth of the largest torque."""
    read = {source.role.name: source for source in sources}
    flow, unit = read.get("torque") or read["power"], flow_in(columns, index)
    if unit is None or not (read_unit := flow.unit or columns.in_cells(flow)):
        return False
    n = np.abs(_numbers(columns, read["n"].index)) * (read["n"].unit or units.SPEED.base).factor

    def torque(column: int, unit: units.Unit) -> Floats:
        values = np.abs(_numbers(columns, column)) * unit.factor
        return array(torque_from_power(values, n)) if unit.name in units.POWER.units else values

    read_torque = torque(flow.index, read_unit)
    return bool(np.any(torque(index, unit) > read_torque + 0.1 * np.nanmax(read_torque, initial=0)))


def _missing_key(columns: Columns, index: int, text: str, sources: list[Source], uses: Uses) -> str | None:
    supplied, unit = {source.role.name for source in sources}, stated_unit(columns, index)
    likeness = {key for key, pattern in _WORDS.items() if re.search(pattern, text)}
    if unit and units.TEMPERATURE.find(unit) and not units.ANGLE.find(unit):
        # The C of "e C" is no unit.
        likeness = {"temperature"} | (likeness & {"eC"})
    elif unit and units.VISCOSITY.find(unit):
        likeness = {"viscosity"}
    elif unit and not units.FORCE.find(unit) and unit.lower() != "kg":
        # Such as an axial displacement.
        likeness -= {"Fr", "Fa"}
    missing = [key for key in _WORDS if key in likeness - supplied]
    return next((key for key in missing if _matters(key, columns, index, supplied, uses)), None)


def _further_force(columns: Columns, index: int, text: str, sources: list[Source]) -> Iterator[Suspect]:
    """The tangential force or the third component beside a radial load, or a peak above the load."""
    header = columns.table.headers[index]
    key = "Fa" if re.search(f"{_WORDS['Fa']}| f0a ", text) else "Fr"
    read = [source for source in sources if source.role.name == key]
    lone = [source for source in read if sum(other.role == source.role for other in read) == 1]
    # Fz beside Fy, unless the radial load is a resultant of both.
    sibling = any(_without_axis(source.header) == _without_axis(header) for source in lone)
    if not _largest(columns, index):
        return
    if key == "Fr" and lone and (sibling or re.search(_TANGENTIAL, text)):
        yield Suspect(header, "force")
    elif re.search(f"{_PEAK}|{_WORDS[key]}", text) and not re.search(r"allow|perm|lim|zul|доп|пред", text):
        most = np.hypot.reduce([_largest(columns, source.index, source) for source in read] or [0.0])
        if _largest(columns, index) > most:
            yield Suspect(header, "peak", key)


def _without_axis(header: str) -> str:
    return re.sub("[xyz]", "*", header.lower())


def _numbers(columns: Columns, index: int) -> Floats:
    return np.array([roughly(cell)[0] for cell in columns.table.sample(index)])


def _largest(columns: Columns, index: int, source: Source | None = None) -> float:
    """The largest magnitude in the column's first rows, in N if it is a force."""
    unit = (source and source.unit) or units.FORCE.find(stated_unit(columns, index)) or units.FORCE.base
    return float(np.nanmax(np.abs(_numbers(columns, index)), initial=0)) * unit.factor


def _changes_the_weights(columns: Columns, index: int, sources: list[Source]) -> bool:
    """Whether a count beside durations matters. It does unless it is constant or counts the revolutions."""
    read = {source.role.name: _numbers(columns, source.index) for source in sources}
    if "duration" not in read:
        return False
    counts = _numbers(columns, index)
    with np.errstate(all="ignore"):
        ratios = [counts / part for part in (1.0, read["duration"], read["duration"] * np.abs(read["n"]))]
    finite = [ratio[np.isfinite(ratio)] for ratio in ratios]
    return len(finite[0]) > 0 and not any(len(r) and np.allclose(r, r[0], rtol=0.05) for r in finite)


def _above_header(columns: Columns, sources: list[Source]) -> Iterator[Suspect]:
    """A force that is given once, among the lines of the title."""
    supplied, table = {source.role.name for source in sources}, columns.table
    for row in (row for row in table.grid.head if row.number < table.header.number):
        for label, cell in pairwise(map(cell_text, row.cells)):
            known = columns.vocabulary.recognise(label)
            if known and known[0].name in {"Fr", "Fa"} - supplied and abs(roughly(cell)[0]) > 0:
                yield Suspect(label, "title", known[0].name)


def _matters(key: str, columns: Columns, index: int, supplied: set[str], uses: Uses) -> bool:
    if key in ("viscosity", "kappa", "eC"):
        return uses.lubricant and (key == "eC" or not supplied & {"viscosity", "kappa"})
    values = _numbers(columns, index)
    unseen_rows = len(columns.table.grid.head) >= HEAD_ROWS
    if key != "temperature":
        harmless = 1 if key == "load_factor" else 0
        return unseen_rows or bool(np.any(np.abs(values) > harmless))
    if uses.grades and not supplied & {"viscosity", "kappa"}:
        return True
    # Where no viscosity follows from it, a temperature is only checked for its range.
    unit = units.TEMPERATURE.find(stated_unit(columns, index)) or units.TEMPERATURE.base
    degrees = (values + float(unit.offset)) * unit.factor
    return unseen_rows or bool(np.any((degrees < COLDEST_NORMAL) | (degrees > HOTTEST_NORMAL)))


def suspects(columns: Columns, sources: list[Source]) -> Iterator[tuple[int, str]]:
    """Each unread column of a catalogue, with a key that it looks like and that no column gives."""
    supplied = {source.role.name for source in sources}
    if "type" in supplied:
        supplied.update(_OF_TYPE)
    for index in spare(columns, sources):
        for key in _likeness(columns, index):
            if key not in supplied:
                yield index, key


def _likeness(columns: Columns, index: int) -> list[str]:
    header, unit = columns.table.headers[index], stated_unit(columns, index)
    words = words_of(header)
    marked = [role.name for role in columns.vocabulary.roles if symbol_place(role, words) is not None]
    if _SET_HEADER.search(header.lower()):
        return ["set"]
    cells = map(cell_text, columns.table.sample(index))
    if _TYPE_HEADER.search(header.lower()) or any(map(bearing_type, cells)):
        return list(_OF_TYPE)
    named = [key for key, pattern in _CATALOGUE_WORDS.items() if re.search(pattern, header.lower())]
    if unit and units.SPEED.find(unit):
        return ["limiting_speed"]
    if unit and units.FORCE.find(unit) and not _MASS.search(header.lower()):
        return [key for key in _RATINGS if key in marked + named] or list(_RATINGS)
    if unit and units.LENGTH.find(unit):
        return []
    known = (*Bearing.keys_of(Role.RATING, Role.MAKERS_FACTOR), "contact_angle", "limiting_speed")
    found = [key for key in known if key in marked + named]
    return found or (["contact_angle"] if unit and units.ANGLE.find(unit) else [])


def axial_ratings(sources: list[Source]) -> Iterator[Source]:
    """The columns headed Ca or C0a, which hold the ratings of thrust bearings."""
    for source in sources:
        if not source.mapped and {"ca", "c0a", "coa"} & set(map(fold, words_of(source.name))):
            yield source


def row_headings(labels: list[str], is_type: Callable[[str], object]) -> list[str]:
    """For each row, the last label down to it that names a kind of bearing, if any does."""
    headings, current = [], ""
    for label in labels:
        if label and (is_type(label) or any(_DESIGNS[key].search(label.lower()) for key in _OF_TYPE)):
            current = label
        elif _HEADING.search(label.lower()):
            # The label may start another type or be a footnote, so the heading before it still counts.
            current = f"{current} {label}"[:1000]
        headings.append(current)
    return headings


def designs(header: str, headings: list[str]) -> list[UnreadColumn]:
    """What headings say of the rows below them, also where we do not know the type that they name."""
    return [UnreadColumn(header, key, _saying(key, headings)) for key in _OF_TYPE]


def _saying(key: str, cells: Cells) -> Floats:
    return np.array([0 if _DESIGNS[key].search(cell_text(cell).lower()) else np.nan for cell in cells])


def cell_sizes(columns: Columns, index: int, key: str, cells: Cells) -> Floats:
    """The rough number in each cell: NaN if it is empty or zero, and 0 if unreadable. A speed is in r/min."""
    if key in _DESIGNS:
        return _saying(key, cells)
    unit = units.SPEED.find(stated_unit(columns, index)) or units.SPEED.base
    numbers = np.array([roughly(cell)[0] for cell in cells]) * unit.factor
    blank = np.array([cell_text(cell) in BLANKS for cell in cells]) | (numbers == 0)
    return np.where(blank, np.nan, np.nan_to_num(numbers))
