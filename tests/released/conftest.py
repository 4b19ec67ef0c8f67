import shutil

import pytest
from released.saved import FIRST


@pytest.fixture
def release():
    """A module or a parameter of this name chooses another."""
    return FIRST


@pytest.fixture
def project(release, tmp_path, monkeypatch):
    """A copy of the saved files, as the working folder."""
    folder = shutil.copytree(release, tmp_path / "project")
    monkeypatch.chdir(folder)
    return folder
