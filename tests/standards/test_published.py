"""Published examples. Catalogues round as they go, hence 1 % on loads and ratings and 2 % on lives."""

import pytest
from standards import product
from standards.product import GOST_1982, GOST_2013, case, drawn, oiled, rated, step

JTEKT_6308 = {"type": "deep_groove_ball", "C": "50.9 kN", "C0": "24 kN", "f0": 13.2}
ANNEX = {"Z": 27, "Dw": 7.5, "Dpw": 7.5 / 0.091}


def run_of(data):
    """A published example raises no false alarm."""
    run = product.Run(data)
    assert run.outside == set()
    return run


def load(value):
    return pytest.approx(value, rel=0.01)


def life(value):
    return pytest.approx(value, rel=0.02)


def test_jtekt_bs004_example_2():
    run = run_of(case(JTEKT_6308, 3500, 1000, 800))
    assert (run.first["Y"], run.values["P"], run.values["L10h"]) == (load(1.82), load(3780), life(50_900))


def test_jtekt_bs004_example_3():
    bearing, oil = JTEKT_6308 | {"Cu": "1850 N", "Dpw": 65}, {"viscosity": 20, "contamination": 0.5}
    run = run_of(case(bearing, 3500, 1000, 800, lubrication=oil, reliability=96))
    assert (run.first["nu1"], run.first["kappa"]) == (load(21.7), load(0.92))
    assert [run.values[key] for key in ("aISO", "a1", "Lnmh")] == [life(7.7), 0.55, life(216_000)]


def test_jtekt_bs004_example_4():
    supports = [
        {"name": name, "position": x, "carries": way, "bearing": {"type": "tapered_roller", "C": C, "Y": Y}}
        for name, x, way, C, Y in (("A", 0, "-x", "83.9 kN", 1.48), ("B", 200, "+x", "68.8 kN", 1.6))
    ]
    loads = [{"n": 1000, "Fr": {"A": "6800 N", "B": "5200 N"}, "Fa": "-1600 N"}]
    A, B = run_of({"shaft": {"supports": supports}, "loads": loads}).result["bearings"]
    assert (A["steps"][0]["Fa"], A["values"]["P"], B["values"]["P"]) == (load(3225), load(7493), load(5200))
    assert (A["values"]["L10"], B["values"]["L10"]) == (life(3140), life(5480))


def test_nsk_rolling_bearings_5_7_example_1():
    assert run_of(case({"type": "deep_groove_ball", "C": "29.1 kN"}, 2500, 0, 900)).values["L10h"] == life(
        29_000
    )


def test_nsk_rolling_bearings_5_7_example_4():
    run = run_of(case({"type": "spherical_roller", "C": "505 kN", "e": 0.3, "Y1": 2.4}, 45_000, 8000, 500))
    assert (run.values["P"], run.values["L10h"]) == (load(64_200), life(32_000))


def test_ntn_catalogue_2203_example_5():
    rows = [(5, 10, 2, 1200), (10, 12, 4, 1000), (60, 20, 6, 800), (15, 25, 7, 600), (10, 30, 10, 400)]
    loads = [step(1000 * Fr, 1000 * Fa, n, share=share) for share, Fr, Fa, n in rows]
    # The loads do not depend on C.
    run = run_of(case({"type": "spherical_roller", "C": "320 kN", "e": 0.17, "Y2": 5.81}, loads=loads))
    assert [row["P"] for row in run.steps] == load([18_300, 31_300, 48_300, 57_400, 78_200])
    assert run.values["P"] == load(50_000)


def test_skf_rolling_bearings_pump():
    pair = {"type": "angular_contact_ball", "contact_angle": 40, "C": "104 kN", "arrangement": "back_to_back"}
    values = run_of(case(pair, 1450, 11_500, 3000)).values
    assert (values["C"], values["P"], values["L10h"]) == (load(168_500), load(11_520), life(17_400))


def test_nsk_6804_in_the_ieee_phm_2012_data_description():
    values = run_of(case(drawn("deep_groove_ball", Z=13, Dw=3.5, Dpw=25.6))).values
    assert (values["C"], values["C0"]) == (load(4000), load(2470))


def test_gost_8338_75_bearing_205():
    values = run_of(case(drawn("deep_groove_ball", Z=9, Dw=7.938, Dpw=38.5), static=GOST_1982)).values
    assert (values["C"], values["C0"]) == (load(14_000), load(6950))


def test_gost_18855_2013_annex_v_5_1():
    """At 45° and γ = 0.16: fc is 59.6 and 85.1, and the adjusted ratings are 108 and 106 times one factor."""
    sizes = {"Z": 10, "Dw": 10, "Dpw": 10 * 0.5**0.5 / 0.16, "grooves": "radial"}
    common = 1.3 * 0.5**0.35 * 10 ** (2 / 3) * 10**1.8
    radial = run_of(case(drawn("angular_contact_ball", 45, **sizes), 0, 1000, static=GOST_2013)).values
    thrust = run_of(case(drawn("thrust_ball", 45.000001, **sizes), 0, 1000, static=GOST_2013)).values
    assert [radial["C"] / common, thrust["C"] / common] == pytest.approx([59.6, 85.1], abs=0.05)
    assert [round(values["Ca_adjusted"] / common) for values in (radial, thrust)] == [108, 106]


def test_gost_18855_2013_annex_v_5_2_and_gost_18854_2013_annex_a_5_2():
    values = run_of(
        case(drawn("angular_contact_ball", 40, grooves="thrust", **ANNEX), static=GOST_2013)
    ).values
    found = [values[key] for key in ("C", "Ca_adjusted", "C0", "C0a_adjusted")]
    assert found == pytest.approx([18_651, 23_500, 18_731, 50_430], rel=0.002)


def test_gost_18855_2013_annex_v_5_3_and_gost_18854_2013_annex_a_5_3():
    values = run_of(case(drawn("thrust_ball", 60, **ANNEX), 0, 1000, static=GOST_2013)).values
    # The standard rounds γ.
    assert values["C"] == values["Ca_adjusted"] == pytest.approx(28_663, rel=0.005)
    assert values["C0"] == values["C0a_adjusted"] == pytest.approx(76_049, rel=0.002)


@pytest.mark.parametrize(("Dpw", "eC"), [(100, 0.126), (500, 0.457), (1000, 0.737), (2000, 0.800)])
def test_gost_18855_2013_figure_a_8(Dpw, eC):
    run = run_of(
        case(rated("deep_groove_ball", Dpw=Dpw), n=100, lubrication=oiled(4, {"oil_bath": "-/19/16"}))
    )
    assert run.first["eC"] == pytest.approx(eC, abs=0.006)
