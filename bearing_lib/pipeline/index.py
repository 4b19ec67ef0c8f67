"""`index.html` and `summary.csv`, over all the dossiers in an output folder."""

import base64
import csv
import hashlib
import io
import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from bearing_lib.core import shipped_files
from bearing_lib.core.errors import BuildError, storage_error
from bearing_lib.core.messages import Language, Message, entries
from bearing_lib.core.messages.numbers import format_brief, format_margin
from bearing_lib.core.text import csv_text
from bearing_lib.pipeline.overview import LEAST, WORST_FIRST, governing_check, least_values
from bearing_lib.pipeline.sources import Freshness, Sources, Status
from bearing_lib.pipeline.store import Store, has_word_copy
from bearing_lib.report.formats import FORMATS, PDF, RECORD, RESULTS, SIGNED, WORD
from bearing_lib.report.record import short

# How each of our files starts, also if an earlier release wrote it or a spreadsheet saved it again.
_OURS = {
    "summary.csv": rb"id\W+title\W+designations\W+verdict\W+status\W",
    "index.html": "Content-Security-Policy.*<title>(Bearing dossiers|Расчёты подшипников)</title>".encode(),
}


@dataclass
class Entry:
    id: str
    # The index shows no results for a dossier that is out of date or damaged.
    status: Status
    reason: Message | str = ""
    title: str = ""
    language: str = ""
    fingerprint: str = ""
    verdict: str = "error"
    designations: str = ""
    findings: str = ""
    values: dict[str, float] = field(default_factory=dict)
    links: dict[str, str] = field(default_factory=dict)
    least_margin: float | None = None
    # The requirement with the least margin and, on a shaft, its support.
    governed_by: str = ""
    support: str = ""
    is_met: bool = False


@contextmanager
def indexed(store: Store, waiting: Callable[[], None]) -> Iterator[None]:
    """Lock the folder for work that ends by writing the index. A disk error removes the old index."""
    try:
        _refuse_foreign_index(store)
        with store.opened(waiting):
            yield
    except OSError as error:
        _withdraw_index(store)
        raise storage_error(error) from None


def _refuse_foreign_index(store: Store) -> None:
    for name in _OURS:
        if (store.root / name).exists() and not _is_ours(store.root / name):
            raise BuildError(Message("build.not-ours", file=str(store.root / name)))


def _withdraw_index(store: Store) -> None:
    for name in _OURS:
        with suppress(OSError):
            if _is_ours(store.root / name):
                (store.root / name).unlink()


def _is_ours(file: Path) -> bool:
    with file.open("rb") as opened:
        start = opened.read(1000)
    return not start or bool(re.search(_OURS[file.name], start, re.DOTALL))


def write_index(store: Store) -> list[Entry]:
    marks, sources = store.marks(), Sources(store.root)
    found = [_entry(store, sources, folder, marks.pop(folder.name, None)) for folder in store.dossiers()]
    found += [Entry(name, Status.NOT_BUILT, reason) for name, reason in marks.items()]
    found.sort(key=lambda entry: entry.id)
    # Without the byte-order mark, Excel would read the file in the machine's code page.
    store.write("summary.csv", _summary(found).encode("utf-8-sig"))
    store.write("index.html", _page(found).encode())
    return found


def _entry(store: Store, sources: Sources, folder: Path, mark: str | None) -> Entry:
    if store.fingerprint(folder) is None:
        return Entry(folder.name, Status.DAMAGED, mark or "")
    freshness = sources.freshness(folder) if mark is None else Freshness(Status.OUT_OF_DATE, mark)
    entry = Entry(folder.name, *freshness)
    record, results = (json.loads((folder / name).read_bytes()) for name in (RECORD, RESULTS))
    entry.title, entry.language = record["case"].get("title", ""), record["case"].get("language", "en")
    entry.fingerprint = short(record["fingerprint"])
    forms = (*FORMATS, WORD) if has_word_copy(folder) else FORMATS
    files = {form.label: form.file_name(entry.id) for form in forms} | {"JSON": RESULTS}
    if (signed := folder / SIGNED.file_name(entry.id)).is_file():
        same = signed.read_bytes().startswith((folder / files[PDF.label]).read_bytes())
        files["signed" if same else "signed-earlier"] = signed.name
    entry.links = {kind: quote(f"{entry.id}/{name}") for kind, name in files.items()}
    if entry.status in (Status.CURRENT, Status.UNCONFIRMED):
        entry.verdict, entry.values = results["verdict"], least_values(results)
        designations = [bearing["designation"] for bearing in results["bearings"]]
        codes = [found["code"] for found in results["findings"] if found["level"] != "note"]
        entry.designations = ", ".join(filter(None, designations))
        entry.findings = " ".join(dict.fromkeys(codes))
        if governing := governing_check(results):
            check, entry.least_margin = governing
            entry.governed_by, entry.is_met = check["requirement"], check["passed"]
            entry.support = (check["bearing"] or "") if len(results["bearings"]) > 1 else ""
    return entry


def _summary(found: list[Entry]) -> str:
    text = io.StringIO()
    texts = ("id", "title", "designations", "verdict", "status", "findings", "fingerprint")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*texts, *LEAST, "least_margin", "governed_by", "support"])
    for entry in found:
        numbers = [*(entry.values.get(key) for key in LEAST), entry.least_margin]
        words = [csv_text(getattr(entry, key)) for key in texts]
        writer.writerow([*words, *numbers, entry.governed_by, csv_text(entry.support)])
    return text.getvalue()


def _page(found: list[Entry]) -> str:
    language: Language = "ru" if {entry.language for entry in found} - {""} == {"ru"} else "en"
    environment = Environment(
        loader=FileSystemLoader(shipped_files.TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    words = {
        key: Message(f"index.{key}").text(language)
        for key, entry in entries("index").items()
        if "{" not in entry["en"]
    }

    def margin(entry: Entry) -> str:
        if (value := entry.least_margin) is None:
            return "—"
        return "×" + format_margin(value, entry.is_met, language)

    script = (shipped_files.TEMPLATES / "index.js").read_text(encoding="utf-8")
    return environment.get_template("index.html.j2").render(
        entries=sorted(found, key=_urgency),
        language=language,
        words=words,
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        text=lambda reason: reason if isinstance(reason, str) else reason.text(language),
        term=lambda key: Message(f"term.{key}").text(language) if key in entries("term") else key,
        number=lambda value: "—" if value is None else format_brief(value, language),
        margin=margin,
    )


def _urgency(entry: Entry) -> tuple[int, float]:
    return WORST_FIRST.index(entry.verdict), -1 if entry.least_margin is None else entry.least_margin
