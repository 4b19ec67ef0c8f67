"""The frequencies by which a vibration analyst knows this bearing. No verdict rests on them."""

from bearing_lib.methods.basic_life import life_steps
from bearing_lib.methods.method import BearingMethod, Worksheet
from bearing_lib.standards.practice import frequencies
from bearing_lib.totals.duty_totals import StepResults
from bearing_lib.totals.summary import MOST_LISTED


class DefectFrequencies(BearingMethod):
    section = "defect_frequencies"
    step_results = ("f_cage", "f_outer", "f_inner", "f_spin")

    def evaluate(self, results: StepResults) -> None:
        if self.bearing.rolling_set is None or results.steps.oscillating:
            return
        (Z, *sizes), values, n = self.bearing.rolling_set, results.values, results.n
        values.f_cage, values.f_spin = frequencies.cage(n, *sizes), frequencies.spin(n, *sizes)
        values.f_outer = frequencies.outer_pass(Z, values.f_cage)
        values.f_inner = frequencies.inner_pass(Z, n, values.f_cage)

    def lines(self, sheet: Worksheet) -> None:
        """One step is worked through, since the frequencies are in proportion to the speed."""
        steps = (*life_steps(sheet.summary, sheet.values), *sheet.summary.up_to(MOST_LISTED))
        if step := next((step for step in steps if step.values.f_cage), None):
            values = sheet.work(step).values
            sheet.add(values.f_cage, values.f_outer, values.f_inner, values.f_spin, step=step)
