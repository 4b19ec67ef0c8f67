"""One bearing or set as the formulae see it: its inputs as values, and what follows from them directly."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bearing_lib.bearing.geometry import BallContacts, RowGeometry, of_row
from bearing_lib.case import Case
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import KeyPath, Place, key_name
from bearing_lib.core.messages import Message
from bearing_lib.formula.citation import Clause, policy
from bearing_lib.formula.definition import from_case, stated, tabulated
from bearing_lib.formula.expression import Floats, Quantity, V, Value, array, marked, scalar
from bearing_lib.model.bearing import MAKER_FACTORS, Bearing, Row
from bearing_lib.model.fields import Inputs
from bearing_lib.model.keys import taken_keys
from bearing_lib.model.origin import UnreadColumn
from bearing_lib.rules.bearing import angle_range, missing_geometry
from bearing_lib.standards.iso76 import loads as static_loads
from bearing_lib.standards.iso76 import ratings as static_ratings
from bearing_lib.standards.iso281 import fc, loads, ratings, table_3
from bearing_lib.standards.kinds import PAIRS, Family
from bearing_lib.standards.practice import catalogue_data
from bearing_lib.verdict.findings import Finding, Note, finding

_NUMBERS = [key for key, declared in Bearing.declarations().items() if declared.is_number]


class CatalogueColumns(NamedTuple):
    """Arrays that replace a bearing's numbers and unread cells, so that many rows are rated at once."""

    numbers: Mapping[str, Floats]
    unread: Sequence[UnreadColumn]


