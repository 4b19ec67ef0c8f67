"""The keys of a case by their paths: what is declared for each, and how plain data becomes the model."""

from collections.abc import Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from bearing_lib.core.errors import InputError, Problem, RefusalError
from bearing_lib.core.key_paths import KeyPath, key_name, key_path
from bearing_lib.core.messages import Message
from bearing_lib.core.text import as_latin, is_rating_at_90, nearest
from bearing_lib.model import case
from bearing_lib.model.bearing import Bearing
from bearing_lib.model.case import Case, Contamination, Standards
from bearing_lib.model.fields import Model, Scalar, TableFile
from bearing_lib.model.origin import Origin

# What people write for our keys, where spelling is no guide.
_SYNONYMS = {
    "Cr": "C",
    "Ca": "C",
    "C1": "C",
    "Co": "C0",
    "C0r": "C0",
    "C0a": "C0",
    "Pu": "Cu",
    "alpha": "contact_angle",
    "dm": "Dpw",
    "i": "rows",
    "speed": "n",
    "rpm": "n",
    "time": "duration",
    "L10h": "life",
    "S0": "static_safety",
    "n_max": "limiting_speed",
    "max_speed": "limiting_speed",
    "V": "rotation_factor",
    "ft": "temperature_factor",
    "a23": "life_factor",
    **dict.fromkeys(("Kб", "Kb", "KT", "fd", "fw", "service_factor", "application_factor"), "load_factor"),
    "position": "x",
    "tilt": "misalignment",
    "moment": "M",
    "L10r": "reference_life",
}
# Where a key belongs that was written elsewhere.
_HOMES: dict[str, type[Model]] = {
    "top": case.Case,
    "bearing": Bearing,
    "step": case.Step,
    "lubrication": case.Lubrication,
    "requirements": case.Requirements,
    "shaft": case.Shaft,
}


def validate(data: dict[str, Any]) -> tuple[case.Case, list[tuple[KeyPath, Message]], list[KeyPath]]:
    """The case without its faulty keys, the faults, and the keys that were lost to them.

    What is left of a faulty case still goes to the rules, so that one run shows every mistake.
    """
    faults: list[tuple[KeyPath, Message]] = []
    broken: list[KeyPath] = []
    context = {"russian": data.get("language") == "ru"}
    while True:
        try:
            return case.Case.model_validate(data, context=context), faults, broken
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


def own_spelling(parent: KeyPath, key: str) -> str:
    """One of our keys that was typed with Cyrillic letters, such as С0; any other as it is."""
    if key.isascii() or parent[-1:] in (("Fr",), ("types",), ("load_factor",)):
        return key
    return as_latin(key) if as_latin(key) in _keys() else key


@cache
def _keys() -> set[str]:
    return {key for holder in _with_subclasses(Model) for key in holder.written_keys()}


def _with_subclasses(holder: type[Model]) -> list[type[Model]]:
    return [holder, *(inner for subclass in holder.__subclasses__() for inner in _with_subclasses(subclass))]


def unknown_key(path: KeyPath, value: object) -> Message:
    holder: type[Model] = case.Case
    for depth, part in enumerate(path[:-1]):
        if isinstance(part, str) and part in holder.model_fields:
            candidates = list(_models(holder.model_fields[part].annotation))
            holder = candidates[0 if isinstance(path[depth + 1], int) else -1]
    key, keys = str(path[-1]), holder.written_keys()
    if holder is TableFile and key in case.Step.model_fields:
        return Message("input.steps-wanted")
    if value is None and (":" in key or " " in key):
        return Message("input.key-without-value")
    if "diameter" in keys and key in ("module", "teeth", "z"):
        return Message("input.teeth-for-diameter", suggestion="diameter")
    if "C" in keys and is_rating_at_90(key):
        return Message("input.rating-at-90", suggestion="C")
    meant = _SYNONYMS.get(as_latin(key), key)
    home = next((name for name, other in _HOMES.items() if meant in other.model_fields), None)
    # A key that is only like it, such as load_factor for rotation_factor, would give a wrong result.
    if home and meant not in keys and holder in _HOMES.values():
        return Message("input.misplaced-key", key=meant, place=Message(f"input.place-{home}"))
    if suggestion := meant if meant in keys else nearest(key, keys):
        return Message("input.misspelt-key", suggestion=suggestion)
    return Message("input.unknown-key", choices=keys)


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


def bearing_from(values: dict[str, object], file: str, row: int) -> Bearing:
    case, faults, _ = validate({"bearing": dict(values)})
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
