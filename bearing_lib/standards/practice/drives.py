"""The forces that gears, belts and masses put on a shaft.

The axes are right-handed, with x along the shaft. A wheel's force has a component along x, a radial
component towards its mesh, and a tangential component that is right-handed about +x.
"""

from collections.abc import Sequence
from typing import Annotated, TypeAlias

from bearing_lib.formula import PI, Value, choose, cos, formula, sin, tan
from bearing_lib.formula.citation import policy, practice
from bearing_lib.formula.expression import Angle, Condition, Force, Length, Percent, Speed, Torque
from bearing_lib.formula.functions import absolute, exceeds, unless
from bearing_lib.standards.practice.shaft import STATICS

TORQUE, GEAR, WORM = practice("torque"), practice("gear-forces"), practice("worm-forces")
LOCKED = policy("worm-locked")
USUAL_PRESSURE_ANGLE = 20.0
GRAVITY = 9.80665
_Mass: TypeAlias = Annotated[Value, "kg"]


def _times(factor: Value | None, value: Value) -> Value:
    return value if factor is None else factor * value


def _signed_sum(terms: Sequence[tuple[int, Value]]) -> Value:
    """Add up pairs of (sign, term), so that a line shows a minus and not a factor of −1."""
    (sign, result), *rest = terms
    result = result if sign > 0 else -result
    for sign, term in rest:
        result = result + term if sign > 0 else result - term
    return result


@formula("M_t", unit="N·mm", clause=TORQUE)
def torque_from_power(power: Annotated[Value, "kW"], n: Speed) -> Value:
    """`n` is the magnitude of the speed. At a standstill the torque is taken as 0.

    >>> round(float(torque_from_power(150, 2000)))
    716197
    """
    return unless(n <= 0, 0, 30_000_000 * power / (PI * n))


@formula("M_x", unit="N·mm", clause=TORQUE)
def torque_on_shaft(torque: Torque, share: Percent | None, n: Speed, is_input: bool) -> Value:
    """The torque that an element's mate puts on this shaft. The speed `n` is signed."""
    part = torque if share is None else share / 100 * torque
    return choose(n < 0, -part, part) if is_input else choose(n < 0, part, -part)


@formula("F_t", unit="N", clause=GEAR)
def tangential(factor: Value | None, Mx: Torque, dw: Length) -> Value:
    return _times(factor, 2 * Mx / dw)


@formula("F_ρ", unit="N", clause=GEAR)
def separating(Ft: Force, alpha_n: Angle, beta: Angle | None, sign: int) -> Value:
    """`sign` is −1 for an external gear's radial force, which points away from the mesh."""
    return _signed_sum([(sign, absolute(Ft) * (tan(alpha_n) if beta is None else tan(alpha_n) / cos(beta)))])


@formula("F_x", unit="N", clause=GEAR)
def from_helix(Ft: Force, beta: Angle, hand: int) -> Value:
    """`hand` is +1 for right-hand teeth, and −1 for left-hand ones."""
    return _signed_sum([(-hand, Ft * tan(beta))])


@formula("F_x", unit="N", clause=GEAR)
def bevel_axial(N: Force, S: Force | None, delta: Angle, apex: int) -> Value:
    """N comes from `separating` and S from `from_helix`. `apex` is +1 for an apex towards +x, else −1."""
    return _signed_sum([*([] if S is None else [(1, S * cos(delta))]), (-apex, N * sin(delta))])


@formula("F_ρ", unit="N", clause=GEAR)
def bevel_radial(N: Force, S: Force | None, delta: Angle, apex: int) -> Value:
    return _signed_sum([*([] if S is None else [(-apex, S * sin(delta))]), (-1, N * cos(delta))])


def is_reversible(alpha_n: Value, gamma: Value, mu: Value) -> Condition:
    return exceeds(cos(alpha_n) * sin(gamma), mu * cos(gamma))


@formula("μ_s", clause=WORM)
def signed_friction(mu: Value, torque: Torque, reversible: Condition, worm_drives_forwards: bool) -> Value:
    """A negative `torque` means that the member which usually is driven now drives."""
    wheel_drives = choose(reversible, -mu, 0, (None, LOCKED))
    if worm_drives_forwards:
        return choose(torque < 0, wheel_drives, mu)
    return choose(torque < 0, mu, wheel_drives)


def _worm_term(alpha_n: Value, gamma: Value, mu: Value, of_worm: bool) -> Value:
    """The tangential force of the worm or the wheel, over the normal force. It is the mate's axial force."""
    if of_worm:
        return cos(alpha_n) * sin(gamma) + mu * cos(gamma)
    return cos(alpha_n) * cos(gamma) - mu * sin(gamma)


@formula("F_ρ", unit="N", clause=WORM)
def worm_radial(Ft: Force, alpha_n: Angle, gamma: Angle, mu: Value, is_worm: bool) -> Value:
    return -(absolute(Ft) * (sin(alpha_n) / _worm_term(alpha_n, gamma, mu, is_worm)))


@formula("F_x", unit="N", clause=WORM)
def worm_axial(Ft: Force, alpha_n: Angle, gamma: Angle, mu: Value, is_worm: bool, hand: int) -> Value:
    member, mate = (_worm_term(alpha_n, gamma, mu, of_worm) for of_worm in (is_worm, not is_worm))
    return _signed_sum([(-hand, Ft * (mate / member))])


@formula("F_ρ", unit="N", clause=practice("belt-pull"))
def belt_pull(factor: Value, Mx: Torque, dw: Length) -> Value:
    return factor * (2 * absolute(Mx) / dw)


@formula("G_y", unit="N", clause=practice("weight"))
def weight(factor: Value | None, mass: _Mass, sign: int) -> Value:
    return _signed_sum([(sign, _times(factor, GRAVITY * mass))])


@formula("F_u", unit="N", clause=practice("unbalance"))
def unbalance(factor: Value | None, mass: _Mass, eccentricity: Length, n: Speed) -> Value:
    return _times(factor, mass * (eccentricity / 1000)) * (PI * n / 30) ** 2


@formula("F_cf", unit="N", clause=STATICS)
def coupling_force(factor: Value | None, force: Force) -> Value:
    return _times(factor, force)


@formula("F_y", unit="N", clause=STATICS)
def component(terms: Sequence[tuple[int, Force, bool]], direction: Angle) -> Value:
    """Each term holds a vector's sign, its size, and whether the cosine or else the sine applies."""
    return _signed_sum([(sign, size * (cos if by_cos else sin)(direction)) for sign, size, by_cos in terms])
