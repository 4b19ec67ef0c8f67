"""What a dossier was made from: its inputs by hash, its date, and the versions of the software."""

import base64
import datetime
import hashlib
import json
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, Self

from bearing_lib.case import Case
from bearing_lib.core import shipped_files
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import key_name
from bearing_lib.core.messages import Message
from bearing_lib.model.origin import AmbiguousInput, CatalogueRow, UnreadColumn
from bearing_lib.report.formats import FORMATS, MANIFEST, RECORD, RESULTS, SIGNED, WORD
from bearing_lib.version import __version__

FORMAT = 1
# A larger file is recorded by its hash alone.
MOST_EMBEDDED_BYTES = 20_000_000
# The version of each of these libraries affects a dossier's bytes.
LIBRARIES = (
    "numpy",
    "scipy",
    "pandas",
    "matplotlib",
    "pydantic",
    "ruamel.yaml",
    "python-calamine",
    "papermill",
    "nbformat",
    "nbconvert",
    "jinja2",
    "markdown-it-py",
    "latex2mathml",
    "typst",
)
# The other libraries that are needed to draw the same figures and run the notebook, years later.
PINNED = (
    "click",
    "contourpy",
    "cycler",
    "filelock",
    "fonttools",
    "ipykernel",
    "ipython",
    "jupyter-client",
    "jupyter-core",
    "kiwisolver",
    "markupsafe",
    "matplotlib-inline",
    "mdit-py-plugins",
    "nbclient",
    "pillow",
    "pyparsing",
    "pypdf",
    "pyzmq",
    "rich",
    "tornado",
    "traitlets",
    "typer",
)


@dataclass(frozen=True)
class Input:
    # `case` for the case file, or else the key of the case that names this file.
    key: str
    # The file's name beside the notebook and inside the PDF.
    name: str
    sha256: str
    size: int

    @property
    def is_code(self) -> bool:
        return self.key in ("notebook", "templates")

    @property
    def is_data(self) -> bool:
        return self.key != "case" and not self.is_code

    @property
    def is_catalogue(self) -> bool:
        return self.key.endswith("catalogue.file")

    @property
    def is_small(self) -> bool:
        return self.size <= MOST_EMBEDDED_BYTES

    @property
    def is_embedded(self) -> bool:
        """Whether the PDF embeds the file. For a catalogue, the record holds just the row that was used."""
        return self.is_small and not self.is_code and not self.is_catalogue


