"""Rating every row of a catalogue against a case.

Rows that differ only in their numbers are rated at once, through the same formulae as a single bearing.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bearing_lib.bearing.data import CatalogueColumns
from bearing_lib.case import Case, checked
from bearing_lib.core import units
from bearing_lib.core.declarations import OF_ONE_PRODUCT, Role
from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath, Place, key_name
from bearing_lib.core.messages import Message
from bearing_lib.engine.calculate import calculate_machine
from bearing_lib.engine.calculation import Calculation
from bearing_lib.engine.results import Result
from bearing_lib.formula.expression import Floats, Number, array
from bearing_lib.machine.duty import Duty
from bearing_lib.machine.machine import Machine
from bearing_lib.model.bearing import MAKER_FACTORS, Bearing
from bearing_lib.model.keys import bearing_from
from bearing_lib.model.origin import CatalogueRow
from bearing_lib.reading.catalogue import Catalogue
from bearing_lib.reading.catalogue_rows import fits, row_at, row_values
from bearing_lib.rules.bearing import DIAMETER_ORDER, F0_RANGE, with_columns
from bearing_lib.tables.grid import Rows
from bearing_lib.verdict.checks import Check, Verdict, least_margin
from bearing_lib.verdict.findings import scopes

MOST_NEAREST = 5
_VALUES_AT_ONCE = 1 << 18
_SIZES = Bearing.keys_of(Role.SIZE)
# A row replaces what describes one product. The case keeps all its other keys.
REPLACED_BY_A_ROW = ("designation", *Bearing.keys_of(Role.LABEL, Role.FILE, *OF_ONE_PRODUCT))


@dataclass(frozen=True)
class Candidate:
    designation: str
    row: int
    type: str
    sizes: dict[str, float | None]
    values: dict[str, float]
    # The checks, each with this row's actual value.
    checks: list[Check]
    # The codes of the findings that would keep this row from passing, if the case did not accept them.
    accepted: list[str]

    @property
    def order(self) -> tuple[float, float, str]:
        return self.sizes["D"] or np.inf, self.sizes["B"] or np.inf, self.designation


@dataclass
class Selection:
    rows: int
    # How many rows have the case's bore and type, and fit its space.
    fitting: int
    passing: list[Candidate] = field(default_factory=list)
    nearest: list[tuple[str, Result]] = field(default_factory=list)
    unrated: list[Problem] = field(default_factory=list)


def select(
    case: Case, path: KeyPath, catalogue: Catalogue, progress: Callable[[int, int], None] | None = None
) -> Selection:
    """Rate the catalogue's rows for the bearing at `path`. `progress` gets the rows done, and their total."""
    for other, spec in case.bearings():
        if other != path and spec.is_unchosen:
            raise case.origin.error(Message("input.other-unchosen"), (*other, "C"))
    return _Selector(case.without_studies(), path, catalogue).run(progress)


def _nearness(checks: Sequence[Check]) -> Number:
    """How near a row is to passing, from 0 to 1. An unmet requirement that has no margin counts as 0."""
    nearness = np.fmin(least_margin(checks), 1)
    for check in checks:
        nearness = np.where(np.isnan(check.margin) & ~check.passed, 0, nearness)
    return nearness


