"""The least ratings that would meet the requirements, all else unchanged."""

import operator
from collections.abc import Sequence
from functools import reduce

import numpy as np

from bearing_lib.bearing.ratings import set_multiple
from bearing_lib.core.declarations import Lifetime
from bearing_lib.core.messages import Message
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Number, Value, amended, array, citing, marked, plain
from bearing_lib.formula.functions import above
from bearing_lib.methods.method import BearingMethod, Worksheet
from bearing_lib.model.results import BearingValues
from bearing_lib.standards.iso76 import ratings
from bearing_lib.standards.iso281 import life
from bearing_lib.standards.kinds import Family
from bearing_lib.standards.practice import sizing
from bearing_lib.standards.practice.factors import LIFE_FACTOR, hot_rating
from bearing_lib.totals.duty_totals import StepResults


def required_life(required: Lifetime, mark: str) -> Value:
    """A required life as an input to formulae. `mark` tells which life it is."""
    symbol = "L_h,req" if required.unit == "h" else "L_req"
    return marked(from_case(symbol, required.value, required.unit), mark, Message(f"qualifier.for-{mark}"))


class RequiredRatings(BearingMethod):
    section = "required_ratings"

    _heaviest: Number = 0.0

    def add(self, results: StepResults) -> None:
        required = self.case.requirements
        if (required.need_C or required.static_safety) and results.values.P is not None:
            P = array(results.values.P) * results.turning
            self._heaviest = np.maximum(self._heaviest, P.max(axis=-1, keepdims=True))

    def conclude(self, values: BearingValues[Value]) -> None:
        values.C0_required = self._static(values)
        if (C := self._dynamic(values)) is not None:
            multiple, _ = self._multiple()
            least = plain(sizing.of_one_bearing([self._heaviest / life.HEAVIEST], multiple))
            values.C_required, values.C_load_limit = C, np.where(above(least, C), least, np.nan)
        if values.C0_required is not None and values.P0 is not None:
            bearing, guided = self.bearing, self.bearing.editions.static.has_safety_factor
            by_life = self._heaviest if bearing.family is Family.RADIAL_BALL else 0.0
            by_type = guided * ratings.floor(bearing.kind) * plain(values.P0)
            least = np.maximum(by_life, by_type) / bearing.spec.bearing_count
            values.C0_load_limit = np.where(above(least, values.C0_required), least, np.nan)

    def lines(self, sheet: Worksheet) -> None:
        traced = sheet.traced
        traced.C_required = None if sheet.values.C_required is None else self._dynamic(traced)
        traced.C0_required = self._static(traced)
        sheet.add(traced.C_required, traced.C_required_system, traced.C0_required)

    def _static(self, values: BearingValues[Value]) -> Value | None:
        bearing, least = self.bearing, self.bearing.required_safety
        if least is None or values.P0 is None:
            return None
        count = bearing.count if bearing.set_key else None
        return sizing.for_static_safety(from_case("S_0req", least), values.P0, count)

    def _dynamic(self, values: BearingValues[Value]) -> Value | None:
        """The required C. It is None if any required life is unknown, since a lower C would mislead."""
        required, needs = self.case.requirements, []
        if values.P is None or not required.need_C:
            return None
        if required.life:
            needs.append(self._for_life(values, required.life, "10", (), life.BASIC[self.bearing.family]))
        if required.modified_life:
            if (factors := self._life_factors(values)) is None:
                return None
            clause = LIFE_FACTOR if self.case.life_factor else life.MODIFIED
            needs.append(self._for_life(values, required.modified_life, "nm", factors, clause))
        multiple, clauses = self._multiple()
        if len(needs) == 1 and multiple is None:
            return amended(needs[0], symbol="C_req", qualifier=None)
        of_one = Message("qualifier.of-one") if self.bearing.set_key else None
        return amended(citing(sizing.of_one_bearing(needs, multiple), *clauses), qualifier=of_one)

    def _for_life(
        self,
        values: BearingValues[Value],
        required: Lifetime,
        mark: str,
        factors: Sequence[Value],
        clause: Clause,
    ) -> Value:
        assert values.P is not None
        assert values.n is not None
        L, words = required_life(required, mark), Message(f"qualifier.for-{mark}")
        if required.unit == "h":
            L = marked(sizing.in_revolutions(L, values.n), mark, words)
        C = sizing.for_life(values.P, L, life.exponent(self.bearing.kind), factors)
        return marked(citing(C, clause), mark, words)

    def _life_factors(self, values: BearingValues[Value]) -> tuple[Value, Value] | None:
        a = self.case.quantity("life_factor") if self.case.life_factor else values.aISO
        return None if a is None or values.a1 is None else (values.a1, a)

    def _multiple(self) -> tuple[Value | None, list[Clause]]:
        """The ratio of the rating in the life formula to one bearing's rating, with its clauses."""
        of_set, clauses = set_multiple(self.bearing) or (None, [])
        ft = self.bearing.given.temperature_factor
        parts = [part for part in (ft, of_set) if part is not None]
        clauses = clauses if ft is None else [*clauses, hot_rating.clause]
        return reduce(operator.mul, parts) if parts else None, clauses
