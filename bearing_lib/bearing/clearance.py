"""A bearing's radial clearance: unmounted, and in operation between its fits."""

from collections.abc import Iterator
from typing import NamedTuple

from bearing_lib.bearing.data import BearingData
from bearing_lib.core.messages import Message
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.definition import from_case, stated
from bearing_lib.formula.expression import Quantity, V, Value, marked, scalar
from bearing_lib.model.bearing import Fits, GostGroup
from bearing_lib.rules.mounting import group_of
from bearing_lib.standards.practice import clearance as rules

# For each operating clearance, the unmounted clearance and the interference that give it. The first three are
# the probable values, and the last two the worst cases.
CASES = {
    "min": ("min", "max"),
    "mean": ("mean", "mean"),
    "max": ("max", "min"),
    "worst_min": ("min", "worst_max"),
    "worst_max": ("max", "worst_min"),
}
_MARKS = {"min": "min", "mean": "m", "max": "max", "worst_min": "lo", "worst_max": "hi"}


def _of_case(value: V, case: str) -> V:
    return marked(value, _MARKS[case], Message(f"qualifier.case-{case}"))


def given_limits(symbol: str, given: float | list[float]) -> tuple[Quantity, Quantity]:
    if not isinstance(given, list):
        only = from_case(symbol, given, "mm")
        return only, only
    low, high = (from_case(symbol, size, "mm") for size in given)
    return marked(low, "min"), marked(high, "max")


def with_mean(low: Quantity, high: Quantity) -> dict[str, Value]:
    middle = low if low is high else rules.mean.variant(f"{low.symbol.removesuffix('min')}m")(low, high)
    return {"min": low, "mean": middle, "max": high}


def _looked_up(
    symbol: str, limits: tuple[float, float] | None, clause: Clause, name: object
) -> tuple[Quantity, Quantity]:
    assert limits, "the rules refuse what no table holds"
    low, high = (
        marked(stated(symbol, size, clause, "mm"), mark, Message(f"qualifier.limit-{mark}", name=name))
        for size, mark in zip(limits, ("min", "max"), strict=True)
    )
    return low, high


def group_name(given: str | GostGroup) -> object:
    if isinstance(given, str):
        return given
    name = Message("term.group-normal") if given.gost == "normal" else given.gost
    rings = [Message(f"term.{given.rings}")] if given.rings else []
    return [Message("qualifier.gost-group", name=name), *rings]


class _Material(NamedTuple):
    modulus: Value
    poisson: Value
    expansion: Value


def _material(name: str, mark: str) -> _Material:
    words = Message(f"qualifier.material-{mark}", name=Message(f"term.{name}"))
    data = rules.MATERIALS[name]
    parts = (("E", data.modulus, "MPa"), ("ν_E", data.poisson, ""), ("α_T", data.expansion, "1/K"))
    values = (stated(symbol, value, rules.MATERIALS_SOURCE, unit) for symbol, value, unit in parts)
    return _Material(*(marked(value, mark, words) for value in values))


