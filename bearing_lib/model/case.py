"""The case as plain data: one bearing or shaft, its duty, and what is required of it.

The classes take what a case file takes, so a force carries its unit here too: `Bearing(C="14.8 kN", …)`.
Attributes are in N, mm, degrees, r/min, mm²/s, °C, hours, per cent, N·mm, kW and kg. Rules that span several
keys are in `rules`.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, PrivateAttr, Tag

from bearing_lib.core import units
from bearing_lib.core.declarations import Choice, Count, Key, Measure, Role
from bearing_lib.core.errors import RefusalError
from bearing_lib.core.key_paths import KeyPath, Place, key_name
from bearing_lib.core.messages import Language, Message
from bearing_lib.core.text import as_latin
from bearing_lib.model import fields
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.duty import COLUMNS, Lubrication, Step, column_measure
from bearing_lib.model.fields import ListOr, Model, Name, TableFile, Text, list_mapping_or_other
from bearing_lib.model.origin import Origin
from bearing_lib.model.results import Requirements
from bearing_lib.model.shaft import Element, Shaft, Support
from bearing_lib.standards.editions import DYNAMIC, FAMILIES, ISO_76_2006, ISO_281_2007, STATIC, Editions

MOST_STUDIES, MOST_POINTS, USUAL_POINTS = 10, 200, 21
# A study or `Case.changed` may name this factor on all loads, although it is no key of a case.
LOAD_SCALE = "load_scale"
_EDITION_NAMES = (*FAMILIES, *STATIC, *DYNAMIC)
FORMAT = 1


class Document(Model):
    usual_role = Role.LABEL

    number: Text | None = None
    revision: Text | None = None
    date: fields.Date | None = None
    project: Text | None = None
    organisation: Text | None = None
    logo: fields.FileName | None = None
    fonts: list[fields.FileName] = []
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


class Study(Model):
    """A study of one key. Its values stay text here, since their unit depends on the key."""

    model_config = ConfigDict(serialize_by_alias=True)
    usual_role = Role.LABEL

    vary: fields.Name
    start: Annotated[fields.Name | None, Field(alias="from")] = None
    to: fields.Name | None = None
    points: Annotated[int | None, Count()] = None
    values: list[fields.Name] | None = None


def _in_russian(name: str) -> str:
    return name.replace("GOST", "ГОСТ").replace("ISO", "ИСО")


def _comparable(name: str) -> str:
    return as_latin(re.sub(r"\s", "", re.sub("[:–—−]", "-", _in_russian(name.upper()))))


def _edition(text: str) -> str | None:
    """The edition or family of standards that the text names, in either alphabet and with any dash."""
    return next((name for name in _EDITION_NAMES if _comparable(name) == _comparable(text)), None)


def _edition_choice(*names: str) -> Choice:
    return Choice(*names, russian={_in_russian(name): name for name in names}, otherwise=_edition)


class Standards(Model):
    usual_role = Role.ASSUMPTION

    static: Annotated[str, _edition_choice(*STATIC)] = ISO_76_2006.name
    dynamic: Annotated[str, _edition_choice(*DYNAMIC)] = ISO_281_2007.name

    @property
    def editions(self) -> Editions:
        return Editions(STATIC[self.static], DYNAMIC[self.dynamic])


def _both_editions(value: object) -> object:
    if isinstance(value, str):
        if (name := _edition(value)) is None:
            raise RefusalError(Message("input.unknown-standards", value=value, choices=_EDITION_NAMES))
        value = FAMILIES.get(name) or {"static" if name in STATIC else "dynamic": name}
    # One GOST edition alone takes the other from the same family.
    gost = _comparable("GOST")
    if isinstance(value, dict) and any(_comparable(str(name)).startswith(gost) for name in value.values()):
        return FAMILIES["GOST"] | value
    return value


NamedStandards = Annotated[
    Standards,
    BeforeValidator(
        _both_editions, json_schema_input_type=Standards | Annotated[str, _edition_choice(*_EDITION_NAMES)]
    ),
]


class Acceptance(Model):
    """The acceptance of a finding, perhaps only for one `bearing` or for a worst value `up_to` a bound."""

    usual_role = Role.LABEL

    reason: Name
    bearing: Name | None = None
    # The unit of this bound depends on the finding, so it stays text until `verdict.findings` reads it.
    up_to: Annotated[Name | None, Key(role=Role.ASSUMPTION)] = None


Accepted = Annotated[
    Annotated[list[Acceptance], Tag("<list>")]
    | Annotated[Acceptance, Tag("<mapping>")]
    | Annotated[Name, Tag("<other>")],
    Discriminator(list_mapping_or_other),
]


class CaseData(Model):
    """All that a case file holds, as plain data. The public `Case` adds the methods that check a case."""

    format: Annotated[int, Count(role=Role.LABEL)] = FORMAT
    id: fields.Identifier = "case"
    title: fields.Label | None = None
    language: Annotated[Language, Choice("en", "ru", role=Role.LABEL)] = "en"
    standards: NamedStandards = Standards.model_construct()
    document: Annotated[Document, Key(role=Role.LABEL)] = Document.model_construct()
    bearing: Annotated[Bearing | None, Key(role=Role.DESIGN)] = None
    shaft: Annotated[Shaft | None, Key(role=Role.DESIGN)] = None
    loads: ListOr[Step, TableFile] = []
    lubrication: Lubrication = Lubrication.model_construct()
    reliability: Annotated[
        float, Measure("S", units.PER_CENT, least=90, most=99.95, role=Role.ASSUMPTION)
    ] = 90.0
    load_factor: fields.LoadFactor = 1.0
    life_factor: Annotated[
        float | None, Measure("a_23", above=0, most=50, role=Role.ASSUMPTION, aliases=("a23",))
    ] = None
    load_distribution: Annotated[fields.Flag | None, Key(role=Role.ASSUMPTION)] = None
    max_aISO: Annotated[float, Measure("a_ISO,max", least=0.1, most=50, role=Role.ASSUMPTION)] = 50.0
    requirements: Requirements = Requirements.model_construct()
    accepted: Annotated[dict[str, Accepted], Key(role=Role.LABEL)] = {}
    studies: Annotated[list[Study], Key(role=Role.LABEL)] = []
    notebook: fields.FileName | None = None
    templates: fields.FileName | None = None

    _origin: Origin = PrivateAttr(default_factory=Origin)

    @property
    def origin(self) -> Origin:
        return self._origin

    @property
    def asks_for_modified_life(self) -> bool:
        """A case asks by a requirement, a life factor, or more of the lubricant than its temperature."""
        of_steps = any(step.viscosity or step.kappa or step.contamination for step in self.steps)
        of_oil = any(value for key, value in self.lubrication if key != "temperature")
        return bool(self.requirements.any_modified_life or self.life_factor or of_steps or of_oil)

    @property
    def distributes_loads(self) -> bool:
        """A case turns the load distribution on by name, or by any key that only the distribution uses."""
        return bool(self.load_distribution or any(self.keys_of_distribution()))

    def keys_of_distribution(self) -> Iterator[KeyPath]:
        holders: list[tuple[KeyPath, Model]] = [*self.bearings(), (("requirements",), self.requirements)]
        holders += [(("shaft",), self.shaft)] if self.shaft else []
        if isinstance(self.loads, list):
            holders += [(("loads", index), step) for index, step in enumerate(self.loads)]
        else:
            mapped = (key for key in self.loads.columns if key in COLUMNS)
            yield from (("loads", "columns", key) for key in mapped if column_measure(key).distributes)
        for path, holder in holders:
            declared = holder.declarations()
            given = (key for key, value in holder if value is not None)
            yield from ((*path, key) for key in given if declared[key].distributes)

    @property
    def elements(self) -> list[Element]:
        return self.shaft.elements if self.shaft else []

    @property
    def supports(self) -> list[Support]:
        return self.shaft.supports if self.shaft else []

    @property
    def steps(self) -> list[Step]:
        """The steps that are written in the case. A case with a load table has none."""
        return self.loads if isinstance(self.loads, list) else []

    @property
    def has_forces(self) -> bool:
        """Whether any reaction follows from forces on the shaft."""
        return bool(self.elements) or any(step.forces is not None for step in self.steps)

    def with_origin(self, origin: Origin) -> Self:
        case = self.model_copy()
        case._origin = origin
        return case

    def bearings(self) -> Iterator[tuple[KeyPath, Bearing]]:
        """Yield each bearing's path in the case, and the bearing."""
        if self.bearing:
            yield ("bearing",), self.bearing
        for index, support in enumerate(self.supports):
            yield ("shaft", "supports", index, "bearing"), support.bearing

    def places(self) -> dict[KeyPath, Place]:
        """Where each bearing sits in the machine, by the bearing's path in the case."""
        lone = [Place(name=self.bearing.designation or self.id)] if self.bearing else []
        places = [*lone, *(place_on_shaft(support.name) for support in self.supports)]
        return {path: place for (path, _), place in zip(self.bearings(), places, strict=True)}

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
        """Where the data files are, by the keys under which a record lists them."""
        return {key_name(path): self.origin.locate(name) for path, name in self.files().items()}

    def code_files(self) -> dict[KeyPath, str]:
        return {(key,): name for key in ("notebook", "templates") if (name := getattr(self, key))}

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


def place_on_shaft(support: str) -> Place:
    """The place of a support. A case has a single shaft, which is named after its key."""
    return Place("shaft", support, support)


def _replaced(holder: Any, path: KeyPath, value: object) -> Any:
    if not path:
        return value
    key, rest = path[0], path[1:]
    if isinstance(key, int):
        return [*holder[:key], _replaced(holder[key], rest, value), *holder[key + 1 :]]
    if isinstance(holder, dict):
        return holder | {key: _replaced(holder[key], rest, value)}
    return holder.model_copy(update={key: _replaced(getattr(holder, key), rest, value)})
