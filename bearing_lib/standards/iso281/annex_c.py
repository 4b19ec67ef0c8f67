"""Dynamic axial ratings of angular ball bearings that compare across 45°."""

from bearing_lib.formula import Value, formula, sin, tan
from bearing_lib.standards.editions import dynamic

THRUST_BEARING_LIFE = dynamic("C.4.2 (C.6)")


@formula("C_ar", unit="N", clause=dynamic("C.4.2 (C.3)"))
def radial_bearing_radial_grooves(Cr: Value, alpha: Value) -> Value:
    return 2.37 * tan(alpha) * (1 - 0.333 * sin(alpha)) * Cr


@formula("C_aa", unit="N", clause=dynamic("C.4.2 (C.4)"))
def thrust_bearing_radial_grooves(Ca: Value) -> Value:
    return 1.24 * Ca


@formula("L_10a", unit="Mrev", clause=dynamic("C.4.2 (C.5)"))
def axial_life(adjusted_rating: Value, Fa: Value) -> Value:
    return (adjusted_rating / Fa) ** 3


@formula("C_ar", unit="N", clause=dynamic("C.4.3 (C.7)"))
def radial_bearing_thrust_grooves(Cr: Value, alpha: Value) -> Value:
    return 1.91 * tan(alpha) * (1 - 0.333 * sin(alpha)) * Cr


@formula("C_aa", unit="N", clause=dynamic("C.4.3 (C.8)"))
def thrust_bearing_thrust_grooves(Ca: Value) -> Value:
    return Ca


# By the bearing's `grooves`.
RADIAL_BEARING = {"radial": radial_bearing_radial_grooves, "thrust": radial_bearing_thrust_grooves}
THRUST_BEARING = {"radial": thrust_bearing_radial_grooves, "thrust": thrust_bearing_thrust_grooves}
