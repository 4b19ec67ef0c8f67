"""A written step's radial load on each bearing, and its axial force: on a shaft, by statics."""

import re
from dataclasses import replace

from bearing_lib.case.model import Case, PointForce, Shaft, Step
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Value, as_expr, marked
from bearing_lib.messages import Message
from bearing_lib.standards.practice import shaft as statics


def step_forces(case: Case, step: Step) -> tuple[tuple[Value, ...], Value]:
    if case.shaft is None:
        return known_loads(case, [step.Fr if isinstance(step.Fr, float) else 0.0], step.Fa or 0)
    if step.forces is None:
        known = step.Fr if isinstance(step.Fr, dict) else {}
        return known_loads(
            case, [known.get(support.name, 0) for support in case.shaft.supports], step.Fa or 0
        )
    return _reactions(case.shaft, step.forces)


def known_loads(case: Case, Fr: list[float], Fa: float) -> tuple[tuple[Value, ...], Value]:
    radial = [from_case("F_r", load, "N") for load in Fr]
    if case.shaft is None:
        return tuple(radial), from_case("F_a", Fa, "N")
    marks = (
        at_support(radial[index], index, support.name) for index, support in enumerate(case.shaft.supports)
    )
    return tuple(marks), from_case("K_a", Fa, "N")


def at_support(value: Value, index: int, name: str) -> Value:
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
    positions = [
        at_support(from_case("x", support.position, "mm"), index, support.name)
        for index, support in enumerate(shaft.supports)
    ]
    radial = []
    for index, support in enumerate(shaft.supports):
        reactions = []
        for axis in "yz":
            across = [
                (component(k, f"F{axis}"), component(k, "x")) for k, F in numbered if getattr(F, f"F{axis}")
            ]
            along = [
                (component(k, "Fx"), component(k, axis)) for k, F in numbered if F.Fx and getattr(F, axis)
            ]
            formula = statics.reaction.variant(f"R_{axis}")
            reaction = _without_noise(formula(positions[index], positions[1 - index], across, along), forces)
            reactions.append(at_support(reaction, index, support.name))
        radial.append(at_support(statics.resultant(*reactions), index, support.name))
    axial = [component(k, "Fx") for k, force in numbered if force.Fx]
    return tuple(radial), _without_noise(statics.axial_sum(axial or [as_expr(0)]), forces)


def _without_noise(result: Value, forces: list[PointForce]) -> Value:
    """Forces that cancel on paper leave no load, though their floats may."""
    scale = sum(abs(force.Fx) + abs(force.Fy) + abs(force.Fz) for force in forces)
    return replace(result, value=0.0) if abs(result.value) <= 1e-13 * scale else result
