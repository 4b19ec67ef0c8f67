"""A column that could matter is read, or it is a finding. The lives are from a separate calculation."""

import json
import re
import zipfile

import openpyxl
import pytest
from support import Said, bearing, raises

from bearing_lib import InputError

GRADED = "{viscosity_40: 100, viscosity_100: 11, temperature: 60 °C, contamination: 0.5}"
OILED = {"lubrication": GRADED, "requirements": "{modified_life: 100 h}"}
K = "{designation: K, type: deep_groove_ball, catalogue: rows.csv}"


def life(value):
    return pytest.approx(value, abs=1)


@pytest.mark.parametrize(
    "header", ["Bearing temp [°C]", "Lagertemperatur (°C)", "Температура смазки, °C", "轴承温度 T [°C]"]
)
def test_a_temperature_among_other_words(check, header):
    run = check(
        bearing="{type: deep_groove_ball, C: 50 kN, C0: 24 kN, Dpw: 65 mm}",
        table=f'Fr [N],n [rpm],share [%],"{header}"\n5000,1470,70,110\n3000,980,30,100\n',
        lubrication=GRADED,
        requirements="{modified_life: 50000 h}",
    )
    assert (run.verdict, run.values["Lnmh"]) == ("fail", life(13_142))


def test_a_column_of_ec(check):
    run = check(
        table="Fr [kN],n,share,eC\n4,1500,50,0.05\n4,1500,50,0.05\n",
        lubrication="{kappa: 1.5, contamination: 0.8}",
        requirements="{modified_life: 100000 h}",
    )
    assert (run.verdict, run.values["Lnmh"]) == ("fail", life(11_831))


@pytest.mark.parametrize(
    "header", ["load limit Pu [kN]", "Ermüdungsgrenzbelastung Cur [kN]", "疲劳极限Cu [kN]"]
)
def test_a_fatigue_limit_among_other_words(check, header):
    run = check(
        bearing=K,
        catalogue=f"designation,d,D,C [kN],C0 [kN],{header}\nK,25,52,15,8,0.2\n",
        loads="[{Fr: 2 kN, n: 1500 rpm}]",
        lubrication="{kappa: 1.5, contamination: 0.5}",
        requirements="{modified_life: 10000 h}",
    )
    assert (run.verdict, run.values["Cu"], run.values["Lnmh"]) == ("fail", 200, life(6775))


def test_factors_among_other_words(check):
    run = check(
        bearing="{designation: K, type: tapered_roller, catalogue: rows.csv}",
        catalogue="designation,contact angle,C [kN],C0 [kN],Limiting value e,Calculation factor Y\n"
        "K,14,40,45,0.3,2.0\n",
        loads="[{Fr: 2 kN, Fa: 2 kN, n: 1500 rpm}]",
    )
    assert (run.verdict, run.values["P"], run.values["L10h"]) == ("fail", pytest.approx(4800), life(13_036))


def with_column(header, first, second):
    return f"Fr [kN],Fa [kN],n,duration [h],{header}\n3,0,1000,2,{first}\n2,0.5,500,1,{second}\n"


@pytest.mark.parametrize(
    ("header", "first", "second", "keys"),
    [
        ("Housing sensor 2 [°C]", 110, 100, OILED),
        ("Max temp [°C]", 200, 100, {}),
        ("Oil [cSt]", 5, 6, OILED),
        ("Cleanliness", "dirty", "clean", OILED),
        ("E C", 0.1, 0.2, {"lubrication": "{kappa: 2, contamination: 0.5}"}),
        ("Shock factor", 2.5, 1, {}),
        ("Ft [kN]", 1, 0, {}),
        ("Fr max [kN]", 40, 2, {}),
        ("Peak load [N]", 3001, 0, {}),
        ("Fa [kN].1", 0, 6, {}),
        ("Cycles", 1, 5000, {}),
        ("Oscillation angle [deg]", 0, 30, {}),
    ],
)
def test_a_left_over_column_that_could_matter_stands_until_it_is_ignored(check, header, first, second, keys):
    table = with_column(header, first, second)
    run = check(table=table, **keys)
    assert (run.verdict, run.outside) == ("outside", {"column-unused"})
    assert header in run.finding("column-unused")["text"]
    assert check(table=table, loads=f"{{file: loads.csv, ignore: ['{header}']}}", **keys).verdict == "pass"


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Torque [Nm]", 300, 200),
        ("Power [kW]", 30, 20),
        ("Remark", "axial only", "hot"),
        ("Ambient [°C]", 20, 25),
        ("Oil [cSt]", 5, 6),
        ("Shock factor", 1, 1),
        ("Fr min [kN]", 1, 1),
        ("P [kN]", 3, 2.4),
        ("Load cycles", 120_000, 30_000),
        ("Axial vibration [mm/s]", 2, 3),
    ],
)
def test_one_that_cannot_matter_is_no_alarm(check, header, first, second):
    assert check(table=with_column(header, first, second)).verdict == "pass"


