import shutil

import pytest
from released.saved import FIRST


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A copy of the saved files, as the working folder."""
    folder = shutil.copytree(FIRST, tmp_path / "project")
    monkeypatch.chdir(folder)
    return folder
