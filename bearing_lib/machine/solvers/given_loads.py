"""The solvers for loads that the steps give: on a lone bearing, or on any number of supports."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.case import Case
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message
from bearing_lib.core.text import not_among
from bearing_lib.formula.definition import from_case, solved, stated
from bearing_lib.formula.expression import Quantity, Value, array, scalar
from bearing_lib.machine.elements import ElementModel
from bearing_lib.machine.shaft import Seat, SupportModel, at_supports
from bearing_lib.machine.steps import Steps, step_label
from bearing_lib.model.duty import Step
from bearing_lib.model.shaft import Shaft
from bearing_lib.standards.practice import shaft as statics
from bearing_lib.verdict.findings import Finding

_MOST_ITERATIONS = 500


class SupportLoads(NamedTuple):
    """What one support takes. The `steps` also give its speed, temperature, misalignment and moment."""

    steps: Steps
    Fr: Value
    Fa: Value
    # A support has a seat only on a shaft whose bearings are set against each other.
    seat: Seat | None = None


class Solver:
    """Gives each support of a shaft its loads. This base class serves a lone bearing."""

    axial_symbol = "F_a"

    def __init__(self, case: Case, supports: Sequence[SupportModel]) -> None:
        self.case, self.supports = case, supports
        self.elements: list[ElementModel] = []

    def solve(self, steps: Steps) -> list[SupportLoads]:
        steps = self.with_radial_loads(steps)
        with np.errstate(all="ignore"):
            return self.with_axial_loads(steps)

    def with_radial_loads(self, steps: Steps) -> Steps:
        """The steps with a radial load for each support, and with the axial force on the whole shaft."""
        supports = {support.place: support for support in self.supports}
        for place in steps.Fr.keys() - supports:
            raise self.error(not_among(place.name, [known.name for known in supports]), steps, 0)
        if not steps.is_traced:
            no_load = steps.column(0.0)
            return replace(steps, Fr={place: steps.Fr.get(place, no_load) for place in supports})
        loads = {place: Step.traced("Fr", scalar(steps.Fr.get(place, 0))) for place in supports}
        Fr = {place: supports[place].marked(load) for place, load in loads.items()}
        return replace(steps, Fr=Fr, Fa=from_case(self.axial_symbol, scalar(steps.Fa), "N"))

    def with_axial_loads(self, steps: Steps) -> list[SupportLoads]:
        return [SupportLoads(steps, Fr, steps.Fa) for Fr in steps.Fr.values()]

    def findings(self) -> Iterable[Finding]:
        """The findings about the shaft, once all the steps have been solved."""
        return ()

    def error(self, message: Message, steps: Steps, index: int) -> InputError:
        place = "file" if steps.in_table else int(steps.number[index]) - 1
        return self.case.origin.error(message, ("loads", place))


class GivenLoads(Solver):
    """A shaft whose steps give each support's radial load.

    The axial force goes to the one support that carries it, or is shared by an opposed pair with the forces
    that their radial loads induce. All other supports float.
    """

    axial_symbol = "K_a"

    def __init__(self, case: Case, shaft: Shaft, supports: Sequence[SupportModel]) -> None:
        super().__init__(case, supports)
        self.shaft, self._carriers = shaft, [support for support in supports if support.carries != "none"]

    @classmethod
    def require_solvable(cls, case: Case) -> None:
        """Raises `InputError` for a shaft that this solver does not cover."""

    def with_axial_loads(self, steps: Steps) -> list[SupportLoads]:
        self._require_carried(steps)
        axial = self._opposed(steps) if self.shaft.has_opposed_pair else {}
        for support in self.supports:
            if support.place not in axial:
                axial[support.place] = support.marked(_located(support.carries, steps.Fa))
        return [SupportLoads(steps, Fr, axial[place]) for place, Fr in steps.Fr.items()]

    def _require_carried(self, steps: Steps) -> None:
        force, carried = array(steps.Fa), {support.carries for support in self._carriers}
        for direction, loaded in (("+x", force > 0), ("-x", force < 0)):
            if carried.isdisjoint(("both", direction)) and loaded.any():
                index = int(loaded.argmax())
                where = step_label(int(steps.number[index]), None, in_table=steps.in_table)
                details = {"force": abs(force[index]), "direction": direction, "where": where}
                raise self.error(Message("input.axial-not-carried", **details), steps, index)

    def _opposed(self, steps: Steps) -> dict[Place, Value]:
        radial = [steps.Fr[support.place] for support in self._carriers]
        Fr, K = [array(load) for load in radial], array(steps.Fa)
        loads = self._shared(Fr, K, [np.zeros_like(K) for _ in Fr])
        bearings = [support.bearing for support in self._carriers]
        if any(bearing.spec.induces_axial_load and bearing.dynamic_factors.by_load for bearing in bearings):
            for _ in range(_MOST_ITERATIONS):
                loads, before = self._shared(Fr, K, loads), loads
                if np.allclose(list(map(array, loads)), list(map(array, before)), rtol=1e-14, atol=0):
                    break
            else:
                raise ArithmeticError("the induced axial loads do not settle")
        if steps.is_traced:
            # The lines show one more round, which proves the loads that were found.
            found = [solved("F_a*", scalar(load), statics.ITERATED, "N") for load in loads]
            loads = self._shared(radial, steps.Fa, at_supports(self._carriers, found))
        return {support.place: load for support, load in zip(self._carriers, loads, strict=True)}

    def _shared(self, Fr: Sequence[Value], K: Value, estimates: Sequence[Value]) -> list[Value]:
        """`K` is the external force along +x. The factors are taken at the `estimates` of the axial loads."""
        pair = self._carriers
        induced = at_supports(pair, map(self._induced, (support.bearing for support in pair), Fr, estimates))
        along_x = [support.carries == "+x" for support in pair]
        sides = zip(induced, reversed(induced), along_x, strict=True)
        loads = [statics.opposed_axial_load(here, other, K, forwards) for here, other, forwards in sides]
        return at_supports(pair, loads)

    def _induced(self, bearing: RatedBearing, Fr: Value, Fa: Value) -> Value:
        if not bearing.spec.induces_axial_load:
            return stated("F_s", 0, statics.INDUCED, "N")
        factors = bearing.dynamic_factors.at(Fa)
        if isinstance(self.shaft.induced_axial, str):
            return statics.induced_gost(factors.e, Fr, bearing.kind.ball)
        return statics.induced(self.shaft.quantity("induced_axial"), Fr, factors.Y)


def _located(carries: str, K: Value) -> Value:
    """The axial load of a support that is not one of an opposed pair."""
    if carries == "none":
        return stated("F_a", 0, statics.STATICS, "N") if isinstance(K, Quantity) else np.zeros_like(array(K))
    # The sign tells whether a bearing that locates both ways is loaded both ways.
    return K if carries == "both" and not isinstance(K, Quantity) else statics.located_axial_load(K)
