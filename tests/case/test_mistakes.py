"""Each mistake is reported with file, line, key and remedy."""

import pytest
from support import BEARING, STEP, Said, case_data, raises, says, write_case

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
    ("changes", "key", "said"),
    [
        (bearing(C=14.8), "bearing.C", Said("input.no-unit", "14.8 kN")),
        (bearing(C="14.8 mm"), "bearing.C", Said("input.wrong-unit", kind=Said("input.of-force"))),
        (bearing(C="14.8 mN"), "bearing.C", Said("input.wrong-unit", kind=Said("input.of-force"))),
        (
            bearing(C="-14.8 kN"),
            "bearing.C",
            Said("input.out-of-range", range=Said("input.range-above", low=0)),
        ),
        (bearing(C="nan kN"), "bearing.C", Said("input.not-a-number")),
        (bearing(C="1e999 kN"), "bearing.C", Said("input.absurd-size", "1·10¹⁵")),
        (bearing(C="1,500 N"), "bearing.C", Said("input.two-readings", decimal=1.5, whole=1500)),
        (bearing(f0=".inf"), "bearing.f0", Said("input.not-a-number")),
        (bearing(f0="14 mm"), "bearing.f0", Said("input.unit-not-wanted")),
        (
            bearing(type="deep_grove_ball"),
            "bearing.type",
            Said("input.misspelt-choice", suggestion="deep_groove_ball"),
        ),
        (bearing(Cu="advnced"), "bearing.Cu", Said("input.misspelt-choice", suggestion="advanced")),
        (bearing(Cu="advanced"), "bearing.Cu", Said("input.advanced-needs-geometry", keys="Z, Dw")),
        (bearing(Cu="335 kN"), "bearing.Cu", Said("input.limit-above-rating")),
        (bearing(Pu="335 N"), "bearing.Pu", Said("input.misspelt-key", suggestion="Cu")),
        (bearing(d=52, D=25), "bearing.d", Said("input.not-smaller", small="d", large="D")),
        (bearing(d=40, D=52), "bearing.Dpw", Said("input.not-smaller", small="d", large="Dpw")),
        (bearing(contact_angle=15), "bearing.contact_angle", Said("input.angle-zero", "0°")),
        (
            bearing(f0=132),
            "bearing.f0",
            Said("input.out-of-range", range=Said("input.range-least-most", low=5, high=33)),
        ),
        (bearing(rows=2, Y1=4.2, Y2=2.8), "bearing.Y1", Said("input.factors-swapped")),
        (bearing(rows=3), "bearing.rows", Said("input.rows-radial", most=2)),
        (bearing(count=2), "bearing.count", Said("input.count-for-set", count=2, arrangement="single")),
        (bearing(rows=2, Y=1.5), "bearing.Y", Said("input.y-for-two-rows", "Y2")),
        (bearing(double_direction=True), "bearing.double_direction", Said("input.not-for-type")),
        (
            bearing(designation="a\x1b[2J"),
            "bearing.designation",
            Said("input.control-character", code="U+001B"),
        ),
        ({"bearing": BALLS | {"Z": 16}}, "bearing.Z", Said("input.elements-overlap")),
        ({"bearing": BALLS | {"Z": 9.5}}, "bearing.Z", Said("input.not-a-count")),
        ({"bearing": BALLS | {"d": 35, "D": 43}}, "bearing.Dw", Said("input.elements-too-large")),
        ({"bearing": BALLS | {"ri": 0.52}}, "bearing.ri", Said("input.groove-too-tight")),
        ({"bearing": BALLS | {"Z": 4, "Dw": 18}}, "bearing.C0", Said("input.gamma-outside-table")),
        (
            {"bearing": {"type": "deep_groove_ball", "Z": 9}},
            "bearing.C",
            Said("input.no-rating", keys="Dw, Dpw"),
        ),
        (
            {"bearing": {"type": "deep_groove_ball", "C": "9 kN"}} | step(Fa="1 kN"),
            "bearing.C0",
            Said("input.c0-needed", "Table 3"),
        ),
        (
            {"bearing": {"type": "tapered_roller", "C": "9 kN"}} | step(Fa="1 kN"),
            "bearing.contact_angle",
            Said("input.angle-needed"),
        ),
        ({"bearing": TAPERED | {"Y": 0.2}}, "bearing.Y", Said("input.angle-from-factor", "63.435°")),
        (
            {"bearing": {"type": "thrust_ball", "C": "9 kN", "X": 1.2}},
            "bearing.X",
            Said("input.factor-at-90", "90°"),
        ),
        (step(Frr="2 kN"), "loads[1].Frr", Said("input.misspelt-key", suggestion="Fr")),
        (step(Fr="-2 kN"), "loads[1].Fr", Said("input.out-of-range", range=Said("input.range-least", low=0))),
        (step(share=60), "loads[1].share", Said("input.shares-total", total=60)),
        (step(forces=[{"x": 1}], Fr=None), "loads[1].forces", Said("input.needs-shaft")),
        ({"loads": [{"Fr": "2 kN"}]}, "loads[1].n", Said("input.speed-missing")),
        ({"loads": [STEP | {"share": 100}, STEP]}, "loads[2].share", Said("input.share-missing")),
        (
            {"loads": [STEP | {"share": 50}, STEP | {"duration": "1 h"}]},
            "loads",
            Said("input.share-and-duration"),
        ),
        ({"loads": [STEP | {"duration": 0}]}, "loads", Said("input.no-time")),
        ({"loads": []}, "loads", Said("input.no-loads")),
        ({"loads": {"file": "none.csv"}}, "loads.file", Said("input.no-such-file", name="none.csv")),
        ({"lubrication": {"viscosity": 20, "kappa": 1}}, "lubrication.kappa", Said("input.only-one-of")),
        (
            {"lubrication": {"viscosity_40": 68, "viscosity_100": 8.7}},
            "lubrication.temperature",
            Said("input.temperature-missing"),
        ),
        (
            {"lubrication": {"viscosity_40": 8, "viscosity_100": 68, "temperature": 70}},
            "lubrication.viscosity_100",
            Said("input.viscosities-swapped"),
        ),
        (
            {"lubrication": {"contamination": 1.2}},
            "lubrication.contamination.eC",
            Said("input.out-of-range", range=Said("input.range-least-most", low=0, high=1)),
        ),
        (
            {"lubrication": {"contamination": {"oil_bath": "-/25/22"}}},
            "lubrication.contamination.oil_bath",
            Said("input.oil-not-covered"),
        ),
        ({"requirements": {"life": 20000}}, "requirements.life", Said("input.no-unit", "20000 h")),
        ({"requirements": {"system_life": "1 h"}}, "requirements.system_life", Said("input.needs-shaft")),
        (
            {"reliability": 0.95},
            "reliability",
            Said("input.out-of-range", range=Said("input.range-least-most", low=90, high=99.95, unit=" %")),
        ),
        (
            {"accepted": {"light-lode": "why"}},
            "accepted.light-lode",
            Said("input.misspelt-choice", suggestion="light-load"),
        ),
        ({"accepted": {"light-load": " "}}, "accepted.light-load", Said("input.no-value")),
        ({"standards": "DIN"}, "standards", Said("input.unknown-standards", "ISO, GOST")),
        ({"format": 2}, "format", Said("input.newer-format")),
        ({"document": {"date": "03/02/2026"}}, "document.date", Said("input.not-a-date")),
        *(
            ({"id": name}, "id", Said("input.unsafe-id"))
            for name in ("../up", "a/b", ".git", "NUL", "a.", "index.html", "x" * 200)
        ),
        (shaft(("both", "both")), "shaft.supports[2].carries", Said("input.carries-pair", "+x", "-x")),
        (shaft(("both", "none"), TAPERED), "shaft.supports[1].carries", Said("input.induced-unopposed")),
        (
            shaft(("both", "none"), position=0),
            "shaft.supports[2].position",
            Said("input.supports-alike", key="position"),
        ),
        (shaft(("+x", "none"), Fa="-1 kN"), "loads[1]", Said("input.axial-not-carried")),
        (
            shaft(("none", "none"), forces=[{"x": 5, "Fx": "1 N"}]),
            "loads[1]",
            Said("input.axial-not-carried"),
        ),
        (
            shaft(("both", "none"), Fr={"C": "1 kN"}),
            "loads[1].Fr.C",
            Said("input.unknown-choice", choices="A, B"),
        ),
        (shaft(("both", "none"), Fr="1 kN"), "loads[1].Fr", Said("input.reactions-by-support")),
    ],
)
def test_one_mistake_gives_one_message(tmp_path, changes, key, said):
    if "loads" in changes and isinstance(changes["loads"], list):
        changes = changes | {
            "loads": [{k: v for k, v in s.items() if v is not None} for s in changes["loads"]]
        }
    path = write_case(tmp_path, **changes)
    [problem] = problems(path)
    assert (problem.file, problem.key) == (str(path), key)
    assert problem.line
    assert problem.message.remedy("en")
    assert said.by(problem), problem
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
    assert says(problems(path)[3], "input.split-at-comma", value="3,5 kN")


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{i}: &a{i} [{f'*a{i - 1}, ' * 9}]\n" for i in range(1, 12)
)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        (b"", Said("input.not-a-case")),
        (b"- 1", Said("input.not-a-case")),
        (b"bearing: {type: x", Said("input.yaml-syntax")),
        (b"bearing:\n\ttype: x", Said("input.yaml-tab")),
        (b"a: 1\n---\nb: 2", Said("input.several-documents")),
        (b"a: !!python/object/apply:os.getcwd []", Said("input.yaml-tag")),
        (b"a: &a [*a]", Said("input.unknown-alias")),
        (b"PK\x03\x04\x14\x01\x02", Said("input.not-text")),
        (b"a: " + b"[" * 100_000, Said("input.too-deep", limit=50)),
        (BOMB.encode(), Said("input.alias-bomb")),
        (b"#" * 5_000_001, Said("input.case-too-large", limit=5)),
    ],
    ids=lambda value: getattr(value, "key", ""),
)
def test_a_file_that_is_no_case_is_refused(tmp_path, source, said):
    (tmp_path / "bad.yaml").write_bytes(source)
    [problem] = problems(tmp_path / "bad.yaml")
    assert said.by(problem), problem


def test_a_case_changed_in_python_is_checked_again():
    case = Case.model_validate(case_data())
    with raises(InputError, "input.out-of-range", range=Said("input.range-least-most", low=90)):
        calculate(case.model_copy(update={"reliability": 50}))
    with raises(ValueError, "input.no-unit"):
        Case.model_validate(case_data(bearing=BEARING | {"C": 14800}))