def test_a_third_component_is_missed_only_beside_a_lone_one(check):
    table = "Fx [kN],Fy [kN],Fz [kN],n\n0.5,2,1,1000\n"
    verdicts = [
        check(table=table, loads=f"{{file: loads.csv, columns: {{Fr: {radial}, Fa: Fx}}}}").verdict
        for radial in ("Fy", "[Fy, Fz]")
    ]
    assert verdicts == ["outside", "pass"]


def test_a_load_above_the_header(check):
    assert check(table="Axial load Fa [kN],6\n\nFr [kN],n\n3,1000\n").outside == {"column-unused"}


@pytest.mark.parametrize(
    ("headers", "columns", "said"),
    [
        ("Fr x1000 [N];n", "{Fr: 'Fr x1000'}", Said("table.scaled-header")),
        ("Fr [kN];n, тыс. об/мин", "{}", Said("table.no-column", role="n")),
        ("Fr [kN];Speed %", "{}", Said("table.scaled-header", role="n")),
    ],
)
def test_a_header_that_scales_its_numbers_is_refused(check, headers, columns, said):
    with pytest.raises(InputError) as caught:
        check(table=f"{headers}\n5;3\n", loads=f"{{file: loads.csv, columns: {columns}}}")
    assert said.by(caught.value), caught.value


@pytest.mark.parametrize(
    ("row", "more", "verdict"),
    [("3\t1.500", "", "outside"), ("3\t1.500", ", decimal: comma", "pass"), ("3.5\t1.500", "", "pass")],
)
def test_a_speed_that_may_be_in_thousands(check, row, more, verdict):
    assert check(table=f"Fr [kN]\tn\n{row}\n", loads=f"{{file: loads.csv{more}}}").verdict == verdict


@pytest.mark.parametrize(
    ("rows", "codes"),
    [
        ([(0, 12), (0, 1), (60, 12), (60, 1), (120, 1)], {"rows-without-time"}),
        # Each level by its two ends.
        ([(0, 3), (10, 3), (10, 1), (20, 1), (20, 2), (30, 2)], set()),
        ([(0, 3), (1, 3), (2, 1), (86_400, 3), (86_401, 3)], {"gap-in-series"}),
    ],
)
def test_samples_that_get_no_time_or_all_of_it(check, rows, codes):
    run = check(table="Time [s],Fr [kN],n\n" + "".join(f"{time},{Fr},1000\n" for time, Fr in rows))
    assert run.outside | run.notes == codes


def workbook(folder, rows, formats=(), *, calculated=True):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for place, code in formats:
        book.active[place].number_format = code
    book.calculation.fullCalcOnLoad = not calculated
    book.save(folder / "loads.xlsx")
    return book


