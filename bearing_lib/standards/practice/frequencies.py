"""The frequencies at which a defect is rolled over, in Hz: without slip, and with the inner ring turning."""

from bearing_lib.formula import Value, cos, formula
from bearing_lib.formula.citation import practice

KINEMATICS = practice("frequencies")


@formula("f_cage", unit="Hz", clause=KINEMATICS)
def cage(n: Value, Dw: Value, alpha: Value, Dpw: Value) -> Value:
    return n / 120 * (1 - Dw * cos(alpha) / Dpw)


@formula("f_outer", unit="Hz", clause=KINEMATICS)
def outer_pass(Z: Value, f_cage: Value) -> Value:
    return Z * f_cage


@formula("f_inner", unit="Hz", clause=KINEMATICS)
def inner_pass(Z: Value, n: Value, f_cage: Value) -> Value:
    return Z * (n / 60 - f_cage)


@formula("f_spin", unit="Hz", clause=KINEMATICS)
def spin(n: Value, Dw: Value, alpha: Value, Dpw: Value) -> Value:
    """Of a rolling element about its own axis. Tables often print twice this."""
    return n / 120 * (Dpw / Dw) * (1 - (Dw * cos(alpha) / Dpw) ** 2)
