"""What is kept of a duty's steps for the reader: a short duty whole, a long one in extremes and classes."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Floats, array, scalar
from bearing_lib.machine.steps import Steps
from bearing_lib.model.results import Life, Peak, StepValues
from bearing_lib.totals.duty_totals import DutyTotals, StepResults

# Up to so many steps, every step is kept, is listed in a dossier's tables, and is worked through in lines.
MOST_KEPT, MOST_LISTED, MOST_WORKED = 1000, 20, 3
MOST_SAMPLES, MOST_CLASSES, MOST_INTERVALS = 400, 10, 400
_SHORTEST_INTERVAL = 2.0**-40
# A load's bin is its float's exponent and first five bits: a logarithmic scale of 32 bins to the octave, on
# which every edge is an exact number and no pass over the duty is needed to find its range first.
_BINS_PER_OCTAVE = 32
_DROPPED_BITS = 47


class Envelope:
    """The range of a time series over its time, in intervals that double as the series outgrows them.

    An interval is a power of two seconds long, so the result does not depend on how the rows come in chunks.
    """

    def __init__(self, columns: int, start: float) -> None:
        self._start, self._end, self._interval = start, start, _SHORTEST_INTERVAL
        # An interval without a sample holds NaN.
        self._low, self._high, self._last = np.full((3, columns, MOST_INTERVALS), np.nan)

    def add(self, time: Floats, columns: Sequence[Floats], holds: float) -> None:
        """`time` never falls. The last sample `holds` for so many seconds."""
        self._end = time[-1] + holds
        while self._start + MOST_INTERVALS * self._interval <= self._end:
            self._double()
        edges = np.searchsorted(time, self._start + np.arange(MOST_INTERVALS + 1) * self._interval)
        used = np.flatnonzero(np.diff(edges))
        for low, high, last, column in zip(self._low, self._high, self._last, columns, strict=True):
            low[used] = np.fmin(low[used], np.minimum.reduceat(column, edges[used]))
            high[used] = np.fmax(high[used], np.maximum.reduceat(column, edges[used]))
            last[used] = column[edges[used + 1] - 1]

    def bands(self) -> tuple[Floats, Floats, Floats]:
        """The intervals' edges in seconds from the start, and each column's least and greatest values.

        A sample holds until the next, so it counts in each interval that it reaches into.
        """
        duration, sampled = self._end - self._start, ~np.isnan(self._last[0])
        count = max(math.ceil(duration / self._interval), int(np.flatnonzero(sampled)[-1]) + 1)
        latest = np.maximum.accumulate(np.where(sampled, np.arange(MOST_INTERVALS), 0))
        held = self._last[:, np.append(0, latest[: count - 1])]
        edges = np.minimum(np.arange(count + 1) * self._interval, duration)
        return edges, np.fmin(self._low[:, :count], held), np.fmax(self._high[:, :count], held)

    def _double(self) -> None:
        self._interval *= 2
        low, high, last, half = self._low, self._high, self._last, MOST_INTERVALS // 2
        low[:, :half] = np.fmin(low[:, ::2], low[:, 1::2])
        high[:, :half] = np.fmax(high[:, ::2], high[:, 1::2])
        last[:, :half] = np.where(np.isnan(last[:, 1::2]), last[:, ::2], last[:, 1::2])
        low[:, half:] = high[:, half:] = last[:, half:] = np.nan


@dataclass(frozen=True)
class DutyStep:
    """One step of the duty, as the shaft's solver has completed it."""

    given: Steps

    @property
    def number(self) -> int:
        return int(self.given.number[0])

    @property
    def id(self) -> tuple[int, int]:
        return self.given.source, self.number

    @property
    def name(self) -> str | None:
        return self.given.names[0] if self.given.names else None

    @property
    def weight(self) -> float:
        return scalar(self.given.weight)

    @property
    def n(self) -> float:
        return scalar(self.given.n)

    @property
    def revolutions(self) -> float:
        return scalar(self.given.revolutions)

    @property
    def label(self) -> Message:
        return self.given.label


@dataclass(frozen=True)
class ReportedStep(DutyStep):
    """A step with one bearing's loads and results in it, and with its part in the damage."""

    Fr: float
    Fa: float
    values: StepValues[float]
    damage: dict[Life, float]


class GoverningStep(NamedTuple):
    step: ReportedStep
    # The step's share of the damage in per cent, or None if the step governs by a peak.
    damage_share: float | None = None


class DutyRecord:
    """The facts of the duty that are the same for all bearings."""

    def __init__(self) -> None:
        self.steps = 0
        # The time is in per cent or hours, and the revolutions are that times r/min.
        self.time = self.revolutions = 0.0
        # The longest that a sample of a time series holds, and how many loaded samples take no time.
        self.longest, self.without_time = 0.0, 0
        self._first: list[Steps] = []

    def add(self, steps: Steps) -> None:
        self.steps += len(steps)
        self.time += float(steps.weight.sum())
        self.revolutions += float(steps.revolutions.sum())
        self._first += [steps] if self.steps <= MOST_LISTED else []
        if steps.time is None:
            return
        self.longest = max(self.longest, steps.weight.max())
        if steps.weight.min() == 0:
            # A row that repeats the row before only marks where that row ends.
            loads = np.array([array(steps.n), array(steps.Fa), *map(array, steps.Fr.values())])
            new = np.diff(loads, prepend=np.nan).any(axis=0)
            working = (loads[0] != 0) & loads[1:].any(axis=0)
            self.without_time += int(np.count_nonzero((steps.weight == 0) & new & working))

    def up_to(self, most: int) -> list[DutyStep]:
        """All the steps, or no step if there are more than `most` or than a dossier lists."""
        chunks = self._first if self.steps <= min(most, MOST_LISTED) else []
        steps = (DutyStep(chunk[index : index + 1]) for chunk in chunks for index in range(len(chunk)))
        return sorted(steps, key=lambda step: step.id)


