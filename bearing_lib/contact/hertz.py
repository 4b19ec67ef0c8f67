"""The shape of a Hertzian contact ellipse."""

import math
from typing import NamedTuple

# Each step leaves at most a quarter of the error in ln χ, so this many exhaust a float.
_STEPS = 30


class Ellipse(NamedTuple):
    """The ratio χ ≥ 1 of the semi-axes, and the complete elliptic integrals of parameter 1 − 1/χ²."""

    chi: float
    K: float
    E: float


def ellipse(curvature_difference: float) -> Ellipse:
    """Solve ISO 281 (B.2), 1 − 2/(χ² − 1)·(K/E − 1) = F(ρ), for F(ρ) in [0, 1)."""
    if not 0 <= curvature_difference < 1:
        raise ValueError(f"curvature_difference must lie in [0, 1), not {curvature_difference}")
    from scipy.special import ellipe, ellipkm1, elliprd

    # (B.2) is 0/0 at χ = 1. With Carlson's integral (DLMF 19.25.1) nothing cancels:
    # (1 + F)/(1 − F) = RD(0, 1, 1/χ²)/RD(0, 1/χ², 1), which grows as χ to a power between 1.5 and 2.
    target = (1 + curvature_difference) / (1 - curvature_difference)
    chi = 1.0
    for _ in range(_STEPS):
        chi *= math.sqrt(target * elliprd(0, chi**-2, 1) / elliprd(0, 1, chi**-2))
    return Ellipse(chi, float(ellipkm1(chi**-2)), float(ellipe(1 - chi**-2)))
