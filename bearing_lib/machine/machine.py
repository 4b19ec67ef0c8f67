"""The machine that every case is built into: shafts with their supports and solvers, a duty and a lubricant.

A lone bearing is the smallest machine. It is one shaft with one support, whose loads are given.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bearing_lib.bearing.data import CatalogueColumns
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.case import Case
from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath, Place
from bearing_lib.machine.duty import Duty
from bearing_lib.machine.lubricant import Lubricant
from bearing_lib.machine.shaft import SupportModel
from bearing_lib.machine.solvers.given_loads import GivenLoads, Solver, SupportLoads
from bearing_lib.machine.solvers.preloaded import PreloadedShaft
from bearing_lib.machine.solvers.rigid import RigidShaft
from bearing_lib.machine.steps import Steps
from bearing_lib.model.shaft import Shaft


class ShaftModel(NamedTuple):
    # A lone bearing has no shaft in the case.
    spec: Shaft | None
    supports: Sequence[SupportModel]
    solver: Solver


class Machine:
    def __init__(
        self, case: Case, columns: Mapping[KeyPath, CatalogueColumns] | None = None, duty: Duty | None = None
    ) -> None:
        """Build the case's machine. A `duty` takes the place of the duty in the case.

        `columns` puts a catalogue's columns in place of the numbers of the bearing at that path.
        """
        self.case, self.lubricant = case, Lubricant(case.lubrication)
        self.shafts = [_shaft(case, columns or {})]
        self.supports = {support.place: support for shaft in self.shafts for support in shaft.supports}
        self.elements = [element for shaft in self.shafts for element in shaft.solver.elements]
        self.duty = duty or Duty.of(case)

    def solve(self, steps: Steps) -> dict[Place, SupportLoads]:
        return {
            support.place: loads
            for shaft in self.shafts
            for support, loads in zip(shaft.supports, shaft.solver.solve(steps), strict=True)
        }

    def shaft_of(self, place: Place) -> ShaftModel:
        return next(shaft for shaft in self.shafts if self.supports[place] in shaft.supports)


def _shaft(case: Case, columns: Mapping[KeyPath, CatalogueColumns]) -> ShaftModel:
    if (shaft := case.shaft) is None:
        supports = [SupportModel(bearing) for bearing in _rated_bearings(case, columns)]
        return ShaftModel(None, supports, Solver(case, supports))
    solver = PreloadedShaft if shaft.is_adjusted else RigidShaft if case.has_forces else GivenLoads
    solver.require_solvable(case)
    numbered = enumerate(zip(_rated_bearings(case, columns), shaft.supports, strict=True), 1)
    supports = [
        SupportModel(bearing, number, spec.position, spec.carries) for number, (bearing, spec) in numbered
    ]
    return ShaftModel(shaft, supports, solver(case, shaft, supports))


def _rated_bearings(case: Case, columns: Mapping[KeyPath, CatalogueColumns]) -> list[RatedBearing]:
    bearings, problems, places = [], list[Problem](), case.places()
    for path, spec in case.bearings():
        try:
            bearings.append(RatedBearing(case, path, spec, places[path], columns.get(path)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return bearings
