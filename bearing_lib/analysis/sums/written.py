"""The Palmgren–Miner sums as traced quantities: written out for a short duty, as totals for a long one."""

from functools import cached_property

from bearing_lib.analysis.sums.summary import DutySummary, ReportedStep
from bearing_lib.analysis.values import Life
from bearing_lib.formula.definition import summed, tabulated
from bearing_lib.formula.expression import Value, amended, marked
from bearing_lib.messages import Message
from bearing_lib.standards.practice import duty as miner

MOST_SUMMED = 8


class WrittenSums:
    """Time and speed are the same for all bearings, so `any_one` gives them, and they are printed once."""

    def __init__(self, any_one: DutySummary, time_symbol: str, time_unit: str) -> None:
        self._time_as, whole = (time_symbol, time_unit), any_one.whole()
        self.short = whole.steps <= MOST_SUMMED
        self._turning = _turning(any_one)
        timed = [step for step in any_one.up_to(MOST_SUMMED) if step.weight]
        # The number of the one step that takes all the time, if there is such a step.
        self.only_step = timed[0].number if len(timed) == 1 else None
        self._time = summed("T", whole.time, miner.MINER, time_unit)
        self._revolutions = summed("U", whole.revolutions, miner.MINER)

    @cached_property
    def mean_speed(self) -> Value:
        if not self.short:
            return miner.quotient_of_sums(self._revolutions, self._time)
        times, speeds = zip(*map(self._time_and_speed, self._turning), strict=True)
        return miner.mean_speed(times, speeds, self._time)

    def mean_load(self, summary: DutySummary, exponent: float) -> Value:
        """Of a short duty."""
        loads = [_cell(step, "P", step.values.P, "N") for step in _turning(summary)]
        return miner.mean_load(self._shares, loads, exponent)

    def life(self, summary: DutySummary, life: Life) -> Value:
        symbol = f"L_{life[1:]}"
        if self.short:
            lives = [_cell(step, symbol, getattr(step.values, life), "Mrev") for step in _turning(summary)]
            result = miner.combined_life.variant(symbol)(self._shares, lives)
        else:
            damage = summed(f"D_{life[1:]}", summary.whole().damage[life], miner.MINER)
            result = miner.quotient_of_sums.variant(symbol, unit="Mrev")(self._revolutions, damage)
        return amended(result, qualifier=Message("qualifier.of-duty"))

    @cached_property
    def _shares(self) -> list[Value]:
        return [
            _of(step, miner.revolution_share(*self._time_and_speed(step), self._time, self.mean_speed))
            for step in self._turning
        ]

    def _time_and_speed(self, step: ReportedStep) -> tuple[Value, Value]:
        symbol, unit = self._time_as
        return _cell(step, symbol, step.weight, unit), _cell(step, "n", abs(step.n), "r/min")


def _turning(summary: DutySummary) -> list[ReportedStep]:
    return [step for step in summary.up_to(MOST_SUMMED) if step.revolutions]


def _cell(step: ReportedStep, symbol: str, value: float | None, unit: str) -> Value:
    assert value is not None
    return _of(step, tabulated(symbol, value, unit))


def _of(step: ReportedStep, value: Value) -> Value:
    return marked(value, str(step.number), step.label)
