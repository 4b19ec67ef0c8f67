"""What many tests share: a plain case, and ways to run the product as a user does."""

import gc
import html
import io
import json
import os
import re
import signal
import subprocess
import sys
import warnings
from contextlib import chdir, contextmanager
from functools import cache
from pathlib import Path
from unittest.mock import patch

import nbformat
import pytest
from pypdf import PdfReader

from bearing_lib import Case, Dossier, calculate
from bearing_lib.cli import main
from bearing_lib.core.messages import Message, Symbol, entries, pieces
from bearing_lib.report import outline

ROOT = Path(__file__).parents[1]
EXAMPLES = sorted((ROOT / "examples").glob("*.yaml"))
assert EXAMPLES
BEARING = {"type": "deep_groove_ball", "C": "14.8 kN", "C0": "7.8 kN", "Cu": "335 N", "f0": 14, "Dpw": 39}
STEP = {"Fr": "2 kN", "n": 1500}
# (14.8 / 2)³ million revolutions at 1500 r/min.
L10H = 7.4**3 * 1e6 / 90_000
SECTIONS = [*outline.SECTIONS, "record"]


def case_data(**changes):
    return {"bearing": BEARING, "loads": [STEP]} | changes


def results(data):
    return calculate(Case.model_validate(data)).to_dict()


def markdown(data, *sections):
    dossier = Dossier(data if isinstance(data, Case) else Case.model_validate(data))
    shown = (getattr(dossier, name)()._repr_mimebundle_()["text/markdown"] for name in sections)
    return re.sub(r"\(data:[^)]*\)", "", "\n".join(shown)).replace("\u202f", "").replace("\u00a0", " ")


def write_case(folder, name="case", **changes):
    folder.mkdir(parents=True, exist_ok=True)
    data = {key: value for key, value in case_data(**changes).items() if value is not None}
    (folder / f"{name}.yaml").write_text(json.dumps(data, indent=1, ensure_ascii=False), encoding="utf-8")
    return folder / f"{name}.yaml"


def write_notebook(path, *cells):
    """The stock notebook with more cells before the findings. A string is a code cell."""
    notebook = nbformat.read(ROOT / "notebooks" / "dossier.ipynb", as_version=4)
    place = [cell.id for cell in notebook.cells].index("findings")
    notebook.cells[place:place] = [nbformat.v4.new_code_cell(c) if isinstance(c, str) else c for c in cells]
    nbformat.write(notebook, path)


def command(*arguments):
    return [sys.executable, "-m", "bearing_lib", *map(str, arguments)]


def environment(**variables):
    inherited = {
        k: v for k, v in os.environ.items() if k != "SOURCE_DATE_EPOCH" and not k.startswith("BEARING_")
    }
    return (
        inherited
        | {"PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8"}
        | {k: str(v) for k, v in variables.items()}
    )


def bearing(*arguments, cwd=None, **variables):
    """The command's status and output. It is only called, unless a process must read its variables."""
    if variables:
        return bearing_process(*arguments, cwd=cwd, **variables)
    words = ["bearing", *map(str, arguments)]
    stdout, stderr = (
        io.TextIOWrapper(io.BytesIO(), "utf-8", "strict", "\n", write_through=True) for _ in "12"
    )
    thresholds, on_termination = gc.get_threshold(), signal.getsignal(signal.SIGTERM)
    try:
        with (
            chdir(cwd or "."),
            patch.dict(os.environ, environment(), clear=True),
            patch.multiple(sys, argv=words, stdin=io.StringIO(), stdout=stdout, stderr=stderr),
            warnings.catch_warnings(),
            pytest.raises(SystemExit) as stop,
        ):
            main()
    finally:
        gc.set_threshold(*thresholds)
        signal.signal(signal.SIGTERM, on_termination)
    printed = (stream.buffer.getvalue().decode() for stream in (stdout, stderr))
    return subprocess.CompletedProcess(words, stop.value.code or 0, *printed)


def bearing_process(*arguments, cwd=None, **variables):
    """With imports, streams and workers of its own, and beyond the reach of any monkeypatch."""
    return subprocess.run(
        command(*arguments),
        cwd=cwd,
        env=environment(**variables),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    done = subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True)
    return done.stdout.decode().strip()


