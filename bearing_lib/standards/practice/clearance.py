"""The operating clearance from the fits and the temperatures, as the makers' catalogues work it out.

All sizes are in mm, on the diameter. An interference is positive when tight.
"""

from typing import Annotated, NamedTuple, TypeAlias

import numpy as np

from bearing_lib.formula import Value, formula, maximum, sqrt
from bearing_lib.formula.citation import policy, practice
from bearing_lib.formula.expression import Length, Stress, Temperature, plain
from bearing_lib.formula.functions import unless
from bearing_lib.standards.kinds import Kind
from bearing_lib.standards.tables import rows

GROUPS, TOLERANCES = practice("clearance-groups"), practice("tolerances")
FITS, THICK_RINGS, THERMAL = practice("fits"), practice("thick-rings"), practice("thermal")
OPERATING, MATERIALS_SOURCE = practice("operating-clearance"), practice("materials")
RING_DIAMETERS = policy("ring-diameters")
ROOM_TEMPERATURE = 20
MOST_HOOP_STRESS = 127.0
# Assembly smooths the seat, which leaves the part d/(d + term) of the interference. These are the terms.
ROUGHNESS = {"ground": 2, "turned": 3, "none": 0}
_Expansion: TypeAlias = Annotated[Value, "1/K"]
_Compliance: TypeAlias = Annotated[Value, "1/MPa"]


class Material(NamedTuple):
    modulus: float
    poisson: float
    expansion: float


MATERIALS = {
    "steel": Material(208_000, 0.3, 12.5e-6),
    "cast_iron": Material(100_000, 0.25, 10.5e-6),
    "ductile_iron": Material(154_000, 0.25, 11e-6),
    "aluminium": Material(71_000, 0.33, 21e-6),
    "stainless_steel": Material(197_000, 0.3, 17.3e-6),
}


def _limits(table: str, size: float, columns: str, **wanted: str) -> tuple[float, float] | None:
    """Look up two limits in mm. A row of the table runs from over one size up to and including the next."""
    over, to, low, high = columns.split()
    for row in rows(table):
        if wanted.items() <= row.items() and float(row[over]) < round(size, 9) <= float(row[to]):
            return float(row[low]) / 1000, float(row[high]) / 1000
    return None


def group_limits(table: str, design: str, group: str, d: float) -> tuple[float, float] | None:
    return _limits(table, d, "d_over d_to min_um max_um", type=design, group=group)


def group_names(table: str, design: str) -> list[str]:
    return list(dict.fromkeys(row["group"] for row in rows(table) if row["type"] == design))


def ring_deviations(diameter: str, size: float) -> tuple[float, float] | None:
    """The deviations of the `bore` or the `outside` diameter in the Normal tolerance class."""
    return _limits("ring_tolerance_normal", size, "over to lower_um upper_um", diameter=diameter)


def seat_deviations(seat: str, name: str, size: float) -> tuple[float, float] | None:
    return _limits(f"seat_{seat}", size, "over to lower_um upper_um", **{"class": name})


def seat_classes(seat: str) -> list[str]:
    return list(dict.fromkeys(row["class"] for row in rows(f"seat_{seat}")))


@formula("G_0,m", unit="mm", clause=OPERATING)
def mean(low: Length, high: Length) -> Value:
    return (low + high) / 2


@formula("I_i", unit="mm", clause=FITS)
def interference(inside: Length, outside: Length) -> Value:
    """The arguments are the deviations of the inner part and of the outer part of the fit."""
    return inside - outside


@formula("I_i", unit="mm", clause=FITS)
def probable(mean: Length, ring: tuple[Length, Length], seat: tuple[Length, Length], upper: bool) -> Value:
    half = sqrt((ring[1] - ring[0]) ** 2 + (seat[1] - seat[0]) ** 2) / 2
    return mean + half if upper else mean - half


@formula("ΔI_i", unit="mm", clause=THERMAL)
def expansion(diameter: Length, inside: _Expansion, outside: _Expansion, temperature: Temperature) -> Value:
    """`inside` and `outside` are the expansion coefficients of the fit's inner and outer part."""
    return diameter * (inside - outside) * (temperature - ROOM_TEMPERATURE)


@formula("J_i", unit="mm", clause=FITS)
def effective(fit: Length, diameter: Length, roughness: Annotated[int, "mm"], gain: Length | None) -> Value:
    smoothed = unless(fit <= 0, fit, fit * (diameter / (diameter + roughness))) if roughness else fit
    return smoothed if gain is None else smoothed + gain


@formula("D_i", unit="mm", clause=RING_DIAMETERS)
def inner_ring_diameter(d: Length, D: Length, kind: Kind) -> Value:
    """This is the mean diameter of the ring's outer surface, not the diameter at the contacts."""
    if kind.ball:
        return 1.05 * ((4 * d + D) / 5)
    return (3 * d + D) / 4 if kind.radial_contact else (2 * d + D) / 3


@formula("D_e", unit="mm", clause=RING_DIAMETERS)
def outer_ring_diameter(d: Length, D: Length, kind: Kind) -> Value:
    if kind.radial_contact and not kind.ball:
        return (d + 3 * D) / 4
    return (0.95 if kind.ball else 0.97) * ((d + 4 * D) / 5)


@formula("k_i", clause=THICK_RINGS)
def wall_ratio(inside: Length, outside: Length) -> Value:
    return inside / outside


def _wall(ratio: Value | None) -> Value:
    return 1 if ratio is None else (1 + ratio**2) / (1 - ratio**2)


@formula("c_i", unit="1/MPa", clause=THICK_RINGS)
def compliance(outer: tuple[Value | None, Stress, Value], inner: tuple[Value | None, Stress, Value]) -> Value:
    """Each argument holds a part's wall ratio, modulus and Poisson's ratio. A solid part's ratio is None."""
    return (_wall(outer[0]) + outer[2]) / outer[1] + (_wall(inner[0]) - inner[2]) / inner[1]


@formula("λ_i", clause=THICK_RINGS)
def transfer(ratio: Value, modulus: Stress, compliance: _Compliance) -> Value:
    """The part of an interference that reaches the raceway."""
    return 2 * ratio / (modulus * (1 - ratio**2) * compliance)


@formula("σ_t", unit="MPa", clause=THICK_RINGS)
def hoop_stress(fit: Length, d: Length, compliance: _Compliance, ratio: Value) -> Value:
    return maximum(fit, 0) / (d * compliance) * _wall(ratio)


@formula("δ_t", unit="mm", clause=THERMAL)
def thermal_loss(
    expansion: _Expansion, d: Length, D: Length, difference: Annotated[Value, "K"], kind: Kind
) -> Value:
    raceway = (d + 3 * D) / 4 if kind.radial_contact and not kind.ball else (d + 4 * D) / 5
    return expansion * raceway * difference


@formula("G", unit="mm", clause=OPERATING)
def operating(G0: Length, inner: tuple[Value, Length], outer: tuple[Value, Length], loss: Length) -> Value:
    """`inner` and `outer` each hold a ring's `transfer` factor and its effective interference."""
    return G0 - inner[0] * maximum(inner[1], 0) - outer[0] * maximum(outer[1], 0) - loss


def interference_against_creep(Fr: Value, d: float, B: float, C0: float | None) -> Value:
    """The interference in mm that an inner ring needs on a solid shaft, if it turns relative to the load."""
    load = plain(Fr)
    heavy = 0.0 if C0 is None else np.where(load > 0.2 * C0, 0.02 * load / B, 0.0)
    return maximum(0.08 * sqrt(d * load / B), heavy) / 1000