class Fit:
    """The fit of one ring on its seat. `side` is i for the inner ring, and e for the outer."""

    def __init__(self, bearing: BearingData, fits: Fits, side: str, ring: _Material) -> None:
        d, D, inner = bearing.given.d, bearing.given.D, side == "i"
        assert d is not None
        assert D is not None
        self._side, self._size, seat = side, d if inner else D, "shaft" if inner else "housing"
        name = getattr(fits, f"{seat}_material")
        other = ring if name == "steel" else _material(name, seat[0])
        gain = None if other is ring else self._gain(fits, ring, other)
        roughness = rules.ROUGHNESS[getattr(fits, f"{seat}_finish")]
        self.interference = {
            case: _of_case(rules.effective.variant(f"J_{side}")(fit, self._size, roughness, gain), case)
            for case, fit in self._as_made(seat, getattr(fits, seat)).items()
        }
        if inner:
            self.ratio = rules.wall_ratio(d, rules.inner_ring_diameter(d, D, bearing.kind))
            bore = fits.quantity("shaft_bore") if fits.shaft_bore else None
            self.seat_ratio = None if bore is None else rules.wall_ratio.variant("k_0")(bore, d)
        else:
            self.ratio = rules.wall_ratio.variant("k_e")(rules.outer_ring_diameter(d, D, bearing.kind), D)
            outside = fits.quantity("housing_diameter") if fits.housing_diameter else None
            self.seat_ratio = None if outside is None else rules.wall_ratio.variant("k_h")(D, outside)
        parts = [(self.ratio, ring.modulus, ring.poisson), (self.seat_ratio, other.modulus, other.poisson)]
        self.compliance = rules.compliance.variant(f"c_{side}")(*(parts if inner else parts[::-1]))
        self.transfer = rules.transfer.variant(f"λ_{side}")(self.ratio, ring.modulus, self.compliance)

    def loss(self, case: str) -> float:
        """The radial clearance that this fit takes away, in mm."""
        return scalar(self.transfer) * max(scalar(self.interference[case]), 0)

    def _as_made(self, seat: str, given: str | list[float]) -> dict[str, Value]:
        size, symbol, inner = scalar(self._size), f"I_{self._side}", self._side == "i"
        limits = rules.ring_deviations("bore" if inner else "outside", size)
        ring = _looked_up("Δ_d" if inner else "Δ_D", limits, rules.TOLERANCES, Message("term.class-normal"))
        if isinstance(given, str):
            deviations = rules.seat_deviations(seat, given, size)
            of_seat = _looked_up(f"Δ_{seat[0]}", deviations, rules.TOLERANCES, given)
        else:
            of_seat = given_limits(f"Δ_{seat[0]}", given)
        inside, outside = (of_seat, ring) if inner else (ring, of_seat)
        low = _of_case(rules.interference.variant(symbol)(inside[0], outside[1]), "worst_min")
        high = _of_case(rules.interference.variant(symbol)(inside[1], outside[0]), "worst_max")
        mean = _of_case(rules.mean.variant(symbol, rules.FITS)(low, high), "mean")
        found = {"worst_min": low, "worst_max": high, "mean": mean}
        for case in ("min", "max"):
            found[case] = _of_case(rules.probable.variant(symbol)(mean, ring, of_seat, case == "max"), case)
        return found

    def _gain(self, fits: Fits, ring: _Material, seat: _Material) -> Value:
        housing, gain = housing_temperature(fits), rules.expansion.variant(f"ΔI_{self._side}")
        if self._side == "e":
            return gain(self._size, ring.expansion, seat.expansion, housing)
        shaft = housing + fits.quantity("temperature_difference")
        return gain(self._size, seat.expansion, ring.expansion, shaft)


def housing_temperature(fits: Fits) -> Quantity:
    degrees = rules.ROOM_TEMPERATURE if fits.temperature is None else fits.temperature
    return fits.traced("temperature", degrees)


class RadialClearance:
    """`operating` holds each clearance that `CASES` names. Without fits, these are the given clearances."""

    def __init__(self, bearing: BearingData) -> None:
        spec, self.fits = bearing.spec, list[Fit]()
        self.hoop_stress: Value | None = None
        self.thermal_loss: Value = 0.0
        symbol = "G_0" if spec.fits else "G"
        if isinstance(spec.clearance, str | GostGroup):
            group = group_of(spec)
            assert group
            limits = rules.group_limits(*group, spec.d or 0)
            self.unmounted = with_mean(*_looked_up(symbol, limits, rules.GROUPS, group_name(spec.clearance)))
        else:
            assert spec.clearance is not None
            self.unmounted = with_mean(*given_limits(symbol, spec.clearance))
        self.operating = {case: self.unmounted[unmounted] for case, (unmounted, _) in CASES.items()}
        if spec.fits:
            self._mount(bearing, spec.fits)

    def lines(self) -> Iterator[Value | None]:
        yield from self.unmounted.values()
        for fit in self.fits:
            yield from (*fit.interference.values(), fit.transfer)
        yield from (self.thermal_loss, *self.operating.values(), self.hoop_stress)

    def stages(self) -> dict[str, dict[str, float]]:
        """Each case's clearance: unmounted, after each fit, and in operation."""
        found = {"unmounted": {case: scalar(self.unmounted[key]) for case, (key, _) in CASES.items()}}
        for name, fit in zip(("shaft", "housing"), self.fits, strict=True):
            before = next(reversed(found.values()))
            found[name] = {case: before[case] - fit.loss(key) for case, (_, key) in CASES.items()}
        return found | {"operating": {case: scalar(G) for case, G in self.operating.items()}}

    def _mount(self, bearing: BearingData, fits: Fits) -> None:
        d, D, ring = bearing.given.d, bearing.given.D, _material("steel", "b")
        assert d is not None
        assert D is not None
        self.fits = [Fit(bearing, fits, side, ring) for side in "ie"]
        warmer = fits.quantity("temperature_difference")
        self.thermal_loss = rules.thermal_loss(ring.expansion, d, D, warmer, bearing.kind)
        for case, (unmounted, fit_case) in CASES.items():
            of_shaft, of_housing = ((fit.transfer, fit.interference[fit_case]) for fit in self.fits)
            G = rules.operating(self.unmounted[unmounted], of_shaft, of_housing, self.thermal_loss)
            self.operating[case] = _of_case(G, case)
        inner = self.fits[0]
        tightest = inner.interference["worst_max"]
        self.hoop_stress = rules.hoop_stress(tightest, d, inner.compliance, inner.ratio)
