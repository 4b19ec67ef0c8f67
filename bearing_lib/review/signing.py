"""PAdES signatures by pyHanko, and whether a PDF's later revisions only sign it. Nothing reaches the network.

pyHanko's default policy also allows filled form fields and any change of the metadata. Our policy does not.
"""

import io
import logging
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from pyhanko.keys import load_certs_from_pemder
from pyhanko.pdf_utils.generic import ArrayObject, DictionaryObject, NameObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader
from pyhanko.sign import diff_analysis as diff
from pyhanko.sign import fields, signers
from pyhanko.sign.diff_analysis import DiffResult
from pyhanko.sign.diff_analysis.constants import (
    ACROFORM_EXEMPT_STRICT_COMPARISON,
    ROOT_EXEMPT_STRICT_COMPARISON,
)
from pyhanko.sign.validation import validate_pdf_signature, validate_pdf_timestamp
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from bearing_lib.core.errors import InputError, read_bytes
from bearing_lib.core.messages import Message
from bearing_lib.report.formats import SIGNED
from bearing_lib.review.pdf_file import DossierPdf

# pyHanko logs a traceback for each certificate that it does not trust.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).setLevel(logging.CRITICAL)

_FOR_SIGNING = {"digital_signature", "non_repudiation"}
_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
# The metadata that a program writes about itself when it saves a file.
_INFO_OF_SAVING = {"/ModDate", "/Producer"}
_XMP_OF_SAVING = {
    "{http://ns.adobe.com/pdf/1.3/}Producer",
    "{http://ns.adobe.com/xap/1.0/}MetadataDate",
    "{http://ns.adobe.com/xap/1.0/}ModifyDate",
    "{http://ns.adobe.com/xap/1.0/mm/}History",
    "{http://ns.adobe.com/xap/1.0/mm/}InstanceID",
    "{http://www.aiim.org/pdfa/ns/extension/}schemas",
}


def sign(path: Path, key: Path, passphrase: Callable[[], str], reason: str | None = None) -> Path:
    """Add a signature in `<id>.signed.pdf`, after those that are there already."""
    pdf = DossierPdf(path)
    target = path if path.name.endswith(SIGNED.suffix) else path.with_suffix(SIGNED.suffix)
    if target != path and target.exists():
        earlier = DossierPdf(target)
        if not earlier.data.startswith(pdf.data):
            raise InputError.at(Message("review.signed-copy-differs"), str(target))
        pdf = earlier
    signed = _signed(pdf, _signer(key, passphrase), reason)
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".signing-") as folder:
        draft = Path(folder, target.name)
        draft.write_bytes(signed)
        draft.replace(target)
    return target


def _signed(pdf: DossierPdf, signer: Any, reason: str | None) -> bytes:
    names = (f"Signature{number}" for number in count(pdf.signature_count + 1))
    name = next(name for name in names if name not in pdf.field_names)
    details = signers.PdfSignatureMetadata(name, subfilter=fields.SigSeedSubFilter.PADES, reason=reason)
    signed = io.BytesIO()
    try:
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf.data))
        if not any(_forbids(earlier, name) for earlier in writer.prev.embedded_regular_signatures):
            signers.sign_pdf(writer, details, signer=signer, output=signed)
            return signed.getvalue()
    except Exception as error:  # Another program's changes, or an odd key, fail in any number of ways.
        raise InputError.at(Message("review.cannot-sign", detail=str(error)), pdf.file) from None
    raise InputError.at(Message("review.locked"), pdf.file)


def _forbids(signature: Any, field_name: str) -> bool:
    locks_field = signature.fieldmdp is not None and signature.fieldmdp.is_locked(field_name)
    return bool(locks_field or signature.docmdp_level == fields.MDPPerm.NO_CHANGES)


def _signer(key: Path, passphrase: Callable[[], str]) -> Any:
    content = read_bytes(key)
    # A key without a passphrase needs no prompt.
    for ask in (False, True):
        secret = os.fsencode(passphrase()) if ask else None
        try:
            return signers.SimpleSigner.load_pkcs12_data(content, other_certs=[], passphrase=secret)
        except (ValueError, TypeError, AttributeError):
            continue
    raise InputError.at(Message("review.bad-key"), str(key))


