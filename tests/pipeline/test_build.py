"""`bearing build`: what it writes, that it writes the same each time, and what it builds again."""

import csv
import json
import shutil
import subprocess
import sys

import nbformat
import pytest
from support import (
    EXAMPLES,
    ROOT,
    STEP,
    bearing,
    bearing_process,
    environment,
    html_text,
    pdf_pages,
    says,
    tree,
    write_case,
)

from bearing_lib import Case, build, calculate, load_case
from bearing_lib.report import record

LOGO = ROOT / "docs" / "customised" / "logo.svg"


def summary(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file)}


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_each_example_has_its_files_and_its_row(built, example):
    folder, case = built / example.stem, load_case(example)
    assert {f"{case.id}{ending}" for ending in (".html", ".pdf", ".ipynb")} < set(tree(folder))
    assert json.loads((folder / "results.json").read_bytes()) == calculate(case).to_dict()
    notebook = nbformat.read(folder / f"{case.id}.ipynb", as_version=4)
    nbformat.validate(notebook)
    assert all(cell.execution_count for cell in notebook.cells if cell.cell_type == "code")
    assert (summary(built)[case.id]["verdict"], summary(built)[case.id]["status"]) == ("pass", "current")
    assert not any(str(ROOT).encode() in content for content in tree(folder).values())


@pytest.mark.parametrize("name", ["gearbox-shaft", "selection"])
def test_the_executed_notebook_runs_again_under_stock_papermill(built, tmp_path, name):
    shutil.copytree(built / name, tmp_path / "moved")
    command = [sys.executable, "-m", "papermill", f"{name}.ipynb", "again.ipynb"]
    subprocess.run(command, cwd=tmp_path / "moved", env=environment(), check=True, capture_output=True)
    first, again = (
        nbformat.read(tmp_path / "moved" / file, as_version=4) for file in (f"{name}.ipynb", "again.ipynb")
    )
    outputs = [
        [o["data"] for cell in notebook.cells for o in cell.get("outputs", ())] for notebook in (first, again)
    ]
    assert outputs[0] == outputs[1]
    assert len(outputs[0]) == 20


def test_the_bytes_do_not_depend_on_folder_zone_locale_jobs_transport_or_other_cases(built, tmp_path):
    """`built` was made in parallel and in another order, so its cold kernels are warm ones here."""
    moved = tmp_path / "ещё {одна} папка"
    shutil.copytree(ROOT / "examples", moved)
    (tmp_path / "matplotlibrc").write_text("lines.linewidth: 9\nfont.size: 30\nsavefig.bbox: tight\n")
    names = ["time-series", "reducer-eskd", "gearbox-shaft", "advanced-cu"]
    conditions = {
        "TZ": "Pacific/Kiritimati",
        "LC_ALL": "C",
        "PYTHONHASHSEED": 7,
        "BEARING_KERNEL_TRANSPORT": "tcp",
    }
    conditions |= {
        "SOURCE_DATE_EPOCH": 86400,
        "BEARING_LANGUAGE": "ru",
        "MATPLOTLIBRC": tmp_path / "matplotlibrc",
    }
    done = bearing(
        "build", *(f"{name}.yaml" for name in names), "--jobs", 1, "--docx", cwd=moved, **conditions
    )
    assert done.returncode == 0, done.stderr
    for name in names:
        assert tree(moved / "reports" / name) == tree(built / name), name


def test_no_cases_values_reach_anothers_dossier_and_the_date_is_never_the_clocks(tmp_path, monkeypatch):
    cases = [
        write_case(tmp_path, name, title=f"secret {name}", loads=[STEP | {"Fr": load}])
        for name, load in (("one", "1234 N"), ("two", "4321 N"))
    ]
    build(cases, tmp_path / "warm", jobs=1)
    text = html_text(tmp_path / "warm" / "two" / "two.html")
    assert ("4321" in text, "1234" in text, "secret one" in text) == (True, False, False)
    assert "secret two" in text
    assert "DateProject" in text
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    build(cases[1], tmp_path / "dated")
    assert "2023-11-14" in pdf_pages(tmp_path / "dated" / "two" / "two.pdf")[0]


