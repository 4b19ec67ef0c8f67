"""What the notebook calls: a dossier, section by section."""

import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from bearing_lib.analysis.calculate import calculate
from bearing_lib.case.load import checked, load_case
from bearing_lib.case.model import Case
from bearing_lib.case.origin import Origin
from bearing_lib.formula.expression import Quantity
from bearing_lib.messages import Message
from bearing_lib.report import blocks
from bearing_lib.report.notebook_view import to_markdown
from bearing_lib.report.outline import SECTIONS, with_mentions
from bearing_lib.report.page import page_data
from bearing_lib.report.record import Record, make_record, sha256_of, versions
from bearing_lib.report.sections.basis import record
from bearing_lib.report.writer import Writer


class Section:
    """Shown as a cell's output, it becomes part of the dossier."""

    def __init__(self, content: Iterable[blocks.Block], page: dict[str, object], name: str = "") -> None:
        self.blocks, self._page, self._name = list(with_mentions(content)), page, name

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        data = json.dumps(self.blocks, ensure_ascii=False, separators=(",", ":"))
        named = {blocks.SECTION_MIME_TYPE: self._name} if self._name else {}
        return {blocks.MIME_TYPE: data, "text/markdown": to_markdown(self.blocks, self._page), **named}

    def __repr__(self) -> str:
        return f"<Section of {len(self.blocks)} blocks>"


def _section(name: str) -> Callable[["Dossier"], Section]:
    """A method of `Dossier`."""
    return lambda self: Section(SECTIONS[name](self._out), self._page, name)


class Dossier:
    """`case` is a `Case`, its JSON or the path of its file; `record` is the JSON that `bearing build` passes.

    The attributes `case` and `result` are for the user's own cells.

    >>> bearing = {"type": "deep_groove_ball", "C": "14.8 kN", "C0": "7.8 kN"}
    >>> dossier = Dossier(Case(bearing=bearing, loads=[{"Fr": "2 kN", "n": 1500}]))
    >>> dossier.quantity("L10h")
    L_10h = 4502.49 h
    """

    def __init__(self, case: Case | str | PathLike[str], record: str | None = None) -> None:
        made = Record.from_dict(json.loads(record)) if record else None
        if isinstance(case, str) and case.lstrip().startswith("{"):
            case = checked(json.loads(case), Origin(rows=made.rows, doubts=made.doubts) if made else None)
        elif not isinstance(case, Case):
            case, made = load_case(case), None
        self.result = calculate(case)
        self.case = self.result.case
        self._record = _as_found(made, self.case) if made else make_record(self.case)
        self._out = Writer(self.result, {item.key: item.name for item in self._record.inputs})
        self._page = page_data(self.case, self._record)

    first_page = _section("first_page")
    basis = _section("basis")
    inputs = _section("inputs")
    ratings = _section("ratings")
    shaft = _section("shaft")
    static_safety = _section("static_safety")
    life = _section("life")
    modified_life = _section("modified_life")
    required_ratings = _section("required_ratings")
    clearance = _section("clearance")
    reference_life = _section("reference_life")
    defect_frequencies = _section("defect_frequencies")
    figures = _section("figures")
    studies = _section("studies")
    findings = _section("findings")
    conclusion = _section("conclusion")
    symbols = _section("symbols")
    references = _section("references")

    def contents(self) -> Section:
        return Section([{"kind": "contents"}], self._page)

    def record(self) -> Section:
        return Section(record(self._out, self._record), self._page)

    def quantity(self, name: str, bearing: int = 0) -> Quantity:
        """A result for the user's own formulae, by its name in `results.json`: C, P, n, L10h and so on."""
        traced = self.result.bearings[bearing].traced.to_dict()
        results = {key: value for key, value in traced.items() if isinstance(value, Quantity)}
        if name not in results:
            raise KeyError(Message("build.no-such-quantity", name=name, choices=list(results)).text())
        return results[name]

    def lines(self, *results: Quantity) -> Section:
        """The user's own results as numbered lines, after any that they rest on."""
        if not all(isinstance(result, Quantity) for result in results):
            raise TypeError(Message("build.not-traced").text())
        return Section(map(self._out.line, self._out.trace.add(*results, topic="user")), self._page)


def _as_found(record: Record, case: Case) -> Record:
    """The record of this run: a notebook may be run again with other files beside it, or other versions."""
    inputs = tuple(
        replace(item, sha256=sha256_of(Path(item.name)), size=Path(item.name).stat().st_size)
        if item.key == "loads.file"
        else item
        for item in record.inputs
    )
    made_with = record.versions if record.is_rebuild else versions()
    return replace(record, inputs=inputs, rows=dict(case.origin.rows), versions=made_with)
