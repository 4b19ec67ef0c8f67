"""A case as a Russian engineer types it, the hints for other slips, and the limits of a case."""

import jsonschema
import pytest
from support import (
    BEARING,
    STEP,
    Said,
    bearing,
    case_data,
    markdown,
    pdf_pages,
    raises,
    results,
    says,
    squeezed,
)

from bearing_lib import InputError, calculate, load_case
from bearing_lib.starter import case_schema

PLAIN = "bearing: {type: deep_groove_ball, C: 15 kN}\nloads: [{Fr: 2 kN, n: 1500}]\n"
SHAFT = {
    "supports": [
        {"name": "A", "position": 0, "carries": "both", "bearing": BEARING},
        {"name": "B", "position": 200, "carries": "none", "bearing": BEARING},
    ]
}


@pytest.fixture
def read(tmp_path):
    def loaded(text, codec="utf-8"):
        (tmp_path / "case.yaml").write_bytes(text.encode(codec))
        return load_case(tmp_path / "case.yaml")

    return loaded


def test_russian_words_and_look_alikes(read):
    case = read(
        "document: {layout: ЕСКД, force_unit: кгс}\n"
        "bearing: {type: шариковый радиальный, \u0421: 15 \u043aH, \u04210: 8 k\u041d}\n"
        "loads: [{Fr: 2000 H, n: 1500 oб/мин}]\nrequirements: {life: 4 тыс. ч}\n"
    )
    assert (case.document.layout, case.document.force_unit, case.bearing.C0) == ("eskd", "kgf", 8000)
    [check] = calculate(case).to_dict()["checks"]
    assert (check["required"], check["unit"], check["actual"]) == (4000, "h", pytest.approx(4687.5))


@pytest.mark.parametrize(
    ("text", "static", "dynamic"),
    [
        ("ГОСТ", "GOST 18854-2013", "GOST 18855-2013"),
        ("ГОСТ 18855—2013", "GOST 18854-2013", "GOST 18855-2013"),
        ("гост 18854-82", "GOST 18854-82", "GOST 18855-2013"),
        ("ISO 76:1987", "ISO 76:1987", "ISO 281:2007"),
        ("{static: ГОСТ 18854-82}", "GOST 18854-82", "GOST 18855-2013"),
        ("{static: ГОСТ 18854-82, dynamic: ИСО 281:2007}", "GOST 18854-82", "ISO 281:2007"),
    ],
)
def test_standards(read, text, static, dynamic):
    standards = read(f"{PLAIN}standards: {text}").standards
    assert (standards.static, standards.dynamic) == (static, dynamic)


def test_the_schema_takes_the_russian_words():
    document = {"layout": "ЕСКД", "force_unit": "кгс"}
    jsonschema.validate(case_data(standards="ГОСТ 18854-82", document=document), case_schema())
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(case_data(standards="ГОСТ 18855-94"), case_schema())


def test_a_supports_name_from_the_other_keyboard():
    step = {"n": 1500, "Fr": {"\u0410": "2 kN", "\u0412": "9 kN"}}
    accepted = {"load-above-limit": {"reason": "short", "bearing": "\u0412"}}
    found = results({"shaft": SHAFT, "loads": [step], "accepted": accepted})
    assert [one["values"]["P"] for one in found["bearings"]] == pytest.approx([2000, 9000])
    assert [f["level"] for f in found["findings"] if f["code"] == "load-above-limit"] == ["accepted"]
    with pytest.raises(InputError):
        results({"shaft": SHAFT, "loads": [{"n": 1500, "Fr": {"\u0410": "2 kN", "A": "1 kN"}}]})


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("C: 15 kN", "C: 15 kN, \u0421: 16 kN", Said("input.repeated-key")),
        ("2 kN", "2000 h", Said("input.wrong-unit", kind=Said("input.of-force"))),
        ("C:", "C90:", Said("input.rating-at-90")),
        ("C: 15 kN", "C: 15 kN, \u0421\u043e: 8 kN", Said("input.misspelt-key", suggestion="C0")),
        ("C: 15 kN", "C: 15 kN, Y3: 1", Said("input.unknown-key")),
        ("n: 1500", "n: 1500, Fy: 1 kN", Said("input.unknown-key")),
        (
            "loads:",
            "rotation_factor: 1.2\nloads:",
            Said("input.misplaced-key", place=Said("input.place-bearing")),
        ),
        ("deep_groove_ball", "ball", Said("input.unknown-choice")),
        ("deep_groove_ball", "double_row_angular_contact_ball", Said("input.unknown-choice")),
        ("loads:", "standards: {dynamic: GOST 18855-94}\nloads:", Said("input.unknown-choice")),
        ("2 kN", "2e20 kN", Said("input.absurd-size", "10¹⁵")),
        ("bearing:", "%YAML 1.3\n---\nbearing:", Said("input.yaml-version", "yaml:1: ", value="%YAML 1.3")),
        ("loads:", 'title: "\\U99999999"\nloads:', Said("input.yaml-escape", "yaml:2: ")),
        ("loads:", 'title: "\\U00110000"\nloads:', Said("input.yaml-escape", "yaml:2: ")),
        ("[{Fr: 2 kN, n: 1500}]", "{file: case.yaml, encoding: idna}", Said("input.unknown-encoding")),
        ("[{Fr: 2 kN, n: 1500}]", "{file: case.yaml, types: {a: thrust_ball}}", Said("input.types-of-loads")),
    ],
)
def test_hints(read, old, new, said):
    with pytest.raises(InputError) as caught:
        read(PLAIN.replace(old, new))
    [problem] = caught.value.problems
    assert (problem.message.key, said.by(problem)) == (said.key, True), problem


