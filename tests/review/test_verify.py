"""`bearing verify` and `bearing sign`."""

import datetime
import json
import shutil

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pypdf import PdfWriter
from pypdf.annotations import FreeText
from pypdf.generic import DecodedStreamObject, NameObject
from support import ROOT, bearing, tree, write_case

from bearing_lib import build
from bearing_lib.review.verify import verify


@pytest.fixture
def pdf(built, tmp_path):
    return shutil.copy(built / "time-series" / "time-series.pdf", tmp_path / "dossier.pdf")


def replace_attachment(pdf, name, change, *, incremental=False):
    writer = PdfWriter(pdf, incremental=True) if incremental else PdfWriter(clone_from=pdf)
    [attachment] = [one for one in writer.attachment_list if one.name == name]
    attachment.pdf_object["/EF"]["/F"].set_data(change(attachment.content))
    writer.write(pdf)


def edit_json(change):
    def edited(content):
        data = json.loads(content)
        change(data)
        return json.dumps(data).encode()

    return edited


def paint_over(pdf, page, *, incremental):
    writer = PdfWriter(pdf, incremental=True) if incremental else PdfWriter(clone_from=pdf)
    stream = DecodedStreamObject()
    stream.set_data(writer.pages[page].get_contents().get_data() + b" 1 g 0 0 300 300 re f")
    writer.pages[page][NameObject("/Contents")] = writer._add_object(stream)
    writer.write(pdf)


def failures(pdf, **options):
    return " ".join(str(message) for outcome, message in verify(pdf, **options).lines if outcome == "failed")


@pytest.mark.parametrize("name", ["time-series", "selection"])
def test_the_pdf_alone_verifies_and_nothing_is_written_elsewhere(built, tmp_path, name):
    for folder in ("home", "temporary", "here"):
        (tmp_path / folder).mkdir()
    shutil.copy(built / name / f"{name}.pdf", tmp_path / "here" / "any.pdf")
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME"), tmp_path / "home")
    done = bearing("verify", "any.pdf", cwd=tmp_path / "here", TMPDIR=tmp_path / "temporary", **homes)
    assert (done.returncode, "byte for byte" in done.stdout) == (0, True), done.stdout + done.stderr
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["any.pdf", "here", "home", "temporary"]


def test_the_sample_dossier_still_recalculates():
    [sample] = (ROOT / "reports" / "sample").glob("*/*.pdf")
    assert verify(sample).outcome in ("ok", "unchecked")


def test_an_altered_number_fails(pdf):
    def longer(results):
        results["bearings"][0]["values"]["L10h"] *= 1 + 2e-6

    replace_attachment(pdf, "results.json", edit_json(longer))
    done = bearing("verify", pdf)
    assert (done.returncode, "bearings[1].values.L10h" in done.stdout) == (1, True)


@pytest.mark.parametrize("name", ["time-series.yaml", "rotor-series.csv"])
def test_an_altered_input_fails(pdf, name):
    replace_attachment(
        pdf, name, lambda content: content.replace(b"260 kN", b"360 kN").replace(b"-15.", b"-11.")
    )
    assert f"altered or missing: {name}" in failures(pdf)


@pytest.mark.parametrize("incremental", [False, True])
def test_an_altered_page_fails_and_is_named(pdf, incremental):
    paint_over(pdf, 2, incremental=incremental)
    assert failures(pdf).endswith(": 3.")


def test_other_versions_check_the_numbers_and_say_what_they_cannot(pdf):
    replace_attachment(pdf, "record.json", edit_json(lambda record: record["versions"].update(typst="0.1")))
    done = bearing("verify", pdf)
    assert (done.returncode, "typst 0.1 ≠" in done.stdout) == (4, True)
    replace_attachment(pdf, "results.json", edit_json(lambda results: results.update(verdict="fail")))
    assert "verdict is fail" in failures(pdf)
    replace_attachment(
        pdf, "results.json", edit_json(lambda results: results.update(verdict="pass", bearings=[]))
    )
    assert "bearings" in failures(pdf)


def test_the_users_own_code_is_not_run(built):
    done = bearing("verify", built / "fan" / "fan.pdf")
    assert (done.returncode, "own notebook" in done.stdout) == (4, True)


@pytest.mark.parametrize("name", ["../outside.csv", "/outside.csv", ""])
def test_a_record_cannot_name_a_file_elsewhere(pdf, name):
    replace_attachment(pdf, "record.json", edit_json(lambda record: record["inputs"][1].update(name=name)))
    assert "damaged" in failures(pdf)


