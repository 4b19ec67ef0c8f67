"""Both sides of each limit on the loads. `checked` also compares every number."""

from math import radians, tan

import pytest
from standards.product import (
    BALL,
    GOST_1982,
    ISO_1987,
    ISO_2006,
    Run,
    case,
    checked,
    drawn,
    rated,
    sides,
    step,
)


@pytest.mark.parametrize(
    ("bearing", "e"),
    [
        (rated("magneto_ball"), 0.2),
        (rated("deep_groove_ball", C0="800 kN"), 0.19),
        (rated("angular_contact_ball", 20), 0.57),
        (rated("angular_contact_ball", 25, rows=2), 0.68),
        (rated("angular_contact_ball", 40), 1.14),
        (rated("tapered_roller", 45), 1.5),
        (rated("tapered_roller", e=0.35, Y=1.7), 0.35),
        (rated("spherical_roller", e=0.29, Y1=2.3, Y2=3.4), 0.29),
        (rated("self_aligning_ball", e=0.27), 0.27),
        (rated("thrust_ball", 60, double_direction=True), 2.17),
    ],
)
def test_a_ratio_of_exactly_e_takes_the_lower_factors(bearing, e):
    for Fr in (100, 700, 3000):
        below, on, above = (checked(case(bearing, Fr, Fa)).first["X"] for Fa in sides(round(e * Fr, 6)))
        assert below == on != above


@pytest.mark.parametrize("kind", ["thrust_ball", "thrust_spherical_roller"])
@pytest.mark.parametrize("static", [ISO_1987, ISO_2006, GOST_1982])
@pytest.mark.parametrize("limit", [0.44, 0.67])
def test_radial_load_on_a_thrust_bearing_at_rest(kind, static, limit):
    for ratio in (limit - 1e-6, limit + 1e-6):
        Fr = 1000 * ratio / tan(radians(50))
        run = checked(case(rated(kind, 50), Fr, 1000, n=0, static=static))
        beyond = ratio > (0.44 if static == GOST_1982 else 0.67)
        assert ("radial-load-not-covered" in run.outside) == beyond
        assert ("radial-load-less-conservative" in run.notes) == (ratio > 0.44 and not beyond)
        assert not checked(case(rated(kind, 50, double_direction=True), Fr, 1000, n=0, static=static)).outside


@pytest.mark.parametrize(("kind", "e"), [("thrust_ball", 2.17), ("thrust_tapered_roller", 1.5 * 3**0.5)])
def test_radial_load_on_a_turning_thrust_bearing(kind, e):
    runs = [
        checked(case({"type": kind, "contact_angle": 60, "C": "90 kN"}, 1000, Fa)) for Fa in sides(1000 * e)
    ]
    assert [bool(run.outside) for run in runs] == [True, True, False]


@pytest.mark.parametrize(
    ("bearing", "Fr", "Fa", "codes"),
    [
        (rated("thrust_ball"), 0, 1000, set()),
        (rated("thrust_ball"), 1, 1000, {"radial-load-not-covered"}),
        (rated("thrust_needle_roller", double_direction=True), 1, 1000, {"radial-load-not-covered"}),
        (rated("cylindrical_roller"), 1000, 0, set()),
        (rated("cylindrical_roller"), 1000, 1, {"axial-load-not-covered"}),
        (rated("cylindrical_roller", Y=0.4, Y0=0.3), 1000, 1, set()),
        (rated("filling_slot_ball"), 1000, 0, set()),
        (rated("filling_slot_ball"), 1000, 1, {"axial-load-not-covered"}),
        (rated("filling_slot_ball", e=0.3, X=0.56, Y=1.4), 1000, 1, set()),
    ],
)
def test_a_load_in_the_wrong_direction(bearing, Fr, Fa, codes):
    assert checked(case(bearing, Fr, Fa)).outside == codes


@pytest.mark.parametrize(
    ("bearing", "limit"),
    [
        (rated("deep_groove_ball"), 50_000),
        (rated("deep_groove_ball", C0="30 kN"), 30_000),
        (rated("angular_contact_ball", 40, C0="30 kN"), 30_000),
        (rated("self_aligning_ball", 10, C0="30 kN"), 30_000),
        (rated("cylindrical_roller", C0="30 kN"), 50_000),
        (rated("thrust_ball", C0="30 kN"), 50_000),
        (rated("thrust_needle_roller"), 50_000),
    ],
)
def test_heavy_load(bearing, limit):
    def flagged(force, **rest):
        forces = (0, force) if "thrust" in bearing["type"] else (force, 0)
        return "load-above-limit" in checked(case(bearing, *forces, **rest)).outside

    assert [flagged(force) for force in sides(limit)] == [False, False, True]
    assert [flagged(force, load_factor=2) for force in sides(limit / 2)] == [False, False, True]
    assert not flagged(2 * limit, n=0)


