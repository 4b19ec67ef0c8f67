"""The tables that the product holds in code, cell by cell. The least S0 is in `test_rating_limits`."""

from math import cos, radians, sin, tan

import pytest
from standards import reference_tables as tables
from standards.product import GOST_1982, Run, case, drawn, oiled, rated
from standards.random_cases import INCLINED, THRUST, TYPES

from bearing_lib import Case, Dossier

TABLE_13 = {
    "extreme_cleanliness": ("1 to 1", "1 to 1"),
    "high_cleanliness": ("0.6 to 0.8", "0.8 to 0.9"),
    "normal_cleanliness": ("0.5 to 0.6", "0.6 to 0.8"),
    "slight_contamination": ("0.3 to 0.5", "0.4 to 0.6"),
    "typical_contamination": ("0.1 to 0.3", "0.2 to 0.4"),
    "severe_contamination": ("0 to 0.1", "0 to 0.1"),
    "very_severe_contamination": ("0 to 0", "0 to 0"),
}
BM = {
    "deep_groove_ball": 1.3,
    "angular_contact_ball": 1.3,
    "self_aligning_ball": 1.3,
    "magneto_ball": 1.3,
    "insert_ball": 1.3,
    "filling_slot_ball": 1.1,
    "thrust_ball": 1.3,
    "cylindrical_roller": 1.1,
    "tapered_roller": 1.1,
    "needle_roller": 1.1,
    "drawn_cup_needle_roller": 1.0,
    "spherical_roller": 1.15,
    "thrust_cylindrical_roller": 1.0,
    "thrust_needle_roller": 1.0,
    "thrust_tapered_roller": 1.1,
    "thrust_spherical_roller": 1.15,
}
# A, B below and from κ = 0.4, s, w and t.
BALL_CURVES = (2.5671, 2.2649, 1.9987, 0.83, 1 / 3, 9.3)
ROLLER_CURVES = (1.5859, 1.3993, 1.2348, 1, 0.4, 9.185)
COT_20, TAN_20, TAN_60 = 1 / tan(radians(20)), tan(radians(20)), tan(radians(60))
SIN_87, TAN_87 = sin(radians(87)), tan(radians(87))


def exactly(value):
    return pytest.approx(value, rel=1e-9)


def typical(kind, **rest):
    return drawn(kind, 20 if kind in INCLINED else 60 if kind in THRUST[3:] else None, **rest)


@pytest.mark.parametrize("level", TABLE_13)
def test_both_ends_of_each_range_of_table_13(level):
    for Dpw, span in zip((99, 100), TABLE_13[level], strict=True):
        data = case(rated("deep_groove_ball", Dpw=Dpw), lubrication=oiled(1, {"level": level}))
        text = Dossier(Case.model_validate(data)).modified_life()._repr_mimebundle_()["text/markdown"]
        assert f"Contamination factor, {level.replace('_', ' ')}: {span} — " in text
        assert Run(data).first["eC"] == float(span.split()[0])


@pytest.mark.parametrize(
    ("kind", "curves", "k"),
    [
        ("deep_groove_ball", BALL_CURVES, 1),
        ("cylindrical_roller", ROLLER_CURVES, 1),
        ("thrust_ball", BALL_CURVES, 3),
        ("thrust_cylindrical_roller", ROLLER_CURVES, 2.5),
    ],
)
def test_the_constants_of_aiso(kind, curves, k):
    A, B_thin, B_thick, s, w, t = curves
    forces = (0, 10_000) if kind in THRUST else (10_000, 0)
    for kappa, B, m in ((0.2, B_thin, 0.054381), (0.6, B_thick, 0.19087), (3, B_thick, 0.071739)):
        run = Run(case(rated(kind, Cu="4 kN"), *forces, lubrication=oiled(kappa, 0.5)))
        assert run.first["aISO"] == exactly(0.1 * (1 - (A - B / kappa**m) ** s * (0.2 / k) ** w) ** -t)


@pytest.mark.parametrize("kind", TYPES)
def test_bm(kind):
    assert Run(case(typical(kind))).line("bm")["value"] == BM[kind]


@pytest.mark.parametrize("kind", TYPES)
def test_the_coefficients_of_gost_18854_82(kind):
    bearing, thrust = typical(kind, rows=1), kind in THRUST
    if kind.endswith("ball"):
        k = (49, 5) if thrust else (3.33, 0.34) if kind == "self_aligning_ball" else (12.3, 1.25)
    else:
        k = (98.1, 10) if thrust else (21.6, 2.2)
    angle = radians(bearing.get("contact_angle", 90 if thrust else 0))
    size = 7 * 10 * (10 if kind.endswith("ball") else 12) * (sin if thrust else cos)(angle)
    run = Run(case(bearing, static=GOST_1982))
    in_kgf = run.line("C0a,kgf" if thrust else "C0r,kgf")
    assert (run.values["C0"] / size, in_kgf["value"] / size) == exactly(k)
    assert in_kgf["unit"] == "kgf"


