import gc
import os

import pytest
from filelock import FileLock
from support import ROOT, Said, bearing_process

from bearing_lib.pipeline import batch
from bearing_lib.pipeline.workers.pool import Pool

_MAKE = Pool._run_job


def pytest_make_parametrize_id(val):
    return val.key if isinstance(val, Said) else None


def pytest_collection_finish():
    # The collector need not walk the libraries and the tests again and again.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session", autouse=True)
def _plain_environment():
    with pytest.MonkeyPatch.context() as monkeypatch:
        for name in ("BEARING_LANGUAGE", "SOURCE_DATE_EPOCH"):
            monkeypatch.delenv(name, raising=False)
        # The other test processes have the other cores, and each further worker takes seconds to start.
        monkeypatch.setattr(batch, "_processors", lambda: 1)
        monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
        yield


@pytest.fixture(scope="session", autouse=True)
def _shared_workers(_plain_environment, tmp_path_factory):
    """Starting a worker and its kernel takes longer than making a dossier, so this process keeps them.

    `verify` has another than the builds, so that equal bytes still come from two processes and sets of fonts.
    """
    private = {"MPLCONFIGDIR": str(tmp_path_factory.mktemp("matplotlib")), "MPL_IGNORE_SYSTEM_FONTS": "1"}

    def make(_, job, studying):
        return _MAKE(verifying if getattr(job, "results", None) else building, job, studying)

    with (
        Pool(1) as building,
        Pool(1, None, private) as verifying,
        pytest.MonkeyPatch.context() as monkeypatch,
    ):
        monkeypatch.setattr(Pool, "_run_job", make)
        yield


@pytest.fixture
def own_workers(monkeypatch):
    """Each build starts and stops its workers, as it does for a user."""
    monkeypatch.setattr(Pool, "_run_job", _MAKE)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The examples and the customised one, built once for all test processes. Do not write to it."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "examples"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            done = bearing_process(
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
