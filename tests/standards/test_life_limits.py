"""Both sides of each limit of the modified life. `checked` also compares every number."""

import pytest
from standards import reference
from standards.product import BALL, Run, case, checked, drawn, oiled, rated, refused, sides, step
from standards.random_cases import FIGURES
from support import Said

FAMILIES = [
    ("deep_groove_ball", 31),
    ("cylindrical_roller", 34),
    ("thrust_ball", 37),
    ("thrust_cylindrical_roller", 40),
]


def loaded(bearing, **rest):
    return case(bearing, *((0, 20_000) if "thrust" in bearing["type"] else (20_000, 0)), **rest)


@pytest.mark.parametrize(("kind", "first"), FAMILIES)
@pytest.mark.parametrize(("limit", "ranges"), [(0.4, (0, 1, 1)), (1, (1, 2, 2)), (4, (2, 2, 2))])
def test_the_ranges_of_kappa(kind, first, limit, ranges):
    runs = [checked(loaded(rated(kind), lubrication=oiled(kappa))) for kappa in sides(limit)]
    assert [run.line("aISO")["formula"] for run in runs] == [str(first + k) for k in ranges]
    assert ["kappa-capped" in run.notes for run in runs] == [False, False, limit == 4]


@pytest.mark.parametrize("kind", dict(FAMILIES))
def test_the_least_kappa(kind):
    below, on, _ = (checked(loaded(rated(kind), lubrication=oiled(kappa))) for kappa in sides(0.1))
    assert (below.outside, on.outside) == ({"kappa-below-range"}, set())
    assert on.values["aISO"] == pytest.approx(0.1, rel=0.005)
    accepted = checked(
        loaded(rated(kind), lubrication=oiled(0.05), accepted={"kappa-below-range": "Start-up."})
    )
    assert accepted.values["aISO"] == pytest.approx(0.1)


@pytest.mark.parametrize("idle", [step(2000, n=0, share=50), step(share=50), step(2000, share=0)])
def test_a_thin_film_counts_only_where_it_does_damage(idle):
    loads = [step(2000, share=100 - idle["share"]), idle | {"kappa": 0.05}]
    assert not checked(case(BALL, loads=loads, lubrication=oiled(1))).outside


def test_the_reference_viscosity_changes_formula_at_1000():
    oil = {"viscosity": 20, "contamination": 0.5}
    runs = [checked(case(BALL, n=n, lubrication=oil)) for n in sides(1000)]
    assert [run.line("ν1")["formula"] for run in runs] == ["28", "29", "29"]


def test_kappa_is_capped_in_the_contamination_factor_too():
    runs = [checked(case(BALL, lubrication=oiled(kappa, {"oil_bath": "-/17/14"}))) for kappa in (3.9, 4, 9)]
    assert runs[0].first["eC"] < runs[1].first["eC"] == runs[2].first["eC"]


@pytest.mark.parametrize(("Fr", "aISO"), [(600, None), (400, 50), (1, 50)])
def test_the_cap_on_aiso(Fr, aISO):
    run = checked(case(BALL, Fr, lubrication=oiled(4, 0.4)))
    assert ("aiso-capped" in run.notes) == (run.first["aISO"] == 50) == (aISO == 50)


@pytest.mark.parametrize(
    ("kappa", "eC", "raised"),
    [
        (0.5, 0.2, True),
        (0.5, 0.1999, False),
        (0.1, 0.5, True),
        (0.999, 0.5, True),
        (1, 0.5, False),
        (0.9, {"grease": "normal_cleanliness"}, True),
        (0.9, {"oil_bath": "-/15/12"}, False),
        (0.5, {"grease": "normal_cleanliness"}, False),
    ],
)
def test_ep_additives(kappa, eC, raised):
    plain, treated = (
        checked(case(BALL, lubrication=oiled(kappa, eC, ep_additives=ep))) for ep in (False, True)
    )
    assert (treated.values["aISO"] > plain.values["aISO"]) == raised


def test_ep_additives_never_lower_aiso():
    assert checked(case(BALL, 500, lubrication=oiled(0.9, ep_additives=True))).values["aISO"] > 3


