"""One bearing or set as the formulae see it: its inputs as values, and what follows from them directly."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from bearing_lib.analysis.contacts import BallContacts
from bearing_lib.analysis.elements import Elements, of_row
from bearing_lib.analysis.findings import Finding, finding
from bearing_lib.case.model import Bearing, Case, Row
from bearing_lib.case.rules.bearing import angle_range, missing_geometry
from bearing_lib.errors import InputError
from bearing_lib.formula.definition import from_case, tabulated
from bearing_lib.formula.expression import Value, plain
from bearing_lib.key_paths import KeyPath
from bearing_lib.messages import Message
from bearing_lib.standards.iso76 import loads as static_loads
from bearing_lib.standards.iso76 import ratings as static_ratings
from bearing_lib.standards.iso281 import fc, loads, ratings, table_3
from bearing_lib.standards.kinds import PAIRS
from bearing_lib.standards.practice import catalogue_data

# The symbol and unit of each numeric key. `*` is r for a radial bearing and a for a thrust bearing.
INPUTS = {
    "d": ("d", "mm"),
    "D": ("D", "mm"),
    "B": ("B", "mm"),
    "Dpw": ("D_pw", "mm"),
    "contact_angle": ("α", "°"),
    "Z": ("Z", ""),
    "Dw": ("D_w", "mm"),
    "Dwe": ("D_we", "mm"),
    "Lwe": ("L_we", "mm"),
    "ri": ("r_i", "mm"),
    "re": ("r_e", "mm"),
    "crown_radius": ("R_p", "mm"),
    "C": ("C_*", "N"),
    "C0": ("C_0*", "N"),
    "Cu": ("C_u", "N"),
    "f0": ("f_0", ""),
    "e": ("e", ""),
    "X": ("X", ""),
    "Y": ("Y", ""),
    "Y1": ("Y_1", ""),
    "Y2": ("Y_2", ""),
    "X0": ("X_0", ""),
    "Y0": ("Y_0", ""),
}


class Subject:
    """`columns` puts arrays in place of the bearing's own numbers, to rate a catalogue at once."""

    def __init__(
        self, case: Case, path: KeyPath, spec: Bearing, name: str, columns: Mapping[str, Value] | None = None
    ) -> None:
        self.spec, self.name, self.path, self.origin = spec, name, path, case.origin
        self.kind = spec.kind
        self.editions = case.standards.editions
        self.findings: list[Finding] = []
        self.inputs: dict[str, Value] = {
            key: from_case(self.symbol(symbol), value, unit)
            for key, (symbol, unit) in INPUTS.items()
            if isinstance(value := getattr(spec, key), int | float)
        } | dict(columns or {})
        self.i = from_case("i", spec.row_count)
        self.count = from_case("N", spec.bearing_count)
        self.pair = spec.arrangement in PAIRS
        # A pair takes the factors of one double-row bearing.
        self.two_rows = not self.kind.thrust and (self.pair or spec.row_count == 2)
        self.alpha = self._contact_angle()
        self.at_0 = self.kind.radial_contact and plain(self.alpha) == 0
        self.at_90 = self.kind.thrust and self.alpha is not None and bool(np.all(plain(self.alpha) == 90))

    def symbol(self, pattern: str) -> str:
        return pattern.replace("*", "a" if self.kind.thrust else "r")

    def error(self, message: str, key: str, /, **arguments: object) -> InputError:
        return self.origin.error(Message(f"input.{message}", **arguments), (*self.path, key))

    def note(self, found: Finding) -> None:
        if all(found.message != other.message for other in self.findings):
            self.findings.append(found)

    @property
    def set_key(self) -> tuple[str, str] | None:
        """Which of the standards' clauses on sets applies."""
        if not self.pair:
            return (self.kind.family, "tandem") if self.spec.arrangement == "tandem" else None
        return self.kind.family, "radial pair" if self.kind.radial_contact else "opposed pair"

    @property
    def one_direction(self) -> bool:
        return (
            not self.spec.double_direction
            if self.kind.thrust
            else self.kind.one_direction and not self.two_rows
        )

    @cached_property
    def Dpw(self) -> Value:
        """Of the whole bearing; None if it is not known."""
        if "Dpw" in self.inputs:
            return self.inputs["Dpw"]
        if isinstance(self.spec.rows, list) and self.elements:
            return catalogue_data.mean_of_rows(
                [row.Z for row in self.elements], [row.Dpw for row in self.elements]
            )
        return self._mean_diameter

    @cached_property
    def _mean_diameter(self) -> Value:
        d, D = self.inputs.get("d"), self.inputs.get("D")
        return None if d is None or D is None else catalogue_data.mean_diameter(d, D)

    @cached_property
    def elements(self) -> list[Elements]:
        """The rows of a bearing whose geometry is complete; else none."""
        if missing_geometry(self.spec) or self.alpha is None:
            return []
        rows = self.spec.geometry_rows()
        return [self._elements(row, number if len(rows) > 1 else None) for number, row in enumerate(rows, 1)]

    @cached_property
    def ball_contacts(self) -> dict[Elements, BallContacts]:
        radii = self.inputs.get("ri"), self.inputs.get("re")
        return {row: BallContacts(self.kind, row, *radii) for row in self.elements}

    @cached_property
    def large_grooves(self) -> bool:
        limits = static_ratings.groove_limits(self.kind)
        return any(
            radius and limit and row.Dw and radius > limit * row.Dw * (1 + 1e-9)
            for row in self.spec.geometry_rows()
            for radius, limit in zip((self.spec.ri, self.spec.re), limits, strict=True)
        )

    def _elements(self, row: Row, number: int | None) -> Elements:
        def size(key: str) -> Value:
            value, (symbol, unit) = getattr(row, key), INPUTS[key]
            if isinstance(value, list):
                lengths = [from_case(f"l_{index}", length, unit) for index, length in enumerate(value, 1)]
                return of_row(ratings.rollers_on_one_axis(lengths), number)
            return None if value is None else of_row(from_case(symbol, value, unit), number)

        Dw, Dpw = size("Dw" if self.kind.ball else "Dwe"), size("Dpw") or self._mean_diameter
        tables = {"radial_ball": static_ratings.RADIAL_F0, "thrust_ball": static_ratings.THRUST_F0}
        clause = (fc.TABLES | tables)[self.kind.family]
        gamma = static_ratings.gamma.variant(clause=clause)(Dw, self.alpha, Dpw)
        return Elements(size("Z"), Dw, size("Lwe"), Dpw, of_row(gamma, number), number)

    def _contact_angle(self) -> Value:
        """As given, by type, or from the maker's factors; None if none of these fixes it."""
        if (
            self.kind.radial_contact
            and self.spec.contact_angle
            and not self.editions.dynamic.angular_radial_pairs
        ):
            self.note(finding("input-unused", variant="pair-angle", edition=self.editions.dynamic.name))
            return tabulated("α", 0, "°")
        if "contact_angle" in self.inputs:
            return self.inputs["contact_angle"]
        if self.kind.default_angle is not None:
            return tabulated("α", self.kind.default_angle, "°")
        for key in ("e", "X", "X0") if self.kind.thrust else ("Y", "Y2", "e", "Y1"):
            if key in self.inputs and (alpha := self._angle_behind(key, self.inputs[key])) is not None:
                low, closed, high = angle_range(self.kind)
                if not np.all((plain(alpha) > low - closed) & (plain(alpha) <= high)):
                    raise self.error(
                        "angle-from-factor", key, angle=np.max(plain(alpha)), type=self.kind.name
                    )
                return alpha
        return None

    def _angle_behind(self, key: str, factor: Value) -> Value:
        if self.kind.name == "angular_contact_ball":
            columns = {"Y": "single_Y", "Y2": "double_Y", "e": "single_e", "Y1": "double_Y_low"}
            table = table_3.angle_by_factor(self.editions.dynamic, columns[key])
            return catalogue_data.from_table(factor, *table) if table.covers(plain(factor)) else None
        if key in ("e", "X", "X0"):
            multiples = {"e": loads.E_PER_TAN, "X": 1, "X0": static_loads.THRUST_X0_PER_TAN}
            return catalogue_data.from_tangent(multiples[key], factor)
        above = loads.SELF_ALIGNING_Y if self.kind.ball else loads.ROLLER_Y
        low = loads.SELF_ALIGNING_Y_LOW if self.kind.ball else loads.ROLLER_Y_LOW
        return catalogue_data.from_cotangent({"Y": above[1], "Y2": above[2], "Y1": low}[key], factor)
