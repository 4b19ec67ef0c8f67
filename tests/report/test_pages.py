"""The rendered PDF and HTML."""

import html
import io
import json
import math
import re
from collections import Counter

import nbformat
import pytest
from pypdf import PdfReader
from support import (
    EXAMPLES,
    ROOT,
    Said,
    bearing,
    html_text,
    pdf_pages,
    rightmost_text,
    says,
    squeezed,
    wording,
    write_case,
)

from bearing_lib import BuildError, build, load_case
from bearing_lib.report.formats import pdf as pdf_format
from bearing_lib.report.record import make_record
from bearing_lib.report.render import dossier_content

NAMES = [*(example.stem for example in EXAMPLES), "fan"]
# In one call, since a locator first loads Playwright's own scripts into each page.
MEASURES = """() => {
    const equations = [...document.querySelectorAll('.equation')];
    const parts = [...document.querySelector('mfrac')?.children ?? []];
    return {
        width: document.documentElement.scrollWidth,
        fraction: parts.map(e => e.getBoundingClientRect().toJSON()),
        equations: equations.length,
        tooWide: equations.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent),
    };
}"""
MM = 72 / 25.4


def rendered(file, case, scratch):
    notebook, record = nbformat.read(file, 4), make_record(case)
    return pdf_format.write(dossier_content(notebook, case, record, {}, None, scratch, is_stock=True))


def keeps_its_margin(pdf):
    """Maths is set by the symbol, so an overflow shows where the last piece of text starts."""
    return rightmost_text(pdf) / MM < (205 if "eskd" in pdf.stem else 192)


@pytest.mark.parametrize("name", NAMES)
def test_every_page_keeps_its_margin_and_carries_number_revision_place_and_fingerprint(built, name):
    assert keeps_its_margin(built / name / f"{name}.pdf")
    record = json.loads((built / name / "record.json").read_bytes())
    document, pages = record["case"]["document"], pdf_pages(built / name / f"{name}.pdf")
    assert len(pages) <= 20
    for number, page in enumerate(map(squeezed, pages), 1):
        assert squeezed(document["number"]) in page
        assert re.search(f"(rev|ред)\\.{document['revision']}·", page)
        assert re.search(f"(page{number}of|лист{number}из){len(pages)}", page)
        assert record["fingerprint"][:12] in page.replace("-", "")
    assert re.search("PASS|СООТВЕТСТВУЕТ", pages[0])
    assert re.search("Approved|Утв", pages[0])
    whole = squeezed("".join(pages))
    assert record["inputs"]
    assert all(item["sha256"] in whole for item in record["inputs"])


def test_the_pdf_is_a3b_and_embeds_what_a_rebuild_needs(built):
    reader = PdfReader(built / "gearbox-shaft" / "gearbox-shaft.pdf")
    metadata = reader.root_object["/Metadata"].get_data()
    assert b"<pdfaid:part>3<" in metadata
    assert b"<pdfaid:conformance>B<" in metadata
    assert set(reader.attachments) == {
        "results.json",
        "record.json",
        "gearbox-shaft.yaml",
        "gearbox-spectrum.xlsx",
    }
    assert reader.attachments["results.json"] == [(built / "gearbox-shaft" / "results.json").read_bytes()]


def test_a_dossier_names_its_catalogue_row_and_its_tables_columns(built):
    text = html_text(built / "selection" / "selection.html")
    assert says(text, "dossier.catalogue-row", file="gost-8338-75.csv", row=8)
    text = html_text(built / "time-series" / "time-series.html")
    assert says(text, "dossier.components", headers="Fy [kN], Fz [kN]")
    assert says(text, "dossier.ignored", headers="Wind [m/s]")
    assert says(text, "dossier.worst-static", step=Said("qualifier.row"))


