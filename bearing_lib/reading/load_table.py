"""Load tables: spectra and time series, read in chunks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

import numpy as np

from bearing_lib.core.declarations import Role
from bearing_lib.formula.expression import array
from bearing_lib.model.duty import COLUMNS, SHARE_TOLERANCE, Step, column_measure
from bearing_lib.model.fields import TableFile
from bearing_lib.reading import load_columns
from bearing_lib.reading.unread_columns import Uses, suspect_columns
from bearing_lib.standards.practice.duty import duration_of
from bearing_lib.tables import clock
from bearing_lib.tables.columns import Columns, Source
from bearing_lib.tables.grid import Block, Floats, Rows, filled_down
from bearing_lib.tables.mistakes import MOST_LISTED, Mistakes, SpecProblem
from bearing_lib.tables.numbers import Notation, NumberReader
from bearing_lib.tables.table import open_table, refuse_totals

_SECONDS_IN_HOUR = 3600
_ANYTHING = Uses()


@dataclass(frozen=True)
class Column:
    role: str
    support: str | None
    # A vector has a header for each of its components.
    headers: tuple[str, ...]
    unit: str


@dataclass(frozen=True)
class Chunk:
    """Rows of a load table in the case's units, but `time` in seconds. `weight` is in per cent or hours."""

    row: Rows
    Fr: tuple[Floats, ...]
    Fa: Floats
    n: Floats
    weight: Floats
    time: Floats | None
    names: list[str] | None
    # The further columns, by key.
    inputs: dict[str, Floats]

    def scaled(self, factor: float) -> "Chunk":
        """The rows with their forces, torques, powers and moments multiplied."""
        if factor == 1:
            return self
        loads = {key: factor * self.inputs[key] for key in self.inputs.keys() & Step.keys_of(Role.LOAD)}
        Fr = tuple(factor * column for column in self.Fr)
        return replace(self, Fr=Fr, Fa=factor * self.Fa, inputs=self.inputs | loads)


