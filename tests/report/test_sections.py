"""What the sections say, and that every kind of case can be written."""

import json
import re
from xml.etree import ElementTree

import corpus
import pytest
from support import BEARING, SECTIONS, STEP, case_data, markdown, says, wording

from bearing_lib import Case, Dossier

BALLS = {"type": "deep_groove_ball", "Z": 9, "Dw": 7.938, "Dpw": 38.5}
TAPERED = {"type": "tapered_roller", "C": "60 kN", "Y": 1.6}


@pytest.mark.parametrize("part", range(4))
def test_every_case_of_the_corpus_is_written_in_russian_without_an_english_word(part):
    cases = list(corpus.cases(corpus.EDITIONS[(1, 3)[part % 2]]))[part // 2 :: 2][part % 2 :: 2]
    cases += corpus.of_practice()[part::4]
    assert len(cases) > 20
    for data in cases:
        data = json.loads(json.dumps(data).replace("rear end", "задняя").replace("a short start", "пуск"))
        dossier = Dossier(
            Case.model_validate(data | {"language": "ru", "id": "х", "document": {"layout": "eskd"}})
        )
        blocks = [block for name in SECTIONS[:-1] for block in getattr(dossier, name)().blocks]
        words = []
        for block in blocks:
            if block["kind"] == "figure":
                svg = ElementTree.fromstring(block["data"])
                texts = svg.iter("{http://www.w3.org/2000/svg}text")
                words += [part or "" for text in texts for part in (text.text, *(span.tail for span in text))]
            for key in (
                "text",
                "name",
                "caption",
                "citations",
                "remarks",
                "where",
                "head",
                "body",
                "entries",
            ):
                words += strings(block.get(key))
        # Findings' codes and the case's keys stay as they are typed.
        text = re.sub(r"[a-z0-9]+([-_.][a-z0-9]+)+", "", " ".join(words))
        assert len(re.findall("[а-я]{4,}", text)) > 200
        assert not re.search(r"[a-z]{4}|\bnan\b", text), re.findall(r"[a-z]{3,}", text)


def strings(value):
    if isinstance(value, dict):
        return [
            text for key, item in value.items() if key not in ("symbol", "kind") for text in strings(item)
        ]
    return (
        [value]
        if isinstance(value, str)
        else [text for item in value for text in strings(item)]
        if isinstance(value, list)
        else []
    )


def test_a_near_miss_is_not_rounded_into_a_pass():
    text = markdown(case_data(requirements={"life": "4502.5 h"}), "first_page")
    assert "| 4502.5 h | 4502.49 h | ×0.999998 | **MISSED** |" in text


def test_the_first_page_names_what_stands_and_what_was_accepted():
    heavy = case_data(loads=[STEP | {"Fr": "8 kN"}], accepted={"static-overload": "Agreed with the maker"})
    text = markdown(heavy, "first_page")
    assert "**OUTSIDE**" in text
    outside, accepted = (
        text.partition(f"**{wording(f'dossier.level-{level}')}.**")[2].partition("\n")[0]
        for level in ("outside", "accepted")
    )
    assert says(outside, "finding.load-above-limit-radial-ball")
    assert says(outside, "finding.worst-value", value="8000 N", limit="7400 N")
    assert says(accepted, "finding.static-overload", "Agreed with the maker")
    for code in ("load-above-limit", "static-overload"):
        assert (code in text, code in markdown(heavy, "findings")) == (False, True)


@pytest.mark.parametrize(
    ("key", "doubtful", "sound"),
    [
        (
            "finding.factors-inconsistent",
            {"bearing": TAPERED | {"e": 3.7}},
            {"bearing": TAPERED | {"e": 0.37}},
        ),
        (
            "finding.rating-differs",
            {"bearing": BALLS | {"C": "140 kN"}},
            {"bearing": BALLS | {"C": "14.8 kN"}},
        ),
        ("finding.load-factor-below-1", {"load_factor": 0.9}, {"load_factor": 1}),
        ("finding.standstill-not-checked", {"bearing": TAPERED}, {"bearing": TAPERED | {"C0": "70 kN"}}),
    ],
)
def test_the_first_page_names_a_note_on_doubtful_input(key, doubtful, sound):
    data = case_data(loads=[STEP | {"Fa": "1 kN"}, {"Fr": "5 kN", "n": 0}])
    assert says(markdown(data | doubtful, "first_page"), key)
    assert not says(markdown(data | sound, "first_page"), key)


def test_a_line_in_newtons_says_so_and_a_missing_modified_life_shows_none():
    steps = [STEP | {"Fa": "1 kN", "share": 50, "kappa": kappa} for kappa in (0.05, 1)]
    data = case_data(
        bearing=BALLS, loads=steps, lubrication={"contamination": 0.5}, document={"force_unit": "kgf"}
    )
    assert markdown(data, "life").count(wording("dossier.in-newtons")) == 2
    assert wording("quantity.a_ISO") not in markdown(data, "modified_life")
    accepted = data | {"accepted": {"kappa-below-range": "Start-up."}}
    assert wording("quantity.a_ISO") in markdown(accepted, "modified_life")


def test_each_input_shows_where_it_came_from():
    bearing = {"type": "tapered_roller", "C": "60 kN", "Y": 1.6, "d": 30, "D": 62}
    text = markdown(case_data(bearing=bearing, lubrication={"viscosity": 20}), "basis", "inputs")
    assert all(row in text for row in ("| 60000 N | given |", "| 46 mm | assumed |", "| 14.036° | derived |"))
    assert f"*{wording('policy.pitch-diameter').capitalize()}.*" in text


def test_a_look_up_shows_its_rows_and_a_branch_its_condition():
    text = markdown(case_data(loads=[STEP | {"Fa": "1 kN"}], bearing=BEARING), "life")
    assert says(text, "dossier.look-up-2", first="1.38 → 1.45", second="2.07 → 1.31")
    assert r"= 0.5 \gt  e = 0.32405" in text


def test_a_dossier_never_calls_itself_certified_or_approved():
    text = markdown(case_data(requirements={"life": "1 h"}), *SECTIONS)
    assert "**PASS**" in text
    assert not re.search("certif|approv", text, re.IGNORECASE)
