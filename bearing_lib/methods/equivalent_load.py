"""The dynamic equivalent load of each step, with the practice factors on it."""

from functools import cached_property

import numpy as np

from bearing_lib.core.errors import InputError
from bearing_lib.formula.expression import Mask, Value, citing, governed_by, holds, plain
from bearing_lib.formula.functions import above, branch
from bearing_lib.machine.steps import traced_product
from bearing_lib.methods.method import BearingMethod
from bearing_lib.screening.bearing import contradictory_factors
from bearing_lib.standards.iso281 import loads, table_3
from bearing_lib.standards.practice.factors import factored_load, with_rotation_factor
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.findings import Note, Outside, finding

# The most by which P may jump at e, in per cent. In the standards' tables, it jumps by only a few.
_LARGEST_JUMP = 20.0


class EquivalentLoad(BearingMethod):
    section = "life"

    @cached_property
    def _load_factor(self) -> Value | None:
        return None if self.case.load_factor == 1 else traced_product(self.case.load_factor)

    def evaluate(self, results: StepResults) -> None:
        bearing, of_steps = self.bearing, results.steps.inputs.load_factor
        if not bearing.has_P or not results.turning.any():
            return
        P = self._equivalent_load(results)
        if bearing.set_key in loads.SETS:
            P = governed_by(P, loads.SETS[bearing.set_key])
        factor = self._load_factor if of_steps is None else of_steps
        results.values.P = P if factor is None else factored_load(factor, P)
        if of_steps is not None:
            results.flag(finding(Note.LOAD_FACTOR_BELOW_1), results.turning & above(1, of_steps))

    def _with_V(self, Fr: Value) -> Value:
        V = self.bearing.given.rotation_factor
        return Fr if V is None else with_rotation_factor(V, Fr)

    def _equivalent_load(self, results: StepResults) -> Value:
        """Fill in e, X and Y, and return P before the load factor."""
        bearing, values, Fr, Fa = self.bearing, results.values, self._with_V(results.Fr), results.Fa
        thrust, symbol = bearing.kind.thrust, bearing.symbol("P_*")
        main, cross = (Fa, Fr) if thrust else (Fr, Fa)
        combined = above(cross, 0) & results.turning
        values.X, values.Y = (0.0, 1.0) if thrust else (1.0, 0.0)
        if bearing.at_90 or bearing.is_plain_roller:
            left_out = results.Fr if thrust else Fa
            results.flag(bearing.cross_load_finding().comparing(left_out, 0, "N"), combined)
            P = loads.one_component.variant(symbol, loads.ONE_COMPONENT[bearing.family])(main)
            return citing(P, loads.NOT_COVERED) if combined.any() else P
        try:
            factors = bearing.dynamic_factors.at(Fa)
        except InputError:
            # A load in the bearing's own direction alone needs no factors.
            if combined.any():
                raise
            return loads.one_component.variant(symbol, loads.LOAD[bearing.family])(main)
        self._flag_factors(results, factors, combined)
        past_e = loads.above_e(Fr, Fa, factors.e)
        X, Y = branch(past_e, factors.X, factors.X_low), branch(past_e, factors.Y, factors.Y_low)
        values.e, values.X, values.Y = factors.e, X, Y
        P = loads.equivalent_load.variant(symbol, loads.LOAD[bearing.family])(X, Fr, Y, Fa)
        if thrust and bearing.spec.one_direction and (too_radial := combined & ~holds(past_e)).any():
            most = plain(Fa) / plain(factors.e)
            results.flag(bearing.cross_load_finding().comparing(Fr, most, "N"), too_radial)
            return citing(P, loads.NOT_COVERED)
        return P

    def _flag_factors(self, results: StepResults, factors: loads.Factors[Value], combined: Mask) -> None:
        bearing, source = self.bearing, self.bearing.dynamic_factors
        if table := source.by_load:
            clause = loads.FACTORS[bearing.family]
            beyond = finding(Outside.AXIAL_LOAD_BEYOND_TABLE, clause, assumption=table_3.END_ROW_HELD)
            last = source.last_axial_load(table)
            results.flag(beyond.comparing(results.Fa, last, "N"), results.turning & above(results.Fa, last))
            if not table.geometric and bearing.given.f0 is None:
                results.flag(finding(Note.F0_ASSUMED, assumption=table_3.ASSUMED_F0), combined)
        if any(factor is not None for factor in source.maker):
            e, X_low, Y_low, X, Y = map(plain, factors)
            jump = 100 * np.abs((X + Y * e) / (X_low + Y_low * e) - 1)
            # A thrust bearing's Y counts without any radial load.
            affected = results.turning & results.loaded if bearing.kind.thrust else combined
            found = finding(Outside.FACTORS_INCONSISTENT).comparing(jump, _LARGEST_JUMP, "%")
            results.flag(found, affected & (jump > _LARGEST_JUMP))
        if bearing.given.to_dict().keys() & {"Y", "Y2"}:
            for variant, applies in contradictory_factors(bearing, source.least_Y):
                results.flag(finding(Outside.FACTORS_INCONSISTENT, variant=variant), combined & applies)
        if bearing.at_0 and not bearing.kind.ball:
            mostly_axial = finding(Outside.AXIAL_LOAD_NOT_COVERED, variant="ratio")
            Fr, Fa = results.Fr, results.Fa
            results.flag(mostly_axial.comparing(Fa, Fr, "N"), combined & above(Fa, Fr))
        if source.maker.Y is None and (bearing.large_grooves or bearing.kind.name == "filling_slot_ball"):
            code, clause = Outside.AXIAL_LOAD_NOT_COVERED, loads.FACTORS[bearing.family]
            variant = "grooves" if bearing.large_grooves else "slot"
            found = finding(code, clause, variant=variant, assumption=loads.NOT_COVERED)
            results.flag(found.comparing(results.Fa, 0, "N"), combined & above(results.Fa, 0))
