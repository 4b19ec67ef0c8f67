"""Installed outside the checkout, from a wheel and from a git URL, the package builds a case."""

import shutil
import subprocess
import sys

import pytest
from support import ROOT, bearing, git, tree


def run(*arguments, cwd=None):
    subprocess.run(list(map(str, arguments)), cwd=cwd, check=True, capture_output=True)


@pytest.mark.parametrize("form", ["wheel", "git"])
def test_an_installed_copy_builds_the_same_dossier(built, tmp_path, form):
    source = tmp_path / "source"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__", "reports", "tests"))
    if form == "wheel":
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path / "dist", source)
        [requirement] = (tmp_path / "dist").glob("*.whl")
    else:
        git(source, "init")
        git(source, "add", ".")
        git(source, "commit", "-m", "all")
        requirement = f"git+{source.as_uri()}"
    site = tmp_path / "site-packages"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-compile",
        "--no-build-isolation",
        "--no-index",
        "--target",
        site,
        requirement,
    )
    shutil.move(source / "examples" / "motor.yaml", tmp_path)
    assert (site / "bearing_lib" / "shipped" / "notebooks" / "dossier.ipynb").exists()
    for arguments in (["build", "motor.yaml", "--docx"], ["init", "project", "--customise"]):
        done = bearing(*arguments, cwd=tmp_path, PYTHONPATH=site)
        assert done.returncode == 0, done.stderr
    assert tree(tmp_path / "reports" / "motor") == tree(built / "motor")
