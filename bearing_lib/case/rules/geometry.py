"""Whether a bearing with these sizes could exist."""

import math
from collections.abc import Iterator

from bearing_lib.case.bearing import Bearing, Row
from bearing_lib.case.rules.fault import Fault, fault

# Room for sizes that a catalogue has rounded.
_SLACK = 1.005
# Each of these diameters is smaller than the other.
DIAMETER_ORDER = (("d", "D"), ("d", "Dpw"), ("Dpw", "D"))


def ring_faults(bearing: Bearing) -> Iterator[Fault]:
    for small, large in DIAMETER_ORDER:
        low, high = getattr(bearing, small), getattr(bearing, large)
        if low and high and low >= high:
            key = "Dpw" if "Dpw" in (small, large) else "d"
            yield fault("not-smaller", key, small=small, large=large, low=low, high=high)
            return


def element_faults(bearing: Bearing) -> Iterator[Fault]:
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
