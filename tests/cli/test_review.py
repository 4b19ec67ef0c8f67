"""`bearing init` and `bearing diff`, and a review played through the generated pipelines."""

import html
import json
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import jsonschema
import pytest
from ruamel.yaml import YAML
from support import BEARING, EXAMPLES, ROOT, STEP, bearing, git, html_text, says, tree, write_case

from bearing_lib.starter import case_schema, start_project


def pipeline_commands(project, **variables):
    """GitHub's and GitLab's, each as the arguments that a shell makes of it."""

    def expanded(line):
        script = f"printf '%s\\n' {line.removeprefix('bearing ')}"
        environment = {"PATH": os.environ["PATH"]} | variables
        return subprocess.check_output(["sh", "-c", script], env=environment, text=True).splitlines()

    github = YAML(typ="safe").load(project / ".github" / "workflows" / "bearings.yml")
    gitlab = YAML(typ="safe").load(project / ".gitlab-ci.yml")
    scripts = (
        [step.get("run", "") for step in github["jobs"]["dossiers"]["steps"]],
        [line for job in gitlab.values() for line in job.get("script", ())],
    )
    return [[expanded(line) for line in lines if line.startswith("bearing ")] for lines in scripts]


def test_a_review_in_a_new_repository(tmp_path):
    assert bearing("init", tmp_path, "--source", "git+https://example.org/bearing_lib@v1").returncode == 0
    git(tmp_path, "init")
    git(tmp_path, "add", ".")
    git(tmp_path, "commit", "-m", "start")
    same, commands = pipeline_commands(tmp_path, CI_MERGE_REQUEST_DIFF_BASE_SHA="HEAD")
    assert commands[:2] == same[:2]
    assert [(words[0], bearing(*words, cwd=tmp_path).returncode) for words in commands] == [
        ("check", 0),
        ("build", 0),
        ("diff", 0),
    ]
    assert says((tmp_path / "changes.md").read_text("utf-8"), "terminal.no-changes")

    case = tmp_path / "cases" / "example.yaml"
    case.write_text(case.read_text("utf-8").replace("Fr: 3.5 kN", "Fr: 7 kN"), "utf-8")
    assert [bearing(*words, cwd=tmp_path).returncode for words in commands] == [1, 1, 0]
    assert ElementTree.parse(tmp_path / "junit.xml").find(".//failure").get("message").startswith("life ")
    changes = (tmp_path / "changes.md").read_text("utf-8")
    assert "| verdict |  | pass | fail |" in changes
    report = html_text(tmp_path / "review" / "review.html")
    assert ("WORSE" in report, f"cases @ HEAD ({git(tmp_path, 'rev-parse', 'HEAD')[:12]})" in report) == (
        True,
        True,
    )
    assert "| 3500 N | 7000 N | +100.0 % |" in changes
    assert "loads[1].Fr" in bearing("diff", "--git", "HEAD", "cases", cwd=tmp_path).stdout
    # 50.9³ / (0.789 · 7³ + 0.211 · 2³) million revolutions at 710 r/min.
    assert (
        f"| L10h | 69727 h | {50.9**3 / (56 / 71 * 343 + 15 / 71 * 8) * 1e6 / 42600:.0f} h | -83.7 % |"
        in changes
    )
    assert (
        subprocess.run(["git", "status", "--short"], cwd=tmp_path, capture_output=True).stdout
        == b" M cases/example.yaml\n"
    )


def test_a_request_that_is_checked_out_merged_shows_only_its_own_changes(tmp_path):
    def commit(name, load):
        write_case(origin / "cases", name, loads=[STEP | {"Fr": load}])
        git(origin, "add", ".")
        git(origin, "commit", "-m", name)
        return git(origin, "rev-parse", "HEAD")

    origin = tmp_path / "origin"
    start_project(origin)
    git(origin, "init", "--initial-branch", "main")
    commit("ours", "2 kN")
    fork = commit("theirs", "2 kN")
    git(origin, "switch", "-c", "request")
    commit("ours", "3 kN")
    commit("ours", "4 kN")
    git(origin, "switch", "main")
    target = commit("theirs", "1 kN")
    git(origin, "merge", "--no-ff", "request", "-m", "merged")
    workflow = YAML(typ="safe").load(origin / ".github" / "workflows" / "bearings.yml")
    depth = workflow["jobs"]["dossiers"]["steps"][0]["with"]["fetch-depth"]
    git(tmp_path, "clone", f"--depth={depth}", origin.as_uri(), "runner")
    variables = {"CI_MERGE_REQUEST_DIFF_BASE_SHA": fork, "CI_MERGE_REQUEST_TARGET_BRANCH_SHA": target}
    for commands in pipeline_commands(origin, **variables):
        assert commands[-1][-2:] == ["-o", "review"]
        changes = bearing(*commands[-1], cwd=tmp_path / "runner").stdout
        assert re.findall(r"^\w+: \w+$", changes, re.MULTILINE) == ["ours: changed"]
        assert re.search(r"2000 N +4000 N", changes)