def tree(folder):
    files = [file for file in folder.rglob("*") if file.is_file()]
    assert files, f"nothing in {folder}"
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


def pdf_pages(path):
    return list(_text_of(path.read_bytes())[0])


def rightmost_text(path):
    """Where a piece of text starts furthest to the right, in points."""
    return max(_text_of(path.read_bytes())[1])


@cache
def _text_of(pdf):
    starts = []

    def note_start(text, cm, tm, *_):
        if text.strip():
            starts.append(tm[4] * cm[0] + cm[4])

    return [page.extract_text(visitor_text=note_start) for page in PdfReader(io.BytesIO(pdf)).pages], starts


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", text)


def html_text(path):
    body = path.read_text(encoding="utf-8").partition("<body")[2]
    assert body, f"no body in {path}"
    return html.unescape(re.sub(r"<[^>]*>", "", body))


class Said:
    """An entry of the message catalogue to look for, however it is worded.

    An argument that is left out matches anything on one line, and one that is given may be a `Said` itself.
    `carried` must stand in the output as typed. Both strings of an entry are wanted, unless `part` picks one.
    """

    def __init__(self, key, /, *carried, language="en", part=None, **arguments):
        area, _, name = key.partition(".")
        entry = entries(area)[name][language]
        strings = [entry] if isinstance(entry, str) else entry
        parts = range(len(strings)) if part is None else [part]
        fields = {field for index in parts for field in re.findall(r"\{(\w+)\}", strings[index])}
        assert arguments.keys() <= fields, f"{key} has only the arguments {fields}"
        self.key, self.carried, self.arguments = key, carried, arguments
        given = {
            field: _as_pattern(value, language) if isinstance(value, Said) else value
            for field, value in (dict.fromkeys(fields, _Pattern(_ANYTHING)) | arguments).items()
        }
        self.patterns = [_as_pattern(Message(key, index, **given), language) for index in parts]
        assert re.search(r"\w\w", "".join(self.patterns).replace(_ANYTHING, "")), (
            f"{key} would match anything"
        )

    def by(self, output):
        """Whether a text says it. An error, or one of its problems, must also have the entry's key."""
        if hasattr(output, "problems"):
            return any(map(self.by, output.problems))
        if hasattr(output, "message") and self.key not in _keys(output.message):
            return False
        text = html.unescape(str(output))
        return all(words in text for words in self.carried) and all(
            re.search(pattern.removeprefix(_ANYTHING), text) for pattern in self.patterns
        )

    def count(self, text):
        return len(re.findall(self.patterns[0].removeprefix(_ANYTHING), html.unescape(text)))

    def __repr__(self):
        return f"Said({self.key!r}, *{self.carried!r}, **{self.arguments!r})"


_ANYTHING = ".*?"


class _Pattern(str):
    """A regular expression among the pieces of a message."""


def _as_pattern(value, language):
    """Whatever its spaces, and with its symbols flat or as LaTeX."""
    if isinstance(value, Said):
        # Within a sentence, a term loses its capital.
        return _Pattern(re.sub(r"^(\w)", r"(?i:\1)", value.patterns[0]))
    pattern = ""
    for piece in pieces(value, language):
        if isinstance(piece, _Pattern):
            pattern += piece
        elif isinstance(piece, Symbol):
            pattern += rf"(?:{re.escape(piece.flat)}|\$[^$]+\$)"
        else:
            pattern += r"\s*".join(map(re.escape, re.split(r"\s+", piece)))
    return pattern


def _keys(value):
    if isinstance(value, Message):
        return {value.key}.union(*map(_keys, value.arguments.values()))
    return set()


def says(output, key, /, *carried, **arguments):
    return Said(key, *carried, **arguments).by(output)


def wording(key, /, language="en", **arguments):
    """An entry as it is printed, for a test that needs the whole of it."""
    return Message(key, **arguments).text(language)


@contextmanager
def raises(kind, key, /, *carried, **arguments):
    """As `pytest.raises`, for an error that says this entry."""
    with pytest.raises(kind) as caught:
        yield caught
    assert says(caught.value, key, *carried, **arguments), f"{key} is not in: {caught.value}"
