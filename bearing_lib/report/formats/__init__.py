"""The names and formats of a dossier's files. Every build writes all of `FORMATS`."""

from typing import NamedTuple

MANIFEST, RECORD, RESULTS = "manifest.json", "record.json", "results.json"
# The stem of a change report's files.
REVIEW = "review"


class Format(NamedTuple):
    # The text of the format's link in the index: a key of `index.toml`, or else the text itself.
    label: str
    suffix: str

    def file_name(self, case_id: str) -> str:
        return case_id + self.suffix


HTML = Format("HTML", ".html")
PDF = Format("PDF", ".pdf")
NOTEBOOK = Format("notebook", ".ipynb")
FORMATS = (HTML, PDF, NOTEBOOK)
# Written only on request.
WORD = Format("Word", ".docx")
# Written by `bearing sign`, never by a build.
SIGNED = Format("signed", ".signed.pdf")
