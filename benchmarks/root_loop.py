"""Prints the seconds for each row of a series: solved together, and one by one by `scipy.optimize.root`.

The loop has the equations of `bearing_lib.contact`, written plainly, and the same first guesses.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import root

from bearing_lib import calculate, load_case
from bearing_lib.contact.equilibrium import Mounted, equilibrium, first_guess
from bearing_lib.contact.rolling_rows import BallRows, Floats, RollerRows

# The loop takes as long for any row, so the first few give its time.
LOOPED = 5000


def ball_forces(rows: BallRows) -> Callable[[Floats], Floats]:
    cos_phi, A = np.cos(2 * np.pi * np.arange(rows.Z) / rows.Z), rows.groove_distance

    def forces(x: Floats) -> Floats:
        U, V = A - rows.clearance / 2 + x[0] * cos_phi, x[1]
        distance = np.hypot(U, V)
        per_length = rows.spring * np.maximum(distance - A, 0) ** 1.5 / distance
        return np.array([(per_length * U) @ cos_phi, per_length.sum() * V])

    return forces


def roller_forces(rows: RollerRows) -> Callable[[Floats], Floats]:
    """Of two opposed rows."""
    cos_phi = np.cos(2 * np.pi * np.arange(rows.Z) / rows.Z)[:, None]
    cos, sin = np.cos(np.radians(rows.angle)), np.sin(np.radians(rows.angle))
    side, gap = np.array([1, -1])[:, None, None], rows.axial_play / 2 * sin + np.array(rows.relief)

    def forces(x: Floats) -> Floats:
        q = rows.spring * np.maximum(x[0] * cos_phi * cos + side * x[1] * sin - gap, 0) ** (10 / 9)
        return np.array([(q * cos_phi).sum() * cos, (q * side).sum() * sin])

    return forces


def main(file: Path) -> None:
    loads = pd.read_csv(file.with_suffix(".csv"))[["Fr [N]", "Fa [N]"]].to_numpy()
    inside = calculate(load_case(file)).bearings[0].bearing.inside
    assert inside
    rows = inside.rolling_rows(inside.mean_play)
    forces = ball_forces(rows) if isinstance(rows, BallRows) else roller_forces(rows)
    Fr, Fa, none = loads[:, 0], loads[:, 1], np.zeros(len(loads))

    def residual(x: Floats, load: Floats) -> Floats:
        return forces(x) - load

    times = []
    for _ in range(5):
        start = time.perf_counter()
        guesses = first_guess(rows, Fr, Fa, none)
        ours = equilibrium(Mounted(rows, (0, 1), np.array([Fr, Fa, none]), guesses, limit=10))
        between = time.perf_counter()
        looped = [root(residual, guesses[:2, row], args=(loads[row],)).x for row in range(LOOPED)]
        times.append([(between - start) / len(loads), (time.perf_counter() - between) / LOOPED])
    assert ours.found.all()
    assert np.isclose(np.transpose(looped), ours.x[:2, :LOOPED], rtol=1e-4, atol=1e-8).mean() > 0.99
    print(*np.median(times, axis=0))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
