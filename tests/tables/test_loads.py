"""The columns of a load table, and the rules on its rows."""

import pytest

from bearing_lib.reading.load_table import Column


def timed(header, *times):
    return f"Fr [N],n,{header}\n" + "".join(f"1,1,{time}\n" for time in times)


def test_columns_used_and_ignored(tables):
    table = tables.open("Fy_kN,Fz_kN,Speed,T [Nm],T [°F]\n3,4,1,1,212\n", columns={"Fr": ["Fy", "Fz"]})
    assert table.columns == (
        Column("Fr", None, ("Fy_kN", "Fz_kN"), "kN"),
        Column("n", None, ("Speed",), "rpm"),
        Column("temperature", None, ("T [°F]",), "°F"),
    )
    assert table.ignored == ("T [Nm]",)
    (chunk,) = table.chunks()
    assert (chunk.Fr[0][0], chunk.Fa[0], chunk.inputs["temperature"][0], chunk.weight[0]) == (
        5000,
        0,
        100,
        100,
    )


@pytest.mark.parametrize(
    ("head", "options"),
    [
        ("Fr A [kN],Fr B [kN]", {}),
        ("Fr_A_kN,Fr_B_kN", {}),
        ("FrA,FrB", {"units": {"Fr": "kN"}}),
        ("x (left),y (right)", {"columns": {"Fr": {"B": ["y"], "A": "x"}}, "units": {"Fr": "kN"}}),
    ],
)
def test_a_shaft(tables, head, options):
    loads = tables.loads(f"{head},Fa [N],n\n1,2,-3,4\n", supports=("A", "B"), **options)
    assert (loads["Fr"], loads["Fa"]) == ([[1000], [2000]], [-3])


@pytest.mark.parametrize(
    ("head", "options", "mistake"),
    [
        ("Fr,n,x", {}, ("no-unit", 1, "Fr")),
        ("Fr [kg],n,x", {}, ("wrong-unit", 1, "Fr [kg]")),
        ("Fr [N],speed_Hz,x", {"columns": {"n": "speed_Hz"}}, ("wrong-unit", 1, "speed_Hz")),
        ("Fr [N],n,x", {"units": {"Fr": "kN"}}, ("unit-contradicted", 1, "units.Fr")),
        ("Fr [N],n,x", {"units": {"temperature": "K"}}, ("unit-unused", 1, "units.temperature")),
        ("Fr [N],n,x\nkN,,", {}, ("two-units", 1, "Fr [N]")),
        ("Fr [N],x,y", {}, ("no-column", 1, None)),
        ("x,n,y", {}, ("no-force", 1, None)),
        ("Fr [N],n,Thrust 2 [kN]", {}, ("force-left-over", 1, "Thrust 2 [kN]")),
        ("Fr [N],n,Fx", {}, ("force-left-over", 1, "Fx")),
        ("Fr [N],n,speed", {}, ("rival-columns", 1, "speed")),
        ("Fr [N],n,x\n1,1,1", {}, ("no-weight", 1, None)),
        ("Fr [N],n,x", {"columns": {"Fa": "y"}}, ("no-such-column", 1, "columns.Fa")),
        ("Fr [N],n,x", {"columns": {"Fz": "x"}}, ("unknown-key", 1, "columns.Fz")),
        ("Fr [N],n,x", {"columns": {"Fa": ["x", "n"]}}, ("components", 1, "columns.Fa")),
        ("Fr [N],n,x", {"columns": {"Fr": ["Fr", "Fr"]}}, ("used-twice", 1, "columns.Fr")),
        ("Fr [N],n,x", {"columns": {"Fr": {"A": "x"}}}, ("not-by-support", 1, "columns.Fr")),
        ("Fr [N],n,x", {"columns": {"Fr": "x"}, "supports": ("A", "B")}, ("by-support", 1, "columns.Fr")),
        ("Fr A [N],n,x", {"supports": ("A", "B")}, ("no-support-column", 1, None)),
        ("Fr [N],n,x", {"sheet": "Duty"}, ("no-sheets", 1, "sheet")),
    ],
)
def test_mistakes_in_the_head(tables, head, options, mistake):
    assert tables.mistakes(f"{head}\n1,1,1\n", **options) == [mistake]


