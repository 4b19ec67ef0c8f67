"""Whether a life factor leaves anything idle that the case says of its lubricant."""

from collections.abc import Iterator

from bearing_lib.case.model import Case
from bearing_lib.case.rules.fault import Fault, fault


def faults(case: Case) -> Iterator[Fault]:
    if case.life_factor is None:
        return
    for key, value in case.lubrication:
        if value and key != "temperature":
            yield fault("beside-life-factor", "lubrication", key)
    for index, step in enumerate(case.loads if isinstance(case.loads, list) else []):
        own = [key for key in ("viscosity", "kappa", "contamination") if getattr(step, key)]
        yield from (fault("beside-life-factor", "loads", index, key) for key in own)
