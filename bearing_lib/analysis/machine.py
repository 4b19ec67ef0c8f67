"""A case's bearings, and how a shaft shares its axial force among them."""

from collections.abc import Mapping

import numpy as np

from bearing_lib.analysis.duty import Rows
from bearing_lib.analysis.equilibrium import at_support
from bearing_lib.analysis.lubricant import Lubricant
from bearing_lib.analysis.rater import Rated, Rater
from bearing_lib.analysis.subject import Subject
from bearing_lib.case.model import Case, Shaft, TableFile
from bearing_lib.errors import InputError, Problem
from bearing_lib.formula.definition import from_case, solved, stated
from bearing_lib.formula.expression import Quantity, Value, plain
from bearing_lib.key_paths import KeyPath
from bearing_lib.messages import Message
from bearing_lib.standards.practice import shaft as statics

_MOST_ITERATIONS = 500


class Machine:
    def __init__(self, case: Case, columns: Mapping[KeyPath, Mapping[str, Value]] | None = None) -> None:
        self.case = case
        lubricant = Lubricant(case)
        names = [support.name for support in case.shaft.supports] if case.shaft else [None]
        self.raters: list[Rater] = []
        problems: list[Problem] = []
        for (path, spec), name in zip(case.bearings(), names, strict=True):
            try:
                subject = Subject(
                    case, path, spec, name or spec.designation or case.id, (columns or {}).get(path)
                )
                self.raters.append(Rater(case, subject, lubricant))
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(problems)

    def rate(self, rows: Rows) -> list[Rated]:
        with np.errstate(all="ignore"):
            axial = self._axial_loads(self.case.shaft, rows) if self.case.shaft else [rows.Fa]
            return [rater.rate(rows, *load) for rater, *load in zip(self.raters, rows.Fr, axial, strict=True)]

    def _axial_loads(self, shaft: Shaft, rows: Rows) -> list[Value]:
        carries = [support.carries for support in shaft.supports]
        if "none" not in carries:
            return self._opposed(shaft, rows)
        self._require_carried(carries, rows)
        traced = isinstance(rows.Fa, Quantity)
        loads = []
        for index, support in enumerate(shaft.supports):
            if support.carries == "none":
                load = stated("F_a", 0, statics.STATICS, "N") if traced else np.zeros_like(rows.Fa)
            else:
                # Its sign tells whether a bearing that locates both ways is loaded both ways.
                signed = support.carries == "both" and not traced
                load = rows.Fa if signed else statics.located_axial_load(rows.Fa)
            loads.append(at_support(load, index, support.name))
        return loads

    def _require_carried(self, carries: list[str], rows: Rows) -> None:
        force = np.atleast_1d(plain(rows.Fa))
        for direction, steps in (("+x", force > 0), ("-x", force < 0)):
            if "both" not in carries and direction not in carries and steps.any():
                first, loads = int(steps.argmax()), self.case.loads
                number = int(rows.number[first])
                in_table = isinstance(loads, TableFile)
                where = Message("qualifier.row" if in_table else "qualifier.step", number=number)
                message = Message(
                    "input.axial-not-carried", force=abs(force[first]), direction=direction, where=where
                )
                raise self.case.origin.error(
                    message, ("loads", "file") if in_table else ("loads", number - 1)
                )

    def _opposed(self, shaft: Shaft, rows: Rows) -> list[Value]:
        def share(Fr: tuple[Value, ...], K: Value, estimates: list[Value]) -> list[Value]:
            induced = [
                at_support(self._induced(shaft, index, Fr[index], estimates[index]), index, support.name)
                for index, support in enumerate(shaft.supports)
            ]
            return [
                at_support(
                    statics.opposed_axial_load(
                        induced[index], induced[1 - index], K, support.carries == "+x"
                    ),
                    index,
                    support.name,
                )
                for index, support in enumerate(shaft.supports)
            ]

        Fr, K = tuple(np.atleast_1d(plain(load)) for load in rows.Fr), np.atleast_1d(plain(rows.Fa))
        loads = share(Fr, K, [np.zeros_like(K)] * 2)
        if any(r.subject.spec.induces_axial_load and r.dynamic_load.depends_on_load for r in self.raters):
            for _ in range(_MOST_ITERATIONS):
                loads, before = share(Fr, K, loads), loads
                if all(np.allclose(a, b, rtol=1e-14, atol=0) for a, b in zip(loads, before, strict=True)):
                    break
            else:
                raise ArithmeticError("the induced axial loads do not settle")
        if not isinstance(rows.Fa, Quantity):
            return loads
        estimates = [
            at_support(solved("F_a*", loads[index][0], statics.ITERATED, "N"), index, support.name)
            for index, support in enumerate(shaft.supports)
        ]
        return share(rows.Fr, rows.Fa, estimates)

    def _induced(self, shaft: Shaft, index: int, Fr: Value, Fa: Value) -> Value:
        rater = self.raters[index]
        if not rater.subject.spec.induces_axial_load:
            return stated("F_s", 0, statics.INDUCED, "N")
        factors, _ = rater.dynamic_load.factors(Fa)
        if isinstance(shaft.induced_axial, str):
            return statics.induced_gost(factors.e, Fr, rater.subject.kind.ball)
        return statics.induced(from_case("k", shaft.induced_axial), Fr, factors.Y)