@pytest.mark.parametrize("level", reference.LEVELS)
def test_table_13_changes_column_at_100(level):
    small, large = reference.LEVELS[level]
    runs = [checked(case(BALL | {"Dpw": Dpw}, lubrication=oiled(1, {"level": level}))) for Dpw in sides(100)]
    assert [run.first["eC"] for run in runs] == [small, large, large]


@pytest.mark.parametrize(("number", "figure"), list(enumerate(FIGURES, 1)))
def test_each_contamination_figure(number, figure):
    for Dpw in (12, 90, *sides(500), 2000):
        run = checked(case(BALL | {"Dpw": Dpw}, lubrication=oiled(2, figure)))
    cited = run.line("eC")
    assert (cited["clause"], cited["figure"]) == (f"A.{4 + (number > 4) + (number > 9)}", f"A.{number}")


@pytest.mark.parametrize(
    ("method", "code", "size", "figure", "by_policy"),
    [
        ("oil_filtered", "-/14/11", 6, "A.1", False),
        ("oil_filtered", "-/22/18", 40, "A.4", False),
        ("oil_filtered", "-/13/10", 25, "A.3", True),
        ("oil_filtered", "-/17/14", 6, "A.3", True),
        ("oil_filtered", "-/13/10", 7, "A.2", True),
        ("oil_filtered", "-/17/12", 12, "A.3", True),
        ("oil_filtered", "-/22/19", 40, None, True),
        ("oil_filtered", "-/13/10", 41, None, True),
        ("oil_bath", "-/11/9", None, "A.5", False),
        ("oil_bath", "-/18/16", None, "A.8", False),
        ("oil_bath", "-/23/19", None, "A.9", False),
        ("oil_bath", "-/10/7", None, "A.5", True),
        ("oil_bath", "-/14/11", None, "A.6", True),
        ("oil_bath", "-/20/15", None, "A.8", True),
        ("oil_bath", "-/24/19", None, None, True),
    ],
)
def test_the_figure_for_an_oil(method, code, size, figure, by_policy):
    data = case(BALL, lubrication=oiled(1, {method: code} | ({"filter": size} if size else {})))
    if figure is None:
        assert refused(data, "input.oil-not-covered")
    else:
        line = Run(data).line("eC")
        assert line["figure"] == figure
        assert any(source["basis"] == "policy" for source in line.get("also", [])) == by_policy


@pytest.mark.parametrize(
    ("kind", "method", "first"),
    [
        ("deep_groove_ball", "simplified", 18),
        ("cylindrical_roller", "simplified", 20),
        ("deep_groove_ball", "advanced", 10),
        ("thrust_ball", "advanced", 12),
    ],
)
def test_the_fatigue_limit_falls_above_100(kind, method, first):
    runs = [checked(loaded(drawn(kind, Dpw=Dpw, Cu=method))) for Dpw in (*sides(100), 400)]
    assert [run.line("Cu")["formula"] for run in runs] == [f"B.{first + k}" for k in (0, 0, 1, 1)]


@pytest.mark.parametrize(
    ("kind", "angle", "share", "formula"),
    [("spherical_roller", 12, 0.2453 * 2 * 0.97815, "B.15"), ("thrust_tapered_roller", 60, 0.86603, "B.17")],
)
def test_the_advanced_limit_of_large_roller_bearings(kind, angle, share, formula):
    run = Run(loaded(drawn(kind, angle, Dpw=200, Cu="advanced")))
    assert run.values["Cu"] == pytest.approx(share * 7 * run.line("Qu")["value"] * 0.5**0.3, rel=1e-4)
    assert run.line("Cu")["formula"] == formula


@pytest.mark.parametrize(("inside", "outside", "a1"), [(90, 89.99, 1), (99.95, 99.951, 0.077)])
def test_the_range_of_reliability(inside, outside, a1):
    assert checked(case(BALL, lubrication=oiled(1), reliability=inside)).values["a1"] == a1
    allowed = Said("input.range-least-most", low=90, high=99.95)
    assert refused(case(BALL, lubrication=oiled(1), reliability=outside), "input.out-of-range", range=allowed)


def test_a_life_that_cannot_be_had_does_not_pass():
    run = checked(case(BALL, lubrication=oiled(0.05), requirements={"modified_life": "1 h"}))
    (check,) = run.result["checks"]
    assert (run.verdict, check["passed"], "actual" in check) == ("outside", False, False)
