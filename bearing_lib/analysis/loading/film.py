"""The lubricant film of some steps, from which aISO follows at any load."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Mask, Quantity, Value, amended, holds, marked, plain
from bearing_lib.formula.functions import above, branch, exceeds
from bearing_lib.messages import Message
from bearing_lib.standards.iso281 import a_iso
from bearing_lib.standards.kinds import Family

AT_KAPPA_1 = Message("qualifier.at-kappa-1")


class LifeFactor(NamedTuple):
    aISO: Value
    # The eC·Cu/P that it was read at.
    xi: Value
    # Before any credit for EP additives.
    is_capped: Mask
    is_raised: Mask = np.False_


@dataclass(frozen=True)
class Film:
    family: Family
    cap: float
    Cu: Value
    # As it is, and capped.
    kappa: Value
    counting_kappa: Value
    eC: Value
    # With EP additives: κ = 1, and the eC that goes with it.
    with_additives: tuple[Value, Value] | None

    @property
    def is_too_thin(self) -> Mask:
        return above(a_iso.LEAST_KAPPA, self.kappa)

    def life_factor(self, P: Value) -> LifeFactor:
        """Below κ = 0.1 it is the floor."""
        found, thin = self._within_range(P), self.is_too_thin
        if not thin.any():
            return found
        condition = self.kappa < a_iso.LEAST_KAPPA if isinstance(found.aISO, Quantity) else thin
        return found._replace(aISO=branch(condition, floor(), found.aISO))

    def _within_range(self, P: Value) -> LifeFactor:
        xi = a_iso.load_term(self.eC, self.Cu, P)
        aISO = a_iso.life_factor(self.counting_kappa, xi, self.cap, self.family)
        found = LifeFactor(aISO, xi, np.greater_equal(plain(aISO), self.cap))
        if self.with_additives is None:
            return found
        thin, too_dirty = self.counting_kappa < 1, exceeds(a_iso.EP_LEAST_EC, self.eC)
        helped = holds(thin) & ~holds(too_dirty) & ~self.is_too_thin
        if not helped.any():
            return found
        one, eC = self.with_additives
        at_1 = marked(a_iso.load_term(eC, self.Cu, P), "EP", AT_KAPPA_1)
        raised = a_iso.with_ep_additives(
            marked(aISO, "κ"), marked(a_iso.life_factor(one, at_1, self.cap, self.family), "EP", AT_KAPPA_1)
        )
        is_raised = helped & (plain(raised) > plain(aISO))
        aISO = branch(helped, amended(raised, conditions=(thin, too_dirty)), aISO)
        return LifeFactor(aISO, branch(is_raised, at_1, xi), found.is_capped, is_raised)


def floor() -> Value:
    return stated("a_ISO", a_iso.FLOOR, a_iso.FLOOR_TAKEN)
