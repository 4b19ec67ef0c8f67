"""The commands `verify`, `sign` and `diff`."""

import getpass
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from bearing_lib.cli.terminal import (
    BAD_INPUT,
    NOT_CHECKED,
    NOT_PASSED,
    OK,
    complain,
    print_table,
    say,
    write_file,
)
from bearing_lib.core.errors import BuildError, InputError, printable
from bearing_lib.core.messages import Message, terminal_language, words
from bearing_lib.core.text import markdown_table, markdown_text
from bearing_lib.pipeline.sources import Sources, Status
from bearing_lib.pipeline.store import Store, is_dossier
from bearing_lib.report.formats import RECORD
from bearing_lib.review.diff import CaseDiff, compare
from bearing_lib.review.snapshots import (
    TODAYS_TABLE,
    Side,
    are_paired,
    at_revision,
    commit_of,
    is_one_case,
    language_of,
    write_report,
)

_PASSPHRASE = "BEARING_KEY_PASSPHRASE"


def run_verify(pdf: Path, trust: Sequence[Path], inputs: Sequence[Path]) -> int:
    from bearing_lib.review.verify import verify

    report = verify(pdf, trust=trust, inputs=inputs)
    for outcome, message in report.lines:
        print(f"{words(f'mark-{outcome}'):<13}{printable(message.advice())}")
    say(f"verified-{report.outcome}", file=str(pdf))
    return {"ok": OK, "failed": NOT_PASSED, "unchecked": NOT_CHECKED}[report.outcome]


def run_sign(pdf: Path, key: Path, reason: str | None) -> None:
    from bearing_lib.review.pdf_file import has_sign_extra

    if not has_sign_extra():
        raise BuildError(Message("review.needs-sign-extra"))
    from bearing_lib.review.signing import sign

    refuse_out_of_date(pdf)

    def passphrase() -> str:
        if _PASSPHRASE in os.environ:
            return os.environ[_PASSPHRASE]
        if not sys.stdin.isatty():
            raise InputError.at(Message("review.passphrase-wanted", variable=_PASSPHRASE), str(key))
        return getpass.getpass(printable(words("passphrase", file=key.name)) + " ")

    say("signed", file=str(sign(pdf, key, passphrase, reason)))


def refuse_out_of_date(pdf: Path) -> None:
    """Raise `InputError` if the dossier is out of date. A PDF outside its output folder cannot be checked."""
    from bearing_lib.review.pdf_file import DossierPdf

    folder = pdf.resolve().parent
    if not is_dossier(folder):
        return
    reason: Message | str | None = Store(folder.parent).marks().get(folder.name)
    if reason is None and (found := Sources(folder.parent).freshness(folder)).status is Status.OUT_OF_DATE:
        reason = found.reason
    latest = folder / RECORD
    if reason is None and latest.is_file() and DossierPdf(pdf).attachments.get(RECORD) != latest.read_bytes():
        reason = Message("index.earlier-build")
    if reason is not None:
        raise InputError.at(Message("build.not-for-signing", reason=reason), str(pdf))


def run_diff(
    paths: Sequence[Path],
    revision: str | None,
    markdown: Path | None,
    exit_code: bool,
    output: Path | None,
    language: str | None,
) -> int:
    if language and not output:
        raise InputError.at(Message("terminal.language-without-report"), key="--language")
    old, new = _sides(paths, revision)
    report_language = language_of(old, new, language)
    errors = [snapshot.error for snapshot in old.cases if snapshot.error]
    if revision is not None:
        # A case that was faulty only in the earlier revision is not reported as an error.
        errors = [error for error in errors if error.problems[0].message.key == TODAYS_TABLE]
    errors += [snapshot.error for snapshot in new.cases if snapshot.error]
    for error in errors:
        complain(error)
    cases = compare(old.cases, new.cases, terminal_language(), pair=are_paired(old, new))
    changed = [case for case in cases if case.changes]
    summary = words("changed-cases", count=len(changed)) if changed else words("no-changes")
    summary = words("not-compared", count=len(errors)) if errors else summary
    if any(snapshot.results and not snapshot.record for snapshot in (*old.cases, *new.cases)):
        summary += " " + words("inputs-not-compared")
    _show(changed, summary, markdown)
    if output:
        say("wrote", file=str(write_report(old, new, report_language, output)))
    return BAD_INPUT if errors else NOT_PASSED if changed and exit_code else OK


def _sides(paths: Sequence[Path], revision: str | None) -> tuple[Side, Side]:
    if len(paths) != (1 if revision is not None else 2):
        raise InputError.at(Message("terminal.diff-paths"))
    if revision is None:
        return Side.of_path(paths[0]), Side.of_path(paths[1])
    [path] = paths
    name, cases = path.resolve().name, at_revision(revision, path)
    old = Side(f"{name} @ {printable(revision)} ({commit_of(revision, path)})", cases, is_one_case(path))
    return old, Side(name, [], False) if cases and not path.exists() else Side.of_path(path)


def _show(changed: Sequence[CaseDiff], summary: str, markdown: Path | None) -> None:
    head = [words(key) for key in ("what", "name", "old", "new", "change")]
    for case in changed:
        say(f"case-{case.state}", id=case.id)
        print_table(head, _rows(case), "llrrr")
        print()
    print(summary)
    if markdown:
        parts = [f"## {words('changes')}", summary]
        for case in changed:
            rows = [[markdown_text(cell) for cell in row] for row in _rows(case)]
            parts += [
                f"### {markdown_text(words(f'case-{case.state}', id=case.id))}",
                markdown_table(head, rows, "llrrr"),
            ]
        write_file(markdown, "\n\n".join(parts) + "\n")


def _rows(case: CaseDiff) -> list[list[str]]:
    return [[words(f"kind-{row.kind}"), row.name, row.old, row.new, row.per_cent] for row in case.changes]
