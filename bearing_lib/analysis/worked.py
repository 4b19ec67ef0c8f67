"""The lines that a dossier prints: the ratings, the steps worked through, and the sums over the duty."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from bearing_lib.analysis.digest import Digest, Kept
from bearing_lib.analysis.duty import Duty
from bearing_lib.analysis.equilibrium import at_support
from bearing_lib.analysis.machine import Machine
from bearing_lib.analysis.rater import Rated
from bearing_lib.analysis.requirements import weibull_slopes
from bearing_lib.analysis.tally import Tally
from bearing_lib.formula.definition import solved, tabulated
from bearing_lib.formula.expression import Value, amended, as_expr, citing, marked
from bearing_lib.formula.trace import Trace
from bearing_lib.messages import Message
from bearing_lib.standards import gost18854_82
from bearing_lib.standards.iso76 import safety
from bearing_lib.standards.iso281 import annex_c, life
from bearing_lib.standards.practice import duty as miner
from bearing_lib.standards.practice import shaft

# Up to these many steps, every one is worked through, and the sums are written out.
MOST_WORKED = 3
MOST_SUMMED = 8


@dataclass
class Outcome:
    """One bearing after the whole duty."""

    tally: Tally
    digest: Digest
    values: dict[str, float]

    @property
    def governing_life(self) -> str:
        return "Lnm" if "Lnm" in self.values else "L10"

    def static_steps(self) -> list[Kept]:
        if "P0" not in self.values:
            return []
        return self.digest.steps or [] if self.tally.rows <= MOST_WORKED else [self.digest.worst["P0"]]

    def life_steps(self) -> list[Kept]:
        if "L10" not in self.values:
            return []
        if self.tally.rows <= MOST_WORKED:
            return [step for step in self.digest.steps or [] if "L10" in step.values]
        worst = self.digest.worst[self.governing_life]
        return [worst] if "L10" in worst.values else []

    @cached_property
    def timed_steps(self) -> list[Kept] | None:
        """The steps that take time, if there are few enough to write their sums out."""
        steps = [step for step in self.digest.steps or [] if step.weight]
        return steps if self.digest.steps and self.tally.rows <= MOST_SUMMED else None


class Worked:
    def __init__(
        self, machine: Machine, duty: Duty, outcomes: Sequence[Outcome], system: Mapping[str, float]
    ) -> None:
        self.machine, self.duty, self.outcomes = machine, duty, outcomes
        self.trace = Trace()
        self._rated: dict[int, list[Rated]] = {}
        # Each bearing's results as traced quantities.
        self.results: list[dict[str, Value]] = [{} for _ in outcomes]
        self.system: dict[str, Value] = {}
        for section in (self._ratings, self._shaft, self._static, self._life, self._modified_life):
            for index in range(len(outcomes)):
                section(index)
        if system:
            self._system_life(system["system_L10h"])
        pairs = zip(
            [*self.results, self.system], [*(outcome.values for outcome in outcomes), system], strict=True
        )
        for traced, values in pairs:
            _require_agreement(traced, values)

    def _add(self, topic: str, index: int, *results: Value, step: Kept | None = None) -> None:
        label = (
            self.duty.label(step.number, step.name) if step and self.outcomes[index].tally.rows > 1 else None
        )
        bearing = None if topic in ("shaft", "system") else self.machine.raters[index].subject.name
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

    def _ratings(self, index: int) -> None:
        rater = self.machine.raters[index]
        subject = rater.subject
        sizes = [value for value in (subject.alpha, subject.Dpw) if value and value.expression]
        ratings = [line for r in (rater.static, rater.life_basis, rater.dynamic) if r for line in r.lines()]
        self._add(
            "ratings", index, *sizes, *ratings, *rater.adjusted.values(), rater.limit.one, rater.limit.of_set
        )
        halves = {"C": rater.dynamic, "C0": rater.static, "Cu": rater.limit}
        self.results[index] |= {key: half.of_set for key, half in halves.items() if half and half.of_set}

    def _shaft(self, index: int) -> None:
        if self.machine.case.shaft is None or index:
            return
        steps = {step.number: step for o in self.outcomes for step in (*o.static_steps(), *o.life_steps())}
        for _, step in sorted(steps.items()):
            loads = [one.values[key] for key in ("Fr", "Fa") for one in self._rate(step)]
            self._add("shaft", 0, *(load for load in loads if load.expression), step=step)

    def _static(self, index: int) -> None:
        outcome, rater = self.outcomes[index], self.machine.raters[index]
        for step in outcome.static_steps():
            self._add("static", index, self._step(index, step)["P0"], step=step)
        if rater.static is None:
            return
        subject, P0 = rater.subject, self._step(index, outcome.digest.worst["P0"])["P0"]
        formula = safety.safety_factor.variant(clause=safety.THRUST if subject.kind.thrust else safety.RADIAL)
        S0 = formula(rater.static.of_set, P0)
        S0 = citing(S0, gost18854_82.LARGEST_LOAD) if subject.editions.static.old_basis else S0
        level = self.machine.case.requirements.static_safety
        least = safety.least_safety_factor(subject.kind, level) if isinstance(level, str) else None
        self._add("static", index, S0, least)
        self.results[index] |= {"P0": P0, "S0": S0}

    def _life(self, index: int) -> None:
        outcome, rater = self.outcomes[index], self.machine.raters[index]
        if "L10" not in outcome.values:
            return
        for step in outcome.life_steps():
            values = self._step(index, step)
            self._add(
                "life",
                index,
                values["P"],
                values["L10"],
                values["L10h"],
                self._axial_life(index, values),
                step=step,
            )
        if alone := self._only_step(index):
            self.results[index] |= {key: alone[key] for key in ("P", "L10", "L10h")} | {"n": alone["speed"]}
            return
        results, tally = self.results[index], outcome.tally
        time = tabulated("T", tally.time)
        if (steps := outcome.timed_steps) is None:
            results["n"] = miner.quotient_of_sums(tabulated("U", tally.revolutions), time)
            results["L10"] = self._life_from_sums("L_10", tally, "L10")
            results["P"] = miner.mean_load_from_life(results["C"], results["L10"], rater.exponent)
        else:
            steps = [step for step in steps if "L10" in step.values]
            times = [
                self._cell(step, "t" if self.duty.kind != "shares" else "q", step.weight) for step in steps
            ]
            speeds = [self._cell(step, "n", abs(step.values["n"]), "r/min") for step in steps]
            results["n"] = miner.mean_speed(times, speeds, time)
            results["shares"] = {
                step.number: self._of_step(step, miner.revolution_share(t, n, time, results["n"]))
                for step, t, n in zip(steps, times, speeds, strict=True)
            }
            loads = [self._cell(step, "P", step.values["P"], "N") for step in steps]
            results["P"] = miner.mean_load(list(results["shares"].values()), loads, rater.exponent)
            results["L10"] = self._combined_life(index, "L_10", "L10")
        results["L10h"] = life.in_hours(results["L10"], results["n"])
        self._add("life", index, *(results[key] for key in ("n", "P", "L10", "L10h")))

    def _modified_life(self, index: int) -> None:
        outcome, rater, results = self.outcomes[index], self.machine.raters[index], self.results[index]
        if "Lnm" in outcome.values:
            self._add("modified", index, rater.a1)
        for step in outcome.life_steps():
            values = self._step(index, step)
            keys = ["kappa", "eC", *(["aISO", "Lnm"] if "aISO" in step.values else [])]
            self._add("modified", index, *(values[key] for key in keys if key in values), step=step)
        if "Lnm" not in outcome.values:
            return
        if (alone := self._only_step(index)) and "aISO" in outcome.values:
            results |= {key: alone[key] for key in ("aISO", "Lnm")}
        elif alone or outcome.timed_steps is None:
            results["Lnm"] = self._life_from_sums("L_nm", outcome.tally, "Lnm")
        else:
            results["Lnm"] = self._combined_life(index, "L_nm", "Lnm")
        if "aISO" in outcome.values and "aISO" not in results:
            results["aISO"] = miner.mean_life_factor(results["Lnm"], rater.a1, results["L10"])
        results["Lnmh"] = life.in_hours.variant("L_nmh")(results["Lnm"], results["n"])
        self._add("modified", index, *(results.get(key) for key in ("Lnm", "aISO", "Lnmh")))

    def _system_life(self, value: float) -> None:
        case, raters = self.machine.case, self.machine.raters
        lives = [
            at_support(tabulated("L_10h", results["L10h"].value, "h"), index, rater.subject.name)
            for index, (results, rater) in enumerate(zip(self.results, raters, strict=True))
        ]
        slopes = [as_expr(slope) for slope in weibull_slopes(case, raters)]
        if slopes[0].value == slopes[1].value or math.isinf(value):
            results = [shaft.system_life(lives, slopes[0])]
        else:
            results = [solved("L_10h,s", value, shaft.SYSTEM, "h")]
            results.append(shaft.system_equation(results[0], lives, slopes))
        self.system["system_L10h"] = results[0]
        self._add("system", 0, *results)

    def _only_step(self, index: int) -> dict[str, Value] | None:
        """The values of the one step that takes all the time, if there is such a step."""
        steps = self.outcomes[index].timed_steps
        return self._step(index, steps[0]) if steps and len(steps) == 1 else None

    def _axial_life(self, index: int, values: Mapping[str, Value]) -> Value:
        """Under a purely axial load, the life that compares across 45°."""
        rater = self.machine.raters[index]
        rating = rater.adjusted.get("Ca_adjusted")
        if rating is None or rater.subject.set_key or values["Fr"].value or not values["Fa"].value:
            return None
        clause = annex_c.THRUST_BEARING_LIFE if rater.subject.kind.thrust else None
        return annex_c.axial_life.variant(clause=clause)(rating, values["axial"])

    def _combined_life(self, index: int, symbol: str, key: str) -> Value:
        steps = [step for step in self.outcomes[index].timed_steps or [] if key in step.values]
        shares = [self.results[index]["shares"][step.number] for step in steps]
        lives = [self._cell(step, symbol, step.values[key], "Mrev") for step in steps]
        return _of_duty(miner.combined_life.variant(symbol)(shares, lives))

    def _life_from_sums(self, symbol: str, tally: Tally, key: str) -> Value:
        damage = tabulated(f"D_{symbol[2:]}", float(tally.damage[key][0]))
        return _of_duty(
            miner.quotient_of_sums.variant(symbol, unit="Mrev")(tabulated("U", tally.revolutions), damage)
        )

    def _cell(self, step: Kept, symbol: str, value: float, unit: str = "") -> Value:
        return marked(tabulated(symbol, value, unit), str(step.number))

    def _of_step(self, step: Kept, value: Value) -> Value:
        return marked(value, str(step.number), self.duty.label(step.number, step.name))


def _of_duty(value: Value) -> Value:
    return amended(value, qualifier=Message("qualifier.of-duty"))


def _require_agreement(traced: Mapping[str, Value], values: Mapping[str, float]) -> None:
    """No dossier may print a number that its results do not hold."""
    for key, quantity in traced.items():
        if key in values and not math.isclose(quantity.value, values[key], rel_tol=1e-9):
            raise ArithmeticError(f"{key} is {values[key]!r}, but its printed line gives {quantity.value!r}")
