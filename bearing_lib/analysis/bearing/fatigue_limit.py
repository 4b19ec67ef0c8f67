"""A bearing's fatigue load limit: given, simplified or advanced."""

from bearing_lib.analysis.bearing.data import BearingData
from bearing_lib.analysis.bearing.geometry import RowGeometry, roller_loads
from bearing_lib.analysis.bearing.rating import Rating, of_the_set
from bearing_lib.contact.roller import RollerContact
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.standards.iso281 import annex_b


def fatigue_limit(
    bearing: BearingData, C0: Rating | None
) -> tuple[Rating | None, dict[Quantity, RollerContact]]:
    """Cu and, by the advanced method, each of the rollers' contacts under its limit load."""
    one, contacts = bearing.given.Cu, dict[Quantity, RollerContact]()
    if bearing.spec.Cu == "advanced":
        if not bearing.rows:
            raise bearing.error("advanced-needs-geometry", "Cu", keys=["contact_angle"])
        rows = [row.mark(_advanced(bearing, row, contacts)) for row in bearing.rows]
        one = rows[0] if len(rows) == 1 else annex_b.sum_of_rows(rows)
    elif one is None and C0 and bearing.Dpw is not None:
        one = annex_b.simplified_limit(C0.one, bearing.Dpw, bearing.family)
    limit = None if one is None else Rating(one)
    if limit and bearing.set_key:
        limit.of_set = of_the_set(annex_b.of_set(bearing.count, limit.one))
    return limit, contacts


def _advanced(bearing: BearingData, row: RowGeometry, contacts: dict[Quantity, RollerContact]) -> Value:
    kind, alpha = bearing.kind, bearing.known_angle
    stress = stated("σ_Hu", annex_b.FATIGUE_STRESS, annex_b.STRESS, "MPa")
    if kind.ball:
        loads = bearing.ball_contacts[row].loads(stress, "Q_u")
    else:
        own = roller_loads(row, bearing.given.crown_radius, stress)
        if any(contact.truncated for contact in own.values()):
            raise bearing.error("contact-truncated", "crown_radius")
        contacts |= own
        loads = list(own)
    weaker = annex_b.weaker_self_aligning_contact if kind.self_aligning else annex_b.weaker_contact
    Qu = weaker(*loads)
    if kind.thrust:
        return annex_b.thrust_limit(row.Z, row.mark(Qu), alpha, row.Dpw, kind.family)
    return annex_b.radial_limit(row.Z, Qu, bearing.i, alpha, row.Dpw, kind.family)
