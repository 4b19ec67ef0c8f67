"""A study's varied value as a dossier names and prints it."""

import math
from collections.abc import Callable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from bearing_lib.core.messages import Message, Symbol, entries
from bearing_lib.engine.studies import Named, Point, Stretch, StudyResult
from bearing_lib.model.case import LOAD_SCALE
from bearing_lib.model.keys import name_at
from bearing_lib.model.results import Requirements
from bearing_lib.report.writer import Writer, say, term
from bearing_lib.rules.studies import Setting


class StudyScale:
    def __init__(self, out: Writer, study: StudyResult) -> None:
        self.out, self.study, self.unit = out, study, study.variation.unit

    @property
    def name(self) -> list[object]:
        """The varied key in words, as they stand within a sentence."""
        path, supports = self.study.variation.path, [support.name for support in self.out.case.supports]
        is_scale = path == (LOAD_SCALE,)
        first, *qualifiers = (
            [Message("name.load_scale")] if is_scale else name_at(path, supports, self.out.language)
        )
        return [self.out.lowered(first), *qualifiers]

    @property
    def heading(self) -> list[object]:
        """The varied key with its unit, for a column or an axis."""
        words = self.out.text(self.name)
        return [words[0].upper() + words[1:], *([self.out.printer.unit(self.unit)] if self.unit else [])]

    def shown(self, value: float) -> float:
        return self.out.printer.converted(value, self.unit)

    def bare(self, setting: Setting) -> str:
        if isinstance(setting.value, str):
            return self.out.text(term(setting.value)) if self._is_term(setting.value) else setting.value
        return self._number(self.shown(setting.value))

    def amount(self, setting: Setting) -> str:
        return self._with_unit(self.bare(setting), setting.unit)

    def requirement(self, name: Named) -> Message:
        words = self.out.lowered(Requirements.name_of(name.key))
        at_support = Message("qualifier.at-support", name=name.support)
        return say("study-requirement-at" if name.support else "study-requirement", name=words, at=at_support)

    def symbol(self, name: Named) -> list[object]:
        points = (*self.study.points, *self.study.samples)
        symbol = next(Symbol(point.checks[name].symbol) for point in points if name in point.checks)
        return [symbol, *filter(None, [name.support])]

    def where(self, holds: Callable[[Point], bool], *, is_warning: bool = False) -> Message | str | None:
        """In words, where a condition holds, or None. Ends are rounded inwards, but outwards in a warning."""
        study = self.study
        if not study.variation.is_range:
            values = [self.amount(point.setting) for point in study.points if holds(point)]
            key = "study-at-all" if len(values) == len(study.points) > 1 else "study-at"
            return say(key, values="; ".join(values)) if values else None
        parts = [self._stretch(stretch, is_warning) for stretch in study.stretches(holds)]
        return "; ".join(map(self.out.text, parts)) or None

    def limit(self, value: float) -> str:
        """A value at which the least margin is 1, rounded to the side on which the case is met."""
        samples = self.study.samples
        index = [point.number for point in samples].index(value)
        is_met_above = index + 1 < len(samples) and samples[index + 1].margin >= 1
        return self._with_unit(self._number(self._rounded(samples[index], is_met_above)), self.unit)

    def _stretch(self, stretch: Stretch, is_warning: bool) -> Message:
        from_start, to_end = stretch.first is self.study.samples[0], stretch.last is self.study.samples[-1]
        low, high = self._rounded(stretch.first, not is_warning), self._rounded(stretch.last, is_warning)
        if from_start and to_end:
            return say("study-throughout")
        if stretch.first is stretch.last:
            return say("study-at", values=self.amount(stretch.first.setting))
        if low > high:
            low, high = self.shown(stretch.first.number), self.shown(stretch.last.number)
        # An end that was rounded outwards is itself no part of the stretch.
        start = "above" if is_warning and low < self.shown(stretch.first.number) else "from"
        end = "below" if is_warning and high > self.shown(stretch.last.number) else "to"
        key = f"study-{end}" if from_start else f"study-{start}" if to_end else f"study-{start}-{end}"
        lowest, highest = (self._with_unit(self._number(value), self.unit) for value in (low, high))
        return say(key, low=lowest, high=highest)

    def _rounded(self, point: Point, upwards: bool) -> float:
        """The point's value to three digits, or to as many as a narrow range needs."""
        value = self.shown(point.number)
        span = self.shown(self.study.samples[-1].number - self.study.samples[0].number)
        step = max(min(abs(value) / 100, span / 200), span / 1e5)
        place = Decimal(1).scaleb(math.floor(math.log10(step)))
        rounding = ROUND_CEILING if upwards else ROUND_FLOOR
        return float(Decimal(f"{value:.12g}").quantize(place, rounding)) + 0.0

    def _number(self, shown: float) -> str:
        return self.out.printer.number(float(f"{shown:.8g}"), exact=True)

    def _with_unit(self, number: str, unit: str) -> str:
        if self.study.variation.key == LOAD_SCALE:
            return self.out.text(say("times", margin=number))
        # The full stop of "million rev." is dropped, since these amounts mostly end a sentence.
        return self.out.printer.with_unit(number, "°" if unit == "deg" else unit).removesuffix(".")

    def _is_term(self, word: str) -> bool:
        return self.study.variation.path[-1] != "designation" and word in entries("term")