@pytest.mark.parametrize(
    ("bearing", "e", "up_to_e", "above_e"),
    [
        (rated("magneto_ball"), 0.2, (1, 0), (0.5, 2.5)),
        (rated("self_aligning_ball", 20, rows=1), 1.5 * TAN_20, (1, 0), (0.4, 0.4 * COT_20)),
        (rated("self_aligning_ball", 20, rows=2), 1.5 * TAN_20, (1, 0.42 * COT_20), (0.65, 0.65 * COT_20)),
        (rated("tapered_roller", 20), 1.5 * TAN_20, (1, 0), (0.4, 0.4 * COT_20)),
        (rated("spherical_roller", 20, rows=2), 1.5 * TAN_20, (1, 0.45 * COT_20), (0.67, 0.67 * COT_20)),
        (
            rated("thrust_ball", 87, double_direction=True),
            1.25 * TAN_87,
            (20 / 13 * TAN_87 * (1 - SIN_87 / 3), 10 / 13 * (1 - SIN_87 / 3)),
            (1.25 * TAN_87 * (1 - 2 / 3 * SIN_87), 1),
        ),
        (
            rated("thrust_tapered_roller", 60, double_direction=True),
            1.5 * TAN_60,
            (1.5 * TAN_60, 0.67),
            (TAN_60, 1),
        ),
    ],
)
def test_dynamic_load_factors(bearing, e, up_to_e, above_e):
    for Fa, factors in ((500 * e, up_to_e), (2000 * e, above_e)):
        step = Run(case(bearing, 1000, Fa)).first
        assert (step["e"], step["X"], step["Y"]) == exactly((e, *factors))


@pytest.mark.parametrize(
    ("bearing", "X0", "Y0"),
    [
        (rated("deep_groove_ball"), 0.6, 0.5),
        (rated("deep_groove_ball", rows=2), 0.6, 0.5),
        (rated("angular_contact_ball", 20), 0.5, 0.42),
        (rated("angular_contact_ball", 20, rows=2), 1, 0.84),
        (rated("self_aligning_ball", 20, rows=1), 0.5, 0.22 * COT_20),
        (rated("self_aligning_ball", 20, rows=2), 1, 0.44 * COT_20),
        (rated("tapered_roller", 20), 0.5, 0.22 * COT_20),
        (rated("spherical_roller", 20, rows=2), 1, 0.44 * COT_20),
        (rated("thrust_ball", 60), 2.3 * TAN_60, 1),
        (rated("thrust_tapered_roller", 60), 2.3 * TAN_60, 1),
    ],
)
def test_static_load_factors(bearing, X0, Y0):
    for Fr in (0, 1000):
        assert Run(case(bearing, Fr, 5000, n=0)).values["P0"] == exactly(X0 * Fr + Y0 * 5000)


@pytest.mark.parametrize(
    ("kind", "angle", "grooves", "dynamic", "static"),
    [
        ("angular_contact_ball", 30, "radial", 2.37 * tan(radians(30)) * (1 - 0.333 / 2), 1 / 0.33),
        ("angular_contact_ball", 30, "thrust", 1.91 * tan(radians(30)) * (1 - 0.333 / 2), 0.7 / 0.33),
        ("thrust_ball", 60, "radial", 1.24, 1.43),
        ("thrust_ball", 60, "thrust", 1, 1),
    ],
)
def test_the_multipliers_of_adjusted_axial_ratings(kind, angle, grooves, dynamic, static):
    values = Run(case(drawn(kind, angle, grooves=grooves), 0, 1000)).values
    assert values["Ca_adjusted"] == exactly(dynamic * values["C"])
    assert values["C0a_adjusted"] == exactly(static * values["C0"])


@pytest.mark.parametrize(
    ("kind", "divisor", "share", "power"),
    [
        ("deep_groove_ball", 22, 0.2288, 0.5),
        ("thrust_ball", 22, 1, 0.5),
        ("cylindrical_roller", 8.2, 0.2453, 0.3),
        ("thrust_cylindrical_roller", 8.2, 1, 0.3),
    ],
)
def test_the_multipliers_of_the_fatigue_load_limit(kind, divisor, share, power):
    for Dpw, size in ((80, 1), (200, 0.5**power)):
        simple, advanced = (Run(case(drawn(kind, Dpw=Dpw, Cu=Cu))) for Cu in ("simplified", "advanced"))
        assert simple.values["Cu"] == exactly(simple.values["C0"] / divisor * size)
        assert advanced.values["Cu"] == exactly(share * 7 * advanced.line("Qu")["value"] * size)


def test_the_outer_contact_of_a_self_aligning_ball_counts_1_6_times():
    gamma = 10 * cos(radians(20)) / 80
    _, outer = tables.contact_loads(1500, 10, gamma, 0.53, tables.sphere(gamma))
    run = Run(case(drawn("self_aligning_ball", 20, Cu="advanced")))
    assert run.line("Qu")["value"] == exactly(1.6 * outer)