class LoadTable:
    """Creating a table reads the head of the file and settles its columns; `chunks` reads the rest."""

    def __init__(
        self,
        path: Path,
        spec: TableFile,
        *,
        supports: tuple[str, ...] = (),
        russian: bool = False,
        uses: Uses = _ANYTHING,
        problem: SpecProblem,
    ) -> None:
        self._path, self._problem, self._supports = path, problem, supports
        mistakes = Mistakes(path, problem)
        vocabulary = load_columns.vocabulary(supports, uses)
        self._table = open_table(spec, vocabulary, mistakes)
        columns = Columns(self._table, spec, vocabulary, mistakes)
        self._sources = load_columns.settle(columns, uses, russian)
        self._filled = columns.to_fill_down(self._sources)
        self._clocks = [source for source in self._sources if load_columns.is_clock(source, columns)]
        self._numeric = [s for s in self._sources if s.role.dimension and s not in self._clocks]
        self._notation = Notation(self._table, self._numeric, spec.decimal, russian)

        roles = {source.role.name for source in self._sources}
        self.kind: Literal["shares", "durations", "series"] = (
            "series" if "time" in roles else "durations" if roles & {"duration", "revolutions"} else "shares"
        )
        self.columns = tuple(self._described(columns))
        self.ignored = tuple(self._table.headers[index] for index in columns.unread(self._sources))
        self.suspects = tuple(suspect_columns(columns, self._sources, uses))
        self.sheet = self._table.grid.sheet
        self.from_hidden_sheet = self._table.grid.hidden and spec.sheet is None
        self.maybe_thousands = tuple(self._maybe_thousands())

    def chunks(self) -> Iterator[Chunk]:
        """Yield every row, in order. An `InputError` may come after some chunks, and makes them void."""
        mistakes = Mistakes(self._path, self._problem)
        chunks = self._read(mistakes)
        if self.kind == "series":
            return _held(chunks, self._header("time"), mistakes)
        return self._totalled(chunks, mistakes)

    def _described(self, columns: Columns) -> Iterator[Column]:
        for role in dict.fromkeys(source.role for source in self._sources):
            parts = [source for source in self._sources if source.role == role]
            units = [
                part.unit or columns.in_cells(part) or role.dimension.base
                for part in parts
                if role.dimension and part not in self._clocks
            ]
            unit = ", ".join(dict.fromkeys(unit.name for unit in units))
            yield Column(role.name, role.support, tuple(part.header for part in parts), unit)

    def _maybe_thousands(self) -> Iterator[tuple[str, str]]:
        """Yield the header and a sample cell of each column in which 1.500 may mean 1500."""
        for source in self._numeric:
            key = source.role.name
            small_unit = key in COLUMNS and column_measure(key).may_be_thousands(source.unit)
            if small_unit and (text := self._notation.maybe_thousands(self._table.sample(source.index))):
                yield source.header, text

    def _header(self, *roles: str) -> str | None:
        return next((source.header for source in self._sources if source.role.name in roles), None)

    def _read(self, mistakes: Mistakes) -> Iterator[Chunk]:
        reader = NumberReader(self._notation, mistakes)
        numeric = {source.index for source in self._numeric}
        textual = {source.index for source in self._sources} - numeric
        measured = numeric | {source.index for source in self._clocks}
        before = -np.inf
        above: dict[int, object] = dict.fromkeys(self._filled, "")
        for block in self._table.blocks(numeric, textual, self._notation.mark, mistakes):
            filled = {index: filled_down(block.columns[index], cell) for index, cell in above.items()}
            above = {index: cells[-1] for index, cells in filled.items()}
            block = Block(block.row, {**block.columns, **filled})
            chunk = self._chunk(block, reader)
            refuse_totals(block, measured, mistakes)
            if chunk.time is not None:
                backwards = np.flatnonzero(np.diff(chunk.time, prepend=before) < 0)
                for position in backwards[: MOST_LISTED + 1]:
                    mistakes.add("time-backwards", int(block.row[position]), self._header("time"))
                before = chunk.time[-1]
            if not mistakes.found:
                yield chunk

    def _chunk(self, block: Block, reader: NumberReader) -> Chunk:
        values: dict[str, Floats] = {}
        radial: dict[str | None, list[Floats]] = {support: [] for support in self._supports or (None,)}
        names = None
        for source in self._sources:
            if source.role.name == "name":
                names = reader.texts(source, block.row, block.columns[source.index])
            elif source.role.name == "Fr":
                radial[source.role.support].append(self._values(source, block, reader))
            else:
                values[source.role.name] = self._values(source, block, reader)
        count = len(block.row)
        for source in self._numeric:
            if (role := source.role.name) in ("power", "revolutions"):
                at_rest = (values["n"] == 0) & (np.abs(values[role]) > 0)
                reader.refuse(f"{role}-at-rest", source, block.row, block.columns[source.index], at_rest)
        weight = values.pop("share", values.pop("duration", None))
        if (turns := values.get("revolutions")) is not None:
            weight = np.where(turns > 0, array(duration_of(turns, np.abs(values["n"]))), 0)
        return Chunk(
            block.row,
            Fr=tuple(_magnitude(components, count) for components in radial.values()),
            Fa=values.pop("Fa") if "Fa" in values else np.zeros(count),
            weight=np.full(count, 100.0) if weight is None else weight,
            n=values.pop("n"),
            time=values.pop("time", None),
            names=names,
            inputs=values,
        )

    def _values(self, source: Source, block: Block, reader: NumberReader) -> Floats:
        role, cells = source.role.name, block.columns[source.index]
        place = (source, block.row, cells)
        if source in self._clocks:
            first = self._table.sample(source.index)[0] if role == "time" else None
            values = clock.seconds(cells, first) / (1 if role == "time" else _SECONDS_IN_HOUR)
            reader.refuse("not-a-time", *place, np.isnan(values))
        else:
            values = reader.read(*place, scale=_SECONDS_IN_HOUR if role == "time" else 1)
        if role == "Fr":
            reader.refuse("negative-radial", *place, (values < 0) & (not source.component))
        elif role in COLUMNS and (measure := column_measure(role)).is_bounded:
            # A share may be rounded to just above 100 %, and is judged by the total.
            outside = values < 0 if role == "share" else measure.is_out_of_range(values)
            reader.refuse("out-of-range", *place, outside, range=measure.range)
        return values

    def _totalled(self, chunks: Iterator[Chunk], mistakes: Mistakes) -> Iterator[Chunk]:
        total = 0.0
        for chunk in chunks:
            total += float(chunk.weight.sum())
            yield chunk
        header = self._header("share", "duration", "revolutions")
        if self.kind == "durations" and not total:
            mistakes.add("no-time", None, header)
        elif self.kind == "shares" and round(abs(total - 100), 9) > SHARE_TOLERANCE:
            key = "shares-are-fractions" if abs(total - 1) < 0.01 else "shares-total"
            mistakes.add(key, None, header, total=total)
        mistakes.raise_any()


def _magnitude(components: list[Floats], count: int) -> Floats:
    if len(components) == 1:
        return np.abs(components[0])
    return np.sqrt(sum((part * part for part in components), np.zeros(count)))


def _held(chunks: Iterator[Chunk], header: str | None, mistakes: Mistakes) -> Iterator[Chunk]:
    """Weigh each sample by the time until the next. So a chunk waits for the first time of the next chunk."""
    timed = ((chunk, chunk.time) for chunk in chunks if chunk.time is not None)
    waiting, time = next(timed)
    start, steps = time[0], np.empty(0)
    for chunk, following in timed:
        steps = np.diff(time, append=following[0])
        yield replace(waiting, weight=steps / _SECONDS_IN_HOUR)
        waiting, time = chunk, following
    if len(time) == 1 and not len(steps):
        mistakes.add("one-sample", int(waiting.row[0]), header)
    elif time[-1] == start:
        mistakes.add("no-time", None, header)
    else:
        steps = np.append(np.diff(time), time[-1] - time[-2]) if len(time) > 1 else steps[-1:]
        yield replace(waiting, weight=steps / _SECONDS_IN_HOUR)
    mistakes.raise_any()
