"""Each mistake is reported with file, line, key and remedy."""

import pytest
from support import BEARING, STEP, case_data, write_case

from bearing_lib import Case, InputError, calculate, load_case

BALLS = {"type": "deep_groove_ball", "Z": 9, "Dw": 8, "Dpw": 39}
TAPERED = {"type": "tapered_roller", "C": "60 kN", "Y": 1.6}


def bearing(**changes):
    return {"bearing": BEARING | changes}


def step(**changes):
    return {"loads": [STEP | changes]}


def shaft(carries, first=BEARING, second=BEARING, position=200, **load):
    supports = [
        {"name": "A", "position": 0, "carries": carries[0], "bearing": first},
        {"name": "B", "position": position, "carries": carries[1], "bearing": second},
    ]
    return {"bearing": None, "shaft": {"supports": supports}, "loads": [{"n": 100} | load]}


def problems(path):
    with pytest.raises(InputError) as caught:
        calculate(load_case(path))
    return caught.value.problems


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        (bearing(C=14.8), "bearing.C", "14.8 kN"),
        (bearing(C="14.8 mm"), "bearing.C", "not a unit of force"),
        (bearing(C="14.8 mN"), "bearing.C", "not a unit of force"),
        (bearing(C="-14.8 kN"), "bearing.C", "greater than 0"),
        (bearing(C="nan kN"), "bearing.C", "not a finite number"),
        (bearing(C="1e999 kN"), "bearing.C", "1·10¹⁵"),
        (bearing(C="1,500 N"), "bearing.C", "1.5 and 1500"),
        (bearing(f0=".inf"), "bearing.f0", "not a finite number"),
        (bearing(f0="14 mm"), "bearing.f0", "pure number"),
        (bearing(type="deep_grove_ball"), "bearing.type", "Did you mean deep_groove_ball?"),
        (bearing(Cu="advnced"), "bearing.Cu", "Did you mean advanced?"),
        (bearing(Cu="advanced"), "bearing.Cu", "Z, Dw"),
        (bearing(Cu="335 kN"), "bearing.Cu", "not below the static"),
        (bearing(Pu="335 N"), "bearing.Pu", "Did you mean Cu?"),
        (bearing(d=52, D=25), "bearing.d", "smaller than D"),
        (bearing(d=40, D=52), "bearing.Dpw", "smaller than Dpw"),
        (bearing(contact_angle=15), "bearing.contact_angle", "0°"),
        (bearing(f0=132), "bearing.f0", "from 5 to 33"),
        (bearing(rows=2, Y1=4.2, Y2=2.8), "bearing.Y1", "swapped"),
        (bearing(rows=3), "bearing.rows", "up to 2"),
        (bearing(count=2), "bearing.count", "single bearing is 1"),
        (bearing(rows=2, Y=1.5), "bearing.Y", "Y2"),
        (bearing(double_direction=True), "bearing.double_direction", "does not apply"),
        (bearing(designation="a\x1b[2J"), "bearing.designation", "U+001B"),
        ({"bearing": BALLS | {"Z": 16}}, "bearing.Z", "do not fit on a pitch circle"),
        ({"bearing": BALLS | {"Z": 9.5}}, "bearing.Z", "whole number"),
        ({"bearing": BALLS | {"d": 35, "D": 43}}, "bearing.Dw", "between d and D"),
        ({"bearing": BALLS | {"ri": 0.52}}, "bearing.ri", "not as a fraction"),
        ({"bearing": BALLS | {"Z": 4, "Dw": 18}}, "bearing.C0", "outside the table"),
        ({"bearing": {"type": "deep_groove_ball", "Z": 9}}, "bearing.C", "Dw, Dpw"),
        ({"bearing": {"type": "deep_groove_ball", "C": "9 kN"}} | step(Fa="1 kN"), "bearing.C0", "Table 3"),
        (
            {"bearing": {"type": "tapered_roller", "C": "9 kN"}} | step(Fa="1 kN"),
            "bearing.contact_angle",
            "factors",
        ),
        ({"bearing": TAPERED | {"Y": 0.2}}, "bearing.Y", "63.435°"),
        ({"bearing": {"type": "thrust_ball", "C": "9 kN", "X": 1.2}}, "bearing.X", "90°"),
        (step(Frr="2 kN"), "loads[1].Frr", "Did you mean Fr?"),
        (step(Fr="-2 kN"), "loads[1].Fr", "at least 0"),
        (step(share=60), "loads[1].share", "total 60 %"),
        (step(forces=[{"x": 1}], Fr=None), "loads[1].forces", "shaft"),
        ({"loads": [{"Fr": "2 kN"}]}, "loads[1].n", "0 for a standstill"),
        ({"loads": [STEP | {"share": 100}, STEP]}, "loads[2].share", "a share, a duration or"),
        (
            {"loads": [STEP | {"share": 50}, STEP | {"duration": "1 h"}]},
            "loads",
            "in all of them, or in none",
        ),
        ({"loads": [STEP | {"duration": 0}]}, "loads", "no time"),
        ({"loads": []}, "loads", "Add a step"),
        ({"loads": {"file": "none.csv"}}, "loads.file", "no file"),
        ({"lubrication": {"viscosity": 20, "kappa": 1}}, "lubrication.kappa", "Only one of"),
        ({"lubrication": {"viscosity_40": 68, "viscosity_100": 8.7}}, "lubrication.temperature", "need"),
        (
            {"lubrication": {"viscosity_40": 8, "viscosity_100": 68, "temperature": 70}},
            "lubrication.viscosity_100",
            "swapped",
        ),
        ({"lubrication": {"contamination": 1.2}}, "lubrication.contamination.eC", "from 0 to 1"),
        (
            {"lubrication": {"contamination": {"oil_bath": "-/25/22"}}},
            "lubrication.contamination.oil_bath",
            "No figure",
        ),
        ({"requirements": {"life": 20000}}, "requirements.life", "20000 h"),
        ({"requirements": {"system_life": "1 h"}}, "requirements.system_life", "shaft"),
        ({"reliability": 0.95}, "reliability", "from 90 to 99.95 %"),
        ({"accepted": {"light-lode": "why"}}, "accepted.light-lode", "Did you mean light-load?"),
        ({"accepted": {"light-load": " "}}, "accepted.light-load", "empty"),
        ({"standards": "DIN"}, "standards", "ISO, GOST"),
        ({"format": 2}, "format", "newer"),
        ({"document": {"date": "03/02/2026"}}, "document.date", "year-month-day"),
        *(
            ({"id": name}, "id", "safe file name")
            for name in ("../up", "a/b", ".git", "NUL", "a.", "index.html", "x" * 200)
        ),
        (shaft(("both", "both")), "shaft.supports[2].carries", "+x with -x"),
        (shaft(("both", "none"), TAPERED), "shaft.supports[1].carries", "induces"),
        (shaft(("both", "none"), position=0), "shaft.supports[2].position", "same position"),
        (shaft(("+x", "none"), Fa="-1 kN"), "loads[1]", "no support carries"),
        (shaft(("none", "none"), forces=[{"x": 5, "Fx": "1 N"}]), "loads[1]", "no support carries"),
        (shaft(("both", "none"), Fr={"C": "1 kN"}), "loads[1].Fr.C", "A, B"),
        (shaft(("both", "none"), Fr="1 kN"), "loads[1].Fr", "each support"),
    ],
)
def test_one_mistake_gives_one_message(tmp_path, changes, key, words):
    if "loads" in changes and isinstance(changes["loads"], list):
        changes = changes | {
            "loads": [{k: v for k, v in s.items() if v is not None} for s in changes["loads"]]
        }
    path = write_case(tmp_path, **changes)
    [problem] = problems(path)
    assert (problem.file, problem.key) == (str(path), key)
    assert problem.line
    assert problem.message.remedy("en")
    assert words in str(problem)
    assert problem.message.text("ru") != problem.message.text("en")


