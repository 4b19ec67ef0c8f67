"""Whether a dossier's stored results and claimed versions agree with those of a new calculation."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from bearing_lib.core.key_paths import KeyPath, key_name, leaves
from bearing_lib.core.messages import Message
from bearing_lib.pipeline.overview import TOLERANCE
from bearing_lib.report.record import LIBRARIES, PINNED, pins, versions

# Every release gives each bearing, check and finding one of these keys, so a missing entry is noticed.
_ALWAYS = ("type", "passed", "code")
# The keys of wording, numbering and citations, which a later release may change or correct.
_WORDS = {"text", "name", "step", "line", "format"}
_WORDS |= {"basis", "standard", "clause", "formula", "table", "figure", "topic", "also"}

_OURS, _PYTHON = "bearing_lib", "python"
_NAMES = (_OURS, _PYTHON, *LIBRARIES, *PINNED)
_VERSION = re.compile(
    r"[0-9]{1,8}(\.[0-9]{1,8}){0,4}((a|b|rc|\.post|\.dev)[0-9]{1,8}){0,3}(\+[a-z0-9.]{1,24})?"
)


def compare_results(stored: Any, now: Any, *, same_release: bool) -> tuple[int, list[tuple[str, str, str]]]:
    """Return how many numbers were compared, and the key and both values of each difference."""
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
    """Whether all the stored results, with their wording and printed lines, are also in the new results."""
    try:
        old, new = (_flat(_keyed(side), with_words=True) for side in (stored, now))
    except TypeError:  # A stored line's step is not a string.
        return False
    return all(key in new and _agree(value, new[key]) for key, value in old.items())


def _is_among(line: dict[str, Any], lines: list[dict[str, Any]]) -> bool:
    """Whether `lines` has the line, which a later release may print elsewhere or with a further subscript."""
    stem = line["symbol"].partition(",")[0]
    return any(
        other["bearing"] == line["bearing"]
        and other["symbol"].startswith(stem)
        and _agree(line["value"], other["value"])
        for other in lines
    )


def _keyed(results: Any) -> dict[str, Any]:
    """The results with lines and findings keyed by bearing, step and name instead of by their position."""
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


@dataclass(frozen=True)
class RecordedVersions:
    versions: dict[str, str]
    # A dossier of an early release has no pins.
    pins: dict[str, str]

    @property
    def is_this_release(self) -> bool:
        return self.versions.get(_OURS) == versions()[_OURS]

    @property
    def are_plain(self) -> bool:
        """Whether all are real versions. A rebuild prints them, so other text could reach a verified page."""
        installed = versions() | pins()
        claims = [*self.versions.items(), *self.pins.items()]
        return all(_is_plain(name, version) or installed.get(name) == version for name, version in claims)

    def differences(self) -> list[str]:
        """How these differ from the installed versions. An unknown name or a bad version is shown as `?`."""
        found = []
        for then, now, names in (
            (self.versions, versions(), versions() | self.versions),
            (self.pins, pins(), self.pins),
        ):
            for name in names:
                if then.get(name) != now.get(name):
                    known = name if name in _NAMES else "?"
                    found.append(f"{known} {_shown(name, then)} ≠ {now.get(name, '—')}")
        return list(dict.fromkeys(found))

    def how_to_install(self) -> Message:
        """The advice installs only our dependencies. On PyPI, the name bearing_lib may be a stranger's."""
        recorded = self.pins | self.versions
        # PyPI has no local versions, such as 2.1+mkl.
        requirements = [
            f"{name}=={recorded[name].partition('+')[0]}"
            for name in (*LIBRARIES, *PINNED)
            if _is_plain(name, recorded.get(name, ""))
        ]
        return Message(
            "review.install-recorded",
            python=_shown(_PYTHON, self.versions),
            ours=_shown(_OURS, self.versions),
            command=" ".join(['python -m pip install ".[sign]"', *requirements]),
        )


def _is_plain(name: str, version: str) -> bool:
    return name in _NAMES and _VERSION.fullmatch(version) is not None


def _shown(name: str, recorded: dict[str, str]) -> str:
    if name not in recorded:
        return "—"
    return recorded[name] if _is_plain(name, recorded[name]) else "?"
