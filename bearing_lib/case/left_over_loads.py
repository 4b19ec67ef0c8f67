"""The columns of a load table that are not read, and look like something that the case uses."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bearing_lib import units
from bearing_lib.standards.practice.limits import COLDEST_NORMAL, HOTTEST_NORMAL
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import HEAD_ROWS
from bearing_lib.tables.guessing import roughly, spare, stated_unit
from bearing_lib.tables.headers import words_of

# Each is matched against a header's words in lower case, with a space before and after each.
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


class Uses(NamedTuple):
    """What the case could use of a table."""

    # It asks for the modified life.
    lubricant: bool = True
    # Its viscosity follows from the temperature, and this is the one that it gives itself.
    grades: bool = False
    temperature: float | None = None


def left_over(columns: Columns, sources: list[Source], uses: Uses) -> Iterator[tuple[str, str]]:
    """Each such column's header, and what it looks like."""
    supplied = {source.role.name for source in sources}
    for index in spare(columns, sources):
        header, unit = columns.table.headers[index], stated_unit(columns, index)
        text = f" {' '.join(words_of(header)).lower()} "
        likeness = {key for key, pattern in _WORDS.items() if re.search(pattern, text)}
        if unit and units.TEMPERATURE.find(unit) and not units.ANGLE.find(unit):
            likeness = {"temperature"}
        elif unit and units.VISCOSITY.find(unit):
            likeness = {"viscosity"}
        elif unit and not units.FORCE.find(unit) and unit.lower() != "kg":
            # Such as an axial displacement.
            likeness -= {"Fr", "Fa"}
        for key in _WORDS:
            if key in likeness - supplied and _matters(key, columns, index, supplied, uses):
                yield header, key
                break


def _matters(key: str, columns: Columns, index: int, supplied: set[str], uses: Uses) -> bool:
    if key in ("viscosity", "kappa", "eC"):
        return uses.lubricant and (key == "eC" or not supplied & {"viscosity", "kappa"})
    values = np.array([roughly(cell)[0] for cell in columns.table.sample(index)])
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
