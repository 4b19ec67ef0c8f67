"""What c24d247 added: Word, the change report, the exporters and the tutorial."""

import io
import json

import docx
import matplotlib.pyplot as plt
import nbformat
import pytest
from nbconvert.exporters import get_exporter
from pypdf import PdfReader
from released.saved import (
    SECOND,
    assert_holds,
    assert_pages_are_whole,
    assert_same_results,
    assert_verifies,
    close,
    missing,
    read_json,
    run,
    run_cells,
    saved_results,
    summary,
)
from support import html_text, squeezed

from bearing_lib import Review

WINCH = saved_results("winch", SECOND)
LIVES = [f"{check['actual']:.0f}" for check in WINCH["checks"]]


@pytest.fixture
def release():
    return SECOND


def export(notebook, form, **options):
    return get_exporter(f"bearing_{form}")(**options).from_filename(str(notebook))[0]


def word_text(file):
    return squeezed("".join(docx.Document(file).element.xpath("//w:t/text() | //m:t/text()")))


def test_the_saved_pdf_verifies(project):
    assert_verifies("reports/winch/winch.pdf")


def test_index_lists_the_saved_dossier_as_before(project):
    old = summary(project / "reports")["winch"]
    for name in ("summary.csv", "index.html"):
        (project / "reports" / name).unlink()
    run(0, "index")
    assert list(summary(project / "reports")["winch"].items())[: len(old)] == list(old.items())
    assert 'href="winch/winch.docx"' in (project / "reports/index.html").read_text(encoding="utf-8")


def test_select_gives_its_saved_rows(project):
    passing = json.loads(run(0, "select", "cases/drum.yaml", "--json").stdout)
    assert_holds(passing, read_json(project / "select.json"))


def test_a_build_over_the_saved_folder_keeps_an_edited_word_copy(project):
    folder = project / "reports/winch"
    document = docx.Document(folder / "winch.docx")
    document.add_paragraph("Greased yearly.")
    document.save(folder / "winch.docx")
    edited, record = (folder / "winch.docx").read_bytes(), read_json(folder / "record.json")
    names = {file.name for file in folder.iterdir()}
    attached = set(PdfReader(folder / "winch.pdf").attachments)
    run(0, "build", "cases/winch.yaml", "--docx", "--force")

    assert (folder / "winch.earlier-1.docx").read_bytes() == edited
    text = word_text(folder / "winch.docx")
    assert [words for words in ("Greasedyearly", "G-240-C3", *LIVES) if words not in text] == [
        "Greasedyearly"
    ]
    assert {file.name for file in folder.iterdir()} >= names
    assert set(PdfReader(folder / "winch.pdf").attachments) >= attached
    assert_same_results(read_json(folder / "results.json"), WINCH, SECOND)
    now = read_json(folder / "record.json")
    assert now.keys() >= record.keys()
    assert_holds(now, {key: record[key] for key in record.keys() - {"versions", "pins", "fingerprint"}})


@pytest.mark.parametrize("old", ["reports/winch/winch.pdf", "results/winch.json"])
def test_a_review_reads_the_saved_inputs_results_and_study(project, old):
    changes = Review(old, "revised/winch.yaml").changes_frame()
    assert set(changes["kind"]) >= {"verdict", "result", "check", "study"}
    assert ("loads.scale" in set(changes["name"])) == (not old.endswith(".json"))
    # Against the case itself, a later release may show values and notes of its own.
    changes = Review(old, "cases/winch.yaml").changes_frame()
    assert set(changes["kind"]) & {"verdict", "input", "check", "study"} == set()
    assert not changes["name"].astype(str).str.contains("L10h").any()


def test_diff_replaces_the_saved_change_report_with_a_russian_one(project):
    sides = ["reports/winch/winch.pdf", "revised/winch.yaml"]
    run(1, "diff", *sides, "-o", "review", "--output", "review", "--language", "ru", "--exit-code")
    assert missing(project / "review", "G-240-C3", *LIVES, "о") == []
    assert 'lang="ru"' in (project / "review/review.html").read_text(encoding="utf-8")
    assert (project / "review/review.ipynb").read_bytes() != (SECOND / "review/review.ipynb").read_bytes()


def test_the_executed_notebook_runs_again(project, monkeypatch):
    monkeypatch.chdir("reports/winch")
    assert_same_results(run_cells("winch.ipynb")["dossier"].result.to_dict(), WINCH, SECOND)


def test_the_change_reports_notebooks_run_again(project):
    stock = run_cells("own/notebooks/review.ipynb", old="reports/winch", new="revised/winch.yaml")
    executed = run_cells("review/review.ipynb")
    for variables in (stock, executed):
        changes = variables["review"].changes_frame()
        assert set(changes["name"]) >= {"loads.scale", "document.revision", "L10h (A)", "L10h (B)"}


def test_the_executed_notebook_exports_in_each_form(project):
    folder = project / "reports/winch"
    notebook = nbformat.read(folder / "winch.ipynb", as_version=4)
    (folder / "winch.html").write_text(export(folder / "winch.ipynb", "html"), encoding="utf-8")
    (folder / "winch.pdf").write_bytes(export(folder / "winch.ipynb", "pdf", allow_code=True))
    assert_pages_are_whole(folder)
    notebook.cells.insert(-4, nbformat.v4.new_markdown_cell("Greased yearly."))
    nbformat.write(notebook, folder / "winch.ipynb")
    text = word_text(io.BytesIO(export(folder / "winch.ipynb", "docx")))
    assert [words for words in ("Greasedyearly", "G-240-C3", *LIVES) if words not in text] == []


def test_the_executed_change_report_exports(project):
    page = project / "exported.html"
    page.write_text(export(project / "review/review.ipynb", "html"), encoding="utf-8")
    assert [words for words in ("G-240-C3", *LIVES) if words not in squeezed(html_text(page))] == []


def test_the_tutorial_comes_out_as_its_text_says(project, monkeypatch):
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    plt.switch_backend("agg")
    variables = run_cells("own/notebooks/tutorial.ipynb")
    built, revised = variables["built"], variables["revised"]
    assert (variables["chosen"], built.verdict, revised.verdict) == ("208", "pass", "fail")
    assert built.results()["bearings"][0]["values"]["L10h"] == close(26548.227416091548)
    assert (built.folder / "fan.docx").is_file()
