"""A duty of several steps, by the Palmgren–Miner rule; oscillation; revolutions for a duration."""

from collections.abc import Sequence
from typing import Annotated, TypeAlias

from bearing_lib.formula import Value, formula, ratio
from bearing_lib.formula.citation import practice
from bearing_lib.formula.expression import Angle, Force, Life, Speed
from bearing_lib.formula.functions import absolute, total

MINER = practice("miner")
_Time: TypeAlias = Annotated[Value, "h or %"]


def root(p: float) -> float:
    """The exponent 1/p, which is printed as a fraction."""
    return ratio(1, 3) if p == 3 else ratio(3, 10)


magnitude = formula("F_a", unit="N", clause=practice("magnitude"))(absolute)


@formula("t", unit="h", clause=practice("revolutions"))
def duration_of(revolutions: Value, n: Speed) -> Value:
    return revolutions / (60 * n)


@formula("n", unit="r/min", clause=practice("oscillation"))
def oscillating_speed(cycles: Annotated[Value, "1/min"], amplitude: Angle) -> Value:
    """The speed that sweeps the same angle as `cycles` oscillations a minute through ± `amplitude`."""
    return cycles * amplitude / 90


@formula("n_m", unit="r/min", clause=MINER)
def mean_speed(times: Sequence[_Time], speeds: Sequence[Speed], whole_time: _Time) -> Value:
    """`times` are the steps' shares or durations. `whole_time` is their sum, with the standstills."""
    return total([t * n for t, n in zip(times, speeds, strict=True)]) / whole_time


@formula("u", clause=MINER)
def revolution_share(time: _Time, n: Speed, whole_time: _Time, mean: Speed) -> Value:
    """The share lies between 0 and 1. `mean` is the mean speed."""
    return time * n / (whole_time * mean)


@formula("P_m", unit="N", clause=MINER)
def mean_load(shares: Sequence[Value], loads: Sequence[Force], p: float) -> Value:
    """`shares` are those of the revolutions, and `p` is the life's exponent."""
    return total([u * P**p for u, P in zip(shares, loads, strict=True)]) ** root(p)


@formula("L_10", unit="Mrev", clause=MINER)
def combined_life(shares: Sequence[Value], lives: Sequence[Life]) -> Value:
    return 1 / total([u / L for u, L in zip(shares, lives, strict=True)])


@formula("n_m", unit="r/min", clause=MINER)
def quotient_of_sums(above: Value, below: Value) -> Value:
    """The mean speed of a duty that is too long to write out. Its lives are such quotients too."""
    return above / below


@formula("P_m", unit="N", clause=MINER)
def mean_load_from_life(C: Force, L10: Life, p: float) -> Value:
    return C / L10 ** root(p)


@formula("a_ISO,m", clause=MINER)
def mean_life_factor(Lnm: Life, a1: Value, L10: Life) -> Value:
    return Lnm / (a1 * L10)
