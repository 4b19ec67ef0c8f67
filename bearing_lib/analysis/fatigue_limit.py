"""A bearing's fatigue load limit: given, simplified or advanced."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from bearing_lib.analysis.contacts import roller_loads
from bearing_lib.analysis.elements import Elements
from bearing_lib.analysis.rating import Rating, of_the_set
from bearing_lib.analysis.subject import Subject
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Value
from bearing_lib.standards.iso281 import annex_b

if TYPE_CHECKING:
    from bearing_lib.contact.roller import RollerContact


@dataclass
class FatigueLimit:
    one: Value = None
    of_set: Value = None
    # A roller's contacts at their limit loads, inner and outer, by row.
    contacts: list[tuple[Value, "RollerContact"]] = field(default_factory=list)


def fatigue_limit(subject: Subject, static: Rating | None) -> FatigueLimit:
    limit = FatigueLimit(subject.inputs.get("Cu"))
    if subject.spec.Cu == "advanced":
        if not subject.elements:
            raise subject.error("advanced-needs-geometry", "Cu", keys=["contact_angle"])
        rows = [row.mark(_advanced(subject, row, limit)) for row in subject.elements]
        limit.one = rows[0] if len(rows) == 1 else annex_b.sum_of_rows(rows)
    elif limit.one is None and static and subject.Dpw is not None:
        limit.one = annex_b.simplified_limit(static.one, subject.Dpw, subject.kind.family)
    in_set = subject.set_key and limit.one is not None
    limit.of_set = of_the_set(annex_b.of_set(subject.count, limit.one)) if in_set else limit.one
    return limit


def _advanced(subject: Subject, row: Elements, limit: FatigueLimit) -> Value:
    kind = subject.kind
    clause = annex_b.BALL_CONTACT if kind.ball else annex_b.ROLLER_CONTACT
    stress = stated("σ_Hu", annex_b.FATIGUE_STRESS, clause, "MPa")
    if kind.ball:
        weaker = annex_b.weaker_self_aligning_contact if kind.self_aligning else annex_b.weaker_contact
        Qu = weaker(*subject.ball_contacts[row].loads(stress, "Q_u"))
    else:
        contacts = roller_loads(row, subject.spec.crown_radius, stress)
        if any(contact.truncated for _, contact in contacts):
            raise subject.error("contact-truncated", "crown_radius")
        limit.contacts += contacts
        Qu = annex_b.weaker_contact(*(load for load, _ in contacts))
    if kind.thrust:
        return annex_b.thrust_limit(row.Z, row.mark(Qu), subject.alpha, row.Dpw, kind.family)
    return annex_b.radial_limit(row.Z, Qu, subject.i, subject.alpha, row.Dpw, kind.family)