def test_the_workflows_actions_run_on_node_24(tmp_path):
    first_on_node_24 = {"checkout": 5, "setup-python": 6, "upload-artifact": 6}
    start_project(tmp_path)
    workflow = (tmp_path / ".github" / "workflows" / "bearings.yml").read_text("utf-8")
    used = dict(re.findall(r"uses: actions/(.*)@v(\d+)", workflow))
    assert used.keys() == first_on_node_24.keys()
    assert [name for name, version in used.items() if int(version) < first_on_node_24[name]] == []


def test_init_overwrites_nothing_and_never_installs_by_name(tmp_path):
    assert bearing("init", tmp_path, "--source", "bearing_lib").returncode == 2
    (tmp_path / "README.md").write_text("mine")
    assert bearing("init", tmp_path, "--customise").returncode == 0
    files = tree(tmp_path)
    assert files["README.md"] == b"mine"
    installs = [line for content in files.values() for line in content.splitlines() if b"pip install" in line]
    assert [b'install "${BEARING_SOURCE:?' in line for line in installs] == [True, True]
    assert bearing(*pipeline_commands(tmp_path)[0][1], cwd=tmp_path).returncode == 0


def test_the_schema_takes_the_examples_and_refuses_mistakes():
    validator = jsonschema.Draft202012Validator(case_schema())
    for example in EXAMPLES:
        validator.validate(json.loads(json.dumps(YAML(typ="safe").load(example), default=str)))
    validator.validate({"bearing": BEARING, "loads": [STEP]})
    for change in ({"C": 14.8}, {"type": "deep_grove_ball"}, {"Cr": "1 kN"}):
        assert not validator.is_valid({"bearing": BEARING | change, "loads": [STEP]})


def test_added_removed_and_changed_cases(tmp_path):
    write_case(tmp_path / "old", "gone")
    write_case(tmp_path / "new", "fresh")
    write_case(tmp_path / "old", "same")
    write_case(tmp_path / "new", "same", loads=[STEP | {"Fr": "2000 N"}])
    write_case(tmp_path / "old", "heavier", title="a|b")
    write_case(tmp_path / "new", "heavier", title="<b>@all</b>", loads=[STEP | {"Fr": "8 kN"}])
    done = bearing("diff", tmp_path / "old", tmp_path / "new", "--markdown", tmp_path / "d.md")
    assert (done.returncode, re.findall(r"^\w+: \w+$", done.stdout, re.MULTILINE)) == (
        0,
        ["fresh: added", "gone: removed", "heavier: changed"],
    )
    assert re.search(r"finding +load-above-limit +— +outside", done.stdout)
    markdown = (tmp_path / "d.md").read_text("utf-8")
    assert "| a|b | <b>@all</b> |" in html.unescape(markdown)
    assert not re.search(r"a\|b|<b>|@all", markdown)
    assert bearing("diff", tmp_path / "old", tmp_path / "new", "--exit-code").returncode == 1


@pytest.mark.parametrize("side", ["", "time-series.pdf", "results.json"])
def test_a_dossier_equals_its_case_until_the_table_changes(built, tmp_path, side):
    shutil.copytree(ROOT / "examples", tmp_path / "e")
    arguments = ("diff", built / "time-series" / side, tmp_path / "e" / "time-series.yaml", "--exit-code")
    assert bearing(*arguments).returncode == 0
    table = tmp_path / "e" / "data" / "rotor-series.csv"
    table.write_bytes(table.read_bytes().replace(b"-15.", b"-25."))
    done = bearing(*arguments)
    assert (done.returncode, "loads.file (SHA-256)" in done.stdout, "L10h" in done.stdout) == (1, True, True)


def test_folders_of_reports_and_bad_arguments(built, tmp_path):
    shutil.copytree(built, tmp_path / "fewer", ignore=shutil.ignore_patterns("motor"))
    assert bearing("diff", built, tmp_path / "fewer").stdout.startswith("motor: removed")
    for arguments in ([built], [built, tmp_path / "none"], ["--git", "HEAD", tmp_path]):
        done = bearing("diff", *arguments, GIT_CEILING_DIRECTORIES=tmp_path.parent)
        assert (done.returncode, "Traceback" in done.stderr) == (2, False)
