"""PAdES signatures, by pyHanko. Nothing here reaches the network."""

import io
import logging
import os
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from bearing_lib.errors import InputError, read_bytes
from bearing_lib.messages import Message
from bearing_lib.report.formats import SIGNED
from bearing_lib.review.pdf_file import DossierPdf

# pyHanko logs a traceback for each certificate that it does not trust.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).setLevel(logging.CRITICAL)

_FOR_SIGNING = {"digital_signature", "non_repudiation"}


@dataclass(frozen=True)
class Signature:
    signer: str
    # As the signer's own clock had it.
    time: str
    intact: bool
    trusted: bool
    # Whether anything but further signatures came after it.
    changed_after: bool


def sign(path: Path, key: Path, passphrase: Callable[[], str], reason: str | None = None) -> Path:
    """Add a signature in `<id>.signed.pdf`, after those that are there already."""
    pdf = DossierPdf(path)
    target = path if path.name.endswith(SIGNED.suffix) else path.with_suffix(SIGNED.suffix)
    if target != path and target.exists():
        earlier = DossierPdf(target)
        if not earlier.data.startswith(pdf.data):
            raise InputError.at(Message("review.signed-copy-differs"), str(target))
        pdf = earlier
    signer = _signer(key, passphrase)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf.data))
    name, pades = f"Signature{len(pdf.signature_widgets) + 1}", fields.SigSeedSubFilter.PADES
    details = signers.PdfSignatureMetadata(field_name=name, subfilter=pades, reason=reason)
    signed = io.BytesIO()
    signers.sign_pdf(writer, details, signer=signer, output=signed)
    with tempfile.TemporaryDirectory(dir=target.parent, prefix=".signing-") as folder:
        draft = Path(folder, target.name)
        draft.write_bytes(signed.getvalue())
        draft.replace(target)
    return target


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


def signatures(pdf: DossierPdf, trusted: Sequence[Path]) -> list[Signature]:
    roots = [certificate for path in trusted for certificate in _certificates(path)]
    try:
        embedded = PdfFileReader(io.BytesIO(pdf.data), strict=False).embedded_regular_signatures
    except Exception:  # What cannot be parsed is a broken signature.
        embedded = []
    found = [_validated(signature, roots) for signature in embedded]
    return found + [Signature("?", "?", False, False, False)] * (len(pdf.signature_widgets) - len(found))


def _certificates(path: Path) -> list[Any]:
    try:
        certificates = list(load_certs_from_pemder([str(path)]))
        if certificates and all(certificate.subject for certificate in certificates):
            return certificates
    except (OSError, ValueError, TypeError):
        pass
    raise InputError.at(Message("review.bad-certificate"), str(path))


def _validated(signature: Any, roots: list[Any]) -> Signature:
    name = "?"
    try:
        name = signature.signer_cert.subject.human_friendly
        usage = _FOR_SIGNING if signature.signer_cert.key_usage_value else None
        context = ValidationContext(trust_roots=roots, allow_fetching=False)
        status = validate_pdf_signature(signature, context, key_usage_settings=KeyUsageConstraints(usage))
    except Exception:  # Likewise.
        return Signature(name, "?", False, False, False)
    time = status.signer_reported_dt.isoformat(" ", "seconds") if status.signer_reported_dt else "?"
    changed = status.modification_level is None or status.modification_level > ModificationLevel.FORM_FILLING
    return Signature(name, time, status.intact and status.valid, bool(roots) and status.trusted, changed)
