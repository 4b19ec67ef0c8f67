"""The copy for Word, read back from its file."""

import json
import re
import shutil
import subprocess
import zipfile
from html import escape
from itertools import pairwise

import docx
import pytest
from docx.oxml.ns import qn
from nbformat.v4 import new_markdown_cell
from report.mathml import recomputed
from support import EXAMPLES, STEP, pdf_pages, says, squeezed, write_case, write_notebook

from bearing_lib import build

HOSTILE = '<w:p/> & "q" {PAGE} ]]> $x$ *b*'
_STRUCTURES = {"f": "mfrac", "sSub": "msub", "sSup": "msup"}


def word(built, name):
    return built / name / f"{name}.docx"


def name_of(element):
    return element.tag.rpartition("}")[2]


def as_mathml(element):
    """As a reader takes it: by its characters and their places alone."""
    children = [child for child in element if not name_of(child).endswith("Pr")]
    parts = list(map(as_mathml, children)) if name_of(element) != "r" else []
    match name_of(element):
        case "r":
            return token(element.find(qn("m:t")).text, element.find(f".//{qn('m:nor')}") is not None)
        case "d":
            left, right = (end.get(qn("m:val")) for end in element[0])
            return f"<mrow><mo>{left}</mo>{parts[0]}<mo>{right}</mo></mrow>"
        case "rad":
            return f"<msqrt>{parts[1]}</msqrt>"
        case "eqArr":
            # The sign at a break stands twice.
            rows = [re.sub("^<mrow>|</mrow>$", "", part) for part in parts]
            return "".join(re.sub("<mo>[=+−×/<≤>≥]</mo>$", "", row) for row in rows[:-1]) + rows[-1]
        case name if name in _STRUCTURES:
            return f"<{_STRUCTURES[name]}>{''.join(parts)}</{_STRUCTURES[name]}>"
    return f"<mrow>{''.join(parts)}</mrow>"


def token(text, is_upright):
    if not text.strip("\u200b\u2009\u2003"):
        return ""
    if re.fullmatch(r"−?[0-9][0-9\u202f]*([.,][0-9]+)?°?|∞", text):
        return f"<mn>{text}</mn>"
    if text in "=+−×·/;()[]<≤>≥":
        return f"<mo>{escape(text)}</mo>"
    if re.fullmatch("sin|cos|tan|cot|arcsin|arctan|exp|ln|lg|min|max|abs|tg|ctg|arctg", text):
        return f'<mi mathvariant="normal">{text}</mi>'
    return f"<mtext>{escape(text)}</mtext>" if is_upright else f"<mi>{text}</mi>"


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_every_numbered_line_is_an_equation_that_gives_its_result(built, example):
    trace = json.loads((built / example.stem / "results.json").read_bytes())["trace"]
    paragraphs = list(docx.Document(word(built, example.stem)).element.body.iterchildren(qn("w:p")))
    numbered = {
        int(number[1]): following.findall(f"{qn('m:oMathPara')}/{qn('m:oMath')}")
        for paragraph, following in pairwise(paragraphs)
        if (number := re.match(r"\((\d+)\)\t", paragraph.text))
    }
    assert list(numbered) == [line["line"] for line in trace]
    count = 0
    for line in trace:
        [equation] = numbered[line["line"]]
        assert "".join(text.text for text in equation.iter(qn("m:t"))).startswith(line["symbol"] + "=")
        if pair := recomputed(f"<math>{as_mathml(equation).replace('×', '·')}</math>"):
            assert pair[0] == pytest.approx(pair[1], rel=0.002, abs=1e-9), line
            count += 1
    page = (built / example.stem / f"{example.stem}.html").read_text("utf-8")
    assert count == sum(
        bool(recomputed(one)) for one in re.findall('<div class="equation">(.*?)</div>', page)
    )


@pytest.mark.parametrize(("name", "language"), [("motor", "en"), ("reducer-eskd", "ru")])
def test_it_has_the_headings_tables_and_pictures_of_the_html(built, name, language):
    document, page = docx.Document(word(built, name)), (built / name / f"{name}.html").read_text("utf-8")
    headings = [
        squeezed(one.text) for one in document.paragraphs if one.style.name in ("Heading 1", "Heading 2")
    ]
    assert headings == [
        squeezed(one.replace("&ensp;", "")) for one in re.findall(r'<h[23] id="section[^>]*>(.*?)</h', page)
    ]
    with_head = [table for table in document.tables if table._tbl.xpath("w:tr/w:trPr/w:tblHeader")]
    assert sum(len(table.rows) for table in with_head) == page.count("<tr>")
    assert len(document.inline_shapes) == page.count("<figure>") + page.count('<svg class="bar"')
    assert says(document.paragraphs[0].text, "page.word_copy", "PDF", language=language)
    assert "PDF" in document.sections[0].footer.paragraphs[0].text


def test_libreoffice_reads_every_equation(built, tmp_path):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not on PATH; .ci/run installs it")
    files = [word(built, name) for name in ("reducer-shaft-eskd", "misaligned-roller", "fan")]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", *files], cwd=tmp_path, check=True
    )
    for file in files:
        text = squeezed("".join(pdf_pages(tmp_path / f"{file.stem}.pdf")))
        # It shows what it cannot parse by this sign.
        assert "¿" not in text
        assert text.count("=") >= zipfile.ZipFile(file).read("word/document.xml").count(b">=</m:t>")


def test_users_text_stays_text(tmp_path):
    cell = new_markdown_cell(
        "3. [a](https://example.org/?a=1&b=2)\n4. $\\hat{x} < \\sqrt[3]{\\mathbf{y}}$\n\n> `<w:br/>`"
    )
    write_notebook(tmp_path / "own.ipynb", cell)
    document = dict.fromkeys(("number", "project", "organisation", "prepared_by", "remarks"), HOSTILE)
    path = write_case(
        tmp_path, title=HOSTILE, document=document, loads=[STEP | {"name": HOSTILE}], notebook="own.ipynb"
    )
    [one] = build(path, tmp_path / "out", docx=True, allow_code=True)
    read = docx.Document(one.folder / "case.docx")
    texts = [paragraph.text for paragraph in read.element.body.iter(qn("w:p"))]
    assert sum(HOSTILE in text for text in texts) >= 7
    assert "<w:br/>" in texts
    assert read.core_properties.title == HOSTILE
    assert read.sections[0].footer.paragraphs[0].text.startswith(HOSTILE)
    assert [field.text for field in read.element.body.iter(qn("w:instrText"))] == [r' TOC \o "1-1" \h ']


def test_the_copy_follows_its_case_and_an_edited_one_is_never_lost(tmp_path):
    def run(**options):
        [one] = build(tmp_path / "case.yaml", tmp_path / "reports", **options)
        return one.unchanged, sorted(file.name for file in one.folder.glob("*.docx"))

    copy = word(tmp_path / "reports", "case")
    write_case(tmp_path)
    assert run() == (False, [])
    assert run(docx=True) == (False, ["case.docx"])
    assert "case.docx" in (tmp_path / "reports" / "index.html").read_text("utf-8")
    copy.write_bytes(b"edited")
    assert run() == run(docx=True) == (True, ["case.docx"])
    write_case(tmp_path, title="Revised")
    assert run() == (False, ["case.earlier-1.docx"])
    assert copy.with_name("case.earlier-1.docx").read_bytes() == b"edited"
