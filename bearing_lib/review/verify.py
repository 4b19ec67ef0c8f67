"""Verifying a dossier from its PDF alone. Only the stock notebook and templates ever run."""

import hashlib
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from bearing_lib.case import Case, parse_case
from bearing_lib.core.errors import BearingError, BuildError, InputError, unreadable
from bearing_lib.core.key_paths import key_name
from bearing_lib.core.messages import Message
from bearing_lib.engine.calculate import calculate
from bearing_lib.pipeline.workers.pool import Job, Pool, link_or_copy
from bearing_lib.report.formats import PDF, RECORD, RESULTS
from bearing_lib.report.record import Record, is_plain_name, sha256_of
from bearing_lib.review.agreement import RecordedVersions, compare_results, is_part_of
from bearing_lib.review.pdf_file import DossierPdf, Pdf, has_sign_extra

_MOST_LISTED = 10


@dataclass
class Verification:
    # Each message comes with its outcome: ok, failed, unchecked or note.
    lines: list[tuple[str, Message]] = field(default_factory=list)

    def add(self, outcome: str, key: str, /, **arguments: object) -> None:
        self.lines.append((outcome, Message(f"review.{key}", **arguments)))

    @property
    def outcome(self) -> str:
        outcomes = {outcome for outcome, _ in self.lines}
        return next((outcome for outcome in ("failed", "unchecked") if outcome in outcomes), "ok")


class _DamagedError(Exception):
    """The data embedded in the dossier cannot have been written by a build."""


def verify(path: Path, *, trust: Sequence[Path] = (), inputs: Sequence[Path] = ()) -> Verification:
    """`inputs` are the files that were too large to embed."""
    pdf, report = DossierPdf(path), Verification()
    with tempfile.TemporaryDirectory(prefix="bearing-") as name:
        try:
            _check_content(pdf, Path(name), inputs, report)
        except _DamagedError as error:
            report.add("failed", "damaged", detail=str(error))
    _check_later_changes(pdf, report)
    _check_signatures(pdf, trust, report)
    return report


def _check_content(pdf: DossierPdf, folder: Path, given: Sequence[Path], report: Verification) -> None:
    record, made_with, stored = _embedded(pdf)
    if not _check_inputs(pdf, record, report):
        return
    paths = _unpack(pdf, record, folder / "inputs", given)
    try:
        case = _case(pdf, record, paths)
        results = calculate(case).to_dict()
    except InputError as error:
        # The temporary folder means nothing to the reader.
        problems = (replace(item, file=item.file and Path(item.file).name) for item in error.problems)
        detail = " ".join(map(str, problems))
        report.add("failed", "damaged" if made_with.is_this_release else "now-refused", detail=detail)
        _not_confirmed(made_with, report)
        return
    if not _check_numbers(stored, results, made_with.is_this_release, report):
        _not_confirmed(made_with, report)
    elif case.notebook or case.templates:
        report.add("unchecked", "own-code")
    else:
        rebuild = replace(record, is_rebuild=True)
        job = Job(case, rebuild, folder / "rebuilt", results=pdf.attachments[RESULTS], pins=made_with.pins)
        # The rebuild embeds the stored results as they are, so its bytes say nothing about them.
        if _check_pages(pdf, job, made_with, report) and not is_part_of(stored, results):
            report.add("unchecked", "results-reworded")
            report.lines.append(("note", made_with.how_to_install()))


def _embedded(pdf: DossierPdf) -> tuple[Record, RecordedVersions, Any]:
    try:
        described, stored = pdf.json(RECORD), pdf.json(RESULTS)
        record = Record.from_dict(described)
        pins = {name: str(version) for name, version in described.get("pins", {}).items()}
    except InputError:
        raise
    except (LookupError, ValueError, TypeError, AttributeError, RecursionError) as error:
        raise _DamagedError(f"{RECORD}, {RESULTS}: {error}") from None
    starts_with_case = record.inputs and record.inputs[0].key == "case"
    if not (starts_with_case and all(is_plain_name(item.name) for item in record.inputs)):
        raise _DamagedError(RECORD)
    return record, RecordedVersions(record.versions, pins), stored


def _check_inputs(pdf: DossierPdf, record: Record, report: Verification) -> bool:
    altered = [
        item.name
        for item in record.inputs
        if item.is_embedded and hashlib.sha256(pdf.attachments.get(item.name, b"")).hexdigest() != item.sha256
    ]
    if altered:
        report.add("failed", "inputs-altered", names=altered)
    else:
        report.add("ok", "inputs-match", names=[item.name for item in record.inputs if item.is_embedded])
    return not altered


def _not_confirmed(made_with: RecordedVersions, report: Verification) -> None:
    """Report differing results. Anyone can claim another release, so the words neither accuse nor vouch."""
    if not made_with.is_this_release:
        report.add("failed", "other-result")
    if made_with.differences():
        report.lines.append(("note", made_with.how_to_install()))


def _unpack(pdf: DossierPdf, record: Record, folder: Path, given: Sequence[Path]) -> dict[str, str]:
    """Put the input files into `folder`, and return their paths by key."""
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
            # A table's format is known by its suffix, which the user's copy may not have kept.
            link_or_copy(by_hash[item.sha256], file)
    return paths


