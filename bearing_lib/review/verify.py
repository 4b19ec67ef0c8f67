"""Verifying a dossier from its PDF alone. Only our own notebook and templates ever run."""

import hashlib
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from importlib.util import find_spec
from itertools import zip_longest
from pathlib import Path
from typing import Any

from bearing_lib.analysis.calculate import calculate
from bearing_lib.case.load import parse_case
from bearing_lib.case.model import Case
from bearing_lib.errors import BuildError, InputError, unreadable
from bearing_lib.key_paths import key_name
from bearing_lib.messages import Message
from bearing_lib.pipeline.making.job import Job, lend
from bearing_lib.pipeline.making.pool import Pool
from bearing_lib.report.formats import PDF, RECORD, RESULTS
from bearing_lib.report.record import Record, is_plain_name, sha256_of, versions
from bearing_lib.review.agreement import compare_results
from bearing_lib.review.pdf_file import DossierPdf, Pdf

_MOST_LISTED = 10


@dataclass
class Verification:
    # Each with its outcome: ok, failed, unchecked or note.
    lines: list[tuple[str, Message]] = field(default_factory=list)

    def add(self, outcome: str, key: str, /, **arguments: object) -> None:
        self.lines.append((outcome, Message(f"review.{key}", **arguments)))

    @property
    def outcome(self) -> str:
        outcomes = {outcome for outcome, _ in self.lines}
        return next((outcome for outcome in ("failed", "unchecked") if outcome in outcomes), "ok")


class _DamagedError(Exception):
    """The dossier's own data cannot be what a build wrote."""


def verify(path: Path, *, trust: Sequence[Path] = (), inputs: Sequence[Path] = ()) -> Verification:
    """`inputs` are the files that were too large to embed."""
    pdf, report = DossierPdf(path), Verification()
    with tempfile.TemporaryDirectory(prefix="bearing-") as name:
        try:
            _content(pdf, Path(name), inputs, report)
        except _DamagedError as error:
            report.add("failed", "damaged", detail=str(error))
    _later_changes(pdf, report)
    _signatures(pdf, trust, report)
    return report


def _content(pdf: DossierPdf, folder: Path, given: Sequence[Path], report: Verification) -> None:
    try:
        record, stored = Record.from_dict(pdf.json(RECORD)), pdf.json(RESULTS)
    except InputError:
        raise
    except (LookupError, ValueError, TypeError, AttributeError, RecursionError) as error:
        raise _DamagedError(f"{RECORD}, {RESULTS}: {error}") from None
    starts_with_case = record.inputs and record.inputs[0].key == "case"
    if not (starts_with_case and all(is_plain_name(item.name) for item in record.inputs)):
        raise _DamagedError(RECORD)
    altered = [
        item.name
        for item in record.inputs
        if item.is_embedded and hashlib.sha256(pdf.attachments.get(item.name, b"")).hexdigest() != item.sha256
    ]
    if altered:
        report.add("failed", "inputs-altered", names=altered)
        return
    report.add("ok", "inputs-match", names=[item.name for item in record.inputs if item.is_embedded])
    paths = _unpack(pdf, record, folder / "inputs", given)
    same_versions = record.versions == versions()
    try:
        case = _case(pdf, record, paths)
        results = calculate(case).to_dict()
    except InputError as error:
        raise _DamagedError(str(error)) from None
    agree = _numbers(stored, results, same_versions, report)
    if case.notebook or case.templates:
        report.add("unchecked", "own-code")
    elif not same_versions:
        then, now = record.versions, versions()
        names = [name for name in now | then if now.get(name) != then.get(name)]
        pairs = [f"{name} {then.get(name, '—')} ≠ {now.get(name, '—')}" for name in names]
        report.add("unchecked", "other-versions", versions=pairs)
    elif agree:
        _pages(pdf, Job(case, record, folder / "rebuilt", results=pdf.attachments[RESULTS]), report)


def _unpack(pdf: DossierPdf, record: Record, folder: Path, given: Sequence[Path]) -> dict[str, str]:
    """By key, where each input is."""
    folder.mkdir()
    try:
        by_hash = {sha256_of(path): path.resolve() for path in given}
    except OSError as error:
        raise unreadable(error, error.filename) from None
    paths = {}
    for item in record.inputs:
        paths[item.key] = str(file := folder / item.name)
        if item.is_embedded:
            file.write_bytes(pdf.attachments[item.name])
        elif item.is_data and not item.is_catalogue:
            if item.sha256 not in by_hash:
                key = "review.input-differs" if given else "review.input-wanted"
                raise InputError.at(Message(key, name=item.name, sha256=item.sha256), pdf.file)
            # Its form is known by its name's ending, which the copy at hand may not have kept.
            lend(by_hash[item.sha256], file)
    return paths


