"""The ratings that requirements call for, from the standards' formulae turned round; and the sums that then
stand in for the lives, which cannot be had without a rating.
"""

from collections.abc import Sequence

from bearing_lib.formula import Value, formula, maximum
from bearing_lib.formula.citation import practice
from bearing_lib.formula.functions import total
from bearing_lib.standards.practice.duty import MINER, root

SIZING = practice("required-rating")


@formula("L_req", unit="Mrev", clause=practice("hours"))
def in_revolutions(hours: Value, n: Value) -> Value:
    return 60 * n * hours / 1_000_000


@formula("C_req", unit="N", clause=SIZING)
def for_life(P: Value, L: Value, p: float, factors: Sequence[Value] = ()) -> Value:
    """For `L` million revolutions. A modified life's `factors` are a1 and aISO.

    >>> round(float(for_life(3000, in_revolutions(10_000, 1900), 3)))
    31339
    """
    return P * (L / (factors[0] * factors[1]) if factors else L) ** root(p)


@formula("C_req", unit="N", clause=SIZING)
def of_one_bearing(needs: Sequence[Value], multiple: Value | None) -> Value:
    """`multiple` is what the loads are held against, over the rating of one bearing."""
    need = maximum(*needs) if len(needs) > 1 else needs[0]
    return need if multiple is None else need / multiple


@formula("C_req,s", unit="N", clause=practice("required-for-system"))
def for_system_life(C: Value, required: Value, achieved: Value, p: float) -> Value:
    return C * (required / achieved) ** root(p)


@formula("C_0req", unit="N", clause=SIZING)
def for_static_safety(S0: Value, P0: Value, count: Value | None) -> Value:
    return S0 * P0 if count is None else S0 * P0 / count


@formula("P_m", unit="N", clause=MINER)
def mean_load_from_sums(damage: Value, revolutions: Value, p: float) -> Value:
    """`damage` is the one that a rating of 1 N would suffer."""
    return (damage / revolutions) ** root(p)


@formula("a_ISO,m", clause=MINER)
def mean_life_factor(P: Value, steps: Sequence[Sequence[Value]], p: float) -> Value:
    """Of the mean load, and each step's share of the revolutions, load and aISO."""
    return P**p / total([u * load**p / factor for u, load, factor in steps])


@formula("a_ISO,m", clause=MINER)
def mean_life_factor_from_sums(basic: Value, a1: Value, modified: Value) -> Value:
    return basic / (a1 * modified)
