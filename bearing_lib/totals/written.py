"""The Palmgren–Miner sums as traced quantities: written out for a short duty, as totals for a long one."""

from functools import cached_property

from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import summed, tabulated
from bearing_lib.formula.expression import Value, amended, marked, scalar
from bearing_lib.model.results import Life
from bearing_lib.standards.practice import duty as miner
from bearing_lib.standards.practice import sizing
from bearing_lib.totals.summary import DutyRecord, DutyStep, DutySummary, ReportedStep

MOST_SUMMED = 8
# The symbols of the damage that a rating of 1 N would suffer.
UNRATED_DAMAGE: dict[Life, str] = {"L10": "D_P", "Lnm": "D_Pa"}


class WrittenSums:
    """The lines of the duty's sums. All the bearings share them, so times and speeds are printed once."""

    def __init__(self, duty: DutyRecord, time_symbol: str, time_unit: str) -> None:
        self._time_as, steps = (time_symbol, time_unit), duty.up_to(MOST_SUMMED)
        self.short = duty.steps <= MOST_SUMMED
        self._turning = [step for step in steps if step.revolutions]
        timed = [step for step in steps if step.weight]
        # The id of the one step that takes all the time, if there is such a step.
        self.only_step = timed[0].id if len(timed) == 1 else None
        self._time = summed("T", duty.time, miner.MINER, time_unit)
        self._revolutions = summed("U", duty.revolutions, miner.MINER)
        # The damages and times are kept, so that each of them is printed in only one line.
        self._damages: dict[tuple[DutySummary, Life], Value] = {}
        self._times = {step.id: self._time_of(step) for step in self._turning}

    @cached_property
    def mean_speed(self) -> Value:
        if not self.short:
            return miner.quotient_of_sums(self._revolutions, self._time)
        times, speeds = zip(*map(self._time_and_speed, self._turning), strict=True)
        return miner.mean_speed(times, speeds, self._time)

    def mean_load(self, summary: DutySummary, exponent: float) -> Value:
        """The mean equivalent load, of a short duty or of a bearing without a rating."""
        if not self.short:
            damage = self._unrated_damage(summary, "L10")
            return sizing.mean_load_from_sums(damage, self._revolutions, exponent)
        loads = [_cell(step, "P", step.values.P, "N") for step in _turning(summary)]
        return miner.mean_load(self._shares, loads, exponent)

    def mean_life_factor(self, summary: DutySummary, P: Value, a1: Value, exponent: float) -> Value:
        """The mean aISO of a bearing without a rating, whose mean load is P."""
        if not self.short:
            basic, modified = (self._unrated_damage(summary, life) for life in ("L10", "Lnm"))
            return sizing.mean_life_factor_from_sums(basic, a1, modified)
        steps = [
            (share, _cell(step, "P", step.values.P, "N"), _cell(step, "a_ISO", step.values.aISO, ""))
            for share, step in zip(self._shares, _turning(summary), strict=True)
            if step.values.aISO is not None
        ]
        return sizing.mean_life_factor(P, steps, exponent)

    def _unrated_damage(self, summary: DutySummary, life: Life) -> Value:
        total = summed(UNRATED_DAMAGE[life], summary.whole().damage[life], miner.MINER)
        return self._damages.setdefault((summary, life), total)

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
            _of_step(step, miner.revolution_share(*self._time_and_speed(step), self._time, self.mean_speed))
            for step in self._turning
        ]

    def _time_and_speed(self, step: DutyStep) -> tuple[Value, Value]:
        return self._times[step.id], _speed(step)

    def _time_of(self, step: DutyStep) -> Value:
        if (count := step.given.inputs.revolutions) is not None:
            return _of_step(step, miner.duration_of(_cell(step, "N_rev", scalar(count), ""), _speed(step)))
        symbol, unit = self._time_as
        return _cell(step, symbol, step.weight, unit)


def _speed(step: DutyStep) -> Value:
    return _cell(step, "n", abs(step.n), "r/min")


def _turning(summary: DutySummary) -> list[ReportedStep]:
    return [step for step in summary.up_to(MOST_SUMMED) if step.revolutions]


def _cell(step: DutyStep, symbol: str, value: float | None, unit: str) -> Value:
    assert value is not None
    return _of_step(step, tabulated(symbol, value, unit))


def _of_step(step: DutyStep, value: Value) -> Value:
    return marked(value, str(step.number), step.label)
