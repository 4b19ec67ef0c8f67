"""The manual says what is so."""

import re
import runpy
import subprocess
import sys

import pytest
from support import EXAMPLES, ROOT, environment

from bearing_lib import calculate, load_case
from bearing_lib.model.keys import parts_of_a_case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MAKE_KEYS = runpy.run_path(str(ROOT / "docs" / "make_keys.py"))


def text(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_links_lead_somewhere():
    links = [
        (page, *link)
        for page in PAGES
        for link in re.findall(r'(?:\]\(|src=")([^)#"]*)#?([^)"]*)', page.read_text(encoding="utf-8"))
    ]
    assert len(links) > 20
    for page, target, anchor in links:
        file = page.parent / (target or page.name)
        assert file.exists(), (page, target)
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings], anchor


def test_the_derived_tables_are_current():
    stale = [page.name for page in PAGES if MAKE_KEYS["page"](page) != text(page)]
    assert not stale, "run python docs/make_keys.py"


def test_every_key_is_in_one_table():
    tables = [found for page in PAGES for found in MAKE_KEYS["TABLE"].finditer(text(page))]
    rows = [(found[2], key) for found in tables for key in re.findall(r"^\| `(\S+)`", found[0], re.MULTILINE)]
    listed = MAKE_KEYS["listed_keys"]()
    assert listed.keys() == {(part, key) for part in parts_of_a_case() for key in part.model_fields}
    homes = {table for table, _ in listed.values()}
    assert sorted(row for row in rows if row[0] in homes) == sorted(listed.values())
    assert {("Bearing", "Cu"), ("Step", "oscillation.amplitude"), ("Study", "from")} <= set(rows)


def test_every_example_is_in_the_manual():
    assert EXAMPLES
    assert [example.stem for example in EXAMPLES if f"`{example.stem}`" not in text("case-file.md")] == []


def test_the_readmes_case_passes(tmp_path):
    source = re.search(r"```yaml\n(.*?)```", PAGES[0].read_text(encoding="utf-8"), re.DOTALL)[1]
    (tmp_path / "pump.yaml").write_text(source, encoding="utf-8")
    assert calculate(load_case(tmp_path / "pump.yaml")).verdict == "pass"


@pytest.mark.parametrize("page", ["case-file.md", "drives.md", "inside.md"])
def test_the_complete_cases_on_a_page_run(page, tmp_path):
    sources = [one for one in re.findall(r"```yaml\n(.*?)```", text(page), re.DOTALL) if "loads:" in one]
    assert sources
    for source in sources:
        (tmp_path / "case.yaml").write_text(source, encoding="utf-8")
        case = load_case(tmp_path / "case.yaml")
        is_unchosen = any(bearing.is_unchosen for _, bearing in case.bearings())
        verdict = "outside" if is_unchosen else "pass" if "requirements:" in source else "unchecked"
        assert calculate(case).verdict == verdict, source


def test_the_python_page_runs():
    code = re.search(r"```python\n(.*?)```", text("python.md"), re.DOTALL)[1]
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, env=environment(), capture_output=True, text=True
    )
    assert (done.stderr, done.stdout[:5]) == ("", "pass ")
