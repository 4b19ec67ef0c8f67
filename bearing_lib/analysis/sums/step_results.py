"""One bearing under some steps. The same code fills it with arrays and with traced quantities."""

from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from bearing_lib.analysis.loading.adjusted import Seat
from bearing_lib.analysis.loading.film import Film
from bearing_lib.analysis.loading.steps import Steps, magnitude
from bearing_lib.analysis.values import Life, Peak, StepValues
from bearing_lib.analysis.verdict.findings import Finding
from bearing_lib.formula.expression import Floats, Mask, Value, plain
from bearing_lib.formula.functions import above
from bearing_lib.messages import Message
from bearing_lib.standards.findings import Code

FindingKey: TypeAlias = tuple[Code, Message]


class StepResults:
    """`Fr` and `Fa` are this bearing's. Steps run along the last axis, a catalogue's rows before it."""

    def __init__(self, steps: Steps, Fr: Value, Fa: Value, seat: Seat | None = None) -> None:
        self.steps, self.Fr, self.signed_Fa = steps, Fr, Fa
        self.Fa, self.n = magnitude(Fa), magnitude(steps.n) if steps.speed is None else steps.speed
        self.turning = above(self.n, 0)
        self.values = StepValues[Value]()
        self.film: Film | None = None
        # On a shaft whose bearings are set against each other.
        self.seat = seat
        # The steps for which a value only stands in, so that the arrays have no gaps.
        self.stand_ins = StepValues[Mask]()
        self.findings: dict[FindingKey, Finding] = {}
        # What is summed over the duty: time · speed / life. And what its largest is taken of.
        self.damage: dict[Life, Floats] = {}
        self.peaks: dict[Peak, Floats] = {}

    def flag(self, found: Finding, steps: Mask) -> None:
        """Two methods may raise the same finding, each for its own steps and against its own limit."""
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
        """For a finding that the same steps may raise again, with a higher value."""
        before = self.findings.get((found.code, found.text))
        if before and before.excess and found.excess:
            found = replace(
                found, excess=replace(found.excess, value=np.fmax(before.excess.value, found.excess.value))
            )
        self.flag(found, steps)

    @cached_property
    def loaded(self) -> Mask:
        return above(self.Fr, 0) | above(self.Fa, 0)

    @cached_property
    def reported(self) -> StepValues[Floats]:
        """The values as the user gets them: NaN in the steps that have none."""
        at_rest, stand_ins = self.values.at_rest().to_dict(), self.stand_ins.to_dict()
        columns = {}
        for key, value in self.values.to_dict().items():
            gaps = stand_ins.get(key, np.False_) | (np.False_ if key in at_rest else ~self.turning)
            column = np.where(gaps, np.nan, plain(value)) if gaps.any() else plain(value)
            columns[key] = np.broadcast_to(column, len(self.steps))
        return StepValues(**columns)
