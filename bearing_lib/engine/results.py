"""The result of a case, and its form in `results.json`."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

from bearing_lib.bearing.distribution import Inside
from bearing_lib.bearing.rated import RatedBearing
from bearing_lib.core.key_paths import Place
from bearing_lib.core.messages import Message
from bearing_lib.engine.calculation import Assessment, Calculation
from bearing_lib.engine.studies import StudyResult
from bearing_lib.formula.citation import Clause, practice
from bearing_lib.formula.expression import Number, Value, scalar
from bearing_lib.formula.trace import Line, Trace
from bearing_lib.machine.shaft import SupportModel
from bearing_lib.machine.steps import Steps
from bearing_lib.methods.method import BearingMethod
from bearing_lib.methods.reference_life import ReferenceLife
from bearing_lib.model.results import BearingValues, Life, Peak, finite_or_none
from bearing_lib.totals.summary import MOST_KEPT, DutySummary, GoverningStep, ReportedStep
from bearing_lib.verdict.findings import Finding

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
_FINDING_KEYS = ("code", "level", "bearing", "standard", "clause", "text")


def results_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=1) + "\n"


def values_json(values: Mapping[str, Number]) -> dict[str, float | None]:
    return {key: finite_or_none(value) for key, value in values.items()}


@dataclass(frozen=True)
class BearingResult:
    support: SupportModel
    values: BearingValues[float]
    # The same values as their lines give them.
    traced: BearingValues[Value]
    summary: DutySummary
    methods: Sequence[BearingMethod]

    @property
    def bearing(self) -> RatedBearing:
        return self.support.bearing

    @property
    def place(self) -> Place:
        return self.support.place

    @property
    def reference(self) -> ReferenceLife | None:
        """The method that has the bearing's load distribution, if that is calculated."""
        found = (method for method in self.methods if isinstance(method, ReferenceLife))
        return next(found) if self.bearing.inside else None

    def governing_step(self, measure: Life | Peak) -> GoverningStep:
        """The step that does most of that damage, or that has that peak."""
        kept_apart = (method.governing_step(measure) for method in self.methods)
        return next(filter(None, kept_apart), None) or self.summary.governing(measure)

    def steps(self) -> list[tuple[ReportedStep, dict[str, float]]]:
        """The steps that are kept, each with all its values."""
        inner = self.reference.governing.summary.up_to(MOST_KEPT) if self.reference else []
        inside = {step.id: step.values.to_dict() for step in inner}
        kept = self.summary.up_to(MOST_KEPT)
        return [(step, _step_values(step) | inside.get(step.id, {})) for step in kept]