@dataclass(frozen=True)
class Record:
    id: str
    inputs: tuple[Input, ...]
    rows: dict[str, CatalogueRow]
    date: str | None
    versions: dict[str, str]
    # The notebook gets the case's values but not their text, so ambiguous input is recorded here.
    # The ambiguous inputs, under the name that they have in `record.json`.
    doubts: tuple[AmbiguousInput, ...] = ()
    # Set by `verify`, whose rebuild names the recorded versions whatever is installed. It is never stored.
    is_rebuild: bool = False

    def fingerprint(self, case: Case) -> str:
        """A hash of everything that decides the dossier's content."""
        text = json.dumps([self.beside_notebook(case, Path()).to_dict(), self.to_dict()], sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()

    def described(self, case: Case) -> dict[str, Any]:
        """The content of `record.json`."""
        local = self.beside_notebook(case, Path())
        return self.to_dict() | {"fingerprint": self.fingerprint(case), "case": local.to_dict()}

    def to_dict(self) -> dict[str, Any]:
        data = {"format": FORMAT, **asdict(self)}
        del data["is_rebuild"]
        return data

    def for_notebook(self, source: str | None) -> dict[str, Any]:
        """The record with the case file's `source_text`, so that an export can embed that file."""
        optional = {"is_rebuild": self.is_rebuild, "source": source}
        return self.to_dict() | {key: value for key, value in optional.items() if value}

    @property
    def file_names(self) -> dict[str, str]:
        return {item.key: item.name for item in self.inputs}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        inputs = tuple(
            Input(str(i["key"]), str(i["name"]), str(i["sha256"]), int(i["size"])) for i in data["inputs"]
        )
        rows = {key: _catalogue_row(row) for key, row in data["rows"].items()}
        date = data["date"] and datetime.date.fromisoformat(data["date"]).isoformat()
        made_with = {name: str(version) for name, version in data["versions"].items()}
        doubts = tuple(AmbiguousInput(**doubt) for doubt in data.get("doubts", ()))
        return cls(str(data["id"]), inputs, rows, date, made_with, doubts, data.get("is_rebuild") is True)

    def beside_notebook(self, case: Case, folder: Path) -> Case:
        """The case as its notebook sees it, with its files under their recorded names."""
        names = {key_name(path): name for path, name in case.files().items()}
        named = case.with_files(names | self.file_names, folder)
        for item in self.inputs:
            named = named.with_value((item.key,), item.name) if item.is_code else named
        return named.with_origin(replace(named.origin, rows=self.rows))


def _catalogue_row(data: dict[str, Any]) -> CatalogueRow:
    left_over = [
        UnreadColumn(str(c["header"]), str(c["key"]), float(c["cell"])) for c in data.get("left_over", ())
    ]
    ignored = list(map(str, data.get("ignored", ())))
    row, values = int(data["row"]), dict(data["values"])
    return CatalogueRow(row, values, data.get("designation"), ignored, left_over, data.get("fault"))


def source_text(case: Case) -> str | None:
    """The case file in base64, since its exact bytes are hashed."""
    return base64.b64encode(case.origin.source).decode() if case.origin.source else None


def short(fingerprint: str) -> str:
    return "-".join(fingerprint[start : start + 4] for start in (0, 4, 8))


def make_record(case: Case) -> Record:
    origin = case.origin
    taken = {form.file_name(case.id).casefold() for form in (*FORMATS, WORD, SIGNED)} | {
        RESULTS,
        RECORD,
        MANIFEST,
    }
    inputs = []
    if origin.source is not None:
        name = _free_name(Path(origin.file or "case.yaml").name, taken)
        inputs.append(Input("case", name, hashlib.sha256(origin.source).hexdigest(), len(origin.source)))
    files = case.files() | case.code_files()
    known: dict[Path, Input] = {}
    for path, name in files.items():
        file = origin.locate(name)
        try:
            if file not in known:
                known[file] = Input(
                    "", _free_name(file.name or "templates", taken), *measure(file, path == ("templates",))
                )
        except OSError as error:
            raise origin.error(Message("input.unreadable", reason=error.strerror), path) from None
        inputs.append(replace(known[file], key=key_name(path)))
    date = case.document.date or _source_date()
    return Record(case.id, tuple(inputs), dict(origin.rows), date, versions(), tuple(origin.ambiguous))


def plain_name(name: str) -> str:
    kept = "".join(letter if letter.isalnum() or letter in " .,+()_-" else "_" for letter in name)
    return kept[-100:].lstrip(". ") or "file"


def is_plain_name(name: str) -> bool:
    """Whether a file of this name stays inside its folder."""
    return plain_name(name) == name


def _free_name(name: str, taken: set[str]) -> str:
    free, number = plain_name(name), 1
    while free.casefold() in taken:
        number += 1
        free = f"{number}-{plain_name(name)[-90:]}"
    taken.add(free.casefold())
    return free


def _source_date() -> str | None:
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC).date().isoformat() if epoch else None
    except (ValueError, OverflowError, OSError):
        raise InputError.at(Message("build.bad-epoch", value=epoch), key="SOURCE_DATE_EPOCH") from None


@cache
def versions() -> dict[str, str]:
    """The installed versions. Ours includes a hash of the code, as installs from git may share a number."""
    package, notebooks = shipped_files.PACKAGE, [shipped_files.NOTEBOOK, shipped_files.REVIEW]
    sources = [file for pattern in ("*.py", "*.toml", "*.csv") for file in package.rglob(pattern)]
    sources = [file for file in sources if "shipped" not in file.relative_to(package).parts]
    parts = (
        _sha256_of_tree(package, sources),
        _sha256_of_tree(shipped_files.TEMPLATES, template_files(shipped_files.TEMPLATES)),
        _sha256_of_tree(notebooks[0].parent, notebooks),
    )
    code = hashlib.sha256("".join(parts).encode()).hexdigest()[:10]
    ours = {"bearing_lib": f"{__version__}+{code}", "python": "{}.{}".format(*sys.version_info)}
    return ours | {name: metadata.version(name) for name in LIBRARIES}


@cache
def pins() -> dict[str, str]:
    """The versions of the `PINNED` libraries, which are in `record.json` but not the pages or fingerprint."""
    found = {}
    for name in PINNED:
        # A dependency may have stopped using this library.
        with suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _sha256_of_tree(root: Path, files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for name in sorted(file.relative_to(root).as_posix() for file in files):
        # Git may have converted the line endings on checkout.
        content = (root / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name}\0{len(content)}\0".encode() + content)
    return digest.hexdigest()


def template_files(folder: Path) -> list[Path]:
    files = (file.relative_to(folder) for file in folder.rglob("*") if file.is_file())
    return [folder / file for file in files if not any(part.startswith(".") for part in file.parts)]


def measure(path: Path, is_folder: bool) -> tuple[str, int]:
    """The SHA-256 and the size of an input: a file's number of bytes, or a folder's number of files."""
    if not is_folder:
        return sha256_of(path), path.stat().st_size
    next(path.iterdir(), None)  # Unlike a search, this fails where the folder is missing.
    return _sha256_of_tree(path, template_files(path)), len(template_files(path))
