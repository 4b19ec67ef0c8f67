"""The viscosity ratio and the life modification factor, clauses 9.3.3.3 and 9.3.3.4."""

from typing import NamedTuple

from bearing_lib.formula import Value, choose, formula, maximum, minimum, ratio
from bearing_lib.formula.citation import Clause, policy
from bearing_lib.formula.functions import at_least, at_most, unless
from bearing_lib.standards.clauses import dynamic

RANGE = dynamic("9.3.3.4")
REFERENCE_VISCOSITY = (dynamic("9.3.3.3.1 (28)"), dynamic("9.3.3.3.1 (29)"))
EP_ADDITIVES = dynamic("9.3.3.3.4")
GREASE = dynamic("9.3.3.3.3")
FLOOR_TAKEN = policy("kappa-floor")

LEAST_KAPPA, MOST_KAPPA = 0.1, 4.0
FLOOR = 0.1
EP_LEAST_EC = 0.2


class Curves(NamedTuple):
    A: float
    B_thin: float
    B: float
    s: float
    w: float
    t: float
    k: float = 1


_BALL = Curves(2.5671, 2.2649, 1.9987, 0.83, ratio(1, 3), 9.3)
_ROLLER = Curves(1.5859, 1.3993, 1.2348, 1, 0.4, 9.185)
CURVES = {
    "radial_ball": _BALL,
    "radial_roller": _ROLLER,
    "thrust_ball": _BALL._replace(k=3),
    "thrust_roller": _ROLLER._replace(k=2.5),
}
FORMULAE: dict[str, tuple[Clause, ...]] = {
    family: tuple(dynamic(f"9.3.3.4 ({number})") for number in range(first, first + 3))
    for family, first in zip(CURVES, (31, 34, 37, 40), strict=True)
}


@formula("ν_1", unit="mm²/s", clause=REFERENCE_VISCOSITY[0])
def reference_viscosity(n: Value, Dpw: Value) -> Value:
    return choose(n < 1000, 45000 * n**-0.83 * Dpw**-0.5, 4500 * n**-0.5 * Dpw**-0.5, REFERENCE_VISCOSITY)


@formula("κ", clause=dynamic("9.3.3.3.1 (27)"))
def viscosity_ratio(nu: Value, nu1: Value) -> Value:
    return nu / nu1


@formula("κ", clause=dynamic("9.3.3.3.2 (30)"))
def ratio_from_film(film_parameter: Value) -> Value:
    return film_parameter**1.3


@formula("κ_c", clause=RANGE)
def capped_ratio(kappa: Value) -> Value:
    return minimum(kappa, MOST_KAPPA)


@formula("ξ", clause=RANGE)
def load_term(eC: Value, Cu: Value, P: Value) -> Value:
    return eC * Cu / P


@formula("a_ISO", clause=RANGE)
def life_factor(kappa: Value, x: Value, cap: Value, family: str) -> Value:
    c, clauses = CURVES[family], FORMULAE[family]
    thin = kappa < 0.4
    m = choose(thin, 0.054381, choose(kappa < 1, 0.19087, 0.071739, clauses[1:]), (clauses[0], None))
    lubrication = at_least(c.A - choose(thin, c.B_thin, c.B) / kappa**m, 0)
    bracket = 1 - (lubrication if c.s == 1 else lubrication**c.s) * (x if c.k == 1 else x / c.k) ** c.w
    return unless(bracket <= 0, cap, at_most(FLOOR * bracket**-c.t, cap))


@formula("a_ISO", clause=EP_ADDITIVES)
def with_ep_additives(at_real_kappa: Value, at_kappa_1: Value) -> Value:
    return maximum(at_real_kappa, minimum(3, at_kappa_1))
