"""What many tests share: a plain case, and ways to run the product as a user does."""

import html
import io
import json
import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import nbformat
from pypdf import PdfReader

from bearing_lib import Case, Dossier, calculate

ROOT = Path(__file__).parents[1]
EXAMPLES = sorted((ROOT / "examples").glob("*.yaml"))
assert EXAMPLES
BEARING = {"type": "deep_groove_ball", "C": "14.8 kN", "C0": "7.8 kN", "Cu": "335 N", "f0": 14, "Dpw": 39}
STEP = {"Fr": "2 kN", "n": 1500}
# (14.8 / 2)³ million revolutions at 1500 r/min.
L10H = 7.4**3 * 1e6 / 90_000
SECTIONS = [
    "first_page",
    "basis",
    "inputs",
    "ratings",
    "shaft",
    "static_safety",
    "life",
    "modified_life",
    "required_ratings",
    "clearance",
    "reference_life",
    "defect_frequencies",
    "figures",
    "studies",
    "findings",
    "conclusion",
    "symbols",
    "references",
    "record",
]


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
