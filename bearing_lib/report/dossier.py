"""What the notebook calls: a dossier, section by section."""

import json
from collections.abc import Iterable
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
from bearing_lib.report.page import page_data
from bearing_lib.report.record import Record, make_record, sha256_of, versions
from bearing_lib.report.sections import basis, calculation, figures, inputs, summary
from bearing_lib.report.writer import Writer


class Section:
    """Shown as a cell's output, it becomes part of the dossier."""

    def __init__(self, content: Iterable[blocks.Block], page: dict[str, object]) -> None:
        self.blocks, self._page = list(content), page

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        data = json.dumps(self.blocks, ensure_ascii=False, separators=(",", ":"))
        return {blocks.MIME_TYPE: data, "text/markdown": to_markdown(self.blocks, self._page)}

    def __repr__(self) -> str:
        return f"<Section of {len(self.blocks)} blocks>"


class Dossier:
    """`case` is a `Case`, its JSON or the path of its file; `record` is the JSON that `bearing build` passes.

    The attributes `case` and `result` are for the user's own cells.
    """

    def __init__(self, case: Case | str | PathLike[str], record: str | None = None) -> None:
        made = Record.from_dict(json.loads(record)) if record else None
        if isinstance(case, str) and case.lstrip().startswith("{"):
            case = checked(json.loads(case), Origin(rows=made.rows if made else {}))
        elif not isinstance(case, Case):
            case, made = load_case(case), None
        self.result = calculate(case)
        self.case = self.result.case
        self._record = _as_found(made) if made else make_record(self.case)
        self._out = Writer(self.result)
        self._page = page_data(self.case, self._record)

    def first_page(self) -> Section:
        return self._section(summary.first_page(self._out))

    def contents(self) -> Section:
        return self._section([{"kind": "contents"}])

    def basis(self) -> Section:
        return self._section(basis.basis(self._out))

    def inputs(self) -> Section:
        return self._section(inputs.inputs(self._out))

    def ratings(self) -> Section:
        return self._section(calculation.ratings(self._out))

    def shaft(self) -> Section:
        return self._section(calculation.shaft(self._out))

    def static_safety(self) -> Section:
        return self._section(calculation.static(self._out))

    def life(self) -> Section:
        return self._section(calculation.life(self._out))

    def modified_life(self) -> Section:
        return self._section(calculation.modified_life(self._out))

    def figures(self) -> Section:
        return self._section(figures.figures(self._out))

    def findings(self) -> Section:
        return self._section(summary.findings(self._out))

    def conclusion(self) -> Section:
        return self._section(summary.conclusion(self._out))

    def symbols(self) -> Section:
        return self._section(basis.symbols(self._out))

    def references(self) -> Section:
        return self._section(basis.references(self._out))

    def record(self) -> Section:
        return self._section(basis.record(self._out, self._record))

    def quantity(self, name: str, bearing: int = 0) -> Quantity:
        """A result for the user's own formulae, by its name in `results.json`: C, P, n, L10h and so on."""
        results = {k: v for k, v in self.result.worked.results[bearing].items() if isinstance(v, Quantity)}
        if name not in results:
            raise KeyError(Message("build.no-such-quantity", name=name, choices=list(results)).text())
        return results[name]

    def lines(self, *results: Quantity) -> Section:
        """The user's own results as numbered lines, after any that they rest on."""
        if not all(isinstance(result, Quantity) for result in results):
            raise TypeError(Message("build.not-traced").text())
        return self._section(map(self._out.line, self._out.trace.add(*results, topic="user")))

    def _section(self, content: Iterable[blocks.Block]) -> Section:
        return Section(content, self._page)


def _as_found(record: Record) -> Record:
    """The record of this run: a notebook may be run again with other files beside it, or other versions."""
    inputs = tuple(
        replace(item, sha256=sha256_of(Path(item.name)), size=Path(item.name).stat().st_size)
        if item.key == "loads.file"
        else item
        for item in record.inputs
    )
    return replace(record, inputs=inputs, versions=versions())
