"""`diff`."""

from collections.abc import Sequence
from pathlib import Path

from bearing_lib.cli.status import BAD_INPUT, NOT_PASSED, OK
from bearing_lib.cli.terminal import complain, print_table, say, write_file
from bearing_lib.errors import InputError, printable
from bearing_lib.messages import Message, terminal_language, words
from bearing_lib.report.escaping import markdown_table, markdown_text
from bearing_lib.review.diff import CaseDiff, compare
from bearing_lib.review.report.sides import Side, are_paired, language_of
from bearing_lib.review.snapshots import TODAYS_TABLE, at_revision, commit_of, is_one_case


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
    of_report = language_of(old, new, language)
    errors = [one.error for one in old.cases if one.error]
    if revision is not None:
        # A case that was faulty in an earlier revision is no mistake of today's.
        errors = [error for error in errors if error.problems[0].message.key == TODAYS_TABLE]
    errors += [one.error for one in new.cases if one.error]
    for error in errors:
        complain(error)
    cases = compare(old.cases, new.cases, terminal_language(), pair=are_paired(old, new))
    changed = [case for case in cases if case.changes]
    summary = words("changed-cases", count=len(changed)) if changed else words("no-changes")
    summary = words("not-compared", count=len(errors)) if errors else summary
    if any(one.results and not one.record for one in (*old.cases, *new.cases)):
        summary += " " + words("inputs-not-compared")
    _show(changed, summary, markdown)
    if output:
        from bearing_lib.review.report.files import write_report

        say("wrote", file=str(write_report(old, new, of_report, output)))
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
    return [[words(f"kind-{one.kind}"), one.name, one.old, one.new, one.per_cent] for one in case.changes]
