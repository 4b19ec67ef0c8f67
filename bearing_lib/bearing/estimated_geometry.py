"""An internal geometry that is estimated from a catalogue's sizes and C0, for the load distribution."""

import math

from bearing_lib.bearing.data import BearingData
from bearing_lib.bearing.geometry import RowGeometry
from bearing_lib.core.declarations import Role
from bearing_lib.formula import interpolate
from bearing_lib.formula.definition import solved
from bearing_lib.formula.expression import Value, scalar
from bearing_lib.model.bearing import Bearing
from bearing_lib.rules.bearing import missing_geometry
from bearing_lib.standards import gost18854_82
from bearing_lib.standards.iso76 import ratings
from bearing_lib.standards.iso16281 import ESTIMATE

# An estimated geometry starts from these diameters of a ball and a roller, as parts of D − d.
_BALL, _ROLLER = 0.3, 0.25
# The part of the pitch circle that the rollers fill.
_FILL = 0.7
_LEAST_BALLS, _FEWER = 3, 4
# Policy: the largest ball as a part of the section's height, and a roller's range of length over diameter.
_LARGEST_BALL, _SHORTEST, _LONGEST = 0.9, 0.4, 4.0


def estimated_row(bearing: BearingData) -> RowGeometry:
    """Estimate an internal geometry for which the static standard gives the catalogue's C0."""
    given, kind = bearing.given, bearing.kind
    if bearing.alpha is None:
        raise bearing.angle_needed("Y2, e" if bearing.two_rows else "Y, e")
    keys = [key for key in missing_geometry(bearing.spec) if key != "contact_angle"]
    begun = given.to_dict().keys() & Bearing.keys_of(Role.ROLLING_ELEMENTS)
    if kind.thrust or kind.needle or begun:
        raise bearing.error("geometry-needed", keys[0], keys=keys)
    if given.d is None or given.D is None or given.C0 is None or bearing.Dpw is None:
        raise bearing.error("geometry-or-sizes-needed", keys[0], keys=keys)
    section = scalar(given.D) - scalar(given.d)
    estimate = _estimated_balls if kind.ball else _estimated_rollers
    sizes = estimate(bearing, section, scalar(bearing.Dpw), scalar(given.C0))
    if sizes is None:
        raise bearing.error("estimate-does-not-fit", keys[0], keys=keys)
    Z, Dw, Lwe = sizes

    def found(symbol: str, value: float, unit: str) -> Value:
        return solved(symbol, value, ESTIMATE, unit, *filter(None, (given.d, given.D, given.C0)))

    diameter = found("D_w" if kind.ball else "D_we", Dw, "mm")
    gamma = ratings.gamma.variant(clause=ESTIMATE)(diameter, bearing.alpha, bearing.Dpw)
    count, length = found("Z", Z, ""), Lwe and found("L_we", Lwe, "mm")
    return RowGeometry(count, diameter, length, bearing.Dpw, gamma, None)


def _estimated_balls(
    bearing: BearingData, section: float, Dpw: float, C0: float
) -> tuple[int, float, float] | None:
    alpha, table = scalar(bearing.known_angle), ratings.f0_table(bearing.kind)

    def rating(Z: int, Dw: float) -> float:
        f0 = interpolate(ratings.gamma(Dw, alpha, Dpw), *table)
        f0 = gost18854_82.coefficients(bearing.kind)[0] if bearing.editions.static.old_basis else f0
        return scalar(ratings.radial_ball(f0, scalar(bearing.i), Z, Dw, alpha))

    Dw = _BALL * section
    Z = max(_LEAST_BALLS, round(C0 / rating(1, Dw)))

    def sized(Z: int, Dw: float) -> float:
        # f0 changes slowly with the size, so this settles fast.
        for _ in range(50):
            Dw *= math.sqrt(C0 / rating(Z, Dw))
        return Dw

    # Angular contact bearings are often so full that only fewer and larger balls have room.
    options = ((count, sized(count, Dw)) for count in range(Z, max(Z - _FEWER, _LEAST_BALLS) - 1, -1))
    Z, Dw = next(((n, size) for n, size in options if size <= Dpw * math.sin(math.pi / n)), (Z, math.inf))
    fits = _BALL * section / 2 <= Dw <= min(_LARGEST_BALL * section / 2, bearing.spec.B or math.inf)
    return (Z, Dw, 0.0) if fits and table.covers(scalar(ratings.gamma(Dw, alpha, Dpw))) else None


def _estimated_rollers(
    bearing: BearingData, section: float, Dpw: float, C0: float
) -> tuple[int, float, float] | None:
    alpha, i, Dwe = scalar(bearing.known_angle), scalar(bearing.i), _ROLLER * section
    Z = math.floor(_FILL * math.pi * Dpw / Dwe)
    if bearing.editions.static.old_basis:
        k = gost18854_82.coefficients(bearing.kind)[0]
        per_length = gost18854_82.radial_roller(k, i, Z, 1, Dwe, alpha)
    else:
        per_length = ratings.radial_roller(i, Z, 1, Dwe, alpha, Dpw)
    Lwe = C0 / scalar(per_length)
    width = i * Lwe * math.cos(math.radians(alpha))
    fits = _SHORTEST <= Lwe / Dwe <= _LONGEST and width <= (bearing.spec.B or math.inf)
    return (Z, Dwe, Lwe) if fits else None
