"""Whether a bearing's keys fit its type and each other, and whether a bearing of these sizes could exist."""

import math
from collections.abc import Iterator, Sequence

from bearing_lib.core.messages import Message
from bearing_lib.core.text import is_rating_at_90
from bearing_lib.model.bearing import MAKER_FACTORS, Bearing, Row
from bearing_lib.rules import mounting
from bearing_lib.rules.fault import MOST_TERMS, Fault, fault
from bearing_lib.standards.kinds import KINDS, Family, Kind

# Room for sizes that a catalogue has rounded.
_SLACK = 1.005
# In each pair of diameters, the first must be smaller than the second.
DIAMETER_ORDER = (("d", "D"), ("d", "Dpw"), ("Dpw", "D"))
# About half and twice the ends of the radial column of Table 1.
F0_RANGE = (5.0, 33.0)
_CATALOGUE = (("catalogue",), ("catalogue", "file"), ("designation",))


def ring_faults(bearing: Bearing) -> Iterator[Fault]:
    for small, large in DIAMETER_ORDER:
        low, high = getattr(bearing, small), getattr(bearing, large)
        if low and high and low >= high:
            key = "Dpw" if "Dpw" in (small, large) else "d"
            yield fault("not-smaller", key, small=small, large=large, low=low, high=high)
            return


def rolling_element_faults(bearing: Bearing) -> Iterator[Fault]:
    listed = isinstance(bearing.rows, list)
    for index, row in enumerate(bearing.geometry_rows()):
        yield from (found.under(("rows", index) if listed else ()) for found in _row_faults(bearing, row))
        for key in ("ri", "re") if bearing.kind.ball else ():
            radius = getattr(bearing, key)
            if radius and not row.Dw:
                yield fault("groove-needs-ball", key).unless_lost(("Dw",))
            elif radius and row.Dw and radius <= row.Dw / 2:
                yield fault("groove-too-tight", key, radius=radius, ball=row.Dw / 2)
        length = sum(row.lengths)
        if bearing.crown_radius and bearing.crown_radius <= length / 2:
            yield fault("crown-too-small", "crown_radius", radius=bearing.crown_radius, length=length)


def _row_faults(bearing: Bearing, row: Row) -> Iterator[Fault]:
    kind, d, D = bearing.kind, bearing.d, bearing.D
    key, size = ("Dw", row.Dw) if kind.ball else ("Dwe", row.Dwe)
    rings = (d, D) if d and D and d < D else None
    pitch = row.Dpw or (sum(rings) / 2 if rings else None)
    if row.Z and row.Z < 3:
        yield fault("too-few-elements", "Z", count=row.Z)
    elif row.Z and size and pitch and size > _SLACK * pitch * math.sin(math.pi / row.Z):
        yield fault("elements-overlap", "Z", count=row.Z, size=size, pitch=pitch).unless_lost(("Dpw",))
    if size and pitch and rings and (row is not bearing or rings[0] < pitch < rings[1]):
        angle = bearing.contact_angle or (90 if kind.thrust else 0 if kind.radial_contact else 45)
        height = size if kind.ball else size * math.cos(math.radians(angle))
        if height > _SLACK * min(pitch - rings[0], rings[1] - pitch):
            yield fault("elements-too-large", key, size=size, pitch=pitch).unless_lost(("Dpw",))
    length, room = sum(row.lengths), None
    if kind.radial_contact:
        length, room = length * bearing.row_count, bearing.B
    elif kind.default_angle == 90 and bearing.contact_angle in (None, 90):
        room = (rings[1] - rings[0]) / 2 if rings else pitch
    if room and length > _SLACK * room:
        yield fault("rollers-too-long", "Lwe", length=length, room=room)


def bearing_faults(bearing: Bearing, *, sizing: bool = False) -> Iterator[Fault]:
    """The faults of one bearing. If `sizing`, a requirement sets its rating, so it need not give a rating."""
    yield from ring_faults(bearing)
    if bearing.type is None:
        yield fault("type-missing", "type", choices=list(KINDS)).unless_lost(*_CATALOGUE)
        return
    yield from _key_faults(bearing)
    yield from _row_count_faults(bearing)
    yield from _angle_faults(bearing)
    yield from _set_faults(bearing)
    yield from _rating_faults(bearing, sizing)
    yield from rolling_element_faults(bearing)
    yield from mounting.clearance_faults(bearing)


def angle_range(kind: Kind) -> tuple[float, bool, float]:
    """The least contact angle of that type, whether that angle itself is allowed, and the greatest angle."""
    if kind.thrust:
        return 45, False, 90
    return (5, True, 45) if kind.ball and not kind.self_aligning else (0, False, 45)


def missing_geometry(bearing: Bearing) -> list[str]:
    """The keys that a rating from the geometry still needs."""
    keys = ("Z", "Dw") if bearing.kind.ball else ("Z", "Dwe", "Lwe")
    rows = bearing.geometry_rows()
    missing = [key for key in keys if not all(getattr(row, key) for row in rows)]
    if not all(row.Dpw or (bearing.d and bearing.D and len(rows) == 1) for row in rows):
        missing.append("Dpw")
    angle_known = bearing.contact_angle is not None or bearing.kind.default_angle is not None
    if not angle_known and not any(getattr(bearing, key) for key in MAKER_FACTORS):
        missing.append("contact_angle")
    return missing


