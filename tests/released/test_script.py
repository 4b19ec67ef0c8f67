"""A program written against a release's Python interface."""

import shutil
import subprocess
import sys

import pytest
from released.saved import RELEASES
from support import environment


@pytest.mark.parametrize("script", sorted(RELEASES.glob("*/script.py")), ids=lambda file: file.parent.name)
def test_the_script_runs_to_its_end(script, tmp_path):
    folder = shutil.copytree(script.parent, tmp_path / "project")
    command = [sys.executable, script.name]
    done = subprocess.run(command, cwd=folder, env=environment(), capture_output=True, timeout=300)
    assert (done.returncode, done.stdout.split()) == (0, [b"done"]), done.stderr.decode()
