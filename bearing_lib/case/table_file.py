"""What a case says about a table."""

from typing import Annotated

from bearing_lib.case import fields
from bearing_lib.case.fields import Choice, Name
from bearing_lib.case.shapes import ListOr, MappingOr, Model

Headers = ListOr[Name, Name]


class TableFile(Model):
    """A table in a file. `columns` and `units` go by our name for the column."""

    file: Name
    sheet: Name | None = None
    encoding: fields.Encoding | None = None
    header: fields.Flag = True
    columns: dict[str, MappingOr[Headers, Headers]] = {}
    units: dict[str, Name] = {}
    decimal: (
        Annotated[str, Choice("point", "comma", russian={"точка": "point", "запятая": "comma"})] | None
    ) = None
    ignore: list[Name] = []
    fill_down: list[Name] = []
    # Of a load table: a factor on its forces, torques, powers and moments.
    scale: fields.NotNegative = 1.0
    # In a catalogue, the user's words for our types.
    types: dict[str, fields.BearingType] = {}