def test_the_eskd_sheets_have_their_title_blocks(built):
    first, second, *_ = map(squeezed, pdf_pages(built / "reducer-eskd" / "reducer-eskd.pdf"))
    assert all(word in first for word in ("Разраб.", "Н.контр.", "Листов", "Инв.№подл."))
    assert "Изм." in second
    assert "Разраб." not in second


@pytest.mark.parametrize(("rows", "layout", "pages"), [(20, "plain", 20), (5000, "eskd", 30)])
def test_a_shaft_under_a_table_stays_short(tmp_path, rows, layout, pages):
    ball = {
        "type": "angular_contact_ball",
        "contact_angle": 15,
        "C": "30 kN",
        "C0": "20 kN",
        "d": 40,
        "D": 80,
    }
    supports = [
        {"name": name, "position": x, "carries": carries, "bearing": ball}
        for name, x, carries in (("A", 0, "-x"), ("B", 200, "+x"))
    ]
    lines = (
        f"{k},{2000 + 900 * (k % 7)},{9000 - 700 * (k % 11)},{300 * (k % 5 - 2)},{k % 9 * 200},70"
        for k in range(rows)
    )
    (tmp_path / "t.csv").write_text("Time [s],Fr A [N],Fr B [N],Fa [N],n,Temperature\n" + "\n".join(lines))
    oil = {"viscosity_40": 68, "viscosity_100": 8.7, "contamination": {"oil_bath": "-/15/12"}}
    settings = {
        "language": "ru",
        "document": {"layout": layout},
        "lubrication": oil,
        "loads": {"file": "t.csv"},
    }
    [done] = build(
        write_case(tmp_path, bearing=None, shaft={"supports": supports}, **settings), tmp_path / "out"
    )
    assert len(pdf_pages(done.folder / "case.pdf")) < pages


HOSTILE = '<script>x</script> #read("/x") $a_b$ *b* @r `c` {{ 7*7 }} ]) \\ "q" // &amp;'


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    """Dossiers with markup in every text, very long words, and the longest lines that a case can give."""
    folder = tmp_path_factory.mktemp("awkward")
    text = {"title": HOSTILE, "accepted": {"light-load": HOSTILE}}
    document = dict.fromkeys(
        ("number", "revision", "project", "organisation", "prepared_by", "remarks"), HOSTILE
    )
    document |= {"norm_controller": "Контролёр", "letter": "Ю"}
    ball = {
        "type": "angular_contact_ball",
        "contact_angle": 17,
        "Z": 12,
        "Dw": 10,
        "Dpw": 160,
        "ri": 5.6,
        "Cu": "advanced",
    }
    ball |= {"designation": HOSTILE, "source": "W" * 150, "Y": 1.1}
    supports = [
        {"name": HOSTILE, "position": 0, "carries": "-x", "bearing": ball},
        {"name": "B", "position": 212.345, "carries": "+x", "bearing": ball},
    ]
    force = {
        "x": 81.2345,
        "y": 50.125,
        "z": -33.375,
        "Fx": "-161.25 N",
        "Fy": "-312.345 N",
        "Fz": "123.456 N",
    }
    loads = [
        {"name": HOSTILE, "n": 912.345, "share": 12.5, "forces": [force] * (7 if step else 1)}
        for step in range(8)
    ]
    loads[0]["forces"] = [{"x": 100, "Fy": "1 N"}]
    oil = {"viscosity_40": 32, "viscosity_100": 5.4, "temperature": 90, "ep_additives": True}
    oil["contamination"] = {"grease": "high_cleanliness"}
    for name, language, layout in (("plain", "en", "plain"), ("eskd", "ru", "eskd")):
        settings = {"document": document | {"layout": layout, "force_unit": "lbf"}, "language": language}
        write_case(
            folder / "cases",
            name,
            bearing=None,
            shaft={"supports": supports},
            loads=loads,
            lubrication=oil,
            **text,
            **settings,
        )
    done = bearing("build", folder / "cases", "-o", folder / "out")
    assert done.returncode == 0, done.stderr
    return folder / "out"


