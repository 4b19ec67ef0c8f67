"""A bearing as a case describes it: its data, and how it is mounted."""

from typing import Annotated, Unpack

from pydantic import AfterValidator, Discriminator, Tag

from bearing_lib.core import units
from bearing_lib.core.declarations import Choice, Count, Key, KeyOptions, Measure, OtherUnit, Role
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.messages import Message
from bearing_lib.core.units import FORCE, LENGTH
from bearing_lib.model import fields
from bearing_lib.model.fields import (
    COLDEST,
    HOTTEST,
    ListOr,
    Model,
    TableFile,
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


def _length(symbol: str, **options: Unpack[KeyOptions]) -> Measure:
    return Measure(symbol, LENGTH, above=0, **options)


_Material = Annotated[str, Choice(*MATERIALS, otherwise={"aluminum": "aluminium"}.get)]
_Finish = Annotated[str, Choice(*ROUGHNESS)]
_ShaftDeviation = Annotated[float, Measure("Δ_s", LENGTH)]
_ShaftClass = Annotated[str, Choice(*seat_classes("shaft"))]
_HousingDeviation = Annotated[float, Measure("Δ_h", LENGTH)]
_HousingClass = Annotated[str, Choice(*seat_classes("housing"))]
_RollerLength = Annotated[float, _length("L_we", role=Role.ROLLING_ELEMENTS)]
_Temperature = Annotated[float, Measure("θ_h", units.TEMPERATURE, least=COLDEST, most=HOTTEST)]
_CatalogueFile = Annotated[TableFile, short_for("file", TableFile)]
_RowCount = Annotated[int, Count("i", role=Role.DESIGN, aliases=("i",))]

AxialClearance = Annotated[float, Measure("G_a", LENGTH, distributes=True)]
_AxialClearances = Annotated[ListOr[AxialClearance, AxialClearance], AfterValidator(_two_limits)]
Preload = Annotated[float, Measure("F_p", FORCE, above=0, distributes=True)]
Misalignment = Annotated[
    float | str,
    Measure(
        "ψ_0",
        units.TILT,
        least=-5,
        most=5,
        words=("free",),
        aliases=("tilt",),
        distributes=True,
        overridden_by=("M",),
        other_unit=OtherUnit("radians", r"-?0?[.,]00[0-9]*[1-9][0-9]*"),
    ),
]


class GostGroup(Model):
    """A clearance group of GOST 24810. Cylindrical roller bearings have a series for each kind of `rings`."""

    gost: Annotated[str, Choice(*"0123456789", "normal", russian={"нормальная": "normal"})]
    rings: Annotated[str | None, Choice("interchangeable", "matched")] = None


class Fits(Model):
    """A seat is a tolerance class, or its lower and upper deviation."""

    shaft: Annotated[ListOr[_ShaftDeviation, _ShaftClass], AfterValidator(_two_limits)]
    housing: Annotated[ListOr[_HousingDeviation, _HousingClass], AfterValidator(_two_limits)]
    temperature_difference: Annotated[
        float, Measure("Δθ", units.TEMPERATURE_DIFFERENCE, least=-200, most=200)
    ]
    temperature: _Temperature | None = None
    shaft_bore: Annotated[float | None, Measure("d_0", LENGTH, least=0)] = None
    housing_diameter: Annotated[float | None, _length("D_0")] = None
    shaft_material: _Material = "steel"
    housing_material: _Material = "steel"
    shaft_finish: _Finish = "ground"
    housing_finish: _Finish = "turned"


Clearance = Annotated[
    Annotated[list[Annotated[float, Measure("G", LENGTH)]], Tag("<list>")]
    | Annotated[GostGroup, Tag("<mapping>")]
    | Annotated[Annotated[float | str, Measure("G", LENGTH, words=ISO_GROUPS)], Tag("<other>")],
    Discriminator(list_mapping_or_other),
    AfterValidator(_two_limits),
]


class Row(Model):
    """One row of a thrust bearing. The bearing gives any size that the row leaves out."""

    Z: Annotated[int | None, Count("Z", role=Role.ROLLING_ELEMENTS)] = None
    Dpw: Annotated[float | None, _length("D_pw", role=Role.GEOMETRY, aliases=("dm",))] = None
    Dw: Annotated[float | None, _length("D_w", role=Role.ROLLING_ELEMENTS)] = None
    Dwe: Annotated[float | None, _length("D_we", role=Role.ROLLING_ELEMENTS)] = None
    Lwe: ListOr[_RollerLength, _RollerLength] | None = None

    @property
    def lengths(self) -> list[float]:
        """The lengths of the rollers on one axis, in mm."""
        return self.Lwe if isinstance(self.Lwe, list) else [self.Lwe] if self.Lwe else []


class Bearing(Row):
    """One bearing or set, by its ratings, its internal geometry or a catalogue's row.

    >>> bearing = Bearing(type="deep_groove_ball", C="14.8 kN", C0="795 kgf", d="1 in")
    >>> bearing.C, round(bearing.C0), bearing.d
    (14800.0, 7796, 25.4)
    """

    # In a symbol, * stands for r in a radial bearing and for a in a thrust bearing.
    designation: Annotated[fields.Text | None, Key(role=Role.DESIGN)] = None
    type: fields.BearingType | None = None
    source: fields.Label | None = None
    catalogue: Annotated[_CatalogueFile | None, Key(role=Role.FILE)] = None
    rows: ListOr[Row, _RowCount] | None = None
    contact_angle: Annotated[
        float | None, Measure("α", units.ANGLE, least=0, most=90, role=Role.GEOMETRY, aliases=("alpha",))
    ] = None
    grooves: Annotated[str | None, Choice("radial", "thrust", role=Role.GEOMETRY)] = None
    double_direction: Annotated[fields.Flag, Key(role=Role.DESIGN)] = False
    arrangement: Annotated[str, Choice(*ARRANGEMENTS, role=Role.DESIGN)] = "single"
    count: Annotated[int | None, Count("N", role=Role.DESIGN)] = None
    d: Annotated[float | None, _length("d", role=Role.SIZE)] = None
    D: Annotated[float | None, _length("D", role=Role.SIZE)] = None
    B: Annotated[float | None, _length("B", role=Role.SIZE)] = None
    ri: Annotated[float | None, _length("r_i", role=Role.GEOMETRY)] = None
    re: Annotated[float | None, _length("r_e", role=Role.GEOMETRY)] = None
    crown_radius: Annotated[float | None, _length("R_p", role=Role.GEOMETRY)] = None
    C: Annotated[
        float | None, Measure("C_*", FORCE, above=0, role=Role.RATING, aliases=("Cr", "Ca", "C1"))
    ] = None
    C0: Annotated[
        float | None, Measure("C_0*", FORCE, above=0, role=Role.RATING, aliases=("Co", "C0r", "C0a"))
    ] = None
    Cu: Annotated[
        float | str | None,
        Measure("C_u", FORCE, above=0, words=("simplified", "advanced"), role=Role.RATING, aliases=("Pu",)),
    ] = None
    f0: Annotated[float | None, Measure("f_0", above=0, role=Role.RATING)] = None
    e: Annotated[float | None, Measure("e", above=0, role=Role.MAKERS_FACTOR)] = None
    X: Annotated[float | None, Measure("X", above=0, role=Role.MAKERS_FACTOR)] = None
    Y: Annotated[float | None, Measure("Y", above=0, role=Role.MAKERS_FACTOR)] = None
    Y1: Annotated[float | None, Measure("Y_1", least=0, role=Role.MAKERS_FACTOR)] = None
    Y2: Annotated[float | None, Measure("Y_2", above=0, role=Role.MAKERS_FACTOR)] = None
    X0: Annotated[float | None, Measure("X_0", above=0, role=Role.MAKERS_FACTOR)] = None
    Y0: Annotated[float | None, Measure("Y_0", least=0, role=Role.MAKERS_FACTOR)] = None
    limiting_speed: Annotated[
        float | None, Measure("n_lim", units.SPEED, above=0, role=Role.DESIGN, aliases=("n_max", "max_speed"))
    ] = None
    rotation_factor: Annotated[
        float | None, Measure("V", least=1, most=2, role=Role.ASSUMPTION, aliases=("V",))
    ] = None
    temperature_factor: Annotated[
        float | None, Measure("f_t", above=0, most=1, role=Role.ASSUMPTION, aliases=("ft",))
    ] = None
    clearance: Clearance | None = None
    fits: Fits | None = None
    rotating_ring: Annotated[str | None, Choice("inner", "outer")] = None
    axial_clearance: _AxialClearances | None = None
    preload: Preload | None = None
    misalignment: Misalignment | None = None
    row_distance: Annotated[float | None, _length("b_r", role=Role.GEOMETRY, distributes=True)] = None
    # The range is that of steel, since the method does not cover ceramic rolling elements.
    elastic_modulus: Annotated[
        float | None, Measure("E", units.STRESS, least=180_000, most=230_000, distributes=True)
    ] = None
    shoulder_height: Annotated[float | None, _length("h_s", role=Role.GEOMETRY, distributes=True)] = None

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
        """Whether the bearing takes axial load in one direction only."""
        if self.kind.thrust:
            return not self.double_direction
        return self.kind.one_direction and self.row_count == 1 and self.arrangement not in PAIRS

    @property
    def induces_axial_load(self) -> bool:
        """Whether a radial load pushes the bearing's rings apart."""
        return self.one_direction and not (self.kind.thrust or self.kind.radial_contact)

    @property
    def has_opposed_rows(self) -> bool:
        """Whether this is an angular or tapered pair, or such a bearing with two rows."""
        angular = self.kind.one_direction and not self.kind.radial_contact
        return angular and (self.row_count == 2 or self.arrangement in PAIRS)

    @property
    def is_opposed_deep_groove(self) -> bool:
        """Whether this is a pair of deep groove bearings that is made to run at a contact angle."""
        return self.type == "deep_groove_ball" and self.arrangement in ("back_to_back", "face_to_face")

    @property
    def inner_ring_rotates(self) -> bool:
        """Whether the inner ring rotates relative to the load."""
        return self.rotating_ring == "inner" if self.rotating_ring else (self.rotation_factor or 1) == 1

    @property
    def is_unchosen(self) -> bool:
        """Whether the bearing gives nothing from which a rating could follow."""
        has_source = self.catalogue or any(getattr(self, key) for key in SOURCES_OF_RATINGS)
        return not has_source and not isinstance(self.rows, list)

    def geometry_rows(self) -> list[Row]:
        """The rows of a thrust bearing, completed from the bearing; for any other, the bearing itself."""
        if not isinstance(self.rows, list):
            return [self]
        return [
            row.model_copy(update={key: getattr(row, key) or getattr(self, key) for key in Row.model_fields})
            for row in self.rows
        ]


MAKER_FACTORS = Bearing.keys_of(Role.MAKERS_FACTOR)
SOURCES_OF_RATINGS = ("C", "C0", *Bearing.keys_of(Role.ROLLING_ELEMENTS))
