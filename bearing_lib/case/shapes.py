"""What the parts of a case are built from: their base class, and values that have two forms."""

from collections.abc import Mapping
from typing import Annotated, Any, Self, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Discriminator, Tag

from bearing_lib.errors import InputError
from bearing_lib.messages import Message

T = TypeVar("T")
U = TypeVar("U")


def list_or_other(value: object) -> str:
    return "<list>" if isinstance(value, list | tuple) else "<other>"


def list_mapping_or_other(value: object) -> str:
    return "<mapping>" if isinstance(value, dict | Model) else list_or_other(value)


def _is_mapping(value: object) -> str:
    return "<mapping>" if isinstance(value, dict) else "<other>"


# The shape of the value chooses, so that an error speaks of the one form that was meant.
ListOr = Annotated[
    Annotated[list[T], Tag("<list>")] | Annotated[U, Tag("<other>")], Discriminator(list_or_other)
]
MappingOr = Annotated[
    Annotated[dict[str, T], Tag("<mapping>")] | Annotated[U, Tag("<other>")], Discriminator(_is_mapping)
]


def short_for(key: str, model: type) -> BeforeValidator:
    """Lets a lone value stand for a mapping with one key."""
    return BeforeValidator(
        lambda value: value if isinstance(value, dict | model) else {key: value},
        json_schema_input_type=model | str | float,
    )


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @classmethod
    def written_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """pydantic's own would keep a misspelt key, and nothing would read it."""
        keys = list(type(self).model_fields)
        for key in (update or {}).keys() - keys:
            raise InputError.at(Message("input.unknown-key", choices=keys), key=key)
        return super().model_copy(update=update, deep=deep)
