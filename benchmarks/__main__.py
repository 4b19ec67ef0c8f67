"""python -m benchmarks [NAME…] prints a Markdown table. Without names, it runs all."""

import os
import platform
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import inputs
from benchmarks.measuring import ROOT, Bench, Command

CASES = 40
ROWS = 2_000_000
# The stock commands start afresh for each case, so a few of the cases give their time for one.
STOCK_CASES = 5


class Figure(NamedTuple):
    work: str
    beside: str
    measured: str
    ratio: str
    target: str
    reached: bool


def _at_most(work: str, beside: str, ours: float, theirs: float, most: float, unit: str = "s") -> Figure:
    measured = " and ".join(f"{value:.{3 if value < 100 else 4}g} {unit}" for value in (ours, theirs))
    return Figure(work, beside, measured, f"{ours / theirs:.2f}", f"at most {most:g}", ours <= most * theirs)


def _faster(work: str, beside: str, ours: float, theirs: float, least: float, unit: str = "s") -> Figure:
    measured, ratio = f"{ours:.3g} {unit} and {theirs:.3g} {unit}", f"{theirs / ours:.2f} times as fast"
    return Figure(work, beside, measured, ratio, f"at least {least:g}", theirs >= least * ours)


def build(bench: Bench) -> Iterator[Figure]:
    cases = inputs.write_cases(bench.folder / "cases", CASES)
    notebook, tools = ROOT / "notebooks" / "dossier.ipynb", Path(sys.executable).parent
    stock_commands: list[Command] = []
    for case in sorted(cases.iterdir())[:STOCK_CASES]:
        stock_commands.append([tools / "papermill", notebook, "stock.ipynb", "-p", "case", case])
        stock_commands.append([tools / "jupyter", "nbconvert", "--to", "html", "stock.ipynb"])
    one, two, again, *stock = bench.seconds(
        bench.bearing("build", cases, "--force", "--jobs", 1),
        bench.bearing("build", cases, "--force", "--jobs", 2),
        bench.bearing("build", cases),
        *stock_commands,
        rounds=3,
    )
    yield _faster(
        "40 cases, one job, per case",
        "stock `papermill` and `nbconvert`",
        one / CASES,
        sum(stock) / STOCK_CASES,
        8,
    )
    yield _faster("40 cases, two jobs", "one job", two, one, 1.6)
    yield _at_most("40 cases again, unchanged", "the first build, two jobs", again, two, 0.1)