def test_exactly_the_affected_cases_are_built_again(tmp_path, monkeypatch):
    cases, out = tmp_path / "cases", tmp_path / "out"
    write_case(cases, "plain")
    write_case(cases, "table", loads={"file": "loads.csv"})
    write_case(cases, "logo", document={"logo": "logo.svg"})
    write_case(cases, "styled", templates="templates")
    write_case(cases, "listed", bearing={"catalogue": "catalogue.csv", "designation": "205"})
    (cases / "loads.csv").write_text("Fr [kN],n\n2,100\n")
    shutil.copy(LOGO, cases)
    shutil.copy(ROOT / "examples" / "data" / "gost-8338-75.csv", cases / "catalogue.csv")
    shutil.copytree(ROOT / "docs" / "customised" / "templates", cases / "templates")

    def rebuilt(**options):
        done = build(cases, out, allow_code=True, **options)
        assert [one.error for one in done] == [None] * 5
        return {one.id for one in done if not one.unchanged}

    def append(path, text):
        path.write_bytes(path.read_bytes() + text)

    assert len(rebuilt()) == 5
    first = tree(out)
    assert (rebuilt(), tree(out)) == (set(), first)
    (out / "plain" / "plain.signed.pdf").write_bytes(b"signed")
    append(out / "table" / "table.pdf", b" ")
    (out / "logo" / "logo.html").unlink()
    (out / "plain" / "manifest.json").write_text("{")
    assert rebuilt() == {"table", "logo", "plain"}
    assert (out / "plain" / "plain.signed.pdf").read_bytes() == b"signed"
    (out / "plain" / "plain.signed.pdf").unlink()
    assert (rebuilt(), tree(out)) == (set(), first)
    append(cases / "loads.csv", b"\n")
    append(cases / "templates" / "dossier.html.j2", b"\n")
    assert rebuilt() == {"table", "styled"}
    append(cases / "plain.yaml", b"\n")
    append(cases / "logo.svg", b"\n")
    append(cases / "catalogue.csv", b"\n")
    assert rebuilt() == {"plain", "logo", "listed"}
    assert len(rebuilt(force=True)) == 5
    other = record.versions() | {"typst": "0"}
    monkeypatch.setattr(record, "versions", lambda: other)
    assert len(rebuilt()) == 5


def test_shards_merge_into_the_whole(built, tmp_path):
    paths = [ROOT / "examples" / f"{name}.yaml" for name in ("motor", "selection", "thrust")]
    for shard in (1, 2):
        options = ("-o", tmp_path / str(shard), "--shard", f"{shard}/2", "--jobs", 1)
        assert bearing("build", *paths, *options).returncode == 0
        shutil.copytree(tmp_path / str(shard), tmp_path / "all", dirs_exist_ok=True)
    assert list(summary(tmp_path / "all")) == ["selection"]
    assert bearing_process("index", tmp_path / "all").returncode == 0
    assert summary(tmp_path / "all") == {path.stem: summary(built)[path.stem] for path in paths}
    assert bearing("build", *paths, "--shard", "3/2").returncode == 2


def test_a_bad_case_stops_no_other_and_its_old_dossier_shows_as_out_of_date(tmp_path):
    cases, out = tmp_path / "cases", tmp_path / "out"
    write_case(cases, "a", title="=1+1")
    write_case(cases, "b", id="renamed")
    build(cases, out)
    before = tree(out / "renamed")
    (cases / "b.yaml").write_text("{")
    write_case(cases, "c", requirements={"life": "9000 h"})
    done = bearing("build", cases, "-o", out, "--jobs", 1)
    assert (done.returncode, "b.yaml:1" in done.stderr, "Traceback" in done.stderr) == (2, True, False)
    rows = summary(out)
    assert [(name, row["verdict"], row["status"]) for name, row in rows.items()] == [
        ("a", "unchecked", "current"),
        ("c", "fail", "current"),
        ("renamed", "error", "out-of-date"),
    ]
    assert rows["a"]["title"] == "'=1+1"
    assert tree(out / "renamed") == before
    assert says(html_text(out / "index.html"), "index.out-of-date")


def test_a_folder_that_is_no_dossier_is_left_alone(tmp_path):
    path = write_case(tmp_path / "pump", "pump")
    [done] = build(path, tmp_path)
    assert says(done.error, "build.not-a-dossier")
    assert list(tree(tmp_path / "pump")) == ["pump.yaml"]


def test_a_case_made_in_python_builds_and_verifies(tmp_path):
    case = load_case(ROOT / "examples" / "selection.yaml").model_copy(
        update={"load_factor": 2.0, "id": "twice"}
    )
    assert isinstance(case, Case)
    [done] = build(case, tmp_path)
    assert done.results()["bearings"][0]["values"]["P"] == pytest.approx(4400)
    assert bearing("verify", done.folder / "twice.pdf").returncode == 0


def test_a_missing_glyph_names_its_field_and_a_font_mends_it(tmp_path):
    import matplotlib

    write_case(tmp_path, "bare", document={"project": "ⵣ"})
    font = f"{matplotlib.get_data_path()}/fonts/ttf/DejaVuSans.ttf"
    write_case(tmp_path, "mended", document={"project": "ⵣ", "fonts": [font]})
    (tmp_path / "logo.png").write_bytes(b"\x89PNG not really")
    write_case(tmp_path, "spoilt", document={"logo": "logo.png"})
    bare, mended, spoilt = build(tmp_path, tmp_path / "out")
    assert [(problem.key, problem.file) for problem in bare.error.problems] == [
        ("document.project", bare.file)
    ]
    assert "ⵣ" in pdf_pages(mended.folder / "mended.pdf")[0]
    assert [(problem.key, problem.file) for problem in spoilt.error.problems] == [
        ("document.logo", spoilt.file)
    ]
