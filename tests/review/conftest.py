import shutil

import pytest


@pytest.fixture
def example():
    """A module may choose another."""
    return "time-series"


@pytest.fixture
def pdf(built, example, tmp_path, monkeypatch):
    """A copy to tamper with. To save seconds, its rebuild in this process is the file as it was built."""
    original = built / example / f"{example}.pdf"
    monkeypatch.setattr("bearing_lib.review.verify._rebuild", lambda _: original.read_bytes())
    return shutil.copy(original, tmp_path / "dossier.pdf")
