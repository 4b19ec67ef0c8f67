"""Whether stored results agree with recalculated ones."""

import math
from collections import Counter
from typing import Any

from bearing_lib.key_paths import KeyPath, key_name, leaves
from bearing_lib.pipeline.overview import TOLERANCE

# Every release gives each bearing, check and finding one of these, so none can be left out unnoticed.
_ALWAYS = ("type", "passed", "code")
# Wording, numbering and citations, which a later release may change or correct.
_WORDS = {"text", "name", "step", "line", "format"}
_WORDS |= {"basis", "standard", "clause", "formula", "table", "figure", "topic", "also"}


def compare_results(stored: Any, now: Any, *, same_release: bool) -> tuple[int, list[tuple[str, str, str]]]:
    """How many numbers were compared, and the key and both values of whatever differs."""
    moved = [] if same_release else [line for line in stored["trace"] if _is_among(line, now["trace"])]
    stored = stored | {"trace": [line for line in stored["trace"] if line not in moved]}
    old, new = (_flat(_keyed(side), same_release) for side in (stored, now))
    # A later release may print other lines and notes, and hold more values.
    keys = [
        key
        for key in old | new
        if same_release
        or (key in old and key in new)
        or (key[0] not in ("trace", "notes") and (key in old or key[-1] in _ALWAYS))
    ]
    differing = [
        (key_name(key), str(old.get(key, "—")), str(new.get(key, "—")))
        for key in keys
        if not (key in old and key in new and _agree(old[key], new[key]))
    ]
    return len(moved) + sum(isinstance(old.get(key), float) for key in keys), differing


def is_part_of(stored: Any, now: Any) -> bool:
    """Whether all that is stored, with its wording and printed lines, is also in today's results."""
    try:
        old, new = (_flat(_keyed(side), with_words=True) for side in (stored, now))
    except TypeError:  # A line whose step is no text.
        return False
    return all(key in new and _agree(value, new[key]) for key, value in old.items())


def _is_among(line: dict[str, Any], lines: list[dict[str, Any]]) -> bool:
    """A later release may print a line elsewhere, or with a further subscript."""
    stem = line["symbol"].partition(",")[0]
    return any(
        other["bearing"] == line["bearing"]
        and other["symbol"].startswith(stem)
        and _agree(line["value"], other["value"])
        for other in lines
    )


def _keyed(results: Any) -> dict[str, Any]:
    """With lines and findings known by what they are, not by their place in a list."""
    seen: Counter[str] = Counter()
    keyed: dict[str, Any] = {"trace": {}, "findings": {}, "notes": {}}
    entries = [("trace", line["symbol"], line) for line in results["trace"]]
    entries += [
        ("notes" if found["level"] == "note" else "findings", found["code"], found)
        for found in results["findings"]
    ]
    for part, name, entry in entries:
        label = " ".join(filter(None, (entry["bearing"], entry.get("step"), name)))
        seen[label] += 1
        keyed[part][f"{label} #{seen[label]}"] = entry
    return {**results, **keyed}


def _flat(results: dict[str, Any], with_words: bool) -> dict[KeyPath, Any]:
    return {path: value for path, value in leaves(results) if with_words or _WORDS.isdisjoint(path)}


def _agree(old: Any, new: Any) -> bool:
    if type(old) in (int, float) and type(new) in (int, float):
        return abs(old) < 1e308 and math.isclose(old, new, rel_tol=TOLERANCE)
    return type(old) is type(new) and bool(old == new)
