"""What a case says of its lubrication, load factor and shaft, and that none of its steps makes count."""

from collections.abc import Iterator

from bearing_lib.analysis.verdict.findings import Finding, finding, unused
from bearing_lib.case.model import DOWN, Case, Step
from bearing_lib.key_paths import key_name
from bearing_lib.standards.findings import Note
from bearing_lib.standards.practice.shaft import USUAL_K

_SOURCES = ("viscosity", "viscosity_40", "viscosity_100", "kappa", "film_parameter")


def unused_inputs(case: Case, columns: set[str] | None) -> Iterator[Finding]:
    """`columns` are those of a load table, all of whose rows give the same."""
    oil, written = case.lubrication, case.loads if isinstance(case.loads, list) else []
    steps = [columns] if columns else [_own_keys(step) for step in written]
    turning = [columns] if columns else [_own_keys(step) for step in written if step.turns]
    idle: list[str] = []
    if all(own & {"viscosity", "kappa"} for own in turning):
        idle += _SOURCES
    if all("eC" in own for own in turning):
        idle.append("contamination")
    if all("temperature" in own for own in steps):
        idle.append("temperature")
    yield from unused(*(f"lubrication.{key}" for key in idle if getattr(oil, key) is not None))

    if case.load_factor != 1 and turning and all("load_factor" in own for own in turning):
        yield finding(Note.INPUT_UNUSED, variant="load-factor")

    if all(own & {"misalignment", "M"} for own in steps):
        yield from unused(
            *(key_name((*path, "misalignment")) for path, one in case.bearings() if one.misalignment)
        )

    # Beside a fixed viscosity, a temperature may be meant to change it, and does not.
    fixed = oil.viscosity or oil.kappa or oil.film_parameter
    if any(
        ("temperature" in own or oil.temperature is not None) and (fixed or own & {"viscosity", "kappa"})
        for own in turning
        if "temperature" in own or not oil.viscosity_40
    ):
        yield finding(Note.INPUT_UNUSED, variant="temperature")
    for index, step in enumerate(written):
        idle_forces = [
            i for i, force in enumerate(step.forces or ()) if not (force.Fx or force.Fy or force.Fz)
        ]
        yield from unused(*(key_name(("loads", index, "forces", i)) for i in idle_forces))
    induces = any(bearing.induces_axial_load for _, bearing in case.bearings() if bearing.type)
    if case.shaft and case.shaft.induced_axial != USUAL_K and (case.shaft.is_adjusted or not induces):
        yield from unused("induced_axial")
    if any(own & {"torque", "power"} for own in steps) and not any(one.is_wheel for one in case.elements):
        yield finding(Note.INPUT_UNUSED, variant="torque")
    yield from unused(*_idle_of_elements(case))


def _idle_of_elements(case: Case) -> Iterator[str]:
    if case.shaft is None:
        return
    weighs = case.shaft.gravity != "none"
    if case.shaft.gravity not in ("none", DOWN) and not any(one.mass for one in case.elements):
        yield "gravity"
    for index, element in enumerate(case.elements):
        mass_counts = element.mass and (weighs or element.eccentricity)
        idle = ["mass"] if element.mass and not mass_counts else []
        idle += (
            ["factor"] if element.factor and not (element.is_wheel or element.force or mass_counts) else []
        )
        yield from (key_name(("shaft", "elements", index, key)) for key in idle)


def _own_keys(step: Step) -> set[str]:
    keys = ("temperature", "viscosity", "kappa", "load_factor", "torque", "power", "misalignment", "M")
    given = {key for key in keys if getattr(step, key) is not None}
    return given | {"eC"} if step.contamination else given
