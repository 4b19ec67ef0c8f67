"""`index.html` and `summary.csv`, over all the dossiers in an output folder."""

import csv
import io
import json
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from bearing_lib import shipped_files
from bearing_lib.messages import Language, Message, entries
from bearing_lib.messages.numbers import format_number
from bearing_lib.pipeline.overview import LEAST, least_values
from bearing_lib.pipeline.store import Store
from bearing_lib.report.escaping import csv_text
from bearing_lib.report.formats import FORMATS, PDF, RECORD, RESULTS, SIGNED
from bearing_lib.report.record import short


@dataclass
class Entry:
    id: str
    # current, out-of-date, damaged or not-built. Only a current dossier's results are shown.
    status: str
    reason: str = ""
    title: str = ""
    language: str = ""
    fingerprint: str = ""
    verdict: str = "error"
    designations: str = ""
    findings: str = ""
    values: dict[str, float] = field(default_factory=dict)
    links: dict[str, str] = field(default_factory=dict)


def write_index(store: Store) -> list[Entry]:
    marks = store.marks()
    found = [_entry(store, folder, marks.pop(folder.name, None)) for folder in store.dossiers()]
    found += [Entry(name, "not-built", reason) for name, reason in marks.items()]
    found.sort(key=lambda entry: entry.id)
    store.write("summary.csv", _summary(found).encode())
    store.write("index.html", _page(found).encode())
    return found


def _entry(store: Store, folder: Path, reason: str | None) -> Entry:
    entry = Entry(folder.name, "out-of-date" if reason is not None else "current", reason or "")
    if store.fingerprint(folder) is None:
        entry.status = "damaged"
        return entry
    record, results = (json.loads((folder / name).read_bytes()) for name in (RECORD, RESULTS))
    entry.title, entry.language = record["case"].get("title", ""), record["case"].get("language", "en")
    entry.fingerprint = short(record["fingerprint"])
    files = {form.label: form.file_name(entry.id) for form in FORMATS} | {"JSON": RESULTS}
    if (signed := folder / SIGNED.file_name(entry.id)).is_file():
        same = signed.read_bytes().startswith((folder / files[PDF.label]).read_bytes())
        files["signed" if same else "signed-earlier"] = signed.name
    entry.links = {kind: quote(f"{entry.id}/{name}") for kind, name in files.items()}
    if entry.status == "current":
        entry.verdict, entry.values = results["verdict"], least_values(results)
        designations = [bearing["designation"] for bearing in results["bearings"]]
        codes = [found["code"] for found in results["findings"] if found["level"] != "note"]
        entry.designations = ", ".join(filter(None, designations))
        entry.findings = " ".join(dict.fromkeys(codes))
    return entry


def _summary(found: list[Entry]) -> str:
    text = io.StringIO()
    texts = ("id", "title", "designations", "verdict", "status", "findings", "fingerprint")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*texts, *LEAST])
    for entry in found:
        writer.writerow(
            [*(csv_text(getattr(entry, key)) for key in texts), *(entry.values.get(key, "") for key in LEAST)]
        )
    return text.getvalue()


def _page(found: list[Entry]) -> str:
    language: Language = "ru" if {entry.language for entry in found} - {""} == {"ru"} else "en"
    environment = Environment(
        loader=FileSystemLoader(shipped_files.TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    words = {key: Message(f"index.{key}").text(language) for key in entries("index")}
    return environment.get_template("index.html.j2").render(
        entries=found,
        language=language,
        words=words,
        verdict=lambda key: Message(f"term.{key}").text(language),
        number=lambda value: "—" if value is None else format_number(value, language),
    )
