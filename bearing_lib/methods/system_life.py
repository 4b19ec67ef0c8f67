"""The basic life of all the bearings together."""

import math
from collections.abc import Sequence
from functools import cached_property

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import solved, tabulated
from bearing_lib.formula.expression import Number, Value, as_expr, marked, plain, scalar
from bearing_lib.methods.method import MachineMethod, Worksheet, require_agreement
from bearing_lib.methods.required_ratings import required_life
from bearing_lib.model.results import BearingValues, SystemValues
from bearing_lib.standards.iso281 import life
from bearing_lib.standards.practice import shaft, sizing


class SystemLife(MachineMethod):
    section = "life"
    _hours: Number | None = None

    @cached_property
    def _slopes(self) -> list[float]:
        return [
            (model.spec and model.spec.system_slope) or shaft.weibull_slope(support.bearing.kind)
            for model in self.shafts
            for support in model.supports
        ]

    def conclude(self, system: SystemValues[Number], bearings: Sequence[BearingValues[Number]]) -> None:
        """Fill in the system's life, and each bearing's rating that the required system life calls for."""
        system.system_L10 = self._solved([values.L10 for values in bearings])
        system.system_L10h = self._hours = self._solved([values.L10h for values in bearings])
        if self._hours is not None:
            for support, values in zip(self.supports, bearings, strict=True):
                if (C := self._required_rating(support.bearing, values.n, self._hours)) is not None:
                    values.C_required_system = plain(C)

    def lines(self, sheets: Sequence[Worksheet]) -> None:
        if self._hours is None:
            return
        hours, slopes = scalar(self._hours), [as_expr(slope) for slope in self._slopes]
        lives = [
            sheet.support.marked(tabulated("L_10h", scalar(sheet.traced.L10h), "h"))
            for sheet in sheets
            if sheet.traced.L10h is not None
        ]
        if len(set(self._slopes)) == 1 or math.isinf(hours):
            found = shaft.system_life(lives, slopes[0])
            result, expected = found, hours
        else:
            # There is no closed form, so the line shows that the life found solves the equation.
            found = solved("L_10h,s", hours, shaft.SYSTEM, "h")
            result, expected = shaft.system_equation(found, lives, slopes), 1
        require_agreement({"system_L10h": result}, {"system_L10h": expected})
        sheets[0].trace.add(result, topic="system")
        for sheet in sheets:
            traced = sheet.traced
            traced.C_required_system = self._required_rating(sheet.support.bearing, traced.n, found)

    def _required_rating(self, bearing: RatedBearing, n: Value | None, hours: Value) -> Value | None:
        """The rating that would meet the system life. It changes every bearing's life in one ratio."""
        required = self.case.requirements.system_life
        if required is None or bearing.C is None or n is None:
            return None
        L = required_life(required, "s")
        if required.unit != "h":
            L = marked(life.in_hours.variant("L_h,req")(L, n), "s", Message("qualifier.for-s"))
        return sizing.for_system_life(bearing.C.one, L, hours, life.exponent(bearing.kind))

    def _solved(self, lives: Sequence[Number | None]) -> Number | None:
        known = [L for L in lives if L is not None]
        return shaft.solve_system_life(known, self._slopes) if len(known) == len(lives) > 1 else None
