"""`bearing sign`, and `bearing verify` of what it and other programs add to a dossier."""

import datetime
import io
import shutil
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import PackageNotFoundError
from pathlib import Path
from unittest.mock import Mock

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers, timestamps
from pyhanko_certvalidator import ValidationContext
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import FreeText
from review.tampering import failures, paint_over, verified
from support import Said, bearing, bearing_process, raises, says, wording

from bearing_lib import BuildError, InputError
from bearing_lib.cli.reviewing import run_sign
from bearing_lib.review.signing import sign

ONLY_SIGNED = Said("review.only-signed-later")
TRUSTED = Said("review.signature", state=Said("review.intact"), trust=Said("review.trusted"))
CHANGED = Said("review.signature", state=Said("review.changed"))
BROKEN = Said("review.broken")
USAGES = ["digital_signature", "content_commitment", "key_encipherment", "data_encipherment", "key_agreement"]
USAGES += ["key_cert_sign", "crl_sign", "encipher_only", "decipher_only"]


@dataclass
class Key:
    secret: object
    certificate: x509.Certificate
    p12: Path
    pem: Path

    @property
    def signer(self):
        return signers.SimpleSigner.load_pkcs12(self.p12)


def make_key(folder, role, *extensions, issuer=None, secret=None, passphrase=None):
    secret, now = secret or ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name, day = x509.Name.from_rfc4514_string(f"CN={role}"), datetime.timedelta(days=1)
    by = issuer.certificate.subject if issuer else name
    serial = x509.random_serial_number()
    builder = x509.CertificateBuilder(by, name, secret.public_key(), serial, now - day, now + day)
    for extension in extensions:
        builder = builder.add_extension(extension, critical=True)
    certificate = builder.sign(issuer.secret if issuer else secret, hashes.SHA256())
    locked = serialization.BestAvailableEncryption(passphrase) if passphrase else serialization.NoEncryption()
    key = Key(secret, certificate, folder / f"{role}.p12", folder / f"{role}.pem")
    key.p12.write_bytes(pkcs12.serialize_key_and_certificates(b"key", secret, certificate, None, locked))
    key.pem.write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return key


@pytest.fixture
def example():
    """The shortest, since each check reads all pages several times."""
    return "selection"


@pytest.fixture
def key(tmp_path):
    return make_key(tmp_path, "checker")


@pytest.fixture
def authority(tmp_path):
    purpose = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    return make_key(tmp_path, "clock", purpose, secret=rsa.generate_private_key(65537, 2048))


def stamper(authority):
    return timestamps.DummyTimeStamper(authority.signer.signing_cert, authority.signer.signing_key)


def sign_by_us(pdf, key):
    return sign(pdf, key.p12, lambda: "")


def sign_by_pyhanko(pdf, key, name="Theirs", stamper=None, **details):
    details = signers.PdfSignatureMetadata(name, subfilter=fields.SigSeedSubFilter.PADES, **details)
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes()))
    pdf.write_bytes(signers.sign_pdf(writer, details, key.signer, timestamper=stamper).getvalue())


@contextmanager
def update(pdf):
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes())), io.BytesIO()
    yield writer
    writer.write(output)
    pdf.write_bytes(output.getvalue())


def prepare(pdf, name, **options):
    with update(pdf) as writer:
        fields.append_signature_field(writer, fields.SigFieldSpec(name, **options))


def change_last_field(pdf, **entries):
    with update(pdf) as writer:
        reference = writer.root["/AcroForm"]["/Fields"].raw_get(-1)
        for name, value in entries.items():
            is_stream = isinstance(value, generic.StreamObject)
            value = (
                generic.DictionaryObject({generic.pdf_name("/N"): writer.add_object(value)})
                if is_stream
                else value
            )
            reference.get_object()[f"/{name}"] = value
        writer.mark_update(reference)


def box(*edges):
    return generic.ArrayObject(map(generic.NumberObject, edges))