class BearingData:
    def __init__(
        self, case: Case, path: KeyPath, spec: Bearing, place: Place, columns: CatalogueColumns | None
    ) -> None:
        self.spec, self.place, self.path, self.origin = spec, place, path, case.origin
        self.kind, self.family = spec.kind, spec.kind.family
        self.editions = case.standards.editions
        # The findings that the contact angle and the ratings raise.
        self.findings: list[Finding] = []
        numbers = {**self.quantities(spec), **(columns.numbers if columns else {})}
        self.given = Inputs(**{**dict.fromkeys(_NUMBERS), **numbers})
        self.catalogue_row = case.origin.rows.get(key_name(path))
        listed = self.catalogue_row.left_over if self.catalogue_row else ()
        self.unread_columns = columns.unread if columns else listed
        self.i = spec.traced("rows", spec.row_count)
        self.count = spec.traced("count", spec.bearing_count)
        self.pair = spec.arrangement in PAIRS
        for key in ("e", "X", "Y", "X0", "Y0") if self.pair else ():
            # The factors of the pair have the plain symbols, so those of a single bearing are marked.
            setattr(self.given, key, marked(getattr(self.given, key), "one", Message("qualifier.of-one")))
        # A pair takes the factors of one double-row bearing.
        self.two_rows = not self.kind.thrust and (self.pair or spec.row_count == 2)
        # The key of the maker's factor from which the contact angle was found, if any.
        self.angle_key: str | None = None
        self.alpha = self._contact_angle()
        self.at_0 = self.kind.radial_contact and self._has_angle(0)
        self.at_90 = self.kind.thrust and self._has_angle(90)

    @property
    def name(self) -> str:
        return self.place.name

    def symbol(self, pattern: str) -> str:
        """Replace * by r for a radial bearing, and by a for a thrust bearing."""
        return pattern.replace("*", "a" if self.kind.thrust else "r")

    def quantities(self, row: Row) -> dict[str, Quantity]:
        """The single numbers that the bearing or one of its rows gives, as traced quantities by key."""
        declared = row.declarations()
        return {
            key: from_case(self.symbol(declared[key].symbol), value, declared[key].unit)
            for key, value in row.numbers().items()
        }

    def error(self, message: str, key: str, /, **arguments: object) -> InputError:
        return self.origin.error(Message(f"input.{message}", **arguments), (*self.path, key))

    def angle_needed(self, keys: str) -> InputError:
        """The error for a missing contact angle. `keys` are the maker's factors that could replace it."""
        if self.pair:
            return self.error("pair-angle-needed", "contact_angle")
        return self.error("angle-needed", "contact_angle", keys=keys)

    def note(self, found: Finding) -> None:
        if all(found.text != other.text for other in self.findings):
            self.findings.append(found)

    @property
    def set_key(self) -> tuple[Family, str] | None:
        """Which of the standards' clauses on sets applies."""
        if not self.pair:
            return (self.family, "tandem") if self.spec.arrangement == "tandem" else None
        return self.family, "radial pair" if self.kind.radial_contact else "opposed pair"

    @cached_property
    def from_catalogue(self) -> set[str]:
        """The keys whose values are the catalogue's."""
        return taken_keys(self.origin, self.path, self.spec)

    @cached_property
    def Dpw(self) -> Value | None:
        """The pitch diameter of the whole bearing, in mm."""
        if self.given.Dpw is None and isinstance(self.spec.rows, list) and self.rows:
            return catalogue_data.mean_of_rows([row.Z for row in self.rows], [row.Dpw for row in self.rows])
        return first_given(self.given.Dpw, self._mean_diameter)

    @cached_property
    def _mean_diameter(self) -> Value | None:
        d, D = self.given.d, self.given.D
        return None if d is None or D is None else catalogue_data.mean_diameter(d, D)

    @cached_property
    def rows(self) -> list[RowGeometry]:
        """The geometry of each row. A bearing whose geometry is not complete has no rows here."""
        if missing_geometry(self.spec) or self.alpha is None:
            return []
        rows = self.spec.geometry_rows()
        return [self._row(row, number if len(rows) > 1 else None) for number, row in enumerate(rows, 1)]

    @cached_property
    def rolling_set(self) -> tuple[Value, Value, Value, Value] | None:
        """Z, Dw, α and Dpw, where they are known and fix the defect frequencies of a turning inner ring."""
        Z, Dw = self.given.Z, first_given(self.given.Dw, self.given.Dwe)
        if Z is None or Dw is None or isinstance(self.spec.rows, list) or not self.spec.inner_ring_rotates:
            return None
        return None if self.alpha is None or self.Dpw is None else (Z, Dw, self.alpha, self.Dpw)

    @cached_property
    def pair_reductions(self) -> tuple[Value, Value]:
        """λ of a double-row and of a single-row radial ball bearing, from which a pair's C follows."""
        two, single = (
            marked(stated("λ", fc.REDUCTION[name], fc.RADIAL_FORM), mark, Message(f"qualifier.column-{name}"))
            for mark, name in (("2", "double_row_radial"), ("1", "single_row_or_angular"))
        )
        return two, single

    @cached_property
    def ball_contacts(self) -> dict[RowGeometry, BallContacts]:
        return {row: BallContacts(self.kind, row, self.given.ri, self.given.re) for row in self.rows}

    @cached_property
    def large_grooves(self) -> bool:
        limits = static_ratings.groove_limits(self.kind)
        return any(
            radius and limit and row.Dw and radius > limit * row.Dw * (1 + 1e-9)
            for row in self.spec.geometry_rows()
            for radius, limit in zip((self.spec.ri, self.spec.re), limits, strict=True)
        )

    def assumptions(self) -> Iterator[Clause]:
        """The policies behind the bearing's data that no line cites."""
        if self.at_90 and self.spec.contact_angle is None:
            yield policy("angle-90")
        if self.kind.name in ("magneto_ball", "insert_ball", "filling_slot_ball"):
            yield policy("radial-contact-row")
        if self.kind.radial_contact and not self.at_0:
            yield policy("angular-pair")
        if self.given.to_dict().keys() & MAKER_FACTORS:
            yield policy("makers-factors")

    def _row(self, row: Row, number: int | None) -> RowGeometry:
        sizes: dict[str, Value] = {key: of_row(size, number) for key, size in self.quantities(row).items()}
        if isinstance(row.Lwe, list):
            sizes["Lwe"] = of_row(ratings.rollers_on_one_axis(roller_lengths(row)), number)
        Dw, Dpw = sizes["Dw" if self.kind.ball else "Dwe"], sizes.get("Dpw", self._mean_diameter)
        assert Dpw is not None
        clause = static_ratings.f0_clause(self.kind) if self.kind.ball else fc.TABLES[self.family]
        gamma = static_ratings.gamma.variant(clause=clause)(Dw, self.known_angle, Dpw)
        return RowGeometry(sizes["Z"], Dw, sizes.get("Lwe", 0), Dpw, of_row(gamma, number), number)

    @property
    def known_angle(self) -> Value:
        """The contact angle, for code that is reached only where the angle is known."""
        assert self.alpha is not None
        return self.alpha

    def _has_angle(self, angle: float) -> bool:
        return self.alpha is not None and bool(np.all(array(self.alpha) == angle))

    def _contact_angle(self) -> Value | None:
        """The angle as it is given, by type, or from the maker's factors; None if none of these fixes it."""
        edition, given = self.editions.dynamic, self.given.to_dict()
        if self.kind.radial_contact and self.spec.contact_angle and not edition.angular_radial_pairs:
            self.note(finding(Note.INPUT_UNUSED, variant="pair-angle", edition=edition.name))
            return tabulated("α", 0, "°")
        if self.given.contact_angle is not None:
            return self.given.contact_angle
        if self.kind.default_angle is not None:
            return tabulated("α", self.kind.default_angle, "°")
        for key in self._angle_keys():
            if key in given and (alpha := self._angle_behind(key, given[key])) is not None:
                low, low_allowed, high = angle_range(self.kind)
                angles = array(alpha)
                if not np.all((angles >= low if low_allowed else angles > low) & (angles <= high)):
                    raise self.error("angle-from-factor", key, angle=angles.max(), type=self.kind.name)
                self.angle_key = key
                return alpha
        return None

    def _angle_keys(self) -> tuple[str, ...]:
        """The factors that may fix the angle, by the number of rows. A pair's bearings have one row each."""
        if self.kind.thrust:
            return "e", "X", "X0"
        if self.pair:
            return "Y", "Y2", "e", "Y1"
        return ("Y2", "e", "Y1") if self.two_rows else ("Y", "e")

    def _angle_behind(self, key: str, factor: Value) -> Value | None:
        if self.kind.name == "angular_contact_ball":
            columns = {"Y": "single_Y", "Y2": "double_Y", "e": "single_e", "Y1": "double_Y_low"}
            table = table_3.angle_by_factor(self.editions.dynamic, columns[key])
            return catalogue_data.from_table(factor, *table) if table.covers(scalar(factor)) else None
        if key in ("e", "X", "X0"):
            multiples = {"e": loads.E_PER_TAN, "X": 1, "X0": static_loads.THRUST_X0_PER_TAN}
            return catalogue_data.from_tangent(multiples[key], factor)
        above = loads.SELF_ALIGNING_Y if self.kind.ball else loads.ROLLER_Y
        low = loads.SELF_ALIGNING_Y_LOW if self.kind.ball else loads.ROLLER_Y_LOW
        return catalogue_data.from_cotangent({"Y": above[1], "Y2": above[2], "Y1": low}[key], factor)


def first_given(value: V | None, otherwise: V) -> V:
    """Stand for `value or otherwise`, which an array does not allow."""
    return otherwise if value is None else value


def roller_lengths(row: Row) -> list[Quantity]:
    """The lengths of several rollers on one axis."""
    lengths = row.Lwe if isinstance(row.Lwe, list) else []
    return [from_case(f"l_{index}", length, "mm") for index, length in enumerate(lengths, 1)]
