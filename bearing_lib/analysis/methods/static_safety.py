"""The static equivalent load of each step, and the static safety factor in the worst."""

from collections.abc import Iterator, Sequence

from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.methods.worksheet import Worksheet
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.analysis.verdict.requirements import Check
from bearing_lib.formula.expression import Number, Value, amended, array, citing, governed_by, holds
from bearing_lib.formula.functions import above, exceeds
from bearing_lib.messages import Message
from bearing_lib.standards import gost18854_82
from bearing_lib.standards.findings import Note, Outside
from bearing_lib.standards.iso76 import loads, safety
from bearing_lib.standards.iso281.loads import NOT_COVERED


class StaticSafety(Method):
    def rate(self, results: StepResults) -> None:
        bearing = self.bearing
        if bearing.C0 is None:
            loaded = above(results.Fr, 0) | above(results.Fa, 0)
            results.flag(finding(Note.STANDSTILL_NOT_CHECKED), loaded & ~results.turning)
            return
        P0 = self._thrust_load(results) if bearing.kind.thrust else self._radial_load(results)
        results.values.P0 = governed_by(P0, loads.SETS[bearing.set_key]) if bearing.set_key else P0
        results.peaks["P0"] = array(P0)
        if self.case.requirements.static_safety is None:
            results.flag(finding(Outside.STATIC_OVERLOAD), above(P0, bearing.C0.of_set))

    def conclude(self, values: BearingValues[Value]) -> None:
        if values.C0 is not None:
            values.P0 = self.totals.peaks["P0"]
            values.S0 = self._safety_factor(values.C0, values.P0)

    def checks(self, values: BearingValues[Number]) -> Iterator[Check]:
        level = self.case.requirements.static_safety
        if isinstance(level, str):
            least = safety.least_safety_factor(self.bearing.kind, level).value
            yield Check("static_safety", "S_0", least, values.S0, details=(Message(f"term.{level}"),))
        elif level:
            yield Check("static_safety", "S_0", float(level), values.S0)

    def case_findings(self, bearings: Sequence[BearingValues[Number]]) -> Iterator[Finding]:
        if isinstance(self.case.requirements.static_safety, str) and not self.totals.revolutions:
            yield finding(Note.STATIC_LEVEL_AT_REST)

    def lines(self, sheet: Worksheet) -> None:
        traced, level = sheet.traced, self.case.requirements.static_safety
        if traced.C0 is None:
            return
        for step in sheet.summary.worked("P0"):
            sheet.add("static", sheet.work(step).values.P0, step=step)
        traced.P0 = sheet.work(sheet.summary.worst["P0"]).values.P0
        assert traced.P0 is not None
        traced.S0 = self._safety_factor(traced.C0, traced.P0)
        least = safety.least_safety_factor(self.bearing.kind, level) if isinstance(level, str) else None
        sheet.add("static", traced.S0, least)

    def _safety_factor(self, C0: Value, P0: Value) -> Value:
        clause = safety.THRUST if self.bearing.kind.thrust else safety.RADIAL
        S0 = safety.safety_factor.variant(clause=clause)(C0, P0)
        return citing(S0, gost18854_82.LARGEST_LOAD) if self.bearing.editions.static.old_basis else S0

    def _radial_load(self, results: StepResults) -> Value:
        bearing, Fr, axial = self.bearing, results.Fr, above(results.Fa, 0)
        clause = loads.RADIAL_BALL if bearing.kind.ball else loads.RADIAL_ROLLER
        if bearing.static_factors:
            X0, Y0 = bearing.static_factors
            return loads.radial.variant(clause=clause)(X0, Fr, Y0, results.Fa)
        if not bearing.at_0:
            if axial.any():
                raise bearing.error("angle-needed", "contact_angle", keys="Y0")
            return loads.one_component.variant(clause=clause)(Fr)
        # The maker's dynamic factor accounts for the axial load only where there is a life.
        in_life = results.turning & (bearing.C is not None and bearing.dynamic_factors.maker.Y is not None)
        results.flag(finding(Note.AXIAL_LOAD_NOT_IN_P0, loads.ROLLER_AT_0), axial & in_life)
        results.flag(bearing.cross_load_finding(), axial & ~in_life)
        P0 = loads.one_component(Fr)
        return citing(P0, NOT_COVERED) if (axial & ~in_life).any() else P0

    def _thrust_load(self, results: StepResults) -> Value:
        bearing, alpha, Fr, Fa = self.bearing, self.bearing.alpha, results.Fr, results.Fa
        radial, clause = above(Fr, 0), loads.THRUST[bearing.family]
        if bearing.at_90:
            results.flag(bearing.cross_load_finding(), radial)
            P0 = loads.one_component.variant("P_0a", loads.THRUST_AT_90[bearing.family])(Fa)
            return citing(P0, NOT_COVERED) if radial.any() else P0
        if alpha is None:
            if radial.any():
                raise bearing.error("angle-needed", "contact_angle", keys="e, X, X0")
            return loads.one_component.variant("P_0a", clause)(Fa)
        if bearing.static_factors:
            X0, Y0 = bearing.static_factors
            P0 = loads.thrust_with_factors.variant(clause=clause)(X0, Fr, Y0, Fa)
        else:
            P0 = loads.thrust.variant(clause=clause)(Fr, Fa, alpha)
        if not bearing.spec.one_direction:
            return P0
        limit = loads.radial_limit.variant(clause=loads.THRUST_LIMIT[bearing.family])
        past_covered = exceeds(Fr, limit(loads.COVERED, Fa, alpha))
        beyond = above(Fr, limit(loads.widest_radial_limit(bearing.editions.static), Fa, alpha))
        results.flag(bearing.cross_load_finding(), beyond)
        results.flag(finding(Note.RADIAL_LOAD_LESS_CONSERVATIVE, limit.clause), holds(past_covered) & ~beyond)
        return amended(P0, conditions=(past_covered,)) if radial.any() else P0
