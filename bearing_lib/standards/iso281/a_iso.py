"""The viscosity ratio and the life modification factor, clauses 9.3.3.3 and 9.3.3.4."""

from typing import NamedTuple

from bearing_lib.formula import Value, choose, formula, maximum, minimum, ratio
from bearing_lib.formula.citation import policy
from bearing_lib.formula.expression import Force, Length, Speed, Viscosity
from bearing_lib.formula.functions import at_least, at_most, unless
from bearing_lib.standards.editions import dynamic
from bearing_lib.standards.kinds import Family

RANGE = dynamic("9.3.3.4")
REFERENCE_VISCOSITY = (dynamic("9.3.3.3.1 (28)"), dynamic("9.3.3.3.1 (29)"))
EP_ADDITIVES = dynamic("9.3.3.3.4")
GREASE = dynamic("9.3.3.3.3")
FLOOR_TAKEN = policy("kappa-floor")

LEAST_KAPPA, MOST_KAPPA = 0.1, 4.0
FLOOR, CAP = 0.1, 50
EP_LEAST_EC = 0.2


class Curves(NamedTuple):
    """The constants of aISO = 0.1·[1 − (A − B/κ^m)^s·(eC·Cu/(k·P))^w]^(−t). Below κ = 0.4, B is `B_thin`."""

    A: float
    B_thin: float
    B: float
    s: float
    w: float
    t: float
    k: float = 1


_BALL = Curves(A=2.5671, B_thin=2.2649, B=1.9987, s=0.83, w=ratio(1, 3), t=9.3)
_ROLLER = Curves(A=1.5859, B_thin=1.3993, B=1.2348, s=1, w=0.4, t=9.185)
CURVES = {
    Family.RADIAL_BALL: _BALL,
    Family.RADIAL_ROLLER: _ROLLER,
    Family.THRUST_BALL: _BALL._replace(k=3),
    Family.THRUST_ROLLER: _ROLLER._replace(k=2.5),
}
FORMULAE = {
    family: tuple(dynamic(f"9.3.3.4 ({number})") for number in range(first, first + 3))
    for family, first in zip(CURVES, (31, 34, 37, 40), strict=True)
}


@formula("ν_1", unit="mm²/s", clause=REFERENCE_VISCOSITY[0])
def reference_viscosity(n: Speed, Dpw: Length) -> Value:
    return choose(n < 1000, 45000 * n**-0.83 * Dpw**-0.5, 4500 * n**-0.5 * Dpw**-0.5, REFERENCE_VISCOSITY)


@formula("κ", clause=dynamic("9.3.3.3.1 (27)"))
def viscosity_ratio(nu: Viscosity, nu1: Viscosity) -> Value:
    return nu / nu1


@formula("κ", clause=dynamic("9.3.3.3.2 (30)"))
def ratio_from_film(film_parameter: Value) -> Value:
    return film_parameter**1.3


@formula("κ_c", clause=RANGE)
def capped_ratio(kappa: Value) -> Value:
    return minimum(kappa, MOST_KAPPA)


@formula("ξ", clause=RANGE)
def load_term(eC: Value, Cu: Force, P: Force) -> Value:
    return eC * Cu / P


@formula("a_ISO", clause=RANGE)
def life_factor(kappa: Value, load_term: Value, cap: Value, family: Family) -> Value:
    """The formula holds for 0.1 ≤ κ ≤ 4. `load_term` is eC·Cu/P, and `cap` is the upper limit of aISO.

    >>> round(float(life_factor(1.0, 0.5 * 335 / 2000, 50, Family.RADIAL_BALL)), 2)
    1.96
    """
    c, clauses = CURVES[family], FORMULAE[family]
    thin = kappa < 0.4
    m = choose(thin, 0.054381, choose(kappa < 1, 0.19087, 0.071739, clauses[1:]), (clauses[0], None))
    # For rollers, the difference falls just below zero at κ = 0.1.
    film = at_least(c.A - choose(thin, c.B_thin, c.B) / kappa**m, 0)
    # An exponent or divisor of 1 is left out of the printed line.
    bracket = 1 - (film if c.s == 1 else film**c.s) * (load_term if c.k == 1 else load_term / c.k) ** c.w
    return unless(bracket <= 0, cap, at_most(FLOOR * bracket**-c.t, cap))


@formula("a_ISO", clause=EP_ADDITIVES)
def with_ep_additives(at_real_kappa: Value, at_kappa_1: Value) -> Value:
    """The arguments are aISO at the real κ and at κ = 1. It needs κ < 1, eC ≥ 0.2 and proven additives."""
    return maximum(at_real_kappa, minimum(3, at_kappa_1))
