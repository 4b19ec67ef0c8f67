"""Every command and flag of the first release. See test_saved_files.py for `verify`, `sign` and `index`."""

import json
import shutil
import subprocess
from xml.etree import ElementTree

import jsonschema
import nbformat
import openpyxl
from released.saved import (
    RELEASES,
    SECOND,
    VERDICTS,
    assert_holds,
    assert_same_results,
    edit,
    read_json,
    run,
    saved_results,
    summary,
)
from ruamel.yaml import YAML
from support import squeezed

import bearing_lib


def test_version_and_help():
    assert run(0, "--version").stdout.split() == ["bearing", bearing_lib.__version__]
    commands = {"build", "check", "diff", "index", "init", "select", "sign", "verify"}
    assert commands <= set(run(0, "--help").stdout.split())


def test_check_writes_json_junit_and_markdown(project):
    done = run(1, "check", "cases", "--json", "--junit", "junit.xml", "--markdown", "verdicts.md")
    for now, name in zip(json.loads(done.stdout), VERDICTS, strict=True):
        assert_same_results(now, saved_results(name))
    tests = ElementTree.parse("junit.xml").iter("testcase")
    marks = {
        test.get("name"): {mark.tag for mark in test} & {"failure", "error", "skipped"} for test in tests
    }
    assert marks == {
        "crane": {"failure"},
        "gearbox": {"failure"},
        "motor": set(),
        "reducer": set(),
        "rotor": {"skipped"},
    }
    table = squeezed((project / "verdicts.md").read_text(encoding="utf-8")).replace("*", "")
    assert [name for name, verdict in VERDICTS.items() if f"|{name}|{verdict}|" not in table] == []


def test_check_exits_by_verdict_and_speaks_russian(project):
    assert "unchecked" in run(0, "check", "cases/motor.yaml", "cases/rotor.yaml").stdout
    report = run(1, "check", "cases/crane.yaml", BEARING_LANGUAGE="ru").stdout
    assert ("load-above-limit" in report, "о" in report) == (True, True)


def test_check_reports_a_bad_case_and_goes_on(project):
    edit(project / "cases/motor.yaml", "Fr: 3.5 kN", "Fr: 3.5")
    bad, good = json.loads(run(2, "check", "cases/motor.yaml", "cases/gearbox.yaml", "--json").stdout)
    place = {"file": "cases/motor.yaml", "line": 18, "key": "loads[1].Fr"}
    assert_holds(bad, {"id": "motor", "file": "cases/motor.yaml", "verdict": "error", "errors": [place]})
    assert all(bad["errors"][0][key] for key in ("cause", "remedy"))
    assert good["verdict"] == "fail"


def test_a_shard_is_built_merged_and_indexed(project):
    edit(project / "cases/crane.yaml", "document: {date: 2026-05-06}", "")
    options = ["--output", "part", "--jobs", "1", "--shard", "1/5"]
    run(1, "build", "cases", *options, SOURCE_DATE_EPOCH=86400, BEARING_KERNEL_TRANSPORT="tcp")
    assert list(summary(project / "part")) == ["crane"]
    assert read_json(project / "part/crane/record.json")["date"] == "1970-01-02"
    shutil.copytree("part/crane", "reports/crane")
    run(0, "index")
    rows = {name: (row["verdict"], row["status"]) for name, row in summary(project / "reports").items()}
    assert rows == {"crane": ("outside", "current"), "reducer": ("pass", "current")}


def test_a_timeout_leaves_the_saved_dossier_marked_out_of_date(project):
    notebook = nbformat.read("own/notebooks/dossier.ipynb", as_version=4)
    notebook.cells.insert(2, nbformat.v4.new_code_cell("import time\ntime.sleep(30)"))
    nbformat.write(notebook, "cases/slow.ipynb")
    edit(project / "cases/reducer.yaml", "language: ru", "language: ru\nnotebook: slow.ipynb")
    before = (project / "reports/reducer/reducer.pdf").read_bytes()
    run(3, "build", "cases/reducer.yaml", "--allow-code", "--timeout", "1", "-j", "1")
    assert (project / "reports/reducer.out-of-date.txt").read_bytes()
    assert summary(project / "reports")["reducer"]["status"] == "out-of-date"
    assert (project / "reports/reducer/reducer.pdf").read_bytes() == before


def test_verify_takes_a_table_too_large_to_embed(project):
    table = project / "own/large.csv"
    table.write_text("Duration [s],Fr [N],n,Remark\n" + f"1,1000,950,{'x' * 2000}\n" * 10_100)
    edit(project / "own/idler.yaml", "[{Fr: 1 kN, n: 950 rpm}]", "{file: large.csv, ignore: [Remark]}")
    run(0, "build", "own/idler.yaml", "--allow-code")
    run(2, "verify", "reports/idler/idler.pdf")
    run(4, "verify", "reports/idler/idler.pdf", "--input", table)


