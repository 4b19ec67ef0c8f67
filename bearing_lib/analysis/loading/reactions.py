"""A written step's radial load on each bearing, and its axial force: on a shaft, by statics."""

import re
from collections.abc import Sequence

from bearing_lib.case.model import Case, PointForce, Shaft, Step
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import V, Value, amended, as_expr, marked, scalar
from bearing_lib.messages import Message
from bearing_lib.standards.practice import shaft as statics


def step_forces(case: Case, step: Step) -> tuple[tuple[Value, ...], Value]:
    if case.shaft is None:
        return known_loads(case, [step.Fr if isinstance(step.Fr, float) else 0.0], step.Fa or 0)
    if step.forces is not None:
        return _reactions(case.shaft, step.forces)
    known = step.Fr if isinstance(step.Fr, dict) else {}
    return known_loads(case, [known.get(support.name, 0) for support in case.shaft.supports], step.Fa or 0)


def known_loads(case: Case, Fr: list[float], Fa: float) -> tuple[tuple[Value, ...], Value]:
    radial = tuple(from_case("F_r", load, "N") for load in Fr)
    if case.shaft is None:
        return radial, from_case("F_a", Fa, "N")
    return at_supports(case.shaft, radial), from_case("K_a", Fa, "N")


def at_supports(shaft: Shaft, values: Sequence[Value]) -> tuple[Value, ...]:
    return tuple(at_support(values[index], index, one.name) for index, one in enumerate(shaft.supports))


def at_support(value: V, index: int, name: str) -> V:
    return marked(value, support_mark(index, name), Message("qualifier.at-support", name=name))


def support_mark(index: int, name: str) -> str:
    """The support's name as a subscript, if it is short enough; else I or II."""
    return name if re.fullmatch("[0-9A-Za-zА-Яа-я]{1,3}", name) else "I" * (index + 1)


def _reactions(shaft: Shaft, forces: list[PointForce]) -> tuple[tuple[Value, ...], Value]:
    def component(number: int, key: str) -> Value:
        symbol, unit = (f"F_{key[1]}", "N") if key[0] == "F" else (key, "mm")
        value = from_case(symbol, getattr(forces[number - 1], key), unit)
        return marked(value, str(number), Message("qualifier.of-force", number=number))

    numbered = list(enumerate(forces, 1))
    first, second = at_supports(shaft, [from_case("x", one.position, "mm") for one in shaft.supports])

    def reactions(axis: str) -> tuple[Value, ...]:
        key, formula = f"F{axis}", statics.reaction.variant(f"R_{axis}")
        across = [(component(k, key), component(k, "x")) for k, F in numbered if getattr(F, key)]
        along = [(component(k, "Fx"), component(k, axis)) for k, F in numbered if F.Fx and getattr(F, axis)]
        both = formula(first, second, across, along), formula(second, first, across, along)
        return at_supports(shaft, [_without_noise(reaction, forces) for reaction in both])

    radial = at_supports(shaft, list(map(statics.resultant, reactions("y"), reactions("z"))))
    axial = [component(k, "Fx") for k, force in numbered if force.Fx]
    return radial, _without_noise(statics.axial_sum(axial or [as_expr(0)]), forces)


def _without_noise(result: Value, forces: list[PointForce]) -> Value:
    """Forces that cancel on paper leave no load, though their floats may."""
    scale = sum(abs(force.Fx) + abs(force.Fy) + abs(force.Fz) for force in forces)
    return amended(result, value=0.0) if abs(scalar(result)) <= 1e-13 * scale else result