class _Selector:
    def __init__(self, case: Case, path: KeyPath, catalogue: Catalogue) -> None:
        self.case, self.path, self.catalogue = case, path, catalogue
        self.wanted = dict(case.bearings())[path]
        self.place = case.places()[path]
        self.length = len(catalogue.designation)
        self.numbers: dict[str, Floats] = defaultdict(lambda: np.full(self.length, np.nan), catalogue.numbers)
        listed = catalogue.text.get("type", [""] * self.length)
        self.types = [name or self.wanted.type or "" for name in listed]
        self.duty = Duty.of(case)
        self.chunks = list(self.duty.chunks())
        self.selection = Selection(self.length, 0)
        # For each row that does not pass, its negated nearness, its D and its index: the nearest sorts first.
        self.failing: list[tuple[float, float, int]] = []

    def run(self, progress: Callable[[int, int], None] | None) -> Selection:
        fitting, done = self._fitting(), 0
        self.selection.fitting = len(fitting)
        most = max(1, _VALUES_AT_ONCE // max(map(len, self.chunks)))
        for (varied, *_), rows in self._groups(fitting).items():
            for start in range(0, len(rows), most):
                part = np.array(rows[start : start + most])
                self._evaluate(part, varied)
                done += len(part)
                if progress:
                    progress(done, len(fitting))
        self.selection.passing.sort(key=lambda candidate: candidate.order)
        self.selection.unrated.sort(key=lambda problem: problem.line or 0)
        for *_, row in sorted(self.failing)[:MOST_NEAREST]:
            case, listed = self._case_with(row)
            result = calculate_machine(Machine(case, {self.path: CatalogueColumns({}, listed.left_over)}))
            self.selection.nearest.append((self.catalogue.designation[row], result))
        return self.selection

    def _fitting(self) -> list[int]:
        wanted = self.wanted
        suits = np.array([wanted.type in (None, name) for name in self.types], dtype=bool)
        limits = {key: getattr(wanted, key) for key in _SIZES if getattr(wanted, key)}
        for key, limit in limits.items():
            suits &= fits(key, self.numbers[key], limit)
        for row in [row for row in self.catalogue.faults if suits[row]]:
            self.selection.unrated.append(self.catalogue.faults[row][0])
            suits[row] = False
        for key in limits:
            unknown = suits & np.isnan(self.numbers[key])
            message = Message("terminal.size-missing", key=key)
            self.selection.unrated += self._problems(message, np.flatnonzero(unknown), key)
            suits &= ~unknown
        return list(np.flatnonzero(suits).tolist())

    def _groups(self, rows: list[int]) -> dict[tuple[Any, ...], list[int]]:
        """Group the rows by the keys that may vary within a group, and by all that its rows share."""
        numbers = self.catalogue.numbers
        # A row whose numbers the rules may refuse stands alone, so that it is checked itself.
        odd = (self.numbers["Cu"] >= self.numbers["C0"]) | (self.numbers["Y1"] >= self.numbers["Y2"])
        odd |= (self.numbers["f0"] < F0_RANGE[0]) | (self.numbers["f0"] > F0_RANGE[1])
        for small, large in DIAMETER_ORDER:
            odd |= self.numbers[small] >= self.numbers[large]
        for column in numbers.values():
            odd |= (column < 0) | (column > units.LARGEST)
        # A row that an acceptance names stands alone too.
        named = [scope.bearing for scope in scopes(self.case) if scope.bearing]
        odd |= np.isin(self.catalogue.designation, named) if named else False
        # Rows of one shape have the same texts, and the same cells empty (−1), zero (0) or filled (1).
        present = zip(*(np.where(np.isnan(c), -1, c > 0).tolist() for c in numbers.values()), strict=True)
        texts = (cells for key, cells in self.catalogue.text.items() if key != "source")
        alone = np.where(odd, np.arange(self.length), -1).tolist()
        shapes = list(zip(self.types, present, alone, *texts, strict=True))
        columns = {key: np.nan_to_num(column).tolist() for key, column in numbers.items()}
        plans: dict[tuple[Any, ...], tuple[tuple[str, ...], list[list[float]]]] = {}
        groups = defaultdict(list)
        for row in rows:
            if (shape := shapes[row]) not in plans:
                varied = tuple(self._may_vary(row))
                plans[shape] = varied, [column for key, column in columns.items() if key not in varied]
            varied, fixed = plans[shape]
            groups[varied, shape, *[column[row] for column in fixed]].append(row)
        return groups

    def _may_vary(self, row: int) -> Iterator[str]:
        """The row's keys whose values choose no table and no formula."""
        # A clearance is looked up by size, and the loads inside are solved for one bearing at a time.
        if self.wanted.clearance is not None or self.case.distributes_loads:
            return iter(())
        has = {key for key, column in self.catalogue.numbers.items() if column[row] > 0}
        keys, sizes = (*Bearing.keys_of(Role.RATING), "limiting_speed"), (*_SIZES, "Dpw")
        # With an internal geometry, the sizes and the factors' angle choose rows of the ratings' tables.
        if not has.intersection(Bearing.keys_of(Role.ROLLING_ELEMENTS)):
            keys += sizes if self.types[row].startswith(("angular", "thrust")) else (*sizes, *MAKER_FACTORS)
        return (key for key in keys if key in has)

    def _case_with(self, row: int) -> tuple[Case, CatalogueRow]:
        given = self.wanted.model_dump(mode="json", exclude_defaults=True)
        kept = {key: value for key, value in given.items() if key not in REPLACED_BY_A_ROW}
        if isinstance(kept.get("rows"), list):
            del kept["rows"]
        values = row_values(self.catalogue, row)
        if "contact_angle" in given and not values.keys() & {"Y", "Y2", "e"}:
            kept["contact_angle"] = given["contact_angle"]
        kept = {key: value for key, value in kept.items() if key not in values}
        kept |= {"Cu": self.wanted.Cu} if isinstance(self.wanted.Cu, str) else {}
        listed = row_at(self.catalogue, row, kept)
        values = listed.values | kept | {"designation": listed.designation}
        bearing = bearing_from(values, self.catalogue.file, listed.row)
        case = checked(self.case.with_value(self.path, bearing).to_dict(), self.case.origin, sizing=False)
        return case, listed

    def _columns(
        self, case: Case, first: CatalogueRow, rows: Rows, varied: Sequence[str]
    ) -> CatalogueColumns:
        """The columns of some rows of one group, of which `case` has the first."""
        spec = dict(case.bearings())[self.path]
        numbers = {key: self.numbers[key][rows, None] for key in varied if getattr(spec, key) is not None}
        columns = self.catalogue.unread_columns
        unread = [replace(column, cell=array(column.cell)[rows, None]) for column in columns]
        guessed = self.catalogue.guessed.items()
        read = [header for key, header in guessed if not np.isnan(self.numbers[key][rows[0]])]
        not_taken = [column for column in first.left_over if column.header in read]
        return CatalogueColumns(numbers, unread + not_taken)

    def _problems(self, message: Message, rows: Rows, key: str) -> list[Problem]:
        lines = self.catalogue.row[rows].tolist()
        return [Problem(message, self.catalogue.file, line, key) for line in lines]

    def _evaluate(self, rows: Rows, varied: tuple[str, ...]) -> None:
        try:
            case, first = self._case_with(rows[0])
            columns = {self.path: self._columns(case, first, rows, varied)}
            calculation = Calculation(Machine(case, columns, self.duty))
            for steps in self.chunks:
                calculation.add(steps)
        except InputError as error:
            self._refuse(error, rows, varied)
            return
        assessment = calculation.assess()

        def by_row(value: ArrayLike) -> NDArray[Any]:
            return np.broadcast_to(value, (len(rows), 1))[:, 0]

        passes = by_row(assessment.verdicts) == Verdict.PASS
        margin = by_row(_nearness(assessment.checks))
        D = np.nan_to_num(self.numbers["D"][rows], nan=np.inf)
        self.failing += zip(*(column[~passes].tolist() for column in (-margin, D, rows)), strict=True)
        of_bearing = assessment.values[self.place].to_dict()
        values = {key: by_row(value)[passes].tolist() for key, value in of_bearing.items()}
        actual = [(check, by_row(check.achieved)[passes].tolist()) for check in assessment.checks]
        listed = {key: self.numbers[key][rows[passes]].tolist() for key in _SIZES}
        accepted = [(f.code.value, by_row(f.applies)[passes]) for f in assessment.findings if f.reason]
        for index, row in enumerate(rows[passes].tolist()):
            name = self.catalogue.designation[row]
            alone = None if self.place.shaft else Place(name=name)
            checks = [replace(c, actual=at[index], place=alone or c.place) for c, at in actual]
            sizes = {key: None if math.isnan(size[index]) else size[index] for key, size in listed.items()}
            known = {key: column[index] for key, column in values.items() if not math.isnan(column[index])}
            line = int(self.catalogue.row[row])
            codes = list(dict.fromkeys(code for code, applies in accepted if applies[index]))
            self.selection.passing.append(Candidate(name, line, self.types[row], sizes, known, checks, codes))

    def _refuse(self, error: InputError, rows: Rows, varied: tuple[str, ...]) -> None:
        """Blame the rows for what is wrong with the bearing, and the case for anything else."""
        problem = error.problems[0]
        theirs = problem.file == self.catalogue.file or (problem.key or "").startswith(key_name(self.path))
        if not theirs and problem.message.key != "input.induced-unopposed":
            raise error
        if problem.message.key == "input.angle-from-factor" and len(rows) > 1:
            for half in np.array_split(rows, 2):
                self._evaluate(half, varied)
            return
        message = with_columns(problem.message, self.catalogue.ignored)
        self.selection.unrated += self._problems(message, rows, (problem.key or "").rpartition(".")[2])
