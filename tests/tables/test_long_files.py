"""A file in many pieces reads the same by the fast parser as by the careful one."""

import subprocess
import sys

import pytest

from bearing_lib.tables import delimited
from bearing_lib.tables import delimited as bulk
from bearing_lib.tables import delimited as text_file

HEAD = "time [s],Fr [kN],n,note\n"
LINES = [f"{row * row},{row}.125,{100 + row},ok\n" for row in range(200)]


@pytest.fixture(autouse=True, params=["fast", "careful"])
def parser(request, monkeypatch):
    monkeypatch.setattr(text_file, "PIECE_BYTES", 256)
    monkeypatch.setattr(delimited, "BULK_BYTES", 0 if request.param == "fast" else 10**9)
    return request.param


def with_line(line):
    """The line is row 102."""
    return HEAD + "".join([*LINES[:100], line + "\n", *LINES[101:]])


@pytest.mark.parametrize("marks", [",.", ";,", "\t.", " ."])
def test_samples_hold_across_pieces(tables, monkeypatch, parser, marks):
    parse, parsed = bulk._parse, []
    monkeypatch.setattr(bulk, "_parse", lambda *given: parsed.append(result := parse(*given)) or result)
    loads = tables.loads((HEAD + "".join(LINES)).translate(str.maketrans(",.", marks)))
    assert loads["row"] == list(range(2, 202))
    assert loads["Fr"] == [[1000 * row + 125 for row in range(200)]]
    assert loads["weight"] == [(2 * row + 1) / 3600 for row in [*range(199), 198]]
    assert all(parsed)
    assert bool(parsed) == (parser == "fast")


@pytest.mark.parametrize(
    ("line", "mistake"),
    [
        ("10000,,1,ok", ("empty-cell", 102, "Fr [kN]")),
        ("10000,nan,1,ok", ("not-a-number", 102, "Fr [kN]")),
        ("10000,True,1,ok", ("not-a-number", 102, "Fr [kN]")),
        ("10000,1e300,1,ok", ("absurd-size", 102, "Fr [kN]")),
        ("10000,1,5,1,ok", ("too-many-cells", 102, None)),
        ("10000,1,5,1,", ("too-many-cells", 102, None)),
        ("10000,1", ("too-few-cells", 102, None)),
        ("10000,1,1,Total", ("total-row", 102, None)),
        ("5,1,1,ok", ("time-backwards", 102, "time [s]")),
    ],
)
def test_a_mistake_far_down_has_its_row(tables, line, mistake):
    assert tables.mistakes(with_line(line)) == [mistake]


def test_time_may_not_run_backwards_at_any_border(tables):
    for row in range(20, 40):
        text = HEAD + "".join([*LINES[:row], "1,1,1,ok\n"])
        assert tables.mistakes(text) == [("time-backwards", row + 2, "time [s]")]


def test_a_point_among_decimal_commas_is_not_guessed(tables):
    text = (HEAD + "".join(LINES)).translate(str.maketrans(",.", ";,")).replace("100,125", "100.125")
    assert tables.mistakes(text) == [("two-readings", 102, "Fr [kN]")]


def test_empty_rows_and_long_notes_keep_the_numbering(tables):
    loads = tables.loads(with_line('\n10000,1,1,"' + "a long note\n" * 50 + '"'))
    assert loads["row"] == [*range(2, 102), 103, *range(154, 253)]


def test_the_encoding_may_show_late(tables):
    text = with_line("10000,1,1,разгон").replace("note", "name")
    assert tables.loads(text.encode("cp1251"))["names"][100] == "разгон"


def test_small_files_need_no_pandas(tables):
    script = (
        "import sys, pathlib; from bearing_lib.reading import catalogue, load_table as loads;"
        "table = loads.LoadTable(pathlib.Path(sys.argv[1]), loads.TableFile(file='a'), problem=None);"
        "list(table.chunks()); print(*{'pandas', 'pyarrow', 'python_calamine'} & set(sys.modules))"
    )
    assert not subprocess.check_output([sys.executable, "-c", script, tables.file(with_line(""))]).strip()
