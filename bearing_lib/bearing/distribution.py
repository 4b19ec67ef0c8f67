"""What the load distributions of ball and of roller bearings have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np

from bearing_lib.bearing.clearance import RadialClearance, given_limits, with_mean
from bearing_lib.bearing.data import BearingData
from bearing_lib.bearing.estimated_geometry import estimated_row
from bearing_lib.bearing.geometry import steel
from bearing_lib.contact.equilibrium import Equilibrium, Mounted, equilibrium, first_guess
from bearing_lib.contact.rolling_rows import RollingRows, Row
from bearing_lib.core.messages import Message
from bearing_lib.core.messages.numbers import rounded
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.definition import Formula, solved, tabulated
from bearing_lib.formula.expression import Floats, Mask, Number, V, Value, amended, array, marked, scalar
from bearing_lib.formula.printing import digits_for
from bearing_lib.model.results import StepValues
from bearing_lib.standards import iso16281 as statics
from bearing_lib.standards.iso16281 import EXTENSION, NAME, UNSEEN
from bearing_lib.standards.iso16281.balls import modified_life
from bearing_lib.standards.practice.factors import LIFE_FACTOR, hot_rating

_UNLOADED = dict.fromkeys(("Q_max", "p_inner", "p_outer", "shoulder_needed", "k_r", "k_a"), 0.0)
_UNLOADED |= {"L10r": np.inf, "Lnmr": np.inf}

# Each rolling element is a row of a printed table.
MOST_ELEMENTS = 400
# The load in N that the solver may leave on an element that only just touches.
_NO_LOAD = 1e-9

# A table has its columns by their symbols. A column has its unit, and a value for each row.
Column: TypeAlias = tuple[str, Sequence[float]]
Columns: TypeAlias = Mapping[str, Column]
_P = ParamSpec("_P")
_Rows = TypeVar("_Rows", bound=RollingRows)


class Play(NamedTuple):
    """The clearance at which a bearing is rated: radial, or axial between opposed rows."""

    radial: Value | None = None
    axial: Value | None = None


class InnerLoads(NamedTuple):
    """The loads on a whole set, with any load factor. A moment `M` is imposed in place of the tilt."""

    Fr: Floats
    Fa: Floats
    tilt: Floats
    M: Floats | None = None
    # A preloaded shaft gives the displacement, which the loads alone may leave open, and the error of Fa.
    start: Floats | None = None
    slack: Number = 0.0


class Modifier(NamedTuple):
    """The factors of the modified reference life: a1, and either aISO as a function of the load, or a23."""

    a1: Value
    factor: Callable[[Value], Value] | Value

    def adjusted(self, L10r: Value) -> Value:
        """The modified reference life, where the factor is a given number."""
        assert not callable(self.factor)
        return modified_life.variant(clause=LIFE_FACTOR)(self.a1, self.factor, L10r)


@dataclass
class States:
    values: StepValues[Floats]
    found: Mask
    # Where a roller's end carries much of its load, or a ball runs at the end of a one-sided groove.
    at_edge: Mask = np.False_

    def unload(self, noise: float) -> None:
        """Treat a step as unloaded if no element carries more than `noise`, in N."""
        assert self.values.Q_max is not None
        if (idle := self.values.Q_max < noise).any():
            values = self.values.to_dict()
            for key in values.keys() & _UNLOADED.keys():
                setattr(self.values, key, np.where(idle, _UNLOADED[key], values[key]))

    def lose(self, steps: Mask) -> None:
        """Mark these steps as having no equilibrium, and replace their values by NaN."""
        self.found = self.found & ~steps
        if not self.found.all():
            values = self.values.to_dict()
            self.values = StepValues(**{key: np.where(self.found, values[key], np.nan) for key in values})


class Pose(NamedTuple):
    """One step's displacement. A part that the model does not have, or a tilt of 0, is None."""

    dr: Value | None
    da: Value | None
    tilt: Value | None


