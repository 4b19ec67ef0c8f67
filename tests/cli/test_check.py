import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from support import BEARING, L10H, STEP, bearing, bearing_process, environment, says, wording, write_case

CASES = {
    "pass": {"requirements": {"life": "4500 h"}},
    "unchecked": {},
    "fail": {"requirements": {"life": "4505 h"}},
    "outside": {"loads": [STEP | {"Fr": "7.5 kN"}], "requirements": {"life": "1 h"}},
    "error": {"bearing": BEARING | {"C": 14.8}},
}


@pytest.mark.parametrize(
    ("name", "status"), [("pass", 0), ("unchecked", 0), ("fail", 1), ("outside", 1), ("error", 2)]
)
def test_exit_status(tmp_path, name, status):
    done = bearing("check", write_case(tmp_path, "a", **CASES[name]))
    assert (done.returncode, done.stdout.splitlines()[1].split()[:2]) == (status, ["a", name])
    assert "\x1b" not in done.stdout


def test_json_junit_and_markdown_of_a_mixed_batch(tmp_path):
    paths = [write_case(tmp_path, name, **changes) for name, changes in CASES.items()]
    done = bearing_process(
        "check", *paths, "--json", "--junit", tmp_path / "r" / "j.xml", "--markdown", tmp_path / "r" / "v.md"
    )
    entries = json.loads(done.stdout)
    assert (done.returncode, [entry["verdict"] for entry in entries]) == (2, list(CASES))
    assert entries[0]["bearings"][0]["values"]["L10h"] == pytest.approx(L10H)
    assert entries[-1]["errors"][0].keys() == {"file", "line", "key", "cause", "remedy"}
    assert done.stderr.startswith(f"{paths[-1]}:4: bearing.C: " + wording("input.no-unit", value="14.8"))
    tests = ElementTree.parse(tmp_path / "r" / "j.xml").iter("testcase")
    assert [[child.tag for child in test] for test in tests] == [
        [],
        ["skipped"],
        ["failure"],
        ["failure"],
        ["error"],
    ]
    assert "| fail | **fail** | 3.9 | 4502.5 | — | life 4502.5 &#60; 4505 h |" in (
        tmp_path / "r" / "v.md"
    ).read_text("utf-8")


def test_a_folder_means_its_visible_cases_and_one_id_may_not_serve_two(tmp_path):
    for name in ("a", "deep/b", ".hidden/c", "deep/.d", "other/A"):
        write_case((tmp_path / name).parent, (tmp_path / name).name)
    (tmp_path / "deep" / "b.yaml").rename(tmp_path / "deep" / "b.yml")
    done = bearing("check", tmp_path, tmp_path / "a.yaml", "--json")
    assert [(entry["id"], entry["verdict"]) for entry in json.loads(done.stdout)] == [
        ("a", "error"),
        ("b", "unchecked"),
        ("A", "error"),
    ]
    assert says(done.stderr, "input.repeated-id")


def test_nothing_to_check_is_bad_input(tmp_path):
    assert bearing("check", tmp_path).returncode == bearing("check", tmp_path / "none.yaml").returncode == 2


def test_the_terminal_gets_no_control_codes_and_survives_any_locale(tmp_path):
    (tmp_path / "насос.yaml").write_text('"\\e[2J[red]": 1', encoding="utf-8")
    done = bearing("check", tmp_path, PYTHONIOENCODING="ascii")
    assert (done.returncode, "\x1b" in done.stderr, "\\x1b[2J[red]" in done.stderr) == (2, False, True)
    assert says(bearing("check", tmp_path, BEARING_LANGUAGE="ru").stderr, "input.unknown-key", language="ru")


def test_check_imports_nothing_heavy(tmp_path):
    arguments = [sys.executable, "-X", "importtime", "-m", "bearing_lib", "check", write_case(tmp_path)]
    imports = subprocess.run(arguments, env=environment(), capture_output=True, text=True, check=True).stderr
    assert "numpy" in imports
    assert not any(
        name in imports for name in ("pandas", "scipy", "matplotlib", "jupyter", "nbformat", "jinja2", "rich")
    )
