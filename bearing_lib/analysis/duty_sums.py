"""The Palmgren–Miner sums as traced quantities: written out for a short duty, as totals for a long one."""

from functools import cached_property

from bearing_lib.analysis.digest import Kept
from bearing_lib.analysis.duty import Duty
from bearing_lib.analysis.outcome import Outcome
from bearing_lib.formula.definition import summed, tabulated
from bearing_lib.formula.expression import Value, amended, marked
from bearing_lib.messages import Message
from bearing_lib.standards.practice import duty as miner

MOST_SUMMED = 8


class DutySums:
    """Time and speed are the same for all of a case's bearings, so any one's outcome gives them."""

    def __init__(self, duty: Duty, outcome: Outcome) -> None:
        self.duty, self.tally = duty, outcome.tally
        self.short = outcome.tally.rows <= MOST_SUMMED
        timed = [step for step in outcome.digest.steps or [] if step.weight] if self.short else []
        self._turning = [step for step in timed if step.values["n"]]
        # The number of the one step that takes all the time, if there is such a step.
        self.only_step = timed[0].number if len(timed) == 1 else None
        self._time = summed("T", self.tally.time, miner.MINER, "%" if duty.kind == "shares" else "h")
        self._revolutions = summed("U", self.tally.revolutions, miner.MINER)

    @cached_property
    def speed(self) -> Value:
        if not self.short:
            return miner.quotient_of_sums(self._revolutions, self._time)
        return miner.mean_speed(*zip(*map(self._time_and_speed, self._turning), strict=True), self._time)

    def load(self, outcome: Outcome, C: Value, L10: Value) -> Value:
        exponent = outcome.tally.rater.exponent
        if not self.short:
            return miner.mean_load_from_life(C, L10, exponent)
        return miner.mean_load(self._shares, self._column(outcome, "P", "P", "N"), exponent)

    def life(self, outcome: Outcome, key: str) -> Value:
        symbol = f"L_{key[1:]}"
        if self.short:
            life = miner.combined_life.variant(symbol)(
                self._shares, self._column(outcome, key, symbol, "Mrev")
            )
        else:
            damage = summed(f"D_{key[1:]}", outcome.tally.damage[key][0], miner.MINER)
            life = miner.quotient_of_sums.variant(symbol, unit="Mrev")(self._revolutions, damage)
        return amended(life, qualifier=Message("qualifier.of-duty"))

    @cached_property
    def _shares(self) -> list[Value]:
        return [
            marked(
                miner.revolution_share(*self._time_and_speed(step), self._time, self.speed),
                str(step.number),
                step.label,
            )
            for step in self._turning
        ]

    def _time_and_speed(self, step: Kept) -> tuple[Value, Value]:
        symbol, unit = ("q", "%") if self.duty.kind == "shares" else ("t", "h")
        return _cell(step, symbol, step.weight, unit), _cell(step, "n", abs(step.values["n"]), "r/min")

    def _column(self, outcome: Outcome, key: str, symbol: str, unit: str) -> list[Value]:
        own = {step.number: step for step in outcome.digest.steps or []}
        return [_cell(step, symbol, own[step.number].values[key], unit) for step in self._turning]


def _cell(step: Kept, symbol: str, value: float, unit: str) -> Value:
    return marked(tabulated(symbol, value, unit), str(step.number), step.label)
