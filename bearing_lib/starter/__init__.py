"""A new project for the user: a case, its schema, CI pipelines and the tutorial."""

import json
import re
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from bearing_lib.case import Case
from bearing_lib.core import shipped_files
from bearing_lib.core.declarations import entry_for
from bearing_lib.core.errors import InputError
from bearing_lib.core.messages import Message
from bearing_lib.model.case import CaseData
from bearing_lib.model.fields import Model
from bearing_lib.model.keys import parts_of_a_case
from bearing_lib.report.record import template_files
from bearing_lib.verdict.findings import CODES

_FILES = {
    "cases/example.yaml": "example.yaml.j2",
    ".github/workflows/bearings.yml": "github.yml.j2",
    ".gitlab-ci.yml": "gitlab.yml.j2",
    ".gitignore": "gitignore.j2",
    ".gitattributes": "gitattributes.j2",
    "README.md": "README.md.j2",
}
_ALWAYS_OURS = ("index.html.j2", "index.js", "marks.typ")


def case_schema() -> dict[str, Any]:
    """The JSON Schema of a case file, for editors."""
    schema = Case.model_json_schema()
    holders = {holder.__name__: holder for holder in parts_of_a_case()}
    for name, model in ((CaseData.__name__, schema), *schema["$defs"].items()):
        model.pop("description", None)
        for key, field in model.get("properties", {}).items():
            for noise in ("title", "default"):
                field.pop(noise, None)
            field["description"] = description(holders[name], key)
    accepted = schema["properties"]["accepted"]
    schema["$defs"]["Accepted"] = accepted["additionalProperties"]
    accepted["properties"] = {code: {"$ref": "#/$defs/Accepted"} for code in CODES}
    accepted["additionalProperties"] = False
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema, "required": ["loads"]}


def description(holder: type[Model], written_key: str) -> str:
    """A key's name, and any help on it."""
    key = next(name for name, field in holder.model_fields.items() if written_key in (name, field.alias))
    further = entry_for("key", holder, key)
    return f"{holder.name_of(key)}. {further or ''}".strip()


def start_project(folder: Path, *, source: str | None = None, customise: bool = False) -> dict[str, bool]:
    """Write the project's files, and return for each whether it was written. An existing file is kept."""
    # A bare name would be looked up on PyPI, where it may be a stranger's package.
    if source and (not re.search(r"[/\\]|\.whl$", source) or source.startswith("-") or "${{" in source):
        raise InputError.at(Message("terminal.bad-source", value=source), key="--source")
    # The templates use other delimiters, since the CI pipelines' syntax uses Jinja's usual ones.
    environment = Environment(
        "<%", "%>", "<<", ">>", undefined=StrictUndefined, keep_trailing_newline=True, trim_blocks=True
    )
    environment.loader = FileSystemLoader(Path(__file__).parent)
    allow = " --allow-code" if customise else ""
    settings = {"source": source and json.dumps(source), "customise": customise, "allow": allow}
    files = {
        name: environment.get_template(template).render(settings).encode()
        for name, template in _FILES.items()
    }
    files["case.schema.json"] = (json.dumps(case_schema(), ensure_ascii=False, indent=1) + "\n").encode()
    files["notebooks/tutorial.ipynb"] = shipped_files.TUTORIAL.read_bytes()
    if customise:
        files["notebooks/dossier.ipynb"] = shipped_files.NOTEBOOK.read_bytes()
        stock = sorted(template_files(shipped_files.TEMPLATES))
        files |= {f"templates/{f.name}": f.read_bytes() for f in stock if f.name not in _ALWAYS_OURS}
    written = {name: not (folder / name).exists() for name in files}
    for name in filter(written.get, files):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(files[name])
    return written