def test_two_people_sign_in_turn(pdf, key, tmp_path):
    first = make_key(tmp_path, "preparer", passphrase=b"secret")
    original, signed = pdf.read_bytes(), tmp_path / "dossier.signed.pdf"
    with raises(InputError, "review.bad-key"):
        sign(pdf, first.p12, lambda: "wrong")
    assert bearing_process("sign", pdf, "--key", first.p12).returncode == 2
    assert bearing("sign", pdf, "--key", first.p12, BEARING_KEY_PASSPHRASE="secret").returncode == 0
    assert sign(pdf, key.p12, lambda: pytest.fail("This key needs no passphrase.")) == signed
    assert (pdf.read_bytes(), signed.read_bytes().count(b"ETSI.CAdES.detached")) == (original, 2)
    done = bearing_process("verify", signed, "--trust", first.pem, "--trust", key.pem)
    assert (done.returncode, TRUSTED.count(done.stdout), done.stderr) == (0, 2, ""), done.stdout
    failed = failures(signed, trust=[first.pem])
    assert says(failed, "review.signature", number=2, signer="Common Name: checker")
    assert not says(failed, "review.signature", number=1)
    assert says(failures(pdf, trust=[first.pem]), "review.not-signed")


def test_a_signature_with_a_document_time_stamp_verifies(pdf, key, authority):
    context = ValidationContext(trust_roots=[one.signer.signing_cert for one in (key, authority)])
    options = {"use_pades_lta": True, "embed_validation_info": True, "validation_context": context}
    sign_by_pyhanko(pdf, key, stamper=stamper(authority), signer_key_usage=set(), **options)
    outcome, text = verified(sign_by_us(pdf, key), trust=[key.pem])
    assert (outcome, TRUSTED.count(text)) == ("ok", 2), text
    assert says(text, "review.time-stamp", signer="Common Name: clock")


def test_a_time_stamp_is_no_signature_but_can_be_broken(pdf, authority):
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf.read_bytes()))
    stamped = signers.PdfTimeStamper(stamper(authority)).timestamp_pdf(writer, "sha256").getvalue()
    pdf.write_bytes(stamped)
    assert failures(pdf, trust=[authority.pem]) == wording("review.not-signed")
    pdf.write_bytes(stamped.replace(b"/T (Timestamp", b"/T (TimeStamp"))
    assert says(failures(pdf), "review.time-stamp", state=BROKEN)


def test_one_of_two_prepared_fields_is_signed_and_then_the_other(pdf, key):
    prepare(pdf, "Checked")
    prepare(pdf, "Approved")
    for number, name in enumerate(("Checked", "Approved"), 1):
        sign_by_pyhanko(pdf, key, name)
        outcome, text = verified(pdf, trust=[key.pem])
        assert (outcome, TRUSTED.count(text)) == ("ok", number), text


@pytest.mark.parametrize(
    ("usage", "outcome"), [(None, "ok"), ("digital_signature", "ok"), ("key_agreement", "failed")]
)
def test_a_certificate_may_sign_unless_its_key_usage_says_otherwise(pdf, tmp_path, usage, outcome):
    issuer = make_key(tmp_path, "company", x509.BasicConstraints(ca=True, path_length=None))
    extensions = [x509.KeyUsage(**{name: name == usage for name in USAGES})] if usage else []
    signed = sign_by_us(pdf, make_key(tmp_path, "checker", *extensions, issuer=issuer))
    assert verified(signed, trust=[issuer.pem])[0] == outcome


def test_sign_takes_a_name_that_is_free(pdf, key):
    sign_by_pyhanko(pdf, key, "Signature2")
    signed = sign_by_us(pdf, key)
    assert list(PdfReader(signed).get_fields()) == ["Signature2", "Signature3"]
    assert verified(signed, trust=[key.pem])[0] == "ok"


