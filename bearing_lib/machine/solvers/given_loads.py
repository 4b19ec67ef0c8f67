"""How a shaft shares its axial force between its two bearings."""

from collections.abc import Sequence

import numpy as np

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import from_case, solved, stated
from bearing_lib.formula.expression import Quantity, Value, array, scalar
from bearing_lib.machine.solvers.rigid import at_supports
from bearing_lib.machine.steps import Steps, step_label
from bearing_lib.model.case import Shaft
from bearing_lib.standards.practice import shaft as statics

_MOST_ITERATIONS = 500


class ShaftModel:
    def __init__(self, shaft: Shaft, bearings: Sequence[RatedBearing]) -> None:
        self.shaft, self.bearings = shaft, bearings
        self.carries = [support.carries for support in shaft.supports]

    def axial_loads(self, steps: Steps) -> Sequence[Value]:
        if "none" not in self.carries:
            return self._opposed(steps)
        self._require_carried(steps)
        return at_supports(self.shaft, [_located(carries, steps.Fa) for carries in self.carries])

    def _require_carried(self, steps: Steps) -> None:
        force = array(steps.Fa)
        for direction, loaded in (("+x", force > 0), ("-x", force < 0)):
            if "both" not in self.carries and direction not in self.carries and loaded.any():
                number, size = int(steps.number[loaded][0]), abs(force[loaded][0])
                where = step_label(number, None, in_table=steps.in_table)
                message = Message("input.axial-not-carried", force=size, direction=direction, where=where)
                place = "file" if steps.in_table else number - 1
                raise self.bearings[0].origin.error(message, ("loads", place))

    def _opposed(self, steps: Steps) -> Sequence[Value]:
        Fr, K = [array(load) for load in steps.Fr], array(steps.Fa)
        loads = self._shared(Fr, K, [np.zeros_like(K)] * 2)
        if any(one.spec.induces_axial_load and one.dynamic_factors.by_load for one in self.bearings):
            for _ in range(_MOST_ITERATIONS):
                loads, before = self._shared(Fr, K, loads), loads
                if all(np.allclose(array(loads[i]), array(before[i]), rtol=1e-14, atol=0) for i in (0, 1)):
                    break
            else:
                raise ArithmeticError("the induced axial loads do not settle")
        if not isinstance(steps.Fa, Quantity):
            return loads
        # The lines show one more round, which proves the loads that were found.
        found = at_supports(
            self.shaft, [solved("F_a*", scalar(load), statics.ITERATED, "N") for load in loads]
        )
        return self._shared(steps.Fr, steps.Fa, found)

    def _shared(self, Fr: Sequence[Value], K: Value, estimates: Sequence[Value]) -> Sequence[Value]:
        """`K` is the external force along +x. The factors are taken at the `estimates` of the axial loads."""
        induced = at_supports(self.shaft, list(map(self._induced, self.bearings, Fr, estimates)))
        sides = zip(induced, reversed(induced), self.carries, strict=True)
        loads = [statics.opposed_axial_load(own, other, K, carries == "+x") for own, other, carries in sides]
        return at_supports(self.shaft, loads)

    def _induced(self, bearing: RatedBearing, Fr: Value, Fa: Value) -> Value:
        if not bearing.spec.induces_axial_load:
            return stated("F_s", 0, statics.INDUCED, "N")
        factors = bearing.dynamic_factors.at(Fa)
        if isinstance(self.shaft.induced_axial, str):
            return statics.induced_gost(factors.e, Fr, bearing.kind.ball)
        return statics.induced(from_case("k", self.shaft.induced_axial), Fr, factors.Y)


def _located(carries: str, K: Value) -> Value:
    """A support's axial load, where one of the two floats."""
    if carries == "none":
        return stated("F_a", 0, statics.STATICS, "N") if isinstance(K, Quantity) else np.zeros_like(array(K))
    # The sign tells whether a bearing that locates both ways is loaded both ways.
    return K if carries == "both" and not isinstance(K, Quantity) else statics.located_axial_load(K)
