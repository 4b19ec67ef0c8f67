"""The commands and their options."""

import re
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from bearing_lib.core.errors import InputError
from bearing_lib.core.messages import Message
from bearing_lib.pipeline import DEFAULT_TIMEOUT
from bearing_lib.version import __version__

app = typer.Typer(
    no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
)

Cases = Annotated[list[Path], Argument(metavar="PATH...", help="Case files, or folders of them.")]
Json = Annotated[bool, Option("--json", help="Print one JSON array and nothing else.")]
Markdown = Annotated[Path | None, Option(metavar="FILE", help="Also write the table as Markdown.")]
Timeout = Annotated[float, Option(metavar="SECONDS", min=1, help="How long one notebook may run.")]


def _version(wanted: bool) -> None:
    if wanted:
        print(f"bearing {__version__}")
        raise typer.Exit


@app.callback()
def bearing(
    version: Annotated[
        bool, Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Calculation dossiers for rolling bearings, to ISO 76, ISO 281, GOST 18854 and GOST 18855."""


@app.command()
def build(
    paths: Cases,
    output: Annotated[Path, Option("--output", "-o", metavar="DIR", help="Where the dossiers go.")] = Path(
        "reports"
    ),
    jobs: Annotated[
        int | None, Option("--jobs", "-j", min=1, help="Worker processes; one per core by default.")
    ] = None,
    force: Annotated[bool, Option("--force", help="Build unchanged dossiers too.")] = False,
    allow_code: Annotated[
        bool, Option("--allow-code", help="Run the cases' own notebooks and templates.")
    ] = False,
    docx: Annotated[bool, Option("--docx", help="Also write each dossier for Word.")] = False,
    timeout: Timeout = DEFAULT_TIMEOUT,
    shard: Annotated[str, Option(metavar="I/N", help="Build only every Nth case, from the Ith.")] = "1/1",
) -> None:
    """Build each case's notebook, HTML, PDF and results.json, and an index over all."""
    from bearing_lib.cli.verdicts import run_build

    part = re.fullmatch(r"([0-9]{1,6})/([0-9]{1,6})", shard)
    if not part or not 1 <= int(part[1]) <= int(part[2]):
        raise InputError.at(Message("terminal.bad-shard", value=shard), key="--shard")
    options = {"jobs": jobs, "force": force, "allow_code": allow_code, "docx": docx, "timeout": timeout}
    raise typer.Exit(run_build(paths, output, shard=(int(part[1]), int(part[2])), **options))


@app.command()
def check(
    paths: Cases,
    as_json: Json = False,
    junit: Annotated[Path | None, Option(metavar="FILE", help="Also write a JUnit report.")] = None,
    markdown: Markdown = None,
) -> None:
    """Give the verdicts, without building dossiers."""
    from bearing_lib.cli.verdicts import run_check

    raise typer.Exit(run_check(paths, as_json, junit, markdown))


@app.command()
def index(folder: Annotated[Path, Argument(metavar="DIR")] = Path("reports")) -> None:
    """Write index.html and summary.csv again, as after merging the folders of several shards."""
    from bearing_lib.cli.verdicts import run_index

    raise typer.Exit(run_index(folder))


@app.command()
def select(
    case: Annotated[Path, Argument(metavar="CASE")],
    catalogue: Annotated[
        Path | None, Option(metavar="FILE", help="CSV or XLSX; by default the case's own.")
    ] = None,
    sheet: Annotated[str | None, Option(metavar="NAME", help="The workbook's sheet.")] = None,
    units: Annotated[
        list[str] | None, Option(metavar="KEY=UNIT", help="A column's unit, such as C=kN.")
    ] = None,
    support: Annotated[
        str | None, Option(metavar="NAME", help="On a shaft, the support to choose for.")
    ] = None,
    as_json: Json = False,
) -> None:
    """List the catalogue's bearings that pass the case, smallest first."""
    from bearing_lib.cli.selecting import run_select

    raise typer.Exit(run_select(case, catalogue, sheet, units or [], support, as_json))


@app.command()
def verify(
    pdf: Annotated[Path, Argument(metavar="PDF")],
    trust: Annotated[
        list[Path] | None, Option(metavar="CERT", help="A trusted certificate; may be repeated.")
    ] = None,
    inputs: Annotated[
        list[Path] | None, Option("--input", metavar="FILE", help="A table too large to embed.")
    ] = None,
) -> None:
    """Recalculate a dossier from the inputs inside it, and check its pages and signatures."""
    from bearing_lib.cli.reviewing import run_verify

    raise typer.Exit(run_verify(pdf, trust or [], inputs or []))


@app.command()
def sign(
    pdf: Annotated[Path, Argument(metavar="PDF")],
    key: Annotated[Path, Option(metavar="FILE", help="Your PKCS#12 key.")],
    reason: Annotated[
        str | None, Option(metavar="TEXT", help="Such as prepared, checked or approved.")
    ] = None,
) -> None:
    """Add your signature, in <id>.signed.pdf. Passphrase: BEARING_KEY_PASSPHRASE, or a prompt."""
    from bearing_lib.cli.reviewing import run_sign

    run_sign(pdf, key, reason)


@app.command()
def diff(
    paths: Annotated[
        list[Path], Argument(metavar="OLD NEW", help="Cases, dossiers or folders; one with --git.")
    ],
    git: Annotated[str | None, Option(metavar="REV", help="Compare the path with this git revision.")] = None,
    markdown: Markdown = None,
    exit_code: Annotated[bool, Option("--exit-code", help="Exit with 1 if anything changed.")] = False,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="DIR", help="Also write a change report there.")
    ] = None,
    language: Annotated[
        str | None, Option(metavar="en|ru", help="The report's language; by default that of the cases.")
    ] = None,
) -> None:
    """Show what changed: inputs, results, verdicts and findings."""
    from bearing_lib.cli.reviewing import run_diff

    raise typer.Exit(run_diff(paths, git, markdown, exit_code, output, language))


@app.command()
def init(
    folder: Annotated[Path, Argument(metavar="DIR")] = Path(),
    source: Annotated[
        str | None, Option(metavar="URL", help="The git URL or path that CI installs from.")
    ] = None,
    customise: Annotated[
        bool, Option("--customise", help="Also copy the notebook and the templates.")
    ] = False,
) -> None:
    """Start a project: a commented case, its schema, CI pipelines and a tutorial."""
    from bearing_lib.cli.terminal import say
    from bearing_lib.starter import start_project

    written = start_project(folder, source=source, customise=customise)
    for name, new in written.items():
        say("wrote" if new else "kept", file=str(folder / name))
    say("try-the-tutorial", file=str(folder / "notebooks" / "tutorial.ipynb"))
    if customise and not written["cases/example.yaml"]:
        say("name-your-code")
    if not source:
        say("name-the-source")
