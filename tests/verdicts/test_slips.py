"""Ordinary slips in a case: each is caught, and the nearest right input is not."""

import pytest
from support import EXAMPLES, bearing

from bearing_lib import build, calculate, load_case

STATIC, MODIFIED = "{life: 20000 h, static_safety: normal}", "{modified_life: 100 h}"
BALL = "{type: deep_groove_ball, C: 50.9 kN, C0: 24 kN, f0: 13.2, d: 40, D: 90}"
NJ = "{type: cylindrical_roller, C: 62 kN, C0: 53 kN, e: 0.2, X: 0.92, Y: 0.6}"
COMBINED = "[{Fr: 4 kN, Fa: 3 kN, n: 100}]"


def shaft(second=BALL, more=""):
    supports = [("A", 0, "both", BALL), ("B", 200, "none", second)]
    listed = ", ".join(
        "{{name: {}, position: {}, carries: {}, bearing: {}}}".format(*one) for one in supports
    )
    return f"{{supports: [{listed}]{more}}}"


def oiled(lubrication):
    return {"lubrication": lubrication, "requirements": MODIFIED}


# The code, the value that raises it, the value that does not, and the case with @ for either.
SLIPS = [
    ("temperature-outside-range", "150.1", "150", {"lubrication": "{temperature: @}"}),
    ("temperature-outside-range", "-40.1", "-40", {"loads": "[{Fr: 3 kN, n: 1000, temperature: @}]"}),
    (
        "temperature-outside-range",
        "300",
        "140",
        oiled("{viscosity_40: 460, viscosity_100: 47, temperature: @, contamination: 0.5}"),
    ),
    (
        "temperature-outside-range",
        "-100",
        "40",
        oiled("{viscosity_40: 100, viscosity_100: 1.1, temperature: @, contamination: 0.5}"),
    ),
    # 1.5e6 / 65 is 23 076.9.
    ("speed-above-limit", "-23078", "23076", {"loads": "[{Fr: 0.6 kN, n: @}]"}),
    (
        "speed-above-limit",
        "100001",
        "100000",
        {"bearing": "{type: deep_groove_ball, C: 50 kN}", "loads": "[{Fr: 0.6 kN, n: @}]"},
    ),
    ("speed-above-limit", "999", "1000", {"bearing": BALL[:-1] + ", limiting_speed: @}"}),
    (
        "speed-above-limit",
        "",
        ", limiting_speed: 31000",
        {"bearing": BALL[:-1] + "@}", "loads": "[{Fr: 0.6 kN, n: 30000}]"},
    ),
    ("ratings-implausible", "50900", "50.9", {"bearing": BALL.replace("50.9", "@")}),
    ("ratings-implausible", "14.9", "15", {"bearing": "{type: deep_groove_ball, C: 100 kN, C0: @ kN}"}),
    ("ratings-implausible", "601", "600", {"bearing": "{type: deep_groove_ball, C: 100 kN, C0: @ kN}"}),
    ("ratings-implausible", "59", "60", {"bearing": "{type: needle_roller, C: 100 kN, C0: @ kN}"}),
    (
        "ratings-implausible",
        "29",
        "30",
        {
            "bearing": "{type: cylindrical_roller, C: 100 kN, C0: @ kN}",
            "standards": "{static: GOST 18854-82}",
        },
    ),
    (
        "ratings-implausible",
        "C: 137 kN, C0: 55",
        "C: 55 kN, C0: 137",
        {"bearing": "{type: thrust_ball, @ kN}", "loads": "[{Fa: 3 kN, n: 600}]"},
    ),
    ("ratings-implausible", "3251", "3250", {"bearing": "{type: deep_groove_ball, C: @ kN, d: 40, D: 90}"}),
    ("ratings-implausible", "18.5 kN", "1.85 kN", {"bearing": BALL[:-1] + ", Cu: @}"}),
    (
        "ratings-implausible",
        "140",
        "14",
        {
            "bearing": "{type: deep_groove_ball, C: @ kN, Z: 9, Dw: 7.938, Dpw: 38.5}",
            "loads": "[{Fr: 1 kN, n: 1000}]",
        },
    ),
    ("bearing-unloaded", "0", "3", {"loads": "[{Fr: @ kN, n: 1000}]"}),
    ("bearing-unloaded", "25", "26", {"loads": "[{Fr: @ N, n: 1000}]"}),
    ("bearing-unloaded", "0", "3", {"loads": "[{Fr: @ kN, n: 1000}, {Fr: 3 kN, n: 0}]"}),
    ("bearing-unloaded", "", ", B: 1 kN", {"shaft": shaft(), "loads": "[{n: 1000, Fr: {A: 3 kN@}}]"}),
    ("bearing-unloaded", "", ", A: 0", {"shaft": shaft(), "loads": "[{n: 1000, Fa: 1 kN, Fr: {B: 3 kN@}}]"}),
    (
        "static-safety-below-guideline",
        "12",
        "5.3",
        {
            "bearing": "{type: drawn_cup_needle_roller, C: 12 kN, C0: 16 kN}",
            "loads": "[{Fr: 2 kN, n: 1000}, {Fr: @ kN, n: 0}]",
            "requirements": "{static_safety: 1.2}",
        },
    ),
    (
        "static-safety-below-guideline",
        "251",
        "250",
        {
            "bearing": "{type: thrust_spherical_roller, C0: 1000 kN}",
            "loads": "[{Fa: @ kN, n: 0}]",
            "requirements": "{static_safety: 2}",
        },
    ),
    ("wear-not-covered", "0.05", "0.051", oiled("{kappa: 2, contamination: @}")),
    (
        "wear-not-covered",
        "very_severe",
        "typical",
        oiled("{viscosity: 30, contamination: {level: @_contamination}}"),
    ),
    (
        "wear-not-covered",
        "very_severe",
        "severe",
        oiled("{viscosity: 30, contamination: {grease: @_contamination}}"),
    ),
    (
        "axial-load-beyond-table",
        "12.1",
        "12",
        {"loads": "[{Fr: 2 kN, n: 1000}, {Fa: @ kN, n: 0}]", "requirements": STATIC},
    ),
    (
        "axial-load-beyond-table",
        "3.8",
        "3.7",
        {"bearing": "{type: deep_groove_ball, C: 14.8 kN, e: 0.44, Y: 1}", "loads": "[{Fa: @ kN, n: 5}]"},
    ),
    ("axial-load-not-covered", "4.1", "4", {"bearing": NJ, "loads": "[{Fr: 4 kN, Fa: @ kN, n: 100}]"}),
    (
        "axial-load-not-in-p0",
        "0",
        "0.9",
        {
            "bearing": "{type: tapered_roller, C: 68.8 kN, C0: 80 kN, Y: 1.6, Y0: @}",
            "loads": "[{Fr: 5 kN, Fa: 2 kN, n: 1000}, {Fr: 1 kN, Fa: 9 kN, n: 0}]",
        },
    ),
    (
        "axial-load-not-in-p0",
        ", static_safety: 2",
        "",
        {"bearing": NJ, "loads": COMBINED, "requirements": "{life: 100 h@}"},
    ),
    (
        "standstill-not-checked",
        "5000",
        "0",
        {
            "bearing": "{type: deep_groove_ball, C: 14.8 kN}",
            "loads": "[{Fr: 1 kN, n: 1500}, {Fr: @ kN, n: 0}]",
        },
    ),
    ("reliability-unused", "life: 100 h", "static_safety: 1", {"reliability": "99 %", "requirements": "{@}"}),
    (
        "factors-inconsistent",
        "0.1",
        "0.37",
        {"bearing": "{type: tapered_roller, C: 68.8 kN, Y: 1.6, e: @}", "loads": COMBINED},
    ),
    (
        "factors-inconsistent",
        "",
        ", rows: 2",
        {"bearing": "{type: tapered_roller, C: 105 kN, e: 0.37, Y1: 1.8, Y2: 2.7@}", "loads": COMBINED},
    ),
    (
        "factors-inconsistent",
        "Y: 0.9, Y0: 1.6",
        "Y: 1.6, Y0: 0.9",
        {"bearing": "{type: tapered_roller, C: 68.8 kN, C0: 80 kN, @}", "loads": COMBINED},
    ),
    (
        "factors-inconsistent",
        "15",
        "40",
        {
            "bearing": "{type: angular_contact_ball, C: 36 kN, contact_angle: @, e: 1.14, X: 0.35, Y: 0.57}",
            "loads": COMBINED,
        },
    ),
    ("lubricant-implausible", "68", "9", oiled("{viscosity: @, temperature: 110, contamination: 0.5}")),
    ("lubricant-implausible", "60", "40", oiled("{viscosity: 68, temperature: @, contamination: 0.5}")),
    ("lubricant-implausible", "68", "6.8", oiled("{kappa: @, contamination: 0.5}")),
    (
        "lubricant-implausible",
        "95",
        "11",
        oiled("{viscosity_40: 100, viscosity_100: @, temperature: 70, contamination: 0.5}"),
    ),
    (
        "lubricant-implausible",
        "0.04",
        "40",
        oiled("{kappa: 2, contamination: {oil_filtered: -/13/10, filter: @}}"),
    ),
    ("input-unclear", "20.000 h", "20 h", {"requirements": "{life: @}"}),
    ("input-unclear", "20,000 ч", "20 000 ч", {"requirements": '{life: "@"}', "language": "ru"}),
    ("input-unclear", "1.500 rpm", "1.5 rpm", {"loads": "[{Fr: 3 kN, n: @}]"}),
    ("input-unclear", "300.000 N", "3.000 kN", {"loads": "[{Fr: @, n: 1000}]"}),
    ("input-unclear", "", "null", {"requirements": "\n  life: @\n  static_safety: 1"}),
    ("input-unclear", "", "0", {"loads": "\n- Fr: 3 kN\n  Fa: @\n  n: 1000"}),
    (
        "input-unclear",
        "0.35",
        "0.35 m",
        {"shaft": shaft(), "loads": "[{n: 100, forces: [{x: @, Fy: 1 kN}, {x: 90, Fz: 1 kN}]}]"},
    ),
]