def test_a_certified_dossier_takes_another_signature_if_it_allows_one(pdf, key):
    sign_by_pyhanko(pdf, key, certify=True, docmdp_permissions=fields.MDPPerm.FILL_FORMS)
    assert verified(sign_by_us(pdf, key), trust=[key.pem])[0] == "ok"


@pytest.mark.parametrize("lock", ["certified", "document", "fields"])
def test_sign_refuses_a_dossier_that_a_signature_locks(pdf, key, lock):
    if lock == "certified":
        sign_by_pyhanko(pdf, key, certify=True, docmdp_permissions=fields.MDPPerm.NO_CHANGES)
    else:
        action = fields.FieldMDPAction.ALL if lock == "fields" else fields.FieldMDPAction.INCLUDE
        permission = fields.MDPPerm.NO_CHANGES if lock == "document" else None
        prepare(
            pdf, "Theirs", field_mdp_spec=fields.FieldMDPSpec(action, []), doc_mdp_update_value=permission
        )
        sign_by_pyhanko(pdf, key)
    assert verified(pdf, trust=[key.pem])[0] == "ok"
    with raises(InputError, "review.locked"):
        sign_by_us(pdf, key)
    assert not pdf.with_suffix(".signed.pdf").exists()
    if lock != "certified":
        sign_by_pyhanko(pdf, key, "Regardless")
        assert CHANGED.by(failures(pdf))


def test_a_signature_that_cannot_be_read_is_broken_and_takes_no_other(pdf, key):
    signed = sign_by_us(pdf, key)
    signed.write_bytes(signed.read_bytes().replace(b"/ByteRange", b"/ByteRangf"))
    with raises(InputError, "review.cannot-sign"):
        sign_by_us(signed, key)
    assert says(failures(signed), "review.signature", number=1, signer="?", time="?", state=BROKEN)


def change_metadata(pdf, place):
    writer = PdfWriter(pdf, incremental=True)
    if place.startswith("/"):
        writer.add_metadata({place: "Approved"})
    else:
        stream = writer.root_object["/Metadata"]
        old, new = {
            "XMP title": (b'"x-default">', b'"x-default">Approved '),
            "XMP author": (b"<dc:language", b"<dc:creator>Approved</dc:creator><dc:language"),
        }[place]
        assert old in stream.get_data()
        stream.set_data(stream.get_data().replace(old, new, 1))
    writer.write(pdf)


@pytest.mark.parametrize("place", ["/Title", "/Author", "XMP title", "XMP author"])
def test_metadata_changed_after_a_signature_fail(pdf, key, place):
    signed = sign_by_us(pdf, key)
    change_metadata(signed, place)
    outcome, text = verified(signed, trust=[key.pem])
    assert (outcome, CHANGED.by(text), ONLY_SIGNED.by(text)) == ("failed", True, False)


def test_only_the_program_that_saved_it_may_change_in_the_metadata(pdf, key):
    prepare(pdf, "Theirs")
    change_metadata(pdf, "/Producer")
    assert verified(sign_by_us(pdf, key))[0] == "ok"
    change_metadata(pdf, "/Title")
    sign_by_pyhanko(pdf, key)
    assert failures(pdf) == wording("review.changed-later")


@pytest.mark.parametrize("on_page", [False, True])
def test_a_form_field_fails_and_so_does_the_signature_after_which_it_is_filled(pdf, key, on_page):
    with update(pdf) as writer:
        entries = {"/FT": generic.pdf_name("/Tx"), "/T": generic.pdf_string("Life")}
        entries |= {"/Subtype": generic.pdf_name("/Widget"), "/Rect": box(50, 50, 200, 80)}
        field = writer.add_object(
            generic.DictionaryObject({generic.pdf_name(k): v for k, v in entries.items()})
        )
        form = {generic.pdf_name("/Fields"): generic.ArrayObject([field])}
        writer.root["/AcroForm"] = writer.add_object(generic.DictionaryObject(form))
        writer.update_root()
        if on_page:
            writer.register_annotation(writer.find_page_for_modification(0)[0], field)
    signed = sign_by_us(pdf, key)
    outcome, text = verified(signed, trust=[key.pem])
    assert (outcome, TRUSTED.by(text), ONLY_SIGNED.by(text)) == ("failed", True, False)
    with update(signed) as writer:
        field = writer.root["/AcroForm"]["/Fields"].raw_get(0)
        field.get_object()["/V"] = generic.pdf_string("99 999 h")
        writer.mark_update(field)
    assert CHANGED.by(failures(signed, trust=[key.pem]))


