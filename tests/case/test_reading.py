"""A case means the same however it is typed and saved."""

import codecs

import pytest
from support import EXAMPLES, L10H, ROOT, raises, write_case

from bearing_lib import Case, InputError, calculate, load_case
from bearing_lib.core import units
from bearing_lib.core.errors import RefusalError

RUSSIAN = """title: Насос №1
bearing: {type: deep_groove_ball, C: "14,8 кН"}
loads:
  - {Fr: 2 000 Н, n: 1500 об/мин}
"""


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"])
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    (tmp_path / "a.yaml").write_bytes(codecs.encode(RUSSIAN.replace("\n", ending), encoding))
    case = load_case(tmp_path / "a.yaml")
    assert case.title == "Насос №1"
    assert calculate(case).to_dict()["bearings"][0]["values"]["L10h"] == pytest.approx(L10H)


def test_western_text_is_not_taken_for_russian(tmp_path):
    text = "title: Lüfter à Orléans\nbearing: {type: needle_roller, C: 9 kN}\nloads: [n: 1 1/min]"
    (tmp_path / "a.yaml").write_bytes(text.encode("cp1252"))
    assert load_case(tmp_path / "a.yaml").title == "Lüfter à Orléans"


@pytest.mark.parametrize("designation", ["0206", "22220E1", "618/4", "6205.10", "1_000", "no"])
def test_a_designation_stays_as_typed(tmp_path, designation):
    (tmp_path / "a.yaml").write_text(
        f"bearing:\n  designation: {designation}\n  type: needle_roller\n  C: 1 kN\nloads: [n: 1]"
    )
    assert load_case(tmp_path / "a.yaml").bearing.designation == designation


def test_anchors_merge_and_empty_signatories(tmp_path):
    (tmp_path / "a.yaml").write_text(
        "document:\n  checked_by:\nbearing: {type: needle_roller, C: 1 kN}\n"
        "loads:\n  - &usual {Fr: 1 N, n: 5, share: 50}\n  - {<<: *usual, Fr: 2 N}\n"
    )
    assert [(step.Fr, step.n) for step in load_case(tmp_path / "a.yaml").loads] == [(1, 5), (2, 5)]


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("1.14 kN", units.FORCE, 1140),
        ("1,5kN", units.FORCE, 1500),
        ("0,500 kN", units.FORCE, 500),
        ("1,500 кН", units.FORCE, 1500),
        ("1\u00a0500,5 N", units.FORCE, 1500.5),
        ("1,500,000 N", units.FORCE, 1.5e6),
        ("2 daN", units.FORCE, 20),
        ("0.1 MN", units.FORCE, 1e5),
        ("100 кгс", units.FORCE, 980.665),
        ("1000 lbf", units.FORCE, 4448.2216152605),
        ("−2e3 N", units.FORCE, -2000),
        ("0", units.FORCE, 0),
        ("1.5 in", units.LENGTH, 38.1),
        ("0.039 m", units.LENGTH, 39),
        ("14°30'", units.ANGLE, 14.5),
        ("1500 1/min", units.SPEED, 1500),
        ("1500 min⁻¹", units.SPEED, 1500),
        ("22 сСт", units.VISCOSITY, 22),
        ("158 °F", units.TEMPERATURE, 70),
        ("90 min", units.DURATION, 1.5),
    ],
)
def test_quantities(text, dimension, value):
    assert units.parse_quantity(text, dimension)[0] == value


def test_a_comma_is_decimal_in_a_russian_case_only():
    assert units.parse_quantity("7,938", units.LENGTH, russian=True)[0] == 7.938
    with raises(RefusalError, "input.two-readings", decimal="7.938", whole="7938"):
        units.parse_quantity("7,938", units.LENGTH)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_a_case_reads_back_from_its_own_json(example):
    case = load_case(example)
    assert Case.model_validate(case.to_dict()) == case


def from_catalogue(tmp_path, **keys):
    catalogue = str(ROOT / "examples" / "data" / "gost-8338-75.csv")
    return load_case(write_case(tmp_path, bearing={"catalogue": catalogue} | keys))


def test_a_catalogue_row_fills_in_what_the_case_leaves_out(tmp_path):
    bearing = from_catalogue(tmp_path, designation="205", C0="7.8 kN").bearing
    assert (bearing.type, bearing.d, bearing.D, bearing.C, bearing.C0) == (
        "deep_groove_ball",
        25,
        52,
        14000,
        7800,
    )


def test_beside_a_catalogue_the_sizes_are_limits_and_never_the_bearings_own(tmp_path):
    assert from_catalogue(tmp_path, designation="206", d=30, D=120).bearing.D == 62
    for misfit in ({"D": 60}, {"d": 35}, {"type": "cylindrical_roller"}):
        with raises(InputError, "input.row-does-not-fit") as caught:
            from_catalogue(tmp_path, designation="206", **misfit)
        assert [problem.key for problem in caught.value.problems] == [f"bearing.{key}" for key in misfit]


def test_a_designation_that_the_catalogue_lacks(tmp_path):
    with raises(InputError, "input.not-in-catalogue", designation="0205", choices="205, 305, 208") as caught:
        from_catalogue(tmp_path, designation="0205")
    assert len(caught.value.problems) == 1


def test_a_bad_catalogue_value_is_blamed_on_its_row(tmp_path):
    (tmp_path / "c.csv").write_text("designation,C [kN]\na,5\nb,-5\n")
    with pytest.raises(InputError, match=r"c\.csv:3: C: "):
        load_case(
            write_case(tmp_path, bearing={"catalogue": "c.csv", "designation": "b", "type": "needle_roller"})
        )
