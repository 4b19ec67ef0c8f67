"""Workbooks and Parquet."""

import datetime as dt
import sys

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from bearing_lib.tables import workbook

HEAD = ["Fr [kN]", "n", "share"]
SPECTRUM = [HEAD, [1.14, 1500, 75], [2, 800, 25]]
FRACTIONS = [HEAD, [1, 1, 0.07], [2, 1, 0.93]]
NOON = dt.datetime(2026, 3, 2, 12)


def test_a_sheet_with_title_margin_units_and_numbers_as_text(tables):
    rows = [["Duty"], [], [None, "Fr", "n", "Доля"], [None, "кН"], [None, "1,14", "1 500", 75, None, "note"]]
    loads = tables.loads(tables.workbook(Duty=[*rows, [], [None, 2, 800, "25"]]))
    assert (loads["row"], loads["Fr"], loads["n"]) == ([5, 7], [[1140, 2000]], [1500, 800])


@pytest.mark.parametrize("units", [{}, {"share": "fraction"}])
def test_cells_shown_as_per_cent(tables, units):
    book = tables.workbook(Duty=FRACTIONS, formats={"C2": "0%", "C3": "0.0 %"})
    assert tables.loads(book, units=units)["weight"] == [7, 93]


def test_a_per_cent_sign_that_is_only_text_does_not_scale(tables):
    book = tables.workbook(Duty=SPECTRUM, formats={"C2": '0"%"', "C3": r"0\%"})
    assert tables.loads(book)["weight"] == [75, 25]


def test_the_sheet_is_found_or_asked_for(tables):
    assert tables.open(tables.workbook(Notes=[["Speed", 5]], Empty=[], Duty=SPECTRUM)).sheet == "Duty"
    book = tables.workbook(Summer=SPECTRUM, Winter=SPECTRUM)
    assert tables.mistakes(book) == [("which-sheet", 1, "file")]
    assert tables.mistakes(book, sheet="Spring") == [("no-such-sheet", 1, "sheet")]
    assert tables.open(book, sheet="winter").sheet == "Winter"


def test_a_row_of_failed_formulae_is_not_an_empty_row(tables):
    assert tables.mistakes(tables.workbook(Duty=[*SPECTRUM, ["=A2", "#REF!", True]])) == [
        ("formula", 4, "Fr [kN]"),
        ("not-a-number", 4, "n"),
        ("not-a-number", 4, "share"),
    ]
    assert len(tables.mistakes(tables.workbook(Duty=[*SPECTRUM, ["=A2", "=B2", "=C2"]]))) == 3


def test_dates_and_spans_of_time(tables):
    series = [["Fr [N]", "n", "time"], [1, 1, NOON], [1, 1, NOON + dt.timedelta(hours=12)]]
    assert tables.loads(tables.workbook(Duty=series))["weight"] == [12, 12]
    spans = [["Fr [N]", "n", "duration"], [1, 1, dt.time(1, 30)], [1, 1, dt.timedelta(hours=30)]]
    assert tables.loads(tables.workbook(Duty=spans))["weight"] == [1.5, 30]


def test_a_damaged_workbook(tables):
    book = tables.workbook(Duty=SPECTRUM)
    book.write_bytes(book.read_bytes()[:-200])
    assert tables.mistakes(book) == [("damaged", None, None)]


def test_a_workbook_beyond_the_limits(tables, monkeypatch):
    book = tables.workbook(Duty=[*SPECTRUM, *[[]] * 5000, {"XFD": 1}])
    assert tables.mistakes(book) == [("sheet-too-large", None, None)]
    monkeypatch.setattr(workbook, "MOST_UNPACKED_MB", 0)
    assert tables.mistakes(book) == [("workbook-too-large", None, None)]


@pytest.fixture
def parquet(tmp_path):
    def write(**columns):
        pq.write_table(pa.table(columns), tmp_path / "table.parquet")
        return tmp_path / "table.parquet"

    return write


def test_parquet(tables, parquet):
    time = pa.array([NOON, NOON + dt.timedelta(minutes=30)], pa.timestamp("ns", "UTC"))
    loads = tables.loads(parquet(time=time, Fr_kN=pa.array([1.14, 2], pa.float32()), n=[1500, 800]))
    assert (loads["row"], loads["Fr"], loads["weight"]) == ([1, 2], [[1140, 2000]], [0.5, 0.5])


def test_gaps_in_parquet(tables, parquet):
    path = parquet(Fr_N=[1.0, None], n=[float("nan"), 1.0], share=[50, 50])
    assert tables.mistakes(path) == [("not-a-number", 1, "n"), ("empty-cell", 2, "Fr_N")]


def test_damaged_parquet(tables, parquet):
    path = parquet(Fr_N=[1], n=[1])
    path.write_bytes(path.read_bytes()[:-20])
    assert tables.mistakes(path) == [("damaged", None, None)]


def test_parquet_without_pyarrow(tables, parquet, monkeypatch):
    path = parquet(Fr_N=[1], n=[1])
    monkeypatch.delitem(sys.modules, "bearing_lib.tables.parquet", raising=False)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert tables.mistakes(path) == [("needs-pyarrow", None, None)]
