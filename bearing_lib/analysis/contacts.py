"""The load at which the contact of a ball or roller with each raceway reaches a given stress."""

from typing import TYPE_CHECKING

from bearing_lib.analysis.subject import Elements, Subject
from bearing_lib.contact import hertz
from bearing_lib.formula.definition import solved, stated
from bearing_lib.formula.expression import Value, citing, marked
from bearing_lib.messages import Message
from bearing_lib.standards.iso76.ratings import groove_limits
from bearing_lib.standards.iso281 import annex_b

if TYPE_CHECKING:
    from bearing_lib.contact.roller import RollerContact


def _on(side: str, value: Value) -> Value:
    return marked(value, side, Message(f"qualifier.raceway-{side}"))


def groove_radii(subject: Subject, row: Elements) -> tuple[Value, Value]:
    """As given, or else the largest that the tables hold for."""
    inner, outer = groove_limits(subject.kind)
    ri = subject.inputs.get("ri") or row.mark(annex_b.groove_radius(inner, row.Dw))
    if outer is None:
        return ri, annex_b.sphere_radius(row.gamma, row.Dw)
    return ri, subject.inputs.get("re") or row.mark(annex_b.groove_radius.variant("r_e")(outer, row.Dw))


def ball_loads(subject: Subject, row: Elements, stress: Value, symbol: str) -> tuple[Value, Value]:
    """Of the inner and the outer contact, by Hertz."""
    ri, re = groove_radii(subject, row)
    inner = (row.gamma, row.Dw, ri)
    outer = (row.gamma, row.Dw, re)
    circular = stated("F_ρ,e", 0, annex_b.BALL_CONTACT)
    curvatures = {
        "i": (annex_b.inner_curvature_sum(*inner), annex_b.inner_curvature_difference(*inner)),
        "e": (
            annex_b.outer_curvature_sum(*outer),
            circular if subject.kind.self_aligning else annex_b.outer_curvature_difference(*outer),
        ),
    }
    poisson = stated("ν_E", annex_b.POISSON, annex_b.BALL_CONTACT)
    modulus = stated("E", annex_b.MODULUS, annex_b.BALL_CONTACT, "MPa")
    loads = []
    for side, (curvature, difference) in curvatures.items():
        ellipse = hertz.ellipse(abs(difference.value))
        K = _on(side, solved("K_χ", ellipse.K, annex_b.FIRST_KIND, "", difference))
        E = _on(side, solved("E_χ", ellipse.E, annex_b.SECOND_KIND, "", difference))
        chi = _on(side, solved("χ", ellipse.chi, annex_b.ELLIPSE, "", difference, K, E))
        load = annex_b.ball_load.variant(symbol)(stress, chi, poisson, modulus, E, curvature)
        loads.append(row.mark(_on(side, load)))
    return loads[0], loads[1]


def roller_loads(subject: Subject, row: Elements, stress: Value) -> list[tuple[Value, "RollerContact"]]:
    """Of the inner and the outer contact, on an elastic half-space, each with its pressure."""
    from bearing_lib.contact.roller import limit_load

    loads = []
    for side, formula in (("i", annex_b.inner_rolling_radius), ("e", annex_b.outer_rolling_radius)):
        radius = row.mark(formula(row.gamma, row.Dw))
        contact = limit_load(
            radius=radius.value,
            diameter=row.Dw.value,
            length=row.Lwe.value,
            crown_radius=subject.spec.crown_radius,
            stress=stress.value,
            modulus=annex_b.MODULUS,
            poisson=annex_b.POISSON,
        )
        if contact.truncated:
            raise subject.error("contact-truncated", "crown_radius")
        load = solved("Q_u", contact.load, annex_b.ROLLER_CONTACT, "N", stress, radius, row.Lwe)
        load = load if subject.spec.crown_radius else citing(load, annex_b.DEFAULT_PROFILE)
        loads.append((row.mark(_on(side, load)), contact))
    return loads