def filled(keys, value):
    return {key: text.replace("@", value) for key, text in keys.items()}


@pytest.mark.parametrize(("code", "wrong", "right", "keys"), SLIPS, ids=[f"{s[0]} {s[1]}" for s in SLIPS])
def test_a_slip_is_outside_until_it_is_mended_or_accepted(check, code, wrong, right, keys):
    slipped = check(**filled(keys, wrong))
    assert (slipped.verdict, slipped.outside) == ("outside", {code})
    assert check(**filled(keys, right)).verdict == "pass"
    assert check(**filled(keys, wrong), accepted=f"{{{code}: meant so}}").verdict == "pass"


ROLLER = "{type: cylindrical_roller, C: 55 kN, C0: 52 kN, d: 40, D: 80}"
# In the same form, but both pass.
NOTES = [
    (
        "modified-life-lower",
        "0.15",
        "2",
        {
            "bearing": ROLLER,
            "loads": "[{Fr: 6 kN, n: 1000}]",
            "lubrication": "{kappa: @, contamination: 0.8}",
        },
    ),
    ("filter-assumed", "", ", filter: 6", oiled("{viscosity: 30, contamination: {oil_filtered: -/13/10@}}")),
    (
        "viscosity-extrapolated",
        "101",
        "100",
        oiled("{viscosity_40: 68, viscosity_100: 8.7, temperature: @, contamination: 0.5}"),
    ),
    (
        "viscosity-extrapolated",
        "39",
        "40",
        oiled("{viscosity_40: 68, viscosity_100: 8.7, temperature: @, contamination: 0.5}"),
    ),
    (
        "induced-force-not-included",
        "0.99",
        "1",
        {
            "bearing": "{type: tapered_roller, C: 68.8 kN, Y: 1.6}",
            "loads": "[{Fr: 3.2 kN, Fa: @ kN, n: 1000}]",
        },
    ),
    (
        "input-unused",
        ", Z: 8, Dw: 1.5",
        "",
        {
            "bearing": "{type: deep_groove_ball, C: 50.9 kN, C0: 24 kN, f0: 13.2@}",
            "loads": "[{Fr: 3.5 kN, Fa: 0.1 kN, n: 800}]",
        },
    ),
    (
        "input-unused",
        ", induced_axial: gost",
        "",
        {"shaft": shaft(more="@"), "loads": "[{n: 600, Fr: {A: 5 kN, B: 1 kN}}]"},
    ),
    (
        "input-unused",
        ", Y: 0.1, Y0: 0.1",
        "",
        {
            "bearing": "{type: thrust_spherical_roller, C: 400 kN, C0: 1000 kN@}",
            "loads": "[{Fa: 50 kN, n: 800}]",
        },
    ),
    (
        "input-unused",
        "",
        ", Fy: 1 kN",
        {"shaft": shaft(), "loads": "[{n: 100, forces: [{x: 260@}, {x: 90, Fz: 1 kN}]}]"},
    ),
    (
        "bearing-unloaded",
        "",
        ", B: 0",
        {
            "shaft": shaft(),
            "loads": "[{n: 9, share: 50, Fr: {A: 3 kN, B: 3 kN}}, {n: 9, share: 50, Fr: {A: 4 kN@}}]",
        },
    ),
    ("modified-life-missing", "{kappa: 2}", "{temperature: 70}", {"lubrication": "@"}),
]


@pytest.mark.parametrize(("code", "noted", "plain", "keys"), NOTES, ids=[f"{n[0]} {n[1]}" for n in NOTES])
def test_a_note_leaves_the_verdict(check, code, noted, plain, keys):
    runs = [check(**filled(keys, value)) for value in (noted, plain)]
    assert [(run.verdict, code in run.notes) for run in runs] == [("pass", True), ("pass", False)]


def test_an_unclear_number_reaches_the_dossier_and_goes_when_it_is_changed(check, tmp_path):
    case = load_case(check(requirements="{life: 20.000 h}").path)
    [built] = build([case], tmp_path / "out")
    assert "requirements.life: 20.000 h" in (built.folder / "case.html").read_text("utf-8")
    assert bearing("verify", built.folder / "case.pdf").returncode == 0
    mended = case.model_copy(
        update={"requirements": case.requirements.model_copy(update={"life": "20000 h"})}
    )
    assert calculate(mended).verdict == "pass"


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_example_is_outside(path):
    assert calculate(load_case(path)).verdict == "pass"
