"""Whether the load distribution models a case's bearings, and has all that it needs of their mounting."""

from collections.abc import Iterator

from bearing_lib.case.bearing import Bearing
from bearing_lib.case.model import Case, Shaft
from bearing_lib.case.rules.clearance import too_long
from bearing_lib.case.rules.fault import Fault, fault
from bearing_lib.key_paths import KeyPath, key_name
from bearing_lib.messages import Message
from bearing_lib.standards.kinds import PAIRS

_ADJUSTMENT = ("axial_clearance", "preload")


def faults(case: Case, *, open_bearings: bool) -> Iterator[Fault]:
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
            yield fault(
                "not-modelled", *path, "type", design=Message(f"input.design-{design}", type=bearing.type)
            )
            continue
        yield from (found.under(path) for found in _bearing_faults(bearing))
        own = [(*path, "misalignment")] if bearing.misalignment else []
        free = bearing.misalignment == "free"
        yield from _tilt_faults(bearing, [*own * free, *moments], [*own * (not free), *tilts])


def _imposed(case: Case) -> tuple[list[KeyPath], list[KeyPath]]:
    """The steps' keys that impose a moment, and those that impose a tilt."""
    if not isinstance(case.loads, list):
        moment, tilt = (
            [("loads", "columns", key)] * (key in case.loads.columns) for key in ("M", "misalignment")
        )
        return list(moment), list(tilt)
    moments, tilts = list[KeyPath](), list[KeyPath]()
    for index, step in enumerate(case.loads):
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


def _shaft_faults(shaft: Shaft, open_bearings: bool) -> Iterator[Fault]:
    given = [key for key in _ADJUSTMENT if getattr(shaft, key) is not None]
    if len(given) > 1:
        yield fault("only-one-of", "shaft", "preload", keys=given)
    bearings = [support.bearing for support in shaft.supports]
    if not given or open_bearings or not all(bearing.type for bearing in bearings):
        return
    one_way = all(
        one.one_direction
        or (one.kind.ball and one.kind.radial_contact and one.row_count == one.bearing_count == 1)
        for one in bearings
    )
    if {support.carries for support in shaft.supports} != {"+x", "-x"} or not one_way:
        yield fault("not-opposed", "shaft", given[0])
    elif all(too_long(bearing, shaft.axial_clearance, times=4) for bearing in bearings):
        yield fault("in-micrometres", "shaft", "axial_clearance")
