"""The keys of a case by their paths: what is declared for each, and how plain data becomes the model."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, pairwise
from types import UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from bearing_lib.core.declarations import Key, Scalar
from bearing_lib.core.errors import InputError, Problem, RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name, key_path
from bearing_lib.core.messages import Language, Message
from bearing_lib.core.text import as_latin, is_rating_at_90, nearest
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.case import CaseData, Standards
from bearing_lib.model.duty import Contamination, Lubrication, Step
from bearing_lib.model.fields import Model, TableFile
from bearing_lib.model.origin import Origin
from bearing_lib.model.results import Requirements
from bearing_lib.model.shaft import Shaft

AnyCase = TypeVar("AnyCase", bound=CaseData)

# The parts of a case to which an error may point for a key that was written in another part.
_HOMES: dict[str, type[Model]] = {
    "top": CaseData,
    "bearing": Bearing,
    "step": Step,
    "lubrication": Lubrication,
    "requirements": Requirements,
    "shaft": Shaft,
}
_NUMBERED = {"loads": "qualifier.step", "elements": "qualifier.of-element", "forces": "qualifier.of-force"}


def validate(
    model: type[AnyCase], data: dict[str, Any]
) -> tuple[AnyCase, list[tuple[KeyPath, Message]], list[KeyPath]]:
    """Return the case without its faulty keys, the faults, and the paths of the keys that were removed.

    What is left of a faulty case still goes to the rules, so that one run shows every mistake.
    """
    faults: list[tuple[KeyPath, Message]] = []
    broken: list[KeyPath] = []
    context = {"russian": data.get("language") == "ru"}
    while True:
        try:
            return model.model_validate(data, context=context), faults, broken
        except ValidationError as failure:
            errors = [(_path(error), error) for error in failure.errors()]
        if not broken:
            faults = [(path, _message(path, error)) for path, error in errors]
            meant = [(path, message.arguments.get("suggestion")) for path, message in faults]
            broken += [(*path[:-1], str(key)) for path, key in meant if key]
            faults = [(at, why) for at, why in faults if why.key != "input.missing-key" or at not in broken]
        broken += [_remove(data, path) for path, _ in errors]


def _path(error: ErrorDetails) -> KeyPath:
    return tuple(part for part in error["loc"] if part not in ("<list>", "<mapping>", "<other>"))


def _remove(data: Any, path: KeyPath) -> KeyPath:
    """Remove the deepest key that exists along the path."""
    last: tuple[dict[Any, Any], int] | None = None
    for depth, key in enumerate(path):
        if isinstance(data, dict) and key in data:
            last = data, depth
        elif not (isinstance(data, list) and isinstance(key, int)):
            break
        data = data[key]
    if last is None:
        return path
    del last[0][path[last[1]]]
    return path[: last[1] + 1]


def _message(path: KeyPath, error: ErrorDetails) -> Message:
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, RefusalError):
        return cause.message
    if error["type"] == "extra_forbidden":
        return unknown_key(path, error["input"])
    if path == ("loads", "file") or (path == ("loads",) and error["input"] is not None):
        return Message("input.steps-wanted")
    if error["type"] == "missing":
        return Message("input.missing-key")
    if error["input"] is None:
        return Message("input.no-value")
    return Message("input.list-wanted" if error["type"] == "list_type" else "input.mapping-wanted")


def _models(annotation: Any) -> Iterator[type[Model]]:
    if isinstance(annotation, type) and issubclass(annotation, Model):
        yield annotation
    for argument in get_args(annotation):
        yield from _models(argument)


def latin_spelling(parent: KeyPath, key: str) -> str:
    """Correct a key that was typed with Cyrillic letters, such as С0, and leave any other name as it is."""
    if key.isascii() or parent[-1:] in (("Fr",), ("types",), ("load_factor",)):
        return key
    is_key = any(as_latin(key) in holder.written_keys() for holder in parts_of_a_case())
    return as_latin(key) if is_key else key


@cache
def parts_of_a_case() -> list[type[Model]]:
    """Every class that declares keys of a case file, the outermost first."""
    found: list[type[Model]] = [CaseData]
    for holder in found:
        inner = (part for field in holder.model_fields.values() for part in _models(field.annotation))
        found += [part for part in dict.fromkeys(inner) if part not in found]
    return found


@cache
def _keys_by_alias() -> dict[str, str]:
    declared = [item for holder in parts_of_a_case() for item in holder.declarations().items()]
    return {alias: key for key, declaration in declared for alias in declaration.aliases}


def unknown_key(path: KeyPath, value: object) -> Message:
    holder: type[Model] = CaseData
    for depth, part in enumerate(path[:-1]):
        if isinstance(part, str) and part in holder.model_fields:
            candidates = list(_models(holder.model_fields[part].annotation))
            holder = candidates[0 if isinstance(path[depth + 1], int) else -1]
    key, keys = str(path[-1]), holder.written_keys()
    if holder is TableFile and key in Step.model_fields:
        return Message("input.steps-wanted")
    if value is None and (":" in key or " " in key):
        return Message("input.key-without-value")
    if "diameter" in keys and key in ("module", "teeth", "z"):
        return Message("input.teeth-for-diameter", suggestion="diameter")
    if "C" in keys and is_rating_at_90(key):
        return Message("input.rating-at-90", suggestion="C")
    meant = _keys_by_alias().get(as_latin(key), key)
    home = next((name for name, other in _HOMES.items() if meant in other.model_fields), None)
    # A key that is merely similar, such as load_factor for rotation_factor, would give a wrong result.
    if home and meant not in keys and holder in _HOMES.values():
        return Message("input.misplaced-key", key=meant, place=Message(f"input.place-{home}"))
    if suggestion := meant if meant in keys else nearest(key, keys):
        return Message("input.misspelt-key", suggestion=suggestion)
    return Message("input.unknown-key", choices=keys)


def known_path(name: str) -> KeyPath:
    """The path that the name stands for. Raises `RefusalError` unless some case could have that key."""
    typed = key_path(name.strip())
    if typed is None:
        raise RefusalError(Message("input.not-a-path", value=name))
    path: KeyPath = ()
    for part in typed:
        parent, path = path, (*path, part if isinstance(part, int) else latin_spelling(path, part))
        if not forms_at(path):
            raise RefusalError(_why_not(parent, path))
    return path


def scalar_at(path: KeyPath) -> Scalar | None:
    """The declaration that reads a single value at that path, if a single value may stand there."""
    for form in forms_at(path):
        if isinstance(form, Scalar):
            return form
        # These two mappings have a short form.
        if form is Contamination:
            return scalar_at((*path, "eC"))
        if form is Standards:
            return Scalar()
    return None


def declarations_along(path: KeyPath) -> list[Key]:
    """The declarations of the keys that lead to that path, the outermost first."""
    return [holder.declarations()[key] for holder, key in _fields_along(path)]


def _fields_along(path: KeyPath) -> Iterator[tuple[type[Model], str]]:
    for depth, part in enumerate(path):
        holders = (form for form in forms_at(path[:depth]) if _is_model(form) and part in form.model_fields)
        yield from ((holder, str(part)) for holder in islice(holders, 1))


def name_at(path: KeyPath, supports: Sequence[str], language: Language) -> list[Message]:
    """A key's name in words, and then the support, step, element or force that it belongs to."""
    *_, (holder, key) = _fields_along(path)
    words = [holder.name_of(key)]
    if holder is Requirements:
        name = words[0].text(language)
        words = [Message("name.required", what=name[0].lower() + name[1:])]
    elif key == "load_factor" and path[-1] != key:
        words = [Message("dossier.named-factor", name=path[-1])]
    elif key == "Fr" and path[-1] != key:
        words.append(Message("qualifier.at-support", name=path[-1]))
    for outer, index in pairwise(path):
        if isinstance(index, int) and outer in _NUMBERED:
            words.append(Message(_NUMBERED[str(outer)], number=index + 1))
        elif isinstance(index, int) and outer == "supports":
            words += [Message("qualifier.at-support", name=name) for name in supports[index : index + 1]]
    return words


