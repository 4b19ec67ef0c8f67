"""A shaft whose two bearings are set against each other, to a preload or an end play."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from bearing_lib.bearing.distribution import InnerLoads
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.contact.equilibrium import opposed
from bearing_lib.contact.rolling_rows import BallRows, free_travel
from bearing_lib.formula.definition import from_case, solved
from bearing_lib.formula.expression import Floats, Mask, Value, scalar
from bearing_lib.machine.solvers.rigid import at_support
from bearing_lib.machine.steps import Steps, load_factor, with_each_sign
from bearing_lib.model.case import Case, Shaft
from bearing_lib.standards.iso16281 import ADJUSTED, pushed

# Of a step's loads: just above the solver's tolerance.
_NOISE = 2e-10


class Seat(NamedTuple):
    """Where the shaft comes to rest in one bearing, and the axial load that this then takes."""

    Fa: Floats
    x: Floats
    found: Mask
    # In N, the most by which `Fa` may be out.
    slack: Floats

    def holding(self, loads: InnerLoads) -> InnerLoads:
        return loads._replace(Fa=self.Fa, start=self.x, slack=self.slack)


class AdjustedShaft:
    def __init__(self, case: Case, shaft: Shaft, bearings: Sequence[RatedBearing]) -> None:
        self._case, self._shaft = case, shaft
        self._insides = [bearing.inside for bearing in bearings if bearing.inside]
        rows = (inside.rolling_rows(inside.mean_play) for inside in self._insides)
        # Held from one side only, a deep groove's outer ring slides rather than pull.
        self._rows = [replace(one, one_sided=True) if isinstance(one, BallRows) else one for one in rows]
        self._sign = 1 if shaft.supports[0].carries == "+x" else -1

    @cached_property
    def setting(self) -> Value:
        """The sum of the two bearings' axial displacements, which no load changes."""
        preload, play = self._shaft.preload, self._shaft.axial_clearance
        given = from_case("F_p", preload, "N") if preload else from_case("G_a", play or 0, "mm")
        together = self.under_preload(given.value) if preload else self.with_play(given.value)
        return solved("Σδ_a", together, ADJUSTED, "mm", given)

    def under_preload(self, force: float) -> float:
        return sum(inside.yield_to(force, inside.mean_play) for inside in self._insides)

    def with_play(self, play: float) -> float:
        return sum(map(free_travel, self._rows)) - play

    def axial_loads(self, steps: Steps) -> tuple[Sequence[Value], list[Seat]]:
        """Each bearing's, and its seat under the loads with their load factor."""
        factor = load_factor(self._case, steps)
        seats = self.seats(steps, factor, scalar(self.setting))
        plain = seats if np.all(factor == 1) else self.seats(steps, np.ones(len(steps)), scalar(self.setting))
        seats = [
            seat._replace(found=seat.found & other.found) for seat, other in zip(seats, plain, strict=True)
        ]
        return self._traced(steps, plain) if steps.is_traced else [seat.Fa for seat in plain], seats

    def seats(self, steps: Steps, factor: Floats, together: float) -> list[Seat]:
        """Of the misalignments' signs, each step takes those that give the larger axial loads."""
        push, none = self._sign * factor * steps.column(steps.Fa), np.zeros(len(steps))
        options = [
            [
                inside.mounted(rows, loads)
                for loads in with_each_sign(self._case, inside.spec, steps, factor * steps.column(Fr), none)
            ]
            for inside, rows, Fr in zip(self._insides, self._rows, steps.Fr, strict=True)
        ]
        lesser, places, found = (
            np.full(len(steps), -np.inf),
            np.zeros((2, 3, len(steps))),
            np.ones(len(steps), bool),
        )
        with np.errstate(all="ignore"):
            for first, second in product(*options):
                both = opposed(first, second, push, together)
                own = np.where(push > 0, both[1].response.force[1], both[0].response.force[1])
                places = np.where(own > lesser, [one.x for one in both], places)
                lesser, found = np.fmax(own, lesser), found & both[0].found
        noise = _NOISE * (np.abs(push) + factor * sum(steps.column(Fr) for Fr in steps.Fr))
        lesser = np.where(found & (lesser > noise), lesser, 0)
        return [
            Seat(lesser + np.maximum(sign * push, 0), x, found, 2 * noise)
            for sign, x in zip((1, -1), places, strict=True)
        ]

    def _traced(self, steps: Steps, seats: Sequence[Seat]) -> Sequence[Value]:
        """The lesser load is the one that was found, and the other follows from it."""
        supports, other = self._shaft.supports, int(self._sign * scalar(steps.Fa) <= 0)
        lesser = solved("F_a", scalar(seats[1 - other].Fa), ADJUSTED, "N", *steps.Fr, steps.Fa, self.setting)
        lesser = at_support(lesser, 1 - other, supports[1 - other].name)
        greater = at_support(
            pushed(lesser, steps.Fa, supports[other].carries == "+x"), other, supports[other].name
        )
        return [lesser, greater] if other else [greater, lesser]
