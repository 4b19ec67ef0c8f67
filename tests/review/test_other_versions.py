"""`bearing verify` of a dossier that names other versions than those installed."""

import hashlib
import json
import os
import re
import shutil
from importlib import metadata
from pathlib import Path

import pytest
from pypdf import PdfReader
from review.tampering import edit_json, failures, paint_over, replace_attachment, verified
from support import ROOT, bearing, says

from bearing_lib.core.errors import BuildError
from bearing_lib.core.messages import Message

OTHER_RELEASE = "0.0.9+0123456789"


@pytest.fixture
def magneto(tmp_path):
    """Commit 9550c3c built it, and gave a pass to a bearing that fails."""
    return shutil.copy(Path(__file__).with_name("magneto-9550c3c.pdf"), tmp_path / "magneto.pdf")


def claim(pdf, part="versions", **versions):
    edit_json(pdf, "record.json", lambda record: record[part].update(versions))


def rebuilds_as_it_is(pdf, monkeypatch):
    monkeypatch.setattr("bearing_lib.review.verify._rebuild", lambda _: pdf.read_bytes())


def requirements(text):
    [command] = re.findall(r'run: python -m pip install "\.\[sign\]" (.*)', text)
    return command.split(" ")


def test_equal_bytes_prove_the_pages_after_an_upgrade(built, tmp_path):
    for name in ("numpy", "fonttools"):
        folder = tmp_path / f"{name}-99.0.dist-info"
        folder.mkdir()
        (folder / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 99.0\n")
    path = f"{tmp_path}{os.pathsep}{ROOT}"
    done = bearing("verify", built / "selection" / "selection.pdf", PYTHONPATH=path)
    assert (done.returncode, says(done.stdout, "review.pages-match")) == (0, True), done
    assert re.findall(r"(\w+) \S+ ≠ 99.0", done.stdout) == ["numpy", "fonttools"]


@pytest.mark.parametrize(("part", "name"), [("versions", "typst"), ("pins", "fonttools")])
def test_other_bytes_under_other_versions_are_not_checked(pdf, part, name):
    claim(pdf, part, **{name: "0.1"})
    paint_over(pdf, 0, incremental=False)
    outcome, text = verified(pdf)
    assert (outcome, f"{name} 0.1 ≠" in text) == ("unchecked", True)
    installed = {f"{one}=={metadata.version(one)}" for one in ("numpy", "ipykernel")}
    assert set(requirements(text)) > {f"{name}==0.1", *installed}


def test_a_rebuild_that_fails_is_an_error_only_under_the_same_versions(pdf, monkeypatch):
    def fail(_):
        raise BuildError(Message("build.worker-died", log=""))

    monkeypatch.setattr("bearing_lib.review.verify._rebuild", fail)
    with pytest.raises(BuildError):
        verified(pdf)
    claim(pdf, numpy="1.0")
    outcome, text = verified(pdf)
    assert (outcome, "numpy==1.0" in requirements(text)) == ("unchecked", True)


def test_the_pins_are_names_and_versions_only(pdf):
    pins = json.loads(PdfReader(pdf).attachments["record.json"][0])["pins"]
    assert pins == {name: metadata.version(name) for name in pins}
    assert {"fonttools", "ipykernel"} < pins.keys()


@pytest.mark.parametrize("part", ["versions", "pins"])
@pytest.mark.parametrize(
    ("name", "version"),
    [
        ("numpy", "2.0 --index-url https://stranger.example"),
        ("numpy", "2.0; stranger"),
        ("numpy", "2.0\nstranger"),
        ("python", "3.11 $(stranger)"),
        ("bearing_lib", "0.1 from stranger.example"),
        ("stranger", "1.0"),
    ],
)
def test_what_is_no_version_is_neither_repeated_nor_rebuilt(pdf, monkeypatch, part, name, version):
    claim(pdf, part, **{name: version})
    rebuilds_as_it_is(pdf, monkeypatch)
    outcome, text = verified(pdf)
    assert (outcome, "stranger" in text) == ("unchecked", False)
    assert [word for word in requirements(text) if not re.fullmatch(r"[a-z][\w.-]*==\d[\w.]*", word)] == []
    assert not any(word.startswith(("bearing", "python=")) for word in requirements(text))


def test_claiming_another_release_does_not_hide_other_results(pdf):
    claim(pdf, bearing_lib=OTHER_RELEASE)
    edit_json(pdf, "results.json", lambda results: results.update(verdict="fail"))
    assert says(failures(pdf), "review.number-differs", key="verdict", stored="fail")
    edit_json(pdf, "results.json", lambda results: results.update(verdict="pass", bearings=[]))
    assert "bearings" in failures(pdf)


def test_equal_bytes_do_not_vouch_for_what_was_added_to_the_results(pdf, monkeypatch):
    rebuilds_as_it_is(pdf, monkeypatch)
    claim(pdf, bearing_lib=OTHER_RELEASE)
    edit_json(pdf, "results.json", lambda results: results["bearings"][0]["values"].pop("L10"))
    assert verified(pdf)[0] == "ok"
    edit_json(pdf, "results.json", lambda results: results["findings"][0].update(text="All is well."))
    outcome, text = verified(pdf)
    assert outcome == "unchecked"
    assert (says(text, "review.pages-match"), says(text, "review.results-reworded")) == (True, True)


def assert_neither_accused_nor_vouched_for(outcome, text):
    assert (outcome, re.findall("altered|damaged", text)) == ("failed", [])
    assert says(text, "review.other-result", "docs/upgrading.md")
    assert re.search(r"bearing_lib 0\.1\.0\+[0-9a-f]{10};.* Python 3\.11,", text)
    assert "typst==0.15.2" in requirements(text)


def test_a_corrected_result_is_told_as_that(magneto):
    outcome, text = verified(magneto)
    assert_neither_accused_nor_vouched_for(outcome, text)
    assert says(text, "review.number-differs", key="verdict", stored="pass", now="fail")


def test_an_older_case_that_is_now_refused_is_told_as_that(magneto):
    source = b"bearing: {type: withdrawn_type}\nloads: [{Fr: 200 N, n: 3000}]\n"
    replace_attachment(magneto, "magneto.yaml", lambda _: source)
    assert says(failures(magneto), "review.inputs-altered")
    digest = hashlib.sha256(source).hexdigest()
    edit_json(magneto, "record.json", lambda record: record["inputs"][0].update(sha256=digest))
    outcome, text = verified(magneto)
    assert_neither_accused_nor_vouched_for(outcome, text)
    assert says(text, "review.now-refused", detail="magneto.yaml:1: bearing.type")