def _case(pdf: DossierPdf, record: Record, paths: dict[str, str]) -> Case:
    name = record.inputs[0].name
    case = parse_case(pdf.attachments.get(name, b""), name, rows=record.rows, default_id=record.id)
    if {key_name(path) for path in case.files()} != {item.key for item in record.inputs if item.is_data}:
        raise _DamagedError(RECORD)
    # We wrote the source of a case from Python, so only the record knows which input was ambiguous.
    case = case.with_origin(replace(case.origin, ambiguous=record.doubts))
    return case.with_files(paths, Path(paths["case"]).parent)


def _check_numbers(stored: Any, results: dict[str, Any], same_release: bool, report: Verification) -> bool:
    try:
        count, differing = compare_results(stored, results, same_release=same_release)
    except (LookupError, TypeError, AttributeError, RecursionError):
        raise _DamagedError(RESULTS) from None
    for key, old, new in differing[:_MOST_LISTED]:
        report.add("failed", "number-differs", key=key, stored=old, now=new)
    if len(differing) > _MOST_LISTED:
        report.add("failed", "more-differ", count=len(differing) - _MOST_LISTED)
    if not differing:
        report.add("ok", "numbers-agree", count=count, verdict=Message(f"term.{results['verdict']}"))
    return not differing


def _check_pages(pdf: DossierPdf, job: Job, made_with: RecordedVersions, report: Verification) -> bool:
    other_versions = made_with.differences()
    try:
        rebuilt = _rebuild(job) if made_with.are_plain else b""
    except BearingError:
        if not other_versions:
            raise
        rebuilt = b""
    if rebuilt.rstrip() == pdf.first_revision:
        report.add("ok", "pages-match", count=len(Pdf(rebuilt).reader.pages))
        if other_versions:
            report.add("note", "versions-claimed", versions=other_versions)
        return True
    if other_versions:
        report.add("unchecked", "other-versions", versions=other_versions)
        report.lines.append(("note", made_with.how_to_install()))
    elif pages := _differing(pdf.pages, Pdf(rebuilt).page_digests()):
        report.add("failed", "pages-altered", pages=pages)
    else:
        report.add("failed", "file-rewritten")
    return False


def _rebuild(job: Job) -> bytes:
    folder = job.stage.parent
    private = {
        "MPLCONFIGDIR": str(folder / "matplotlib"),
        "MPL_IGNORE_SYSTEM_FONTS": "1",
        "PYTHONDONTWRITEBYTECODE": "1",
    }
    with Pool(1, folder, private) as pool:
        pool.run_one(job)
    return (job.stage / PDF.file_name(job.case.id)).read_bytes()


def _differing(first: list[str], second: list[str]) -> list[int]:
    return [number for number, (a, b) in enumerate(zip_longest(first, second), 1) if a != b]


def _check_later_changes(pdf: DossierPdf, report: Verification) -> None:
    if pdf.data.rstrip() == pdf.first_revision:
        return
    try:
        pages = _differing(Pdf(pdf.first_revision).page_digests(), pdf.pages)
    except Exception:  # No build writes a first revision that cannot be parsed.
        report.add("failed", "changed-later")
        return
    if pages:
        report.add("failed", "pages-changed-later", pages=pages)
    elif pdf.has_trailing_bytes or pdf.has_form_actions or not pdf.field_names:
        report.add("failed", "changed-later")
    elif not has_sign_extra():
        report.add("unchecked", "later-unchecked")
    else:
        _check_only_signed(pdf, report)


def _check_only_signed(pdf: DossierPdf, report: Verification) -> None:
    from bearing_lib.review.signing import is_only_signed

    if not is_only_signed(pdf):
        report.add("failed", "changed-later")
    elif pdf.has_visible_field:
        report.add("unchecked", "visible-signature")
    else:
        report.add("ok", "only-signed-later")


def _check_signatures(pdf: DossierPdf, trust: Sequence[Path], report: Verification) -> None:
    if not pdf.signature_count:
        report.add("failed" if trust else "note", "not-signed")
        return
    if not has_sign_extra():
        if trust:
            raise BuildError(Message("review.needs-sign-extra"))
        report.add("unchecked", "signatures-unchecked")
        return
    from bearing_lib.review.signing import signatures

    found = signatures(pdf, trust)
    if all(entry.is_time_stamp for entry in found):
        report.add("failed" if trust else "note", "not-signed")
    number = 0
    for entry in found:
        state = "broken" if not entry.intact else "changed" if entry.changed_after else "intact"
        details = {"signer": entry.signer, "time": entry.time, "state": Message(f"review.{state}")}
        if entry.is_time_stamp:
            report.add("note" if state == "intact" else "failed", "time-stamp", **details)
            continue
        number += 1
        trust_key = "trusted" if entry.trusted else "untrusted" if trust else "trust-unknown"
        outcome = "failed" if state != "intact" or trust_key == "untrusted" else "ok"
        report.add(outcome, "signature", number=number, trust=Message(f"review.{trust_key}"), **details)