def test_select_in_the_cases_own_catalogue(project):
    passing = json.loads(run(0, "select", "cases/reducer.yaml", "--json").stdout)
    assert_holds(passing, read_json(project / "select.json"))
    edit(project / "cases/reducer.yaml", "life: 12 000", "life: 120 000")
    assert "307" in run(1, "select", "cases/reducer.yaml").stdout


def test_select_for_a_support_from_a_sheet(project):
    workbook = openpyxl.Workbook()
    for name, designations in (("Old", ["small", "large"]), ("New", ["6208", "6308"])):
        sheet = workbook.create_sheet(name)
        sheet.append(["designation", "type", "d", "D", "B", "C", "C0"])
        sheet.append([designations[0], "deep_groove_ball", 40, 80, 18, 32.5, 19])
        sheet.append([designations[1], "deep_groove_ball", 40, 90, 23, 50.9, 24])
    workbook.save("makers.xlsx")
    options = ["--catalogue", "makers.xlsx", "--sheet", "New", "--units", "C=kN", "--units", "C0=kN"]
    passing = json.loads(run(0, "select", "own/shaft.yaml", *options, "--support", "B", "--json").stdout)
    assert_holds(passing, [{"designation": "6308", "row": 3, "values": {"L10h": 58926.417897106694}}])


def test_diff_with_a_git_revision(project):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "cases"], [*identity, "commit", "-m", "Cases"]):
        subprocess.run(["git", *arguments], cwd=project, check=True, capture_output=True)
    run(0, "diff", "--git", "HEAD", "cases", "--exit-code")
    edit(project / "cases/series.csv", "-19.4", "-24.9")
    run(0, "diff", "--git", "HEAD", "cases", "--markdown", "changes.md")
    changes = (project / "changes.md").read_text(encoding="utf-8")
    assert ("rotor" in changes, "L10h" in changes, "motor" in changes) == (True, True, False)


def terms(schema, node, path=""):
    """Each key's types, words and required keys, whatever the schema's definitions are called."""
    if not isinstance(node, dict):
        return
    if "$ref" in node:
        yield from terms(schema, schema["$defs"][node["$ref"].rpartition("/")[2]], path)
    types = node.get("type", [])
    yield from ((path, "type", one) for one in ([types] if isinstance(types, str) else types))
    yield from ((path, "word", one) for one in ([node["const"]] if "const" in node else node.get("enum", ())))
    yield from ((path, "required", key) for key in node.get("required", ()))
    for branch in (*node.get("anyOf", ()), *node.get("oneOf", ()), *node.get("allOf", ())):
        yield from terms(schema, branch, path)
    inner = node.get("properties", {}) | {"[]": node.get("items"), "*": node.get("additionalProperties")}
    for key, child in inner.items():
        yield from terms(schema, child, f"{path}.{key}")


def assert_allows_as_much(now, old):
    now, old = set(terms(now, now)), set(terms(old, old))
    assert (".shaft.elements.[].type", "word", "worm") in old
    assert {term for term in old - now if term[1] != "required"} == set()
    paths = {path for path, *_ in old}
    assert {term for term in now - old if term[1] == "required" and term[0] in paths} == set()


def test_init_starts_a_project_whose_schema_takes_the_saved_cases(project):
    source, folder = "git+https://example.org/bearing_lib.git@main", project / "new"
    run(0, "init", "new", "--source", source, "--customise")
    for pipeline in (".gitlab-ci.yml", ".github/workflows/bearings.yml"):
        assert source in (folder / pipeline).read_text(encoding="utf-8")
    for name in ("templates", "notebooks"):
        # The change report's notebook is not one that `init` writes.
        saved = {file.name for file in RELEASES.glob(f"*/own/{name}/*")} - {"review.ipynb"}
        assert {file.name for file in (folder / name).iterdir()} >= saved
    run(0, "check", "new/cases")
    schema = read_json(folder / "case.schema.json")
    validator = jsonschema.validators.validator_for(schema)(schema)
    validator.check_schema(schema)
    for file in RELEASES.glob("*/**/*.yaml"):
        validator.validate(json.loads(json.dumps(YAML(typ="safe").load(file), default=str)))
    assert_allows_as_much(schema, read_json(SECOND / "own/case.schema.json"))
    (folder / "cases/example.yaml").write_text("ours")
    (folder / "case.schema.json").unlink()
    run(0, "init", cwd=folder)
    assert read_json(folder / "case.schema.json") == schema
    assert (folder / "cases/example.yaml").read_text() == "ours"
