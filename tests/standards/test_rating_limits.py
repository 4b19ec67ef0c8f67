"""Both sides of each limit on a bearing's design. `checked` also compares every number."""

from math import cos, radians

import pytest
from standards.product import (
    DYNAMIC,
    GOST_1982,
    GOST_2013,
    ISO_1987,
    ISO_2006,
    STATIC,
    Run,
    case,
    checked,
    drawn,
    rated,
    refused,
    sides,
)
from standards.random_cases import INCLINED, SETS, THRUST, TYPES
from standards.reference_bearing import Bearing


def typical(make, kind, **rest):
    angle = 20 if kind in INCLINED else 60 if kind in THRUST[3:] else None
    return make(kind, angle, **rest)


@pytest.mark.parametrize(
    ("kind", "angle", "formulae"),
    [("deep_groove_ball", 0, "112"), ("thrust_ball", 90, "557"), ("thrust_ball", 60, "668")],
)
def test_balls_above_an_inch(kind, angle, formulae):
    runs = [checked(case(drawn(kind, angle, Dw=Dw, Dpw=200))) for Dw in sides(25.4)]
    assert [run.line("Ca" if angle else "Cr")["formula"] for run in runs] == list(formulae)


@pytest.mark.parametrize(
    ("kind", "angle", "last"),
    [
        ("deep_groove_ball", 0, 0.4),
        ("magneto_ball", 0, 0.4),
        ("self_aligning_ball", 10, 0.4),
        ("cylindrical_roller", 0, 0.3),
        ("thrust_ball", 90, 0.35),
        ("thrust_ball", 60, 0.2),
        ("thrust_ball", 75, 0.1),
        ("thrust_cylindrical_roller", 90, 0.3),
        ("thrust_tapered_roller", 46, 0.26),
        ("thrust_tapered_roller", 60, 0.2),
        ("thrust_tapered_roller", 75, 0.15),
    ],
)
def test_the_ends_of_the_fc_tables(kind, angle, last):
    def at(gamma, **rest):
        Dpw = 10 * (cos(radians(angle)) if angle < 90 else 1) / gamma
        return case(drawn(kind, angle, Z=3, Dpw=Dpw, **rest))

    for gamma in (0.01, last):
        checked(at(gamma))
    assert refused(at(0.0099), "input.gamma-outside-table", factor="fc")
    assert refused(at(last + 0.001), "input.gamma-outside-table")
    # Without the maker's C0, the table of f0 may end first.
    assert refused(at(last + 0.001, C0="80 kN"), "input.gamma-outside-table", factor="fc")


@pytest.mark.parametrize(
    ("angle", "gamma"), [(50, 0.2), (50, 0.201), (50, 0.3), (70, 0.1), (70, 0.101), (80, 0.12), (89, 0.002)]
)
def test_a_thrust_ball_where_the_upper_column_ends(angle, gamma):
    run = checked(case(drawn("thrust_ball", angle, Z=3, Dpw=10 * cos(radians(angle)) / gamma), 0, 1000))
    assert run.line("fc")["standard"].startswith("ISO 281" if gamma in (0.1, 0.2) else "ISO/TR 1281-1")


@pytest.mark.parametrize("kind", ["thrust_ball", "thrust_tapered_roller"])
@pytest.mark.parametrize("angle", [45.001, *sides(60), *sides(75), *sides(85), 89, 90])
def test_thrust_angles(kind, angle):
    bearing = drawn(kind, angle, Dpw=15 if angle == 89 else 80, Z=3, double_direction=True)
    for Fr in (10, 5000):
        checked(case(bearing, Fr, 1000))


@pytest.mark.parametrize(
    ("kind", "inside", "outside"),
    [
        ("angular_contact_ball", 5, 4.99),
        ("angular_contact_ball", 45, 45.01),
        ("tapered_roller", 45, 45.01),
        ("thrust_ball", 45.01, 45),
        ("thrust_ball", 90, 90.01),
        ("thrust_spherical_roller", 45.01, 45),
    ],
)
def test_the_range_of_angles(kind, inside, outside):
    checked(case(rated(kind, inside), 0, 1000))
    key = "input.angle-range" if outside <= 90 else "input.out-of-range"
    assert refused(case(rated(kind, outside), 0, 1000), key, "bearing.contact_angle")


