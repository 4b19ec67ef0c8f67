"""One bearing's sums over a duty, from which its results follow. For a catalogue, each has a row's axis."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from bearing_lib.analysis.loading.steps import step_label
from bearing_lib.analysis.sums.step_results import FindingKey, StepResults
from bearing_lib.analysis.values import Life, Peak
from bearing_lib.analysis.verdict.findings import Finding
from bearing_lib.formula.expression import Mask, Number, Value, array, scalar
from bearing_lib.messages import Message
from bearing_lib.standards.practice import duty as miner

MOST_NAMED = 5


class DutyTotals:
    def __init__(self) -> None:
        self.steps, self.in_table = 0, False
        # In per cent or hours, and that times r/min.
        self.time = self.revolutions = 0.0
        self.damage: dict[Life, Number] = {}
        self.peaks: dict[Peak, Number] = {}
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
        for key, found in results.findings.items():
            self._findings[key] = _at_worst(found, self._findings.get(key))
            self._counts[key] = self._counts[key] + count(found.applies, len(steps))
            first = self._first[key]
            if found.applies.ndim < 2 and (len(first) < MOST_NAMED or steps.number[0] < first[-1][0]):
                for index in np.flatnonzero(np.broadcast_to(found.applies, len(steps)))[:MOST_NAMED]:
                    name = steps.names[index] if steps.names and not steps.in_table else None
                    first.append((int(steps.number[index]), name))
                first[:] = sorted(first)[:MOST_NAMED]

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
        """With the number of steps that raise it, and which they are."""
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
    """With the graver level and the worst value so far, and the limit in that step."""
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