@pytest.mark.parametrize(
    ("entries", "outcome"),
    [
        ({"Rect": box(50, 50, 200, 80)}, "unchecked"),
        ({"Rect": box(50, 50, 200, 50)}, "unchecked"),
        ({"AP": generic.StreamObject({generic.pdf_name("/BBox"): box(0, 0, 99, 99)}, b"")}, "unchecked"),
        ({"Subtype": generic.pdf_name("/Ink")}, "failed"),
        ({"AA": generic.DictionaryObject()}, "failed"),
    ],
    ids=["box", "line", "appearance", "other annotation", "actions"],
)
def test_a_signature_field_that_may_draw_is_never_verified(pdf, key, entries, outcome):
    prepare(pdf, "Empty")
    change_last_field(pdf, **entries)
    found, text = verified(sign_by_us(pdf, key), trust=[key.pem])
    assert (found, ONLY_SIGNED.by(text)) == (outcome, False)


def test_a_whole_new_file_after_the_first_is_a_change(pdf, key):
    original, writer = pdf.read_bytes(), PdfWriter(clone_from=pdf)
    writer.add_metadata({"/Title": "Approved"})
    output = io.BytesIO()
    output.write(original + b"\n")
    writer.write(output)
    pdf.write_bytes(output.getvalue())
    assert says(failures(sign_by_us(pdf, key)), "review.changed-later")


@pytest.mark.parametrize("installed", [Mock(side_effect=PackageNotFoundError), Mock(return_value="0.37.0")])
def test_without_a_usable_pyhanko_what_was_added_is_not_checked(pdf, key, monkeypatch, installed):
    signed = sign_by_us(pdf, key)
    monkeypatch.setattr("bearing_lib.review.pdf_file.version", installed)
    with raises(BuildError, "review.needs-sign-extra"):
        run_sign(pdf, key.p12, None)
    outcome, text = verified(signed)
    assert (outcome, says(text, "review.later-unchecked")) == ("unchecked", True)
    assert not ONLY_SIGNED.by(text)
    paint_over(signed, 1, incremental=True)
    assert failures(signed).endswith(wording("review.pages-changed-later", pages=2))


@pytest.mark.parametrize("change", ["note after", "page before", "signature", "truncation", "other build"])
def test_what_is_changed_round_a_signature_is_caught(built, pdf, key, change):
    if change == "page before":
        paint_over(pdf, 0, incremental=True)
    signed = sign_by_us(pdf, key)
    content = signed.read_bytes()
    if change == "note after":
        writer = PdfWriter(signed, incremental=True)
        writer.add_annotation(0, FreeText(text="99 999 h", rect=(50, 50, 200, 80)))
        writer.write(signed)
        assert CHANGED.by(failures(signed))
    elif change == "page before":
        assert says(failures(signed), "review.pages-changed-later", pages=1)
    elif change == "signature":
        head, mark, tail = content.rpartition(b"/M (D")
        signed.write_bytes(head + mark + tail.replace(b"20", b"19", 1))
        assert says(failures(signed), "review.signature", state=BROKEN)
    elif change == "truncation":
        signed.write_bytes(content[:-300])
        with raises(InputError, "review.not-a-pdf"):
            verified(signed)
    else:
        shutil.copy(built / "motor" / "motor.pdf", pdf)
        with raises(InputError, "review.signed-copy-differs"):
            sign_by_us(pdf, key)
        assert signed.read_bytes() == content
