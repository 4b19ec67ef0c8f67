"""The reference rating life of ISO/TS 16281:2008, whose text has not been seen.

The formulae are as public implementations and manuals give them, and the clauses as its contents list them.
It covers one row of radial balls, and one of rollers under radial load. All else is cited as an `EXTENSION`.
This module holds what balls and rollers share: the loads that are distributed, and the proof of equilibrium.
"""

import math
from collections.abc import Sequence
from typing import Annotated, TypeAlias

from bearing_lib.formula import Value, formula
from bearing_lib.formula.citation import Clause, policy, practice
from bearing_lib.formula.expression import Angle, Force, Length
from bearing_lib.formula.functions import total
from bearing_lib.standards.editions import report

NAME = "ISO/TS 16281:2008"
EXTENSION, HERTZ = practice("extension"), practice("contact-stress")
UNSEEN = policy("text-not-seen")

TILT, ESTIMATE, RIGID_RINGS = policy("tilt"), policy("estimated-geometry"), policy("rigid-rings")
ROW_PLACES, ON_LOAD_LINE = policy("row-places"), policy("load-line")
ADJUSTED = practice("adjusted")
Tilt: TypeAlias = Annotated[Sequence[Value], "(mm, °, °)"]


def clause(number: str) -> Clause:
    return report(NAME, number)


@formula("F_r,d", unit="N", clause=practice("load-factor-inside"))
def distributed(load: Force, factor: Value | None, count: Value | None) -> Value:
    """The share of a step's load that each bearing takes in a tandem of `count` bearings."""
    factored = load if factor is None else factor * load
    return factored if count is None else factored / count


@formula("ψ", unit="°", clause=TILT)
def with_sign(misalignment: Angle, opposite: bool) -> Value:
    return -misalignment if opposite else misalignment


@formula("b_r", unit="mm", clause=ROW_PLACES)
def rows_apart(B: Length, pair: bool) -> Value:
    return B if pair else B / 2


@formula("z_j", unit="mm", clause=EXTENSION)
def row_place(distance: Length, sign: int) -> Value:
    return distance / 2 if sign > 0 else -(distance / 2)


added_up = formula("ΣQ_r", unit="N", clause=practice("proof"))(total)


@formula("F_a", unit="N", clause=ADJUSTED)
def pushed(other: Force, external: Force, carries_plus_x: bool) -> Value:
    """The axial load of the bearing that the `external` force along +x acts towards."""
    return other + external if carries_plus_x else other - external


def load_at_static_rating(C0: float, elements: float, alpha: float, thrust: bool) -> float:
    """The load on the most loaded element under C0, as ISO 76 takes it. `elements` counts all the rows."""
    angle = math.radians(alpha)
    return C0 / (elements * math.sin(angle)) if thrust else 5 * C0 / (elements * math.cos(angle))