def test_users_text_stays_text(awkward):
    assert html_text(awkward / "plain" / "plain.html").count(HOSTILE) > 10
    assert squeezed(HOSTILE) in squeezed(pdf_pages(awkward / "plain" / "plain.pdf")[0])
    for page in ("plain/plain.html", "index.html"):
        assert HOSTILE in html_text(awkward / page)
        # The index has one of its own.
        assert (awkward / page).read_text(encoding="utf-8").count("<script") == (page == "index.html")
    notebook = json.loads((awkward / "plain" / "plain.ipynb").read_bytes())
    shown = [
        output["data"]["text/markdown"] for cell in notebook["cells"] for output in cell.get("outputs", ())
    ]
    text = "".join(map("".join, shown))
    assert "<script>x</script>" in html.unescape(text)
    assert not re.search(r"<script|\$a_b\$|`c`", text)


def dossiers(built, awkward, ending):
    places = [(built, name) for name in NAMES] + [(awkward, name) for name in ("plain", "eskd")]
    return [folder / name / f"{name}.{ending}" for folder, name in places]


def test_nothing_awkward_runs_into_the_margin(awkward):
    assert all(keeps_its_margin(awkward / name / f"{name}.pdf") for name in ("plain", "eskd"))


def test_no_heading_is_stranded_at_the_foot_of_a_page(built):
    for pdf in (built / name / f"{name}.pdf" for name in NAMES):
        reader = PdfReader(pdf)
        marks = [mark for entry in reader.outline for mark in (entry if isinstance(entry, list) else [entry])]
        assert len(marks) > 10
        # Below it there is room for itself and at least a line more.
        assert min(float(mark.top) for mark in marks) / MM > (28 if "eskd" in pdf.stem else 22) + 10, pdf


def test_in_chromium_no_request_leaves_maths_renders_and_nothing_overflows_a_phone(built, awkward, browser):
    page = browser.new_page(viewport={"width": 390, "height": 800})
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))
    files = [*dossiers(built, awkward, "html"), built / "index.html", awkward / "index.html"]
    for file in files:
        page.goto(file.as_uri())
        measured = page.evaluate(MEASURES)
        assert measured["width"] <= 390, file
        if file.name != "index.html":
            top, bottom = measured["fraction"]
            assert top["y"] < top["y"] + top["height"] <= bottom["y"] + 1, file
            assert (measured["equations"] >= 5, measured["tooWide"]) == (True, []), file
    assert [url for url in requests if not url.startswith("data:")] == [file.as_uri() for file in files]
    assert complaints == []


def test_the_pdfs_symbols_and_results_are_links_to_their_places(built):
    reader = PdfReader(built / "motor" / "motor.pdf")
    page = (built / "motor" / "motor.html").read_text(encoding="utf-8")
    targets = [
        [
            reader.get_page_number(link.get_object()["/Dest"][0].get_object())
            for link in sheet.get("/Annots", ())
        ]
        for sheet in reader.pages
    ]
    # Three requirements, each also the target of a line's link, and seven results, of which S0 is the last.
    assert len(targets[0]) == 13
    line = squeezed("(10)" + wording("quantity.S_0"))
    assert line in squeezed(reader.pages[targets[0][-1]].extract_text())
    assert all(target <= number for number, own in list(enumerate(targets))[2:] for target in own)
    assert sum(map(len, targets[2:])) >= len(re.findall("<mi><a ", page)) > 100


