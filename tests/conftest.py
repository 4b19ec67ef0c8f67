import os

import pytest
from filelock import FileLock
from support import ROOT, Said, bearing

from bearing_lib.pipeline import batch


def pytest_make_parametrize_id(val):
    return val.key if isinstance(val, Said) else None


@pytest.fixture(autouse=True)
def _plain_environment(monkeypatch):
    for name in ("BEARING_LANGUAGE", "SOURCE_DATE_EPOCH"):
        monkeypatch.delenv(name, raising=False)
    # The other test processes have the other cores, and each further worker takes seconds to start.
    monkeypatch.setattr(batch, "_processors", lambda: 1)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The examples and the customised one, built once for all test processes. Do not write to it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "examples"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            done = bearing(
                "build",
                ROOT / "examples",
                ROOT / "docs" / "customised",
                "--allow-code",
                "--docx",
                "-o",
                folder,
            )
            assert done.returncode == 0, done.stderr
    return folder
