"""A row of rolling elements, and the loads at which its contacts reach a given stress."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from bearing_lib.contact import half_space
from bearing_lib.contact.half_space import RollerContact, limit_load
from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import solved, stated
from bearing_lib.formula.expression import Quantity, V, Value, citing, marked, scalar
from bearing_lib.standards.iso76.ratings import MODULUS, POISSON, RADIAL_F0, groove_limits
from bearing_lib.standards.iso281 import annex_b
from bearing_lib.standards.kinds import Kind


@dataclass(frozen=True, eq=False)
class RowGeometry:
    """For rollers `Dw` is Dwe; for balls `Lwe` is 0. `number` is set if a thrust bearing has several rows."""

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


def on_raceway(side: str, value: V) -> V:
    """`side` is i for the inner raceway and e for the outer."""
    return marked(value, side, Message(f"qualifier.raceway-{side}"))


def steel() -> tuple[Quantity, Quantity]:
    return stated("ν_E", POISSON, RADIAL_F0), stated("E", MODULUS, RADIAL_F0, "MPa")


class ContactEllipse(NamedTuple):
    chi: Value
    K: Value
    E: Value
    curvature: Value


class BallContacts:
    """A row's inner and outer contact by Hertz. Their geometry is worked out, and printed, once."""

    def __init__(self, kind: Kind, row: RowGeometry, ri: Value | None, re: Value | None) -> None:
        self.row, self._kind, self.steel = row, kind, steel()
        # A radius that is not given is the largest that the tables hold for.
        inner, outer = groove_limits(kind)
        self.ri = ri or row.mark(annex_b.groove_radius(inner, row.Dw))
        if kind.magneto:
            self.re: Value = math.inf
        elif outer is None:
            self.re = annex_b.sphere_radius(row.gamma, row.Dw)
        else:
            self.re = re or row.mark(annex_b.groove_radius.variant("r_e")(outer, row.Dw))

    def loads(self, stress: Value, symbol: str) -> list[Value]:
        formula = annex_b.ball_load.variant(symbol)
        return [
            self.row.mark(on_raceway(side, formula(stress, chi, *self.steel, E, curvature)))
            for side, (chi, _, E, curvature) in self.ellipses.items()
        ]

    @cached_property
    def ellipses(self) -> dict[str, ContactEllipse]:
        inner = (self.row.gamma, self.row.Dw, self.ri)
        curvatures = {
            "i": (annex_b.inner_curvature_sum(*inner), annex_b.inner_curvature_difference(*inner)),
            "e": self._outer_curvature(),
        }
        terms = {}
        for side, (curvature, difference) in curvatures.items():
            ellipse = half_space.ellipse(abs(scalar(difference)))
            K = on_raceway(side, solved("K_χ", ellipse.K, annex_b.FIRST_KIND, "", difference))
            E = on_raceway(side, solved("E_χ", ellipse.E, annex_b.SECOND_KIND, "", difference))
            chi = on_raceway(side, solved("χ", ellipse.chi, annex_b.ELLIPSE, "", difference, K, E))
            terms[side] = ContactEllipse(chi, K, E, curvature)
        return terms

    def _outer_curvature(self) -> tuple[Value, Value]:
        """The curvature sum and the curvature difference of the outer contact."""
        gamma, Dw = self.row.gamma, self.row.Dw
        if self._kind.magneto:
            flat = citing(annex_b.flat_curvature_sum(gamma, Dw), annex_b.FLAT_RACEWAY)
            return flat, citing(annex_b.flat_curvature_difference(gamma), annex_b.FLAT_RACEWAY)
        total = annex_b.outer_curvature_sum(gamma, Dw, self.re)
        if self._kind.self_aligning:
            return total, stated("F_ρ,e", 0, annex_b.BALL_CONTACT)
        return total, annex_b.outer_curvature_difference(gamma, Dw, self.re)


def roller_loads(row: RowGeometry, crown: Value | None, stress: Value) -> dict[Quantity, RollerContact]:
    """The loads at which the inner and the outer contact reach `stress`, each with its pressure profile."""
    loads, given = {}, (*steel(), row.Lwe, *([crown] if crown else []))
    for side, formula in (("i", annex_b.inner_rolling_radius), ("e", annex_b.outer_rolling_radius)):
        radius = row.mark(formula(row.gamma, row.Dw))
        contact = limit_load(
            radius=scalar(radius),
            diameter=scalar(row.Dw),
            length=scalar(row.Lwe),
            crown_radius=scalar(crown) if crown else None,
            stress=scalar(stress),
            modulus=MODULUS,
            poisson=POISSON,
        )
        load = solved("Q_u", contact.load, annex_b.ROLLER_CONTACT, "N", stress, radius, *given)
        load = load if crown else citing(load, annex_b.DEFAULT_PROFILE)
        loads[row.mark(on_raceway(side, load))] = contact
    return loads
