"""Places in nested data, such as a key of a case."""

import re
from collections.abc import Iterator
from typing import Any, TypeAlias

KeyPath: TypeAlias = tuple[str | int, ...]


def key_name(path: KeyPath) -> str:
    """People count from one.

    >>> key_name(("loads", 0, "Fr"))
    'loads[1].Fr'
    """
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def key_path(name: str) -> KeyPath | None:
    """The reverse of `key_name`; None for what that would not write.

    >>> key_path("loads[1].Fr"), key_path("loads[0].Fr")
    (('loads', 0, 'Fr'), None)
    """
    parts = re.findall(r"\[([1-9][0-9]{0,8})\]|([^.\[\]]+)", name)
    path = tuple(key or int(number) - 1 for number, key in parts)
    return path if path and key_name(path) == name and isinstance(path[0], str) else None


def leaves(data: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Each single value within nested mappings and lists, with its place."""
    if isinstance(data, dict | list | tuple):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(item, (*path, key))
    else:
        yield path, data
