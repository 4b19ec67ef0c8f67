"""Whether the lubrication says one thing, and has the temperature that it needs."""

from collections.abc import Iterator

from bearing_lib.case.model import Case, Conditions, Step
from bearing_lib.case.rules.fault import Fault, fault
from bearing_lib.standards.iso281.contamination import oil_figure

_GRADES = (("lubrication", "viscosity_40"), ("lubrication", "viscosity_100"))


def faults(case: Case) -> Iterator[Fault]:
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
    yield from (found.under(("lubrication", "contamination")) for found in _contamination(oil))
    for index, step in enumerate(case.loads if isinstance(case.loads, list) else []):
        yield from _step_faults(case, step, index, graded)
        yield from (found.under(("loads", index, "contamination")) for found in _contamination(step))


def _step_faults(case: Case, step: Step, index: int, graded: bool) -> Iterator[Fault]:
    own = bool(step.viscosity or step.kappa)
    if step.viscosity and step.kappa:
        yield fault("only-one-of", "loads", index, "kappa", keys=("viscosity", "kappa"))
    known = step.temperature is not None or case.lubrication.temperature is not None
    if graded and step.turns and not (own or known):
        lost = [("loads", index, key) for key in ("temperature", "viscosity", "kappa")]
        yield fault("temperature-missing", "lubrication", "temperature").unless_lost(*lost)


def _contamination(conditions: Conditions) -> Iterator[Fault]:
    spec = conditions.contamination
    if spec is None:
        return
    keys = ("eC", "level", "grease", "oil_bath", "oil_filtered")
    methods = [key for key in keys if getattr(spec, key) is not None]
    if not methods:
        yield fault("contamination-empty").unless_lost(*((key,) for key in keys))
    elif len(methods) > 1:
        yield fault("only-one-of", methods[-1], keys=methods)
    elif spec.filter and not spec.oil_filtered:
        yield fault("filter-unused", "filter")
    elif (code := spec.oil_bath or spec.oil_filtered) and not oil_figure(methods[0], code, spec.filter):
        yield fault("oil-not-covered", methods[0])
