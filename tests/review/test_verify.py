"""`bearing verify` of an unsigned dossier, under the versions that made it."""

import shutil

import pytest
from pypdf import PdfWriter
from review.tampering import edit_json, failures, paint_over, replace_attachment
from support import ROOT, bearing, bearing_process, says, tree, wording, write_case

from bearing_lib import build
from bearing_lib.review.verify import verify


def test_the_pdf_alone_verifies_and_nothing_is_written_elsewhere(pdf, tmp_path):
    for folder in ("home", "temporary", "here"):
        (tmp_path / folder).mkdir()
    shutil.move(pdf, tmp_path / "here" / "any.pdf")
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"), tmp_path / "home")
    done = bearing("verify", "any.pdf", cwd=tmp_path / "here", TMPDIR=tmp_path / "temporary", **homes)
    assert (done.returncode, says(done.stdout, "review.pages-match")) == (0, True), done
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["any.pdf", "here", "home", "temporary"]


def test_the_sample_dossier_still_recalculates():
    [sample] = (ROOT / "reports" / "sample").glob("*/*.pdf")
    assert verify(sample).outcome in ("ok", "unchecked")


def test_an_altered_number_fails(pdf):
    def longer(results):
        results["bearings"][0]["values"]["L10h"] *= 1 + 2e-6

    edit_json(pdf, "results.json", longer)
    done = bearing_process("verify", pdf)
    assert (done.returncode, "bearings[1].values.L10h" in done.stdout) == (1, True)
    assert not says(done.stdout, "review.other-result", part=0)


@pytest.mark.parametrize("name", ["time-series.yaml", "rotor-series.csv"])
def test_an_altered_input_fails(pdf, name):
    replace_attachment(
        pdf, name, lambda content: content.replace(b"260 kN", b"360 kN").replace(b"-15.", b"-11.")
    )
    assert says(failures(pdf), "review.inputs-altered", names=name)


@pytest.mark.parametrize("incremental", [False, True])
def test_an_altered_page_fails_and_is_named(pdf, incremental):
    paint_over(pdf, 2, incremental=incremental)
    assert failures(pdf).endswith(
        wording("review.pages-changed-later" if incremental else "review.pages-altered", pages=3)
    )


def test_the_users_own_code_is_not_run(built):
    done = bearing("verify", built / "fan" / "fan.pdf")
    assert (done.returncode, says(done.stdout, "review.own-code")) == (4, True)


@pytest.mark.parametrize("name", ["../outside.csv", "/outside.csv", ""])
def test_a_record_cannot_name_a_file_elsewhere(pdf, name):
    edit_json(pdf, "record.json", lambda record: record["inputs"][1].update(name=name))
    assert says(failures(pdf), "review.damaged")


def test_a_foreign_and_a_truncated_pdf_are_bad_input(pdf, tmp_path):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(tmp_path / "foreign.pdf")
    (tmp_path / "cut.pdf").write_bytes(pdf.read_bytes()[:-2000])
    for name, key in (
        ("foreign.pdf", "review.foreign"),
        ("cut.pdf", "review.not-a-pdf"),
        ("none.pdf", "input.unreadable"),
    ):
        done = bearing("verify", tmp_path / name)
        assert (done.returncode, says(done.stderr, key), "Traceback" in done.stderr) == (2, True, False)


def test_a_table_above_20_mb_is_recorded_by_hash_and_asked_for(tmp_path):
    (tmp_path / "big.csv").write_text(
        "Duration [s],Fr [N],n,Remark\n" + f"1,2000,1500,{'x' * 200}\n" * 100_000
    )
    [done] = build(write_case(tmp_path, loads={"file": "big.csv"}), tmp_path / "out")
    assert "big.csv" not in tree(done.folder)
    asked = bearing("verify", done.folder / "case.pdf")
    assert (asked.returncode, "--input" in asked.stderr) == (2, True)
    assert (
        verify(done.folder / "case.pdf", inputs=[(tmp_path / "big.csv").rename(tmp_path / "kept")]).outcome
        == "ok"
    )
