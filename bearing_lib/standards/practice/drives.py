"""The forces that gears, belts and masses put on a shaft. Torque is in N·mm, power in kW and mass in kg.

The axes are right-handed, with x along the shaft. A wheel's force has a component along x, a radial one
towards its mesh, and a tangential one that is right-handed about +x. A `factor` or `share` may be None.
"""

from collections.abc import Sequence

from bearing_lib.formula import PI, Value, choose, cos, formula, sin, tan
from bearing_lib.formula.citation import policy, practice
from bearing_lib.formula.expression import Condition
from bearing_lib.formula.functions import absolute, exceeds, unless
from bearing_lib.standards.practice.shaft import STATICS

TORQUE, GEAR, WORM = practice("torque"), practice("gear-forces"), practice("worm-forces")
LOCKED = policy("worm-locked")
USUAL_PRESSURE_ANGLE = 20.0
GRAVITY = 9.80665


def _times(factor: Value | None, value: Value) -> Value:
    return value if factor is None else factor * value


def _signed_sum(terms: Sequence[tuple[int, Value]]) -> Value:
    """Of (sign, term), so that a line shows a minus and not a factor of −1."""
    (sign, result), *rest = terms
    result = result if sign > 0 else -result
    for sign, term in rest:
        result = result + term if sign > 0 else result - term
    return result


@formula("M_t", unit="N·mm", clause=TORQUE)
def torque_from_power(power: Value, n: Value) -> Value:
    """At the magnitude `n` of the speed. A standstill has no power.

    >>> round(float(torque_from_power(150, 2000)))
    716197
    """
    return unless(n <= 0, 0, 30_000_000 * power / (PI * n))


@formula("M_x", unit="N·mm", clause=TORQUE)
def torque_on_shaft(torque: Value, share: Value | None, n: Value, is_input: bool) -> Value:
    """What one element's mate puts on this shaft, about +x. `n` has its sign."""
    own = torque if share is None else share / 100 * torque
    return choose(n < 0, -own, own) if is_input else choose(n < 0, own, -own)


@formula("F_t", unit="N", clause=GEAR)
def tangential(factor: Value | None, Mx: Value, dw: Value) -> Value:
    return _times(factor, 2 * Mx / dw)


@formula("F_ρ", unit="N", clause=GEAR)
def separating(Ft: Value, alpha_n: Value, beta: Value | None, sign: int) -> Value:
    """`sign` is −1 for an external gear's radial force, which points away from the mesh."""
    return _signed_sum([(sign, absolute(Ft) * (tan(alpha_n) if beta is None else tan(alpha_n) / cos(beta)))])


@formula("F_x", unit="N", clause=GEAR)
def from_helix(Ft: Value, beta: Value, hand: int) -> Value:
    """`hand` is +1 for right-hand teeth, and −1 for left-hand ones."""
    return _signed_sum([(-hand, Ft * tan(beta))])


@formula("F_x", unit="N", clause=GEAR)
def bevel_axial(N: Value, S: Value | None, delta: Value, apex: int) -> Value:
    """From the `separating` force N and the force S `from_helix`. `apex` is +1 towards +x, else −1."""
    return _signed_sum([*([] if S is None else [(1, S * cos(delta))]), (-apex, N * sin(delta))])


@formula("F_ρ", unit="N", clause=GEAR)
def bevel_radial(N: Value, S: Value | None, delta: Value, apex: int) -> Value:
    return _signed_sum([*([] if S is None else [(-apex, S * sin(delta))]), (-1, N * cos(delta))])


def is_reversible(alpha_n: Value, gamma: Value, mu: Value) -> Condition:
    """Whether a wheel can drive its worm."""
    return exceeds(cos(alpha_n) * sin(gamma), mu * cos(gamma))


@formula("μ_s", clause=WORM)
def signed_friction(mu: Value, torque: Value, reversible: Condition, worm_drives_forwards: bool) -> Value:
    """A negative `torque` has the other member drive."""
    wheel_drives = choose(reversible, -mu, 0, (None, LOCKED))
    if worm_drives_forwards:
        return choose(torque < 0, wheel_drives, mu)
    return choose(torque < 0, mu, wheel_drives)


def _worm_term(alpha_n: Value, gamma: Value, mu: Value, of_worm: bool) -> Value:
    """The worm's or the wheel's tangential force over the normal force. Each is the other's axial one."""
    if of_worm:
        return cos(alpha_n) * sin(gamma) + mu * cos(gamma)
    return cos(alpha_n) * cos(gamma) - mu * sin(gamma)


@formula("F_ρ", unit="N", clause=WORM)
def worm_radial(Ft: Value, alpha_n: Value, gamma: Value, mu: Value, is_worm: bool) -> Value:
    return -(absolute(Ft) * (sin(alpha_n) / _worm_term(alpha_n, gamma, mu, is_worm)))


@formula("F_x", unit="N", clause=WORM)
def worm_axial(Ft: Value, alpha_n: Value, gamma: Value, mu: Value, is_worm: bool, hand: int) -> Value:
    own, mates = (_worm_term(alpha_n, gamma, mu, of_worm) for of_worm in (is_worm, not is_worm))
    return _signed_sum([(-hand, Ft * (mates / own))])


@formula("F_ρ", unit="N", clause=practice("belt-pull"))
def belt_pull(factor: Value, Mx: Value, dw: Value) -> Value:
    return factor * (2 * absolute(Mx) / dw)


@formula("G_y", unit="N", clause=practice("weight"))
def weight(factor: Value | None, mass: Value, sign: int) -> Value:
    return _signed_sum([(sign, _times(factor, GRAVITY * mass))])


@formula("F_u", unit="N", clause=practice("unbalance"))
def unbalance(factor: Value | None, mass: Value, eccentricity: Value, n: Value) -> Value:
    return _times(factor, mass * (eccentricity / 1000)) * (PI * n / 30) ** 2


coupling_force = formula("F_cf", unit="N", clause=STATICS)(_times)


@formula("F_y", unit="N", clause=STATICS)
def component(terms: Sequence[tuple[int, Value, bool]], direction: Value) -> Value:
    """Of (sign, size, whether it goes with the cosine) for each vector that has a part along the axis."""
    return _signed_sum([(sign, size * (cos if by_cos else sin)(direction)) for sign, size, by_cos in terms])
