"""A duty of several steps, by the Palmgren–Miner rule; oscillation; revolutions for a duration."""

from collections.abc import Sequence

from bearing_lib.formula import Value, formula, ratio
from bearing_lib.formula.citation import practice
from bearing_lib.formula.functions import absolute, total

MINER = practice("miner")


def root(p: float) -> float:
    """1/p, as a fraction that prints as one."""
    return ratio(1, 3) if p == 3 else ratio(3, 10)


magnitude = formula("F_a", unit="N", clause=practice("magnitude"))(absolute)


@formula("t", unit="h", clause=practice("revolutions"))
def duration_of(revolutions: Value, n: Value) -> Value:
    return revolutions / (60 * n)


@formula("n", unit="r/min", clause=practice("oscillation"))
def oscillating_speed(cycles: Value, amplitude: Value) -> Value:
    """Of `cycles` a minute through ± `amplitude` degrees, by the angle swept."""
    return cycles * amplitude / 90


@formula("n_m", unit="r/min", clause=MINER)
def mean_speed(times: Sequence[Value], speeds: Sequence[Value], whole_time: Value) -> Value:
    """`times` are shares or hours, of which `whole_time` includes the standstills."""
    return total([t * n for t, n in zip(times, speeds, strict=True)]) / whole_time


@formula("u", clause=MINER)
def revolution_share(time: Value, n: Value, whole_time: Value, mean: Value) -> Value:
    """A step's part of all revolutions, from 0 to 1; `mean` is the mean speed."""
    return time * n / (whole_time * mean)


@formula("P_m", unit="N", clause=MINER)
def mean_load(shares: Sequence[Value], loads: Sequence[Value], p: float) -> Value:
    """`shares` are those of the revolutions, and `p` is the life's exponent."""
    return total([u * P**p for u, P in zip(shares, loads, strict=True)]) ** root(p)


@formula("L_10", unit="Mrev", clause=MINER)
def combined_life(shares: Sequence[Value], lives: Sequence[Value]) -> Value:
    return 1 / total([u / L for u, L in zip(shares, lives, strict=True)])


@formula("n_m", unit="r/min", clause=MINER)
def quotient_of_sums(above: Value, below: Value) -> Value:
    """The mean speed and the lives of a duty too long to write out."""
    return above / below


@formula("P_m", unit="N", clause=MINER)
def mean_load_from_life(C: Value, L10: Value, p: float) -> Value:
    return C / L10 ** root(p)


@formula("a_ISO,m", clause=MINER)
def mean_life_factor(Lnm: Value, a1: Value, L10: Value) -> Value:
    return Lnm / (a1 * L10)
