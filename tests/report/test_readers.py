"""What the approver, the checker and norm-control each ask of the blocks."""

import json
import re
from itertools import pairwise
from xml.etree import ElementTree

import corpus
import pytest
from support import (
    BEARING,
    EXAMPLES,
    SECTIONS,
    STEP,
    Said,
    case_data,
    markdown,
    results,
    says,
    wording,
    write_case,
)

from bearing_lib import Case, Dossier, load_case
from bearing_lib.formula.notation import in_lines, to_mathml
from bearing_lib.report.blocks import flat
from bearing_lib.report.compose import join

AS_PYTHON = str.maketrans(dict(zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", strict=True)) | {"\u202f": "", "∞": "inf"})
OIL = {"viscosity_40": 68, "viscosity_100": 8.7, "temperature": 70, "contamination": 0.5}


def document(case, sections=SECTIONS):
    dossier = Dossier(case if isinstance(case, Case) else Case.model_validate(case))
    cells = [json.loads(json.dumps(getattr(dossier, name)().blocks)) for name in sections]
    join(cells)
    return dossier, [block for cell in cells for block in cell]


def cells(blocks):
    return [cell for block in blocks if block["kind"] == "table" for row in block["body"] for cell in row]


def symbols(data):
    return [line["symbol"] for line in results(data)["trace"]]


def test_page_one_has_the_least_margin_what_governs_it_and_few_digits():
    loads = [STEP | {"name": "rated"}, {"name": "jam", "Fr": "3.1 kN", "n": 0}]
    text = markdown(case_data(loads=loads, requirements={"life": "1000 h", "static_safety": 2}), "first_page")
    # 7.8 / 3.1 = 2.5161, and 7.4³ million revolutions are 4502.5 h.
    governing = wording("term.static_safety").lower() + r" $S_{\text{0}}$"
    assert says(text, "dossier.least-margin", margin="×1.26", what=governing)
    assert says(text, "dossier.governed-by-peak", step=Said("qualifier.step-named", number=2, name="jam"))
    assert "| 2 | 2.52 | ×1.26 |" in text
    assert "| 1000 h | 4500 h | ×4.5 |" in text


def test_a_narrow_pass_shows_the_digits_that_tell_it_from_its_requirement():
    assert "| 4500 h | 4502 h | ×1.001 |" in markdown(
        case_data(requirements={"life": "4500 h"}), "first_page"
    )


def test_each_evaluated_requirement_has_a_bar_that_passes_its_mark_only_if_it_is_met():
    required = {"life": "9000 h", "modified_life": "1 h", "static_safety": 2}
    _, blocks = document(case_data(requirements=required), ["first_page"])
    bars = [cell["bar"] for cell in cells(blocks) if "bar" in cell]
    assert [bar["length"] / bar["mark"] for bar in bars] == pytest.approx([4502.49 / 9000, 3.9 / 2])
    assert [bar["met"] for bar in bars] == [False, True]
    [verdict] = [flat(block["text"]) for block in blocks if block["kind"] == "verdict"]
    assert says(verdict, "dossier.verdict-fail", missed=1, count=3)
    assert says(verdict, "dossier.verdict-unknown")


def test_a_requirement_is_met_only_conditionally_while_a_finding_stands():
    heavy = case_data(loads=[STEP | {"Fr": "7.6 kN"}], requirements={"life": "1 h"})
    assert f"**{wording('dossier.met-conditionally')}**" in markdown(heavy, "first_page")
    accepted = heavy | {"accepted": {"load-above-limit": "Agreed"}}
    assert f"**{wording('dossier.met')}**" in markdown(accepted, "first_page")


def test_what_nothing_uses_is_left_out():
    bearing = {
        "type": "angular_contact_ball",
        "contact_angle": 40,
        "C": "20 kN",
        "C0": "11 kN",
        "d": 40,
        "D": 80,
    }
    plain, optional = case_data(bearing=bearing), {"Cu", "Dpw", "Car", "C0ar"}
    assert not optional & set(symbols(plain))
    assert optional <= set(symbols(plain | {"bearing": bearing | {"grooves": "radial"}, "lubrication": OIL}))
    headings = re.findall("^## (.*)", markdown(plain, *SECTIONS), re.MULTILINE)
    assert wording("term.modified_life") not in headings
    assert wording("dossier.findings") not in markdown(case_data(), *SECTIONS)
    assert says(markdown(plain, "conclusion"), "dossier.not-asked")
    assert "Reliability" not in markdown(plain, "inputs")


@pytest.mark.parametrize(
    ("oil", "lines"),
    [({}, ["Bν", "ν"]), ({"viscosity_40": 10, "viscosity_100": 2.6}, ["Z100", "Bν", "w", "ν"])],
)
def test_a_viscosity_takes_two_lines_unless_the_oil_is_thin(oil, lines):
    found = symbols(case_data(lubrication=OIL | oil))
    assert found[found.index("a1") + 1 : found.index("ν1")] == lines


def test_an_oscillation_shows_how_it_becomes_a_speed():
    swing = {"Fr": "2 kN", "oscillation": {"amplitude": 45, "cycles_per_minute": 8}, "share": 50}
    trace = results(case_data(loads=[swing, STEP | {"share": 50}]))["trace"]
    assert [line["value"] for line in trace if line["symbol"] == "n"] == [4 * 45 * 8 / 360]


def assert_all_is_linked(case):
    dossier, blocks = document(case)
    lines = dossier.result.trace.lines
    targets = {cell["anchor"]: flat(cell["text"]) for cell in cells(blocks) if "anchor" in cell}
    printed = [block for block in blocks if block["kind"] == "line"]
    assert [block["number"] for block in printed] == [line.number for line in lines]
    for block, line in zip(printed, lines, strict=True):
        for operand in line.quantity.operands():
            kind, number = block["links"][operand.symbol].split("-")
            if kind == "line":
                assert int(number) < line.number
                assert lines[int(number) - 1].quantity.value == pytest.approx(operand.value)
            else:
                shown = targets[f"value-{number}"].translate(AS_PYTHON).replace("·10", "e")
                numbers = map(float, re.findall(r"\d[\d.]*(?:e-?\d+)?|inf", shown))
                assert pytest.approx(abs(operand.value), rel=1e-4) in list(numbers), operand
    return blocks


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_each_symbol_of_an_example_links_to_its_value_and_each_table_and_figure_is_referred_to(example):
    case = load_case(example)
    in_newtons = case.document.model_copy(update={"force_unit": "N", "layout": "plain"})
    blocks = assert_all_is_linked(case.model_copy(update={"language": "en", "document": in_newtons}))
    said = " ".join(flat(block["text"]) for block in blocks if block["kind"] == "paragraph")
    numbered = [f"{b['kind'].title()}\u00a0{b['number']}" for b in blocks if b["kind"] in ("table", "figure")]
    assert sorted(re.findall(r"(?:Table|Figure)\u00a0\S*\d", said)) == sorted(numbered)
    first_page = blocks[: [block["kind"] for block in blocks].index("signatures")]
    achieved = [cell for cell in cells(first_page) if "scope" not in cell and "link" in cell]
    assert len(achieved) >= len(case.requirements.model_fields_set) + 5


def test_each_symbol_of_the_corpus_links_to_its_value():
    for data in [*list(corpus.cases(corpus.EDITIONS[3]))[::-3], *corpus.of_practice()]:
        assert_all_is_linked(data)


def test_equal_values_link_to_their_own_step():
    loads = [STEP | {"share": 50}, STEP | {"share": 50, "Fa": "1 kN"}]
    _, blocks = document(case_data(loads=loads))
    [steps] = [block for block in blocks if block.get("name") == "dossier.caption-steps"]
    links = [
        b["links"]["F_r"] for b in blocks if b["kind"] == "line" and says(flat(b["name"]), "quantity.P_0r")
    ]
    assert [
        link in [cell.get("anchor") for cell in row] for link, row in zip(links, steps["body"], strict=True)
    ] == [True] * 2


def test_a_section_that_is_not_shown_gets_no_link():
    _, blocks = document(case_data(requirements={"life": "1 h"}), ["first_page", "static_safety"])
    anchors = {block.get("anchor") for block in blocks}
    links = [*(cell["link"] for cell in cells(blocks) if "link" in cell)]
    links += [name for block in blocks for name in block.get("links", {}).values()]
    assert links
    assert set(links) <= anchors


@pytest.mark.parametrize(("static", "is_basic"), [("GOST 18854-82", True), ("GOST 18854-2013", False)])
def test_russian_terms_are_those_of_the_cited_edition(static, is_basic):
    text = markdown(case_data(language="ru", standards=static), *SECTIONS)
    assert ("Базовая статическая" in text) == is_basic
    assert "Номинальный ресурс" in text
    assert not re.search("[Бб]азов(ый|ого|ая дин)|Символ", text)


@pytest.mark.parametrize(
    ("angle", "name"), [(90, "шариковый упорный "), (60, "шариковый упорно-радиальный ")]
)
def test_a_thrust_bearing_is_named_by_its_angle(angle, name):
    bearing = {"type": "thrust_ball", "contact_angle": angle, "C0": "50 kN"}
    data = {"language": "ru", "bearing": bearing, "loads": [{"Fa": "1 kN", "n": 0}]}
    assert f"Подшипник: {name} \n" in markdown(data, "first_page")


@pytest.mark.parametrize(
    ("keys", "noted"),
    [({"language": "ru"}, True), ({"language": "ru", "standards": "ISO"}, False), ({}, False)],
)
def test_a_russian_case_without_standards_says_that_it_is_rated_by_iso(tmp_path, keys, noted):
    for case in (Case(**case_data(**keys)), load_case(write_case(tmp_path, **keys))):
        assert (
            says(markdown(case, "first_page"), "finding.standards-assumed", language=case.language) == noted
        )


def test_an_eskd_calculation_has_its_parts_in_order_and_no_column_of_numbers():
    data = case_data(bearing=BEARING, language="ru", document={"layout": "eskd"})
    text = markdown(data, *SECTIONS)
    parts = ["Задача расчёта", "Исходные данные", "Условия расчёта", "Грузоподъёмность"]
    assert re.findall("^## (.*)", text, re.MULTILINE)[:4] == parts
    assert "| № |" not in text


def test_a_sign_at_a_break_stands_on_both_lines():
    _, blocks = document(case_data(lubrication=OIL), ["modified_life"])
    breaks = 0
    for block in (block for block in blocks if block["kind"] == "line"):
        lines = [list(ElementTree.fromstring(to_mathml(line))) for line in in_lines(block["equation"], 40)]
        for before, after in pairwise(lines):
            breaks += 1
            assert (before[-1].tag, before[-1].text) == ("mo", after[0].text)
    assert breaks > 4
