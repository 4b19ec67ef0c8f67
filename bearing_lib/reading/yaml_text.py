"""YAML as plain data in which every scalar is text, with the line of every key.

YAML's own typing would make numbers of the designations 0205 and 22220E1.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from bearing_lib.core.encoding import detect_encoding, is_garbled
from bearing_lib.core.errors import InputError, Problem
from bearing_lib.core.key_paths import KeyPath, key_name, leaves
from bearing_lib.core.messages import Message

MOST_BYTES = 5_000_000
MOST_DEPTH = 50
MOST_ALIASED_VALUES = 200_000

_Spelling: TypeAlias = Callable[[KeyPath, str], str]
_UNPARSED = {"yaml-version": r"^%YAML +(?!1\.[12]\b)\S+", "yaml-escape": r"\\U(?!000|0010)[0-9A-Fa-f]{8}"}
_UNQUOTED_PATH = re.compile(r"[{,]\s*vary: +([\w.]+\[[^,}\n]{0,100})")
# Text from a web page or a word processor has these, and YAML takes them for letters.
_NO_BREAK_SPACE = re.compile(r"^ *-?\xa0|^[^#\n'\"]*?\w:\xa0", re.MULTILINE)


@dataclass
class Parsed:
    data: Any = None
    lines: dict[KeyPath, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    # Keys whose values were lost to one of the problems.
    broken: list[KeyPath] = field(default_factory=list)
    # Keys with nothing after them, not even null.
    blank: set[KeyPath] = field(default_factory=set)


def parse_yaml(source: bytes, file: str | None, spelling: _Spelling) -> Parsed:
    """`spelling` gives the name under which a key is kept, from its parent's path and its text."""
    if len(source) > MOST_BYTES:
        raise InputError.at(Message("input.case-too-large", limit=MOST_BYTES // 10**6), file)
    codec = detect_encoding(source)
    try:
        text = source.decode(codec).lstrip("\ufeff").rstrip("\x1a")
    except UnicodeDecodeError as error:
        line = source.count(b"\n", 0, error.start) + 1
        raise InputError.at(Message("input.not-text"), file, line) from None
    parsed = _parse(text, file, spelling)
    is_russian = codec == "cp1251" and isinstance(parsed.data, dict) and parsed.data.get("language") == "ru"
    # Garbled comments do no harm.
    for path, value in leaves(parsed.data) if is_garbled(source, codec) and not is_russian else ():
        if not f"{key_name(path)}{value}".isascii():
            raise InputError.at(Message("input.garbled"), file, parsed.lines.get(path))
    return parsed


def _parse(text: str, file: str | None, spelling: _Spelling) -> Parsed:
    try:
        return _Reader(YAML(typ="base", pure=True).parse(text), file, spelling).document()
    except MarkedYAMLError as error:
        if found := _NO_BREAK_SPACE.search(text):
            message = Message("input.yaml-no-break-space")
            raise InputError.at(message, file, _line_at(text, found.start())) from None
        line = error.problem_mark.line + 1 if error.problem_mark else None
        if "got '['" in str(error.problem) and (found := _UNQUOTED_PATH.search(text)):
            message = Message("input.yaml-path", path=found[1].strip())
            raise InputError.at(message, file, _line_at(text, found.start(1))) from None
        key = "input.yaml-tab" if "'\\t'" in str(error.problem) else "input.yaml-syntax"
        raise InputError.at(Message(key, detail=error.problem), file, line) from None
    except YAMLError as error:
        line = _line_at(text, getattr(error, "position", 0))
        raise InputError.at(Message("input.not-text"), file, line) from None
    except InputError:
        raise
    except (AssertionError, ValueError, OverflowError) as error:
        # The parser raises no YAML error for these mistakes.
        for key, pattern in _UNPARSED.items():
            if found := re.search(pattern, text, re.MULTILINE):
                line = _line_at(text, found.start())
                raise InputError.at(Message(f"input.{key}", value=found[0][:40]), file, line) from None
        raise InputError.at(Message("input.yaml-syntax", detail=str(error)), file) from None


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _measure(value: object) -> tuple[int, int]:
    """The count of values (a long text counts as many) and the depth."""
    if not isinstance(value, dict | list):
        return 1 + len(str(value)) // 25, 0
    inner = [_measure(item) for item in ([*value, *value.values()] if isinstance(value, dict) else value)]
    return 1 + sum(size for size, _ in inner), 1 + max((depth for _, depth in inner), default=0)


def _copy(value: object) -> object:
    if isinstance(value, dict):
        return {key: _copy(item) for key, item in value.items()}
    return [_copy(item) for item in value] if isinstance(value, list) else value


def _splits_a_number(value: str, next_key: str) -> bool:
    """In `{Fr: 1,5 kN}` the comma ends the value."""
    return bool(re.match(r"\d \d", f"{value[-1:]} {next_key}"))


class _Reader:
    def __init__(self, stream: Iterator[Any], file: str | None, spelling: _Spelling) -> None:
        self.stream = stream
        self.spelling = spelling
        self.file = file
        self.parsed = Parsed()
        self.anchors: dict[str, object] = {}
        self.aliased = 0

    def document(self) -> Parsed:
        for event in self.stream:
            if isinstance(event, events.NodeEvent):
                data = self.node(event, ())
                if data is not None and self.parsed.data is not None:
                    raise self.refusal("input.several-documents", event, ())
                self.parsed.data = self.parsed.data if data is None else data
        return self.parsed

    def refusal(self, key: str, event: Any, path: KeyPath, **arguments: object) -> InputError:
        line = event.start_mark.line + 1
        return InputError.at(Message(key, **arguments), self.file, line, key_name(path[:4]) or None)

    def node(self, event: Any, path: KeyPath) -> object:
        self.parsed.lines.setdefault(path, event.start_mark.line + 1)
        if isinstance(event, events.AliasEvent):
            return self.alias(event, path)
        if event.tag not in (None, "!", "tag:yaml.org,2002:str"):
            raise self.refusal("input.yaml-tag", event, path, tag=event.tag)
        value: object
        if isinstance(event, events.ScalarEvent):
            value = None if not event.style and event.value in ("", "~", "null") else event.value
            if value is None and not event.value:
                self.parsed.blank.add(path)
        elif len(path) >= MOST_DEPTH:
            raise self.refusal("input.too-deep", event, path, limit=MOST_DEPTH)
        elif isinstance(event, events.SequenceStartEvent):
            value = [self.node(item, (*path, index)) for index, item in enumerate(self.members())]
        else:
            value = self.mapping(path, flow=bool(event.flow_style))
        if event.anchor:
            self.anchors[event.anchor] = value
        return value

    def members(self) -> Iterator[Any]:
        while not isinstance(event := next(self.stream), events.CollectionEndEvent):
            yield event

    def alias(self, event: Any, path: KeyPath) -> object:
        if event.anchor not in self.anchors:
            raise self.refusal("input.unknown-alias", event, path, name=event.anchor)
        size, depth = _measure(self.anchors[event.anchor])
        self.aliased += size
        if self.aliased > MOST_ALIASED_VALUES:
            raise self.refusal("input.alias-bomb", event, path, limit=MOST_ALIASED_VALUES)
        if len(path) + depth > MOST_DEPTH:
            raise self.refusal("input.too-deep", event, path, limit=MOST_DEPTH)
        return _copy(self.anchors[event.anchor])

    def mapping(self, path: KeyPath, *, flow: bool) -> dict[str, object]:
        written: dict[str, object] = {}
        merged: dict[str, object] = {}
        previous = ""
        for event in self.members():
            if not isinstance(event, events.ScalarEvent):
                raise self.refusal("input.key-not-text", event, path)
            if not event.style and _NO_BREAK_SPACE.match(event.value):
                raise self.refusal("input.yaml-no-break-space", event, path)
            key, line = self.spelling(path, str(event.value)), event.start_mark.line + 1
            self.parsed.lines.setdefault((*path, key), line)
            value = self.node(next(self.stream), (*path, key))
            before = written.get(previous)
            if key == "<<":
                for other in value if isinstance(value, list) else [value]:
                    if not isinstance(other, dict):
                        raise self.refusal("input.mapping-wanted", event, (*path, key))
                    merged = other | merged
            elif flow and value is None and isinstance(before, str) and _splits_a_number(before, key):
                readings = {"value": f"{before},{key}", "point": f"{before}.{key}", "whole": before + key}
                message = Message("input.split-at-comma", **readings)
                self.report(message, line, (*path, previous))
                self.parsed.broken.append((*path, previous))
                del written[previous]
            elif key in written:
                first = self.parsed.lines[*path, key]
                self.report(Message("input.repeated-key", line=first), line, (*path, key))
            else:
                written[key] = value
                previous = key
        return merged | written

    def report(self, message: Message, line: int, path: KeyPath) -> None:
        self.parsed.problems.append(Problem(message, self.file, line, key_name(path)))