def test_c90_is_not_taken_for_a_slip_of_c0(read):
    with pytest.raises(InputError) as caught:
        read(PLAIN.replace("C:", "C90:"))
    assert "C0" not in str(caught.value).partition("case.yaml")[2]


def test_a_case_in_another_code_page_is_refused_unless_only_its_comments_are(read):
    assert read(PLAIN + "# 额定\n", "gbk").bearing.C == 15000
    with raises(InputError, "input.garbled", "yaml:3: ", "UTF-8"):
        read(PLAIN + "title: 额定\n", "gbk")


def test_as_many_forces_as_the_limit_allows():
    def case(count):
        return {"shaft": SHAFT, "loads": [{"n": 1500, "forces": [{"x": 50, "Fy": "4 N"}] * count}]}

    assert [one["values"]["P"] for one in results(case(500))["bearings"]] == pytest.approx([1500, 500])
    assert "x}_{\\text{500}}" in markdown(case(500), "shaft").replace("x_{", "x}_{")
    with raises(InputError, "input.too-many-forces", count=501, limit=500):
        results(case(501))


def test_as_many_thrust_rows_as_the_limit_allows():
    def case(count):
        spec = {"type": "thrust_ball", "Dw": 8, "rows": [{"Z": 14, "Dpw": 60}] * count}
        return case_data(bearing=spec, loads=[STEP | {"Fr": 0, "Fa": "2 kN"}])

    one, all_rows = (results(case(count))["bearings"][0]["values"] for count in (1, 500))
    assert (all_rows["C0"], all_rows["C"]) == pytest.approx((500 * one["C0"], 500**0.7 * one["C"]))
    with raises(InputError, "input.too-many-rows", count=501, limit=500):
        results(case(501))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("title:\xa0Pump\n" + PLAIN, 1),
        (PLAIN.replace("C: ", "C:\xa0"), 1),
        (PLAIN.replace(", n", ",\xa0n"), 2),
        (PLAIN + "requirements:\n\xa0\xa0life: 100 h\n", 4),
        (PLAIN.replace("[{", "\n  -\xa0{").replace("}]", "}"), 3),
    ],
)
def test_a_no_break_space_that_spoils_the_yaml_is_named(read, text, line):
    with raises(InputError, "input.yaml-no-break-space", f"yaml:{line}: "):
        read(text)


def test_a_no_break_space_in_a_value_is_kept(read):
    case = read(PLAIN.replace("15 kN", "15\xa0kN") + "title: Pump:\xa0drive end\n")
    assert (case.bearing.C, case.title) == (15000, "Pump:\xa0drive end")


@pytest.mark.parametrize(
    ("text", "is_noted"),
    [("language: ru\n", True), ("language: ru\nstandards: ISO\n", False), ("language: en\n", False)],
)
def test_a_russian_case_without_standards_is_told_that_it_is_rated_by_iso(read, text, is_noted):
    case = read(PLAIN + text)
    notes = [found["code"] for found in calculate(case).to_dict()["findings"] if found["level"] == "note"]
    assert ("standards-assumed" in notes) == is_noted


def test_that_note_reaches_page_one_and_the_dossier_verifies(read, tmp_path):
    read(PLAIN + "language: ru\n")
    bearing("build", tmp_path / "case.yaml", "-o", tmp_path / "out")
    pdf = tmp_path / "out" / "case" / "case.pdf"
    assert says(squeezed(pdf_pages(pdf)[0]), "finding.standards-assumed", language="ru")
    assert bearing("verify", pdf).returncode == 0
