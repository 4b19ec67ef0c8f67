"""`select`: the catalogue's bearings that pass a case."""

import json
import math
from collections.abc import Sequence
from pathlib import Path

from bearing_lib.case import Case, parse_case, read_source
from bearing_lib.cli.terminal import NOT_PASSED, OK, complain, print_bytes, print_table, say
from bearing_lib.cli.verdicts import reasons
from bearing_lib.core.errors import InputError
from bearing_lib.core.key_paths import KeyPath
from bearing_lib.core.messages import Message, words
from bearing_lib.core.progress import Progress
from bearing_lib.core.text import look_alike, not_among
from bearing_lib.engine.results import values_json
from bearing_lib.engine.selection import Candidate, Selection, select
from bearing_lib.engine.studies import Named
from bearing_lib.model.fields import TableFile
from bearing_lib.model.results import finite_or_none
from bearing_lib.reading.catalogue_rows import open_catalogue
from bearing_lib.verdict.checks import Check, Verdict

_MOST_UNRATED = 10


def run_select(
    file: Path,
    catalogue: Path | None,
    sheet: str | None,
    units: Sequence[str],
    support: str | None,
    as_json: bool,
) -> int:
    case = parse_case(read_source(file), str(file), folder=file.absolute().parent, open_bearings=True)
    path = _place(case, support)
    rows = open_catalogue(case, _spec(case, path, catalogue, sheet, units), path)
    selection = select(case, path, rows, Progress().count)
    if selection.unrated:
        complain(Message("terminal.unrated", count=len(selection.unrated)))
        complain(InputError(selection.unrated[:_MOST_UNRATED]))
    if as_json:
        encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
        entries = (f"\n{encode(_entry(candidate))}" for candidate in selection.passing)
        print_bytes(f"[{','.join(entries)}\n]\n")
    else:
        _print(selection)
    return OK if selection.passing else NOT_PASSED


def _place(case: Case, support: str | None) -> KeyPath:
    paths = [path for path, _ in case.bearings()]
    if case.shaft is None:
        if support:
            raise InputError.at(Message("input.needs-shaft"), key="--support")
        return paths[0]
    names = [known.name for known in case.supports]
    support = support and look_alike(support, names)
    if support not in names:
        message = not_among(support, names) if support else Message("terminal.support-wanted", choices=names)
        raise InputError.at(message, case.origin.file, key="--support")
    return paths[names.index(support)]


def _spec(case: Case, path: KeyPath, file: Path | None, sheet: str | None, units: Sequence[str]) -> TableFile:
    """The catalogue to read. The case's `columns` and `units` hold only for the file that the case names."""
    if file and not file.exists():
        raise InputError.at(Message("terminal.no-such-catalogue", name=str(file)), key="--catalogue")
    spec = dict(case.bearings())[path].catalogue
    if file and not (spec and case.origin.locate(spec.file).resolve() == file.resolve()):
        spec = TableFile.model_construct(file=str(file.absolute()))
    if spec is None:
        raise InputError.at(Message("terminal.catalogue-wanted"), case.origin.file, key="--catalogue")
    pairs = [item.partition("=") for text in units for item in text.split(",")]
    if not all(key and unit for key, _, unit in pairs):
        raise InputError.at(Message("terminal.bad-units"), key="--units")
    given = {key.strip(): unit.strip() for key, _, unit in pairs}
    return spec.model_copy(update={"sheet": sheet or spec.sheet, "units": spec.units | given})


def _entry(candidate: Candidate) -> dict[str, object]:
    checks = [check.to_json() | {"margin": finite_or_none(check.margin)} for check in candidate.checks]
    head = {"designation": candidate.designation, "row": candidate.row, "type": candidate.type}
    values = values_json(candidate.values)
    accepted = {"accepted": candidate.accepted} if candidate.accepted else {}
    return {**head, **candidate.sizes, "verdict": Verdict.PASS, "values": values, "checks": checks} | accepted


def _margin(check: Check) -> str:
    return "—" if math.isnan(check.margin) else f"{check.margin:.2f}"


def _print(selection: Selection) -> None:
    say("selected", passing=len(selection.passing), fitting=selection.fitting, rows=selection.rows)
    if selection.passing:
        checks = selection.passing[0].checks
        margins = [f"{Named(c.requirement, c.place)} ×" for c in checks]
        rows = []
        for candidate in selection.passing:
            sizes = ["—" if size is None else f"{size:g}" for size in candidate.sizes.values()]
            remarks = "; ".join(words("finding-accepted", name=code) for code in candidate.accepted)
            rows.append([candidate.designation, *sizes, *map(_margin, candidate.checks), remarks])
        last = words("remarks") if any(candidate.accepted for candidate in selection.passing) else ""
        print()
        head = [words("designation"), *selection.passing[0].sizes, *margins, last]
        print_table(head, rows, f"l{'r' * (len(head) - 2)}l")
    if selection.nearest:
        print()
        say("nearest")
        rows = []
        for name, result in selection.nearest:
            remarks = "; ".join(reasons(result.to_dict())) or words("no-requirements")
            rows.append([name, Message(f"term.{result.verdict}").text(), remarks])
        print_table([words("designation"), words("verdict"), words("remarks")], rows, "lll")
