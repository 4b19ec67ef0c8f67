"""Tables as loggers, simulations and other countries' spreadsheets write them."""

import pytest

from bearing_lib.tables import delimited
from bearing_lib.tables import delimited as text_file

BY_NUMBER = {"header": False, "columns": {"time": 1, "n": 2, "Fr": 3}, "units": {"time": "s", "Fr": "kN"}}
NAMED = "name,Fr [N],n,share\n{},2000,1500,60\n{},1000,1500,40\n"


@pytest.fixture(params=["careful", "bulk"])
def reader(request, monkeypatch):
    monkeypatch.setattr(delimited, "BULK_BYTES", 0 if request.param == "bulk" else 10**9)


@pytest.mark.parametrize(
    "text",
    [
        "  0.0E+00  1.5E+03  2.5E+00\n  1.0E+00  1.5E+03  3.0E+00\n",
        "0, 1500, 2.5\n1, 1500, 3\n",
        "0;1500;2,5\n1;1500;3\n",
        "0,0 1500 2,5\n1,0 1500 3,0\n",
        "Test rig\n\n0\t1500\t2.5\tok\n1\t1500\t3\tok\n",
    ],
)
def test_without_a_header(tables, reader, text):
    loads = tables.loads(text, **BY_NUMBER)
    assert (loads["time"], loads["n"], loads["Fr"]) == ([0, 1], [1500, 1500], [[2500, 3000]])


def test_a_sheet_without_a_header(tables):
    assert tables.loads(tables.workbook(Run=[[0, 1500, 2.5], [1, 1500, 3]]), **BY_NUMBER)["row"] == [1, 2]


def test_what_is_wrong_without_a_header(tables):
    assert tables.mistakes("t,n,F [N]\n0,1,2\n1,1,2\n", **BY_NUMBER) == [("header-after-all", 1, None)]
    assert tables.mistakes("0,1\n1,1\n", **BY_NUMBER) == [("no-such-column", 1, "columns.Fr")]
    assert tables.mistakes("0,1,2\n", header=False) == [("columns-by-number", 1, "columns")]


def test_a_last_remark_may_be_left_out_but_no_number(tables, reader):
    head = "t [s]\tFr [N]\tn\t"
    assert tables.loads(head + "Comment\n0\t20\t15\n1\t30\t15\n")["Fr"] == [[20, 30]]
    assert tables.loads(head + "Name\n0\t20\t15\tidle\n1\t30\t15\n")["names"] == ["idle", ""]
    assert tables.mistakes(head + "Torque\n0\t20\t15\t7\n1\t15\t7\n") == [("too-few-cells", 3, None)]
    assert tables.mistakes(head + "Torque [Nm]\n0\t15\t7\n")[0] == ("too-few-cells", 2, None)
    assert tables.mistakes("t[s] Gen Torque Fr[N] n Wind Dir\n0 1 2 3 4\n")[0] == ("too-few-cells", 2, None)


@pytest.mark.parametrize("columns", [{}, {"n": "RotSpeed"}])
def test_a_channel_listed_twice_must_agree_to_its_end(tables, reader, columns):
    text = "t [s],RotSpeed,Fr [N],RotSpeed\n" + "".join(f"{time},15,20,15\n" for time in range(1100))
    assert tables.loads(text, columns=columns)["n"] == [15] * 1100
    assert tables.open(text, columns=columns).ignored == ()
    assert tables.mistakes(text + "1100,15,20,16\n", columns=columns) == [
        ("repeat-differs", 1102, "RotSpeed")
    ]


def test_a_bracket_that_is_no_unit(tables):
    catalogue = tables.catalogue("Bearing,Inner diameter (ID),Outer diameter (OD),C [kN]\nK25,25,52,15\n")
    assert (catalogue.numbers["d"][0], catalogue.numbers["D"][0]) == (25, 52)
    assert tables.loads("Fr (drive end),Speed (nominal)\nkN,\n2,1500\n")["Fr"] == [[2000]]
    assert tables.mistakes("Fr [N],Speed (krpm)\n2,1.5\n") == [("unknown-unit", 1, "Speed (krpm)")]
    assert tables.mistakes("Fr (max),n\nkN,rpm\n2,1\n") == [("unknown-unit", 1, "Fr (max)")]