@dataclass(frozen=True)
class Signature:
    """The outcome of validating a signature. The defaults describe a signature that cannot be read."""

    signer: str = "?"
    # The time by the signer's clock.
    time: str = "?"
    intact: bool = False
    trusted: bool = False
    # Whether the file changed after this signature, other than by further signatures that it allows.
    changed_after: bool = False
    # A time stamp over the document says that it existed, not that anyone vouches for it.
    is_time_stamp: bool = False


def signatures(pdf: DossierPdf, trusted: Sequence[Path]) -> list[Signature]:
    roots = [certificate for path in trusted for certificate in _certificates(path)]
    try:
        embedded = PdfFileReader(io.BytesIO(pdf.data), strict=False).embedded_signatures
    except Exception:  # What cannot be parsed is a broken signature.
        embedded = []
    found = [_validated(signature, roots) for signature in embedded]
    return found + [Signature()] * (pdf.signature_count - len(found))


def _certificates(path: Path) -> list[Any]:
    try:
        certificates = list(load_certs_from_pemder([str(path)]))
        if certificates and all(certificate.subject for certificate in certificates):
            return certificates
    except (OSError, ValueError, TypeError):
        pass
    raise InputError.at(Message("review.bad-certificate"), str(path))


def _validated(signature: Any, roots: list[Any]) -> Signature:
    name, is_time_stamp = "?", signature.sig_object_type == "/DocTimeStamp"
    status: Any
    try:
        name = signature.signer_cert.subject.human_friendly
        context = ValidationContext(trust_roots=roots, allow_fetching=False)
        if is_time_stamp:
            status = validate_pdf_timestamp(signature, context, diff_policy=_signing_policy())
            time, allowed = status.timestamp, True
        else:
            # A certificate without keyUsage may do anything. For None, pyHanko would demand its default.
            usage = KeyUsageConstraints(_FOR_SIGNING if signature.signer_cert.key_usage_value else set())
            status = validate_pdf_signature(
                signature, context, diff_policy=_signing_policy(), key_usage_settings=usage
            )
            time, allowed = status.signer_reported_dt, status.docmdp_ok
    except Exception:  # A signature that cannot be parsed counts as broken.
        return Signature(name, is_time_stamp=is_time_stamp)
    return Signature(
        signer=name,
        time=time.isoformat(" ", "seconds") if time else "?",
        intact=status.intact and status.valid,
        trusted=bool(roots) and status.trusted,
        changed_after=not (allowed and isinstance(status.diff_result, DiffResult)),
        is_time_stamp=is_time_stamp,
    )


def is_only_signed(pdf: DossierPdf) -> bool:
    """Whether all that follows the first revision is signing."""
    try:
        reader = PdfFileReader(io.BytesIO(pdf.data))
        # An update that brings a complete cross-reference table would be taken for the first revision.
        if reader.xrefs.get_startxref_for_revision(0) != pdf.first_table or reader.xrefs.total_revisions < 2:
            return False
        built = reader.get_historical_resolver(0)
        # pyHanko compares only revisions that have a form, and a build writes none.
        empty_form = DictionaryObject({NameObject("/Fields"): ArrayObject()})
        built.root.setdefault(NameObject("/AcroForm"), empty_form)
        return isinstance(_signing_policy(is_first=True).review_file(reader, built), DiffResult)
    except Exception:  # What cannot be parsed is not the work of a signer.
        return False


def _signing_policy(*, is_first: bool = False) -> diff.StandardDiffPolicy:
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
    """The XMP properties, whether they are written as attributes or as elements."""
    if "/Metadata" not in revision.root:
        return []
    packet = ElementTree.fromstring(revision.root["/Metadata"].data)
    properties = []
    for description in packet.iterfind(f".//{_RDF}RDF/*"):
        properties += [(name, [value.strip()]) for name, value in description.items()]
        properties += [(element.tag, list(_values(element))) for element in description]
    return sorted(entry for entry in properties if entry[0] not in (*_XMP_OF_SAVING, f"{_RDF}about"))


def _values(element: ElementTree.Element) -> Iterator[str]:
    yield from filter(None, map(str.strip, element.itertext()))
    for inner in element.iter():
        yield from (value for name, value in inner.items() if not name.endswith("}lang"))
