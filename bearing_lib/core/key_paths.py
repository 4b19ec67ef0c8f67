"""Places in nested data, such as a key of a case, and places in a machine."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias

KeyPath: TypeAlias = tuple[str | int, ...]


def key_name(path: KeyPath) -> str:
    """Write a path as people do, who count the items of a list from 1.

    >>> key_name(("loads", 0, "Fr"))
    'loads[1].Fr'
    """
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")


def key_path(name: str) -> KeyPath | None:
    """Read a path as `key_name` writes it, or return None if the text is no such path.

    >>> key_path("loads[1].Fr"), key_path("loads[0].Fr")
    (('loads', 0, 'Fr'), None)
    """
    parts = re.findall(r"\[([1-9][0-9]{0,8})\]|([^.\[\]]+)", name)
    path = tuple(key or int(number) - 1 for number, key in parts)
    return path if path and key_name(path) == name and isinstance(path[0], str) else None


def leaves(data: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, Any]]:
    """Yield the path and the value of each single value within nested mappings and lists."""
    if isinstance(data, dict | list | tuple):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(item, (*path, key))
    else:
        yield path, data


@dataclass(frozen=True)
class Place:
    """Where a bearing sits in a machine. A lone bearing has neither a shaft nor a support."""

    shaft: str | None = None
    support: str | None = None
    # The bearing's name in `results.json`: its support's name, or a lone bearing's designation.
    name: str = field(default="", compare=False)
