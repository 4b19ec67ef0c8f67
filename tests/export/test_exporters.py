"""The stock papermill and nbconvert give what a build gives, and claim no more than is so."""

import io
import json
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbconvert.exporters import get_export_names, get_exporter
from nbconvert.utils.exceptions import ConversionException
from pypdf import PdfReader
from support import ROOT, Said, environment, pdf_pages, raises, says, squeezed

CLAIM, DENIAL = Said("dossier.record-text"), Said("dossier.export-unverifiable")


def run(*arguments, cwd):
    done = subprocess.run(
        [sys.executable, "-m", *map(str, arguments)], cwd=cwd, env=environment(), capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()


def read(built, name):
    return nbformat.read(built / name / f"{name}.ipynb", as_version=4)


def cell(notebook, source):
    return next(one for one in notebook.cells if source in one.source and one.cell_type == "code")


def export(notebook, folder, form="html", **options):
    return get_exporter(f"bearing_{form}")(**options).from_notebook_node(
        notebook, {"metadata": {"path": str(folder)}}
    )[0]


@pytest.mark.parametrize("name", ["gearbox-shaft", "reducer-eskd"])
def test_the_stock_commands_give_the_files_of_a_build(built, tmp_path, name):
    case = shutil.copytree(ROOT / "examples", tmp_path / "cases") / f"{name}.yaml"
    run("papermill", ROOT / "notebooks" / "dossier.ipynb", f"{name}.ipynb", "-p", "case", case, cwd=tmp_path)
    run("jupyter", "nbconvert", "--to", "bearing_pdf", f"{name}.ipynb", cwd=tmp_path)
    assert (tmp_path / f"{name}.pdf").read_bytes() == (built / name / f"{name}.pdf").read_bytes()
    case.write_bytes(case.read_bytes() + b"load_factor: 3")
    with raises(ConversionException, "build.export-input-changed"):
        export(nbformat.read(tmp_path / f"{name}.ipynb", 4), tmp_path)


@pytest.mark.parametrize("form", ["html", "docx"])
def test_a_built_notebook_exports_as_it_was_built(built, form):
    written = export(read(built, "studies"), built / "studies", form)
    assert (written.encode() if form == "html" else written) == (
        built / "studies" / f"studies.{form}"
    ).read_bytes()


def test_jupyterlabs_menu_can_list_them():
    names = {"bearing_html", "bearing_pdf", "bearing_docx"}
    assert names <= set(get_export_names())
    assert all(
        get_exporter(name).export_from_notebook and get_exporter(name).output_mimetype for name in names
    )


def test_an_edited_notebook_does_not_claim_to_be_verifiable(built):
    notebook = read(built, "motor")
    assert CLAIM.by(export(notebook, built / "motor"))
    assert CLAIM.by(squeezed("".join(pdf_pages(built / "motor" / "motor.pdf"))))
    notebook.cells.insert(-4, nbformat.v4.new_markdown_cell("Greased yearly."))
    pdf = PdfReader(io.BytesIO(export(notebook, built / "motor", "pdf")))
    pages = [squeezed(page.extract_text()) for page in pdf.pages]
    assert not pdf.attachments
    assert all(says(page, "page.unverifiable") for page in pages)
    text = "".join(pages)
    found = ["Greasedyearly." in text, DENIAL.by(text), CLAIM.by(text), "embedded" in text]
    assert found == [True, True, False, False]


@pytest.mark.parametrize(
    ("source", "mime", "old", "new", "why"),
    [
        ("first_page", "blocks", "PASS", "PASSED", "export-edited"),
        ("first_page", "source", '"python":"', '"python":"2', "export-other-versions"),
        ("first_page", "source", '"3500.0 N"', '"3400.0 N"', "export-no-case-file"),
    ],
)
def test_what_verify_would_not_confirm(built, source, mime, old, new, why):
    notebook = read(built, "motor")
    data, mime = cell(notebook, source).outputs[0].data, f"application/x-bearing-{mime}"
    assert old in data[mime]
    data[mime] = data[mime].replace(old, new)
    page = export(notebook, built / "motor")
    assert (DENIAL.by(page), says(page, f"dossier.{why}"), CLAIM.by(page)) == (True, True, False)


def test_a_table_that_is_missing_or_has_changed(built, tmp_path):
    notebook = read(built, "time-series")
    assert says(export(notebook, tmp_path), "dossier.export-no-table")
    (tmp_path / "rotor-series.csv").write_text("Fr [N],n\n1,1\n")
    with raises(ConversionException, "build.export-input-changed", name="rotor-series.csv"):
        export(notebook, tmp_path)


def test_a_deleted_section_is_added_or_named(built):
    notebook = read(built, "studies")
    for source in ("dossier.studies()", "dossier.figures()"):
        notebook.cells.remove(cell(notebook, source))
    page = export(notebook, built / "studies")
    assert says(page, "dossier.study", number=3, what="designation")
    assert says(page, "dossier.sections-left-out", names=Said("dossier.figures"))


@pytest.mark.parametrize(
    ("source", "change", "said"),
    [
        ("dossier.life()", {"outputs": [], "execution_count": None}, "build.export-not-run"),
        (
            "dossier.life()",
            {"outputs": [nbformat.v4.new_output("error", ename="E", evalue="", traceback=[])]},
            "build.export-cell-failed",
        ),
        ("Dossier(case", {"execution_count": 99}, "build.export-stale"),
    ],
)
def test_a_notebook_that_is_not_one_run_is_refused(built, source, change, said):
    notebook = read(built, "motor")
    cell(notebook, source).update(change)
    with raises(ConversionException, said):
        export(notebook, built / "motor")


def test_sections_of_two_cases_or_of_none_are_refused(built):
    notebook = read(built, "motor")
    cell(notebook, "dossier.life()").outputs = cell(read(built, "thrust"), "dossier.life()").outputs
    with raises(ConversionException, "build.export-mixed"):
        export(notebook, built / "motor")
    with raises(ConversionException, "build.export-no-sections"):
        export(nbformat.read(ROOT / "notebooks" / "dossier.ipynb", as_version=4), built)
    with raises(ConversionException, "build.export-no-source"):
        export(read(ROOT / "tests" / "released" / "9550c3c" / "reports", "reducer"), built)


def test_templates_run_only_with_leave_which_a_file_cannot_give(built, tmp_path):
    folder = shutil.copytree(built / "fan", tmp_path / "fan")
    shutil.copytree(ROOT / "docs" / "customised" / "templates", folder / "templates")
    (folder / "templates" / "style.css").write_text("/* ours */")
    notebook = read(built, "fan")
    assert "/* ours */" in export(notebook, folder, allow_code=True)
    for one in notebook.cells:
        one.metadata["trusted"] = True
    assert "/* ours */" in export(notebook, folder)
    (folder / "fan.ipynb").write_text(json.dumps(notebook))
    with pytest.raises(ConversionException, match="allow_code=True"):
        get_exporter("bearing_html")().from_filename(str(folder / "fan.ipynb"))
