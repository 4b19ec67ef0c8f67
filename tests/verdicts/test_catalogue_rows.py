"""What is odd in a catalogue matters for the row that is wanted, and for no other."""

import json

import pytest
from support import bearing, raises, says

from bearing_lib import InputError

GOOD = "designation,type,d,D,C [kN]\nK25,deep_groove_ball,25,52,15\n"
LOADS = "[{Fr: 2 kN, n: 1500}]"
# (15 / 2)³ million revolutions at 1500 r/min.
L10H = 4687.5


def listed(designation, more=""):
    return {
        "bearing": f"{{designation: {designation}, catalogue: {{file: rows.csv, {more}}}}}",
        "loads": LOADS,
    }


@pytest.mark.parametrize(
    "row", ["X,needle with ring,25,38,30", "X,deep_groove_ball,25,11/12.5,30", "X,deep_groove_ball,25,52,3,5"]
)
def test_an_odd_row_is_refused_only_where_it_is_wanted(check, row):
    assert check(**listed("K25"), catalogue=GOOD + row).values["L10h"] == pytest.approx(L10H)
    with pytest.raises(InputError) as caught:
        check(**listed("X"), catalogue=GOOD + row)
    assert [(problem.file[-8:], problem.line) for problem in caught.value.problems] == [("rows.csv", 3)]


def test_select_counts_odd_rows_that_may_fit_and_rates_none(tmp_path):
    rows = ["X,needle with ring,25,38,30", "Y,deep_groove_ball,?,52,30", "Z,needle with ring,30,45,30"]
    (tmp_path / "rows.csv").write_text(GOOD + "\n".join(rows))
    own = "{type: deep_groove_ball, d: 25, catalogue: rows.csv}"
    (tmp_path / "case.yaml").write_text(f"{{bearing: {own}, loads: {LOADS}, requirements: {{life: 1000 h}}}}")
    done = bearing("select", tmp_path / "case.yaml", "--json")
    assert [row["designation"] for row in json.loads(done.stdout)] == ["K25"]
    assert says(done.stderr, "terminal.unrated", count=2)


def test_an_odd_cell_of_a_guessed_column_is_left_over_in_its_own_row(check):
    rows = (
        "designation,type,C [kN],Grenzdrehzahl [rpm]\nA,Rillenkugellager,15,1000\nB,Rillenkugellager,15,n/a"
    )
    assert check(**listed("A"), catalogue=rows).outside == {"speed-above-limit"}
    assert check(**listed("B"), catalogue=rows).outside == {"column-unused"}


def test_a_heading_in_any_column_gives_the_type_and_a_footnote_keeps_it_in_doubt(check):
    rows = "d,C [kN],designation\nCylindrical roller bearings\n25,15,N\n1) Sealed bearings\n25,15,M\n"
    assert check(**listed("N"), catalogue=rows).values["L10h"] == pytest.approx(L10H * 7.5 ** (1 / 3))
    as_ball = {"bearing": "{designation: M, type: deep_groove_ball, catalogue: rows.csv}", "loads": LOADS}
    assert check(**as_ball, catalogue=rows).outside == {"column-unused"}


def test_a_word_for_several_types_is_explained_by_types(check):
    rows = "designation,type,C [kN]\nK25,Ball,15\n"
    with raises(InputError, "table.unknown-type", "types: ", "deep_groove_ball, angular") as caught:
        check(**listed("K25"), catalogue=rows)
    assert (says(caught.value, "table.misspelt-type"), "roller" in str(caught.value)) == (False, False)
    mapped = listed("K25", "types: {ball: deep_groove_ball}")
    assert check(**mapped, catalogue=rows).values["L10h"] == pytest.approx(L10H)


def test_a_missing_rating_names_the_columns_that_were_not_read(check):
    with raises(InputError, "input.no-rating-in-row", "columns:", headers="Tragzahl [kN], Mass"):
        check(**listed("K"), catalogue="designation,type,d,Tragzahl [kN],Mass\nK,deep_groove_ball,25,15,1\n")


@pytest.mark.parametrize("header", ["C90 [N]", "Dynamic rating C(90) [N]", "C 90 [N]"])
def test_timkens_c90_is_never_taken_for_c(check, header):
    rows = f"designation,type,d,{header},C1 [N]\nK,tapered_roller,25,9460,36500\n"
    for more, key in (("", "input.no-rating-but-c90"), (f"columns: {{C: '{header}'}}", "table.rating-at-90")):
        with raises(InputError, key):
            check(**listed("K", more), catalogue=rows)
    angled = listed("K", "columns: {C: C1}") | {"loads": LOADS}
    angled["bearing"] = angled["bearing"].replace("{", "{contact_angle: 14, ", 1)
    assert check(**angled, catalogue=rows).values["C"] == 36500
