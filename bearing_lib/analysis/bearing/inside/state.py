"""What a bearing's inside is under its loads: as arrays, and for one step as lines and tables."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from bearing_lib.analysis.values import StepValues
from bearing_lib.formula.expression import Floats, Mask, Number, Value
from bearing_lib.standards.iso16281.balls import modified_life
from bearing_lib.standards.practice.factors import LIFE_FACTOR

_UNLOADED = dict.fromkeys(("Q_max", "p_inner", "p_outer", "shoulder_needed", "k_r", "k_a"), 0.0)
_UNLOADED |= {"L10r": np.inf, "Lnmr": np.inf}


class Play(NamedTuple):
    """The clearance at which a bearing is rated: radial, or axial between opposed rows."""

    radial: Value | None = None
    axial: Value | None = None


class InnerLoads(NamedTuple):
    """Of a whole set, with any load factor. A moment is imposed in place of the tilt."""

    Fr: Floats
    Fa: Floats
    tilt: Floats
    M: Floats | None = None
    # From a shaft's equilibrium: the displacement, which the loads alone may leave open, and its error.
    start: Floats | None = None
    slack: Number = 0.0


class Modifier(NamedTuple):
    """What turns a reference life into the modified one: a1, and aISO at a load or a number in its place."""

    a1: Value
    factor: Callable[[Value], Value] | Value

    def adjusted(self, L10r: Value) -> Value:
        """With a number for its factor."""
        assert not callable(self.factor)
        return modified_life.variant(clause=LIFE_FACTOR)(self.a1, self.factor, L10r)


@dataclass
class States:
    values: StepValues[Floats]
    found: Mask
    # Where a roller's end carries much of its load, or a ball runs at the end of a one-sided groove.
    at_edge: Mask = np.False_

    def unload(self, noise: float) -> None:
        """Where no element carries more than that, none carries anything."""
        assert self.values.Q_max is not None
        if (idle := self.values.Q_max < noise).any():
            own = self.values.to_dict()
            for key in own.keys() & _UNLOADED.keys():
                setattr(self.values, key, np.where(idle, _UNLOADED[key], own[key]))

    def lose(self, steps: Mask) -> None:
        """No value is kept of a step without its equilibrium."""
        self.found = self.found & ~steps
        if not self.found.all():
            self.values = StepValues(
                **{key: np.where(self.found, v, np.nan) for key, v in self.values.to_dict().items()}
            )


class Pose(NamedTuple):
    """One step's displacement. A part that the model does not have, or a tilt of 0, is None."""

    dr: Value | None
    da: Value | None
    tilt: Value | None


# By symbol: the unit, and a value for each row.
Columns: TypeAlias = Mapping[str, tuple[str, Sequence[float]]]


class LaminaTable(NamedTuple):
    # From 1, if there are two.
    row: int | None
    # The roller whose loads it has.
    roller: int
    columns: Columns
    sums: Mapping[str, float]


@dataclass
class Working:
    """One step, in the order in which a dossier shows it."""

    # How the table's most loaded row comes about.
    example: list[Value] = field(default_factory=list)
    elements: Columns = field(default_factory=dict)
    # The lamina whose loads that table also has.
    lamina: int | None = None
    laminae: list[LaminaTable] = field(default_factory=list)
    # What follows from the tables, with the results by name.
    lines: list[Value] = field(default_factory=list)
    values: StepValues[Value] = field(default_factory=StepValues)
