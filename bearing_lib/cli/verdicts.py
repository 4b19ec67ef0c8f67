"""`check`, `build` and `index`: a verdict for each case, for the terminal, for Markdown and for JUnit."""

import traceback
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, Self

from bearing_lib.cli.terminal import (
    BAD_INPUT,
    FAILED,
    NOT_PASSED,
    OK,
    complain,
    number,
    print_bytes,
    print_table,
    say,
    write_file,
)
from bearing_lib.core.errors import BearingError, BuildError, InputError, Problem, printable
from bearing_lib.core.messages import Message, terminal_language, words
from bearing_lib.core.messages.numbers import DIGITS, THIN_SPACE, digits_apart, rounded_up
from bearing_lib.core.progress import Progress
from bearing_lib.core.text import markdown_table, markdown_text
from bearing_lib.pipeline.overview import check_outcome, least_values, passing, with_bearing

ALIGN = "llrrrl"


def head() -> list[str]:
    return [words("case"), words("verdict"), "S0", "L10h", "Lnmh", words("remarks")]


def reasons(results: Mapping[str, Any]) -> list[str]:
    """The reasons in `results.json` why the case does not pass, and the findings that are accepted."""
    found = []
    for check in results["checks"]:
        if not check["passed"]:
            actual, required = check.get("actual"), check["required"]
            digits = DIGITS if actual is None else digits_apart(actual, required)
            limit = f"{number(required, digits)} {check['unit']}".strip()
            amounts = {"actual": number(actual, digits), "required": limit}
            name = with_bearing(results, check["requirement"], check["bearing"])
            exceeded = check.get("limit") == "upper" and actual is not None
            found.append(words("exceeded" if exceeded else check_outcome(check), name=name, **amounts))
    found += _needed_ratings(results)
    for finding in results["findings"]:
        if finding["level"] != "note":
            name = with_bearing(results, finding["code"], finding["bearing"])
            text = words(f"finding-{finding['level']}", name=name)
            if finding.get("value") is not None:
                value = f"{number(finding['value'])} {finding['unit']}".strip()
                text = words("with-value", name=text, value=value)
            found.append(text)
    return list(dict.fromkeys(found))


def _needed_ratings(results: Mapping[str, Any]) -> Iterator[str]:
    """The ratings that would pass, for each bearing that gives no rating and is only being sized."""
    for bearing in results["bearings"]:
        values = bearing["values"]
        for key in ("C", "C0"):
            if key not in values and (needed := values.get(f"{key}_required")):
                name = with_bearing(results, key, bearing["name"])
                needed = values.get(f"{key}_load_limit", needed)
                yield words("needs", name=name, value=number(rounded_up(needed, 4)))


def _study(case_id: str, study: Mapping[str, Any]) -> str:
    where = passing(study, terminal_language())
    key = "study-unaffected" if study.get("no_effect") else "study-passes" if where else "study-nowhere"
    verdicts = list(dict.fromkeys(Message(f"term.{point['verdict']}") for point in study["points"]))
    return words(key, id=case_id, vary=study["vary"], where=where, verdicts=verdicts).replace(THIN_SPACE, " ")


@dataclass(frozen=True)
class Row:
    id: str
    file: str
    verdict: str = "error"
    values: dict[str, float] = field(default_factory=dict)
    reasons: list[str] = field(default_factory=list)
    findings: list[str] = field(default_factory=list)
    # The texts of the notes by their codes, which on a shaft also name the support.
    notes: dict[str, str] = field(default_factory=dict)
    studies: list[str] = field(default_factory=list)
    error: BearingError | None = None

    @classmethod
    def of(cls, file: str, results: Mapping[str, Any]) -> Self:
        outside = [found for found in results["findings"] if found["level"] == "outside"]
        findings = [f"{found['code']}: {found['text']}" for found in outside]
        notes: dict[str, str] = defaultdict(str)
        for found in results["findings"]:
            if found["level"] == "note":
                notes[with_bearing(results, found["code"], found["bearing"])] += f" {found['text']}"
        studies = [_study(results["id"], study) for study in results.get("studies", ())]
        values, why = least_values(results), reasons(results)
        return cls(results["id"], file, results["verdict"], values, why, findings, notes, studies)

    def cells(self) -> list[str]:
        values = (number(self.values.get(key), 3 if key == "S0" else 5) for key in ("S0", "L10h", "Lnmh"))
        remarks = [*self.reasons, *([words("notes", names=list(self.notes))] if self.notes else [])]
        return [self.id, Message(f"term.{self.verdict}").text(), *values, "; ".join(remarks)]


def markdown_report(rows: Sequence[Row]) -> str:
    lines = []
    for row in rows:
        name, verdict, *values, remarks = map(markdown_text, row.cells())
        verdict = verdict if row.verdict in ("pass", "unchecked") else f"**{verdict}**"
        errors = "<br>".join(map(markdown_text, str(row.error).split("\n"))) if row.error else ""
        lines.append([name, verdict, *values, remarks or errors])
    studies = "".join(f"{markdown_text(line)}\n\n" for row in rows for line in row.studies)
    return f"## {words('verdicts')}\n\n{markdown_table(head(), lines, ALIGN)}\n\n{studies}"


