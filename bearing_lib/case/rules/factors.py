"""Whether the practice factors can be printed, and leave nothing else of the case idle."""

from collections.abc import Iterator

from bearing_lib.case.model import Case
from bearing_lib.case.rules.fault import Fault, fault
from bearing_lib.characters import control_character

MOST_FACTORS, LONGEST_NAME = 10, 60


def faults(case: Case) -> Iterator[Fault]:
    steps = case.loads if isinstance(case.loads, list) else []
    yield from _named_factors(case.load_factor)
    for index, step in enumerate(steps):
        yield from (found.under(("loads", index)) for found in _named_factors(step.load_factor))
    if case.life_factor is None:
        return
    for key, value in case.lubrication:
        if value and key != "temperature":
            yield fault("beside-life-factor", "lubrication", key)
    for index, step in enumerate(steps):
        own = [key for key in ("viscosity", "kappa", "contamination") if getattr(step, key)]
        yield from (fault("beside-life-factor", "loads", index, key) for key in own)


def _named_factors(factors: dict[str, float] | float | None) -> Iterator[Fault]:
    if not isinstance(factors, dict):
        return
    names_fit = all(0 < len(name.strip()) <= LONGEST_NAME and not control_character(name) for name in factors)
    if not (names_fit and 0 < len(factors) <= MOST_FACTORS):
        yield fault("named-factors", "load_factor", most=MOST_FACTORS, longest=LONGEST_NAME)
