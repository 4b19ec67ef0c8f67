"""Every message exists in both languages, and the code asks for none that is missing."""

import re
import tomllib
from collections import Counter

import pytest
from support import ROOT

from bearing_lib.core.messages import Message, entries
from bearing_lib.core.messages.numbers import format_number
from bearing_lib.verdict.findings import CODES

AREAS = sorted(path.stem for path in (ROOT / "bearing_lib" / "core" / "messages").glob("*.toml"))
SOURCE = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "bearing_lib").rglob("*.py"))


def parts(entry):
    return [entry] if isinstance(entry, str) else entry


@pytest.mark.parametrize("area", AREAS)
def test_no_message_lacks_a_translation(area):
    for key, entry in entries(area).items():
        assert set(entry) == {"en", "ru"}, key
        for english, russian in zip(parts(entry["en"]), parts(entry["ru"]), strict=True):
            assert set(re.findall(r"\{(\w+)\}", english)) == set(re.findall(r"\{(\w+)\}", russian)), key
            if area != "unit" and re.search("[a-z]{3} [a-z]{2}", re.sub(r"\{\w+\}", "", english)):
                assert re.search("[а-я]", russian), key


@pytest.mark.parametrize(
    ("pattern", "area"),
    [
        (r'Message\(\s*"(\w+\.[^"]+)"', None),
        (r'\bfault\(\s*"([^"]+)"', "input"),
        (r'(?:bearing|self)\.error\(\s*"([^"]+)"', "input"),
        (r'\bpolicy\("([^"]+)"', "policy"),
        (r'\bpractice\("([^"]+)"', "practice"),
        (r'\bphrase\(\s*"([^"]+)"', "figure"),
        (r'\bwords\("([^"]+)"', "terminal"),
        (r'report\.add\(\s*"\w+",\s*"([^"]+)"', "review"),
    ],
)
def test_the_code_asks_only_for_messages_that_exist(pattern, area):
    keys = [f"{area}.{key}" if area else key for key in re.findall(pattern, SOURCE)]
    assert keys
    assert [key for key in keys if key.partition(".")[2] not in entries(key.partition(".")[0])] == []


def test_each_finding_has_words_and_is_in_the_manual():
    manual = (ROOT / "docs" / "findings.md").read_text(encoding="utf-8")
    assert "light-load" in CODES
    for code in CODES:
        assert any(key.startswith(code) for key in entries("finding")), code
        assert f"`{code}`" in manual


def test_a_methods_words_add_to_the_catalogue_and_replace_nothing():
    def read(file):
        return tomllib.loads(file.read_text(encoding="utf-8"))

    folder = ROOT / "bearing_lib" / "core" / "messages"
    keys = [(area, key) for area in AREAS for key in read(folder / f"{area}.toml")]
    own = [
        (a, key) for file in folder.glob("methods/*.toml") for a, table in read(file).items() for key in table
    ]
    assert {area for area, _ in own} & set(AREAS) == {area for area, _ in own} > {"finding"}
    assert [key for key, count in Counter([*keys, *own]).items() if count > 1] == []


def test_an_argument_is_never_read_as_a_template():
    assert Message("qualifier.step-named", number=1, name="{number} $C_0$").text() == "step 1, {number} $C_0$"


@pytest.mark.parametrize(
    ("value", "language", "text"),
    [
        (1234.56, "en", "1234.6"),
        (1234567.8, "ru", "1\u202f234\u202f568"),
        (-0.5, "ru", "−0,5"),
        (1.5e-7, "en", "1.5·10⁻⁷"),
        (99999.7, "en", "100\u202f000"),
        (0.0, "en", "0"),
        (float("inf"), "en", "∞"),
    ],
)
def test_numbers(value, language, text):
    assert format_number(value, language) == text
