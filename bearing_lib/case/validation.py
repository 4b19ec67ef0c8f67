"""Plain data to the model, with pydantic's errors in our words."""

from collections.abc import Iterator
from functools import cache
from typing import Any, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from bearing_lib.case import model
from bearing_lib.case.bearing import Bearing
from bearing_lib.case.shapes import Model
from bearing_lib.case.spelling import is_rating_at_90, nearest
from bearing_lib.case.table_file import TableFile
from bearing_lib.characters import as_latin
from bearing_lib.errors import RefusalError
from bearing_lib.key_paths import KeyPath
from bearing_lib.messages import Message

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
    "top": model.Case,
    "bearing": Bearing,
    "step": model.Step,
    "lubrication": model.Lubrication,
    "requirements": model.Requirements,
    "shaft": model.Shaft,
}


def validate(data: dict[str, Any]) -> tuple[model.Case, list[tuple[KeyPath, Message]], list[KeyPath]]:
    """The case without its faulty keys, the faults, and the keys that were lost to them.

    What is left of a faulty case still goes to the rules, so that one run shows every mistake.
    """
    faults: list[tuple[KeyPath, Message]] = []
    broken: list[KeyPath] = []
    context = {"russian": data.get("language") == "ru"}
    while True:
        try:
            return model.Case.model_validate(data, context=context), faults, broken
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
    holder: type[Model] = model.Case
    for depth, part in enumerate(path[:-1]):
        if isinstance(part, str) and part in holder.model_fields:
            candidates = list(_models(holder.model_fields[part].annotation))
            holder = candidates[0 if isinstance(path[depth + 1], int) else -1]
    key, keys = str(path[-1]), holder.written_keys()
    if holder is TableFile and key in model.Step.model_fields:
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
