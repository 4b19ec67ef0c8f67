"""Whether a PDF's later revisions only sign it, by pyHanko's difference analysis.

Its default policy also lets through filled form fields and any change of the metadata. Ours does not.
"""

import io
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree import ElementTree

from pyhanko.pdf_utils.generic import ArrayObject, DictionaryObject, NameObject
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader
from pyhanko.sign import diff_analysis as diff
from pyhanko.sign.diff_analysis.constants import (
    ACROFORM_EXEMPT_STRICT_COMPARISON,
    ROOT_EXEMPT_STRICT_COMPARISON,
)

from bearing_lib.review.pdf_file import DossierPdf

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
# What a program writes about itself when it saves a file.
_INFO_OF_SAVING = {"/ModDate", "/Producer"}
_XMP_OF_SAVING = {
    "{http://ns.adobe.com/pdf/1.3/}Producer",
    "{http://ns.adobe.com/xap/1.0/}MetadataDate",
    "{http://ns.adobe.com/xap/1.0/}ModifyDate",
    "{http://ns.adobe.com/xap/1.0/mm/}History",
    "{http://ns.adobe.com/xap/1.0/mm/}InstanceID",
    "{http://www.aiim.org/pdfa/ns/extension/}schemas",
}


class _SameDescription(diff.WhitelistRule):
    """Allows nothing by itself, and vetoes a revision with another title, author and so on."""

    def apply(self, old: HistoricalResolver, new: HistoricalResolver) -> Iterable[diff.ReferenceUpdate]:
        if _info(old) != _info(new) or _xmp(old) != _xmp(new):
            raise diff.SuspiciousModification("The metadata differ.")
        return ()


def _info(revision: HistoricalResolver) -> dict[str, str]:
    # Read from the trailer, the reference would lead to the latest revision.
    reference = revision.trailer_view.get_value_as_reference("/Info", optional=True)
    info: Any = revision.get_object(reference) if reference else {}
    return {key: str(info[key]) for key in info if key not in _INFO_OF_SAVING}


def _xmp(revision: HistoricalResolver) -> list[tuple[str, list[str]]]:
    """The properties, whether they are written as attributes or as elements."""
    if "/Metadata" not in revision.root:
        return []
    packet = ElementTree.fromstring(revision.root["/Metadata"].data)
    properties = []
    for description in packet.iterfind(f".//{_RDF}RDF/*"):
        properties += [(name, [value.strip()]) for name, value in description.items()]
        properties += [(element.tag, list(_values(element))) for element in description]
    return sorted(one for one in properties if one[0] not in (*_XMP_OF_SAVING, f"{_RDF}about"))


def _values(element: ElementTree.Element) -> Iterator[str]:
    yield from filter(None, map(str.strip, element.itertext()))
    for inner in element.iter():
        yield from (value for name, value in inner.items() if not name.endswith("}lang"))


def signing_policy(*, is_first: bool = False) -> diff.StandardDiffPolicy:
    """Allows signature fields, signatures, time stamps and the data to validate them."""
    # Only the first signature may certify a document.
    catalogue = diff.CatalogModificationRule(
        ROOT_EXEMPT_STRICT_COMPARISON | ({"/Perms"} if is_first else set())
    )
    rules = (
        diff.DocInfoRule(),
        diff.MetadataUpdateRule(),
        _SameDescription(),
        diff.XrefStreamRule(),
        diff.ObjectStreamRule(),
        diff.DSSCompareRule(),
    )
    form = diff.FormUpdatingRule(
        [diff.SigFieldCreationRule(), diff.SigFieldModificationRule()],
        ACROFORM_EXEMPT_STRICT_COMPARISON | {"/SigFlags"},
    )
    qualified = [rule.as_qualified(diff.ModificationLevel.LTA_UPDATES) for rule in rules]
    return diff.StandardDiffPolicy([catalogue, *qualified], form)


def is_only_signed(pdf: DossierPdf) -> bool:
    """Whether all that follows the first revision is signing."""
    try:
        reader = PdfFileReader(io.BytesIO(pdf.data))
        # An update with a whole table of objects of its own would be taken for the first revision.
        if reader.xrefs.get_startxref_for_revision(0) != pdf.first_table or reader.xrefs.total_revisions < 2:
            return False
        built = reader.get_historical_resolver(0)
        # pyHanko compares only revisions that have a form, and a build writes none.
        empty_form = DictionaryObject({NameObject("/Fields"): ArrayObject()})
        built.root.setdefault(NameObject("/AcroForm"), empty_form)
        return isinstance(signing_policy(is_first=True).review_file(reader, built), diff.DiffResult)
    except Exception:  # What cannot be parsed is not the work of a signer.
        return False
