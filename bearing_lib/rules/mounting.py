"""Whether a bearing's clearance, fits and adjustment suit its type, and suffice for the load distribution."""

from collections.abc import Iterator

from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import scalar
from bearing_lib.model.bearing import Bearing, Fits, GostGroup
from bearing_lib.model.case import CaseData
from bearing_lib.model.shaft import Shaft
from bearing_lib.rules.fault import Fault, fault
from bearing_lib.standards.kinds import PAIRS
from bearing_lib.standards.practice import clearance

_WITH_GROUPS = ("deep_groove_ball", "cylindrical_roller", "spherical_roller")
# A length above 0.5 mm and above this part of the bearing's size was probably meant in micrometres.
_LARGEST, _OF_SIZE = 0.5, 0.005
_SIZES = (("d",), ("D",), ("catalogue",), ("designation",))
_ADJUSTMENT = ("axial_clearance", "preload")


def group_of(bearing: Bearing) -> tuple[str, str, str] | None:
    """The table of the bearing's clearance group, the design within that table, and the group's name."""
    given, design = bearing.clearance, bearing.kind.name
    if isinstance(given, GostGroup):
        return "clearance_gost24810", f"{design}_{given.rings}" if given.rings else design, given.gost
    return ("clearance_iso", design, given) if isinstance(given, str) else None


def too_long(bearing: Bearing, lengths: object, *, times: float = 1) -> bool:
    sizes = lengths if isinstance(lengths, list) else [lengths]
    limit = times * max(_LARGEST, _OF_SIZE * (bearing.Dpw or bearing.D or 0))
    return any(isinstance(size, float) and abs(size) > limit for size in sizes)


def required_clearance_faults(case: CaseData) -> Iterator[Fault]:
    typed = [bearing for _, bearing in case.bearings() if bearing.type]
    all_typed = typed and len(typed) == len(list(case.bearings()))
    none_has_clearance = all_typed and not any(bearing.kind.has_radial_clearance for bearing in typed)
    if case.requirements.clearance is not None and none_has_clearance:
        yield fault("no-radial-clearance", "requirements", "clearance", type=typed[0].type)
    elif typed and all(too_long(bearing, case.requirements.clearance) for bearing in typed):
        yield fault("in-micrometres", "requirements", "clearance")


def clearance_faults(bearing: Bearing) -> Iterator[Fault]:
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
        sizes = {"small": "shaft_bore", "large": "d", "low": fits.shaft_bore, "high": bearing.d}
        yield fault("not-smaller", "fits", "shaft_bore", **sizes)
    if fits.housing_diameter and fits.housing_diameter <= bearing.D:
        sizes = {"small": "D", "large": "housing_diameter", "low": bearing.D, "high": fits.housing_diameter}
        yield fault("not-smaller", "fits", "housing_diameter", **sizes)
    inner = clearance.inner_ring_diameter(bearing.d, bearing.D, bearing.kind)
    outer = clearance.outer_ring_diameter(bearing.d, bearing.D, bearing.kind)
    if bearing.d < bearing.D and scalar(inner) >= scalar(outer):
        yield fault("rings-too-thin", "fits")


def distribution_faults(case: CaseData, *, open_bearings: bool) -> Iterator[Fault]:
    if not case.distributes_loads:
        return
    if case.load_distribution is False:
        yield fault("distribution-off", "load_distribution", key=key_name(next(case.keys_of_distribution())))
    moments, tilts = _imposed(case)
    if case.shaft:
        yield from (fault("moment-on-shaft", *path) for path in moments if path[-1] == "M")
        yield from _shaft_faults(case.shaft, open_bearings)
    for path, bearing in case.bearings():
        if open_bearings or bearing.type is None:
            continue
        if design := _not_modelled(bearing):
            words = Message(f"input.design-{design}", type=bearing.type)
            yield fault("not-modelled", *path, "type", design=words)
            continue
        yield from (found.under(path) for found in _bearing_faults(bearing))
        of_bearing = [(*path, "misalignment")] if bearing.misalignment else []
        free = bearing.misalignment == "free"
        yield from _tilt_faults(bearing, [*of_bearing * free, *moments], [*of_bearing * (not free), *tilts])


