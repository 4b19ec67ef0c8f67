"""What is kept of a duty's rows for the reader: a short duty whole, a long one in extremes and classes."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from bearing_lib.analysis.duty import Rows, step_label
from bearing_lib.analysis.rater import Rated
from bearing_lib.formula.expression import Value, plain
from bearing_lib.formula.functions import exceeds
from bearing_lib.messages import Message
from bearing_lib.standards.iso281.a_iso import LEAST_KAPPA

MOST_STEPS = 1000
MOST_SAMPLES = 400
MOST_NAMED = 5
STEP_VALUES = (
    "Fr",
    "Fa",
    "n",
    "e",
    "X",
    "Y",
    "P",
    "P0",
    "L10",
    "L10h",
    "nu",
    "nu1",
    "kappa",
    "eC",
    "aISO",
    "Lnm",
)
_AT_REST = ("Fr", "Fa", "n", "P0")

# A float's exponent and first five bits are its class on a logarithmic scale, 32 to the octave.
_SHIFT = 47
_CLASSES = 1 << 16


@dataclass(frozen=True)
class Kept:
    """One step, with its results and its part in the sums of `Tally`."""

    row: Rows
    values: dict[str, float]
    damage: dict[str, float]

    @property
    def number(self) -> int:
        return int(self.row.number[0])

    @property
    def name(self) -> str | None:
        return self.row.names[0] if self.row.names else None

    @property
    def label(self) -> Message:
        time = self.row.time
        return step_label(
            self.number, self.name, in_table=self.row.in_table, time=None if time is None else float(time[0])
        )

    @property
    def weight(self) -> float:
        return float(self.row.weight[0])


@dataclass(frozen=True)
class LoadClass:
    low: float
    high: float
    rows: int
    time: float
    revolutions: float
    damage: dict[str, float]


class Digest:
    def __init__(self, floor_accepted: bool) -> None:
        self._floor_accepted = floor_accepted
        self._steps: list[Kept] = []
        self._rows = 0
        # The step with the most of each: "P0", and damage by "L10" and "Lnm".
        self.worst: dict[str, Kept] = {}
        self.first_raising: dict[str, list[int]] = defaultdict(list)
        self._sums: dict[str, Value] = defaultdict(lambda: np.zeros(_CLASSES))
        self._stride = 1
        # Fr and Fa of evenly spaced rows.
        self.samples = np.empty((2, 0))

    @property
    def steps(self) -> list[Kept] | None:
        return sorted(self._steps, key=lambda step: step.number) if self._rows <= MOST_STEPS else None

    def add(self, rows: Rows, rated: Rated, damage: dict[str, Value]) -> None:
        length = len(rows.number)
        self._sample(rated, length)
        self._rows += length
        if self._rows <= MOST_STEPS:
            self._steps += [self._keep(rows, rated, damage, index) for index in range(length)]
        for key, steps in (damage | {"P0": rated.values.get("P0")}).items():
            if steps is not None:
                index, worst = int(steps.argmax()), self.worst.get(key)
                rank = (steps[index], rows.weight[index] * abs(rows.n[index]) > 0, -rows.number[index])
                if worst is None or rank > _rank(worst, key):
                    self.worst[key] = self._keep(rows, rated, damage, index)
        for code, steps in rated.raised.items():
            first = self.first_raising[code]
            if (len(first) < MOST_NAMED or rows.number[0] < first[-1]) and np.any(steps):
                first[:] = sorted(
                    [*first, *rows.number[np.broadcast_to(steps, length)][:MOST_NAMED].tolist()]
                )[:MOST_NAMED]
        if "P" in rated.values:
            self._classify(rows, rated.values["P"], damage)

    def load_classes(self, most: int) -> list[LoadClass]:
        """The turning rows by equivalent load. For display only: each row was rated by itself."""
        used = np.flatnonzero(self._sums["rows"])
        if not used.size:
            return []
        # Loads below a sixteenth of the largest do next to no damage, and share the first class.
        low = max(used[0], used[-1] - 4 * 32)
        width = -(-(used[-1] + 1 - low) // most)
        edges = [used[0], *range(low + width, used[-1] + 1, width), used[-1] + 1]
        classes = []
        for start, end in pairwise(edges):
            sums = {key: float(total[start:end].sum()) for key, total in self._sums.items()}
            bounds = (np.array([start, end], dtype=np.int64) << _SHIFT).view(np.float64).tolist()
            if count := int(sums.pop("rows")):
                classes.append(
                    LoadClass(bounds[0], bounds[1], count, sums.pop("time"), sums.pop("revolutions"), sums)
                )
        return classes

    def _classify(self, rows: Rows, P: Value, damage: dict[str, Value]) -> None:
        classes = np.abs(P).view(np.int64) >> _SHIFT
        first = int(classes.min())
        classes -= first
        turning = rows.n != 0
        parts = {"rows": turning, "time": rows.weight * turning, "revolutions": rows.weight * np.abs(rows.n)}
        for key, weights in (parts | damage).items():
            sums = np.bincount(classes, weights)
            self._sums[key][first : first + len(sums)] += sums

    def _sample(self, rated: Rated, length: int) -> None:
        chosen = slice(-self._rows % self._stride, length, self._stride)
        self.samples = np.hstack([self.samples, [rated.values[key][chosen] for key in ("Fr", "Fa")]])
        while self.samples.shape[1] > MOST_SAMPLES:
            self.samples, self._stride = self.samples[:, ::2], self._stride * 2

    def _keep(self, rows: Rows, rated: Rated, damage: dict[str, Value], index: int) -> Kept:
        def at(value: Value) -> float:
            return float(value[index] if np.ndim(value) else value)

        keys = STEP_VALUES if rows.n[index] else _AT_REST
        values = {key: at(plain(rated.values[key])) for key in keys if key in rated.values}
        if "aISO" in values:
            below_range = exceeds(LEAST_KAPPA, values["kappa"]) and not self._floor_accepted
            if below_range and values["P"]:
                del values["Lnm"]
            if below_range or not values["P"]:
                del values["aISO"]
        return Kept(rows[index : index + 1], values, {key: at(steps) for key, steps in damage.items()})


def _rank(step: Kept, key: str) -> tuple[float, bool, int]:
    amount = step.values["P0"] if key == "P0" else step.damage[key]
    return amount, step.weight * abs(step.values["n"]) > 0, -step.number
