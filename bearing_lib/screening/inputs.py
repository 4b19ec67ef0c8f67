"""Screens for inputs that may have been meant otherwise than they were read, or that nothing uses."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from bearing_lib.case import Case
from bearing_lib.core.key_paths import key_name
from bearing_lib.formula.expression import Mask, plain
from bearing_lib.formula.functions import above
from bearing_lib.machine.steps import factor_parts, product
from bearing_lib.model.duty import FILM_KEYS, FLOW
from bearing_lib.model.results import Requirements
from bearing_lib.model.shaft import DOWN
from bearing_lib.reading.ambiguous_input import ASSUMED_STANDARDS, still_ambiguous
from bearing_lib.screening.screen import Calculated
from bearing_lib.standards.iso281 import a_iso, life
from bearing_lib.standards.practice.factors import LIFE_FACTOR
from bearing_lib.standards.practice.shaft import USUAL_K
from bearing_lib.verdict.findings import Finding, Note, Outside, finding, unused

# The share of a time series' rows that may take no time, in per cent.
_MOST_WITHOUT_TIME = 1.0
# A sample is a gap if it holds this many times the others' mean, and longer than all of them together.
_GAP = 100
_FILM_SOURCES = ("viscosity", "viscosity_40", "viscosity_100", "kappa", "film_parameter")


def unclear_inputs(calculated: Calculated) -> Iterator[Finding]:
    ambiguous = still_ambiguous(calculated.case)
    for kind in dict.fromkeys(entry.kind for entry in ambiguous):
        if kind == ASSUMED_STANDARDS:
            yield finding(Note.STANDARDS_ASSUMED)
            continue
        of_kind = [entry for entry in ambiguous if entry.kind == kind]
        places = [f"{entry.key}: {entry.text}" if entry.text else entry.key for entry in of_kind]
        yield finding(Outside.INPUT_UNCLEAR, variant=kind, keys=places[:5] + ["…"] * (len(places) > 5))
    for table in calculated.machine.duty.tables:
        for header, text in table.maybe_thousands:
            yield finding(Outside.INPUT_UNCLEAR, variant="column", column=header, value=text)
        if table.from_hidden_sheet:
            yield finding(Outside.INPUT_UNCLEAR, variant="sheet", sheet=table.sheet)
        for header, variant, key in table.suspects:
            yield finding(Outside.COLUMN_UNUSED, variant=variant, column=header, key=key)


def unused_inputs(calculated: Calculated) -> Iterator[Finding]:
    """The inputs that every step overrides, or that nothing on the shaft uses."""
    case, duty = calculated.case, calculated.machine.duty
    oil, turning = case.lubrication, duty.turning_keys
    idle: list[str] = []
    if all(keys.intersection(FILM_KEYS) for keys in turning):
        idle += _FILM_SOURCES
    if all("eC" in keys for keys in turning):
        idle.append("contamination")
    if duty.always_gives("temperature"):
        idle.append("temperature")
    yield from unused(*(f"lubrication.{key}" for key in idle if getattr(oil, key) is not None))

    if case.load_factor != 1 and turning and all("load_factor" in keys for keys in turning):
        yield finding(Note.INPUT_UNUSED, variant="load-factor")

    if duty.always_gives("misalignment", "M"):
        tilted = [path for path, bearing in case.bearings() if bearing.misalignment]
        yield from unused(*(key_name((*path, "misalignment")) for path in tilted))

    # Beside a fixed viscosity, a temperature may be meant to change it, and does not.
    fixed = oil.viscosity or oil.kappa or oil.film_parameter
    if any(
        ("temperature" in keys or oil.temperature is not None) and (fixed or keys.intersection(FILM_KEYS))
        for keys in turning
        if "temperature" in keys or not oil.viscosity_40
    ):
        yield finding(Note.INPUT_UNUSED, variant="temperature")
    for index, step in enumerate(case.steps):
        forces = enumerate(step.forces or ())
        idle_forces = [i for i, force in forces if not (force.Fx or force.Fy or force.Fz)]
        yield from unused(*(key_name(("loads", index, "forces", i)) for i in idle_forces))
    induces = any(bearing.induces_axial_load for _, bearing in case.bearings() if bearing.type)
    if case.shaft and case.shaft.induced_axial != USUAL_K and (case.shaft.is_adjusted or not induces):
        yield from unused("induced_axial")
    if duty.gives(*FLOW) and not any(element.is_wheel for element in case.elements):
        yield finding(Note.INPUT_UNUSED, variant="torque")
    yield from unused(*_unused_keys_of_elements(case))


def _unused_keys_of_elements(case: Case) -> Iterator[str]:
    if case.shaft is None:
        return
    weighs = case.shaft.gravity != "none"
    if case.shaft.gravity not in ("none", DOWN) and not any(element.mass for element in case.elements):
        yield "gravity"
    for index, element in enumerate(case.elements):
        mass_counts = element.mass and (weighs or element.eccentricity)
        if element.mass and not mass_counts:
            yield key_name(("shaft", "elements", index, "mass"))
        if element.factor and not (element.is_wheel or element.force or mass_counts):
            yield key_name(("shaft", "elements", index, "factor"))


def load_factors(calculated: Calculated) -> Iterator[Finding]:
    case = calculated.case
    of_steps = [step.load_factor for step in case.steps]
    named = [factor for factor in of_steps if isinstance(factor, dict) and product(factor) >= 1]
    if any(part.value < 1 for factor in (case.load_factor, *named) for part in factor_parts(factor)):
        yield finding(Note.LOAD_FACTOR_BELOW_1)
    has_load = any(values.P is not None for values in calculated.bearings)
    idle = ["load_factor"] if case.load_factor != 1 and not has_load else []
    for index, step in enumerate(case.steps):
        if step.load_factor not in (None, 1) and not (has_load and step.turns):
            idle.append(key_name(("loads", index, "load_factor")))
    yield from unused(*idle)


def unused_settings(calculated: Calculated) -> Iterator[Finding]:
    """The settings of a life that was not calculated, or that is not required."""
    case, bearings, required = calculated.case, calculated.bearings, calculated.case.requirements
    if case.shaft and case.shaft.system_slope and any(values.L10 is None for values in bearings):
        yield from unused("system_slope")
    sized = required.modified_life and any(values.C_required is not None for values in bearings)
    no_life, basic = not sized and all(values.Lnm is None for values in bearings), required.any_basic_life
    if case.reliability != 90 and (no_life or (basic and not required.any_modified_life)):
        found = finding(Outside.RELIABILITY_UNUSED, life.MODIFIED, reliability=case.reliability)
        yield replace(found, only_note=not basic).comparing(case.reliability, 90, "%")
    if (no_life or case.life_factor) and case.max_aISO != a_iso.CAP:
        yield from unused("max_aISO")
    if case.life_factor and all(values.P is None for values in bearings):
        yield from unused("life_factor")


def unchecked_life_factor(calculated: Calculated) -> Iterator[Finding]:
    """Report a case that requires only basic lives, and would miss one with its life factor."""
    case = calculated.case
    if case.life_factor is None or case.requirements.any_modified_life:
        return
    factor = case.life_factor * plain(life.reliability_factor(case.quantity("reliability")))
    short: Mask = np.False_
    for check in calculated.checks:
        if Requirements.declared(check.requirement).life == "basic":
            # A bearing that has no rating yet is sized to a margin of 1.
            short = short | above(1, factor * np.where(check.evaluated, check.margin, 1))
    yield from finding(Outside.LIFE_FACTOR_UNUSED, assumption=LIFE_FACTOR).where(short)


def series_times(calculated: Calculated) -> Iterator[Finding]:
    """Samples of a time series that take no time, or one that takes nearly all of it."""
    duty = calculated.duty
    if all(values.L10 is None for values in calculated.bearings):
        return
    share, rest = 100 * duty.without_time / duty.steps, duty.time - duty.longest
    if share > _MOST_WITHOUT_TIME:
        yield finding(Outside.ROWS_WITHOUT_TIME).comparing(share, _MOST_WITHOUT_TIME, "%")
    if duty.longest > max(rest, _GAP * rest / max(duty.steps - 1, 1)):
        yield finding(Note.GAP_IN_SERIES)
