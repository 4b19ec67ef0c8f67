"""Cases, results and a signed dossier, as a release saved them."""

import json
import subprocess
import sys

import nbformat
import pytest
from pypdf import PdfReader, PdfWriter
from released.saved import (
    RELEASES,
    assert_holds,
    assert_same_results,
    assert_verifies,
    close,
    edit,
    make_key,
    read_json,
    run,
    saved_results,
    summary,
)
from support import environment, html_text, pdf_pages, squeezed

from bearing_lib import Case, calculate, load_case

CASES = sorted(RELEASES.glob("*/cases/*.yaml"))
RECORDS = sorted(RELEASES.glob("*/reports/*/record.json"))
PDF, SIGNED = "reports/reducer/reducer.pdf", "reports/reducer/reducer.signed.pdf"


@pytest.mark.parametrize("file", CASES, ids=lambda file: f"{file.parents[1].name}-{file.stem}")
def test_a_case_gives_its_saved_results(file):
    release = file.parents[1]
    assert_same_results(calculate(load_case(file)).to_dict(), saved_results(file.stem, release), release)


@pytest.mark.parametrize("record", RECORDS, ids=lambda file: file.parents[2].name)
def test_the_recorded_case_reads_back(record, monkeypatch):
    monkeypatch.chdir(record.parent)
    case, release = Case.model_validate(read_json(record)["case"]), record.parents[2]
    assert_same_results(calculate(case).to_dict(), saved_results(record.parent.name, release), release)


def test_the_signed_pdf_verifies_and_takes_another_signature(project):
    before = (project / SIGNED).read_bytes()
    assert "Test key" in assert_verifies(SIGNED, "--trust", "test-key.pem")
    make_key(project, "secret")
    run(0, "sign", PDF, "--key", "later.p12", "--reason", "approved", BEARING_KEY_PASSPHRASE="secret")
    assert (project / SIGNED).read_bytes().startswith(before)
    fields = PdfReader(SIGNED).get_fields().values()
    assert [field["/V"]["/Reason"] for field in fields] == ["checked", "approved"]
    report = assert_verifies(SIGNED, "--trust", "test-key.pem", "--trust", "later.pem")
    assert ("Test key" in report, "Later key" in report) == (True, True)


def test_the_saved_numbers_are_really_compared(project):
    results = saved_results("reducer")
    results["bearings"][0]["values"]["L10h"] *= 1.00001
    writer = PdfWriter(clone_from=PDF)
    [attachment] = [one for one in writer.attachment_list if one.name == "results.json"]
    attachment.pdf_object["/EF"]["/F"].set_data(json.dumps(results).encode())
    writer.write(PDF)
    assert "L10h" in run(1, "verify", PDF).stdout


@pytest.mark.parametrize("fault", ["untrusted", "broken"])
def test_the_saved_signature_is_really_checked(project, fault):
    make_key(project, "secret")
    if fault == "broken":
        edit(project / SIGNED, "(checked)", "(changed)")
    trusted = "test-key.pem" if fault == "broken" else "later.pem"
    assert "Test key" in run(1, "verify", SIGNED, "--trust", trusted).stdout


@pytest.mark.parametrize("old", [SIGNED, "reports/reducer", "reports/reducer/results.json"])
def test_diff_reads_the_saved_inputs_and_results(project, old):
    edit(project / "cases/reducer.yaml", "load_factor: 1,2", "load_factor: 1,3")
    changes = run(1, "diff", old, "cases/reducer.yaml", "--exit-code").stdout
    assert ("load_factor" in changes, "L10h" in changes, "S0" in changes) == (True, True, False)


def test_diff_finds_no_change_where_there_is_none(project):
    run(0, "diff", SIGNED, "reports/reducer", "--exit-code")
    # Against the case itself, a later release may show values and notes of its own.
    changes = run(0, "diff", "reports", "cases/reducer.yaml").stdout
    assert [word for word in ("L10h", "S0", "SHA-256", "load_factor", "bearing.") if word in changes] == []


def test_index_lists_the_saved_dossier_as_before(project):
    old = summary(project / "reports")["reducer"]
    for name in ("summary.csv", "index.html"):
        (project / "reports" / name).unlink()
    run(0, "index", "reports")
    now = summary(project / "reports")["reducer"]
    assert list(now.items())[: len(old)] == list(old.items())
    page = (project / "reports/index.html").read_text(encoding="utf-8")
    for name in ("reducer.html", "reducer.pdf", "reducer.signed.pdf", "reducer.ipynb", "results.json"):
        assert f'href="reducer/{name}"' in page


def test_the_executed_notebook_runs_again_under_stock_papermill(project):
    folder = project / "reports/reducer"
    old = nbformat.read(folder / "reducer.ipynb", as_version=4)
    old.cells.append(nbformat.v4.new_code_cell("import json\nprint(json.dumps(dossier.result.to_dict()))"))
    nbformat.write(old, folder / "reducer.ipynb")
    command = [sys.executable, "-m", "papermill", "reducer.ipynb", "again.ipynb"]
    done = subprocess.run(command, cwd=folder, env=environment(), capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr.decode()
    again = nbformat.read(folder / "again.ipynb", as_version=4)

    def shown(notebook):
        outputs = ((cell.id, output) for cell in notebook.cells for output in cell.get("outputs", ()))
        return {name for name, output in outputs if output.get("data", {}).get("text/markdown")}

    assert len(shown(old)) > 10
    assert shown(again) >= shown(old)
    printed = "".join(output.text for output in again.cells[-1].outputs)
    assert_same_results(json.loads(printed), saved_results("reducer"))


def test_a_build_over_the_saved_folder_keeps_the_signed_copy(project):
    folder = project / "reports/reducer"
    signed, record = (project / SIGNED).read_bytes(), read_json(folder / "record.json")
    names, attached = {file.name for file in folder.iterdir()}, set(PdfReader(PDF).attachments)
    manifest, notebook = read_json(folder / "manifest.json"), folder / "reducer.ipynb"
    written = notebook.stat().st_mtime_ns
    run(0, "build", "cases/reducer.yaml", "--force")

    assert notebook.stat().st_mtime_ns != written
    assert (project / SIGNED).read_bytes() == signed
    assert {file.name for file in folder.iterdir()} >= names
    assert set(PdfReader(PDF).attachments) >= attached
    assert read_json(folder / "manifest.json")["files"].keys() >= manifest["files"].keys()
    assert_same_results(read_json(folder / "results.json"), saved_results("reducer"))
    now = read_json(folder / "record.json")
    assert_holds(now, {key: value for key, value in record.items() if key not in ("versions", "fingerprint")})
    assert (len(now["fingerprint"]), "bearing_lib" in now["versions"]) == (64, True)
    row = summary(project / "reports")["reducer"]
    assert (row["verdict"], row["status"], float(row["L10h"])) == ("pass", "current", close(22980.1277026392))
    for text in (html_text(folder / "reducer.html"), "".join(pdf_pages(project / PDF))):
        for words in ("АБВГ.303115.002РР", "Заклиниваниекратковременно", "22980"):
            assert words in squeezed(text)
