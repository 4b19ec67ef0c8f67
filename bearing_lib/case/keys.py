"""A key that is given by its path: whether a case can have it, how it is read, and its value."""

from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from bearing_lib.case.fields import Scalar
from bearing_lib.case.model import Case, Contamination
from bearing_lib.case.shapes import Model
from bearing_lib.case.standards import Standards
from bearing_lib.case.validation import own_spelling, unknown_key
from bearing_lib.errors import RefusalError
from bearing_lib.key_paths import KeyPath, key_name, key_path
from bearing_lib.messages import Message


def known_path(name: str) -> KeyPath:
    """Raises `RefusalError` unless some case could have that key."""
    typed = key_path(name.strip())
    if typed is None:
        raise RefusalError(Message("input.not-a-path", value=name))
    path: KeyPath = ()
    for part in typed:
        parent, path = path, (*path, part if isinstance(part, int) else own_spelling(path, part))
        if not _forms_at(path):
            raise RefusalError(_why_not(parent, path))
    return path


def scalar_at(path: KeyPath) -> Scalar | None:
    """What reads a single value there, if one may stand there."""
    for form in _forms_at(path):
        if isinstance(form, Scalar):
            return form
        # These two mappings have a short form.
        if form is Contamination:
            return scalar_at((*path, "eC"))
        if form is Standards:
            return Scalar()
    return None


def default_at(path: KeyPath) -> object:
    """A single value that holds where the key is left out; else None."""
    fields = [form.model_fields.get(path[-1]) for form in _forms_at(path[:-1]) if _is_model(form)]
    return next((one.default for one in fields if one and isinstance(one.default, int | float | str)), None)


def is_users_name(path: KeyPath) -> bool:
    """Whether its last part is a name that the user chooses, such as a load factor's."""
    return any(get_origin(form) is dict for form in _forms_at(path[:-1]))


def value_at(case: Case, path: KeyPath) -> object:
    """None where the case has none."""
    value: Any = case
    for part in path:
        if isinstance(value, list):
            value = value[part] if isinstance(part, int) and part < len(value) else None
        else:
            value = dict(value).get(part) if isinstance(value, Model | dict) else None
    return value


def put(data: Any, path: KeyPath, value: object) -> None:
    """Into a case's plain data, with any mappings that are missing on the way. None removes the key."""
    for depth, part in enumerate(path):
        is_there = isinstance(data, list) and isinstance(part, int) and part < len(data)
        if not (is_there or (isinstance(data, dict) and isinstance(part, str))):
            raise RefusalError(Message("input.not-in-case", key=key_name(path[: depth + 1])))
        if depth < len(path) - 1:
            data = data[part] if is_there else data.setdefault(part, {})
        elif value is not None:
            data[part] = value
        elif is_there or part in data:
            del data[part]


def _why_not(parent: KeyPath, path: KeyPath) -> Message:
    forms = _forms_at(parent)
    if any(get_origin(form) is list for form in forms) and isinstance(path[-1], str):
        numbered = (*parent, 0, path[-1])
        if _forms_at(numbered) or not any(map(_is_model, forms)):
            return Message("input.item-wanted", key=key_name(parent), example=key_name(numbered))
    if isinstance(path[-1], int) or not any(map(_is_model, forms)):
        return Message("input.nothing-within", key=key_name(parent))
    why = unknown_key(path, "")
    return Message("input.at-key", key=key_name(path), why=why, remedy=why.detail())


def _is_model(form: Any) -> bool:
    return isinstance(form, type) and issubclass(form, Model)


def _forms_at(path: KeyPath) -> list[Any]:
    forms: list[Any] = [Case]
    for part in path:
        forms = [form for outer in forms for inner in _within(outer, part) for form in _forms(inner)]
    return forms


def _within(form: Any, part: str | int) -> Iterator[Any]:
    if get_origin(form) is (list if isinstance(part, int) else dict):
        yield get_args(form)[-1]
    elif _is_model(form) and part in form.model_fields:
        yield form.model_fields[part].rebuild_annotation()


def _forms(annotation: Any) -> Iterator[Any]:
    """Its alternatives: each a `Scalar`, a model, or the type of a list or a mapping."""
    if get_origin(annotation) is Annotated:
        inner, *metadata = get_args(annotation)
        yield from [item for item in metadata if isinstance(item, Scalar)] or _forms(inner)
    elif get_origin(annotation) in (Union, UnionType):
        for option in get_args(annotation):
            yield from _forms(option)
    elif annotation is not type(None):
        yield annotation
