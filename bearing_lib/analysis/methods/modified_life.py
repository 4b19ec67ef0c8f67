"""The modified rating life, of each step and of the duty."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from bearing_lib.analysis.loading.lubricant import contamination_factor
from bearing_lib.analysis.methods.basic_life import life_steps
from bearing_lib.analysis.methods.method import Method
from bearing_lib.analysis.methods.worksheet import Worksheet
from bearing_lib.analysis.sums.step_results import StepResults
from bearing_lib.analysis.values import BearingValues
from bearing_lib.analysis.verdict.findings import Finding, finding
from bearing_lib.analysis.verdict.requirements import Check, life_check
from bearing_lib.case.model import Contamination
from bearing_lib.formula.definition import from_case, stated
from bearing_lib.formula.expression import Mask, Number, Quantity, Value, marked, plain
from bearing_lib.formula.functions import above, branch
from bearing_lib.messages import Message
from bearing_lib.standards.findings import Note, Outside
from bearing_lib.standards.iso281 import a_iso, life
from bearing_lib.standards.practice.duty import mean_life_factor


class ModifiedLife(Method):
    # What the input lacks for it.
    _lacking: frozenset[str] = frozenset()

    @cached_property
    def _a1(self) -> Value:
        return life.reliability_factor(from_case("S", self.case.reliability, "%"))

    @property
    def _floor_accepted(self) -> bool:
        """Below κ = 0.1 there is no aISO, until the engineer accepts that and such steps take the floor."""
        return Outside.KAPPA_BELOW_RANGE in self.case.accepted

    def rate(self, results: StepResults) -> None:
        values, Dpw, dirt = results.values, self.bearing.Dpw, self.lubricant.contamination(results.steps)
        if values.P is None or values.L10 is None:
            return
        values.nu, values.nu1, values.kappa = self.lubricant.viscosity_ratio(results.steps, results.n, Dpw)
        damaging = results.turning & above(values.P, 0)
        if values.kappa is None:
            values.eC = contamination_factor(dirt, None, Dpw) if dirt else None
            return
        thin, thick = above(a_iso.LEAST_KAPPA, values.kappa), above(values.kappa, a_iso.MOST_KAPPA)
        taken = a_iso.FLOOR_TAKEN if self._floor_accepted else None
        below_range = finding(Outside.KAPPA_BELOW_RANGE, a_iso.RANGE, assumption=taken)
        results.flag(below_range, damaging & thin & (results.steps.weight > 0))
        results.flag(finding(Note.KAPPA_CAPPED, a_iso.RANGE), damaging & thick)
        kappa = a_iso.capped_ratio(values.kappa) if thick.any() else values.kappa
        values.eC = contamination_factor(dirt, kappa, Dpw) if dirt else None
        if dirt is None or values.eC is None or self.bearing.Cu is None:
            return

        in_range = damaging & ~thin
        aISO = self._life_factor(results, kappa, dirt, in_range)
        floor = stated("a_ISO", a_iso.FLOOR, a_iso.FLOOR_TAKEN)
        if isinstance(aISO, Quantity) and thin:
            aISO = branch(values.kappa < a_iso.LEAST_KAPPA, floor, aISO)
        elif not in_range.all():
            # A step that does no damage has no factor either, and any will do to keep its life unlimited.
            aISO = branch(in_range, aISO, floor)
        values.aISO, values.Lnm = aISO, life.modified_life(self._a1, aISO, values.L10)
        results.damage["Lnm"] = results.steps.revolutions / plain(values.Lnm)
        results.stand_ins.Lnm = np.False_ if self._floor_accepted else damaging & thin
        results.stand_ins.aISO = results.stand_ins.Lnm | ~damaging

    def add(self, results: StepResults) -> None:
        values, bearing, dirt = results.values, self.bearing, self.lubricant.contamination(results.steps)
        if values.L10 is not None and values.Lnm is None:
            by_size = values.nu is not None or bearing.Cu is None or (dirt and values.eC is None)
            lacks = {
                "kappa": values.kappa is None and values.nu is None,
                "eC": dirt is None,
                "Cu": bearing.Cu is None and bearing.C0_for_life is None,
                "Dpw": bearing.Dpw is None and by_size,
            }
            self._lacking |= {key for key in lacks if lacks[key]}

    def conclude(self, values: BearingValues[Value]) -> None:
        if values.L10 is None:
            return
        values.a1 = self._a1
        if not self._lacking:
            thin_steps = 0 if self._floor_accepted else self.totals.counts[Outside.KAPPA_BELOW_RANGE]
            Lnm = np.where(thin_steps, np.nan, plain(self.totals.life("Lnm")))
            self._over_duty(values, Lnm, mean_life_factor(Lnm, self._a1, values.L10))

    def checks(self, values: BearingValues[Number]) -> Iterator[Check]:
        if required := self.case.requirements.modified_life:
            check = life_check("modified_life", "L_nm{h}", required, values.Lnm, values.Lnmh)
            yield replace(check, details=(from_case("S", self.case.reliability, "%"),))

    def findings(self) -> Iterator[Finding]:
        if self._lacking and self.totals.revolutions:
            lacking = [Message(f"finding.lacks-{key}") for key in sorted(self._lacking)]
            yield finding(Note.MODIFIED_LIFE_MISSING, lacking=lacking)

    def case_findings(self, bearings: Sequence[BearingValues[Number]]) -> Iterator[Finding]:
        required, reliability = self.case.requirements, self.case.reliability
        basic_only = not required.modified_life and (required.life or required.system_life)
        if reliability != 90 and (basic_only or all(values.Lnm is None for values in bearings)):
            yield finding(Note.RELIABILITY_UNUSED, life.MODIFIED, reliability=reliability)

    def lines(self, sheet: Worksheet) -> None:
        traced, has_life = sheet.traced, sheet.values.Lnm is not None
        sheet.add("modified", self._a1 if has_life else None)
        for step in life_steps(sheet.summary, sheet.values):
            own = sheet.work(step).values
            sheet.add("modified", own.kappa, own.eC, step=step)
            if has_life and step.values.aISO is not None:
                sheet.add("modified", own.aISO, own.Lnm, step=step)
        if not has_life or traced.L10 is None:
            return
        # Without any damage there is no mean factor.
        has_factor, alone = sheet.values.aISO is not None, sheet.only_step()
        if has_factor and alone and alone.values.Lnm is not None:
            self._over_duty(traced, alone.values.Lnm, alone.values.aISO)
        else:
            Lnm = sheet.sums.life(sheet.summary, "Lnm")
            self._over_duty(traced, Lnm, mean_life_factor(Lnm, self._a1, traced.L10) if has_factor else None)
        sheet.add("modified", traced.Lnm, traced.aISO, traced.Lnmh)

    def _over_duty(self, values: BearingValues[Value], Lnm: Value, aISO: Value | None) -> None:
        assert values.n is not None
        values.aISO, values.Lnm, values.Lnmh = aISO, Lnm, life.in_hours.variant("L_nmh")(Lnm, values.n)

    def _life_factor(self, results: StepResults, kappa: Value, dirt: Contamination, in_range: Mask) -> Value:
        """aISO at the capped `kappa`, raised where the rule for EP additives applies."""
        family, cap, P, eC = self.bearing.family, self.case.max_aISO, results.values.P, results.values.eC
        assert P is not None
        assert eC is not None
        assert self.bearing.Cu
        Cu = self.bearing.Cu.of_set
        aISO = a_iso.life_factor(kappa, a_iso.load_term(eC, Cu, P), cap, family)
        results.flag(finding(Note.AISO_CAPPED, a_iso.RANGE, cap=cap), in_range & (plain(aISO) >= cap))
        if not self.case.lubrication.ep_additives:
            return aISO
        helped = in_range & (plain(kappa) < 1) & ~above(a_iso.EP_LEAST_EC, eC)
        if not helped.any():
            return aISO
        at_1, one = Message("qualifier.at-kappa-1"), stated("κ_EP", 1, a_iso.EP_ADDITIVES)
        if dirt.grease or dirt.oil_bath or dirt.oil_filtered:
            eC = marked(contamination_factor(dirt, one, self.bearing.Dpw), "EP", at_1)
            assert eC is not None
        load_term = marked(a_iso.load_term(eC, Cu, P), "EP", at_1)
        at_kappa_1 = marked(a_iso.life_factor(one, load_term, cap, family), "EP", at_1)
        raised = a_iso.with_ep_additives(marked(aISO, "κ"), at_kappa_1)
        results.flag(finding(Note.EP_ADDITIVES, a_iso.EP_ADDITIVES), helped & (plain(raised) > plain(aISO)))
        return branch(helped, raised, aISO)
