"""Static axial ratings of angular ball bearings that compare across 45°."""

from bearing_lib.formula import Value, formula
from bearing_lib.standards.editions import static


@formula("C_0ar", unit="N", clause=static("A (A.1)"))
def radial_bearing_radial_grooves(C0r: Value, Y0: Value) -> Value:
    return C0r / Y0


@formula("C_0aa", unit="N", clause=static("A (A.2)"))
def thrust_bearing_radial_grooves(C0a: Value) -> Value:
    return 1.43 * C0a


@formula("C_0ar", unit="N", clause=static("A (A.3)"))
def radial_bearing_thrust_grooves(C0r: Value, Y0: Value) -> Value:
    return 0.7 * C0r / Y0


@formula("C_0aa", unit="N", clause=static("A (A.4)"))
def thrust_bearing_thrust_grooves(C0a: Value) -> Value:
    return C0a


# By the bearing's `grooves`.
RADIAL_BEARING = {"radial": radial_bearing_radial_grooves, "thrust": radial_bearing_thrust_grooves}
THRUST_BEARING = {"radial": thrust_bearing_radial_grooves, "thrust": thrust_bearing_thrust_grooves}