def _key_faults(bearing: Bearing) -> Iterator[Fault]:
    kind = bearing.kind
    holders: list[tuple[tuple[str | int, ...], Row]] = [((), bearing)]
    if isinstance(bearing.rows, list):
        holders += [(("rows", index), row) for index, row in enumerate(bearing.rows)]
    wrong, right = ("Dwe", "Dw") if kind.ball else ("Dw", "Dwe")
    for path, row in holders:
        if getattr(row, wrong):
            yield fault("other-key-for-type", *path, wrong, type=kind.name, other=right)
        if kind.ball and row.Lwe:
            yield fault("not-for-type", *path, "Lwe", type=kind.name)
        elif isinstance(row.Lwe, list) and not (kind.thrust and row.Lwe):
            yield fault("one-length", *path, "Lwe")
        elif len(row.lengths) > MOST_TERMS:
            yield fault("too-many-rows", *path, "Lwe", count=len(row.lengths), limit=MOST_TERMS)
    foreign = ["crown_radius"] if kind.ball else ["ri", "re"]
    foreign += ["re"] if kind.self_aligning else []
    foreign += ["Y1", "Y2"] if kind.thrust else ["double_direction"]
    foreign += [] if kind.name in ("angular_contact_ball", "thrust_ball") else ["grooves"]
    yield from (fault("not-for-type", key, type=kind.name) for key in foreign if getattr(bearing, key))
    if bearing.Y and not kind.thrust and bearing.row_count == 2 and not bearing.Y2:
        yield fault("y-for-two-rows", "Y").unless_lost(("rows",), ("Y2",))
    if kind.thrust and (bearing.contact_angle or kind.default_angle) == 90:
        for key in ("e", "X", "X0", "Y", "Y0"):
            if getattr(bearing, key) not in (None, 1 if key[0] == "Y" else 0):
                yield fault("factor-at-90", key).unless_lost(("contact_angle",))


def _row_count_faults(bearing: Bearing) -> Iterator[Fault]:
    kind, listed = bearing.kind, isinstance(bearing.rows, list)
    most = 1 if kind.magneto else 2
    if kind.thrust and (bearing.rows == [] or (not listed and bearing.row_count > 1)):
        yield fault("rows-thrust", "rows")
    elif not kind.thrust and (listed or bearing.row_count > most):
        yield fault("rows-radial", "rows", type=kind.name, most=most)
    elif bearing.row_count > MOST_TERMS:
        yield fault("too-many-rows", "rows", count=bearing.row_count, limit=MOST_TERMS)


def _angle_faults(bearing: Bearing) -> Iterator[Fault]:
    kind, angle = bearing.kind, bearing.contact_angle
    if angle is None or (kind.radial_contact and angle == 0):
        return
    low, closed, high = angle_range(kind)
    if kind.radial_contact and not bearing.is_opposed_deep_groove:
        yield fault("angle-zero", "contact_angle", type=kind.name).unless_lost(("arrangement",))
    elif not (low < angle <= high or (closed and angle == low)):
        limits = Message(f"input.range-{'least' if closed else 'above'}-most", low=low, high=high, unit="°")
        yield fault("angle-range", "contact_angle", angle=angle, type=kind.name, range=limits)


def _set_faults(bearing: Bearing) -> Iterator[Fault]:
    arrangement, count = bearing.arrangement, bearing.bearing_count
    may_be_set = bearing.row_count == 1 and not bearing.double_direction
    allowed = ("single", *bearing.kind.sets) if may_be_set else ("single",)
    if arrangement not in allowed:
        details = {"arrangement": arrangement, "type": bearing.type, "choices": allowed}
        yield fault("set-not-covered", "arrangement", **details)
    if not (count >= 2 if arrangement == "tandem" else count == (1 if arrangement == "single" else 2)):
        found = fault("count-for-set", "count", count=count, arrangement=arrangement)
        yield found.unless_lost(("arrangement",))


def _rating_faults(bearing: Bearing, sizing: bool) -> Iterator[Fault]:
    missing = missing_geometry(bearing)
    sizes = [(key,) for key in (*missing, "rows", "d", "D") if key in missing or "Dpw" in missing]
    if missing and not (bearing.C or bearing.C0 or (sizing and bearing.is_unchosen)):
        yield fault("no-rating", "C", keys=missing).unless_lost(("C0",), *sizes, *_CATALOGUE)
    elif missing and bearing.Cu == "advanced":
        yield fault("advanced-needs-geometry", "Cu", keys=missing).unless_lost(*sizes, *_CATALOGUE)
    if bearing.Y1 and bearing.Y2 and bearing.Y1 >= bearing.Y2:
        yield fault("factors-swapped", "Y1")
    in_table_3 = bearing.kind.family is Family.RADIAL_BALL and not bearing.kind.self_aligning
    if in_table_3 and bearing.f0 and not F0_RANGE[0] <= bearing.f0 <= F0_RANGE[1]:
        limits = Message("input.range-least-most", low=F0_RANGE[0], high=F0_RANGE[1], unit="")
        yield fault("out-of-range", "f0", value=bearing.f0, range=limits)
    if isinstance(bearing.Cu, float) and bearing.C0 and bearing.Cu >= bearing.C0:
        yield fault("limit-above-rating", "Cu")


def with_columns(message: Message, ignored: Sequence[str]) -> Message:
    """Where a catalogue's row lacks a rating, it is likelier to stand in a column that was not read."""
    if message.key != "input.no-rating" or not ignored:
        return message
    key = "no-rating-but-c90" if any(map(is_rating_at_90, ignored)) else "no-rating-in-row"
    return Message(f"input.{key}", headers=list(ignored))
