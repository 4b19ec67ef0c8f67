"""The tutorial runs in a new project, and comes out as its text says."""

import json
import math
import subprocess
import sys

import nbformat
import pytest
from support import ROOT, environment

from bearing_lib.starter import start_project


def test_the_tutorial_of_a_new_project(tmp_path):
    start_project(tmp_path)
    folder = tmp_path / "notebooks"
    command = [sys.executable, "-m", "papermill", "tutorial.ipynb", "run.ipynb"]
    done = subprocess.run(command, cwd=folder, env=environment(), capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
    cells = {cell.id: cell.get("outputs", ()) for cell in nbformat.read(folder / "run.ipynb", 4).cells}
    shown = {name: [output.data for output in outputs if "data" in output] for name, outputs in cells.items()}
    assert sum("image/png" in data for outputs in shown.values() for data in outputs) == 3
    assert shown["chosen"][0]["text/plain"] == "('208', 'pass')"
    assert "WORSE" in shown["review"][0]["text/markdown"]

    # The belt pulls 2·2·Mt/d at x = −80, and the impeller weighs 45 kg at x = 420, at right angles to that.
    pull, weight = 4 * 11e6 / (2 * math.pi * 16) / 200, 45 * 9.80665
    load = math.hypot(pull * 380 / 300, weight * 120 / 300)
    found = json.loads((folder / "tutorial" / "revision-A" / "fan" / "results.json").read_bytes())
    assert found["bearings"][0]["values"]["L10h"] == pytest.approx(
        (32_000 / load) ** 3 * 1e6 / 57_600, rel=1e-4
    )
    assert len(found["studies"]) == 2


def test_its_catalogue_is_part_of_the_examples():
    [cell] = [
        one for one in nbformat.read(ROOT / "notebooks" / "tutorial.ipynb", 4).cells if one.id == "catalogue"
    ]
    rows = {line for line in cell.source.splitlines() if ",deep_groove_ball," in line}
    assert rows
    assert rows <= set((ROOT / "examples" / "data" / "gost-8338-75.csv").read_text("utf-8").splitlines())
