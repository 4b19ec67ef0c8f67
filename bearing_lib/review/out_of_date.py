"""Nobody should sign a dossier that its case no longer gives."""

from pathlib import Path

from bearing_lib.errors import InputError
from bearing_lib.messages import Message
from bearing_lib.pipeline.manifest import is_dossier
from bearing_lib.pipeline.sources import Sources, Status
from bearing_lib.pipeline.store import Store
from bearing_lib.report.formats import RECORD
from bearing_lib.review.pdf_file import DossierPdf


def refuse_out_of_date(pdf: Path) -> None:
    """Nothing is known of a PDF that has left its output folder."""
    folder = pdf.resolve().parent
    if not is_dossier(folder):
        return
    reason: Message | str | None = Store(folder.parent).marks().get(folder.name)
    if reason is None and (standing := Sources(folder.parent).standing(folder)).status is Status.OUT_OF_DATE:
        reason = standing.reason
    latest = folder / RECORD
    if reason is None and latest.is_file() and DossierPdf(pdf).attachments.get(RECORD) != latest.read_bytes():
        reason = Message("index.earlier-build")
    if reason is not None:
        raise InputError.at(Message("build.not-for-signing", reason=reason), str(pdf))
