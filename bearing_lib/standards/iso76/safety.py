"""The static safety factor, and its guide values for rotating bearings."""

from bearing_lib.formula import Value, formula
from bearing_lib.formula.citation import policy
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Quantity
from bearing_lib.standards.editions import otherwise, static
from bearing_lib.standards.kinds import Kind

RADIAL = otherwise(static("9.1 (14)"), policy("static-ratio"))
THRUST = otherwise(static("9.1 (15)"), policy("static-ratio"))
BALL_GUIDE = static("9.2 T4")
ROLLER_GUIDE = static("9.3 T5")


@formula("S_0", clause=RADIAL)
def safety_factor(C0: Value, P0: Value) -> Value:
    return C0 / P0


def floor(kind: Kind) -> float:
    """The least S0 of Table 5 in any running. Most types have none."""
    return {"thrust_spherical_roller": 4.0, "drawn_cup_needle_roller": 3.0}.get(kind.name, 0.0)


def least_safety_factor(kind: Kind, level: str) -> Quantity:
    """For a rotating bearing in `quiet`, `normal` or `shock` running."""
    if kind.ball:
        return stated("S_0min", {"quiet": 2, "normal": 1, "shock": 1.5}[level], BALL_GUIDE)
    return stated("S_0min", max(floor(kind), {"quiet": 3, "normal": 1.5, "shock": 3}[level]), ROLLER_GUIDE)
