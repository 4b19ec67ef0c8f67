"""The manual says what is so."""

import re
import subprocess
import sys

from support import EXAMPLES, ROOT, environment

from bearing_lib import calculate, load_case
from bearing_lib.model.fields import Model

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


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


def test_every_key_and_example_is_in_the_manual():
    manual = "".join(map(text, ("case-file.md", "tables.md", "drives.md", "inside.md", "studies.md")))
    models = [Model]
    for one in models:
        models += one.__subclasses__()
    words = {*(key for one in models for key in one.written_keys()), *(example.stem for example in EXAMPLES)}
    assert words >= {"Cu", "modified_life", "carries", "motor"}
    assert [word for word in sorted(words) if not re.search(rf"\b{word}\b", manual)] == []


def test_the_readmes_case_passes(tmp_path):
    source = re.search(r"```yaml\n(.*?)```", PAGES[0].read_text(encoding="utf-8"), re.DOTALL)[1]
    (tmp_path / "pump.yaml").write_text(source, encoding="utf-8")
    assert calculate(load_case(tmp_path / "pump.yaml")).verdict == "pass"


def test_the_case_on_the_inside_passes(tmp_path):
    (tmp_path / "case.yaml").write_text(re.search(r"```yaml\n(.*?)```", text("inside.md"), re.DOTALL)[1])
    assert calculate(load_case(tmp_path / "case.yaml")).verdict == "pass"


def test_the_python_page_runs():
    code = re.search(r"```python\n(.*?)```", text("python.md"), re.DOTALL)[1]
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, env=environment(), capture_output=True, text=True
    )
    assert (done.stderr, done.stdout[:5]) == ("", "pass ")