def with_saved_zero(path):
    """As a program that cannot calculate saves a formula."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, re.sub(rb"</f><v ?(/>|></v>)", b"</f><v>0</v>", content))


def test_a_formulas_zero_counts_only_if_the_workbook_was_calculated(check, tmp_path):
    rows = [["Fr [kN]", "n", "share"], ["=4.5*0", 1000, 50], [3, 1000, 50]]
    workbook(tmp_path, rows)
    with_saved_zero(tmp_path / "loads.xlsx")
    assert check(loads="{file: loads.xlsx}").values["P"] == pytest.approx(3000 * 0.5 ** (1 / 3))
    workbook(tmp_path, rows, calculated=False)
    with_saved_zero(tmp_path / "loads.xlsx")
    with raises(InputError, "table.formula"):
        check(loads="{file: loads.xlsx}")


@pytest.mark.parametrize(
    ("header", "cell", "code"),
    [("Fr [kN]", 3, '0.0 "kN"'), ("Fr [N]", 3000, '0.0, "kN"'), ("Fr [N]", 3000, "#,##0")],
)
def test_a_format_that_agrees_with_its_header(check, tmp_path, header, cell, code):
    workbook(tmp_path, [[header, "n"], [cell, 1000]], [("A2", code)])
    assert check(loads="{file: loads.xlsx}").values["P"] == pytest.approx(3000)


@pytest.mark.parametrize("code", ['0 "kN"', r"0\ \k\N", '#,##0.0" кгс"'])
def test_one_that_shows_another_unit_is_refused(check, tmp_path, code):
    workbook(tmp_path, [["Fr [N]", "n"], [9, 1000]], [("A2", code)])
    with raises(InputError, "table.format-unit-differs"):
        check(loads="{file: loads.xlsx}")


def test_a_hidden_sheet_is_read_only_on_purpose(check, tmp_path):
    book = workbook(tmp_path, [["see the other sheet"]])
    old = book.create_sheet("old")
    old.append(["Fr [kN]", "n"])
    old.append([3, 1000])
    old.sheet_state = "hidden"
    book.save(tmp_path / "loads.xlsx")
    assert check(loads="{file: loads.xlsx}").outside == {"input-unclear"}
    assert check(loads="{file: loads.xlsx, sheet: old}").verdict == "pass"


def with_cell(header, cell):
    return f"designation,d,D,C [kN],C0 [kN],{header}\nK,40,90,50.9,24,{cell}\n"


@pytest.mark.parametrize(
    ("header", "odd", "plain", "keys"),
    [
        ("Fatigue [kN]", 0.2, "", OILED),
        ("Speed with grease [rpm]", 900, 9000, {}),
        ("Вид подшипника", "упорный шариковый", "шариковый радиальный", {}),
        ("Bauart", "Zylinderrollenlager", "Rillenkugellager", {}),
        ("arrangement", "back_to_back", "single", {}),
    ],
)
def test_a_catalogues_left_over_column(check, header, odd, plain, keys):
    assert check(bearing=K, catalogue=with_cell(header, plain), **keys).verdict == "pass"
    run = check(bearing=K, catalogue=with_cell(header, odd), **keys)
    assert (run.verdict, run.outside) == ("outside", {"column-unused"})
    assert bearing("select", run.path, "--json").stdout.split() == ["[", "]"]
    ignoring = K.replace("rows.csv", f"{{file: rows.csv, ignore: ['{header}']}}")
    assert check(bearing=ignoring, catalogue=with_cell(header, odd), **keys).verdict == "pass"


def test_an_axial_rating_is_not_taken_for_a_radial_one(check):
    assert check(bearing=K, catalogue="designation,Ca [kN]\nK,50\n").outside == {"column-unused"}


def test_select_keeps_to_the_type_of_a_heading_and_to_the_limiting_speed(check):
    rows = """designation,C [kN],C0 [kN],Limiting speed [r/min]
Deep groove ball bearings,,,
K,42.3,24,8500
slow,42.3,24,900
unknown,42.3,24,
Thrust ball bearings,,,
Series 512,,,
51208,44,96,3800
Zylinderrollenlager,,,
NU 208,62,53,9000
"""
    for own, passing in (("", ["K", "unknown"]), (", limiting_speed: 950", ["K"])):
        run = check(bearing=K[:-1] + own + "}", catalogue=rows)
        assert [
            row["designation"] for row in json.loads(bearing("select", run.path, "--json").stdout)
        ] == passing


def test_a_type_with_a_further_word_gets_no_hint(check):
    with raises(InputError, "table.unknown-type"):
        check(bearing=K, catalogue=with_cell("type", "Axial deep groove ball bearing"))
