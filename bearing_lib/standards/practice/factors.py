"""The factors of makers' catalogues and of Russian practice. ISO 281 and GOST 18855 have none of them."""

from bearing_lib.formula import Value, formula
from bearing_lib.formula.citation import practice

LIFE_FACTOR = practice("life-factor")


@formula("P", unit="N", clause=practice("load-factor"))
def factored_load(load_factor: Value, P: Value) -> Value:
    return load_factor * P


@formula("F_r,V", unit="N", clause=practice("rotation-factor"))
def with_rotation_factor(V: Value, Fr: Value) -> Value:
    return V * Fr


@formula("C_t", unit="N", clause=practice("temperature-factor"))
def hot_rating(ft: Value, C: Value) -> Value:
    return ft * C


@formula("L_nm", unit="Mrev", clause=LIFE_FACTOR)
def adjusted_life(a1: Value, a23: Value, L10: Value) -> Value:
    return a1 * a23 * L10
