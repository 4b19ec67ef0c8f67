"""What the change report's notebook calls."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import astuple
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bearing_lib.case.document import Document
from bearing_lib.report.blocks import SECTION_MIME_TYPE, SOURCE_MIME_TYPE, Block
from bearing_lib.report.page import page_of
from bearing_lib.report.prose import Prose
from bearing_lib.report.section import Section, as_json, digest_of, with_mentions
from bearing_lib.report.versions import versions
from bearing_lib.review.diff import compare
from bearing_lib.review.report import sections
from bearing_lib.review.report.sides import Side, are_paired, in_common, language_of
from bearing_lib.review.report.standing import worst_first
from bearing_lib.review.report.tables import say

if TYPE_CHECKING:
    import pandas as pd


class Review:
    """`old` and `new` are paths as for `bearing diff`, or the JSON that it passes.

    >>> text = "bearing: {type: deep_groove_ball, C: 14.8 kN}\\nloads: [{Fr: 2 kN, n: 1500}]"
    >>> _ = Path("a.yaml").write_text(text), Path("b.yaml").write_text(text.replace("2 kN", "3 kN"))
    >>> Review("a.yaml", "b.yaml").changes_frame().set_index("name").loc["loads[1].Fr", "change"]
    '+50.0 %'
    """

    def __init__(
        self, old: str | PathLike[str], new: str | PathLike[str], language: str | None = None
    ) -> None:
        self._old, self._new = _side(old), _side(new)
        self._out = Prose(language_of(self._old, self._new, language))
        pair = are_paired(self._old, self._new)
        self._cases = sorted(
            compare(self._old.cases, self._new.cases, self._out.language, pair=pair), key=worst_first
        )
        dates = {one.record["date"] for one in self._new.cases if one.record}
        self._date: str | None = dates.pop() if len(dates) == 1 else None
        self._page = self._page_data()
        written: dict[str, Iterable[Block]] = {
            "first_page": sections.first_page(self._out, self._old, self._new, self._cases),
            "contents": [{"kind": "contents"}],
            "changes": sections.changes(self._out, self._cases),
            "record": sections.record(self._out, self._old, self._new, self._cases),
        }
        self._sections = {name: list(with_mentions(content)) for name, content in written.items()}

    def first_page(self) -> Section:
        return self._shown("first_page")

    def contents(self) -> Section:
        return self._shown("contents")

    def changes(self) -> Section:
        return self._shown("changes")

    def record(self) -> Section:
        return self._shown("record")

    def changes_frame(self) -> "pd.DataFrame":
        """What `bearing diff` prints, a row to a change."""
        import pandas as pd

        rows = [(case.id, *astuple(change)) for case in self._cases for change in case.changes]
        return pd.DataFrame(rows, columns=["case", "kind", "name", "old", "new", "change"])

    def _shown(self, name: str) -> Section:
        marks = {SECTION_MIME_TYPE: name}
        if name in ("first_page", "record"):
            stock = digest_of(block for content in self._sections.values() for block in content)
            marks[SOURCE_MIME_TYPE] = as_json({"page": self._page, "date": self._date, "stock": stock})
        return Section(self._sections[name], self._page, marks)

    def _page_data(self) -> dict[str, Any]:
        """Its boxes for names stay empty, and it bears no dossier's number as its own."""
        out, old, new = self._out, self._old, self._new
        shared = {key: in_common(old, new, "document", key) for key in ("project", "organisation", "layout")}
        revisions = [in_common(side, side, "document", "revision") for side in (old, new)]
        if any(revisions):
            shared["revision"] = " → ".join(dict.fromkeys(revision or "—" for revision in revisions))
        if number := in_common(old, new, "document", "number"):
            shared["number"] = out.text(say("number", number=number))
        document = Document.model_validate({key: value for key, value in shared.items() if value})
        title = in_common(old, new, "title") if len(self._cases) == 1 else shared["project"]
        compared = [side.to_dict(out.language) for side in (old, new)]
        fingerprint = hashlib.sha256(json.dumps([compared, versions()], sort_keys=True).encode()).hexdigest()
        name = out.text(say("name"))
        page = page_of(
            name,
            title or out.text(say("title", name=new.name)),
            document,
            out.language,
            self._date or "",
            fingerprint,
        )
        page["words"] |= {
            "kind": out.text(say("kind")),
            "eskd_kind": name,
            "not_in_case": out.text(say("none")),
        }
        return page


def _side(given: str | PathLike[str]) -> Side:
    if isinstance(given, str) and given.lstrip().startswith("{"):
        return Side.from_dict(json.loads(given))
    return Side.of_path(Path(given))
