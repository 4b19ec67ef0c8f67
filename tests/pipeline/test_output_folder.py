"""The output folder tells the truth, and a build overwrites only its own."""

import csv
import errno
import json
import os
import shutil
import subprocess
from pathlib import Path

import matplotlib
import pytest
from matplotlib.image import imsave
from support import (
    ROOT,
    bearing,
    bearing_process,
    command,
    environment,
    pdf_pages,
    raises,
    says,
    tree,
    wording,
    write_case,
)

from bearing_lib import BuildError, InputError, build
from bearing_lib.cli.reviewing import refuse_out_of_date
from bearing_lib.cli.verdicts import run_index
from bearing_lib.pipeline import batch, sources
from bearing_lib.pipeline.store import Store
from bearing_lib.pipeline.workers import pool
from bearing_lib.report.record import MOST_EMBEDDED_BYTES

CURRENT, OUT_OF_DATE, UNCONFIRMED = ("pass", "current"), ("error", "out-of-date"), ("pass", "unconfirmed")
CASE, PDF = Path("cases/pump.yaml"), Path("reports/pump/pump.pdf")


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    write_case(
        folder / "cases", "pump", title="Насос", loads={"file": "loads.csv"}, requirements={"life": "1 h"}
    )
    (folder / "cases/loads.csv").write_text("Fr [kN],n\n2,1500\n")
    build(folder / "cases", folder / "reports")
    return folder


@pytest.fixture
def project(first_build, tmp_path, monkeypatch):
    """A copy of it, as the working folder."""
    monkeypatch.chdir(shutil.copytree(first_build, tmp_path / "project"))


@pytest.fixture
def quick(first_build, monkeypatch):
    """In place of a worker, a copy of the first build's files. What is added to it runs meanwhile."""
    meanwhile = []

    def make(self, job, studying):
        shutil.copytree(first_build / "reports/pump", job.stage)
        for action in meanwhile:
            action()

    monkeypatch.setattr(pool.Pool, "_run_job", make)
    return meanwhile


