"""A rigid shaft on two supports: reactions, induced axial load, and the life of the system."""

from collections.abc import Sequence
from typing import Annotated, TypeAlias

import numpy as np

from bearing_lib.formula import Value, formula, maximum, minimum, ratio, sqrt
from bearing_lib.formula.citation import policy, practice
from bearing_lib.formula.expression import Force, Hours, Length, Number, plain
from bearing_lib.formula.functions import absolute, total
from bearing_lib.standards.kinds import Kind

STATICS = practice("statics")
INDUCED = practice("induced")
INDUCED_GOST = practice("induced-gost")
ITERATED = practice("iterated")
SYSTEM = practice("system-life")
USUAL_K = 0.5
_ForcesAt: TypeAlias = Annotated[Sequence[Sequence[Value]], "(N, mm)"]


def weibull_slope(kind: Kind) -> float:
    return ratio(10, 9) if kind.ball else ratio(9, 8)


@formula("R_y", unit="N", clause=STATICS)
def reaction(here: Length, other: Length, across: _ForcesAt, along: _ForcesAt) -> Value:
    """Moments are taken about the other support. `across` holds (force, x) and `along` holds (force, arm)."""
    moments = [F * (other - x) for F, x in across] + [F * arm for F, arm in along]
    return total(moments) / (here - other) if moments else 0


@formula("F_r", unit="N", clause=STATICS)
def resultant(Ry: Force, Rz: Force, unaligned: Force | None) -> Value:
    return sqrt(Ry**2 + Rz**2) if unaligned is None else sqrt(Ry**2 + Rz**2) + unaligned


@formula("R_u", unit="N", clause=policy("no-direction"))
def unaligned_reaction(here: Length, other: Length, forces: _ForcesAt) -> Value:
    """`forces` holds pairs of (force, x). The magnitudes of their reactions are added up."""
    return total([F * absolute(other - x) for F, x in forces]) / absolute(here - other)


axial_sum = formula("K_a", unit="N", clause=STATICS)(total)


located_axial_load = formula("F_a", unit="N", clause=STATICS)(absolute)


@formula("F_s", unit="N", clause=INDUCED)
def induced(k: Value, Fr: Force, Y: Value) -> Value:
    """The axial force that Fr induces in a single-row angular bearing; k is usually 0.5."""
    return k * Fr / Y


@formula("F_s", unit="N", clause=INDUCED_GOST)
def induced_gost(e: Value, Fr: Force, ball: bool) -> Value:
    return e * Fr if ball else 0.83 * e * Fr


@formula("F_a", unit="N", clause=practice("opposed"))
def opposed_axial_load(induced: Force, other: Force, external: Force, carries_plus_x: bool) -> Value:
    """The bearings' induced forces are `induced` and `other`. The `external` force acts along +x."""
    return maximum(induced, other + external if carries_plus_x else other - external)


@formula("L_10h,s", unit="h", clause=SYSTEM)
def system_life(lives: Sequence[Hours], slope: Value) -> Value:
    """The bearings have the same Weibull `slope`, and all of them must survive."""
    return total([L**-slope for L in lives]) ** (-1 / slope)


@formula("Σ", clause=SYSTEM)
def system_equation(L: Hours, lives: Sequence[Hours], slopes: Sequence[Value]) -> Value:
    return total([(L / life) ** slope for life, slope in zip(lives, slopes, strict=True)])


def solve_system_life(lives: Sequence[Value], slopes: Sequence[float]) -> Number:
    """The root of `system_equation` = 1, for unequal slopes. The step is a contraction in ln L."""
    L = shortest = minimum(*lives)
    with np.errstate(all="ignore"):
        for _ in range(40):
            L = L * system_equation(L, lives, slopes) ** (-1 / max(slopes))
    return np.where(np.isinf(plain(shortest)), np.inf, plain(L))[()]