@pytest.mark.parametrize(("kind", "limit"), [("deep_groove_ball", 1000), ("cylindrical_roller", 2000)])
def test_light_load(kind, limit):
    assert ["light-load" in checked(case(rated(kind), Fr)).notes for Fr in sides(limit)] == [
        True,
        False,
        False,
    ]


def test_static_overload():
    assert [bool(checked(case(BALL, Fr, n=0)).outside) for Fr in sides(7800)] == [False, False, True]
    runs = [checked(case(BALL, Fr, n=0, requirements={"static_safety": 0.5})) for Fr in sides(15_600)]
    assert [run.verdict for run in runs] == ["pass", "pass", "fail"]


@pytest.mark.parametrize(
    ("bearing", "unit", "ends", "Ys"),
    [
        (rated("deep_groove_ball", f0=16), 5000, (0.172, 6.89), (2.3, 1)),
        (rated("deep_groove_ball", f0=16, arrangement="paired"), 10_000, (0.172, 6.89), (2.3, 1)),
        (rated("deep_groove_ball", f0=16, arrangement="tandem", count=3), 15_000, (0.172, 6.89), (2.3, 1)),
        (rated("angular_contact_ball", 15, f0=16), 5000, (0.178, 7.14), (1.47, 1)),
        (rated("angular_contact_ball", 15, f0=16, rows=2), 2500, (0.178, 7.14), (2.39, 1.63)),
        (drawn("deep_groove_ball", rows=2), 1400, (0.172, 6.89), (2.3, 1)),
        (drawn("angular_contact_ball", 15, rows=2), 700, (0.172, 6.89), (2.39, 1.63)),
    ],
)
def test_the_ends_of_table_3(bearing, unit, ends, Ys):
    """`unit` is the axial load at which the relative axial load is 1."""
    runs = [checked(case(bearing, 0, Fa)) for end in ends for Fa in sides(round(end * unit, 6))]
    assert [run.first["Y"] for run in runs] == pytest.approx(3 * [Ys[0]] + 3 * [Ys[1]], rel=1e-5)
    assert ["axial-load-beyond-table" in run.outside for run in runs] == 5 * [False] + [True]


@pytest.mark.parametrize(
    ("bearing", "assumed"),
    [
        (rated("deep_groove_ball"), True),
        (rated("deep_groove_ball", f0=14), False),
        (drawn("deep_groove_ball"), False),
        (rated("angular_contact_ball", 19.9), True),
        (rated("angular_contact_ball", 20), False),
    ],
)
def test_an_assumed_f0(bearing, assumed):
    assert ("f0-assumed" in checked(case(bearing, 1000, 3000)).notes) == assumed


@pytest.mark.parametrize(
    ("bearing", "one_way"),
    [
        (rated("deep_groove_ball"), False),
        (rated("magneto_ball"), True),
        (rated("angular_contact_ball", 40), True),
        (rated("angular_contact_ball", 40, rows=2), False),
        (rated("tapered_roller", 15, arrangement="tandem"), True),
        (rated("tapered_roller", 15, arrangement="face_to_face"), False),
        (rated("thrust_ball"), True),
        (rated("thrust_ball", double_direction=True), False),
    ],
)
def test_a_reversed_axial_load(bearing, one_way):
    for first, reverses in ((900, one_way), (-900, False), (0, False)):
        run = checked(case(bearing, loads=[step(0, first, share=50), step(0, -900, share=50)]))
        assert ("axial-load-reversed" in run.outside) == reverses


@pytest.mark.parametrize("factor", [{"Y": 0.57}, {"e": 1.14}, {"Y": 0.57, "e": 0.68}])
def test_the_makers_factor_fixes_the_angle_of_a_ball_pair(factor):
    run = Run(case(rated("angular_contact_ball", arrangement="back_to_back", **factor), 1000, 2000))
    assert (run.values["P"], run.values["P0"]) == pytest.approx((570 + 0.93 * 2000, 1000 + 0.52 * 2000))


@pytest.mark.parametrize(("Fa", "P"), [(100, 1000 + 1.9 * 100), (1000, 670 + 2.9 * 1000)])
def test_a_pair_keeps_its_own_factors(Fa, P):
    pair = rated("tapered_roller", 14, arrangement="back_to_back", Y1=1.9, Y2=2.9)
    assert checked(case(pair, 1000, Fa)).values["P"] == pytest.approx(P)


def test_oscillation_counts_by_swept_angle():
    run = checked(
        case(BALL, loads=[{"Fr": "2 kN", "oscillation": {"amplitude": 10, "cycles_per_minute": 27}}])
    )
    assert run.first["n"] == pytest.approx(3)
    assert "false-brinelling" in run.notes


def test_a_dynamic_factor_does_not_cover_the_static_axial_load_of_a_plain_roller():
    data = case(rated("cylindrical_roller", Y=0.5), 1000, 500_000, n=0, requirements={"static_safety": 2})
    assert checked(data).verdict == "outside"
