"""One bearing's results in some steps, and their sums over the duty."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.formula.expression import Floats, Mask, Number, Value, array, plain, scalar
from bearing_lib.formula.functions import above
from bearing_lib.machine.lubricant import Film
from bearing_lib.machine.shaft import Seat
from bearing_lib.machine.steps import Steps, magnitude, step_label
from bearing_lib.model.results import Life, Peak, StepValues
from bearing_lib.standards.practice import duty as miner
from bearing_lib.verdict.findings import Code, Finding

FindingKey: TypeAlias = tuple[Code, Message]
MOST_NAMED = 5


class StepResults:
    """One bearing's loads and results. Steps run along the last axis, and a catalogue's rows before it."""

    def __init__(self, steps: Steps, Fr: Value, Fa: Value, seat: Seat | None = None) -> None:
        self.steps, self.Fr, self.signed_Fa = steps, Fr, Fa
        self.Fa, self.n = magnitude(Fa), magnitude(steps.n) if steps.speed is None else steps.speed
        self.turning = above(self.n, 0)
        self.values = StepValues[Value]()
        self.film: Film | None = None
        # A bearing has a seat only on a shaft whose bearings are set against each other.
        self.seat = seat
        # The steps for which a value only stands in, so that the arrays have no gaps.
        self.stand_ins = StepValues[Mask]()
        self.findings: dict[FindingKey, Finding] = {}
        # Each damage, such as time · speed / life, is summed over the duty. A peak keeps its largest value.
        self.damage: dict[Life, Floats] = {}
        self.peaks: dict[Peak, Floats] = {}

    def flag(self, found: Finding, steps: Mask) -> None:
        """Raise a finding in these steps. Two methods may raise it, each in its steps and with its limit."""
        if not steps.any():
            return
        key = found.code, found.text
        if before := self.findings.get(key):
            if before.excess and found.excess:
                limit = np.where(before.applies, before.excess.limit, found.excess.limit)
                found = replace(found, excess=replace(found.excess, limit=limit))
            steps = steps | before.applies
        self.findings[key] = replace(found, applies=steps)

    def flag_worst(self, found: Finding, steps: Mask) -> None:
        """Raise a finding that the same steps may raise again, and keep the higher value."""
        before = self.findings.get((found.code, found.text))
        if before and before.excess and found.excess:
            worst = np.fmax(before.excess.value, found.excess.value)
            found = replace(found, excess=replace(found.excess, value=worst))
        self.flag(found, steps)

    @cached_property
    def loaded(self) -> Mask:
        return above(self.Fr, 0) | above(self.Fa, 0)

    @cached_property
    def reported(self) -> StepValues[Floats]:
        """The values as the user gets them: NaN in the steps that have none."""
        declared, stand_ins = StepValues.declarations(), self.stand_ins.to_dict()
        columns = {}
        for key, value in self.values.to_dict().items():
            gaps = stand_ins.get(key, np.False_) | (np.False_ if declared[key].at_rest else ~self.turning)
            column = np.where(gaps, np.nan, plain(value)) if gaps.any() else plain(value)
            columns[key] = np.broadcast_to(column, len(self.steps))
        return StepValues(**columns)


class DutyTotals:
    def __init__(self) -> None:
        self.steps, self.in_table = 0, False
        # The time is in per cent or hours, and the revolutions are that times r/min.
        self.time = self.revolutions = 0.0
        self.damage: dict[Life, Number] = {}
        self.peaks: dict[Peak, Number] = {}
        # The damages and peaks that every turning step has given. It is None until a step turns.
        self._complete: set[str] | None = None
        # How many steps raise each finding, and the first of them by number, with their names.
        self._counts: dict[FindingKey, Number] = defaultdict(int)
        self._first: dict[FindingKey, list[tuple[int, str | None]]] = defaultdict(list)
        self._findings: dict[FindingKey, Finding] = {}

    def add(self, results: StepResults) -> None:
        steps = results.steps
        self.steps, self.in_table = self.steps + len(steps), steps.in_table
        self.time += float(steps.weight.sum())
        self.revolutions += float(steps.revolutions.sum())
        for life, damage in results.damage.items():
            self.damage[life] = self.damage.get(life, 0.0) + damage.sum(axis=-1, keepdims=True)
        for peak, values in results.peaks.items():
            self.peaks[peak] = np.maximum(self.peaks.get(peak, 0.0), values.max(axis=-1, keepdims=True))
        if results.turning.any():
            given = results.damage.keys() | results.peaks.keys()
            self._complete = given if self._complete is None else given & self._complete
        for key, found in results.findings.items():
            self._findings[key] = _at_worst(found, self._findings.get(key))
            self._counts[key] = self._counts[key] + count(found.applies, len(steps))
            first = self._first[key]
            if found.applies.ndim < 2 and (len(first) < MOST_NAMED or steps.number[0] < first[-1][0]):
                for index in np.flatnonzero(np.broadcast_to(found.applies, len(steps)))[:MOST_NAMED]:
                    name = steps.names[index] if steps.names and not steps.in_table else None
                    first.append((int(steps.number[index]), name))
                first[:] = sorted(first)[:MOST_NAMED]

    def total(self, name: Life | Peak) -> Number | None:
        """The sum of a damage or the largest of a peak. It is None if a turning step has not given it."""
        is_complete = self._complete is None or name in self._complete
        return (self.damage | self.peaks).get(name) if is_complete else None

    @property
    def mean_speed(self) -> Value:
        return miner.quotient_of_sums(self.revolutions, self.time)

    def life(self, life: Life) -> Value:
        return miner.quotient_of_sums(self.revolutions, self.damage[life])

    def revolution_share(self, part: float) -> float:
        return 100 * part / self.revolutions

    def damage_share(self, life: Life, part: Mapping[Life, float]) -> float:
        """A step's or a class's damage, in per cent of the whole duty's."""
        whole = scalar(self.damage[life])
        return 100 * part.get(life, 0) / whole if whole else 0.0

    def findings(self) -> Iterator[Finding]:
        return (self.counted(found, self._counts[key]) for key, found in self._findings.items())

    def counted(self, found: Finding, counts: Number) -> Finding:
        """The finding with the number of steps that raise it, and with which steps they are."""
        most, text = int(np.max(counts)), found.text
        if self.steps > 1:
            first = self._first[found.code, found.text]
            which = [number if self.in_table else name or step_label(number, None) for number, name in first]
            key = f"finding.in-{'these-' if which else ''}{'rows' if self.in_table else 'steps'}"
            where = Message(key, count=most, rows=self.steps, which=[*which, "…"][:most])
            text = Message("finding.with-place", text=text, where=where)
        return replace(found, text=text, count=most, applies=np.greater(counts, 0))


def count(steps: Mask, length: int) -> Number:
    if steps.shape == (length,):
        return int(np.count_nonzero(steps))
    counts: Number = np.broadcast_to(steps, (*steps.shape[:-1], length)).sum(axis=-1, keepdims=True)
    return counts


def _at_worst(found: Finding, before: Finding | None) -> Finding:
    """The finding with the graver level and the worst value so far, and the limit in that step."""
    if before and not before.only_note:
        found = replace(found, only_note=False)
    if found.excess is None:
        return found
    sign = -1 if found.excess.below else 1
    badness = np.where(found.applies, sign * array(found.excess.value), -np.inf)
    badness, limits = np.broadcast_arrays(badness, found.excess.limit)
    index = badness.argmax(axis=-1, keepdims=True)
    worst, limit = np.take_along_axis(badness, index, -1), np.take_along_axis(limits, index, -1)
    if before and before.excess:
        earlier = sign * before.excess.value
        worst, limit = np.maximum(worst, earlier), np.where(worst > earlier, limit, before.excess.limit)
    return replace(found, excess=replace(found.excess, value=sign * worst, limit=limit))
