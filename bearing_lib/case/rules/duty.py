"""Whether the steps make a duty."""

import math
from collections.abc import Iterator
from itertools import combinations

from bearing_lib.case.model import SHARE_TOLERANCE, Case, Step
from bearing_lib.case.rules.fault import MOST_TERMS, Fault, fault
from bearing_lib.case.spelling import not_among

_TIMES = ("share", "duration", "revolutions")
_RIVALS = (
    ("n", "oscillation"),
    *combinations(_TIMES, 2),
    ("oscillation", "revolutions"),
    ("torque", "power"),
    ("misalignment", "M"),
    ("forces", "Fr"),
    ("forces", "Fa"),
)


def faults(case: Case) -> Iterator[Fault]:
    if not isinstance(case.loads, list):
        if case.loads.types:
            yield fault("types-of-loads", "loads", "types")
        return
    if not case.loads:
        yield fault("no-loads", "loads")
    for index, step in enumerate(case.loads):
        yield from (found.under(("loads", index)) for found in _step_faults(case, step))
    yield from _time_faults(case.loads)


def _step_faults(case: Case, step: Step) -> Iterator[Fault]:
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
    elif (
        case.shaft
        and not case.elements
        and len(names := [support.name for support in case.shaft.supports]) == 2
    ):
        if isinstance(step.Fr, dict):
            yield from (Fault(not_among(name, names), ("Fr", name)) for name in step.Fr if name not in names)
        elif step.Fr:
            yield fault("reactions-by-support", "Fr", first=names[0], second=names[1])


def _time_faults(steps: list[Step]) -> Iterator[Fault]:
    shares = [step.share for step in steps if step.share is not None]
    # Revolutions stand for a duration.
    durations = [own for step in steps for own in (step.duration, step.revolutions) if own is not None]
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
