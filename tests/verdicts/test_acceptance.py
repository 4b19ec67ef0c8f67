"""An acceptance covers what its author saw, and notes are in sight."""

import json
from xml.etree import ElementTree

import pytest
from support import Said, bearing, markdown

from bearing_lib import InputError, load_case

THRUST = "bearing: {type: thrust_ball, C: 55 kN, C0: 137 kN}"
SHAFT = f"""
  supports:
  - {{name: A, position: 0, carries: none, {THRUST}}}
  - {{name: B, position: 200, carries: both, {THRUST}}}"""


def side_loads(check, accepted, on_A="500 kN"):
    loads = f"[{{n: 600, Fr: {{A: {on_A}, B: 10 N}}, Fa: 3 kN}}]"
    return check(shaft=SHAFT, loads=loads, accepted=f"{{radial-load-not-covered: {accepted}}}")


def test_a_wide_acceptance_shows_what_it_covers(check):
    run = side_loads(check, "seal drag")
    assert run.verdict == "pass"
    assert [(f["bearing"], f["value"], f["limit"], f["unit"]) for f in run.findings if f.get("reason")] == [
        ("A", 500_000, 0, "N"),
        ("B", 10, 0, "N"),
    ]
    assert "500000 N" in markdown(load_case(run.path), "findings")
    assert "(A) accepted at 500 000 N" in " ".join(bearing("check", run.path).stdout.split())


@pytest.mark.parametrize(
    ("accepted", "standing"),
    [
        ("{reason: drag, bearing: B}", ["A"]),
        ("{reason: drag, up_to: 10 N}", ["A"]),
        ("{reason: drag, up_to: 9.9 N}", ["A", "B"]),
        ("{reason: drag, up_to: 0.5 MN}", []),
        ("[{reason: drag, bearing: B}, {reason: guide, bearing: A, up_to: 499 kN}]", ["A"]),
        ("[{reason: drag, bearing: B}, {reason: guide, bearing: A, up_to: 500 kN}]", []),
    ],
)
def test_what_lies_beyond_a_narrow_one_stands(check, accepted, standing):
    run = side_loads(check, accepted)
    assert [found["bearing"] for found in run.findings if found["level"] == "outside"] == standing
    assert run.verdict == ("outside" if standing else "pass")


@pytest.mark.parametrize(("bound", "verdict"), [(0.05, "pass"), (0.06, "outside")])
def test_a_lower_limit_is_accepted_down_to_its_bound(check, bound, verdict):
    run = check(
        lubrication="{kappa: 0.05, contamination: 0.5}",
        requirements="{modified_life: 100 h}",
        accepted=f"{{kappa-below-range: {{reason: a short start, up_to: {bound}}}}}",
    )
    assert (run.verdict, "Lnmh" in run.values) == (verdict, verdict == "pass")


@pytest.mark.parametrize(
    ("accepted", "said"),
    [
        ("{reason: drag, bearing: C}", Said("input.unknown-choice", "radial-load-not-covered.bearing")),
        ("{reason: drag, up_to: 10}", Said("input.no-unit")),
        ("{reason: drag, up_to: 10 mm}", Said("input.wrong-unit", unit="mm")),
        ("{up_to: 10 N}", Said("input.missing-key", "reason")),
    ],
)
def test_a_bad_acceptance_is_refused(check, accepted, said):
    with pytest.raises(InputError) as caught:
        side_loads(check, accepted)
    assert said.by(caught.value), caught.value


def test_diff_shows_an_accepted_finding_that_has_grown(check, tmp_path):
    old = side_loads(check, "seal drag", on_A="40 N").path.rename(tmp_path / "old.yaml")
    done = bearing("diff", old, side_loads(check, "seal drag", on_A="90 N").path)
    [line] = [line for line in done.stdout.splitlines() if "radial-load-not-covered (A)" in line]
    assert "40" in line.partition("90")[0]
    assert "90" in line


def test_select_names_the_acceptance_that_a_row_passes_by(check):
    rows = "designation,C [kN],limiting speed\nfast,50,8500\nslow,50,900\nslower,50,800\n"
    run = check(
        bearing="{designation: fast, type: deep_groove_ball, catalogue: rows.csv}",
        catalogue=rows,
        accepted="{speed-above-limit: {reason: the maker agrees, bearing: slow}}",
    )
    chosen = json.loads(bearing("select", run.path, "--json").stdout)
    assert {row["designation"]: row.get("accepted") for row in chosen} == {
        "fast": None,
        "slow": ["speed-above-limit"],
    }


def test_notes_show_in_the_terminal_in_markdown_and_in_junit(check, tmp_path):
    path = check(loads="[{Fr: 0.4 kN, n: 1000}]").path
    done = bearing("check", path, "--junit", tmp_path / "j.xml", "--markdown", tmp_path / "v.md")
    assert (done.returncode, done.stdout.splitlines()[1].partition("notes: ")[2]) == (0, "light-load")
    assert "notes: light-load" in (tmp_path / "v.md").read_text("utf-8").replace("\\", "")
    [test] = ElementTree.parse(tmp_path / "j.xml").iter("testcase")
    assert [(child.tag, child.text.partition(":")[0]) for child in test] == [("system-out", "light-load")]
