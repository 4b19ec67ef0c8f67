"""Prints the seconds for 5 million rows: of `rate_loads`, and of the same formulae as bare NumPy."""

import math
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from bearing_lib import Bearing, Lubrication, rate_loads

ROWS = 5_000_000
Array = NDArray[np.float64]
_LOADS = [0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89]
_E = [0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44]
_Y = [2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00]


def bare(Fr: Array, Fa: Array, n: Array, nu: Array) -> float:
    """No checks of the input, and no findings."""
    P0 = np.maximum(0.6 * Fr + 0.5 * Fa, Fr)
    load = 13.2 * Fa / 24_000
    P = np.where(Fa / Fr > np.interp(load, _LOADS, _E), 0.56 * Fr + np.interp(load, _LOADS, _Y) * Fa, Fr)
    hours = (50_900 / P) ** 3 * 1e6 / (60 * n)
    kappa = np.minimum(nu / (np.where(n < 1000, 45_000 * n**-0.83, 4500 * n**-0.5) * 65**-0.5), 4)
    m = np.where(kappa < 0.4, 0.054381, np.where(kappa < 1, 0.19087, 0.071739))
    film = np.maximum(2.5671 - np.where(kappa < 0.4, 2.2649, 1.9987) / kappa**m, 0)
    aISO = np.minimum(0.1 * (1 - film**0.83 * (0.5 * 1850 / P) ** (1 / 3)) ** -9.3, 50)
    assert P0.max() < 24_000
    return float(1 / np.mean(1 / (aISO * hours)))


def ours(Fr: Array, Fa: Array, n: Array, nu: Array) -> float:
    keys: dict[str, Any] = {"C": "50.9 kN", "C0": "24 kN", "Cu": "1.85 kN", "f0": 13.2, "Dpw": 65}
    bearing, oil = (
        Bearing(type="deep_groove_ball", **keys),
        Lubrication.model_validate({"contamination": 0.5}),
    )
    return rate_loads(bearing, Fr=Fr, Fa=Fa, n=n, viscosity=nu, lubrication=oil).values["Lnmh"]


def _timed(function: Callable[..., float], arrays: list[Array]) -> tuple[float, float]:
    start = time.perf_counter()
    result = function(*arrays)
    return time.perf_counter() - start, result


def main() -> None:
    random = np.random.default_rng(4)
    arrays = [random.uniform(*ends, ROWS) for ends in ((1500, 4000), (0, 1500), (400, 2000), (6, 60))]
    rounds = [[_timed(function, arrays) for function in (ours, bare)] for _ in range(5)]
    assert math.isclose(rounds[0][0][1], rounds[0][1][1], rel_tol=1e-9)
    print(*np.median([[seconds for seconds, _ in pair] for pair in rounds], axis=0))


if __name__ == "__main__":
    main()
