"""A bearing with its ratings, ready to be loaded."""

from collections.abc import Iterator

from bearing_lib.bearing.balls import Balls
from bearing_lib.bearing.clearance import RadialClearance
from bearing_lib.bearing.data import BearingData, CatalogueColumns
from bearing_lib.bearing.load_factors import DynamicFactors, single_row_y0, static_factors
from bearing_lib.bearing.ratings import dynamic_rating, fatigue_limit, static_ratings
from bearing_lib.bearing.rollers import Rollers
from bearing_lib.case import Case
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import KeyPath, Place
from bearing_lib.formula.expression import Value
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.results import BearingValues
from bearing_lib.standards.iso76 import loads as static_loads
from bearing_lib.standards.iso76 import ratings as iso76
from bearing_lib.standards.iso281 import loads
from bearing_lib.standards.iso281 import ratings as iso281
from bearing_lib.standards.practice.factors import hot_rating
from bearing_lib.verdict.findings import Finding, Note, Outside, finding


class RatedBearing(BearingData):
    def __init__(
        self, case: Case, path: KeyPath, spec: Bearing, place: Place, columns: CatalogueColumns | None
    ) -> None:
        super().__init__(case, path, spec, place, columns)
        self.C0, self.C0_for_life = static_ratings(self)
        self.C = dynamic_rating(self)
        if not (self.C0 or self.C or spec.is_unchosen):
            raise self.angle_needed("Y2, e" if self.two_rows else "Y, e")
        self.Cu, self.roller_contacts = fatigue_limit(self, self.C0_for_life)
        self._one_row_Y0 = single_row_y0(self)
        self.Ca_adjusted, self.C0a_adjusted = self._adjusted_ratings()
        self.dynamic_factors = DynamicFactors(self, self.C0_for_life)
        # An equivalent load is calculated if the bearing has the rating, or if a requirement calls for it.
        self.has_P = bool(self.C) or (case.requirements.need_C and self._can_have_P())
        self.has_P0 = bool(self.C0) or (bool(case.requirements.static_safety) and self._can_have_P0())
        self.static_factors = static_factors(self, self._one_row_Y0) if self.has_P0 else None
        self.C_for_life = self.C.of_set if self.C else None
        if self.C and self.given.temperature_factor is not None:
            self.C_for_life = hot_rating(self.given.temperature_factor, self.C.of_set)
        self.required_safety: float | None = case.requirements.for_type("static_safety", self.kind)
        self.clearance = None if spec.clearance is None else RadialClearance(self)
        self.inside: Balls | Rollers | None = None
        if case.distributes_loads:
            C = self.C.one if self.C else None
            self.inside = (Balls if self.kind.ball else Rollers)(self, C, self.C_for_life, self.clearance)

    @property
    def is_plain_roller(self) -> bool:
        """Whether this is a radial roller bearing at 0° for whose axial load the maker gives no factor."""
        return self.at_0 and not self.kind.ball and self.dynamic_factors.maker.Y is None

    def ratings(self) -> BearingValues[Value]:
        """The bearing's first results, to which the methods add."""
        C, C0, Cu = (rating.of_set if rating else None for rating in (self.C, self.C0, self.Cu))
        return BearingValues(C=C, C0=C0, Cu=Cu, Ca_adjusted=self.Ca_adjusted, C0a_adjusted=self.C0a_adjusted)

    def notes(self) -> Iterator[Finding]:
        if self.large_grooves and self.rows and not (self.spec.C and self.spec.C0):
            yield finding(Note.LARGE_GROOVES)

    def cross_load_finding(self) -> Finding:
        """The finding for a load that P and P0 leave out: axial on 0° rollers, radial on a thrust bearing."""
        if not self.kind.thrust:
            clause = loads.ONE_COMPONENT[self.family] if self.has_P else static_loads.ROLLER_AT_0
            code = Outside.AXIAL_LOAD_NOT_COVERED
            return finding(code, clause, variant="at-0", assumption=loads.NOT_COVERED)
        dynamic = (loads.ONE_COMPONENT if self.at_90 else loads.FACTORS)[self.family]
        static = (static_loads.THRUST_AT_90 if self.at_90 else static_loads.THRUST_LIMIT)[self.family]
        return finding(
            Outside.RADIAL_LOAD_NOT_COVERED,
            *(clause for clause, applies in ((dynamic, self.has_P), (static, self.has_P0)) if applies),
            variant="at-90" if self.at_90 else "",
            assumption=loads.NOT_COVERED,
            limit=static_loads.widest_radial_limit(self.editions.static),
        )

    def _can_have_P(self) -> bool:
        """Whether the factors for P are known. If not, a bearing is rated by C0 alone and not refused."""
        try:
            return self.spec.is_unchosen or bool(self.dynamic_factors.at(0.0))
        except InputError:
            return False

    def _can_have_P0(self) -> bool:
        if self.spec.is_unchosen or self.at_0:
            return True
        if self.kind.thrust:
            return self.alpha is not None
        try:
            return static_factors(self, self._one_row_Y0) is not None
        except InputError:
            return False

    def _adjusted_ratings(self) -> tuple[Value | None, Value | None]:
        """The axial ratings of one single-row angular ball bearing, in the form that compares across 45°."""
        C, C0 = self.C, self.C0 if self.editions.static.has_safety_factor else None
        if self.alpha is None or self.at_90 or self.spec.row_count > 1:
            return None, None
        if self.kind.name == "thrust_ball":
            grooves = self.spec.grooves or "thrust"
            dynamic, static = iso281.THRUST_BEARING[grooves], iso76.THRUST_BEARING[grooves]
            return dynamic(C.unreduced) if C else None, static(C0.unreduced) if C0 else None
        if self.kind.name != "angular_contact_ball":
            return None, None
        grooves, Y0 = self.spec.grooves or "radial", self.given.Y0 if self.spec.Y0 else self._one_row_Y0
        return (
            iso281.RADIAL_BEARING[grooves](C.unreduced, self.alpha) if C else None,
            iso76.RADIAL_BEARING[grooves](C0.unreduced, Y0) if C0 and Y0 is not None else None,
        )
