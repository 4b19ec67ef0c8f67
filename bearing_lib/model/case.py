"""The case: one bearing or shaft, its duty, and what is required of it.

The classes take what a case file takes, so a force carries its unit here too: `Bearing(C="14.8 kN", …)`.
Attributes are in N, mm, degrees, r/min, mm²/s, °C, hours, per cent, N·mm, kW and kg. Rules that span several
keys are in `rules`.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, PrivateAttr, Tag

from bearing_lib.core import units
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name
from bearing_lib.core.messages import Language, Message
from bearing_lib.core.text import as_latin
from bearing_lib.model import fields
from bearing_lib.model.bearing import Bearing, Misalignment, Preload
from bearing_lib.model.fields import (
    Choice,
    ListOr,
    MappingOr,
    Measure,
    Model,
    Name,
    Positive,
    TableFile,
    Text,
    list_mapping_or_other,
    short_for,
)
from bearing_lib.model.origin import Origin
from bearing_lib.model.shaft import Element
from bearing_lib.standards.editions import DYNAMIC, FAMILIES, ISO_76_2006, ISO_281_2007, STATIC, Editions
from bearing_lib.standards.iso281 import contamination as table_13
from bearing_lib.standards.tables import rows as table_rows


class Document(Model):
    number: Text | None = None
    revision: Text | None = None
    date: fields.Date | None = None
    project: Text | None = None
    organisation: Text | None = None
    logo: Name | None = None
    fonts: list[Name] = []
    prepared_by: Text | None = None
    checked_by: Text | None = None
    norm_controller: Text | None = None
    approved_by: Text | None = None
    letter: Text | None = None
    remarks: Text | None = None
    layout: Annotated[str, Choice("plain", "eskd", russian={"ЕСКД": "eskd", "ескд": "eskd"})] = "plain"
    force_unit: Annotated[
        str, Choice("N", "kN", "kgf", "lbf", russian={"Н": "N", "кН": "kN", "кгс": "kgf"})
    ] = "N"


MOST_STUDIES, MOST_POINTS, USUAL_POINTS = 10, 200, 21
# No key of a case, but a factor on all its loads.
LOAD_SCALE = "load_scale"


class Study(Model):
    """Its values stay text here, since their unit depends on the key."""

    model_config = ConfigDict(serialize_by_alias=True)

    vary: fields.Name
    start: Annotated[fields.Name | None, Field(alias="from")] = None
    to: fields.Name | None = None
    points: fields.Count | None = None
    values: list[fields.Name] | None = None


_NAMES = (*FAMILIES, *STATIC, *DYNAMIC)


def _in_russian(name: str) -> str:
    return name.replace("GOST", "ГОСТ").replace("ISO", "ИСО")


def _plain(name: str) -> str:
    return as_latin(re.sub(r"\s", "", re.sub("[:–—−]", "-", _in_russian(name.upper()))))


def _edition(text: str) -> str | None:
    """An edition or a family, in either alphabet and with any dash."""
    return next((name for name in _NAMES if _plain(name) == _plain(text)), None)


def _choice(*names: str) -> Choice:
    return Choice(*names, russian={_in_russian(name): name for name in names}, otherwise=_edition)


class Standards(Model):
    static: Annotated[str, _choice(*STATIC)] = ISO_76_2006.name
    dynamic: Annotated[str, _choice(*DYNAMIC)] = ISO_281_2007.name

    @property
    def editions(self) -> Editions:
        return Editions(STATIC[self.static], DYNAMIC[self.dynamic])


def _both_editions(value: object) -> object:
    if isinstance(value, str):
        if (name := _edition(value)) is None:
            raise RefusalError(Message("input.unknown-standards", value=value, choices=_NAMES))
        value = FAMILIES.get(name) or {"static" if name in STATIC else "dynamic": name}
    # One GOST edition alone takes the other from the same family.
    if isinstance(value, dict) and any(
        _plain(str(name)).startswith(_plain("GOST")) for name in value.values()
    ):
        return FAMILIES["GOST"] | value
    return value


NamedStandards = Annotated[
    Standards,
    BeforeValidator(_both_editions, json_schema_input_type=Standards | Annotated[str, _choice(*_NAMES)]),
]


FORMAT = 1
# How far the shares may total from 100 %, in percentage points.
SHARE_TOLERANCE = 0.5
GREASE_LEVELS = [row["level"] for row in table_rows("contamination") if row["method"] == "grease"]
DOWN = "-y"
_OF_DISTRIBUTION = {
    *("axial_clearance", "preload", "misalignment", "M"),
    *("row_distance", "elastic_modulus", "shoulder_height"),
    *("reference_life", "modified_reference_life", "contact_stress"),
}


class Contamination(Model):
    eC: Annotated[float, Measure(least=0, most=1)] | None = None
    level: Annotated[str, Choice(*table_13.LEVELS)] | None = None
    grease: Annotated[str, Choice(*GREASE_LEVELS)] | None = None
    oil_bath: fields.CleanlinessCode | None = None
    oil_filtered: fields.CleanlinessCode | None = None
    filter: Annotated[float, Measure(units.PARTICLE_SIZE, above=0)] | None = None


class Conditions(Model):
    """What the lubrication gives for the whole duty, and a step may give for itself."""

    temperature: fields.Temperature | None = None
    viscosity: fields.Viscosity | None = None
    kappa: Positive | None = None
    contamination: Annotated[Contamination, short_for("eC", Contamination)] | None = None


class Lubrication(Conditions):
    """What the modified life needs: a viscosity or κ, and the contamination.

    >>> Lubrication(viscosity_40=68, viscosity_100=8.7, temperature="158 °F", contamination=0.5).temperature
    70.0
    """

    # ASTM D341 holds down to 0.21 mm²/s.
    viscosity_40: Annotated[float, Measure(units.VISCOSITY, least=0.21)] | None = None
    viscosity_100: Annotated[float, Measure(units.VISCOSITY, least=0.21)] | None = None
    film_parameter: Positive | None = None
    ep_additives: fields.Flag = False


class Oscillation(Model):
    amplitude: Annotated[float, Measure(units.ANGLE, above=0)]
    cycles_per_minute: Positive


class PointForce(Model):
    name: Text | None = None
    x: fields.Position
    y: fields.Position = 0.0
    z: fields.Position = 0.0
    Fx: fields.Force = 0.0
    Fy: fields.Force = 0.0
    Fz: fields.Force = 0.0


class Step(Conditions):
    """A steady part of the duty. `Fa` and `n` have signs, and `n` = 0 is a standstill.

    >>> step = Step(Fr="2 kN", n="25 r/s", duration="30 min")
    >>> step.Fr, step.n, step.duration
    (2000.0, 1500.0, 0.5)
    """

    name: Text | None = None
    Fr: MappingOr[fields.RadialForce, fields.RadialForce] | None = None
    Fa: fields.Force | None = None
    forces: list[PointForce] | None = None
    torque: Annotated[float, Measure(units.TORQUE)] | None = None
    power: Annotated[float, Measure(units.POWER)] | None = None
    n: Annotated[float, Measure(units.SPEED)] | None = None
    oscillation: Oscillation | None = None
    share: Annotated[float, Measure(units.PER_CENT, least=0, most=100)] | None = None
    duration: Annotated[float, Measure(units.DURATION, least=0)] | None = None
    revolutions: Annotated[float, Measure(units.REVOLUTIONS, least=0)] | None = None
    load_factor: fields.LoadFactor | None = None
    misalignment: Misalignment | None = None
    M: Annotated[float, Measure(units.TORQUE)] | None = None

    @property
    def turns(self) -> bool:
        return bool(self.n or self.oscillation)


class Support(Model):
    """A bearing on a shaft. It `carries` the shaft's axial force along +x, along -x, both ways or not at all.

    >>> Support(name="A", position="0.2 m", carries="both", bearing={"type": "deep_groove_ball"}).position
    200.0
    """

    name: Name
    position: fields.Position
    carries: Annotated[str, Choice("+x", "-x", "both", "none")]
    bearing: Bearing


class Shaft(Model):
    """A rigid shaft on two supports. `induced_axial` is k in k·Fr/Y.

    >>> ball = Bearing(type="deep_groove_ball", C="14.8 kN")
    >>> locating = Support(name="A", position=0, carries="both", bearing=ball)
    >>> floating = Support(name="B", position=200, carries="none", bearing=ball)
    >>> Shaft(supports=[locating, floating]).induced_axial
    0.5
    """

    supports: list[Support]
    induced_axial: Annotated[float | str, Measure(above=0, most=1, words=("gost",))] = 0.5
    system_slope: Annotated[float, Measure(least=0.1, most=10)] | None = None
    elements: list[Element] = []
    gravity: Annotated[str, Choice("-y", "+y", "-z", "+z", "-x", "+x", "none")] = DOWN
    axial_clearance: fields.Position | None = None
    preload: Preload | None = None

    @property
    def is_adjusted(self) -> bool:
        """Whether its bearings are set against each other to a stated play or preload."""
        return self.axial_clearance is not None or self.preload is not None


class Requirements(Model):
    """The least values that pass, and the largest `contact_stress`. A life is in h or million revolutions.

    >>> Requirements(life="20 000 h", static_safety="normal").life
    Lifetime(value=20000.0, unit='h')
    """

    life: fields.RequiredLife | None = None
    modified_life: fields.RequiredLife | None = None
    system_life: fields.RequiredLife | None = None
    static_safety: Annotated[float | str, Measure(above=0, words=("quiet", "normal", "shock"))] | None = None
    reference_life: fields.RequiredLife | None = None
    modified_reference_life: fields.RequiredLife | None = None
    contact_stress: Annotated[float, Measure(units.STRESS, least=100, most=10_000)] | None = None
    clearance: fields.Position | None = None

    @property
    def need_C(self) -> bool:
        """Whether they set one bearing's dynamic load rating."""
        return bool(self.life or self.modified_life)

    @property
    def any_basic_life(self) -> bool:
        return bool(self.life or self.system_life or self.reference_life)

    @property
    def any_modified_life(self) -> bool:
        return bool(self.modified_life or self.modified_reference_life)

    @property
    def need_distribution(self) -> bool:
        return bool(self.reference_life or self.modified_reference_life or self.contact_stress)