@dataclass(frozen=True)
class LoadClass:
    steps: int
    time: float
    revolutions: float
    damage: dict[Life, float]
    # The least and the largest P, in N.
    edges: Sequence[float] = ()


class DutySummary:
    def __init__(self, totals: DutyTotals) -> None:
        """The caller adds each run of steps to `totals` before it adds them here."""
        self.totals = totals
        self._kept: list[ReportedStep] = []
        # The step with the most damage for each life, and the step in which each peak occurs.
        self.worst: dict[Life | Peak, ReportedStep] = {}
        self._ranks: dict[Life | Peak, tuple[float, bool, int, int]] = {}
        self._bins: dict[str, Floats] = defaultdict(lambda: np.zeros(2 ** (63 - _DROPPED_BITS)))
        # `samples` holds Fr, Fa and n of evenly spaced steps, and `envelope` their range over a time series.
        self.samples, self._stride = np.empty((3, 0)), 1
        self.envelope: Envelope | None = None

    def up_to(self, most: int) -> list[ReportedStep]:
        """All the steps, or no step if there are more than `most`."""
        return sorted(self._kept, key=lambda step: step.id) if self.totals.steps <= most else []

    def worked(self, measure: Life | Peak) -> list[ReportedStep]:
        """The steps that a dossier works through: every step of a short duty, or else the worst step."""
        return self.up_to(MOST_WORKED) or [self.worst[measure]]

    def governing(self, measure: Life | Peak) -> GoverningStep:
        step = self.worst[measure]
        is_damage = measure in self.totals.damage
        return GoverningStep(step, self.totals.damage_share(measure, step.damage) if is_damage else None)

    def add(self, results: StepResults) -> None:
        steps = results.steps
        if self.totals.steps <= MOST_KEPT:
            self._kept += [reported_step(results, index) for index in range(len(steps))]
        for measure, amounts in (results.damage | results.peaks).items():
            index = int(amounts.argmax())
            # Among equal steps, a turning step comes first, and then the earlier step.
            rank = (amounts[index], steps.revolutions[index] > 0, -steps.source, -steps.number[index])
            if measure not in self.worst or rank > self._ranks[measure]:
                self.worst[measure], self._ranks[measure] = reported_step(results, index), rank
        columns = [array(column) for column in (results.Fr, results.signed_Fa, steps.n)]
        self._sample(columns)
        if steps.time is not None:
            self.envelope = self.envelope or Envelope(3, steps.time[0])
            self.envelope.add(steps.time, columns, holds=3600 * steps.weight[-1])
        if results.values.P is not None:
            self._classify(results, array(results.values.P))

    def load_classes(self) -> list[LoadClass]:
        """The turning steps in classes of equivalent load. The classes are only shown, and never rated."""
        used = np.flatnonzero(self._bins["steps"]).tolist()
        if not used:
            return []
        # Loads below a sixteenth of the largest do next to no damage, and share the first class.
        low, end = max(used[0], used[-1] - 4 * _BINS_PER_OCTAVE), used[-1] + 1
        width = math.ceil((end - low) / MOST_CLASSES)
        classes = []
        for first, last in pairwise([used[0], *range(low + width, end, width), end]):
            sums = {key: float(bins[first:last].sum()) for key, bins in self._bins.items()}
            damage = {life: sums[life] for life in self.totals.damage}
            edges = (np.array([first, last], dtype=np.int64) << _DROPPED_BITS).view(np.float64).tolist()
            classes.append(LoadClass(int(sums["steps"]), sums["time"], sums["revolutions"], damage, edges))
        return [load_class for load_class in classes if load_class.steps]

    def standstills(self) -> LoadClass:
        totals, turning = self.totals, self.load_classes()
        time = totals.time - math.fsum(part.time for part in turning)
        steps = totals.steps - sum(part.steps for part in turning)
        time = time if time > 1e-12 * totals.time else 0.0
        return LoadClass(steps, time, 0.0, dict.fromkeys(totals.damage, 0.0))

    def standstill_share(self) -> float:
        """The share of the time in which the bearing stands still, in per cent."""
        return 100 * self.standstills().time / self.totals.time

    def whole(self) -> LoadClass:
        totals = self.totals
        damage = {life: scalar(total) for life, total in totals.damage.items()}
        return LoadClass(totals.steps, totals.time, totals.revolutions, damage)

    def _classify(self, results: StepResults, P: Floats) -> None:
        bins = np.abs(P).view(np.int64) >> _DROPPED_BITS
        first, steps = int(bins.min()), results.steps
        bins -= first
        time = steps.weight * results.turning
        parts = {"steps": results.turning, "time": time, "revolutions": steps.revolutions}
        for key, weights in (*parts.items(), *results.damage.items()):
            sums = np.bincount(bins, weights)
            self._bins[key][first : first + len(sums)] += sums

    def _sample(self, columns: Sequence[Floats]) -> None:
        before = self.totals.steps - len(columns[0])
        chosen = slice(-before % self._stride, None, self._stride)
        self.samples = np.hstack([self.samples, [column[chosen] for column in columns]])
        while self.samples.shape[1] > MOST_SAMPLES:
            self.samples, self._stride = self.samples[:, ::2], self._stride * 2


def reported_step(results: StepResults, index: int) -> ReportedStep:
    given = results.steps[index : index + 1]
    return ReportedStep(
        given,
        Fr=float(array(results.Fr)[index]),
        Fa=float(array(results.signed_Fa)[index]),
        values=StepValues(**results.reported.converted(lambda column: float(column[index]))),
        damage={life: float(damage[index]) for life, damage in results.damage.items()},
    )
