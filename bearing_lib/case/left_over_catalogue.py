"""The columns of a catalogue that are not read, and look like something that a bearing may lack."""

import re
from collections.abc import Callable, Iterator

import numpy as np

from bearing_lib import units
from bearing_lib.case.bearing import MAKER_FACTORS
from bearing_lib.case.origin import LeftOver
from bearing_lib.case.type_names import bearing_type
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import Cells, Floats, cell_text
from bearing_lib.tables.guessing import roughly, spare, stated_unit
from bearing_lib.tables.headers import fold, symbol_place, words_of
from bearing_lib.tables.numbers import BLANKS

_RATINGS = ("C", "C0", "Cu")
_WORDS = {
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


def suspects(columns: Columns, sources: list[Source]) -> Iterator[tuple[int, str]]:
    """Each such column, with a key that it looks like and that no column gives."""
    supplied = {source.role.name for source in sources}
    if "type" in supplied:
        supplied.update(_OF_TYPE)
    for index in spare(columns, sources):
        for key in _likeness(columns, index):
            if key not in supplied:
                yield index, key


def _likeness(columns: Columns, index: int) -> list[str]:
    header, unit = columns.table.headers[index], stated_unit(columns, index)
    marked = [
        role.name for role in columns.vocabulary.roles if symbol_place(role, words_of(header)) is not None
    ]
    if _SET_HEADER.search(header.lower()):
        return ["set"]
    cells = map(cell_text, columns.table.sample(index))
    if _TYPE_HEADER.search(header.lower()) or any(map(bearing_type, cells)):
        return list(_OF_TYPE)
    named = [key for key, pattern in _WORDS.items() if re.search(pattern, header.lower())]
    if unit and units.SPEED.find(unit):
        return ["limiting_speed"]
    if unit and units.FORCE.find(unit) and not _MASS.search(header.lower()):
        return [key for key in _RATINGS if key in marked + named] or list(_RATINGS)
    if unit and units.LENGTH.find(unit):
        return []
    known = (*_RATINGS, *MAKER_FACTORS, "f0", "contact_angle", "limiting_speed")
    found = [key for key in known if key in marked + named]
    return found or (["contact_angle"] if unit and units.ANGLE.find(unit) else [])


def axial_ratings(sources: list[Source]) -> Iterator[Source]:
    """Those headed Ca or C0a, which are no radial bearing's."""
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
            # It may start another type or be a footnote, so what was said before it still counts.
            current = f"{current} {label}"[:1000]
        headings.append(current)
    return headings


def designs(header: str, headings: list[str]) -> list[LeftOver]:
    """What headings say of the rows below them, also where we do not know the type that they name."""
    return [LeftOver(header, key, _saying(key, headings)) for key in _OF_TYPE]


def _saying(key: str, cells: Cells) -> Floats:
    return np.array([0 if _DESIGNS[key].search(cell_text(cell).lower()) else np.nan for cell in cells])


def cell_sizes(columns: Columns, index: int, key: str, cells: Cells) -> Floats:
    """NaN for a cell that is empty or zero. A speed is in r/min, and 0 stands for what cannot be read."""
    if key in _DESIGNS:
        return _saying(key, cells)
    unit = units.SPEED.find(stated_unit(columns, index)) or units.SPEED.base
    numbers = np.array([roughly(cell)[0] for cell in cells]) * unit.factor
    blank = np.array([cell_text(cell) in BLANKS for cell in cells]) | (numbers == 0)
    return np.where(blank, np.nan, np.nan_to_num(numbers))