def default_at(path: KeyPath) -> object:
    """The single value that holds where the key is left out, or None."""
    fields = [form.model_fields.get(path[-1]) for form in forms_at(path[:-1]) if _is_model(form)]
    defaults = (field.default for field in fields if field)
    return next((value for value in defaults if isinstance(value, int | float | str)), None)


def is_users_name(path: KeyPath) -> bool:
    """Whether the path's last part is a name that the user chooses, such as a load factor's."""
    return any(get_origin(form) is dict for form in forms_at(path[:-1]))


def value_at(case: CaseData, path: KeyPath) -> object:
    """The case's value at that path, or None."""
    value: Any = case
    for part in path:
        if isinstance(value, list):
            value = value[part] if isinstance(part, int) and part < len(value) else None
        else:
            value = dict(value).get(part) if isinstance(value, Model | dict) else None
    return value


def put(data: Any, path: KeyPath, value: object) -> None:
    """Put a value into a case's plain data, adding any missing mappings. None removes the key."""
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
    forms = forms_at(parent)
    if any(get_origin(form) is list for form in forms) and isinstance(path[-1], str):
        numbered = (*parent, 0, path[-1])
        if forms_at(numbered) or not any(map(_is_model, forms)):
            return Message("input.item-wanted", key=key_name(parent), example=key_name(numbered))
    if isinstance(path[-1], int) or not any(map(_is_model, forms)):
        return Message("input.nothing-within", key=key_name(parent))
    why = unknown_key(path, "")
    return Message("input.at-key", key=key_name(path), why=why, remedy=why.detail())


