"""The lines of a shaft's equilibrium, by which its solver has found the supports' loads."""

from collections.abc import Sequence

from bearing_lib.formula.expression import Quantity, Value
from bearing_lib.methods.basic_life import life_steps
from bearing_lib.methods.method import ShaftMethod, Worksheet
from bearing_lib.totals.summary import ReportedStep


class ShaftEquilibrium(ShaftMethod):
    section = "shaft"

    def lines(self, sheets: Sequence[Worksheet]) -> None:
        trace = sheets[0].trace
        for element in (element for shaft in self.shafts for element in shaft.solver.elements):
            trace.add(*element.constants(), topic=self.section, if_used=True)
        for step in sorted((step for sheet in sheets for step in _worked(sheet)), key=lambda step: step.id):
            results = [sheet.evaluate_traced(step) for sheet in sheets]
            loads = [result.Fr for result in results] + [result.signed_Fa for result in results]
            if statics := results[0].steps.statics:
                # Each element's forces come before any reaction.
                loads[:0] = [part for load in statics.applied for part in load.parts() if not _is_given(part)]
            trace.add(*loads, topic=self.section, step=sheets[0].label(step))


def _worked(sheet: Worksheet) -> list[ReportedStep]:
    """The steps that any of a bearing's methods works through."""
    summary = sheet.summary
    # `life_steps` chooses the steps for both fatigue lives together.
    measures = [measure for measure in summary.worst if measure not in ("L10", "Lnm")]
    others = [step for measure in measures for step in summary.worked(measure)]
    return [*sheet.further_steps, *others, *life_steps(summary, sheet.values)]


def _is_given(value: Value) -> bool:
    return isinstance(value, Quantity) and value.origin == "given"
