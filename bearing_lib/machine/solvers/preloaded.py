"""The solver for a rigid shaft whose two bearings are set against each other, to a preload or an end play."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np

from bearing_lib.case import Case
from bearing_lib.contact.equilibrium import opposed
from bearing_lib.contact.rolling_rows import BallRows, free_travel
from bearing_lib.formula.definition import solved
from bearing_lib.formula.expression import Floats, Value, scalar
from bearing_lib.machine.shaft import Seat, SupportModel
from bearing_lib.machine.solvers.given_loads import SupportLoads
from bearing_lib.machine.solvers.rigid import RigidShaft
from bearing_lib.machine.steps import Steps, load_factor, with_each_sign
from bearing_lib.model.shaft import Shaft
from bearing_lib.standards.iso16281 import ADJUSTED, pushed

# An axial load below this part of a step's loads is noise. It is just above the solver's tolerance.
_NOISE = 2e-10


class PreloadedShaft(RigidShaft):
    def __init__(self, case: Case, shaft: Shaft, supports: Sequence[SupportModel]) -> None:
        super().__init__(case, shaft, supports)
        self._insides = [support.bearing.inside for support in supports if support.bearing.inside]
        rows = (inside.rolling_rows(inside.mean_play) for inside in self._insides)
        # Held from one side only, a deep groove's outer ring slides rather than pull.
        self._rows = [replace(row, one_sided=True) if isinstance(row, BallRows) else row for row in rows]
        self._sign = 1 if shaft.supports[0].carries == "+x" else -1

    @cached_property
    def setting(self) -> Value:
        """The sum of the two bearings' axial displacements, which no load changes."""
        preload, play = self.shaft.preload, self.shaft.axial_clearance
        given = Shaft.traced("preload", preload) if preload else Shaft.traced("axial_clearance", play or 0)
        together = self.under_preload(given.value) if preload else self.with_play(given.value)
        return solved("Σδ_a", together, ADJUSTED, "mm", given)

    def under_preload(self, force: float) -> float:
        return sum(inside.yield_to(force, inside.mean_play) for inside in self._insides)

    def with_play(self, play: float) -> float:
        return sum(map(free_travel, self._rows)) - play

    def with_axial_loads(self, steps: Steps) -> list[SupportLoads]:
        """The axial loads are without the load factor, and the seats are those under the factored loads."""
        factor = load_factor(self.case, steps)
        seats = self.seats(steps, factor, scalar(self.setting))
        plain = seats if np.all(factor == 1) else self.seats(steps, np.ones(len(steps)), scalar(self.setting))
        seats = [
            seat._replace(found=seat.found & other.found) for seat, other in zip(seats, plain, strict=True)
        ]
        axial = self._traced(steps, plain) if steps.is_traced else [seat.Fa for seat in plain]
        return [SupportLoads(steps, *loads) for loads in zip(steps.Fr.values(), axial, seats, strict=True)]

    def seats(self, steps: Steps, factor: Floats, together: float) -> list[Seat]:
        """Each bearing's seat. Each step takes the signs of misalignment that give the larger axial loads."""
        push, none = self._sign * factor * steps.column(steps.Fa), np.zeros(len(steps))
        options = [
            [
                inside.mounted(rows, loads)
                for loads in with_each_sign(self.case, inside.spec, steps, factor * steps.column(Fr), none)
            ]
            for inside, rows, Fr in zip(self._insides, self._rows, steps.Fr.values(), strict=True)
        ]
        lesser, places = np.full(len(steps), -np.inf), np.zeros((2, 3, len(steps)))
        found = np.ones(len(steps), bool)
        with np.errstate(all="ignore"):
            for first, second in product(*options):
                both = opposed(first, second, push, together)
                load = np.where(push > 0, both[1].response.force[1], both[0].response.force[1])
                places = np.where(load > lesser, [solution.x for solution in both], places)
                lesser, found = np.fmax(load, lesser), found & both[0].found
        noise = _NOISE * (np.abs(push) + factor * sum(steps.column(Fr) for Fr in steps.Fr.values()))
        lesser = np.where(found & (lesser > noise), lesser, 0)
        return [
            Seat(lesser + np.maximum(sign * push, 0), x, found, 2 * noise)
            for sign, x in zip((1, -1), places, strict=True)
        ]

    def _traced(self, steps: Steps, seats: Sequence[Seat]) -> Sequence[Value]:
        """The two axial loads as lines. The solver found the lesser load, and the greater follows from it."""
        supports, other = self.supports, int(self._sign * scalar(steps.Fa) <= 0)
        given = (*steps.Fr.values(), steps.Fa, self.setting)
        lesser = solved("F_a", scalar(seats[1 - other].Fa), ADJUSTED, "N", *given)
        lesser = supports[1 - other].marked(lesser)
        greater = supports[other].marked(pushed(lesser, steps.Fa, supports[other].carries == "+x"))
        return [lesser, greater] if other else [greater, lesser]
