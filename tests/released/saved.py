"""Where the saved files are, and what it means for a later release to keep them."""

import csv
import datetime
import json
from pathlib import Path

import nbformat
import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from support import bearing, html_text, pdf_pages, squeezed

RELEASES = Path(__file__).parent
FIRST, SECOND = RELEASES / "9550c3c", RELEASES / "c24d247"
VERDICTS = {"crane": "outside", "gearbox": "fail", "motor": "pass", "reducer": "pass", "rotor": "unchecked"}
# This note says nothing where no modified life is asked for, as in every saved case that has it.
IDLE_NOTE = "modified-life-missing"
ON_THE_WAY_TO_VISCOSITY = ("W40", "W100", "Wθ", "Aν", "w")
ADJUSTED_RATINGS = ("Car", "Caa", "C0ar", "C0aa")
# A load distribution is found by iteration, and is held to the tolerance of `bearing verify`.
EXACT, ITERATED = 1e-9, 1e-6
# A study locates a change to 10⁻⁵ of its value, and then rounds it.
LOCATED = 1e-4


def read_json(path):
    return json.loads(path.read_bytes())


def saved_results(name, release=FIRST):
    return read_json(release / "results" / f"{name}.json")


def summary(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file)}


def run(status, *arguments, **options):
    done = bearing(*arguments, **options)
    assert done.returncode == status, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def assert_verifies(*arguments):
    """Under other versions the status is 4: the numbers agree, and the pages cannot be checked."""
    done = bearing("verify", *arguments)
    assert done.returncode in (0, 4), done.stdout + done.stderr
    return done.stdout


def run_cells(path, **parameters):
    """Runs a notebook's code without a kernel, and returns its variables."""
    variables = {}
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "code":
            exec(cell.source, variables)
            variables |= parameters if "parameters" in cell.metadata.get("tags", ()) else {}
    return variables


def texts(folder):
    html, pdf = folder / f"{folder.name}.html", folder / f"{folder.name}.pdf"
    return squeezed(html_text(html)), squeezed("".join(pdf_pages(pdf)))


def missing(folder, *wanted):
    return [words for text in texts(folder) for words in wanted if squeezed(words) not in text]


def assert_pages_are_whole(folder, codes_in_pdf=True):
    """Each line, life and finding of the dossier's results is on its pages.

    Since the second release, the ESKD sheets give a finding in words alone, as docs/dossier.md says.
    """
    results = read_json(folder / "results.json")
    wanted = [f"({line['line']})" for line in results["trace"]]
    wanted += [found["code" if codes_in_pdf else "text"] for found in results["findings"]]
    wanted += [f"{check['actual']:.0f}" for check in results["checks"] if check["requirement"] == "life"]
    assert len(wanted) > 10
    assert missing(folder, *wanted) == [], missing(folder, *wanted)
    page, _ = texts(folder)
    assert all(found["code"] in page for found in results["findings"])


def edit(path, old, new):
    content = path.read_bytes()
    assert old.encode() in content
    path.write_bytes(content.replace(old.encode(), new.encode()))


def close(number, rel=EXACT):
    # What an iteration leaves of a zero differs between processors.
    return pytest.approx(number, rel=rel, abs=1e-9 if rel == ITERATED else 0)


def assert_holds(now, old, place="", rel=EXACT):
    """`now` is `old`, perhaps with more keys."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in now, f"{place}.{key} is gone"
            assert_holds(now[key], value, f"{place}.{key}", rel)
    elif isinstance(old, list):
        assert len(now) == len(old), place
        for index, value in enumerate(old):
            assert_holds(now[index], value, f"{place}[{index}]", rel)
    else:
        assert type(now) is type(old), place
        assert now == (close(old, rel) if isinstance(old, float) else old), place


def assert_same_results(now, old, release=FIRST):
    rel = ITERATED if any("L10r" in one["values"] for one in old["bearings"]) else EXACT
    assert_holds(now, _without(old, "findings", "trace", "studies"), rel=rel)
    for study, saved in zip(now.get("studies", ()), old.get("studies", ()), strict=True):
        _assert_same_study(study, saved, rel)
    findings, lines = old["findings"], old["trace"]
    same = ("code", "level", "bearing", "count", "reason", "value", "limit", "unit")
    if release == FIRST:
        findings = [found for found in findings if found["code"] != IDLE_NOTE]
        lines = [line for line in lines if not _may_be_left_out(line, old)]
    _assert_among(now["findings"], findings, same, {"text"}, rel)
    assert _weighty(now) == _weighty(old)
    assert {key for line in now["trace"] for key in line} >= {key for line in old["trace"] for key in line}
    _assert_among(now["trace"], lines, ("symbol", "value", "unit", "bearing"), {"line", "name", "step"}, rel)


def _without(mapping, *keys):
    return {key: value for key, value in mapping.items() if key not in keys}


def _assert_same_study(now, old, rel):
    """The reason for an invalid point may be reworded."""
    points = [_without(point, "text") for point in old["points"]]
    assert_holds(now, _without(old, "limits", "passing") | {"points": points}, "study", rel)
    assert_holds(now, {key: old[key] for key in ("limits", "passing") if key in old}, "study", LOCATED)
    assert ["text" in point for point in now["points"]] == ["text" in point for point in old["points"]]


def _may_be_left_out(line, results):
    """The lines that a dossier need not print, as docs/upgrading.md lists them."""
    values = next((one["values"] for one in results["bearings"] if one["name"] == line["bearing"]), {})
    symbol = line["symbol"].partition(",")[0]
    if symbol in ("Cu", "Dpw"):
        return "Lnm" not in values
    return symbol in (*ON_THE_WAY_TO_VISCOSITY, *ADJUSTED_RATINGS) or (
        symbol == "L10h" and bool(line["step"])
    )


def _weighty(results):
    return sorted(found["code"] for found in results["findings"] if found["level"] != "note")


def _assert_among(now, old, same, present, rel):
    """Each old entry has a match of its own. Words may change, and a citation may be corrected."""
    left = list(now)
    for entry in old:
        wanted = {key: entry[key] for key in same if key in entry}
        like = {
            key: close(value, rel) if isinstance(value, float) else value for key, value in wanted.items()
        }
        match = next((one for one in left if {key: one.get(key) for key in wanted} == like), None)
        assert match, f"{wanted} is gone"
        assert match.keys() >= present | (entry.keys() & {"basis", "standard", "clause"}), wanted
        if entry.get("basis") == match.get("basis") == "standard":
            assert (match["standard"], bool(match["clause"])) == (entry["standard"], True), wanted
        left.remove(match)


def make_key(folder, passphrase):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.datetime.now(datetime.UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Later key")])
    day = datetime.timedelta(days=1)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - day, now + day)
    certificate = builder.sign(key, hashes.SHA256())
    encryption = serialization.BestAvailableEncryption(passphrase.encode())
    (folder / "later.p12").write_bytes(
        pkcs12.serialize_key_and_certificates(b"key", key, certificate, None, encryption)
    )
    (folder / "later.pem").write_bytes(certificate.public_bytes(serialization.Encoding.PEM))
