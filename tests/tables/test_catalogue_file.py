import datetime as dt
import math

import pytest

from bearing_lib.model.fields import bearing_type


def first_row(catalogue):
    return {name: values[0] for name, values in catalogue.numbers.items()}


def test_a_catalogue_as_typed(tables):
    catalogue = tables.catalogue(
        "Designation,Type,d,D,d1,D1,Da,b,B,Cr [kN],C0r [kN],Pu [N],Mass [kg]\n"
        "0206,Deep groove ball bearing,30,62,1,1,1,1,16,20.3,11.2,475,1\n\n"
        "22220E1,,100,180,1,1,1,1,46,433,490,–,1\n"
    )
    assert (catalogue.designation, catalogue.row.tolist()) == (["0206", "22220E1"], [2, 4])
    assert catalogue.text == {"type": ["deep_groove_ball", ""]}
    assert first_row(catalogue) == {"d": 30, "D": 62, "B": 16, "C": 20300, "C0": 11200, "Cu": 475}
    assert math.isnan(catalogue.numbers["Cu"][1])
    assert catalogue.ignored == ("d1", "D1", "Da", "b", "Mass [kg]")


def test_a_russian_catalogue_with_cyrillic_symbols(tables):
    text = (
        "Обозначение;d, мм;D, мм;В, мм;С, Н;Со, кН;е;Угол контакта\n7205;25;52;15;29 200;21,5;0,37;13°30'\n"
    )
    expected = {"d": 25, "D": 52, "B": 15, "C": 29200, "C0": 21500, "e": 0.37, "contact_angle": 13.5}
    assert first_row(tables.catalogue(text.encode("cp1251"))) == expected


def test_the_letters_of_a_drawing(tables):
    catalogue = tables.catalogue("Designation,T,B,C [mm],Cr [kN],E\n30205,16.25,15,13,38.1,46.5\n")
    assert first_row(catalogue) == {"B": 15, "C": 38100}
    assert first_row(tables.catalogue("Designation,H,E\n51105,11,0.4\n")) == {"B": 11, "e": 0.4}


def test_a_bare_rating_asks_for_its_unit(tables):
    text = "Designation,C\n6205,14.8\n"
    assert tables.mistakes(text, tables.catalogue) == [("no-unit", 1, "C")]
    assert first_row(tables.catalogue(text, units={"C": "kN"})) == {"C": 14800}


def test_a_makers_sheet(tables):
    rows = [
        ["Designation", "Principal dimensions", None, "Basic load ratings"],
        [None, "d", "D", "C", "double direction"],
        [None, "mm", "mm", "kN"],
        [6205, 25, 52, 14.8, False],
        [206, 30, 62, None, True],
    ]
    catalogue = tables.catalogue(tables.workbook(Ball=rows, formats={"A5": "0000"}))
    assert (catalogue.designation, catalogue.row.tolist()) == (["6205", "0206"], [4, 5])
    assert catalogue.text == {"double_direction": ["false", "true"]}
    assert first_row(catalogue) == {"d": 25, "D": 52, "C": 14800}


def test_what_a_spreadsheet_has_spoilt(tables):
    book = tables.workbook(Ball=[["Designation", "d"], [dt.date(2026, 4, 1), 4], ["6205", "#N/A"]])
    assert tables.faults(book) == [
        ("designation-is-date", 2, "Designation"),
        ("not-a-number", 3, "d"),
    ]


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        ("Designation,d\n,2\n", ("no-designation", 2, "Designation")),
        ("Designation,d\n6205,nan\n", ("not-a-number", 2, "d")),
        ("Designation,d\nTotal,2\n", ("total-row", 2, None)),
        ("Designation,d\n6205,2,5\n", ("too-many-cells", 2, None)),
        ("Designation,d,C [kN]\n6205,14.8\n", ("too-few-cells", 2, None)),
        ("Designation,d\n62\u202e05,25\n", ("control-character", 2, "Designation")),
        ("Designation,d,type\n6205,25,deep grove ball\n", ("misspelt-type", 2, "type")),
        ("Designation,d,type\n6205,25,шариковый\n", ("unknown-type", 2, "type")),
    ],
)
def test_a_rows_mistake_stays_with_it(tables, text, mistake):
    assert tables.faults(text) == [mistake]


def test_a_mistake_in_the_header_spoils_all(tables):
    assert tables.mistakes("d,D\n1,2\n", tables.catalogue) == [("no-column", 1, None)]
    assert tables.mistakes("DESIGNATION,D,D\n6205,25,52\n", tables.catalogue) == [("rival-columns", 1, "D")]


def test_no_number_of_bad_rows_costs_a_good_one(tables):
    catalogue = tables.catalogue("Designation,C [kN]\n" + "odd,on request\n" * 30 + "6205,14.8\n")
    assert (list(catalogue.faults), catalogue.numbers["C"][-1]) == (list(range(30)), 14800)


@pytest.mark.parametrize(
    "line", ["Designation,d,C [N]", "Designation,C [kN],d", ",mm,kgf", "Ratings in kgf,,", "Ratings in kgf"]
)
def test_rows_under_a_second_header_are_not_read_by_the_first(tables, line):
    faults = tables.faults(f"Designation,d,C [kN]\nA,25,15\n{line}\nB,30,19\n")
    assert faults[-1] == ("second-header", 4, None)
    assert 2 not in [row for _, row, _ in faults]


@pytest.mark.parametrize("line", ["Designation,d,C [kN]", ",mm,kN", "Series N,,", "1) on request"])
def test_a_repeated_header_or_a_footnote_harms_no_other_row(tables, line):
    catalogue = tables.catalogue(f"Designation,d [mm],C [kN]\nA,25,15\n{line}\nB,30,19\n")
    assert (set(catalogue.faults) - {1}, catalogue.numbers["C"][2]) == (set(), 19000)


def test_fill_down_fills_empty_cells_but_not_from_a_row_that_may_have_shifted(tables):
    text = "d,C [kN],Designation\n20,10,A\n,17,B\n-,18,C\n25,5,14,D\n,22,E\n30,19,F\n,28,G\n"
    catalogue = tables.catalogue(text, fill_down=["d"])
    assert [str(d) for d in catalogue.numbers["d"]] == ["20.0", "20.0", "nan", "nan", "nan", "30.0", "30.0"]
    assert list(catalogue.faults) == [3, 4]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Self-aligning ball bearings", "self_aligning_ball"),
        ("SPHERICAL ROLLER THRUST BEARING", "thrust_spherical_roller"),
        ("Подшипник роликовый конический", "tapered_roller"),
        ("радиально-упорный шарикоподшипник", "angular_contact_ball"),
        ("упорно-радиальный шариковый", "thrust_ball"),
        ("Rillenkugellager", "deep_groove_ball"),
        ("Axial-Rillenkugellager", "thrust_ball"),
    ],
)
def test_names_of_types(name, kind):
    assert bearing_type(name) == kind