@pytest.mark.parametrize(
    ("kind", "angle", "groove", "limit"),
    [
        ("deep_groove_ball", 0, "ri", 5.2),
        ("deep_groove_ball", 0, "re", 5.3),
        ("angular_contact_ball", 40, "ri", 5.2),
        ("self_aligning_ball", 10, "ri", 5.3),
        ("thrust_ball", 60, "ri", 5.4),
        ("thrust_ball", 60, "re", 5.4),
    ],
)
def test_groove_limits(kind, angle, groove, limit):
    for radius, large in ((limit, False), (limit + 0.001, True), (6, True)):
        bearing = drawn(kind, angle, **{groove: radius})
        assert ("axial-load-not-covered" in checked(case(bearing, 100, 500)).outside) == large
        assert ("bearing-not-covered" in checked(case(bearing, 100, 500, static=GOST_1982)).outside) == large


@pytest.mark.parametrize(
    ("static", "first", "last"),
    [(ISO_1987, 15, 45), (ISO_2006, 5, 45), (GOST_1982, 12, 40), (GOST_2013, 5, 45)],
)
def test_the_ends_of_the_y0_rows(static, first, last):
    for angle in (first, last):
        checked(case(rated("angular_contact_ball", angle), 0, 1000, static=static))
    for angle in (first - 0.1, last + 0.1):
        said = (
            ["input.angle-outside-table"]
            if 5 < angle < 45
            else ["input.angle-range", "bearing.contact_angle"]
        )
        assert refused(case(rated("angular_contact_ball", angle), 0, 1000, static=static), *said)
        if 5 < angle < 45:
            run = Run(case(rated("angular_contact_ball", angle, Y0=0.3), 0, 1000, static=static))
            assert run.values["P0"] == pytest.approx(300)


@pytest.mark.parametrize(
    ("static", "angle", "Y0"),
    [
        (ISO_2006, 12, 0.484),
        (GOST_2013, 12, 0.49),
        (GOST_1982, 12, 0.47),
        (ISO_1987, 36, 0.284),
        (ISO_2006, 36, 0.284),
        (GOST_2013, 36, 0.29),
        (GOST_1982, 36, 0.28),
    ],
)
def test_each_edition_has_its_own_y0(static, angle, Y0):
    run = checked(case(rated("angular_contact_ball", angle), 0, 1000, static=static))
    assert run.values["P0"] == pytest.approx(1000 * Y0)


@pytest.mark.parametrize(
    ("static", "angle", "e", "Y"),
    [
        (ISO_2006, 12, 0.326, 1.716),
        (GOST_2013, 12, 0.33, 1.72),
        (ISO_2006, 26, 0.704, 0.848),
        (GOST_2013, 26, 0.73, 0.83),
    ],
)
def test_only_gost_has_rows_for_12_and_26_degrees(static, angle, e, Y):
    run = checked(case(rated("angular_contact_ball", angle), 0, 100, static=static))
    assert (run.first["e"], run.first["Y"]) == pytest.approx((e, Y))


@pytest.mark.parametrize("static", STATIC)
@pytest.mark.parametrize("dynamic", DYNAMIC)
def test_the_editions_used_are_those_asked_for(static, dynamic):
    run = Run(case(rated("angular_contact_ball", 26), 0, 1000, static=static, dynamic=dynamic))
    assert run.result["standards"] == {"static": static, "dynamic": dynamic}


@pytest.mark.parametrize("kind", TYPES)
def test_allowed_and_refused_sets(kind):
    for arrangement in ("paired", "back_to_back", "face_to_face", "tandem"):
        for make in (rated, drawn):
            data = case(typical(make, kind, arrangement=arrangement), 100, 1000)
            if arrangement in SETS.get(kind, ()):
                checked(data)
            else:
                assert refused(data, "input.set-not-covered", arrangement=arrangement)


