"""The basic life of a shaft's two bearings together. It is the one method that spans bearings."""

import math
from collections.abc import Iterator, Sequence

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import solved, tabulated
from bearing_lib.formula.expression import Number, Value, as_expr, marked, plain, scalar
from bearing_lib.machine.solvers.rigid import at_support
from bearing_lib.methods.method import Worksheet, require_agreement
from bearing_lib.methods.required_ratings import required_life
from bearing_lib.model.case import Case
from bearing_lib.model.results import BearingValues, SystemValues
from bearing_lib.standards.iso281 import life
from bearing_lib.standards.practice import shaft, sizing
from bearing_lib.verdict.checks import Check, life_check


class SystemLife:
    def __init__(
        self, case: Case, rated: Sequence[RatedBearing], bearings: Sequence[BearingValues[Number]]
    ) -> None:
        """It also gives the `bearings` the ratings that it requires."""
        self._rated = rated
        self._required, slope = case.requirements.system_life, case.shaft.system_slope if case.shaft else None
        self._slopes = [slope or shaft.weibull_slope(spec.kind) for _, spec in case.bearings()]
        L10, L10h = [values.L10 for values in bearings], [values.L10h for values in bearings]
        self.values = SystemValues(self._solved(L10), self._solved(L10h))
        if self.values.system_L10h is not None:
            for bearing, values in zip(rated, bearings, strict=True):
                if (C := self._required_rating(bearing, values.n, self.values.system_L10h)) is not None:
                    values.C_required_system = plain(C)

    def checks(self) -> Iterator[Check]:
        if self._required:
            L10, L10h = self.values.system_L10, self.values.system_L10h
            yield life_check("system_life", "L_10{h},s", self._required, L10, L10h)

    def lines(self, sheets: Sequence[Worksheet]) -> None:
        if self.values.system_L10h is None:
            return
        hours, slopes = scalar(self.values.system_L10h), [as_expr(slope) for slope in self._slopes]
        lives = [
            at_support(tabulated("L_10h", scalar(sheet.traced.L10h), "h"), index, sheet.name)
            for index, sheet in enumerate(sheets)
            if sheet.traced.L10h is not None
        ]
        if self._slopes[0] == self._slopes[1] or math.isinf(hours):
            found = shaft.system_life(lives, slopes[0])
            result, expected = found, hours
        else:
            # There is no closed form, so the line shows that the life found solves the equation.
            found = solved("L_10h,s", hours, shaft.SYSTEM, "h")
            result, expected = shaft.system_equation(found, lives, slopes), 1
        require_agreement({"system_L10h": result}, {"system_L10h": expected})
        sheets[0].trace.add(result, topic="system")
        for bearing, sheet in zip(self._rated, sheets, strict=True):
            sheet.traced.C_required_system = self._required_rating(bearing, sheet.traced.n, found)

    def _required_rating(self, bearing: RatedBearing, n: Value | None, hours: Value) -> Value | None:
        """If both lives change in one ratio, so does the system's."""
        if self._required is None or bearing.C is None or n is None:
            return None
        L = required_life(self._required, "s")
        if self._required.unit != "h":
            L = marked(life.in_hours.variant("L_h,req")(L, n), "s", Message("qualifier.for-s"))
        return sizing.for_system_life(bearing.C.one, L, hours, life.exponent(bearing.kind))

    def _solved(self, lives: Sequence[Number | None]) -> Number | None:
        known = [L for L in lives if L is not None]
        return shaft.solve_system_life(known, self._slopes) if len(known) == 2 else None