@pytest.mark.parametrize(
    "dates",
    [
        ("2026/02/28 23:00:00", "2026/03/01 13:30:00"),
        ("2026.2.28 23:00", "2026.3.1 13:30"),
        ("28-Feb-2026 23:00:00", "01-Mar-2026 13:30:00"),
        ("Feb 28, 2026 11:00 PM", "March 1, 2026 1:30 PM"),
        ("28 февраля 2026 г. 23:00", "1 мар. 2026 13:30"),
        ("27. Februar 2026 9:30", "28. Feb 2026 12:00 am"),
    ],
)
def test_dates(tables, dates):
    assert tables.loads("timestamp;Fr [N];n\n{};1;1\n{};1;1\n".format(*dates))["time"] == [0, 14.5 * 3600]


def test_a_date_with_two_readings_is_refused(tables):
    assert tables.mistakes("timestamp,Fr [N],n\n03/01/2026,1,1\n03/02/2026,1,1\n")[0][0] == "not-a-time"


@pytest.mark.parametrize(
    ("codec", "names"),
    [
        ("gbk", ("额定", "空载")),
        ("gbk", ("运行", "停止")),
        ("gbk", ("轻", "重")),
        ("gbk", ("正转", "反转")),
        ("cp932", ("定格", "無負荷")),
        ("cp932", ("アイドル", "ピーク")),
        ("cp932", ("ｱｲﾄﾞﾙ", "ﾋﾟｰｸ")),
        ("cp949", ("정격", "무부하")),
        ("cp949", ("고속", "저속")),
        ("big5", ("額定", "空載")),
        ("koi8-r", ("Пуск", "Работа")),
        ("cp866", ("Пуск", "Работа")),
    ],
)
def test_another_code_page_is_asked_for_and_never_garbled(tables, codec, names):
    data = NAMED.format(*names).encode(codec)
    assert tables.mistakes(data) == [("unknown-encoding", None, None)]
    assert tables.loads(data, encoding=codec)["names"] == list(names)


@pytest.mark.parametrize(
    ("codec", "names"),
    [
        ("cp1251", ("Пуск", "стоп")),
        ("cp1251", ("РЕЖИМ №1", "«Ход», 70 °С".replace(",", ""))),
        ("cp1251", ("2 кН", "Frмакс")),
        ("cp1252", ("Données", "Überlast à 70 °C")),
        ("cp1252", ("Größe Ø25", "5 µm·s²")),
    ],
)
def test_the_code_pages_that_are_detected(tables, codec, names):
    assert tables.loads(NAMED.format(*names).encode(codec))["names"] == list(names)


def test_a_stated_encoding_yields_to_a_mark_and_must_fit(tables):
    text = NAMED.format("额定", "空")
    assert tables.loads(text.encode("utf-8-sig"), encoding="gbk")["names"] == ["额定", "空"]
    assert tables.mistakes(text.encode("gbk"), encoding="utf-8") == [("not-in-encoding", None, None)]
    assert tables.mistakes(tables.workbook(A=[[1]]), encoding="gbk") == [("no-encoding", 1, "encoding")]


@pytest.mark.parametrize("character", ["\x1b", "\u202e", "\u2066"])
def test_control_and_direction_characters(tables, character):
    assert tables.mistakes(NAMED.format("a", f"b{character}c")) == [("control-character", 3, "name")]
    assert tables.mistakes(f"Fr [N],n,re{character}mark\n1,1,a\n") == [("control-in-header", 1, None)]


def test_fill_down_in_a_load_table_crosses_its_pieces(tables, reader, monkeypatch):
    monkeypatch.setattr(text_file, "PIECE_BYTES", 64)
    text = "Fr [N],Speed,dt [h]\n1,100,1\n" + "1,,1\n" * 30 + "1,200,1\n1,,1\n"
    for name in ("n", "Speed"):
        assert tables.loads(text, fill_down=[name])["n"] == [100] * 31 + [200] * 2
    assert tables.mistakes("Fr [N],n,Oil\n1,1,a\n", fill_down=["Oil"])[0][0] == "filled-but-not-read"


def test_a_limit_that_was_passed_is_named(tables):
    assert tables.mistakes("A title\n" * 200 + "Fr [N],n\n1,1\n") == [("late-header", 201, None)]
    assert tables.mistakes("x " * 10_000 + "Fr n\n" + "1 " * 10_002) == [("too-many-columns", None, None)]


def test_a_stray_zero_byte_does_not_make_a_table_utf_16(tables):
    assert tables.mistakes(NAMED.format("rated\0", "idle"))[0][0] == "not-text"
