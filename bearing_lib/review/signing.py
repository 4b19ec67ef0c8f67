"""PAdES signatures, by pyHanko. Nothing here reaches the network."""

import io
import logging
import os
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from pyhanko.keys import load_certs_from_pemder
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.diff_analysis import DiffResult
from pyhanko.sign.validation import validate_pdf_signature, validate_pdf_timestamp
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from bearing_lib.errors import InputError, read_bytes
from bearing_lib.messages import Message
from bearing_lib.report.formats import SIGNED
from bearing_lib.review.pdf_file import DossierPdf
from bearing_lib.review.pdf_revisions import signing_policy

# pyHanko logs a traceback for each certificate that it does not trust.
for _name in ("pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_name).setLevel(logging.CRITICAL)

_FOR_SIGNING = {"digital_signature", "non_repudiation"}


@dataclass(frozen=True)
class Signature:
    """As it stands, one that cannot be read."""

    signer: str = "?"
    # As the signer's own clock had it.
    time: str = "?"
    intact: bool = False
    trusted: bool = False
    # Whether anything came after it but further signatures that it allows.
    changed_after: bool = False
    # A time stamp over the document says that it existed, not that anyone vouches for it.
    is_time_stamp: bool = False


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
            status = validate_pdf_timestamp(signature, context, diff_policy=signing_policy())
            time, allowed = status.timestamp, True
        else:
            # A certificate without keyUsage may do anything. For None, pyHanko would demand its default.
            usage = KeyUsageConstraints(_FOR_SIGNING if signature.signer_cert.key_usage_value else set())
            status = validate_pdf_signature(
                signature, context, diff_policy=signing_policy(), key_usage_settings=usage
            )
            time, allowed = status.signer_reported_dt, status.docmdp_ok
    except Exception:  # Likewise.
        return Signature(name, is_time_stamp=is_time_stamp)
    return Signature(
        signer=name,
        time=time.isoformat(" ", "seconds") if time else "?",
        intact=status.intact and status.valid,
        trusted=bool(roots) and status.trusted,
        changed_after=not (allowed and isinstance(status.diff_result, DiffResult)),
        is_time_stamp=is_time_stamp,
    )
