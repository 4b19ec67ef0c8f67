"""Balls: their load distribution, contact stress and life. An argument that is None has no term."""

from collections.abc import Sequence
from typing import Annotated

from bearing_lib.formula import PI, Value, cos, formula, ratio, sin, sqrt
from bearing_lib.formula.expression import Angle, Curvature, Force, Length, Life, Stress
from bearing_lib.formula.functions import absolute, asin, at_least, at_most, total, unless
from bearing_lib.standards.iso16281 import HERTZ, Tilt, clause

DISTRIBUTION, LIFE = clause("4.2"), clause("4.3")
# The load exponents for the ring that turns relative to the load, and for the ring that stands.
ROTATING, STANDING = 3, ratio(10, 3)
_W = ratio(10, 3)


@formula("A", unit="mm", clause=DISTRIBUTION)
def groove_distance(ri: Length, re: Length, Dw: Length) -> Value:
    return ri + re - Dw


@formula("R_g", unit="mm", clause=DISTRIBUTION)
def groove_circle(Dpw: Length, ri: Length, Dw: Length, alpha: Angle, G: Length | None, A: Length) -> Value:
    return Dpw / 2 + (ri - Dw / 2) * (cos(alpha) if G is None else cos(alpha) - G / (2 * A))


@formula("c_P", unit="N/mm^1.5", clause=DISTRIBUTION)
def spring(
    modulus: Stress, poisson: Value, contacts: Annotated[Sequence[Sequence[Value]], "(1, 1, 1, 1/mm)"]
) -> Value:
    """The ball lies between both rings. `contacts` holds χ, K, E and the curvature sum of each contact."""
    compliance = total([K * (curvature / (chi**2 * E)) ** ratio(1, 3) for chi, K, E, curvature in contacts])
    return modulus * PI / (1 - poisson**2) * (4.5 * compliance**3) ** -0.5


@formula("U_j", unit="mm", clause=DISTRIBUTION)
def radial_distance(A: Length, alpha: Angle, G: Length | None, shift: Length, phi: Angle) -> Value:
    """`shift` is the radial displacement of the inner ring at this row, and `G` the radial clearance."""
    return (A * cos(alpha) if G is None else A * cos(alpha) - G / 2) + shift * cos(phi)


@formula("V_j", unit="mm", clause=DISTRIBUTION)
def axial_distance(free: Length | None, side: int, one_sided: bool, da: Length, tilt: Tilt | None) -> Value:
    """`free` is the axial distance of the grooves' centres without load, and `tilt` holds Rg, ψ and φ."""
    V = da if free is None else free + da if side > 0 else da - free
    V = V if tilt is None else V + tilt[0] * sin(tilt[1]) * cos(tilt[2])
    return (at_least if side > 0 else at_most)(V, 0) if one_sided else V


@formula("δ_j", unit="mm", clause=DISTRIBUTION)
def deflection(U: Length, V: Length, A: Length) -> Value:
    return sqrt(U**2 + V**2) - A


@formula("α_j", unit="°", clause=DISTRIBUTION)
def contact_angle(U: Length, V: Length) -> Value:
    return asin(V / sqrt(U**2 + V**2))


@formula("Q_j", unit="N", clause=DISTRIBUTION)
def load(cP: Annotated[Value, "N/mm^1.5"], delta: Length) -> Value:
    return cP * delta**1.5


@formula("a", unit="mm", clause=HERTZ)
def semi_axis(Q: Force, chi: Value, E: Value, curvature: Curvature, modulus: Stress, poisson: Value) -> Value:
    return (6 * chi**2 * E * Q * (1 - poisson**2) / (PI * modulus * curvature)) ** ratio(1, 3)


@formula("p", unit="MPa", clause=HERTZ)
def stress(Q: Force, chi: Value, a: Length) -> Value:
    return unless(Q <= 0, 0, 3 * Q * chi / (2 * a**2 * PI))


@formula("h_req", unit="mm", clause=HERTZ)
def shoulder_needed(r: Length, alpha: Angle, a: Length, Dw: Length, at_90: bool) -> Value:
    """The height above the groove's bottom at which the contact ellipse still lies wholly on the raceway."""
    return r * (1 - cos(absolute(90 - alpha if at_90 else alpha) + asin(at_most(2 * a / Dw, 1))))


@formula("t_c", clause=LIFE)
def capacity_ratio(gamma: Value, ri: Length, re: Length, Dw: Length, thrust: bool) -> Value:
    t = ((1 - gamma) / (1 + gamma)) ** 1.72 * (ri / re * ((2 * re - Dw) / (2 * ri - Dw))) ** 0.41
    return t if thrust else 1.044 * t


@formula("Q_ci", unit="N", clause=LIFE)
def radial_capacity(C: Force, Z: Value, alpha: Angle, i: Value, t: Value, inner: bool) -> Value:
    share = (0.407 if inner else 0.389) * Z * cos(alpha) * i**0.7
    return C / share * (1 + t ** (_W if inner else -_W)) ** ratio(3, 10)


@formula("Q_ci", unit="N", clause=LIFE)
def thrust_capacity(C: Force, Z: Value, alpha: Angle, t: Value, inner: bool) -> Value:
    return C / (Z * sin(alpha)) * (1 + t ** (_W if inner else -_W)) ** ratio(3, 10)


@formula("Q_ei", unit="N", clause=LIFE)
def equivalent_load(loads: Sequence[tuple[int, Force]], Z: Value, rotating: bool) -> Value:
    """`loads` holds a pair for each ball load in the row: the number of balls that carry it, and the load."""
    p, root = (ROTATING, ratio(1, 3)) if rotating else (STANDING, ratio(3, 10))
    return (total([Q**p if count == 1 else count * Q**p for count, Q in loads]) / Z) ** root


@formula("L_10r", unit="Mrev", clause=LIFE)
def life(contacts: Sequence[Sequence[Force]], count: Value | None) -> Value:
    """`contacts` holds the equivalent load and capacity of each ring of each row. `count` counts bearings."""
    damage = total([(Q / capacity) ** _W for Q, capacity in contacts])
    return (damage if count is None else count * damage) ** -ratio(9, 10)


@formula("P_ref", unit="N", clause=LIFE)
def reference_load(C: Force, L10r: Life, root: float) -> Value:
    """`root` is the reciprocal of the life exponent. The formula serves both balls and rollers."""
    return C / L10r**root


@formula("L_nmr", unit="Mrev", clause=LIFE)
def modified_life(a1: Value, factor: Value, L10r: Life) -> Value:
    return a1 * factor * L10r
