"""Whether two supports hold the shaft in one determinate way."""

from collections.abc import Iterator

from bearing_lib.case.model import Case
from bearing_lib.case.rules.fault import Fault, fault


def faults(case: Case) -> Iterator[Fault]:
    if case.shaft is None:
        return
    supports = case.shaft.supports
    if len(supports) != 2:
        yield fault("two-supports", "shaft", "supports", count=len(supports))
        return
    first, second = supports
    for key in ("name", "position"):
        if getattr(first, key) == getattr(second, key):
            yield fault("supports-alike", "shaft", "supports", 1, key, key=key)
    carried = {first.carries, second.carries}
    if carried == {"+x", "-x"}:
        return
    if "none" not in carried:
        key_path = ("shaft", "supports", 1, "carries")
        yield fault("carries-pair", *key_path, first=first.carries, second=second.carries)
        return
    for index, support in enumerate(supports):
        if support.bearing.type and support.bearing.induces_axial_load:
            place = ("shaft", "supports", index)
            found = fault("induced-unopposed", *place, "carries", type=support.bearing.type)
            yield found.unless_lost((*place, "bearing", "rows"), (*place, "bearing", "arrangement"))
