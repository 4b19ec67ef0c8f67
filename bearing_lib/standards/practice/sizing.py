"""The load ratings that the requirements call for, and the means of a duty whose bearing has no rating."""

from collections.abc import Sequence
from typing import Annotated

from bearing_lib.formula import Value, formula, maximum
from bearing_lib.formula.citation import practice
from bearing_lib.formula.expression import Force, Hours, Life, Speed
from bearing_lib.formula.functions import total
from bearing_lib.standards.practice.duty import MINER, root

SIZING = practice("required-rating")


@formula("L_req", unit="Mrev", clause=practice("hours"))
def in_revolutions(hours: Hours, n: Speed) -> Value:
    return 60 * n * hours / 1_000_000


@formula("C_req", unit="N", clause=SIZING)
def for_life(P: Force, L: Life, p: float, factors: Sequence[Value] = ()) -> Value:
    """`L` is the required life. For a modified life, `factors` holds a1 and aISO.

    >>> round(float(for_life(3000, in_revolutions(10_000, 1900), 3)))
    31339
    """
    return P * (L / (factors[0] * factors[1]) if factors else L) ** root(p)


@formula("C_req", unit="N", clause=SIZING)
def of_one_bearing(needs: Sequence[Force], multiple: Value | None) -> Value:
    """`multiple` is the rating that the loads are compared with, divided by a single bearing's rating."""
    need = maximum(*needs) if len(needs) > 1 else needs[0]
    return need if multiple is None else need / multiple


@formula("C_req,s", unit="N", clause=practice("required-for-system"))
def for_system_life(C: Force, required: Hours, achieved: Hours, p: float) -> Value:
    return C * (required / achieved) ** root(p)


@formula("C_0req", unit="N", clause=SIZING)
def for_static_safety(S0: Value, P0: Force, count: Value | None) -> Value:
    return S0 * P0 if count is None else S0 * P0 / count


@formula("P_m", unit="N", clause=MINER)
def mean_load_from_sums(damage: Value, revolutions: Value, p: float) -> Value:
    """`damage` is the damage that a bearing with a rating of 1 N would suffer."""
    return (damage / revolutions) ** root(p)


@formula("a_ISO,m", clause=MINER)
def mean_life_factor(P: Force, steps: Annotated[Sequence[Sequence[Value]], "(1, N, 1)"], p: float) -> Value:
    """`P` is the mean load. `steps` holds each step's share of the revolutions, its load and its aISO."""
    return P**p / total([u * load**p / factor for u, load, factor in steps])


@formula("a_ISO,m", clause=MINER)
def mean_life_factor_from_sums(basic: Value, a1: Value, modified: Value) -> Value:
    return basic / (a1 * modified)
