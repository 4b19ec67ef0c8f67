"""Gives a table's columns their roles and units, from their headers and from what the case says."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message
from bearing_lib.core.units import Unit, split_quantity
from bearing_lib.tables import headers
from bearing_lib.tables.grid import cell_text
from bearing_lib.tables.headers import Role, Vocabulary
from bearing_lib.tables.mistakes import Mistakes, shortened
from bearing_lib.tables.table import Table, TableSpec

_MOST_QUOTED = 40


@dataclass(frozen=True)
class Source:
    role: Role
    index: int
    header: str
    # The header without its unit, and the unit as the header spells it.
    name: str
    spelling: str
    mapped: bool = False
    component: bool = False
    # The unit of the whole column, once settled; None where only its cells can tell.
    unit: Unit | None = None


class Columns:
    def __init__(self, table: Table, spec: TableSpec, vocabulary: Vocabulary, mistakes: Mistakes) -> None:
        self.table, self.spec, self.vocabulary, self.mistakes = table, spec, vocabulary, mistakes
        self.set_aside = set(table.repeats)
        for position, name in enumerate(spec.ignore):
            self.set_aside.update(self._find(name, ("ignore", position)))
        self.mapped = [source for key in spec.columns for source in self._mapped(key)]
        for key in spec.units:
            self._roles(key, "units")
        mistakes.raise_any()

    def recognised(self) -> list[Source]:
        """The columns whose headers claim a role that the case has left open. Some may be rivals."""
        taken = self.set_aside | {source.index for source in self.mapped}
        filled = {source.role for source in self.mapped}
        found = []
        for index, header in enumerate(self.table.headers):
            known = self.vocabulary.recognise(header, self.table.units[index])
            if known and index not in taken and known[0] not in filled:
                source = Source(known[0], index, header, known[1], known[2])
                found.append(replace(source, spelling="") if self._is_remark(source) else source)
        return found

    def _is_remark(self, source: Source) -> bool:
        """Whether the header's brackets hold a remark. Text that may be an unknown unit is not a remark."""
        inside = source.spelling
        if not inside or source.role.knows(inside):
            return False
        if self.vocabulary.only_explains(inside, source.role):
            return True
        has_unit = (
            source.role.name in self.spec.units or self.table.units[source.index] or self.in_cells(source)
        )
        return bool(has_unit) and not self.vocabulary.casts_doubt(inside)

    def stated(self, source: Source) -> str:
        """The unit that the file gives the whole column, as it is spelt."""
        return source.spelling or self.table.units[source.index]

    def misfits(self, source: Source) -> bool:
        stated = self.stated(source)
        return bool(source.role.dimension and stated and not source.role.takes(stated))

    def in_cells(self, source: Source) -> Unit | None:
        """The first unit that the column's cells carry."""
        for cell in self.table.sample(source.index):
            text = cell_text(cell)
            if text[-1:].isdigit() or not source.role.dimension:
                continue
            try:
                spelling = split_quantity(text, russian=True)[1]
            except RefusalError:
                continue
            if source.role.takes(spelling):
                return source.role.dimension.unit(spelling)
        return None

    def choose(self, recognised: list[Source]) -> list[Source]:
        """Choose a column for each role, and add the columns that the case has named."""
        chosen = []
        for role in self.vocabulary.roles:
            rivals = [source for source in recognised if source.role == role]
            # `Speed [m/s]` beside `Speed [rpm]` is no rival.
            rivals = [source for source in rivals if not self.misfits(source)] or rivals
            if len(rivals) > 1:
                first, second = (source.header for source in rivals[:2])
                self.add("rival-columns", rivals[1], first=first, second=second)
            chosen += rivals[:1] + [source for source in self.mapped if source.role == role]
        return chosen

    def with_units(self, sources: list[Source]) -> list[Source]:
        for key in self.spec.units:
            if not any(source.role.name == key and source.role.dimension for source in sources):
                self.mistakes.in_spec(Message("table.unit-unused", role=key), "units", key)
        return [replace(source, unit=self._unit(source)) for source in sources]

    def unread(self, sources: list[Source]) -> list[int]:
        used = {source.index for source in sources} | self.table.repeats.keys()
        return [index for index, header in enumerate(self.table.headers) if header and index not in used]

    def to_fill_down(self, sources: list[Source]) -> set[int]:
        """The columns that `fill_down` lists, either by the names of their roles or by their headers."""
        found: set[int] = set()
        for position, name in enumerate(self.spec.fill_down):
            path = ("fill_down", position)
            named = [source.index for source in sources if source.role.name == name] or self._find(name, path)
            if not {source.index for source in sources}.issuperset(named):
                self.mistakes.in_spec(Message("table.filled-but-not-read", name=name), *path)
            found.update(named)
        self.mistakes.raise_any()
        return found

    def add(self, key: str, source: Source, **arguments: object) -> None:
        self.mistakes.add(key, self.table.header.number, source.header, role=source.role.name, **arguments)

    @property
    def listed(self) -> list[str]:
        names = [shortened(header) for header in self.table.headers if header]
        return names if len(names) <= _MOST_QUOTED else [*names[:_MOST_QUOTED], "…"]

    def _find(self, name: str, path: KeyPath) -> list[int]:
        named = headers.named(" ".join(name.split()), self.table.headers)
        found = [index for index in named if index not in self.table.repeats]
        if not found:
            self.mistakes.in_spec(Message("table.no-such-column", name=name, choices=self.listed), *path)
        return found

    def _roles(self, key: str, section: str) -> list[Role]:
        roles = [role for role in self.vocabulary.roles if role.name == key]
        if not roles:
            choices = list(dict.fromkeys(role.name for role in self.vocabulary.roles))
            self.mistakes.in_spec(Message("input.unknown-key", choices=choices), section, key)
        return roles

    def _mapped(self, key: str) -> Iterator[Source]:
        roles = {role.support: role for role in self._roles(key, "columns")}
        value = self.spec.columns[key]
        given = value.items() if isinstance(value, dict) else [(None, value)]
        for support, names in given if roles else ():
            path = ("columns", key, support) if support else ("columns", key)
            if support in roles:
                yield from self._components(roles[support], names, path)
            elif None in roles:
                self.mistakes.in_spec(Message("table.not-by-support", role=key), "columns", key)
            else:
                example = [f"{name}: …" for name in roles]
                self.mistakes.in_spec(
                    Message("table.by-support", supports=list(roles), example=example), *path
                )

    def _components(self, role: Role, names: str | list[str], path: KeyPath) -> Iterator[Source]:
        vector = isinstance(names, list)
        names = names if isinstance(names, list) else [names]
        if not 1 <= len(names) <= role.components:
            self.mistakes.in_spec(Message("table.components"), *path)
            return
        for name in names:
            found = self._find(name, path)
            if len(found) > 1:
                self.mistakes.in_spec(Message("table.name-not-unique", name=name, count=len(found)), *path)
            for index in found[:1]:
                header = self.table.headers[index]
                spelling = headers.unit_in(header, role)
                spelling = "" if self.vocabulary.only_explains(spelling, role) else spelling
                # The brackets of `Load (left)` hold no unit.
                explained = role.name in self.spec.units or self.table.units[index]
                spelling = "" if explained and not role.knows(spelling) else spelling
                yield Source(role, index, header, name, spelling, mapped=True, component=vector)

    def _unit(self, source: Source) -> Unit | None:
        dimension, key = source.role.dimension, source.role.name
        if dimension is None:
            return None
        spellings = [spelling for spelling in (source.spelling, self.table.units[source.index]) if spelling]
        stated = [unit for spelling in spellings if (unit := dimension.find(spelling))]
        if len(stated) < len(spellings):
            wrong = next(spelling for spelling in spellings if not dimension.find(spelling))
            choices = [name or "-" for name in dimension.units]
            self.add(
                "wrong-unit" if headers.is_unit(wrong) else "unknown-unit", source, unit=wrong, units=choices
            )
            return dimension.base
        if len(set(stated)) > 1:
            self.add("two-units", source, first=spellings[0], second=spellings[1])
        if key not in self.spec.units:
            if dimension is not headers.SHARE and headers.is_scaled(source.header):
                self.add("scaled-header", source)
            return stated[0] if stated else None
        try:
            given = dimension.unit(self.spec.units[key])
        except RefusalError as refusal:
            self.mistakes.in_spec(refusal.message, "units", key)
            return dimension.base
        if stated and not same_unit(stated[0], given):
            names = {"own": stated[0].name, "given": given.name}
            message = Message("table.unit-contradicted", column=source.header, **names)
            self.mistakes.in_spec(message, "units", key)
        return stated[0] if stated else given

    def require_unit(self, source: Source) -> None:
        dimension = source.role.dimension
        if dimension and dimension.needs_unit and not source.unit and not self.in_cells(source):
            self.add("no-unit", source, units=list(dimension.units)[:3])


def same_unit(first: Unit, second: Unit) -> bool:
    """Whether two units differ only in name, as cSt and mm²/s do."""
    return replace(first, name="") == replace(second, name="")
