"""The fatigue load limit, and the Hertz contact of a ball that its advanced method rests on."""

from collections.abc import Sequence

from bearing_lib.formula import PI, Value, choose, cos, formula, minimum, sin
from bearing_lib.formula.citation import Clause, policy, practice
from bearing_lib.formula.expression import Angle, Curvature, Force, Length, Stress
from bearing_lib.formula.functions import exceeds, total
from bearing_lib.standards.editions import dynamic
from bearing_lib.standards.kinds import Family

FATIGUE_STRESS = 1500.0

STRESS = dynamic("B.3.1")
BALL_CONTACT = dynamic("B.3.2.1.2")
ELLIPSE = dynamic("B.3.2.1.2 (B.2)")
FIRST_KIND = dynamic("B.3.2.1.2 (B.3)")
SECOND_KIND = dynamic("B.3.2.1.2 (B.4)")
ROLLER_CONTACT = dynamic("B.3.2.1.3")
DEFAULT_PROFILE = policy("roller-profile")
DEFAULT_RADII = policy("groove-radii")
FLAT_RACEWAY = policy("flat-raceway")
# The annex has no formula for a raceway's radius.
RACEWAY_GEOMETRY = practice("raceway-radii")


def _pair(clause: str, first: int) -> tuple[Clause, Clause]:
    """The citations of two formulae: that for Dpw above 100 mm, and that for Dpw up to 100 mm."""
    return dynamic(f"{clause} (B.{first + 1})"), dynamic(f"{clause} (B.{first})")


RADIAL = {Family.RADIAL_BALL: _pair("B.3.2.2", 10), Family.RADIAL_ROLLER: _pair("B.3.2.2", 14)}
THRUST = {Family.THRUST_BALL: _pair("B.3.2.2", 12), Family.THRUST_ROLLER: _pair("B.3.2.2", 16)}
SIMPLIFIED = {"ball": _pair("B.3.3", 18), "roller": _pair("B.3.3", 20)}


def _by_size(limit: Value, Dpw: Value, family: Family, clauses: Sequence[Clause]) -> Value:
    """Above Dpw = 100 mm, the limit falls with the size."""
    exponent = 0.5 if family.ball else 0.3
    return choose(exceeds(Dpw, 100), limit * (100 / Dpw) ** exponent, limit, clauses)


@formula("Σρ_i", unit="1/mm", clause=dynamic("B.3.2.1.2 (B.5)"))
def inner_curvature_sum(gamma: Value, Dw: Length, r: Length) -> Value:
    """`r` is the radius of the ring's groove."""
    return 2 / Dw * (2 + gamma / (1 - gamma) - Dw / (2 * r))


@formula("Σρ_e", unit="1/mm", clause=dynamic("B.3.2.1.2 (B.6)"))
def outer_curvature_sum(gamma: Value, Dw: Length, r: Length) -> Value:
    return 2 / Dw * (2 - gamma / (1 + gamma) - Dw / (2 * r))


@formula("F_ρ,i", clause=dynamic("B.3.2.1.2 (B.7)"))
def inner_curvature_difference(gamma: Value, Dw: Length, r: Length) -> Value:
    return (gamma / (1 - gamma) + Dw / (2 * r)) / (2 + gamma / (1 - gamma) - Dw / (2 * r))


@formula("F_ρ,e", clause=dynamic("B.3.2.1.2 (B.8)"))
def outer_curvature_difference(gamma: Value, Dw: Length, r: Length) -> Value:
    return (Dw / (2 * r) - gamma / (1 + gamma)) / (2 - gamma / (1 + gamma) - Dw / (2 * r))


@formula("Σρ_e", unit="1/mm", clause=outer_curvature_sum.clause)
def flat_curvature_sum(gamma: Value, Dw: Length) -> Value:
    """The raceway is straight across, as the outer raceway of a magneto bearing is."""
    return 2 / Dw * (2 - gamma / (1 + gamma))


@formula("F_ρ,e", clause=outer_curvature_difference.clause)
def flat_curvature_difference(gamma: Value) -> Value:
    """The raceway is straight across. The sign is dropped: the ellipse lies in the rolling direction."""
    return gamma / (1 + gamma) / (2 - gamma / (1 + gamma))


@formula("r_i", unit="mm", clause=DEFAULT_RADII)
def groove_radius(multiple: float, Dw: Length) -> Value:
    return multiple * Dw


@formula("r_e", unit="mm", clause=RACEWAY_GEOMETRY)
def sphere_radius(gamma: Value, Dw: Length) -> Value:
    """The radius of a self-aligning bearing's spherical outer raceway."""
    return 0.5 * (1 / gamma + 1) * Dw


@formula("Q_u", unit="N", clause=dynamic("B.3.2.1.2 (B.1)"))
def ball_load(
    stress: Stress, chi: Value, poisson: Value, E: Stress, integral: Value, curvature: Curvature
) -> Value:
    """The ball load at which the contact's peak pressure is `stress`.

    `chi` is the ratio of the ellipse's axes, and `integral` is the elliptic integral of the second kind.
    """
    return stress**3 * (32 * (PI * chi) / 3) * ((1 - poisson**2) / E * (integral / curvature)) ** 2


weaker_contact = formula("Q_u", unit="N", clause=dynamic("B.3.2.1.2 (B.9)"))(minimum)


@formula("Q_u", unit="N", clause=dynamic("B.3.2.1.2 (B.9)"))
def weaker_self_aligning_contact(inner: Force, outer: Force) -> Value:
    return minimum(inner, 1.6 * outer)


@formula("R_i", unit="mm", clause=RACEWAY_GEOMETRY)
def inner_rolling_radius(gamma: Value, Dwe: Length) -> Value:
    """The contact's equivalent radius in the direction of rolling."""
    return Dwe / 2 * (1 - gamma)


@formula("R_e", unit="mm", clause=RACEWAY_GEOMETRY)
def outer_rolling_radius(gamma: Value, Dwe: Length) -> Value:
    return Dwe / 2 * (1 + gamma)


@formula("C_u", unit="N", clause=RADIAL[Family.RADIAL_BALL][1])
def radial_limit(Z: Value, Qu: Force, i: Value, alpha: Angle, Dpw: Length, family: Family) -> Value:
    """`Qu` is the load on a single rolling element at the fatigue limit."""
    share = 0.2288 if family == Family.RADIAL_BALL else 0.2453
    return _by_size(share * Z * Qu * i * cos(alpha), Dpw, family, RADIAL[family])


@formula("C_u", unit="N", clause=THRUST[Family.THRUST_BALL][1])
def thrust_limit(Z: Value, Qu: Force, alpha: Angle, Dpw: Length, family: Family) -> Value:
    return _by_size(Z * Qu * sin(alpha), Dpw, family, THRUST[family])


sum_of_rows = formula("C_u", unit="N", clause=policy("fatigue-limit-rows"))(total)


@formula("C_u", unit="N", clause=SIMPLIFIED["ball"][1])
def simplified_limit(C0: Force, Dpw: Length, family: Family) -> Value:
    ball = family.ball
    return _by_size(C0 / (22 if ball else 8.2), Dpw, family, SIMPLIFIED["ball" if ball else "roller"])


@formula("C_u,Σ", unit="N", clause=policy("fatigue-limit-set"))
def of_set(count: Value, Cu: Force) -> Value:
    return count * Cu
