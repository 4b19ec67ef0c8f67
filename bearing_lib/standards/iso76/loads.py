"""Static equivalent loads."""

from bearing_lib.formula import Value, cot, formula, interpolate, maximum, tan
from bearing_lib.formula.expression import Angle, Force
from bearing_lib.standards.editions import StaticEdition, static
from bearing_lib.standards.kinds import Family
from bearing_lib.standards.tables import Curve, curve

RADIAL_BALL = static("5.2.1 (2) (3)", iso_1987="4.2", gost_82="6 T2")
RADIAL_ROLLER = static("7.2.1 (8) (9)", iso_1987="6.2", gost_82="6 T2")
ROLLER_AT_0 = static("7.2.1 (10)", iso_1987="6.2", gost_82="6 T2")
THRUST = {
    Family.THRUST_BALL: static("6.2 (5)", iso_1987="5.2", gost_82="6 T2"),
    Family.THRUST_ROLLER: static("8.2.1 (12)", iso_1987="7.2", gost_82="6 T2"),
}
THRUST_AT_90 = {
    Family.THRUST_BALL: static("6.2 (6)", iso_1987="5.2", gost_82="6 T2"),
    Family.THRUST_ROLLER: static("8.2.1 (13)", iso_1987="7.2", gost_82="6 T2"),
}
THRUST_LIMIT = {
    Family.THRUST_BALL: static("6.2", iso_1987="5.2", gost_82="8"),
    Family.THRUST_ROLLER: static("8.2.1", iso_1987="7.2", gost_82="8"),
}
FACTORS = {
    Family.RADIAL_BALL: static("5.2.1 T2", iso_1987="4.2 T2", gost_82="9 T3"),
    Family.RADIAL_ROLLER: static("7.2.1 T3", iso_1987="6.2 T3", gost_82="9 T3"),
}
_ROLLER_PAIR = static("7.2.2.1", iso_1987="6.2.1.1", gost_82="12")
SETS = {
    (Family.RADIAL_BALL, "radial pair"): static("5.2.2.1", iso_1987="4.2.1.1", gost_82="12"),
    (Family.RADIAL_BALL, "opposed pair"): static("5.2.2.1", iso_1987="4.2.1.1", gost="5.2.2.2", gost_82="12"),
    (Family.RADIAL_BALL, "tandem"): static("5.2.2.2", iso_1987="4.2.1.2", gost="5.2.2.3", gost_82="13"),
    (Family.RADIAL_ROLLER, "radial pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "opposed pair"): _ROLLER_PAIR,
    (Family.RADIAL_ROLLER, "tandem"): static("7.2.2.2", iso_1987="6.2.1.2", gost_82="13"),
    (Family.THRUST_ROLLER, "tandem"): static("8.2.2", iso_1987="7.2.1", gost_82="14"),
}

RADIAL_CONTACT_X0, RADIAL_CONTACT_Y0 = 0.6, 0.5
ONE_ROW_X0, TWO_ROW_X0 = 0.5, 1.0
THRUST_X0_PER_TAN = 2.3
# The limits of Fr/Fa for a single-direction thrust bearing, in multiples of cot α.
COVERED, LESS_CONSERVATIVE = 0.44, 0.67


def widest_radial_limit(edition: StaticEdition) -> float:
    return COVERED if edition.old_basis else LESS_CONSERVATIVE


def y0_table(edition: str) -> Curve:
    return curve("y0_angular_ball", "angle", edition)


@formula("Y_0", clause=FACTORS[Family.RADIAL_BALL])
def angular_ball_y0(alpha: Angle, edition: str) -> Value:
    return interpolate(alpha, *y0_table(edition))


@formula("Y_0", clause=FACTORS[Family.RADIAL_ROLLER])
def y0_from_angle(alpha: Angle) -> Value:
    """The factor of a single row of a self-aligning ball bearing, or of a roller bearing with α ≠ 0°."""
    return 0.22 * cot(alpha)


@formula("Y_0", clause=FACTORS[Family.RADIAL_BALL])
def two_row_y0(Y0: Value) -> Value:
    return 2 * Y0


@formula("P_0r", unit="N", clause=RADIAL_BALL)
def radial(X0: Value, Fr: Force, Y0: Value, Fa: Force) -> Value:
    return maximum(X0 * Fr + Y0 * Fa, Fr)


@formula("P_0r", unit="N", clause=ROLLER_AT_0)
def one_component(F: Force) -> Value:
    return F


@formula("P_0a", unit="N", clause=THRUST[Family.THRUST_BALL])
def thrust(Fr: Force, Fa: Force, alpha: Angle) -> Value:
    return THRUST_X0_PER_TAN * Fr * tan(alpha) + Fa


@formula("X_0", clause=THRUST[Family.THRUST_BALL])
def thrust_x0(alpha: Angle) -> Value:
    return THRUST_X0_PER_TAN * tan(alpha)


@formula("P_0a", unit="N", clause=THRUST[Family.THRUST_BALL])
def thrust_with_factors(X0: Value, Fr: Force, Y0: Value, Fa: Force) -> Value:
    return X0 * Fr + Y0 * Fa


@formula("F_r,lim", unit="N", clause=THRUST_LIMIT[Family.THRUST_BALL])
def radial_limit(multiple: float, Fa: Force, alpha: Angle) -> Value:
    """The limit applies to a single-direction thrust bearing. `multiple` is 0.44 or 0.67."""
    return multiple * Fa * cot(alpha)
