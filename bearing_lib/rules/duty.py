"""Whether the steps make a duty, and whether the lubrication is complete and free of contradictions."""

import math
from collections.abc import Iterator
from itertools import combinations

from bearing_lib.core.text import not_among
from bearing_lib.model.case import CaseData
from bearing_lib.model.duty import FILM_KEYS, RIVALS, SHARE_TOLERANCE, Conditions, Contamination, Step
from bearing_lib.rules.fault import MOST_TERMS, Fault, fault
from bearing_lib.standards.iso281.contamination import oil_figure

_TIMES = ("share", "duration", "revolutions")
_RIVALS = (
    ("n", "oscillation"),
    *combinations(_TIMES, 2),
    ("oscillation", "revolutions"),
    *RIVALS,
    ("forces", "Fr"),
    ("forces", "Fa"),
)
_GRADES = (("lubrication", "viscosity_40"), ("lubrication", "viscosity_100"))


def duty_faults(case: CaseData) -> Iterator[Fault]:
    if not isinstance(case.loads, list):
        if case.loads.types:
            yield fault("types-of-loads", "loads", "types")
        return
    if not case.loads:
        yield fault("no-loads", "loads")
    for index, step in enumerate(case.loads):
        yield from (found.under(("loads", index)) for found in _step_faults(case, step))
    yield from _time_faults(case.loads)


def _step_faults(case: CaseData, step: Step) -> Iterator[Fault]:
    if step.n is None and step.oscillation is None:
        yield fault("speed-missing", "n").unless_lost(("oscillation",))
    for pair in _RIVALS:
        if all(getattr(step, key) is not None for key in pair):
            yield fault("only-one-of", pair[1], keys=pair)
    if step.revolutions and step.n == 0:
        yield fault("revolutions-at-rest", "revolutions")
    if step.forces and len(step.forces) > MOST_TERMS:
        yield fault("too-many-forces", "forces", count=len(step.forces), limit=MOST_TERMS)
    if case.bearing and not case.shaft:
        if step.forces is not None:
            yield fault("needs-shaft", "forces")
        if isinstance(step.Fr, dict):
            yield fault("needs-shaft", "Fr")
    elif len(names := [support.name for support in case.supports]) > 1 and not case.elements:
        if isinstance(step.Fr, dict):
            yield from (Fault(not_among(name, names), ("Fr", name)) for name in step.Fr if name not in names)
        elif step.Fr:
            yield fault("reactions-by-support", "Fr", example=[f"{name}: …" for name in names])


def _time_faults(steps: list[Step]) -> Iterator[Fault]:
    shares = [step.share for step in steps if step.share is not None]
    # Revolutions stand for a duration.
    durations = [time for step in steps for time in (step.duration, step.revolutions) if time is not None]
    times = [("loads", index, key) for index in range(len(steps)) for key in _TIMES]
    turning = [index for index, step in enumerate(steps) if step.turns]
    untimed = [index for index in turning if all(getattr(steps[index], key) is None for key in _TIMES)]
    if untimed and (len(turning) > 1 or any(shares) or any(durations)):
        for index in untimed:
            own_times = (("loads", index, key) for key in _TIMES)
            yield fault("share-missing", "loads", index, "share").unless_lost(*own_times)
    elif shares and durations:
        yield fault("share-and-duration", "loads")
    elif shares and not untimed and abs(math.fsum(shares) - 100) > SHARE_TOLERANCE + 1e-9:
        last = max(index for index, step in enumerate(steps) if step.share is not None)
        yield fault("shares-total", "loads", last, "share", total=math.fsum(shares)).unless_lost(*times)
    elif turning and durations and not untimed and not any(durations):
        yield fault("no-time", "loads").unless_lost(*times)


def lubrication_faults(case: CaseData) -> Iterator[Fault]:
    oil = case.lubrication
    sources = [key for key in ("viscosity", "viscosity_40", "kappa", "film_parameter") if getattr(oil, key)]
    if len(sources) > 1:
        yield fault("only-one-of", "lubrication", sources[-1], keys=sources)
    graded = bool(oil.viscosity_40 or oil.viscosity_100)
    if oil.viscosity_40 and oil.viscosity_100:
        if oil.viscosity_100 >= oil.viscosity_40:
            yield fault("viscosities-swapped", *_GRADES[1])
    elif graded:
        yield fault("both-viscosities", *_GRADES[1 if oil.viscosity_40 else 0])
    yield from (found.under(("lubrication", "contamination")) for found in _contamination_faults(oil))
    for index, step in enumerate(case.steps):
        needs_temperature = graded and step.turns and not (step.viscosity or step.kappa)
        if needs_temperature and step.temperature is None and oil.temperature is None:
            lost = [("loads", index, key) for key in ("temperature", *FILM_KEYS)]
            yield fault("temperature-missing", "lubrication", "temperature").unless_lost(*lost)
        yield from (found.under(("loads", index, "contamination")) for found in _contamination_faults(step))


def _contamination_faults(conditions: Conditions) -> Iterator[Fault]:
    spec = conditions.contamination
    if spec is None:
        return
    keys = [key for key in Contamination.model_fields if key != "filter"]
    methods = [key for key in keys if getattr(spec, key) is not None]
    if not methods:
        yield fault("contamination-empty").unless_lost(*((key,) for key in keys))
    elif len(methods) > 1:
        yield fault("only-one-of", methods[-1], keys=methods)
    elif spec.filter and not spec.oil_filtered:
        yield fault("filter-unused", "filter")
    elif (code := spec.oil_bath or spec.oil_filtered) and not oil_figure(methods[0], code, spec.filter):
        yield fault("oil-not-covered", methods[0])


def life_factor_faults(case: CaseData) -> Iterator[Fault]:
    if case.life_factor is None:
        return
    for key, value in case.lubrication:
        if value and key != "temperature":
            yield fault("beside-life-factor", "lubrication", key)
    for index, step in enumerate(case.steps):
        given = [key for key in ("viscosity", "kappa", "contamination") if getattr(step, key)]
        yield from (fault("beside-life-factor", "loads", index, key) for key in given)
