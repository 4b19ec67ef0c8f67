"""The modified rating life, of each step and of the duty."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from bearing_lib.core.messages import Message
from bearing_lib.formula.definition import stated
from bearing_lib.formula.expression import Mask, Number, Value, amended, marked, plain
from bearing_lib.formula.functions import above, branch
from bearing_lib.machine.lubricant import AT_KAPPA_1, Film, figure_for, floor
from bearing_lib.machine.steps import Steps
from bearing_lib.methods.basic_life import life_steps
from bearing_lib.methods.method import BearingMethod, Worksheet
from bearing_lib.model.results import BearingValues
from bearing_lib.standards.iso281 import a_iso, life
from bearing_lib.standards.iso281.contamination import WEAR
from bearing_lib.standards.practice.duty import mean_life_factor
from bearing_lib.standards.practice.factors import adjusted_life
from bearing_lib.standards.practice.viscosity import GRADE_TEMPERATURES
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.verdict.checks import check_of
from bearing_lib.verdict.findings import Finding, Note, Outside, Scope, covers, finding, scopes

# Policy: where the standard's warning of wear is taken to begin.
_WEAR_EC = 0.05
_WEAR_LEVELS = ("severe_contamination", "very_severe_contamination")


class ModifiedLife(BearingMethod):
    section = "modified_life"

    # The inputs that are missing for the modified life, and whether a step that counts has no aISO.
    _lacking: frozenset[str] = frozenset()
    _below_range: Mask = np.False_

    @cached_property
    def _a1(self) -> Value:
        return life.reliability_factor(self.case.quantity("reliability"))

    @cached_property
    def _scopes(self) -> list[Scope]:
        return scopes(self.case)

    def evaluate(self, results: StepResults) -> None:
        values, steps, Dpw = results.values, results.steps, self.bearing.Dpw
        if values.P is None:
            return
        if self.case.life_factor:
            if values.L10 is not None:
                values.Lnm = self._adjusted(values.L10)
                results.damage["Lnm"] = steps.revolutions / plain(values.Lnm)
            return
        values.nu, values.nu1, values.kappa = self.lubricant.viscosity_ratio(steps, results.n, Dpw)
        damaging = results.turning & above(values.P, 0)
        if values.kappa is None:
            values.eC = self.lubricant.contamination_factor(steps, None, Dpw)
            return
        thin, thick = above(a_iso.LEAST_KAPPA, values.kappa), above(values.kappa, a_iso.MOST_KAPPA)
        no_factor = self._flag_thin_film(results, values.kappa, damaging & thin)
        capped = finding(Note.KAPPA_CAPPED, a_iso.RANGE).comparing(values.kappa, a_iso.MOST_KAPPA)
        results.flag(capped, damaging & thick)
        kappa = a_iso.capped_ratio(values.kappa) if thick.any() else values.kappa
        values.eC = self.lubricant.contamination_factor(steps, kappa, Dpw)
        self._flag_lubricant(results, damaging)
        if values.eC is None or self.bearing.Cu is None:
            return

        Cu, additives = self.bearing.Cu.of_set, self._with_additives(steps, values.eC)
        cap = self.case.max_aISO
        results.film = Film(self.bearing.family, cap, Cu, values.kappa, kappa, values.eC, additives)
        aISO, values.xi, is_capped, is_raised = results.film.life_factor(values.P)
        results.flag(finding(Note.AISO_CAPPED, a_iso.RANGE, cap=cap), damaging & ~thin & is_capped)
        results.flag(finding(Note.EP_ADDITIVES, a_iso.EP_ADDITIVES), damaging & is_raised)
        if not damaging.all():
            # A step that does no damage has no factor either, and any will do to keep its life unlimited.
            aISO = branch(damaging, aISO, floor())
        values.aISO = aISO
        values.Lnm = None if values.L10 is None else life.modified_life(self._a1, aISO, values.L10)
        results.damage["Lnm"] = results.damage["L10"] / (plain(self._a1) * plain(aISO))
        results.stand_ins.Lnm = no_factor
        results.stand_ins.aISO = results.stand_ins.xi = no_factor | ~damaging

    def add(self, results: StepResults) -> None:
        values, bearing, no_factor = results.values, self.bearing, results.stand_ins.Lnm
        if no_factor is not None and no_factor.any():
            counting = no_factor & (results.steps.weight > 0)
            self._below_range = self._below_range | counting.any(axis=-1, keepdims=True)
        if values.P is not None and values.aISO is None and not self.case.life_factor:
            has_dirt = results.steps.inputs.eC is not None or self.lubricant.contamination(results.steps)
            by_size = values.nu is not None or bearing.Cu is None or (has_dirt and values.eC is None)
            lacks = {
                "kappa": values.kappa is None and values.nu is None,
                "eC": not has_dirt,
                "Cu": bearing.Cu is None and bearing.C0_for_life is None,
                "Dpw": bearing.Dpw is None and by_size,
            }
            self._lacking |= {key for key in lacks if lacks[key]}

    def conclude(self, values: BearingValues[Value]) -> None:
        if values.P is None:
            return
        values.a1 = self._a1
        if self._lacking or "Lnm" not in self.totals.damage:
            return
        Lnm = np.where(self._below_range, np.nan, plain(self.totals.life("Lnm")))
        if not self.case.life_factor:
            values.aISO = mean_life_factor(Lnm, self._a1, self.totals.life("L10"))
        if values.L10 is not None:
            self._over_duty(values, Lnm)

    def findings(self, values: BearingValues[Number]) -> Iterator[Finding]:
        lacking = self._lacking if self.bearing.has_P else {"C"}
        if lacking and self.totals.revolutions and self.case.asks_for_modified_life:
            words = [Message(f"finding.lacks-{key}") for key in sorted(lacking)]
            yield finding(Note.MODIFIED_LIFE_MISSING, lacking=words)
        if required := self.case.requirements.life:
            check = check_of("modified_life", required, values)
            yield from check.if_missed(finding(Note.MODIFIED_LIFE_LOWER))

    def lines(self, sheet: Worksheet) -> None:
        traced, values = sheet.traced, sheet.values
        has_life = "Lnm" in values.lives()
        sheet.add(self._a1 if has_life else None)
        traced.a1 = None if values.a1 is None else self._a1
        for step in life_steps(sheet.summary, values):
            worked = sheet.work(step).values
            sheet.add(worked.kappa, worked.eC, step=step)
            if has_life and step.values.aISO is not None:
                sheet.add(worked.aISO, worked.Lnm, step=step)
        if not has_life:
            return
        # Without any damage there is no mean factor.
        has_factor, alone = values.aISO is not None, sheet.only_step()
        if alone and (has_factor or self.case.life_factor):
            traced.aISO, Lnm = alone.values.aISO, alone.values.Lnm
        elif traced.L10 is None:
            assert traced.P is not None
            p = life.exponent(self.bearing.kind)
            traced.aISO, Lnm = sheet.sums.mean_life_factor(sheet.summary, traced.P, self._a1, p), None
        elif self.case.life_factor:
            Lnm = amended(self._adjusted(traced.L10), qualifier=Message("qualifier.of-duty"))
        else:
            Lnm = sheet.sums.life(sheet.summary, "Lnm")
            traced.aISO = mean_life_factor(Lnm, self._a1, traced.L10) if has_factor else None
        if Lnm is not None:
            self._over_duty(traced, Lnm)
        sheet.add(traced.Lnm, traced.aISO, traced.Lnmh)

    def _adjusted(self, L10: Value) -> Value:
        return adjusted_life(self._a1, self.case.quantity("life_factor"), L10)

    def _over_duty(self, values: BearingValues[Value], Lnm: Value) -> None:
        assert values.n is not None
        values.Lnm, values.Lnmh = Lnm, life.in_hours.variant("L_nmh")(Lnm, values.n)

    def _flag_thin_film(self, results: StepResults, kappa: Value, thin: Mask) -> Mask:
        """Flag the steps below κ = 0.1, and return those without aISO. Accepted steps take its floor."""
        if not thin.any():
            return np.False_
        found = finding(Outside.KAPPA_BELOW_RANGE, a_iso.RANGE)
        found = found.comparing(kappa, a_iso.LEAST_KAPPA, below=True)
        no_factor = thin
        for scope in self._scopes:
            no_factor = no_factor & ~covers(scope, replace(found, place=self.bearing.place))
        taken = a_iso.FLOOR_TAKEN if (thin & ~no_factor).any() else None
        results.flag(replace(found, assumption=taken), thin & (results.steps.weight > 0))
        return no_factor

    def _flag_lubricant(self, results: StepResults, damaging: Mask) -> None:
        steps, eC, dirt = results.steps, results.values.eC, self.lubricant.contamination(results.steps)
        if (degrees := self.lubricant.graded_temperature(steps)) is not None:
            low, high = GRADE_TEMPERATURES
            cold, hot = (finding(Note.VISCOSITY_EXTRAPOLATED, variant=side) for side in ("below", "above"))
            results.flag(cold.comparing(degrees, low, "°C", below=True), damaging & (plain(degrees) < low))
            results.flag(hot.comparing(degrees, high, "°C"), damaging & (plain(degrees) > high))
        if eC is None:
            return
        if dirt and dirt.oil_filtered and not dirt.filter:
            figure, _ = figure_for(dirt)
            results.flag(finding(Note.FILTER_ASSUMED, figure.clause, rating=figure.filter_rating), damaging)
        if self.case.requirements.any_modified_life:
            counting = damaging & (steps.weight > 0)
            if dirt is None or dirt.eC is not None:
                wear = finding(Outside.WEAR_NOT_COVERED, WEAR).comparing(eC, _WEAR_EC, below=True)
                results.flag(wear, counting & ~above(eC, _WEAR_EC))
            elif dirt.level in _WEAR_LEVELS or dirt.grease == _WEAR_LEVELS[-1]:
                results.flag(finding(Outside.WEAR_NOT_COVERED, WEAR, variant="level"), counting)

    def _with_additives(self, steps: Steps, eC: Value) -> tuple[Value, Value] | None:
        if not self.case.lubrication.ep_additives:
            return None
        kappa_1, dirt = stated("κ_EP", 1, a_iso.EP_ADDITIVES), self.lubricant.contamination(steps)
        if not (dirt and (dirt.grease or dirt.oil_bath or dirt.oil_filtered)):
            return kappa_1, eC
        at_1 = self.lubricant.contamination_factor(steps, kappa_1, self.bearing.Dpw)
        assert at_1 is not None
        return kappa_1, marked(at_1, "EP", AT_KAPPA_1)
