"""Arrays and tables: each row is rated by itself."""

import numpy as np
import pytest
from support import BEARING, L10H, Said, raises, results, wording, write_case

from bearing_lib import Bearing, InputError, Lubrication, calculate, load_case, rate_loads

BALL = Bearing(**BEARING)


def test_arrays_against_the_bare_formulae_across_many_pieces():
    rng = np.random.default_rng(1)
    Fr, n, time = rng.uniform(200, 9000, 50_000), rng.uniform(-3000, 3000, 50_000), rng.uniform(0, 1, 50_000)
    n[:20_000] = 0
    rated = rate_loads(BALL, Fr=Fr, n=n, duration=time)
    with np.errstate(divide="ignore"):
        hours = (14800 / Fr) ** 3 * 1e6 / (60 * abs(n))
    assert rated.values["L10h"] == pytest.approx(time.sum() / (time / hours).sum())
    assert rated.values["S0"] == pytest.approx(7800 / Fr.max())
    assert np.isnan(rated.steps["L10h"][:20_000]).all()
    assert np.allclose(rated.steps["L10h"][20_000:], hours[20_000:], rtol=1e-12)
    assert rated.findings == {
        "load-above-limit": (Fr[20_000:] > 7400).sum(),
        "static-overload": (Fr > 7800).sum(),
    }
    assert rated.outside


def test_arrays_have_no_life_factor_below_the_range_until_that_is_accepted():
    options = {"Fr": 2000, "n": 1500, "kappa": [0.05, 1, 2], "lubrication": Lubrication(contamination=0.5)}
    rated = rate_loads(BALL, **options)
    assert rated.steps["aISO"] == pytest.approx([np.nan, 1.958, 3.238], rel=0.002, nan_ok=True)
    assert "Lnm" not in rated.values
    accepted = rate_loads(BALL, **options, accepted={"kappa-below-range": "start-up"})
    assert accepted.values["Lnmh"] == pytest.approx(3 * L10H / (1 / 0.1 + 1 / 1.958 + 1 / 3.238), rel=0.002)
    assert not accepted.outside


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"Fr": [1, np.nan]}, Said("input.bad-array", "Fr: ", index=1, value="nan")),
        ({"Fr": [1, -1]}, Said("input.bad-array", "Fr: ", index=1, value=-1)),
        ({"Fr": [1, 2], "Fa": [1, 2, 3]}, Said("input.array-shapes")),
        ({"Fr": []}, Said("input.array-shapes")),
        ({"eC": 1.2}, Said("input.bad-array", "eC: ")),
        ({"duration": 0}, Said("input.no-time")),
        ({"Fr": "2 kN"}, Said("input.not-numbers")),
        ({"duration": np.array(["2026-01-01"], "datetime64[D]")}, Said("input.not-numbers")),
        ({"Fr": np.ma.masked_equal([1, 2], 2)}, Said("input.not-numbers")),
        ({"reliability": 50}, Said("input.out-of-range", range=Said("input.range-least-most", low=90))),
    ],
)
def test_bad_arrays_are_refused(arguments, said):
    with pytest.raises(InputError) as caught:
        rate_loads(BALL, n=100, **arguments)
    assert said.by(caught.value), caught.value


def table_results(tmp_path, text, **changes):
    (tmp_path / "loads.csv").write_text(text, encoding="utf-8")
    changes["loads"] = {"file": "loads.csv"} | changes.get("loads", {})
    return calculate(load_case(write_case(tmp_path, **changes))).to_dict()


def test_a_series_equals_its_steps_and_names_the_rows_of_a_finding(tmp_path):
    oil = {"viscosity_40": 68, "viscosity_100": 8.7, "contamination": 0.5}
    text = "Time [s],Fr [kN],n [rpm],Temperature [°C]\n0,2,1500,60\n1,7.5,100,70\n4,1,-500,80\n"
    found = table_results(tmp_path, text, lubrication=oil)
    rows = (("2 kN", 1500, 60, "1 s"), ("7.5 kN", 100, 70, "3 s"), ("1 kN", -500, 80, "3 s"))
    steps = [dict(zip(("Fr", "n", "temperature", "duration"), row, strict=True)) for row in rows]
    expected = results({"bearing": BEARING, "loads": steps, "lubrication": oil})
    assert found["bearings"][0]["values"] == pytest.approx(expected["bearings"][0]["values"])
    assert found["findings"][0]["text"].endswith(wording("finding.in-these-rows", count=1, rows=3, which=3))


@pytest.mark.parametrize("rows", [1000, 1001])
def test_steps_are_listed_up_to_a_thousand(tmp_path, rows):
    [bearing] = table_results(tmp_path, "Duration [h],Fr [N],n\n" + "1,2000,1500\n" * rows)["bearings"]
    assert len(bearing.get("steps", [])) == (1000 if rows == 1000 else 0)
    assert bearing["values"]["L10h"] == pytest.approx(L10H)


@pytest.mark.parametrize(
    ("degrees", "oil", "codes"),
    [
        (70, {}, []),
        (170, {}, ["temperature-outside-range"]),
        (70, {"kappa": 2, "contamination": 0.5}, ["input-unused"]),
    ],
)
def test_a_temperature_column_that_gives_no_viscosity_is_checked_for_its_range(tmp_path, degrees, oil, codes):
    found = table_results(tmp_path, f"Fr [N],n,Temperature\n2000,1500,{degrees}\n", lubrication=oil)
    assert [one["code"] for one in found["findings"]] == codes


def test_unlimited_is_null_and_not_calculated_is_absent():
    found = results(
        {"bearing": BEARING, "loads": [{"n": 100}], "requirements": {"life": "1 h", "modified_life": "1 h"}}
    )
    values = found["bearings"][0]["values"]
    assert (values["L10h"], values["S0"], "Lnmh" in values) == (None, None, False)
    assert [(check["passed"], "actual" in check) for check in found["checks"]] == [
        (True, True),
        (False, False),
    ]
    assert found["verdict"] == "outside"


def test_frames_and_the_jupyter_display(tmp_path):
    result = calculate(
        load_case(
            write_case(tmp_path, bearing=BEARING | {"designation": "<i>"}, requirements={"life": "5000 h"})
        )
    )
    assert [*result.values_frame()["L10h"], *result.steps_frame()["L10h"]] == pytest.approx([L10H] * 2)
    assert result.checks_frame()["passed"].tolist() == [False]
    assert result.findings_frame()["code"].tolist() == []
    assert result.trace_frame().set_index("symbol").loc["L10", "clause"] == "5.3.1"
    assert "&lt;i&gt;" in result._repr_html_()


def test_a_header_with_spaces_is_not_taken_for_a_table_in_columns(tmp_path):
    with raises(InputError, "table.no-column", choices="Fr [kN], n x1000, share") as caught:
        table_results(tmp_path, "Fr [kN],n x1000,share\n3,2,100\n")
    assert "1 cell" not in str(caught.value)
