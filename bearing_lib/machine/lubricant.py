"""The lubricant of some steps: its viscosity ratio and contamination factor, and the aISO that follows."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import (
    Mask,
    Quantity,
    Value,
    amended,
    citing,
    holds,
    marked,
    plain,
    scalar,
)
from bearing_lib.formula.functions import above, branch, exceeds
from bearing_lib.machine.steps import Steps
from bearing_lib.model.duty import Contamination, Lubrication
from bearing_lib.standards.iso281 import a_iso, contamination
from bearing_lib.standards.kinds import Family
from bearing_lib.standards.practice import viscosity

AT_KAPPA_1 = Message("qualifier.at-kappa-1")


class Lubricant:
    """A case's lubricant. One instance serves all the bearings, so that its viscosity is printed once."""

    def __init__(self, spec: Lubrication) -> None:
        self.spec = spec

    def temperature(self, steps: Steps) -> Value | None:
        return self.spec.temperature if steps.inputs.temperature is None else steps.inputs.temperature

    def graded_temperature(self, steps: Steps) -> Value | None:
        """The temperature, where the viscosity follows from it."""
        graded = self.spec.viscosity_40 and steps.inputs.viscosity is None and steps.inputs.kappa is None
        return self.temperature(steps) if graded else None

    def contamination(self, steps: Steps) -> Contamination | None:
        """The contamination of these steps. It is None also where a table gives eC itself."""
        return (steps.contamination or self.spec.contamination) if steps.inputs.eC is None else None

    def contamination_factor(self, steps: Steps, kappa: Value | None, Dpw: Value | None) -> Value | None:
        """eC, or None if something that it rests on is not known."""
        spec = self.contamination(steps)
        if spec is None:
            return steps.inputs.eC
        if spec.eC is not None:
            return spec.quantity("eC")
        if spec.level:
            return _from_level(spec.level, Dpw)
        if kappa is None or Dpw is None:
            return None
        figure, listed = figure_for(spec)
        eC = contamination.from_figure.variant(clause=figure.clause)(kappa, Dpw, figure)
        if figure.filter_size:
            eC = amended(eC, qualifier=Message("qualifier.with-filter", rating=figure.filter_rating))
        return eC if listed else citing(eC, contamination.DIRTIER_FIGURE)

    def viscosity_ratio(self, steps: Steps, n: Value, Dpw: Value | None) -> tuple[Value | None, ...]:
        """ν, ν1 and κ, as far as they can be had. What a step gives wins over the case's lubrication."""
        if steps.inputs.kappa is not None:
            return None, None, steps.inputs.kappa
        nu = steps.inputs.viscosity
        if nu is None:
            nu = self._viscosity(steps.inputs.temperature)
        if nu is None or Dpw is None:
            return nu, None, self._kappa if nu is None else None
        nu1 = a_iso.reference_viscosity(n, Dpw)
        kappa, dirt = a_iso.viscosity_ratio(nu, nu1), self.contamination(steps)
        return nu, nu1, citing(kappa, a_iso.GREASE) if dirt and dirt.grease else kappa

    @cached_property
    def _kappa(self) -> Value | None:
        if self.spec.film_parameter:
            return a_iso.ratio_from_film(self.spec.quantity("film_parameter"))
        return self.spec.quantity("kappa") if self.spec.kappa else None

    def _viscosity(self, temperature: Value | None) -> Value | None:
        if self.spec.viscosity_40 is None or temperature is None:
            return self._usual_viscosity
        return viscosity.operating_viscosity(*self._line, temperature)

    @cached_property
    def _usual_viscosity(self) -> Value | None:
        if self.spec.viscosity_40 and self.spec.temperature is not None:
            return self._viscosity(self.spec.quantity("temperature"))
        return self.spec.quantity("viscosity") if self.spec.viscosity else None

    @cached_property
    def _line(self) -> tuple[Value, Value]:
        """Z at 40 °C and the slope of the oil's line in the viscosity chart."""
        Z40 = viscosity.chart_value(self.spec.quantity("viscosity_40"), "Z_40")
        Z100 = viscosity.chart_value(self.spec.quantity("viscosity_100"), "Z_100")
        return Z40, viscosity.slope(Z40, Z100)


def figure_for(spec: Contamination) -> tuple[contamination.Figure, bool]:
    """The figure of Annex A, and whether it lists just these conditions."""
    if spec.grease:
        [figure] = [figure for figure in contamination.figures("grease") if spec.grease in figure.levels]
        return figure, True
    method = "oil_bath" if spec.oil_bath else "oil_filtered"
    found = contamination.oil_figure(method, getattr(spec, method), spec.filter)
    assert found, "the rules refuse what no figure covers"
    return found


def _from_level(level: str, Dpw: Value | None) -> Value | None:
    small, large = contamination.LEVELS[level]
    if Dpw is None:
        return stated("e_C", small[0], contamination.TABLE_13) if small == large else None
    eC = contamination.from_level(Dpw, level)
    if not isinstance(eC, Quantity):
        return eC
    low, high = map(float, small if scalar(Dpw) < 100 else large)
    words = Message("qualifier.level-range", level=Message(f"term.{level}"), low=low, high=high)
    return citing(amended(eC, qualifier=words), contamination.LOW_END)


class LifeFactor(NamedTuple):
    aISO: Value
    # The eC·Cu/P at which aISO was read.
    xi: Value
    # Whether aISO reached its cap, before any credit for EP additives.
    is_capped: Mask
    is_raised: Mask = np.False_


@dataclass(frozen=True)
class Film:
    family: Family
    cap: float
    Cu: Value
    # The viscosity ratio before its cap, and after.
    kappa: Value
    counting_kappa: Value
    eC: Value
    # For a lubricant with EP additives, this holds κ = 1 and the eC that goes with it.
    with_additives: tuple[Value, Value] | None

    @property
    def is_too_thin(self) -> Mask:
        return above(a_iso.LEAST_KAPPA, self.kappa)

    def life_factor(self, P: Value) -> LifeFactor:
        """aISO under the load P. Below κ = 0.1, aISO takes its least value."""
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
        kappa_1, eC = self.with_additives
        at_1 = marked(a_iso.load_term(eC, self.Cu, P), "EP", AT_KAPPA_1)
        raised = a_iso.with_ep_additives(
            marked(aISO, "κ"),
            marked(a_iso.life_factor(kappa_1, at_1, self.cap, self.family), "EP", AT_KAPPA_1),
        )
        is_raised = helped & (plain(raised) > plain(aISO))
        aISO = branch(helped, amended(raised, conditions=(thin, too_dirty)), aISO)
        return LifeFactor(aISO, branch(is_raised, at_1, xi), found.is_capped, is_raised)


def floor() -> Value:
    return stated("a_ISO", a_iso.FLOOR, a_iso.FLOOR_TAKEN)
