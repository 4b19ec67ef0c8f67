"""One bearing under one step or an array of steps. The same code serves both, so they cannot disagree."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from bearing_lib.analysis.adjusted_ratings import adjusted_ratings
from bearing_lib.analysis.duty import Rows
from bearing_lib.analysis.dynamic_load import DynamicLoad
from bearing_lib.analysis.dynamic_rating import dynamic_rating
from bearing_lib.analysis.fatigue_limit import fatigue_limit
from bearing_lib.analysis.lubricant import Lubricant, contamination_factor
from bearing_lib.analysis.static_load import StaticLoad
from bearing_lib.analysis.static_rating import static_ratings
from bearing_lib.analysis.subject import Subject
from bearing_lib.case.model import Case, Contamination
from bearing_lib.formula.definition import from_case, stated
from bearing_lib.formula.expression import Quantity, Value, marked, plain
from bearing_lib.formula.functions import branch, exceeds
from bearing_lib.messages import Message
from bearing_lib.standards.iso281 import a_iso, life
from bearing_lib.standards.practice import duty


@dataclass
class Rated:
    values: dict[str, Value]
    # By finding: the steps that raise it.
    raised: dict[str, Value] = field(default_factory=dict)
    # What the modified life lacks.
    missing: set[str] = field(default_factory=set)

    def flag(self, raised: Mapping[str, Value], where: Value = True) -> None:
        for code, steps in raised.items():
            self.raised[code] = self.raised.get(code, False) | (steps & where)


def magnitude(value: Value) -> Value:
    if not isinstance(value, Quantity):
        return np.abs(value)
    return (
        duty.magnitude.variant(value.symbol, unit=value.unit)(marked(value, "±"))
        if value.value < 0
        else value
    )


class Rater:
    def __init__(self, case: Case, subject: Subject, lubricant: Lubricant) -> None:
        self.case, self.subject, self.lubricant = case, subject, lubricant
        self.static, self.life_basis = static_ratings(subject)
        self.dynamic = dynamic_rating(subject)
        if not (self.static or self.dynamic):
            raise subject.error("angle-needed", "contact_angle", keys="Y, e")
        self.limit = fatigue_limit(subject, self.life_basis)
        self.adjusted = adjusted_ratings(subject, self.static, self.dynamic)
        self.static_load = StaticLoad(subject) if self.static else None
        self.dynamic_load = DynamicLoad(subject, self.life_basis)
        self.a1 = life.reliability_factor(from_case("S", case.reliability, "%"))
        self.exponent = life.exponent(subject.kind)

    @property
    def heaviest_load(self) -> Value:
        """The largest P for which the life formula holds."""
        assert self.dynamic
        limit = life.HEAVIEST * plain(self.dynamic.of_set)
        by_stress = self.life_basis if self.subject.kind.family == "radial_ball" else None
        return np.minimum(limit, plain(by_stress.of_set)) if by_stress else limit

    def rate(self, rows: Rows, Fr: Value, Fa: Value) -> Rated:
        """`Fr` and `Fa` are this bearing's; the rest of the step comes from `rows`."""
        rated = Rated({"Fr": Fr, "Fa": Fa, "n": rows.n})
        Fa, n = magnitude(Fa), magnitude(rows.n)
        rated.values |= {"axial": Fa, "speed": n}
        turning = np.greater(plain(n), 0)
        if self.static and self.static_load:
            P0, raised = self.static_load(Fr, Fa, turning & bool(self.dynamic))
            rated.values["P0"] = P0
            rated.flag(raised)
            if self.case.requirements.static_safety is None:
                rated.flag({"static-overload": exceeds(plain(P0), plain(self.static.of_set))})
        else:
            rated.flag({"standstill-not-checked": (plain(Fr) > 0) | (plain(Fa) > 0)}, ~turning)
        if self.dynamic and np.any(turning):
            self._life(rated, Fr, Fa, n, turning)
            self._modified_life(rated, rows, n, turning)
        return rated

    def _life(self, rated: Rated, Fr: Value, Fa: Value, n: Value, turning: Value) -> None:
        assert self.dynamic
        kind, C = self.subject.kind, self.dynamic.of_set
        values, raised = self.dynamic_load(Fr, Fa, turning)
        if self.case.load_factor != 1:
            values["P"] = duty.factored_load(from_case("f_d", self.case.load_factor), values["P"])
        values["L10"] = life.basic_life.variant(clause=life.BASIC[kind.family])(C, values["P"], self.exponent)
        values["L10h"] = life.in_hours(values["L10"], n)
        raised["load-above-limit"] = exceeds(plain(values["P"]), self.heaviest_load)
        raised["light-load"] = exceeds(life.lightest(kind) * plain(C), plain(values["P"]))
        rated.values |= values
        rated.flag(raised, turning)

    def _modified_life(self, rated: Rated, rows: Rows, n: Value, turning: Value) -> None:
        Dpw, values = self.subject.Dpw, rated.values
        values |= self.lubricant.viscosity_ratio(rows, n, Dpw)
        damaging = turning & (plain(values["P"]) > 0)
        kappa = values.get("kappa")
        if kappa is not None:
            thin = exceeds(a_iso.LEAST_KAPPA, plain(kappa))
            thick = exceeds(plain(kappa), a_iso.MOST_KAPPA)
            rated.flag({"kappa-below-range": thin & (rows.weight > 0), "kappa-capped": thick}, damaging)
            kappa = a_iso.capped_ratio(kappa) if np.any(thick) else kappa
        dirt = rows.contamination or self.case.lubrication.contamination
        if (eC := contamination_factor(dirt, kappa, Dpw)) is not None:
            values["eC"] = eC
        if kappa is None or eC is None or self.limit.of_set is None:
            rated.missing = self._missing(values, dirt)
            return
        in_range = damaging & np.logical_not(thin)
        aISO = self._life_factor(rated, kappa, eC, dirt, in_range)
        floor = stated("a_ISO", a_iso.FLOOR, a_iso.FLOOR_TAKEN)
        if isinstance(aISO, Quantity) and thin:
            aISO = branch(values["kappa"] < a_iso.LEAST_KAPPA, floor, aISO)
        elif not np.all(in_range):
            # A step that does no damage has no factor either, and any will do to keep its life unlimited.
            aISO = branch(in_range, aISO, floor)
        values["aISO"] = aISO
        values["Lnm"] = life.modified_life(self.a1, aISO, values["L10"])

    def _life_factor(
        self, rated: Rated, kappa: Value, eC: Value, dirt: Contamination | None, where: Value
    ) -> Value:
        family, cap, P = self.subject.kind.family, self.case.max_aISO, rated.values["P"]
        aISO = a_iso.life_factor(kappa, a_iso.load_term(eC, self.limit.of_set, P), cap, family)
        rated.flag({"aiso-capped": plain(aISO) >= cap}, where)
        if not self.case.lubrication.ep_additives:
            return aISO
        helped = where & (plain(kappa) < 1) & np.logical_not(exceeds(a_iso.EP_LEAST_EC, plain(eC)))
        if not np.any(helped):
            return aISO
        at_1 = Message("qualifier.at-kappa-1")
        one = stated("κ_EP", 1, a_iso.EP_ADDITIVES)
        by_figure = dirt and (dirt.grease or dirt.oil_bath or dirt.oil_filtered)
        eC = marked(contamination_factor(dirt, one, self.subject.Dpw), "EP", at_1) if by_figure else eC
        x = marked(a_iso.load_term(eC, self.limit.of_set, P), "EP", at_1)
        at_kappa_1 = marked(a_iso.life_factor(one, x, cap, family), "EP", at_1)
        with_additives = a_iso.with_ep_additives(marked(aISO, "κ"), at_kappa_1)
        rated.flag({"ep-additives": plain(with_additives) > plain(aISO)}, helped)
        return branch(helped, with_additives, aISO)

    def _missing(self, values: Mapping[str, Value], dirt: Contamination | None) -> set[str]:
        no_size = self.subject.Dpw is None
        lacks = {
            "kappa": "kappa" not in values and "nu" not in values,
            "eC": dirt is None,
            "Cu": self.limit.of_set is None and self.life_basis is None,
            "Dpw": no_size
            and ("nu" in values or self.limit.of_set is None or (dirt is not None and "eC" not in values)),
        }
        return {key for key, lacking in lacks.items() if lacking}