def _is_model(form: Any) -> bool:
    return isinstance(form, type) and issubclass(form, Model)


def forms_at(path: KeyPath) -> list[Any]:
    """The forms that a value at that path may take. All the items of a list have the same forms."""
    return _forms_at_first(tuple(0 if isinstance(part, int) else part for part in path))


@lru_cache(maxsize=1024)
def _forms_at_first(path: KeyPath) -> list[Any]:
    if not path:
        return [CaseData]
    return [
        form for outer in forms_at(path[:-1]) for inner in _within(outer, path[-1]) for form in _forms(inner)
    ]


def _within(form: Any, part: str | int) -> Iterator[Any]:
    if get_origin(form) is (list if isinstance(part, int) else dict):
        yield get_args(form)[-1]
    elif _is_model(form) and part in form.model_fields:
        yield form.model_fields[part].rebuild_annotation()


def _forms(annotation: Any) -> Iterator[Any]:
    """The alternatives of an annotation: each a `Scalar`, a model, or the type of a list or a mapping."""
    if get_origin(annotation) is Annotated:
        inner, *metadata = get_args(annotation)
        yield from [item for item in metadata if isinstance(item, Scalar)] or _forms(inner)
    elif get_origin(annotation) in (Union, UnionType):
        for option in get_args(annotation):
            yield from _forms(option)
    elif annotation is not type(None):
        yield annotation


def bearing_from(values: dict[str, object], file: str, row: int) -> Bearing:
    case, faults, _ = validate(CaseData, {"bearing": dict(values)})
    if faults or case.bearing is None:
        raise InputError(Problem(message, file, row, str(path[-1])) for path, message in faults)
    return case.bearing


def taken_keys(origin: Origin, path: KeyPath, bearing: Bearing) -> set[str]:
    """The bearing's keys whose values are the catalogue's."""
    row = origin.rows.get(key_name(path))
    if row is None or bearing.catalogue is None:
        return set()
    listed = bearing_from(row.values, bearing.catalogue.file, row.row)
    return {key for key in row.values if getattr(listed, key) == getattr(bearing, key)}
