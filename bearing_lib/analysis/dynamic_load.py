"""The dynamic equivalent load of a step."""

from functools import cached_property

import numpy as np

from bearing_lib.analysis.rating import Rating
from bearing_lib.analysis.subject import Subject
from bearing_lib.errors import InputError
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Value, citing, governed_by, plain
from bearing_lib.formula.functions import branch, exceeds
from bearing_lib.standards.iso281 import loads, table_3
from bearing_lib.standards.iso281.loads import Factors


class DynamicLoad:
    def __init__(self, subject: Subject, static: Rating | None) -> None:
        self.subject, self.static = subject, static
        self.maker = self._makers_factors()
        self.clause = loads.FACTORS[subject.kind.family]

    def __call__(self, Fr: Value, Fa: Value, turning: Value) -> tuple[dict[str, Value], dict[str, Value]]:
        """e, X, Y and P before the load factor, and where each finding arises."""
        subject, thrust = self.subject, self.subject.kind.thrust
        main, other = (Fa, Fr) if thrust else (Fr, Fa)
        combined = plain(other) > 0
        symbol = subject.symbol("P_*")
        alone = {"X": 0.0, "Y": 1.0} if thrust else {"X": 1.0, "Y": 0.0}
        if subject.at_90 or (subject.at_0 and not subject.kind.ball and self.maker.Y is None):
            P = loads.one_component.variant(symbol, loads.ONE_COMPONENT[subject.kind.family])(main)
            P = citing(P, loads.NOT_COVERED) if np.any(combined) else P
            code = "radial-load-not-covered" if thrust else "axial-load-not-covered"
            return alone | {"P": self._of_set(P)}, {code: combined}
        try:
            factors, raised = self.factors(Fa)
        except InputError:
            if np.any(combined & turning):
                raise
            P = loads.one_component.variant(symbol, loads.LOAD[subject.kind.family])(main)
            return alone | {"P": self._of_set(P)}, {}
        above = loads.above_e(Fr, Fa, factors.e)
        X, Y = branch(above, factors.X, factors.X_low), branch(above, factors.Y, factors.Y_low)
        P = loads.equivalent_load.variant(symbol, loads.LOAD[subject.kind.family])(X, Fr, Y, Fa)
        if any(factor is not None for factor in self.maker):
            raised["factors-inconsistent"] = combined & _jumps_at_e(Factors(*map(plain, factors)))
        if thrust and subject.one_direction:
            raised["radial-load-not-covered"] = np.logical_not(plain(above)) & combined
            P = citing(P, loads.NOT_COVERED) if np.any(raised["radial-load-not-covered"]) else P
        if self.maker.Y is None and (subject.large_grooves or subject.kind.name == "filling_slot_ball"):
            raised["axial-load-not-covered"] = (plain(Fa) > 0) & combined
        return {"e": factors.e, "X": X, "Y": Y, "P": self._of_set(P)}, raised

    def factors(self, Fa: Value) -> tuple[Factors, dict[str, Value]]:
        """The maker's factors, completed from the standard."""
        raised: dict[str, Value] = {}
        standard = self._fixed_factors
        if self.depends_on_load and self.table:
            load = self._relative_load(Fa)
            standard = self.table.factors(load)
            raised["axial-load-beyond-table"] = exceeds(plain(load), self.table.last_load)
            if not self.table.geometric and "f0" not in self.subject.inputs:
                raised["f0-assumed"] = plain(Fa) > 0
        merged = Factors(
            *(own if own is not None else other for own, other in zip(self.maker, standard, strict=True))
        )
        if any(factor is None for factor in merged):
            keys = "e, X, Y1, Y2" if self.subject.two_rows else "e, X, Y"
            raise self.subject.error("angle-needed", "contact_angle", keys=keys)
        return merged, raised

    def largest_tabulated_load(self) -> float:
        """The Fa of Table 3's last row."""
        assert self.table
        return float(self.table.last_load / plain(self._relative_load(1.0)))

    @cached_property
    def table(self) -> table_3.Table3 | None:
        subject, kind = self.subject, self.subject.kind
        magneto = kind.name == "magneto_ball" and not subject.pair
        if kind.family != "radial_ball" or kind.self_aligning or magneto or subject.alpha is None:
            return None
        geometric = "Z" in subject.inputs and "Dw" in subject.inputs
        return table_3.Table3(subject.editions.dynamic, subject.alpha, subject.two_rows, geometric)

    @cached_property
    def depends_on_load(self) -> bool:
        wanted = (self.maker.e, self.maker.Y, *([self.maker.Y_low] if self.subject.two_rows else []))
        return bool(self.table and self.table.depends_on_load and any(factor is None for factor in wanted))

    def _makers_factors(self) -> Factors:
        given = self.subject.inputs
        if self.subject.pair:
            return Factors(None, None, given.get("Y1"), None, given.get("Y2"))
        if self.subject.two_rows:
            return Factors(given.get("e"), None, given.get("Y1"), given.get("X"), given.get("Y2"))
        return Factors(given.get("e"), None, None, given.get("X"), given.get("Y"))

    @cached_property
    def _fixed_factors(self) -> Factors:
        """The standard's factors as far as they are known without the load."""
        subject, kind, alpha = self.subject, self.subject.kind, self.subject.alpha
        if self.table:
            return self.table.factors(0.0)
        if kind.name == "magneto_ball":
            return loads.magneto_factors()
        if subject.at_0:
            return loads.constant_factors(loads.MAKERS_ALONE, 0, 1, 0)
        if alpha is None:
            Y_low = None if subject.two_rows else stated("Y", 0, self.clause)
            return Factors(None, stated("X", 1, self.clause), Y_low, None, None)
        if kind.thrust:
            return loads.thrust_ball_factors(alpha) if kind.ball else loads.thrust_roller_factors(alpha)
        return loads.line_factors(alpha, 2 if subject.two_rows else 1, ball=kind.ball)

    @cached_property
    def _f0(self) -> Value:
        return self.subject.inputs.get("f0", stated("f_0", table_3.DEFAULT_F0, table_3.ASSUMED_F0))

    def _relative_load(self, Fa: Value) -> Value:
        subject, i = self.subject, self.subject.i
        if subject.set_key and subject.pair:
            i = stated("i", 2, loads.SETS[subject.set_key])
        elif subject.set_key:
            Fa = table_3.load_on_one(Fa, subject.count)
        if self.table and self.table.geometric:
            balls = (subject.inputs["Z"], subject.inputs["Dw"])
            if subject.at_0:
                return table_3.radial_load_from_geometry(Fa, i, *balls)
            return table_3.angular_load_from_geometry(Fa, *balls)
        if self.static is None:
            raise subject.error("c0-needed", "C0")
        C0 = self.static.of_set if subject.pair else self.static.one
        if subject.at_0:
            return table_3.radial_load_from_rating(Fa, self._f0, C0)
        return table_3.angular_load_from_rating(Fa, self._f0, i, C0)

    def _of_set(self, P: Value) -> Value:
        clause = loads.SETS.get(self.subject.set_key or ("", ""))
        return governed_by(P, clause) if clause else P


def _jumps_at_e(factors: Factors) -> Value:
    """The two branches of P meet at e, in every table of the standards within a few per cent."""
    ratio = (factors.X + factors.Y * factors.e) / (factors.X_low + factors.Y_low * factors.e)
    return np.abs(ratio - 1) > 0.2