def test_a_foreign_and_a_truncated_pdf_are_bad_input(pdf, tmp_path):
    writer = PdfWriter()
    writer.add_blank_page(100, 100)
    writer.write(tmp_path / "foreign.pdf")
    (tmp_path / "cut.pdf").write_bytes(pdf.read_bytes()[:-2000])
    for name, words in (
        ("foreign.pdf", "not a dossier"),
        ("cut.pdf", "not a whole PDF"),
        ("none.pdf", "cannot be read"),
    ):
        done = bearing("verify", tmp_path / name)
        assert (done.returncode, words in done.stderr, "Traceback" in done.stderr) == (2, True, False)


def test_a_table_above_20_mb_is_recorded_by_hash_and_asked_for(tmp_path):
    (tmp_path / "big.csv").write_text(
        "Duration [s],Fr [N],n,Remark\n" + f"1,2000,1500,{'x' * 200}\n" * 100_000
    )
    [done] = build(write_case(tmp_path, loads={"file": "big.csv"}), tmp_path / "out")
    assert "big.csv" not in tree(done.folder)
    asked = bearing("verify", done.folder / "case.pdf")
    assert (asked.returncode, "--input" in asked.stderr) == (2, True)
    assert (
        verify(done.folder / "case.pdf", inputs=[(tmp_path / "big.csv").rename(tmp_path / "kept")]).outcome
        == "ok"
    )


def make_key(folder, role, passphrase=b"secret"):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, role)])
    day = datetime.timedelta(days=1)
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day).sign(
        key, hashes.SHA256()
    )
    encryption = (
        serialization.BestAvailableEncryption(passphrase) if passphrase else serialization.NoEncryption()
    )
    (folder / f"{role}.p12").write_bytes(
        pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, encryption)
    )
    (folder / f"{role}.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
    return folder / f"{role}.p12", folder / f"{role}.pem"


def sign(pdf, key, passphrase="secret"):
    return bearing("sign", pdf, "--key", key, BEARING_KEY_PASSPHRASE=passphrase)


def test_two_people_sign_in_turn(pdf, tmp_path):
    (first, first_certificate), (second, second_certificate) = (
        make_key(tmp_path, "preparer"),
        make_key(tmp_path, "checker", b""),
    )
    original, signed = pdf.read_bytes(), tmp_path / "dossier.signed.pdf"
    assert sign(pdf, first, "wrong").returncode == bearing("sign", pdf, "--key", first).returncode == 2
    assert sign(pdf, first).returncode == bearing("sign", pdf, "--key", second).returncode == 0
    assert (pdf.read_bytes(), signed.read_bytes().count(b"ETSI.CAdES.detached")) == (original, 2)
    done = bearing("verify", signed, "--trust", first_certificate, "--trust", second_certificate)
    assert (done.returncode, done.stdout.count("intact; trusted"), done.stderr) == (0, 2, ""), done.stdout
    assert failures(signed, trust=[first_certificate]).startswith("Signature 2 by Common Name: checker")
    assert "not signed" in failures(pdf, trust=[first_certificate])


@pytest.mark.parametrize("change", ["note after", "page before", "signature", "truncation", "other build"])
def test_what_is_changed_round_a_signature_is_caught(built, pdf, tmp_path, change):
    key, _ = make_key(tmp_path, "checker")
    if change == "page before":
        paint_over(pdf, 0, incremental=True)
    assert sign(pdf, key).returncode == 0
    signed = tmp_path / "dossier.signed.pdf"
    content = signed.read_bytes()
    if change == "note after":
        writer = PdfWriter(signed, incremental=True)
        writer.add_annotation(0, FreeText(text="99 999 h", rect=(50, 50, 200, 80)))
        writer.write(signed)
        assert "changed afterwards" in failures(signed)
    elif change == "page before":
        assert "changed after the dossier was built: 1." in failures(signed)
    elif change == "signature":
        head, mark, tail = content.rpartition(b"/M (D")
        signed.write_bytes(head + mark + tail.replace(b"20", b"19", 1))
        assert "broken" in failures(signed)
    elif change == "truncation":
        signed.write_bytes(content[:-300])
        assert bearing("verify", signed).returncode == 2
    else:
        shutil.copy(built / "motor" / "motor.pdf", pdf)
        assert (sign(pdf, key).returncode, signed.read_bytes()) == (2, content)
