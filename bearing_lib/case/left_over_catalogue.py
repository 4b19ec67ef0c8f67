"""The columns of a catalogue that are not read, and look like something that a bearing may lack."""

import re
from collections.abc import Iterator

import numpy as np

from bearing_lib import units
from bearing_lib.case.model import MAKER_FACTORS
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import Cells, Floats, cell_text
from bearing_lib.tables.guessing import roughly, spare, stated_unit
from bearing_lib.tables.headers import symbol_place, words_of
from bearing_lib.tables.numbers import BLANKS

_RATINGS = ("C", "C0", "Cu")
_WORDS = {
    "C": r"dyn|динам",
    "C0": r"\bstat(?!us)|\bстат(?!ус)",
    "Cu": r"fatigue|ermüdung|усталост",
    "limiting_speed": r"speed|drehzahl|vitesse|velocid|частота|оборот|转速",
    "contact_angle": r"contact|druckwinkel|angle|угол",
}
_MASS = re.compile(r"mass|weight|gewicht|масса|вес")


def suspects(columns: Columns, sources: list[Source]) -> Iterator[tuple[int, str]]:
    """Each such column, with a key that it looks like and that no column gives."""
    supplied = {source.role.name for source in sources}
    for index in spare(columns, sources):
        for key in _likeness(columns, index):
            if key not in supplied:
                yield index, key


def _likeness(columns: Columns, index: int) -> list[str]:
    header, unit = columns.table.headers[index], stated_unit(columns, index)
    marked = [
        role.name for role in columns.vocabulary.roles if symbol_place(role, words_of(header)) is not None
    ]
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


def cell_sizes(columns: Columns, index: int, cells: Cells) -> Floats:
    """NaN for a cell that is empty or zero. A speed is in r/min, and 0 stands for what cannot be read."""
    unit = units.SPEED.find(stated_unit(columns, index)) or units.SPEED.base
    numbers = np.array([roughly(cell)[0] for cell in cells]) * unit.factor
    blank = np.array([cell_text(cell) in BLANKS for cell in cells]) | (numbers == 0)
    return np.where(blank, np.nan, np.nan_to_num(numbers))