def reviews(bench: Bench) -> Iterator[Figure]:
    settings = {
        "bearing": inputs.BALL,
        "loads": [{"Fr": "3.5 kN", "Fa": "1 kN", "n": 800}],
        "lubrication": inputs.OIL | {"temperature": 70},
        "requirements": {"life": "20000 h"},
    }
    studies = [{"vary": "load_scale", "from": 0.5, "to": 2 + number, "points": 200} for number in range(10)]
    plain = inputs.write_case(bench.folder / "plain.yaml", **settings)
    studied = inputs.write_case(bench.folder / "studied.yaml", studies=studies, **settings)
    cases = inputs.write_cases(bench.folder / "for-word", CASES // 4)
    one, many, with_word, without = bench.seconds(
        bench.bearing("check", plain),
        bench.bearing("check", studied),
        bench.bearing("build", cases, "--force", "--jobs", 1, "--docx"),
        bench.bearing("build", cases, "--force", "--jobs", 1),
        rounds=3,
    )
    per_point, per_copy = 1000 * many / 2000, 1000 * one
    yield _faster(
        "10 studies of 200 points, per point", "`check` on a copy of the case", per_point, per_copy, 30, "ms"
    )
    yield _at_most("10 cases with `--docx`", "without", with_word, without, 2.5)


def check(bench: Bench) -> Iterator[Figure]:
    steps = [{"Fr": "3.5 kN", "Fa": "1 kN", "n": 800, "share": 70}, {"Fr": "2 kN", "n": 500, "share": 30}]
    settings = {"loads": steps, "lubrication": inputs.OIL | {"temperature": 70}}
    case = inputs.write_case(bench.folder / "one.yaml", bearing=inputs.BALL, **settings)
    open_case = inputs.write_case(bench.folder / "open.yaml", **settings)
    catalogue = inputs.write_catalogue(bench.folder / "catalogue.csv", 20_000)
    ours, numpy, select = bench.seconds(
        bench.bearing("check", case),
        bench.python("-c", "import numpy"),
        bench.bearing("select", open_case, "--catalogue", catalogue),
        rounds=11,
    )
    yield _at_most("`check` on one case", "importing NumPy", ours, numpy, 5)
    yield _at_most("`select` over 20 000 rows", "`check` on one case", select, ours, 5)


def series(bench: Bench) -> Iterator[Figure]:
    case = inputs.write_series(bench.folder, ROWS)
    ours, pandas = bench.seconds(bench.bearing("check", case), _read_by_pandas(bench, case), rounds=7)
    yield _at_most("`check` on 2 million rows", "`pandas.read_csv`", ours, pandas, 2)
    seconds, megabytes = bench.seconds_and_megabytes(
        bench.bearing("check", inputs.write_series(bench.folder, 10 * ROWS))
    )
    yield _at_most("`check` on 20 million rows", "2 million rows", seconds, ours, 11)
    yield _at_most("its memory", "1 GB", megabytes, 1000, 1, "MB")


def torque(bench: Bench) -> Iterator[Figure]:
    case = inputs.write_torque_series(bench.folder, ROWS)
    ours, pandas = bench.seconds(bench.bearing("check", case), _read_by_pandas(bench, case), rounds=7)
    yield _at_most("`check` on 2 million rows of torque", "`pandas.read_csv`", ours, pandas, 3)


def inside(bench: Bench) -> Iterator[Figure]:
    for (name, bearing), least in zip(inputs.MOUNTED.items(), (30, 5), strict=True):
        few, many = (inputs.write_series(bench.folder / name, rows, bearing) for rows in (ROWS // 10, ROWS))
        script = bench.python("-P", Path(__file__).with_name("root_loop.py"), few)
        ours, loop = (1e6 * float(seconds) for seconds in bench.output(script).split())
        work = f"Load distribution of {name}, 200 000 rows, per row"
        yield _faster(work, "a loop of `scipy.optimize.root`", ours, loop, least, "µs")
        (short,) = bench.seconds(bench.bearing("check", few), rounds=3)
        seconds, megabytes = bench.seconds_and_megabytes(bench.bearing("check", many))
        yield _at_most("`check` with it on 2 million rows", "200 000 rows", seconds, short, 11)
        yield _at_most("its memory", "1 GB", megabytes, 1000, 1, "MB")


def _read_by_pandas(bench: Bench, case: Path) -> Command:
    return bench.python("-c", f"import pandas; pandas.read_csv({case.with_suffix('.csv').name!r})")


def arrays(bench: Bench) -> Iterator[Figure]:
    ours, bare = map(float, bench.output(bench.python("-P", Path(__file__).with_name("arrays.py"))).split())
    yield _at_most("`rate_loads` on 5 million rows", "bare NumPy", ours, bare, 1.5)


def scale(bench: Bench) -> Iterator[Figure]:
    few, many = (
        bench.seconds_and_megabytes(
            bench.bearing(
                "build",
                inputs.write_cases(bench.folder / f"{count}", count),
                "-o",
                f"out-{count}",
                "--jobs",
                2,
            )
        )
        for count in (CASES, 10 * CASES)
    )
    yield _at_most("400 cases, two jobs", "40 cases", many[0], few[0], 11)
    yield _at_most("their memory", "40 cases", many[1], few[1], 1.2, "MB")


def main() -> None:
    groups: dict[str, Callable[[Bench], Iterator[Figure]]] = {
        f.__name__: f for f in (build, reviews, check, series, torque, inside, arrays, scale)
    }
    if unknown := set(sys.argv[1:]) - groups.keys():
        sys.exit(f"No benchmark {', '.join(unknown)}. Choose from {', '.join(groups)}.")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work | Beside | Measured | Ratio | Target | Reached |\n|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        for name in sys.argv[1:] or groups:
            for figure in groups[name](bench):
                print(f"| {' | '.join(figure[:-1])} | {'yes' if figure.reached else 'no'} |", flush=True)


main()
