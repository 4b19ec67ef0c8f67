"""The sums over a duty, from which a bearing's results follow.

Steps run along the last axis. Any axis before it runs over catalogue rows.
"""

from collections import defaultdict

import numpy as np

from bearing_lib.analysis.duty import Rows
from bearing_lib.analysis.rater import Rated, Rater
from bearing_lib.formula.expression import Value, plain
from bearing_lib.standards.iso76.safety import safety_factor
from bearing_lib.standards.iso281.life import in_hours
from bearing_lib.standards.practice import duty


def damages(rows: Rows, rated: Rated) -> dict[str, Value]:
    """By life, each step's time · speed / life: in proportion to its damage."""
    revolutions = rows.weight * np.abs(rows.n)
    return {key: revolutions / plain(rated.values[key]) for key in ("L10", "Lnm") if key in rated.values}


class Tally:
    def __init__(self, rater: Rater) -> None:
        self.rater = rater
        self.rows = 0
        self.time = 0.0
        self.revolutions = 0.0
        self.damage: dict[str, Value] = defaultdict(float)
        self.largest_P0: Value = 0.0
        # By finding: how many steps raise it.
        self.counts: dict[str, Value] = defaultdict(int)
        self.missing: set[str] = set()
        self._directions: list[Value] = [0, 0]

    def add(self, rows: Rows, rated: Rated, damage: dict[str, Value]) -> None:
        self.rows += len(rows.number)
        self.time += float(rows.weight.sum())
        self.revolutions += float((rows.weight * np.abs(rows.n)).sum())
        self.missing |= rated.missing
        for key, steps in damage.items():
            self.damage[key] = self.damage[key] + steps.sum(axis=-1, keepdims=True)
        if "P0" in rated.values:
            self.largest_P0 = np.maximum(self.largest_P0, rated.values["P0"].max(axis=-1, keepdims=True))
        for code, steps in rated.raised.items():
            if np.any(steps):
                self.counts[code] = self.counts[code] + _count(steps, len(rows.number))
        if self.rater.subject.one_direction:
            for side, steps in enumerate((rated.values["Fa"] > 0, rated.values["Fa"] < 0)):
                self._directions[side] = self._directions[side] + _count(steps, len(rows.number))
            self.counts["axial-load-reversed"] = np.minimum(*self._directions)

    def values(self) -> dict[str, Value]:
        """The bearing's results. NaN marks the catalogue rows that have no modified life."""
        rater = self.rater
        if any(np.isnan(total).any() for total in (self.largest_P0, *self.damage.values())):
            raise ArithmeticError(f"a result of {rater.subject.name} is not a number")
        ratings = {"C": rater.dynamic, "C0": rater.static, "Cu": rater.limit}
        values = {key: plain(r.of_set) for key, r in ratings.items() if r and r.of_set is not None}
        if rater.static:
            values |= {"P0": self.largest_P0, "S0": safety_factor(values["C0"], self.largest_P0)}
        if rater.dynamic and self.revolutions:
            speed = duty.quotient_of_sums(self.revolutions, self.time)
            L10 = duty.quotient_of_sums(self.revolutions, self.damage["L10"])
            P = duty.mean_load_from_life(values["C"], L10, rater.exponent)
            values |= {"P": P, "n": speed, "L10": L10, "L10h": in_hours(L10, speed), "a1": plain(rater.a1)}
            if not self.missing:
                Lnm = duty.quotient_of_sums(self.revolutions, self.damage["Lnm"])
                if "kappa-below-range" not in rater.case.accepted:
                    Lnm = np.where(self.counts["kappa-below-range"], np.nan, Lnm)
                aISO = duty.mean_life_factor(Lnm, values["a1"], L10)
                values |= {"aISO": aISO, "Lnm": Lnm, "Lnmh": in_hours(Lnm, speed)}
        return values | {key: plain(value) for key, value in rater.adjusted.items()}


def _count(steps: Value, length: int) -> Value:
    if np.shape(steps) == (length,):
        return np.count_nonzero(steps)
    return np.broadcast_to(steps, (*np.shape(steps)[:-1], length)).sum(axis=-1, keepdims=True)
