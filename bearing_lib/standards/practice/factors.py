"""The factors of makers' catalogues and of Russian practice, and the limits of normal operation."""

from bearing_lib.formula import Value, formula
from bearing_lib.formula.citation import practice
from bearing_lib.formula.expression import Force, Life

LIFE_FACTOR = practice("life-factor")


@formula("P", unit="N", clause=practice("load-factor"))
def factored_load(load_factor: Value, P: Force) -> Value:
    return load_factor * P


@formula("F_r,V", unit="N", clause=practice("rotation-factor"))
def with_rotation_factor(V: Value, Fr: Force) -> Value:
    return V * Fr


@formula("C_t", unit="N", clause=practice("temperature-factor"))
def hot_rating(ft: Value, C: Force) -> Value:
    return ft * C


@formula("L_nm", unit="Mrev", clause=LIFE_FACTOR)
def adjusted_life(a1: Value, a23: Value, L10: Life) -> Value:
    return a1 * a23 * L10


# The range of normal operating temperatures in °C.
COLDEST_NORMAL, HOTTEST_NORMAL = -40.0, 150.0
# The largest n·Dpw in mm/min.
MOST_SPEED_FACTOR = 1.5e6
# The largest speed in r/min, for a bearing of unknown size.
MOST_SPEED = 100_000.0
# A fraction of C. If the largest load of a duty is smaller, kN were most likely entered as N.
LEAST_LOAD = 1 / 2000
