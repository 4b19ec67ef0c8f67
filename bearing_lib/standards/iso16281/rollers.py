"""Rollers in laminae: their load distribution, stress and life. An argument that is None has no term."""

from collections.abc import Sequence
from typing import Annotated, TypeAlias

from bearing_lib.formula import PI, Value, cos, formula, ln, maximum, ratio, sin, sqrt, tan
from bearing_lib.formula.citation import policy
from bearing_lib.formula.expression import Angle, Force, Length, Stress
from bearing_lib.formula.functions import absolute, total, unless
from bearing_lib.standards.iso16281 import EXTENSION, HERTZ, Tilt, clause

DISTRIBUTION, LIFE, PROFILE = clause("5.2"), clause("5.3"), clause("6.2")
LAMINATION, BY_LAMINA = policy("laminae"), policy("life-by-lamina")
LAMINAE = 41
# Up to this ratio Lwe/Dwe, a roller's profile is a single curve.
SHORT = 2.5
# The largest tilt in degrees for which the function of the edge stress holds.
MOST_TILT = 4 / 60
SPHERE_CONFORMITY = 0.97
_Sizes: TypeAlias = Annotated[Sequence[Value], "(1, 1, °, 1)"]


@formula("c_s", unit="N/mm^(10/9)", clause=DISTRIBUTION)
def spring(Lwe: Length, ns: Value) -> Value:
    """The constant holds for a lamina of steel between both rings."""
    return 35948 * Lwe ** ratio(8, 9) / ns


@formula("x_k", unit="mm", clause=DISTRIBUTION)
def place(k: Value, Lwe: Length, ns: Value) -> Value:
    return Lwe * ((k - 0.5) / ns - 0.5)


@formula("P_k", unit="mm", clause=PROFILE)
def logarithmic_profile(x: Length, Dwe: Length, Lwe: Length, tapered: bool) -> Value:
    return -((0.00045 if tapered else 0.00035) * Dwe * ln(1 - (2 * x / Lwe) ** 2))


@formula("P_k", unit="mm", clause=PROFILE)
def long_profile(x: Length, Dwe: Length, Lwe: Length) -> Value:
    """The profile of a long roller, which is straight in the middle."""
    return -(0.0005 * Dwe * ln(1 - (maximum(2 * absolute(x) - (Lwe - SHORT * Dwe), 0) / (SHORT * Dwe)) ** 2))


@formula("P_k", unit="mm", clause=EXTENSION)
def circular_profile(x: Length, Rp: Length, raceway: Length | None) -> Value:
    """A roller of crown radius `Rp` between straight raceways, or between two of the radius `raceway`."""
    return x**2 / (2 * Rp) if raceway is None else x**2 / 2 * (1 / Rp - 1 / raceway)


@formula("r_e", unit="mm", clause=EXTENSION)
def sphere_radius(Dpw: Length, Dwe: Length, alpha: Angle, thrust: bool) -> Value:
    return (Dpw + Dwe * sqrt(0.5)) / (2 * cos(alpha)) if thrust else Dpw / (2 * cos(alpha)) + Dwe / 2


@formula("R_p", unit="mm", clause=EXTENSION)
def barrel_radius(re: Length) -> Value:
    return SPHERE_CONFORMITY * re


@formula("h_k", unit="mm", clause=EXTENSION)
def lever(Dpw: Length, alpha: Angle, side: int, z: Length | None, x: Length) -> Value:
    """The lever arm is taken about the bearing's centre."""
    arm = Dpw / 2 * sin(alpha) if side > 0 else -(Dpw / 2 * sin(alpha))
    return (arm if z is None else arm - z * cos(alpha)) - x


@formula("δ_jk", unit="mm", clause=DISTRIBUTION)
def deflection(
    radial: Length | None, axial: Length | None, alpha: Angle | None, tilt: Tilt | None, P: Length
) -> Value:
    """`radial` and `axial` are the rings' approach at this roller. `tilt` holds the lever arm, ψ and φ."""
    along = [] if radial is None else [radial if alpha is None else radial * cos(alpha)]
    along += [] if axial is None or alpha is None else [axial * sin(alpha)]
    along += [] if tilt is None else [tilt[0] * tan(tilt[1]) * cos(tilt[2])]
    return total(along) - 2 * P