class Acceptance(Model):
    """Of a finding, perhaps only for one `bearing` and only as far as its worst value is within `up_to`."""

    reason: Name
    bearing: Name | None = None
    # Its unit depends on the finding, so `acceptance` reads it.
    up_to: Name | None = None


Accepted = Annotated[
    Annotated[list[Acceptance], Tag("<list>")]
    | Annotated[Acceptance, Tag("<mapping>")]
    | Annotated[Name, Tag("<other>")],
    Discriminator(list_mapping_or_other),
]


class Case(Model):
    """All that a case file holds. A mapping will do for any inner model.

    >>> case = Case(bearing={"type": "deep_groove_ball", "C": "14.8 kN"}, loads=[{"Fr": "2 kN", "n": 1500}])
    >>> case.to_dict()["loads"]
    [{'Fr': '2000.0 N', 'n': 1500.0}]
    >>> Case.model_validate(case.to_dict()) == case
    True
    """

    format: fields.Count = FORMAT
    id: fields.Identifier = "case"
    title: Text | None = None
    language: Annotated[Language, Choice("en", "ru")] = "en"
    standards: NamedStandards = Standards.model_construct()
    document: Document = Document.model_construct()
    bearing: Bearing | None = None
    shaft: Shaft | None = None
    loads: ListOr[Step, TableFile] = []
    lubrication: Lubrication = Lubrication.model_construct()
    reliability: Annotated[float, Measure(units.PER_CENT, least=90, most=99.95)] = 90.0
    load_factor: fields.LoadFactor = 1.0
    life_factor: Annotated[float, Measure(above=0, most=50)] | None = None
    load_distribution: fields.Flag | None = None
    max_aISO: Annotated[float, Measure(least=0.1, most=50)] = 50.0
    requirements: Requirements = Requirements.model_construct()
    accepted: dict[str, Accepted] = {}
    studies: list[Study] = []
    notebook: Name | None = None
    templates: Name | None = None

    _origin: Origin = PrivateAttr(default_factory=Origin)

    @property
    def origin(self) -> Origin:
        return self._origin

    @property
    def asks_for_modified_life(self) -> bool:
        """By requiring it, by a life factor, or by saying more of the lubricant than its temperature."""
        steps = self.loads if isinstance(self.loads, list) else []
        of_steps = any(step.viscosity or step.kappa or step.contamination for step in steps)
        of_oil = any(value for key, value in self.lubrication if key != "temperature")
        return bool(self.requirements.any_modified_life or self.life_factor or of_steps or of_oil)

    @property
    def distributes_loads(self) -> bool:
        """By asking for it, or by any key or requirement that only the load distribution uses."""
        return bool(self.load_distribution or any(self.keys_of_distribution()))

    def keys_of_distribution(self) -> Iterator[KeyPath]:
        holders: list[tuple[KeyPath, Model]] = [*self.bearings(), (("requirements",), self.requirements)]
        holders += [(("shaft",), self.shaft)] if self.shaft else []
        if isinstance(self.loads, list):
            holders += [(("loads", index), step) for index, step in enumerate(self.loads)]
        else:
            yield from (("loads", "columns", key) for key in self.loads.columns if key in _OF_DISTRIBUTION)
        for path, holder in holders:
            yield from (
                (*path, key) for key, value in holder if key in _OF_DISTRIBUTION and value is not None
            )

    @property
    def elements(self) -> list[Element]:
        return self.shaft.elements if self.shaft else []

    def with_origin(self, origin: Origin) -> Self:
        case = self.model_copy()
        case._origin = origin
        return case

    def bearings(self) -> Iterator[tuple[KeyPath, Bearing]]:
        """Each bearing, with its place in the case."""
        if self.bearing:
            yield ("bearing",), self.bearing
        for index, support in enumerate(self.shaft.supports if self.shaft else []):
            yield ("shaft", "supports", index, "bearing"), support.bearing

    def files(self) -> dict[KeyPath, str]:
        """The data files that the case names: load table, catalogues, logo and fonts."""
        found: dict[KeyPath, str] = {}
        if isinstance(self.loads, TableFile):
            found["loads", "file"] = self.loads.file
        for path, bearing in self.bearings():
            if bearing.catalogue:
                found[*path, "catalogue", "file"] = bearing.catalogue.file
        if self.document.logo:
            found["document", "logo"] = self.document.logo
        return found | {("document", "fonts", index): name for index, name in enumerate(self.document.fonts)}

    def data_paths(self) -> dict[str, Path]:
        """Where they are, by the keys that a record has."""
        return {key_name(path): self.origin.locate(name) for path, name in self.files().items()}

    def code_files(self) -> dict[KeyPath, str]:
        return {(key,): name for key in ("notebook", "templates") if (name := getattr(self, key))}

    def changed(self, changes: Mapping[str, object]) -> "Case":
        """A validated copy with other values, by their keys as errors name them. None removes a key.

        >>> case = Case(bearing={"type": "deep_groove_ball", "C": "14.8 kN"}, loads=[{"Fr": "2 kN", "n": 10}])
        >>> case.changed({"loads[1].Fr": "3 kN", "load_scale": 1.5}).loads[0].Fr
        4500.0
        """
        # By name, since the rules that it applies are written in terms of this module.
        case: Case = import_module("bearing_lib.reading.changes").changed(self, changes)
        return case

    def with_value(self, path: KeyPath, value: object) -> Self:
        """A copy with one value replaced, which the caller has validated."""
        case: Self = _replaced(self, path, value)
        return case

    def without_studies(self) -> Self:
        return self.with_value(("studies",), [])

    def with_files(self, names: Mapping[str, str], folder: Path) -> Self:
        """A copy whose data files have other names, given by key, in another folder."""
        case = self
        for path in self.files():
            case = case.with_value(path, names[key_name(path)])
        return case.with_origin(replace(self.origin, folder=folder, catalogues={}))

    def to_dict(self) -> dict[str, Any]:
        """The case as JSON data in base units, which reads back to the same case."""
        # Left out, these would not read back as their defaults but follow from the file or from each other.
        always = self.model_dump(mode="json", include={"id", "standards"})
        return always | self.model_dump(mode="json", exclude_defaults=True, exclude=set(always))


def _replaced(holder: Any, path: KeyPath, value: object) -> Any:
    if not path:
        return value
    key, rest = path[0], path[1:]
    if isinstance(key, int):
        return [*holder[:key], _replaced(holder[key], rest, value), *holder[key + 1 :]]
    if isinstance(holder, dict):
        return holder | {key: _replaced(holder[key], rest, value)}
    return holder.model_copy(update={key: _replaced(getattr(holder, key), rest, value)})
