"""A program written against a release's Python interface."""

import shutil
import subprocess
import sys

import pytest
from released.saved import RELEASES, SECOND, assert_pages_are_whole, missing, read_json, texts
from support import environment


@pytest.mark.parametrize("script", sorted(RELEASES.glob("*/script.py")), ids=lambda file: file.parent.name)
def test_the_script_runs_to_its_end(script, tmp_path):
    folder = shutil.copytree(script.parent, tmp_path / "project")
    command = [sys.executable, script.name]
    done = subprocess.run(command, cwd=folder, env=environment(), capture_output=True, timeout=300)
    assert (done.returncode, done.stdout.split()) == (0, [b"done"]), done.stderr.decode()
    if script.parent == SECOND:
        # Its one build is with the release's notebook and templates, and has the sections that it added.
        dossier = folder / "out/pulley"
        assert read_json(dossier / "results.json")["findings"]
        assert_pages_are_whole(dossier, codes_in_pdf=False)
        assert missing(dossier, "K-77-C2", "tight belt", "25000", "k5") == []
        assert "Standardsoffice" in texts(dossier)[1]
