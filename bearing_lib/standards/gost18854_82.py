"""GOST 18854-82: static ratings on the older basis, in N and in kgf. Its loads are those of `iso76`."""

from bearing_lib.formula import Value, cos, formula, sin
from bearing_lib.formula.expression import Angle, Length
from bearing_lib.standards.editions import static
from bearing_lib.standards.iso76 import ratings
from bearing_lib.standards.kinds import Family, Kind

SCOPE = static(gost_82="1")
LARGEST_LOAD = static(gost_82="5")
RATING = static(gost_82="6 T1")
GROOVES = static(gost_82="7")
PAIR = static(gost_82="10")
TANDEM = static(gost_82="11")


def coefficients(kind: Kind) -> tuple[float, float]:
    """The coefficient k of the rating formula for a result in N, and that for a result in kgf."""
    if kind.self_aligning:
        return 3.33, 0.34
    return {
        Family.RADIAL_BALL: (12.3, 1.25),
        Family.THRUST_BALL: (49, 5),
        Family.RADIAL_ROLLER: (21.6, 2.2),
        Family.THRUST_ROLLER: (98.1, 10),
    }[kind.family]


def excludes(kind: Kind) -> bool:
    return kind.needle or kind.name == "filling_slot_ball"


# For balls, a coefficient stands where the later editions have f0.
radial_ball = ratings.radial_ball.variant(clause=RATING)
thrust_ball = ratings.thrust_ball.variant(clause=RATING)


@formula("C_0r", unit="N", clause=RATING)
def radial_roller(k: float, i: Value, Z: Value, Lwe: Length, Dwe: Length, alpha: Angle) -> Value:
    return k * i * Z * Lwe * Dwe * cos(alpha)


@formula("C_0a", unit="N", clause=RATING)
def thrust_roller(k: float, Z: Value, Lwe: Length, Dwe: Length, alpha: Angle) -> Value:
    return k * Z * Lwe * Dwe * sin(alpha)