@pytest.mark.parametrize(
    "bearing",
    [
        rated("deep_groove_ball", arrangement="paired", count=3),
        rated("deep_groove_ball", arrangement="tandem", count=1),
        rated("deep_groove_ball", arrangement="tandem", rows=2),
        rated("tapered_roller", 15, arrangement="back_to_back", count=3),
        rated("tapered_roller", 15, arrangement="back_to_back", rows=2),
        rated("thrust_cylindrical_roller", arrangement="tandem", double_direction=True),
    ],
)
def test_sets_that_no_clause_covers(bearing):
    said = ["input.count-for-set", "bearing.count"] if "count" in bearing else ["input.set-not-covered"]
    assert refused(case(bearing), *said)


@pytest.mark.parametrize(("static", "Y"), [(GOST_2013, 2.39), (ISO_2006, 2.3)])
def test_only_gost_counts_a_radial_pair_as_angular(static, Y):
    run = Run(case(rated("deep_groove_ball", 15, arrangement="back_to_back"), 0, 100, static=static))
    assert run.first["Y"] == pytest.approx(Y)
    assert run.values["C"] == pytest.approx(1e5 * 2**0.7 * (1 if static == GOST_2013 else 0.9 / 0.95))


@pytest.mark.parametrize(("Lwe", "long"), [(25, False), (25.01, True)])
def test_long_rollers(Lwe, long):
    bearing = drawn("cylindrical_roller", Lwe=Lwe)
    assert ("long-rollers" in checked(case(bearing)).notes) == long
    assert ("bearing-not-covered" in checked(case(bearing, static=GOST_1982)).outside) == long


@pytest.mark.parametrize(
    ("kind", "Lwe", "slides"),
    [
        ("thrust_cylindrical_roller", 16, False),
        ("thrust_cylindrical_roller", 16.01, True),
        ("thrust_tapered_roller", 20, False),
    ],
)
def test_sliding_rollers(kind, Lwe, slides):
    assert ("roller-sliding" in checked(case(drawn(kind, 90, Lwe=Lwe), 0, 1000)).notes) == slides


@pytest.mark.parametrize("kind", TYPES)
def test_what_gost_18854_82_excludes(kind):
    run = checked(case(typical(drawn, kind), 0, 1000, static=GOST_1982))
    assert ("bearing-not-covered" in run.outside) == (
        "needle" in kind or kind in ("filling_slot_ball", "magneto_ball")
    )


@pytest.mark.parametrize(
    ("make", "static", "noted"),
    [(rated, GOST_1982, True), (drawn, GOST_1982, False), (rated, GOST_2013, False)],
)
def test_the_old_rating_basis(make, static, noted):
    run = checked(case(make("deep_groove_ball"), 2000, 1000, static=static))
    assert ("old-rating-basis" in run.notes) == noted


@pytest.mark.parametrize("kind", TYPES)
def test_named_levels_of_static_safety(kind):
    special = {"thrust_spherical_roller": (4, 4, 4), "drawn_cup_needle_roller": (3, 3, 3)}
    least = special.get(kind, (2, 1, 1.5) if kind.endswith("ball") else (3, 1.5, 3))
    for level, S0 in zip(("quiet", "normal", "shock"), least, strict=True):
        for static in STATIC:
            data = case(typical(rated, kind), 100, 100, static=static, requirements={"static_safety": level})
            if static in (ISO_1987, GOST_1982):
                assert refused(data, "input.level-not-in-edition")
            else:
                assert Run(data).result["checks"][0]["required"] == S0


@pytest.mark.parametrize("static", STATIC)
@pytest.mark.parametrize("grooves", [{}, {"grooves": "radial"}, {"grooves": "thrust"}])
@pytest.mark.parametrize(("kind", "angle"), [("angular_contact_ball", 33), ("thrust_ball", 55)])
def test_adjusted_axial_ratings(static, grooves, kind, angle):
    data = case(drawn(kind, angle, **grooves), 0, 1000, static=static)
    dynamic, at_rest = Bearing(data["bearing"], **data["standards"]).adjusted_ratings()
    values = checked(data).values
    assert values["Ca_adjusted"] == pytest.approx(dynamic)
    assert values.get("C0a_adjusted") == (pytest.approx(at_rest) if static in (ISO_2006, GOST_2013) else None)
