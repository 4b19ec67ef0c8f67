"""Balls: their load distribution, contact stress and life. An argument that is None has no term."""

from collections.abc import Sequence

from bearing_lib.formula import PI, Value, cos, formula, ratio, sin, sqrt
from bearing_lib.formula.functions import absolute, asin, at_least, at_most, total, unless
from bearing_lib.standards.iso16281 import HERTZ, clause

DISTRIBUTION, LIFE = clause("4.2"), clause("4.3")
# Of the ring that turns relative to the load, and of the other.
ROTATING, STANDING = 3, ratio(10, 3)
_W = ratio(10, 3)


@formula("A", unit="mm", clause=DISTRIBUTION)
def groove_distance(ri: Value, re: Value, Dw: Value) -> Value:
    return ri + re - Dw


@formula("R_g", unit="mm", clause=DISTRIBUTION)
def groove_circle(Dpw: Value, ri: Value, Dw: Value, alpha: Value, G: Value | None, A: Value) -> Value:
    return Dpw / 2 + (ri - Dw / 2) * (cos(alpha) if G is None else cos(alpha) - G / (2 * A))


@formula("c_P", unit="N/mm^1.5", clause=DISTRIBUTION)
def spring(modulus: Value, poisson: Value, contacts: Sequence[Sequence[Value]]) -> Value:
    """Of a ball between both rings, from each contact's χ, K, E and curvature sum."""
    compliance = total([K * (curvature / (chi**2 * E)) ** ratio(1, 3) for chi, K, E, curvature in contacts])
    return modulus * PI / (1 - poisson**2) * (4.5 * compliance**3) ** -0.5


@formula("U_j", unit="mm", clause=DISTRIBUTION)
def radial_distance(A: Value, alpha: Value, G: Value | None, shift: Value, phi: Value) -> Value:
    """Between the grooves' centres. `shift` is the radial displacement at this row."""
    return (A * cos(alpha) if G is None else A * cos(alpha) - G / 2) + shift * cos(phi)


@formula("V_j", unit="mm", clause=DISTRIBUTION)
def axial_distance(
    free: Value | None, side: int, one_sided: bool, da: Value, tilt: Sequence[Value] | None
) -> Value:
    """`free` is the row's own before any displacement, and `tilt` holds Rg, ψ and φ."""
    V = da if free is None else free + da if side > 0 else da - free
    V = V if tilt is None else V + tilt[0] * sin(tilt[1]) * cos(tilt[2])
    return (at_least if side > 0 else at_most)(V, 0) if one_sided else V


@formula("δ_j", unit="mm", clause=DISTRIBUTION)
def deflection(U: Value, V: Value, A: Value) -> Value:
    return sqrt(U**2 + V**2) - A


@formula("α_j", unit="°", clause=DISTRIBUTION)
def contact_angle(U: Value, V: Value) -> Value:
    return asin(V / sqrt(U**2 + V**2))


@formula("Q_j", unit="N", clause=DISTRIBUTION)
def load(cP: Value, delta: Value) -> Value:
    return cP * delta**1.5


@formula("a", unit="mm", clause=HERTZ)
def semi_axis(Q: Value, chi: Value, E: Value, curvature: Value, modulus: Value, poisson: Value) -> Value:
    return (6 * chi**2 * E * Q * (1 - poisson**2) / (PI * modulus * curvature)) ** ratio(1, 3)


@formula("p", unit="MPa", clause=HERTZ)
def stress(Q: Value, chi: Value, a: Value) -> Value:
    return unless(Q <= 0, 0, 3 * Q * chi / (2 * a**2 * PI))


@formula("h_req", unit="mm", clause=HERTZ)
def shoulder_needed(r: Value, alpha: Value, a: Value, Dw: Value, at_90: bool) -> Value:
    """Above the groove's bottom, for the contact ellipse to lie wholly on the raceway."""
    return r * (1 - cos(absolute(90 - alpha if at_90 else alpha) + asin(at_most(2 * a / Dw, 1))))


@formula("t_c", clause=LIFE)
def capacity_ratio(gamma: Value, ri: Value, re: Value, Dw: Value, thrust: bool) -> Value:
    t = ((1 - gamma) / (1 + gamma)) ** 1.72 * (ri / re * ((2 * re - Dw) / (2 * ri - Dw))) ** 0.41
    return t if thrust else 1.044 * t


@formula("Q_ci", unit="N", clause=LIFE)
def radial_capacity(C: Value, Z: Value, alpha: Value, i: Value, t: Value, inner: bool) -> Value:
    share = (0.407 if inner else 0.389) * Z * cos(alpha) * i**0.7
    return C / share * (1 + t ** (_W if inner else -_W)) ** ratio(3, 10)


@formula("Q_ci", unit="N", clause=LIFE)
def thrust_capacity(C: Value, Z: Value, alpha: Value, t: Value, inner: bool) -> Value:
    return C / (Z * sin(alpha)) * (1 + t ** (_W if inner else -_W)) ** ratio(3, 10)


@formula("Q_ei", unit="N", clause=LIFE)
def equivalent_load(loads: Sequence[tuple[int, Value]], Z: Value, rotating: bool) -> Value:
    """Of one row, from each load with the number of balls that have it."""
    p, root = (ROTATING, ratio(1, 3)) if rotating else (STANDING, ratio(3, 10))
    return (total([Q**p if count == 1 else count * Q**p for count, Q in loads]) / Z) ** root


@formula("L_10r", unit="Mrev", clause=LIFE)
def life(contacts: Sequence[Sequence[Value]], count: Value | None) -> Value:
    """From the equivalent load and the capacity of each ring of each row, for `count` equal bearings."""
    damage = total([(Q / capacity) ** _W for Q, capacity in contacts])
    return (damage if count is None else count * damage) ** -ratio(9, 10)


@formula("P_ref", unit="N", clause=LIFE)
def reference_load(C: Value, L10r: Value, root: float) -> Value:
    """For rollers too, with their own `root`."""
    return C / L10r**root


@formula("L_nmr", unit="Mrev", clause=LIFE)
def modified_life(a1: Value, factor: Value, L10r: Value) -> Value:
    return a1 * factor * L10r
