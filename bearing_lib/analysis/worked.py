"""The lines that a dossier prints, in its order: ratings, shaft, static safety, life, modified life."""

import math
from collections.abc import Mapping, Sequence

from bearing_lib.analysis.digest import Kept
from bearing_lib.analysis.duty import Duty
from bearing_lib.analysis.duty_sums import DutySums
from bearing_lib.analysis.equilibrium import at_support
from bearing_lib.analysis.machine import Machine
from bearing_lib.analysis.outcome import Outcome
from bearing_lib.analysis.rater import Rated
from bearing_lib.analysis.requirements import weibull_slopes
from bearing_lib.formula.definition import solved, tabulated
from bearing_lib.formula.expression import Value, as_expr, citing
from bearing_lib.formula.trace import Trace
from bearing_lib.standards import gost18854_82
from bearing_lib.standards.iso76 import safety
from bearing_lib.standards.iso281 import annex_c, life
from bearing_lib.standards.practice import shaft
from bearing_lib.standards.practice.duty import mean_life_factor


class Worked:
    def __init__(
        self, machine: Machine, duty: Duty, outcomes: Sequence[Outcome], system: Mapping[str, float]
    ) -> None:
        self.machine, self.duty, self.outcomes = machine, duty, outcomes
        self.trace = Trace()
        # Each bearing's results as traced quantities.
        self.results: list[dict[str, Value]] = [{} for _ in outcomes]
        self._sums = DutySums(duty, outcomes[0])
        self._rated: dict[int, list[Rated]] = {}
        bearings = range(len(outcomes))
        for index in bearings:
            self._ratings(index)
        if machine.case.shaft:
            self._shaft()
        for section in (self._static, self._life):
            for index in bearings:
                section(index)
        if system:
            self._system_life(system["system_L10h"])
        for index in bearings:
            self._modified_life(index)
            _require_agreement(self.results[index], outcomes[index].values)

    def _add(self, topic: str, index: int | None, *results: Value, step: Kept | None = None) -> None:
        label = step.label if step and self.outcomes[0].tally.rows > 1 else None
        bearing = None if index is None else self.machine.raters[index].subject.name
        self.trace.add(*results, topic=topic, bearing=bearing, step=label)

    def _rate(self, step: Kept) -> list[Rated]:
        if step.number not in self._rated:
            self._rated[step.number] = self.machine.rate(self.duty.traced(step.row))
        return self._rated[step.number]

    def _step(self, index: int, step: Kept) -> dict[str, Value]:
        values = self._rate(step)[index].values
        _require_agreement(
            {key: values[key] for key in ("P0", "L10", "Lnm") if key in step.values}, step.values
        )
        return values

    def _only_step(self, index: int) -> dict[str, Value] | None:
        steps = self.outcomes[index].digest.steps or []
        return next((self._step(index, step) for step in steps if step.number == self._sums.only_step), None)

    def _ratings(self, index: int) -> None:
        rater = self.machine.raters[index]
        sizes = [value for value in (rater.subject.alpha, rater.subject.Dpw) if value and value.expression]
        ratings = [line for r in (rater.static, rater.life_basis, rater.dynamic) if r for line in r.lines()]
        self._add(
            "ratings", index, *sizes, *ratings, *rater.adjusted.values(), rater.limit.one, rater.limit.of_set
        )
        halves = {"C": rater.dynamic, "C0": rater.static, "Cu": rater.limit}
        self.results[index] |= {key: half.of_set for key, half in halves.items() if half and half.of_set}

    def _shaft(self) -> None:
        steps = {step.number: step for o in self.outcomes for step in (*o.static_steps(), *o.life_steps())}
        for _, step in sorted(steps.items()):
            self._add(
                "shaft",
                None,
                *(one.values[key] for key in ("Fr", "Fa") for one in self._rate(step)),
                step=step,
            )

    def _static(self, index: int) -> None:
        outcome, rater = self.outcomes[index], self.machine.raters[index]
        if rater.static is None:
            return
        for step in outcome.static_steps():
            self._add("static", index, self._step(index, step)["P0"], step=step)
        subject, P0 = rater.subject, self._step(index, outcome.digest.worst["P0"])["P0"]
        formula = safety.safety_factor.variant(clause=safety.THRUST if subject.kind.thrust else safety.RADIAL)
        S0 = formula(rater.static.of_set, P0)
        S0 = citing(S0, gost18854_82.LARGEST_LOAD) if subject.editions.static.old_basis else S0
        level = self.machine.case.requirements.static_safety
        self._add(
            "static",
            index,
            S0,
            safety.least_safety_factor(subject.kind, level) if isinstance(level, str) else None,
        )
        self.results[index] |= {"P0": P0, "S0": S0}

    def _life(self, index: int) -> None:
        outcome, results = self.outcomes[index], self.results[index]
        if "L10" not in outcome.values:
            return
        for step in outcome.life_steps():
            values = self._step(index, step)
            self._add("life", index, values["L10h"], self._axial_life(index, values), step=step)
        if alone := self._only_step(index):
            results |= {key: alone[key] for key in ("P", "L10", "L10h")} | {"n": alone["speed"]}
            self._add("life", index, results["L10h"])
            return
        results |= {"n": self._sums.speed, "L10": self._sums.life(outcome, "L10")}
        results["P"] = self._sums.load(outcome, results["C"], results["L10"])
        results["L10h"] = life.in_hours(results["L10"], results["n"])
        self._add("life", index, *(results[key] for key in ("n", "P", "L10", "L10h")))

    def _axial_life(self, index: int, values: Mapping[str, Value]) -> Value:
        """Under a purely axial load, the life that compares across 45°."""
        rater = self.machine.raters[index]
        rating = rater.adjusted.get("Ca_adjusted")
        if rating is None or rater.subject.set_key or values["Fr"].value or not values["Fa"].value:
            return None
        clause = annex_c.THRUST_BEARING_LIFE if rater.subject.kind.thrust else None
        return annex_c.axial_life.variant(clause=clause)(rating, values["axial"])

    def _system_life(self, value: float) -> None:
        raters = self.machine.raters
        lives = [
            at_support(tabulated("L_10h", results["L10h"].value, "h"), index, rater.subject.name)
            for index, (results, rater) in enumerate(zip(self.results, raters, strict=True))
        ]
        slopes = [as_expr(slope) for slope in weibull_slopes(self.machine.case, raters)]
        if slopes[0].value == slopes[1].value or math.isinf(value):
            result = shaft.system_life(lives, slopes[0])
            _require_agreement({"system_L10h": result}, {"system_L10h": value})
        else:
            result = shaft.system_equation(solved("L_10h,s", value, shaft.SYSTEM, "h"), lives, slopes)
            _require_agreement({"sum": result}, {"sum": 1})
        self._add("system", None, result)

    def _modified_life(self, index: int) -> None:
        outcome, a1, results = self.outcomes[index], self.machine.raters[index].a1, self.results[index]
        self._add("modified", index, a1 if "Lnm" in outcome.values else None)
        for step in outcome.life_steps():
            values = self._step(index, step)
            keys = [
                "kappa",
                "eC",
                *(["aISO", "Lnm"] if "aISO" in step.values and "Lnm" in outcome.values else []),
            ]
            self._add("modified", index, *(values[key] for key in keys if key in values), step=step)
        if "Lnm" not in outcome.values:
            return
        if (alone := self._only_step(index)) and "aISO" in outcome.values:
            results |= {key: alone[key] for key in ("aISO", "Lnm")}
        else:
            results["Lnm"] = self._sums.life(outcome, "Lnm")
            if "aISO" in outcome.values:
                results["aISO"] = mean_life_factor(results["Lnm"], a1, results["L10"])
        results["Lnmh"] = life.in_hours.variant("L_nmh")(results["Lnm"], results["n"])
        self._add("modified", index, *(results.get(key) for key in ("Lnm", "aISO", "Lnmh")))


def _require_agreement(traced: Mapping[str, Value], values: Mapping[str, float]) -> None:
    """No dossier may print a number that its results do not hold."""
    for key, quantity in traced.items():
        if not math.isclose(quantity.value, values[key], rel_tol=1e-9):
            raise ArithmeticError(f"{key} is {values[key]!r}, but its printed line gives {quantity.value!r}")