def junit_report(rows: Sequence[Row]) -> str:
    from xml.etree import ElementTree

    kinds = {"fail": "failure", "outside": "failure", "error": "error", "unchecked": "skipped"}
    tags = [kinds.get(row.verdict) for row in rows]
    counted = {"failures": "failure", "errors": "error", "skipped": "skipped"}
    totals = {"tests": str(len(rows))} | {key: str(tags.count(tag)) for key, tag in counted.items()}
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(root, "testsuite", totals, name="bearing")
    for row, tag in zip(rows, tags, strict=True):
        name, file = printable(row.id), printable(row.file)
        case = ElementTree.SubElement(suite, "testcase", classname="bearing", name=name, file=file)
        if tag:
            details = str(row.error).split("\n") if row.error else [*row.reasons, *row.findings]
            lines = list(map(printable, details))
            message = "; ".join(lines[: len(row.reasons) or 1]) or row.verdict
            ElementTree.SubElement(case, tag, type=row.verdict, message=message).text = "\n".join(lines)
        if row.notes:
            notes = (printable(f"{name}:{text}") for name, text in row.notes.items())
            ElementTree.SubElement(case, "system-out").text = "\n".join(notes)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode", xml_declaration=False) + "\n"


def run_check(paths: Sequence[Path], as_json: bool, junit: Path | None, markdown: Path | None) -> int:
    from bearing_lib.engine.calculate import calculate
    from bearing_lib.engine.results import results_json
    from bearing_lib.pipeline.discovery import find_cases

    found, progress = find_cases(paths), Progress()
    rows, entries = [], []
    for entry in found:
        try:
            if isinstance(entry.case, InputError):
                raise entry.case
            steps, points = partial(progress.steps, entry.id), partial(progress.points, entry.id)
            results = calculate(entry.case, progress=steps, studying=points).to_dict()
            rows.append(Row.of(entry.file, results))
        except InputError as error:
            results = _failed(entry.id, entry.file, [problem.to_dict() for problem in error.problems])
            rows.append(Row(entry.id, entry.file, error=error))
        except Exception:  # A fault of ours in one case must not hide the verdicts of the others.
            message = Message("build.internal", detail=traceback.format_exc())
            results = _failed(entry.id, entry.file, [Problem(message, entry.file).to_dict()])
            rows.append(Row(entry.id, entry.file, error=BuildError(message)))
        entries += [results] if as_json else []
        progress.advance(entry.id, len(found))
    status = _report(rows, quiet=as_json)
    if as_json:
        print_bytes(results_json(entries))
    for file, report in ((junit, junit_report), (markdown, markdown_report)):
        if file:
            write_file(file, report(rows))
    return status


def run_build(paths: Sequence[Path], output: Path, **options: Any) -> int:
    from bearing_lib.pipeline.batch import build

    progress, waiting = Progress(), Message("terminal.waiting", folder=str(output))
    options["progress"] = lambda case, total: progress.advance(case.id, total)
    options["studying"] = progress.points
    with progress.ticking():
        built = build(paths, output, waiting=lambda: complain(waiting), **options)
    rows = [Row(b.id, b.file, error=b.error) if b.error else Row.of(b.file, b.overview) for b in built]
    for file in dict.fromkeys(file for case in built for file in case.inputs):
        if not file.is_relative_to(Path.cwd().resolve()):
            complain(Message("terminal.from-outside", file=printable(str(file))))
    status = _report(rows)
    unchanged, made = sum(case.unchanged for case in built), sum(case.error is None for case in built)
    say("built", new=made - unchanged, unchanged=unchanged, index=str(output / "index.html"))
    return status


def run_index(folder: Path) -> int:
    from bearing_lib.pipeline.index import indexed, write_index
    from bearing_lib.pipeline.store import Store

    store = Store(folder)
    if not folder.is_dir() or not (store.dossiers() or store.marks()):
        raise InputError.at(Message("terminal.no-dossiers"), str(folder))
    with indexed(store, lambda: complain(Message("terminal.waiting", folder=str(folder)))):
        entries = write_index(store)
    for entry in entries:
        if entry.status != "current" and isinstance(entry.reason, Message):
            complain(entry.reason, entry.id)
    current = sum(entry.status == "current" for entry in entries)
    say("indexed", count=len(entries), current=current, index=str(folder / "index.html"))
    return OK


def _failed(name: str, file: str, errors: Sequence[object]) -> dict[str, Any]:
    return {"id": name, "file": file, "verdict": "error", "errors": errors}


def _status(verdict: str, error: BearingError | None) -> int:
    if error:
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    return NOT_PASSED if verdict in ("fail", "outside") else OK


def _report(rows: Sequence[Row], *, quiet: bool = False) -> int:
    for row in rows:
        if row.error:
            complain(row.error, None if isinstance(row.error, InputError) else row.file)
    if not quiet and rows:
        print_table(head(), [row.cells() for row in rows], ALIGN, [row.verdict for row in rows])
        for line in (line for row in rows for line in row.studies):
            print(printable(line))
        counts = Counter(row.verdict for row in rows)
        if len(rows) > 1:
            say("counts", counts=[f"{count} {Message(f'term.{name}')}" for name, count in counts.items()])
    return max((_status(row.verdict, row.error) for row in rows), default=OK)