class LaminaTable(NamedTuple):
    # The row's number from 1, or None in a bearing with a single row.
    row: int | None
    # The number of the roller whose loads the table shows.
    roller: int
    columns: Columns
    sums: Mapping[str, float]


@dataclass
class Working:
    """The lines and tables of one step, in the order in which a dossier shows them."""

    # The lines that lead to the most loaded element in the table.
    example: list[Value] = field(default_factory=list)
    elements: Columns = field(default_factory=dict)
    # The lamina whose loads the table of elements also shows.
    lamina: int | None = None
    laminae: list[LaminaTable] = field(default_factory=list)
    # What follows from the tables, with the results by name.
    lines: list[Value] = field(default_factory=list)
    values: StepValues[Value] = field(default_factory=StepValues)


class Inside(ABC, Generic[_Rows]):
    """A bearing's rolling elements, and how a load is distributed over them."""

    standard = NAME
    # The standard's clause on the load distribution of this kind of bearing.
    distribution: Clause

    def __init__(
        self, bearing: BearingData, C: Value | None, C_of_set: Value | None, clearance: RadialClearance | None
    ) -> None:
        """`C` is the rating of a single bearing. `C_of_set` includes any temperature factor."""
        self.bearing, self.spec, self.kind, self._clearance = bearing, bearing.spec, bearing.kind, clearance
        self.is_estimated = not bearing.rows
        self.row = bearing.rows[0] if bearing.rows else estimated_row(bearing)
        if scalar(self.row.Z) > MOST_ELEMENTS:
            raise bearing.error("too-many-rolling-elements", "Z", limit=MOST_ELEMENTS)
        self.alpha, ft = bearing.known_angle, bearing.given.temperature_factor
        self.C, self.C_of_set = C, C_of_set
        if C is not None and ft is not None:
            of_single = marked(hot_rating(ft, C), "one", Message("qualifier.of-one"))
            self.C = of_single if bearing.set_key else C_of_set
        self.count = bearing.count if self.spec.arrangement == "tandem" else None
        self.poisson, self.modulus = steel()
        if self.spec.elastic_modulus:
            self.modulus = self.spec.quantity("elastic_modulus")
        self.is_double = bearing.two_rows
        second_side = -1 if self.spec.has_opposed_rows or self.kind.aligns_itself else 1
        self.sides = (1, second_side) if self.is_double else (1,)
        self.places = self._places()
        one_row = not (self.is_double or self.count or self.kind.thrust or self.kind.aligns_itself)
        self.in_scope = one_row and (self.kind.ball or bearing.at_0)
        # Whether the model has a radial and an axial displacement.
        self.has_radial, self.has_axial = not bearing.at_90, self.kind.ball or not bearing.at_0

    @cached_property
    def plays(self) -> list[Play]:
        """The least, the mean and the largest clearance, as far as they differ."""
        if self._clearance:
            sizes = (self._clearance.operating[case] for case in ("min", "mean", "max"))
            return [Play(radial=size) for size in dict.fromkeys(sizes)]
        if self.spec.preload:
            force = self.spec.quantity("preload")
            return [Play(axial=solved("G_a", -2 * self.yield_to(force.value), statics.ADJUSTED, "mm", force))]
        if self.spec.axial_clearance is None:
            return [Play()]
        limits = with_mean(*given_limits("G_a", self.spec.axial_clearance))
        return [Play(axial=size) for size in dict.fromkeys(limits.values())]

    @property
    def mean_play(self) -> Play:
        return self.plays[len(self.plays) // 2]

    @property
    def knows_moment(self) -> bool:
        return not self.kind.aligns_itself and None not in self.places[: 2 * self.is_double]

    def yield_to(self, force: float, play: Play | None = None) -> float:
        """The axial displacement of one row, or of a tandem, under an axial force alone."""
        rows, zero = self.rolling_rows(play or Play(), first_only=True), np.zeros(1)
        solution = equilibrium(self.mounted(rows, InnerLoads(zero, array(force), zero)))
        if not solution.found.all():
            raise self.bearing.error("preload-too-large", "preload")
        return scalar(solution.x[1])

    def mounted(self, rows: RollingRows, loads: InnerLoads) -> Mounted:
        count = self.spec.bearing_count if self.count else 1
        Fr, Fa = loads.Fr * self.has_radial, loads.Fa * self.has_axial
        if (loads.M is not None or loads.tilt.any()) and not self.knows_moment:
            raise self.bearing.error("row-distance-needed", "row_distance")
        start = first_guess(rows, Fr / count, Fa / count, loads.tilt)
        if loads.start is not None:
            start[:2] = loads.start[:2]
        moment = 0 * Fr if loads.M is None else loads.M / rows.pitch_radius
        free = np.flatnonzero([self.has_radial, self.has_axial, loads.M is not None]).tolist()
        return Mounted(rows, free, np.array([Fr, Fa, moment]), start, self._farthest, count, loads.slack)

    def solve(self, play: Play, loads: InnerLoads, modifier: Modifier | None) -> States:
        """The state of each step. Where no equilibrium is found, the values are NaN."""
        rows = self.rolling_rows(play)
        with np.errstate(all="ignore"):
            solution = equilibrium(self.mounted(rows, loads))
            states = self._states(rows, solution, loads, modifier)
            values, (force, stiffness) = states.values, solution.response
            values.tilt = rows.tilt(solution.x[2]) if loads.M is not None else loads.tilt
            if self.has_radial:
                values.dr, values.k_r = solution.x[0], stiffness[0, 0]
            else:
                values.dr = 0 * loads.Fr
            values.da, values.k_a = solution.x[1], stiffness[1, 1] if self.has_axial else None
            if loads.M is not None:
                values.M = loads.M
            elif self.knows_moment:
                is_noise = np.abs(force[2]) <= 1e-9 * (np.abs(force[:2]).sum(axis=0) + values.Q_max)
                values.M = np.where(is_noise, 0, force[2] * rows.pitch_radius)
        states.unload(_NO_LOAD)
        states.lose(~solution.found)
        return states

    def assumptions(self) -> Iterator[Clause]:
        """The assumptions of the load distribution that no line cites."""
        yield from (UNSEEN, statics.RIGID_RINGS, statics.ON_LOAD_LINE)
        if not self.kind.aligns_itself:
            yield statics.TILT

    def cited(self, formula: Formula[_P], symbol: str | None = None) -> Formula[_P]:
        """The formula, cited as an extension if it is from ISO/TS 16281 and the bearing is out of scope."""
        is_from_standard = any(place.standard == NAME for place in formula.clause.places.values())
        return formula.variant(symbol, EXTENSION if is_from_standard and not self.in_scope else None)

    def clause(self, clause: Clause) -> Clause:
        return clause if self.in_scope else EXTENSION

    @abstractmethod
    def rolling_rows(self, play: Play, *, first_only: bool = False) -> _Rows: ...

    @abstractmethod
    def constants(self) -> Sequence[Value | None]:
        """The lines that hold under any load."""

    @abstractmethod
    def work(self, play: Play, pose: Pose, modifier: Modifier | None, wanted: Collection[str]) -> Working:
        """Work through one step in lines, as far as they lead to the `wanted` values of the duty."""

    @abstractmethod
    def _states(
        self, rows: _Rows, solution: Equilibrium, loads: InnerLoads, modifier: Modifier | None
    ) -> States:
        """The elements' loads, stresses and lives."""

    @property
    def _farthest(self) -> float:
        return 2 * scalar(self.row.Dw)

    def _layout(self, play: Play, first_only: bool) -> dict[str, Any]:
        """The arguments that all `RollingRows` have."""
        rows = tuple(Row(side, scalar(z or 0)) for side, z in zip(self.sides, self.places, strict=True))
        return {
            "Z": round(scalar(self.row.Z)),
            "pitch_radius": scalar(self.row.Dpw) / 2,
            "angle": scalar(self.alpha),
            "rows": rows[:1] if first_only else rows,
            "clearance": scalar(play.radial or 0),
            "axial_play": scalar(play.axial or 0),
        }

    def _displacement(self, rows: RollingRows, pose: Pose) -> Floats:
        dr, da, tilt = (array(0.0 if part is None else part) for part in pose)
        return np.array([dr, da, rows.tilt_part(tilt)])

    def _places(self) -> list[Value | None]:
        """The axial position of each row. It is None for a lone row, and if unknown or of no effect."""
        B, pair = self.bearing.given.B, self.bearing.pair
        if not self.is_double or self.kind.aligns_itself or (self.spec.row_distance is None and B is None):
            return [None] * len(self.sides)
        if self.spec.row_distance:
            distance: Value = self.spec.quantity("row_distance")
        else:
            assert B is not None
            distance = statics.rows_apart(B, pair)
        first = 1 if self.spec.arrangement == "face_to_face" else -1
        return [
            self.of_row(statics.row_place(distance, sign), index)
            for index, sign in enumerate((first, -first))
        ]

    def of_row(self, value: V, index: int) -> V:
        numeral = "I" * (index + 1)
        return marked(value, numeral, Message("qualifier.of-row", row=numeral)) if self.is_double else value

    def of_element(self, value: V, rows: RollingRows, index: int, mark: bool = False) -> V:
        """Add the element's number to the value's name and, if `mark` is true, to its symbol."""
        number, row = (round(scalar(column[index])) for column in (rows.places.number, rows.places.row))
        numeral = "I" * (row + 1) if self.is_double else ""
        words = Message(f"qualifier.rolling-element{'-of-row' if numeral else ''}", j=number, row=numeral)
        return marked(value, f"{numeral}{number}", words) if mark else amended(value, qualifier=words)

    def element_columns(self, rows: RollingRows, loaded: Sequence[int]) -> dict[str, Column]:
        places = rows.places
        columns = {"i": ("", places.row + 1)} if self.is_double else {}
        columns |= {"j": ("", places.number), "N_j": ("", places.alike), "φ_j": ("°", places.angle)}
        return {symbol: (unit, column[loaded, 0].tolist()) for symbol, (unit, column) in columns.items()}

    def prove(
        self, working: Working, rows: RollingRows, loaded: Sequence[int], parts: Sequence[Floats]
    ) -> None:
        """Add each element's parts of Fr, Fa and M to the table, as printed, and the lines that sum them."""
        kinds = (
            ("Q_r", "N", self.has_radial),
            ("Q_a", "N", self.has_axial),
            ("M_j", "N·mm", self.knows_moment),
        )
        largest = max(float(np.abs(part).max()) for part in parts[:2])
        for (symbol, unit, has), part in zip(kinds, parts, strict=True):
            column = (rows.places.alike[:, 0] * part)[loaded]
            if not has or np.abs(column).max() <= 1e-9 * largest:
                continue
            printed = [rounded(value, digits_for(value)) for value in column.tolist()]
            working.elements = {**working.elements, symbol: (unit, printed)}
            terms = [
                self.of_element(tabulated(symbol, v, unit), rows, at, True)
                for at, v in zip(loaded, printed, strict=True)
            ]
            total = statics.added_up.variant(f"Σ{symbol}", unit=unit)(terms)
            working.lines.append(amended(total, value=round(scalar(total), 9)))

    def refined(self, deflection: Value, exact: float, size: Value) -> Value:
        """Give a deflection its `exact` value, since a difference of lengths of that `size` loses digits."""
        if abs(scalar(deflection) - exact) > 1e-12 * scalar(size):
            return deflection
        return amended(deflection, value=exact)

    def angle_of(self, rows: RollingRows, index: int) -> Value:
        return self.of_element(tabulated("φ_j", scalar(rows.places.angle[index]), "°"), rows, index)