class Result:
    """`verdict`, `to_dict()` and the `…_frame()` methods are public; the rest serves the dossier."""

    def __init__(
        self,
        calculation: Calculation,
        bearings: list[BearingResult],
        assessment: Assessment,
        trace: Trace,
        sketched: Steps | None,
        studies: Sequence[StudyResult],
    ) -> None:
        # The traced step whose forces a shaft's sketch shows.
        self.sketched = sketched
        self.machine, self.case, self.duty = calculation.machine, calculation.case, calculation.duty
        self.bearings, self.system, self.trace = bearings, assessment.system, trace
        self.checks, self.findings = assessment.checks, assessment.findings
        self.verdict: str = assessment.verdicts.item()
        self.studies = studies

    def assumptions(self) -> list[Clause]:
        """The policies and practices that the result rests on, beside those that its lines cite."""
        bearings = [result.bearing for result in self.bearings]
        parts: list[RatedBearing | Inside[Any]] = [
            *bearings,
            *(bearing.inside for bearing in bearings if bearing.inside),
        ]
        of_bearings = [clause for part in parts for clause in part.assumptions()]
        of_duty = [practice("series")] if "series" in self.machine.duty.kinds else []
        return [*of_duty, *of_bearings, *filter(None, (f.assumption for f in self.findings))]

    def to_dict(self) -> dict[str, Any]:
        """The content of `results.json`. An unlimited value is None, and a value not calculated is absent."""
        return {
            "format": FORMAT,
            "id": self.case.id,
            "verdict": self.verdict,
            "standards": {"static": self.case.standards.static, "dynamic": self.case.standards.dynamic},
            "values": values_json(self.system.to_dict()),
            "bearings": [_bearing(result) for result in self.bearings],
            "checks": [check.to_json() for check in self.checks],
            "findings": [self._finding(found) for found in self.findings],
            "trace": [self._line(line) for line in self.trace.lines],
        } | ({"studies": [study.to_dict() for study in self.studies]} if self.studies else {})

    def values_frame(self) -> "pd.DataFrame":
        """A row for each bearing. In the frames, an unlimited value is infinity."""
        rows = [{"bearing": result.bearing.name, **result.values.to_dict()} for result in self.bearings]
        return _frame(rows)

    def steps_frame(self) -> "pd.DataFrame":
        """A row for each bearing and step, if the duty has at most 1000 steps."""
        rows = [
            {"bearing": result.bearing.name, "number": step.number, "name": step.name, **values}
            for result in self.bearings
            for step, values in result.steps()
        ]
        if not rows:
            raise LookupError(Message("input.steps-not-kept", limit=MOST_KEPT).text())
        return _frame(rows)

    def checks_frame(self) -> "pd.DataFrame":
        return _frame([check.to_json() | {"actual": check.achieved} for check in self.checks])

    def findings_frame(self) -> "pd.DataFrame":
        return _frame([self._finding(found) for found in self.findings], _FINDING_KEYS)

    def trace_frame(self) -> "pd.DataFrame":
        return _frame([self._line(line) | {"value": line.quantity.value} for line in self.trace.lines])

    def __repr__(self) -> str:
        return f"<Result {self.case.id}: {self.verdict}>"

    def _repr_html_(self) -> str:
        frames = (self.values_frame(), self.checks_frame(), self.findings_frame())
        verdict = Message(f"term.{self.verdict}").text(self.case.language)
        tables = "".join(frame.to_html(index=False) for frame in frames if not frame.empty)
        return f"<p><b>{escape(self.case.id)}: {verdict}</b></p>{tables}"

    def _text(self, words: Message | str | None) -> str | None:
        return words.text(self.case.language) if isinstance(words, Message) else words

    def _citation(self, clauses: Sequence[Clause]) -> dict[str, Any]:
        places = []
        for clause in clauses:
            reference = clause.resolve(self.case.standards.editions.names)
            extras = {key: getattr(reference, key) for key in ("formula", "table", "figure", "topic")}
            place = {"basis": reference.basis, "standard": reference.standard, "clause": reference.clause}
            places.append(place | {key: value for key, value in extras.items() if value})
        first = places[0] if places else {"standard": None, "clause": None}
        return first | ({"also": places[1:]} if len(places) > 1 else {})

    def _finding(self, found: Finding) -> dict[str, Any]:
        optional = {"count": found.count, "reason": found.reason}
        compared = {}
        if excess := found.excess:
            amounts = {"value": scalar(excess.value), "limit": scalar(excess.limit)}
            compared = {**values_json(amounts), "unit": excess.unit}
        return {
            "code": found.code.value,
            "level": found.level.value,
            "bearing": found.bearing,
            **self._citation(found.clauses),
            "text": self._text(found.text),
            **compared,
        } | {key: value for key, value in optional.items() if value}

    def _line(self, line: Line) -> dict[str, Any]:
        quantity = line.quantity
        return {
            "line": line.number,
            "symbol": quantity.symbol.replace("_", ""),
            "name": self._text(quantity.name),
            "value": finite_or_none(quantity.value),
            "unit": quantity.unit,
            **self._citation(quantity.clauses()),
            "bearing": line.bearing,
            "step": self._text(line.step),
        }


def _step_values(step: ReportedStep) -> dict[str, float]:
    torque = {} if step.given.inputs.torque is None else {"torque": scalar(step.given.inputs.torque)}
    return {"Fr": step.Fr, "Fa": step.Fa, "n": step.n, **torque, **step.values.to_dict()}


def _bearing(result: BearingResult) -> dict[str, Any]:
    spec = result.bearing.spec
    steps = [{"name": step.name or str(step.number), **values_json(found)} for step, found in result.steps()]
    entry = {"name": result.bearing.name, "designation": spec.designation, "type": spec.type}
    return entry | {"values": values_json(result.values.to_dict())} | ({"steps": steps} if steps else {})


def _frame(records: list[dict[str, Any]], if_empty: Sequence[str] = ()) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(records) if records else pd.DataFrame(columns=list(if_empty))