def test_all_of_a_files_mistakes_come_at_once_on_their_lines(tmp_path):
    path = tmp_path / "bad.yaml"
    path.write_text(
        "bearing:\n  type: deep_groove_ball\n  C: 14.8\n  d: 52\n  D: 25\n  f0: 14\n  f0: 15\n"
        "loads:\n  - {Fr: 3,5 kN, n: 100, share: 50}\n  - {Fr: 2 kN, n: 100, share: 30}\nreliabilty: 95\n"
    )
    assert [(p.line, p.key) for p in problems(path)] == [
        (3, "bearing.C"),
        (4, "bearing.d"),
        (7, "bearing.f0"),
        (9, "loads[1].Fr"),
        (10, "loads[2].share"),
        (11, "reliabilty"),
    ]
    assert 'splits "3,5 kN" at the comma' in str(problems(path)[3])


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{i}: &a{i} [{f'*a{i - 1}, ' * 9}]\n" for i in range(1, 12)
)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (b"", "holds no case"),
        (b"- 1", "holds no case"),
        (b"bearing: {type: x", "not valid YAML"),
        (b"bearing:\n\ttype: x", "tab"),
        (b"a: 1\n---\nb: 2", "one case to a file"),
        (b"a: !!python/object/apply:os.getcwd []", "no YAML tag"),
        (b"a: &a [*a]", "No anchor"),
        (b"PK\x03\x04\x14\x01\x02", "not text"),
        (b"a: " + b"[" * 100_000, "deeper than 50"),
        (BOMB.encode(), "aliases expand"),
        (b"#" * 5_000_001, "larger than 5 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_no_case_is_refused(tmp_path, source, words):
    (tmp_path / "bad.yaml").write_bytes(source)
    [problem] = problems(tmp_path / "bad.yaml")
    assert words in str(problem)


def test_a_case_changed_in_python_is_checked_again():
    case = Case.model_validate(case_data())
    with pytest.raises(InputError, match="from 90 to"):
        calculate(case.model_copy(update={"reliability": 50}))
    with pytest.raises(ValueError, match="has no unit"):
        Case.model_validate(case_data(bearing=BEARING | {"C": 14800}))
