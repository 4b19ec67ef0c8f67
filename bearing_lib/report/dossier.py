"""What the notebook calls: a dossier, section by section."""

import json
from collections.abc import Callable, Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from bearing_lib.case import Case, checked, load_case
from bearing_lib.core.messages import Message
from bearing_lib.engine.calculate import calculate
from bearing_lib.formula.expression import Quantity
from bearing_lib.model.origin import Origin
from bearing_lib.report import blocks
from bearing_lib.report.outline import SECTIONS
from bearing_lib.report.page import page_data
from bearing_lib.report.record import Record, make_record, sha256_of, source_text, versions
from bearing_lib.report.section import Section, as_json
from bearing_lib.report.sections.basis import record
from bearing_lib.report.writer import Writer


class Dossier:
    """`case` is a `Case`, its JSON or the path of its file; `record` is the JSON that `bearing build` passes.

    Each section of the dossier has a method, such as `first_page()`. The attributes `case` and `result` are
    for the user's own cells.

    >>> bearing = {"type": "deep_groove_ball", "C": "14.8 kN", "C0": "7.8 kN"}
    >>> dossier = Dossier(Case(bearing=bearing, loads=[{"Fr": "2 kN", "n": 1500}]))
    >>> dossier.quantity("L10h")
    L_10h = 4502.49 h
    """

    def __init__(self, case: Case | str | PathLike[str], record: str | None = None) -> None:
        given = json.loads(record) if record else {}
        made = Record.from_dict(given) if given else None
        if isinstance(case, str) and case.lstrip().startswith("{"):
            case = checked(json.loads(case), Origin(rows=made.rows, ambiguous=made.doubts) if made else None)
        elif not isinstance(case, Case):
            case, made = load_case(case), None
        self.result = calculate(case)
        self.case = self.result.case
        self._record = _as_found(made, self.case) if made else make_record(self.case)
        self._out = Writer(self.result, self._record.file_names)
        self._page = page_data(self.case, self._record)
        self._is_built = made is not None
        self._source = given.get("source") if made else source_text(self.case)

    if TYPE_CHECKING:

        def __getattr__(self, section: str) -> Callable[[], Section]: ...

    def contents(self) -> Section:
        return self._shown([{"kind": "contents"}])

    def record(self) -> Section:
        return self._shown(record(self.case, self._record), "record")

    def quantity(self, name: str, bearing: int = 0) -> Quantity:
        """A result for the user's own formulae, by its name in `results.json`: C, P, n, L10h and so on."""
        traced = self.result.bearings[bearing].traced.to_dict()
        results = {key: value for key, value in traced.items() if isinstance(value, Quantity)}
        if name not in results:
            raise KeyError(Message("build.no-such-quantity", name=name, choices=list(results)).text())
        return results[name]

    def lines(self, *results: Quantity) -> Section:
        """Show the user's results as numbered lines, after any lines that they rest on."""
        if not all(isinstance(result, Quantity) for result in results):
            raise TypeError(Message("build.not-traced").text())
        return self._shown(map(self._out.line, self._out.trace.add(*results, topic="user")))

    def _shown(self, content: Iterable[blocks.Block], name: str = "") -> Section:
        marks = {blocks.SECTION_MIME_TYPE: name} if name else {}
        if name in ("first_page", "record"):
            made = self._record.for_notebook(self._source)
            file = {"file": Path(self.case.origin.file).name} if self.case.origin.file else {}
            marks[blocks.SOURCE_MIME_TYPE] = as_json({"case": self.case.to_dict(), "record": made, **file})
            if not self._is_built:
                marks[blocks.FOLDER_MIME_TYPE] = str(self.case.origin.folder.absolute())
        return Section(content, self._page, marks)


def _method_for(section: str) -> Callable[[Dossier], Section]:
    return lambda self: self._shown(SECTIONS[section](self._out), section)


for _section in SECTIONS:
    setattr(Dossier, _section, _method_for(_section))


def _as_found(record: Record, case: Case) -> Record:
    """The record of this run: a notebook may be run again with other files beside it, or other versions."""
    files = case.data_paths()
    inputs = tuple(
        replace(item, sha256=sha256_of(files[item.key]), size=files[item.key].stat().st_size)
        if item.key in files and not item.is_catalogue and files[item.key].is_file()
        else item
        for item in record.inputs
    )
    made_with = record.versions if record.is_rebuild else versions()
    return replace(record, inputs=inputs, rows=dict(case.origin.rows), versions=made_with)
