"""Cases that calculators often get wrong. The values are unpublished, and were calculated separately."""

import pytest
from standards.product import BALL, Run, case, checked, drawn, oiled, rated, step


def near(value):
    return pytest.approx(value, rel=0.002)


def test_plain_life():
    values = Run(case(BALL)).values
    assert (values["L10"], values["L10h"]) == near((405.2, 4502))


@pytest.mark.parametrize(
    ("kappa", "aISO"), [(0.2, 0.181), (0.5, 0.477), (1, 1.958), (2, 3.238), (4, 5.3), (6, 5.3)]
)
def test_each_range_of_kappa(kappa, aISO):
    assert round(Run(case(BALL, lubrication=oiled(kappa))).values["aISO"], 3) == near(aISO)


def test_a_thin_film_has_no_modified_life():
    run = Run(case(BALL, lubrication=oiled(0.05)))
    assert (run.values["L10"], "Lnm" in run.values, run.verdict) == (near(405.2), False, "outside")


def test_aiso_stops_at_50():
    assert Run(case(BALL, 400, lubrication=oiled(4, 1))).values["aISO"] == near(50)


@pytest.mark.parametrize(("Fr", "aISO"), [(2000, 1.958), (1000, 3)])
def test_ep_additives_raise_aiso_to_3_at_most(Fr, aISO):
    assert Run(case(BALL, Fr, lubrication=oiled(0.5, ep_additives=True))).values["aISO"] == near(aISO)


@pytest.mark.parametrize(("Fr", "P"), [(2000, 2486), (0, 1366)])
def test_the_equivalent_load_is_no_vector_sum(Fr, P):
    assert Run(case(BALL, Fr, 1000)).values["P"] == near(P)


def test_a_standstill_has_a_safety_and_no_life():
    run = Run(case(BALL, 10_000, n=0, requirements={"static_safety": 1}))
    assert (run.values["S0"], run.verdict, run.values.get("L10")) == (near(0.78), "fail", None)


def test_reverse_running_counts():
    loads = [step(2000, duration="2 h"), step(4000, n=-1500, duration="1 h")]
    assert Run(case(BALL, loads=loads)).values["L10"] == near(121.6)


def test_an_unloaded_step_adds_revolutions():
    loads = [step(Fr, share=share) for Fr, share in ((3000, 10), (2000, 20), (1000, 30), (0, 40))]
    values = Run(case(BALL, loads=loads)).values
    assert (values["P"], values["L10"]) == near((1663, 704.7))


def test_an_unloaded_step_in_a_dirty_lubricant():
    checked(case(BALL, loads=[step(2000, share=50), step(share=50)], lubrication=oiled(1, 0)))


def test_each_step_has_its_own_aiso():
    loads = [step(2000, share=50), step(4000, n=100, share=50, kappa=0.3)]
    values = Run(case(BALL, loads=loads, lubrication=oiled(2))).values
    assert (values["L10h"], values["Lnmh"]) == near((5873, 3018))


@pytest.mark.parametrize(("reliability", "a1"), [(95, 0.64), (99, 0.25), (99.9, 0.093)])
def test_a1_is_that_of_2007(reliability, a1):
    assert Run(case(BALL, reliability=reliability, lubrication=oiled(1))).values["a1"] == a1


def test_the_static_load_is_at_least_the_radial_load():
    values = Run(case(rated("angular_contact_ball", 40, C0="7.8 kN"))).values
    assert (values["P0"], values["S0"]) == near((2000, 3.9))


def test_a_flat_thrust_bearing_has_two_gammas():
    run = Run(case(drawn("thrust_ball", Z=20, Dw=9, Dpw=60), 0, 2000))
    assert (run.line("f0")["value"], run.values["C0"], run.line("fc")["value"]) == near((61.6, 99_792, 82.7))


def test_single_row_factors_do_not_apply_to_a_pair():
    pair = rated("angular_contact_ball", 40, arrangement="back_to_back", X=0.35, Y=0.57)
    assert Run(case(pair, 1450, 11_500)).values["P"] == near(11_520)


def test_a_static_overload_shows_where_only_a_life_is_required():
    run = Run(case(BALL, loads=[step(2000), step(100_000, n=0)], requirements={"life": "1000 h"}))
    assert (run.verdict, run.outside) == ("outside", {"static-overload"})


def test_system_life_with_the_slope_of_pump_practice():
    bearing = {"type": "deep_groove_ball", "C": "10 kN"}
    supports = [
        {"name": "A", "position": 0, "carries": "both", "bearing": bearing},
        {"name": "B", "position": 100, "carries": "none", "bearing": bearing},
    ]
    loads = [{"n": 450, "Fr": {"A": "1 kN", "B": "1 kN"}}]
    run = Run({"shaft": {"supports": supports, "system_slope": 1.5}, "loads": loads})
    assert (run.values["L10h"], run.result["values"]["system_L10h"]) == near((37_037, 23_332))


def test_the_advanced_limit_of_a_roller_is_near_the_simplified_one():
    run = Run(case(drawn("cylindrical_roller", Z=14, Dwe=10, Lwe=10, Dpw=65, Cu="advanced")))
    Qu = run.values["Cu"] / (0.2453 * 14)
    assert (Qu, run.values["C0"] / run.values["Cu"]) == pytest.approx((1890, 8.0), rel=0.03)
