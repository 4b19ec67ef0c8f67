"""A shaft as a case describes it: its supports and its machine elements."""

import math
from collections.abc import Sequence
from typing import Annotated, NamedTuple

from bearing_lib.core import units
from bearing_lib.model import fields
from bearing_lib.model.fields import Choice, Measure, Model


class Keys(NamedTuple):
    required: tuple[str, ...]
    optional: tuple[str, ...]


_WHEEL = ("role", "diameter")
_TEETH = ("torque_share", "direction", "pressure_angle")
_WORM = Keys((*_WHEEL, "lead_angle", "friction", "hand"), _TEETH)
KEYS_OF_ALL = ("name", "type", "x", "factor", "mass", "eccentricity")
KEYS_BY_TYPE = {
    "gear": Keys(_WHEEL, (*_TEETH, "helix_angle", "hand", "internal")),
    "bevel_gear": Keys((*_WHEEL, "cone_angle", "apex"), (*_TEETH, "helix_angle", "hand")),
    "worm": _WORM,
    "worm_wheel": _WORM,
    "belt": Keys((*_WHEEL, "factor"), ("torque_share", "direction")),
    "coupling": Keys((), ("role", "torque_share", "force")),
    "mass": Keys(("mass",), ()),
}
_OTHER_NAMES = {
    **dict.fromkeys(("spur_gear", "helical_gear"), "gear"),
    **dict.fromkeys(("chain", "sprocket", "pulley"), "belt"),
}
_Hand = Choice("left", "right", russian={"левое": "left", "правое": "right"})


class Element(Model):
    """Its `role` is `input` where power enters the shaft, and `output` where it leaves.

    >>> pinion = Element(type="gear", x=70, diameter="2.5 in", role="output", helix_angle=15, hand="right")
    >>> pinion.diameter
    63.5
    """

    name: fields.Text | None = None
    type: Annotated[str, Choice(*KEYS_BY_TYPE, otherwise=_OTHER_NAMES.get)]
    x: fields.Position
    role: Annotated[str, Choice("input", "output")] | None = None
    torque_share: Annotated[float, Measure(units.PER_CENT, above=0, most=100)] | None = None
    diameter: fields.Size | None = None
    direction: Annotated[float, Measure(units.ANGLE, least=-360, most=360)] | None = None
    factor: fields.Positive | None = None
    pressure_angle: Annotated[float, Measure(units.ANGLE, least=5, most=45)] | None = None
    helix_angle: Annotated[float, Measure(units.ANGLE, least=0, most=60)] | None = None
    hand: Annotated[str, _Hand] | None = None
    internal: fields.Flag = False
    cone_angle: Annotated[float, Measure(units.ANGLE, above=0, most=90)] | None = None
    apex: Annotated[str, Choice("+x", "-x")] | None = None
    # Within these two limits, a worm can always drive its wheel.
    lead_angle: Annotated[float, Measure(units.ANGLE, above=0, most=45)] | None = None
    friction: Annotated[float, Measure(least=0, most=0.5)] | None = None
    force: fields.RadialForce | None = None
    mass: Annotated[float, Measure(units.MASS, above=0)] | None = None
    eccentricity: Annotated[float, Measure(units.LENGTH, least=0)] | None = None

    @property
    def is_wheel(self) -> bool:
        """Whether the torque that it passes gives a force."""
        return "diameter" in KEYS_BY_TYPE[self.type].required


def passed_share(elements: Sequence[Element], role: str) -> float:
    """Of the torque, in per cent, by all the elements of that role."""
    return math.fsum(element.torque_share or 100 for element in elements if element.role == role)