@formula("q_jk", unit="N", clause=DISTRIBUTION)
def load(cs: Annotated[Value, "N/mm^(10/9)"], delta: Length) -> Value:
    return cs * maximum(delta, 0) ** ratio(10, 9)


@formula("p", unit="MPa", clause=HERTZ)
def stress(
    q: Force,
    sizes: Annotated[Sequence[Value], "(1, mm, mm, 1)"],
    modulus: Stress,
    poisson: Value,
    inner: bool,
) -> Value:
    """The stress does not include any peak at the roller's edge. `sizes` are ns, Lwe, Dwe and γ."""
    ns, Lwe, Dwe, gamma = sizes
    return sqrt(modulus * q * ns / (PI * (1 - poisson**2) * Lwe * Dwe * (1 - gamma if inner else 1 + gamma)))


@formula("t_c", clause=LIFE)
def capacity_ratio(gamma: Value, thrust: bool) -> Value:
    t = ((1 - gamma) / (1 + gamma)) ** ratio(143, 108)
    return t if thrust else 1.038 * t


@formula("Q_ci", unit="N", clause=LIFE)
def radial_capacity(C: Force, Z: Value, alpha: Angle, i: Value, t: Value, inner: bool) -> Value:
    share = 0.83 * ((0.378 if inner else 0.364) * Z) * cos(alpha) * i ** ratio(7, 9)
    return C / share * (1 + t ** (4.5 if inner else -4.5)) ** ratio(2, 9)


@formula("Q_ci", unit="N", clause=LIFE)
def thrust_capacity(C: Force, Z: Value, alpha: Angle, t: Value, inner: bool) -> Value:
    return C / (0.73 * Z * sin(alpha)) * (1 + t ** (4.5 if inner else -4.5)) ** ratio(2, 9)


@formula("q_ci", unit="N", clause=LIFE)
def lamina_capacity(Qc: Force, ns: Value) -> Value:
    return Qc * ns ** -ratio(7, 9)


@formula("f_k", clause=LIFE)
def edge_factor(k: Value, ns: Value) -> Value:
    """For the middle lamina, the expression is replaced by its limit, which is 1."""
    return unless(
        absolute(2 * k - ns - 1) <= 0, 1, 1 - 0.01 / ln(1.985 * absolute((2 * k - ns - 1) / (2 * ns - 2)))
    )


@formula("q_ei", unit="N", clause=LIFE)
def equivalent_load(f: Value | None, loads: Sequence[tuple[int, Force]], Z: Value, rotating: bool) -> Value:
    """`loads` holds a pair for each load on the lamina: the number of rollers that carry it, and the load."""
    p, root = (4, ratio(1, 4)) if rotating else (4.5, ratio(2, 9))
    mean = (total([q**p if count == 1 else count * q**p for count, q in loads]) / Z) ** root
    return mean if f is None else f * mean


@formula("D_k", clause=LIFE)
def damage(qei: Force, qci: Force, qee: Force, qce: Force) -> Value:
    return (qei / qci) ** 4.5 + (qee / qce) ** 4.5


@formula("L_10r", unit="Mrev", clause=LIFE)
def life(rows: Sequence[Value], count: Value | None, a1: Value | None = None) -> Value:
    """`rows` holds the summed damage of each row's laminae. `count` is the number of equal bearings."""
    L = (total(rows) if count is None else count * total(rows)) ** -ratio(8, 9)
    return L if a1 is None else a1 * L


@formula("P_ks", unit="N", clause=BY_LAMINA)
def radial_lamina_load(qei: Force, qee: Force, qci: Force, qce: Force, sizes: _Sizes) -> Value:
    """The load on the whole set that this lamina stands for. `sizes` are the rows, Z, α and ns."""
    (rows, Z, alpha, ns), m = sizes, 1.038 * qci / qce
    return 0.323 * rows * Z * cos(alpha) * ns * ((qei**4.5 + (m * qee) ** 4.5) / (1 + m**4.5)) ** ratio(2, 9)


@formula("P_ks", unit="N", clause=BY_LAMINA)
def thrust_lamina_load(qei: Force, qee: Force, sizes: _Sizes) -> Value:
    rows, Z, alpha, ns = sizes
    return rows * Z * sin(alpha) * ns * ((qei**4.5 + qee**4.5) / 2) ** ratio(2, 9)


@formula("D_km", clause=BY_LAMINA)
def modified_damage(D: Value, aISO: Value) -> Value:
    return D * aISO ** -ratio(9, 8)
