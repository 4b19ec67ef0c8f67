"""How a bearing is mounted, as rows for the table of its data."""

from collections.abc import Iterator
from typing import TypeAlias

from bearing_lib.analysis.bearing.clearance import (
    given_limits,
    group_name,
    housing_temperature,
    temperature_difference,
)
from bearing_lib.analysis.bearing.rated import RatedBearing
from bearing_lib.case.mounting import Fits, GostGroup
from bearing_lib.formula.definition import from_case
from bearing_lib.formula.expression import Quantity
from bearing_lib.messages import Message
from bearing_lib.report.writer import say, term

# A number, or a name and a choice; and where it comes from.
_Row: TypeAlias = tuple[Quantity | tuple[Message, object], str]


def mounting(bearing: RatedBearing, steps_set_tilt: bool) -> Iterator[_Row]:
    spec = bearing.spec
    if isinstance(spec.clearance, str | GostGroup):
        yield (say("key-clearance"), group_name(spec.clearance)), "given"
    elif spec.clearance is not None:
        yield from _limits("G_0" if spec.fits else "G", spec.clearance)
    if spec.fits:
        yield from _fits(spec.fits)
    yield from adjustment(spec.axial_clearance, spec.preload)
    if spec.misalignment == "free":
        yield (say("key-misalignment"), term("free")), "given"
    elif (bearing.inside and not spec.kind.aligns_itself and not steps_set_tilt) or spec.misalignment:
        tilt = spec.misalignment if isinstance(spec.misalignment, float) else 0
        yield from_case("ψ_0", tilt, "°"), "assumed" if spec.misalignment is None else "given"
    for key, symbol, unit in (
        ("row_distance", "b_r", "mm"),
        ("elastic_modulus", "E", "MPa"),
        ("shoulder_height", "h_s", "mm"),
    ):
        if size := getattr(spec, key):
            yield from_case(symbol, size, unit), "given"
    if spec.rotating_ring or spec.fits or bearing.inside:
        ring = term("ring-inner" if spec.inner_ring_rotates else "ring-outer")
        yield (say("key-rotating_ring"), ring), "given" if spec.rotating_ring else "default"


def adjustment(play: float | list[float] | None, preload: float | None) -> Iterator[tuple[Quantity, str]]:
    if play is not None:
        yield from _limits("G_a", play)
    if preload:
        yield from_case("F_p", preload, "N"), "given"


def _limits(symbol: str, given: float | list[float]) -> Iterator[tuple[Quantity, str]]:
    return ((limit, "given") for limit in dict.fromkeys(given_limits(symbol, given)))


def _fits(fits: Fits) -> Iterator[_Row]:
    for seat, key, symbol in (("shaft", "shaft_bore", "d_0"), ("housing", "housing_diameter", "D_0")):
        if isinstance(given := getattr(fits, seat), str):
            yield (say(f"key-{seat}-class"), given), "given"
        else:
            yield from _limits(f"Δ_{seat[0]}", given)
        size = getattr(fits, key)
        yield (
            (from_case(symbol, size, "mm"), "given")
            if size
            else ((say(f"key-{key}"), say(f"no-{key}")), "default")
        )
        for choice in (f"{seat}_material", f"{seat}_finish"):
            name, is_default = (
                getattr(fits, choice),
                getattr(fits, choice) == Fits.model_fields[choice].default,
            )
            yield (
                (say(f"key-{choice}"), term("no-smoothing" if name == "none" else name)),
                "default" if is_default else "given",
            )
    yield housing_temperature(fits), "default" if fits.temperature is None else "given"
    yield temperature_difference(fits), "given"
