"""Each printed line, evaluated from its printed numbers, gives its printed result within 0.2 %."""

import re
from functools import cache

import corpus
import pytest
from report.mathml import holds, recomputed
from support import EXAMPLES, case_data

from bearing_lib import Case, calculate
from bearing_lib.formula.notation import to_mathml, wrap
from bearing_lib.report.writer import Writer


# Many cases print the same line.
@cache
def assert_recomputes(markup):
    if (pair := recomputed(markup)) is None:
        return 0
    assert pair[0] == pytest.approx(pair[1], rel=0.002, abs=1e-9), re.sub("<[^>]*>", " ", markup)
    return 1


def printed(data):
    out = Writer(calculate(Case.model_validate(data)))
    return [out.line(line) for line in out.trace.lines]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_every_line_in_an_examples_html(built, example):
    page = (built / example.stem / f"{example.stem}.html").read_text(encoding="utf-8")
    equations = re.findall(r'<div class="equation">(.*?)</div>', page)
    assert len(equations) == page.count('<div class="line"')
    assert sum(map(assert_recomputes, equations)) >= 5
    conditions = re.findall(r'<div class="remark condition">[^<]*(<math.*?)</div>', page)
    assert len(conditions) == page.count("remark condition") >= 1
    assert [condition for condition in conditions if not holds(condition)] == []


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("edition", range(4))
def test_every_line_of_each_edition_in_each_language_and_two_units(edition, language):
    standards, unit = (
        corpus.EDITIONS[edition],
        {"en": ("N", "lbf"), "ru": ("kgf", "kN")}[language][edition % 2],
    )
    count = conditions = 0
    for data in corpus.cases(standards):
        for line in printed(data | {"language": language, "document": {"force_unit": unit}}):
            # As it is broken up for a phone, or for a page.
            pieces = wrap(line["equation"], 34 if unit in ("N", "kgf") else 80)
            count += assert_recomputes("".join(map(to_mathml, pieces)))
            assert all(holds(to_mathml(condition)) for condition in line["conditions"]), line
            conditions += len(line["conditions"])
    assert count > 2000
    assert conditions > 500


@pytest.mark.parametrize(("language", "unit"), [("en", "N"), ("ru", "kgf")])
def test_every_line_of_drives_sizings_and_practice_factors(language, unit):
    settings = {"language": language, "document": {"force_unit": unit}}
    lines = [line for data in corpus.of_practice() for line in printed(data | settings)]
    assert sum(assert_recomputes(to_mathml(line["equation"])) for line in lines) > 1000
    assert all(holds(to_mathml(condition)) for line in lines for condition in line["conditions"])


def test_the_checker_notices_a_wrong_line():
    markup = "<mi>x</mi><mo>=</mo><mn>2</mn><mo>+</mo><mn>3</mn><mo>·</mo><mn>4</mn><mo>=</mo><mn>20</mn>"
    assert recomputed(markup) == (14, 20)
    assert not holds("<mi>x</mi><mo>=</mo><mn>2</mn><mo>&gt;</mo><mn>3</mn>")
    assert not holds("<mi>x</mi><mo>=</mo><mn>2</mn>")


def test_the_checker_does_not_pass_what_it_cannot_read():
    with pytest.raises(AssertionError, match="without its numbers"):
        recomputed("<mi>x</mi><mo>=</mo><mi>a</mi><mo>+</mo><mn>3</mn><mo>=</mo><mn>20</mn>")
    with pytest.raises(ValueError, match="too many values"):
        holds("<mi>x</mi><mo>=</mo><mn>2</mn><mo>=</mo><mn>0</mn>")
    with pytest.raises(ValueError, match="too many values"):
        holds("<mn>0</mn><mo>≤</mo><mn>5</mn><mo>&lt;</mo><mn>3</mn>")


def test_russian_lines_have_commas_tg_and_their_own_units():
    data = case_data(bearing={"type": "tapered_roller", "contact_angle": 14.5, "C": "60 kN", "C0": "70 kN"})
    lines = printed(
        data | {"loads": [{"Fr": "2 kN", "Fa": "1.5 kN", "n": 100}], "language": "ru", "standards": "GOST"}
    )
    text = " ".join(re.sub("<[^>]*>", " ", to_mathml(line["equation"])) for line in lines)
    assert {"tg", "ctg", "14,5°", "Н", "ч"} <= set(text.split())
    assert not re.search(r"\d\.\d|tan|cot", text)


def test_an_empirical_formula_stays_in_newtons_and_then_converts():
    geometry = {"type": "thrust_ball", "Z": 20, "Dw": 9, "Dpw": 60}
    lines = printed(
        {"bearing": geometry, "loads": [{"Fa": "9 kN", "n": 0}], "document": {"force_unit": "kN"}}
    )
    text = "\n".join(re.sub("<[^>]*>|\u202f", "", to_mathml(line["equation"])) for line in lines)
    assert "=99792N=99.792kN" in text
    assert "=99.7929=11.088" in text


def test_a_condition_shows_enough_digits_to_be_true():
    lines = printed(
        case_data(loads=[{"Fr": "2 kN", "n": 999.9999}], lubrication={"viscosity": 20, "contamination": 0.5})
    )
    conditions = [re.sub("<[^>]*>", "", to_mathml(node)) for line in lines for node in line["conditions"]]
    assert "n=999.9999r/min&lt;1000r/min" in conditions
