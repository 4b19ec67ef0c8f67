"""Where a case came from, so that errors can name the line and dossiers the source."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Number


@dataclass(frozen=True)
class UnreadColumn:
    """A catalogue's column that is not read, and the key or the design of bearing that it suggests."""

    header: str
    key: str
    # The column's cell in one row, or in every row: NaN where the cell is empty, else roughly its number.
    cell: Number


@dataclass(frozen=True)
class CatalogueRow:
    """What a bearing took from a catalogue: the row's number, and its values as a case would write them."""

    row: int
    values: dict[str, object]
    # A record of the first release has no designation, no ignored and no unread columns.
    designation: str | None = None
    ignored: Sequence[str] = ()
    # The unread columns, under the name that they have in `record.json`.
    left_over: Sequence[UnreadColumn] = ()
    # Why the catalogue gives no row for a designation that a study names.
    fault: str | None = None


@dataclass(frozen=True)
class AmbiguousInput:
    """A key of the case file whose `text` may mean something else than the `value` that it was read as."""

    key: str
    kind: str
    text: str | None
    value: object


@dataclass(frozen=True, eq=False)
class Origin:
    file: str | None = None
    source: bytes | None = None
    # The files that the case names are relative to this folder.
    folder: Path = field(default_factory=Path.cwd)
    lines: Mapping[KeyPath, int] = field(default_factory=dict)
    # The catalogue's rows by the bearing's key, such as `bearing`, or `bearing: 6208` for a study's row.
    rows: Mapping[str, CatalogueRow] = field(default_factory=dict)
    # What the case said of the catalogue when each of those rows was read.
    catalogues: Mapping[str, object] = field(default_factory=dict)
    ambiguous: Sequence[AmbiguousInput] = ()

    def problem(self, message: Message, path: KeyPath) -> Problem:
        """A problem at a key, on the line of that key or else of its nearest parent."""
        known = (self.lines.get(path[:length]) for length in range(len(path), -1, -1))
        return Problem(message, self.file, next(filter(None, known), None), key_name(path) or None)

    def error(self, message: Message, path: KeyPath) -> InputError:
        return InputError([self.problem(message, path)])

    def locate(self, name: str) -> Path:
        return self.folder / name.replace("\\", "/")

    def __eq__(self, other: object) -> bool:
        # Two cases that say the same are equal, wherever they were read.
        return isinstance(other, Origin)

    def __hash__(self) -> int:
        return 0