def _case(pdf: DossierPdf, record: Record, paths: dict[str, str]) -> Case:
    name = record.inputs[0].name
    case = parse_case(pdf.attachments.get(name, b""), name, rows=record.rows, default_id=record.id)
    if {key_name(path) for path in case.files()} != {item.key for item in record.inputs if item.is_data}:
        raise _DamagedError(RECORD)
    # The source of a case from Python was written by us, and its spelling says nothing.
    case = case.with_origin(replace(case.origin, doubts=record.doubts))
    return case.with_files(paths, Path(paths["case"]).parent)


def _numbers(stored: Any, results: dict[str, Any], same_versions: bool, report: Verification) -> bool:
    try:
        count, differing = compare_results(stored, results, same_versions=same_versions)
    except (LookupError, TypeError, AttributeError, RecursionError):
        raise _DamagedError(RESULTS) from None
    for key, old, new in differing[:_MOST_LISTED]:
        report.add("failed", "number-differs", key=key, stored=old, now=new)
    if len(differing) > _MOST_LISTED:
        report.add("failed", "more-differ", count=len(differing) - _MOST_LISTED)
    if not differing:
        report.add("ok", "numbers-agree", count=count, verdict=Message(f"term.{results['verdict']}"))
    return not differing


def _pages(pdf: DossierPdf, job: Job, report: Verification) -> None:
    folder = job.stage.parent
    private = {
        "MPLCONFIGDIR": str(folder / "matplotlib"),
        "MPL_IGNORE_SYSTEM_FONTS": "1",
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    with Pool(1, folder, private) as pool:
        [(_, error)] = pool.run([job])
    if error:
        raise error
    rebuilt = (job.stage / PDF.file_name(job.case.id)).read_bytes()
    if rebuilt.rstrip() == pdf.first_revision:
        report.add("ok", "pages-match", count=len(Pdf(rebuilt).reader.pages))
    elif pages := _differing(pdf.pages, Pdf(rebuilt).page_digests()):
        report.add("failed", "pages-altered", pages=pages)
    else:
        report.add("failed", "file-rewritten")


def _differing(first: list[str], second: list[str]) -> list[int]:
    return [number for number, (a, b) in enumerate(zip_longest(first, second), 1) if a != b]


def _later_changes(pdf: DossierPdf, report: Verification) -> None:
    if pdf.data.rstrip() == pdf.first_revision:
        return
    try:
        first = Pdf(pdf.first_revision)
        same, pages = first.digest() == pdf.digest(), _differing(first.page_digests(), pdf.pages)
    except Exception:  # A first revision that cannot be parsed is not ours.
        same, pages = False, []
    if pages:
        report.add("failed", "pages-changed-later", pages=pages)
    elif not same or not pdf.signature_widgets or pdf.has_trailing_bytes:
        report.add("failed", "changed-later")
    elif pdf.has_visible_signature:
        report.add("unchecked", "visible-signature")
    else:
        report.add("ok", "only-signed-later")


def _signatures(pdf: DossierPdf, trust: Sequence[Path], report: Verification) -> None:
    if not pdf.is_signed:
        report.add("failed" if trust else "note", "not-signed")
        return
    if find_spec("pyhanko") is None:
        if trust:
            raise BuildError(Message("review.needs-sign-extra"))
        report.add("unchecked", "signatures-unchecked")
        return
    from bearing_lib.review.signing import signatures

    found = signatures(pdf, trust)
    if not found:
        report.add("failed" if trust else "note", "not-signed")
    for number, one in enumerate(found, 1):
        state = "broken" if not one.intact else "changed" if one.changed_after else "intact"
        standing = "trusted" if one.trusted else "untrusted" if trust else "trust-unknown"
        outcome = "failed" if state != "intact" or standing == "untrusted" else "ok"
        details = {"state": Message(f"review.{state}"), "trust": Message(f"review.{standing}")}
        report.add(outcome, "signature", number=number, signer=one.signer, time=one.time, **details)
