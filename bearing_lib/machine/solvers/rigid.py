"""The solver for a rigid shaft on two supports, whose reactions follow from the forces on it by statics."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from bearing_lib.case import Case
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Number, Quantity, Value, amended, array, as_expr, marked, plain
from bearing_lib.machine.elements import ElementModel, Flow
from bearing_lib.machine.shaft import PointLoad, Statics, SupportModel, at_supports
from bearing_lib.machine.solvers.given_loads import GivenLoads
from bearing_lib.machine.steps import Steps, magnitude, signed, stacked
from bearing_lib.model.duty import PointForce, Step
from bearing_lib.model.shaft import Shaft, Support
from bearing_lib.standards.practice import shaft as statics
from bearing_lib.standards.practice.drives import torque_from_power
from bearing_lib.verdict.findings import Finding, Outside, finding

# Policy: by how much a factor on a weight may lower a bearing's largest load, in per cent.
_MOST_RELIEF = 5.0


class RigidShaft(GivenLoads):
    """A step that gives its supports' loads, and no forces, is taken as it is."""

    def __init__(self, case: Case, shaft: Shaft, supports: Sequence[SupportModel]) -> None:
        super().__init__(case, shaft, supports)
        numbered = enumerate(shaft.elements, 1)
        self.elements = [ElementModel(number, element, shaft.gravity) for number, element in numbered]
        # The largest radial load of each support and the largest axial force, with the factors and without.
        self._factored, self._unfactored = np.zeros((2, 3))

    @classmethod
    def require_solvable(cls, case: Case) -> None:
        if (count := len(case.supports)) != 2:
            raise case.origin.error(Message("input.two-supports", count=count), ("shaft", "supports"))

    def with_radial_loads(self, steps: Steps) -> Steps:
        if steps.one_by_one is not None:
            return self._stacked(steps, [self.with_radial_loads(step) for step in steps.one_by_one])
        if not self.elements and steps.forces is None:
            return super().with_radial_loads(steps)
        n, power = magnitude(steps.n), steps.inputs.power
        torque = steps.inputs.torque if power is None else torque_from_power(power, n)
        if torque is None and self.elements and steps.is_traced:
            torque = Step.traced("torque", 0)
        flow = Flow(0.0 if torque is None else torque, signed(steps.n), n)
        applied = [load for element in self.elements for load in element.loads(flow)]
        applied += [_given_load(*force) for force in enumerate(steps.forces or (), len(self.elements) + 1)]
        reactions, loads = self._balanced(applied)
        self._note_relief(applied, loads)
        steps = steps if torque is None else steps.with_inputs(torque=torque)
        if steps.is_traced:
            steps = replace(steps, speed=n, statics=Statics(applied, reactions))
        *radial, Fa = loads if steps.is_traced else map(steps.column, loads)
        places = [support.place for support in self.supports]
        return replace(steps, Fr=dict(zip(places, radial, strict=True)), Fa=Fa)

    def findings(self) -> Iterator[Finding]:
        places = [*(support.place for support in self.supports), None]
        largest = zip(places, self._factored.tolist(), self._unfactored.tolist(), strict=True)
        for place, factored, unfactored in largest:
            if unfactored > factored * (1 + _MOST_RELIEF / 100):
                found = finding(Outside.FACTORED_WEIGHT_RELIEVES, limit=_MOST_RELIEF)
                yield replace(found, place=place).comparing(unfactored, factored, "N")

    def _stacked(self, steps: Steps, solved: Sequence[Steps]) -> Steps:
        Fr = {place: stacked(step.Fr[place] for step in solved) for place in solved[0].Fr}
        if torques := [step.inputs.torque for step in solved if step.inputs.torque is not None]:
            steps = steps.with_inputs(torque=stacked(torques))
        return replace(steps, Fr=Fr, Fa=stacked(step.Fa for step in solved))

    def _balanced(self, loads: Sequence[PointLoad]) -> tuple[list[dict[str, Value]], list[Value]]:
        """Each support's reactions by axis; and each support's radial load, followed by the axial force."""
        supports = self.supports
        positions = (Support.traced("position", support.position) for support in supports)
        first, second = at_supports(supports, positions)
        sides = ((first, second), (second, first))
        scale: Number = sum(np.abs(plain(part)) for load in loads for part in load.force.values())

        def reactions(axis: str) -> list[Value]:
            across = [(load.force[axis], load.x) for load in loads if axis in load.force]
            axial = [load for load in loads if "x" in load.force]
            along = [(load.force["x"], load.offset[axis]) for load in axial if axis in load.offset]
            both = (statics.reaction.variant(f"R_{axis}")(*side, across, along) for side in sides)
            return at_supports(supports, [_without_noise(reaction, scale) for reaction in both])

        Ry, Rz = reactions("y"), reactions("z")
        Ru: Sequence[Value | None] = (None, None)
        if unaligned := [(load.unaligned, load.x) for load in loads if load.unaligned is not None]:
            Ru = at_supports(supports, [statics.unaligned_reaction(*side, unaligned) for side in sides])
        radial = at_supports(supports, list(map(statics.resultant, Ry, Rz, Ru)))
        axial = statics.axial_sum([load.force["x"] for load in loads if "x" in load.force] or [as_expr(0)])
        by_support = [{"y": y, "z": z} for y, z in zip(Ry, Rz, strict=True)]
        return by_support, [*radial, _without_noise(axial, scale)]

    def _note_relief(self, applied: Sequence[PointLoad], loads: Sequence[Value]) -> None:
        """A factor on a weight is meant to be safe, but lowers the load where the weight opposes the rest."""
        if any(load.weight_factor > 1 for load in applied):
            _, unfactored = self._balanced([_unfactored(load) for load in applied])
            self._factored = np.maximum(self._factored, _largest(loads))
            self._unfactored = np.maximum(self._unfactored, _largest(unfactored))


def _given_load(number: int, force: PointForce) -> PointLoad:
    def given(key: str) -> Value:
        return marked(force.quantity(key), str(number), Message("qualifier.of-force", number=number))

    components = {axis: given(f"F{axis}") for axis in "xyz" if getattr(force, f"F{axis}")}
    return PointLoad(number, given("x"), components, {a: given(a) for a in "yz" if getattr(force, a)})


def _without_noise(result: Value, scale: Number) -> Value:
    """Forces that cancel on paper leave no load, though their floats may."""
    is_noise = np.abs(plain(result)) <= 1e-13 * scale
    if isinstance(result, Quantity) and is_noise.ndim == 0:
        return amended(result, value=0.0) if is_noise else result
    return np.where(is_noise, 0.0, plain(result))


def _unfactored(load: PointLoad) -> PointLoad:
    return replace(load, force={axis: plain(part) / load.weight_factor for axis, part in load.force.items()})


def _largest(loads: Sequence[Value]) -> list[float]:
    return [float(np.abs(array(load)).max()) for load in loads]
