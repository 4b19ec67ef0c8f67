"""A row of rolling elements, and the loads at which its contacts reach a given stress."""

from dataclasses import dataclass
from functools import cached_property

from bearing_lib.contact import hertz
from bearing_lib.contact.roller import RollerContact, limit_load
from bearing_lib.formula.definition import solved, stated
from bearing_lib.formula.expression import Quantity, V, Value, citing, marked, scalar
from bearing_lib.messages import Message
from bearing_lib.standards.iso76.ratings import groove_limits
from bearing_lib.standards.iso281 import annex_b
from bearing_lib.standards.kinds import Kind


@dataclass(frozen=True, eq=False)
class RowGeometry:
    """For rollers `Dw` is Dwe; for balls `Lwe` is 0. `number` is set where a thrust bearing has several."""

    Z: Value
    Dw: Value
    Lwe: Value
    Dpw: Value
    gamma: Value
    number: int | None

    def mark(self, value: V) -> V:
        return of_row(value, self.number)


def of_row(value: V, number: int | None) -> V:
    return marked(value, str(number), Message("qualifier.of-row", row=number)) if number else value


def _on(side: str, value: V) -> V:
    """`side` is i for the inner raceway and e for the outer."""
    return marked(value, side, Message(f"qualifier.raceway-{side}"))


class BallContacts:
    """A row's inner and outer contact by Hertz. Their geometry is worked out, and printed, once."""

    def __init__(self, kind: Kind, row: RowGeometry, ri: Value | None, re: Value | None) -> None:
        self.row, self._spherical = row, kind.self_aligning
        # A radius that is not given is the largest that the tables hold for.
        inner, outer = groove_limits(kind)
        self.ri = ri or row.mark(annex_b.groove_radius(inner, row.Dw))
        if outer is None:
            self.re = annex_b.sphere_radius(row.gamma, row.Dw)
        else:
            self.re = re or row.mark(annex_b.groove_radius.variant("r_e")(outer, row.Dw))

    def loads(self, stress: Value, symbol: str) -> list[Value]:
        formula = annex_b.ball_load.variant(symbol)
        return [self.row.mark(_on(side, formula(stress, *terms))) for side, terms in self._terms.items()]

    @cached_property
    def _terms(self) -> dict[str, tuple[Value, ...]]:
        inner, outer = ((self.row.gamma, self.row.Dw, radius) for radius in (self.ri, self.re))
        outer_difference = annex_b.outer_curvature_difference(*outer)
        if self._spherical:
            outer_difference = stated("F_ρ,e", 0, annex_b.BALL_CONTACT)
        curvatures = {
            "i": (annex_b.inner_curvature_sum(*inner), annex_b.inner_curvature_difference(*inner)),
            "e": (annex_b.outer_curvature_sum(*outer), outer_difference),
        }
        poisson = stated("ν_E", annex_b.POISSON, annex_b.BALL_CONTACT)
        modulus = stated("E", annex_b.MODULUS, annex_b.BALL_CONTACT, "MPa")
        terms: dict[str, tuple[Value, ...]] = {}
        for side, (curvature, difference) in curvatures.items():
            ellipse = hertz.ellipse(abs(scalar(difference)))
            K = _on(side, solved("K_χ", ellipse.K, annex_b.FIRST_KIND, "", difference))
            E = _on(side, solved("E_χ", ellipse.E, annex_b.SECOND_KIND, "", difference))
            chi = _on(side, solved("χ", ellipse.chi, annex_b.ELLIPSE, "", difference, K, E))
            terms[side] = (chi, poisson, modulus, E, curvature)
        return terms


def roller_loads(
    row: RowGeometry, crown_radius: float | None, stress: Value
) -> dict[Quantity, RollerContact]:
    """Of the inner and the outer contact, on an elastic half-space, each with its pressure."""
    loads = {}
    for side, formula in (("i", annex_b.inner_rolling_radius), ("e", annex_b.outer_rolling_radius)):
        radius = row.mark(formula(row.gamma, row.Dw))
        contact = limit_load(
            radius=scalar(radius),
            diameter=scalar(row.Dw),
            length=scalar(row.Lwe),
            crown_radius=crown_radius,
            stress=scalar(stress),
            modulus=annex_b.MODULUS,
            poisson=annex_b.POISSON,
        )
        load = solved("Q_u", contact.load, annex_b.ROLLER_CONTACT, "N", stress, radius, row.Lwe)
        load = load if crown_radius else citing(load, annex_b.DEFAULT_PROFILE)
        loads[row.mark(_on(side, load))] = contact
    return loads
