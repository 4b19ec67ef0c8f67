"""How a bearing is mounted: its clearance or preload, its fits and its misalignment."""

from typing import Annotated

from pydantic import AfterValidator, Discriminator, Tag

from bearing_lib import units
from bearing_lib.case import fields
from bearing_lib.case.fields import Choice, Measure
from bearing_lib.case.shapes import ListOr, Model, list_mapping_or_other
from bearing_lib.errors import RefusalError
from bearing_lib.messages import Message
from bearing_lib.standards.practice.clearance import MATERIALS, ROUGHNESS, seat_classes

ISO_GROUPS = ("C2", "CN", "C3", "C4", "C5")


def _two_limits(value: object) -> object:
    if isinstance(value, list) and (len(value) != 2 or value[0] > value[1]):
        raise RefusalError(Message("input.two-limits"))
    return value


_Material = Annotated[str, Choice(*MATERIALS, otherwise={"aluminum": "aluminium"}.get)]
_Finish = Annotated[str, Choice(*ROUGHNESS)]
_ShaftClass = Annotated[str, Choice(*seat_classes("shaft"))]
_HousingClass = Annotated[str, Choice(*seat_classes("housing"))]


AxialClearance = Annotated[ListOr[fields.Position, fields.Position], AfterValidator(_two_limits)]
Preload = Annotated[float, Measure(units.FORCE, above=0)]
MOST_TILT = 5
Misalignment = Annotated[float | str, Measure(units.TILT, least=-MOST_TILT, most=MOST_TILT, words=("free",))]


class GostGroup(Model):
    """Of GOST 24810. Cylindrical roller bearings have one series for each kind of `rings`."""

    gost: Annotated[str, Choice(*"0123456789", "normal", russian={"нормальная": "normal"})]
    rings: Annotated[str, Choice("interchangeable", "matched")] | None = None


class Fits(Model):
    """A seat is a tolerance class, or its lower and upper deviation."""

    shaft: Annotated[ListOr[fields.Position, _ShaftClass], AfterValidator(_two_limits)]
    housing: Annotated[ListOr[fields.Position, _HousingClass], AfterValidator(_two_limits)]
    temperature_difference: Annotated[float, Measure(units.TEMPERATURE_DIFFERENCE, least=-200, most=200)]
    temperature: fields.Temperature | None = None
    shaft_bore: Annotated[float, Measure(units.LENGTH, least=0)] | None = None
    housing_diameter: fields.Size | None = None
    shaft_material: _Material = "steel"
    housing_material: _Material = "steel"
    shaft_finish: _Finish = "ground"
    housing_finish: _Finish = "turned"


Clearance = Annotated[
    Annotated[list[fields.Position], Tag("<list>")]
    | Annotated[GostGroup, Tag("<mapping>")]
    | Annotated[Annotated[float | str, Measure(units.LENGTH, words=ISO_GROUPS)], Tag("<other>")],
    Discriminator(list_mapping_or_other),
    AfterValidator(_two_limits),
]
