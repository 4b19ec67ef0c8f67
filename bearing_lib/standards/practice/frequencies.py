"""The frequencies at which a defect is rolled over, in Hz: without slip, and with the inner ring turning."""

from typing import Annotated

from bearing_lib.formula import Value, cos, formula
from bearing_lib.formula.citation import practice
from bearing_lib.formula.expression import Angle, Length, Speed

KINEMATICS = practice("frequencies")


@formula("f_cage", unit="Hz", clause=KINEMATICS)
def cage(n: Speed, Dw: Length, alpha: Angle, Dpw: Length) -> Value:
    return n / 120 * (1 - Dw * cos(alpha) / Dpw)


@formula("f_outer", unit="Hz", clause=KINEMATICS)
def outer_pass(Z: Value, f_cage: Annotated[Value, "Hz"]) -> Value:
    return Z * f_cage


@formula("f_inner", unit="Hz", clause=KINEMATICS)
def inner_pass(Z: Value, n: Speed, f_cage: Annotated[Value, "Hz"]) -> Value:
    return Z * (n / 60 - f_cage)


@formula("f_spin", unit="Hz", clause=KINEMATICS)
def spin(n: Speed, Dw: Length, alpha: Angle, Dpw: Length) -> Value:
    """The element turns about its axis at this frequency. Makers' tables often print twice the value."""
    return n / 120 * (Dpw / Dw) * (1 - (Dw * cos(alpha) / Dpw) ** 2)
