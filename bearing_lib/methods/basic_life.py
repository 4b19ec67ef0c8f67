"""The basic rating life, of each step and of the duty.

For a bearing without a rating, the damage is summed as if C were 1 N. That gives the mean load, and no life.
"""

import numpy as np

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.formula.expression import Number, Quantity, Value, plain, scalar
from bearing_lib.formula.functions import above
from bearing_lib.methods.method import BearingMethod, Worksheet
from bearing_lib.model.results import BearingValues
from bearing_lib.standards.iso281 import life, ratings
from bearing_lib.standards.kinds import Family
from bearing_lib.standards.practice import duty, sizing
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.totals.summary import DutySummary, ReportedStep
from bearing_lib.verdict.findings import Note, Outside, finding


def life_steps(summary: DutySummary, values: BearingValues[float]) -> list[ReportedStep]:
    """The steps whose lives a dossier works through."""
    steps = [] if values.P is None else summary.worked(values.lives()[-1])
    return [step for step in steps if step.values.P is not None]


def heaviest_load(bearing: RatedBearing, C: Value) -> Number:
    """The largest P for which the life formula holds."""
    limit = life.HEAVIEST * plain(C)
    if bearing.C0_for_life and bearing.family is Family.RADIAL_BALL:
        return np.minimum(limit, plain(bearing.C0_for_life.of_set))
    return limit


class BasicLife(BearingMethod):
    section = "life"

    def evaluate(self, results: StepResults) -> None:
        bearing, values, turning = self.bearing, results.values, results.turning
        C, P = bearing.C_for_life, values.P
        if P is None:
            return
        if C is None:
            results.damage["L10"] = results.steps.revolutions * plain(P) ** life.exponent(bearing.kind)
            return
        L10 = life.basic_life.variant(clause=life.BASIC[bearing.family])(C, P, life.exponent(bearing.kind))
        values.L10, values.L10h = L10, life.in_hours(L10, results.n)
        results.damage["L10"] = results.steps.revolutions / plain(L10)

        clause, lightest = life.LOAD_LIMITS[bearing.family], life.lightest(bearing.kind)
        variant = "radial-ball" if bearing.family is Family.RADIAL_BALL else ""
        heavy = finding(Outside.LOAD_ABOVE_LIMIT, clause, variant=variant)
        light = finding(Note.LIGHT_LOAD, clause, limit=lightest)
        most, least = heaviest_load(bearing, C), lightest * plain(C)
        results.flag(heavy.comparing(P, most, "N"), turning & above(P, most))
        results.flag(light.comparing(P, least, "N", below=True), turning & above(least, P))

    def conclude(self, values: BearingValues[Value]) -> None:
        totals, p = self.totals, life.exponent(self.bearing.kind)
        if not (self.bearing.has_P and totals.revolutions):
            return
        if values.C is None:
            values.n = totals.mean_speed
            values.P = sizing.mean_load_from_sums(totals.damage["L10"], totals.revolutions, p)
        else:
            self._over_duty(values, totals.mean_speed, totals.life("L10"))

    def lines(self, sheet: Worksheet) -> None:
        traced, sums = sheet.traced, sheet.sums
        if sheet.values.P is None:
            return
        for step in life_steps(sheet.summary, sheet.values):
            results = sheet.work(step)
            # The sums take the speed from the steps' table, so only a line can show where it came from.
            derived = results.n if isinstance(results.n, Quantity) and results.n.expression else None
            sheet.add(derived, results.values.P, results.values.L10, self._axial_life(results), step=step)
        if alone := sheet.only_step():
            values = alone.values
            traced.n, traced.P, traced.L10, traced.L10h = alone.n, values.P, values.L10, values.L10h
            sheet.add(traced.L10h)
            return
        traced.n = sums.mean_speed
        if traced.C is not None:
            self._over_duty(traced, traced.n, sums.life(sheet.summary, "L10"))
        if sums.short or traced.C is None:
            traced.P = sums.mean_load(sheet.summary, life.exponent(self.bearing.kind))
        sheet.add(traced.n, traced.P, traced.L10, traced.L10h)

    def _over_duty(self, values: BearingValues[Value], n: Value, L10: Value) -> None:
        C = self.bearing.C_for_life
        assert C is not None
        values.n, values.L10, values.L10h = n, L10, life.in_hours(L10, n)
        values.P = duty.mean_load_from_life(C, L10, life.exponent(self.bearing.kind))

    def _axial_life(self, results: StepResults) -> Value | None:
        """The life under a purely axial load, by which bearings on both sides of 45° can be compared."""
        bearing = self.bearing
        altered = bearing.set_key or bearing.spec.temperature_factor
        if bearing.Ca_adjusted is None or altered or scalar(results.Fr) or not scalar(results.Fa):
            return None
        clause = ratings.THRUST_BEARING_LIFE if bearing.kind.thrust else None
        return ratings.axial_life.variant(clause=clause)(bearing.Ca_adjusted, results.Fa)