def test_the_eskd_text_keeps_its_rules(built, awkward):
    pages = pdf_pages(built / "reducer-eskd" / "reducer-eskd.pdf")
    first, whole = squeezed(pages[0]), squeezed("".join(pages))
    assert all(
        word in first for word in ("Перв.примен.", "Справ.№", "Копировал", "ФорматА4", "редуктораРасчёт")
    )
    assert ("Продолжениетаблицы" in whole, "•" in whole, "==" in whole) == (True, False, True)
    sizes = Counter()
    for page in PdfReader(built / "reducer-eskd" / "reducer-eskd.pdf").pages:
        page.extract_text(visitor_text=lambda text, cm, tm, font, size: sizes.update({size: len(text)}))
    assert sizes.most_common(1)[0][0] == 12
    named = squeezed("".join(pdf_pages(awkward / "eskd" / "eskd.pdf")))
    assert ("Н.контр.Контролёр" in named, "Ю" in named, "light-load" in named) == (True, True, False)
    assert "StandardscheckКонтролёр" in squeezed("".join(pdf_pages(awkward / "plain" / "plain.pdf")[:3]))


def test_in_chromium_the_contents_stay_in_view_and_a_symbol_leads_to_its_source(built, browser):
    page = browser.new_context(viewport={"width": 1280, "height": 800}, java_script_enabled=False).new_page()
    page.goto((built / "motor" / "motor.html").as_uri())
    page.click("#line-17 mi a >> text=C")
    assert "50\u202f900" in page.inner_text(":target")
    nav, main = (page.locator(name).bounding_box() for name in ("nav", "main"))
    assert (nav["y"], main["y"] < -800, nav["x"] + nav["width"] < main["x"]) == (0, True, True)
    page.click(":target mi a")
    assert page.inner_text("td:target") == "50\u202f900\u00a0N"


def test_in_chromium_the_index_sorts_and_filters_and_reads_without_scripts(built, browser):
    def column(number):
        return page.locator(f"tbody tr:visible td:nth-child({number})").all_inner_texts()

    page = browser.new_context(java_script_enabled=False).new_page()
    page.goto((built / "index.html").as_uri())
    margins = [float(text[1:]) for text in column(3)]
    assert (margins, len(margins), page.locator("input").is_visible()) == (sorted(margins), len(NAMES), False)
    page = browser.new_page()
    page.goto((built / "index.html").as_uri())
    for reverse in (False, True):
        page.click("th:nth-child(8) button")
        lives = [float(squeezed(text).replace("—", "nan")) for text in column(8)]
        known = [life for life in lives if not math.isnan(life)]
        assert lives[: len(known)] == sorted(known, reverse=reverse)
    page.fill("input", "GEARBOX system")
    assert [text.split()[0] for text in column(1)] == ["gearbox-shaft"]


def test_the_quick_links_lead_where_typsts_own_do(built, monkeypatch, tmp_path):
    def places(pdf):
        reader = PdfReader(pdf)
        links = (link.get_object() for sheet in reader.pages for link in sheet.get("/Annots", ()))
        # An anchor has no width.
        links = [link for link in links if link["/Rect"][0] != link["/Rect"][2]]
        return [(reader.get_page_number(link["/Dest"][0].get_object()), link["/Dest"][3]) for link in links]

    folder, case = built / "motor", load_case(ROOT / "examples" / "motor.yaml")
    assert b"/Dest[" in (folder / "motor.pdf").read_bytes()
    monkeypatch.setattr(pdf_format, "with_links", lambda _: None)
    again = rendered(folder / "motor.ipynb", case, tmp_path)
    quick, own = places(folder / "motor.pdf"), places(io.BytesIO(again))
    assert [page for page, _ in quick] == [page for page, _ in own]
    assert [top for _, top in quick] == pytest.approx([top for _, top in own], abs=35)


def test_a_layout_that_does_not_settle_gives_no_pdf(built, monkeypatch, tmp_path):
    restless = '#let turns = state("turns", 0)\n#context turns.update(turns.final() + 1)'
    monkeypatch.setattr(pdf_format.TypstExporter, "render", lambda _: restless)
    case, notebook = load_case(ROOT / "examples" / "motor.yaml"), built / "motor" / "motor.ipynb"
    with pytest.raises(BuildError, match="converge"):
        rendered(notebook, case, tmp_path)
