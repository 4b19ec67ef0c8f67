"""A shaft as a case describes it: its supports and its machine elements."""

import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple

from bearing_lib.core import units
from bearing_lib.core.declarations import Choice, Key, Measure, OtherUnit, Role
from bearing_lib.core.units import ANGLE, LENGTH
from bearing_lib.model import fields
from bearing_lib.model.bearing import AxialClearance, Bearing, Preload
from bearing_lib.model.fields import Model, Name


class ElementKeys(NamedTuple):
    required: tuple[str, ...]
    optional: tuple[str, ...]


_WHEEL = ("role", "diameter")
_TEETH = ("torque_share", "direction", "pressure_angle")
_WORM = ElementKeys((*_WHEEL, "lead_angle", "friction", "hand"), _TEETH)
KEYS_OF_ALL = ("name", "type", "x", "factor", "mass", "eccentricity")
KEYS_BY_TYPE = {
    "gear": ElementKeys(_WHEEL, (*_TEETH, "helix_angle", "hand", "internal")),
    "bevel_gear": ElementKeys((*_WHEEL, "cone_angle", "apex"), (*_TEETH, "helix_angle", "hand")),
    "worm": _WORM,
    "worm_wheel": _WORM,
    "belt": ElementKeys((*_WHEEL, "factor"), ("torque_share", "direction")),
    "coupling": ElementKeys((), ("role", "torque_share", "force")),
    "mass": ElementKeys(("mass",), ()),
}
_OTHER_NAMES = {
    **dict.fromkeys(("spur_gear", "helical_gear"), "gear"),
    **dict.fromkeys(("chain", "sprocket", "pulley"), "belt"),
}
DOWN = "-y"

_BELOW_1 = r"0?[.,][0-9]*[1-9][0-9]*"
IN_METRES = OtherUnit("metres", f"-?{_BELOW_1}", least_span=20)
_TINY_IN_METRES = OtherUnit("metres", r"0?[.,]00[0-9]*[1-9][0-9]*|[0-9.]+[eE]-0?[3-9]")
_SHARE_AS_FRACTION = OtherUnit("fraction", rf"{_BELOW_1}|1([.,]0*)?")
_IN_RADIANS = OtherUnit("radians", _BELOW_1)
_CONE_IN_RADIANS = OtherUnit("radians", rf"{_BELOW_1}|1[.,][0-5][0-9]*")
_QUARTER_TURNS = OtherUnit("radians", r"-?(1[.,]57|3[.,]14|4[.,]71)[0-9]*")
_HelixAngle = Annotated[float, Measure("β_w", ANGLE, least=0, most=60, other_unit=_IN_RADIANS)]
_LeadAngle = Annotated[float, Measure("γ_w", ANGLE, above=0, most=45, other_unit=_IN_RADIANS)]
Position = Annotated[float, Measure("x", LENGTH, aliases=("position",), other_unit=IN_METRES)]


class Element(Model):
    """A gear, belt, coupling or mass. Its `role` is `input` where power enters the shaft, else `output`.

    >>> pinion = Element(type="gear", x=70, diameter="2.5 in", role="output", helix_angle=15, hand="right")
    >>> pinion.diameter
    63.5
    """

    name: fields.Label | None = None
    type: Annotated[str, Choice(*KEYS_BY_TYPE, otherwise=_OTHER_NAMES.get)]
    x: Position
    role: Annotated[str | None, Choice("input", "output")] = None
    torque_share: Annotated[
        float | None, Measure("q_t", units.PER_CENT, above=0, most=100, other_unit=_SHARE_AS_FRACTION)
    ] = None
    diameter: Annotated[float | None, Measure("d_w", LENGTH, above=0, other_unit=IN_METRES)] = None
    direction: Annotated[
        float | None, Measure("φ", ANGLE, least=-360, most=360, other_unit=_QUARTER_TURNS)
    ] = None
    factor: Annotated[float | None, Measure("f_e", above=0, role=Role.ASSUMPTION)] = None
    pressure_angle: Annotated[float | None, Measure("α_n", ANGLE, least=5, most=45)] = None
    helix_angle: _HelixAngle | None = None
    hand: Annotated[str | None, Choice("left", "right", russian={"левое": "left", "правое": "right"})] = None
    internal: fields.Flag = False
    cone_angle: Annotated[
        float | None, Measure("δ", ANGLE, above=0, most=90, other_unit=_CONE_IN_RADIANS)
    ] = None
    apex: Annotated[str | None, Choice("+x", "-x")] = None
    # Within the ranges of the lead angle and the friction, a worm can always drive its wheel.
    lead_angle: _LeadAngle | None = None
    friction: Annotated[float | None, Measure("μ", least=0, most=0.5)] = None
    force: Annotated[float | None, Measure("F_c", units.FORCE, least=0, role=Role.LOAD)] = None
    mass: Annotated[float | None, Measure("m", units.MASS, above=0)] = None
    eccentricity: Annotated[float | None, Measure("e_m", LENGTH, least=0, other_unit=_TINY_IN_METRES)] = None

    @property
    def is_wheel(self) -> bool:
        """Whether the torque that this element passes gives a force on the shaft."""
        return "diameter" in KEYS_BY_TYPE[self.type].required


def passed_share(elements: Sequence[Element], role: str) -> float:
    """The share of the torque, in per cent, that all the elements of that role pass."""
    return math.fsum(element.torque_share or 100 for element in elements if element.role == role)


class Support(Model):
    """A bearing on a shaft. It `carries` the shaft's axial force along +x, along -x, both ways or not at all.

    >>> Support(name="A", position="0.2 m", carries="both", bearing={"type": "deep_groove_ball"}).position
    200.0
    """

    name: Annotated[Name, Key(role=Role.LABEL)]
    position: Annotated[float, Measure("x", LENGTH, overridden_by=("Fr",))]
    carries: Annotated[str, Choice("+x", "-x", "both", "none")]
    bearing: Bearing


class Shaft(Model):
    """A shaft on its supports. `induced_axial` is k in k·Fr/Y.

    >>> ball = Bearing(type="deep_groove_ball", C="14.8 kN")
    >>> locating = Support(name="A", position=0, carries="both", bearing=ball)
    >>> floating = Support(name="B", position=200, carries="none", bearing=ball)
    >>> Shaft(supports=[locating, floating]).induced_axial
    0.5
    """

    supports: list[Support]
    induced_axial: Annotated[
        float | str, Measure("k", above=0, most=1, words=("gost",), role=Role.ASSUMPTION)
    ] = 0.5
    system_slope: Annotated[float | None, Measure("β", least=0.1, most=10, role=Role.ASSUMPTION)] = None
    elements: list[Element] = []
    gravity: Annotated[str, Choice("-y", "+y", "-z", "+z", "-x", "+x", "none")] = DOWN
    axial_clearance: AxialClearance | None = None
    preload: Preload | None = None

    @property
    def is_adjusted(self) -> bool:
        """Whether the shaft's bearings are set against each other to a stated play or preload."""
        return self.axial_clearance is not None or self.preload is not None

    @property
    def carriers(self) -> list[Support]:
        """The supports that carry axial force."""
        return [support for support in self.supports if support.carries != "none"]

    @property
    def has_opposed_pair(self) -> bool:
        """Whether one support carries axial force along +x, one along -x, and no other carries any."""
        return sorted(support.carries for support in self.carriers) == ["+x", "-x"]