def row(folder="reports"):
    with Path(folder, "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        [found] = [one for one in csv.DictReader(file) if one["id"] == "pump"]
    return found["verdict"], found["status"]


def indexed(folder="reports"):
    run_index(Path(folder))
    return row(folder)


def edit(path, old, new):
    assert old in Path(path).read_text("utf-8")
    Path(path).write_text(Path(path).read_text("utf-8").replace(old, new), "utf-8")


CHANGES = {
    "deleted": CASE.unlink,
    "another id": lambda: edit(CASE, '"title"', '"id": "other", "title"'),
    "edited": lambda: edit(CASE, "1 h", "9000 h"),
    "its table edited": lambda: edit("cases/loads.csv", "2,", "9,"),
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_changed_case_is_out_of_date_after_any_build_and_cannot_be_signed(project, change):
    assert indexed() == CURRENT
    refuse_out_of_date(PDF)
    CHANGES[change]()
    build([], "reports")
    assert row() == OUT_OF_DATE
    with raises(InputError, "build.not-for-signing"):
        refuse_out_of_date(PDF)


def test_the_command_refuses_before_it_asks_for_the_key(project):
    CHANGES["edited"]()
    done = bearing("sign", PDF, "--key", "absent.p12")
    assert (done.returncode, says(done.stderr, "index.input-changed", name="pump.yaml")) == (2, True)


def test_a_pdf_of_an_earlier_build_is_not_signed_in_a_later_ones_folder(project):
    shutil.copy(ROOT / "tests/released/9550c3c/reports/reducer/reducer.pdf", "reports/pump/pump.signed.pdf")
    with raises(InputError, "index.earlier-build"):
        refuse_out_of_date(Path("reports/pump/pump.signed.pdf"))


def test_a_case_edited_during_its_build(project, quick):
    quick.append(CHANGES["edited"])
    [done] = build("cases", force=True)
    assert (says(done.error, "build.input-changed", name="pump.yaml"), row()) == (True, OUT_OF_DATE)


def test_a_catalogue_edited_between_its_reading_and_its_hashing(project, quick, monkeypatch):
    Path("cases/rows.csv").write_text("designation,type,C [kN]\nK,deep_groove_ball,15\n")
    write_case(Path("cases"), "pump", bearing={"designation": "K", "catalogue": "rows.csv"})
    make_record = batch.make_record
    monkeypatch.setattr(
        batch, "make_record", lambda case: edit("cases/rows.csv", "15", "5") or make_record(case)
    )
    assert says(build("cases")[0].error, "build.input-changed", name="rows.csv")


def test_a_full_disk_leaves_no_old_index(project, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    CHANGES["edited"]()
    with monkeypatch.context() as disk:
        for name in ("mkdir", "touch", "write_bytes"):
            disk.setattr(Path, name, full)
        with raises(BuildError, "build.storage"):
            build("cases")
    assert [name for name in ("index.html", "summary.csv") if Path("reports", name).exists()] == []
    assert indexed() == OUT_OF_DATE


@pytest.mark.parametrize("hidden_files", [(), (".*",)])
def test_a_shard_that_kept_older_output_is_found_out_wherever_it_is_merged(project, hidden_files):
    shutil.copytree("reports", "site/all/reports", ignore=shutil.ignore_patterns(*hidden_files))
    assert indexed("site/all/reports") == CURRENT
    CHANGES["its table edited"]()
    assert indexed("site/all/reports") == OUT_OF_DATE
    shutil.rmtree("cases")
    assert indexed("site/all/reports") == UNCONFIRMED


def test_a_dossier_of_another_release_is_current_only_if_this_one_agrees(project, monkeypatch):
    monkeypatch.setattr(sources, "versions", lambda: {"bearing_lib": "9.0"})
    assert indexed() == CURRENT
    results = json.loads(Path("reports/pump/results.json").read_bytes())
    results["bearings"][0]["values"]["S0"] *= 1.001
    Path("reports/pump/results.json").write_text(json.dumps(results))
    assert sources.Sources(Path("reports")).freshness(Path("reports/pump")).status == "out-of-date"


def test_excel_gets_its_byte_order_mark(first_build):
    assert (first_build / "reports/summary.csv").read_bytes().startswith(b"\xef\xbb\xbfid,")


@pytest.mark.parametrize("name", ["pump/pump.pdf", "pump/results.json", "index.html", "summary.csv"])
def test_the_users_own_files_are_not_overwritten(tmp_path, name):
    write_case(tmp_path / "pump", "pump")
    for file in (name, "pump/pump.ipynb"):
        (tmp_path / file).write_text('{"mine": 1}')
    before = tree(tmp_path)
    try:
        error = build(tmp_path / "pump/pump.yaml", tmp_path)[0].error
    except BuildError as refusal:
        error = refusal
    assert says(error, "build.not-a-dossier" if "/" in name else "build.not-ours")
    assert before.items() <= tree(tmp_path).items()


def test_what_people_keep_in_a_dossier_goes_along_and_is_never_replaced(project, quick):
    Path("reports/pump/mail/empty").mkdir(parents=True)
    Path("reports/pump/link").symlink_to("../../cases")
    assert build("cases", force=True)[0].error is None
    assert (Path("reports/pump/mail/empty").is_dir(), Path("reports/pump/link").is_symlink()) == (True, True)
    Path("reports/pump/plot.png").write_text("mine")
    quick.append(
        lambda: (next(Path("reports/.building").glob("*/pump")) / "plot.png").write_text("the build's")
    )
    assert says(build("cases", force=True)[0].error, "build.not-ours", file="plot.png")
    assert Path("reports/pump/plot.png").read_text() == "mine"


@pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
def test_a_read_only_subfolder_blocks_no_build(project):
    for folder in ("reports/pump/archive", "reports/.building/replaced/pump/archive"):
        Path(folder).mkdir(parents=True)
        Path(folder, "old.pdf").write_text("kept")
        Path(folder).chmod(0o555)
    # Root would be let through.
    as_user = ["setpriv", "--bounding-set", "-dac_override"] if os.geteuid() == 0 else []
    subprocess.run([*as_user, *command("build", "cases", "--force")], env=environment(), check=True)
    assert (Path("reports/pump/archive/old.pdf").read_text(), Path("reports/.building").exists()) == (
        "kept",
        False,
    )


def test_a_folder_that_windows_holds_open_is_explained(project, quick, monkeypatch):
    def denied(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(Path, "rename", denied)
    assert says(build("cases", force=True)[0].error, "build.in-use")
    assert Store(Path("reports")).fingerprint(Path("reports/pump"))


@pytest.mark.parametrize("content", [b"root:x:0:0 <svg/>", b"\0\1\0\0 and no more of a font"])
@pytest.mark.parametrize("document", [{"fonts": ["linked"]}, {"logo": "linked"}])
def test_only_a_font_or_a_picture_is_embedded_as_one(tmp_path, document, content):
    (tmp_path / "secret").write_bytes(content)
    (tmp_path / "linked").symlink_to("secret")
    [done] = build(write_case(tmp_path, document=document), tmp_path / "out")
    assert [problem.key.partition("[")[0] for problem in done.error.problems] == [
        f"document.{next(iter(document))}"
    ]


def test_a_file_from_outside_the_working_folder_is_named(project, tmp_path):
    assert bearing("build", "cases").stderr == ""
    Path("cases/loads.csv").rename(tmp_path / "elsewhere.csv")
    Path("cases/loads.csv").symlink_to(tmp_path / "elsewhere.csv")
    named = wording("terminal.from-outside", file=tmp_path / "elsewhere.csv")
    assert bearing_process("build", "cases").stderr == f"{named}\n"


def test_a_worker_that_never_answers_is_given_up(project, own_workers, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("import time\ntime.sleep(600)\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.setattr(pool, "SPARE_SECONDS", 0)
    assert says(build("cases", force=True, timeout=0.2)[0].error, "build.worker-stuck", seconds=0.4)


def test_a_logo_and_a_font_too_large_to_embed_still_serve(tmp_path):
    padding = bytes(MOST_EMBEDDED_BYTES)
    font = Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf").read_bytes()
    (tmp_path / "font.ttf").write_bytes(font + padding)
    imsave(tmp_path / "logo.png", [[0, 1]])
    (tmp_path / "logo.png").write_bytes((tmp_path / "logo.png").read_bytes() + padding)
    case = write_case(tmp_path, "large", document={"project": "ⵣ", "fonts": ["font.ttf"], "logo": "logo.png"})
    [done] = build(case, tmp_path / "out")
    pdf = done.folder / "large.pdf"
    assert "ⵣ" in pdf_pages(pdf)[0]
    assert not (done.folder / "font.ttf").exists()
    checked = bearing("verify", pdf, "--input", tmp_path / "font.ttf", "--input", tmp_path / "logo.png")
    assert checked.returncode == 0, checked.stdout + checked.stderr
