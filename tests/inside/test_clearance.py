"""The operating clearance: published cases in µm, its findings, and its tables."""

from itertools import groupby, pairwise

import pytest
from pytest import approx  # noqa: PT013
from standards import reference_tables
from support import BEARING, STEP, case_data, results

NO_SMOOTHING = {"shaft_finish": "none", "housing_finish": "none"}
BALL = BEARING | {"d": 25, "D": 52, "B": 15}
ROLLER = {"type": "cylindrical_roller", "C": "156 kN", "C0": "143 kN", "d": 55, "D": 120, "B": 29}
FITS = {"shaft": "k6", "housing": "K7", "temperature_difference": "10 K"}


def micrometres(bearing, *symbols):
    found = results(case_data(bearing=bearing))
    known = {line["symbol"]: line["value"] for line in found["trace"]} | found["bearings"][0]["values"]
    return [1000 * known[symbol] for symbol in symbols]


def codes(bearing, **changes):
    found = results(case_data(bearing=bearing, **changes))["findings"]
    return {one["code"] for one in found} - {"light-load"}


def test_skf_example_c_3():
    """SKF's loss by the temperature is a fifth smaller than ours."""
    bearing = ROLLER | {"clearance": "CN", "fits": FITS | NO_SMOOTHING}
    assert micrometres(bearing, "Ii,min", "Ii,max", "Ie,min", "Ie,max") == approx([6, 32, -20, 20], abs=1)
    *G, thermal = micrometres(bearing, "clearance_min", "clearance_mean", "clearance_max", "δt")
    assert approx([-13, 30, 55], abs=4) == G
    assert [before - after - thermal for before, after in zip((40, 55, 70), G, strict=True)] == approx(
        [42, 15, 5], abs=2
    )


def test_a_seat_of_another_metal_without_its_temperature_is_noted():
    fits = FITS | {"housing_material": "aluminium"}
    assert "fits-at-room-temperature" in codes(BALL | {"clearance": "C4", "fits": fits})
    for other in (FITS, fits | {"temperature": 20}):
        assert "fits-at-room-temperature" not in codes(BALL | {"clearance": "C4", "fits": other})


def test_timken_22230():
    bearing = {
        "type": "spherical_roller",
        "C": "1000 kN",
        "d": 150,
        "D": 270,
        "clearance": ["115 µm", "165 um"],
    }
    bearing["fits"] = {"shaft": "p6", "housing": "H8", "temperature_difference": 0} | NO_SMOOTHING
    assert micrometres(bearing, "Ii,lo", "Ii,hi", "Ie,lo", "Ie,hi") == approx([43, 93, -116, 0])
    assert micrometres(bearing, "clearance_worst_min", "clearance_worst_max") == approx([41, 131], abs=1)


@pytest.mark.parametrize("seats", [("k5", "N7"), ([0.002, 0.013], ["-45 µm", "-10 µm"])])
def test_a_hollow_shaft_in_an_aluminium_housing_calculated_separately(seats):
    fits = {"shaft": seats[0], "shaft_bore": 25, "housing": seats[1], "housing_material": "aluminium"}
    fits |= {"housing_diameter": 120, "temperature": 60, "temperature_difference": "18 °F"}
    bearing = BEARING | {"d": 50, "D": 90, "B": 20, "Dpw": 70, "clearance": "C3", "fits": fits}
    found = micrometres(
        bearing, "λi", "λe", "δt", "clearance_worst_min", "clearance_worst_max", "hoop_stress"
    )
    assert found == approx([740.6, 381.2, 10.25, -14.99, 24.33, 75_500], rel=1e-3)


@pytest.mark.parametrize(
    ("bearing", "limits"),
    [
        (BALL | {"clearance": "С3"}, (13, 28)),
        (BALL | {"clearance": {"gost": 7}}, (13, 28)),
        (BALL | {"d": 24, "clearance": "C2"}, (0, 10)),
        (ROLLER | {"clearance": "CN"}, (40, 70)),
        (BALL | {"clearance": "-2 µm"}, (-2, -2)),
    ],
)
def test_without_fits_the_given_clearance_is_the_operating_one(bearing, limits):
    assert micrometres(bearing, "clearance_min", "clearance_max") == approx(limits)


@pytest.mark.parametrize(
    ("bearing", "found"),
    [
        (BALL | {"clearance": 0}, set()),
        (BALL | {"clearance": "-3.8 µm"}, {"clearance-may-vanish"}),
        (BALL | {"clearance": "-4 µm"}, {"clearance-may-vanish", "clearance-negative"}),
        (ROLLER | {"clearance": ["-2 µm", "1 µm"]}, {"clearance-may-vanish", "clearance-negative"}),
        (ROLLER | {"clearance": "C4", "fits": FITS | {"shaft": "m6"}}, set()),
        # 0.08·√(55·2000/29) is 4.93 µm, and k6 gives at least 2·55/57.
        (ROLLER | {"clearance": "C4", "fits": FITS}, {"ring-may-creep"}),
        (ROLLER | {"clearance": "C4", "fits": FITS, "rotating_ring": "outer"}, set()),
        (ROLLER | {"clearance": "C5", "fits": FITS | {"shaft": "p6"}}, {"hoop-stress-high"}),
    ],
)
def test_the_findings(bearing, found):
    assert codes(bearing) == found


@pytest.mark.parametrize(("least", "verdict"), [("5 µm", "pass"), (0, "pass"), ("5.1 µm", "fail")])
def test_a_required_clearance_may_be_zero_and_has_no_margin(least, verdict):
    found = results(case_data(bearing=BALL | {"clearance": "CN"}, requirements={"clearance": least}))
    assert (found["verdict"], found["checks"][0]["limit"]) == (verdict, "no-ratio")
    assert results(case_data(loads=[STEP], requirements={"clearance": least}))["verdict"] == "outside"


@pytest.mark.parametrize(
    ("table", "series", "columns"),
    [
        ("clearance_iso", ("type", "group"), ("d_over", "d_to", "min_um", "max_um")),
        ("clearance_gost24810", ("type", "group"), ("d_over", "d_to", "min_um", "max_um")),
        ("ring_tolerance_normal", ("diameter",), ("over", "to", "lower_um", "upper_um")),
        ("seat_shaft", ("class",), ("over", "to", "lower_um", "upper_um")),
        ("seat_housing", ("class",), ("over", "to", "lower_um", "upper_um")),
    ],
)
def test_each_series_of_a_table_covers_its_sizes_without_gap_or_overlap(table, series, columns):
    def name(row):
        return [row[key] for key in series]

    for _, rows in groupby(sorted(reference_tables.table(table), key=name), name):
        cells = sorted([float(row[key]) for key in columns] for row in rows)
        assert all(before[1] == after[0] for before, after in pairwise(cells))
        assert all(over < to and low < high for over, to, low, high in cells)


def test_a_group_without_its_fits_gets_a_note():
    assert "fits-not-given" in codes(BALL | {"clearance": "C3"})
    assert "fits-not-given" not in codes(BALL | {"clearance": "20 µm"})
