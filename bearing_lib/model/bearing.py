"""A bearing as a case describes it: its data, and how it is mounted."""

from typing import Annotated

from pydantic import AfterValidator, Discriminator, Tag

from bearing_lib.core import units
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.messages import Message
from bearing_lib.model import fields
from bearing_lib.model.fields import (
    Choice,
    ListOr,
    Measure,
    Model,
    Positive,
    Size,
    TableFile,
    Text,
    list_mapping_or_other,
    short_for,
)
from bearing_lib.standards.kinds import ARRANGEMENTS, KINDS, PAIRS, Kind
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


MAKER_FACTORS = ("e", "X", "Y", "Y1", "Y2", "X0", "Y0")


class Row(Model):
    """One row of a thrust bearing. What it leaves out, it takes from the bearing."""

    Z: fields.Count | None = None
    Dpw: Size | None = None
    Dw: Size | None = None
    Dwe: Size | None = None
    Lwe: ListOr[Size, Size] | None = None

    @property
    def lengths(self) -> list[float]:
        """Of the rollers on one axis."""
        return self.Lwe if isinstance(self.Lwe, list) else [self.Lwe] if self.Lwe else []


class Bearing(Row):
    """One bearing or set, by its ratings, its internal geometry or a catalogue's row.

    >>> bearing = Bearing(type="deep_groove_ball", C="14.8 kN", C0="795 kgf", d="1 in")
    >>> bearing.C, round(bearing.C0), bearing.d
    (14800.0, 7796, 25.4)
    """

    designation: Text | None = None
    type: fields.BearingType | None = None
    source: Text | None = None
    catalogue: Annotated[TableFile, short_for("file", TableFile)] | None = None
    rows: ListOr[Row, fields.Count] | None = None
    contact_angle: Annotated[float, Measure(units.ANGLE, least=0, most=90)] | None = None
    grooves: Annotated[str, Choice("radial", "thrust")] | None = None
    double_direction: fields.Flag = False
    arrangement: Annotated[str, Choice(*ARRANGEMENTS)] = "single"
    count: fields.Count | None = None
    d: Size | None = None
    D: Size | None = None
    B: Size | None = None
    ri: Size | None = None
    re: Size | None = None
    crown_radius: Size | None = None
    C: fields.Rating | None = None
    C0: fields.Rating | None = None
    Cu: Annotated[float | str, Measure(units.FORCE, above=0, words=("simplified", "advanced"))] | None = None
    f0: Positive | None = None
    e: Positive | None = None
    X: Positive | None = None
    Y: Positive | None = None
    Y1: fields.NotNegative | None = None
    Y2: Positive | None = None
    X0: Positive | None = None
    Y0: fields.NotNegative | None = None
    limiting_speed: Annotated[float, Measure(units.SPEED, above=0)] | None = None
    rotation_factor: Annotated[float, Measure(least=1, most=2)] | None = None
    temperature_factor: Annotated[float, Measure(above=0, most=1)] | None = None
    clearance: Clearance | None = None
    fits: Fits | None = None
    rotating_ring: Annotated[str, Choice("inner", "outer")] | None = None
    axial_clearance: AxialClearance | None = None
    preload: Preload | None = None
    misalignment: Misalignment | None = None
    row_distance: Size | None = None
    # Of steel: the method does not cover ceramic rolling elements.
    elastic_modulus: Annotated[float, Measure(units.STRESS, least=180_000, most=230_000)] | None = None
    shoulder_height: Size | None = None

    @property
    def kind(self) -> Kind:
        return KINDS[self.type or ""]

    @property
    def row_count(self) -> int:
        return len(self.rows) if isinstance(self.rows, list) else self.rows or self.kind.default_rows

    @property
    def bearing_count(self) -> int:
        return self.count or (1 if self.arrangement == "single" else 2)

    @property
    def one_direction(self) -> bool:
        """Whether it takes axial load in one direction only."""
        if self.kind.thrust:
            return not self.double_direction
        return self.kind.one_direction and self.row_count == 1 and self.arrangement not in PAIRS

    @property
    def induces_axial_load(self) -> bool:
        """Whether a radial load pushes its rings apart."""
        return self.one_direction and not (self.kind.thrust or self.kind.radial_contact)

    @property
    def has_opposed_rows(self) -> bool:
        """Whether it is an angular or tapered pair, or such a bearing with two rows."""
        angular = self.kind.one_direction and not self.kind.radial_contact
        return angular and (self.row_count == 2 or self.arrangement in PAIRS)

    @property
    def is_opposed_deep_groove(self) -> bool:
        """Whether it is a pair of them that is made to run at a contact angle."""
        return self.type == "deep_groove_ball" and self.arrangement in ("back_to_back", "face_to_face")

    @property
    def inner_ring_rotates(self) -> bool:
        """Relative to the load."""
        return self.rotating_ring == "inner" if self.rotating_ring else (self.rotation_factor or 1) == 1

    @property
    def is_unchosen(self) -> bool:
        """Whether it gives nothing from which a rating could follow."""
        sources = ("C", "C0", "catalogue", "Z", "Dw", "Dwe", "Lwe")
        return not any(getattr(self, key) for key in sources) and not isinstance(self.rows, list)

    def geometry_rows(self) -> list[Row]:
        """The rows of a thrust bearing, completed from the bearing; for any other, the bearing itself."""
        if not isinstance(self.rows, list):
            return [self]
        return [
            row.model_copy(update={key: getattr(row, key) or getattr(self, key) for key in Row.model_fields})
            for row in self.rows
        ]
