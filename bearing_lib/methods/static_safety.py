"""The static equivalent load of each step, and the static safety factor in the worst."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bearing_lib.formula.citation import Clause
from bearing_lib.formula.expression import Mask, Number, Value, amended, array, citing, governed_by, plain
from bearing_lib.formula.functions import above, exceeds
from bearing_lib.methods.method import BearingMethod, Worksheet
from bearing_lib.model.results import BearingValues
from bearing_lib.standards import gost18854_82
from bearing_lib.standards.iso76 import loads, ratings
from bearing_lib.standards.iso281.loads import NOT_COVERED
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Finding, Note, Outside, finding

# Policy: the Fa/C0 that a radial contact ball bearing's shoulders take, and Fa/C where C0 is not known.
_MOST_AXIAL, _MOST_AXIAL_OF_C = 0.5, 0.25
# Policy: a thrust bearing's Y0 below this value is taken for a mistake.
_LEAST_THRUST_Y0 = 0.8


class StaticSafety(BearingMethod):
    section = "static_safety"

    def evaluate(self, results: StepResults) -> None:
        bearing = self.bearing
        if bearing.C0 is None:
            self._flag_unchecked(results)
        if not bearing.has_P0:
            return
        P0 = self._thrust_load(results) if bearing.kind.thrust else self._radial_load(results)
        results.values.P0 = governed_by(P0, loads.SETS[bearing.set_key]) if bearing.set_key else P0
        results.peaks["P0"] = array(P0)
        if bearing.static_factors:
            self._flag_y0(results, plain(bearing.static_factors[1]))
        if bearing.C0 is None:
            return
        C0 = bearing.C0.of_set
        if self.case.requirements.static_safety is None:
            results.flag(finding(Outside.STATIC_OVERLOAD).comparing(P0, C0, "N"), above(P0, C0))
        if bearing.at_0 and bearing.kind.ball:
            # Table 3 sets the limit for the steps whose factors are read from it.
            by_table = results.turning & bool(bearing.has_P and bearing.dynamic_factors.by_load)
            limit, found = _MOST_AXIAL * plain(C0), finding(Outside.AXIAL_LOAD_BEYOND_TABLE, variant="static")
            if not by_table.all():
                results.flag(found.comparing(results.Fa, limit, "N"), above(results.Fa, limit) & ~by_table)

    def conclude(self, values: BearingValues[Value]) -> None:
        values.P0 = self.totals.total("P0")
        if values.C0 is not None and values.P0 is not None:
            values.S0 = self._safety_factor(values.C0, values.P0)

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        required, least = self.case.requirements.static_safety, ratings.floor(self.bearing.kind)
        has_guideline = self.bearing.editions.static.has_safety_factor
        if isinstance(required, float) and values.S0 is not None and has_guideline:
            found = finding(Outside.STATIC_SAFETY_BELOW_GUIDELINE, ratings.ROLLER_GUIDE, limit=least)
            met_but_low = above(least, values.S0) & ~above(required, values.S0)
            yield from found.comparing(values.S0, least, below=True).where(met_but_low)

    def lines(self, sheet: Worksheet) -> None:
        traced, level = sheet.traced, self.case.requirements.static_safety
        if sheet.values.P0 is None:
            return
        for step in sheet.summary.worked("P0"):
            sheet.add(sheet.work(step).values.P0, step=step)
        traced.P0 = sheet.work(sheet.summary.worst["P0"]).values.P0
        assert traced.P0 is not None
        traced.S0 = None if traced.C0 is None else self._safety_factor(traced.C0, traced.P0)
        least = ratings.least_safety_factor(self.bearing.kind, level) if isinstance(level, str) else None
        sheet.add(traced.S0, least)

    def _flag_unchecked(self, results: StepResults) -> None:
        """Flag the loads that cannot be checked because the bearing has no C0."""
        bearing = self.bearing
        is_sized_for_them = bearing.has_P0 and bearing.spec.is_unchosen
        if not results.turning.all() and not is_sized_for_them:
            variant = "sizing" if bearing.spec.is_unchosen else ""
            found = finding(Outside.STANDSTILL_NOT_CHECKED, variant=variant)
            resultant = np.hypot(plain(results.Fr), plain(results.Fa))
            results.flag(found.comparing(resultant, 0, "N"), results.loaded & ~results.turning)
        if bearing.at_0 and bearing.kind.ball and bearing.C:
            limit = _MOST_AXIAL_OF_C * plain(bearing.C.of_set)
            found = finding(Outside.AXIAL_LOAD_BEYOND_TABLE, variant="no-c0")
            results.flag(found.comparing(results.Fa, limit, "N"), above(results.Fa, limit))

    def _safety_factor(self, C0: Value, P0: Value) -> Value:
        clause = ratings.THRUST if self.bearing.kind.thrust else ratings.RADIAL
        S0 = ratings.safety_factor.variant(clause=clause)(C0, P0)
        return citing(S0, gost18854_82.LARGEST_LOAD) if self.bearing.editions.static.old_basis else S0

    def _radial_load(self, results: StepResults) -> Value:
        bearing, Fr, axial = self.bearing, results.Fr, above(results.Fa, 0)
        clause = loads.RADIAL_BALL if bearing.kind.ball else loads.RADIAL_ROLLER
        if bearing.static_factors:
            X0, Y0 = bearing.static_factors
            return loads.radial.variant(clause=clause)(X0, Fr, Y0, results.Fa)
        if not bearing.at_0:
            if axial.any():
                raise bearing.angle_needed("Y0")
            return loads.one_component.variant(clause=clause)(Fr)
        if bearing.dynamic_factors.maker.Y is not None:
            self._flag_left_out(results, axial, loads.ROLLER_AT_0, "at-0")
            return loads.one_component(Fr)
        results.flag(bearing.cross_load_finding().comparing(results.Fa, 0, "N"), axial)
        return citing(loads.one_component(Fr), NOT_COVERED) if axial.any() else loads.one_component(Fr)

    def _flag_y0(self, results: StepResults, Y0: Number) -> None:
        if np.all((_LEAST_THRUST_Y0 if self.bearing.kind.thrust else np.finfo(float).tiny) <= Y0):
            return
        axial = above(results.Fa, 0)
        self._flag_left_out(results, axial & (Y0 == 0), None, "zero")
        if self.bearing.kind.thrust:
            found = finding(Outside.FACTORS_INCONSISTENT, variant="y0", limit=_LEAST_THRUST_Y0)
            results.flag(found, axial & (Y0 > 0))

    def _flag_left_out(self, results: StepResults, steps: Mask, clause: Clause | None, variant: str) -> None:
        """Flag an axial load that P0 omits, as a note if the steps turn and no static safety is required."""
        found = finding(Outside.AXIAL_LOAD_NOT_IN_P0, *filter(None, [clause]), variant=variant)
        relied_on = self.case.requirements.static_safety or (steps & ~results.turning).any()
        results.flag(replace(found, only_note=not relied_on).comparing(results.Fa, 0, "N"), steps)

    def _thrust_load(self, results: StepResults) -> Value:
        bearing, alpha, Fr, Fa = self.bearing, self.bearing.alpha, results.Fr, results.Fa
        radial, clause = above(Fr, 0), loads.THRUST[bearing.family]
        if bearing.at_90:
            results.flag(bearing.cross_load_finding().comparing(Fr, 0, "N"), radial)
            P0 = loads.one_component.variant("P_0a", loads.THRUST_AT_90[bearing.family])(Fa)
            return citing(P0, NOT_COVERED) if radial.any() else P0
        if alpha is None:
            if radial.any():
                raise bearing.angle_needed("e, X, X0")
            return loads.one_component.variant("P_0a", clause)(Fa)
        if bearing.static_factors:
            X0, Y0 = bearing.static_factors
            P0 = loads.thrust_with_factors.variant(clause=clause)(X0, Fr, Y0, Fa)
        else:
            P0 = loads.thrust.variant(clause=clause)(Fr, Fa, alpha)
        if not bearing.spec.one_direction:
            return P0
        limit = loads.radial_limit.variant(clause=loads.THRUST_LIMIT[bearing.family])
        covered = limit(loads.COVERED, Fa, alpha)
        widest = limit.variant("F_r,max")(loads.widest_radial_limit(bearing.editions.static), Fa, alpha)
        beyond = above(Fr, widest)
        between = above(Fr, covered) & ~beyond
        results.flag(bearing.cross_load_finding().comparing(Fr, widest, "N"), beyond)
        less_conservative = finding(Note.RADIAL_LOAD_LESS_CONSERVATIVE, limit.clause)
        results.flag(less_conservative.comparing(Fr, covered, "N"), between)
        if beyond.any():
            return citing(P0, NOT_COVERED)
        within = exceeds(Fr, widest if between.any() else covered)
        return amended(P0, conditions=(within,)) if radial.any() else P0