def test_a_force_may_be_ignored_on_purpose(tables):
    assert tables.open("Fr [N],n,Fx [N]\n1,1,1\n", ignore=["Fx"]).ignored == ("Fx [N]",)


def test_a_signed_column_is_a_component(tables):
    text = "Fr [N],n\n-5,1\n"
    assert tables.mistakes(text) == [("negative-radial", 2, "Fr [N]")]
    assert tables.loads(text, columns={"Fr": ["Fr"]})["Fr"] == [[5]]


@pytest.mark.parametrize(
    ("text", "mistake"),
    [
        (timed("share", 60, 39.4), ("shares-total", None, "share")),
        (timed("share", 0.25, 0.75), ("shares-are-fractions", None, "share")),
        (timed("share", 110, -10), ("out-of-range", 3, "share")),
        (timed("hours", 0, 0), ("no-time", None, "hours")),
        (timed("duration [h]", "5 min"), ("cell-unit-differs", 2, "duration [h]")),
        (timed("duration", "5 min", 5), ("cell-without-unit", 3, "duration")),
        (timed("time [s]", 0), ("one-sample", 2, "time [s]")),
        (timed("time [s]", 1, 1), ("no-time", None, "time [s]")),
        (timed("time [h]", 100, 500, 2000), ("time-or-duration", 1, "time [h]")),
        (timed("time", "2026-03-02T10:00Z", "2026-03-02T11:00"), ("not-a-time", 3, "time")),
        (timed("time", "2026-03-02", "03/04/2026"), ("not-a-time", 3, "time")),
        (timed("share,hours", "100,1"), ("only-one-of", 1, "hours")),
        (timed("viscosity,kappa", "1,1"), ("only-one-of", 1, "kappa")),
        (timed("kappa", 0), ("out-of-range", 2, "kappa")),
        (timed("temperature", 401), ("out-of-range", 2, "temperature")),
        (timed("hours,name", "1,a", "1,Итого:"), ("total-row", 3, None)),
    ],
)
def test_mistakes_in_the_rows(tables, text, mistake):
    assert tables.mistakes(text) == [mistake]


def test_the_list_of_mistakes_is_capped(tables):
    mistakes = tables.mistakes(timed("share", *["x"] * 100))
    assert mistakes == [*(("not-a-number", row, "share") for row in range(2, 22)), ("more", None, None)]


@pytest.mark.parametrize(
    ("text", "options", "kind", "weight"),
    [
        (timed("share", 60, 39.5), {}, "shares", [60, 39.5]),
        (timed("share [-]", 0.07, 0.93), {"units": {"share": "fraction"}}, "shares", [7, 93]),
        (timed("Time [%]", 30, 70), {}, "shares", [30, 70]),
        (timed("Hours", 100, 500), {}, "durations", [100, 500]),
        (timed("Time [h],name", "500,a", "100,b"), {}, "durations", [500, 100]),
        (timed("Time [h]", 100, 500), {"columns": {"duration": "Time"}}, "durations", [100, 500]),
        (timed("Time [h]", 100, 500), {"columns": {"time": "Time"}}, "series", [400, 400]),
        (timed("Time [h]", 0, 1, 1, 4), {}, "series", [1, 0, 3, 3]),
        (timed("t [min]", *range(30, 660, 30)), {}, "series", [0.5] * 21),
        (timed("time [s]", 1800, 3600), {}, "series", [0.5, 0.5]),
        (timed("time", "2026-03-29T01:00+01:00", "2026-03-29T04:00+02:00"), {}, "series", [2, 2]),
        (timed("Время", "31.12.2025 23:00:00", "01.01.2026 1:00:00"), {}, "series", [2, 2]),
        (timed("time", "10:00:00", "10:15:00"), {}, "series", [0.25, 0.25]),
    ],
)
def test_shares_durations_and_series(tables, text, options, kind, weight):
    loads = tables.loads(text, **options)
    assert (loads["kind"], loads["weight"]) == (kind, weight)