def _imposed(case: CaseData) -> tuple[list[KeyPath], list[KeyPath]]:
    """The steps' keys that impose a moment, and those that impose a tilt."""
    columns = {} if isinstance(case.loads, list) else case.loads.columns
    moments: list[KeyPath] = [("loads", "columns", "M")] if "M" in columns else []
    tilts: list[KeyPath] = [("loads", "columns", "misalignment")] if "misalignment" in columns else []
    for index, step in enumerate(case.steps):
        if step.M is not None:
            moments.append(("loads", index, "M"))
        if step.misalignment:
            (moments if step.misalignment == "free" else tilts).append(("loads", index, "misalignment"))
    return moments, tilts


def _not_modelled(bearing: Bearing) -> str | None:
    kind = bearing.kind
    if kind.name in ("filling_slot_ball", "magneto_ball"):
        return "type"
    if kind.thrust and bearing.row_count > 1:
        return "rows"
    if any(len(row.lengths) > 1 for row in bearing.geometry_rows()):
        return "rollers"
    if kind.aligns_itself and not kind.thrust and bearing.row_count == 1:
        return "one-row"
    return "opposed" if bearing.is_opposed_deep_groove else None


def takes_a_moment(bearing: Bearing) -> bool:
    return not (bearing.kind.aligns_itself or bearing.induces_axial_load or bearing.double_direction)


def _bearing_faults(bearing: Bearing) -> Iterator[Fault]:
    kind, given = bearing.kind, [key for key in _ADJUSTMENT if getattr(bearing, key) is not None]
    if kind.has_radial_clearance and bearing.clearance is None:
        yield fault("clearance-missing", "clearance")
    if not bearing.has_opposed_rows:
        yield from (fault("no-opposed-rows", key) for key in given)
    elif not given:
        yield fault("adjustment-missing", "axial_clearance").unless_lost(("preload",))
    elif len(given) > 1:
        yield fault("only-one-of", "preload", keys=given)
    if too_long(bearing, bearing.axial_clearance, times=4):
        yield fault("in-micrometres", "axial_clearance")
    two_rows = (bearing.row_count == 2 or bearing.arrangement in PAIRS) and not kind.aligns_itself
    if bearing.row_distance and not two_rows:
        yield fault("no-row-distance", "row_distance")
    if bearing.shoulder_height and (kind.self_aligning or not kind.ball):
        yield fault("not-for-type", "shoulder_height", type=kind.name)


def _tilt_faults(bearing: Bearing, moments: list[KeyPath], tilts: list[KeyPath]) -> Iterator[Fault]:
    if moments and not takes_a_moment(bearing):
        yield fault("takes-no-moment", *moments[0], type=bearing.type)
    if tilts and bearing.double_direction:
        yield fault("double-direction-tilt", *tilts[0])


def _can_be_adjusted(bearing: Bearing) -> bool:
    is_single_row = bearing.row_count == bearing.bearing_count == 1
    return bearing.one_direction or (bearing.kind.ball and bearing.kind.radial_contact and is_single_row)


def _shaft_faults(shaft: Shaft, open_bearings: bool) -> Iterator[Fault]:
    given = [key for key in _ADJUSTMENT if getattr(shaft, key) is not None]
    if len(given) > 1:
        yield fault("only-one-of", "shaft", "preload", keys=given)
    bearings = [support.bearing for support in shaft.carriers]
    if not given or open_bearings or not all(support.bearing.type for support in shaft.supports):
        return
    if not (shaft.has_opposed_pair and all(map(_can_be_adjusted, bearings))):
        yield fault("not-opposed", "shaft", given[0])
    elif all(too_long(bearing, shaft.axial_clearance, times=4) for bearing in bearings):
        yield fault("in-micrometres", "shaft", "axial_clearance")
