"""What a catalogue leaves out: the contact angle behind its factors, and the pitch diameter."""

from collections.abc import Sequence

from bearing_lib.formula import Value, atan, formula, interpolate
from bearing_lib.formula.citation import policy
from bearing_lib.formula.expression import Length
from bearing_lib.formula.functions import total

FROM_FACTOR = policy("angle")


@formula("α", unit="°", clause=FROM_FACTOR)
def from_cotangent(multiple: float, factor: Value) -> Value:
    """The angle at which `factor` equals `multiple`·cot α."""
    return atan(multiple / factor)


@formula("α", unit="°", clause=FROM_FACTOR)
def from_tangent(multiple: float, factor: Value) -> Value:
    """The angle at which `factor` equals `multiple`·tan α."""
    return atan(factor if multiple == 1 else factor / multiple)


from_table = formula("α", unit="°", clause=FROM_FACTOR)(interpolate)


@formula("D_pw", unit="mm", clause=policy("pitch-diameter"))
def mean_diameter(d: Length, D: Length) -> Value:
    return (d + D) / 2


@formula("D_pw", unit="mm", clause=policy("pitch-diameter-rows"))
def mean_of_rows(Z: Sequence[Value], Dpw: Sequence[Length]) -> Value:
    return total([z * diameter for z, diameter in zip(Z, Dpw, strict=True)]) / total(Z)
