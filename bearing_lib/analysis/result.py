"""The result of a case, and its form in `results.json`."""

import json
import math
from collections.abc import Mapping, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from bearing_lib.analysis.digest import MOST_STEPS
from bearing_lib.analysis.findings import Finding
from bearing_lib.analysis.outcome import Outcome
from bearing_lib.analysis.requirements import Check
from bearing_lib.analysis.worked import Worked
from bearing_lib.case.model import Case
from bearing_lib.formula.citation import Clause
from bearing_lib.formula.trace import Line
from bearing_lib.messages import Message

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1


def results_json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=1) + "\n"


def _limited(value: float) -> float | None:
    return None if math.isinf(value) else float(value)


def _strict(values: Mapping[str, float]) -> dict[str, float | None]:
    return {key: _limited(value) for key, value in values.items()}


class Result:
    """`verdict`, `to_dict()` and the `…_frame()` methods are public; the rest serves the dossier."""

    def __init__(
        self,
        case: Case,
        verdict: str,
        system: dict[str, float],
        checks: list[Check],
        findings: list[Finding],
        worked: Worked,
    ) -> None:
        self.case, self.verdict, self.system = case, verdict, system
        self.checks, self.findings, self.worked = checks, findings, worked

    def to_dict(self) -> dict[str, Any]:
        """The content of `results.json`. An unlimited value is None; one not calculated is absent."""
        return {
            "format": FORMAT,
            "id": self.case.id,
            "verdict": self.verdict,
            "standards": {"static": self.case.standards.static, "dynamic": self.case.standards.dynamic},
            "values": _strict(self.system),
            "bearings": [_bearing(outcome) for outcome in self.worked.outcomes],
            "checks": [_check(check) for check in self.checks],
            "findings": [self._finding(found) for found in self.findings],
            "trace": [self._line(line) for line in self.worked.trace.lines],
        }

    def values_frame(self) -> "pd.DataFrame":
        """A row for each bearing. In the frames, an unlimited value is infinity."""
        return _frame([{"bearing": _name(o), **o.values} for o in self.worked.outcomes])

    def steps_frame(self) -> "pd.DataFrame":
        """A row for each bearing and step, if the duty has at most 1000 steps."""
        if self.worked.outcomes[0].digest.steps is None:
            raise LookupError(Message("input.steps-not-kept", limit=MOST_STEPS).text())
        return _frame(
            [
                {"bearing": _name(outcome), "number": step.number, "name": step.name, **step.values}
                for outcome in self.worked.outcomes
                for step in outcome.digest.steps or []
            ]
        )

    def checks_frame(self) -> "pd.DataFrame":
        return _frame([_check(check) | {"actual": check.actual} for check in self.checks])

    def findings_frame(self) -> "pd.DataFrame":
        return _frame([self._finding(found) for found in self.findings])

    def trace_frame(self) -> "pd.DataFrame":
        return _frame([self._line(line) | {"value": line.quantity.value} for line in self.worked.trace.lines])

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
        return {
            "code": found.code,
            "level": found.level,
            "bearing": found.bearing,
            **self._citation(found.clauses),
            "text": self._text(found.text),
        } | {key: value for key, value in optional.items() if value}

    def _line(self, line: Line) -> dict[str, Any]:
        quantity = line.quantity
        return {
            "line": line.number,
            "symbol": quantity.symbol.replace("_", ""),
            "name": self._text(quantity.name),
            "value": _limited(quantity.value),
            "unit": quantity.unit,
            **self._citation(quantity.clauses()),
            "bearing": line.bearing,
            "step": self._text(line.step),
        }


def _name(outcome: Outcome) -> str:
    return outcome.tally.rater.subject.name


def _bearing(outcome: Outcome) -> dict[str, Any]:
    spec = outcome.tally.rater.subject.spec
    entry = {
        "name": _name(outcome),
        "designation": spec.designation,
        "type": spec.type,
        "values": _strict(outcome.values),
    }
    if outcome.digest.steps is None:
        return entry
    steps = [{"name": step.name or str(step.number), **_strict(step.values)} for step in outcome.digest.steps]
    return entry | {"steps": steps}


def _check(check: Check) -> dict[str, Any]:
    actual = {"actual": _limited(check.actual)} if check.evaluated else {}
    head = {"requirement": check.requirement, "bearing": check.bearing, "required": check.required}
    return head | actual | {"unit": check.unit, "passed": bool(check.passed)}


def _frame(records: list[dict[str, Any]]) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(records)
