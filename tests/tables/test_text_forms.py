"""Text files as people save them."""

import pytest

from bearing_lib.tables import delimited, table

CLEAN = "Fr [kN],Fa [kN],n [rpm],share [%]\n1.14,-0.5,1500,70\n12.25,0,800,30\n"
RUSSIAN = (
    "Радиальная нагрузка Fr, кН;Осевая сила, кН;n, об/мин;Доля, %\n1,140;-0,5;1 500;70\n12,25;0;800;30\n"
)
BODY = CLEAN.partition("\n")[2]
EXPECTED = {"Fr": [[1140, 12250]], "Fa": [-500, 0], "n": [1500, 800], "weight": [70, 30], "kind": "shares"}
HEAD = "Fr [N];n;duration [h]\n"

FORMS = {
    "clean": CLEAN,
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": RUSSIAN.encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows-1251": RUSSIAN.encode("cp1251"),
    "windows-1252": ("Données d'essai à 70 °C\n" + CLEAN).encode("cp1252"),
    "windows lines": CLEAN.replace("\n", "\r\n") + "\x1a",
    "old mac lines": CLEAN.replace("\n", "\r").rstrip(),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "a sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "quoted decimal commas": 'Fr [kN],Fa [kN],n,share\n"1,14","-0,5","1500",70\n"12,25",0,800,30\n',
    "spaces between thousands": "Fr [N];Fa [N];n;share\n1\u00a0140;−500;1 500;70\n12\u202f250,0;0;800;30\n",
    "commas between thousands": 'Fr [N],Fa [N],n,share\n"1,140.0",-500,"1,500",70\n"12,250.0",0,800,30\n',
    "points between thousands": "Fr [N];Fa [N];n;share\n1.140,0;-500;1.500;70\n12.250,0;0;800;30\n",
    "a title": 'Speed and radial load, "pump" 3\nSpeed,1500\n\n' + CLEAN,
    "a row of units": "Fr,Fa,n,share\nkN,(kN),1/min,%\n" + BODY,
    "units in the cells": "Fr,Fa,n,time\n1.14 kN,-500 N,1500 rpm,70%\n12250 N,0,800,30 %\n",
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "trailing separators": CLEAN.replace("\n", ",\n"),
    "capitals and synonyms": "RADIAL LOAD (KN), fa_kN, Speed, Time [%]\n" + BODY,
    "a comment mark": "# " + CLEAN,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_floats(tables, form):
    loads = tables.loads(FORMS[form])
    assert {key: loads[key] for key in EXPECTED} == EXPECTED


def test_rows_are_numbered_as_in_an_editor(tables):
    text = 'Title\n\nname,Fr [N],n,share\n"two\nlines",1,1,50\n\nb,1,1,50\n'
    loads = tables.loads(text)
    assert (loads["row"], loads["names"]) == ([4, 7], ["two\nlines", "b"])


@pytest.mark.parametrize("separator", ["\t", "  "])
def test_openfast_output(tables, separator):
    rows = [
        ["Time", "RotSpeed", "ShaftFx", "ShaftFy", "ShaftFz", "Torque"],
        ["(s)", "(rpm)", "(kN)", "(kN)", "(kN)", "(kN·m)"],
        ["    5.0000", " 1.200E+01", "-1.000E+00", " 3.000E+00", "-4.000E+00", " 1.0E+00"],
        ["   41.0000", " 1.300E+01", " 2.000E+00", "-0.000E+00", "-2.000E+00", " 1.0E+00"],
    ]
    text = "\nMade on 1-Jan-2026, at noon; by a test\n\n" + "\n".join(map(separator.join, rows))
    columns = {"Fr": ["ShaftFy", "ShaftFz"], "Fa": "ShaftFx", "n": "RotSpeed", "time": "Time"}
    loads = tables.loads(text.encode("latin-1"), columns=columns)
    assert (loads["Fr"], loads["Fa"], loads["weight"]) == ([[5000, 2000]], [-1000, 2000], [0.01, 0.01])


@pytest.mark.parametrize(
    ("cell", "options", "value"),
    [
        ("1,500", {"decimal": "comma"}, 1.5),
        ("1,500", {"decimal": "point"}, 1500),
        ("1.500", {"decimal": "comma"}, 1500),
        ("1.500", {"decimal": "point"}, 1.5),
        ("1,500", {"russian": True}, 1.5),
        ("1,500;1;1\n2,5", {}, 1.5),
        ("1.500;1;1\n2.5", {}, 1.5),
    ],
)
def test_what_settles_two_readings(tables, cell, options, value):
    assert tables.loads(f"{HEAD}{cell};1;1\n", **options)["Fr"][0][0] == value


@pytest.mark.parametrize("cell", ["1,500", "1.500", "1.500;1;1\n2,5", "1,500;1;1\n2.5"])
def test_two_readings_are_refused(tables, cell):
    assert tables.mistakes(f"{HEAD}{cell};1;1\n") == [("two-readings", 2, "Fr [N]")]


def test_a_stated_decimal_mark_holds(tables):
    assert tables.mistakes(f"{HEAD}2,5;1;1\n", decimal="point") == [("other-decimal", 2, "Fr [N]")]


@pytest.mark.parametrize(
    ("content", "mistake"),
    [
        (CLEAN + "1,5,0,100,0\n", ("too-many-cells", 4, None)),
        (CLEAN + "1,100,0\n", ("too-few-cells", 4, None)),
        ("Fr [N],n,share,note\n1,1,50,\n1,1,25,\n1,5,1,25,\n", ("too-many-cells", 4, None)),
        (CLEAN + '"1,0,1,0\n1,0,1,0\n', ("open-quote", 4, None)),
        ('name,Fr [N],n,dt [h]\n"a,1,1,1\n"b,1,1,1\n', ("open-quote", 2, None)),
        ("", ("empty", None, None)),
        ("Fr [N],n\n", ("no-rows", 1, None)),
        ("1,2\n3,4\n", ("no-header", None, None)),
        (b"\x89PNG\r\n\x1a\n" + bytes(300), ("not-text", None, None)),
        (RUSSIAN.encode() + b"\xff", ("not-text", None, None)),
        (b"\xd0\xcf\x11\xe0" + bytes(300), ("other-form", None, None)),
        pytest.param("x" * 1_000_001, ("line-too-long", None, None), id="long line"),
        pytest.param("Fr,n" + ",x" * 10_000, ("too-many-columns", None, None), id="wide"),
    ],
)
def test_broken_files(tables, content, mistake):
    assert tables.mistakes(content) == [mistake]


def test_no_file(tables, tmp_path):
    assert tables.mistakes(tmp_path / "absent.csv") == [("no-such-file", 1, "file")]
    assert tables.mistakes(tmp_path) == [("not-a-file", None, None)]


@pytest.mark.parametrize("module", [table, delimited])
def test_too_many_rows(tables, monkeypatch, module):
    monkeypatch.setattr(module, "MOST_ROWS", 50)
    monkeypatch.setattr(delimited, "PIECE_BYTES", 100)
    assert tables.mistakes(HEAD + "1;1;1\n" * 100) == [("too-many-rows", None, None)]
