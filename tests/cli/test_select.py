import json
import random

import pytest
from support import ROOT, bearing, bearing_process, results, wording, write_case

CATALOGUE = ROOT / "examples" / "data" / "gost-8338-75.csv"
DUTY = {"loads": [{"Fr": "2.2 kN", "n": 950}], "requirements": {"life": "20000 h"}}
# (C / 2200)³ · 10⁶ / (60 · 950) ≥ 20 000 h needs C ≥ 22 982 N.


def selected(case, catalogue=CATALOGUE, *options):
    done = bearing("select", case, "--catalogue", catalogue, "--json", *options)
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize(
    ("held", "names"),
    [
        (None, ["207", "306", "208", "307", "308"]),
        ({"d": 35, "designation": "204", "C": "1 N"}, ["207", "307"]),
        ({"D": 80, "B": 18}, ["207", "208"]),
        ({"type": "needle_roller"}, []),
    ],
)
def test_those_that_pass_smallest_first(tmp_path, held, names):
    assert [row["designation"] for row in selected(write_case(tmp_path, bearing=held, **DUTY))] == names


def test_the_table_gives_margins_and_why_the_nearest_fail(tmp_path):
    done = bearing_process("select", ROOT / "examples" / "selection.yaml")
    assert done.returncode == 0
    assert f"{(25500 / 2200) ** 3 * 1e6 / 57000 / 20000:.2f}" in done.stdout
    nearest = done.stdout.split(wording("terminal.nearest"))[1]
    assert nearest.splitlines()[2].split()[:5] == ["305", "fail", "life", "18", "767"]
    nothing = bearing("select", write_case(tmp_path, bearing={"d": 20}, **DUTY), "--catalogue", CATALOGUE)
    assert (nothing.returncode, "204" in nothing.stdout) == (1, True)


def test_a_bare_rating_column_asks_for_its_unit(tmp_path):
    (tmp_path / "c.csv").write_text("designation,type,C\na,needle_roller,40\n")
    case = write_case(tmp_path, bearing=None, **DUTY)
    done = bearing("select", case, "--catalogue", tmp_path / "c.csv")
    assert (done.returncode, "units" in done.stderr) == (2, True)
    assert selected(case, tmp_path / "c.csv", "--units", "C=kN")[0]["values"]["C"] == 40000


def random_rows(rng):
    designs = [
        ("deep_groove_ball", lambda: {"f0": rng.uniform(12, 16)}),
        ("deep_groove_ball", dict),
        ("tapered_roller", lambda: {"Y": rng.uniform(0.8, 2), "e": rng.uniform(0.3, 0.7)}),
        ("spherical_roller", lambda: {"Y2": rng.uniform(2, 4)}),
        ("angular_contact_ball", lambda: {"contact_angle": rng.choice([15, 40])}),
        ("cylindrical_roller", dict),
    ]
    for number in range(90):
        kind, more = rng.choice(designs)
        sizes = {
            "d": 40,
            "D": rng.choice([80, 90, 170]),
            "C": rng.uniform(8e3, 6e4),
            "C0": rng.uniform(4e3, 5e4),
        }
        yield {"designation": f"b{number}", "type": kind} | sizes | more()


def write_catalogue(path, rows):
    keys = ["designation", "type", "d", "D", "C", "C0", "f0", "e", "Y", "Y2", "contact_angle"]
    lines = [",".join(key + " [N]" * (key[0] == "C") for key in keys)]
    path.write_text("\n".join(lines + [",".join(str(row.get(key, "")) for key in keys) for row in rows]))
    return [row | {key: f"{row[key]} N" for key in ("C", "C0")} for row in rows]


@pytest.mark.parametrize("on_shaft", [False, True])
def test_rating_rows_at_once_equals_rating_each(tmp_path, on_shaft):
    rows = write_catalogue(tmp_path / "c.csv", list(random_rows(random.Random(2))))
    other = {"type": "tapered_roller", "C": "90 kN", "C0": "90 kN", "Y": 1.5, "Dpw": 60}

    def case(own):
        supports = [
            {"name": "A", "position": 0, "carries": "-x", "bearing": other},
            {"name": "B", "position": 9, "carries": "+x", "bearing": own},
        ]
        loads = [
            {"Fr": {"A": Fr, "B": Fr} if on_shaft else Fr, "Fa": Fa, "n": n, "share": 50}
            for Fr, Fa, n in (("3 kN", "1.5 kN", 900), ("5 kN", 0, 200))
        ]
        required = {"life": "2000 h", "modified_life": "1500 h", "static_safety": "shock"}
        return {
            **({"bearing": None, "shaft": {"supports": supports}} if on_shaft else {"bearing": own}),
            "loads": loads,
            "lubrication": {"viscosity": 30, "contamination": {"level": "slight_contamination"}},
            "requirements": required | ({"system_life": "2500 h"} if on_shaft else {}),
        }

    each = {row["designation"]: results(case(row)) for row in rows}
    expected = {
        name: found["bearings"][-1]["values"] for name, found in each.items() if found["verdict"] == "pass"
    }
    found = selected(
        write_case(tmp_path, **case({})), tmp_path / "c.csv", *(["--support", "B"] if on_shaft else [])
    )
    assert 10 < len(expected) < 80
    assert {row["designation"] for row in found} == expected.keys()
    for row in found:
        assert row["values"] == pytest.approx(expected[row["designation"]])


def test_a_row_that_cannot_be_rated_is_named_and_spoils_no_other(tmp_path):
    good = {"type": "tapered_roller", "d": 40, "D": 80, "C": 9e4, "C0": 9e4, "Y": 1.5}
    changes = [{}, {"C": -9e4}, {"d": 90}, {"Y": 0.1}, {}]
    write_catalogue(
        tmp_path / "c.csv", [good | change | {"designation": f"b{i}"} for i, change in enumerate(changes)]
    )
    done = bearing(
        "select", write_case(tmp_path, bearing=None, **DUTY), "--catalogue", tmp_path / "c.csv", "--json"
    )
    assert [row["designation"] for row in json.loads(done.stdout)] == ["b0", "b4"]
    assert all(f"c.csv:{row}: {key}:" in done.stderr for row, key in ((3, "C"), (4, "d"), (5, "Y")))
