"""Table 3: the factors of radial and angular contact ball bearings, by relative axial load and angle."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.formula import Value, formula, interpolate
from bearing_lib.formula.citation import policy
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Force, Length, citing, marked, plain, scalar
from bearing_lib.formula.functions import between
from bearing_lib.standards.editions import DynamicEdition
from bearing_lib.standards.iso281.loads import FACTORS, SETS, Factors
from bearing_lib.standards.kinds import Family
from bearing_lib.standards.tables import Curve, curve, rows

_TABLE = "xy_radial_ball"
_CLAUSE = FACTORS[Family.RADIAL_BALL]
END_ROW_HELD = policy("table-3-ends")
ASSUMED_F0 = policy("f0")
# This f0 reproduces the older tables, which were entered with Fa/C0.
DEFAULT_F0 = 12.3
# From this angle on, the factors do not depend on the load.
FIXED_FROM = 20


@formula("F_a,one", unit="N", clause=SETS[Family.RADIAL_BALL, "tandem"])
def load_on_one(Fa: Force, count: Value) -> Value:
    return Fa / count


@formula("F_a,rel", clause=_CLAUSE)
def radial_load_from_geometry(Fa: Force, i: Value, Z: Value, Dw: Length) -> Value:
    """The quotient is in N/mm², and Table 3 is entered with its bare number."""
    return Fa / (i * Z * Dw**2)


@formula("F_a,rel", clause=_CLAUSE)
def angular_load_from_geometry(Fa: Force, Z: Value, Dw: Length) -> Value:
    """The quotient is in N/mm², and Table 3 is entered with its bare number."""
    return Fa / (Z * Dw**2)


@formula("F_a,rel", clause=_CLAUSE)
def radial_load_from_rating(Fa: Force, f0: Value, C0r: Force) -> Value:
    return f0 * Fa / C0r


@formula("F_a,rel", clause=_CLAUSE)
def angular_load_from_rating(Fa: Force, f0: Value, i: Value, C0r: Force) -> Value:
    return f0 * i * Fa / C0r


_in_load = formula("e", clause=_CLAUSE)(interpolate)
_in_angle = formula("e", clause=_CLAUSE)(between)


def angles(edition: DynamicEdition) -> list[float]:
    return sorted({float(row["angle"]) for row in rows(_TABLE)} - set(edition.omitted_angles))


def angle_by_factor(edition: DynamicEdition, column: str) -> Curve:
    """The angle against a factor, over the rows that do not depend on the load."""
    fixed = [angle for angle in angles(edition) if angle >= FIXED_FROM]
    pairs = sorted((curve(_TABLE, "angle", column, angle).ys[0], angle) for angle in fixed)
    return Curve(*zip(*pairs, strict=True))


@dataclass(frozen=True)
class Table3:
    """Table 3 for a given bearing. The load is Fa/(Z·Dw²) in N/mm² if `geometric`, and else f0·Fa/C0r."""

    edition: DynamicEdition
    alpha: Value
    two_rows: bool
    geometric: bool

    @cached_property
    def neighbours(self) -> list[float]:
        """The bearing's angle if the table lists it, or else the two listed angles on either side."""
        listed, alpha = angles(self.edition), scalar(self.alpha)
        upper = bisect_left(listed, alpha - 1e-9)
        return [listed[upper]] if listed[upper] < alpha + 1e-9 else listed[upper - 1 : upper + 1]

    @property
    def depends_on_load(self) -> bool:
        return self.neighbours[0] < FIXED_FROM

    def factors(self, load: Value) -> Factors[Value]:
        prefix = "double" if self.two_rows else "single"
        e, X, Y = (self._factor(symbol, f"{prefix}_{symbol}", load) for symbol in "eXY")
        Y_low = self._factor("Y", "double_Y_low", load) if self.two_rows else stated("Y", 0, _CLAUSE)
        return Factors(e, stated("X", 1, _CLAUSE), Y_low, X, Y)

    @property
    def last_load(self) -> float:
        return min(self._curve("single_e", angle).xs[-1] for angle in self.neighbours if angle < FIXED_FROM)

    def _curve(self, column: str, angle: float) -> Curve:
        key = "angle" if angle >= FIXED_FROM else "load_geometric" if self.geometric else "load_f0"
        return curve(_TABLE, key, column, angle)

    def _at_angle(self, symbol: str, column: str, angle: float, load: Value) -> Value:
        table = self._curve(column, angle)
        if len(set(table.ys)) == 1:
            return stated(symbol, table.ys[0], _CLAUSE)
        value = _in_load.variant(symbol)(load, *table)
        held = np.ndim(plain(load)) == 0 and not table.covers(scalar(load))
        return citing(value, END_ROW_HELD) if held else value

    def _factor(self, symbol: str, column: str, load: Value) -> Value:
        values = [self._at_angle(symbol, column, angle, load) for angle in self.neighbours]
        if len(values) == 1:
            return values[0]
        if not self.depends_on_load:
            ys = [scalar(value) for value in values]
            return _in_load.variant(symbol)(self.alpha, self.neighbours, ys)
        labelled = [
            marked(value, f"{angle:g}°", Message("qualifier.at-angle", angle=angle))
            for value, angle in zip(values, self.neighbours, strict=True)
        ]
        low, high = self.neighbours
        return _in_angle.variant(symbol)(self.alpha, low, high, *labelled)
