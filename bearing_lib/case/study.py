"""A study, as a case writes it: one key, and the values at which the case is calculated again."""

from typing import Annotated

from pydantic import ConfigDict, Field

from bearing_lib.case import fields
from bearing_lib.case.shapes import Model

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
