"""Whether a bearing's clearance and fits suit its type, and can be looked up."""

from collections.abc import Iterator

from bearing_lib.case.bearing import Bearing
from bearing_lib.case.model import Case
from bearing_lib.case.mounting import Fits, GostGroup
from bearing_lib.case.rules.fault import Fault, fault
from bearing_lib.formula.expression import scalar
from bearing_lib.standards.practice import clearance

_WITH_GROUPS = ("deep_groove_ball", "cylindrical_roller", "spherical_roller")
# In mm, and of the bearing's size: a length beyond both is taken to be in micrometres.
_LARGEST, _OF_SIZE = 0.5, 0.005
_SIZES = (("d",), ("D",), ("catalogue",), ("designation",))


def group_of(bearing: Bearing) -> tuple[str, str, str] | None:
    """The table, the design in it and the name of the group."""
    given, design = bearing.clearance, bearing.kind.name
    if isinstance(given, GostGroup):
        return "clearance_gost24810", f"{design}_{given.rings}" if given.rings else design, given.gost
    return ("clearance_iso", design, given) if isinstance(given, str) else None


def too_long(bearing: Bearing, lengths: object, *, times: float = 1) -> bool:
    sizes = lengths if isinstance(lengths, list) else [lengths]
    limit = times * max(_LARGEST, _OF_SIZE * (bearing.Dpw or bearing.D or 0))
    return any(isinstance(size, float) and abs(size) > limit for size in sizes)


def case_faults(case: Case) -> Iterator[Fault]:
    typed = [bearing for _, bearing in case.bearings() if bearing.type]
    none_has = (
        typed
        and len(typed) == len(list(case.bearings()))
        and not any(b.kind.has_radial_clearance for b in typed)
    )
    if case.requirements.clearance is not None and none_has:
        yield fault("no-radial-clearance", "requirements", "clearance", type=typed[0].type)
    elif typed and all(too_long(bearing, case.requirements.clearance) for bearing in typed):
        yield fault("in-micrometres", "requirements", "clearance")


def faults(bearing: Bearing) -> Iterator[Fault]:
    given = [key for key in ("clearance", "fits") if getattr(bearing, key) is not None]
    if given and not bearing.kind.has_radial_clearance:
        yield from (fault("no-radial-clearance", key, type=bearing.type) for key in given)
        return
    if too_long(bearing, bearing.clearance):
        yield fault("in-micrometres", "clearance")
    yield from _group_faults(bearing)
    if bearing.fits:
        yield from _fit_faults(bearing, bearing.fits)


def _group_faults(bearing: Bearing) -> Iterator[Fault]:
    if (group := group_of(bearing)) is None:
        return
    cylindrical = bearing.type == "cylindrical_roller"
    if bearing.type not in _WITH_GROUPS:
        yield fault("no-groups", "clearance", type=bearing.type)
    elif isinstance(bearing.clearance, GostGroup) and cylindrical != bool(bearing.clearance.rings):
        yield fault("rings-missing" if cylindrical else "rings-unused", "clearance", "rings")
    elif group[2] not in (names := clearance.group_names(*group[:2])):
        yield fault("no-such-group", "clearance", group=group[2], choices=names)
    elif bearing.d is None:
        yield fault("needs-size", "clearance", sizes=["d"]).unless_lost(*_SIZES)
    elif clearance.group_limits(*group, bearing.d) is None:
        yield fault("size-not-in-table", "clearance", name=group[2], size=float(bearing.d))


def _fit_faults(bearing: Bearing, fits: Fits) -> Iterator[Fault]:
    if bearing.clearance is None:
        yield fault("fits-need-clearance", "clearance")
    if bearing.d is None or bearing.D is None:
        yield fault("needs-size", "fits", sizes=["d", "D"]).unless_lost(*_SIZES)
        return
    for seat, ring, size in (("shaft", "bore", bearing.d), ("housing", "outside", bearing.D)):
        given = getattr(fits, seat)
        if clearance.ring_deviations(ring, size) is None:
            yield fault("ring-not-in-table", "fits", seat, size=float(size))
        elif isinstance(given, str) and clearance.seat_deviations(seat, given, size) is None:
            yield fault("size-not-in-table", "fits", seat, name=given, size=float(size))
        elif too_long(bearing, given):
            yield fault("in-micrometres", "fits", seat)
    if fits.shaft_bore and fits.shaft_bore >= bearing.d:
        yield fault(
            "not-smaller",
            "fits",
            "shaft_bore",
            small="shaft_bore",
            large="d",
            low=fits.shaft_bore,
            high=bearing.d,
        )
    if fits.housing_diameter and fits.housing_diameter <= bearing.D:
        sizes = {"small": "D", "large": "housing_diameter", "low": bearing.D, "high": fits.housing_diameter}
        yield fault("not-smaller", "fits", "housing_diameter", **sizes)
    inner, outer = (
        f(bearing.d, bearing.D, bearing.kind)
        for f in (clearance.inner_ring_diameter, clearance.outer_ring_diameter)
    )
    if bearing.d < bearing.D and scalar(inner) >= scalar(outer):
        yield fault("rings-too-thin", "fits")
